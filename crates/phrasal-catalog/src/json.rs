//! Reads JSON catalogs.
//!
//! A general JSON library would drop what a catalog needs: duplicate keys, the line of each entry, and
//! numbers as they were written.

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::Range;

use crate::{Error, FileFormat, Item, MAX_CATALOG_BYTES, split_key};

const MAX_NESTING: usize = 32;

/// The JSON format.
pub struct Json;

impl FileFormat for Json {
    fn extension(&self) -> &'static str {
        "json"
    }

    fn media_types(&self) -> &'static [&'static str] {
        &["application/json"]
    }

    fn read(&self, text: &str, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error> {
        read_items(text, visit)
    }
}

/// A key of a JSON file and its value, with nested objects flattened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member<'a> {
    /// The full key. For a nested member, the keys of its parents come first, joined with dots.
    pub key: &'a str,
    /// The value.
    pub value: Value<'a>,
    /// The line of the key, from 1.
    pub line: usize,
    /// The bytes of the innermost key, with its quotes.
    pub key_span: Range<usize>,
    /// The bytes of the value as written.
    pub value_span: Range<usize>,
}

/// What a key maps to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// A string or a number; `null` reads as empty.
    Text(&'a str),
    /// A value that is not a message, with a description such as "an array".
    Unsupported(&'static str),
}

/// Calls `visit` on each member, in the file's order.
///
/// # Errors
/// Returns the first syntax error in the file.
pub fn read(text: &str, visit: &mut dyn FnMut(Member<'_>)) -> Result<(), Error> {
    let mut reader = Reader { text, at: 0, line: 1, flattened_bytes: 0 };
    match reader.peek() {
        Some(b'{') => reader.object(&mut Buffers::default(), 0, visit)?,
        None => return Err(reader.error("the file is empty; a catalog with no entries is `{}`")),
        Some(_) => return Err(reader.unexpected("`{`, since a catalog is an object of sentences and translations")),
    }
    reader.peek().map_or(Ok(()), |_| Err(reader.unexpected("the end of the file")))
}

/// Calls `visit` on each entry as the run time sees it.
///
/// # Errors
/// Returns the first syntax error in the file.
fn read_items(text: &str, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error> {
    read(text, &mut |member| visit(member.item()))
}

impl<'a> Member<'a> {
    /// The member as the run time sees it.
    #[inline]
    pub fn item(&self) -> Item<'a> {
        let (written, unsupported) = match self.value {
            Value::Text(text) => (text, None),
            Value::Unsupported(what) => ("", Some(what)),
        };
        let (translation, obsolete) = match strip_obsolete_marks(self.key, written) {
            Some(unmarked) => (unmarked, strip_obsolete_marks(self.key, unmarked).is_none()),
            None => (written, false),
        };
        Item { key: self.key, translation, obsolete, unsupported, line: self.line }
    }
}

/// The translation inside `@…@`, if it is marked obsolete.
fn strip_obsolete_marks<'a>(key: &str, translation: &'a str) -> Option<&'a str> {
    fn unwrapped(text: &str) -> Option<&str> {
        match text.as_bytes() {
            [b'@', .., b'@'] => text.get(1..text.len() - 1),
            _ => None,
        }
    }
    unwrapped(translation).filter(|_| unwrapped(split_key(key).1).is_none())
}

/// A translation as a JSON catalog holds it.
///
/// Reading removes one pair of `@` marks, so a current translation that only looks marked gets a second pair.
pub fn with_obsolete_marks<'a>(key: &str, translation: &'a str, obsolete: bool) -> Cow<'a, str> {
    let marked = (obsolete || strip_obsolete_marks(key, translation).is_some()).then(|| format!("@{translation}@"));
    marked
        .filter(|marked| !translation.is_empty() && strip_obsolete_marks(key, marked).is_some())
        .map_or(translation.into(), Cow::Owned)
}

/// Appends `text` as a JSON string.
pub fn write_string(out: &mut String, text: &str) {
    out.push('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ if c.is_control() => _ = write!(out, "\\u{:04x}", u32::from(c)),
            _ => out.push(c),
        }
    }
    out.push('"');
}

