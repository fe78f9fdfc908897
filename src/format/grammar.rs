//! What the language of a text decides: its plural rules and its direction.

use std::sync::OnceLock;

use icu_locale::LanguageIdentifier;
use icu_locale::subtags::Language;

use super::plural::Rules;
use crate::locale::{Direction, family};

pub(crate) struct Grammar {
    pub(crate) id: LanguageIdentifier,
    pub(crate) tag: String,
    pub(crate) family: Language,
    pub(crate) direction: Direction,
    cardinal: OnceLock<Rules>,
    ordinal: OnceLock<Rules>,
    #[cfg(any(feature = "list", feature = "relative"))]
    formats: OnceLock<std::sync::Arc<super::Formats>>,
}

impl Grammar {
    pub(crate) fn new(id: &LanguageIdentifier) -> Self {
        Self {
            id: id.clone(),
            tag: id.to_string(),
            family: family(id.language),
            direction: Direction::of_id(id),
            cardinal: OnceLock::new(),
            ordinal: OnceLock::new(),
            #[cfg(any(feature = "list", feature = "relative"))]
            formats: OnceLock::new(),
        }
    }

    #[inline]
    pub(super) fn rules(&self, ordinal: bool) -> &Rules {
        if ordinal { &self.ordinal } else { &self.cardinal }.get_or_init(|| Rules::new(&self.id, ordinal))
    }

    /// The formats for words such as "and" and "yesterday": the user's, unless they are in another language.
    #[cfg(any(feature = "list", feature = "relative"))]
    pub(super) fn wording<'a>(&'a self, users: &'a super::Formats) -> &'a super::Formats {
        if family(users.locale.id.language) == self.family {
            return users;
        }
        self.formats.get_or_init(|| super::Formats::of(&self.id.clone().into()))
    }
}
