//! Decides which language is shown, from what is wanted and what has loaded. Nothing here calls the application's code.
//!
//! Each change only records a request or a result. `reconcile` then computes the consequences, so the order in which
//! downloads finish does not matter. For example, while German is shown, `choose("fr")` sets `wanted`. The French slots
//! start to load, and `shown` stays German. When the last of those loads ends, `shown` becomes French if any of the
//! slots has a catalog. Otherwise `wanted` goes back to German.
//!
//! At the start `shown` is `None`, so there is no language to go back to. If French fails then, it stays wanted and
//! gets the system's languages as its `fallback`. That selection is shown as soon as the best of its languages that has
//! not failed is available. When a later load of French succeeds, the fallback is dropped and the choice is saved.

use std::task::Waker;

use super::needs::Needs;
use super::slots::{Load, Phase, Slots};
use super::{ChoiceStore, State, Status};
use crate::app::I18n;
use crate::catalog::Catalog;
use crate::diagnostic::{Error, ErrorKind, Problem, Report};
use crate::locale::direction::Direction;
use crate::locale::tags::{parse_list, parse_name};
use crate::locale::{LanguageId, Locale};
use crate::text::Text;

#[derive(Clone, Default, PartialEq)]
struct Selection {
    choice: Option<String>,
    /// The locales to ask for.
    list: String,
    follows_system: bool,
    /// Whether `choice` must be saved in the store when its language is shown.
    must_save: bool,
    /// `list` followed by the system's languages. Set only if the first language of `list` failed to load at the start.
    fallback: Option<String>,
}

impl Selection {
    fn locales(&self) -> &str {
        self.fallback.as_ref().unwrap_or(&self.list)
    }
}

#[derive(Default)]
pub(super) struct LiveState {
    pub(super) slots: Slots,
    pub(super) loads_all: bool,

    bundled: I18n,
    /// `bundled` plus the loaded catalogs. A language without any catalog yet is absent, so it is never selected.
    loaded: I18n,
    /// `loaded`, and every language of the loader.
    offered: I18n,

    /// The system's languages when they were last read.
    system: String,
    wanted: Selection,
    /// The namespace that was requested last. `None` if a language was requested after it.
    wanted_namespace: Option<usize>,
    /// `None` until the first language, or its fallback, can be shown.
    shown: Option<Selection>,
    /// Why the last request for a language or namespace was rejected.
    refusal: Option<Error>,
    pub(super) forced_direction: Option<Direction>,
    /// The `I18n` id, locales and forced direction that the published translator was made from.
    published: Option<(usize, String, Option<Direction>)>,

    /// `None` also while a choice is being saved.
    pub(super) store: Option<Box<dyn ChoiceStore>>,
    /// A choice that has not been saved in the store yet.
    pub(super) unsaved: Option<Option<String>>,
    pub(super) reports: Vec<Report>,
    /// How many changes are being made or announced.
    pub(super) changes_under_way: usize,
    pub(super) waiting: Vec<Waker>,
}

/// Whether a name may go into a path or URL.
fn is_safe_name(name: &str) -> bool {
    (1..=64).contains(&name.len())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
}

impl LiveState {
    pub(super) fn new(i18n: I18n) -> Self {
        Self { bundled: i18n.clone(), loaded: i18n.clone(), offered: i18n, ..Self::default() }
    }

    pub(super) fn report(&mut self, locale: &str, error: Error) {
        self.reports.push(Report::new(locale, Text::default(), Problem::Load(error)));
    }

    pub(super) fn offer(&mut self, names: Vec<String>) {
        self.slots.languages.clear();
        for name in names {
            match parse_name(&name) {
                Ok(locale) if name.splitn(2, '@').all(is_safe_name) => self.slots.languages.push((name, locale)),
                _ => self.report("", Error::new(ErrorKind::Name, name, "this is not a plain locale tag")),
            }
        }
        self.rebuild();
    }

    pub(super) fn start(&mut self, first_locales: String, saved: Option<String>, system: String) {
        let saved = saved.and_then(|saved| self.offered_tag(&saved));
        let list = Some(first_locales).filter(|list| !list.is_empty()).or_else(|| saved.clone());
        let list = list.unwrap_or_else(|| system.clone());
        let follows_system = saved.is_none();
        let choice = saved.filter(|saved| self.has_same_best_catalog(saved, &list));
        self.wanted = Selection { choice, list, follows_system, ..Selection::default() };
        (self.system, self.wanted_namespace) = (system, None);
    }

