//! Starts the shop in a browser. The binary holds no catalog: each is fetched when it is needed.

use std::time::{Duration, UNIX_EPOCH};

use leptos::prelude::*;
use phrasal::live::Live;
use phrasal::live::web::{BrowserStore, FetchLoader, document_language};
use phrasal::{I18n, TimeZone};

use crate::app::App;

const LANGUAGES: [&str; 7] = ["ar", "de", "fr", "he", "ja", "pl", "ru"];

pub fn main() {
    let now = js_sys::Date::new_0();
    let zone = TimeZone::fixed(-60 * now.get_timezone_offset() as i32);
    let today = UNIX_EPOCH + Duration::from_millis(now.get_time() as u64);

    // Only a page that the server rendered has a language yet.
    let rendered_in = document_language();
    let live = Live::builder(I18n::builder().time_zone(zone).build().unwrap_or_default())
        .loader(FetchLoader::new("/locales/{locale}.json"), LANGUAGES)
        .store(BrowserStore::new(crate::CHOICE))
        .start_in(&rendered_in)
        .build();

    let on_focus = live.clone();
    window_event_listener(leptos::ev::focus, move |_| on_focus.refresh());

    wasm_bindgen_futures::spawn_local(async move {
        if rendered_in.is_some() {
            // The first render must match the server's, so it waits for the catalog.
            live.settled().await;
            leptos::mount::hydrate_body(move || view! { <App live today/> });
        } else {
            // As in `/?visitor=Eva`.
            let query = location().search().unwrap_or_default();
            match query.strip_prefix("?visitor=").and_then(|name| js_sys::decode_uri_component(name).ok()) {
                Some(name) => mount_to_body(move || view! { <App live today visitor=String::from(name)/> }),
                None => mount_to_body(move || view! { <App live today/> }),
            }
        }
    });
}
