//! Values as text, in no locale.

use std::fmt::Write;

use super::{Kind, Value};
use crate::diagnostic::Fault;

/// Writes text as it is and numbers in plain digits, which is also what `select` compares.
pub(crate) fn write_as_text(value: Value<'_>, out: &mut String) -> Result<(), Fault> {
    match value.plain().0 {
        Kind::Text(text) => out.push_str(text),
        Kind::Message(message) => out.push_str(message.sentence()),
        Kind::Display(value) => {
            write!(out, "{value}").map_err(|_| Fault::Expected("a `Display` that does not fail"))?
        }
        _ => value.to_number().ok_or(Fault::Expected("text or a number"))?.shown(0).write_plain(out),
    }
    Ok(())
}

/// Writes a duration as `1.5s`.
#[cfg(not(feature = "relative"))]
pub(crate) fn write_seconds(seconds: f64, out: &mut String) {
    let mut digits = super::digits::Digits::from_float(seconds).unwrap_or_default();
    digits.round(9);
    digits.write_plain(out);
    out.push('s');
}

/// Writes money as `9.99 EUR`.
#[cfg(not(feature = "currency-lean"))]
pub(crate) fn write_money(money: &super::Money, out: &mut String) -> Result<(), Fault> {
    let (amount, code) = (money.amount.as_ref().ok_or(Fault::NOT_FINITE)?, money.currency.ok_or(Fault::NO_CURRENCY)?);
    write_as_text(Value(Kind::decimal(amount)), out)?;
    out.push(' ');
    out.extend(code.map(char::from));
    Ok(())
}

/// Writes a date or time as ISO 8601 does. An instant without its own zone is shown in `zone`.
#[cfg(not(feature = "datetime-lean"))]
pub(crate) fn write_moment(moment: super::date::Moment<'_>, zone: &super::TimeZone, out: &mut String) {
    use super::date::{Moment, civil_date};
    let (date, time) = match moment {
        Moment::Civil { date, time } => (date, time),
        Moment::Instant { seconds, offset, .. } => {
            let local = seconds.saturating_add(offset.unwrap_or_else(|| zone.offset_at(seconds)).seconds.into());
            let [hour, minute, second] = [3600, 60, 1].map(|unit| (local.rem_euclid(86_400) / unit % 60) as u8);
            (Some(civil_date(local.div_euclid(86_400))), Some((hour, minute, second, 0)))
        }
    };
    let write_pair = |separator: &str, n: u8, out: &mut String| {
        out.push_str(separator);
        write_ascii(&[n / 10, n % 10], out);
    };
    if let Some((year, month, day)) = date {
        write_plain_integer(year < 0, year.unsigned_abs().into(), out);
        [month, day].into_iter().for_each(|n| write_pair("-", n, out));
    }
    if let Some((hour, minute, second, _)) = time {
        write_pair(if date.is_some() { " " } else { "" }, hour, out);
        [minute, second].into_iter().for_each(|n| write_pair(":", n, out));
    }
}

/// Writes an integer in plain digits.
#[inline]
pub(crate) fn write_plain_integer(negative: bool, magnitude: u64, out: &mut String) {
    if negative {
        out.push('-');
    }
    if magnitude >= 1000 {
        return write_ascii(integer_digits(magnitude, &mut [0; 20]), out);
    }
    let n = magnitude as u16;
    if n >= 100 {
        write_ascii(&[(n / 100) as u8], out);
    }
    if n >= 10 {
        write_ascii(&[(n / 10 % 10) as u8], out);
    }
    write_ascii(&[(n % 10) as u8], out);
}

/// How many digits a number below 1000 has.
#[inline(always)]
pub(crate) fn digit_count(n: u64) -> usize {
    1 + usize::from(n >= 10) + usize::from(n >= 100)
}

#[inline]
pub(crate) fn write_ascii(digits: &[u8], out: &mut String) {
    for digit in digits {
        // The mask lets the compiler see that the character is ASCII, and so takes one byte.
        out.push(char::from(b'0' | (digit & 0xf)));
    }
}

#[inline]
pub(crate) fn integer_digits(mut n: u64, buffer: &mut [u8; 20]) -> &[u8] {
    let mut start = buffer.len();
    for digit in buffer.iter_mut().rev() {
        *digit = (n % 10) as u8;
        start -= 1;
        n /= 10;
        if n == 0 {
            break;
        }
    }
    buffer.get(start..).unwrap_or_default()
}
