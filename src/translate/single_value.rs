//! Formats one value, outside any sentence.

use phrasal_syntax::style::{Style, without_capitalize};

use super::{Snapshot, Translator};
use crate::diagnostic::Problem;
use crate::text::{Scratch, Text};
use crate::value::{ToValue, Value};

/// The name of the value in reports, and in the output when formatting fails.
const NAME: &str = "value";

/// Each method takes the style that would follow the type in a message. `""` is the default style. If the style or the
/// value is invalid, the result is `{value}` and the problem is reported, as in a message.
impl Translator {
    /// Formats as `{value, number, style}` does.
    ///
    /// ```
    /// let de = phrasal::embed!("locales").translator("de");
    /// assert_eq!(de.number(1234.5, ""), "1.234,5");
    /// assert_eq!(de.number(1234.5, "::.00 group-off"), "1234,50");
    /// ```
    pub fn number(&self, value: impl ToValue, style: &str) -> Text {
        self.styled("number", style, value.to_value())
    }

    /// Formats as `{value, date, style}` does.
    ///
    /// ```
    /// let de = phrasal::embed!("locales").translator("de");
    /// assert_eq!(de.date(std::time::UNIX_EPOCH, "long"), "1. Januar 1970");
    /// ```
    #[cfg(feature = "datetime-lean")]
    pub fn date(&self, value: impl ToValue, style: &str) -> Text {
        self.styled("date", style, value.to_value())
    }

    /// Formats as `{value, time, style}` does.
    ///
    /// ```
    /// let de = phrasal::embed!("locales").translator("de");
    /// assert_eq!(de.time(std::time::UNIX_EPOCH, "short"), "00:00");
    /// ```
    #[cfg(feature = "datetime-lean")]
    pub fn time(&self, value: impl ToValue, style: &str) -> Text {
        self.styled("time", style, value.to_value())
    }

    /// Formats as `{value, list, style}` does.
    ///
    /// ```
    /// let de = phrasal::embed!("locales").translator("de");
    /// assert_eq!(de.list(["Ada", "Eva", "Sam"], "or"), "Ada, Eva oder Sam");
    /// ```
    #[cfg(feature = "list")]
    pub fn list(&self, items: impl ToValue, style: &str) -> Text {
        self.styled("list", style, items.to_value())
    }

    /// Formats as `{value, relative, style}` does.
    ///
    /// ```
    /// let de = phrasal::embed!("locales").translator("de");
    /// assert_eq!(de.relative(-1, "day"), "gestern");
    /// assert_eq!(de.relative(std::time::Duration::from_secs(7200), ""), "in 2 Stunden");
    /// ```
    #[cfg(feature = "relative")]
    pub fn relative(&self, value: impl ToValue, style: &str) -> Text {
        self.styled("relative", style, value.to_value())
    }

    /// Formats as `{value, number, ::unit/UNIT}` does. More of a skeleton may follow the unit's name.
    ///
    /// ```
    /// let de = phrasal::embed!("locales").translator("de");
    /// assert_eq!(de.unit(21, "kilometer-per-hour"), "21 km/h");
    /// assert_eq!(de.unit(2, "week unit-width-full-name"), "2 Wochen");
    /// ```
    #[cfg(feature = "units")]
    pub fn unit(&self, value: impl ToValue, unit: &str) -> Text {
        self.styled("number", &["::unit/", unit].concat(), value.to_value())
    }

    /// Formats as `{value, bytes, style}` does.
    ///
    /// ```
    /// let ru = phrasal::embed!("locales").translator("ru");
    /// assert_eq!(ru.bytes(3_240_000, ""), "3,2 МБ");
    /// assert_eq!(ru.bytes(1536, "binary"), "1,5 КиБ");
    /// ```
    #[cfg(feature = "bytes")]
    pub fn bytes(&self, value: impl ToValue, style: &str) -> Text {
        self.styled("bytes", style, value.to_value())
    }

    /// Formats as `{value, duration, style}` does.
    ///
    /// ```
    /// let de = phrasal::embed!("locales").translator("de");
    /// assert_eq!(de.duration(std::time::Duration::from_secs(7500), "long"), "2 Stunden, 5 Minuten");
    /// assert_eq!(de.duration(65, "digital"), "1:05");
    /// ```
    #[cfg(feature = "duration")]
    pub fn duration(&self, value: impl ToValue, style: &str) -> Text {
        self.styled("duration", style, value.to_value())
    }

    /// Formats as `{value, daterange, style}` does.
    ///
    /// ```
    /// use std::time::{Duration, UNIX_EPOCH};
    /// let ja = phrasal::embed!("locales").translator("ja");
    /// assert_eq!(ja.date_range(UNIX_EPOCH, UNIX_EPOCH + Duration::from_secs(3600), "::Hm"), "0時00分～1時00分");
    /// ```
    #[cfg(feature = "daterange")]
    pub fn date_range(&self, start: impl ToValue, end: impl ToValue, style: &str) -> Text {
        self.styled("daterange", style, [start.to_value(), end.to_value()].to_value())
    }

    /// Formats as `{value, numberrange, style}` does.
    ///
    /// ```
    /// assert_eq!(phrasal::embed!("locales").translator("de").number_range(3..=5, "::.0"), "3,0–5,0");
    /// ```
    #[cfg(feature = "numberrange")]
    pub fn number_range(&self, range: impl ToValue, style: &str) -> Text {
        self.styled("numberrange", style, range.to_value())
    }

    fn styled(&self, kind: &str, style: &str, value: Value<'_>) -> Text {
        let Snapshot { preferences, chain, .. } = self.snapshot();
        let rules = if chain.pseudo.is_some() { &chain.source } else { &chain.reader_rules };
        let context = preferences.within(rules, chain.pseudo, self);
        let capitalized = without_capitalize(style.trim());
        let written = Style::parse(kind, capitalized.unwrap_or(style)).map_err(Problem::Syntax).and_then(|style| {
            let mut scratch = Scratch::default();
            let written = context.write_single(value, style, capitalized.is_some(), scratch.text());
            written.map(|()| Text::copied(scratch.text())).map_err(|fault| fault.problem(NAME))
        });
        written.unwrap_or_else(|problem| {
            self.report(self.locale(), Text::default(), problem);
            format!("{{{NAME}}}").into()
        })
    }
}
