//! The names of units, in three tables so that sizes and durations can be linked without the rest.
//!
//! A key is a unit and a width: `mile.l`. Its value is the pattern for `other`, and then each pattern that differs
//! after the position of its plural category: `@ miles|1@ mile`. A missing width is the same as the short one.

use serde_json::Value;

use crate::inherited::{Entries, code, differences};
use crate::{Cldr, members};

pub const CATEGORIES: [&str; 5] = ["zero", "one", "two", "few", "many"];
const SIZES: [&str; 5] = ["kilobyte", "megabyte", "gigabyte", "terabyte", "petabyte"];
pub const TIMES: [&str; 5] = ["day", "hour", "minute", "second", "millisecond"];

pub fn is_accepted(name: &str) -> bool {
    phrasal_syntax::style::Style::parse("number", &format!("::unit/{name}")).is_ok()
}

pub fn pattern(value: &Value) -> Option<String> {
    let text = value.as_str()?;
    assert!(!text.contains(['@', '|']), "{text}");
    Some(text.replace("{0}", "@"))
}

fn plural_forms(unit: &Value) -> Option<String> {
    let other = pattern(&unit["unitPattern-count-other"])?;
    let forms = CATEGORIES.iter().enumerate().filter_map(|(at, category)| {
        let form = pattern(&unit[format!("unitPattern-count-{category}")]).filter(|form| *form != other)?;
        Some(format!("|{at}{form}"))
    });
    Some(forms.fold(other.clone(), |text, form| text + &form))
}

/// CLDR has no kibibyte, but it has the prefix. Where a megabyte is "Mo", a mebibyte is "Mio".
fn binary_sizes(short: &Value) -> impl Iterator<Item = (String, String)> {
    let prefix = |key: &str| short[key]["unitPrefixPattern"].as_str().and_then(|text| text.strip_suffix("{0}"));
    let megabyte = pattern(&short["digital-megabyte"]["unitPattern-count-other"]).expect("a pattern");
    (1..=5).map(move |power| {
        let symbol = megabyte.trim_matches(|c: char| c == '@' || c.is_whitespace());
        let own = prefix("10p6").and_then(|mega| symbol.strip_prefix(mega)).filter(|byte| byte.chars().count() == 1);
        let own =
            own.zip(prefix(&format!("1024p{power}"))).filter(|(byte, prefix)| byte.is_ascii() == prefix.is_ascii());
        let latin = format!("{}iB", ["K", "M", "G", "T", "P"][power - 1]);
        let text = match own {
            Some((byte, prefix)) => megabyte.replace(symbol, &format!("{prefix}{byte}")),
            None => format!("@ {latin}"),
        };
        (format!("1024p{power}.s"), text)
    })
}

fn read(cldr: &Cldr, tag: &str) -> Entries {
    let file = cldr.file(&format!("cldr-units-full/main/{tag}/units.json")).expect("every locale has units");
    let units = &file["main"][tag]["units"];
    let mut entries: Entries = binary_sizes(&units["short"]).collect();
    for width in ["long", "short", "narrow"] {
        let key = |name: &str| format!("{name}.{}", &width[..1]);
        entries.extend(pattern(&units[width]["per"]["compoundUnitPattern"]).map(|text| (key("per"), text)));
        for (id, unit) in members(&units[width]) {
            let Some((_, name)) = id.split_once('-').filter(|(_, name)| is_accepted(name)) else { continue };
            entries.extend(plural_forms(unit).map(|forms| (key(name), forms)));
            // An empty one keeps another width's from being used.
            let per = pattern(&unit["perUnitPattern"]).unwrap_or_default();
            entries.insert(key(&format!("/{name}")), per);
        }
    }
    let clock = units["durationUnit-type-hms"]["durationUnitPattern"].as_str().expect("a pattern");
    let separator = clock.split(char::is_alphabetic).find(|part| !part.is_empty()).expect("a separator");
    entries.insert("clock.s".into(), separator.into());
    entries
}

pub fn tables(cldr: &Cldr) -> [String; 3] {
    let short =
        |key: &str| key.rsplit_once('.').filter(|(_, width)| *width != "s").map(|(name, _)| format!("{name}.s"));
    let table = differences(cldr, |tag| read(cldr, tag), short);
    let is_size = |key: &str| {
        key.starts_with("1024p")
            || matches!(key, "byte.l" | "byte.s")
            || key.strip_suffix(".s").is_some_and(|name| SIZES.contains(&name))
    };
    let is_time = |key: &str| key.split_once('.').is_some_and(|(name, _)| name == "clock" || TIMES.contains(&name));
    [
        code(&table, "The units of a size. `1024p2` is the mebibyte.", is_size),
        code(&table, "The units of a duration. `clock` separates hours from minutes.", is_time),
        code(&table, "All other units. `/hour` is \"per hour\", and `per` joins any two.", |key| {
            !is_size(key) && !is_time(key)
        }),
    ]
}
