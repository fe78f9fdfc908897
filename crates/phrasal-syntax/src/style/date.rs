//! Date and time styles, and ICU date skeletons.

use super::set;

/// How a date, a time or both are shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct DateStyle {
    /// The parts of the date that show.
    pub date: Option<DateFields>,
    /// How fully months and weekdays are spelled.
    pub length: Length,
    /// Whether the year keeps its century even in a short date.
    pub full_year: bool,
    /// Whether the era always shows.
    pub era: bool,
    /// Whether months and days have two digits, or the hour of a time without a date.
    pub padded: bool,
    /// The smallest part of the time that shows.
    pub time: Option<TimeFields>,
    /// A clock that overrides the locale's.
    pub clock: Option<Clock>,
    /// How the time zone is named.
    pub zone: Option<ZoneName>,
    /// What a skeleton says about each field; `None` for a named style such as `long`.
    pub widths: Option<FieldWidths>,
}

/// How often a skeleton repeats each letter. A field that it lacks has 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FieldWidths {
    /// `G`
    pub era: u8,
    /// `y`
    pub year: u8,
    /// `M` or `L`
    pub month: u8,
    /// `E`, `e` or `c`
    pub weekday: u8,
    /// `d`
    pub day: u8,
    /// `j`, `h`, `H` or `K`
    pub hour: u8,
}

/// The parts of a date that show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DateFields {
    /// `y`
    Year,
    /// `yM`
    YearMonth,
    /// `yMd`
    YearMonthDay,
    /// `yMEd`
    YearMonthDayWeekday,
    /// `M`
    Month,
    /// `Md`
    MonthDay,
    /// `MEd`
    MonthDayWeekday,
    /// `d`
    Day,
    /// `Ed`
    DayWeekday,
    /// `E`
    Weekday,
}

/// How fully months and weekdays are spelled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Length {
    /// "3/8/26"
    Short,
    /// "Mar 8, 2026"
    #[default]
    Medium,
    /// "March 8, 2026"
    Long,
}

/// The smallest part of a time that shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TimeFields {
    /// `j`
    Hour,
    /// `jm`
    Minute,
    /// `jms`, with this many digits of the fraction (`S`).
    Second(u8),
}

/// How hours are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Clock {
    /// `K`: 0 to 11.
    H11,
    /// `h`: 1 to 12.
    H12,
    /// `H`: 0 to 23.
    H23,
}

/// How a time zone is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ZoneName {
    /// `z`: "PDT"
    Short,
    /// `zzzz`: "Pacific Daylight Time"
    Long,
    /// `O`: "GMT-7"
    ShortOffset,
    /// `OOOO`: "GMT-07:00"
    LongOffset,
    /// `v`: "PT"
    ShortGeneric,
    /// `vvvv`: "Pacific Time"
    LongGeneric,
}

pub(super) fn parse_date(style: &str) -> Result<DateStyle, &str> {
    let (fields, length) = match style {
        "short" => (DateFields::YearMonthDay, Length::Short),
        "" | "medium" => (DateFields::YearMonthDay, Length::Medium),
        "long" => (DateFields::YearMonthDay, Length::Long),
        "full" => (DateFields::YearMonthDayWeekday, Length::Long),
        _ => return skeleton(style),
    };
    Ok(DateStyle { date: Some(fields), length, ..DateStyle::default() })
}

pub(super) fn parse_time(style: &str) -> Result<DateStyle, &str> {
    let (fields, zone) = match style {
        "short" => (TimeFields::Minute, None),
        "" | "medium" => (TimeFields::Second(0), None),
        "long" => (TimeFields::Second(0), Some(ZoneName::Short)),
        "full" => (TimeFields::Second(0), Some(ZoneName::Long)),
        _ => return skeleton(style),
    };
    Ok(DateStyle { time: Some(fields), zone, ..DateStyle::default() })
}

/// How often each letter of a skeleton is repeated.
#[derive(Default)]
struct Letters {
    era: Option<usize>,
    year: Option<usize>,
    month: Option<usize>,
    day: Option<usize>,
    weekday: Option<usize>,
    hour: Option<(usize, Option<Clock>)>,
    day_period: Option<usize>,
    minute: Option<usize>,
    second: Option<usize>,
    fraction: Option<usize>,
    zone: Option<ZoneName>,
}