    fn has_same_best_catalog(&self, one: &str, other: &str) -> bool {
        let [one, other] = [one, other].map(|list| self.offered.negotiate(&parse_list(list)));
        (one.chain.first(), one.pseudo) == (other.chain.first(), other.pseudo)
    }

    /// The first of these locales for which a language is offered.
    fn offered_tag(&self, list: &str) -> Option<String> {
        self.offered.negotiate(&parse_list(list)).served.first().map(Locale::tag)
    }

    pub(super) fn choose(&mut self, list: &str) {
        match self.offered_tag(list) {
            Some(tag) => self.want(Some(tag), true),
            None => self.refuse(Error::new(ErrorKind::Name, list, "no such language is offered")),
        }
    }

    pub(super) fn follow_system(&mut self, system: String) {
        self.system = system;
        self.want(None, true);
    }

    pub(super) fn system_changed(&mut self, system: String) {
        self.system = system;
        if self.wanted.follows_system {
            self.want(None, self.wanted.must_save);
        }
    }

    /// A `choice` of `None` follows the system.
    fn want(&mut self, choice: Option<String>, must_save: bool) {
        let list = choice.clone().unwrap_or_else(|| self.system.clone());
        self.wanted = Selection { follows_system: choice.is_none(), choice, list, must_save, fallback: None };
        self.wanted_namespace = None;
        self.retry(|phase| matches!(phase, Phase::Failed(_)));
    }

    fn refuse(&mut self, error: Error) {
        self.report("", error.clone());
        self.refusal = Some(error);
    }

    pub(super) fn add_namespace(&mut self, name: &str) {
        if !is_safe_name(name) {
            let cause = "a namespace is made of letters, digits, `-` and `_`";
            return self.refuse(Error::new(ErrorKind::Name, name, cause));
        }
        self.wanted_namespace = Some(self.slots.namespace(name));
        self.retry(|phase| matches!(phase, Phase::Failed(_)));
    }

    pub(super) fn refresh(&mut self) {
        self.retry(|phase| matches!(phase, Phase::Failed(_) | Phase::Loaded));
    }

    fn retry(&mut self, which: fn(&Phase) -> bool) {
        self.refusal = None;
        self.slots.make_due(which);
    }

