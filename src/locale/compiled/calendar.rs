//! A locale's calendar and week.

use icu::calendar::types::Weekday as IcuWeekday;
use icu::calendar::week::WeekInformation;
use icu::calendar::{AnyCalendar, AnyCalendarKind};
use icu_locale::preferences::extensions::unicode::keywords::CalendarAlgorithm;

use crate::locale::Locale;
use crate::locale::conventions::Weekday;

pub(crate) fn first_weekday(locale: &Locale) -> Weekday {
    match WeekInformation::try_new(locale.to_icu().into()).map_or(IcuWeekday::Monday, |week| week.first_weekday) {
        IcuWeekday::Monday => Weekday::Monday,
        IcuWeekday::Tuesday => Weekday::Tuesday,
        IcuWeekday::Wednesday => Weekday::Wednesday,
        IcuWeekday::Thursday => Weekday::Thursday,
        IcuWeekday::Friday => Weekday::Friday,
        IcuWeekday::Saturday => Weekday::Saturday,
        IcuWeekday::Sunday => Weekday::Sunday,
    }
}

pub(crate) fn calendar(locale: &Locale) -> String {
    let kind = AnyCalendarKind::try_new(locale.to_icu().into()).unwrap_or(AnyCalendarKind::Gregorian);
    let algorithm =
        icu::calendar::Calendar::calendar_algorithm(&AnyCalendar::new(kind)).unwrap_or(CalendarAlgorithm::Gregory);
    icu_locale::extensions::unicode::Value::from(algorithm).to_string()
}
