//! The current translator: the innermost scope, else the process default, else the source language.

use std::cell::{Cell, OnceCell};
use std::fmt;
use std::mem::ManuallyDrop;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::task::{Context, Poll};

use super::I18n;
use crate::message::{Site, Values};
use crate::text::Text;
use crate::translate::{Message, Snapshot, Translator};

/// What the macros accept as their translator.
///
/// An [`I18n`] translates with its own catalogs into the current translator's language. This is how a library follows
/// the application. The `I18n` keeps the isolation rule and time zone that its builder set, unless a `with_…` method
/// has set them on the current translator. While no translator is set, the `I18n` uses its own source language.
///
/// ```
/// use std::sync::LazyLock;
/// use phrasal::{I18n, t};
///
/// static LIBRARY: LazyLock<I18n> = LazyLock::new(|| phrasal::embed!("locales"));
///
/// let application = I18n::builder().json("de", "{}").build()?;
/// let text = application.translator("de").scope(|| t!(LIBRARY, "Hello {name}", name = "Ada"));
/// assert_eq!(text, "Hallo Ada");
/// # Ok::<(), phrasal::Error>(())
/// ```
pub trait AsTranslator {
    /// Calls `f` with the translator to use now.
    fn with_translator<R>(&self, f: impl FnOnce(&Translator) -> R) -> R;
}

impl AsTranslator for Translator {
    #[inline(always)]
    fn with_translator<R>(&self, f: impl FnOnce(&Translator) -> R) -> R {
        f(self)
    }
}

impl AsTranslator for I18n {
    fn with_translator<R>(&self, f: impl FnOnce(&Translator) -> R) -> R {
        let (current, made) = (current(), OnceCell::new());
        f(current.follower(self, &made))
    }
}

/// Stands for the current translator.
pub struct Current;

impl AsTranslator for Current {
    #[inline]
    fn with_translator<R>(&self, f: impl FnOnce(&Translator) -> R) -> R {
        f(&current().translator)
    }
}

static DEFAULT: Mutex<Option<Translator>> = Mutex::new(None);
/// Counts changes of `DEFAULT`, so that each thread can keep a copy and need not take the lock.
static DEFAULT_VERSION: AtomicUsize = AtomicUsize::new(0);

/// A thread's current translator. It is in an `Rc`, so that threads do not contend for the translator's own count.
struct ThreadTranslator {
    translator: Translator,
    /// The version of the default that this is a copy of, or `SCOPED`.
    version: usize,
    /// The translators of the first few libraries that have followed `translator`, with the ids of those libraries.
    followers: [OnceCell<(usize, Translator)>; 4],
}

impl ThreadTranslator {
    fn new(translator: Translator, version: usize) -> Rc<Self> {
        Rc::new(Self { translator, version, followers: Default::default() })
    }

    /// The translator for a library. If `followers` is full, the translator is stored in `made`.
    #[inline]
    fn follower<'a>(&'a self, library: &I18n, made: &'a OnceCell<(usize, Translator)>) -> &'a Translator {
        let id = library.0.id;
        if self.translator.snapshot().i18n_id == id {
            return &self.translator;
        }
        if let Some((_, follower)) = self.followers.iter().map_while(OnceCell::get).find(|(known, _)| *known == id) {
            return follower;
        }
        // This runs before a free cell is chosen, because it may call a hook, and the hook may use other libraries.
        let follower = library.follower_of(&self.translator);
        &self.followers.iter().find(|place| place.get().is_none()).unwrap_or(made).get_or_init(|| (id, follower)).1
    }
}

/// The version of a scope's translator. It is the largest, so a change of the default never makes it out of date.
const SCOPED: usize = usize::MAX;

thread_local! {
    /// This has no destructor, so reading it needs no check of whether the thread is ending.
    static HELD: ManuallyDrop<Cell<Option<Rc<ThreadTranslator>>>> = const { ManuallyDrop::new(Cell::new(None)) };
    static RELEASE: Release = const { Release };
}

/// Drops what `HELD` holds when the thread ends.
struct Release;

impl Drop for Release {
    fn drop(&mut self) {
        swap_held(None);
    }
}

fn swap_held(held: Option<Rc<ThreadTranslator>>) -> Option<Rc<ThreadTranslator>> {
    HELD.try_with(|cell| cell.replace(held)).ok().flatten()
}

