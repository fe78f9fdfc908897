//! Values from `time`.

use time::{Date, Duration, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime};

use super::{Moment, Offset, moments};
use crate::value::{Kind, copied_values};

fn civil(date: Option<Date>, time: Option<Time>) -> Moment<'static> {
    Moment::Civil {
        date: date.map(|date| (date.year(), date.month().into(), date.day())),
        time: time.map(Time::as_hms_nano),
    }
}

moments! {
    [] Date: |date| civil(Some(*date), None);
    [] Time: |time| civil(None, Some(*time));
    [] PrimitiveDateTime: |both| civil(Some(both.date()), Some(both.time()));
    [] UtcDateTime: |instant| Moment::from_nanoseconds(instant.unix_timestamp_nanos(), None);
    [] OffsetDateTime: |zoned| {
        let offset = Offset { seconds: zoned.offset().whole_seconds(), zone_name: None };
        Moment::from_nanoseconds(zoned.unix_timestamp_nanos(), Some(offset))
    };
}

copied_values! {
    Duration: |duration| Kind::Duration(duration.as_seconds_f64());
}
