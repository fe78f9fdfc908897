//! Values as numbers: the digits that are shown, and which `=N` branch a value matches.

use std::fmt::Write;

use fixed_decimal::Decimal;

use super::digits::{Digits, FLOAT_DECIMALS};
use super::plain::write_plain_integer;
use super::{Kind, Value};

#[derive(Clone)]
pub(crate) enum Number {
    /// The fast path: whether it is negative, and its magnitude.
    Integer(bool, u64),
    /// Shown with all its digits.
    Exact(Digits),
    /// Shown with at most three decimals.
    Float(Digits),
    Infinite {
        negative: bool,
    },
    NaN,
}

impl Value<'_> {
    /// The value as a number. Text that is a number counts as one.
    #[inline]
    pub(crate) fn to_number(self) -> Option<Number> {
        match self.0 {
            Kind::Integer(negative, magnitude) => Some(Number::Integer(negative, magnitude)),
            _ => self.to_other_number(),
        }
    }

    /// Whether it is the number that `=literal` names.
    #[inline(never)]
    pub(crate) fn equals(&self, literal: &str) -> bool {
        Digits::parse(literal).is_some_and(|literal| self.has_digits(&literal))
    }

    #[inline]
    pub(crate) fn equals_integer(&self, n: u32) -> bool {
        match self.0 {
            Kind::Integer(negative, magnitude) => !negative && magnitude == u64::from(n),
            // Below 2^24, an `f32` represents every whole number exactly.
            Kind::Float(x, _) if n < 1 << 24 => x == f64::from(n),
            _ => self.has_digits(&Digits::from_integer(false, n.into())),
        }
    }

    #[inline(never)]
    fn has_digits(&self, other: &Digits) -> bool {
        self.to_number().and_then(|number| number.digits()).is_some_and(|digits| digits.same_number(other))
    }

    fn to_other_number(self) -> Option<Number> {
        Some(match self.0 {
            Kind::Float(x, _) if x.is_nan() => Number::NaN,
            Kind::Float(x, _) if x.is_infinite() => Number::Infinite { negative: x < 0.0 },
            Kind::Float(x, float) => Number::Float((float.digits)(x)?),
            Kind::Attributed(_) => return self.plain().to_number(),
            Kind::Wide(n) => Number::Exact(n.digits()),
            Kind::Decimal(decimal, digits) => Number::Exact(digits(decimal)),
            Kind::Text(text) => Number::Exact(Digits::parse(text.trim_ascii())?),
            Kind::Display(value) => {
                let mut text = String::new();
                write!(text, "{value}").ok()?;
                return Value(Kind::Text(&text)).to_other_number();
            }
            _ => return None,
        })
    }

    /// A finite number, or the seconds of a duration.
    #[cfg(any(feature = "bytes", feature = "duration", feature = "relative"))]
    pub(crate) fn to_float(self) -> Option<f64> {
        match self.0 {
            Kind::Duration(seconds) | Kind::Float(seconds, _) => Some(seconds),
            Kind::Integer(negative, magnitude) => Some(if negative { -1.0 } else { 1.0 } * magnitude as f64),
            _ => self.to_number()?.digits().map(|digits| digits.to_float()),
        }
        .filter(|seconds| seconds.is_finite())
    }

    /// A finite number with all its digits.
    pub(crate) fn to_decimal(self) -> Option<Decimal> {
        match self.0 {
            Kind::Decimal(decimal, _) => Some(decimal.clone()),
            _ => self.to_number()?.to_decimal(),
        }
    }
}

impl Number {
    pub(crate) fn digits(&self) -> Option<Digits> {
        match self {
            Self::Integer(negative, magnitude) => Some(Digits::from_integer(*negative, *magnitude)),
            Self::Exact(digits) | Self::Float(digits) => Some(digits.clone()),
            Self::Infinite { .. } | Self::NaN => None,
        }
    }

    pub(crate) fn to_decimal(&self) -> Option<Decimal> {
        match self {
            Self::Integer(false, magnitude) => Some((*magnitude).into()),
            Self::Exact(digits) | Self::Float(digits) => digits.to_decimal(),
            _ => self.digits()?.to_decimal(),
        }
    }

    #[cfg(any(feature = "bytes", feature = "duration", feature = "units"))]
    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Self::Integer(negative, _) | Self::Infinite { negative } => *negative,
            Self::Exact(digits) | Self::Float(digits) => digits.negative,
            Self::NaN => false,
        }
    }

    /// The number minus `offset`, rounded as it is shown.
    pub(crate) fn shown(&self, offset: u32) -> Self {
        if let Self::Integer(false, magnitude) = *self {
            return Self::Integer(magnitude < offset.into(), magnitude.abs_diff(offset.into()));
        }
        let Some(mut digits) = self.digits() else { return self.clone() };
        if offset > 0 {
            digits.subtract(offset);
        }
        if matches!(self, Self::Float(_)) {
            digits.round(FLOAT_DECIMALS);
        }
        Self::Exact(digits)
    }

    /// Writes a number that `shown` returned, in plain digits.
    pub(crate) fn write_plain(&self, out: &mut String) {
        match self {
            Self::Integer(negative, magnitude) => write_plain_integer(*negative, *magnitude, out),
            Self::Exact(digits) | Self::Float(digits) => digits.write_plain(out),
            Self::Infinite { negative } => out.push_str(if *negative { "-∞" } else { "∞" }),
            Self::NaN => out.push_str("NaN"),
        }
    }
}
