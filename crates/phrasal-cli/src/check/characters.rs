//! Names the characters that cannot be told from others by looking.

use phrasal::syntax::{Span, is_invisible};

/// The ASCII character that a keyboard for another script writes this one in place of.
pub(super) fn ascii_twin(c: char) -> Option<char> {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0),
        '،' | '、' | '‚' => Some(','),
        '﹛' => Some('{'),
        '﹜' => Some('}'),
        '‹' | '〈' | '﹤' => Some('<'),
        '›' | '〉' | '﹥' => Some('>'),
        '﹟' | '♯' => Some('#'),
        _ => None,
    }
}

/// "`，` (U+FF0C)", or "an invisible character (U+200B)".
pub(super) fn described(c: char) -> String {
    let name = match c {
        _ if is_invisible(c) || c.is_control() => "an invisible character".to_owned(),
        _ if c.is_whitespace() => "a space".to_owned(),
        _ => format!("`{c}`"),
    };
    format!("{name} (U+{:04X})", u32::from(c))
}

/// Advice about a look-alike in or just after the place where a message's syntax is wrong.
pub(super) fn in_syntax_at(text: &str, span: Span) -> Option<String> {
    let rest = text.get(span.start..)?;
    let is_syntax = |twin: &char| matches!(twin, ',' | '{' | '}' | '=' | ':');
    // Past the next brace there may be ordinary text, where only a brace is suspect.
    let head = rest.trim_start_matches('{').split(['{', '}']).next().unwrap_or_default();
    let brace = || text.chars().find_map(|c| Some((c, ascii_twin(c).filter(|twin| matches!(twin, '{' | '}'))?)));
    if let Some((c, twin)) = head.chars().find_map(|c| Some((c, ascii_twin(c).filter(is_syntax)?))).or_else(brace) {
        return Some(format!("write `{twin}` in place of {}", described(c)));
    }
    let word = span.of(text);
    let is_mixed = word.contains(|c: char| c.is_ascii_alphabetic()) && !word.contains(' ');
    word.chars().find(|c| is_mixed && !c.is_ascii() && !is_latin(*c)).map(|c| format!("it has {}", described(c)))
}

fn is_latin(c: char) -> bool {
    matches!(c, '\u{c0}'..='\u{24f}' | '\u{1e00}'..='\u{1eff}')
}

/// The character by which a name differs from the `meant` one, if the two may look the same.
pub(super) fn look_alike(name: &str, meant: &str) -> Option<String> {
    let odd = name.chars().find(|c| !c.is_ascii() && !meant.contains(*c))?;
    let is_translated = !name.contains(|c: char| c.is_ascii()) && name.chars().count() != meant.chars().count();
    (!is_translated).then(|| described(odd))
}
