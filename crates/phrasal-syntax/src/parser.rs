//! Turns a message into its tree, in one pass.

use std::borrow::Cow;

use crate::ast::insert_sorted;
use crate::sequence::Sequence;
use crate::style::{self, StyleError};
use crate::{
    Argument, BLANK, Branch, Category, Error, ErrorKind, MAX_DEPTH, MAX_MESSAGE_BYTES, Message, Node, Plural, Select,
    Selector, Span, Tag, is_invisible, visible,
};

/// Parses a sentence.
///
/// # Errors
/// Returns the first syntax error in the message.
pub fn parse(source: &str) -> Result<Message<'_>, Error> {
    parse_with(source, false)
}

/// Parses a translation, which may also read attributes: `{name.attribute}`.
///
/// # Errors
/// Returns the first syntax error in the message.
pub fn parse_translation(source: &str) -> Result<Message<'_>, Error> {
    parse_with(source, true)
}

pub(crate) fn parse_with(source: &str, has_attributes: bool) -> Result<Message<'_>, Error> {
    let mut parser = Parser { source, at: 0, has_attributes, size: source.len() };
    if source.len() > MAX_MESSAGE_BYTES {
        return Err(parser.error(ErrorKind::TooLong, Span::default()));
    }
    if source == BLANK {
        return Ok(Message::default());
    }
    let (nodes, _) = parser.sequence(Context { depth: 0, in_plural: false, attribute_bytes: 0 })?;
    if parser.size > MAX_MESSAGE_BYTES {
        return Err(parser.error(ErrorKind::TooLong, Span::default()));
    }
    Ok(Message { nodes })
}

/// A quick test that `source` is valid and is shown exactly as written. It may also return false for some such text.
pub fn is_plain(source: &str) -> bool {
    // Without an early exit the compiler vectorises the loop.
    source.len() <= MAX_MESSAGE_BYTES
        && !source.bytes().fold(false, |found, byte| found | (byte == b'{') | (byte == b'<') | (byte == b'\''))
}

/// Whether `source` has placeholders or tags and no words of its own, so that it needs no translation.
pub fn is_wordless(source: &str) -> bool {
    source.chars().find(|c| matches!(c, '{' | '<') || c.is_alphabetic()).is_some_and(|c| matches!(c, '{' | '<'))
        && parse(source).is_ok_and(|message| message.is_wordless())
}

#[derive(Clone, Copy)]
struct Context {
    depth: usize,
    in_plural: bool,
    /// The length of the attribute that `#` shows.
    attribute_bytes: usize,
}

struct Parser<'a> {
    source: &'a str,
    at: usize,
    has_attributes: bool,
    /// The message's length, plus the length of the attribute for each `#`. This bounds the size of the compiled text.
    size: usize,
}

/// What a placeholder, plural or select reads.
#[derive(Clone, Copy)]
struct Subject<'a> {
    name_span: Span,
    attribute: Option<&'a str>,
}

enum TagForm {
    Open,
    Close,
    Empty,
}

/// A parsed value with the levels of nesting inside it.
type Nested<T> = Result<(T, usize), Error>;

impl<'a> Parser<'a> {
    fn error(&self, kind: ErrorKind, span: Span) -> Error {
        Error::new(kind, self.source, span)
    }

