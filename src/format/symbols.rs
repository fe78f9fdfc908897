//! A locale's digits and separators. They are read from the back end once, and then numbers are written without it.

use super::rounding::Sign;
use crate::text::Draft;
use crate::value::number::Number;
use crate::value::plain::{digit_count, integer_digits, write_ascii, write_plain_integer};
use crate::value::short::ShortNumber;

pub(crate) struct Symbols {
    pub(crate) decimal: String,
    pub(crate) group: String,
    pub(super) digits: [char; 10],
    /// The text before and after a negative number.
    pub(super) minus: [String; 2],
    pub(super) plus: [String; 2],
    /// The size of the last group, and of those before it.
    pub(super) group_sizes: (usize, usize),
    /// The fewest digits that are grouped.
    pub(super) grouped_from: usize,
    /// The smallest number that has `grouped_from` digits.
    pub(super) least_grouped: u64,
    /// Whole numbers below this are written as ASCII digits without separators.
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
            least_grouped: u64::MAX,
            plain_below: u64::MAX,
        }
    }
}

pub(super) fn minus_if(is_negative: bool) -> Sign {
    if is_negative { Sign::Minus } else { Sign::None }
}

impl Symbols {
    /// Works out `least_grouped` and `plain_below` from the other fields.
    pub(super) fn finished(self) -> Self {
        let least_grouped = 10_u64.pow(self.grouped_from.clamp(1, 20) as u32 - 1);
        Self { least_grouped, plain_below: if self.digits[0] == '0' { least_grouped } else { 0 }, ..self }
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

    /// Like `write_number`, but writes three digits at a time.
    #[inline(always)]
    pub(crate) fn push_number(&self, number: &ShortNumber, out: &mut Draft) {
        match *number {
            ShortNumber { whole: n @ ..1000, thousandths: 0, is_negative: false } if n < self.plain_below => {
                out.push_digits(n as u32, digit_count(n));
            }
            _ => self.push_longer_number(number, out),
        }
    }

    #[inline(never)]
    fn push_longer_number(&self, number: &ShortNumber, out: &mut Draft) {
        let [before, after] = &self.minus;
        if number.is_negative {
            out.push(before);
        }
        let is_grouped = number.whole >= self.least_grouped;
        if is_grouped && self.group_sizes != (3, 3) {
            self.write_any_integer(false, number.whole, out.buffer());
        } else {
            self.push_thousands(number.whole, if is_grouped { &self.group } else { "" }, out);
        }
        if number.thousandths != 0 {
            let (digits, count) = number.fraction();
            out.push(&self.decimal);
            self.push_digits(digits, count, out);
        }
        if number.is_negative {
            out.push(after);
        }
    }

    #[inline(always)]
    fn push_thousands(&self, mut first: u64, separator: &str, out: &mut Draft) {
        // A stack of the groups after the first, with ten bits for each. The highest set bit marks the bottom.
        let mut later = 1_u64;
        while first >= 1000 {
            (first, later) = (first / 1000, (later << 10) | (first % 1000));
        }
        self.push_digits(first, digit_count(first), out);
        while later > 1 {
            out.push(separator);
            self.push_digits(later % 1024, 3, out);
            later >>= 10;
        }
    }

    #[inline(always)]
    fn push_digits(&self, n: u64, count: usize, out: &mut Draft) {
        if self.digits[0] == '0' { out.push_digits(n as u32, count) } else { self.push_own_digits(n, count, out) }
    }

    #[inline(never)]
    fn push_own_digits(&self, n: u64, count: usize, out: &mut Draft) {
        let digits = [n / 100, n / 10 % 10, n % 10].into_iter().skip(3 - count);
        let digits = digits.filter_map(|digit| self.digits.get(digit as usize));
        digits.for_each(|digit| out.push(digit.encode_utf8(&mut [0; 4])));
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
