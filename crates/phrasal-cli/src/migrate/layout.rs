//! Formats a new call's arguments with the line breaks and comments of the old call.

use std::collections::BTreeMap;

use super::call::Call;
use super::sites::Site;
use crate::edit::spans::{indent_at, line_break};
use crate::source::tokens::{Token, each_level};

pub struct Layout<'t> {
    text: &'t str,
    /// The white space and comments before each of the old call's tokens, by where the token starts.
    gaps: BTreeMap<usize, &'t str>,
    /// The white space before an argument that has no line break or comment from the old call.
    separator: String,
    /// The indent of the line that the id is on, and whether the id starts that line.
    indent: (&'t str, bool),
    /// Whether the old call has a trailing comma, and the white space and comments before its closing bracket.
    ending: (bool, &'t str),
    arguments: Vec<(&'t str, String)>,
}

fn has_comment(gap: &str) -> bool {
    !gap.trim().is_empty()
}

/// The white space and comments before each token inside a group, by where the token starts.
pub fn gaps<'t>(text: &'t str, outer: &Token) -> BTreeMap<usize, &'t str> {
    let mut gaps = BTreeMap::new();
    each_level(std::slice::from_ref(outer), &mut |tokens| {
        for (group, inner) in tokens.iter().filter_map(|token| Some((token, token.group()?))) {
            let ends = [group.range.start + 1].into_iter().chain(inner.iter().map(|token| token.range.end));
            let starts = inner.iter().map(|token| token.range.start).chain([group.range.end - 1]);
            gaps.extend(ends.zip(starts).filter_map(|(end, start)| Some((start, text.get(end..start)?))));
        }
    });
    gaps
}

impl<'t> Layout<'t> {
    pub fn new(text: &'t str, site: &Site, call: &Call) -> Self {
        let (mut gaps, indent) = (gaps(text, &call.arguments), indent_at(text, call.id_start));
        let line = text[..call.id_start].rsplit('\n').next().unwrap_or_default();
        let is_own_line = line.len() == indent.len() && site.range.start < call.id_start - line.len();
        let separator = if is_own_line { format!("{}{indent}", line_break(text)) } else { " ".to_owned() };
        let has_comma = call.arguments.group().and_then(<[Token]>::last).is_some_and(|last| last.is(","));
        let ending = (has_comma, gaps.remove(&(call.arguments.range.end - 1)).unwrap_or_default());
        Self { text, gaps, separator, indent: (indent, is_own_line), ending, arguments: Vec::new() }
    }

    /// The line break and indent with which a long literal continues on the next line.
    pub fn continuation(&self) -> String {
        format!("{}{}{}", line_break(self.text), self.indent.0, if self.indent.1 { " " } else { "    " })
    }

    /// Adds an argument. `start` is where it was in the old call.
    pub fn push(&mut self, start: Option<usize>, argument: String) {
        let gap = start.and_then(|start| self.gaps.remove(&start)).unwrap_or_default();
        self.arguments.push((gap, argument));
    }

    /// Returns the text of the call. `elsewhere` are the expressions that are written outside the call. Their comments
    /// are not repeated inside it.
    pub fn finish(self, name: &str, elsewhere: &[String]) -> String {
        let is_written = |comment: &str| {
            self.arguments
                .iter()
                .map(|(_, argument)| argument)
                .chain(elsewhere)
                .any(|text| text.contains(comment.trim()))
        };
        let mut call = format!("{name}!(");
        for comment in self.gaps.values().filter(|gap| has_comment(gap) && !is_written(gap)) {
            call += comment.trim_end_matches([' ', '\t']);
        }
        for (at, (gap, argument)) in self.arguments.iter().enumerate() {
            let space = match at {
                _ if has_comment(gap) || gap.contains('\n') => gap,
                0 if !self.indent.1 => "",
                _ => self.separator.as_str(),
            };
            let space = if call.ends_with('\n') { space.trim_start_matches(['\r', '\n']) } else { space };
            call.extend([if at == 0 { "" } else { "," }, space, argument]);
        }
        call.extend([if self.ending.0 { "," } else { "" }, self.ending.1, ")"]);
        call
    }
}
