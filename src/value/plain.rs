//! Values as text, in no locale.

use std::fmt::Write;

use super::{Kind, Value};
use crate::diagnostic::Fault;

/// Writes text as it is and numbers in plain digits, which is also what `select` compares.
pub(crate) fn write_as_text(value: Value<'_>, out: &mut String) -> Result<(), Fault> {
    match value.0 {
        Kind::Text(text) => out.push_str(text),
        Kind::Display(value) => {
            write!(out, "{value}").map_err(|_| Fault::Expected("a `Display` that does not fail"))?
        }
        _ => value.to_number().ok_or(Fault::Expected("text or a number"))?.shown(0).write_plain(out),
    }
    Ok(())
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

#[inline]
pub(crate) fn write_ascii(digits: &[u8], out: &mut String) {
    for digit in digits {
        // The mask shows the compiler that this is one byte.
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
