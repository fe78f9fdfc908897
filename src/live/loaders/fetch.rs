//! Loading through a browser's `fetch`.

use std::fmt;

use js_sys::{Date, Reflect, Uint8Array};
use phrasal_catalog::MAX_CATALOG_BYTES;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortSignal, Headers, RequestCache, RequestInit, Response, Window};

use super::download::{self, Waits, public_name, read_reply, too_large};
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

/// Loads catalogs through `fetch`, with a timeout of 30 seconds and a size limit of 64 MiB.
///
/// A first load may come from the browser's own cache. A [`refresh`](crate::live::Live::refresh) asks the server.
#[derive(Clone)]
pub struct FetchLoader {
    url: String,
    headers: Vec<(String, String)>,
    waits: Waits,
}

impl FetchLoader {
    /// `url` contains `{locale}`, and may contain `{namespace}`, which is `messages` for the main catalog.
    /// A reply is read as PO if the URL ends in `.po` or its content type is gettext's, and otherwise as JSON.
    pub fn new(url: impl Into<String>) -> Self {
        Self { url: url.into(), headers: Vec::new(), waits: Waits::default() }
    }

    /// Sends a header with each request. An invalid name or value fails each load.
    ///
    /// The browser follows redirects itself. On a redirect to another origin it drops only `Authorization`, and sends
    /// the other headers if that origin's CORS policy allows them. So put a secret in `Authorization`.
    #[must_use]
    pub fn header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.headers.push((name.into(), value.into()));
        self
    }
}

impl fmt::Debug for FetchLoader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FetchLoader").field(&public_name(&self.url)).finish()
    }
}

impl Loader for FetchLoader {
    fn load(&self, request: Request) -> BoxFuture<Result<Catalog, Error>> {
        #[cfg(target_family = "wasm")]
        return Box::pin(fetch(self.clone(), request));
        #[cfg(not(target_family = "wasm"))]
        Box::pin(std::future::ready(Err(no_browser(&download::url(&self.url, &request)))))
    }
}

fn no_browser(url: &str) -> Error {
    Error::new(ErrorKind::Io, public_name(url), "`fetch` needs a browser's window")
}

#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
async fn fetch(loader: FetchLoader, request: Request) -> Result<Catalog, Error> {
    let url = download::url(&loader.url, &request);
    let (window, name) = (window().ok_or_else(|| no_browser(&url))?, public_name(&url));
    let failed = |error: JsValue| js_error(&name, &error);
    loader.waits.check(&url, Date::now() / 1000.0)?;
    let (options, headers) = (RequestInit::new(), Headers::new().map_err(failed)?);
    loader.headers.iter().try_for_each(|(name, value)| headers.append(name, value)).map_err(failed)?;
    options.set_headers(&headers);
    options.set_cache(if request.is_repeat { RequestCache::NoCache } else { RequestCache::Default });
    options.set_signal(Some(&AbortSignal::timeout_with_u32(download::TIMEOUT.as_millis() as u32)));
    let response: Response =
        JsFuture::from(window.fetch_with_str_and_init(&url, &options)).await.map_err(failed)?.unchecked_into();
    // A script can see only the final URL of a series of redirects.
    if response.url().starts_with("http:") && url.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("https:")) {
        return Err(Error::new(ErrorKind::Io, &name, download::HTTPS_TO_HTTP));
    }
    let header = |name| response.headers().get(name).ok().flatten().unwrap_or_default();
    if response.status() != 200 {
        let parse_date = |date: &str| Some(Date::parse(date) / 1000.0).filter(|time| time.is_finite());
        loader.waits.note(&url, &header("retry-after"), Date::now() / 1000.0, parse_date);
        return Err(Error::new(ErrorKind::Io, &name, format_args!("the server answered {}", response.status())));
    }
    if header("content-length").parse::<u64>().is_ok_and(|length| length > MAX_CATALOG_BYTES as u64) {
        return Err(too_large(&name, MAX_CATALOG_BYTES));
    }
    let body = Uint8Array::new(&JsFuture::from(response.array_buffer().map_err(failed)?).await.map_err(failed)?);
    if body.length() as usize > MAX_CATALOG_BYTES {
        return Err(too_large(&name, MAX_CATALOG_BYTES));
    }
    read_reply(&name, &header("content-type"), &body.to_vec(), &request)
}
