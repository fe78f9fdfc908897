//! Money.

use std::borrow::Cow;

use fixed_decimal::{Decimal, Sign};
use icu::decimal::{CompactDecimalFormatter, DecimalFormatter};
use icu::experimental::dimension::currency::CurrencyType;
use icu::experimental::dimension::currency::formatter::{CurrencyFormatter, CurrencyFormatterPreferences};
use icu::experimental::dimension::currency::options::CurrencyUsage;
use icu::experimental::dimension::provider::currency::fractions::CurrencyFractionsV1;
use icu_provider::{DataProvider, DataResponse};
use phrasal_syntax::style::{CurrencyWidth, Notation, NumberStyle, Precision, Rounding};

use super::NO_DATA;
use super::decimal::{MAX_DIGITS, emit, to_decimal};
use super::provider::Provider;
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::format::rounding::{fit_width, is_ungrouped, round, scaled};
use crate::value::digits::Digits;
use crate::value::{Kind, Value};

pub(super) type Cache = crate::text::Cache<Key, Option<Formatter>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    code: [u8; 3],
    width: CurrencyWidth,
    notation: Notation,
    ungrouped: bool,
    accounting: bool,
    /// In place of the currency's own number of decimals.
    decimals: Option<u8>,
}

pub(super) enum Formatter {
    Standard(CurrencyFormatter<DecimalFormatter>),
    Compact(CurrencyFormatter<CompactDecimalFormatter>),
}

pub(super) fn write(
    formats: &Formats,
    value: Value<'_>,
    default_code: Option<[u8; 3]>,
    style: &NumberStyle,
    out: &mut String,
) -> Result<(), Fault> {
    // The money's own currency wins, so that no translation can turn dollars into euros.
    let (amount, code) = match value.0 {
        Kind::Money(money) => (money.amount.as_ref().map(Cow::Borrowed), money.currency.ok_or(Fault::NO_CURRENCY)?),
        _ => (
            value.to_decimal().map(Cow::Owned),
            default_code.ok_or(Fault::Expected("`Money`, which carries its currency"))?,
        ),
    };
    let mut amount = amount.ok_or(Fault::NOT_FINITE)?;
    let (width, notation, accounting) = (style.currency_width, style.notation, style.accounting);
    let mut key = Key { code, width, notation, ungrouped: style.ungrouped, accounting, decimals: None };
    if !is_ready(&amount, style) {
        let digits = rounded(formats, Value(Kind::decimal(&amount)), code, style)?;
        if notation == Notation::Standard {
            key.decimals = Some(u8::try_from(digits.fraction().len()).unwrap_or(u8::MAX));
            key.ungrouped = is_ungrouped(&digits, style);
        }
        amount = Cow::Owned(to_decimal(&digits, style.sign)?);
    }
    let write = |formatter: &Option<Formatter>| match formatter.as_ref().ok_or(NO_DATA)? {
        Formatter::Standard(formatter) => emit(formatter.format_fixed_decimal(&amount), out),
        Formatter::Compact(formatter) => emit(formatter.format_fixed_decimal(&amount), out),
    };
    formats.backend.currency.with(&key, || build(formats, key), write)
}

/// Whether the formatter does all that the style asks.
#[inline]
fn is_ready(amount: &Decimal, style: &NumberStyle) -> bool {
    let mut plain = NumberStyle::default();
    (plain.unit, plain.currency_width, plain.notation) = (style.unit, style.currency_width, style.notation);
    *style == plain && amount.sign != Sign::Positive && amount.magnitude_range().len() < MAX_DIGITS
}

/// The amount with the decimals that it shows, unless it is compact.
pub(super) fn rounded(
    formats: &Formats,
    value: Value<'_>,
    code: [u8; 3],
    style: &NumberStyle,
) -> Result<Digits, Fault> {
    let mut digits = scaled(&value.to_number().ok_or(Fault::NOT_A_NUMBER)?, style)?;
    if let Some(precision) = style.precision {
        round(&mut digits, precision, style);
    } else if style.notation == Notation::Standard {
        let (decimals, mut style) = (decimals_of(formats, code).ok_or(NO_DATA)?, *style);
        style.rounding.get_or_insert(Rounding::HalfUp);
        round(&mut digits, Precision::Fraction(decimals, decimals), &style);
    }
    fit_width(&mut digits, style);
    Ok(digits)
}

fn decimals_of(formats: &Formats, code: [u8; 3]) -> Option<u8> {
    let fractions: DataResponse<CurrencyFractionsV1> = Provider::new(&formats.locale).load(Default::default()).ok()?;
    Some(fractions.payload.get().resolve(CurrencyType::try_from_utf8(&code).ok()?).digits)
}

fn build(formats: &Formats, key: Key) -> Option<Formatter> {
    use CurrencyFormatter as New;
    use CurrencyWidth::*;
    let currency = CurrencyType::try_from_utf8(&key.code).ok()?;
    let prefs = CurrencyFormatterPreferences::from(formats.locale.to_icu());
    let options = if key.accounting { CurrencyUsage::Accounting } else { CurrencyUsage::Standard }.into();
    let provider =
        Provider { ungrouped: key.ungrouped, decimals: key.decimals, is_money: true, ..Provider::new(&formats.locale) };
    if key.notation != Notation::Standard {
        let compact = match (key.notation == Notation::CompactLong, key.width) {
            (false, Short | Hidden) => New::try_new_compact_symbol_unstable(&provider, prefs, currency, options),
            (false, Narrow) => New::try_new_compact_symbol_narrow_unstable(&provider, prefs, currency, options),
            (false, IsoCode) => New::try_new_compact_code_unstable(&provider, prefs, currency, options),
            #[cfg(feature = "currency-names")]
            (false, FullName) => New::try_new_compact_name_unstable(&provider, prefs, currency),
            (true, Short | Hidden) => New::try_new_compact_long_symbol_unstable(&provider, prefs, currency, options),
            (true, Narrow) => New::try_new_compact_long_symbol_narrow_unstable(&provider, prefs, currency, options),
            (true, IsoCode) => New::try_new_compact_long_code_unstable(&provider, prefs, currency, options),
            #[cfg(feature = "currency-names")]
            (true, FullName) => New::try_new_compact_long_name_unstable(&provider, prefs, currency),
            #[cfg(not(feature = "currency-names"))]
            (_, FullName) => return None,
        };
        return compact.ok().map(Formatter::Compact);
    }
    let standard = match key.width {
        Short => New::try_new_symbol_unstable(&provider, prefs, currency, options),
        Narrow => New::try_new_symbol_narrow_unstable(&provider, prefs, currency, options),
        IsoCode => New::try_new_code_unstable(&provider, prefs, currency, options),
        #[cfg(not(feature = "currency-names"))]
        FullName => return None,
        #[cfg(feature = "currency-names")]
        FullName => New::try_new_name_unstable(&provider, prefs, currency),
        Hidden => New::try_new_no_currency_unstable(&provider, prefs, currency, options),
    };
    standard.ok().map(Formatter::Standard)
}
