//! Which catalogs each locale has.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use super::table::Counts;
use super::{Catalog, Embedded, Table};
use crate::diagnostic::Report;
use crate::locale::tags::parse_tag;
use crate::locale::{LanguageId, Locale};
use crate::message::LanguageRules;
use crate::text::Few;

/// The locales that have catalogs, sorted by tag.
#[derive(Clone, Default)]
pub(crate) struct CatalogSet(Vec<LanguageCatalogs>);

/// One locale's catalogs. A later catalog's translation replaces an earlier catalog's.
#[derive(Clone)]
pub(crate) struct LanguageCatalogs {
    pub(crate) locale: LanguageId,
    layers: Few<Layer, 1>,
    rules: OnceLock<Arc<LanguageRules>>,
    /// Shared with the copies that have the same layers. `None` if there is nothing to count.
    counts: Option<Arc<OnceLock<Counts>>>,
}

#[derive(Clone)]
struct Layer {
    source: Source,
    /// Whether the faults found in reading it have been reported. `None` if it has none.
    reported: Option<Arc<AtomicBool>>,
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
    pub(crate) fn language(&mut self, locale: LanguageId) -> &mut LanguageCatalogs {
        let index = self.0.binary_search_by(|language| language.locale.cmp(&locale)).unwrap_or_else(|index| {
            self.0.insert(index, LanguageCatalogs { locale, layers: Few::new(), rules: OnceLock::new(), counts: None });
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
    pub(crate) fn overlay(&mut self, upper: &Self) {
        for upper in upper.iter() {
            let language = self.language(upper.locale.clone());
            language.layers.extend(upper.layers.iter().cloned());
            language.counts = Some(Arc::default());
        }
    }

    /// Shares what has been counted with `previous`, for each language whose catalogs are the same.
    #[cfg(feature = "live")]
    pub(crate) fn keep_counts(&mut self, previous: &Self) {
        let identity = |layer: &Layer| match &layer.source {
            Source::Embedded(embedded) => std::ptr::from_ref(*embedded).addr(),
            Source::Read(catalog) => Arc::as_ptr(&catalog.0).addr(),
        };
        for language in &mut self.0 {
            let is_same =
                |other: &&LanguageCatalogs| other.layers.iter().map(identity).eq(language.layers.iter().map(identity));
            if let Some(same) = previous.iter().find(is_same) {
                language.counts.clone_from(&same.counts);
            }
        }
    }

    pub(crate) fn get(&self, index: usize) -> Option<&LanguageCatalogs> {
        self.0.get(index)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &LanguageCatalogs> {
        self.0.iter()
    }

    pub(crate) fn locales(&self) -> Vec<&LanguageId> {
        self.iter().map(|language| &language.locale).collect()
    }

    /// Makes every fault unreported again, and returns those of the catalogs that are not embedded.
    pub(crate) fn reset_faults(&mut self) -> Vec<Report> {
        let mut faults = Vec::new();
        for language in &mut self.0 {
            for layer in &mut language.layers {
                layer.reported = layer.reported.take().map(|_| Arc::default());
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
        f.debug_list().entries(self.iter().map(|language| language.locale.tag())).finish()
    }
}

impl LanguageCatalogs {
    fn push(&mut self, source: Source) {
        let (has_faults, is_counted) = match &source {
            Source::Embedded(embedded) => (!embedded.faults.is_empty(), self.layers.is_empty()),
            Source::Read(catalog) => (!catalog.0.faults.is_empty(), false),
        };
        self.layers.push(Layer { source, reported: has_faults.then(Arc::default) });
        self.counts = (!is_counted).then(Arc::default);
    }

    pub(crate) fn rules(&self) -> &Arc<LanguageRules> {
        self.rules.get_or_init(|| Arc::new(LanguageRules::new(&self.locale)))
    }

    /// The catalogs in the order to try them. Their unreported faults go to `faults`.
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
                Some(*self.counts.as_ref()?.get_or_init(count))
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

    fn open(&self, locale: &LanguageId, faults: &mut Vec<Report>) -> Arc<Table> {
        let table = self.table();
        if self.reported.as_ref().is_some_and(|reported| !reported.swap(true, Ordering::Relaxed)) {
            for (key, problem) in &table.faults {
                faults.push(Report::new(&locale.tag(), key.clone(), problem.clone()));
            }
        }
        Arc::clone(table)
    }
}
