//! The current translator: the innermost scope, else the process default, else the source language.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::task::{Context, Poll};

use super::I18n;
use crate::catalog::{Site, StaticTexts};
use crate::message::Values;
use crate::text::Text;
use crate::translate::{Message, Role, Snapshot, Translator};
use crate::value::{Kind, ToValue, Translatable, Value};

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
    /// The version of the default that this is a copy of, or `SCOPED`.
    version: usize,
}

/// The version of a scope's translator, which no change of the default outdates.
const SCOPED: usize = usize::MAX;

thread_local! {
    static HELD: RefCell<Option<Held>> = const { RefCell::new(None) };
    /// The held translator's static texts and version. This has no destructor, so reading it needs no check.
    static STATIC_TEXTS: Cell<(Option<&'static StaticTexts>, usize)> = const { Cell::new((None, SCOPED)) };
}

/// During a thread's teardown there is nowhere to hold a translator, and the default serves.
fn swap_held(held: Option<Held>) -> Option<Held> {
    let static_texts =
        held.as_ref().map_or((None, SCOPED), |held| (Some(held.translator.snapshot().static_texts), held.version));
    let swap = |cell: &RefCell<Option<Held>>| {
        STATIC_TEXTS.set(static_texts);
        cell.replace(held)
    };
    HELD.try_with(swap).ok().flatten()
}

#[inline(always)]
fn is_fresh(version: usize) -> bool {
    version == SCOPED || version == DEFAULT_VERSION.load(Ordering::Acquire)
}

#[inline]
fn current() -> Rc<Translator> {
    let fresh = |cell: &RefCell<Option<Held>>| {
        cell.borrow().as_ref().filter(|held| is_fresh(held.version)).map(|held| Rc::clone(&held.translator))
    };
    HELD.try_with(fresh).ok().flatten().unwrap_or_else(copy_default)
}

impl Current {
    /// `t!` without values.
    #[inline(always)]
    pub(crate) fn text_at(site: &'static Site) -> Text {
        #[inline(never)]
        fn look_up(site: &'static Site) -> Text {
            current().site_text(site, Values::Slots(&[]))
        }
        let (texts, version) = STATIC_TEXTS.get();
        match texts.and_then(|texts| texts.get(&site.id)) {
            Some(text) if is_fresh(version) => Text::from_static(text),
            _ => look_up(site),
        }
    }
}

fn unset() -> Translator {
    Translator::new(Snapshot { role: Role::Unset, ..I18n::default().snapshot(&[], &mut Vec::new()) })
}

#[cold]
fn copy_default() -> Rc<Translator> {
    let version = DEFAULT_VERSION.load(Ordering::Acquire);
    let translator = Rc::new(DEFAULT.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_with(unset).clone());
    swap_held(Some(Held { translator: Rc::clone(&translator), version }));
    translator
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
        let _outer = Restore(swap_held(Some(Held { translator: Rc::new(self.clone()), version: SCOPED })));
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
        f.pad(&Current.with_translator(|translator| translator.site_text(self.site(), Values::Slots(&[]))))
    }
}

impl Translatable for Message {
    fn key(&self) -> &'static str {
        self.site().key
    }

    fn as_any(&self) -> &dyn std::any::Any {
        self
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
