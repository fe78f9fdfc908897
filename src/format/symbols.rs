//! A locale's digits and separators, learned once from the back end and then written without it.

use arrayvec::ArrayString;

use super::rounding::Sign;
use crate::value::number::Number;
use crate::value::plain::{integer_digits, small_integer, write_ascii, write_plain_integer};

pub(crate) struct Symbols {
    pub(crate) decimal: String,
    pub(crate) group: String,
    pub(super) digits: [char; 10],
    /// What stands before and after a number.
    pub(super) minus: [String; 2],
    pub(super) plus: [String; 2],
    /// The size of the last group, and of those before it.
    pub(super) group_sizes: (usize, usize),
    /// The fewest digits that are grouped.
    pub(super) grouped_from: usize,
    /// Whole numbers below this show as plain digits.
    pub(super) plain_below: u64,
}

impl Default for Symbols {
    /// Plain digits.
    fn default() -> Self {
        Self {
            decimal: ".".into(),
            group: String::new(),
            digits: std::array::from_fn(|digit| char::from(b'0' + digit as u8)),
            minus: ["-".into(), String::new()],
            plus: ["+".into(), String::new()],
            group_sizes: (usize::MAX, usize::MAX),
            grouped_from: usize::MAX,
            plain_below: u64::MAX,
        }
    }
}

pub(super) fn minus_if(is_negative: bool) -> Sign {
    if is_negative { Sign::Minus } else { Sign::None }
}

impl Symbols {
    /// Works out `plain_below` from the other fields.
    pub(super) fn finished(self) -> Self {
        let plain_below = if self.digits[0] == '0' { 10_u64.pow(self.grouped_from.clamp(1, 20) as u32 - 1) } else { 0 };
        Self { plain_below, ..self }
    }

    /// Writes a number that `Number::shown` returned.
    #[inline]
    pub(crate) fn write_number(&self, number: &Number, out: &mut String) {
        match number {
            Number::Integer(negative, magnitude) => self.write_integer(*negative, *magnitude, out),
            Number::Exact(digits) | Number::Float(digits) => {
                self.write(digits.negative, digits.whole(), digits.fraction(), out);
            }
            Number::Infinite { negative } => self.write_signed(minus_if(*negative), out, |out| out.push('∞')),
            Number::NaN => out.push_str("NaN"),
        }
    }

    #[inline]
    pub(crate) fn write_integer(&self, negative: bool, magnitude: u64, out: &mut String) {
        if !negative && magnitude < self.plain_below {
            write_plain_integer(false, magnitude, out);
        } else {
            self.write_any_integer(negative, magnitude, out);
        }
    }

    /// A count of up to five plain digits, which needs `buffer` only from 1000 on.
    #[inline(always)]
    pub(crate) fn short_count<'a>(&self, n: u64, buffer: &'a mut ArrayString<12>) -> Option<&'a str> {
        if n < 1000 { small_integer(n).filter(|_| n < self.plain_below) } else { self.thousands(n, buffer) }
    }

    #[inline(never)]
    fn thousands<'a>(&self, n: u64, buffer: &'a mut ArrayString<12>) -> Option<&'a str> {
        if n >= 100_000 || self.plain_below < 1000 || self.group_sizes.0 != 3 || self.group_sizes.1 < 2 {
            return None;
        }
        let digit = |power: u32| char::from(b'0' | ((n as u32 / power % 10) as u8 & 0xf));
        if n >= 10_000 {
            buffer.try_push(digit(10_000)).ok()?;
        }
        buffer.try_push(digit(1000)).ok()?;
        if n >= self.plain_below {
            buffer.try_push_str(&self.group).ok()?;
        }
        [100, 10, 1].into_iter().try_for_each(|power| buffer.try_push(digit(power))).ok()?;
        Some(buffer)
    }

    #[inline(never)]
    fn write_any_integer(&self, negative: bool, magnitude: u64, out: &mut String) {
        let mut buffer = [0; 20];
        let digits = integer_digits(magnitude, &mut buffer);
        if negative { self.write(true, digits, &[], out) } else { self.write_whole(digits, out) }
    }

    pub(super) fn write_signed(&self, sign: Sign, out: &mut String, body: impl FnOnce(&mut String)) {
        let [before, after] = if sign == Sign::Plus { &self.plus } else { &self.minus };
        out.extend((sign != Sign::None).then_some(before.as_str()));
        body(out);
        out.extend((sign != Sign::None).then_some(after.as_str()));
    }

    fn write(&self, negative: bool, whole: &[u8], fraction: &[u8], out: &mut String) {
        self.write_signed(minus_if(negative), out, |out| self.write_unsigned(whole, fraction, false, out));
    }

    pub(super) fn write_unsigned(&self, whole: &[u8], fraction: &[u8], is_ungrouped: bool, out: &mut String) {
        if is_ungrouped {
            self.write_run(whole, out)
        } else {
            self.write_whole(whole, out)
        }
        if !fraction.is_empty() {
            out.push_str(&self.decimal);
            self.write_run(fraction, out);
        }
    }

    #[inline]
    fn write_whole(&self, digits: &[u8], out: &mut String) {
        if digits.len() < self.grouped_from {
            return self.write_run(digits, out);
        }
        let (groups, last) = digits.split_at(digits.len().saturating_sub(self.group_sizes.0));
        for group in groups.rchunks(self.group_sizes.1.max(1)).rev() {
            self.write_run(group, out);
            out.push_str(&self.group);
        }
        self.write_run(last, out);
    }

    #[inline]
    fn write_run(&self, digits: &[u8], out: &mut String) {
        if self.digits[0] == '0' {
            write_ascii(digits, out);
        } else {
            out.extend(digits.iter().filter_map(|digit| self.digits.get(usize::from(*digit))));
        }
    }
}
