//! The ICU4X back end. Each family of formats is a file, and all but plain numbers a feature.

#[cfg(any(feature = "compact", feature = "currency"))]
mod compact;
#[cfg(feature = "currency")]
mod currency;
#[cfg(feature = "datetime")]
mod datetime;
mod decimal;
#[cfg(feature = "list")]
mod list;
#[cfg(feature = "percent")]
mod percent;
#[cfg(any(feature = "compact", feature = "currency", feature = "relative"))]
mod provider;
#[cfg(feature = "relative")]
mod relative;
mod symbols;

use icu_locale::Locale;
use phrasal_syntax::style::{self, Notation, Style, Unit};

use super::{Backend, Formats, Symbols, feature_off};
use crate::diagnostic::Fault;
use crate::value::Value;

/// ICU4X's compiled data falls back to the root locale, so this is not expected to happen.
const NO_DATA: Fault = Fault::Expected("a locale that has data for this format");

#[derive(Default)]
pub(super) struct Icu {
    decimal: decimal::Cache,
    #[cfg(any(feature = "compact", feature = "currency"))]
    compact: compact::Cache,
    #[cfg(feature = "currency")]
    currency: currency::Cache,
    #[cfg(feature = "datetime")]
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
        symbols::learn(&decimal::formatter(locale, false)?)
    }

    #[inline]
    fn write_number(
        formats: &Formats,
        value: Value<'_>,
        style: &style::NumberStyle,
        out: &mut String,
    ) -> Result<(), Fault> {
        match style.unit {
            Unit::None if style.notation == Notation::Standard => decimal::write(formats, value, style, out),
            #[cfg(feature = "compact")]
            Unit::None => compact::write(formats, value, style, out),
            #[cfg(feature = "percent")]
            Unit::Percent => percent::write(formats, value, style, out),
            #[cfg(feature = "currency")]
            Unit::Currency(code) => currency::write(formats, value, code, style, out),
            #[allow(unreachable_patterns, reason = "it is reached when a feature is off")]
            _ => Err(feature_off(&Style::Number(*style))),
        }
    }

    #[allow(unused_variables, reason = "they are used when a feature is on")]
    fn shown_number(
        formats: &Formats,
        value: Value<'_>,
        style: &style::NumberStyle,
    ) -> Option<(fixed_decimal::Decimal, u8)> {
        match style.unit {
            #[cfg(feature = "currency")]
            Unit::Currency(Some(code)) if style.notation == Notation::Standard => {
                Some((currency::shown(formats, value, code, style)?, 0))
            }
            #[cfg(any(feature = "compact", feature = "currency"))]
            _ if style.notation != Notation::Standard => compact::shown(formats, value, style),
            _ => None,
        }
    }

    #[cfg(feature = "datetime")]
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
