//! Finds the style that a plural's number shows in, since its form must agree with what the reader sees.
//!
//! In `{n, plural, one {a day} other {{n, number, integer} days}}`, 1.2 shows as "1", so it takes `one`.

use phrasal_syntax::style::{NumberStyle, Style};
use phrasal_syntax::{Category, Node, Plural, Selector};

/// The style of the number in a branch; `None` if that is the plain one.
///
/// A branch that does not show the number follows `other`, or else the rest of the `message`.
pub(super) fn of_branch(plural: &Plural<'_>, branch: &[Node<'_>], message: &[Node<'_>]) -> Option<NumberStyle> {
    let other = plural.branches.iter().find(|branch| branch.key == Selector::Category(Category::Other))?;
    let style = first_style(branch, plural.name, true)
        .or_else(|| first_style(&other.nodes, plural.name, true))
        .or_else(|| first_style(message, plural.name, false))?;
    // With an offset, a placeholder shows another number than the one that chooses the branch.
    (plural.offset == 0 && style != NumberStyle::default()).then_some(style)
}

/// The style in which these nodes first show the number. `owns_pound` says whether `#` is that number.
fn first_style(nodes: &[Node<'_>], name: &str, owns_pound: bool) -> Option<NumberStyle> {
    nodes.iter().find_map(|node| match node {
        Node::Pound(_) if owns_pound => Some(NumberStyle::default()),
        Node::Argument(argument) if argument.name == name => match argument.style {
            Some(Style::Number(style)) => Some(style),
            Some(_) => None,
            None => Some(NumberStyle::default()),
        },
        Node::Tag(tag) => first_style(&tag.children, name, owns_pound),
        Node::Select(select) => select.branches.iter().find_map(|branch| first_style(&branch.nodes, name, owns_pound)),
        // Another plural on the same number has styles of its own.
        Node::Plural(plural) if plural.name != name => {
            plural.branches.iter().find_map(|branch| first_style(&branch.nodes, name, false))
        }
        _ => None,
    })
}
