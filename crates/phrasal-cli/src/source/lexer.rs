//! Splits Rust source into names, marks, literals and brackets.
//!
//! The tokens are the same as those of `proc_macro2`, which a test checks. That crate is not used here because every
//! token would be built twice, and because it is slow to find a token's byte range.

use std::ops::Range;

use super::tokens::{Delimiter, Kind};

pub(super) enum Piece<'a> {
    Token(Kind),
    Open(Delimiter),
    Close(Delimiter),
    /// A doc comment's text. `//!` and `/*!` are inner ones.
    Doc {
        text: &'a str,
        is_inner: bool,
    },
    /// White space, or another comment.
    Blank,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    bytes: &'a [u8],
    pub(super) at: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, bytes: text.as_bytes(), at: if text.starts_with('\u{feff}') { 3 } else { 0 } }
    }

    /// Moves past the piece that starts here. `None` if it is not Rust, or is not closed.
    pub(super) fn piece(&mut self) -> Option<Piece<'a>> {
        let (start, first) = (self.at, self.peek(0));
        self.at += 1;
        Some(match first {
            b' ' | b'\t'..=b'\r' => {
                self.skip(|byte| byte == b' ');
                Piece::Blank
            }
            b'(' => Piece::Open(Delimiter::Parenthesis),
            b'[' => Piece::Open(Delimiter::Bracket),
            b'{' => Piece::Open(Delimiter::Brace),
            b')' => Piece::Close(Delimiter::Parenthesis),
            b']' => Piece::Close(Delimiter::Bracket),
            b'}' => Piece::Close(Delimiter::Brace),
            b'/' if self.peek(0) == b'/' => self.line_comment(start),
            b'/' if self.peek(0) == b'*' => self.block_comment(start)?,
            b'"' => Piece::Token(self.string(start)?),
            b'\'' => Piece::Token(self.character_or_lifetime()?),
            b'0'..=b'9' => Piece::Token(self.number()),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80.. => self.word(start)?,
            b'!'..=b'~' if first != b'\\' && first != b'`' => Piece::Token(Kind::Punct(first.into())),
            _ => return None,
        })
    }

    /// The byte at a distance from the current position, or zero after the end of the text.
    fn peek(&self, ahead: usize) -> u8 {
        if self.at + ahead < self.bytes.len() { self.bytes[self.at + ahead] } else { 0 }
    }

    fn skip(&mut self, test: impl Fn(u8) -> bool) {
        while self.at < self.bytes.len() && test(self.bytes[self.at]) {
            self.at += 1;
        }
    }

    /// Moves past a name, or a literal's suffix. Returns whether all of its characters are ASCII.
    fn skip_word(&mut self) -> bool {
        let mut is_ascii = true;
        loop {
            self.skip(|byte| matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_'));
            if self.peek(0) < 0x80 {
                return is_ascii;
            }
            match self.text[self.at..].chars().next() {
                Some(c) if !is_space(c) => self.at += c.len_utf8(),
                _ => return is_ascii,
            }
            is_ascii = false;
        }
    }

    fn line_comment(&mut self, start: usize) -> Piece<'a> {
        self.skip(|byte| byte != b'\n');
        let comment = &self.text[start..self.at];
        match comment.as_bytes() {
            [_, _, b'/', b'/', ..] => Piece::Blank,
            [_, _, mark @ (b'/' | b'!'), ..] => {
                Piece::Doc { text: comment[3..].trim_end_matches('\r'), is_inner: *mark == b'!' }
            }
            _ => Piece::Blank,
        }
    }

    fn block_comment(&mut self, start: usize) -> Option<Piece<'a>> {
        let mut depth = 1_usize;
        self.at += 1;
        while depth > 0 {
            (depth, self.at) = match self.bytes.get(self.at..self.at + 2)? {
                b"/*" => (depth + 1, self.at + 2),
                b"*/" => (depth - 1, self.at + 2),
                _ => (depth, self.at + 1),
            };
        }
        Some(match self.bytes[start + 2..] {
            [b'*', b'*' | b'/', ..] => Piece::Blank,
            [mark @ (b'*' | b'!'), ..] => {
                Piece::Doc { text: &self.text[start + 3..self.at - 2], is_inner: mark == b'!' }
            }
            _ => Piece::Blank,
        })
    }

    /// Moves past the rest of a quoted literal, and returns the range of the text between the quotes.
    fn quoted(&mut self, quote: u8) -> Option<Range<usize>> {
        let start = self.at;
        loop {
            self.skip(|byte| byte != quote && byte != b'\\');
            if *self.bytes.get(self.at)? == quote {
                return Some(self.close(start, 1));
            }
            self.at += 2;
        }
    }

    /// Ends a literal's text here, and moves past the closing marks and any suffix.
    fn close(&mut self, start: usize, marks: usize) -> Range<usize> {
        let inside = start..self.at;
        self.at += marks;
        if !self.peek(0).is_ascii_digit() {
            self.skip_word();
        }
        inside
    }

    fn string(&mut self, start: usize) -> Option<Kind> {
        let inside = &self.text[self.quoted(b'"')?];
        if !inside.contains('\\') && !inside.contains('\r') {
            return Some(Kind::Text(inside.to_owned()));
        }
        match syn::Lit::new(self.text[start..self.at].parse().ok()?) {
            syn::Lit::Str(text) => Some(Kind::Text(text.value())),
            _ => None,
        }
    }

    /// Reads a character literal or the start of a lifetime. A lifetime is two tokens, and this reads only the `'`.
    fn character_or_lifetime(&mut self) -> Option<Kind> {
        let (start, first) = (self.at, self.text[self.at..].chars().next()?);
        if first == '\\' || self.peek(first.len_utf8()) == b'\'' {
            return self.quoted(b'\'').map(|_| Kind::Literal);
        }
        self.skip_word();
        let is_lifetime = self.at > start && !first.is_ascii_digit() && self.peek(0) != b'\'';
        self.at = start;
        is_lifetime.then_some(Kind::Punct('\''))
    }

    fn number(&mut self) -> Kind {
        let is_digit = |byte| matches!(byte, b'0'..=b'9' | b'_');
        self.skip(is_digit);
        // The dots of `1..2` and `1.max(2)` are not a part of the number.
        let ends_number = |c: char| c == '.' || c == '_' || c.is_alphabetic();
        if self.peek(0) == b'.' && !self.text[self.at + 1..].starts_with(ends_number) {
            self.at += 1;
            self.skip(is_digit);
        }
        if matches!(self.bytes[self.at..], [b'e' | b'E', b'+' | b'-', b'0'..=b'9' | b'_', ..]) {
            self.at += 2;
        }
        self.skip_word();
        Kind::Literal
    }

    /// A name, a literal that has a prefix, or white space that is not ASCII.
    fn word(&mut self, start: usize) -> Option<Piece<'a>> {
        self.at = start;
        let mut is_ascii = self.skip_word();
        if self.at == start {
            self.at += self.text[start..].chars().next()?.len_utf8();
            return Some(Piece::Blank);
        }
        match (&self.bytes[start..self.at], self.peek(0)) {
            ([b'r'], b'#') if !matches!(self.peek(1), b'#' | b'"') => {
                self.at += 1;
                is_ascii = self.skip_word();
            }
            ([b'r'], b'#' | b'"') => return self.raw_string().map(|text| Piece::Token(Kind::Text(text.to_owned()))),
            ([b'b' | b'c', b'r'], b'#' | b'"') => return self.raw_string().map(|_| Piece::Token(Kind::Literal)),
            ([b'b' | b'c'], quote @ b'"') | ([b'b'], quote @ b'\'') => {
                self.at += 1;
                return self.quoted(quote).map(|_| Piece::Token(Kind::Literal));
            }
            _ => {}
        }
        let name = &self.text[start..self.at];
        // Only `proc_macro2` has the table of the characters that a name may have.
        (is_ascii || name.parse::<proc_macro2::TokenStream>().is_ok())
            .then(|| Piece::Token(Kind::Ident(name.to_owned())))
    }

    fn raw_string(&mut self) -> Option<&'a str> {
        let hashes = self.at;
        self.skip(|byte| byte == b'#');
        // 255 is the compiler's limit. It also limits how deeply templates and code can be nested in strings.
        if self.peek(0) != b'"' || self.at - hashes > 255 {
            return None;
        }
        let (start, closing) = (self.at + 1, format!("\"{}", &self.text[hashes..self.at]));
        self.at = start + self.text[start..].find(&closing)?;
        Some(&self.text[self.close(start, closing.len())])
    }
}

/// Rust counts the left-to-right and right-to-left marks as white space too.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}')
}
