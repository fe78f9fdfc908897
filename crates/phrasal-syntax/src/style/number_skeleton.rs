//! Reads ICU's number skeletons.

use super::{
    CurrencyWidth, Measure, Notation, NumberStyle, NumberingSystem, Precision, Rounding, Scientific, SignDisplay, Unit,
};

/// The most digits that a precision or a width may ask for.
const MAX_DIGITS: usize = 100;

pub(super) fn parse(style: &str) -> Result<NumberStyle, &str> {
    match style {
        "" => Ok(NumberStyle::default()),
        "integer" => Ok(NumberStyle::integer()),
        "percent" => Ok(NumberStyle { unit: Unit::Percent, scale: 2, ..NumberStyle::integer() }),
        "currency" => Ok(NumberStyle::currency()),
        _ => skeleton(style.strip_prefix("::").filter(|rest| !rest.is_empty()).ok_or(style)?),
    }
}

/// What a token sets, as bits. Two tokens for one setting are refused, since one would be ignored.
mod setting {
    pub const UNIT: u16 = 1;
    pub const PER: u16 = 1 << 1;
    pub const WIDTH: u16 = 1 << 2;
    pub const NOTATION: u16 = 1 << 3;
    pub const PRECISION: u16 = 1 << 4;
    pub const SCALE: u16 = 1 << 5;
    pub const SIGN: u16 = 1 << 6;
    pub const GROUPING: u16 = 1 << 7;
    pub const ROUNDING: u16 = 1 << 8;
    pub const INTEGER_DIGITS: u16 = 1 << 9;
    pub const DIGITS: u16 = 1 << 10;
}

fn skeleton(text: &str) -> Result<NumberStyle, &str> {
    let (mut style, mut per, mut seen, mut width_token) = (NumberStyle::default(), None, 0, text);
    for token in text.split_whitespace() {
        let settings = apply(token, &mut style, &mut per).filter(|settings| seen & settings == 0).ok_or(token)?;
        seen |= settings;
        if settings == setting::WIDTH {
            width_token = token;
        }
    }
    if let Some(per) = per {
        style.measure = Some(style.measure.and_then(|measure| measure.divided_by(per)).ok_or(text)?);
    }
    let is_spelled = matches!(style.currency_width, CurrencyWidth::Narrow | CurrencyWidth::FullName);
    if style.unit == Unit::Percent && is_spelled {
        (style.unit, style.measure) = (Unit::None, Measure::parse("percent"));
    }
    let is_money = matches!(style.unit, Unit::Currency(_));
    if !is_money && style.currency_width != CurrencyWidth::Short && !(is_spelled && style.measure.is_some()) {
        return Err(width_token);
    }
    let is_compact = style.notation != Notation::Standard;
    let sets_digits = seen & (setting::PRECISION | setting::ROUNDING | setting::INTEGER_DIGITS) != 0;
    let is_unsupported = match style.unit {
        Unit::None => is_compact && style.integer_digits.is_some(),
        _ if style.scientific.is_some() || matches!(style.integer_digits, Some((0, _))) => true,
        Unit::Percent => is_compact,
        Unit::Currency(_) => {
            is_compact && (sets_digits || style.ungrouped || style.currency_width == CurrencyWidth::Hidden)
        }
    };
    if is_unsupported { Err(text) } else { Ok(style) }
}

/// Applies one token, and returns what it has set.
fn apply(token: &str, style: &mut NumberStyle, per: &mut Option<Measure>) -> Option<u16> {
    use setting::*;
    fn put<T>(slot: &mut T, value: T, setting: u16) -> Option<u16> {
        *slot = value;
        Some(setting)
    }
    match token.split_once('/').map_or((token, None), |(stem, option)| (stem, Some(option))) {
        ("percent" | "%", None) => put(&mut style.unit, Unit::Percent, UNIT),
        ("%x100", None) => put(&mut style.unit, Unit::Percent, UNIT).and(put(&mut style.scale, 2, UNIT | SCALE)),
        ("currency", None) => put(&mut style.unit, Unit::Currency(None), UNIT),
        ("currency", Some(code)) => put(&mut style.unit, Unit::Currency(Some(currency_code(code)?)), UNIT),
        ("unit", Some(name)) => put(&mut style.measure, Some(Measure::parse(name)?), UNIT),
        ("measure-unit", Some(name)) => put(&mut style.measure, Some(Measure::parse_long(name)?), UNIT),
        ("per-measure-unit", Some(name)) => put(per, Some(Measure::parse_long(name)?), PER),
        ("compact-short" | "K", None) => put(&mut style.notation, Notation::CompactShort, NOTATION),
        ("compact-long" | "KK", None) => put(&mut style.notation, Notation::CompactLong, NOTATION),
        ("notation-simple", None) => Some(NOTATION),
        (stem @ ("scientific" | "engineering"), options) => {
            put(&mut style.scientific, Some(scientific(stem == "engineering", options)?), NOTATION)
        }
        (_, None) if token.starts_with('E') => put(&mut style.scientific, Some(short_scientific(token)?), NOTATION),
        ("group-off" | ",_", None) => put(&mut style.ungrouped, true, GROUPING),
        ("group-min2" | ",?", None) => put(&mut style.groups_from_two, true, GROUPING),
        ("group-auto", None) => Some(GROUPING),
        ("scale", Some(factor)) => put(&mut style.scale, power_of_ten(factor)?, SCALE),
        ("latin", None) => put(&mut style.numbering_system, NumberingSystem::parse("latn"), DIGITS),
        ("numbering-system", Some(name)) => {
            put(&mut style.numbering_system, Some(NumberingSystem::parse(name)?), DIGITS)
        }
        ("integer-width", Some(width)) => put(&mut style.integer_digits, Some(integer_digits(width)?), INTEGER_DIGITS),
        (_, None) if token.starts_with('0') => {
            put(&mut style.integer_digits, Some((count(token, b'0')?, None)), INTEGER_DIGITS)
        }
        _ => {
            if let Some(name) = token.strip_prefix("unit-width-") {
                put(&mut style.currency_width, currency_width(name)?, WIDTH)
            } else if let Some(name) = token.strip_prefix("rounding-mode-") {
                put(&mut style.rounding, Some(rounding(name)?), ROUNDING)
            } else if let Some(sign) = sign(token) {
                put(&mut style.sign, sign, SIGN)
            } else if let Some(sign) = accounting_sign(token) {
                style.accounting = true;
                put(&mut style.sign, sign, SIGN)
            } else {
                let digits = token.strip_suffix("/w").inspect(|_| style.hides_zero_fraction = true).unwrap_or(token);
                match digits.strip_prefix("precision-increment/") {
                    Some(step) => increment(step, style).map(|()| PRECISION),
                    None if digits == "precision-currency-standard" => Some(PRECISION),
                    None => put(&mut style.precision, Some(precision(digits)?), PRECISION),
                }
            }
        }
    }
}

