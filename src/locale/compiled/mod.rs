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
pub(crate) use calendar::calendar;
#[cfg(any(feature = "conventions", feature = "datetime-lean"))]
pub(crate) use clock::uses_24_hour_clock;
use icu_locale::LocaleCanonicalizer;
use icu_locale::fallback::LocaleFallbacker;
pub(crate) use likely::maximized;
#[cfg(feature = "names")]
pub(crate) use names::own_name;
use phrasal_syntax::Category;

use super::plural::Operands;
use super::tags::has_word;
use super::{LanguageId, Locale};

pub(crate) fn canonicalize(id: &mut LanguageId) {
    let mut locale = id.to_icu().into();
    LocaleCanonicalizer::new_common().canonicalize(&mut locale);
    *id = LanguageId::from_icu(&locale.id);
}

/// The tag with its extensions in canonical form too.
pub(crate) fn canonical(locale: &Locale) -> Option<String> {
    let mut locale: icu_locale::Locale = locale.tag().parse().ok()?;
    LocaleCanonicalizer::new_common().canonicalize(&mut locale);
    Some(locale.to_string())
}

/// A locale without its usual script, and then its parents.
pub(crate) fn lineage(id: &LanguageId) -> Vec<LanguageId> {
    let (mut steps, mut found) =
        (LocaleFallbacker::new().for_config(Default::default()).fallback_for(id.to_icu().into()), Vec::new());
    while !steps.get().language.is_unknown() {
        let step = steps.get();
        let mut parent = icu_locale::LanguageIdentifier::from((step.language, step.script, step.region));
        parent.variants = step.variant.map(icu_locale::subtags::Variants::from_variant).unwrap_or_default();
        found.push(LanguageId::from_icu(&parent));
        steps.step();
    }
    found
}

#[inline]
pub(crate) fn is_letter(c: char) -> bool {
    c.is_alphabetic()
}

pub(crate) struct PluralRule(plurals::Rule);

impl PluralRule {
    pub(crate) fn new(id: &LanguageId, is_ordinal: bool) -> Self {
        let table = if is_ordinal { plurals::ORDINAL } else { plurals::CARDINAL };
        let find = |tag: &str| table.iter().find(|(tags, _)| has_word(tags, tag));
        let parent = || lineage(id).iter().find_map(|parent| find(&parent.tag()));
        let row = if id.region.is_some() { parent() } else { find(id.language.as_str()) };
        Self(row.map_or(|_| Category::Other, |(_, rule)| *rule))
    }

    pub(crate) fn category(&self, operands: Operands) -> Category {
        self.0(operands)
    }
}
