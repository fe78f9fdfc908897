//! Relative time: "yesterday", "in 5 days".

use fixed_decimal::Sign;
use icu::experimental::relativetime::options::Numeric;
use icu::experimental::relativetime::{RelativeTimeFormatter, RelativeTimeFormatterOptions};
use phrasal_syntax::style::{NumberStyle, TimeUnit};

use super::NO_DATA;
use super::decimal::{emit, prepared};
use super::provider::Provider;
use crate::format::cache::StyleCache;
use crate::format::value::Kind;
use crate::format::{Fault, Formats, Value};

pub(super) type Cache = StyleCache<TimeUnit, Option<RelativeTimeFormatter>>;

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

pub(super) fn write(
    formats: &Formats,
    value: Value<'_>,
    unit: Option<TimeUnit>,
    out: &mut String,
) -> Result<(), Fault> {
    const EXPECTED: Fault = Fault::Expected("a number or a duration");
    let seconds = match (value.0, unit) {
        (Kind::Duration(seconds), _) => Some(seconds),
        (_, None) => Some(value.to_decimal().and_then(|decimal| decimal.to_string().parse().ok()).ok_or(EXPECTED)?),
        (_, Some(_)) => None,
    };
    let unit = unit.unwrap_or_else(|| unit_for(seconds.unwrap_or_default()));
    let count = seconds.map_or(value, |seconds| Value(Kind::F64((seconds / seconds_in(unit)).round())));
    let mut count = prepared(&count.to_number().ok_or(EXPECTED)?, &NumberStyle::default())?;
    if count.is_zero() {
        // Minus zero would be "0 seconds ago" and not "now".
        count.sign = Sign::None;
    }
    let build = || {
        let new = match unit {
            TimeUnit::Second => RelativeTimeFormatter::try_new_long_second_unstable,
            TimeUnit::Minute => RelativeTimeFormatter::try_new_long_minute_unstable,
            TimeUnit::Hour => RelativeTimeFormatter::try_new_long_hour_unstable,
            TimeUnit::Day => RelativeTimeFormatter::try_new_long_day_unstable,
            TimeUnit::Week => RelativeTimeFormatter::try_new_long_week_unstable,
            TimeUnit::Month => RelativeTimeFormatter::try_new_long_month_unstable,
            TimeUnit::Quarter => RelativeTimeFormatter::try_new_long_quarter_unstable,
            TimeUnit::Year => RelativeTimeFormatter::try_new_long_year_unstable,
        };
        new(
            &Provider::new(&formats.locale),
            (&formats.locale).into(),
            RelativeTimeFormatterOptions::default().with_numeric(Numeric::Auto),
        )
        .ok()
    };
    formats
        .formatters
        .relative
        .with(unit, build, |formatter| emit(formatter.as_ref().ok_or(NO_DATA)?.format(count), out))
}
