//! Text from outside, made safe to show in a terminal or a log.

use std::fmt::{self, Write};

/// Displays text on one line, with its control characters and direction overrides escaped.
pub struct Printable<'a>(pub &'a str);

impl Printable<'_> {
    /// Whether a character could change how a terminal shows the text around it.
    pub fn escapes(c: char) -> bool {
        c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    }

    /// The text with its line breaks and tabs kept, and its other control characters escaped.
    pub fn lines(&self) -> String {
        let mut text = String::new();
        for piece in self.0.split_inclusive(['\n', '\t']) {
            let (start, end) = piece.split_at(piece.trim_end_matches(['\n', '\t']).len());
            _ = write!(text, "{}{end}", Printable(start));
        }
        text
    }
}

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if Self::escapes(c) { c.escape_default().try_for_each(|c| f.write_char(c)) } else { f.write_char(c) }
        })
    }
}
