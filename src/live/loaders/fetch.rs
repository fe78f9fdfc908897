//! Loading through a browser's `fetch`.

use js_sys::{Reflect, Uint8Array};
use phrasal_catalog::MAX_CATALOG_BYTES;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortSignal, RequestInit, Response, Window};

use super::download::{self, public_name, read_reply, too_large};
use crate::catalog::Catalog;
use crate::diagnostic::{Error, ErrorKind};
use crate::live::{BoxFuture, Loader, Request};

pub(in crate::live) fn js_error(name: &str, error: &JsValue) -> Error {
    let message = Reflect::get(error, &"message".into()).ok().and_then(|message| message.as_string());
    Error::new(ErrorKind::Io, name, message.unwrap_or_else(|| "the browser refused".into()))
}

pub(in crate::live) fn window() -> Option<Window> {
    cfg!(all(target_family = "wasm", target_os = "unknown")).then(web_sys::window).flatten()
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
