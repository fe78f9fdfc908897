//! Loading catalogs without a particular async runtime.

use std::panic::AssertUnwindSafe;
use std::pin::Pin;
use std::sync::{Arc, Mutex, Weak};

use super::slots::{Load, Phase};
use super::{Live, Shared, lock};
use crate::app::I18n;
use crate::catalog::Catalog;
use crate::diagnostic::{Error, ErrorKind};

/// A boxed future. It is `Send`, except in WebAssembly, where the browser's futures are not.
#[cfg(not(target_family = "wasm"))]
pub type BoxFuture<T> = Pin<Box<dyn Future<Output = T> + Send>>;
/// A boxed future. It is `Send`, except in WebAssembly, where the browser's futures are not.
#[cfg(target_family = "wasm")]
pub type BoxFuture<T> = Pin<Box<dyn Future<Output = T>>>;

/// Fetches catalogs for a [`Live`].
///
/// ```
/// use phrasal::live::{BoxFuture, Live, Loader, Request};
/// use phrasal::{Catalog, Error, ErrorKind, I18n};
///
/// struct FromDisk;
/// impl Loader for FromDisk {
///     fn load(&self, request: Request) -> BoxFuture<Result<Catalog, Error>> {
///         Box::pin(async move {
///             let path = format!("locales/{}.json", request.locale());
///             let bytes = std::fs::read(&path).map_err(|error| Error::new(ErrorKind::Io, &path, error))?;
///             Catalog::from_json(&path, bytes)
///         })
///     }
/// }
///
/// let live = Live::builder(I18n::default()).loader(FromDisk, ["de", "fr"]).build();
/// live.choose("fr");
/// # pollster::block_on(async {
/// assert_eq!(live.settled().await.translator().locale(), "fr");
/// # });
/// ```
pub trait Loader: Send + Sync + 'static {
    /// Fetches the newest catalog.
    fn load(&self, request: Request) -> BoxFuture<Result<Catalog, Error>>;

    /// A copy that is available at once, to show while the first `load` runs.
    fn cached(&self, request: &Request) -> Option<Catalog> {
        _ = request;
        None
    }
}

/// Which catalog a [`Loader`] is asked for. Both names hold only ASCII letters, digits, `-`, `_` and `@`,
/// and come from the program, never from a user.
#[derive(Clone, Debug)]
#[allow(dead_code, reason = "the last two fields are for the optional loaders")]
pub struct Request {
    pub(super) locale: String,
    pub(super) namespace: Option<String>,
    pub(super) notes: Arc<Mutex<Vec<Error>>>,
    /// Whether this catalog has been asked for before.
    pub(super) is_repeat: bool,
    /// The last good catalog and the bundled ones. They are only read, so a `Request` stays unwind-safe.
    pub(super) known: Arc<AssertUnwindSafe<(Option<Catalog>, I18n)>>,
}

impl Request {
    /// The language, as it was given to [`LiveBuilder::loader`](super::LiveBuilder::loader).
    pub fn locale(&self) -> &str {
        &self.locale
    }

    /// The namespace, unless the request is for the language's main catalog.
    pub fn namespace(&self) -> Option<&str> {
        self.namespace.as_deref()
    }

    /// Reports, when the call ends, a fault that did not stop it, such as a cache that cannot be written.
    pub fn report(&self, error: Error) {
        lock(&self.notes).push(error);
    }

    pub(super) fn take_notes(&self) -> Vec<Error> {
        std::mem::take(&mut lock(&self.notes))
    }
}

pub(super) type Spawner = Box<dyn Fn(BoxFuture<()>) + Send + Sync>;

impl Live {
    pub(super) fn start(&self, load: Load) {
        let Some(loader) = self.0.loader.clone() else { return };
        let abandoned =
            Err(Error::new(ErrorKind::Io, load.request.locale(), "the load was dropped before it finished"));
        let ending = Ending { shared: Arc::downgrade(&self.0), load, result: abandoned };
        (self.0.spawner)(Box::pin(async move {
            let mut ending = ending;
            ending.result = loader.load(ending.load.request.clone()).await;
        }));
    }
}

/// Hands the result over when dropped, so that a load which panics or is cancelled still ends.
struct Ending {
    shared: Weak<Shared>,
    load: Load,
    result: Result<Catalog, Error>,
}

impl Drop for Ending {
    fn drop(&mut self) {
        let (phase, catalog) = match self.result.clone() {
            Ok(catalog) => (Phase::Loaded, Some(catalog)),
            Err(error) => (Phase::Failed(error), None),
        };
        if let Some(shared) = self.shared.upgrade() {
            Live(shared).update(|state| state.finish(&self.load, phase, catalog));
        }
    }
}

/// Without threads or a browser there is nowhere to run the task, and dropping it fails the load.
pub(super) fn spawn_by_default(task: BoxFuture<()>) {
    #[cfg(not(target_family = "wasm"))]
    drop(std::thread::Builder::new().name("phrasal-load".into()).spawn(move || pollster::block_on(task)));
    #[cfg(all(target_family = "wasm", feature = "web"))]
    wasm_bindgen_futures::spawn_local(task);
    #[cfg(all(target_family = "wasm", not(feature = "web")))]
    drop(task);
}
