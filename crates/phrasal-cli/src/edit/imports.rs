//! Reads, adds and removes `use` declarations.

use std::collections::BTreeMap;
use std::ops::Range;

use super::spans::{Edit, apply, indent_at, line_break, with_its_line};
use crate::source::tokens::{Delimiter, Token, each_level, ends_with, range_of, split_list, starts_with};

pub struct Declaration<'t> {
    /// What is between `use` and `;`.
    pub tree: &'t [Token],
    pub is_public: bool,
    /// The range of the declaration, including its attributes.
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

impl Declaration<'_> {
    /// The crate that it imports from, or `crate`, `self` or `super`.
    pub fn root(&self) -> &str {
        self.tree.iter().find_map(Token::ident).unwrap_or_default()
    }

    /// Whether it brings this name into scope.
    pub fn binds(&self, name: &str) -> bool {
        fn binds(tree: &[Token], name: &str) -> bool {
            let inner = |group| split_list(group).into_iter().any(|tree| binds(tree, name));
            tree.last().is_some_and(|last| last.group().map_or_else(|| last.is(name), inner))
        }
        binds(self.tree, name)
    }

    /// The edits that remove the unused names from the declaration, or the whole declaration if no name is used.
    pub fn without(&self, text: &str, is_unused: &dyn Fn(&str) -> bool) -> Vec<Edit> {
        let mut edits = Vec::new();
        if prune(self.tree, text, is_unused, &mut edits) {
            edits.push((with_its_line(text, self.range.clone()), String::new()));
        }
        edits
    }
}

