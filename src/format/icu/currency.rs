//! Money.

use std::borrow::Cow;

use fixed_decimal::{Decimal, Sign, SignedRoundingMode, UnsignedRoundingMode};
use icu::decimal::{CompactDecimalFormatter, DecimalFormatter};
use icu::experimental::dimension::currency::CurrencyType;
use icu::experimental::dimension::currency::formatter::{CurrencyFormatter, CurrencyFormatterPreferences};
use icu::experimental::dimension::provider::currency::fractions::CurrencyFractionsV1;
use icu_provider::{DataProvider, DataResponse};
use phrasal_syntax::style::{CurrencyWidth, Notation, NumberStyle, SignDisplay};

use super::NO_DATA;
use super::decimal::emit;
use super::provider::Provider;
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::format::rounding::{apply_sign, round, scaled};
use crate::value::{Kind, Value};

const HALF_AWAY_FROM_ZERO: SignedRoundingMode = SignedRoundingMode::Unsigned(UnsignedRoundingMode::HalfExpand);

pub(super) type Cache = crate::text::Cache<Key, Option<Formatter>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    code: [u8; 3],
    width: CurrencyWidth,
    notation: Notation,
    ungrouped: bool,
    /// In place of the currency's own number of decimals.
    decimals: Option<u8>,
}

pub(super) enum Formatter {
    /// With the number of decimals that it shows.
    Standard(CurrencyFormatter<DecimalFormatter>, u8),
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
    let mut amount = scaled(amount, style)?;
    let decimals = style.precision.map(|precision| {
        round(amount.to_mut(), precision);
        u8::try_from(amount.magnitude_range().start().unsigned_abs()).unwrap_or(u8::MAX)
    });
    let key = Key { code, width: style.currency_width, notation: style.notation, ungrouped: style.ungrouped, decimals };
    formats.backend.currency.with(
        &key,
        || build(formats, key),
        |formatter| {
            let formatter = formatter.as_ref().ok_or(NO_DATA)?;
            if style.sign != SignDisplay::Auto || amount.sign == Sign::Positive {
                // Whether an amount counts as zero depends on how the formatter will round it.
                if let Formatter::Standard(_, decimals) = formatter {
                    amount.to_mut().round_with_mode(-i16::from(*decimals), HALF_AWAY_FROM_ZERO);
                }
                apply_sign(amount.to_mut(), style.sign);
            }
            match formatter {
                Formatter::Standard(formatter, _) => emit(formatter.format_fixed_decimal(&amount), out),
                Formatter::Compact(formatter) => emit(formatter.format_fixed_decimal(&amount), out),
            }
        },
    )
}

/// The amount with the decimals that it shows.
pub(super) fn shown(formats: &Formats, value: Value<'_>, code: [u8; 3], style: &NumberStyle) -> Option<Decimal> {
    let mut amount = scaled(value.to_decimal().map(Cow::Owned), style).ok()?.into_owned();
    if let Some(precision) = style.precision {
        round(&mut amount, precision);
        return Some(amount);
    }
    let last = -i16::from(decimals_of(&Provider::new(&formats.locale), CurrencyType::try_from_utf8(&code).ok()?)?);
    amount.round_with_mode(last, HALF_AWAY_FROM_ZERO);
    amount.trim_end();
    amount.pad_end(last);
    Some(amount)
}

fn decimals_of(provider: &Provider<'_>, currency: CurrencyType) -> Option<u8> {
    let fractions: DataResponse<CurrencyFractionsV1> = provider.load(Default::default()).ok()?;
    Some(fractions.payload.get().resolve(currency).digits)
}

fn build(formats: &Formats, key: Key) -> Option<Formatter> {
    use CurrencyFormatter as New;
    use CurrencyWidth::*;
    let currency = CurrencyType::try_from_utf8(&key.code).ok()?;
    let prefs = CurrencyFormatterPreferences::from(&formats.locale);
    let options = Default::default();
    let provider =
        Provider { ungrouped: key.ungrouped, decimals: key.decimals, is_money: true, ..Provider::new(&formats.locale) };
    if key.notation != Notation::Standard {
        let compact = match (key.notation == Notation::CompactLong, key.width) {
            (false, Short | Hidden) => New::try_new_compact_symbol_unstable(&provider, prefs, currency, options),
            (false, Narrow) => New::try_new_compact_symbol_narrow_unstable(&provider, prefs, currency, options),
            (false, IsoCode) => New::try_new_compact_code_unstable(&provider, prefs, currency, options),
            (false, FullName) => New::try_new_compact_name_unstable(&provider, prefs, currency),
            (true, Short | Hidden) => New::try_new_compact_long_symbol_unstable(&provider, prefs, currency, options),
            (true, Narrow) => New::try_new_compact_long_symbol_narrow_unstable(&provider, prefs, currency, options),
            (true, IsoCode) => New::try_new_compact_long_code_unstable(&provider, prefs, currency, options),
            (true, FullName) => New::try_new_compact_long_name_unstable(&provider, prefs, currency),
        };
        return compact.ok().map(Formatter::Compact);
    }
    let standard = match key.width {
        Short => New::try_new_symbol_unstable(&provider, prefs, currency, options),
        Narrow => New::try_new_symbol_narrow_unstable(&provider, prefs, currency, options),
        IsoCode => New::try_new_code_unstable(&provider, prefs, currency, options),
        FullName => New::try_new_name_unstable(&provider, prefs, currency),
        Hidden => New::try_new_no_currency_unstable(&provider, prefs, currency, options),
    };
    Some(Formatter::Standard(standard.ok()?, decimals_of(&provider, currency)?))
}
