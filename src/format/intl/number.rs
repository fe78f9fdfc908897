//! Money, percentages and compact numbers.

use phrasal_syntax::style::{CurrencyWidth, Notation, NumberStyle, Precision, SignDisplay, Unit};

use super::Options;
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::format::rounding::{prepared, scaled};
use crate::value::digits::Digits;
use crate::value::number::Number;
use crate::value::{Kind, Value};

/// In the order of `Rounding`.
const ROUNDING_MODES: &str = "ceil floor trunc expand halfEven halfTrunc halfExpand halfCeil halfFloor";

pub(super) fn write(formats: &Formats, value: Value<'_>, style: &NumberStyle, out: &mut String) -> Result<(), Fault> {
    if let (Unit::None, Some(number @ (Number::NaN | Number::Infinite { .. }))) = (style.unit, value.to_number()) {
        formats.symbols().write_number(&number, out);
        return Ok(());
    }
    let (options, digits) = request(value, style)?;
    options.write(
        if style.currency_width == CurrencyWidth::Hidden { "amount" } else { "number" },
        formats,
        &digits,
        out,
    )
}

pub(super) fn shown(formats: &Formats, value: Value<'_>, style: &NumberStyle) -> Option<(Digits, u8)> {
    let (options, digits) = request(value, style).ok()?;
    let answer = options.run("shown", formats, &digits).ok()?;
    let (digits, exponent) = answer.split_once('\0')?;
    let (mut digits, exponent) = (Digits::parse(digits)?, exponent.parse::<u8>().ok()?);
    digits.multiply_by_power_of_ten(exponent.into());
    Some((digits, exponent))
}

/// The formatter's options, and the number as text, which keeps all its digits.
fn request(mut value: Value<'_>, style: &NumberStyle) -> Result<(Options, String), Fault> {
    let mut options = Options::default();
    if let Unit::Currency(mut code) = style.unit {
        // The money's own currency wins, so that no translation can turn dollars into euros.
        if let Kind::Money(money) = value.0 {
            code = Some(money.currency.ok_or(Fault::NO_CURRENCY)?);
            value = Value(Kind::decimal(money.amount.as_ref().ok_or(Fault::NOT_FINITE)?));
        }
        let code = code.ok_or(Fault::Expected("`Money`, which carries its currency"))?;
        let display = match style.currency_width {
            CurrencyWidth::Narrow => "narrowSymbol",
            CurrencyWidth::IsoCode => "code",
            CurrencyWidth::FullName => "name",
            CurrencyWidth::Short | CurrencyWidth::Hidden => "symbol",
        };
        options
            .set("style", "currency")
            .set("currency", std::str::from_utf8(&code).unwrap_or_default())
            .set("currencyDisplay", display);
        options.set("currencySign", if style.accounting { "accounting" } else { "standard" });
    }
    let number = value.to_number().ok_or(Fault::NOT_A_NUMBER)?;
    // Unless the locale decides the digits, they are rounded here, since `Intl` takes only some increments.
    let is_rounded = style.notation == Notation::Standard && (style.unit == Unit::Percent || style.precision.is_some());
    let mut digits = if is_rounded { prepared(&number, style)? } else { scaled(&number, style)? };
    let decimals = digits.fraction().len().min(100) as u8;
    let precision = if is_rounded { Some(Precision::Fraction(decimals, decimals)) } else { style.precision };
    if let Some(Precision::Fraction(min, max)) = precision {
        options.set_count("minimumFractionDigits", min.into()).set_count("maximumFractionDigits", max.into());
    } else if let Some(Precision::Significant(min, max)) = precision {
        options
            .set_count("minimumSignificantDigits", min.min(21).into())
            .set_count("maximumSignificantDigits", max.min(21).into());
    }
    if style.unit == Unit::Percent {
        options.set("style", "percent");
        digits.multiply_by_power_of_ten(-2);
    }
    let is_compact = style.notation != Notation::Standard;
    if is_compact {
        options
            .set("notation", "compact")
            .set("compactDisplay", if style.notation == Notation::CompactLong { "long" } else { "short" });
    }
    let mode = style.rounding.and_then(|mode| ROUNDING_MODES.split(' ').nth(mode as usize));
    options.set("roundingMode", mode.unwrap_or(if is_compact { "halfEven" } else { "halfExpand" }));
    if style.hides_zero_fraction {
        options.set("trailingZeroDisplay", "stripIfInteger");
    }
    if style.ungrouped || style.groups_from_two {
        options.set("useGrouping", if style.ungrouped { "false" } else { "min2" });
    }
    options.set_count("minimumIntegerDigits", style.integer_digits.map_or(1, |(min, _)| min.clamp(1, 21).into()));
    let sign = match style.sign {
        SignDisplay::Auto => "auto",
        SignDisplay::Always => "always",
        SignDisplay::Never => "never",
        SignDisplay::ExceptZero => "exceptZero",
        SignDisplay::Negative => "negative",
    };
    options.set("signDisplay", sign);
    let mut text = String::new();
    digits.write_plain(&mut text);
    Ok((options, text))
}
