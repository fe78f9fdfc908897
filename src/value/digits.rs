//! A number as the digits that show.
//!
//! `fixed_decimal` allocates past eight digits. This holds any integer and ordinary floats inline.

use std::cmp::Ordering;
use std::fmt::{self, Write};

use fixed_decimal::{Decimal, Sign};
use phrasal_syntax::style::Rounding;
use smallvec::SmallVec;

/// The most decimals that a float shows unless a style says otherwise.
pub(crate) const FLOAT_DECIMALS: usize = 3;
/// The largest exponent read from text, so that a few bytes cannot ask for thousands of zeros.
const MAX_EXPONENT: u16 = 400;

#[derive(Clone, Default)]
pub(crate) struct Digits {
    pub(crate) negative: bool,
    /// Values from 0 to 9. At least one is before the point.
    digits: SmallVec<[u8; 48]>,
    point: usize,
}

impl Digits {
    pub(crate) fn from_integer(negative: bool, mut magnitude: u128) -> Self {
        let mut digits = SmallVec::new();
        while magnitude > 0 || digits.is_empty() {
            digits.push((magnitude % 10) as u8);
            magnitude /= 10;
        }
        digits.reverse();
        Self { negative, point: digits.len(), digits }
    }

    #[cfg(feature = "bytes")]
    #[inline]
    pub(crate) fn from_tenths(negative: bool, tenths: u64) -> Self {
        let mut buffer = [0; 20];
        let mut digits = SmallVec::from_slice(super::plain::integer_digits(tenths / 10, &mut buffer));
        digits.push((tenths % 10) as u8);
        Self { negative, point: digits.len() - 1, digits }
    }

    pub(crate) fn from_decimal(decimal: &Decimal) -> Self {
        let magnitudes = decimal.magnitude_range();
        Self {
            negative: decimal.sign == Sign::Negative,
            point: usize::from(magnitudes.end().unsigned_abs()) + 1,
            digits: magnitudes.rev().map(|magnitude| decimal.digit_at(magnitude)).collect(),
        }
    }

    /// The shortest digits that identify a finite float.
    pub(crate) fn from_float(float: impl ryu::Float) -> Option<Self> {
        let mut digits = Self::parse(ryu::Buffer::new().format(float))?;
        digits.trim_end();
        Some(digits)
    }

