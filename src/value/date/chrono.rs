//! Values from `chrono`.

use std::any::TypeId;

use chrono::{
    DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime, Offset as _, TimeDelta, TimeZone, Timelike, Utc,
};

use super::{Moment, Offset, moments};
use crate::value::{Kind, copied_values};

fn civil(date: Option<NaiveDate>, time: Option<NaiveTime>) -> Moment<'static> {
    Moment::Civil {
        date: date.map(|date| (date.year(), date.month() as u8, date.day() as u8)),
        time: time.map(|time| (time.hour() as u8, time.minute() as u8, time.second() as u8, time.nanosecond())),
    }
}

moments! {
    [] NaiveDate: |date| civil(Some(*date), None);
    [] NaiveTime: |time| civil(None, Some(*time));
    [] NaiveDateTime: |both| civil(Some(both.date()), Some(both.time()));
    [Zone: TimeZone + 'static] DateTime<Zone>: |zoned| {
        // `DateTime<Utc>` is how chrono spells an instant.
        let is_zoned = TypeId::of::<Zone>() != TypeId::of::<Utc>();
        let offset = is_zoned.then(|| Offset { seconds: zoned.offset().fix().local_minus_utc(), zone_name: None });
        Moment::Instant { seconds: zoned.timestamp(), nanoseconds: zoned.timestamp_subsec_nanos(), offset }
    };
}

copied_values! {
    TimeDelta: |duration| Kind::Duration(duration.num_milliseconds() as f64 / 1000.0);
}
