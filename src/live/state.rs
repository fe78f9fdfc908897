//! What is wanted, what has loaded, and so what shows.
//!
//! Each change only records a wish or a result. `reconcile` then works out the consequences, so the
//! order in which downloads finish cannot matter.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::task::Waker;

use icu_locale::Locale;

use super::loader::Load;
use super::{ChoiceStore, Loader, Request, State, Status};
use crate::app::I18n;
use crate::catalog::{Catalog, CatalogSet};
use crate::diagnostic::{Error, ErrorKind};
use crate::locale::direction::Direction;
use crate::locale::negotiate::family;
use crate::locale::system::system_locales;
use crate::locale::tags::{parse_list, parse_name};

/// The positions of a language in `remote` and of a namespace in `namespaces`.
pub(super) type SlotId = (usize, usize);

#[derive(Default)]
struct Slot {
    catalog: Option<Catalog>,
    /// The catalog on a language, which remembers that its faults have been reported.
    shelved: CatalogSet,
    phase: Phase,
}

#[derive(Default, PartialEq)]
enum Phase {
    #[default]
    Due,
    Loading,
    Loaded,
    Failed(Error),
}

#[derive(Clone, Default)]
struct Selection {
    choice: Option<String>,
    /// The locales to ask for.
    list: String,
}

pub(super) struct LiveState {
    pub(super) store: Option<Box<dyn ChoiceStore>>,
    pub(super) system: Box<dyn Fn() -> Vec<String> + Send>,
    loader: Option<Arc<dyn Loader>>,
    /// The loader's languages, as it spells them.
    remote: Vec<(String, Locale)>,
    pub(super) namespaces: Vec<Option<String>>,
    pub(super) loads_all: bool,
    slots: BTreeMap<SlotId, Slot>,

    bundled: I18n,
    /// `bundled` under what has loaded. A language that has not is absent, so it can never win.
    loaded: I18n,
    /// `loaded`, and every language in `remote`.
    offered: I18n,

    wanted: Selection,
    must_save: bool,
    /// `None` until the first language has arrived or failed.
    shown: Option<Selection>,
    /// Why the last wish was dropped.
    refusal: Option<Error>,
    pub(super) forced_direction: Option<Direction>,
    /// What the published translator was made from.
    published: Option<(usize, String, Option<Direction>)>,

    /// To report, with their locales.
    pub(super) errors: Vec<(String, Error)>,
    /// How many changes have been made but not yet told.
    pub(super) announcing: usize,
    pub(super) waiting: Vec<Waker>,
}

/// Whether a name may go into a path or URL.
fn is_safe_name(name: &str) -> bool {
    (1..=64).contains(&name.len())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
}

impl LiveState {
    pub(super) fn new(i18n: I18n) -> Self {
        Self {
            store: None,
            system: Box::new(system_locales),
            loader: None,
            remote: Vec::new(),
            namespaces: vec![None],
            loads_all: false,
            slots: BTreeMap::new(),
            bundled: i18n.clone(),
            loaded: i18n.clone(),
            offered: i18n,
            wanted: Selection::default(),
            must_save: false,
            shown: None,
            refusal: None,
            forced_direction: None,
            published: None,
            errors: Vec::new(),
            announcing: 0,
            waiting: Vec::new(),
        }
    }

    pub(super) fn set_loader(&mut self, loader: Arc<dyn Loader>, names: Vec<String>) {
        self.loader = Some(loader);
        self.remote.clear();
        for name in names {
            match parse_name(&name) {
                Ok(locale) if is_safe_name(&name) => self.remote.push((name, locale)),
                _ => {
                    self.errors.push((String::new(), Error::new(ErrorKind::Name, name, "this is no plain locale tag")))
                }
            }
        }
        self.rebuild();
    }

    pub(super) fn start(&mut self, first_locales: String) {
        let saved = self.store.as_ref().and_then(|store| store.load()).and_then(|saved| self.offered_tag(&saved));
        let list = Some(first_locales).filter(|list| !list.is_empty()).or_else(|| saved.clone());
        self.wanted = Selection { list: list.unwrap_or_else(|| (self.system)().join(",")), choice: saved };
    }

    /// The first of these locales that some language serves.
    fn offered_tag(&self, list: &str) -> Option<String> {
        self.offered.negotiate(&parse_list(list)).served.first().map(Locale::to_string)
    }

    pub(super) fn choose(&mut self, list: &str) {
        match self.offered_tag(list) {
            Some(tag) => self.want(Selection { list: tag.clone(), choice: Some(tag) }, true),
            None => self.refuse(Error::new(ErrorKind::Name, list, "no such language is offered")),
        }
    }

