//! Dates, times and durations as values. Showing them is in `format`.
#![cfg_attr(not(feature = "datetime-lean"), allow(dead_code))]

#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(feature = "time")]
mod time;
mod zone;

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use phrasal_syntax::style::{DateFields, DateStyle, TimeFields};

use super::{Kind, copied_values};
use crate::diagnostic::Fault;
pub use zone::TimeZone;

pub(crate) trait Temporal {
    fn moment(&self) -> Moment<'_>;

    /// A method, so that only a program that passes a date links it.
    #[cfg(not(feature = "datetime-lean"))]
    fn write_plain(&self, zone: &TimeZone, out: &mut String) {
        super::plain::write_moment(self.moment(), zone, out);
    }
}

/// A value of any date library.
pub(crate) enum Moment<'a> {
    /// Without a zone: year, month and day; hour, minute, second and nanosecond.
    #[cfg_attr(not(any(feature = "chrono", feature = "jiff", feature = "time")), allow(dead_code))]
    Civil { date: Option<(i32, u8, u8)>, time: Option<(u8, u8, u8, u32)> },
    /// Since the Unix epoch. Without an offset of its own it shows in the translator's zone.
    Instant { seconds: i64, nanoseconds: u32, offset: Option<Offset<'a>> },
}

#[derive(Clone, Copy)]
pub(crate) struct Offset<'a> {
    /// East of UTC.
    pub(crate) seconds: i32,
    /// The zone's IANA name.
    pub(crate) zone_name: Option<&'a str>,
}

/// The seconds since 1970 of the years that can be shown.
pub(crate) const YEARS_9999: std::ops::Range<i64> = -377_705_116_800..253_402_300_800;
pub(crate) const OUT_OF_RANGE: Fault = Fault::Expected("a date between the years -9999 and 9999");

impl<'a> Moment<'a> {
    /// Checks that it has the fields of a style, and takes the zone out of the style if it has none.
    #[inline]
    pub(crate) fn fit(&self, style: &mut DateStyle) -> Result<(), Fault> {
        let Self::Civil { date, time } = self else { return Ok(()) };
        if date.is_none() && style.date.is_some() {
            Err(Fault::Expected("a date, not only a time"))
        } else if time.is_none() && style.time.is_some() {
            Err(Fault::Expected("a time, not only a date"))
        } else if style.zone.take().is_some() && style.date.is_none() && style.time.is_none() {
            Err(Fault::Expected("a time that has a zone"))
        } else {
            Ok(())
        }
    }

    fn from_nanoseconds(since_epoch: i128, offset: Option<Offset<'a>>) -> Self {
        const BILLION: i128 = 1_000_000_000;
        let seconds = i64::try_from(since_epoch.div_euclid(BILLION)).unwrap_or(i64::MAX);
        Self::Instant { seconds, nanoseconds: since_epoch.rem_euclid(BILLION) as u32, offset }
    }
}

/// The year, month and day of a number of days since 1970.
#[cfg(not(feature = "datetime-lean"))]
pub(crate) fn civil_date(days: i64) -> (i32, u8, u8) {
    // Counting from 1 March of the year 0 puts each leap day at the end of a year.
    let (cycle, day) = ((days + 719_468).div_euclid(146_097), (days + 719_468).rem_euclid(146_097));
    let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
    let day = day - (365 * year + year / 4 - year / 100);
    let month = (5 * day + 2) / 153;
    let year = i32::try_from(cycle * 400 + year + i64::from(month >= 10)).unwrap_or(i32::MAX);
    (year, ((month + 2) % 12 + 1) as u8, (day - (153 * month + 2) / 5 + 1) as u8)
}

/// The style of a bare `{name}`: all that the value has, down to minutes.
pub(crate) fn default_style(moment: &Moment<'_>) -> DateStyle {
    let mut style = DateStyle::default();
    style.date = (!matches!(moment, Moment::Civil { date: None, .. })).then_some(DateFields::YearMonthDay);
    style.time = (!matches!(moment, Moment::Civil { time: None, .. })).then_some(TimeFields::Minute);
    style
}

/// Makes types values, given how each becomes a `Moment`.
macro_rules! moments {
    ($([$($generic:tt)*] $type:ty: |$this:ident| $moment:expr;)*) => {$(
        impl<$($generic)*> $crate::value::date::Temporal for $type {
            fn moment(&self) -> $crate::value::date::Moment<'_> {
                let $this = self;
                $moment
            }
        }

        $crate::value::borrowed_values! {
            [$($generic)*] $type: |value| $crate::value::Kind::Moment(value);
        }
    )*};
}
#[allow(unused_imports, reason = "only the optional date libraries import it")]
use moments;

moments! {
    [] SystemTime: |time| {
        let since_epoch = time.duration_since(UNIX_EPOCH).map_or_else(|before| -(before.duration().as_nanos() as i128), |after| after.as_nanos() as i128);
        Moment::from_nanoseconds(since_epoch, None)
    };
}

copied_values! {
    Duration: |duration| Kind::Duration(duration.as_secs_f64());
}
