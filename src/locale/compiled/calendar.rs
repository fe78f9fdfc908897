//! A locale's calendar.

use icu::calendar::{AnyCalendar, AnyCalendarKind};
use icu_locale::preferences::extensions::unicode::keywords::CalendarAlgorithm;

use crate::locale::Locale;

pub(crate) fn calendar(locale: &Locale) -> String {
    let kind = AnyCalendarKind::try_new(locale.to_icu().into()).unwrap_or(AnyCalendarKind::Gregorian);
    let algorithm =
        icu::calendar::Calendar::calendar_algorithm(&AnyCalendar::new(kind)).unwrap_or(CalendarAlgorithm::Gregory);
    icu_locale::extensions::unicode::Value::from(algorithm).to_string()
}
