//! Prints a tree as a message that parses to the same tree.

use std::borrow::Cow;
use std::fmt::{self, Write};

use crate::parser::is_special_or_angle;
use crate::{BLANK, Branch, Message, Node, Selector, parse};

/// Quotes `text` so that it is literal in a message, or in a plural's branch if `in_plural`.
///
/// ```
/// assert_eq!(phrasal_syntax::escape("{} isn't #1", true), "'{}' isn't '#'1");
/// ```
pub fn escape(text: &str, in_plural: bool) -> String {
    let mut out = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    let quotable = |c: &char| u8::try_from(*c).is_ok_and(is_special_or_angle);
    while let Some(c) = chars.next() {
        let next = chars.peek();
        let needs_quotes = match c {
            '{' | '}' => true,
            '#' => in_plural,
            '<' => next.is_some_and(|next| next.is_ascii_alphanumeric() || *next == '/'),
            _ => false,
        };
        if needs_quotes {
            out.extend(['\'', c]);
            out.extend(std::iter::from_fn(|| chars.next_if(quotable)));
            out.push('\'');
        } else if c == '\'' && next.is_none_or(|next| *next == '\'' || quotable(next)) {
            out.push_str("''");
        } else {
            out.push(c);
        }
    }
    out
}

/// A sentence that is shown as `text`, for text that was not written as a message. It is quoted only if necessary.
pub fn as_sentence(text: &str) -> Cow<'_, str> {
    let mut is_literal = true;
    let parsed = parse(text).inspect(|message| {
        message.walk(|node| match node {
            Node::Text(shown, span) => is_literal &= shown.len() == span.end - span.start,
            node => is_literal &= matches!(node, Node::Tag(_)),
        });
    });
    if parsed.is_ok() && is_literal && text != BLANK { text.into() } else { escape(text, false).into() }
}

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print(f, &self.nodes, false)
    }
}

impl fmt::Display for Selector<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(number) => write!(f, "={number}"),
            Self::Category(category) => f.write_str(category.as_str()),
        }
    }
}

fn print(f: &mut fmt::Formatter<'_>, nodes: &[Node<'_>], in_plural: bool) -> fmt::Result {
    for node in nodes {
        if let Some((name, _)) = node.argument_name() {
            write!(f, "{{{name}")?;
            node.attribute().map_or(Ok(()), |attribute| write!(f, ".{attribute}"))?;
        }
        match node {
            Node::Text(text, _) => f.write_str(&escape(text, in_plural))?,
            Node::Pound(_) => f.write_char('#')?,
            Node::Argument(argument) if argument.style_text.is_empty() => f.write_char('}')?,
            Node::Argument(argument) => write!(f, ", {}}}", argument.style_text)?,
            Node::Plural(plural) => {
                write!(f, ", {},", plural.keyword())?;
                if plural.offset != 0 {
                    write!(f, " offset:{}", plural.offset)?;
                }
                print_branches(f, &plural.branches, true)?;
            }
            Node::Select(select) => {
                f.write_str(", select,")?;
                print_branches(f, &select.branches, in_plural)?;
            }
            Node::Tag(tag) if tag.close.is_none() => write!(f, "<{}/>", tag.name)?,
            Node::Tag(tag) => {
                write!(f, "<{}>", tag.name)?;
                print(f, &tag.children, in_plural)?;
                write!(f, "</{}>", tag.name)?;
            }
        }
    }
    Ok(())
}

fn print_branches<K: fmt::Display>(
    f: &mut fmt::Formatter<'_>,
    branches: &[Branch<'_, K>],
    in_plural: bool,
) -> fmt::Result {
    for branch in branches {
        write!(f, " {} {{", branch.key)?;
        print(f, &branch.nodes, in_plural)?;
        f.write_char('}')?;
    }
    f.write_char('}')
}
