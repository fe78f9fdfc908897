//! Native PO plurals: entries with `msgid_plural`, and the `Plural-Forms` header that orders their forms.
//!
//! A sentence with one plural is written as whole sentences. Its `msgctxt` holds the key, since that is the only part
//! of an entry that every tool keeps:
//!
//! ```po
//! msgctxt "You have {n, plural, one {# file} other {# files}}."
//! msgid "You have {n} file."
//! msgid_plural "You have {n} files."
//! msgstr[0] "Du hast {n} Datei."
//! msgstr[1] "Du hast {n} Dateien."
//! ```
//!
//! Reading turns the forms into one ICU message, so no later code needs to know about native plurals.

mod rule;
mod sentence;

#[rustfmt::skip]
#[path = "../generated/plural_forms.rs"]
mod generated;

use phrasal_syntax::Category;

pub use self::rule::{Branches, Rule};
pub use self::sentence::{Joined, Sentence, line_breaks};
use crate::po::header_field;

/// The header field with the version of this form of entry. A file without it has version 1.
pub const VERSION_FIELD: &str = "X-Phrasal-Plurals";
/// The version that is read and written.
pub const VERSION: &str = "1";

/// The most forms that a header may declare. No language has this many, and the limit bounds the work for a header.
const MAX_FORMS: usize = 16;

/// CLDR's rule for whole numbers.
pub(crate) struct Language {
    tags: &'static str,
    categories: &'static [Category],
    /// The category that only numbers with a fraction have.
    fraction: Option<Category>,
    /// A gettext expression whose value is a position in `categories`.
    exact: &'static str,
    /// Like `exact`, but without the category that only millions have. `None` if the language has no such category.
    usual: Option<&'static str>,
}

impl Language {
    fn of(tag: &str) -> &'static Self {
        static ONE_FORM: Language =
            Language { tags: "", categories: &[Category::Other], fraction: None, exact: "0", usual: None };
        let language = tag.split('-').next().unwrap_or_default();
        // The Portuguese of Africa, Asia and Europe follows that of Portugal.
        let is_european = language == "pt" && tag.split('-').skip(1).any(|region| region.len() == 2 && region != "BR");
        let renamed = [("iw", "he"), ("in", "id"), ("ji", "yi")].into_iter().find(|(old, _)| *old == language);
        let wanted = if is_european { "pt-PT" } else { renamed.map_or(language, |(_, new)| new) };
        generated::LANGUAGES.iter().find(|it| it.tags.split(' ').any(|own| own == wanted)).unwrap_or(&ONE_FORM)
    }
}

/// The value of `Plural-Forms` for a language, from CLDR.
pub fn plural_forms(tag: &str) -> String {
    let Language { categories, exact, usual, .. } = Language::of(tag);
    format!("nplurals={}; plural={};", categories.len() - usize::from(usual.is_some()), usual.unwrap_or(exact))
}

/// The text after `name=` in a value of `Plural-Forms`.
pub fn plural_setting<'a>(value: &'a str, name: &str) -> Option<&'a str> {
    value.split(';').find_map(|part| part.trim().strip_prefix(name)?.trim_start().strip_prefix('='))
}

/// The number of forms and the rule in a value of `Plural-Forms`, if that is valid.
pub fn read_plural_forms(value: &str) -> Option<(usize, Rule)> {
    let count =
        plural_setting(value, "nplurals")?.trim().parse().ok().filter(|count| (1..=MAX_FORMS).contains(count))?;
    Some((count, Rule::parse(plural_setting(value, "plural")?).ok()?))
}

/// Maps each count, and each plural category of a file's language, to one of the file's forms.
#[derive(Clone, Debug, PartialEq)]
pub struct Forms {
    /// How many forms an entry has.
    pub count: usize,
    /// The first count for which no ICU message can follow the file's rule.
    pub first_wrong: Option<u64>,
    /// The keys of an ICU plural, each with the position of its form.
    keys: Vec<(String, usize)>,
    /// The category of fractions, if no whole number has it, with the positions of the forms to try for it.
    fraction: Option<(Category, [usize; 2])>,
    /// Representative counts, each with its category and form.
    samples: Vec<(u64, Category, usize)>,
}

impl Forms {
    /// Uses the header's `Plural-Forms`, or CLDR's rule if the header has no valid one.
    ///
    /// `tag` may be empty if the header names the language. Returns `None` if the language is not known, or if the file
    /// has an unsupported version.
    pub fn of(header: &str, tag: &str) -> Option<Self> {
        let named = || crate::normalize_tag(header_field(header, "Language")?);
        let tag = Some(tag.to_owned()).filter(|tag| !tag.is_empty()).or_else(named)?;
        header_field(header, VERSION_FIELD).is_none_or(|version| version == VERSION).then_some(())?;
        let own = header_field(header, "Plural-Forms").and_then(read_plural_forms);
        let ((count, rule), language) = (own.or_else(|| read_plural_forms(&plural_forms(&tag)))?, Language::of(&tag));
        let exact = Rule::parse(language.exact).ok()?;
        let category = |n| {
            let position = exact.form(n).and_then(|form| usize::try_from(form).ok());
            position.and_then(|at| language.categories.get(at)).copied().unwrap_or(Category::Other)
        };
        let Branches { mut keys, first_wrong, samples } = rule.branches(&Vec::from_iter(0..count), &category);
        let form_of = |wanted: &str| keys.iter().find(|(key, _)| key == wanted).map(|(_, form)| *form);
        let fraction = language.fraction.map(|own| {
            // East Slavic fractions take the genitive singular, as 2 does.
            let is_like_few = ["be", "ru", "uk"].iter().any(|own| tag.split('-').next() == Some(own));
            let usual = form_of("few").filter(|_| is_like_few).or(form_of("other")).unwrap_or(0);
            // Some services write one more form, which no whole number gets.
            let spare = (0..count).find(|form| samples.iter().all(|(_, _, used)| used != form));
            (own, [spare.unwrap_or(usual), usual])
        });
        keys.retain(|(key, _)| fraction.is_none_or(|(own, _)| own.as_str() != key));
        Some(Self { count, first_wrong, keys, fraction, samples })
    }
}
