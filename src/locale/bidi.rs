//! Keeps values of one direction from disturbing text of the other.

pub(crate) const FIRST_STRONG_ISOLATE: char = '\u{2068}';
pub(crate) const POP_ISOLATE: char = '\u{2069}';
const POP_FORMATTING: char = '\u{202c}';

/// When a text value is wrapped in the isolation marks U+2068 and U+2069. Numbers and nodes never are.
///
/// In every mode, a direction control in a value ends with the value.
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
    /// Never, and values lose their own direction marks and control characters: for terminals.
    Strip,
}

impl Bidi {
    /// Text as [`Bidi::Strip`] leaves a value: without direction marks and control characters, and on one line.
    ///
    /// ```
    /// assert_eq!(phrasal::Bidi::strip("\u{1b}[31m\u{202e}a\nb"), "[31ma b");
    /// ```
    pub fn strip(text: &str) -> String {
        let is_mark = |c: char| is_control(c) || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}');
        let breaks = |c: char| c.is_whitespace() && (c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'));
        text.chars().map(|c| if breaks(c) { ' ' } else { c }).filter(|c| !c.is_control() && !is_mark(*c)).collect()
    }

    /// The rule in a right-to-left message.
    #[inline(always)]
    pub(crate) fn in_rtl(self) -> Self {
        if self == Self::Auto { Self::Always } else { self }
    }

    /// Whether a text value is written as it is, where `Auto` means that the message runs left to right.
    #[inline(always)]
    pub(crate) fn passes(self, text: &str) -> bool {
        #[inline(never)]
        fn is_harmless(bidi: Bidi, text: &str) -> bool {
            let disturbs = |c| bidi == Bidi::Auto && (is_rtl_letter(c) || matches!(c, '\u{61c}' | '\u{200f}'));
            !text.chars().any(|c| is_control(c) || disturbs(c))
        }
        matches!(self, Self::Auto | Self::Never) && (!has_high_byte(text.as_bytes()) || is_harmless(self, text))
    }
}

/// Whether text has a character that opens or closes an embedding, override or isolate.
pub(crate) fn has_control(text: &str) -> bool {
    has_high_byte(text.as_bytes()) && text.chars().any(is_control)
}

fn is_control(c: char) -> bool {
    matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Appends text so that each direction control in it ends inside it, and closes nothing outside it.
///
/// For example, "Eve" followed by a right-to-left override gains the mark that ends an override.
pub(crate) fn write_balanced(text: &str, out: &mut String) {
    if !has_control(text) {
        return out.push_str(text);
    }
    // The closing mark of each control that is open.
    let mut open = Vec::new();
    for c in text.chars() {
        match c {
            '\u{202a}' | '\u{202b}' | '\u{202d}' | '\u{202e}' => open.push(POP_FORMATTING),
            '\u{2066}'..='\u{2068}' => open.push(POP_ISOLATE),
            POP_FORMATTING if open.last() == Some(&POP_FORMATTING) => _ = open.pop(),
            POP_ISOLATE if open.iter().any(|mark| matches!(*mark, POP_ISOLATE)) => {
                out.extend(std::iter::from_fn(|| open.pop().filter(|mark| *mark != POP_ISOLATE)));
            }
            POP_FORMATTING | POP_ISOLATE => continue,
            // A new paragraph ends them all in plain text, but not in HTML.
            '\n' | '\r' | '\u{1c}'..='\u{1e}' | '\u{85}' | '\u{2029}' => out.extend(std::iter::from_fn(|| open.pop())),
            _ => {}
        }
        out.push(c);
    }
    out.extend(std::iter::from_fn(|| open.pop()));
}

/// Whether any byte is 0xD6 or more, as the first byte of every right-to-left letter and mark is. It reads whole words.
#[inline(always)]
fn has_high_byte(bytes: &[u8]) -> bool {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let high = |word: u64| ((word & (ONES * 0x7f)) + ONES * (0x100 - 0xd6)) & word & (ONES << 7);
    let found = if let Some(last) = bytes.last_chunk() {
        let (mut found, mut rest) = (high(u64::from_le_bytes(*last)), bytes);
        while let Some((chunk, tail @ [_, ..])) = rest.split_first_chunk().filter(|_| found == 0) {
            (found, rest) = (high(u64::from_le_bytes(*chunk)), tail);
        }
        found
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        high(u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last)))
    } else {
        // Such a byte is never a text's last.
        bytes.first_chunk().map_or(0, |first| high(u16::from_le_bytes(*first).into()))
    };
    found != 0
}

fn is_rtl_letter(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
        && super::data::is_letter(c)
}