#[derive(Default)]
struct Buffers {
    /// The parents' keys, followed by the current key if that cannot be borrowed from the file.
    key: String,
    value: String,
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    line: usize,
    /// The total length of the flattened keys. It is limited because a long parent key is repeated for each child, so a
    /// small file could expand into a huge catalog.
    flattened_bytes: usize,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or_default()
    }

    #[cold]
    fn error(&self, cause: impl Into<String>) -> Error {
        Error::syntax(self.text, self.at, cause.into())
    }

    #[cold]
    fn unexpected(&self, expected: &str) -> Error {
        let found = match self.rest().chars().next() {
            None => "the end of the file".into(),
            Some('/') => "a comment, which JSON does not allow".into(),
            Some(c) if c.is_ascii_graphic() => format!("`{c}`"),
            Some(c) => format!("`{c}` (U+{:04X})", u32::from(c)),
        };
        self.error(format!("invalid JSON: expected {expected}, found {found}"))
    }

    /// The next byte that is not white space.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(b'\n') => self.line += 1,
                Some(b' ' | b'\t' | b'\r') => {}
                other => return other.copied(),
            }
            self.at += 1;
        }
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = matches!(self.peek(), Some(next) if next == byte);
        self.at += found as usize;
        found
    }

    /// Steps into an object or array, and says whether it has anything in it.
    fn enter(&mut self, close: u8, depth: usize) -> Result<bool, Error> {
        if depth > MAX_NESTING {
            return Err(self.error("the JSON nests more than 32 deep"));
        }
        self.at += 1;
        Ok(!self.eat(close))
    }

    /// Reads the comma or closing bracket after a member or element, and returns whether another one follows.
    fn another(&mut self, close: u8) -> Result<bool, Error> {
        if self.eat(b',') {
            Ok(true)
        } else if self.eat(close) {
            Ok(false)
        } else {
            Err(self.unexpected(if close == b'}' { "`,` or `}`" } else { "`,` or `]`" }))
        }
    }

    fn object(&mut self, buffers: &mut Buffers, depth: usize, visit: &mut dyn FnMut(Member<'_>)) -> Result<(), Error> {
        let prefix = buffers.key.len();
        let mut more = self.enter(b'}', depth)?;
        while more {
            match self.peek() {
                Some(b'"') => {}
                Some(b'}') => return Err(self.error("invalid JSON: a comma follows the last entry; remove it")),
                _ => return Err(self.unexpected("a key in double quotes")),
            }
            let (line, key_start) = (self.line, self.at);
            let mut borrowed_key = self.string(&mut buffers.key)?;
            let key_span = key_start..self.at;
            if !self.eat(b':') {
                return Err(self.unexpected("`:`"));
            }
            let is_object = matches!(self.peek(), Some(b'{'));
            if prefix > 0 || is_object {
                buffers.key.push_str(borrowed_key.take().unwrap_or_default());
                self.flattened_bytes += buffers.key.len();
                if self.flattened_bytes > MAX_CATALOG_BYTES {
                    return Err(Error::too_large());
                }
            }
            if is_object {
                buffers.key.push('.');
                self.object(buffers, depth + 1, visit)?;
            } else {
                let value_start = self.at;
                let value = self.leaf(&mut buffers.value, depth)?;
                let key = borrowed_key.unwrap_or(&buffers.key);
                visit(Member { key, value, line, key_span, value_span: value_start..self.at });
            }
            if borrowed_key.is_none() {
                buffers.key.truncate(prefix);
            }
            more = self.another(b'}')?;
        }
        Ok(())
    }

    /// Reads a value that is not flattened.
    fn leaf<'b>(&mut self, buffer: &'b mut String, depth: usize) -> Result<Value<'b>, Error>
    where
        'a: 'b,
    {
        match self.peek() {
            Some(b'"') => {
                buffer.clear();
                Ok(Value::Text(self.string(buffer)?.unwrap_or(buffer)))
            }
            Some(b'[') => {
                let mut more = self.enter(b']', depth + 1)?;
                while more {
                    if self.peek() == Some(b'{') {
                        self.object(&mut Buffers::default(), depth + 2, &mut |_| {})?;
                    } else {
                        self.leaf(buffer, depth + 1)?;
                    }
                    more = self.another(b']')?;
                }
                Ok(Value::Unsupported("an array"))
            }
            _ => {
                let is_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '+' | '.');
                let word = self.rest().split(|c| !is_word(c)).next().unwrap_or_default();
                let value = match word {
                    "null" => Value::Text(""),
                    "true" | "false" => Value::Unsupported("a boolean"),
                    _ if is_number(word) => Value::Text(word),
                    _ => return Err(self.unexpected("a translation in double quotes")),
                };
                self.at += word.len();
                Ok(value)
            }
        }
    }

    /// Reads a string. One without escapes is returned. Any other is appended to `buffer`, and the result is `None`.
    fn string(&mut self, buffer: &mut String) -> Result<Option<&'a str>, Error> {
        self.at += 1;
        let mut escaped = false;
        loop {
            let (_, rest) = self.text.split_at(self.at);
            let (run, after) = rest.split_at(string_run(rest.as_bytes()));
            self.at += run.len();
            match after.as_bytes() {
                [b'"', ..] => {
                    self.at += 1;
                    if !escaped {
                        return Ok(Some(run));
                    }
                    buffer.push_str(run);
                    return Ok(None);
                }
                [b'\\', ..] => {
                    escaped = true;
                    buffer.push_str(run);
                    buffer.push(self.escape()?);
                }
                [] | [b'\n' | b'\r', ..] => {
                    return Err(self.error("invalid JSON: a string is not closed; write a line break as `\\n`"));
                }
                _ => return Err(self.error("invalid JSON: a string holds a control character; write a tab as `\\t`")),
            }
        }
    }

    fn escape(&mut self) -> Result<char, Error> {
        let (c, length) = match self.rest().as_bytes().get(1) {
            Some(byte @ (b'"' | b'\\' | b'/')) => (char::from(*byte), 2),
            Some(b'n') => ('\n', 2),
            Some(b'r') => ('\r', 2),
            Some(b't') => ('\t', 2),
            Some(b'b') => ('\u{8}', 2),
            Some(b'f') => ('\u{c}', 2),
            Some(b'u') => {
                let units = [0, 6].into_iter().map_while(|offset| self.code_unit(offset));
                let decoded = char::decode_utf16(units).next().and_then(Result::ok);
                let c =
                    decoded.ok_or_else(|| self.error("invalid JSON: this `\\u` escape is not a valid character"))?;
                (c, 6 * c.len_utf16())
            }
            _ => return Err(self.error("invalid JSON: unknown escape; write a backslash as `\\\\`")),
        };
        self.at += length;
        Ok(c)
    }

    fn code_unit(&self, offset: usize) -> Option<u16> {
        let digits = self.rest().get(offset..offset + 6)?.strip_prefix("\\u")?;
        digits.chars().try_fold(0, |unit, digit| Some(unit << 4 | digit.to_digit(16)? as u16))
    }
}

