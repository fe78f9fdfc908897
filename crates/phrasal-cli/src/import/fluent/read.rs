//! Reads the messages and terms of one `.ftl` file.

use std::path::Path;

use fluent_syntax::ast;

use super::{Definition, Definitions};
use crate::import::Problems;

/// The nesting is limited because Fluent's parser recurses for each open brace.
const MAX_BRACES: usize = 100;

pub(super) fn definitions(
    text: &str,
    path: &Path,
    language: &str,
    definitions: &mut Definitions,
    problems: &mut Problems,
) {
    let place_at = |at: usize| {
        (path.to_owned(), text.as_bytes()[..at.min(text.len())].iter().filter(|byte| **byte == b'\n').count() + 1)
    };
    let mut depth = 0_usize;
    let too_deep = text.bytes().position(|byte| {
        depth =
            (depth + usize::from(matches!(byte, b'{' | b'('))).saturating_sub(usize::from(matches!(byte, b'}' | b')')));
        depth > MAX_BRACES
    });
    if let Some(at) = too_deep {
        return problems.add(Some(&place_at(at)), language, "", format!("the file nests more than {MAX_BRACES} deep"));
    }
    let (resource, errors) =
        fluent_syntax::parser::parse(text.to_owned()).map_or_else(|partial| partial, |whole| (whole, Vec::new()));
    for error in errors {
        let start = error.slice.as_ref().map_or(error.pos.start, |entry| entry.start);
        let id = text.get(start..).and_then(|entry| entry.split(['=', '\n']).next()).unwrap_or_default();
        problems.add(Some(&place_at(start)), language, id.trim(), format!("invalid Fluent: {}", error.kind));
    }
    // The parser keeps no positions. Entries come in the file's order, so an entry is on the next line that starts with
    // its id.
    let mut lines =
        (1..).zip(text.lines()).filter_map(|(number, line)| Some((line.split_once('=')?.0.trim_end(), number)));
    for entry in resource.body {
        let (id, value, attributes, comment) = match entry {
            ast::Entry::Message(message) => (message.id.name, message.value, message.attributes, message.comment),
            ast::Entry::Term(term) => (format!("-{}", term.id.name), Some(term.value), term.attributes, None),
            _ => continue,
        };
        let (place, notes) = (
            (path.to_owned(), lines.find(|(start, _)| *start == id).map_or(1, |(_, number)| number)),
            comment.map(|comment| comment.content).unwrap_or_default(),
        );
        let attributes =
            attributes.into_iter().map(|attribute| (format!("{id}.{}", attribute.id.name), attribute.value));
        for (key, pattern) in value.map(|value| (id.clone(), value)).into_iter().chain(attributes) {
            match definitions.get(&key) {
                // Fluent's bundle keeps the first definition of an id, so this does too.
                Some(first) if first.pattern != pattern => {
                    problems.add(Some(&place), language, &key, "the id is repeated; its first text is used")
                }
                Some(_) => {}
                None => _ = definitions.insert(key, Definition { pattern, notes: notes.clone(), place: place.clone() }),
            }
        }
    }
}
