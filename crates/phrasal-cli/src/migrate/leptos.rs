//! Decides which of leptos-fluent's calls become the closure that `phrasal_leptos::t!` gives.

use std::ops::Range;

use super::shapes::Output;
use crate::source::level::Level;
use crate::source::tokens::{Delimiter, Token, ends_with};

/// Changes `output` to a closure for `move || tr!(…)`, and for a `move_tr!` where a view also accepts a closure.
///
/// `range` covers the call's tokens. It is extended to include the `move ||`.
pub fn settle_output(output: &mut Output, level: &Level<'_>, range: &mut Range<usize>) {
    let (before, next) = (&level.tokens[..range.start], level.tokens.get(range.end));
    let ends_attribute = |next: &Token| is_view(level) && (next.ident().is_some() || next.is(">") || next.is("/"));
    let is_whole = next.is_none_or(|next| next.is(",") || next.is(";") || ends_attribute(next));
    if *output == Output::String && is_whole && ends_with(before, &["move", "|", "|"]) {
        (*output, range.start) = (Output::Closure, range.start - 3);
    }
    let is_block = level.is_in(Delimiter::Brace) && range.len() == level.tokens.len();
    let (view, before) = match level.parent {
        Some((parent, _)) if is_block && is_view(parent) => (parent, level.before_bracket()),
        _ => (level, before),
    };
    let is_child = is_block && !ends_with(before, &["="]);
    if *output == Output::Signal && is_whole && is_view(view) && (is_child || is_html_attribute(before)) {
        *output = Output::Closure;
    }
}

fn is_view(level: &Level<'_>) -> bool {
    level.callee() == Some(("view", true))
}

/// Whether the tokens end with an HTML attribute's `name=`. A component's property does not count, since it may need a
/// signal and not a closure.
fn is_html_attribute(before: &[Token]) -> bool {
    let Some(tag) = before.iter().rposition(|token| token.is("<")).filter(|_| ends_with(before, &["="])) else {
        return false;
    };
    let is_element = matches!(&before[tag + 1..], [name, next, ..] if name.ident().is_some_and(|name| name.starts_with(char::is_lowercase)) && !next.is(":"));
    is_element || matches!(before, [.., prefix, colon, _, _] if prefix.is("attr") && colon.is(":"))
}
