//! The code with which an application sets its translator.

/// A UI framework for which Phrasal has an adapter that keeps text up to date.
#[derive(Clone, Copy, PartialEq)]
pub enum Framework {
    Leptos,
    Dioxus,
}

/// The code that sets the translator. `catalogs` is the expression that makes the `I18n`.
pub fn start_up_code(framework: Option<Framework>, catalogs: &str) -> String {
    match framework {
        None => format!("{catalogs}.system_translator().set_default();"),
        Some(Framework::Leptos) => format!(
            "view! {{ <phrasal_leptos::I18nProvider live=phrasal::live::Live::new({catalogs})>…</phrasal_leptos::I18nProvider> }}"
        ),
        Some(Framework::Dioxus) => format!(
            "rsx! {{ phrasal_dioxus::I18nProvider {{ live: use_hook(|| phrasal::live::Live::new({catalogs})), … }} }}"
        ),
    }
}
