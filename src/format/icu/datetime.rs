//! Dates and times.

use icu::calendar::{Date, Iso};
use icu::datetime::fieldsets::builder::{DateFields as IcuFields, FieldSetBuilder, ZoneStyle};
use icu::datetime::fieldsets::enums;
use icu::datetime::options::{Alignment, Length as IcuLength, SubsecondDigits, TimePrecision, YearStyle};
use icu::datetime::preferences::HourCycle;
use icu::datetime::unchecked::{DateTimeInputUnchecked, FormattedDateTimeUncheckedError};
use icu::datetime::{DateTimeFormatter, DateTimeFormatterPreferences};
use icu::time::zone::UtcOffset;
use icu::time::zone::models::AtTime;
use icu::time::{DateTime, Time, TimeZone as IcuZone, TimeZoneInfo, ZonedDateTime};
use phrasal_syntax::style::{Clock, DateFields, DateStyle, Length, TimeFields, ZoneName};
use writeable::TryWriteable;

use super::NO_DATA;
use super::date_pattern::PatternFormatter;
use super::skeleton::{WantedFields, ZONE};
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::locale::data::uses_24_hour_clock;
use crate::value::TimeZone;
use crate::value::date::{Moment, OUT_OF_RANGE, Offset, YEARS_9999};

pub(super) type Cache = crate::text::Cache<DateStyle, Option<Formatter>>;

/// A formatter links the data of every field that its type can show.
#[cfg(feature = "zone-names")]
type FieldSetFormatter = DateTimeFormatter<enums::CompositeFieldSet>;
#[cfg(not(feature = "zone-names"))]
type FieldSetFormatter = DateTimeFormatter<enums::CompositeDateTimeFieldSet>;

pub(super) enum Formatter {
    /// For named styles, and for calendars that have no patterns here.
    FieldSet(Box<FieldSetFormatter>),
    /// A formatter for a pattern, and one for the zone's name if the style has a zone.
    Pattern(Box<PatternFormatter>, Option<Box<FieldSetFormatter>>),
}

/// A moment as a local date and time.
#[derive(Clone, Copy)]
pub(super) struct Local<'a> {
    pub(super) time: DateTime<Iso>,
    pub(super) offset: Option<Offset<'a>>,
}

impl<'a> Local<'a> {
    /// Takes the zone out of the style if the moment has none.
    #[inline]
    pub(super) fn new(moment: Moment<'a>, style: &mut DateStyle, zone: &'a TimeZone) -> Result<Self, Fault> {
        moment.fit(style)?;
        let (time, offset) = match moment {
            Moment::Civil { date, time } => (civil(date.unwrap_or((1970, 1, 1)), time.unwrap_or_default()), None),
            Moment::Instant { seconds, nanoseconds, offset } => {
                let offset = offset.unwrap_or_else(|| zone.offset_at(seconds));
                (from_epoch(seconds.saturating_add(offset.seconds.into()), nanoseconds), Some(offset))
            }
        };
        Ok(Self { time: time.ok_or(OUT_OF_RANGE)?, offset })
    }

    fn zone(&self) -> TimeZoneInfo<AtTime> {
        let id = self.offset.and_then(|offset| offset.zone_name).map_or(IcuZone::UNKNOWN, IcuZone::from_iana_id);
        id.with_offset(self.offset.and_then(|offset| UtcOffset::try_from_seconds(offset.seconds).ok()))
            .at_date_time(self.time)
    }
}

pub(super) fn write(
    formats: &Formats,
    moment: Moment<'_>,
    style: &DateStyle,
    zone: &TimeZone,
    out: &mut String,
) -> Result<(), Fault> {
    let mut style = *style;
    let local = Local::new(moment, &mut style, zone)?;
    write_local(formats, &local, &style, out)
}

#[inline]
pub(super) fn write_local(
    formats: &Formats,
    local: &Local<'_>,
    style: &DateStyle,
    out: &mut String,
) -> Result<(), Fault> {
    let write = |formatter: &Option<Formatter>| match formatter.as_ref().ok_or(NO_DATA)? {
        Formatter::FieldSet(formatter) => write_field_set(formatter, local, style, out),
        Formatter::Pattern(formatter, None) => formatter.write(local.time, out),
        Formatter::Pattern(formatter, Some(zone)) => {
            let start = out.len();
            formatter.write(local.time, out)?;
            let text = out.split_off(start);
            let (before, after) = text.split_once(ZONE).ok_or(NO_DATA)?;
            out.push_str(before);
            write_field_set(zone, local, style, out).map(|()| out.push_str(after))
        }
    };
    formats.backend.datetime.with(style, || build(formats, style), write)
}

#[inline]
fn write_field_set(
    formatter: &FieldSetFormatter,
    local: &Local<'_>,
    style: &DateStyle,
    out: &mut String,
) -> Result<(), Fault> {
    let mut input = DateTimeInputUnchecked::default();
    input.set_time_fields(local.time.time);
    if style.date.is_some() {
        input.set_date_fields_unchecked(local.time.date.to_calendar(formatter.calendar()));
    }
    if cfg!(feature = "zone-names") && style.zone.is_some() {
        input.set_time_zone_info_at_time_fields(local.zone());
    }
    // The checked `format` panics in a debug build where this returns an error. A year that Hebrew letters
    // cannot spell is one such case, and is written in plain digits.
    match formatter.format_unchecked(input).try_write_to(out) {
        Ok(Ok(()) | Err(FormattedDateTimeUncheckedError::DecimalFormatterNotLoaded)) => Ok(()),
        _ => Err(NO_DATA),
    }
}

