//! The browser: loading through `fetch`, saving the choice, and keeping `<html lang dir>` in step.
//!
//! Outside a browser nothing here touches a browser object, so code that a server shares may use it.
//!
//! ```
//! use phrasal::live::Live;
//! use phrasal::live::web::{BrowserStore, FetchLoader, bind_document};
//!
//! let live = Live::builder(phrasal::I18n::default())
//!     .loader(FetchLoader::new("/locales/{locale}.json"), ["ar", "de"])
//!     .store(BrowserStore::new("lang"))
//!     .build();
//! let _binding = bind_document(&live);
//! ```

use std::fmt;

use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlDocument, Window};

pub use super::loaders::fetch::FetchLoader;
use super::loaders::fetch::{js_error, window};
use super::{ChoiceStore, Live, Status, Subscription};
use crate::diagnostic::Error;

const LANGUAGE_CHANGE: &str = "languagechange";

fn root_element() -> Option<Element> {
    window()?.document()?.document_element()
}

/// The `lang` of the page's `<html>`: what a server rendered in, for [`start_in`](super::LiveBuilder::start_in).
pub fn document_language() -> Option<String> {
    root_element()?.get_attribute("lang")
}

/// Keeps the document's `lang` and `dir` in step, and passes `languagechange` events on, until the binding is dropped.
pub fn bind_document(live: &Live) -> DocumentBinding {
    fn apply(status: &Status) {
        if let Some(root) = root_element().filter(|_| status.has_started()) {
            _ = root.set_attribute("lang", status.translator().locale());
            _ = root.set_attribute("dir", status.direction().as_str());
        }
    }
    DocumentBinding(window().map(|window| {
        apply(&live.status());
        let followed = live.clone();
        let listener = Closure::<dyn Fn()>::new(move || followed.system_changed());
        _ = window.add_event_listener_with_callback(LANGUAGE_CHANGE, listener.as_ref().unchecked_ref());
        (window, listener, live.subscribe(apply))
    }))
}

type Listener = Closure<dyn Fn()>;

/// Made by [`bind_document`].
#[must_use = "dropping the binding ends it"]
pub struct DocumentBinding(Option<(Window, Listener, Subscription)>);

impl Drop for DocumentBinding {
    fn drop(&mut self) {
        if let Some((window, listener, _)) = &self.0 {
            _ = window.remove_event_listener_with_callback(LANGUAGE_CHANGE, listener.as_ref().unchecked_ref());
        }
    }
}

impl fmt::Debug for DocumentBinding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DocumentBinding").finish_non_exhaustive()
    }
}

/// Keeps the choice in `localStorage`, and in a cookie, from which a server can render in the same language.
#[derive(Clone, Debug)]
pub struct BrowserStore(String);

impl BrowserStore {
    /// `name` is that of both the item and the cookie.
    pub fn new(name: impl Into<String>) -> Self {
        Self(name.into())
    }
}

impl ChoiceStore for BrowserStore {
    fn load(&self) -> Option<String> {
        window()?.local_storage().ok()??.get_item(&self.0).ok()?
    }

    fn save(&self, choice: Option<&str>) -> Result<(), Error> {
        const YEAR: u32 = 365 * 24 * 3600;
        let Some(window) = window() else { return Ok(()) };
        let (name, lifetime) = (&self.0, if choice.is_some() { YEAR } else { 0 });
        let cookie = format!("{name}={}; Path=/; Max-Age={lifetime}; SameSite=Lax", choice.unwrap_or_default());
        let baked =
            window.document().map_or(Ok(()), |document| document.unchecked_into::<HtmlDocument>().set_cookie(&cookie));
        let stored = window.local_storage().and_then(|storage| match (storage, choice) {
            (Some(storage), Some(tag)) => storage.set_item(name, tag),
            (Some(storage), None) => storage.remove_item(name),
            (None, _) => Err(JsValue::NULL),
        });
        stored.and(baked).map_err(|error| js_error(name, &error))
    }
}
