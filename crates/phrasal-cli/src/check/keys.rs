//! Finds keys that look the same but are different.

use std::borrow::Cow;

use foldhash::HashMap;
use icu_normalizer::ComposingNormalizerBorrowed as Normalizer;
use phrasal::syntax::visible;

use super::characters::described;
use super::{Fault, Kind};
use crate::base::words::quoted;

/// Keys by their appearance. If several keys look the same, the first one is kept.
pub(super) struct LookAlikes<'a>(HashMap<Cow<'a, str>, &'a str>);

fn appearance(key: &str) -> Cow<'_, str> {
    if key.is_ascii() {
        return key.into();
    }
    let plain = Normalizer::new_nfkc().normalize(&visible(key)).replace(['’', '‘'], "'").replace(['“', '”'], "\"");
    plain.replace(['‐', '‑', '–', '−'], "-").into()
}

impl<'a> LookAlikes<'a> {
    pub(super) fn of(keys: impl Iterator<Item = &'a String>) -> Self {
        let mut by_appearance = HashMap::default();
        keys.for_each(|key| _ = by_appearance.entry(appearance(key)).or_insert(key.as_str()));
        Self(by_appearance)
    }

    /// With `only_identical`, keys that a careful reader could tell apart are not reported, since both may be intended.
    pub(super) fn fault(&self, key: &str, only_identical: bool) -> Option<Fault> {
        let other = *self.0.get(&appearance(key)).filter(|other| **other != key)?;
        let composed = |text| Normalizer::new_nfc().normalize(text);
        let (mut ours, mut theirs) = (key.chars(), other.chars());
        let (ours, theirs) = std::iter::repeat_with(|| (ours.next(), theirs.next())).find(|(a, b)| a != b)?;
        let [ours, theirs] = [ours, theirs].map(|c| c.map_or("nothing".into(), described));
        let difference = match composed(key) == composed(other) {
            true => "in Unicode normalisation",
            false if only_identical && visible(key) != visible(other) => return None,
            false => "in characters that look the same",
        };
        let message = format!("this key differs from {} only {difference}", quoted(other));
        let help = format!("it has {ours} where that has {theirs}; join the two with `phrasal rename`");
        Some(Fault::of_key(Kind::LookAlikeKey, message, &help))
    }
}
