//! What a source of locale data must provide.

use fixed_decimal::Decimal;
use icu_locale::Locale;
use phrasal_syntax::style;

use super::{Formats, Symbols};
use crate::diagnostic::Fault;
use crate::value::Value;

/// A source of locale data. A value of the type holds the formatters that one [`Formats`] has built.
pub(super) trait Backend: Default {
    fn symbols(locale: &Locale) -> Option<Symbols>;

    /// Writes a number in a style that [`Symbols`] cannot write alone.
    fn write_number(
        formats: &Formats,
        value: Value<'_>,
        style: &style::NumberStyle,
        out: &mut String,
    ) -> Result<(), Fault>;

    /// The number that `write_number` shows for money or in compact notation, and the power of ten of its suffix.
    fn shown_number(formats: &Formats, value: Value<'_>, style: &style::NumberStyle) -> Option<(Decimal, u8)>;

    #[cfg(feature = "datetime")]
    fn write_date(
        formats: &Formats,
        moment: crate::value::date::Moment<'_>,
        style: &style::DateStyle,
        zone: &crate::value::TimeZone,
        out: &mut String,
    ) -> Result<(), Fault>;

    #[cfg(feature = "list")]
    fn write_list(
        formats: &Formats,
        list: &dyn crate::value::List,
        style: style::ListStyle,
        sink: &mut dyn ListSink,
    ) -> Result<(), Fault>;

    #[cfg(feature = "relative")]
    fn write_relative(formats: &Formats, time: super::relative::RelativeTime, out: &mut String) -> Result<(), Fault>;
}

/// Takes a list's joining words and its items in reading order. It writes the items itself, so they may be nodes.
#[cfg(feature = "list")]
pub(crate) trait ListSink {
    fn words(&mut self, text: &str);
    fn item(&mut self, value: Value<'_>) -> Result<(), Fault>;
}
