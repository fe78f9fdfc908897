//! Durations: "2 hr, 5 min" and "2:05:00".

use arrayvec::ArrayVec;
use phrasal_syntax::style::{DurationStyle, Width};

use super::symbols::minus_if;
use super::unit::UnitName;
use super::{Active, Backend, Formats};
use crate::diagnostic::Fault;
use crate::value::Value;
use crate::value::number::Number;

/// The units of a duration, each with its length in milliseconds.
pub(super) const FIELDS: [(&str, u64); 5] =
    [("day", 86_400_000), ("hour", 3_600_000), ("minute", 60_000), ("second", 1000), ("millisecond", 1)];
const SECONDS: usize = 3;

/// A limit in seconds, low enough that the milliseconds fit in a `u64`.
const LONGEST: f64 = 1e16;

impl Formats {
    pub(crate) fn write_duration(
        &self,
        value: Value<'_>,
        style: DurationStyle,
        words: &Self,
        out: &mut String,
    ) -> Result<(), Fault> {
        self.write_duration_with(value, style, words, out, |count, unit, out| {
            self.write_with_unit(count, unit, words, out)
        })
    }

    /// `write_field` writes a number with its unit.
    #[inline(always)]
    pub(super) fn write_duration_with(
        &self,
        value: Value<'_>,
        style: DurationStyle,
        words: &Self,
        out: &mut String,
        write_field: impl Fn(&Number, UnitName, &mut String),
    ) -> Result<(), Fault> {
        let seconds = value.to_float().ok_or(Fault::Expected("a duration or a number of seconds"))?;
        if seconds.abs() > LONGEST {
            return Err(Fault::Expected("a duration of less than 300 million years"));
        }
        let (is_negative, whole) = (seconds < 0.0, seconds.abs().round() as u64);
        match style {
            DurationStyle::Digital => self.write_clock(is_negative, whole, out),
            DurationStyle::Words(width) => {
                let milliseconds =
                    if seconds.abs() < 1.0 { (seconds.abs() * 1000.0).round() as u64 } else { whole * 1000 };
                Self::write_fields(is_negative, milliseconds, width, words, out, write_field)?;
            }
        }
        Ok(())
    }

    fn write_fields(
        is_negative: bool,
        mut milliseconds: u64,
        width: Width,
        words: &Self,
        out: &mut String,
        write_field: impl Fn(&Number, UnitName, &mut String),
    ) -> Result<(), Fault> {
        if milliseconds == 0 {
            write_field(&Number::Integer(false, 0), UnitName::Time(SECONDS, width), out);
            return Ok(());
        }
        let (mut text, mut ranges) = (String::new(), ArrayVec::<_, { FIELDS.len() }>::new());
        for (field, (_, length)) in FIELDS.into_iter().enumerate() {
            if milliseconds >= length {
                let (start, count) =
                    (text.len(), Number::Integer(is_negative && ranges.is_empty(), milliseconds / length));
                write_field(&count, UnitName::Time(field, width), &mut text);
                ranges.push(start..text.len());
                milliseconds %= length;
            }
        }
        let fields: ArrayVec<_, { FIELDS.len() }> = ranges.into_iter().filter_map(|range| text.get(range)).collect();
        Active::join_units(words, &fields, width, out)
    }

    fn write_clock(&self, is_negative: bool, seconds: u64, out: &mut String) {
        let (symbols, separator) = (self.symbols(), Active::clock_separator(self));
        let two_digits = |count: u64, out: &mut String| {
            out.push_str(&separator);
            symbols.write_unsigned(&[(count / 10) as u8, (count % 10) as u8], &[], true, out);
        };
        symbols.write_signed(minus_if(is_negative && seconds > 0), out, |out| {
            let (hours, minutes) = (seconds / 3600, seconds / 60 % 60);
            symbols.write_integer(false, if hours > 0 { hours } else { minutes }, out);
            if hours > 0 {
                two_digits(minutes, out);
            }
            two_digits(seconds % 60, out);
        });
    }
}
