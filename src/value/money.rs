//! An amount with its currency.

use fixed_decimal::Decimal;

use super::ToValue;

/// An amount of money, for `{price, number, currency}`. Showing it needs the `currency` feature.
///
/// ```
/// # #[cfg(feature = "currency-lean")] {
/// let price = phrasal::Money::new("1234.5", "EUR");
/// let de = phrasal::embed!("locales").translator("de");
/// assert_eq!(phrasal::t!(de, "{price, number, currency}"), "1.234,50\u{a0}€");
/// # }
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Money {
    pub(crate) amount: Option<Decimal>,
    pub(crate) currency: Option<[u8; 3]>,
}

impl Money {
    /// `amount` is a number or a string that is one, in whole units; `currency` is an ISO 4217 code.
    ///
    /// An amount that is not a finite number, or a code that is not three letters, is reported when shown.
    pub fn new(amount: impl ToValue, currency: &str) -> Self {
        let letters =
            <[u8; 3]>::try_from(currency.as_bytes()).ok().filter(|code| code.iter().all(u8::is_ascii_alphabetic));
        Self {
            amount: amount.to_value().to_decimal(),
            currency: letters.map(|code| code.map(|letter| letter.to_ascii_uppercase())),
        }
    }
}
