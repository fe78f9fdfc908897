//! Removes the `use` declarations that rewriting leaves unused.

use std::collections::BTreeSet;
use std::ops::Range;

use proc_macro2::Delimiter;

use super::sites::Site;
use super::{File, Work};
use crate::edit::spans::Edit;
use crate::source::tokens::{Token, each_level, ends_with, range_of, split_list, starts_with};

pub struct Declaration<'t> {
    /// What is between `use` and `;`.
    pub tree: &'t [Token],
    is_public: bool,
    /// With its attributes.
    pub range: Range<usize>,
}

pub fn declarations(tokens: &[Token]) -> Vec<Declaration<'_>> {
    let mut found = Vec::new();
    each_level(tokens, &mut |tokens| {
        for (at, _) in tokens
            .iter()
            .enumerate()
            .filter(|(at, token)| token.is("use") && !tokens.get(at + 1).is_some_and(|next| next.is("<")))
        {
            let Some(length) = tokens[at..].iter().position(|token| token.is(";")) else { continue };
            let mut start = at;
            while let [.., hash, attribute] = &tokens[..start]
                && hash.is("#")
                && attribute.group_in(Delimiter::Bracket).is_some()
            {
                start -= 2;
            }
            let is_public = tokens[..at].iter().rev().take(2).any(|token| token.is("pub"));
            found.push(Declaration {
                tree: &tokens[at + 1..at + length],
                is_public,
                range: range_of(&tokens[start..=at + length]),
            });
        }
    });
    found
}

/// Takes the names that nothing calls any more out of the private declarations of each rewritten file.
pub fn remove_unused(files: &[File], work: &mut [Work]) {
    // A module that still calls a name may have it through `use super::*`.
    let mut inherited = BTreeSet::new();
    for (file, work) in files.iter().zip(&*work).filter(|(file, _)| file.text.contains("::*")) {
        let is_left = |site: &&Site| work.outcome.left.iter().any(|(at, _)| *at == site.range.start);
        inherited.extend(work.source.sites.iter().filter(is_left).map(|site| (file.owner, site.name.0.clone())));
    }
    for (file, work) in files.iter().zip(work).filter(|(_, work)| !work.edits.is_empty()) {
        let declarations = declarations(&file.tokens);
        let mut unused = unused_names(file, work, &declarations);
        unused.retain(|name| !inherited.contains(&(file.owner, name.clone())));
        for declaration in declarations.into_iter().filter(|declaration| !declaration.is_public) {
            if prune(declaration.tree, &file.text, &|name| unused.contains(name), &mut work.edits) {
                work.edits.push((with_its_line(&file.text, declaration.range), String::new()));
            }
        }
    }
}

/// The names that a file called, and mentions nowhere once it is rewritten.
fn unused_names(file: &File, work: &Work, declarations: &[Declaration<'_>]) -> BTreeSet<String> {
    let sites = &work.source.sites;
    let mut unused: BTreeSet<String> = sites.iter().map(|site| site.name.0.clone()).collect();
    let is_macro = |name: &str| {
        sites.iter().any(|site| site.name.0 == name && file.text[site.name.1 + name.len()..].starts_with('!'))
    };
    // A call inside a dropped value, or inside a wrapper's call, goes with that.
    let is_inside_edit = |at: usize| {
        work.outcome.left.is_empty()
            && sites.iter().any(|site| site.name.1 == at)
            && work.edits.iter().any(|(range, _)| range.contains(&at))
    };
    let is_gone = |at: usize| {
        work.outcome.rewritten.contains(&at)
            || declarations.iter().any(|declaration| declaration.range.contains(&at))
            || is_inside_edit(at)
    };
    each_level(&file.tokens, &mut |tokens| {
        for (at, token) in tokens.iter().enumerate() {
            if let Some(name) = token.ident().filter(|name| unused.contains(*name))
                && (!is_macro(name) || tokens.get(at + 1).is_some_and(|next| next.is("!")))
                // A module may have the name of its function, as `i18n::i18n` does.
                && !ends_with(&tokens[..at], &["mod"])
                && !starts_with(&tokens[at + 1..], &[":", ":"])
                && !is_gone(token.range.start)
            {
                unused.remove(name);
            }
        }
    });
    unused
}

/// Adds the edits inside a tree, or says that all of it is unused.
fn prune(tree: &[Token], text: &str, is_unused: &dyn Fn(&str) -> bool, edits: &mut Vec<Edit>) -> bool {
    let Some(last) = tree.last() else { return false };
    let Some(group) = last.group() else { return last.ident().is_some_and(is_unused) };
    let (items, mut inner) = (split_list(group), Vec::new());
    let is_kept: Vec<bool> = items.iter().map(|item| !prune(item, text, is_unused, &mut inner)).collect();
    let Some(last_kept) = is_kept.iter().rposition(|is_kept| *is_kept) else { return !items.is_empty() };
    let is_alone = is_kept.iter().filter(|is_kept| **is_kept).count() == 1 && items.len() > 1;
    if is_alone && !items[last_kept][0].is("self") && !text[last.range.clone()].contains('/') {
        edits.push((last.range.clone(), crate::edit::spans::apply(text, range_of(items[last_kept]), inner)));
        return false;
    }
    for at in (0..last_kept).filter(|at| !is_kept[*at]) {
        edits.push((range_of(items[at]).start..range_of(items[at + 1]).start, String::new()));
    }
    if let Some(last_item) = items.last().filter(|_| last_kept + 1 < items.len()) {
        edits.push((range_of(items[last_kept]).end..range_of(last_item).end, String::new()));
    }
    edits.extend(inner);
    false
}

/// The range with its indent and line break, if it has its lines to itself.
fn with_its_line(text: &str, range: Range<usize>) -> Range<usize> {
    let (before, after) = (text[..range.start].trim_end_matches([' ', '\t']), &text[range.end..]);
    match after.strip_prefix('\n').or(after.strip_prefix("\r\n")) {
        Some(rest) if before.is_empty() || before.ends_with('\n') => before.len()..text.len() - rest.len(),
        _ => range,
    }
}
