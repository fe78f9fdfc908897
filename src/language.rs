//! What a language picker shows.

use icu_locale::LanguageIdentifier;

use crate::Direction;
use crate::catalog::Shelves;

#[cfg(feature = "names")]
#[path = "generated/names.rs"]
#[rustfmt::skip]
mod generated;

/// A language that a user can pick; see [`I18n::languages`](crate::I18n::languages).
#[derive(Clone, Debug, PartialEq)]
pub struct Language {
    id: LanguageIdentifier,
    tag: String,
    progress: Option<f32>,
}

impl Language {
    pub(crate) fn list(shelves: &Shelves, source: &LanguageIdentifier) -> Vec<Self> {
        // Extraction gives every catalog the same keys; without it the largest is the best measure.
        let total = shelves.iter().filter_map(|shelf| shelf.counts()).map(|counts| counts.total).max().unwrap_or(0);
        let share = |translated: usize| translated as f32 / total.max(1) as f32;
        let language = |id: &LanguageIdentifier, progress| Self { id: id.clone(), tag: id.to_string(), progress };
        let translations = shelves.iter().filter(|shelf| shelf.locale != *source);
        let mut languages: Vec<_> = translations
            .map(|shelf| language(&shelf.locale, shelf.counts().map(|counts| share(counts.translated))))
            .collect();
        languages.push(language(source, Some(1.0)));
        languages.sort_by(|a, b| a.tag.cmp(&b.tag));
        languages
    }

    /// The canonical tag, such as `pt-BR`.
    pub fn tag(&self) -> &str {
        &self.tag
    }

    /// The direction of its script.
    pub fn direction(&self) -> Direction {
        Direction::of_id(&self.id)
    }

    /// The share of entries that its own catalog translates, from 0 to 1; `None` until a lazy catalog has loaded.
    pub fn progress(&self) -> Option<f32> {
        self.progress
    }

    /// Its name in itself, such as "Deutsch" or "português (Brasil)"; its tag if CLDR has none.
    #[cfg(feature = "names")]
    pub fn name(&self) -> String {
        use icu_locale::names::{LanguageDisplay, LanguageIdentifierDisplayName, LanguageIdentifierDisplayNameOptions};
        use writeable::TryWriteable;

        if let Some((_, name)) = generated::NAMES.iter().find(|(language, _)| *language == self.id.language.as_str()) {
            let qualifiers = self.tag.split_once('-').map(|(_, rest)| format!(" ({rest})"));
            return format!("{name}{}", qualifiers.unwrap_or_default());
        }
        let mut options = LanguageIdentifierDisplayNameOptions::default();
        options.language_display = Some(LanguageDisplay::Standard);
        match LanguageIdentifierDisplayName::try_new_tiny((&self.id).into(), self.id.clone(), options) {
            // The error holds the name with codes for the parts that have none.
            Ok(name) => name.as_borrowed().try_write_to_string().unwrap_or_else(|(_, partial)| partial).into_owned(),
            Err(_) => self.tag.clone(),
        }
    }
}
