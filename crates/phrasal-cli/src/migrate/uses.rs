//! Finds the imports that rewriting leaves unused.

use std::collections::BTreeSet;
use std::path::Path;

use super::{File, FileState};
use crate::edit::imports::declarations;
use crate::edit::spans::apply;
use crate::source::callee::is_after_dot;
use crate::source::tokens::{Token, each_level, ends_with, starts_with, tokenize};

/// The names that a file's code looks up in its own scope or its parent's. A macro's name ends with `!`.
fn names_in(tokens: &[Token], is_counted: &dyn Fn(&Token) -> bool) -> BTreeSet<String> {
    let (mut names, declarations) = (BTreeSet::new(), declarations(tokens));
    let is_in_declaration = |token: &Token| declarations.iter().any(|it| it.range.contains(&token.range.start));
    each_level(tokens, &mut |tokens| {
        for (at, token) in tokens.iter().enumerate().filter(|(_, token)| is_counted(token)) {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            // A format string may capture a constant.
            let captured = token.text().into_iter().flat_map(|text| text.split('{').skip(1));
            names.extend(captured.filter_map(|rest| rest.split(['}', ':']).next()).map(str::to_owned));
            let Some(name) = token.ident().filter(|_| !is_in_declaration(token)) else { continue };
            let is_nearby = ["self", "super", "crate"].iter().any(|root| ends_with(before, &[root, ":", ":"]));
            let is_in_path = matches!(before, [.., name, a, b] if a.is(":") && b.is(":") && name.ident().is_some());
            match () {
                () if is_after_dot(before) => names.extend(name.starts_with("lookup").then(|| "Loader".to_owned())),
                () if (is_in_path && !is_nearby) || ends_with(before, &["mod"]) => {}
                () if starts_with(after, &["!"]) && !starts_with(after, &["!", "="]) => {
                    _ = names.insert(format!("{name}!"))
                }
                // A module and a function may have the same name, as in `i18n::i18n`, so modules are kept apart.
                () if starts_with(after, &[":", ":"]) && name.starts_with(char::is_lowercase) => {
                    _ = names.insert(format!("{name}::"))
                }
                () => _ = names.insert(name.to_owned()),
            }
        }
    });
    names
}

/// Whether `file` may be a submodule of the module in `parent`.
fn is_inside(file: &Path, parent: &Path) -> bool {
    let is_folder_root = ["mod.rs", "lib.rs", "main.rs"].iter().any(|name| parent.ends_with(name));
    file != parent
        && file.starts_with(if is_folder_root { parent.with_file_name("") } else { parent.with_extension("") })
}

/// For each file, the names that are no longer used after its edits.
pub fn unused_names(files: &[File], work: &[FileState]) -> Vec<BTreeSet<String>> {
    let remaining = |(file, work): (&File, &FileState)| {
        if work.edits.is_empty() {
            let may_inherit = file.text.contains("super::") || file.text.contains("crate::");
            return if may_inherit { names_in(&file.tokens, &|_| true) } else { BTreeSet::new() };
        }
        let text = apply(&file.text, 0..file.text.len(), work.edits.clone());
        names_in(tokenize(&text, &file.path).as_ref().unwrap_or(&file.tokens), &|_| true)
    };
    let remaining: Vec<BTreeSet<String>> = files.iter().zip(work).map(remaining).collect();
    let unused_in = |(at, (file, work)): (usize, (&File, &FileState))| {
        let is_edited = |token: &Token| work.edits.iter().any(|(range, _)| range.contains(&token.range.start));
        // A submodule may use the name through `use super::*`.
        let is_inherited = |name: &String| {
            let inherits = |other: &File| {
                let mut roots = other.imports.roots(name.trim_end_matches(['!', ':'])).peekable();
                let is_parent = |root| root == "super" || root == "crate";
                if roots.peek().is_some() { roots.any(is_parent) } else { other.imports.roots("*").any(is_parent) }
            };
            let mut others = files.iter().zip(&remaining);
            others.any(|(other, names)| names.contains(name) && is_inside(&other.path, &file.path) && inherits(other))
        };
        let mut names = if work.edits.is_empty() { BTreeSet::new() } else { names_in(&file.tokens, &is_edited) };
        names.retain(|name| !remaining[at].contains(name) && !is_inherited(name));
        // One `use` may import a macro, a module and a function of the same name.
        let is_called = |name: &str| remaining[at].contains(&format!("{name}!"));
        names
            .iter()
            .map(|name| name.trim_end_matches(['!', ':']))
            .filter(|name| !is_called(name))
            .map(str::to_owned)
            .collect()
    };
    files.iter().zip(work).enumerate().map(unused_in).collect()
}