fn civil(
    (year, month, day): (i32, u8, u8),
    (hour, minute, second, nanosecond): (u8, u8, u8, u32),
) -> Option<DateTime<Iso>> {
    let date = Date::try_new_iso(year, month, day).ok().filter(|_| (-9999..=9999).contains(&year))?;
    // chrono represents a leap second as a nanosecond count of one second or more.
    Some(DateTime { date, time: Time::try_new(hour, minute, second, nanosecond.min(999_999_999)).ok()? })
}

fn from_epoch(seconds: i64, nanoseconds: u32) -> Option<DateTime<Iso>> {
    let milliseconds = YEARS_9999.contains(&seconds).then(|| seconds * 1000)?;
    let ZonedDateTime { date, mut time, .. } =
        ZonedDateTime::from_epoch_milliseconds_and_utc_offset(milliseconds, UtcOffset::zero());
    time.subsecond = nanoseconds.min(999_999_999).try_into().ok()?;
    Some(DateTime { date, time })
}

fn build(formats: &Formats, style: &DateStyle) -> Option<Formatter> {
    let by_field_set = |style: &DateStyle| {
        #[cfg(feature = "zone-names")]
        let fields = field_set(style).build_composite();
        #[cfg(not(feature = "zone-names"))]
        let fields = field_set(style).build_composite_datetime();
        DateTimeFormatter::try_new(preferences(formats, style), fields.ok()?).ok().map(Box::new)
    };
    let pattern = style.widths.and_then(|_| WantedFields::new(&formats.locale, style).pattern());
    let Some(by_pattern) = pattern.and_then(|pattern| PatternFormatter::new(&formats.locale, style, &pattern)) else {
        return by_field_set(style).map(Formatter::FieldSet);
    };
    let mut zone_alone = DateStyle::default();
    zone_alone.zone = style.zone;
    let zone = if style.zone.is_some() { Some(by_field_set(&zone_alone)?) } else { None };
    Some(Formatter::Pattern(Box::new(by_pattern), zone))
}

fn preferences(formats: &Formats, style: &DateStyle) -> DateTimeFormatterPreferences {
    let mut prefs = DateTimeFormatterPreferences::from(formats.locale.to_icu());
    let clock = style.clock.map(|clock| match clock {
        Clock::H11 => HourCycle::H11,
        Clock::H12 => HourCycle::H12,
        Clock::H23 => HourCycle::H23,
    });
    // For a weekday with a time, ICU4X picks the wrong clock or drops the padding, unless it is told the clock.
    let usual_clock = || if uses_24_hour_clock(&formats.locale) { HourCycle::H23 } else { HourCycle::H12 };
    let spelled_out = (style.date == Some(DateFields::Weekday) && style.time.is_some()).then(usual_clock);
    prefs.hour_cycle = clock.or(prefs.hour_cycle).or(spelled_out);
    prefs
}

/// ICU4X rejects an option that does not apply to the fields, so each option is set only if it applies.
fn field_set(style: &DateStyle) -> FieldSetBuilder {
    let mut builder = FieldSetBuilder::new();
    builder.date_fields = style.date.map(|fields| match fields {
        DateFields::Year => IcuFields::Y,
        DateFields::YearMonth => IcuFields::YM,
        DateFields::YearMonthDay => IcuFields::YMD,
        DateFields::YearMonthDayWeekday => IcuFields::YMDE,
        DateFields::Month => IcuFields::M,
        DateFields::MonthDay => IcuFields::MD,
        DateFields::MonthDayWeekday => IcuFields::MDE,
        DateFields::Day => IcuFields::D,
        DateFields::DayWeekday => IcuFields::DE,
        DateFields::Weekday => IcuFields::E,
    });
    builder.time_precision = style.time.map(|fields| match fields {
        TimeFields::Hour => TimePrecision::Hour,
        TimeFields::Minute => TimePrecision::Minute,
        TimeFields::Second(digits) => {
            SubsecondDigits::try_from_int(digits).map_or(TimePrecision::Second, TimePrecision::Subsecond)
        }
    });
    builder.zone_style = style.zone.map(|name| match name {
        ZoneName::Short => ZoneStyle::SpecificShort,
        ZoneName::Long => ZoneStyle::SpecificLong,
        ZoneName::ShortOffset => ZoneStyle::LocalizedOffsetShort,
        ZoneName::LongOffset => ZoneStyle::LocalizedOffsetLong,
        ZoneName::ShortGeneric => ZoneStyle::GenericShort,
        ZoneName::LongGeneric => ZoneStyle::GenericLong,
    });
    builder.length = (style.date.is_some() || style.time.is_some()).then_some(match style.length {
        Length::Short => IcuLength::Short,
        Length::Medium => IcuLength::Medium,
        Length::Long => IcuLength::Long,
    });
    builder.alignment = style.padded.then_some(Alignment::Column);
    builder.year_style = if style.era { Some(YearStyle::WithEra) } else { style.full_year.then_some(YearStyle::Full) };
    builder
}
