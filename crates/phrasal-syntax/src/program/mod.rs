//! A message as a flat list of steps, which the run time evaluates in one loop.
//!
//! Each step writes a piece of the program's text, which may be empty, and then does one thing. A choice is followed
//! by its tests, which say where each branch starts. A branch ends with a jump past the choice. For example,
//! `Ada has {n, plural, =0 {no cats} one {a cat} other {# cats}}.` becomes:
//!
//! ```text
//! 0  "Ada has "  Plural(n)
//! 1              IfInteger(0, to 6)
//! 2              Categories(one: 7, the rest: 4)
//! 3              Otherwise(end 8)
//! 4              Pound(plural 0)
//! 5  " cats"     Jump(8)
//! 6  "no cats"   Jump(8)
//! 7  "a cat"     Jump(8)
//! 8  "."         Jump(9)
//! ```
//!
//! A grammar feature that few messages use is a prefix step, which changes the step after it. For example,
//! `{x.dative, capitalize}` is the three steps `Prefix(capitalize)`, `Prefix(attribute dative)` and `Bare(x)`. A
//! prefix's code is reached through its style, so only an application that uses the prefix links that code.
//!
//! A message is at most 64 KiB, so every position in its text and its steps fits 16 bits.

#![allow(missing_docs, reason = "the fields of a step are described with it")]

mod compile;
mod packed;
mod shown_style;

pub use compile::{StyleUse, compile};
pub use packed::{is_packed, pack, unpack};

use crate::style::Style;
use crate::{Category, Error, Span};

/// The slot of a name that the sentence lacks.
const FOREIGN: u16 = u16::MAX;

/// The slot of `form` in a select that lists a translation's attributes. Without a value, the select takes `other`.
pub const FORM_SLOT: u16 = u16::MAX - 1;
/// The style of a branch whose number is shown in the default style, as `#` is.
const UNSTYLED: u16 = u16::MAX;

/// `F` is what the run time keeps with each style in order to format it.
pub struct Program<F> {
    /// The text that the steps' pieces point into. It continues after the last piece, which makes pieces faster to
    /// copy.
    pub text: Box<str>,
    pub steps: Box<[Step]>,
    pub extras: Option<Box<Extras<F>>>,
}

impl<F> Program<F> {
    /// A message that does not parse. It has no steps, and its text is the message as written.
    pub fn broken(text: &str, error: Error) -> Self {
        let extras = Extras { error: Some(Box::new(error)), ..Extras::default() };
        Self { text: text.into(), steps: Box::default(), extras: Some(Box::new(extras)) }
    }

    /// Whether the message has no words of its own, and so is in no language.
    pub fn is_wordless(&self) -> bool {
        self.extras.as_ref().is_some_and(|extras| extras.is_wordless)
    }

    pub fn style(&self, index: u16) -> Option<&(Style, F)> {
        self.extras.as_ref()?.styles.get(usize::from(index))
    }
}

/// The data that only a few messages need.
pub struct Extras<F> {
    pub styles: Vec<(Style, F)>,
    is_wordless: bool,
    /// The placeholders that the sentence lacks.
    pub foreign: Vec<Piece>,
    /// Why the message does not parse.
    pub error: Option<Box<Error>>,
}

impl<F> Default for Extras<F> {
    fn default() -> Self {
        Self { styles: Vec::new(), is_wordless: false, foreign: Vec::new(), error: None }
    }
}

/// A range of the program's text.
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

#[derive(Clone, Copy)]
pub struct Step {
    /// The text that is written before the action. It is empty for a test.
    pub text: Piece,
    pub action: Action,
}

/// `to` and `end` are positions of steps.
#[derive(Clone, Copy)]
pub enum Action {
    Jump(u16),
    /// `{name}`
    Bare(Name),
    /// `{name, number}`
    Number(Name),
    /// A placeholder with a style, given as a position in `Extras::styles`.
    Styled(Name, u16),
    /// Changes and runs the next step, which has no text. It holds a position in `Extras::styles`, and the attribute's
    /// name if the prefix is an attribute.
    Prefix(u16, Piece),
    /// `#`, with the position of the plural whose number it shows.
    Pound(u16),
    /// `Plural` and `Select` are followed by their tests, and the last test is an `Otherwise`.
    Plural {
        name: Name,
        is_ordinal: bool,
        offset: u32,
    },
    Select(Name),
    IfInteger {
        value: u32,
        to: u16,
    },
    /// Tests a select's key, or a plural's `=N` whose number is not a `u32`.
    IfText {
        key: Piece,
        to: u16,
    },
    /// Where the branch for each category except `other` starts, in a plural whose number always has the default style.
    Categories([u16; 5]),
    /// Tests one category, in a plural that shows its number in another style in some branch.
    IfCategory {
        category: Category,
        /// The position of the style in which the branch shows the number, or `UNSTYLED`.
        style: u16,
        to: u16,
    },
    /// The branch `other` follows, if the choice has one. `end` is the step after the choice.
    Otherwise {
        has_branch: bool,
        end: u16,
    },
    /// A tag as written. Every `Open` has a `Close`, which is empty for `<br/>`.
    Open {
        written: Piece,
        in_sentence: bool,
    },
    Close(Piece),
}

const _: () = assert!(size_of::<Step>() == 16);

impl Piece {
    fn new(span: Span) -> Self {
        Self { start: span.start as u16, length: (span.end - span.start) as u16 }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.length == 0
    }

    #[inline(always)]
    pub fn range(self) -> std::ops::Range<usize> {
        usize::from(self.start)..usize::from(self.start) + usize::from(self.length)
    }

    /// Like `of`, but without checking the character boundaries.
    #[inline(always)]
    pub fn bytes_of(self, text: &str) -> &[u8] {
        text.as_bytes().get(self.range()).unwrap_or_default()
    }

    /// This piece of `text`.
    #[inline]
    pub fn of(self, text: &str) -> &str {
        text.get(self.range()).unwrap_or_default()
    }
}
