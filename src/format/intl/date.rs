//! Dates, times and their ranges.

use phrasal_syntax::style::{Clock, DateFields, DateStyle, FieldWidths, Length, TimeFields, ZoneName};

use super::Options;
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::value::TimeZone;
use crate::value::date::{Moment, OUT_OF_RANGE, Offset, YEARS_9999};
use crate::value::plain::{write_ascii, write_plain_integer};

/// Writes one moment, or the range between two.
pub(super) fn write(
    formats: &Formats,
    moments: &[Moment<'_>],
    style: &DateStyle,
    zone: &TimeZone,
    out: &mut String,
) -> Result<(), Fault> {
    let (mut style, mut value, mut shown_in) = (*style, String::new(), None);
    for moment in moments {
        moment.fit(&mut style)?;
        let (local, nanoseconds) = match *moment {
            Moment::Civil { date, time } => {
                let (hour, minute, second, nanoseconds) = time.unwrap_or_default();
                let minutes =
                    (days_since_1970(date.unwrap_or((1970, 1, 1))) * 24 + i64::from(hour)) * 60 + i64::from(minute);
                (minutes * 60 + i64::from(second), nanoseconds)
            }
            Moment::Instant { seconds, nanoseconds, offset } => {
                let offset = offset.unwrap_or_else(|| zone.offset_at(seconds));
                // `Intl` gets a zone only if the style shows the zone's name.
                shown_in = shown_in.or(style.zone.map(|_| offset));
                (seconds.saturating_add(if shown_in.is_some() { 0 } else { offset.seconds.into() }), nanoseconds)
            }
        };
        let seconds = YEARS_9999.contains(&local).then_some(local).ok_or(OUT_OF_RANGE)?;
        let milliseconds = seconds * 1000 + i64::from(nanoseconds / 1_000_000).min(999);
        value.extend((!value.is_empty()).then_some(' '));
        write_plain_integer(milliseconds < 0, milliseconds.unsigned_abs(), &mut value);
    }
    let mut options = style.widths.map_or_else(|| named(&style), |widths| by_fields(&style, widths));
    set_zone(&mut options, shown_in);
    options.write("date", formats, &value, out).or_else(|_| {
        // The browser may not know a new zone name, such as Europe/Kyiv, so try again with the offset. If an option is
        // set twice, the last value is used.
        set_zone(&mut options, shown_in.map(|offset| Offset { zone_name: None, ..offset }));
        options.write("date", formats, &value, out)
    })
}

fn days_since_1970((year, month, day): (i32, u8, u8)) -> i64 {
    // Counting from 1 March puts each leap day at the end of a year.
    let (year, month) = (i64::from(year) - i64::from(month < 3), (i64::from(month) + 9) % 12);
    year * 365 + year.div_euclid(4) - year.div_euclid(100)
        + year.div_euclid(400)
        + (153 * month + 2) / 5
        + i64::from(day)
        - 719_469
}

fn set_zone(options: &mut Options, offset: Option<Offset<'_>>) {
    let Some(Offset { seconds, zone_name: None }) = offset.filter(|offset| offset.seconds != 0) else {
        options.set("timeZone", offset.and_then(|offset| offset.zone_name).unwrap_or("UTC"));
        return;
    };
    let (text, minutes) =
        (&mut options.set("timeZone", if seconds < 0 { "-" } else { "+" }).0, seconds.unsigned_abs() / 60);
    write_ascii(&[minutes / 600, minutes / 60 % 10, minutes % 60 / 10, minutes % 10].map(|digit| digit as u8), text);
}

fn named(style: &DateStyle) -> Options {
    let mut options = Options::default();
    if let Some(fields) = style.date {
        let length = match style.length {
            _ if fields == DateFields::YearMonthDayWeekday => "full",
            Length::Long => "long",
            Length::Medium => "medium",
            Length::Short => "short",
        };
        options.set("dateStyle", length);
    }
    if let Some(fields) = style.time {
        let length = match style.zone {
            Some(ZoneName::Long) => "full",
            Some(_) => "long",
            None if fields == TimeFields::Minute => "short",
            None => "medium",
        };
        options.set("timeStyle", length);
    }
    options
}

fn by_fields(style: &DateStyle, FieldWidths { era, year, month, weekday, day, hour, .. }: FieldWidths) -> Options {
    let mut options = Options::default();
    let (minute, second, decimals) = match style.time {
        Some(TimeFields::Second(decimals)) => (1, 1, decimals.min(3)),
        time => (u8::from(time == Some(TimeFields::Minute)), 0, 0),
    };
    let (year, name) = (if year > 2 { 1 } else { year }, |width: u8| if width > 0 { width.max(3) } else { 0 });
    let widths = [name(era), year, month, name(weekday), day, hour, minute, second];
    for (field, width) in "era year month weekday day hour minute second".split(' ').zip(widths) {
        if let Some(form) =
            ["numeric", "2-digit", "short", "long", "narrow", "short"].get(usize::from(width).wrapping_sub(1))
        {
            options.set(field, form);
        }
    }
    if decimals > 0 {
        options.set_count("fractionalSecondDigits", decimals.into());
    }
    if let Some(clock) = style.clock {
        options.set(
            "hourCycle",
            match clock {
                Clock::H11 => "h11",
                Clock::H12 => "h12",
                Clock::H23 => "h23",
            },
        );
    }
    // In the order of `ZoneName`.
    let names = "short long shortOffset longOffset shortGeneric longGeneric";
    if let Some(name) = style.zone.and_then(|zone| names.split(' ').nth(zone as usize)) {
        options.set("timeZoneName", name);
    }
    options
}
