//! Tables in which a locale has only the entries that differ from its parents'. `src/format/table.rs` reads them.

use std::collections::BTreeMap;

use icu_locale::LanguageIdentifier;
use icu_locale::fallback::LocaleFallbacker;

use crate::Cldr;

pub type Entries = BTreeMap<String, String>;

/// A locale and its parents, as ICU4X names them, down to `und`.
pub fn chain(tag: &str) -> Vec<String> {
    let id: LanguageIdentifier = tag.parse().expect("a valid tag");
    let mut steps = LocaleFallbacker::new().for_config(Default::default()).fallback_for(id.into());
    let mut chain = Vec::new();
    while !steps.get().language.is_unknown() {
        chain.push(steps.get().to_string());
        steps.step();
    }
    chain.push("und".into());
    chain
}

/// The entries that each locale needs, given all that it has. `substitute` is the key that is read for a missing one.
///
/// Locales with less than basic coverage are left out, as they are in ICU4X.
pub fn differences(
    cldr: &Cldr,
    read: impl Fn(&str) -> Entries,
    substitute: impl Fn(&str) -> Option<String>,
) -> BTreeMap<String, Entries> {
    let coverage = cldr.file("cldr-core/coverageLevels.json").expect("cldr-core is unpacked");
    let is_covered = |tag: &String| tag == "und" || coverage["effectiveCoverageLevels"][tag].is_string();
    let mut locales: Vec<_> = cldr.locales().into_iter().filter(is_covered).map(|tag| (chain(&tag), tag)).collect();
    locales.sort_by_key(|(chain, _)| chain.len());
    let mut table: BTreeMap<String, Entries> = BTreeMap::new();
    for (chain, tag) in locales {
        if table.contains_key(&chain[0]) {
            continue;
        }
        let mut entries = read(&tag);
        let all = entries.clone();
        let inherited = |key: &str| chain.iter().find_map(|parent| table.get(parent)?.get(key));
        entries.retain(|key, value| inherited(key).or_else(|| all.get(&substitute(key)?)) != Some(value));
        // An empty entry hides a parent's.
        for key in chain.iter().filter_map(|parent| table.get(parent)).flat_map(Entries::keys) {
            if !all.contains_key(key) && inherited(key).is_some_and(|value| !value.is_empty()) {
                entries.insert(key.clone(), String::new());
            }
        }
        table.insert(chain[0].clone(), entries);
    }
    table
}

/// The code for the entries whose keys are wanted.
pub fn code(table: &BTreeMap<String, Entries>, about: &str, is_wanted: impl Fn(&str) -> bool) -> String {
    let row = |(tag, entries): (&String, &Entries)| {
        let entry = |(key, value): (&String, &String)| {
            assert!(!value.contains('¦'), "{value}");
            format!("{key}={value}¦")
        };
        let text: String = entries.iter().filter(|(key, _)| is_wanted(key)).map(entry).collect();
        (!text.is_empty()).then(|| format!("    ({tag:?}, {}),\n", literal(&text)))
    };
    let rows: String = table.iter().filter_map(row).collect();
    format!("/// {about}\npub(crate) static TABLE: &[(&str, &str)] = &[\n{rows}];\n")
}

/// As `{:?}`, which would also escape the vowel marks of many scripts.
pub fn literal(text: &str) -> String {
    let is_hidden = |c: char| matches!(c, '"' | '\\' | '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}');
    let escape = |c: char| if is_hidden(c) { c.escape_default().to_string() } else { c.to_string() };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
