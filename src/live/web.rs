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

use js_sys::{Reflect, Uint8Array};
use phrasal_catalog::MAX_CATALOG_BYTES;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortSignal, Element, HtmlDocument, RequestInit, Response, Window};

use super::download::{self, public_name, read_reply, too_large};
use super::{BoxFuture, ChoiceStore, Live, Loader, Request, Status, Subscription};
use crate::{Catalog, Error, ErrorKind};

const LANGUAGE_CHANGE: &str = "languagechange";

fn window() -> Option<Window> {
    cfg!(all(target_family = "wasm", target_os = "unknown")).then(web_sys::window).flatten()
}

fn root_element() -> Option<Element> {
    window()?.document()?.document_element()
}

fn js_error(name: &str, error: &JsValue) -> Error {
    let message = Reflect::get(error, &"message".into()).ok().and_then(|message| message.as_string());
    Error::new(ErrorKind::Io, name, message.unwrap_or_else(|| "the browser refused".into()))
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

/// Loads catalogs through `fetch`, with the browser's own cache, a timeout of 30 seconds and the size limit.
#[derive(Clone, Debug)]
pub struct FetchLoader(String);

impl FetchLoader {
    /// `url` holds `{locale}`, and perhaps `{namespace}`, which is `messages` for the main catalog.
    /// A URL that ends in `.po` is read as PO, and any other as JSON.
    pub fn new(url: impl Into<String>) -> Self {
        Self(url.into())
    }
}

impl Loader for FetchLoader {
    fn load(&self, request: Request) -> BoxFuture<Result<Catalog, Error>> {
        let url = download::url(&self.0, &request);
        #[cfg(target_family = "wasm")]
        return Box::pin(fetch(url));
        #[cfg(not(target_family = "wasm"))]
        Box::pin(std::future::ready(Err(no_browser(&url))))
    }
}

fn no_browser(url: &str) -> Error {
    Error::new(ErrorKind::Io, public_name(url), "`fetch` needs a browser's window")
}

#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
async fn fetch(url: String) -> Result<Catalog, Error> {
    let (window, name) = (window().ok_or_else(|| no_browser(&url))?, public_name(&url));
    let failed = |error: JsValue| js_error(&name, &error);
    let options = RequestInit::new();
    options.set_signal(Some(&AbortSignal::timeout_with_u32(download::TIMEOUT.as_millis() as u32)));
    let response: Response =
        JsFuture::from(window.fetch_with_str_and_init(&url, &options)).await.map_err(failed)?.unchecked_into();
    if response.status() != 200 {
        return Err(Error::new(ErrorKind::Io, &name, format_args!("the server answered {}", response.status())));
    }
    let promised =
        response.headers().get("content-length").ok().flatten().and_then(|length| length.parse::<u64>().ok());
    if promised.is_some_and(|length| length > MAX_CATALOG_BYTES as u64) {
        return Err(too_large(&name, MAX_CATALOG_BYTES));
    }
    let body = Uint8Array::new(&JsFuture::from(response.array_buffer().map_err(failed)?).await.map_err(failed)?);
    if body.length() as usize > MAX_CATALOG_BYTES {
        return Err(too_large(&name, MAX_CATALOG_BYTES));
    }
    read_reply(&name, &body.to_vec())
}
