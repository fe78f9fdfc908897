//! Distinguishes the keys of plural forms, such as `day_one`, from keys that only look like them, such as `tier_two`.

use std::collections::{BTreeMap, BTreeSet};

use phrasal::syntax::Category;

use super::{Texts, numbered};
use crate::check::Categories;
use crate::import::Dialect;

pub(super) const ORDINAL: &str = "_ordinal";

/// What a key's ending says of its text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Category(Category),
    /// `_0`, `_1`, … of i18next before version 21.
    Numbered(usize),
    /// `_plural`, beside a bare key for the singular.
    Plural,
    Bare,
}

/// The keys, without their endings, that are plurals in the source language.
#[derive(Default)]
pub(super) struct PluralKeys {
    pub(super) all: BTreeSet<String>,
    /// The plurals whose forms could also be separate messages.
    pub(super) doubtful: BTreeSet<String>,
}

pub(super) fn is_ordinal(base: &str) -> bool {
    base.ends_with(ORDINAL)
}

pub(super) fn split(key: &str, dialect: Dialect) -> Option<(&str, Ending)> {
    let (base, ending) = match dialect {
        Dialect::I18next => key.rsplit_once('_')?,
        Dialect::I18nJs => key.rsplit_once('.')?,
        _ => return None,
    };
    let old_style = || match ending.as_bytes() {
        b"plural" => Some(Ending::Plural),
        [digit @ b'0'..=b'9'] => Some(Ending::Numbered(usize::from(digit - b'0'))),
        _ => None,
    };
    let by_category = Category::from_name(ending).map(Ending::Category);
    Some((base, by_category.or_else(|| old_style().filter(|_| dialect == Dialect::I18next))?))
}

pub(super) fn shows_count(text: &str) -> bool {
    text.split('{')
        .skip(1)
        .any(|inside| inside.split(['}', ',']).next().unwrap_or_default().trim_matches([' ', '-']) == "count")
}

/// Whether a word of `many` is a longer form of a word of `one`, as "files" is of "file".
fn is_inflected(one: &str, many: &str) -> bool {
    let words =
        |text: &str| -> Vec<String> { text.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase).collect() };
    let (one, many) = (words(one), words(many));
    let extends = |long: &String, short: &String| {
        short.len() > 2 && long.len() > short.len() && long.starts_with(short.trim_end_matches('y'))
    };
    many.iter().any(|long| !one.contains(long) && one.iter().any(|short| extends(long, short)))
}

pub(super) fn find(languages: &BTreeMap<String, Texts>, source: &str, dialect: Dialect) -> PluralKeys {
    let mut found = PluralKeys::default();
    let Some(texts) = languages.get(source) else { return found };
    let mut groups: BTreeMap<&str, Vec<(Ending, &str)>> = BTreeMap::new();
    for (key, text) in texts {
        if let Some((base, ending)) = split(key, dialect) {
            groups.entry(base).or_default().push((ending, text));
        }
    }
    // A key is probably a plural if a translation adds a form to it, or if one of its forms shows the count.
    let translated_as_plural: BTreeSet<&str> = (languages.values().flatten())
        .filter(|(key, text)| !texts.contains_key(*key) || shows_count(text))
        .filter_map(|(key, _)| split(key, dialect).filter(|(_, ending)| matches!(ending, Ending::Category(_))))
        .map(|(base, _)| base)
        .collect();
    let categories = Categories::of(source);
    for (base, forms) in groups {
        let text_of = |wanted: Ending| forms.iter().find(|(ending, _)| *ending == wanted).map(|(_, text)| *text);
        let bare = texts.get(base).map(String::as_str).filter(|_| dialect == Dialect::I18next);
        let (one, other) =
            (text_of(Ending::Category(Category::One)).or(bare), text_of(Ending::Category(Category::Other)));
        let counts = forms.iter().map(|(_, text)| *text).chain(bare).any(shows_count);
        let named: Vec<Category> = forms
            .iter()
            .filter_map(|(ending, _)| if let Ending::Category(category) = ending { Some(*category) } else { None })
            .collect();
        // English has no form `two`, so `tier_two` is an ordinary key.
        let fits = named
            .iter()
            .all(|category| *category == Category::Zero || categories.used(is_ordinal(base)).contains(category));
        let is_likely = is_ordinal(base)
            || translated_as_plural.contains(base)
            || one.zip(other).is_some_and(|(one, other)| is_inflected(one, other));
        let by_category = match other {
            Some(_) => counts || (fits && (is_likely || named.len() > 1)),
            None => counts && fits && named.len() + usize::from(bare.is_some()) > 1,
        };
        let by_number = (text_of(Ending::Plural).is_some() && bare.is_some())
            || (text_of(Ending::Numbered(0)).is_some() && counts && numbered::numbers_its_forms(source));
        if by_category || by_number {
            found.all.insert(base.to_owned());
        }
        if by_category && !by_number && !(fits && (counts || is_likely)) {
            found.doubtful.insert(base.to_owned());
        }
    }
    found
}
