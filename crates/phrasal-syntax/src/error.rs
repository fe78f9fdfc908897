//! What went wrong in a message, where, and how to fix it.

use std::fmt;

use crate::style::help::{Help, nearest_type};
use crate::{Printable, Span};

/// Characters of the message shown on each side of the fault.
const EXCERPT_REACH: usize = 30;

/// A message that does not parse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Span,
    found: String,
    excerpt: String,
    /// For a style: the hint for its type, and what was probably meant.
    style_help: Option<(&'static str, Option<String>)>,
}

/// The kinds of syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The message is longer than [`MAX_MESSAGE_BYTES`](crate::MAX_MESSAGE_BYTES).
    TooLong,
    /// The message nests deeper than [`MAX_DEPTH`](crate::MAX_DEPTH).
    TooDeep,
    /// A `{` is never closed.
    Unclosed,
    /// `{}`.
    EmptyPlaceholder,
    /// `{{name}}`.
    DoubleBraces,
    /// A placeholder's name holds a space or punctuation.
    InvalidName,
    /// The word after the name is not a known type.
    UnknownType,
    /// A style or a part of a skeleton that is not supported.
    UnsupportedStyle,
    /// A plural or select without a well-formed `key {text}`.
    ExpectedBranch,
    /// A plural's branch is named neither by a CLDR category nor by `=N`.
    UnknownCategory,
    /// Two branches have the same key.
    DuplicateBranch,
    /// A plural has no `other`.
    MissingOther,
    /// `offset:` is not followed by a whole number.
    InvalidOffset,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, source: &str, span: Span) -> Self {
        let before = source.get(..span.start).unwrap_or_default();
        let start = before.char_indices().rev().nth(EXCERPT_REACH).map_or(0, |(at, _)| at);
        let excerpt = printable(source.get(start..).unwrap_or_default(), 2 * EXCERPT_REACH);
        let found = printable(span.of(source), EXCERPT_REACH);
        Self(Box::new(Details { kind, span, found, excerpt, style_help: None }))
    }

    /// Adds help for a fault in the style of a placeholder of this type.
    #[cold]
    pub(crate) fn in_style(mut self, kind: &str, style: &str) -> Self {
        let found = &self.0.found;
        let nearest = |help: &Help| help.nearest(found, style.trim_start().starts_with("::"));
        self.0.style_help = Help::of(kind).map(|help| (help.hint, nearest(help).filter(|word| word != found)));
        self
    }

    /// What is wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes of the message that caused the error.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The text around the fault, on one line and free of control characters.
    pub fn excerpt(&self) -> &str {
        &self.0.excerpt
    }

    /// A description of the error, without its position or hint.
    pub fn cause(&self) -> String {
        let found = &self.0.found;
        let suggest = |word: Option<&str>| word.map(|word| format!(" (did you mean `{word}`?)")).unwrap_or_default();
        match self.kind() {
            ErrorKind::TooLong => "the message is longer than 64 KiB".into(),
            ErrorKind::TooDeep => "the message nests more than 32 deep".into(),
            ErrorKind::Unclosed => format!("`{found}` is never closed"),
            ErrorKind::EmptyPlaceholder => "`{}` needs a name".into(),
            ErrorKind::DoubleBraces => "a placeholder starts with `{{`".into(),
            ErrorKind::InvalidName => format!("`{found}` is not a valid placeholder name"),
            ErrorKind::UnknownType => {
                format!("`{found}` is not a supported placeholder type{}", suggest(nearest_type(found)))
            }
            ErrorKind::UnsupportedStyle => {
                let nearest = self.0.style_help.as_ref().and_then(|(_, nearest)| nearest.as_deref());
                format!("the style `{found}` is not supported here{}", suggest(nearest))
            }
            ErrorKind::ExpectedBranch => format!("expected a branch, found `{found}`"),
            ErrorKind::UnknownCategory => format!("`{found}` is not a plural category"),
            ErrorKind::DuplicateBranch => format!("the branch `{found}` is repeated"),
            ErrorKind::MissingOther => format!("the plural on `{found}` has no `other` branch"),
            ErrorKind::InvalidOffset => format!("`{found}` is not a valid offset"),
        }
    }

    /// How to fix the error.
    pub fn hint(&self) -> &'static str {
        match self.kind() {
            ErrorKind::TooLong | ErrorKind::TooDeep => "split it into several messages",
            ErrorKind::Unclosed => "add the missing `}`, or write `'{'` for a literal brace",
            ErrorKind::EmptyPlaceholder => "write `{name}` or `{0}`, or `'{}'` for literal braces",
            ErrorKind::DoubleBraces => "`{{name}}` looks like i18next: write `{name}`, or `'{'` for a literal brace",
            ErrorKind::InvalidName if self.0.found.trim() == "\"\"" => {
                "a blank translation is exactly `{\"\"}`, with no spaces and no other text"
            }
            ErrorKind::InvalidName => "a name is one word of letters, digits and `_`, as in `{full_name}`",
            ErrorKind::UnknownType => {
                "use plural, pluralrange, selectordinal, select, number, numberrange, date, time, daterange, list, relative, \
                 bytes, duration or capitalize"
            }
            ErrorKind::UnsupportedStyle => {
                self.0.style_help.as_ref().map_or("write a placeholder as `{name, type, style}`", |(hint, _)| hint)
            }
            ErrorKind::ExpectedBranch => "write branches as in `{n, plural, one {# file} other {# files}}`",
            ErrorKind::UnknownCategory => "keywords are not translated: use zero, one, two, few, many, other or `=N`",
            ErrorKind::DuplicateBranch => "remove one of the two",
            ErrorKind::MissingOther => "add `other {…}`, which every language needs",
            ErrorKind::InvalidOffset => "write a whole number, as in `offset:1`",
        }
    }
}

fn printable(text: &str, limit: usize) -> String {
    text.chars().take(limit).map(|c| if Printable::escapes(c) { ' ' } else { c }).collect()
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (at byte {}, near \"{}\"); {}", self.cause(), self.span().start, self.excerpt(), self.hint())
    }
}

impl std::error::Error for Error {}
