//! Relative time: "yesterday", "in 5 days".

use icu::experimental::relativetime::options::Numeric;
use icu::experimental::relativetime::{RelativeTimeFormatter, RelativeTimeFormatterOptions};
use phrasal_syntax::style::TimeUnit;

use super::NO_DATA;
use super::decimal::emit;
use super::provider::Provider;
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::format::relative::RelativeTime;

/// By unit, and whether it is always numeric.
pub(super) type Cache = crate::text::Cache<(TimeUnit, bool), Option<RelativeTimeFormatter>>;

pub(super) fn write(formats: &Formats, time: RelativeTime, out: &mut String) -> Result<(), Fault> {
    let RelativeTime { count, unit, is_numeric } = time;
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
            RelativeTimeFormatterOptions::default().with_numeric(if is_numeric {
                Numeric::Always
            } else {
                Numeric::Auto
            }),
        )
        .ok()
    };
    formats
        .backend
        .relative
        .with(&(unit, is_numeric), build, |formatter| emit(formatter.as_ref().ok_or(NO_DATA)?.format(count), out))
}
