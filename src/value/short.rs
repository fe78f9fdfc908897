//! Numbers that need no list of digits: integers, and floats that are rounded to the three decimals that are shown.

use super::digits::Digits;
use super::{Kind, Value};

/// WebAssembly uses the general code for every number, which makes the download smaller.
pub(crate) const HAS_SHORT_NUMBERS: bool = !cfg!(target_family = "wasm");

/// A number as `#` shows it. -2.5 has the `whole` 2 and the `thousandths` 500.
#[derive(Clone, Copy, Default)]
pub(crate) struct ShortNumber {
    pub(crate) whole: u64,
    pub(crate) thousandths: u16,
    pub(crate) is_negative: bool,
}

/// What differs between `f32` and `f64`.
pub(crate) struct FloatType {
    /// The shortest digits that identify a finite float.
    pub(super) digits: fn(f64) -> Option<Digits>,
    /// An upper bound on the relative difference between a float and its shortest digits, including the error of one
    /// multiplication.
    error: f64,
}

impl FloatType {
    pub(super) const F32: Self = Self { digits: |x| Digits::from_f32(x as f32), error: f32::EPSILON as f64 };
    pub(super) const F64: Self = Self { digits: Digits::from_float, error: 2.0 * f64::EPSILON };

    /// Gives the same result as rounding the float's shortest digits, but without computing those digits.
    ///
    /// `None` if the float is so large, or so near to a tie, that its error could change the result.
    #[inline]
    fn rounded(&self, x: f64) -> Option<ShortNumber> {
        let scaled = x.abs() * 1000.0;
        let rounded = (scaled + 0.5) as i64;
        let (whole, thousandths) = (rounded as u64 / 1000, (rounded as u64 % 1000) as u16);
        let is_certain = (scaled - rounded as f64).abs() + scaled * self.error < 0.5;
        is_certain.then_some(ShortNumber { whole, thousandths, is_negative: x.is_sign_negative() })
    }
}

impl Value<'_> {
    /// The number minus `offset`, if the result can be a `ShortNumber`.
    #[inline(always)]
    pub(crate) fn as_short(&self, offset: u32) -> Option<ShortNumber> {
        match self.0 {
            _ if !HAS_SHORT_NUMBERS => None,
            Kind::Integer(is_negative, whole) if offset == 0 || !is_negative => {
                Some(ShortNumber { whole: whole.checked_sub(offset.into())?, thousandths: 0, is_negative })
            }
            Kind::Float(x, float) if offset == 0 => float.rounded(x),
            _ => None,
        }
    }
}

impl ShortNumber {
    /// The digits after the point without trailing zeros, and how many there are.
    #[inline(always)]
    pub(crate) fn fraction(self) -> (u64, usize) {
        match u64::from(self.thousandths) {
            digits if digits % 100 == 0 => (digits / 100, usize::from(digits > 0)),
            digits if digits % 10 == 0 => (digits / 10, 2),
            digits => (digits, 3),
        }
    }
}
