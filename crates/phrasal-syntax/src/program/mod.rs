//! A message as a flat list of small steps, which the run time evaluates.
//!
//! Steps point into the message's own text, and a message is at most 64 KiB, so each fits 8 bytes. A step that
//! contains others says how many follow it, so the evaluator skips a branch without reading it. For example,
//! `{n, plural, one {a cat} other {# cats}}` becomes:
//!
//! ```text
//! Cardinal(n)  Branches(length 5)  IfCategory(one, length 1)  Text("a cat")  Otherwise  Pound  Text(" cats")
//! ```

#![allow(missing_docs, reason = "the fields of a step are described with it")]

mod compile;
mod packed;
mod shown_style;

pub use compile::{StyleUse, compile};
pub use packed::{is_packed, pack, unpack};

use crate::style::Style;
use crate::{Category, Span};

/// The slot of a name that the sentence lacks.
const FOREIGN: u16 = u16::MAX;

/// The style of a branch whose number shows as `#` does.
const UNSTYLED: u16 = u16::MAX;

/// `F` is what the run time keeps with each style in order to format it.
pub struct Program<F> {
    pub steps: Box<[Step]>,
    pub extras: Option<Box<Extras<F>>>,
}

impl<F> Program<F> {
    /// Whether the message has no words of its own, and so is in no language.
    pub fn is_wordless(&self) -> bool {
        self.extras.as_ref().is_some_and(|extras| extras.is_wordless)
    }

    pub fn style(&self, index: u16) -> Option<&(Style, F)> {
        self.extras.as_ref()?.styles.get(usize::from(index))
    }
}

/// What few messages need.
pub struct Extras<F> {
    /// Text whose quoting has been resolved.
    pub literals: String,
    styles: Vec<(Style, F)>,
    is_wordless: bool,
    /// The placeholders that the sentence lacks.
    pub foreign: Vec<Piece>,
}

impl<F> Default for Extras<F> {
    fn default() -> Self {
        Self { literals: String::new(), styles: Vec::new(), is_wordless: false, foreign: Vec::new() }
    }
}

/// A range of the message's text.
#[derive(Clone, Copy, Default)]
pub struct Piece {
    start: u16,
    length: u16,
}

/// A placeholder, with its position among the sentence's sorted names.
#[derive(Clone, Copy)]
pub struct Name {
    pub piece: Piece,
    pub slot: u16,
}

/// A step with a `length` is followed by that many steps of its own.
#[derive(Clone, Copy)]
pub enum Step {
    Text(Piece),
    /// A range of `Extras::literals`.
    Literal(Piece),
    Pound,
    Bare(Name),
    /// Followed by a `Style`.
    Styled(Name),
    /// A position in `Extras::styles`.
    Style(u16),
    /// These four are followed by `Branches`.
    Cardinal(Name),
    /// A plural whose number shows in a style.
    StyledCardinal(Name),
    Ordinal(Name),
    Select(Name),
    /// Its branches are in the order to try them.
    Branches {
        length: u16,
        offset: u32,
    },
    IfInteger {
        length: u16,
        value: u32,
    },
    /// A select's key, or a plural's `=N` of another form.
    IfText {
        length: u16,
        text: Piece,
    },
    IfCategory {
        length: u16,
        category: Category,
        /// The position of the style that the number shows in, if it is not `UNSTYLED`.
        style: u16,
    },
    Otherwise,
    /// The opening tag as written; followed by `Children`.
    Tag {
        open: Piece,
        in_sentence: bool,
    },
    Children {
        length: u16,
        close: Piece,
    },
}

const _: () = assert!(size_of::<Step>() == 8);

impl Piece {
    fn new(span: Span) -> Self {
        Self { start: span.start as u16, length: (span.end - span.start) as u16 }
    }

    /// Whether this piece of `text` is `other`.
    #[inline(always)]
    pub fn is(self, other: &str, text: &str) -> bool {
        usize::from(self.length) == other.len()
            && text.as_bytes().get(usize::from(self.start)..).is_some_and(|rest| rest.starts_with(other.as_bytes()))
    }

    /// This piece of `text`.
    #[inline(always)]
    pub fn of(self, text: &str) -> &str {
        let start = usize::from(self.start);
        text.get(start..start + usize::from(self.length)).unwrap_or_default()
    }
}
