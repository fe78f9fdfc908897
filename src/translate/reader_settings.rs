//! What a library takes from the translator that it follows.

use std::hash::{Hash, Hasher};

use super::Snapshot;
use crate::locale::Locale;
use crate::locale::bidi::Bidi;
use crate::value::TimeZone;

/// Which preferences were set with a translator's `with_…` methods. Those count as the reader's own choice.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Overrides {
    pub(crate) formats: bool,
    pub(crate) bidi: bool,
    pub(crate) time_zone: bool,
}

/// A translator's languages and preferences, without its catalogs.
pub(crate) struct ReaderSettings {
    /// A comma-separated list. It is empty if no translator is set.
    pub(crate) languages: String,
    /// `None` if no translator is set.
    pub(crate) formatting_locale: Option<Locale>,
    pub(crate) bidi: Bidi,
    pub(crate) time_zone: TimeZone,
    pub(crate) overrides: Overrides,
}

impl ReaderSettings {
    pub(super) fn of(snapshot: &Snapshot) -> Self {
        let Snapshot { served, chain, preferences, overrides, is_set, .. } = snapshot;
        let languages = served.iter().map(Locale::tag).chain([chain.source.tag.clone()]).filter(|_| *is_set);
        Self {
            languages: languages.collect::<Vec<_>>().join(","),
            formatting_locale: (*is_set || overrides.formats).then(|| preferences.formats.locale.clone()),
            bidi: preferences.bidi,
            time_zone: preferences.time_zone.clone(),
            overrides: *overrides,
        }
    }
}

impl PartialEq for ReaderSettings {
    fn eq(&self, other: &Self) -> bool {
        self.languages == other.languages
            && self.formatting_locale == other.formatting_locale
            && (self.bidi, &self.time_zone.0, self.overrides) == (other.bidi, &other.time_zone.0, other.overrides)
    }
}

impl Eq for ReaderSettings {}

impl Hash for ReaderSettings {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.languages.hash(state);
    }
}
