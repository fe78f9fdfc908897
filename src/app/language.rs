//! What a language picker shows.

use crate::catalog::CatalogSet;
use crate::locale::LanguageId;
use crate::locale::direction::Direction;

/// A language that a user can pick; see [`I18n::languages`](crate::I18n::languages).
#[derive(Clone, Debug, PartialEq)]
pub struct Language {
    id: LanguageId,
    tag: String,
    progress: Option<f32>,
}

impl Language {
    pub(crate) fn list(catalogs: &CatalogSet, source: &LanguageId) -> Vec<Self> {
        // Extraction gives every catalog the same keys; without it the largest is the best measure.
        let total =
            catalogs.iter().filter_map(|language| language.counts()).map(|counts| counts.total).max().unwrap_or(0);
        let share = |translated: usize| translated as f32 / total.max(1) as f32;
        let entry = |id: &LanguageId, progress| Self { id: id.clone(), tag: id.tag(), progress };
        let translations = catalogs.iter().filter(|language| language.locale != *source);
        let mut languages: Vec<_> = translations
            .map(|language| entry(&language.locale, language.counts().map(|counts| share(counts.translated))))
            .collect();
        languages.push(entry(source, Some(1.0)));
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
        crate::locale::data::own_name(&self.id)
    }
}
