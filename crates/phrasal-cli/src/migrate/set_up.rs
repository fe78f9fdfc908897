//! Finds where an application sets the old library up, chooses or reads the language, and defines its wrappers.

use std::ops::Range;

use super::profile::{Role, SetUp};
use super::sites::Finder;
use super::{File, Library, Task};
use crate::edit::imports::declarations;
use crate::source::callee::{expression_start, is_after_dot};
use crate::source::tokens::{Token, contains, each_level, ends_with, range_of, starts_with};

/// The variables that gettext reads the language from.
const LANGUAGE_VARIABLES: [&str; 4] = ["LANGUAGE", "LANG", "LC_ALL", "LC_MESSAGES"];

/// A piece of set-up, at a place in its file.
pub struct Found {
    pub role: Role,
    pub at: usize,
    pub name: String,
}

fn fits((_, spelling, words): &SetUp, file: &File, tokens: &[Token], at: usize) -> bool {
    let (before, after) = (&tokens[..at], &tokens[at + 1..]);
    let name = spelling.trim_matches(['!', '.']);
    let is_called = after.first().is_some_and(|next| next.group().is_some());
    let has_form = match (spelling.ends_with('!'), spelling.starts_with('.')) {
        (true, _) => starts_with(after, &["!"]) && !starts_with(after, &["!", "="]),
        (_, true) => is_after_dot(before) && !is_called && !starts_with(after, &[".", "set"]),
        _ => is_called && !ends_with(before, &["fn"]),
    };
    if file.imports.original(tokens[at].ident().unwrap_or_default()) != name || !has_form {
        return false;
    }
    let prefix = &tokens[expression_start(tokens, at)..at];
    let text: String = file.text[range_of(prefix)].to_lowercase().split_whitespace().collect();
    let is_telling = |text: &str| words.iter().any(|word| text.contains(word));
    words.is_empty() || is_telling(&text) || (prefix.is_empty() && file.imports.roots(name).any(is_telling))
}

pub fn set_up_in(file: &File) -> Vec<Found> {
    let declarations: Vec<Range<usize>> = declarations(&file.tokens).into_iter().map(|it| it.range).collect();
    let mut found = Vec::new();
    each_level(&file.tokens, &mut |tokens| {
        for (at, token) in tokens.iter().enumerate() {
            let Some(name) = token.ident() else { continue };
            let variable = || tokens.get(at + 1)?.group()?.first()?.text();
            let sets_variable = file.profile.library == Library::Gettext
                && name == "set_var"
                && variable().is_some_and(|variable| LANGUAGE_VARIABLES.contains(&variable));
            let known = file.profile.set_up.iter().find(|set_up| fits(set_up, file, tokens, at));
            let role = known.map(|(role, ..)| *role).or(sets_variable.then_some(Role::Chooses));
            if let Some(role) = role.filter(|_| !declarations.iter().any(|range| range.contains(&token.range.start))) {
                let start = if name == "new" || name == "set" { expression_start(tokens, at) } else { at };
                let name = file.text[range_of(&tokens[start..=at])].split_whitespace().collect();
                found.push(Found { role, at: token.range.start, name });
            }
        }
    });
    found
}

/// The tasks for definitions of wrappers, and for settings of the old library with which text is lost.
pub fn old_definitions(file: &File, finder: &Finder<'_>) -> Vec<Task> {
    let mut tasks = Vec::new();
    each_level(&file.tokens, &mut |tokens| {
        for (at, token) in tokens.iter().enumerate() {
            let (Some(name), before) = (token.ident(), &tokens[..at]) else { continue };
            let options = tokens.get(at + 2).and_then(Token::group).filter(|_| name == "i18n");
            if options.is_some_and(|options| contains(options, &|option| option.is("minify_key"))) {
                tasks.push(file.task(token.range.start, "with `minify_key`, the catalogs have no text for long keys"));
            }
            if (ends_with(before, &["fn"]) || ends_with(before, &["macro_rules", "!"]))
                && finder.defines_lookup(tokens, at)
            {
                tasks.push(file.task(token.range.start, format!("remove `{name}` once nothing calls it")));
            }
        }
    });
    tasks
}
