//! Picks the unit and count of a relative time.

use phrasal_syntax::style::{NumberStyle, RelativeStyle, TimeUnit, Width};

use super::rounding::prepared;
use super::{Active, Backend, Formats};
use crate::diagnostic::Fault;
use crate::value::digits::Digits;
use crate::value::{Kind, Value};

pub(super) struct RelativeTime {
    /// Negative for the past.
    pub(super) count: Digits,
    pub(super) unit: TimeUnit,
    pub(super) width: Width,
    /// Whether to write "1 day ago" where the language has a word such as "yesterday".
    pub(super) is_numeric: bool,
}

const DAY: f64 = 86_400.0;
const YEAR: f64 = 365.2425 * DAY;

fn seconds_in(unit: TimeUnit) -> f64 {
    match unit {
        TimeUnit::Second => 1.0,
        TimeUnit::Minute => 60.0,
        TimeUnit::Hour => 3600.0,
        TimeUnit::Day => DAY,
        TimeUnit::Week => 7.0 * DAY,
        TimeUnit::Month => YEAR / 12.0,
        TimeUnit::Quarter => YEAR / 4.0,
        TimeUnit::Year => YEAR,
    }
}

/// The smallest unit whose rounded count does not reach the next unit.
fn unit_for(seconds: f64) -> TimeUnit {
    use TimeUnit::*;
    let limits = [(Second, 60.0), (Minute, 60.0), (Hour, 24.0), (Day, 7.0), (Week, 4.0), (Month, 12.0)];
    limits
        .into_iter()
        .find(|(unit, limit)| (seconds.abs() / seconds_in(*unit)).round() < *limit)
        .map_or(Year, |(unit, _)| unit)
}

impl Formats {
    pub(crate) fn write_relative(
        &self,
        value: Value<'_>,
        RelativeStyle { unit, width, numeric, .. }: RelativeStyle,
        out: &mut String,
    ) -> Result<(), Fault> {
        const EXPECTED: Fault = Fault::Expected("a number or a duration");
        let seconds = match (value.0, unit) {
            (Kind::Duration(seconds), _) => Some(seconds),
            (_, None) => Some(value.to_float().ok_or(EXPECTED)?),
            (_, Some(_)) => None,
        };
        let unit = unit.unwrap_or_else(|| unit_for(seconds.unwrap_or_default()));
        let count = seconds.map_or(value, |seconds| Value(Kind::float((seconds / seconds_in(unit)).round())));
        let mut count = prepared(&count.to_number().ok_or(EXPECTED)?, &NumberStyle::default())?;
        // A duration does not say which calendar day or year it reaches. Only "now" is true of it.
        let is_numeric = numeric || (seconds.is_some() && !(count.is_zero() && unit == TimeUnit::Second));
        if count.is_zero() && !is_numeric {
            // Minus zero would be "0 seconds ago" and not "now".
            count.negative = false;
        }
        Active::write_relative(self, RelativeTime { count, unit, width, is_numeric }, out)
    }
}