    pub(super) fn follow_system(&mut self) {
        self.want(Selection { choice: None, list: (self.system)().join(",") }, true);
    }

    pub(super) fn system_changed(&mut self) {
        if self.wanted.choice.is_none() {
            self.want(Selection { choice: None, list: (self.system)().join(",") }, self.must_save);
        }
    }

    fn want(&mut self, selection: Selection, must_save: bool) {
        (self.wanted, self.must_save) = (selection, must_save);
        self.retry(|phase| matches!(phase, Phase::Failed(_)));
    }

    fn refuse(&mut self, error: Error) {
        self.errors.push((String::new(), error.clone()));
        self.refusal = Some(error);
    }

    pub(super) fn add_namespace(&mut self, name: &str) {
        if !is_safe_name(name) {
            return self.refuse(Error::new(
                ErrorKind::Name,
                name,
                "a namespace is made of letters, digits, `-` and `_`",
            ));
        }
        if !self.namespaces.iter().any(|known| known.as_deref() == Some(name)) {
            self.namespaces.push(Some(name.to_owned()));
        }
        self.retry(|phase| matches!(phase, Phase::Failed(_)));
    }

    pub(super) fn refresh(&mut self) {
        self.retry(|phase| *phase != Phase::Loading);
    }

    fn retry(&mut self, which: fn(&Phase) -> bool) {
        self.refusal = None;
        self.slots.values_mut().filter(|slot| which(&slot.phase)).for_each(|slot| slot.phase = Phase::Due);
    }

    pub(super) fn finish_load(&mut self, id: SlotId, request: &Request, result: Result<Catalog, Error>) {
        let notes = request.take_notes().into_iter().chain(result.clone().err());
        self.errors.extend(notes.map(|error| (request.locale().to_owned(), error)));
        self.slots.entry(id).or_default().phase =
            result.as_ref().map_or_else(|error| Phase::Failed(error.clone()), |_| Phase::Loaded);
        if let Ok(catalog) = result {
            self.shelve(id, catalog);
        }
    }

    fn shelve(&mut self, id: SlotId, catalog: Catalog) {
        let (slot, Some((_, locale))) = (self.slots.entry(id).or_default(), self.remote.get(id.0)) else { return };
        if !slot.catalog.as_ref().is_some_and(|known| Arc::ptr_eq(&known.0, &catalog.0)) {
            slot.shelved = CatalogSet::default();
            slot.shelved.add(locale.clone(), catalog.clone());
            slot.catalog = Some(catalog);
            self.rebuild();
        }
    }

    #[cfg(feature = "hot-reload")]
    pub(super) fn replace_bundled(&mut self, new: Vec<(Locale, Catalog)>) {
        let mut catalogs = self.bundled.0.catalogs.clone();
        for (locale, _) in &new {
            catalogs.empty(locale);
        }
        new.into_iter().for_each(|(locale, catalog)| catalogs.add(locale, catalog));
        self.bundled = I18n::new(catalogs, self.bundled.0.settings.clone());
        self.rebuild();
    }

    fn rebuild(&mut self) {
        let (mut catalogs, settings) = (self.bundled.0.catalogs.clone(), &self.bundled.0.settings);
        self.slots.values().for_each(|slot| catalogs.overlay(&slot.shelved));
        self.loaded = I18n::new(catalogs.clone(), settings.clone());
        self.remote.iter().for_each(|(_, locale)| _ = catalogs.language(locale.id.clone()));
        self.offered = I18n::new(catalogs, settings.clone());
    }

    /// The slots that the wanted selection uses, and for each whether it is in the winning language.
    fn needs(&self) -> Vec<(SlotId, bool)> {
        if self.remote.is_empty() {
            return Vec::new();
        }
        let negotiation = self.offered.negotiate(&parse_list(&self.wanted.list));
        let chain: Vec<_> =
            negotiation.chain.iter().filter_map(|index| Some(&self.offered.0.catalogs.get(*index)?.locale)).collect();
        let winner = chain.first().map(|id| family(id.language));
        let languages = self.remote.iter().enumerate().filter_map(|(index, (_, locale))| {
            let in_chain = chain.contains(&&locale.id);
            (in_chain || self.loads_all).then_some((index, in_chain && Some(family(locale.id.language)) == winner))
        });
        languages
            .flat_map(|(language, wins)| (0..self.namespaces.len()).map(move |namespace| ((language, namespace), wins)))
            .collect()
    }

