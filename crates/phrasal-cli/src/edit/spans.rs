//! Replacing ranges of a text.

use std::ops::Range;

pub type Edit = (Range<usize>, String);

/// The `whole` range of the text with the edits made. An edit inside an earlier one is ignored.
pub fn apply(text: &str, whole: Range<usize>, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(range, _)| (range.start, std::cmp::Reverse(range.end)));
    let (mut result, mut done) = (String::new(), whole.start);
    for (range, new) in edits {
        if range.start >= done && range.end <= whole.end {
            result.extend([&text[done..range.start], &new]);
            done = range.end;
        }
    }
    result + &text[done..whole.end]
}

/// The line that a place in the text is on once the edits are made.
pub fn line_after(text: &str, edits: &[Edit], at: usize) -> usize {
    let at = edits.iter().filter(|(range, _)| range.contains(&at)).map(|(range, _)| range.start).min().unwrap_or(at);
    apply(text, 0..at, edits.iter().filter(|(range, _)| range.end <= at).cloned().collect()).matches('\n').count() + 1
}