    /// Reads `-12.50` or `1.5e3`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent = exponent.parse::<i16>().ok().filter(|exponent| exponent.unsigned_abs() <= MAX_EXPONENT)?;
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let written = whole.bytes().chain(fraction.bytes());
        if (whole.is_empty() && fraction.is_empty()) || !written.clone().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let point = whole.len() as isize + isize::from(exponent);
        let leading_zeros = std::iter::repeat_n(0, (1 - point).max(0).unsigned_abs());
        let mut number = Self {
            negative: mantissa.starts_with('-'),
            digits: leading_zeros.chain(written.map(|byte| byte - b'0')).collect(),
            point: point.max(1).unsigned_abs(),
        };
        number.digits.resize(number.digits.len().max(number.point), 0);
        number.trim_start();
        Some(number)
    }

    pub(crate) fn whole(&self) -> &[u8] {
        self.digits.get(..self.point).unwrap_or_default()
    }

    pub(crate) fn fraction(&self) -> &[u8] {
        self.digits.get(self.point..).unwrap_or_default()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.digits.iter().all(|digit| *digit == 0)
    }

    fn trim_start(&mut self) {
        let zeros = self.digits.iter().take(self.point - 1).take_while(|digit| **digit == 0).count();
        self.digits.drain(..zeros);
        self.point -= zeros;
    }

    pub(crate) fn trim_end(&mut self) {
        while self.fraction().last() == Some(&0) {
            self.digits.pop();
        }
    }

    /// Rounds half to even, and drops trailing zeros.
    pub(crate) fn round(&mut self, decimals: usize) {
        let kept = self.point + decimals;
        if let Some(([.., last], [first, rest @ ..])) = self.digits.split_at_checked(kept) {
            let up = *first > 5 || (*first == 5 && (last % 2 == 1 || rest.iter().any(|digit| *digit != 0)));
            self.digits.truncate(kept);
            if up {
                self.add_at(kept, 1);
            }
        }
        self.trim_end();
    }

    /// Rounds to a multiple of `step` in the last of `decimals`, which is negative for tens and hundreds.
    pub(crate) fn round_to(&mut self, decimals: isize, step: u32, mode: Rounding) {
        self.pad_start((1 - decimals).max(0).unsigned_abs());
        self.pad_end(decimals);
        let (end, step) = (self.point.saturating_add_signed(decimals), i64::from(step));
        let (kept, dropped) = self.digits.split_at_checked(end).unwrap_or_default();
        let in_two_steps = kept.iter().fold(0, |rest, digit| (rest * 10 + i64::from(*digit)) % (2 * step));
        let rest = in_two_steps % step;
        let any_after = |skipped: usize| dropped.iter().skip(skipped).any(|digit| *digit != 0);
        let against_half = match step - 2 * rest {
            ..0 => Ordering::Greater,
            0 => any_after(0).cmp(&false),
            1 => dropped.first().unwrap_or(&0).cmp(&5).then(any_after(1).cmp(&false)),
            _ => Ordering::Less,
        };
        let is_away = match mode {
            Rounding::Ceiling | Rounding::HalfCeiling => !self.negative,
            Rounding::Floor | Rounding::HalfFloor => self.negative,
            Rounding::Up | Rounding::HalfUp => true,
            Rounding::Down | Rounding::HalfDown => false,
            _ => in_two_steps >= step,
        };
        let is_up = match mode {
            Rounding::Ceiling | Rounding::Floor | Rounding::Up | Rounding::Down => {
                is_away && (rest > 0 || any_after(0))
            }
            _ => against_half.is_gt() || (against_half.is_eq() && is_away),
        };
        self.digits.truncate(end);
        self.pad_end(0);
        self.add_at(end, if is_up { step - rest } else { -rest });
        self.trim_end();
    }

    /// The power of ten of the first digit that is not zero; 0 if there is none.
    pub(crate) fn magnitude(&self) -> isize {
        self.digits.iter().position(|digit| *digit != 0).map_or(0, |at| self.point as isize - 1 - at as isize)
    }

    pub(crate) fn multiply_by_power_of_ten(&mut self, power: isize) {
        self.pad_start((1 - power).max(0).unsigned_abs());
        self.pad_end(power);
        self.point = self.point.saturating_add_signed(power);
        self.trim_start();
    }

    /// Adds zeros until it has this many digits before the point.
    pub(crate) fn pad_start(&mut self, length: usize) {
        let zeros = length.saturating_sub(self.point);
        self.digits.resize(self.digits.len() + zeros, 0);
        self.digits.rotate_right(zeros);
        self.point += zeros;
    }

    /// Adds zeros until it has this many digits after the point.
    pub(crate) fn pad_end(&mut self, decimals: isize) {
        self.digits.resize(self.digits.len().max(self.point + decimals.max(0).unsigned_abs()), 0);
    }

    /// Keeps only this many of the digits before the point.
    pub(crate) fn truncate_start(&mut self, length: usize) {
        self.digits.iter_mut().take(self.point.saturating_sub(length)).for_each(|digit| *digit = 0);
        self.trim_start();
    }

    /// Adds to the digits before `end`, read as an integer. A negative amount must not be larger than that.
    fn add_at(&mut self, end: usize, amount: i64) {
        let mut carry = amount;
        for digit in self.digits.iter_mut().take(end).rev() {
            carry += i64::from(*digit);
            *digit = carry.rem_euclid(10) as u8;
            carry = carry.div_euclid(10);
        }
        while carry > 0 {
            self.digits.insert(0, (carry % 10) as u8);
            self.point += 1;
            carry /= 10;
        }
        self.trim_start();
    }

    pub(crate) fn subtract(&mut self, offset: u32) {
        let offset = i64::from(offset);
        let whole =
            self.whole().iter().fold(0_i64, |sum, digit| sum.saturating_mul(10).saturating_add(i64::from(*digit)));
        if self.negative {
            self.add_at(self.point, offset);
        } else if whole >= offset {
            self.add_at(self.point, -offset);
        } else {
            // The result is -(offset - x). Nines' complement plus one last digit gives 10^point - x.
            self.trim_start();
            let power = 10_i64.saturating_pow(self.point as u32);
            self.digits.iter_mut().for_each(|digit| *digit = 9 - *digit);
            self.add_at(self.digits.len(), 1);
            self.add_at(self.point, offset - power);
            self.negative = true;
        }
    }

    /// Whether the two are the same number, whatever their zeros.
    pub(crate) fn same_number(&self, other: &Self) -> bool {
        let [a, b] = [self, other].map(|number| {
            let mut number = number.clone();
            number.trim_start();
            number.trim_end();
            (number.negative && !number.is_zero(), number.point, number.digits)
        });
        a == b
    }

    /// `None` past the 32,767 digits that a `Decimal` holds.
    pub(crate) fn to_decimal(&self) -> Option<Decimal> {
        let mut text = SmallVec::<[u8; 64]>::new();
        self.ascii().for_each(|byte| text.push(byte));
        Decimal::try_from_utf8(&text).ok()
    }

    fn ascii(&self) -> impl Iterator<Item = u8> {
        let (sign, point) = (self.negative.then_some(b'-'), (!self.fraction().is_empty()).then_some(b'.'));
        let [whole, fraction] = [self.whole(), self.fraction()].map(|digits| digits.iter().map(|digit| b'0' + digit));
        sign.into_iter().chain(whole).chain(point).chain(fraction)
    }
}

/// Plain digits, in no locale.
impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ascii().try_for_each(|byte| f.write_char(char::from(byte)))
    }
}
