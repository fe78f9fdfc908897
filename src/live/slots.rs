//! The catalogs of a loader: one slot for each language and namespace.

use std::collections::BTreeMap;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::Request;
use crate::app::I18n;
use crate::catalog::{Catalog, CatalogSet};
use crate::diagnostic::{Error, Report};
use crate::locale::{LanguageId, Locale};

/// The positions of a language and a namespace.
pub(super) type SlotId = (usize, usize);

/// Work for the loader.
pub(super) struct Load {
    pub(super) id: SlotId,
    pub(super) request: Request,
}

#[derive(Default, PartialEq)]
pub(super) enum Phase {
    #[default]
    ReadingCache,
    Due,
    Loading,
    Loaded,
    Failed(Error),
}

#[derive(Default)]
struct Slot {
    catalog: Option<Catalog>,
    /// The same catalog as a `CatalogSet`, which remembers that its faults have been reported.
    as_set: CatalogSet,
    phase: Phase,
    was_requested: bool,
    has_failed: bool,
}

pub(super) struct Slots {
    /// The loader's languages, as it spells them.
    pub(super) languages: Vec<(String, Locale)>,
    /// `None` is a language's main catalog.
    pub(super) namespaces: Vec<Option<String>>,
    slots: BTreeMap<SlotId, Slot>,
}

/// The combined loading state of some slots.
#[derive(Default)]
pub(super) struct Progress {
    /// Whether some slot has no catalog yet and may still get one.
    pub(super) is_pending: bool,
    pub(super) has_catalog: bool,
    pub(super) failure: Option<Error>,
}

impl Default for Slots {
    fn default() -> Self {
        Self { languages: Vec::new(), namespaces: vec![None], slots: BTreeMap::new() }
    }
}

impl Slots {
    /// The position of a namespace, which is added if it is new.
    pub(super) fn namespace(&mut self, name: &str) -> usize {
        self.namespaces.iter().position(|known| known.as_deref() == Some(name)).unwrap_or_else(|| {
            self.namespaces.push(Some(name.to_owned()));
            self.namespaces.len() - 1
        })
    }

    /// The positions of the languages that pass a test.
    pub(super) fn languages_where(&self, test: impl Fn(&LanguageId) -> bool) -> Vec<usize> {
        self.languages.iter().enumerate().filter(|(_, (_, locale))| test(&locale.id)).map(|(index, _)| index).collect()
    }

    pub(super) fn is_named(&self, namespace: usize) -> bool {
        matches!(self.namespaces.get(namespace), Some(Some(_)))
    }

    fn ids(&self, languages: &[usize]) -> Vec<SlotId> {
        let of_language = |language: &usize| std::iter::repeat(*language).zip(0..self.namespaces.len());
        languages.iter().flat_map(of_language).collect()
    }

    pub(super) fn make_due(&mut self, which: fn(&Phase) -> bool) {
        self.slots.values_mut().filter(|slot| which(&slot.phase)).for_each(|slot| slot.phase = Phase::Due);
    }

    pub(super) fn begin_cache_reads(&mut self, languages: &[usize], bundled: &I18n) -> Vec<Load> {
        let mut ids = self.ids(languages);
        ids.retain(|id| !self.slots.contains_key(id));
        ids.into_iter().filter_map(|id| self.begin(id, Phase::ReadingCache, bundled)).collect()
    }

    pub(super) fn begin_loads(&mut self, languages: &[usize], bundled: &I18n) -> Vec<Load> {
        let mut ids = self.ids(languages);
        ids.retain(|id| self.slots.get(id).is_some_and(|slot| slot.phase == Phase::Due));
        ids.into_iter().filter_map(|id| self.begin(id, Phase::Loading, bundled)).collect()
    }

    fn begin(&mut self, id: SlotId, phase: Phase, bundled: &I18n) -> Option<Load> {
        let (locale, namespace) = (self.languages.get(id.0)?.0.clone(), self.namespaces.get(id.1)?.clone());
        let slot = self.slots.entry(id).or_default();
        let request = Request {
            locale,
            namespace,
            notes: Arc::default(),
            is_repeat: slot.was_requested,
            known: Arc::new(AssertUnwindSafe((slot.catalog.clone(), bundled.clone()))),
        };
        slot.was_requested |= phase == Phase::Loading;
        slot.phase = phase;
        Some(Load { id, request })
    }

    /// Records how work on a slot ended. If the slot's catalog changed, this returns the new catalog's faults.
    pub(super) fn finish(&mut self, id: SlotId, phase: Phase, catalog: Option<Catalog>) -> Option<Vec<Report>> {
        let slot = self.slots.entry(id).or_default();
        slot.has_failed |= matches!(phase, Phase::Failed(_));
        slot.phase = phase;
        let catalog =
            catalog.filter(|new| !slot.catalog.as_ref().is_some_and(|known| Arc::ptr_eq(&known.0, &new.0)))?;
        slot.as_set = CatalogSet::default();
        slot.as_set.add(self.languages.get(id.0)?.1.clone(), catalog.clone());
        slot.catalog = Some(catalog);
        Some(slot.as_set.reset_faults())
    }

    pub(super) fn add_loaded_to(&self, catalogs: &mut CatalogSet) {
        self.slots.values().for_each(|slot| catalogs.overlay(&slot.as_set));
    }

    pub(super) fn progress(&self, languages: &[usize], is_wanted: impl Fn(usize) -> bool) -> Progress {
        let (mut progress, mut is_retrying) = (Progress::default(), false);
        for id in self.ids(languages).into_iter().filter(|(_, namespace)| is_wanted(*namespace)) {
            match self.slots.get(&id) {
                Some(Slot { catalog: Some(_), .. }) => progress.has_catalog = true,
                Some(Slot { phase: Phase::Failed(error), .. }) => {
                    _ = progress.failure.get_or_insert_with(|| error.clone())
                }
                Some(Slot { has_failed: true, .. }) => is_retrying = true,
                _ => progress.is_pending = true,
            }
        }
        // A second try is worth waiting for only if there is nothing else to show.
        progress.is_pending |= is_retrying && !progress.has_catalog;
        progress
    }

    pub(super) fn is_loading(&self, languages: &[usize]) -> bool {
        self.ids(languages).iter().any(|id| self.slots.get(id).is_some_and(|slot| slot.phase == Phase::Loading))
    }
}
