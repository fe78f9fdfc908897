//! A `Live` as signals.

use leptos::context::Provider;
use leptos::prelude::*;
use phrasal::live::web::bind_document;
use phrasal::live::{Live, Status};
use phrasal::{AsTranslator, Translator};

/// The language of a part of the page; returned by [`use_i18n`]. Reading it is tracked.
#[derive(Clone, Copy, Debug)]
pub struct I18nContext {
    live: StoredValue<Live>,
    status: ReadSignal<Status>,
    /// Apart from `status`, so that sentences are left alone when only the state of loading changes.
    translator: Memo<Translator>,
}

impl I18nContext {
    fn new(live: Live) -> Self {
        let (status, set_status) = arc_signal(live.status());
        let subscriber = set_status.clone();
        let subscription = live.subscribe(move |status| subscriber.set(status.clone()));
        // A load may have ended on another thread meanwhile.
        set_status.set(live.status());
        on_cleanup(move || drop(subscription));
        let source = status.clone();
        let translator = Memo::new(move |_| source.with(|status| status.translator().clone()));
        Self { live: StoredValue::new(live), status: status.into(), translator }
    }

    /// The translator of the language that shows.
    pub fn translator(&self) -> Translator {
        self.translator.try_get().unwrap_or_else(Translator::current)
    }

    /// The choice and the state of loading.
    pub fn status(&self) -> Status {
        self.status.try_get().unwrap_or_else(|| self.live().status())
    }

    /// The handle that chooses languages and loads namespaces.
    pub fn live(&self) -> Live {
        self.live.try_get_value().unwrap_or_default()
    }
}

impl AsTranslator for I18nContext {
    fn with_translator<R>(&self, f: impl FnOnce(&Translator) -> R) -> R {
        f(&self.translator())
    }
}

/// Translates its children by `live`. In a browser the outermost provider keeps `<html lang dir>` in step.
///
/// On a server, make a `Live` for each request, with `start_in` and the request's locale.
#[component]
pub fn I18nProvider(
    /// The catalogs and the choice.
    live: Live,
    /// Shows until the first language has loaded, so that the wrong one never does.
    #[prop(optional, into)]
    fallback: ViewFn,
    /// What to translate.
    children: ChildrenFn,
) -> impl IntoView {
    if cfg!(target_family = "wasm") && use_context::<I18nContext>().is_none() {
        StoredValue::new_local(bind_document(&live));
    }
    let context = I18nContext::new(live);
    view! {
        <Provider value=context>
            <Show when=move || context.status().has_started() fallback>{children()}</Show>
        </Provider>
    }
}

/// The nearest [`I18nProvider`]'s context. Without a provider, sentences show as they are written.
pub fn use_i18n() -> I18nContext {
    use_context().unwrap_or_else(|| I18nContext::new(Live::default()))
}

/// Runs `render` in the scope of the provider's translator, which it tracks.
pub fn translate<R>(captured: Option<I18nContext>, render: impl FnOnce() -> R) -> R {
    match captured.or_else(use_context) {
        Some(context) => context.translator().scope(render),
        None => render(),
    }
}
