//! Passes numbers to ICU4X.

use fixed_decimal::Decimal;
use phrasal_syntax::style::SignDisplay;
use writeable::Writeable;

use super::NO_DATA;
use crate::diagnostic::Fault;
use crate::format::rounding::{Sign, sign_of};
use crate::value::digits::Digits;

/// `Decimal` turns to zero when scaling or rounding takes it past 32,767 digits.
pub(super) const MAX_DIGITS: usize = 30_000;

pub(super) fn to_decimal(digits: &Digits, display: SignDisplay) -> Result<Decimal, Fault> {
    let fits = digits.whole().len().max(digits.fraction().len()) < MAX_DIGITS;
    let decimal = digits.to_decimal().filter(|_| fits).ok_or(Fault::NOT_FINITE)?;
    Ok(decimal.with_sign(match sign_of(digits.negative, digits.is_zero(), display) {
        Sign::None => fixed_decimal::Sign::None,
        Sign::Minus => fixed_decimal::Sign::Negative,
        Sign::Plus => fixed_decimal::Sign::Positive,
    }))
}

pub(super) fn emit(formatted: impl Writeable, out: &mut String) -> Result<(), Fault> {
    formatted.write_to(out).map_err(|_| NO_DATA)
}
