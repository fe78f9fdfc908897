//! A message as pieces, and the most readable way to write it in our syntax.

use std::collections::BTreeMap;

use phrasal::syntax::{Node, escape, parse};

#[derive(Clone, PartialEq)]
pub(crate) enum Piece {
    Text(String),
    /// A name, and its type and style if it has any.
    Value(String, String),
    Choice {
        name: String,
        kind: &'static str,
        branches: Vec<(String, Vec<Piece>)>,
    },
}

pub(super) fn push_text(pieces: &mut Vec<Piece>, text: &str) {
    match pieces.last_mut() {
        Some(Piece::Text(last)) => last.push_str(text),
        _ if text.is_empty() => {}
        _ => pieces.push(Piece::Text(text.to_owned())),
    }
}

/// The names of one message's values. It maps each new name to the old library's name.
#[derive(Default)]
pub(super) struct Names(BTreeMap<String, String>);

impl Names {
    /// Our name for a value: the old name with each `.` and `-` replaced by `_`.
    pub(super) fn ours(&mut self, theirs: &str) -> Result<String, String> {
        let ours = theirs.replace(['.', '-'], "_");
        if parse(&format!("{{{ours}}}")).ok().is_none_or(
            |message| !matches!(message.nodes.as_slice(), [Node::Argument(argument)] if argument.name == ours),
        ) {
            return Err(format!("`{theirs}` cannot be the name of a value"));
        }
        match self.0.entry(ours.clone()).or_insert_with(|| theirs.to_owned()) {
            other if other != theirs => Err(format!("`{other}` and `{theirs}` would both get the name `{ours}`")),
            _ => Ok(ours),
        }
    }
}

/// How much is quoted. The first variant is the most readable, and the last is always correct.
#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    Nothing,
    Braces,
    Apostrophes,
    Tags,
}

/// Writes the message with as little quoting as possible.
///
/// Text that looks like a tag is not quoted, since `t!` shows a tag as it is written. The exception is a tag in a
/// translation that its `sentence` does not have.
pub(crate) fn render(pieces: &[Piece], sentence: Option<&str>) -> Result<String, String> {
    let written = |quoting| {
        let mut text = String::new();
        write(pieces, quoting, None, &mut text);
        text
    };
    let safe = written(Quoting::Tags);
    if safe.contains(phrasal_catalog::CONTEXT_SEPARATOR) {
        return Err("it has the character U+0004, which is reserved".into());
    }
    let wanted = meaning(&parse(&safe).map_err(|error| error.cause())?.nodes, &safe);
    let known_tags = sentence.map(|sentence| parse(sentence).unwrap_or_default().tag_names());
    let is_right = |text: &String| {
        parse(text).is_ok_and(|message| {
            meaning(&message.nodes, text) == wanted
                && known_tags.as_ref().is_none_or(|known| message.tag_names().iter().all(|tag| known.contains(tag)))
        })
    };
    Ok([Quoting::Nothing, Quoting::Braces, Quoting::Apostrophes]
        .into_iter()
        .map(written)
        .find(is_right)
        .unwrap_or(safe))
}

/// `count` is the name of the nearest plural.
fn write(pieces: &[Piece], quoting: Quoting, count: Option<&str>, out: &mut String) {
    for piece in pieces {
        match piece {
            Piece::Text(text) if quoting == Quoting::Nothing => out.push_str(text),
            Piece::Text(text) if quoting == Quoting::Tags => out.push_str(&escape(text, count.is_some())),
            Piece::Text(text) => {
                let quoted = text.split('<').map(|part| escape(part, count.is_some())).collect::<Vec<_>>().join("<");
                let is_doubled = quoting == Quoting::Braces && text.ends_with('\'');
                out.push_str(&quoted[..quoted.len() - usize::from(is_doubled)]);
            }
            Piece::Value(name, style) if count == Some(name) && matches!(style.as_str(), "" | "number") => {
                out.push('#')
            }
            Piece::Value(name, style) => out.extend(["{", name, if style.is_empty() { "" } else { ", " }, style, "}"]),
            Piece::Choice { name, kind, branches } => {
                out.extend(["{", name, ", ", kind, ","]);
                for (key, body) in branches {
                    out.extend([" ", key, " {"]);
                    write(body, quoting, if *kind == "select" { count } else { Some(name) }, out);
                    out.push('}');
                }
                out.push('}');
            }
        }
    }
}

/// A string that is equal for two messages if `t!` shows the same text for them.
fn meaning(nodes: &[Node<'_>], text: &str) -> String {
    let branch = |key: &dyn std::fmt::Display, nodes: &[Node<'_>]| format!("\0{key}\0{}\0", meaning(nodes, text));
    let of_node = |node: &Node<'_>| match node {
        Node::Text(literal, _) => literal.to_string(),
        Node::Tag(tag) => {
            [tag.open.of(text), &meaning(&tag.children, text), tag.close.unwrap_or_default().of(text)].concat()
        }
        Node::Plural(plural) => plural.branches.iter().map(|one| branch(&one.key, &one.nodes)).collect(),
        Node::Select(select) => select.branches.iter().map(|one| branch(&one.key, &one.nodes)).collect(),
        _ => format!("\0{}\0", node.span().of(text)),
    };
    nodes.iter().map(of_node).collect()
}
