//! Downloads catalogs over HTTP.

use std::collections::BTreeMap;
use std::io::Read;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};
use std::{fmt, fs};

use phrasal_catalog::MAX_CATALOG_BYTES;
use ureq::Body;
use ureq::http::uri::InvalidUri;
use ureq::http::{HeaderName, HeaderValue, Response};
use ureq::tls::TlsConfig;

use super::cache::{self, Headers};
use super::download::{self, Waits, public_name, read_reply, too_large};
use super::redirect::{self, Target};
use super::tls;
use crate::catalog::Catalog;
use crate::diagnostic::{Error, ErrorKind};
use crate::live::{BoxFuture, Loader, Request, lock};

/// Downloads catalogs, revalidates them by ETag or date, and keeps the last good ones on disk.
///
/// It needs no async runtime: each download gets a thread.
///
/// ```no_run
/// use phrasal::live::{HttpLoader, Live};
///
/// let loader = HttpLoader::new("https://example.com/locales/{locale}.json").cache_dir("cache/locales");
/// let live = Live::builder(phrasal::embed!("locales")).loader(loader, ["de", "fr", "uk"]).build();
/// ```
#[derive(Clone)]
#[must_use]
pub struct HttpLoader {
    url: String,
    cache_dir: Option<PathBuf>,
    timeout: Duration,
    max_bytes: usize,
    headers: Vec<(String, String)>,
    /// The last good reply for each URL.
    known: Arc<Mutex<BTreeMap<String, (Catalog, Headers)>>>,
    waits: Waits,
    tls: Arc<OnceLock<AssertUnwindSafe<TlsConfig>>>,
}

impl HttpLoader {
    /// `url` contains `{locale}`, and may contain `{namespace}`, which is `messages` for the main catalog.
    /// A reply is read as PO if the URL ends in `.po` or its content type is gettext's, and otherwise as JSON.
    pub fn new(url: impl Into<String>) -> Self {
        Self {
            url: url.into(),
            cache_dir: None,
            timeout: download::TIMEOUT,
            max_bytes: MAX_CATALOG_BYTES,
            headers: Vec::new(),
            known: Arc::default(),
            waits: Waits::default(),
            tls: Arc::default(),
        }
    }

