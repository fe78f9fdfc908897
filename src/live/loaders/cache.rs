//! The file that keeps a download between runs. `docs/running.md` has its format.

use std::path::{Path, PathBuf};
use std::{fs, io};

use phrasal_catalog::MAX_CATALOG_BYTES;
use ureq::http::HeaderValue;

use super::download::format_of;
use crate::catalog::Catalog;
use crate::diagnostic::{Error, ErrorKind};
use crate::live::files;

const VERSION_1: &str = "phrasal-cache 1";
const VERSION_2: &str = "phrasal-cache 2";

/// The headers of a reply that are kept with it. Each is empty if the reply had none.
#[derive(Clone, Default)]
pub(super) struct Headers {
    pub(super) etag: String,
    pub(super) last_modified: String,
    pub(super) content_type: String,
}

/// The FNV-1a hash of a URL. The file stores the hash because the URL may contain a secret.
fn digest(url: &str) -> String {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", url.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

pub(super) fn write(path: &Path, url: &str, headers: &Headers, body: &[u8]) -> Result<(), Error> {
    let Headers { etag, last_modified, content_type } = headers;
    let head = format!("{VERSION_2}\n{}\n{etag}\n{last_modified}\n{content_type}\n{}\n", digest(url), body.len());
    files::replace(path, &[head.as_bytes(), body])
}

/// The cached catalog, with its headers if it is known to have come from `url`.
pub(super) fn read(path: &Path, url: &str, name: &str, tag: &str) -> Result<Option<(Catalog, Headers)>, Error> {
    const HEAD_ROOM: usize = 256 * 1024;
    let bytes = match files::read_up_to(path, MAX_CATALOG_BYTES + HEAD_ROOM) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        read => read.map_err(|error| Error::io(path, error))?,
    };
    let damaged = || Error::new(ErrorKind::Io, path.display(), "the cache is damaged, and is ignored");
    parse(&bytes, url, name, tag).map(Some).ok_or_else(damaged)
}

fn parse(bytes: &[u8], url: &str, name: &str, tag: &str) -> Option<(Catalog, Headers)> {
    let line_count = if bytes.starts_with(VERSION_1.as_bytes()) { 3 } else { 6 };
    let mut pieces: Vec<&[u8]> = bytes.splitn(line_count + 1, |byte| *byte == b'\n').collect();
    let body = pieces.pop()?;
    let as_header = |line| std::str::from_utf8(line).ok().filter(|line| HeaderValue::from_str(line).is_ok());
    let lines: Vec<&str> = pieces.into_iter().map(as_header).collect::<Option<_>>()?;
    let (content_type, headers) = match *lines.as_slice() {
        // Version 1 does not say which URL the ETag belongs to, so the ETag is ignored.
        [VERSION_1, _etag, _length] => ("", Headers::default()),
        [VERSION_2, source, etag, last_modified, content_type, _length] => {
            let headers =
                Headers { etag: etag.into(), last_modified: last_modified.into(), content_type: content_type.into() };
            (content_type, if source == digest(url) { headers } else { Headers::default() })
        }
        _ => return None,
    };
    // The URL may have had another extension when the file was written.
    let mut formats = [format_of(name, content_type)].into_iter().chain(phrasal_catalog::Format::ALL);
    let catalog = formats.find_map(|format| Catalog::from_bytes(name, tag, body, &*format).ok())?;
    (lines.last()?.parse() == Ok(body.len())).then_some((catalog, headers))
}

/// The temporary files that unfinished writes of this cache have left.
pub(super) fn unfinished_writes(path: &Path) -> Vec<PathBuf> {
    let prefix = files::unfinished_prefix(path);
    let siblings = path.parent().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
    siblings
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(&prefix))
        .map(|entry| entry.path())
        .collect()
}
