//! Shortened numbers: "1.2K", "1.2 thousand".

use icu::decimal::CompactDecimalFormatter;
use icu::decimal::options::GroupingStrategy;
use phrasal_syntax::style::{Notation, NumberStyle, Precision};

use super::NO_DATA;
use super::decimal::{emit, to_decimal};
use super::provider::Provider;
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::format::rounding::{round, scaled};
use crate::value::Value;
use crate::value::digits::Digits;
use crate::value::number::Number;

/// By notation, and whether grouping is off.
pub(super) type Cache = crate::text::Cache<(Notation, bool), Option<CompactDecimalFormatter>>;

#[cfg_attr(not(feature = "compact"), allow(dead_code))]
pub(super) fn write(formats: &Formats, value: Value<'_>, style: &NumberStyle, out: &mut String) -> Result<(), Fault> {
    let number = value.to_number().ok_or(Fault::NOT_A_NUMBER)?;
    if matches!(number, Number::NaN | Number::Infinite { .. }) {
        formats.symbols().write_number(&number, out);
        return Ok(());
    }
    let digits = scaled(&number, style)?;
    with_formatter(formats, style, |formatter| {
        if style.precision.is_none() && style.rounding.is_none() {
            return emit(formatter.format(&to_decimal(&digits, style.sign)?), out);
        }
        let (significand, exponent) = split(formatter, &digits, style);
        emit(
            formatter.format_with_exponent(&to_decimal(&significand, style.sign)?, exponent).map_err(|_| NO_DATA)?,
            out,
        )
    })
}

/// The number as it is rounded, and the power of ten that its suffix stands for.
pub(super) fn shown(formats: &Formats, value: Value<'_>, style: &NumberStyle) -> Option<(Digits, u8)> {
    let digits = scaled(&value.to_number()?, style).ok()?;
    let (mut significand, exponent) =
        with_formatter(formats, style, |formatter| Ok(split(formatter, &digits, style))).ok()?;
    significand.multiply_by_power_of_ten(exponent.into());
    Some((significand, exponent))
}

fn with_formatter<R>(
    formats: &Formats,
    style: &NumberStyle,
    then: impl FnOnce(&CompactDecimalFormatter) -> Result<R, Fault>,
) -> Result<R, Fault> {
    let build = || {
        let new = if style.notation == Notation::CompactLong {
            CompactDecimalFormatter::try_new_long_unstable
        } else {
            CompactDecimalFormatter::try_new_short_unstable
        };
        new(
            &Provider::new(&formats.locale),
            formats.locale.to_icu().into(),
            if style.ungrouped { GroupingStrategy::Never } else { GroupingStrategy::Min2 }.into(),
        )
        .ok()
    };
    formats
        .backend
        .compact
        .with(&(style.notation, style.ungrouped), build, |formatter| then(formatter.as_ref().ok_or(NO_DATA)?))
}

/// The rounded digits that show, and the power of ten that the suffix stands for.
fn split(formatter: &CompactDecimalFormatter, digits: &Digits, style: &NumberStyle) -> (Digits, u8) {
    let at_magnitude = |magnitude: isize| {
        let exponent = formatter.compact_exponent_for_magnitude(magnitude.clamp(0, 100) as i16);
        let mut significand = digits.clone();
        significand.multiply_by_power_of_ten(-isize::from(exponent));
        // Unless told otherwise, a number with one digit before its point keeps one after it.
        let usual = Precision::Fraction(0, u8::from(significand.magnitude() <= 0));
        let usual =
            if style.rounding.is_some() && significand.magnitude() < 0 { Precision::Significant(1, 2) } else { usual };
        round(&mut significand, style.precision.unwrap_or(usual), style);
        (significand, exponent)
    };
    // Rounding 999,999 reaches the next suffix.
    let (significand, exponent) = at_magnitude(digits.magnitude());
    at_magnitude(significand.magnitude() + isize::from(exponent))
}
