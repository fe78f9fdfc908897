//! Sizes in bytes: picks the unit, and rounds to one decimal.

use phrasal_syntax::style::ByteUnits;

use super::Formats;
use super::unit::UnitName;
use crate::diagnostic::Fault;
use crate::value::digits::Digits;
use crate::value::number::Number;
use crate::value::{Kind, Value};

/// The petabyte is the largest unit that has a name everywhere.
const MAX_POWER: usize = 5;

impl Formats {
    pub(crate) fn write_bytes(
        &self,
        value: Value<'_>,
        units: ByteUnits,
        words: &Self,
        out: &mut String,
    ) -> Result<(), Fault> {
        const EXPECTED: Fault = Fault::Expected("a finite number of bytes");
        let (is_negative, bytes) = match value.0 {
            Kind::Integer(is_negative, magnitude) => (is_negative, magnitude as f64),
            Kind::Duration(_) => return Err(EXPECTED),
            _ => value.to_float().map(|bytes| (bytes < 0.0, bytes.abs())).ok_or(EXPECTED)?,
        };
        let base = if units == ByteUnits::Binary { 1024.0 } else { 1000.0 };
        let (mut power, mut size) = (0, 1.0);
        // 999,960 would round to "1,000 kB", so it takes the next unit.
        while power < MAX_POWER && bytes * 20.0 >= (base * 20.0 - 1.0) * size {
            (power, size) = (power + 1, size * base);
        }
        let tenths = (bytes * 10.0 / size).round_ties_even();
        let number = match tenths as u64 {
            u64::MAX => {
                Value(Kind::float(if is_negative { -bytes } else { bytes } / size)).to_number().ok_or(EXPECTED)?
            }
            tenths if tenths % 10 == 0 => Number::Integer(is_negative && tenths > 0, tenths / 10),
            tenths => Number::Exact(Digits::from_tenths(is_negative, tenths)),
        };
        self.write_with_unit(&number, UnitName::Size(power, units), words, out);
        Ok(())
    }
}
