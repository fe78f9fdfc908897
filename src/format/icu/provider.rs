//! ICU4X's compiled data, with corrections and with the options that its formatters lack.

use icu::decimal::provider as decimal;
#[cfg(feature = "currency-lean")]
use icu::experimental::dimension::provider::currency;
#[cfg(feature = "relative")]
use icu::experimental::relativetime::provider as relative;
use icu::plurals::provider::PluralsCardinalV1;
use icu_locale::LanguageIdentifier;
use icu_provider::prelude::*;

use crate::locale::Locale;
use crate::locale::plural::rules_locale;

#[path = "../generated/money.rs"]
#[rustfmt::skip]
mod money;

#[derive(Clone, Copy)]
pub(super) struct Provider<'a> {
    pub(super) locale: &'a Locale,
    pub(super) ungrouped: bool,
    /// In place of a currency's own number of decimals.
    #[cfg_attr(not(feature = "currency-lean"), allow(dead_code))]
    pub(super) decimals: Option<u8>,
    pub(super) is_money: bool,
}

impl<'a> Provider<'a> {
    pub(super) fn new(locale: &'a Locale) -> Self {
        Self { locale, ungrouped: false, decimals: None, is_money: false }
    }
}

/// Each marker is passed on: as it is, `for` another locale, or adjusted `if` need be.
macro_rules! provide {
    ($($source:ident: $marker:ty $(, for |$asker:ident| $locale:expr)? $(, |$this:ident, $data:ident| if $wanted:expr => $adjust:expr)?;)*) => {$(
        impl DataProvider<$marker> for Provider<'_> {
            fn load(&self, request: DataRequest<'_>) -> Result<DataResponse<$marker>, DataError> {
                $(
                    let $asker = self;
                    let locale = DataLocale::from($locale);
                    let request = DataRequest { id: DataIdentifierBorrowed::for_locale(&locale), ..request };
                )?
                #[allow(unused_mut)]
                let mut response: DataResponse<$marker> = icu::$source::provider::Baked.load(request)?;
                $(
                    if let Some($this) = $wanted(self) {
                        response.payload.with_mut(move |$data| $adjust);
                    }
                )?
                Ok(response)
            }
        }
    )*};
}

impl DataProvider<decimal::DecimalSymbolsV1> for Provider<'_> {
    fn load(&self, request: DataRequest<'_>) -> Result<DataResponse<decimal::DecimalSymbolsV1>, DataError> {
        let mut response: DataResponse<decimal::DecimalSymbolsV1> = decimal::Baked.load(request)?;
        if let Some(size) = no_groups(self) {
            response.payload.with_mut(move |symbols| symbols.grouping_sizes.primary = size);
        }
        // ICU4X does not have the separators that a locale uses only for money.
        let id = &self.locale.id.to_icu();
        let regional = LanguageIdentifier::from((id.language, None, id.region));
        let is_own = |(tag, ..): &&(&str, _, _)| self.is_money && regional.normalizing_eq(tag);
        let is_latin = response.payload.get().numsys() == "latn";
        if let Some(&(_, point, group)) = money::SEPARATORS.iter().find(is_own).filter(|_| is_latin) {
            response.payload.with_mut(move |symbols| {
                let mut strings = decimal::DecimalSymbolStrsBuilder::from(&*symbols.strings);
                strings.decimal_separator = point.map_or(strings.decimal_separator, Into::into);
                strings.grouping_separator = group.map_or(strings.grouping_separator, Into::into);
                symbols.strings = strings.build();
            });
        }
        Ok(response)
    }
}

fn no_groups(provider: &Provider<'_>) -> Option<u8> {
    provider.ungrouped.then_some(0)
}

provide! {
    decimal: decimal::DecimalDigitsV1;
    plurals: PluralsCardinalV1, for |provider| rules_locale(&provider.locale.id).to_icu();
}

#[cfg(any(feature = "compact", feature = "currency-lean"))]
provide! {
    decimal: decimal::DecimalCompactShortV1;
    decimal: decimal::DecimalCompactLongV1;
}

#[cfg(feature = "relative")]
provide! {
    experimental: relative::DatetimeRelativeSecondLongV1;
    experimental: relative::DatetimeRelativeSecondShortV1;
    experimental: relative::DatetimeRelativeSecondNarrowV1;
    experimental: relative::DatetimeRelativeMinuteLongV1;
    experimental: relative::DatetimeRelativeMinuteShortV1;
    experimental: relative::DatetimeRelativeMinuteNarrowV1;
    experimental: relative::DatetimeRelativeHourLongV1;
    experimental: relative::DatetimeRelativeHourShortV1;
    experimental: relative::DatetimeRelativeHourNarrowV1;
    experimental: relative::DatetimeRelativeDayLongV1;
    experimental: relative::DatetimeRelativeDayShortV1;
    experimental: relative::DatetimeRelativeDayNarrowV1;
    experimental: relative::DatetimeRelativeWeekLongV1;
    experimental: relative::DatetimeRelativeWeekShortV1;
    experimental: relative::DatetimeRelativeWeekNarrowV1;
    experimental: relative::DatetimeRelativeMonthLongV1;
    experimental: relative::DatetimeRelativeMonthShortV1;
    experimental: relative::DatetimeRelativeMonthNarrowV1;
    experimental: relative::DatetimeRelativeQuarterLongV1;
    experimental: relative::DatetimeRelativeQuarterShortV1;
    experimental: relative::DatetimeRelativeQuarterNarrowV1;
    experimental: relative::DatetimeRelativeYearLongV1;
    experimental: relative::DatetimeRelativeYearShortV1;
    experimental: relative::DatetimeRelativeYearNarrowV1;
}

#[cfg(feature = "currency-lean")]
provide! {
    experimental: currency::essentials::CurrencyEssentialsV1;
    experimental: currency::extended::CurrencyExtendedDataV1;
    experimental: currency::symbols::CurrencySymbolsV1;
    experimental: currency::no_currency::CurrencyPatternsNoCurrencyV1;
    // The formatter asks for the root locale's, which would put a space in "5米ドル".
    experimental: currency::patterns::CurrencyPatternsDataV1, for |provider| provider.locale.id.to_icu();
    experimental: currency::symbols::CurrencyDecimalSymbolsV1, |size, symbols| if no_groups => symbols.grouping_sizes.primary = size;
    experimental: currency::fractions::CurrencyFractionsV1, |digits, table| if |provider: &Provider<'_>| provider.decimals => {
        table.fractions.clear();
        table.default.digits = digits;
    };
}
