//! Comments for translators.

const NOTE_PREFIX: &str = "translators:";

/// The text after `Translators:`, if the comment starts with that label.
pub(super) fn as_note(comment: &str) -> Option<&str> {
    let (start, note) = comment.split_at_checked(NOTE_PREFIX.len())?;
    start.eq_ignore_ascii_case(NOTE_PREFIX).then(|| note.trim())
}

/// The `Translators:` comment that ends just above `line`, or above the statement that `line` continues.
pub(super) fn note_above(lines: &[&str], line: usize) -> Option<String> {
    let above = lines.get(..line.checked_sub(1)?)?.iter().rev().map(|line| line.trim());
    let is_opening = |line: &&str| {
        !line.starts_with('/') && !line.contains('"') && (line.ends_with(['=', '(']) || line.starts_with("#["))
    };
    let mut comment = Vec::new();
    for line in above.skip_while(is_opening) {
        let text = line
            .strip_prefix("//")
            .or_else(|| line.strip_prefix("/*")?.strip_suffix("*/"))?
            .trim_start_matches('/')
            .trim();
        if let Some(first) = as_note(text) {
            comment.push(first);
            comment.reverse();
            return Some(comment.join(" ").trim().to_owned());
        }
        comment.push(text);
    }
    None
}

/// Whether a comment on this line, or alone on the line above, says that the call's sentences are all in `pinned`.
pub(super) fn is_marked_pinned(lines: &[&str], line: usize) -> bool {
    const MARK: &str = "phrasal: pinned";
    let text_of =
        |back: usize| line.checked_sub(back).and_then(|index| lines.get(index)).map_or("", |text| text.trim());
    let is_comment_sign = |c: char| c.is_whitespace() || "/*{#}-+~".contains(c);
    text_of(1).contains(MARK) || text_of(2).trim_matches(is_comment_sign) == MARK
}
