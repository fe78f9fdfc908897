//! Describes characters that are invisible, or that look like other characters.

use phrasal::syntax::{Span, is_invisible};

/// The ASCII character that was probably meant, if `c` is what a keyboard for another script types in its place.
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

/// Describes a character, as in "`，` (U+FF0C)" or "an invisible character (U+200B)".
pub(super) fn described(c: char) -> String {
    let name = match c {
        _ if is_invisible(c) || c.is_control() => "an invisible character".to_owned(),
        _ if c.is_whitespace() => "a space".to_owned(),
        _ => format!("`{c}`"),
    };
    format!("{name} (U+{:04X})", u32::from(c))
}

/// Advice about a look-alike character at or just after a syntax error in a message.
pub(super) fn in_syntax_at(text: &str, span: Span) -> Option<String> {
    let rest = text.get(span.start..)?;
    let is_syntax = |twin: &char| matches!(twin, ',' | '{' | '}' | '=' | ':');
    // Ordinary text may follow the next brace, and in ordinary text only a look-alike of a brace is suspicious.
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

/// Describes the character in which `name` differs from `meant`, if the two names may look the same.
pub(super) fn look_alike(name: &str, meant: &str) -> Option<String> {
    let odd = name.chars().find(|c| !c.is_ascii() && !meant.contains(*c))?;
    let is_translated = !name.contains(|c: char| c.is_ascii()) && name.chars().count() != meant.chars().count();
    (!is_translated).then(|| described(odd))
}
