//! Shortened numbers: "1.2K", "1.2 thousand".

use std::borrow::Cow;

use fixed_decimal::Decimal;
use icu::decimal::CompactDecimalFormatter;
use icu::decimal::options::GroupingStrategy;
use phrasal_syntax::style::{Notation, NumberStyle, Precision};

use super::NO_DATA;
use super::decimal::emit;
use super::provider::Provider;
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::format::rounding::{apply_sign, round, scaled};
use crate::value::Value;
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
    let mut decimal = scaled(number.to_decimal().map(Cow::Owned), style)?.into_owned();
    with_formatter(formats, style, |formatter| {
        let Some(precision) = style.precision else {
            apply_sign(&mut decimal, style.sign);
            return emit(formatter.format(&decimal), out);
        };
        let (mut significand, exponent) = split(formatter, &decimal, Some(precision));
        apply_sign(&mut significand, style.sign);
        emit(formatter.format_with_exponent(&significand, exponent).map_err(|_| NO_DATA)?, out)
    })
}

/// The number as it is rounded, and the power of ten that its suffix stands for.
pub(super) fn shown(formats: &Formats, value: Value<'_>, style: &NumberStyle) -> Option<(Decimal, u8)> {
    let decimal = scaled(value.to_decimal().map(Cow::Owned), style).ok()?;
    let (mut significand, exponent) =
        with_formatter(formats, style, |formatter| Ok(split(formatter, &decimal, style.precision))).ok()?;
    significand.multiply_pow10(exponent.into());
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
            (&formats.locale).into(),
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
fn split(formatter: &CompactDecimalFormatter, decimal: &Decimal, precision: Option<Precision>) -> (Decimal, u8) {
    let at_magnitude = |magnitude: i16| {
        let exponent = formatter.compact_exponent_for_magnitude(magnitude);
        let mut significand = decimal.clone();
        significand.multiply_pow10(-i16::from(exponent));
        // Unless told otherwise, a number with one digit before its point keeps one after it.
        let usual = Precision::Fraction(0, u8::from(significand.nonzero_magnitude_start() <= 0));
        round(&mut significand, precision.unwrap_or(usual));
        significand.trim_start();
        (significand, exponent)
    };
    // Rounding 999,999 reaches the next suffix.
    let (significand, exponent) = at_magnitude(decimal.nonzero_magnitude_start());
    at_magnitude(significand.nonzero_magnitude_start() + i16::from(exponent))
}
