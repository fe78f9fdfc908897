//! The ICU4X back end. Each family of formats has its own file, and each except plain numbers needs a feature.

#[cfg(any(feature = "compact", feature = "currency-lean"))]
mod compact;
#[cfg(feature = "currency-lean")]
mod currency;
#[cfg(feature = "datetime-lean")]
mod date_pattern;
#[cfg(feature = "daterange")]
mod date_range;
#[cfg(feature = "datetime-lean")]
mod datetime;
#[cfg(any(feature = "compact", feature = "currency-lean", feature = "percent", feature = "relative"))]
mod decimal;
#[cfg(feature = "list")]
mod list;
#[cfg(feature = "percent")]
mod percent;
#[cfg(any(feature = "compact", feature = "currency-lean", feature = "relative"))]
mod provider;
#[cfg(feature = "relative")]
mod relative;
#[cfg(feature = "datetime-lean")]
mod skeleton;
mod symbols;
#[cfg(any(feature = "bytes", feature = "duration", feature = "units"))]
mod unit;
#[cfg(feature = "duration")]
mod unit_list;

#[path = "../generated/scientific.rs"]
#[rustfmt::skip]
mod scientific;

use std::borrow::Cow;
use std::sync::OnceLock;

use phrasal_syntax::style;

use super::{Backend, Formats, Symbols, table};
use crate::diagnostic::Fault;
use crate::locale::Locale;
use crate::value::Value;
use crate::value::digits::Digits;

/// ICU4X's compiled data falls back to the root locale, so this is not expected to happen.
const NO_DATA: Fault = Fault::Expected("a locale that has data for this format");

#[derive(Default)]
pub(super) struct Icu {
    exponent_symbol: OnceLock<&'static str>,
    #[cfg(feature = "daterange")]
    date_range: date_range::Cache,
    #[cfg(any(feature = "bytes", feature = "duration", feature = "units"))]
    units: unit::Cache,
    #[cfg(feature = "duration")]
    unit_list: unit_list::Cache,
    #[cfg(any(feature = "compact", feature = "currency-lean"))]
    compact: compact::Cache,
    #[cfg(feature = "currency-lean")]
    currency: currency::Cache,
    #[cfg(feature = "datetime-lean")]
    datetime: datetime::Cache,
    #[cfg(feature = "list")]
    list: list::Cache,
    #[cfg(feature = "percent")]
    percent: percent::Cache,
    #[cfg(feature = "relative")]
    relative: relative::Cache,
}

impl Backend for Icu {
    fn symbols(locale: &Locale) -> Option<Symbols> {
        symbols::of(locale)
    }

    #[inline]
    #[allow(unused_variables, reason = "they are used when a feature is on")]
    fn write_number(
        formats: &Formats,
        value: Value<'_>,
        style: &style::NumberStyle,
        out: &mut String,
    ) -> Result<(), Fault> {
        match style.unit {
            #[cfg(feature = "compact")]
            style::Unit::None => compact::write(formats, value, style, out),
            #[cfg(feature = "percent")]
            style::Unit::Percent => percent::write(formats, value, style, out),
            #[cfg(feature = "currency-lean")]
            style::Unit::Currency(code) => currency::write(formats, value, code, style, out),
            #[allow(unreachable_patterns, reason = "`Formats` has refused a style whose feature is off")]
            _ => Err(NO_DATA),
        }
    }

    #[allow(unused_variables, reason = "they are used when a feature is on")]
    fn shown_number(formats: &Formats, value: Value<'_>, style: &style::NumberStyle) -> Option<(Digits, u8)> {
        match style.unit {
            #[cfg(feature = "currency-lean")]
            style::Unit::Currency(Some(code)) if style.notation == style::Notation::Standard => {
                Some((currency::rounded(formats, value, code, style).ok()?, 0))
            }
            #[cfg(any(feature = "compact", feature = "currency-lean"))]
            _ if style.notation != style::Notation::Standard => compact::shown(formats, value, style),
            _ => None,
        }
    }

    fn exponent_symbol(formats: &Formats) -> Cow<'static, str> {
        let look_up = || {
            let system = match formats.symbols().digits {
                ['٠', ..] => "arab",
                ['۰', ..] => "arabext",
                _ => "latn",
            };
            table::Rows::new(&formats.locale, &[scientific::TABLE]).get(system).unwrap_or("E")
        };
        Cow::Borrowed(formats.backend.exponent_symbol.get_or_init(look_up))
    }

    #[cfg(any(feature = "bytes", feature = "duration", feature = "units"))]
    #[inline]
    fn with_unit<R>(
        formats: &Formats,
        unit: super::unit::UnitName,
        then: impl FnOnce(&super::unit::UnitPatterns) -> R,
    ) -> R {
        unit::with_patterns(formats, unit, then)
    }

    #[cfg(feature = "duration")]
    fn join_units(formats: &Formats, fields: &[&str], width: style::Width, out: &mut String) -> Result<(), Fault> {
        unit_list::write(formats, fields, width, out)
    }

    #[cfg(feature = "duration")]
    fn clock_separator(formats: &Formats) -> Cow<'static, str> {
        unit::clock_separator(formats).into()
    }

    #[cfg(feature = "daterange")]
    fn write_date_range(
        formats: &Formats,
        ends: [crate::value::date::Moment<'_>; 2],
        style: &style::DateStyle,
        zone: &crate::value::TimeZone,
        out: &mut String,
    ) -> Result<(), Fault> {
        date_range::write(formats, ends, style, zone, out)
    }

    #[cfg(feature = "datetime-lean")]
    fn write_date(
        formats: &Formats,
        moment: crate::value::date::Moment<'_>,
        style: &style::DateStyle,
        zone: &crate::value::TimeZone,
        out: &mut String,
    ) -> Result<(), Fault> {
        datetime::write(formats, moment, style, zone, out)
    }

    #[cfg(feature = "list")]
    fn write_list(
        formats: &Formats,
        list: &dyn crate::value::List,
        style: style::ListStyle,
        sink: &mut dyn super::ListSink,
    ) -> Result<(), Fault> {
        list::write(formats, list, style, sink)
    }

    #[cfg(feature = "relative")]
    fn write_relative(formats: &Formats, time: super::relative::RelativeTime, out: &mut String) -> Result<(), Fault> {
        relative::write(formats, time, out)
    }
}
