//! The scaling, rounding and signs that every number style shares.

use phrasal_syntax::style::{NumberStyle, Precision, Rounding, SignDisplay};

use crate::diagnostic::Fault;
use crate::value::digits::{Digits, FLOAT_DECIMALS};
use crate::value::number::Number;

pub(super) const FLOAT_PRECISION: Precision = Precision::Fraction(0, FLOAT_DECIMALS as u8);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sign {
    None,
    Minus,
    Plus,
}

/// The number scaled, rounded and padded as the style says.
pub(super) fn prepared(number: &Number, style: &NumberStyle) -> Result<Digits, Fault> {
    let mut digits = scaled(number, style)?;
    if let Some(precision) = style.precision.or(matches!(number, Number::Float(_)).then_some(FLOAT_PRECISION)) {
        round(&mut digits, precision, style);
    }
    fit_width(&mut digits, style);
    Ok(digits)
}

pub(super) fn scaled(number: &Number, style: &NumberStyle) -> Result<Digits, Fault> {
    let mut digits = number.digits().ok_or(Fault::NOT_FINITE)?;
    if style.scale != 0 {
        digits.multiply_by_power_of_ten(style.scale.into());
    }
    Ok(digits)
}

/// Rounds to a precision, in the style's mode and by its increment.
pub(super) fn round(digits: &mut Digits, precision: Precision, style: &NumberStyle) {
    let decimals = |digits: &Digits, count: u8| match precision {
        Precision::Fraction(..) => isize::from(count),
        Precision::Significant(..) => isize::from(count) - 1 - digits.magnitude(),
    };
    let (Precision::Fraction(min, max) | Precision::Significant(min, max)) = precision;
    digits.round_to(
        decimals(digits, max),
        style.increment.unwrap_or(1).max(1),
        style.rounding.unwrap_or(Rounding::HalfEven),
    );
    if !(style.hides_zero_fraction && digits.fraction().is_empty()) {
        digits.pad_end(decimals(digits, min));
    }
}

pub(super) fn fit_width(digits: &mut Digits, style: &NumberStyle) {
    if let Some((min, max)) = style.integer_digits {
        digits.truncate_start(max.map_or(usize::MAX, usize::from));
        digits.pad_start(min.into());
    }
}

/// Whether the style leaves these digits without grouping separators.
pub(super) fn is_ungrouped(digits: &Digits, style: &NumberStyle) -> bool {
    style.ungrouped || (style.groups_from_two && digits.whole().len() < 5)
}

pub(super) fn sign_of(is_negative: bool, is_zero: bool, display: SignDisplay) -> Sign {
    match display {
        SignDisplay::Never => Sign::None,
        SignDisplay::ExceptZero | SignDisplay::Negative if is_zero => Sign::None,
        _ if is_negative => Sign::Minus,
        SignDisplay::Always | SignDisplay::ExceptZero => Sign::Plus,
        SignDisplay::Auto | SignDisplay::Negative => Sign::None,
    }
}
