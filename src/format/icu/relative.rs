//! Relative time: "yesterday", "in 5 days".

use icu::experimental::relativetime::options::Numeric;
use icu::experimental::relativetime::{RelativeTimeFormatter, RelativeTimeFormatterOptions};
use phrasal_syntax::style::{SignDisplay, TimeUnit, Width};

use super::NO_DATA;
use super::decimal::{emit, to_decimal};
use super::provider::Provider;
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::format::relative::RelativeTime;

/// By unit, width, and whether it is always numeric.
pub(super) type Cache = crate::text::Cache<(TimeUnit, Width, bool), Option<RelativeTimeFormatter>>;

pub(super) fn write(formats: &Formats, time: RelativeTime, out: &mut String) -> Result<(), Fault> {
    use RelativeTimeFormatter as New;
    let RelativeTime { count, unit, width, is_numeric } = time;
    let build = || {
        let new = match (unit, width) {
            (TimeUnit::Second, Width::Long) => New::try_new_long_second_unstable,
            (TimeUnit::Second, Width::Short) => New::try_new_short_second_unstable,
            (TimeUnit::Second, Width::Narrow) => New::try_new_narrow_second_unstable,
            (TimeUnit::Minute, Width::Long) => New::try_new_long_minute_unstable,
            (TimeUnit::Minute, Width::Short) => New::try_new_short_minute_unstable,
            (TimeUnit::Minute, Width::Narrow) => New::try_new_narrow_minute_unstable,
            (TimeUnit::Hour, Width::Long) => New::try_new_long_hour_unstable,
            (TimeUnit::Hour, Width::Short) => New::try_new_short_hour_unstable,
            (TimeUnit::Hour, Width::Narrow) => New::try_new_narrow_hour_unstable,
            (TimeUnit::Day, Width::Long) => New::try_new_long_day_unstable,
            (TimeUnit::Day, Width::Short) => New::try_new_short_day_unstable,
            (TimeUnit::Day, Width::Narrow) => New::try_new_narrow_day_unstable,
            (TimeUnit::Week, Width::Long) => New::try_new_long_week_unstable,
            (TimeUnit::Week, Width::Short) => New::try_new_short_week_unstable,
            (TimeUnit::Week, Width::Narrow) => New::try_new_narrow_week_unstable,
            (TimeUnit::Month, Width::Long) => New::try_new_long_month_unstable,
            (TimeUnit::Month, Width::Short) => New::try_new_short_month_unstable,
            (TimeUnit::Month, Width::Narrow) => New::try_new_narrow_month_unstable,
            (TimeUnit::Quarter, Width::Long) => New::try_new_long_quarter_unstable,
            (TimeUnit::Quarter, Width::Short) => New::try_new_short_quarter_unstable,
            (TimeUnit::Quarter, Width::Narrow) => New::try_new_narrow_quarter_unstable,
            (TimeUnit::Year, Width::Long) => New::try_new_long_year_unstable,
            (TimeUnit::Year, Width::Short) => New::try_new_short_year_unstable,
            (TimeUnit::Year, Width::Narrow) => New::try_new_narrow_year_unstable,
        };
        let options = RelativeTimeFormatterOptions::default().with_numeric(if is_numeric {
            Numeric::Always
        } else {
            Numeric::Auto
        });
        new(&Provider::new(&formats.locale), formats.locale.to_icu().into(), options).ok()
    };
    let count = to_decimal(&count, SignDisplay::Auto)?;
    formats.backend.relative.with(&(unit, width, is_numeric), build, |formatter| {
        emit(formatter.as_ref().ok_or(NO_DATA)?.format(count), out)
    })
}
