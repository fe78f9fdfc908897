//! A locale's likely script and region.

use icu_locale::subtags::{Region, Script, script};
use icu_locale::{LanguageIdentifier, LocaleExpander};

use crate::locale::LanguageId;

#[path = "../generated/likely.rs"]
#[rustfmt::skip]
mod generated;

/// The identifier without variants, with its likely script filled in, and its likely region if one is known.
pub(crate) fn maximized(id: &LanguageId) -> LanguageId {
    let mut id = LanguageIdentifier::from((id.language, id.script, id.region));
    LocaleExpander::new_common().maximize(&mut id);
    if id.script.is_none() || id.region.is_none() {
        let (script, region) = of_rare_language(&id);
        (id.script, id.region) = (id.script.or(Some(script)), id.region.or(region));
    }
    LanguageId::new(id.language, id.script, id.region)
}

fn of_rare_language(id: &LanguageIdentifier) -> (Script, Option<Region>) {
    let language = id.language.as_str();
    let rows = |table: &'static str| table.split_ascii_whitespace().filter_map(|row| row.split_once('='));
    let qualifier = id.script.as_ref().map(Script::as_str).or(id.region.as_ref().map(Region::as_str));
    // A qualified tag sorts after its language.
    let fits = |(tag, _): &(&str, &str)| {
        *tag == language
            || tag.split_once('-').is_some_and(|(first, rest)| first == language && Some(rest) == qualifier)
    };
    let (script, region) =
        rows(generated::TAGS).rfind(fits).and_then(|(_, likely)| likely.split_at_checked(4)).unwrap_or_else(|| {
            let lists = |codes: &str| {
                codes.as_bytes().chunks(3).any(|code| code.strip_suffix(b"-").unwrap_or(code) == language.as_bytes())
            };
            (rows(generated::SCRIPTS).find(|(_, codes)| lists(codes)).map_or("", |(script, _)| script), "")
        });
    (script.parse().unwrap_or(script!("Latn")), region.parse().ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_icu(id: &LanguageIdentifier) -> LanguageIdentifier {
        let mut id = id.clone();
        LocaleExpander::new_extended().maximize(&mut id);
        id
    }

    #[test]
    fn every_language_has_the_script_that_icu4x_s_extended_data_gives() {
        let letters = || (b'a'..=b'z').map(char::from);
        let pairs = letters().flat_map(|a| letters().map(move |b| format!("{a}{b}")));
        let codes =
            pairs.flat_map(|pair| letters().map(|c| format!("{pair}{c}")).chain([pair.clone()]).collect::<Vec<_>>());
        let known =
            codes.map(|code| code.parse::<LanguageIdentifier>().unwrap()).filter(|id| by_icu(id).script.is_some());
        assert!(
            known
                .inspect(|id| assert_eq!(maximized(&LanguageId::from_icu(id)).script, by_icu(id).script, "{id}"))
                .count()
                > 7000
        );
    }

    #[test]
    fn regions_and_qualified_tags_too() {
        for tag in ["nb", "yi", "dv", "kab", "se", "ug-KZ", "ug-Cyrl", "lzz-GE", "pnt-TR", "rhg-Arab"] {
            let id = tag.parse().unwrap();
            assert_eq!(maximized(&LanguageId::from_icu(&id)).to_icu(), by_icu(&id), "{tag}");
        }
    }
}
