//! Numbers, dates, lists and relative time in a locale.
//!
//! Messages use only [`Formats`]. It takes all locale data from a [`Backend`].

mod backend;
mod icu;
#[cfg(feature = "relative")]
mod relative;
mod rounding;
mod symbols;

use std::sync::{Arc, OnceLock};

use backend::Backend;
#[cfg(feature = "list")]
pub(crate) use backend::ListSink;
use icu_locale::Locale;
use icu_locale::extensions::Extensions;
use phrasal_syntax::style::{Notation, NumberStyle, Style, Unit};
pub(crate) use symbols::Symbols;

use crate::diagnostic::Fault;
use crate::text::Cache;
use crate::value::Value;
use crate::value::digits::Digits;
use crate::value::number::Number;

/// The back end of this build.
type Active = icu::Icu;

/// A locale's formatters, each built once.
pub(crate) struct Formats {
    pub(crate) locale: Locale,
    pub(crate) tag: String,
    symbols: OnceLock<Symbols>,
    backend: Active,
}

impl Formats {
    pub(crate) fn of(locale: &Locale) -> Arc<Self> {
        static CACHE: Cache<String, Arc<Formats>, 128> = Cache::new();
        // Other extensions change nothing, and would only multiply the entries.
        let mut keywords = locale.extensions.unicode.keywords.clone();
        keywords.retain_by_key(|key| matches!(key.as_str(), "ca" | "cu" | "fw" | "hc" | "ms" | "mu" | "nu" | "rg"));
        let mut locale = Locale { id: locale.id.clone(), extensions: Extensions::new() };
        locale.extensions.unicode.keywords = keywords;
        let tag = locale.to_string();
        let build =
            || Arc::new(Self { locale, tag: tag.clone(), symbols: OnceLock::new(), backend: Active::default() });
        CACHE.with(tag.as_str(), build, Arc::clone)
    }

    #[inline]
    pub(crate) fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| Active::symbols(&self.locale).unwrap_or_default())
    }

    pub(crate) fn write_number(&self, value: Value<'_>, style: &NumberStyle, out: &mut String) -> Result<(), Fault> {
        if style.unit != Unit::None || style.notation != Notation::Standard {
            return Active::write_number(self, value, style, out);
        }
        let mut number = value.to_number().ok_or(Fault::NOT_A_NUMBER)?;
        let is_integer = *style == NumberStyle::integer();
        if !is_integer && *style != NumberStyle::default() && !matches!(number, Number::NaN | Number::Infinite { .. }) {
            return Active::write_number(self, value, style, out);
        }
        if is_integer {
            number.round_to_integer();
        }
        self.symbols().write_number(&number.shown(0), out);
        Ok(())
    }

    /// The digits that `write_number` shows, and the power of ten that its suffix stands for: 2500000 and 6 for "2.5M".
    pub(crate) fn shown_digits(&self, value: Value<'_>, style: &NumberStyle) -> Option<(Digits, u8)> {
        let (decimal, exponent) = if style.notation == Notation::Standard && !matches!(style.unit, Unit::Currency(_)) {
            (rounding::prepared(&value.to_number()?, style).ok()?, 0)
        } else {
            Active::shown_number(self, value, style)?
        };
        Some((Digits::from_decimal(&decimal), exponent))
    }

    /// An instant without a zone of its own shows in `zone`.
    #[cfg(feature = "datetime")]
    pub(crate) fn write_date(
        &self,
        value: Value<'_>,
        style: &phrasal_syntax::style::DateStyle,
        zone: &crate::value::TimeZone,
        out: &mut String,
    ) -> Result<(), Fault> {
        let crate::value::Kind::Moment(moment) = value.0 else { return Err(Fault::Expected("a date or time")) };
        Active::write_date(self, moment.moment(), style, zone, out)
    }

    #[cfg(feature = "list")]
    pub(crate) fn write_list(
        &self,
        list: &dyn crate::value::List,
        style: phrasal_syntax::style::ListStyle,
        sink: &mut dyn ListSink,
    ) -> Result<(), Fault> {
        Active::write_list(self, list, style, sink)
    }
}

/// The fault of a style whose family of formats is not compiled in.
pub(crate) fn feature_off(style: &Style) -> Fault {
    Fault::FeatureOff(style.feature().unwrap_or("full"))
}
