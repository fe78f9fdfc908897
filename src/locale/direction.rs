//! Writing direction.

use std::fmt;

use super::LanguageId;
use super::data::maximized;
use super::tags::has_word;

#[path = "generated/right_to_left.rs"]
#[rustfmt::skip]
mod generated;

/// The direction that a script runs in.
///
/// ```
/// use phrasal::{Direction, Side};
/// let direction = phrasal::embed!("locales").translator("he").direction();
/// assert_eq!(direction, Direction::RightToLeft);
/// assert_eq!((direction.start(), direction.sign()), (Side::Right, -1));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Direction {
    /// As in English.
    #[default]
    LeftToRight,
    /// As in Arabic and Hebrew.
    RightToLeft,
}

/// A side of the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The left.
    Left,
    /// The right.
    Right,
}

impl Direction {
    pub(crate) fn of_id(id: &LanguageId) -> Self {
        if maximized(id).script.is_some_and(|script| has_word(generated::SCRIPTS, script.as_str())) {
            Self::RightToLeft
        } else {
            Self::LeftToRight
        }
    }

    /// Whether it is right-to-left.
    #[inline]
    pub fn is_rtl(self) -> bool {
        self == Self::RightToLeft
    }

    /// `ltr` or `rtl`, as HTML's `dir` takes it.
    pub fn as_str(self) -> &'static str {
        if self.is_rtl() { "rtl" } else { "ltr" }
    }

    /// The side that lines start on.
    pub fn start(self) -> Side {
        if self.is_rtl() { Side::Right } else { Side::Left }
    }

    /// The side that lines end on.
    pub fn end(self) -> Side {
        if self.is_rtl() { Side::Left } else { Side::Right }
    }

    /// 1 or -1: the factor for the x of icons, offsets and gestures that mirror.
    pub fn sign(self) -> i8 {
        if self.is_rtl() { -1 } else { 1 }
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
