//! The URL that requests are sent to, and the optional API key.

use std::net::IpAddr;

use anyhow::{Context, Result, ensure};
use ureq::http::Uri;

/// The environment variable that has the server's key.
pub const KEY_VARIABLE: &str = "PHRASAL_API_KEY";
const PATH: &str = "/chat/completions";
/// Local servers accept any key, such as `x` or `none`. A key shorter than this is not a secret, and may appear in
/// ordinary text.
const SHORTEST_SECRET: usize = 8;

pub struct Endpoint {
    pub uri: Uri,
    pub key: Option<String>,
    pub is_loopback: bool,
}

impl Endpoint {
    /// The errors never show the URL, because it may contain a secret.
    pub fn new(url: &str, key: Option<String>) -> Result<Self> {
        let (base, query) = url.split_at(url.find('?').unwrap_or(url.len()));
        let base = base.trim_end_matches('/').trim_end_matches(PATH);
        let uri = format!("{base}{PATH}{query}").parse::<Uri>().ok();
        let uri = uri.filter(|uri| matches!(uri.scheme_str(), Some("http" | "https")) && !url.contains('#'));
        let uri = uri.context("--endpoint is not an http or https URL, such as http://localhost:11434/v1")?;
        let has_user = uri.authority().is_some_and(|authority| authority.as_str().contains('@'));
        ensure!(!has_user, "--endpoint has a user name or password in it; put the key in {KEY_VARIABLE}");
        let host = uri.host().unwrap_or_default().trim_matches(['[', ']']);
        let is_loopback =
            host.eq_ignore_ascii_case("localhost") || host.parse::<IpAddr>().is_ok_and(|it| it.is_loopback());
        let key = key.map(|key| key.trim().to_owned()).filter(|key| !key.is_empty());
        if let Some(key) = &key {
            ensure!(
                key.bytes().all(|byte| byte.is_ascii_graphic()),
                "{KEY_VARIABLE} has a space, or a character that is not ASCII"
            );
            ensure!(
                is_loopback || uri.scheme_str() == Some("https"),
                "plain http would show {KEY_VARIABLE} to the network; use https, or unset the variable"
            );
        }
        Ok(Self { uri, key, is_loopback })
    }

    pub fn has_key(&self, text: &str) -> bool {
        self.key.as_ref().is_some_and(|key| key.len() >= SHORTEST_SECRET && text.contains(key))
    }

    /// Replaces the key in text from the server, so that the text is safe to show.
    pub fn without_key(&self, text: &str) -> String {
        self.key
            .as_ref()
            .filter(|key| key.len() >= SHORTEST_SECRET / 2)
            .map_or(text.to_owned(), |key| text.replace(key, "[key]"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_goes_over_plain_http_only_to_loopback() {
        let accepts = |url, key: &str| Endpoint::new(url, Some(key.to_owned())).is_ok();
        for url in ["http://localhost:1/v1", "http://127.8.0.1", "http://[::1]:1/v1/", "https://example.com/v1"] {
            assert!(accepts(url, "k"), "{url}");
        }
        for url in [
            "http://example.com",
            "http://localhost.example.com",
            "http://127.0.0.1@example.com",
            "ftp://localhost",
            "localhost",
        ] {
            assert!(!accepts(url, "k"), "{url}");
        }
        assert!(accepts("http://example.com", "") && !accepts("https://example.com", "a\nb"));
        let uri = Endpoint::new("https://example.com/v1/chat/completions?v=2", None).unwrap().uri;
        assert_eq!(uri, "https://example.com/v1/chat/completions?v=2");
    }
}
