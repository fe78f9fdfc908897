//! Where a request's locale comes from.

use std::borrow::Cow;
use std::sync::Arc;

use http::header::{ACCEPT_LANGUAGE, COOKIE};
use http::{HeaderMap, Uri};
use phrasal::live::Live;
use phrasal::{I18n, Translator};

use crate::LocaleService;

/// Longer than any tag that a link or cookie has reason to hold.
const MAX_TAG_BYTES: usize = 64;

/// Picks each request's locale, makes its translator current for the handler, and sets `Content-Language` and `Vary`.
///
/// The sources that are turned on are tried in this order: path, query, cookie, Accept-Language. One
/// that names no available language is passed over.
#[derive(Clone, Debug)]
#[must_use]
pub struct LocaleLayer {
    catalogs: Catalogs,
    path: bool,
    query: Option<String>,
    cookie: Option<String>,
    accept_language: bool,
}

#[derive(Clone, Debug)]
enum Catalogs {
    Fixed(I18n),
    Live(Live),
}

impl LocaleLayer {
    /// Serves these catalogs, by Accept-Language alone until more is turned on.
    pub fn new(i18n: I18n) -> Self {
        Self::serving(Catalogs::Fixed(i18n))
    }

    /// Serves catalogs that may be replaced. A request keeps those that it started with.
    pub fn live(live: Live) -> Self {
        Self::serving(Catalogs::Live(live))
    }

    fn serving(catalogs: Catalogs) -> Self {
        Self { catalogs, path: false, query: None, cookie: None, accept_language: true }
    }

    /// Reads the path's first segment, as in `/fr/about`. The path is not rewritten: route it as `/{lang}/about`.
    pub fn path_prefix(mut self) -> Self {
        self.path = true;
        self
    }

    /// Reads this query parameter.
    pub fn query(mut self, name: impl Into<String>) -> Self {
        self.query = Some(name.into());
        self
    }

    /// Reads this cookie.
    pub fn cookie(mut self, name: impl Into<String>) -> Self {
        self.cookie = Some(name.into());
        self
    }

    /// Leaves Accept-Language unread, so that only the other sources choose.
    pub fn ignore_accept_language(mut self) -> Self {
        self.accept_language = false;
        self
    }

    pub(crate) fn translator(&self, uri: &Uri, headers: &HeaderMap) -> Translator {
        let i18n = match &self.catalogs {
            Catalogs::Fixed(i18n) => Cow::Borrowed(i18n),
            Catalogs::Live(live) => Cow::Owned(live.i18n()),
        };
        // Another cookie in the same header may be any bytes at all.
        let cookies = headers.get_all(COOKIE).iter().flat_map(|header| header.as_bytes().split(|byte| *byte == b';'));
        let named = [
            uri.path().split('/').nth(1).filter(|_| self.path),
            self.query.as_deref().and_then(|name| value_of(name, uri.query()?.split('&'))),
            self.cookie
                .as_deref()
                .and_then(|name| value_of(name, cookies.filter_map(|pair| str::from_utf8(pair).ok()))),
        ];
        let mut translators = named.into_iter().flatten().filter(|text| is_tag(text)).map(|tag| i18n.translator(tag));
        translators.find(|translator| !translator.is_fallback()).unwrap_or_else(|| {
            let lines = headers.get_all(ACCEPT_LANGUAGE).iter().filter(|_| self.accept_language);
            let list =
                lines.map(|line| String::from_utf8_lossy(line.as_bytes())).reduce(|list, line| list + "," + line);
            i18n.translator(list)
        })
    }

    /// The request headers that a response depends on.
    pub(crate) fn varies_by(&self) -> impl Iterator<Item = &'static str> {
        self.accept_language.then_some("Accept-Language").into_iter().chain(self.cookie.as_ref().map(|_| "Cookie"))
    }
}

fn value_of<'a>(name: &str, pairs: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    pairs
        .filter_map(|pair| pair.trim().split_once('='))
        .find(|(key, _)| *key == name)
        .map(|(_, value)| value.trim_matches('"'))
}

/// Keeps `/fr.css` from reading as French in a charset.
fn is_tag(text: &str) -> bool {
    (2..=MAX_TAG_BYTES).contains(&text.len())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
}

impl<S> tower_layer::Layer<S> for LocaleLayer {
    type Service = LocaleService<S>;

    fn layer(&self, inner: S) -> LocaleService<S> {
        LocaleService { inner, layer: Arc::new(self.clone()) }
    }
}
