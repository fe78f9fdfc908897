//! Keeps values of one direction from disturbing text of the other.

use crate::text::has_byte;

pub(crate) const FIRST_STRONG_ISOLATE: &str = "\u{2068}";
pub(crate) const POP_ISOLATE: &str = "\u{2069}";
const POP_FORMATTING_CHAR: char = '\u{202c}';
const POP_ISOLATE_CHAR: char = '\u{2069}';

/// In UTF-8, the lowest first byte of a right-to-left letter or mark, and the first byte of every direction control.
const FIRST_RTL_BYTE: u8 = 0xd6;
const FIRST_CONTROL_BYTE: u8 = 0xe2;

/// The protection that a text value needs before it is inserted into a message.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Guard {
    None,
    Isolate,
    /// The value has characters that [`Bidi::write`] must balance or remove.
    Rewrite,
}

/// Decides when a text value is wrapped in the isolation marks U+2068 and U+2069. Numbers and nodes are never wrapped.
///
/// In every mode, a direction control in a value has no effect after the end of the value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bidi {
    /// Always in a right-to-left message; in a left-to-right one, if the value holds right-to-left letters or
    /// direction controls.
    #[default]
    Auto,
    /// Always.
    Always,
    /// Never; for displays that show the marks as boxes.
    Never,
    /// Never, and direction marks and control characters are removed from values. This is for terminals.
    Strip,
}

impl Bidi {
    /// Cleans text as [`Bidi::Strip`] cleans a value. The result is one line, without direction marks and control
    /// characters.
    ///
    /// ```
    /// assert_eq!(phrasal::Bidi::strip("\u{1b}[31m\u{202e}a\nb"), "[31ma b");
    /// ```
    pub fn strip(text: &str) -> String {
        let breaks = |c: char| c.is_whitespace() && is_stripped(c);
        text.chars().map(|c| if breaks(c) { ' ' } else { c }).filter(|c| !is_stripped(*c)).collect()
    }

    /// The rule in a right-to-left message.
    #[inline(always)]
    pub(crate) fn in_rtl(self) -> Self {
        if self == Self::Auto { Self::Always } else { self }
    }

    /// `Auto` here means that the message runs left to right.
    #[inline(always)]
    pub(crate) fn guard_for(self, text: &str) -> Guard {
        match self {
            Self::Auto if !has_byte_from(FIRST_RTL_BYTE, text) => Guard::None,
            Self::Always if !has_byte_from(FIRST_CONTROL_BYTE, text) => Guard::Isolate,
            _ => self.guard_by_characters(text),
        }
    }

    #[inline(never)]
    fn guard_by_characters(self, text: &str) -> Guard {
        let is_rtl = |c| is_rtl_letter(c) || matches!(c, '\u{61c}' | '\u{200f}');
        match self {
            Self::Strip if text.chars().any(is_stripped) => Guard::Rewrite,
            _ if has_byte_from(FIRST_CONTROL_BYTE, text) && text.chars().any(is_control) => Guard::Rewrite,
            Self::Always => Guard::Isolate,
            Self::Auto if text.chars().any(is_rtl) => Guard::Isolate,
            _ => Guard::None,
        }
    }

    /// Appends a text value with the guard that it needs.
    pub(crate) fn write(self, text: &str, out: &mut String) {
        match (self.guard_for(text), self) {
            (Guard::None, _) => out.push_str(text),
            (_, Self::Strip) => out.push_str(&Self::strip(text)),
            (_, Self::Never) => write_balanced(text, out),
            (guard, _) => {
                out.push_str(FIRST_STRONG_ISOLATE);
                if guard == Guard::Rewrite {
                    write_balanced(text, out)
                } else {
                    out.push_str(text)
                }
                out.push_str(POP_ISOLATE);
            }
        }
    }
}

fn is_stripped(c: char) -> bool {
    c.is_control() || is_control(c) || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}')
}

/// Whether a character opens or closes an embedding, override or isolate.
fn is_control(c: char) -> bool {
    matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Appends text so that each direction control in it ends inside it, and closes nothing outside it.
///
/// For example, if "Eve" is followed by a right-to-left override, the mark that ends an override is appended.
fn write_balanced(text: &str, out: &mut String) {
    // The closing mark of each control that is open.
    let mut open = Vec::new();
    for c in text.chars() {
        match c {
            '\u{202a}' | '\u{202b}' | '\u{202d}' | '\u{202e}' => open.push(POP_FORMATTING_CHAR),
            '\u{2066}'..='\u{2068}' => open.push(POP_ISOLATE_CHAR),
            POP_FORMATTING_CHAR if open.last() == Some(&POP_FORMATTING_CHAR) => _ = open.pop(),
            POP_ISOLATE_CHAR if open.iter().any(|mark| matches!(*mark, POP_ISOLATE_CHAR)) => {
                out.extend(std::iter::from_fn(|| open.pop().filter(|mark| *mark != POP_ISOLATE_CHAR)));
            }
            POP_FORMATTING_CHAR | POP_ISOLATE_CHAR => continue,
            // A new paragraph ends all open controls in plain text but not in HTML, so they are closed here.
            '\n' | '\r' | '\u{1c}'..='\u{1e}' | '\u{85}' | '\u{2029}' => out.extend(std::iter::from_fn(|| open.pop())),
            _ => {}
        }
        out.push(c);
    }
    out.extend(std::iter::from_fn(|| open.pop()));
}

#[inline(always)]
fn has_byte_from(least: u8, text: &str) -> bool {
    has_byte(text, |byte| byte >= least)
}

fn is_rtl_letter(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
        && super::data::is_letter(c)
}
