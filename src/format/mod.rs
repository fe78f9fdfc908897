//! Numbers, units, dates, lists and relative time in a locale.
//!
//! Messages use only [`Formats`]. It takes all locale data from a [`Backend`].

mod backend;
#[cfg(feature = "bytes")]
mod bytes;
#[cfg(feature = "duration")]
mod duration;
pub(crate) mod grammar;
#[cfg(not(all(feature = "intl", target_family = "wasm", target_os = "unknown")))]
mod icu;
#[cfg(all(feature = "intl", target_family = "wasm", target_os = "unknown"))]
mod intl;
mod number;
#[cfg(feature = "relative")]
mod relative;
mod rounding;
mod symbols;
#[allow(dead_code, reason = "in a browser, only optional formats have tables")]
mod table;
#[cfg(any(feature = "bytes", feature = "duration", feature = "units"))]
mod unit;

use std::sync::{Arc, OnceLock};

use backend::Backend;
#[cfg(feature = "list")]
pub(crate) use backend::ListSink;
use phrasal_syntax::style::{NumberingSystem, Style};
pub(crate) use symbols::Symbols;

use crate::diagnostic::Fault;
use crate::locale::Locale;
use crate::text::Cache;
#[cfg(feature = "datetime-lean")]
use crate::value::{Kind, TimeZone, Value};

/// The back end of this build.
#[cfg(not(all(feature = "intl", target_family = "wasm", target_os = "unknown")))]
type Active = icu::Icu;
#[cfg(all(feature = "intl", target_family = "wasm", target_os = "unknown"))]
type Active = intl::Intl;

/// A locale's formatters, each built once.
pub(crate) struct Formats {
    pub(crate) locale: Locale,
    pub(crate) tag: String,
    symbols: OnceLock<Symbols>,
    #[allow(dead_code, reason = "only optional formats keep formatters")]
    backend: Active,
}

impl Formats {
    pub(crate) fn of(locale: &Locale) -> Arc<Self> {
        static CACHE: Cache<String, Arc<Formats>, 128> = Cache::new();
        // Other extensions do not affect formatting, and would only add entries to the cache.
        let locale = locale.for_formats(None);
        let tag = locale.tag();
        let build =
            || Arc::new(Self { locale, tag: tag.clone(), symbols: OnceLock::new(), backend: Active::default() });
        CACHE.with(tag.as_str(), build, Arc::clone)
    }

    #[inline]
    pub(crate) fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| Active::symbols(&self.locale).unwrap_or_default())
    }

    /// Calls `then` with this locale's formats for another numbering system.
    #[cold]
    fn with_digits<R>(&self, system: NumberingSystem, then: impl FnOnce(&Self) -> R) -> R {
        then(&Self::of(&self.locale.for_formats(Some(system.as_str()))))
    }

    /// An instant without its own zone is shown in `zone`.
    #[cfg(feature = "datetime-lean")]
    pub(crate) fn write_date(
        &self,
        value: Value<'_>,
        style: &phrasal_syntax::style::DateStyle,
        zone: &TimeZone,
        out: &mut String,
    ) -> Result<(), Fault> {
        has_zone_names(style)?;
        let Kind::Moment(moment) = value.0 else { return Err(Fault::Expected("a date or time")) };
        Active::write_date(self, moment.moment(), style, zone, out)
    }

    #[cfg(feature = "daterange")]
    pub(crate) fn write_date_range(
        &self,
        value: Value<'_>,
        style: &phrasal_syntax::style::DateStyle,
        zone: &TimeZone,
        out: &mut String,
    ) -> Result<(), Fault> {
        const EXPECTED: Fault = Fault::Expected("two dates, as in `[start, end]`");
        has_zone_names(style)?;
        let Kind::List(list) = value.0 else { return Err(EXPECTED) };
        let [Some(Value(Kind::Moment(start))), Some(Value(Kind::Moment(end))), None] =
            [0, 1, 2].map(|at| list.item(at).map(Value::plain))
        else {
            return Err(EXPECTED);
        };
        Active::write_date_range(self, [start.moment(), end.moment()], style, zone, out)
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

#[cfg(feature = "datetime-lean")]
#[inline]
fn has_zone_names(style: &phrasal_syntax::style::DateStyle) -> Result<(), Fault> {
    if cfg!(feature = "zone-names") || style.zone.is_none() { Ok(()) } else { Err(Fault::FeatureOff("zone-names")) }
}

/// Whether a feature that `Style::features` names is on. Its `-lean` form counts too.
#[allow(clippy::match_like_matches_macro, reason = "the arms differ with the features")]
pub(crate) fn has_feature(feature: &str) -> bool {
    match feature {
        "bytes" => cfg!(feature = "bytes"),
        "capitalize" => cfg!(feature = "capitalize"),
        "cases" => cfg!(feature = "cases"),
        "numberrange" => cfg!(feature = "numberrange"),
        "compact" => cfg!(feature = "compact"),
        "currency" => cfg!(feature = "currency-lean"),
        "currency-names" => cfg!(feature = "currency-names"),
        "daterange" => cfg!(feature = "daterange"),
        "datetime" => cfg!(feature = "datetime-lean"),
        "duration" => cfg!(feature = "duration"),
        "list" => cfg!(feature = "list"),
        "percent" => cfg!(feature = "percent"),
        "relative" => cfg!(feature = "relative"),
        "units" => cfg!(feature = "units"),
        "zone-names" => cfg!(feature = "zone-names"),
        _ => false,
    }
}

/// The fault of a style whose family of formats is not compiled in.
pub(crate) fn feature_off(style: &Style) -> Fault {
    Fault::FeatureOff(style.feature().unwrap_or("full"))
}
