//! Locale data from the browser's `Intl`. `compiled/` has the same functions.

use icu_locale::{LanguageIdentifier, Locale};
use phrasal_syntax::Category;
use wasm_bindgen::prelude::wasm_bindgen;

use super::plural::Operands;

#[path = "generated/parents.rs"]
#[rustfmt::skip]
mod generated;

#[wasm_bindgen(module = "/src/locale/browser.js")]
extern "C" {
    /// Runs one of the operations in `browser.js`. `options` are as `Options` writes them. A failure is "".
    pub(crate) fn intl(operation: &str, tag: &str, options: &str, value: &str) -> String;
}

fn ask(operation: &str, tag: &impl ToString) -> String {
    intl(operation, &tag.to_string(), "", "")
}

pub(crate) fn canonicalize(locale: &mut Locale) {
    if let Some(canonical) = super::tags::parse_bcp47(&ask("canonical", locale)) {
        *locale = canonical;
    }
}

/// The identifier with its likely script filled in, and its likely region if one is known.
pub(crate) fn maximized(id: &LanguageIdentifier) -> LanguageIdentifier {
    let mut id = super::tags::parse_bcp47(&ask("maximize", id)).map_or_else(|| id.clone(), |locale| locale.id);
    id.script.get_or_insert(icu_locale::subtags::script!("Latn"));
    id
}

/// A locale without its usual script, and then its parents.
pub(crate) fn lineage(id: &LanguageIdentifier) -> Vec<LanguageIdentifier> {
    let script_in = |region| maximized(&(id.language, None, region).into()).script;
    let script = id.script.or_else(|| script_in(id.region));
    let unless = |usual| script.filter(|_| script != usual);
    let mut next: Option<LanguageIdentifier> = Some((id.language, unless(script_in(id.region)), id.region).into());
    let mut found = Vec::new();
    while let Some(own) = next {
        let tag = own.to_string();
        let named = generated::PARENTS.iter().find(|(_, children)| children.split(' ').any(|child| child == tag));
        next = match named {
            Some((parent, _)) => super::tags::parse_bcp47(parent).map(|locale| locale.id),
            None if own.language == id.language => {
                own.region.map(|_| (id.language, unless(script_in(None)), None).into())
            }
            None => own.region.map(|_| own.language.into()),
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
    pub(crate) fn new(id: &LanguageIdentifier, is_ordinal: bool) -> Self {
        Self { tag: id.to_string(), operation: if is_ordinal { "ordinal" } else { "cardinal" } }
    }

    pub(crate) fn category(&self, Operands { i, v, f, c, .. }: Operands) -> Category {
        let numbers = format!("{i} {v} {f} {c}");
        Category::from_name(&intl(self.operation, &self.tag, "", &numbers)).unwrap_or(Category::Other)
    }
}

#[cfg(feature = "names")]
pub(crate) fn own_name(id: &LanguageIdentifier) -> String {
    Some(ask("name", id)).filter(|name| !name.is_empty()).unwrap_or_else(|| id.to_string())
}

#[cfg(feature = "conventions")]
pub(crate) fn uses_24_hour_clock(locale: &Locale) -> bool {
    !ask("clock", locale).starts_with("h1")
}

#[cfg(feature = "conventions")]
pub(crate) fn calendar(locale: &Locale) -> String {
    ask("calendar", locale)
}

#[cfg(feature = "conventions")]
pub(crate) fn first_weekday(locale: &Locale) -> super::conventions::Weekday {
    use super::conventions::Weekday::*;
    let days = [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday];
    let number = ask("firstDay", locale).bytes().next().unwrap_or_default();
    days.get(usize::from(number.wrapping_sub(b'1'))).copied().unwrap_or(Monday)
}
