//! A `Live` as signals.

use std::rc::Rc;

use dioxus::core::Runtime;
use dioxus::prelude::*;
use phrasal::live::web::bind_document;
use phrasal::live::{Live, Status};
use phrasal::{AsTranslator, Translator};

/// The language of a part of the application; returned by [`use_i18n`]. Reading it subscribes the component.
#[derive(Clone, Copy, PartialEq)]
pub struct I18nContext {
    live: CopyValue<Live>,
    /// Catalogs may arrive on another thread.
    status: SyncSignal<Status>,
    /// Apart from `status`, so that sentences are left alone when only the state of loading changes.
    translator: SyncSignal<Translator>,
}

impl I18nContext {
    fn new(live: Live) -> Self {
        let (status, translator) = (Signal::new_maybe_sync(live.status()), Signal::new_maybe_sync(live.translator()));
        Self { live: CopyValue::new(live), status, translator }
    }

    /// The translator of the language that shows.
    pub fn translator(&self) -> Translator {
        self.translator.try_read().map_or_else(|_| Translator::current(), |translator| translator.clone())
    }

    /// The choice and the state of loading.
    pub fn status(&self) -> Status {
        self.status.try_read().map_or_else(|_| self.live().status(), |status| status.clone())
    }

    /// The handle that chooses languages and loads namespaces.
    pub fn live(&self) -> Live {
        self.live.try_read().map(|live| live.clone()).unwrap_or_default()
    }
}

impl AsTranslator for I18nContext {
    fn with_translator<R>(&self, f: impl FnOnce(&Translator) -> R) -> R {
        f(&self.translator())
    }
}

/// Translates its children by `live`. In a browser the outermost provider keeps `<html lang dir>` in step.
///
/// It keeps the first `live` that it is given, so make that in `use_hook`. `fallback` shows until the
/// first language has loaded. On a server, make a `Live` for each request, with `start_in`.
#[component]
pub fn I18nProvider(live: Live, fallback: Option<Element>, children: Element) -> Element {
    let (context, _guards) = use_hook(|| {
        let binding = try_consume_context::<I18nContext>().is_none().then(|| bind_document(&live));
        let context = provide_context(I18nContext::new(live.clone()));
        let I18nContext { status, translator, .. } = context;
        let publish = move |new: &Status| {
            let (mut status, mut translator) = (status, translator);
            if translator.try_peek().is_ok_and(|old| *old != *new.translator()) {
                _ = translator.try_write().map(|mut slot| *slot = new.translator().clone());
            }
            _ = status.try_write().map(|mut slot| *slot = new.clone());
        };
        let subscription = live.subscribe(publish);
        // A load may have ended on another thread meanwhile.
        publish(&live.status());
        (context, Rc::new((subscription, binding)))
    });
    if context.status().has_started() { children } else { fallback.unwrap_or_else(VNode::empty) }
}

/// The nearest [`I18nProvider`]'s context. Without a provider, sentences show as they are written.
pub fn use_i18n() -> I18nContext {
    use_hook(|| try_consume_context().unwrap_or_else(|| I18nContext::new(Live::default())))
}

/// Runs `render` in the scope of the provider's translator.
pub fn translate<R>(render: impl FnOnce() -> R) -> R {
    let context = Runtime::try_current()
        .and_then(|runtime| runtime.consume_context::<I18nContext>(runtime.try_current_scope_id()?));
    match context {
        Some(context) => context.translator().scope(render),
        None => render(),
    }
}
