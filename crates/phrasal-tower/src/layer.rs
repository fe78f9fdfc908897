//! Where a request's locale comes from.

use std::borrow::Cow;
use std::sync::Arc;

use http::header::{ACCEPT_LANGUAGE, COOKIE};
use http::{Extensions, HeaderMap, Uri};
use percent_encoding::percent_decode_str;
use phrasal::live::Live;
use phrasal::{I18n, Translator};
use phrasal_catalog::known::is_region;

use crate::LocaleService;

/// Longer than any tag that a link or cookie has reason to hold.
const MAX_TAG_BYTES: usize = 64;

/// Picks each request's locale, makes its translator current for the handler, and sets `Content-Language` and `Vary`.
///
/// The sources that are turned on are tried in this order: path, query, cookie, Accept-Language. One
/// that names no available language is skipped. To keep pseudo-locales from visitors, build the catalogs with
/// [`pseudo_locales(false)`](phrasal::Builder::pseudo_locales).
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
    ///
    /// Inside axum's `nest`, it tries the first segment of the whole path and then that of the nested one.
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

    pub(crate) fn translator(&self, uri: &Uri, extensions: &Extensions, headers: &HeaderMap) -> Translator {
        let i18n = match &self.catalogs {
            Catalogs::Fixed(i18n) => Cow::Borrowed(i18n),
            Catalogs::Live(live) => Cow::Owned(live.i18n()),
        };
        // Another cookie in the same header may be any bytes at all.
        let cookies = headers.get_all(COOKIE).iter().flat_map(|header| header.as_bytes().split(|byte| *byte == b';'));
        let first_segments =
            [original_uri(extensions), Some(uri)].map(|uri| uri.filter(|_| self.path)?.path().split('/').nth(1));
        let by_path = first_segments.into_iter().flatten().filter_map(|segment| {
            let tag = decoded_tag(segment)?;
            Some(i18n.translator(&tag)).filter(|translator| names_a_locale(&tag, translator))
        });
        let named = [
            self.query.as_deref().and_then(|name| value_of(name, uri.query()?.split('&'))),
            self.cookie
                .as_deref()
                .and_then(|name| value_of(name, cookies.filter_map(|pair| str::from_utf8(pair).ok()))),
        ];
        let by_name = named.into_iter().flatten().filter_map(decoded_tag).map(|tag| i18n.translator(tag));
        by_path.chain(by_name).find(|translator| !translator.is_fallback()).unwrap_or_else(|| {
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
        .find(|(key, _)| percent_decode_str(key).eq(name.bytes()))
        .map(|(_, value)| value.trim_matches('"'))
}

/// The text without its percent escapes, if it could be a tag. `/fr.css` is not French in a charset.
fn decoded_tag(text: &str) -> Option<Cow<'_, str>> {
    let is_tag = |text: &Cow<'_, str>| {
        (2..=MAX_TAG_BYTES).contains(&text.len())
            && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b'@'))
    };
    percent_decode_str(text).decode_utf8().ok().filter(is_tag)
}

/// Whether a path's segment is a locale, and not words such as `it-support` or `no-js` that have a tag's shape.
fn names_a_locale(segment: &str, translator: &Translator) -> bool {
    let served: Vec<&str> = translator.locale().split('-').collect();
    let is_real = |subtag: &str| {
        (subtag.len() == 4 && subtag.starts_with(char::is_uppercase)) || is_region(subtag) || served.contains(&subtag)
    };
    phrasal::locale::canonical(segment).is_some_and(|tag| tag.split('-').skip(1).all(is_real))
}

/// The URI before axum's `nest` took a prefix off it.
#[cfg_attr(not(feature = "axum"), allow(unused_variables))]
fn original_uri(extensions: &Extensions) -> Option<&Uri> {
    #[cfg(feature = "axum")]
    return extensions.get::<axum::extract::OriginalUri>().map(|original| &original.0);
    #[cfg(not(feature = "axum"))]
    None
}

impl<S> tower_layer::Layer<S> for LocaleLayer {
    type Service = LocaleService<S>;

    fn layer(&self, inner: S) -> LocaleService<S> {
        LocaleService { inner, layer: Arc::new(self.clone()) }
    }
}