/// How many bytes precede the first quote, backslash or control character.
#[inline]
fn string_run(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let mut rest = bytes;
    // Eight bytes at a time, with few calls: `embed!` runs this unoptimised.
    while let [a, b, c, d, e, f, g, h, tail @ ..] = rest {
        let word = u64::from_le_bytes([*a, *b, *c, *d, *e, *f, *g, *h]);
        // Flipping bit 1 turns `"` into 0x20 and keeps control characters below it.
        let (low, backslash) = (word ^ (ONES * 2), word ^ (ONES * 0x5c));
        let found = (low.wrapping_sub(ONES * 0x21) | backslash.wrapping_sub(ONES)) & !word & (ONES << 7);
        if found != 0 {
            return bytes.len() - rest.len() + found.trailing_zeros() as usize / 8;
        }
        rest = tail;
    }
    bytes.len() - rest.len() + rest.iter().take_while(|byte| !matches!(byte, b'"' | b'\\' | ..0x20)).count()
}

fn is_number(word: &str) -> bool {
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let (mantissa, exponent) = word.split_once(['e', 'E']).unwrap_or((word, "0"));
    let unsigned = mantissa.strip_prefix('-').unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
    digits(whole)
        && (whole == "0" || !whole.starts_with('0'))
        && digits(fraction)
        && digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))
}
