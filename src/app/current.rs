//! The current translator: the innermost scope, else the process default, else the source language.

use std::cell::Cell;
use std::fmt;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::task::{Context, Poll};

use super::I18n;
use crate::translate::{Message, Role, Snapshot, Translator};
use crate::value::{Args, Kind, ToValue, Translatable, Value};

/// What the macros accept as their translator.
///
/// An [`I18n`] counts as its catalogs in the current translator's language, which is how a library
/// follows the application. It keeps the isolation rule and zone that its builder set, unless the current
/// translator has its own from a `with_…` method. While no translator is set, it is in its own source language.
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
        Current.with_translator(|leader| self.with_follower(leader, f))
    }
}

/// Stands for the current translator.
pub struct Current;

impl AsTranslator for Current {
    #[inline]
    fn with_translator<R>(&self, f: impl FnOnce(&Translator) -> R) -> R {
        f(&current())
    }
}

static DEFAULT: Mutex<Option<Translator>> = Mutex::new(None);
/// Counts changes of `DEFAULT`, so that threads can keep copies and leave the lock alone.
static DEFAULT_VERSION: AtomicUsize = AtomicUsize::new(0);

/// A thread's current translator. `Rc` keeps threads from contending for the translator's own count.
struct Held {
    translator: Rc<Translator>,
    /// The version of the default that this is a copy of; `None` in a scope.
    version: Option<usize>,
}

thread_local! {
    static HELD: Cell<Option<Held>> = const { Cell::new(None) };
}

/// During a thread's teardown there is nowhere to hold a translator, and the default serves.
#[inline]
fn swap_held(held: Option<Held>) -> Option<Held> {
    HELD.try_with(|cell| cell.replace(held)).ok().flatten()
}

#[inline]
fn current() -> Rc<Translator> {
    let latest = DEFAULT_VERSION.load(Ordering::Acquire);
    let fresh = swap_held(None).filter(|held| held.version.is_none_or(|version| version == latest));
    let held = fresh.unwrap_or_else(|| copy_default(latest));
    let translator = Rc::clone(&held.translator);
    swap_held(Some(held));
    translator
}

fn unset() -> Translator {
    Translator::new(Snapshot { role: Role::Unset, ..I18n::default().snapshot(&[], &mut Vec::new()) })
}

#[cold]
fn copy_default(version: usize) -> Held {
    let mut default = DEFAULT.lock().unwrap_or_else(PoisonError::into_inner);
    let translator = default.get_or_insert_with(unset).clone();
    Held { translator: Rc::new(translator), version: Some(version) }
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
        struct Restore(Option<Held>);
        impl Drop for Restore {
            fn drop(&mut self) {
                swap_held(self.0.take());
            }
        }
        let _outer = Restore(swap_held(Some(Held { translator: Rc::new(self.clone()), version: None })));
        f()
    }

    /// Makes this the current translator whenever `future` runs, on whatever thread.
    /// Tasks that it spawns are outside the scope.
    ///
    /// ```
    /// # async fn handle(fr: phrasal::Translator) {
    /// let text = fr.scope_async(async { phrasal::t!("Hello {name}", name = "Ada") }).await;
    /// # }
    /// ```
    pub fn scope_async<F: IntoFuture>(&self, future: F) -> Scoped<F::IntoFuture> {
        Scoped { translator: self.clone(), future: Box::pin(future.into_future()) }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Current.with_translator(|translator| translator.format(self, &Args::new())))
    }
}

impl Translatable for Message {
    fn key(&self) -> &'static str {
        self.site().key
    }
}

impl ToValue for Message {
    fn to_value(&self) -> Value<'_> {
        Value(Kind::Message(self))
    }
}

/// A future with a current translator of its own; made by [`Translator::scope_async`].
#[must_use = "a future does nothing until it is awaited"]
pub struct Scoped<F> {
    translator: Translator,
    future: Pin<Box<F>>,
}

impl<F: Future> Future for Scoped<F> {
    type Output = F::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        let Self { translator, future } = self.get_mut();
        translator.scope(|| future.as_mut().poll(context))
    }
}

impl<F> fmt::Debug for Scoped<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scoped").field("translator", &self.translator).finish_non_exhaustive()
    }
}
