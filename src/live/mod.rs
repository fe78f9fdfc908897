//! For running applications: switch the language, load catalogs on demand, and download updates.
//!
//! A [`Live`] holds the catalogs and the user's choice of language, and tells subscribers about changes. It needs no
//! particular framework or async runtime.
//!
//! ```
//! use phrasal::live::Live;
//! use phrasal::t;
//!
//! let live = Live::new(phrasal::embed!("locales"));
//! let _subscription = live.subscribe(|status| println!("now {}", status.translator().direction()));
//!
//! live.choose("de");
//! assert_eq!(t!(live, "Hello {name}", name = "Ada"), "Hallo Ada");
//! ```

mod builder;
mod files;
mod loader;
mod loaders;
mod needs;
mod observers;
mod slots;
mod state;
mod status;
mod store;
mod update;
#[cfg(feature = "web")]
pub mod web;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Poll;

use arc_swap::ArcSwap;
pub use builder::LiveBuilder;
use loader::Spawner;
pub use loader::{BoxFuture, Loader, Request};
#[cfg(feature = "http")]
pub use loaders::http::HttpLoader;
#[cfg(feature = "hot-reload")]
pub use loaders::watch::Watcher;
use observers::Observers;
pub use observers::Subscription;
use state::LiveState;
pub use status::{State, Status};
pub use store::{ChoiceStore, FileStore};

use crate::app::{AsTranslator, I18n, Language};
use crate::locale::direction::Direction;
use crate::locale::tags::Locales;
use crate::translate::Translator;

/// The catalogs and language of a running application. Clones share one state, and reading it takes no lock.
///
/// The macros take it as their translator. See the [module](self) for an example.
#[derive(Clone)]
pub struct Live(Arc<Shared>);

struct Shared {
    status: ArcSwap<Status>,
    state: Mutex<LiveState>,
    observers: Observers,
    loader: Option<Arc<dyn Loader>>,
    spawner: Spawner,
    /// This is in its own mutex only so that the function need not be `Sync`.
    system: Mutex<Box<dyn Fn() -> Vec<String> + Send>>,
    sets_default: bool,
}

/// A panic leaves nothing here half-changed, so a poisoned lock is still used.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Live {
    /// Follows the system's languages until something is chosen, and saves nothing.
    pub fn new(i18n: I18n) -> Self {
        Self::builder(i18n).build()
    }

    /// Starts from the bundled catalogs, which may be `I18n::default()`.
    pub fn builder(i18n: I18n) -> LiveBuilder {
        LiveBuilder::new(i18n)
    }

    /// The translator of the language that is shown now.
    pub fn translator(&self) -> Translator {
        self.with_translator(Translator::clone)
    }

    /// The translator, the choice and the state of loading, all read at the same moment.
    pub fn status(&self) -> Status {
        Status::clone(&self.0.status.load())
    }

    /// The current catalogs. A server makes each user's translator from them.
    pub fn i18n(&self) -> I18n {
        self.0.status.load().i18n.clone()
    }

    /// Like [`I18n::languages`], but includes the languages that the loader offers.
    pub fn languages(&self) -> Vec<Language> {
        self.status().offered.languages()
    }

    /// Switches to a language and saves the choice. This happens at once for the source language, or if the language's
    /// catalog is already available. Otherwise it happens when the catalog has loaded.
    ///
    /// A later choice replaces an earlier one. If the language is not offered, or none of its catalogs loads, the
    /// current language stays and the state is [`State::Failed`].
    pub fn choose(&self, locale: impl Locales) {
        let list = locale.to_list();
        self.update(|state| state.choose(&list));
    }

    /// Chooses to follow the system's languages, and saves that choice.
    pub fn follow_system(&self) {
        let system = self.read_system();
        self.update(|state| state.follow_system(system));
    }

    /// Reads the system's languages again, if they are followed. Call it when the platform signals a change.
    pub fn system_changed(&self) {
        let system = self.read_system();
        self.update(|state| state.system_changed(system));
    }

    /// Overrides the direction, to test a layout; `None` goes back to the language's own.
    pub fn force_direction(&self, direction: Option<Direction>) {
        self.update(|state| state.forced_direction = direction);
    }

    /// Loads a namespace, for the current language and every later one. The name may have letters, digits, `-` and `_`.
    pub fn load_namespace(&self, name: &str) {
        self.update(|state| state.add_namespace(name));
    }

    /// Asks the loader again for the catalogs in use, and retries those that failed.
    pub fn refresh(&self) {
        self.update(LiveState::refresh);
    }

    /// Waits until none of the catalogs in use is loading, not even in the background.
    pub fn settled(&self) -> impl Future<Output = Status> + Send + use<> {
        let live = self.clone();
        std::future::poll_fn(move |context| {
            let mut state = lock(&live.0.state);
            if state.is_settled() {
                return Poll::Ready(live.status());
            }
            if !state.waiting.iter().any(|waker| waker.will_wake(context.waker())) {
                state.waiting.push(context.waker().clone());
            }
            Poll::Pending
        })
    }

    /// Calls `subscriber` after each change, in order, until the subscription is dropped.
    ///
    /// The subscriber runs on a thread that made a change, which may be a loader's thread. It may use this handle. If
    /// it panics, the other subscribers are still called, and the panic then continues on that thread.
    pub fn subscribe(&self, subscriber: impl Fn(&Status) + Send + Sync + 'static) -> Subscription {
        Subscription::new(&self.0, Arc::new(subscriber))
    }

    fn read_system(&self) -> String {
        lock(&self.0.system)().join(",")
    }
}

/// A `Live` without catalogs, so sentences are shown as written, whatever the system's languages are.
impl Default for Live {
    fn default() -> Self {
        Self::builder(I18n::default()).system_locales(Vec::new).build()
    }
}

impl AsTranslator for Live {
    #[inline]
    fn with_translator<R>(&self, f: impl FnOnce(&Translator) -> R) -> R {
        f(self.0.status.load().translator())
    }
}

/// Handles are equal if they are clones of one another.
impl PartialEq for Live {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Live {}

impl fmt::Debug for Live {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Live").field(&self.status()).finish()
    }
}
