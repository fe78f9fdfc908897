//! The names of units in grammatical cases.
//!
//! A key is a unit, a width and a case: `minute.l.accusative`. Its value has each pattern that differs from the
//! nominative, after the position of its plural category: `1@ минуту|`.

use std::collections::{BTreeMap, BTreeSet};

use phrasal_syntax::style::Case;
use serde_json::Value;

use crate::inherited::{Entries, code, differences};
use crate::units::{CATEGORIES, TIMES, is_accepted, pattern};
use crate::{Cldr, members};

/// Each unit's name, width and patterns.
fn units(cldr: &Cldr, tag: &str) -> Vec<(String, char, Value)> {
    let file = cldr.file(&format!("cldr-units-full/main/{tag}/units.json")).expect("every locale has units");
    let of_width = |width: &str| {
        let named =
            members(&file["main"][tag]["units"][width]).filter_map(|(id, unit)| Some((id.split_once('-')?.1, unit)));
        let letter = char::from(width.as_bytes()[0]);
        Vec::from_iter(
            named.filter(|(name, _)| is_accepted(name)).map(|(name, unit)| (name.to_owned(), letter, unit.clone())),
        )
    };
    ["long", "short", "narrow"].map(of_width).concat()
}

fn cases_of(unit: &Value) -> BTreeSet<&str> {
    let cases =
        members(unit).filter_map(|(key, _)| Some(key.split_once("-count-")?.0)).filter(|it| *it != "unitPattern");
    cases.inspect(|case| assert!(Case::parse(case).is_some(), "the parser does not know the case {case}")).collect()
}

fn read(cldr: &Cldr, tag: &str) -> Entries {
    let mut entries = Entries::new();
    for (name, width, unit) in units(cldr, tag) {
        for case in cases_of(&unit) {
            let form = |(at, category): (usize, &&str)| {
                let nominative = pattern(&unit[format!("unitPattern-count-{category}")])
                    .or(pattern(&unit["unitPattern-count-other"]));
                let own = pattern(&unit[format!("{case}-count-{category}")])
                    .filter(|own| Some(own) != nominative.as_ref())?;
                Some(format!("{at}{own}|"))
            };
            let forms: String = CATEGORIES.iter().chain(&["other"]).enumerate().filter_map(form).collect();
            // Without a row, only the first unit of "kilometres per hour" would take the case.
            let forms = if forms.is_empty() && name.contains("-per-") { "|".to_owned() } else { forms };
            entries.extend((!forms.is_empty()).then(|| (format!("{name}.{width}.{case}"), forms)));
        }
    }
    entries
}

/// The units of durations, the other units, and which cases each language has.
pub fn tables(cldr: &Cldr) -> [String; 3] {
    let table = differences(cldr, |tag| read(cldr, tag), |_| None);
    let is_time = |key: &str| key.split_once('.').is_some_and(|(name, _)| TIMES.contains(&name));
    let mut known = BTreeMap::<&str, BTreeSet<String>>::new();
    for tag in table.keys().filter(|tag| !tag.contains('-')) {
        for (_, _, unit) in units(cldr, tag) {
            cases_of(&unit).into_iter().for_each(|case| _ = known.entry(tag).or_default().insert(case.to_owned()));
        }
    }
    let row =
        |(tag, cases): (&str, BTreeSet<String>)| format!("    ({tag:?}, {:?}),\n", Vec::from_iter(cases).join(" "));
    let rows: String = known.into_iter().map(row).collect();
    [
        code(&table, "The units of a duration, in the cases that differ from the nominative.", is_time),
        code(&table, "All other units, in the cases that differ from the nominative.", |key| !is_time(key)),
        format!("/// Each language's cases of units.\npub(crate) static CASES: &[(&str, &str)] = &[\n{rows}];\n"),
    ]
}
