//! What a source of locale data must provide.

use std::borrow::Cow;

use phrasal_syntax::style;

use super::{Formats, Symbols};
use crate::diagnostic::Fault;
use crate::locale::Locale;
use crate::value::Value;
use crate::value::digits::Digits;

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
    fn shown_number(formats: &Formats, value: Value<'_>, style: &style::NumberStyle) -> Option<(Digits, u8)>;

    /// What stands before the exponent, as "E" does in "1.2E3".
    fn exponent_symbol(formats: &Formats) -> Cow<'static, str>;

    /// Calls `then` with the words around a number of this unit.
    #[cfg(any(feature = "bytes", feature = "duration", feature = "units"))]
    fn with_unit<R>(
        formats: &Formats,
        unit: super::unit::UnitName,
        then: impl FnOnce(&super::unit::UnitPatterns) -> R,
    ) -> R;

    /// Joins the fields of a duration.
    #[cfg(feature = "duration")]
    fn join_units(formats: &Formats, fields: &[&str], width: style::Width, out: &mut String) -> Result<(), Fault>;

    /// What stands between hours and minutes in a duration.
    #[cfg(feature = "duration")]
    fn clock_separator(formats: &Formats) -> Cow<'static, str>;

    #[cfg(feature = "datetime-lean")]
    fn write_date(
        formats: &Formats,
        moment: crate::value::date::Moment<'_>,
        style: &style::DateStyle,
        zone: &crate::value::TimeZone,
        out: &mut String,
    ) -> Result<(), Fault>;

    #[cfg(feature = "daterange")]
    fn write_date_range(
        formats: &Formats,
        ends: [crate::value::date::Moment<'_>; 2],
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