    fn rest(&self) -> &'a str {
        self.source.get(self.at..).unwrap_or_default()
    }

    fn byte(&self, at: usize) -> Option<u8> {
        self.source.as_bytes().get(at).copied()
    }

    /// The first position from `start` whose byte is not `wanted`.
    fn run_end(&self, start: usize, wanted: impl Fn(u8) -> bool) -> usize {
        let bytes = self.source.as_bytes().get(start..).unwrap_or_default();
        start + bytes.iter().position(|byte| !wanted(*byte)).unwrap_or(bytes.len())
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.byte(self.at) == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> Span {
        let (start, rest) = (self.at, self.rest());
        self.at += rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        Span::new(start, self.at)
    }

    fn skip_space(&mut self) {
        if !self.byte(self.at).is_some_and(|byte| byte.is_ascii_graphic()) {
            self.take_while(is_space);
        }
    }

    /// The next run of characters up to a space, comma or brace, and the space after it.
    fn word(&mut self) -> Span {
        let span = self.take_while(|c| !matches!(c, '{' | '}' | ',') && !c.is_whitespace());
        self.skip_space();
        self.trimmed(span)
    }

    /// The span without the invisible characters at its end.
    fn trimmed(&self, span: Span) -> Span {
        Span::new(span.start, span.start + span.of(self.source).trim_end_matches(is_invisible).len())
    }

    fn sequence(&mut self, context: Context) -> Nested<Vec<Node<'a>>> {
        let mut text_start = self.at;
        self.at = next_special(self.source.as_bytes(), self.at);
        let next = self.byte(self.at);
        if self.at > text_start && (next.is_none() || (next == Some(b'}') && context.depth > 0)) {
            let span = Span::new(text_start, self.at);
            return Ok((vec![Node::Text(Cow::Borrowed(span.of(self.source)), span)], 0));
        }
        let mut out = Sequence::new(self.source);
        loop {
            let start = self.at;
            let text = Span::new(text_start, start);
            match self.byte(start) {
                None => break,
                Some(b'}') if context.depth > 0 => break,
                Some(b'{') => {
                    out.push_text(text);
                    let (node, height) = self.placeholder(context)?;
                    out.push(node, height);
                    text_start = self.at;
                }
                Some(b'#') if context.in_plural => {
                    self.at += 1;
                    self.size += context.attribute_bytes;
                    out.push_text(text);
                    out.push(Node::Pound(Span::new(start, self.at)), 0);
                    text_start = self.at;
                }
                Some(b'\'') => {
                    if let Some(literal) = self.quoted(context) {
                        out.push_text(text);
                        out.push_quoted(literal, Span::new(start, self.at));
                        text_start = self.at;
                    }
                }
                Some(b'<') => {
                    if self.tag(&mut out, text, context)? {
                        text_start = self.at;
                    }
                }
                Some(_) => self.at += 1,
            }
            self.at = next_special(self.source.as_bytes(), self.at);
        }
        out.push_text(Span::new(text_start, self.at));
        Ok(out.finish())
    }

    /// Skips an apostrophe and any text that it quotes. Returns the span of the quoted text.
    fn quoted(&mut self, context: Context) -> Option<Span> {
        self.at += 1;
        let start = self.at;
        let end = match self.byte(start)? {
            b'\'' => {
                self.at += 1;
                return Some(Span::new(start, self.at));
            }
            b'#' if !context.in_plural => return None,
            b'{' | b'}' | b'<' | b'#' => self.run_end(start, is_special_or_angle),
            _ => return None,
        };
        (self.byte(end) == Some(b'\'')).then(|| {
            self.at = end + 1;
            Span::new(start, end)
        })
    }

    /// Steps over a `<`. If a tag starts there, adds `text` and the tag to `out` and returns true.
    fn tag(&mut self, out: &mut Sequence<'a>, text: Span, context: Context) -> Result<bool, Error> {
        let start = self.at;
        self.at += 1;
        let Some((form, name, end)) = self.tag_at(start) else { return Ok(false) };
        if matches!(form, TagForm::Close) && !out.is_open(name) {
            return Ok(false);
        }
        self.at = end;
        let span = Span::new(start, end);
        out.push_text(text);
        match form {
            TagForm::Open => out.open_tag(name, span),
            TagForm::Empty => out.push(Node::Tag(Tag { name, open: span, close: None, children: Vec::new() }), 0),
            TagForm::Close => {
                if context.depth + out.close_tag(name, span) > MAX_DEPTH {
                    return Err(self.error(ErrorKind::TooDeep, span));
                }
            }
        }
        Ok(true)
    }

    fn tag_at(&self, start: usize) -> Option<(TagForm, &'a str, usize)> {
        let closing = self.byte(start + 1) == Some(b'/');
        let name_start = start + 1 + usize::from(closing);
        self.byte(name_start).filter(u8::is_ascii_alphanumeric)?;
        let name_end = self.run_end(name_start, |b| b.is_ascii_alphanumeric() || b == b'-' || b == b'_');
        let name = self.source.get(name_start..name_end)?;
        if self.byte(name_end) == Some(b'>') {
            return Some((if closing { TagForm::Close } else { TagForm::Open }, name, name_end + 1));
        }
        let slash = self.run_end(name_end, |b| b == b' ');
        (!closing && self.source.get(slash..slash + 2) == Some("/>")).then_some((TagForm::Empty, name, slash + 2))
    }

    fn placeholder(&mut self, context: Context) -> Nested<Node<'a>> {
        let start = self.at;
        self.at += 1;
        self.skip_space();
        let name_span = self.take_while(is_name_char);
        let name_span = self.trimmed(name_span);
        let name = name_span.of(self.source);
        let opening = Span::new(start, name_span.end);
        let attribute = if self.byte(self.at) == Some(b'.') { self.attribute() } else { None };
        let subject = Subject { name_span, attribute };
        self.skip_space();
        if name.is_empty() || !matches!(self.byte(self.at), Some(b'}' | b',')) {
            return Err(self.name_error(opening, name_span));
        }
        let (style, capitalize, style_text) = if self.eat(b',') {
            self.skip_space();
            let kind = self.word();
            let inner = Context { depth: context.depth + 1, ..context };
            match &*visible(kind.of(self.source)) {
                keyword @ ("plural" | "selectordinal" | "pluralrange") => {
                    return self.plural(opening, subject, keyword, inner);
                }
                "select" => return self.select(opening, subject, inner),
                "capitalize" if self.byte(self.at) == Some(b'}') => (None, true, kind.of(self.source)),
                _ => self.style(opening, kind).map(|(style, capitalize, text)| (Some(style), capitalize, text))?,
            }
        } else {
            (None, false, "")
        };
        self.at += 1;
        let span = Span::new(start, self.at);
        Ok((Node::Argument(Argument { name, name_span, attribute, capitalize, style, style_text, span }), 0))
    }

    /// Reads a dot and the attribute after it, if attributes are allowed. An attribute has the syntax of a select's
    /// key.
    #[cold]
    fn attribute(&mut self) -> Option<&'a str> {
        let name = self.rest().get(1..)?.split(|c| !is_name_char(c) && c != '-').next()?;
        let attribute = Some(name.trim_matches(is_invisible)).filter(|own| self.has_attributes && !own.is_empty())?;
        self.at += 1 + name.len();
        Some(attribute)
    }

    #[cold]
    fn name_error(&self, opening: Span, name: Span) -> Error {
        let stop = self.run_end(self.at, |byte| !matches!(byte, b'{' | b'}' | b','));
        let unnamed = name.start == name.end && stop == self.at;
        let closed = self.byte(self.run_end(stop, |byte| !matches!(byte, b'{' | b'}'))) == Some(b'}');
        match self.byte(stop) {
            Some(b'{') if unnamed => self.error(ErrorKind::DoubleBraces, Span::new(opening.start, stop + 1)),
            Some(b'}' | b',') if unnamed => self.error(ErrorKind::EmptyPlaceholder, Span::new(opening.start, stop + 1)),
            _ if closed => self.error(ErrorKind::InvalidName, Span::new(name.start, stop)),
            _ => self.error(ErrorKind::Unclosed, opening),
        }
    }

    /// Reads the rest of `{name, kind, style}`, up to its closing brace. The `bool` is true if `capitalize` ends the
    /// style.
    fn style(&mut self, opening: Span, kind: Span) -> Result<(style::Style, bool, &'a str), Error> {
        let has_comma = self.eat(b',');
        self.skip_space();
        let start = self.at;
        self.at = self.run_end(start, |byte| !matches!(byte, b'{' | b'}'));
        let text = Span::new(start, self.at).of(self.source).trim_end_matches(is_space);
        let text_span = Span::new(start, start + text.len());
        let visible_text = visible(text);
        let visible_kind = visible(kind.of(self.source));
        let unsupported = |span| Err(self.error(ErrorKind::UnsupportedStyle, span).in_style(&visible_kind, text));
        let capitalized = style::without_capitalize(&visible_text);
        match style::parse(&visible_kind, capitalized.unwrap_or(&visible_text)) {
            Err(_) if visible_kind == "capitalize" && has_comma => unsupported(text_span),
            Err(StyleError::UnknownType) if self.at < self.source.len() => {
                Err(self.error(ErrorKind::UnknownType, kind))
            }
            _ if self.byte(self.at) != Some(b'}') => Err(self.error(ErrorKind::Unclosed, opening)),
            Ok(style) if has_comma != text.is_empty() => {
                let end = if has_comma { text_span.end } else { kind.end };
                Ok((style, capitalized.is_some(), Span::new(kind.start, end).of(self.source)))
            }
            Err(StyleError::Unsupported(part)) if text.contains(part) => {
                let at = start + text.find(part).unwrap_or(0);
                unsupported(Span::new(at, at + part.len()))
            }
            _ => unsupported(Span::new(kind.start, text_span.end)),
        }
    }

    fn plural(&mut self, opening: Span, subject: Subject<'a>, keyword: &str, context: Context) -> Nested<Node<'a>> {
        let (Subject { name_span, attribute }, ordinal, range) =
            (subject, keyword == "selectordinal", keyword == "pluralrange");
        self.comma_before_branches(opening)?;
        let offset = if range { 0 } else { self.offset()? };
        let context = Context { in_plural: true, attribute_bytes: attribute.map_or(0, str::len), ..context };
        let (branches, height) =
            self.branches(opening, context, ErrorKind::UnknownCategory, |key| match key.strip_prefix('=') {
                Some(number) => Some(number.trim_start_matches(is_invisible))
                    .filter(|number| is_number(number))
                    .map(Selector::Exact),
                None => Category::from_name(&visible(key)).map(Selector::Category),
            })?;
        if !branches.iter().any(|branch| branch.key == Selector::Category(Category::Other)) {
            return Err(self.error(ErrorKind::MissingOther, name_span));
        }
        let (name, span) = (name_span.of(self.source), Span::new(opening.start, self.at));
        Ok((Node::Plural(Plural { name, name_span, attribute, range, ordinal, offset, branches, span }), height))
    }

    fn select(&mut self, opening: Span, subject: Subject<'a>, context: Context) -> Nested<Node<'a>> {
        let Subject { name_span, attribute } = subject;
        self.comma_before_branches(opening)?;
        let (branches, height) = self.branches(opening, context, ErrorKind::ExpectedBranch, |key| {
            key.chars().all(|c| is_name_char(c) || c == '-').then_some(key)
        })?;
        let (name, span) = (name_span.of(self.source), Span::new(opening.start, self.at));
        Ok((Node::Select(Select { name, name_span, attribute, branches, span }), height))
    }

    fn comma_before_branches(&mut self, opening: Span) -> Result<(), Error> {
        if !self.eat(b',') {
            return Err(self.branch_error(opening, self.at));
        }
        self.skip_space();
        Ok(())
    }

    fn offset(&mut self) -> Result<u32, Error> {
        if !self.rest().starts_with("offset:") {
            return Ok(0);
        }
        let start = self.at;
        self.at += "offset:".len();
        self.skip_space();
        let digits = self.take_while(|c| c.is_ascii_digit() || c == '-' || c == '.');
        self.skip_space();
        let offset = digits.of(self.source).parse();
        offset.map_err(|_| self.error(ErrorKind::InvalidOffset, Span::new(start, digits.end)))
    }

    /// Reads branches up to and including the closing brace of their plural or select.
    fn branches<K>(
        &mut self,
        opening: Span,
        context: Context,
        bad_key: ErrorKind,
        read_key: fn(&'a str) -> Option<K>,
    ) -> Nested<Vec<Branch<'a, K>>> {
        if context.depth > MAX_DEPTH {
            return Err(self.error(ErrorKind::TooDeep, opening));
        }
        let (mut branches, mut height) = (Vec::new(), 0);
        while branches.is_empty() || !self.eat(b'}') {
            let key_span = self.word();
            if key_span.start == key_span.end || !self.eat(b'{') {
                return Err(self.branch_error(opening, key_span.start));
            }
            let written = key_span.of(self.source);
            let key = read_key(if matches!(&*visible(written), "=*" | "other") { "other" } else { written });
            let key = key.ok_or_else(|| self.error(bad_key, key_span))?;
            let body_start = self.at;
            let (nodes, inner_height) = self.sequence(context)?;
            if !self.eat(b'}') {
                return Err(self.error(ErrorKind::Unclosed, Span::new(key_span.start, body_start)));
            }
            self.skip_space();
            height = height.max(inner_height);
            branches.push(Branch { key, key_span, nodes });
        }
        self.refuse_repeats(branches.iter().map(|branch| branch.key_span))?;
        Ok((branches, height + 1))
    }

    fn refuse_repeats(&self, keys: impl Iterator<Item = Span> + Clone) -> Result<(), Error> {
        let identity = |span: Span| key_identity(span.of(self.source));
        // Comparing every pair is quicker than a set for the few branches that real messages have.
        let repeat = if keys.size_hint().0 <= 8 {
            let mut numbered = keys.clone().enumerate();
            let is_repeat =
                |(index, key): &(usize, Span)| keys.clone().take(*index).any(|k| identity(k) == identity(*key));
            numbered.find(is_repeat).map(|(_, key)| key)
        } else {
            let mut seen = Vec::new();
            keys.clone().find(|key| !insert_sorted(&mut seen, identity(*key)))
        };
        repeat.map_or(Ok(()), |span| Err(self.error(ErrorKind::DuplicateBranch, span)))
    }

    #[cold]
    fn branch_error(&self, opening: Span, at: usize) -> Error {
        let rest = self.source.get(at..).unwrap_or_default();
        match rest.split(is_space).next().filter(|word| !word.is_empty()) {
            Some(word) => self.error(ErrorKind::ExpectedBranch, Span::new(at, at + word.len())),
            None => self.error(ErrorKind::Unclosed, opening),
        }
    }
}

/// A branch's key in a form that is equal for `other` and `=*`, and for `=1`, `=01` and `=1.0`.
fn key_identity(key: &str) -> (&str, &str) {
    let Some(number) = key.strip_prefix('=') else { return ("", key) };
    if number == "*" {
        return ("", "other");
    }
    let digits = number.trim_start_matches(['-', '0']);
    let digits = if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits };
    (if number.starts_with('-') && !digits.is_empty() { "=-" } else { "=" }, digits)
}

