//! Updates over the air.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{fmt, fs, io};

use phrasal_catalog::MAX_CATALOG_BYTES;

use super::download::{self, public_name, read_reply, too_large};
use crate::catalog::Catalog;
use crate::diagnostic::{Error, ErrorKind};
use crate::live::files::{self, io_error};
use crate::live::{BoxFuture, Loader, Request, lock};

/// A cache file's first line, which has its format's version. Then come the ETag's line, the length's, and the body.
const CACHE_HEADER: &str = "phrasal-cache 1";

/// Downloads catalogs, revalidates them by ETag, and keeps the last good ones on disk.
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
    /// The last good reply for each URL.
    known: Arc<Mutex<BTreeMap<String, Reply>>>,
}

#[derive(Clone)]
struct Reply {
    /// Empty if there was none.
    etag: String,
    catalog: Catalog,
}

impl HttpLoader {
    /// `url` holds `{locale}`, and perhaps `{namespace}`, which is `messages` for the main catalog.
    /// A URL that ends in `.po` is read as PO, and any other as JSON.
    pub fn new(url: impl Into<String>) -> Self {
        Self {
            url: url.into(),
            cache_dir: None,
            timeout: download::TIMEOUT,
            max_bytes: MAX_CATALOG_BYTES,
            known: Arc::default(),
        }
    }

    /// Keeps downloads in this folder, so that the next start has them at once.
    pub fn cache_dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.cache_dir = Some(path.into());
        self
    }

    /// Limits the time of a whole download. The default is 30 seconds.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout;
        self
    }

    /// Limits a catalog's size after decompression. The default, and the most, is 64 MiB.
    pub fn max_bytes(mut self, max_bytes: usize) -> Self {
        self.max_bytes = max_bytes.min(MAX_CATALOG_BYTES);
        self
    }

    fn cache_path(&self, request: &Request) -> Option<PathBuf> {
        let namespace = request.namespace().map(|name| format!(".{name}")).unwrap_or_default();
        Some(self.cache_dir.as_ref()?.join(format!("{}{namespace}.cache", request.locale())))
    }

    fn download(&self, request: &Request) -> Result<Catalog, Error> {
        let url = download::url(&self.url, request);
        let name = public_name(&url);
        let failed = |cause: &dyn fmt::Display| Error::new(ErrorKind::Io, &name, cause);
        let known = lock(&self.known).get(&url).filter(|reply| !reply.etag.is_empty()).cloned();
        let mut get = ureq::get(&url).config().timeout_global(Some(self.timeout)).http_status_as_error(false).build();
        if let Some(reply) = &known {
            get = get.header("If-None-Match", &reply.etag);
        }
        let mut response = get.call().map_err(|error| failed(&error))?;
        match (response.status().as_u16(), known) {
            (200, _) => {}
            (304, Some(reply)) => return Ok(reply.catalog),
            _ => return Err(failed(&format_args!("the server answered {}", response.status()))),
        }
        if response.body().content_length().is_some_and(|length| length > self.max_bytes as u64) {
            return Err(too_large(&name, self.max_bytes));
        }
        let mut body = Vec::new();
        response
            .body_mut()
            .as_reader()
            .take(self.max_bytes as u64 + 1)
            .read_to_end(&mut body)
            .map_err(|error| failed(&error))?;
        if body.len() > self.max_bytes {
            return Err(too_large(&name, self.max_bytes));
        }
        let catalog = read_reply(&name, &body)?;
        let etag = response.headers().get("etag").and_then(|etag| etag.to_str().ok()).unwrap_or_default().to_owned();
        let header = format!("{CACHE_HEADER}\n{etag}\n{}\n", body.len());
        if let Some(Err(error)) =
            self.cache_path(request).map(|path| files::replace(&path, &[header.as_bytes(), &body]))
        {
            request.report(error);
        }
        lock(&self.known).insert(url, Reply { etag, catalog: catalog.clone() });
        Ok(catalog)
    }
}

impl Loader for HttpLoader {
    fn load(&self, request: Request) -> BoxFuture<Result<Catalog, Error>> {
        let (sender, result) = futures_channel::oneshot::channel();
        let (loader, name) = (self.clone(), public_name(&download::url(&self.url, &request)));
        // If there is no thread to be had, the sender is dropped and the load fails.
        _ = std::thread::Builder::new()
            .name("phrasal-http".into())
            .spawn(move || sender.send(loader.download(&request)));
        Box::pin(async move {
            result.await.unwrap_or_else(|_| Err(Error::new(ErrorKind::Io, name, "the download's thread failed")))
        })
    }

    fn cached(&self, request: &Request) -> Option<Catalog> {
        let (path, url) = (self.cache_path(request)?, download::url(&self.url, request));
        for leftover in unfinished_writes(&path) {
            _ = fs::remove_file(&leftover);
            request.report(io_error(&leftover, "an earlier write of the cache did not finish"));
        }
        let reply = read_cache(&path, &public_name(&url)).inspect_err(|error| request.report(error.clone())).ok()??;
        lock(&self.known).insert(url, reply.clone());
        Some(reply.catalog)
    }
}

fn unfinished_writes(path: &Path) -> Vec<PathBuf> {
    let prefix = files::unfinished_prefix(path);
    let siblings = path.parent().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
    siblings
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(&prefix))
        .map(|entry| entry.path())
        .collect()
}

fn read_cache(path: &Path, name: &str) -> Result<Option<Reply>, Error> {
    const HEADER_ROOM: usize = 128 * 1024;
    let bytes = match files::read_up_to(path, MAX_CATALOG_BYTES + HEADER_ROOM) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        read => read.map_err(|error| io_error(path, error))?,
    };
    let reply = match bytes.splitn(4, |byte| *byte == b'\n').collect::<Vec<_>>().as_slice() {
        [header, etag, length, body]
            if *header == CACHE_HEADER.as_bytes() && *length == body.len().to_string().as_bytes() =>
        {
            let etag = str::from_utf8(etag).ok().filter(|etag| ureq::http::HeaderValue::from_str(etag).is_ok());
            etag.zip(read_reply(name, body).ok()).map(|(etag, catalog)| Reply { etag: etag.to_owned(), catalog })
        }
        _ => None,
    };
    reply.map(Some).ok_or_else(|| io_error(path, "the cache is damaged, and is ignored"))
}

impl fmt::Debug for HttpLoader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HttpLoader")
            .field("url", &public_name(&self.url))
            .field("cache_dir", &self.cache_dir)
            .finish_non_exhaustive()
    }
}
