//! Reads tags, lists and Accept-Language headers into canonical locales.

use std::borrow::Cow;

use icu_locale::subtags::{language, region};
use phrasal_catalog::normalize_tag;

use super::{LanguageId, Locale};
use crate::diagnostic::{Error, ErrorKind};

/// How many locales are read from a list.
const MAX_LOCALES: usize = 32;

const SERBIA: LanguageId = LanguageId::new(language!("sr"), None, Some(region!("RS")));

/// A locale, or several in order of preference: a string (one tag, a list with commas, or an
/// Accept-Language header), an ICU4X or `unic-langid` value, or a slice of those.
///
/// ```
/// let i18n = phrasal::embed!("locales");
/// assert_eq!(i18n.translator("FR_ca.UTF-8").locale(), "fr");
/// assert_eq!(i18n.translator(["sv", "iw"]).locale(), "he");
/// assert_eq!(i18n.translator(icu_locale::locale!("pl-PL")).locale(), "pl");
/// ```
pub trait Locales {
    /// The locales in the syntax of Accept-Language.
    fn to_list(&self) -> Cow<'_, str>;
}

macro_rules! locales {
    ($([$($generic:tt)*] $type:ty: |$this:ident| $list:expr;)*) => {$(
        impl<$($generic)*> Locales for $type {
            #[inline]
            fn to_list(&self) -> Cow<'_, str> {
                let $this = self;
                $list
            }
        }
    )*};
}

locales! {
    [] str: |text| text.into();
    [] String: |text| text.into();
    [] Cow<'_, str>: |text| Cow::Borrowed(text);
    [] icu_locale::Locale: |locale| locale.to_string().into();
    [] icu_locale::LanguageIdentifier: |id| id.to_string().into();
    [] unic_langid::LanguageIdentifier: |id| id.to_string().into();
    [T: Locales + ?Sized] &T: |inner| (**inner).to_list();
    [T: Locales] Option<T>: |option| option.as_ref().map(T::to_list).unwrap_or_default();
    [T: Locales] [T]: |items| items.iter().map(T::to_list).collect::<Vec<_>>().join(",").into();
    [T: Locales] Vec<T>: |items| items.as_slice().to_list();
    [T: Locales, const N: usize] [T; N]: |items| items.as_slice().to_list();
}

/// The canonical BCP 47 form of one tag or POSIX locale name; `None` if it is neither.
///
/// ```
/// assert_eq!(phrasal::locale::canonical("sr_RS.UTF-8@latin").as_deref(), Some("sr-Latn-RS"));
/// assert_eq!(phrasal::locale::canonical("../fr"), None);
/// ```
pub fn canonical(tag: &str) -> Option<String> {
    super::data::canonical(&parse_tag(tag)?)
}

/// The canonical form of one tag, in any of the spellings that `normalize_tag` reads.
pub(crate) fn parse_tag(text: &str) -> Option<Locale> {
    // Most tags are short and well-formed, and need no rewriting.
    let as_written =
        Some(text).filter(|text| text.len() <= 16 && !is_serbia_and_montenegro(text)).and_then(Locale::parse);
    let mut locale = as_written.or_else(|| Locale::parse(&normalize_tag(text)?))?;
    super::data::canonicalize(&mut locale.id);
    (!locale.id.language.is_unknown()).then_some(locale)
}

/// Whether a tag starts with `sr-CS`, which is Latin to Crowdin and was Cyrillic to POSIX.
fn is_serbia_and_montenegro(tag: &str) -> bool {
    matches!(
        tag.as_bytes(),
        [b's' | b'S', b'r' | b'R', b'-' | b'_', b'c' | b'C', b's' | b'S'] | [b's', b'r', b'_', b'C', b'S', b'.', ..]
    )
}

/// As `parse_tag`, for a name that a programmer gave.
pub(crate) fn parse_name(name: &str) -> Result<Locale, Error> {
    parse_tag(name)
        .ok_or_else(|| Error::new(ErrorKind::Name, name, "this is not a valid locale tag, such as `fr` or `pt-BR`"))
}

/// The locales of a list or header, best first.
pub(crate) fn parse_list(list: &str) -> Vec<Locale> {
    let (mut locales, mut weights) = (Vec::new(), Vec::new());
    for (tag, locale, weight) in list.split(',').filter_map(parse_entry).take(MAX_LOCALES) {
        let place = weights.partition_point(|earlier| *earlier >= weight);
        // Both go to the same place, so the one that is inserted last is tried first.
        for locale in is_serbia_and_montenegro(tag).then_some(SERBIA.into()).into_iter().chain([locale]) {
            locales.insert(place, locale);
            weights.insert(place, weight);
        }
    }
    locales
}

fn parse_entry(entry: &str) -> Option<(&str, Locale, u32)> {
    let mut parts = entry.split(';').map(str::trim_ascii);
    let tag = parts.next()?;
    let quality =
        parts.filter_map(|part| part.split_once('=')).find(|(name, _)| matches!(name.trim_ascii(), "q" | "Q"));
    let weight =
        quality.map_or(Some(1000), |(_, quality)| thousandths(quality.trim_ascii())).filter(|weight| *weight > 0)?;
    Some((tag, parse_tag(tag)?, weight))
}

fn thousandths(quality: &str) -> Option<u32> {
    let (whole, fraction) = quality.split_once('.').unwrap_or((quality, ""));
    let whole: u32 = if whole.is_empty() { 0 } else { whole.parse().ok()? };
    let mut digits = fraction.chars().chain(['0'; 3]).take(3);
    Some(digits.try_fold(whole.min(1), |sum, digit| Some(sum * 10 + digit.to_digit(10)?))?.min(1000))
}

/// Whether a list with spaces has this word.
pub(super) fn has_word(list: &str, word: &str) -> bool {
    list.as_bytes().split(|byte| *byte == b' ').any(|known| known == word.as_bytes())
}