/// The first position from `at` that holds one of `{ } < ' #`, or the end.
fn next_special(bytes: &[u8], mut at: usize) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        // The lowest byte that equals `byte` gets its top bit set.
        let equal = |byte: u8| {
            let difference = word ^ (ONES * u64::from(byte));
            difference.wrapping_sub(ONES) & !difference
        };
        let found = (equal(b'{') | equal(b'}') | equal(b'<') | equal(b'\'') | equal(b'#')) & (ONES << 7);
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while bytes.get(at).is_some_and(|byte| !matches!(byte, b'{' | b'}' | b'<' | b'\'' | b'#')) {
        at += 1;
    }
    at
}

/// The characters that a quoted run is made of.
pub(crate) fn is_special_or_angle(byte: u8) -> bool {
    matches!(byte, b'{' | b'}' | b'<' | b'>' | b'#')
}

/// Invisible characters count as space: editors scatter them through right-to-left translations.
fn is_space(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

fn is_name_char(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }
    // As in ICU, punctuation is excluded and the rest is allowed. This allows the combining marks that many scripts
    // need.
    let punctuation = matches!(c, '\u{80}'..='\u{bf}' | '×' | '÷' | '\u{2010}'..='\u{2bff}' | '\u{3000}'..='\u{3004}' | '\u{3008}'..='\u{3020}');
    is_invisible(c) || (!punctuation && !c.is_whitespace())
}

fn is_number(text: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    unsigned.splitn(2, '.').all(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
}
