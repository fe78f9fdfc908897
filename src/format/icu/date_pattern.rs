//! Formats dates by a skeleton's pattern, with ICU4X's names.

use icu::calendar::cal::{Buddhist, Gregorian, Persian};
use icu::calendar::{AnyCalendarKind, Iso};
use icu::datetime::DateTimeFormatterPreferences;
use icu::datetime::fieldsets::enums::CompositeDateTimeFieldSet;
use icu::datetime::pattern::{DateTimePattern, FixedCalendarDateTimeNames};
use icu::time::DateTime;
use phrasal_syntax::style::DateStyle;
use writeable::TryWriteable;

use super::NO_DATA;
use crate::diagnostic::Fault;
use crate::locale::Locale;

type Names<C> = FixedCalendarDateTimeNames<C, CompositeDateTimeFieldSet>;

/// The calendars that a locale's Gregorian patterns suit. In any other, a date would lack its era.
enum Calendar {
    Gregorian(Names<Gregorian>),
    Thai(Names<Buddhist>),
    Persian(Names<Persian>),
}

pub(super) struct PatternFormatter {
    pattern: DateTimePattern,
    calendar: Calendar,
}

impl PatternFormatter {
    /// `None` if the pattern shows a date and the locale has another calendar.
    pub(super) fn new(locale: &Locale, style: &DateStyle, pattern: &str) -> Option<Self> {
        let prefs = DateTimeFormatterPreferences::from(locale.to_icu());
        let pattern = DateTimePattern::try_from_pattern_str(pattern).ok()?;
        macro_rules! names {
            ($calendar:ident) => {{
                let mut names = Names::try_new(prefs).ok()?;
                names.include_for_pattern(&pattern).ok()?;
                Calendar::$calendar(names)
            }};
        }
        let kind = AnyCalendarKind::try_new(locale.to_icu().into()).ok()?;
        let calendar = match (style.date.map_or(AnyCalendarKind::Gregorian, |_| kind), locale.id.language.as_str()) {
            (AnyCalendarKind::Gregorian, _) => names!(Gregorian),
            (AnyCalendarKind::Buddhist, "th") => names!(Thai),
            (AnyCalendarKind::Persian, "fa") => names!(Persian),
            _ => return None,
        };
        Some(Self { pattern, calendar })
    }

    /// Writes `skeleton::ZONE` in the place of a zone's name.
    pub(super) fn write(&self, DateTime { date, time }: DateTime<Iso>, out: &mut String) -> Result<(), Fault> {
        macro_rules! write_in {
            ($names:ident, $calendar:expr) => {{
                let input = DateTime { date: date.to_calendar($calendar), time };
                matches!($names.with_pattern_unchecked(&self.pattern).format(&input).try_write_to(out), Ok(Ok(())))
            }};
        }
        let is_written = match &self.calendar {
            Calendar::Gregorian(names) => write_in!(names, Gregorian),
            Calendar::Thai(names) => write_in!(names, Buddhist),
            Calendar::Persian(names) => write_in!(names, Persian),
        };
        is_written.then_some(()).ok_or(NO_DATA)
    }
}
