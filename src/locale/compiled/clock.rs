//! Which clock a locale uses.

use icu::datetime::{NoCalendarFormatter, fieldsets};
use icu::time::Time;

use crate::locale::Locale;

/// Asks the formatter, so that the answer agrees with the times that messages show.
pub(crate) fn uses_24_hour_clock(locale: &Locale) -> bool {
    let latin = locale.for_formats(Some("latn")).to_icu();
    let formatter = NoCalendarFormatter::try_new(latin.into(), fieldsets::T::hm()).ok();
    formatter
        .zip(Time::try_new(23, 0, 0, 0).ok())
        .is_none_or(|(formatter, late)| formatter.format(&late).to_string().contains("23"))
}
