//! What the HTTP and browser loaders share: their URLs, and telling a catalog from an error page.

use std::path::Path;
use std::time::Duration;

use phrasal_catalog::Format;

use crate::catalog::Catalog;
use crate::diagnostic::{Error, ErrorKind};
use crate::live::Request;

pub(super) const TIMEOUT: Duration = Duration::from_secs(30);

/// What stands for the main catalog in a URL that names a namespace.
const MAIN_NAMESPACE: &str = "messages";

/// The keys that say "error" in a JSON reply, and those that come with them.
const ERROR_KEYS: [&str; 7] = ["error", "errors", "errorMessage", "message", "msg", "detail", "status"];
const COMPANION_KEYS: [&str; 13] = [
    "code",
    "statusCode",
    "errorCode",
    "title",
    "type",
    "instance",
    "path",
    "timestamp",
    "success",
    "ok",
    "data",
    "requestId",
    "documentation_url",
];

pub(super) fn url(template: &str, request: &Request) -> String {
    template.replace("{locale}", request.locale()).replace("{namespace}", request.namespace().unwrap_or(MAIN_NAMESPACE))
}

/// The URL without its query and its user's name, which may hold secrets that a log should not.
pub(super) fn public_name(url: &str) -> String {
    let url = url.split(['?', '#']).next().unwrap_or(url);
    match url.split_once("://") {
        Some((scheme, rest)) => format!(
            "{scheme}://{}",
            rest.split_once('@').filter(|(user, _)| !user.contains('/')).map_or(rest, |(_, host)| host)
        ),
        None => url.to_owned(),
    }
}

pub(super) fn too_large(name: &str, limit: usize) -> Error {
    Error::new(ErrorKind::TooLarge, name, format!("the reply is larger than {limit} bytes"))
}

/// Reads a reply as PO if its name ends in `.po`, and else as JSON.
pub(super) fn read_reply(name: &str, body: &[u8]) -> Result<Catalog, Error> {
    let catalog = Catalog::from_bytes(name, body, &*Format::of(Path::new(name)).unwrap_or(Format::Json))?;
    // `{"error": "not found"}` is a well-formed catalog, and would push the last good one out.
    let roots = || catalog.0.keys().map(|key| key.split('.').next().unwrap_or(key));
    let is_error = roots().any(|root| ERROR_KEYS.contains(&root))
        && roots().all(|root| ERROR_KEYS.contains(&root) || COMPANION_KEYS.contains(&root));
    if is_error || body.trim_ascii().is_empty() {
        return Err(Error::new(ErrorKind::Syntax, name, "the reply is empty or an error message, and no catalog"));
    }
    Ok(catalog)
}
