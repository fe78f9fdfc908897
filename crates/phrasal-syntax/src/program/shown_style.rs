//! Finds the style in which a plural's number is shown, since the plural form must agree with what the reader sees.
//!
//! In `{n, plural, one {a day} other {{n, number, integer} days}}`, 1.2 is shown as "1", so it selects `one`.

use crate::style::{NumberStyle, Style};
use crate::{Category, Node, Plural, Selector};

/// A style, and how it is written.
type Shown<'t> = (NumberStyle, &'t str);

/// The style of the number in a branch; `None` if that is the default style.
///
/// A branch that does not show the number uses the style in `other`, or else the style in the rest of the `message`.
pub(super) fn of_branch<'t>(plural: &Plural<'t>, branch: &[Node<'t>], message: &[Node<'t>]) -> Option<Shown<'t>> {
    let other = plural.branch(Selector::Category(Category::Other))?;
    let style = first_style(branch, plural, true)
        .or_else(|| first_style(other, plural, true))
        .or_else(|| first_style(message, plural, false))?;
    // With an offset, a placeholder shows another number than the one that chooses the branch.
    (plural.offset == 0 && style.0 != NumberStyle::default()).then_some(style)
}

/// The style that a `pluralrange` shows its numbers in, which is the same for all its branches.
pub(super) fn of_range<'t>(plural: &Plural<'t>, message: &[Node<'t>]) -> Shown<'t> {
    of_branch(plural, &[], message).unwrap_or_default()
}

/// The style in which these nodes first show the number. `owns_pound` says whether `#` is that number.
fn first_style<'t>(nodes: &[Node<'t>], of: &Plural<'_>, owns_pound: bool) -> Option<Shown<'t>> {
    let name = (of.name, of.attribute);
    nodes.iter().find_map(|node| match node {
        Node::Pound(_) if owns_pound => Some(Shown::default()),
        Node::Argument(argument) if (argument.name, argument.attribute) == name => match argument.style {
            Some(Style::Number(style) | Style::NumberRange(style)) => Some((style, argument.style_text)),
            Some(_) => None,
            None => Some(Shown::default()),
        },
        Node::Tag(tag) => first_style(&tag.children, of, owns_pound),
        Node::Select(select) => select.branches.iter().find_map(|branch| first_style(&branch.nodes, of, owns_pound)),
        // Another plural on the same number has styles of its own.
        Node::Plural(plural) if (plural.name, plural.attribute) != name => {
            plural.branches.iter().find_map(|branch| first_style(&branch.nodes, of, false))
        }
        _ => None,
    })
}
