//! Numbers in any style. Those without a currency, percent sign or suffix are written from the locale's symbols.

use phrasal_syntax::style::{CurrencyWidth, Notation, NumberStyle, Scientific, Unit};

use super::rounding::{FLOAT_PRECISION, fit_width, is_ungrouped, prepared, round, scaled, sign_of};
use super::{Active, Backend, Formats};
use crate::diagnostic::Fault;
use crate::value::Value;
use crate::value::digits::Digits;
use crate::value::number::Number;

impl Formats {
    /// Writes a number without its `measure`.
    pub(crate) fn write_number(&self, value: Value<'_>, style: &NumberStyle, out: &mut String) -> Result<(), Fault> {
        if let Some(system) = style.numbering_system {
            let style = *style;
            return self.with_digits(system, |formats| formats.write_in_own_digits(value, &style, out));
        }
        self.write_in_own_digits(value, style, out)
    }

    fn write_in_own_digits(&self, value: Value<'_>, style: &NumberStyle, out: &mut String) -> Result<(), Fault> {
        if style.unit != Unit::None || style.notation != Notation::Standard {
            is_linked(style)?;
            return Active::write_number(self, value, style, out);
        }
        let (number, symbols) = (value.to_number().ok_or(Fault::NOT_A_NUMBER)?, self.symbols());
        if shows_as_it_is(&number, style) {
            symbols.write_number(&number.shown(0), out);
            return Ok(());
        }
        let (digits, exponent) = match style.scientific {
            Some(scientific) => split(&number, style, scientific)?,
            None => (prepared(&number, style)?, 0),
        };
        symbols.write_signed(sign_of(digits.negative, digits.is_zero(), style.sign), out, |out| {
            // `integer-width/*` writes ".5".
            let hides_zero = matches!(style.integer_digits, Some((0, _))) && digits.whole() == [0];
            let whole = if hides_zero && !digits.fraction().is_empty() { &[] } else { digits.whole() };
            symbols.write_unsigned(whole, digits.fraction(), is_ungrouped(&digits, style), out);
            let Some(scientific) = style.scientific else { return };
            out.push_str(&Active::exponent_symbol(self));
            let mut power = Digits::from_integer(false, exponent.unsigned_abs() as u64);
            power.pad_start(scientific.exponent_digits.into());
            let sign = sign_of(exponent < 0, exponent == 0, scientific.exponent_sign);
            symbols.write_signed(sign, out, |out| symbols.write_unsigned(power.whole(), &[], true, out));
        });
        Ok(())
    }

    /// The digits that `write_number` shows, and the power of ten that its suffix stands for: 2500000 and 6 for "2.5M".
    pub(crate) fn shown_digits(&self, value: Value<'_>, style: &NumberStyle) -> Option<(Digits, u8)> {
        if style.notation != Notation::Standard || matches!(style.unit, Unit::Currency(_)) {
            return Active::shown_number(self, value, style);
        }
        let number = value.to_number()?;
        let Some(scientific) = style.scientific else { return Some((prepared(&number, style).ok()?, 0)) };
        let (mut digits, exponent) = split(&number, style, scientific).ok()?;
        digits.multiply_by_power_of_ten(exponent);
        Some((digits, 0))
    }
}

/// Checks that the features needed for money, a percentage or a compact number are on.
#[inline]
fn is_linked(style: &NumberStyle) -> Result<(), Fault> {
    let (is_on, feature) = match style.unit {
        Unit::Currency(_) if style.currency_width == CurrencyWidth::FullName && cfg!(feature = "currency-lean") => {
            (cfg!(feature = "currency-names"), "currency-names")
        }
        Unit::Currency(_) => (cfg!(feature = "currency-lean"), "currency"),
        Unit::Percent => (cfg!(feature = "percent"), "percent"),
        Unit::None => (cfg!(feature = "compact"), "compact"),
    };
    if is_on { Ok(()) } else { Err(Fault::FeatureOff(feature)) }
}

/// Whether the style changes nothing about this number, which is the most common case.
#[inline]
pub(super) fn shows_as_it_is(number: &Number, style: &NumberStyle) -> bool {
    let mut plain = NumberStyle::default();
    (plain.measure, plain.case, plain.currency_width) = (style.measure, style.case, style.currency_width);
    if matches!(number, Number::Integer(..)) && style.precision == NumberStyle::integer().precision {
        plain.precision = style.precision;
    }
    *style == plain || matches!(number, Number::NaN | Number::Infinite { .. })
}

/// The digits before the exponent, and the exponent.
fn split(number: &Number, style: &NumberStyle, scientific: Scientific) -> Result<(Digits, isize), Fault> {
    let whole = scaled(number, style)?;
    let at_magnitude = |magnitude: isize| {
        let exponent = magnitude - if scientific.engineering { magnitude.rem_euclid(3) } else { 0 };
        let mut digits = whole.clone();
        digits.multiply_by_power_of_ten(-exponent);
        round(&mut digits, style.precision.unwrap_or(FLOAT_PRECISION), style);
        (digits, exponent)
    };
    // Rounding may reach the next power of ten, as for 9.9996, so the exponent is computed twice.
    let (digits, exponent) = at_magnitude(whole.magnitude());
    let (mut digits, exponent) = at_magnitude(digits.magnitude() + exponent);
    fit_width(&mut digits, style);
    Ok((digits, exponent))
}
