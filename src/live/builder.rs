//! The builder for `Live`.

use std::fmt;
use std::sync::{Arc, Mutex};

use arc_swap::ArcSwap;

use super::loader::{Spawner, spawn_by_default};
use super::state::LiveState;
use super::{BoxFuture, ChoiceStore, Live, Loader, Shared};
use crate::app::I18n;
use crate::locale::system::system_locales;
use crate::locale::tags::Locales;

/// Builds a [`Live`]. An invalid tag or namespace is reported and ignored.
///
/// ```
/// use phrasal::live::{FileStore, Live};
/// # let dir = tempfile::tempdir().unwrap();
/// # let path = dir.path().join("language");
/// let start = || Live::builder(phrasal::embed!("locales")).store(FileStore::new(&path)).build();
/// start().choose("pl");
/// assert_eq!(start().translator().locale(), "pl");
/// ```
#[must_use]
pub struct LiveBuilder {
    state: LiveState,
    loader: Option<Arc<dyn Loader>>,
    spawner: Spawner,
    system: Box<dyn Fn() -> Vec<String> + Send>,
    sets_default: bool,
    first_locales: String,
}

impl LiveBuilder {
    pub(super) fn new(i18n: I18n) -> Self {
        Self {
            state: LiveState::new(i18n),
            loader: None,
            spawner: Box::new(spawn_by_default),
            system: Box::new(system_locales),
            sets_default: false,
            first_locales: String::new(),
        }
    }

    /// Keeps the user's choice between runs.
    pub fn store(mut self, store: impl ChoiceStore) -> Self {
        self.state.store = Some(Box::new(store));
        self
    }

    /// Loads these languages when they are needed. A loaded translation replaces the bundled one, and other bundled
    /// translations stay.
    pub fn loader(mut self, loader: impl Loader, locales: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.loader = Some(Arc::new(loader));
        self.state.offer(locales.into_iter().map(|name| name.as_ref().to_owned()).collect());
        self
    }

    /// Loads these namespaces of a language from the start, in place of one catalog without a namespace.
    pub fn namespaces(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.state.slots.namespaces.clear();
        names.into_iter().for_each(|name| self.state.add_namespace(name.as_ref()));
        self
    }

    /// Loads all of the loader's languages, and not only the chosen one. A server needs this.
    pub fn load_all(mut self) -> Self {
        self.state.loads_all = true;
        self
    }

    /// Runs loads with `spawn`. Use this if the loader needs a particular async runtime.
    ///
    /// By default each load gets a thread, or in a browser, with the `web` feature, a task.
    pub fn spawner(mut self, spawn: impl Fn(BoxFuture<()>) + Send + Sync + 'static) -> Self {
        self.spawner = Box::new(spawn);
        self
    }

    /// Asks `read` for the system's languages, in place of [`system_locales`](crate::system_locales).
    pub fn system_locales(mut self, read: impl Fn() -> Vec<String> + Send + 'static) -> Self {
        self.system = Box::new(read);
        self
    }

    /// Starts in these locales, even if a choice is saved. On a server, pass the request's locales. When hydrating,
    /// pass the locales that the server used.
    ///
    /// This does not count as a choice, so nothing is saved. A saved choice of another language stays in the store, but
    /// `Status::choice` does not return it.
    pub fn start_in(mut self, locales: impl Locales) -> Self {
        self.first_locales = locales.to_list().into_owned();
        self
    }

    /// Updates the [process default](crate::Translator::set_default) on each change, so that `t!` without a translator
    /// follows the choice.
    pub fn set_default(mut self) -> Self {
        self.sets_default = true;
        self
    }

    /// Starts in the saved choice, else the system's languages, else the source language. It never waits for a loader.
    pub fn build(self) -> Live {
        let Self { mut state, loader, spawner, system, sets_default, first_locales } = self;
        let saved = state.store.as_ref().and_then(|store| store.load());
        let status = ArcSwap::from_pointee(state.first_status());
        let live = Live(Arc::new(Shared {
            status,
            state: Mutex::new(state),
            observers: Default::default(),
            loader,
            spawner,
            system: Mutex::new(system),
            sets_default,
        }));
        let system = live.read_system();
        live.update(|state| state.start(first_locales, saved, system));
        live
    }
}

impl fmt::Debug for LiveBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LiveBuilder").finish_non_exhaustive()
    }
}
