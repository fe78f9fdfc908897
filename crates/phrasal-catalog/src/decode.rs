//! Turns a file's bytes into text. It never guesses a legacy encoding.

use std::borrow::Cow;

use crate::{Error, ErrorKind, FileFormat, MAX_CATALOG_BYTES};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or the charset that a PO file declares.
///
/// # Errors
/// Bytes that are none of those, or too many.
pub fn decode<'a>(bytes: &'a [u8], format: &dyn FileFormat) -> Result<Cow<'a, str>, Error> {
    if bytes.len() > MAX_CATALOG_BYTES {
        return Err(Error::too_large());
    }
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            Err(Error::unplaced(ErrorKind::Encoding, "the file is UTF-32 or not text; save it as UTF-8"))
        }
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
        [0xff, 0xfe, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes),
        _ => match format.declared_charset(bytes) {
            Some(charset) if !bytes.is_ascii() => legacy(bytes, &charset),
            _ => utf8(bytes).or_else(|error| format.repaired(bytes).map(Cow::Owned).ok_or(error)),
        },
    }
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Ok(Cow::Borrowed(text.trim_start_matches('\u{feff}'))),
        Err(error) => {
            let (before, rest) = bytes.split_at(error.valid_up_to());
            let byte = rest.first().copied().unwrap_or_default();
            let cause = format!(
                "byte 0x{byte:02X} is not UTF-8; the file is cut short or in a legacy encoding, so save it as UTF-8"
            );
            Err(Error::unplaced(ErrorKind::Encoding, cause).after(before))
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, Error> {
    let pairs = bytes.chunks_exact(2);
    let odd = pairs.remainder();
    let mut text = String::with_capacity(pairs.len());
    let broken = |text: &str| {
        Error::unplaced(ErrorKind::Encoding, "the UTF-16 text is damaged or cut short").after(text.as_bytes())
    };
    for decoded in char::decode_utf16(pairs.filter_map(|pair| pair.first_chunk().copied().map(unit))) {
        text.push(decoded.map_err(|_| broken(&text))?);
    }
    if odd.is_empty() { Ok(Cow::Owned(text)) } else { Err(broken(&text)) }
}

fn refusal(charset: &str, cause: &str) -> Error {
    Error::unplaced(ErrorKind::Encoding, format!("the header declares charset={charset}, {cause}"))
}

fn legacy<'a>(bytes: &'a [u8], charset: &str) -> Result<Cow<'a, str>, Error> {
    if std::str::from_utf8(bytes).is_ok() {
        return Err(refusal(charset, "but the text looks like UTF-8; if it is, declare charset=UTF-8"));
    }
    in_charset(bytes, charset)
}

#[cfg_attr(not(feature = "charsets"), allow(unused_variables))]
pub(crate) fn in_charset<'a>(bytes: &'a [u8], charset: &str) -> Result<Cow<'a, str>, Error> {
    #[cfg(not(feature = "charsets"))]
    return Err(refusal(charset, "which needs phrasal's `charsets` feature"));
    #[cfg(feature = "charsets")]
    {
        let label = match charset {
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "cp874" => "windows-874",
            "latin-1" => "latin1",
            other => other,
        };
        let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        let encoding = encoding.ok_or_else(|| refusal(charset, "which is not supported; save the file as UTF-8"))?;
        match encoding.decode_without_bom_handling(bytes) {
            (text, false) => Ok(text),
            (text, true) => {
                let before = text.split('\u{fffd}').next().unwrap_or_default();
                Err(refusal(charset, "but these bytes are not valid in it").after(before.as_bytes()))
            }
        }
    }
}
