//! Where a redirect leads, and whether the caller's headers go there.
//!
//! ureq can follow redirects itself, but it drops `Authorization` on the same origin, sends other secret
//! headers to any origin, and goes from HTTPS to HTTP.

use std::fmt::Write;

use ureq::http::uri::Scheme;
use ureq::http::{Response, StatusCode, Uri, header};

use super::download::{HTTPS_TO_HTTP, public_name};

const MAX_REDIRECTS: usize = 10;

/// One request of a download.
pub(super) struct Target {
    pub(super) uri: Uri,
    /// Once this is true, the caller's headers are not sent again, since the other origin chooses every later URL.
    pub(super) has_left_origin: bool,
    redirects: usize,
}

impl Target {
    pub(super) fn new(uri: Uri) -> Self {
        Self { uri, has_left_origin: false, redirects: 0 }
    }

    pub(super) fn is_https(&self) -> bool {
        self.uri.scheme() == Some(&Scheme::HTTPS)
    }

    /// The request that follows a redirect, or why the redirect is refused.
    pub(super) fn follow(&self, location: &[u8]) -> Result<Self, String> {
        if self.redirects == MAX_REDIRECTS {
            return Err(format!("the server redirected more than {MAX_REDIRECTS} times"));
        }
        let location = percent_encoded(location);
        let uri = resolve(&self.uri, &location).ok_or_else(|| {
            format!("the server redirected to `{}`, which is not an HTTP or HTTPS URL", public_name(&location))
        })?;
        let is_same_origin = origin(&uri) == origin(&self.uri);
        let mut parts = uri.into_parts();
        // A user name and password in the URL are sent as a header, so they too are kept on the same origin.
        if is_same_origin && !parts.authority.as_ref().is_some_and(|authority| authority.as_str().contains('@')) {
            parts.authority = self.uri.authority().cloned();
        }
        let next = Self {
            uri: Uri::from_parts(parts).map_err(|error| error.to_string())?,
            has_left_origin: self.has_left_origin || !is_same_origin,
            redirects: self.redirects + 1,
        };
        if self.is_https() && !next.is_https() { Err(HTTPS_TO_HTTP.into()) } else { Ok(next) }
    }
}

/// The `Location` of a reply that is a redirect.
pub(super) fn location<B>(reply: &Response<B>) -> Option<&[u8]> {
    let is_redirect = reply.status().is_redirection() && reply.status() != StatusCode::NOT_MODIFIED;
    reply.headers().get(header::LOCATION).filter(|_| is_redirect).map(|value| value.as_bytes())
}

/// The scheme, host and port, if the URL is one that can be requested.
fn origin(uri: &Uri) -> Option<(&str, String, u16)> {
    let scheme = uri.scheme_str()?;
    let default_port = match scheme {
        "http" => 80,
        "https" => 443,
        _ => return None,
    };
    let host = uri.host().filter(|host| !host.is_empty())?;
    Some((scheme, host.to_ascii_lowercase(), uri.port_u16().unwrap_or(default_port)))
}

/// Servers send spaces and UTF-8 in a `Location`, and browsers accept them.
fn percent_encoded(location: &[u8]) -> String {
    let mut text = String::new();
    for byte in location.trim_ascii() {
        if byte.is_ascii_graphic() && !b"\"<>`".contains(byte) {
            text.push(char::from(*byte));
        } else {
            _ = write!(text, "%{byte:02X}");
        }
    }
    text
}

/// Resolves a reference as section 5.2 of RFC 3986 does.
fn resolve(base: &Uri, reference: &str) -> Option<Uri> {
    let (reference, _fragment) = split_before(reference, '#');
    let (reference, mut query) = split_before(reference, '?');
    let (scheme, rest) = match reference.split_once(':') {
        Some((scheme, rest)) if !scheme.contains('/') => (scheme, rest.starts_with("//").then_some(rest)?),
        _ => (base.scheme_str()?, reference),
    };
    let base_query = base.query().map(|query| format!("?{query}")).unwrap_or_default();
    let (authority, path) = match rest.strip_prefix("//") {
        Some(rest) => {
            let (authority, path) = split_before(rest, '/');
            (authority, path.to_owned())
        }
        None if rest.is_empty() => {
            query = if query.is_empty() { &base_query } else { query };
            (base.authority()?.as_str(), base.path().to_owned())
        }
        None if rest.starts_with('/') => (base.authority()?.as_str(), rest.to_owned()),
        None => (base.authority()?.as_str(), format!("{}/{rest}", base.path().rsplit_once('/')?.0)),
    };
    let uri = format!("{scheme}://{authority}{}{query}", without_dot_segments(&path)).parse().ok()?;
    origin(&uri).is_some().then_some(uri)
}

fn split_before(text: &str, mark: char) -> (&str, &str) {
    text.split_at(text.find(mark).unwrap_or(text.len()))
}

fn without_dot_segments(path: &str) -> String {
    let mut segments = Vec::new();
    for segment in path.split('/').skip(1) {
        match segment {
            "." => {}
            ".." => _ = segments.pop(),
            _ => segments.push(segment),
        }
    }
    if path.ends_with("/.") || path.ends_with("/..") {
        segments.push("");
    }
    format!("/{}", segments.join("/"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_origin_is_a_scheme_a_host_and_a_port() {
        for (from, to, has_left) in [
            ("https://a.test/x", "HTTPS://A.test:443/y", false),
            ("http://a.test:80", "y", false),
            ("http://[::1]/x", "//[::1]:80", false),
            ("http://a.test/x", "https://a.test/x", true),
            ("https://a.test/x", "//a.test:444/x", true),
            ("https://a.test/x", "//cdn.a.test/x", true),
            ("https://a.test/x", "//a.test@b.test/x", true),
        ] {
            let next = Target::new(from.parse().unwrap()).follow(to.as_bytes()).unwrap();
            assert_eq!(next.has_left_origin, has_left, "{to}");
        }
    }
}
