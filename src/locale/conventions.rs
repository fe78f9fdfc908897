//! A locale's conventions, for a settings screen.

use super::data::{calendar, maximized, uses_24_hour_clock};
use super::tags::has_word;
use super::{LanguageId, Locale};

#[path = "generated/regions.rs"]
#[rustfmt::skip]
mod regions;

/// The conventions of a translator's formatting locale. For a locale without a region, its likely region is used.
///
/// ```
/// use phrasal::Weekday;
/// let austria = phrasal::embed!("locales").translator("de-AT").conventions();
/// assert_eq!(austria.decimal_separator, ",");
/// assert_eq!(austria.first_weekday, Weekday::Monday);
/// assert_eq!(austria.currency.as_deref(), Some("EUR"));
/// assert!(austria.uses_24_hour_clock && austria.uses_metric && austria.uses_celsius);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conventions {
    /// The symbol before a number's fraction.
    pub decimal_separator: String,
    /// The symbol between groups of digits.
    pub grouping_separator: String,
    /// Whether the clock has 24 hours and not 12. `-u-hc` overrides it.
    pub uses_24_hour_clock: bool,
    /// The day that a week starts on. `-u-fw` overrides it.
    pub first_weekday: Weekday,
    /// The calendar's Unicode name, such as `gregory` or `buddhist`. `-u-ca` overrides it.
    pub calendar: String,
    /// The ISO 4217 code of the region's currency, if it has one. `-u-cu` overrides it.
    pub currency: Option<String>,
    /// Whether measures are metric, and not those of the US or the UK. `-u-ms` overrides it.
    pub uses_metric: bool,
    /// Whether the weather is given in Celsius, and not Fahrenheit. `-u-mu` overrides it.
    pub uses_celsius: bool,
    /// The ISO 15924 code of the script that the translator's *text* is in, such as `Latn`, to choose a font.
    pub script: String,
}

/// A day of the week.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Weekday {
    Monday,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
}

impl Conventions {
    /// `separators` are the decimal and the grouping one, and `text` is the language that the reader sees.
    pub(crate) fn new(locale: &Locale, separators: [String; 2], text: &LanguageId) -> Self {
        let [decimal_separator, grouping_separator] = separators;
        let keyword = |key: &str| locale.keyword(key).map(str::to_owned);
        let overriding_region = keyword("rg").and_then(|code| Some(code.get(..2)?.to_ascii_uppercase()));
        let region = overriding_region
            .or_else(|| maximized(&locale.id).region.map(|region| region.to_string()))
            .unwrap_or_default();
        let usual_currency =
            regions::CURRENCIES.iter().find(|(known, _)| *known == region).map(|(_, code)| (*code).to_owned());
        Self {
            decimal_separator,
            grouping_separator,
            uses_24_hour_clock: uses_24_hour_clock(locale),
            first_weekday: first_weekday(locale.keyword("fw"), &region),
            calendar: calendar(locale),
            currency: keyword("cu").map(|code| code.to_ascii_uppercase()).or(usual_currency),
            uses_metric: keyword("ms").map_or(!regions::NOT_METRIC.contains(&&*region), |system| system == "metric"),
            uses_celsius: keyword("mu").map_or(!regions::FAHRENHEIT.contains(&&*region), |unit| unit != "fahrenhe"),
            script: maximized(text).script.map(|script| script.to_string()).unwrap_or_default(),
        }
    }
}

/// `requested` is the value of `-u-fw`. Both back ends use this table, since many browsers have no data on weeks.
fn first_weekday(requested: Option<&str>, region: &str) -> Weekday {
    use Weekday::{Friday, Monday, Saturday, Sunday, Thursday, Tuesday, Wednesday};
    let named = |name: &str| {
        let mut days = "mon tue wed thu fri sat sun"
            .split(' ')
            .zip([Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday]);
        days.find(|(known, _)| *known == name).map(|(_, day)| day)
    };
    let usual = || named(regions::FIRST_WEEKDAYS.iter().find(|(_, regions)| has_word(regions, region))?.0);
    requested.and_then(named).or_else(usual).unwrap_or(Monday)
}
