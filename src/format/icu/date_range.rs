//! Date ranges: "Mar 8 – 12, 2026".
//!
//! CLDR has a pattern for each skeleton and each field that may be the largest to differ, such as `MMM d – d, y`.
//! The part of the pattern from the first repeated field shows the end of the range. ICU4X's own range formatter is not
//! used, because it is unstable and panics on some ranges.

use icu::calendar::{AnyCalendar, AnyCalendarKind, Ref};
use phrasal_syntax::style::{DateFields, DateStyle, TimeFields, ZoneName};

use super::NO_DATA;
use super::date_pattern::PatternFormatter;
use super::datetime::{Local, write_local};
use super::skeleton::{Candidate, Skeleton, WantedFields, field_of, pieces};
use super::table::Rows;
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::locale::Locale;
use crate::value::TimeZone;
use crate::value::date::Moment;

#[path = "../generated/ranges.rs"]
#[rustfmt::skip]
mod generated;

/// The key is the style and the letter of the largest field that differs.
pub(super) type Cache = crate::text::Cache<(DateStyle, char), Formatter>;

pub(super) enum Formatter {
    /// One formatter for the start and one for the end.
    Halves(Box<[PatternFormatter; 2]>),
    /// The pattern that joins the start and the end when each is written in full.
    JoinPattern(&'static str),
}

pub(super) fn write(
    formats: &Formats,
    ends: [Moment<'_>; 2],
    style: &DateStyle,
    zone: &TimeZone,
    out: &mut String,
) -> Result<(), Fault> {
    let has_dates = ends.iter().all(|moment| !matches!(moment, Moment::Civil { date: None, .. }));
    let mut style = *style;
    let [start, end] = ends.map(|moment| Local::new(moment, &mut style, zone));
    let (start, end) = (start?, end?);
    let field = largest_difference(&formats.locale, [start, end], has_dates);
    widen(&mut style, field);
    let in_full = |style: &DateStyle| {
        let [mut first, mut last] = [String::new(), String::new()];
        write_local(formats, &start, style, &mut first)?;
        write_local(formats, &end, style, &mut last).map(|()| (first, last))
    };
    let (mut first, mut last) = in_full(&style)?;
    let offsets = start.offset.zip(end.offset).filter(|(a, b)| style.time.is_some() && a.seconds != b.seconds);
    // The offset can also change within one zone. That matters only in the hour that repeats when clocks go back.
    let goes_back = (end.time.date, end.time.time) < (start.time.date, start.time.time);
    let needs_zones = offsets.is_some_and(|(a, b)| first == last || goes_back || a.zone_name != b.zone_name);
    if needs_zones && style.zone.is_none() && cfg!(feature = "zone-names") {
        style.zone = Some(ZoneName::Short);
        (first, last) = in_full(&style)?;
    }
    if first == last && !needs_zones {
        out.push_str(&first);
        return Ok(());
    }
    formats.backend.date_range.with(
        &(style, field),
        || build(&formats.locale, &style, field),
        |formatter| match formatter {
            Formatter::Halves(halves) => {
                halves.iter().zip([start, end]).try_for_each(|(half, local)| half.write(local.time, out))
            }
            Formatter::JoinPattern(joint) => {
                let (before, after) = joint.split_once("{1}").ok_or(NO_DATA)?;
                out.extend([before.replace("{0}", &first), last, after.replace("{0}", &first)]);
                Ok(())
            }
        },
    )
}

/// The letter of the largest field that differs. The ends are compared in the locale's calendar, whose years and months
/// may start on other days than Gregorian ones.
fn largest_difference(locale: &Locale, ends: [Local<'_>; 2], has_dates: bool) -> char {
    let kind = AnyCalendarKind::try_new(locale.to_icu().into()).unwrap_or(AnyCalendarKind::Gregorian);
    let calendar = AnyCalendar::new(kind);
    let [start, end] = ends.map(|Local { time: local, .. }| {
        let date = local.date.to_calendar(Ref(&calendar));
        let date = [date.year().extended_year(), date.month().ordinal.into(), date.day_of_month().0.into()];
        let [hour, minute] = [local.time.hour.number(), local.time.minute.number()].map(i32::from);
        date.map(|field| if has_dates { field } else { 0 }).into_iter().chain([hour / 12, hour, minute])
    });
    "yMdahm".chars().zip(start.zip(end)).find(|(_, (start, end))| start != end).map_or('s', |(letter, _)| letter)
}

/// Shortens the months in a range's pattern if the pattern for a single date has a numeric month. For example, Chinese
/// writes "3月8日" even for `MMMM`, although `MMMM` alone is "三月".
fn with_months_like(single: &str, range: &str) -> String {
    let month_width =
        |run: Option<(char, usize)>| run.filter(|(letter, _)| matches!(letter, 'M' | 'L')).map(|run| run.1);
    let is_number = pieces(single).any(|(_, run)| month_width(run).is_some_and(|width| width <= 2));
    let shortened = pieces(range).map(|(piece, run)| match month_width(run) {
        Some(4..) if is_number => "MMM",
        _ => piece,
    });
    shortened.collect()
}

/// Adds the larger fields that differ, without which the range would be ambiguous.
fn widen(style: &mut DateStyle, field: char) {
    let Some(widths) = style.widths.as_mut().filter(|_| "yMd".contains(field)) else { return };
    let lacks_date = style.date.is_none() && style.time.is_some();
    if lacks_date {
        (widths.day, style.date) = (1, Some(DateFields::Day));
    }
    if widths.day > 0 && (field != 'd' || lacks_date) {
        widths.month = widths.month.max(1);
        style.date = Some(if widths.weekday > 0 { DateFields::MonthDayWeekday } else { DateFields::MonthDay });
    }
    if widths.month > 0 && (field == 'y' || lacks_date || widths.year > 0) {
        widths.year = widths.year.max(1);
        style.date = Some(match (widths.day, widths.weekday) {
            (0, _) => DateFields::YearMonth,
            (_, 0) => DateFields::YearMonthDay,
            _ => DateFields::YearMonthDayWeekday,
        });
    }
}

fn build(locale: &Locale, style: &DateStyle, field: char) -> Formatter {
    let rows = Rows::new(locale, &[generated::TABLE]);
    halves(locale, style, field, &rows)
        .map_or(Formatter::JoinPattern(rows.get("-").unwrap_or("{0} – {1}")), Formatter::Halves)
}

fn halves(locale: &Locale, style: &DateStyle, field: char, rows: &Rows) -> Option<Box<[PatternFormatter; 2]>> {
    // The patterns are for the Gregorian calendar's months.
    let kind = AnyCalendarKind::try_new(locale.to_icu().into()).ok()?;
    let has_other_months =
        style.date.is_some() && !matches!(kind, AnyCalendarKind::Gregorian | AnyCalendarKind::Buddhist);
    if has_other_months || style.zone.is_some() || matches!(style.time, Some(TimeFields::Second(_))) {
        return None;
    }
    let request = WantedFields::new(locale, style);
    let range_of = |wanted: Skeleton, field: char| {
        let candidate = |(key, pattern): (&str, &'static str)| {
            let skeleton = Skeleton::of(key.strip_suffix(field)?.strip_suffix('/')?);
            (!pattern.is_empty() && rows.get(key) == Some(pattern)).then_some(Candidate {
                skeleton,
                is_for_skeleton: true,
                pattern,
            })
        };
        request.nearest(wanted, &rows.entries().filter_map(candidate).collect::<Vec<_>>())
    };
    let (date, time) = request.wanted.split();
    let range = match time.is_empty() {
        true => with_months_like(&request.pattern_for(date).unwrap_or_default(), &range_of(date, field)?),
        false => range_of(time, field).or_else(|| range_of(time, 'h').filter(|_| field == 'a'))?,
    };
    let pattern = match date.is_empty() || time.is_empty() {
        true => range,
        false => rows.get("+")?.replace("{1}", &request.pattern_for(date)?).replace("{0}", &range),
    };
    let (mut seen, mut length) = (Vec::new(), 0);
    for (piece, run) in pieces(&pattern) {
        let name = run.map(|(letter, _)| field_of(letter));
        if name.is_some_and(|name| seen.contains(&name)) {
            break;
        }
        seen.extend(name);
        length += piece.len();
    }
    let (first, last) = pattern.split_at_checked(length)?;
    Some(Box::new([PatternFormatter::new(locale, style, first)?, PatternFormatter::new(locale, style, last)?]))
}