    /// Keeps downloads in this folder, so that the next start has them at once.
    pub fn cache_dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.cache_dir = Some(path.into());
        self
    }

    /// Sends a header with each request, such as `Authorization`. An invalid name or value fails each load.
    ///
    /// The header follows a redirect to the same scheme, host and port, and is dropped on any other redirect.
    pub fn header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.headers.push((name.into(), value.into()));
        self
    }

    /// Limits the time of a whole download, with its redirects. The default is 30 seconds.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout;
        self
    }

    /// Limits a catalog's size after decompression. The default is 64 MiB, which is also the maximum.
    pub fn max_bytes(mut self, max_bytes: usize) -> Self {
        self.max_bytes = max_bytes.min(MAX_CATALOG_BYTES);
        self
    }

    fn cache_path(&self, request: &Request) -> Option<PathBuf> {
        let namespace = request.namespace().map(|name| format!(".{name}")).unwrap_or_default();
        Some(self.cache_dir.as_ref()?.join(format!("{}{namespace}.cache", request.locale())))
    }

    /// Requests `url` and follows its redirects.
    fn get(&self, url: &str, known: Option<&Headers>) -> Result<Response<Body>, Error> {
        let (name, start) = (public_name(url), Instant::now());
        let mut target =
            Target::new(url.parse().map_err(|error: InvalidUri| Error::caused_by(ErrorKind::Io, &name, error))?);
        loop {
            let reply = self.send(&target, known, self.timeout.saturating_sub(start.elapsed()), &name)?;
            let Some(location) = redirect::location(&reply) else { return Ok(reply) };
            target = target.follow(location).map_err(|cause| Error::new(ErrorKind::Io, &name, cause))?;
        }
    }

    fn send(
        &self,
        target: &Target,
        known: Option<&Headers>,
        timeout: Duration,
        name: &str,
    ) -> Result<Response<Body>, Error> {
        if target.is_https() && !tls::is_available() {
            let cause = "on this processor HTTPS needs the application to install a rustls `CryptoProvider`";
            return Err(Error::new(ErrorKind::Io, name, cause));
        }
        let config = ureq::Agent::config_builder()
            .tls_config(self.tls.get_or_init(|| AssertUnwindSafe(tls::config())).0.clone())
            .max_redirects(0)
            .timeout_global(Some(timeout))
            .http_status_as_error(false);
        let mut get = config.build().new_agent().get(&target.uri);
        for (header, value) in self.headers.iter().filter(|_| !target.has_left_origin) {
            let Some((header, mut value)) = HeaderName::try_from(header).ok().zip(HeaderValue::try_from(value).ok())
            else {
                return Err(Error::new(
                    ErrorKind::Name,
                    name,
                    format_args!("the header `{header}` has an invalid name or value"),
                ));
            };
            value.set_sensitive(true);
            get = get.header(header, value);
        }
        match known {
            Some(Headers { etag, .. }) if !etag.is_empty() => get = get.header("If-None-Match", etag),
            Some(Headers { last_modified, .. }) if !last_modified.is_empty() => {
                get = get.header("If-Modified-Since", last_modified)
            }
            _ => {}
        }
        get.call().map_err(|error| Error::caused_by(ErrorKind::Io, name, error))
    }

    fn read_body(&self, body: &mut Body, name: &str) -> Result<Vec<u8>, Error> {
        if body.content_length().is_some_and(|length| length > self.max_bytes as u64) {
            return Err(too_large(name, self.max_bytes));
        }
        let mut bytes = Vec::new();
        let read = body.as_reader().take(self.max_bytes as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|error| Error::caused_by(ErrorKind::Io, name, error))?;
        if bytes.len() > self.max_bytes { Err(too_large(name, self.max_bytes)) } else { Ok(bytes) }
    }

    fn download(&self, request: &Request) -> Result<Catalog, Error> {
        let url = download::url(&self.url, request);
        let name = public_name(&url);
        self.waits.check(&url, seconds(SystemTime::now()))?;
        let known = lock(&self.known).get(&url).cloned();
        let (head, mut body) = self.get(&url, known.as_ref().map(|(_, headers)| headers))?.into_parts();
        let header = |name| head.headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default().to_owned();
        match (head.status.as_u16(), known) {
            (200, _) => {}
            (304, Some((catalog, _))) => return Ok(catalog),
            _ => {
                let parse_date = |date: &str| httpdate::parse_http_date(date).ok().map(seconds);
                self.waits.note(&url, &header("retry-after"), seconds(SystemTime::now()), parse_date);
                return Err(Error::new(ErrorKind::Io, name, format_args!("the server answered {}", head.status)));
            }
        }
        let body = self.read_body(&mut body, &name)?;
        let headers = Headers {
            etag: header("etag"),
            last_modified: header("last-modified"),
            content_type: header("content-type"),
        };
        let catalog = read_reply(&name, &headers.content_type, &body, request)?;
        if let Some(Err(error)) = self.cache_path(request).map(|path| cache::write(&path, &url, &headers, &body)) {
            request.report(error);
        }
        lock(&self.known).insert(url, (catalog.clone(), headers));
        Ok(catalog)
    }
}

fn seconds(time: SystemTime) -> f64 {
    time.duration_since(UNIX_EPOCH).unwrap_or_default().as_secs_f64()
}

impl Loader for HttpLoader {
    fn load(&self, request: Request) -> BoxFuture<Result<Catalog, Error>> {
        let (sender, result) = futures_channel::oneshot::channel();
        let (loader, name) = (self.clone(), public_name(&download::url(&self.url, &request)));
        // If no thread can be started, the sender is dropped and the load fails.
        _ = std::thread::Builder::new()
            .name("phrasal-http".into())
            .spawn(move || sender.send(loader.download(&request)));
        Box::pin(async move {
            result.await.unwrap_or_else(|_| Err(Error::new(ErrorKind::Io, name, "the download's thread failed")))
        })
    }

    fn cached(&self, request: &Request) -> Option<Catalog> {
        let (path, url) = (self.cache_path(request)?, download::url(&self.url, request));
        for leftover in cache::unfinished_writes(&path) {
            _ = fs::remove_file(&leftover);
            request.report(Error::new(
                ErrorKind::Io,
                leftover.display(),
                "an earlier write of the cache did not finish",
            ));
        }
        let read = cache::read(&path, &url, &public_name(&url), request.locale());
        let (catalog, headers) = read.inspect_err(|error| request.report(error.clone())).ok()??;
        lock(&self.known).insert(url, (catalog.clone(), headers));
        Some(catalog)
    }
}

impl fmt::Debug for HttpLoader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HttpLoader")
            .field("url", &public_name(&self.url))
            .field("cache_dir", &self.cache_dir)
            .finish_non_exhaustive()
    }
}
