//! Locale data that is compiled in. `browser.rs` has the same functions.

#[cfg(feature = "conventions")]
mod calendar;
#[cfg(any(feature = "conventions", feature = "datetime-lean"))]
mod clock;
mod likely;
#[cfg(feature = "names")]
mod names;

#[path = "../generated/plurals.rs"]
#[rustfmt::skip]
#[allow(unused_parens, clippy::all)]
mod plurals;

#[cfg(feature = "conventions")]
pub(crate) use calendar::{calendar, first_weekday};
#[cfg(any(feature = "conventions", feature = "datetime-lean"))]
pub(crate) use clock::uses_24_hour_clock;
use icu_locale::fallback::LocaleFallbacker;
use icu_locale::{LanguageIdentifier, Locale, LocaleCanonicalizer};
pub(crate) use likely::maximized;
#[cfg(feature = "names")]
pub(crate) use names::own_name;
use phrasal_syntax::Category;

use super::plural::Operands;

pub(crate) fn canonicalize(locale: &mut Locale) {
    LocaleCanonicalizer::new_common().canonicalize(locale);
}

/// A locale without its usual script, and then its parents.
pub(crate) fn lineage(id: &LanguageIdentifier) -> Vec<LanguageIdentifier> {
    let (mut steps, mut found) =
        (LocaleFallbacker::new().for_config(Default::default()).fallback_for(id.into()), Vec::new());
    while !steps.get().language.is_unknown() {
        found.push(steps.get().into_locale().id);
        steps.step();
    }
    found
}

pub(crate) struct PluralRule(plurals::Rule);

impl PluralRule {
    pub(crate) fn new(id: &LanguageIdentifier, is_ordinal: bool) -> Self {
        let table = if is_ordinal { plurals::ORDINAL } else { plurals::CARDINAL };
        let find = |tag: &str| table.iter().find(|(tags, _)| tags.split(' ').any(|known| known == tag));
        let parent = || lineage(id).iter().find_map(|parent| find(&parent.to_string()));
        let row = if id.region.is_some() { parent() } else { find(id.language.as_str()) };
        Self(row.map_or(|_| Category::Other, |(_, rule)| *rule))
    }

    pub(crate) fn category(&self, operands: Operands) -> Category {
        self.0(operands)
    }
}
