//! Which catalogs each locale has.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use icu_locale::{LanguageIdentifier, Locale};

use super::table::Counts;
use super::{Catalog, Embedded, Table};
use crate::diagnostic::Report;
use crate::locale::tags::parse_tag;
use crate::message::LanguageRules;

/// The locales that have catalogs, sorted by tag.
#[derive(Clone, Default)]
pub(crate) struct CatalogSet(Vec<LanguageCatalogs>);

/// One locale's catalogs. A later one lies over those before it.
#[derive(Clone)]
pub(crate) struct LanguageCatalogs {
    pub(crate) locale: LanguageIdentifier,
    layers: Vec<Layer>,
    rules: OnceLock<Arc<LanguageRules>>,
    /// Shared with the copies that have the same layers.
    counts: Arc<OnceLock<Counts>>,
}

#[derive(Clone)]
struct Layer {
    source: Source,
    /// Whether the faults found in reading it have been reported.
    reported: Arc<AtomicBool>,
}

#[derive(Clone)]
enum Source {
    Embedded(&'static Embedded),
    Read(Catalog),
}

impl CatalogSet {
    pub(crate) fn embedded(embedded: &'static [Embedded]) -> Self {
        let mut catalogs = Self(Vec::with_capacity(embedded.len()));
        for catalog in embedded {
            if let Some(locale) = parse_tag(catalog.locale) {
                catalogs.language(locale.id).push(Source::Embedded(catalog));
            }
        }
        catalogs
    }

    /// The locale's catalogs, of which a new locale has none.
    pub(crate) fn language(&mut self, locale: LanguageIdentifier) -> &mut LanguageCatalogs {
        let index = self.0.binary_search_by(|language| language.locale.total_cmp(&locale)).unwrap_or_else(|index| {
            self.0.insert(
                index,
                LanguageCatalogs { locale, layers: Vec::new(), rules: OnceLock::new(), counts: Arc::default() },
            );
            index
        });
        #[expect(clippy::indexing_slicing, reason = "it was just found or inserted")]
        &mut self.0[index]
    }

    pub(crate) fn add(&mut self, locale: Locale, catalog: Catalog) {
        self.language(locale.id).push(Source::Read(catalog));
    }

    /// Takes a locale's catalogs away.
    #[cfg(feature = "hot-reload")]
    pub(crate) fn empty(&mut self, locale: &Locale) {
        self.language(locale.id.clone()).layers.clear();
    }

    /// Lays the catalogs of `upper` over these.
    #[cfg(feature = "live")]
    pub(crate) fn overlay(&mut self, upper: &Self) {
        for upper in upper.iter() {
            let language = self.language(upper.locale.clone());
            language.layers.extend_from_slice(&upper.layers);
            language.counts = Arc::default();
        }
    }

    /// Shares what has been counted with `previous`, for each language whose catalogs are the same.
    #[cfg(feature = "live")]
    pub(crate) fn keep_counts(&mut self, previous: &Self) {
        let identity = |layer: &Layer| Arc::as_ptr(&layer.reported);
        for language in &mut self.0 {
            let is_same =
                |other: &&LanguageCatalogs| other.layers.iter().map(identity).eq(language.layers.iter().map(identity));
            if let Some(same) = previous.iter().find(is_same) {
                language.counts = Arc::clone(&same.counts);
            }
        }
    }

    pub(crate) fn get(&self, index: usize) -> Option<&LanguageCatalogs> {
        self.0.get(index)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &LanguageCatalogs> {
        self.0.iter()
    }

    pub(crate) fn locales(&self) -> Vec<&LanguageIdentifier> {
        self.iter().map(|language| &language.locale).collect()
    }

    /// Makes every fault unreported again, and returns those of the catalogs that are not embedded.
    pub(crate) fn reset_faults(&mut self) -> Vec<Report> {
        let mut faults = Vec::new();
        for language in &mut self.0 {
            for layer in &mut language.layers {
                layer.reported = Arc::default();
                if matches!(layer.source, Source::Read(_)) {
                    layer.open(&language.locale, &mut faults);
                }
            }
        }
        faults
    }
}

impl fmt::Debug for CatalogSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(|language| language.locale.to_string())).finish()
    }
}

impl LanguageCatalogs {
    fn push(&mut self, source: Source) {
        self.layers.push(Layer { source, reported: Arc::default() });
        self.counts = Arc::default();
    }

    pub(crate) fn rules(&self) -> &Arc<LanguageRules> {
        self.rules.get_or_init(|| Arc::new(LanguageRules::new(&self.locale)))
    }

    /// The catalogs in the order to try them, indexed if they were not yet. Their unreported faults go to `faults`.
    pub(crate) fn open(&self, faults: &mut Vec<Report>) -> impl Iterator<Item = Arc<Table>> {
        self.layers.iter().rev().map(|layer| layer.open(&self.locale, faults))
    }

    /// Whether one of the catalogs has an entry for the key.
    #[cfg(any(feature = "http", feature = "web"))]
    pub(crate) fn has_key(&self, key: &str) -> bool {
        self.layers.iter().any(|layer| layer.table().find(key).is_some())
    }

    /// How much is translated; `None` if there is no catalog yet.
    pub(crate) fn counts(&self) -> Option<Counts> {
        match self.layers.as_slice() {
            [] => None,
            [Layer { source: Source::Embedded(embedded), .. }] => Some(embedded.counts),
            layers => {
                let count = || Table::counts(&layers.iter().map(|layer| &**layer.table()).collect::<Vec<_>>());
                Some(*self.counts.get_or_init(count))
            }
        }
    }
}

impl Layer {
    fn table(&self) -> &Arc<Table> {
        match &self.source {
            Source::Embedded(embedded) => embedded.table(),
            Source::Read(catalog) => &catalog.0,
        }
    }

    fn open(&self, locale: &LanguageIdentifier, faults: &mut Vec<Report>) -> Arc<Table> {
        let table = self.table();
        if !table.faults.is_empty() && !self.reported.swap(true, Ordering::Relaxed) {
            for (key, problem) in &table.faults {
                faults.push(Report::new(&locale.to_string(), key.clone(), problem.clone()));
            }
        }
        Arc::clone(table)
    }
}
