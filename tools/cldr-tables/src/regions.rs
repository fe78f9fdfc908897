//! Each region's currency, units and first day of the week.

use serde_json::Value;

use crate::{Cldr, members};

pub fn table(cldr: &Cldr) -> String {
    let currencies: Vec<String> = members(&cldr.supplemental("currencyData")["currencyData"]["region"])
        .filter(|(region, _)| region.len() == 2)
        .filter_map(|(region, history)| {
            let mut listed = history.as_array()?.iter().flat_map(members);
            let (code, _) = listed.find(|(_, dates)| dates["_to"].is_null() && dates["_tender"] != "false")?;
            Some(format!("({region:?}, {code:?})"))
        })
        .collect();
    let rows: String = currencies.chunks(6).map(|row| format!("    {},\n", row.join(", "))).collect();
    let not_metric = regions(&cldr.supplemental("measurementData")["measurementData"]["measurementSystem"], |system| {
        system != "metric"
    });
    let preferences = cldr.supplemental("unitPreferenceData");
    let fahrenheit =
        regions(&preferences["unitPreferenceData"]["temperature"]["weather"], |units| units[0]["unit"] == "fahrenheit");
    let weeks = cldr.supplemental("weekData");
    let first_weekdays: String = ["tue", "wed", "thu", "fri", "sat", "sun"]
        .into_iter()
        .filter_map(|day| {
            let mut listed = regions(&weeks["weekData"]["firstDay"], |first| first == day);
            listed.retain(|region| !region.contains("-alt-"));
            (!listed.is_empty()).then(|| format!("    ({day:?}, {:?}),\n", listed.join(" ")))
        })
        .collect();
    format!(
        "/// Regions and their currencies, sorted by region.\npub(crate) const CURRENCIES: &[(&str, &str)] = &[\n{rows}];\n\n\
         pub(crate) const NOT_METRIC: &[&str] = &{not_metric:?};\n\n\
         /// Regions whose weather is given in Fahrenheit.\npub(crate) const FAHRENHEIT: &[&str] = &{fahrenheit:?};\n\n\
         /// Days other than Monday, and the regions whose week starts on them.\n\
         pub(crate) const FIRST_WEEKDAYS: &[(&str, &str)] = &[\n{first_weekdays}];\n"
    )
}

fn regions(by_region: &Value, wanted: impl Fn(&Value) -> bool) -> Vec<String> {
    members(by_region).filter(|(_, value)| wanted(value)).map(|(region, _)| region.clone()).collect()
}
