//! Picks the catalogs that serve a user's locales, in order. ICU4X has parents but no matcher.

use icu_locale::subtags::{Language, Script, language};

use super::data::{lineage, maximized};
use super::pseudo::Pseudo;
use super::tags::{parse_list, parse_tag};
use super::{LanguageId, Locale};

#[derive(Default)]
pub(crate) struct Negotiation {
    /// Positions in the available locales, best first.
    pub(crate) chain: Vec<usize>,
    /// The requested locales that something serves, best first.
    pub(crate) served: Vec<Locale>,
    pub(crate) pseudo: Option<Pseudo>,
    /// Whether one of the requested locales is the source language.
    reaches_source: bool,
}

/// The language that stands for `language` in matching: `no` and `nb` are one.
pub(crate) fn family(language: Language) -> Language {
    if language == language!("no") { language!("nb") } else { language }
}

/// The CLDR parents of a tag, nearest first. An invalid tag has none.
///
/// ```
/// assert_eq!(phrasal::locale::parents("zh-TW"), ["zh-Hant"]);
/// ```
pub fn parents(tag: &str) -> Vec<String> {
    let Some(Locale { id, .. }) = parse_tag(tag) else { return Vec::new() };
    lineage(&id).iter().filter(|parent| **parent != id).map(LanguageId::tag).collect()
}

/// Which of the `available` catalogs a reader of `requested` gets, in the order that they are tried.
///
/// The list ends with `source` if the reader asked for that language. Invalid tags are ignored.
///
/// ```
/// use phrasal::locale::fallbacks;
/// assert_eq!(fallbacks("fr-CA", &["de", "fr", "fr-CA"], "en"), ["fr-CA", "fr"]);
/// assert_eq!(fallbacks("en-GB", &["de"], "en"), ["en"]);
/// ```
pub fn fallbacks<'a>(requested: &str, available: &[&'a str], source: &'a str) -> Vec<&'a str> {
    let tags = available.iter().chain([&source]).filter_map(|tag| Some((*tag, parse_tag(tag)?.id)));
    let (names, ids): (Vec<_>, Vec<_>) = tags.unzip();
    let source = parse_tag(source).map_or(LanguageId::UNKNOWN, |locale| locale.id);
    let Negotiation { mut chain, reaches_source, .. } =
        negotiate(&parse_list(requested), &ids.iter().collect::<Vec<_>>(), &source, false);
    chain.retain(|index| reaches_source || ids.get(*index) != Some(&source));
    chain.into_iter().filter_map(|index| names.get(index).copied()).collect()
}

pub(crate) fn negotiate(
    requested: &[Locale],
    available: &[&LanguageId],
    source: &LanguageId,
    allows_pseudo: bool,
) -> Negotiation {
    let mut candidates = available.to_vec();
    let source_index = available.iter().position(|id| *id == source).unwrap_or_else(|| {
        candidates.push(source);
        available.len()
    });
    let mut result = Negotiation::default();
    for locale in requested {
        if let Some(pseudo) = Pseudo::of(&locale.id).filter(|_| allows_pseudo && !available.contains(&&locale.id)) {
            if result.served.is_empty() {
                result.pseudo = Some(pseudo);
                result.served.push(locale.clone());
                break;
            }
            continue;
        }
        let found = by_variants(&locale.id, &candidates, source);
        if !found.is_empty() {
            result.served.push(locale.clone());
        }
        for index in found.iter().copied().take_while(|index| *index != source_index) {
            if !result.chain.contains(&index) {
                result.chain.push(index);
            }
        }
        if found.contains(&source_index) {
            result.reaches_source = true;
            break;
        }
    }
    result.chain.extend((source_index < available.len()).then_some(source_index));
    result
}

/// The candidates that serve `wanted`: first the variants that it asks for, then those without a variant.
///
/// Any other variant, such as `de-informal` or `fr-draft`, serves only a language that has nothing else.
fn by_variants(wanted: &LanguageId, candidates: &[&LanguageId], source: &LanguageId) -> Vec<usize> {
    let related = matches(wanted, candidates);
    let ids = || related.iter().filter_map(|index| Some((*index, *candidates.get(*index)?)));
    let is_asked = |id: &LanguageId| id.variants().all(|variant| wanted.variants().any(|own| own == variant));
    let is_expected = |id: &LanguageId| is_asked(id) || id == source;
    let is_alone =
        |id: &LanguageId| !ids().any(|(_, other)| is_expected(other) && family(other.language) == family(id.language));
    let asked = ids().filter(|(_, id)| id.variants().next().is_some() && is_asked(id));
    asked.chain(ids().filter(|(_, id)| is_expected(id) || is_alone(id))).map(|(index, _)| index).collect()
}

/// The candidates that may serve `wanted`, best first and perhaps repeated: itself, its parents, its siblings.
fn matches(wanted: &LanguageId, candidates: &[&LanguageId]) -> Vec<usize> {
    let script = maximized(wanted).script;
    let related = |language: Language| {
        let same_language =
            candidates.iter().copied().enumerate().filter(move |(_, id)| family(id.language) == family(language));
        same_language.filter(|(_, id)| script_of(id) == script)
    };
    let mut found = Vec::new();
    let mut add = |language: Language, accept: &dyn Fn(&LanguageId) -> bool| {
        found.extend(related(language).filter(|(_, id)| accept(id)).map(|(index, _)| index));
    };
    add(wanted.language, &|id| id == wanted);
    for parent in lineage(wanted) {
        let alike = |id: &LanguageId| id.region == parent.region;
        add(parent.language, &|id| alike(id) && id.language == parent.language && id.script == parent.script);
        add(parent.language, &alike);
    }
    let likely_region = maximized(&LanguageId::new(wanted.language, script, None)).region;
    add(wanted.language, &|id| id.region == likely_region);
    add(wanted.language, &|_| true);
    found
}

fn script_of(id: &LanguageId) -> Option<Script> {
    id.script.or_else(|| maximized(id).script)
}
