//! Which catalogs each locale has.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use icu_locale::{LanguageIdentifier, Locale};

use super::table::Counts;
use super::{Catalog, Embedded, Table};
use crate::format::Grammar;
use crate::locale::parse_tag;
use crate::report::Reporter;

/// The locales that have catalogs, sorted by tag.
#[derive(Clone, Default)]
pub(crate) struct Shelves(Vec<Shelf>);

/// One locale's catalogs. A later one lies over those before it.
#[derive(Clone)]
pub(crate) struct Shelf {
    pub(crate) locale: LanguageIdentifier,
    layers: Vec<Layer>,
    grammar: OnceLock<Arc<Grammar>>,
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

impl Shelves {
    pub(crate) fn embedded(catalogs: &'static [Embedded]) -> Self {
        let mut shelves = Self(Vec::with_capacity(catalogs.len()));
        for catalog in catalogs {
            if let Some(locale) = parse_tag(catalog.locale) {
                shelves.shelf(locale.id).push(Source::Embedded(catalog));
            }
        }
        shelves
    }

    /// The locale's shelf, which is empty if it is new.
    pub(crate) fn shelf(&mut self, locale: LanguageIdentifier) -> &mut Shelf {
        let index = self.0.binary_search_by(|shelf| shelf.locale.total_cmp(&locale)).unwrap_or_else(|index| {
            self.0.insert(index, Shelf { locale, layers: Vec::new(), grammar: OnceLock::new() });
            index
        });
        #[expect(clippy::indexing_slicing, reason = "it was just found or inserted")]
        &mut self.0[index]
    }

    pub(crate) fn add(&mut self, locale: Locale, catalog: Catalog) {
        self.shelf(locale.id).push(Source::Read(catalog));
    }

    /// Takes a locale's catalogs away.
    #[cfg(feature = "hot-reload")]
    pub(crate) fn empty(&mut self, locale: &Locale) {
        self.shelf(locale.id.clone()).layers.clear();
    }

    /// Lays the catalogs of `upper` over these.
    #[cfg(feature = "live")]
    pub(crate) fn overlay(&mut self, upper: &Self) {
        for shelf in upper.iter() {
            self.shelf(shelf.locale.clone()).layers.extend_from_slice(&shelf.layers);
        }
    }

    pub(crate) fn get(&self, index: usize) -> Option<&Shelf> {
        self.0.get(index)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Shelf> {
        self.0.iter()
    }

    pub(crate) fn locales(&self) -> Vec<&LanguageIdentifier> {
        self.iter().map(|shelf| &shelf.locale).collect()
    }

    /// Tells a new reporter of the faults in catalogs: now for those that are read, and later for embedded ones.
    pub(crate) fn report_afresh(&mut self, reporter: &Reporter) {
        for shelf in &mut self.0 {
            for layer in &mut shelf.layers {
                layer.reported = Arc::default();
                if matches!(layer.source, Source::Read(_)) {
                    layer.open(&shelf.locale, reporter);
                }
            }
        }
    }
}

impl fmt::Debug for Shelves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(|shelf| shelf.locale.to_string())).finish()
    }
}

impl Shelf {
    fn push(&mut self, source: Source) {
        self.layers.push(Layer { source, reported: Arc::default() });
    }

    pub(crate) fn grammar(&self) -> &Arc<Grammar> {
        self.grammar.get_or_init(|| Arc::new(Grammar::new(&self.locale)))
    }

    /// The catalogs in the order to try them, indexed if they were not yet.
    pub(crate) fn open(&self, reporter: &Reporter) -> impl Iterator<Item = Arc<Table>> {
        self.layers.iter().rev().map(|layer| layer.open(&self.locale, reporter))
    }

    /// How much is translated; `None` if there is no catalog yet.
    pub(crate) fn counts(&self) -> Option<Counts> {
        match self.layers.as_slice() {
            [] => None,
            [Layer { source: Source::Embedded(embedded), .. }] => Some(embedded.counts),
            [layer] => Some(layer.table().counts),
            layers => Some(Table::merged_counts(layers.iter().map(|layer| &**layer.table()))),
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

    fn open(&self, locale: &LanguageIdentifier, reporter: &Reporter) -> Arc<Table> {
        let table = self.table();
        if !table.faults.is_empty() && !self.reported.swap(true, Ordering::Relaxed) {
            for (key, problem) in &table.faults {
                reporter.report(&locale.to_string(), key.clone(), problem.clone());
            }
        }
        Arc::clone(table)
    }
}