/// Calls `then` if the thread holds an up-to-date current translator. `then` must not run the application's code.
#[inline(always)]
fn with_held<R>(then: impl FnOnce(&Rc<ThreadTranslator>) -> Option<R>) -> Option<R> {
    let look = |cell: &ManuallyDrop<Cell<Option<Rc<ThreadTranslator>>>>| {
        let held = cell.take()?;
        let result = if held.version >= DEFAULT_VERSION.load(Ordering::Acquire) { then(&held) } else { None };
        // The cell is empty, so there is nothing to drop.
        std::mem::forget(cell.replace(Some(held)));
        result
    };
    HELD.try_with(look).ok()?
}

#[inline]
fn current() -> Rc<ThreadTranslator> {
    with_held(|held| Some(Rc::clone(held))).unwrap_or_else(copy_default)
}

impl Current {
    /// Implements `t!` without values.
    #[inline(always)]
    pub(crate) fn text_at(site: &'static Site) -> Text {
        #[inline(never)]
        fn look_up(site: &'static Site) -> Text {
            current().translator.site_text(site, Values::Slots(&[]))
        }
        let found = with_held(|held| held.translator.snapshot().chain.static_text(&site.phrase));
        found.map_or_else(|| look_up(site), |ready| Text::from_static(ready.text))
    }
}

fn unset() -> Translator {
    Translator::new(Snapshot { is_set: false, ..I18n::default().snapshot(&[], &mut Vec::new()) })
}

#[cold]
fn copy_default() -> Rc<ThreadTranslator> {
    let version = DEFAULT_VERSION.load(Ordering::Acquire);
    let translator = DEFAULT.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_with(unset).clone();
    let held = ThreadTranslator::new(translator, version);
    // If the thread is ending, the copy is not stored, because nothing would drop it.
    if RELEASE.try_with(|_| ()).is_ok() {
        swap_held(Some(Rc::clone(&held)));
    }
    held
}

impl Translator {
    /// The translator of the innermost scope, else the process default, else one that shows sentences as written.
    pub fn current() -> Self {
        Current.with_translator(Self::clone)
    }

    /// Makes this the translator of every thread that is in no scope.
    ///
    /// ```
    /// phrasal::embed!("locales").translator("de").set_default();
    /// assert_eq!(phrasal::t!("Hello {name}", name = "Ada"), "Hallo Ada");
    /// ```
    pub fn set_default(&self) {
        let _previous = DEFAULT.lock().unwrap_or_else(PoisonError::into_inner).replace(self.clone());
        DEFAULT_VERSION.fetch_add(1, Ordering::Release);
    }

    /// Runs `f` with this as the current translator. Threads that `f` spawns are outside the scope.
    ///
    /// ```
    /// let fr = phrasal::embed!("locales").translator("fr");
    /// assert_eq!(fr.scope(|| phrasal::t!("Hello {name}", name = "Ada")), "Bonjour Ada");
    /// ```
    pub fn scope<R>(&self, f: impl FnOnce() -> R) -> R {
        struct Restore(Option<Rc<ThreadTranslator>>);
        impl Drop for Restore {
            fn drop(&mut self) {
                swap_held(self.0.take());
            }
        }
        let _outer = Restore(swap_held(Some(ThreadTranslator::new(self.clone(), SCOPED))));
        f()
    }

    /// Makes this the current translator whenever `future` runs or is dropped, on whatever thread.
    /// Tasks that it spawns are outside the scope.
    ///
    /// ```
    /// # async fn handle(fr: phrasal::Translator) {
    /// let text = fr.scope_async(async { phrasal::t!("Hello {name}", name = "Ada") }).await;
    /// # }
    /// ```
    pub fn scope_async<F: IntoFuture>(&self, future: F) -> Scoped<F::IntoFuture> {
        Scoped { translator: self.clone(), future: Some(Box::pin(future.into_future())) }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Current.with_translator(|translator| translator.site_text(self.site(), Values::Slots(&[]))))
    }
}

/// A future with a current translator of its own; made by [`Translator::scope_async`].
#[must_use = "a future does nothing until it is awaited"]
pub struct Scoped<F> {
    translator: Translator,
    /// `None` only while the `Scoped` is being dropped.
    future: Option<Pin<Box<F>>>,
}

impl<F: Future> Future for Scoped<F> {
    type Output = F::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        let Self { translator, future } = self.get_mut();
        translator.scope(|| future.as_mut().map_or(Poll::Pending, |future| future.as_mut().poll(context)))
    }
}

/// A cancelled future's destructors may translate too.
impl<F> Drop for Scoped<F> {
    fn drop(&mut self) {
        self.translator.scope(|| self.future = None);
    }
}

impl<F> fmt::Debug for Scoped<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scoped").field("translator", &self.translator).finish_non_exhaustive()
    }
}
