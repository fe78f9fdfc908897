//! Number styles.

use super::{Case, Measure, NumberingSystem};

/// How a number is shown. The default is `{n, number}`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct NumberStyle {
    /// What the number measures.
    pub unit: Unit,
    /// How a currency or a [`measure`](Self::measure) is named.
    pub currency_width: CurrencyWidth,
    /// Whether large numbers are shortened.
    pub notation: Notation,
    /// Which digits are kept. With `None`, the value, unit and notation decide.
    pub precision: Option<Precision>,
    /// The power of ten that the value is multiplied by.
    pub scale: i8,
    /// When the sign is shown.
    pub sign: SignDisplay,
    /// Whether grouping separators are left out.
    pub ungrouped: bool,
    /// `group-min2`: whether "1234" stays ungrouped.
    pub groups_from_two: bool,
    /// `None` means `HalfEven`, or `HalfUp` for money that has its currency's usual decimals.
    pub rounding: Option<Rounding>,
    /// `precision-increment`: the multiple to round to, in units of the last decimal. It is 5 for `0.05`.
    pub increment: Option<u32>,
    /// `/w`: whether a whole number shows no decimals.
    pub hides_zero_fraction: bool,
    /// `integer-width`: the fewest digits before the decimal separator, and the most.
    pub integer_digits: Option<(u8, Option<u8>)>,
    /// How a power of ten is shown, if one is.
    pub scientific: Option<Scientific>,
    /// Digits that override the locale's.
    pub numbering_system: Option<NumberingSystem>,
    /// `sign-accounting`: whether negative money is in brackets, in locales where accountants write it so.
    pub accounting: bool,
    /// The unit of measurement that follows the number.
    pub measure: Option<Measure>,
    /// `case/dative`: the case of that unit's name.
    pub case: Option<Case>,
}

/// Which way a number is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// Toward positive infinity.
    Ceiling,
    /// Toward negative infinity.
    Floor,
    /// Toward zero.
    Down,
    /// Away from zero.
    Up,
    /// To the nearest; a tie goes to the even digit.
    HalfEven,
    /// To the nearest; a tie goes toward zero.
    HalfDown,
    /// To the nearest; a tie goes away from zero.
    HalfUp,
    /// To the nearest; a tie goes toward positive infinity.
    HalfCeiling,
    /// To the nearest; a tie goes toward negative infinity.
    HalfFloor,
}

/// How the power of ten in "1.2E3" is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Scientific {
    /// `engineering`: whether the exponent is a multiple of three.
    pub engineering: bool,
    /// The fewest digits of the exponent.
    pub exponent_digits: u8,
    /// When the exponent's sign is shown.
    pub exponent_sign: SignDisplay,
}

/// What a number measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Unit {
    /// Nothing.
    #[default]
    None,
    /// Hundredths.
    Percent,
    /// Money, with the ISO 4217 code to use for a value that carries none.
    Currency(Option<[u8; 3]>),
}

/// How a currency is named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum CurrencyWidth {
    /// `unit-width-short`: "US$"
    #[default]
    Short,
    /// `unit-width-narrow`: "$"
    Narrow,
    /// `unit-width-iso-code`: "USD"
    IsoCode,
    /// `unit-width-full-name`: "US dollars"
    FullName,
    /// `unit-width-hidden`: the currency is not shown.
    Hidden,
}

/// Whether large numbers are shortened.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Notation {
    /// "1,200"
    #[default]
    Standard,
    /// `compact-short`: "1.2K"
    CompactShort,
    /// `compact-long`: "1.2 thousand"
    CompactLong,
}

/// Which digits are kept. Each variant has the minimum and the maximum number of digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Precision {
    /// Digits after the decimal separator, as in `.0#`.
    Fraction(u8, u8),
    /// Significant digits, as in `@@#`.
    Significant(u8, u8),
}

/// When the sign is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SignDisplay {
    /// `sign-auto`: on negative numbers.
    #[default]
    Auto,
    /// `sign-always`
    Always,
    /// `sign-never`
    Never,
    /// `sign-except-zero`
    ExceptZero,
    /// `sign-negative`: as `sign-auto`, but never "-0".
    Negative,
}

impl NumberStyle {
    /// `{n, number, integer}`.
    pub fn integer() -> Self {
        Self { precision: Some(Precision::Fraction(0, 0)), ..Self::default() }
    }

    pub(super) fn in_case(self, case: Case) -> Self {
        Self { case: Some(case), ..self }
    }

    /// `{n, number, currency}`.
    pub fn currency() -> Self {
        Self { unit: Unit::Currency(None), ..Self::default() }
    }
}
