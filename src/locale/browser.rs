//! Locale data from the browser's `Intl`. `compiled/` has the same functions.

use phrasal_syntax::Category;
use wasm_bindgen::prelude::wasm_bindgen;

use super::plural::Operands;
use super::tags::has_word;
use super::{LanguageId, Locale};

#[path = "generated/parents.rs"]
#[rustfmt::skip]
mod generated;

#[wasm_bindgen(module = "/src/locale/browser.js")]
extern "C" {
    /// Runs one of the operations in `browser.js`. `options` is the text of an `Options`. Returns "" on failure.
    pub(crate) fn intl(operation: &str, tag: &str, options: &str, value: &str) -> String;
}

fn ask(operation: &str, tag: String) -> String {
    intl(operation, &tag, "", "")
}

pub(crate) fn is_letter(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphabetic() } else { !ask("letter", c.into()).is_empty() }
}

pub(crate) fn canonicalize(id: &mut LanguageId) {
    if let Some(canonical) = Locale::parse(&ask("canonical", id.tag())) {
        *id = canonical.id;
    }
}

/// The tag with its extensions in canonical form too.
pub(crate) fn canonical(locale: &Locale) -> Option<String> {
    Some(ask("canonical", locale.tag())).filter(|tag| !tag.is_empty())
}

/// The identifier with its likely script filled in, and its likely region if one is known.
pub(crate) fn maximized(id: &LanguageId) -> LanguageId {
    let mut id = Locale::parse(&ask("maximize", id.tag())).map_or_else(|| id.clone(), |locale| locale.id);
    id.script.get_or_insert(icu_locale::subtags::script!("Latn"));
    id
}

/// A locale without its usual script, and then its parents.
pub(crate) fn lineage(id: &LanguageId) -> Vec<LanguageId> {
    let script_in = |region| maximized(&LanguageId::new(id.language, None, region)).script;
    let script = id.script.or_else(|| script_in(id.region));
    let unless = |usual| script.filter(|_| script != usual);
    let mut next: Option<LanguageId> = Some(LanguageId::new(id.language, unless(script_in(id.region)), id.region));
    let mut found = Vec::new();
    while let Some(own) = next {
        let tag = own.tag();
        let named = generated::PARENTS.iter().find(|(_, children)| has_word(children, &tag));
        next = match named {
            Some((parent, _)) => Locale::parse(parent).map(|locale| locale.id),
            None if own.language == id.language => {
                own.region.map(|_| LanguageId::new(id.language, unless(script_in(None)), None))
            }
            None => own.region.map(|_| LanguageId::new(own.language, None, None)),
        };
        found.push(own);
    }
    found
}

pub(crate) struct PluralRule {
    tag: String,
    operation: &'static str,
}

impl PluralRule {
    pub(crate) fn new(id: &LanguageId, is_ordinal: bool) -> Self {
        Self { tag: id.tag(), operation: if is_ordinal { "ordinal" } else { "cardinal" } }
    }

    pub(crate) fn category(&self, Operands { i, v, f, c, .. }: Operands) -> Category {
        let numbers = [i, v, f, c.into()].iter().fold(String::new(), |text, number| text + &number.to_string() + " ");
        Category::from_name(&intl(self.operation, &self.tag, "", &numbers)).unwrap_or(Category::Other)
    }
}

#[cfg(feature = "names")]
pub(crate) fn own_name(id: &LanguageId) -> String {
    Some(ask("name", id.tag())).filter(|name| !name.is_empty()).unwrap_or_else(|| id.tag())
}

#[cfg(feature = "conventions")]
pub(crate) fn uses_24_hour_clock(locale: &Locale) -> bool {
    !ask("clock", locale.tag()).starts_with("h1")
}

#[cfg(feature = "conventions")]
pub(crate) fn calendar(locale: &Locale) -> String {
    ask("calendar", locale.tag())
}
