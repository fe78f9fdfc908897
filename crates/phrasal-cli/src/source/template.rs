//! Splits the inside of a template's tag into tokens. The rules are loose enough for both minijinja and askama.

use std::ops::Range;

/// The limit on nested brackets. Without it, every unclosed tag would be read up to the end of the file.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A name or a number.
    Word,
    Text,
    /// An opening bracket, with the position of the token that closes it.
    Open(usize),
    Other,
}

pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub range: Range<usize>,
}

/// The tokens from `at` up to `closing`, and the position after that. `None` if something is not closed.
pub fn read_tag<'a>(source: &'a str, mut at: usize, closing: &str) -> Option<(Vec<Token<'a>>, usize)> {
    let (mut tokens, mut open): (Vec<Token<'_>>, Vec<usize>) = Default::default();
    loop {
        at = source.len() - source[at..].trim_start().len();
        let rest = &source[at..];
        if open.is_empty() && rest.starts_with(closing) {
            return Some((tokens, at + closing.len()));
        }
        // `$` counts as a letter, so that Vue's `$t` is not read as `t`.
        let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$');
        let (kind, length) = match (rest.chars().next()?, raw_length(rest)) {
            (_, Some(length)) => (Kind::Text, length),
            ('"', _) => (Kind::Text, quoted_length(rest)?),
            ('\'', _) if !is_lifetime(rest, &tokens, &open) => (Kind::Text, quoted_length(rest)?),
            (first, _) if is_word(first) => (Kind::Word, rest.find(|c| !is_word(c)).unwrap_or(rest.len())),
            ('(' | '[' | '{', _) if open.len() == MAX_DEPTH => return None,
            ('(' | '[' | '{', _) => {
                open.push(tokens.len());
                (Kind::Other, 1)
            }
            (')' | ']' | '}', _) => {
                let opening = open.pop()?;
                tokens[opening].kind = Kind::Open(tokens.len());
                (Kind::Other, 1)
            }
            (first, _) => (Kind::Other, if rest.starts_with("==") { 2 } else { first.len_utf8() }),
        };
        tokens.push(Token { kind, text: &rest[..length], range: at..at + length });
        at += length;
    }
}

/// Whether the `'` that starts `rest` is that of a lifetime or label in askama, and not that of a string.
fn is_lifetime(rest: &str, before: &[Token<'_>], open: &[usize]) -> bool {
    let after = rest[1..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    if after.len() + 1 == rest.len() || after.starts_with('\'') {
        return false;
    }
    let is_macro = |at: &usize| matches!(before[..*at], [.., Token { kind: Kind::Word, .. }, Token { text: "!", .. }]);
    let is_type = |token: &Token<'_>| token.text == ":" || token.text.starts_with(char::is_uppercase);
    match before {
        _ if open.iter().any(is_macro) => true,
        [.., Token { text: "&", .. }] => true,
        [.., name, Token { text: "<", .. }] => is_type(name) && after.starts_with(['>', ',']),
        // The second lifetime in `<'a, 'b>`.
        [.., Token { text: "'", .. }, _, Token { text: ",", .. }] => true,
        _ => false,
    }
}

fn quoted_length(text: &str) -> Option<usize> {
    let (quote, mut is_escaped) = (*text.as_bytes().first()?, false);
    let is_end = |byte: u8| {
        let was_escaped = std::mem::take(&mut is_escaped);
        is_escaped = byte == b'\\' && !was_escaped;
        byte == quote && !was_escaped
    };
    text.bytes().skip(1).position(is_end).map(|inside| inside + 2)
}

/// The length of the Rust raw string that `text` starts with.
fn raw_length(text: &str) -> Option<usize> {
    let after_hashes = text.strip_prefix('r')?.trim_start_matches('#');
    let closing = format!("\"{}", "#".repeat(text.len() - after_hashes.len() - 1));
    let inside = after_hashes.strip_prefix('"')?;
    Some(text.len() - inside.len() + inside.find(&closing)? + closing.len())
}

/// The value of one of minijinja's strings; `None` if it has a bad escape.
pub fn unescaped(quoted: &str) -> Option<String> {
    let (mut rest, mut units) = (quoted.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?, Vec::new());
    while let Some((before, after)) = rest.split_once('\\') {
        units.extend(before.encode_utf16());
        let number = |digits: Range<usize>, radix| {
            Some((u16::from_str_radix(after.get(digits.clone())?, radix).ok()?, digits.end))
        };
        let (unit, length) = match after.bytes().next()? {
            byte @ (b'"' | b'\'' | b'\\' | b'/') => (byte.into(), 1),
            b'b' => (8, 1),
            b't' => (9, 1),
            b'n' => (10, 1),
            b'f' => (12, 1),
            b'r' => (13, 1),
            b'u' => number(1..5, 16)?,
            b'x' => number(1..3, 16)?,
            b'0'..=b'7' => number(0..after.bytes().take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count(), 8)?,
            _ => (b'\\'.into(), 0),
        };
        units.push(unit);
        rest = &after[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).ok()
}
