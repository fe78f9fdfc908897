//! The separators that a few locales use only for money.

use crate::Cldr;

pub fn table(cldr: &Cldr) -> String {
    let row = |tag: &String| {
        let file = cldr.file(&format!("cldr-numbers-full/main/{tag}/numbers.json"))?;
        let symbols = &file["main"][tag]["numbers"]["symbols-numberSystem-latn"];
        let [decimal, group] = ["currencyDecimal", "currencyGroup"].map(|name| symbols[name].as_str());
        decimal.or(group).map(|_| format!("    ({tag:?}, {decimal:?}, {group:?}),\n"))
    };
    format!(
        "/// Locales, with their decimal and grouping separators for money in Latin digits, where those differ.\n\
         pub(crate) const SEPARATORS: &[(&str, Option<&str>, Option<&str>)] = &[\n{}];\n",
        cldr.locales().iter().filter_map(row).collect::<String>()
    )
}
