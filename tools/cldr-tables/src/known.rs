//! The subtags that CLDR has names for.

use std::collections::BTreeSet;

use crate::{Cldr, members};

pub fn table(cldr: &Cldr) -> String {
    let named = |kind: &str| -> BTreeSet<String> {
        let file = cldr.file(&format!("cldr-localenames-full/main/en/{kind}.json")).expect("English has names");
        let codes = members(&file["main"]["en"]["localeDisplayNames"][kind]).map(|(code, _)| code.clone());
        codes.filter(|code| !code.contains('-') && code != "und").collect()
    };
    let (mut common, mut rare) = (cldr.languages(), named("languages"));
    common.extend(rare.iter().filter(|code| code.len() == 2).cloned());
    rare.retain(|code| !common.contains(code));
    [
        ("LANGUAGES", "The languages that have a locale or a two-letter code.", common),
        ("RARE_LANGUAGES", "The other languages that have an English name.", rare),
        ("SCRIPTS", "The scripts.", named("scripts")),
        ("REGIONS", "The regions.", named("territories")),
        ("VARIANTS", "The variants.", named("variants").iter().map(|code| code.to_lowercase()).collect()),
    ]
    .map(|(name, about, codes)| {
        let codes = Vec::from_iter(codes);
        let rows: String = codes
            .chunks(if name == "VARIANTS" { 12 } else { 22 })
            .map(|row| format!("\\\n    {} ", row.join(" ")))
            .collect();
        format!("/// {about}\npub(crate) const {name}: &str = \"{rows}\";\n")
    })
    .join("\n")
}