    /// The state of the winning language's slots that have nothing to show. A bundled language holds no switch up.
    fn progress(&self, is_for_switch: bool) -> State {
        let bundled = self.bundled.0.catalogs.locales();
        let matters = |(language, namespace): SlotId| {
            let is_bundled = self.remote.get(language).is_some_and(|(_, locale)| bundled.contains(&&locale.id));
            !is_bundled || (!is_for_switch && matches!(self.namespaces.get(namespace), Some(Some(_))))
        };
        let slots = self
            .needs()
            .into_iter()
            .filter(|(id, wins)| *wins && matters(*id))
            .filter_map(|(id, _)| self.slots.get(&id));
        let mut state = State::Ready;
        for slot in slots.filter(|slot| slot.catalog.is_none()) {
            match &slot.phase {
                Phase::Failed(error) => return State::Failed(error.clone()),
                _ => state = State::Loading,
            }
        }
        state
    }

    /// Shows the wanted selection if it can be, and returns the loads to start.
    pub(super) fn reconcile(&mut self) -> Vec<Load> {
        let mut loads = self.begin_loads();
        match (self.progress(true), &self.shown) {
            (State::Loading, _) => return loads,
            (State::Failed(error), Some(shown)) => (self.wanted, self.refusal) = (shown.clone(), Some(error)),
            // With nothing to go back to, the next language shows until this one can be had.
            (State::Failed(_), None) => {
                self.wanted.list = format!("{},{}", self.wanted.list, (self.system)().join(","));
                self.shown = Some(self.wanted.clone());
            }
            (State::Ready, _) => {
                self.shown = Some(self.wanted.clone());
                let saved = self
                    .store
                    .as_ref()
                    .filter(|_| self.must_save)
                    .map(|store| store.save(self.wanted.choice.as_deref()));
                self.errors.extend(saved.and_then(Result::err).map(|error| (String::new(), error)));
            }
        }
        self.must_save = false;
        // A failure has changed what is wanted.
        loads.extend(self.begin_loads());
        loads
    }

    fn begin_loads(&mut self) -> Vec<Load> {
        self.needs().into_iter().filter_map(|(id, _)| self.begin_load(id)).collect()
    }

    fn begin_load(&mut self, id: SlotId) -> Option<Load> {
        let loader = Arc::clone(self.loader.as_ref()?);
        let is_first = !self.slots.contains_key(&id);
        let slot = Some(self.slots.entry(id).or_default()).filter(|slot| slot.phase == Phase::Due)?;
        slot.phase = Phase::Loading;
        let request = Request::new(&self.remote.get(id.0)?.0, self.namespaces.get(id.1)?.as_deref());
        if let Some(catalog) = is_first.then(|| loader.cached(&request)).flatten() {
            self.shelve(id, catalog);
        }
        Some(Load { loader, id, request })
    }

    pub(super) fn is_settled(&self) -> bool {
        let is_loading = |(id, _): &(SlotId, bool)| self.slots.get(id).is_some_and(|slot| slot.phase == Phase::Loading);
        self.announcing == 0 && !self.needs().iter().any(is_loading)
    }

    pub(super) fn first_status(&self) -> Status {
        let (i18n, offered) = (self.loaded.clone(), self.offered.clone());
        Status {
            translator: i18n.translator(""),
            state: State::Loading,
            choice: None,
            has_started: false,
            i18n,
            offered,
        }
    }

    /// The status, if it differs from the `previous` one.
    pub(super) fn status(&mut self, previous: &Status) -> Option<Status> {
        let Selection { choice, list } = self.shown.clone().unwrap_or_default();
        let state = match (self.progress(false), &self.refusal) {
            (State::Ready, Some(error)) => State::Failed(error.clone()),
            (state, _) => state,
        };
        let source = (self.loaded.0.id, list, self.forced_direction);
        let is_same_translator = self.published.as_ref() == Some(&source);
        let has_started = self.shown.is_some();
        if is_same_translator
            && (&state, &choice, has_started) == (&previous.state, &previous.choice, previous.has_started)
        {
            return None;
        }
        let translator = match self.forced_direction {
            _ if is_same_translator => previous.translator.clone(),
            Some(direction) => self.loaded.translator(&source.1).with_direction(direction),
            None => self.loaded.translator(&source.1),
        };
        self.published = Some(source);
        Some(Status {
            translator,
            state,
            choice,
            has_started,
            i18n: self.loaded.clone(),
            offered: self.offered.clone(),
        })
    }
}