fn letters(mut rest: &str) -> Result<Letters, &str> {
    let mut found = Letters::default();
    while let Some(letter) = rest.chars().next() {
        let (run, after) = rest.split_at_checked(rest.len() - rest.trim_start_matches(letter).len()).ok_or(rest)?;
        let count = run.len();
        let accepted = match (letter, count) {
            // The locale decides order and punctuation.
            (' ' | ':' | ',' | '.' | '/' | '-', _) => true,
            ('G', 1..=5) => set(&mut found.era, count),
            ('y', 1..=4) => set(&mut found.year, count),
            ('M' | 'L', 1..=5) => set(&mut found.month, count),
            ('d', 1..=2) => set(&mut found.day, count),
            ('E', 1..=6) | ('e' | 'c', 3..=6) => set(&mut found.weekday, count),
            ('j', 1..=2) => set(&mut found.hour, (count, None)),
            ('h', 1..=2) => set(&mut found.hour, (count, Some(Clock::H12))),
            ('H', 1..=2) => set(&mut found.hour, (count, Some(Clock::H23))),
            ('K', 1..=2) => set(&mut found.hour, (count, Some(Clock::H11))),
            ('a', 1..=3) => set(&mut found.day_period, count),
            ('m', 1..=2) => set(&mut found.minute, count),
            ('s', 1..=2) => set(&mut found.second, count),
            ('S', 1..=9) => set(&mut found.fraction, count),
            ('z', 1..=3) => set(&mut found.zone, ZoneName::Short),
            ('z', 4) => set(&mut found.zone, ZoneName::Long),
            ('O', 1) => set(&mut found.zone, ZoneName::ShortOffset),
            ('O' | 'Z', 4) => set(&mut found.zone, ZoneName::LongOffset),
            ('v', 1) => set(&mut found.zone, ZoneName::ShortGeneric),
            ('v', 4) => set(&mut found.zone, ZoneName::LongGeneric),
            _ => false,
        };
        if !accepted {
            return Err(run);
        }
        rest = after;
    }
    Ok(found)
}

fn skeleton(style: &str) -> Result<DateStyle, &str> {
    use DateFields::*;
    let found = letters(style.strip_prefix("::").ok_or(style)?)?;
    let date = match [found.year, found.month, found.day, found.weekday].map(|count| count.is_some()) {
        [false, false, false, false] => None,
        [true, false, false, false] => Some(Year),
        [true, true, false, false] => Some(YearMonth),
        [true, true, true, false] => Some(YearMonthDay),
        [true, true, true, true] => Some(YearMonthDayWeekday),
        [false, true, false, false] => Some(Month),
        [false, true, true, false] => Some(MonthDay),
        [false, true, true, true] => Some(MonthDayWeekday),
        [false, false, true, false] => Some(Day),
        [false, false, true, true] => Some(DayWeekday),
        [false, false, false, true] => Some(Weekday),
        _ => return Err(style),
    };
    let time = match (found.hour, found.minute, found.second, found.fraction) {
        (None, None, None, None) if found.day_period.is_none() => None,
        (Some(_), None, None, None) => Some(TimeFields::Hour),
        (Some(_), Some(_), None, None) => Some(TimeFields::Minute),
        (Some(_), Some(_), Some(_), fraction) => Some(TimeFields::Second(fraction.unwrap_or(0) as u8)),
        _ => return Err(style),
    };
    let is_period = matches!(date, Some(Year | YearMonth | Month));
    let has_clock_part = time.is_some() || found.zone.is_some();
    if (is_period && has_clock_part)
        || (date.is_none() && !has_clock_part)
        || (found.era.is_some() && found.year.is_none())
    {
        return Err(style);
    }
    let length = match (found.month, found.weekday) {
        (Some(1 | 2), _) => Length::Short,
        (Some(4), _) | (None, Some(4)) => Length::Long,
        _ => Length::Medium,
    };
    let width = |count: Option<usize>| count.unwrap_or(0) as u8;
    let [era, year, month, weekday, day, hour] =
        [found.era, found.year, found.month, found.weekday, found.day, found.hour.map(|hour| hour.0)].map(width);
    Ok(DateStyle {
        widths: Some(FieldWidths { era, year, month, weekday, day, hour }),
        date,
        length,
        full_year: found.year.is_some_and(|count| count != 2),
        era: found.era.is_some(),
        padded: month == 2 || day == 2 || (hour == 2 && date.is_none()),
        time,
        clock: found.hour.and_then(|hour| hour.1),
        zone: found.zone,
    })
}
