//! Cuts a PO file into comments, keywords and strings.
//!
//! As in gettext, line breaks between them mean nothing, and a backslash before a line break joins two lines.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use super::charset;

pub(super) const UNEXPECTED: &str = "expected `msgid`, `msgstr`, a string in double quotes or a `#` comment";

pub(super) enum Token<'a> {
    Comment,
    /// `msgstr[0]` reads as `msgstr[]`.
    Keyword(Cow<'a, str>),
}

/// The strings after a keyword, joined.
#[derive(Default)]
pub(super) struct Strings {
    pub(super) text: String,
    pub(super) span: Range<usize>,
    /// Whether only some of their lines start with `#~`.
    pub(super) is_mixed: bool,
    pub(super) has_legacy_escapes: bool,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    pub(super) line: usize,
    /// Where the first token of this line starts.
    pub(super) line_start: usize,
    /// Whether this line starts with `#~`.
    pub(super) is_obsolete: bool,
    /// Where a `#~` starts that no token has followed yet.
    marker: Option<usize>,
    charset: OnceCell<Option<String>>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0, line: 1, line_start: 0, is_obsolete: false, marker: None, charset: OnceCell::new() }
    }

    fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or_default()
    }

    pub(super) fn since(&self, start: usize) -> &'a str {
        self.text.get(start..self.at).unwrap_or_default()
    }

    /// Steps over a backslash and the line break after it.
    fn join_lines(&mut self) -> bool {
        let joint = ["\\\n", "\\\r\n"].into_iter().find(|joint| self.rest().starts_with(joint));
        self.at += joint.map_or(0, str::len);
        self.line += usize::from(joint.is_some());
        joint.is_some()
    }

    fn skip_space(&mut self) {
        let mut is_new_line = self.at == 0;
        while let Some(c) = self.rest().chars().next() {
            if c.is_whitespace() {
                self.at += c.len_utf8();
                self.line += usize::from(c == '\n');
                if matches!(c, '\n' | '\r') {
                    (is_new_line, self.is_obsolete, self.marker) = (true, false, None);
                }
            } else if self.rest().strip_prefix("#~").is_some_and(|marked| {
                ["msg", "\""].iter().any(|start| marked.trim_start_matches([' ', '\t']).starts_with(start))
            }) {
                (self.is_obsolete, self.marker) = (true, Some(self.at));
                self.at += 2;
            } else if !self.join_lines() {
                break;
            }
        }
        if is_new_line && !self.rest().is_empty() {
            self.line_start = self.marker.unwrap_or(self.at);
        }
    }

    /// The next comment or keyword, and where it starts.
    pub(super) fn next(&mut self) -> Result<Option<(Token<'a>, usize)>, &'static str> {
        self.skip_space();
        let start = self.marker.take().unwrap_or(self.at);
        let token = match self.rest().bytes().next() {
            None => return Ok(None),
            Some(b'"') => return Err("a string comes before any `msgid`"),
            Some(b'#') => {
                self.skip_comment();
                Token::Comment
            }
            Some(_) => Token::Keyword(self.keyword()?),
        };
        Ok(Some((token, start)))
    }

    fn skip_comment(&mut self) {
        loop {
            let line = self.rest().split(['\n', '\r']).next().unwrap_or_default();
            self.at += line.len();
            // gettext would also swallow a keyword here, and then fail. A path may end in a backslash.
            let next = self.rest().trim_start_matches('\r').strip_prefix('\n').unwrap_or("#");
            if !line.ends_with('\\') || ["#", "msg", "\"", "\n", "\r"].iter().any(|start| next.starts_with(start)) {
                return;
            }
            self.at -= 1;
            if !self.join_lines() {
                self.at += 1;
                return;
            }
        }
    }

    fn keyword(&mut self) -> Result<Cow<'a, str>, &'static str> {
        let mut word = Cow::Borrowed(self.take_word());
        while self.join_lines() {
            word.to_mut().push_str(self.take_word());
        }
        self.skip_space();
        if word == "msgstr" && self.eat('[') {
            let is_number = self.take_word().parse::<u8>().is_ok();
            self.skip_space();
            return if is_number && self.eat(']') {
                Ok("msgstr[]".into())
            } else {
                Err("expected a number in `msgstr[…]`")
            };
        }
        Ok(word)
    }

    fn take_word(&mut self) -> &'a str {
        let word = self.rest().split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next().unwrap_or_default();
        self.at += word.len();
        word
    }

    /// Steps over a character and the space after it.
    fn eat(&mut self, wanted: char) -> bool {
        let is_found = self.rest().starts_with(wanted);
        if is_found {
            self.at += 1;
            self.skip_space();
        }
        is_found
    }

    /// Reads one or more strings.
    pub(super) fn strings(&mut self) -> Result<Strings, &'static str> {
        if !self.rest().starts_with('"') {
            return Err("expected a string in double quotes");
        }
        let (mut strings, mut escaped) = (Strings { span: self.at..self.at, ..Strings::default() }, Vec::new());
        let is_obsolete = self.is_obsolete;
        loop {
            strings.is_mixed |= self.is_obsolete != is_obsolete;
            self.string(&mut strings, &mut escaped)?;
            strings.span.end = self.at;
            let mut ahead = self.clone();
            ahead.skip_space();
            let is_same_line = ahead.line_start == self.line_start;
            if ahead.rest().starts_with('"') {
                *self = Self { marker: None, ..ahead };
            } else if is_same_line
                && !["#", "msg", "domain"].iter().any(|start| ahead.rest().starts_with(start))
                && !ahead.rest().is_empty()
            {
                return Err(AFTER_QUOTE);
            } else {
                self.decode_escaped(&mut strings, &mut escaped)?;
                return Ok(strings);
            }
        }
    }

    /// `escaped` gathers the bytes of numeric escapes, since several may spell one character.
    fn string(&mut self, strings: &mut Strings, escaped: &mut Vec<u8>) -> Result<(), &'static str> {
        self.at += 1;
        loop {
            let run = self.rest().split(['"', '\\', '\n']).next().unwrap_or_default();
            self.at += run.len();
            if !run.is_empty() {
                self.decode_escaped(strings, escaped)?;
                strings.text.push_str(run);
            }
            match self.rest().as_bytes() {
                [b'"', ..] => {
                    self.at += 1;
                    return Ok(());
                }
                _ if self.join_lines() => {}
                [b'\\', b'x', ..] => escaped.push(self.numeric_escape(2, 16, usize::MAX)?),
                [b'\\', b'0'..=b'9', ..] => escaped.push(self.numeric_escape(1, 8, 3)?),
                [b'\\', letter, ..] => {
                    escaped.push(match letter {
                        b'n' => b'\n',
                        b't' => b'\t',
                        b'r' => b'\r',
                        b'a' => 7,
                        b'b' => 8,
                        b'v' => 11,
                        b'f' => 12,
                        b'"' | b'\\' | b'\'' | b'?' => *letter,
                        _ => return Err("unknown escape; write a backslash as `\\\\`"),
                    });
                    self.at += 2;
                }
                _ => return Err("a string is not closed"),
            }
        }
    }

    /// As in gettext, only the lowest byte of the number counts.
    fn numeric_escape(&mut self, prefix: usize, radix: u8, most: usize) -> Result<u8, &'static str> {
        let digits = self.rest().chars().skip(prefix).take(most).map_while(|c| c.to_digit(radix.into()));
        let (count, value) = digits
            .fold((0, 0_u8), |(count, value), digit| (count + 1, value.wrapping_mul(radix).wrapping_add(digit as u8)));
        self.at += prefix + count;
        if count == 0 { Err("this numeric escape is not a valid byte") } else { Ok(value) }
    }

    fn decode_escaped(&self, strings: &mut Strings, escaped: &mut Vec<u8>) -> Result<(), &'static str> {
        let legacy = (!escaped.is_ascii())
            .then(|| self.charset.get_or_init(|| charset::declared(self.text.as_bytes())).as_deref());
        let decoded = match legacy.flatten() {
            Some(charset) => {
                strings.has_legacy_escapes = true;
                crate::decode::in_charset(escaped, charset).ok()
            }
            None => std::str::from_utf8(escaped).ok().map(Cow::Borrowed),
        };
        strings.text.push_str(&decoded.ok_or("the escapes in this string are not valid in the file's charset")?);
        escaped.clear();
        Ok(())
    }
}

const AFTER_QUOTE: &str = "text follows the closing quote; write a quote as `\\\"`";