/// Adds the edits that remove unused names from a `use` tree. Returns true instead if the whole tree is unused.
fn prune(tree: &[Token], text: &str, is_unused: &dyn Fn(&str) -> bool, edits: &mut Vec<Edit>) -> bool {
    let Some(last) = tree.last() else { return false };
    let Some(group) = last.group() else { return last.ident().is_some_and(is_unused) };
    let (items, mut inner) = (split_list(group), Vec::new());
    let is_kept: Vec<bool> = items.iter().map(|item| !prune(item, text, is_unused, &mut inner)).collect();
    let Some(last_kept) = is_kept.iter().rposition(|is_kept| *is_kept) else { return !items.is_empty() };
    let is_alone = is_kept.iter().filter(|is_kept| **is_kept).count() == 1 && items.len() > 1;
    if is_alone && !items[last_kept][0].is("self") && !text[last.range.clone()].contains('/') {
        edits.push((last.range.clone(), apply(text, range_of(items[last_kept]), inner)));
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

/// The items of the innermost module around an offset. `None` inside a macro's definition, since an import there would
/// not apply where the macro is called.
fn module_at(tokens: &[Token], at: usize) -> Option<&[Token]> {
    let (mut module, mut level) = (tokens, tokens);
    while let Some(position) = level.iter().position(|token| token.range.contains(&at))
        && let Some(inner) = level[position].group()
    {
        let before = &level[..position.saturating_sub(1)];
        if ends_with(before, &["macro_rules", "!"]) {
            return None;
        }
        module = if ends_with(before, &["mod"]) { inner } else { module };
        level = inner;
    }
    Some(module)
}

/// Whether a file is a list of items, and not a piece for `include!`.
pub fn takes_imports(text: &str) -> bool {
    let is_module = syn::parse_file(text).is_ok();
    proc_macro2::extra::invalidate_current_thread_spans();
    is_module
}

fn root_and_name(path: &str) -> (&str, &str) {
    (path.split("::").next().unwrap_or(path), path.rsplit("::").next().unwrap_or(path))
}

/// Whether a path can be imported into a file without a name conflict. `is_removed` names the imports that are removed.
pub fn is_free(tokens: &[Token], path: &str, is_removed: &dyn Fn(&str) -> bool) -> bool {
    let (root, name) = root_and_name(path);
    let is_other = |it: &Declaration<'_>| it.binds(name) && it.root() != root && (it.is_public || !is_removed(name));
    let keywords: &[&str] = if name == "t" { &[] } else { &["struct", "enum", "type", "trait", "fn"] };
    let mut is_defined = false;
    each_level(tokens, &mut |tokens| {
        is_defined |= tokens.windows(2).any(|pair| pair[1].is(name) && keywords.iter().any(|word| pair[0].is(word)));
    });
    !is_defined && !declarations(tokens).iter().any(is_other)
}

/// Whether the tokens define a macro of this name. An imported macro would conflict with it anywhere in the crate.
pub fn defines_macro(tokens: &[Token], name: &str) -> bool {
    let mut is_defined = false;
    each_level(tokens, &mut |tokens| {
        is_defined |= tokens.windows(3).any(|window| starts_with(window, &["macro_rules", "!", name]));
    });
    is_defined
}

/// Whether [`add`] can add an import for the code at an offset.
pub fn can_import_at(tokens: &[Token], at: usize) -> bool {
    module_at(tokens, at).is_some()
}

/// Imports each path, such as `phrasal::t`, in the module around its offset, unless that module already imports it.
///
/// `edits` are the file's other edits. If they remove a declaration, the new declarations are put in its place.
pub fn add(text: &str, tokens: &[Token], wanted: &[(usize, &str)], edits: &mut Vec<Edit>) {
    let mut modules: BTreeMap<usize, (&[Token], Vec<&str>)> = BTreeMap::new();
    for (module, path) in wanted.iter().filter_map(|(at, path)| Some((module_at(tokens, *at)?, *path))) {
        modules.entry(range_of(module).start).or_insert((module, Vec::new())).1.push(path);
    }
    for (module, mut paths) in modules.into_values() {
        let is_own =
            |declaration: &Declaration<'_>| module.iter().any(|token| token.range.end == declaration.range.end);
        let own: Vec<_> = declarations(module).into_iter().filter(is_own).collect();
        let has = |path: &str| {
            let (root, name) = root_and_name(path);
            own.iter().any(|known| known.root() == root && known.binds(name))
        };
        paths.retain(|path| !has(path));
        paths.sort_unstable_by_key(|path| (!path.starts_with("std::"), *path));
        paths.dedup();
        // Each crate's import is sorted in among the existing ones. If there are none, all form one block.
        let has_neighbours = own.iter().any(|declaration| !declaration.is_public);
        for paths in paths.chunk_by(|a, b| !has_neighbours || root_and_name(a).0 == root_and_name(b).0) {
            edits.push(insertion(text, module, &own, paths, edits));
        }
    }
}

impl Declaration<'_> {
    /// Whether this declaration comes after an import from `root`, in the order that most projects use.
    fn follows(&self, root: &str) -> bool {
        let rank = |root| match root {
            "std" | "core" | "alloc" => 0,
            "crate" | "self" | "super" => 2,
            _ => 1,
        };
        (rank(self.root()), self.root()) > (rank(root), root) || (root == "std" && self.root() == root)
    }
}

fn insertion(text: &str, module: &[Token], own: &[Declaration<'_>], paths: &[&str], edits: &[Edit]) -> Edit {
    let mut by_crate: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    paths
        .iter()
        .filter_map(|path| path.rsplit_once("::"))
        .for_each(|(root, name)| by_crate.entry(root).or_default().push(name));
    let declare = |(root, names): (&&str, &Vec<&str>)| match names.as_slice() {
        [name] => format!("use {root}::{name};"),
        names => format!("use {root}::{{{}}};", names.join(", ")),
    };
    let private = || own.iter().filter(|declaration| !declaration.is_public);
    let is_removed = |it: &&Declaration<'_>| {
        edits.iter().any(|(range, _)| range.start <= it.range.start && it.range.end <= range.end)
    };
    let root = root_and_name(paths[0]).0;
    let replaced = private().filter(|it| !matches!(it.root(), "crate" | "self" | "super" | "std")).find(is_removed);
    let next = replaced.filter(|_| root != "std").or(private().find(|it| it.follows(root)));
    let (at, after_last) = match (next, private().next_back()) {
        (Some(next), _) => (next.range.start, false),
        (None, Some(last)) => (last.range.end, true),
        (None, None) => (first_item(text, module), false),
    };
    let (indent, new_line) = (indent_at(text, at), line_break(text));
    let lines = by_crate.iter().map(declare);
    let line_end = text[at..].find(['\r', '\n']).map(|end| at + end);
    let line_start = at - text[..at].rsplit('\n').next().unwrap_or_default().len();
    let is_last_on_line = |end: &usize| text[at..*end].trim().is_empty() || text[at..*end].trim().starts_with("//");
    if let Some(end) = line_end.filter(|end| after_last && is_last_on_line(end)) {
        (end..end, lines.map(|line| format!("{new_line}{indent}{line}")).collect())
    } else if after_last {
        (at..at, lines.map(|line| format!(" {line}")).collect())
    } else if line_start + indent.len() == at {
        let gap = if next.is_none() { new_line } else { "" };
        (line_start..line_start, lines.map(|line| format!("{indent}{line}{new_line}")).collect::<String>() + gap)
    } else {
        (at..at, lines.map(|line| line + " ").collect())
    }
}

/// The offset of a module's first item, including the comments above that item. Inner attributes are skipped.
fn first_item(text: &str, mut module: &[Token]) -> usize {
    let mut earliest = 0;
    while let [hash, bang, attribute, rest @ ..] = module
        && hash.is("#")
        && bang.is("!")
    {
        (module, earliest) = (rest, attribute.range.end);
    }
    let start = range_of(module).start;
    let lines = text[earliest..start].split_inclusive('\n').rev().skip_while(|line| !line.ends_with('\n'));
    let comments: usize = lines.take_while(|line| line.trim_start().starts_with("//")).map(str::len).sum();
    // Comments at the very top of a file are about the file.
    if start - indent_at(text, start).len() == comments { start } else { start - comments }
}