/// The length of a text that has only this letter.
fn count(text: &str, letter: u8) -> Option<u8> {
    (text.len() <= MAX_DIGITS && text.bytes().all(|byte| byte == letter)).then_some(text.len() as u8)
}

fn sign(token: &str) -> Option<SignDisplay> {
    Some(match token {
        "sign-auto" => SignDisplay::Auto,
        "sign-always" | "+!" => SignDisplay::Always,
        "sign-never" | "+_" => SignDisplay::Never,
        "sign-except-zero" | "+?" => SignDisplay::ExceptZero,
        "sign-negative" | "+-" => SignDisplay::Negative,
        _ => return None,
    })
}

fn accounting_sign(token: &str) -> Option<SignDisplay> {
    Some(match token.strip_prefix("sign-accounting").or(token.strip_prefix("()"))? {
        "" => SignDisplay::Auto,
        "-always" | "!" => SignDisplay::Always,
        "-except-zero" | "?" => SignDisplay::ExceptZero,
        "-negative" | "-" => SignDisplay::Negative,
        _ => return None,
    })
}

fn rounding(name: &str) -> Option<Rounding> {
    Some(match name {
        "ceiling" => Rounding::Ceiling,
        "floor" => Rounding::Floor,
        "down" => Rounding::Down,
        "up" => Rounding::Up,
        "half-even" => Rounding::HalfEven,
        "half-down" => Rounding::HalfDown,
        "half-up" => Rounding::HalfUp,
        "half-ceiling" => Rounding::HalfCeiling,
        "half-floor" => Rounding::HalfFloor,
        _ => return None,
    })
}

/// Reads the options of `scientific/*ee/sign-always`.
fn scientific(engineering: bool, options: Option<&str>) -> Option<Scientific> {
    let mut style = Scientific { engineering, exponent_digits: 1, exponent_sign: SignDisplay::Auto };
    for option in options.into_iter().flat_map(|options| options.split('/')) {
        match option.strip_prefix(['*', '+']).and_then(|letters| count(letters, b'e')) {
            Some(digits) => style.exponent_digits = digits.max(1),
            None => style.exponent_sign = sign(option)?,
        }
    }
    Some(style)
}

/// Reads `E0` or `EE+!00`.
fn short_scientific(token: &str) -> Option<Scientific> {
    let rest = token.strip_prefix("EE").or(token.strip_prefix('E'))?;
    let written_sign = rest.trim_end_matches('0');
    Some(Scientific {
        engineering: token.starts_with("EE"),
        exponent_digits: count(rest.strip_prefix(written_sign)?, b'0').filter(|digits| *digits > 0)?,
        exponent_sign: if written_sign.is_empty() { SignDisplay::Auto } else { sign(written_sign)? },
    })
}

/// Reads `*000`, which has no most, or `##0`.
fn integer_digits(width: &str) -> Option<(u8, Option<u8>)> {
    match width.strip_prefix(['*', '+']) {
        Some(zeros) => Some((count(zeros, b'0')?, None)),
        None if (1..=MAX_DIGITS).contains(&width.len()) => {
            Some((count(width.trim_start_matches('#'), b'0')?, Some(width.len() as u8)))
        }
        None => None,
    }
}

fn increment(step: &str, style: &mut NumberStyle) -> Option<()> {
    let (whole, fraction) = step.split_once('.').unwrap_or((step, ""));
    let add_digit = |sum: u32, digit: char| sum.checked_mul(10)?.checked_add(digit.to_digit(10)?);
    style.increment = Some(whole.chars().chain(fraction.chars()).try_fold(0, add_digit).filter(|step| *step > 0)?);
    let decimals = (fraction.len() <= MAX_DIGITS).then_some(fraction.len() as u8)?;
    style.precision = Some(Precision::Fraction(decimals, decimals));
    Some(())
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
