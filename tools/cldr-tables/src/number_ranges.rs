//! What stands between the ends of a range, and the plural categories of ranges.

use crate::inherited::{Entries, code, differences};
use crate::units::CATEGORIES;
use crate::{Cldr, members};

pub fn table(cldr: &Cldr) -> String {
    let read = |tag: &str| {
        let file = cldr.file(&format!("cldr-numbers-full/main/{tag}/numbers.json")).expect("every locale has numbers");
        let numbers = &file["main"][tag]["numbers"];
        let system = numbers["defaultNumberingSystem"].as_str().expect("a name");
        let pattern = numbers[format!("miscPatterns-numberSystem-{system}")]["range"].as_str().expect("a pattern");
        let (before, rest) = pattern.split_once("{0}").expect("a start");
        let (between, after) = rest.split_once("{1}").expect("an end");
        Entries::from([("range".into(), [before, between, after].join("@"))])
    };
    let patterns = code(&differences(cldr, read, |_| None), "The text around the ends of a range.", |_| true);
    let position = |name: &str| CATEGORIES.iter().position(|own| *own == name).unwrap_or(CATEGORIES.len());
    let row = |(language, rules): (&String, &serde_json::Value)| {
        let exception = |(key, result): (&String, &serde_json::Value)| {
            let (start, end) = key.strip_prefix("pluralRange-start-")?.split_once("-end-")?;
            let result = result.as_str().filter(|result| *result != end)?;
            Some([start, end, result].map(position))
        };
        // In Portugal 0 is `other`, and 0–1 is too. The package has only the rules for Brazil, where 0 is `one`.
        let portugal = (language == "pt").then(|| ["other", "one", "other"].map(position));
        let exceptions: Vec<_> = members(rules).filter_map(exception).chain(portugal).collect();
        (!exceptions.is_empty()).then(|| format!("    ({language:?}, &{exceptions:?}),\n"))
    };
    let rows: String = members(&cldr.supplemental("pluralRanges")["plurals"]).filter_map(row).collect();
    format!(
        "{patterns}\n/// The ranges whose category is not that of their end: the categories of the start, the end and the range.\n\
         pub(crate) static EXCEPTIONS: &[(&str, &[[u8; 3]])] = &[\n{rows}];\n"
    )
}
