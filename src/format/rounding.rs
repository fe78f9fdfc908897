//! The scaling, rounding and signs that every number style shares.

use std::borrow::Cow;

use fixed_decimal::{Decimal, Sign};
use phrasal_syntax::style::{NumberStyle, Precision, SignDisplay};

use crate::diagnostic::Fault;
use crate::value::digits::FLOAT_DECIMALS;
use crate::value::number::Number;

/// The number scaled, rounded and signed as the style says.
pub(super) fn prepared(number: &Number, style: &NumberStyle) -> Result<Decimal, Fault> {
    let mut decimal = scaled(number.to_decimal().map(Cow::Owned), style)?.into_owned();
    let for_floats = matches!(number, Number::Float(_)).then_some(Precision::Fraction(0, FLOAT_DECIMALS as u8));
    if let Some(precision) = style.precision.or(for_floats) {
        round(&mut decimal, precision);
    }
    apply_sign(&mut decimal, style.sign);
    Ok(decimal)
}

#[inline]
pub(super) fn scaled<'a>(decimal: Option<Cow<'a, Decimal>>, style: &NumberStyle) -> Result<Cow<'a, Decimal>, Fault> {
    // `Decimal` turns to zero when scaling or rounding takes it past 32,767 digits.
    const MAX_DIGITS: i16 = 30_000;
    let fits = |decimal: &Cow<'_, Decimal>| {
        *decimal.magnitude_range().start() > -MAX_DIGITS && *decimal.magnitude_range().end() < MAX_DIGITS
    };
    let mut decimal = decimal.filter(fits).ok_or(Fault::NOT_FINITE)?;
    if style.scale != 0 {
        decimal.to_mut().multiply_pow10(style.scale.into());
        decimal.to_mut().trim_start();
    }
    Ok(decimal)
}

/// Rounds half to even.
pub(super) fn round(decimal: &mut Decimal, precision: Precision) {
    let position = |decimal: &Decimal, digits: u8| match precision {
        Precision::Fraction(..) => -i16::from(digits),
        Precision::Significant(..) => decimal.nonzero_magnitude_start() + 1 - i16::from(digits),
    };
    let (Precision::Fraction(min, max) | Precision::Significant(min, max)) = precision;
    decimal.round(position(decimal, max));
    decimal.trim_end();
    let last_required = position(decimal, min);
    decimal.pad_end(last_required);
}

pub(super) fn apply_sign(decimal: &mut Decimal, sign: SignDisplay) {
    match sign {
        SignDisplay::Auto if decimal.sign == Sign::Positive => decimal.sign = Sign::None,
        SignDisplay::Auto => {}
        SignDisplay::Always => decimal.apply_sign_display(fixed_decimal::SignDisplay::Always),
        SignDisplay::Never => decimal.apply_sign_display(fixed_decimal::SignDisplay::Never),
        SignDisplay::ExceptZero => decimal.apply_sign_display(fixed_decimal::SignDisplay::ExceptZero),
        SignDisplay::Negative => decimal.apply_sign_display(fixed_decimal::SignDisplay::Negative),
    }
}
