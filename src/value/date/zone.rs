//! The zone that instants show in.

use super::Offset;

/// The zone that a translator shows instants in. Values that have a zone of their own keep it.
///
/// With the `jiff` feature any `jiff::tz::TimeZone` converts into one, the system's included.
///
/// ```
/// # #[cfg(feature = "datetime-lean")] {
/// use phrasal::TimeZone;
/// let de = phrasal::embed!("locales").translator("de").with_time_zone(TimeZone::fixed(2 * 3600));
/// assert_eq!(de.time(std::time::UNIX_EPOCH, "::Hm z"), "02:00 GMT+2");
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct TimeZone(pub(crate) Rules);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Rules {
    Utc,
    Fixed(i32),
    #[cfg(feature = "jiff")]
    Jiff(::jiff::tz::TimeZone),
}

impl TimeZone {
    /// Coordinated Universal Time, the default.
    pub const UTC: Self = Self(Rules::Utc);

    /// A zone that is always this many seconds east of UTC.
    pub const fn fixed(offset_seconds: i32) -> Self {
        Self(Rules::Fixed(offset_seconds))
    }

    #[cfg_attr(not(feature = "jiff"), allow(unused_variables))]
    pub(crate) fn offset_at(&self, epoch_seconds: i64) -> Offset<'_> {
        match &self.0 {
            Rules::Utc => Offset { seconds: 0, zone_name: Some("UTC") },
            Rules::Fixed(seconds) => Offset { seconds: *seconds, zone_name: None },
            #[cfg(feature = "jiff")]
            Rules::Jiff(zone) => {
                let nearest = if epoch_seconds < 0 { ::jiff::Timestamp::MIN } else { ::jiff::Timestamp::MAX };
                let offset = zone.to_offset(::jiff::Timestamp::from_second(epoch_seconds).unwrap_or(nearest));
                Offset { seconds: offset.seconds(), zone_name: zone.iana_name() }
            }
        }
    }
}

#[cfg(feature = "jiff")]
impl From<::jiff::tz::TimeZone> for TimeZone {
    fn from(zone: ::jiff::tz::TimeZone) -> Self {
        Self(Rules::Jiff(zone))
    }
}
