//! Number styles and ICU number skeletons.

/// The most digits that a precision may ask for.
const MAX_DIGITS: usize = 100;

/// How a number is shown. The default is `{n, number}`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct NumberStyle {
    /// What the number measures.
    pub unit: Unit,
    /// How a currency is named.
    pub currency_width: CurrencyWidth,
    /// Whether large numbers are shortened.
    pub notation: Notation,
    /// Which digits are kept; `None` leaves it to the value, unit and notation.
    pub precision: Option<Precision>,
    /// The power of ten that the value is multiplied by.
    pub scale: i8,
    /// When the sign shows.
    pub sign: SignDisplay,
    /// Whether grouping separators are left out.
    pub ungrouped: bool,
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
    /// `unit-width-hidden`: not at all.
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

/// Which digits are kept, as the fewest and the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Precision {
    /// Digits after the decimal separator, as in `.0#`.
    Fraction(u8, u8),
    /// Significant digits, as in `@@#`.
    Significant(u8, u8),
}

/// When the sign shows.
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

    /// `{n, number, currency}`.
    pub fn currency() -> Self {
        Self { unit: Unit::Currency(None), ..Self::default() }
    }
}

pub(super) fn parse(style: &str) -> Result<NumberStyle, &str> {
    match style {
        "" => Ok(NumberStyle::default()),
        "integer" => Ok(NumberStyle::integer()),
        "percent" => Ok(NumberStyle { unit: Unit::Percent, scale: 2, ..NumberStyle::integer() }),
        "currency" => Ok(NumberStyle::currency()),
        _ => skeleton(style.strip_prefix("::").filter(|rest| !rest.is_empty()).ok_or(style)?),
    }
}

fn skeleton(text: &str) -> Result<NumberStyle, &str> {
    let (mut unit, mut width, mut notation, mut digits, mut scale, mut sign, mut ungrouped) = Default::default();
    let mut width_token = None;
    for token in text.split_whitespace() {
        let accepted = match token {
            "percent" | "%" => set(&mut unit, Unit::Percent),
            "%x100" => set(&mut unit, Unit::Percent) && set(&mut scale, 2),
            "currency" => set(&mut unit, Unit::Currency(None)),
            "compact-short" | "K" => set(&mut notation, Notation::CompactShort),
            "compact-long" | "KK" => set(&mut notation, Notation::CompactLong),
            "notation-simple" => set(&mut notation, Notation::Standard),
            "sign-auto" => set(&mut sign, SignDisplay::Auto),
            "sign-always" | "+!" => set(&mut sign, SignDisplay::Always),
            "sign-never" | "+_" => set(&mut sign, SignDisplay::Never),
            "sign-except-zero" | "+?" => set(&mut sign, SignDisplay::ExceptZero),
            "sign-negative" | "+-" => set(&mut sign, SignDisplay::Negative),
            "group-off" | ",_" => set(&mut ungrouped, true),
            "group-auto" => set(&mut ungrouped, false),
            _ => {
                if let Some(code) = token.strip_prefix("currency/") {
                    currency_code(code).is_some_and(|code| set(&mut unit, Unit::Currency(Some(code))))
                } else if let Some(factor) = token.strip_prefix("scale/") {
                    power_of_ten(factor).is_some_and(|power| set(&mut scale, power))
                } else if let Some(name) = token.strip_prefix("unit-width-") {
                    width_token = Some(token);
                    currency_width(name).is_some_and(|value| set(&mut width, value))
                } else {
                    precision(token).is_some_and(|value| set(&mut digits, value))
                }
            }
        };
        if !accepted {
            return Err(token);
        }
    }
    let style = NumberStyle {
        unit: unit.unwrap_or_default(),
        currency_width: width.unwrap_or_default(),
        notation: notation.unwrap_or_default(),
        precision: digits,
        scale: scale.unwrap_or_default(),
        sign: sign.unwrap_or_default(),
        ungrouped: ungrouped.unwrap_or_default(),
    };
    let compact = style.notation != Notation::Standard;
    let hidden = style.currency_width == CurrencyWidth::Hidden;
    match (style.unit, width_token) {
        (Unit::None | Unit::Percent, Some(token)) => Err(token),
        (Unit::Percent, _) if compact => Err(text),
        (Unit::Currency(_), _) if compact && (digits.is_some() || style.ungrouped || hidden) => Err(text),
        _ => Ok(style),
    }
}

/// Fills an empty slot. Two tokens for one setting are refused, since one would be ignored.
pub(super) fn set<T>(slot: &mut Option<T>, value: T) -> bool {
    slot.replace(value).is_none()
}

fn currency_code(code: &str) -> Option<[u8; 3]> {
    let letters: [u8; 3] = code.as_bytes().try_into().ok()?;
    letters.iter().all(u8::is_ascii_alphabetic).then(|| letters.map(|letter| letter.to_ascii_uppercase()))
}

fn currency_width(name: &str) -> Option<CurrencyWidth> {
    Some(match name {
        "short" => CurrencyWidth::Short,
        "narrow" => CurrencyWidth::Narrow,
        "iso-code" => CurrencyWidth::IsoCode,
        "full-name" => CurrencyWidth::FullName,
        "hidden" => CurrencyWidth::Hidden,
        _ => return None,
    })
}

fn power_of_ten(factor: &str) -> Option<i8> {
    let zeros = |text: &str| i8::try_from(text.len()).ok().filter(|_| text.bytes().all(|byte| byte == b'0'));
    match factor.strip_prefix("0.") {
        Some(fraction) => Some(-zeros(fraction.strip_suffix('1')?)? - 1),
        None => zeros(factor.strip_prefix('1')?),
    }
}

fn precision(token: &str) -> Option<Precision> {
    match token {
        "precision-integer" => Some(Precision::Fraction(0, 0)),
        "precision-unlimited" => precision(".*"),
        _ => match token.strip_prefix('.') {
            Some(pattern) => digit_counts(pattern, '0').map(|(min, max)| Precision::Fraction(min, max)),
            None if token.starts_with('@') => {
                digit_counts(token, '@').map(|(min, max)| Precision::Significant(min, max))
            }
            None => None,
        },
    }
}

fn digit_counts(pattern: &str, required: char) -> Option<(u8, u8)> {
    let optional = pattern.trim_start_matches(required);
    let max = match optional {
        "*" | "+" => MAX_DIGITS,
        _ if optional.bytes().all(|byte| byte == b'#') => pattern.len(),
        _ => return None,
    };
    (pattern.len() <= MAX_DIGITS).then_some(((pattern.len() - optional.len()) as u8, max as u8))
}
