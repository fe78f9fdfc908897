//! Replacing ranges of a text.

use std::ops::Range;

pub type Edit = (Range<usize>, String);

/// Sorts the edits, and drops each edit that starts inside an earlier one.
fn in_order(edits: &[Edit]) -> Vec<&Edit> {
    let mut edits: Vec<&Edit> = edits.iter().collect();
    edits.sort_by_key(|(range, _)| (range.start, !range.is_empty(), std::cmp::Reverse(range.end)));
    let mut done = 0;
    edits.retain(|(range, _)| range.start >= done && std::mem::replace(&mut done, range.end) <= range.start);
    edits
}

/// The `whole` range of the text with the edits made.
pub fn apply(text: &str, whole: Range<usize>, mut edits: Vec<Edit>) -> String {
    edits.retain(|(range, _)| range.start >= whole.start && range.end <= whole.end);
    let (mut result, mut done) = (String::new(), whole.start);
    for (range, new) in in_order(&edits) {
        result.extend([&text[done..range.start], new]);
        done = range.end;
    }
    result + &text[done..whole.end]
}

/// Each edit's range before and after the edits are made.
pub fn ranges_after(edits: &[Edit]) -> Vec<(Range<usize>, Range<usize>)> {
    let (mut old_end, mut new_end) = (0, 0);
    let moved = |(range, new): &Edit| {
        let start = new_end + range.start - old_end;
        (old_end, new_end) = (range.end, start + new.len());
        (range.clone(), start..new_end)
    };
    in_order(edits).into_iter().map(moved).collect()
}

/// Maps an offset to the text after the edits. An offset inside an edit maps to the start of that edit.
pub fn offset_after(edits: &[Edit], at: usize) -> usize {
    match ranges_after(edits).into_iter().rfind(|(old, _)| old.start <= at) {
        Some((old, new)) if at < old.end => new.start,
        Some((old, new)) => new.end + at - old.end,
        None => at,
    }
}

pub fn line_break(text: &str) -> &'static str {
    if text.contains("\r\n") { "\r\n" } else { "\n" }
}

/// The indent of the line that a place is on.
pub fn indent_at(text: &str, at: usize) -> &str {
    let line = text[..at].rsplit('\n').next().unwrap_or_default();
    &line[..line.len() - line.trim_start().len()]
}

/// Extends a range to include its indent and line break, if nothing else is on its lines.
pub fn with_its_line(text: &str, range: Range<usize>) -> Range<usize> {
    let (before, after) = (text[..range.start].trim_end_matches([' ', '\t']), &text[range.end..]);
    match after.strip_prefix('\n').or(after.strip_prefix("\r\n")) {
        Some(rest) if before.is_empty() || before.ends_with('\n') => before.len()..text.len() - rest.len(),
        _ => range,
    }
}
