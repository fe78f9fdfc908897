//! Keeps values of one direction from disturbing text of the other.

/// When a text value is wrapped in the isolation marks U+2068 and U+2069. Numbers and nodes never are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bidi {
    /// Always in a right-to-left message; in a left-to-right one, if the value holds right-to-left letters.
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
        let is_mark = |c: char| matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        let breaks = |c: char| c.is_whitespace() && (c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'));
        text.chars().map(|c| if breaks(c) { ' ' } else { c }).filter(|c| !c.is_control() && !is_mark(*c)).collect()
    }
}

#[inline(always)]
pub(crate) fn has_rtl_letter(text: &str) -> bool {
    has_high_byte(text.as_bytes()) && search_for_rtl_letter(text)
}

/// Whether any byte is 0xD6 or more, as the first byte of every right-to-left letter is. It reads whole words.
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

#[inline(never)]
fn search_for_rtl_letter(text: &str) -> bool {
    text.chars().any(is_rtl_letter)
}

fn is_rtl_letter(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
        && c.is_alphabetic()
}