    /// Records the end of a load, or of reading the cache.
    pub(super) fn finish(&mut self, load: &Load, phase: Phase, catalog: Option<Catalog>) {
        let failure = if let Phase::Failed(error) = &phase { Some(error.clone()) } else { None };
        for error in load.request.take_notes().into_iter().chain(failure) {
            self.report(load.request.locale(), error);
        }
        if let Some(faults) = self.slots.finish(load.id, phase, catalog) {
            self.reports.extend(faults);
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
        self.slots.add_loaded_to(&mut catalogs);
        catalogs.keep_counts(&self.loaded.0.catalogs);
        self.loaded = I18n::new(catalogs.clone(), settings.clone());
        self.slots.languages.iter().for_each(|(_, locale)| _ = catalogs.language(locale.id.clone()));
        self.offered = I18n::new(catalogs, settings.clone());
    }

    /// The locales of the catalogs for the wanted selection, best first. Without a loader they are not needed, and the
    /// list is empty.
    fn chain(&self) -> Vec<&LanguageId> {
        if self.slots.languages.is_empty() {
            return Vec::new();
        }
        let negotiation = self.offered.negotiate(&parse_list(self.wanted.locales()));
        negotiation.chain.iter().filter_map(|index| Some(&self.offered.0.catalogs.get(*index)?.locale)).collect()
    }

    /// The positions of the loader's languages that are to be loaded.
    fn languages_in_use(&self) -> Vec<usize> {
        let chain = self.chain();
        self.slots.languages_where(|id| self.loads_all || chain.contains(&id))
    }

    /// Whether the first language of `chain` can be shown.
    fn language_state(&self, chain: &[&LanguageId]) -> State {
        Needs::of(chain, &self.slots, &self.bundled).state(&self.slots)
    }

    /// Whether the best language that has not failed is still loading.
    fn is_fallback_loading(&self) -> bool {
        let chain = self.chain();
        let mut states = (0..chain.len()).filter_map(|start| Some(self.language_state(chain.get(start..)?)));
        states.find(|state| !matches!(state, State::Failed(_))) == Some(State::Loading)
    }

    /// The state of the wanted language with its namespaces.
    fn state(&self) -> State {
        if self.shown.is_none() {
            return State::Loading;
        }
        let needs = Needs::of(&self.chain(), &self.slots, &self.bundled);
        let namespaces = self.slots.progress(&needs.awaited, |namespace| self.slots.is_named(namespace));
        let last = self.slots.progress(&needs.awaited, |namespace| Some(namespace) == self.wanted_namespace);
        match needs.state(&self.slots) {
            State::Ready if namespaces.is_pending || last.is_pending => State::Loading,
            State::Ready => {
                let failure = last.failure.filter(|_| !last.has_catalog);
                failure.or_else(|| self.refusal.clone()).map_or(State::Ready, State::Failed)
            }
            state => state,
        }
    }

    /// Creates the slots that are needed for the first time. The caller must read their caches before `reconcile`.
    pub(super) fn begin_cache_reads(&mut self) -> Vec<Load> {
        self.slots.begin_cache_reads(&self.languages_in_use(), &self.bundled)
    }

    pub(super) fn begin_loads(&mut self) -> Vec<Load> {
        self.slots.begin_loads(&self.languages_in_use(), &self.bundled)
    }

    /// Makes the wanted selection the shown one, if that is possible.
    ///
    /// It returns `true` if a failure has changed what is wanted. Other slots may then be needed, so the caller
    /// must read their caches and call this again.
    pub(super) fn reconcile(&mut self) -> bool {
        match (self.language_state(&self.chain()), &self.shown) {
            (State::Loading, _) => {}
            (State::Ready, _) => {
                self.wanted.fallback = None;
                if std::mem::take(&mut self.wanted.must_save) {
                    self.unsaved = Some(self.wanted.choice.clone());
                }
                self.shown = Some(self.wanted.clone());
            }
            (State::Failed(error), Some(shown)) => {
                self.refusal = Some(error);
                return std::mem::replace(&mut self.wanted, shown.clone()) != *shown;
            }
            (State::Failed(_), None) if self.wanted.fallback.is_none() => {
                // Each list is sorted separately, or the system's languages would come before a wanted one with
                // `q=0.5`.
                let locales = [&self.wanted.list, &self.system].into_iter().flat_map(|list| parse_list(list));
                self.wanted.fallback = Some(locales.map(|locale| locale.tag()).collect::<Vec<_>>().join(","));
                return true;
            }
            (State::Failed(_), None) if self.is_fallback_loading() => {}
            (State::Failed(_), None) => self.shown = Some(self.wanted.clone()),
        }
        false
    }

    pub(super) fn is_settled(&self) -> bool {
        self.changes_under_way == 0 && !self.slots.is_loading(&self.languages_in_use())
    }

    pub(super) fn first_status(&mut self) -> Status {
        let (i18n, offered) = (self.loaded.clone(), self.offered.clone());
        let translator = i18n.translator_for("", &mut self.reports);
        Status { translator, state: State::Loading, choice: None, has_started: false, i18n, offered }
    }

    /// The status, if it differs from the `previous` one.
    pub(super) fn status(&mut self, previous: &Status) -> Option<Status> {
        let shown = self.shown.clone().unwrap_or_default();
        let (list, choice) = (shown.locales().to_owned(), shown.choice.filter(|_| shown.fallback.is_none()));
        let (state, has_started) = (self.state(), self.shown.is_some());
        let source = (self.loaded.0.id, list, self.forced_direction);
        let is_same_translator = self.published.as_ref() == Some(&source);
        if is_same_translator
            && (&state, &choice, has_started) == (&previous.state, &previous.choice, previous.has_started)
        {
            return None;
        }
        let translator = match self.forced_direction {
            _ if is_same_translator => previous.translator.clone(),
            Some(direction) => self.loaded.translator_for(&source.1, &mut self.reports).with_direction(direction),
            None => self.loaded.translator_for(&source.1, &mut self.reports),
        };
        self.published = Some(source);
        let (i18n, offered) = (self.loaded.clone(), self.offered.clone());
        Some(Status { translator, state, choice, has_started, i18n, offered })
    }
}
