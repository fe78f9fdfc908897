//! Values from `jiff`.

use jiff::civil::{Date, DateTime, Time};
use jiff::{SignedDuration, Timestamp, ZonedDateTime};

use super::{Moment, Offset, moments};
use crate::value::{Kind, copied_values};

fn civil(date: Option<Date>, time: Option<Time>) -> Moment<'static> {
    Moment::Civil {
        date: date.map(|date| (date.year().into(), date.month() as u8, date.day() as u8)),
        time: time
            .map(|time| (time.hour() as u8, time.minute() as u8, time.second() as u8, time.subsec_nanosecond() as u32)),
    }
}

moments! {
    [] Date: |date| civil(Some(*date), None);
    [] Time: |time| civil(None, Some(*time));
    [] DateTime: |both| civil(Some(both.date()), Some(both.time()));
    [] Timestamp: |instant| Moment::from_nanoseconds(instant.as_nanosecond(), None);
    [] ZonedDateTime: |zoned| {
        let offset = Offset { seconds: zoned.offset().seconds(), zone_name: zoned.time_zone().iana_name() };
        Moment::from_nanoseconds(zoned.timestamp().as_nanosecond(), Some(offset))
    };
}

copied_values! {
    SignedDuration: |duration| Kind::Duration(duration.as_secs_f64());
}
