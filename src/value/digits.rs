//! A number as the digits that show.
//!
//! `fixed_decimal` allocates past eight digits. This holds any integer and ordinary floats inline.

use std::cmp::Ordering;

use fixed_decimal::{Decimal, Sign};
use phrasal_syntax::style::Rounding;

use crate::text::Few;

/// The most decimals that a float shows unless a style says otherwise.
pub(crate) const FLOAT_DECIMALS: usize = 3;
/// The largest exponent read from text, so that a few bytes cannot ask for thousands of zeros.
const MAX_EXPONENT: isize = 400;

#[derive(Clone, Default)]
pub(crate) struct Digits {
    pub(crate) negative: bool,
    /// Values from 0 to 9. At least one is before the point.
    digits: Few<u8, 48>,
    point: usize,
}

impl Digits {
    pub(crate) fn from_integer(negative: bool, magnitude: u64) -> Self {
        let digits = Few::from(super::plain::integer_digits(magnitude, &mut [0; 20]));
        Self { negative, point: digits.len(), digits }
    }

    pub(crate) fn from_wide(negative: bool, mut magnitude: u128) -> Self {
        let mut digits = Few::new();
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
        let mut digits = Few::from(super::plain::integer_digits(tenths / 10, &mut buffer));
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
    pub(crate) fn from_float(float: f64) -> Option<Self> {
        #[cfg(all(feature = "intl", target_family = "wasm", target_os = "unknown"))]
        {
            #[wasm_bindgen::prelude::wasm_bindgen]
            extern "C" {
                #[wasm_bindgen(js_name = String)]
                fn shortest(float: f64) -> String;
            }
            Self::parse(&shortest(float)).map(|digits| Self { negative: float.is_sign_negative(), ..digits })
        }
        #[cfg(not(all(feature = "intl", target_family = "wasm", target_os = "unknown")))]
        Self::from_shortest(ryu::Buffer::new().format(float))
    }

    pub(crate) fn from_f32(float: f32) -> Option<Self> {
        Self::from_shortest(ryu::Buffer::new().format(float))
    }

    fn from_shortest(text: &str) -> Option<Self> {
        let mut digits = Self::parse(text)?;
        digits.trim_end();
        Some(digits)
    }

    /// Reads `-12.50` or `1.5e3`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (negative, mut rest) = split_sign(text.as_bytes());
        let (mut number, mut point, mut exponent) = (Self { negative, ..Self::default() }, None, 0);
        while let [byte, after @ ..] = rest {
            rest = after;
            match byte {
                b'0'..=b'9' => number.digits.push(byte - b'0'),
                b'.' if point.is_none() => point = Some(number.digits.len()),
                b'e' | b'E' => exponent = read_exponent(std::mem::take(&mut rest))?,
                _ => return None,
            }
        }
        number.digits.first()?;
        number.point = point.unwrap_or(number.digits.len());
        number.multiply_by_power_of_ten(exponent);
        Some(number)
    }

    /// A float that is near enough to choose a unit by.
    #[cfg(any(feature = "bytes", feature = "duration", feature = "relative"))]
    pub(crate) fn to_float(&self) -> f64 {
        let whole = self.whole().iter().fold(0.0, |sum, digit| sum * 10.0 + f64::from(*digit));
        let fraction = self.fraction().iter().rfold(0.0, |sum, digit| (sum + f64::from(*digit)) / 10.0);
        if self.negative { -(whole + fraction) } else { whole + fraction }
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
        if zeros > 0 {
            self.digits.copy_within(zeros.., 0);
            self.digits.truncate(self.digits.len() - zeros);
        }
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
        let (zeros, old) = (length.saturating_sub(self.point), self.digits.len());
        if zeros > 0 {
            self.digits.resize(old + zeros, 0);
            self.digits.copy_within(..old, zeros);
            self.digits.iter_mut().take(zeros).for_each(|digit| *digit = 0);
        }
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
        let mut text = Few::<u8, 64>::new();
        self.ascii().for_each(|byte| text.push(byte));
        Decimal::try_from_utf8(&text).ok()
    }

    /// Writes plain digits, in no locale.
    pub(crate) fn write_plain(&self, out: &mut String) {
        out.push_str(if self.negative { "-" } else { "" });
        super::plain::write_ascii(self.whole(), out);
        out.push_str(if self.fraction().is_empty() { "" } else { "." });
        super::plain::write_ascii(self.fraction(), out);
    }

    /// As `write_plain`, for a caller that has no `String`.
    fn ascii(&self) -> impl Iterator<Item = u8> {
        let (sign, point) = (self.negative.then_some(b'-'), (!self.fraction().is_empty()).then_some(b'.'));
        let [whole, fraction] = [self.whole(), self.fraction()].map(|digits| digits.iter().map(|digit| b'0' + digit));
        sign.into_iter().chain(whole).chain(point).chain(fraction)
    }
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

fn read_exponent(text: &[u8]) -> Option<isize> {
    let (negative, digits) = split_sign(text);
    let add = |sum: isize, byte: &u8| {
        byte.is_ascii_digit().then(|| sum * 10 + isize::from(byte - b'0')).filter(|sum| *sum <= MAX_EXPONENT)
    };
    digits.first()?;
    digits.iter().try_fold(0, add).map(|size| if negative { -size } else { size })
}
