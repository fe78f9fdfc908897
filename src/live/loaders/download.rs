//! What the HTTP and browser loaders share.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use phrasal_catalog::Format;

use super::judge;
use crate::catalog::Catalog;
use crate::diagnostic::{Error, ErrorKind};
use crate::live::{Request, lock};

pub(super) const TIMEOUT: Duration = Duration::from_secs(30);

pub(super) const HTTPS_TO_HTTP: &str = "the server redirected from HTTPS to HTTP, which is not secure";

/// The value of `{namespace}` in the URL of the main catalog.
const MAIN_NAMESPACE: &str = "messages";

/// The longest wait that a server may ask for, in seconds.
const MAX_WAIT: f64 = 24.0 * 3600.0;

pub(super) fn url(template: &str, request: &Request) -> String {
    template.replace("{locale}", request.locale()).replace("{namespace}", request.namespace().unwrap_or(MAIN_NAMESPACE))
}

/// The URL without its query, user name and password. Those may contain secrets, which must not be logged.
pub(super) fn public_name(url: &str) -> String {
    let url = url.split(['?', '#']).next().unwrap_or(url);
    match url.split_once("://") {
        Some((scheme, rest)) => {
            // A password may contain `@`, so the host starts after the last one before the path.
            let authority = rest.split('/').next().unwrap_or(rest);
            format!("{scheme}://{}", &rest[authority.rfind('@').map_or(0, |at| at + 1)..])
        }
        None => url.to_owned(),
    }
}

pub(super) fn too_large(name: &str, limit: usize) -> Error {
    Error::new(ErrorKind::TooLarge, name, format!("the reply is larger than {limit} bytes"))
}

fn media_type(content_type: &str) -> String {
    content_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase()
}

/// The format that the URL's extension or else the content type names. The default is JSON.
pub(super) fn format_of(name: &str, content_type: &str) -> Format {
    let media_type = media_type(content_type);
    let declared = Format::ALL.into_iter().find(|format| format.media_types().contains(&media_type.as_str()));
    // Servers often label unknown files as JSON, so only a content type other than JSON overrides the extension.
    declared.filter(|format| *format != Format::Json).or(Format::of(Path::new(name))).unwrap_or(Format::Json)
}

/// Reads a reply. Fails if the reply is not a new version of the requested catalog.
pub(super) fn read_reply(name: &str, content_type: &str, body: &[u8], request: &Request) -> Result<Catalog, Error> {
    let refusal = |cause| Error::new(ErrorKind::Syntax, name, cause);
    if media_type(content_type) == "application/problem+json" {
        return Err(refusal("the reply is an error message, not a catalog"));
    }
    let catalog = Catalog::from_bytes(name, request.locale(), body, &*format_of(name, content_type))?;
    if body.trim_ascii().is_empty() {
        return Err(refusal("the reply is empty"));
    }
    match &request.known.0 {
        (Some(last_good), bundled) if !judge::may_replace(&catalog, body, last_good, bundled) => Err(refusal(
            "the reply has too little in common with the last good catalog, so it is empty or an error message",
        )),
        _ => Ok(catalog),
    }
}

/// For each URL, the time until which its server wants no requests. Times are seconds since 1970.
#[derive(Clone, Debug, Default)]
pub(super) struct Waits(Arc<Mutex<BTreeMap<String, f64>>>);

impl Waits {
    /// Fails while the server's `Retry-After` lasts.
    pub(super) fn check(&self, url: &str, now: f64) -> Result<(), Error> {
        match lock(&self.0).get(url).map(|until| (until - now).ceil()).filter(|left| *left > 0.0) {
            Some(left) => {
                let cause = format!("the server asked not to be called for another {} s", left as u64);
                Err(Error::new(ErrorKind::Io, public_name(url), cause))
            }
            None => Ok(()),
        }
    }

    /// Records a `Retry-After` header, which is a number of seconds or a date.
    pub(super) fn note(&self, url: &str, header: &str, now: f64, parse_date: impl FnOnce(&str) -> Option<f64>) {
        let until =
            header.trim().parse::<u64>().ok().map(|seconds| now + seconds as f64).or_else(|| parse_date(header));
        lock(&self.0).extend(until.map(|until| (url.to_owned(), until.min(now + MAX_WAIT))));
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_public_name_has_no_part_of_a_password() {
        assert_eq!(super::public_name("https://ada:p@ss@host/sr@latin.po?key=1"), "https://host/sr@latin.po");
        assert_eq!(super::public_name("https://host/sr@latin.po"), "https://host/sr@latin.po");
    }
}
