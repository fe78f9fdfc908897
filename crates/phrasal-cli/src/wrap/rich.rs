//! Writes a single `rich!` for the children of a view that together form one sentence.

use std::ops::Range;

use phrasal::syntax::escape;

use crate::edit::literal::literal;
use crate::scan::hard_coded::views::{Part, Syntax};

fn whole(part: &Part) -> &Range<usize> {
    part.element.as_ref().map_or(&part.literal, |(_, range)| range)
}

pub fn range_of_parts(parts: &[Part]) -> Range<usize> {
    parts.first().zip(parts.last()).map_or(0..0, |(first, last)| whole(first).start..whole(last).end)
}

/// The sentence and the handlers of its tags. `written` gives the text of a range of the file.
pub fn arguments(syntax: Syntax, parts: &[Part], new_line: &str, written: &dyn Fn(Range<usize>) -> String) -> String {
    let (mut sentence, mut names, mut handlers) = (String::new(), Vec::new(), String::new());
    for run in parts.chunk_by(|a, b| a.element.is_none() && b.element.is_none()) {
        let text = escape(&run.iter().map(|part| part.text.as_str()).collect::<String>(), false);
        let Some((element, range)) = &run[0].element else {
            sentence += &text;
            continue;
        };
        let usual = if matches!(element.as_str(), "a" | "A" | "Link") { "link" } else { element };
        let mut all = [usual.to_owned()].into_iter().chain((2..).map(|number| format!("{usual}{number}")));
        let name = all.find(|name| !names.contains(name)).unwrap_or_default();
        let (before, after) = (written(range.start..run[0].literal.start), written(run[0].literal.end..range.end));
        let view = if syntax == Syntax::Rsx { "rsx" } else { "view" };
        sentence += &format!("<{name}>{text}</{name}>");
        handlers += &format!(", {name} = |children| {view}! {{ {before}{{children}}{after} }}");
        names.push(name);
    }
    literal(&sentence, new_line) + &handlers
}
