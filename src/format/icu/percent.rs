//! Percentages.

use fixed_decimal::Sign;
use icu::decimal::DecimalFormatter;
use icu::decimal::options::GroupingStrategy;
use icu::experimental::dimension::percent::formatter::PercentFormatter;
use icu::experimental::dimension::percent::options::Display;
use phrasal_syntax::style::NumberStyle;

use super::NO_DATA;
use super::decimal::{emit, to_decimal};
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::format::rounding::{is_ungrouped, prepared};
use crate::format::symbols::minus_if;
use crate::value::Value;

/// By whether grouping is off, and whether a plus sign shows.
pub(super) type Cache = crate::text::Cache<(bool, bool), Option<PercentFormatter<DecimalFormatter>>>;

pub(super) fn write(formats: &Formats, value: Value<'_>, style: &NumberStyle, out: &mut String) -> Result<(), Fault> {
    let digits = prepared(&value.to_number().ok_or(Fault::NOT_A_NUMBER)?, style)?;
    let (mut decimal, ungrouped) = (to_decimal(&digits, style.sign)?, is_ungrouped(&digits, style));
    // The pattern places the plus sign, which in Turkish goes before the percent sign.
    let plus = decimal.sign == Sign::Positive;
    let arabic_sign = arabic_percent_sign(formats);
    let own_minus = decimal.sign == Sign::Negative && arabic_sign.is_some();
    if plus || own_minus {
        decimal.sign = Sign::None;
    }
    let build = || {
        let display = if plus { Display::ExplicitSign } else { Display::Standard };
        let grouping = if ungrouped { GroupingStrategy::Never } else { GroupingStrategy::Auto };
        PercentFormatter::try_new_with_decimal_formatter(
            formats.locale.to_icu().into(),
            DecimalFormatter::try_new(formats.locale.to_icu().into(), grouping.into()).ok()?,
            display.into(),
        )
        .ok()
    };
    let start = out.len();
    formats
        .backend
        .percent
        .with(&(ungrouped, plus), build, |formatter| emit(formatter.as_ref().ok_or(NO_DATA)?.format(&decimal), out))?;
    if let Some(sign) = arabic_sign {
        // ICU4X writes the signs that go with Latin digits, and marks to hold them in place.
        let latin = out.split_off(start);
        formats.symbols().write_signed(minus_if(own_minus), out, |out| {
            out.push_str(&latin.replace("\u{200e}%\u{200e}", "%").replace('%', sign))
        });
    }
    Ok(())
}

fn arabic_percent_sign(formats: &Formats) -> Option<&'static str> {
    match formats.symbols().digits {
        ['٠', ..] if formats.locale.id.language.as_str() != "ckb" => Some("٪\u{61c}"),
        ['٠' | '۰', ..] => Some("٪"),
        _ => None,
    }
}
