//! A language switch and a button inside a sentence. `scripts/shop` serves it at `/dioxus`.

use dioxus::prelude::*;
use phrasal::I18n;
use phrasal::live::Live;
use phrasal::live::web::{BrowserStore, FetchLoader};
use phrasal_dioxus::{I18nProvider, node, rich, t, use_i18n};

#[component]
fn App() -> Element {
    let live = use_hook(|| {
        let loader = FetchLoader::new("/locales/{locale}.json");
        Live::builder(I18n::default()).loader(loader, ["ar", "de", "fr", "he"]).store(BrowserStore::new("lang")).build()
    });
    rsx! { I18nProvider { live, Page {} } }
}

#[component]
fn Page() -> Element {
    let i18n = use_i18n();
    let mut stars = use_signal(|| 0);
    let repository = node(rsx! { button { id: "star", dir: "ltr", onclick: move |_| stars += 1, "★ acme/site" } });
    rsx! {
        h1 { {t!("Hello {name}", name = "Ada")} }
        p { id: "public", {rich!("{user} made {repository} public", user = "Eva")} }
        p { id: "stars", {t!("{n, plural, one {# star} other {# stars}}", n = stars())} }
        for language in i18n.live().languages() {
            button { id: language.tag().to_owned(), onclick: move |_| i18n.live().choose(language.tag()), {language.name()} }
        }
    }
}

fn main() {
    #[cfg(target_family = "wasm")]
    dioxus_web::launch::launch_cfg(App, Default::default());
    #[cfg(not(target_family = "wasm"))]
    println!("{}", dioxus_ssr::render_element(rsx! { App {} }));
}
