//! Distinguishes real subtags from words that only look like subtags, such as the `backup` of `fr-backup`.

#[path = "generated/known.rs"]
#[rustfmt::skip]
mod generated;

#[path = "generated/cases.rs"]
#[rustfmt::skip]
mod cases;

/// Variants that gettext and translation services use, and that CLDR does not name.
const OTHER_VARIANTS: &str = "formal informal ijekavsk ekavsk quot0 boldquot piglatin abegede";
/// Retired codes that tools still write.
const RETIRED_LANGUAGES: &str = "in iw ji mo sh";

fn lists(table: &str, subtag: &str) -> bool {
    table.split_ascii_whitespace().any(|known| known == subtag)
}

/// Whether a language is so common that its code, inside a longer name, probably refers to the language.
pub fn is_common_language(subtag: &str) -> bool {
    lists(generated::LANGUAGES, subtag) || lists(RETIRED_LANGUAGES, subtag)
}

pub(crate) fn is_language(subtag: &str) -> bool {
    is_common_language(subtag) || lists(generated::RARE_LANGUAGES, subtag)
}

/// The grammatical cases, other than the nominative, in which CLDR has a language's unit names. Spaces separate them.
pub fn unit_cases(tag: &str) -> &'static str {
    let language = tag.split('-').next().unwrap_or_default();
    cases::CASES.iter().find(|(own, _)| *own == language).map_or("", |(_, cases)| cases)
}

/// Whether an upper-case code is a region.
pub fn is_region(subtag: &str) -> bool {
    lists(generated::REGIONS, subtag)
}

/// Whether a normalised tag's language, script and variants are all known. Any region is accepted.
pub fn is_tag(tag: &str) -> bool {
    let mut subtags = tag.split('-');
    subtags.next().is_some_and(is_language)
        && subtags.all(|subtag| {
            matches!(subtag.len(), 2 | 3)
                || [generated::SCRIPTS, generated::VARIANTS, OTHER_VARIANTS].iter().any(|table| lists(table, subtag))
        })
}
