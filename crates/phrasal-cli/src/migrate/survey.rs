//! What else the source shows: the old loader, keys that are kept as data, and wrappers that we do not know.

use std::collections::{BTreeMap, BTreeSet};

use super::call::literal;
use super::sites::{Finder, Source};
use super::{File, Library, uses};
use crate::source::tokens::{Token, each_level, ends_with, range_of, split_list};

/// The names that set the old library up or switch its language.
const LOADER_NAMES: [(Library, &[&str]); 3] = [
    (
        Library::Fluent,
        &[
            "fluent_language_loader",
            "static_loader",
            "FluentBundle",
            "ArcLoader",
            "requested_languages",
            "set_use_isolating",
            "load_languages",
        ],
    ),
    (
        Library::Gettext,
        &["bindtextdomain", "textdomain", "TextDomain", "tr_init", "gettext_language_loader", "set_translator"],
    ),
    (Library::RustI18n, &["i18n", "set_locale", "available_locales", "extend"]),
];

/// Where a file sets the old library up, or defines a wrapper, with what to do about it.
pub fn old_code(file: &File, finder: &Finder<'_>) -> Vec<(usize, String)> {
    let names = LOADER_NAMES.iter().find(|(library, _)| *library == finder.library).map_or(&[][..], |(_, names)| names);
    let declarations = uses::declarations(&file.tokens);
    let mut found = Vec::new();
    each_level(&file.tokens, &mut |tokens| {
        for (at, (name, token)) in
            tokens.iter().enumerate().filter_map(|(at, token)| Some((at, (token.ident()?, token))))
        {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            let is_macro = after.first().is_some_and(|next| next.is("!"));
            let is_called = is_macro
                || after.first().is_some_and(|next| next.group().is_some())
                || after.get(2).is_some_and(|next| next.is("new"));
            // These two are common words.
            let is_loader = names.contains(&name) && is_called && (is_macro || !matches!(name, "i18n" | "extend"));
            if ends_with(before, &["fn"]) || ends_with(before, &["macro_rules", "!"]) {
                let advice = || (token.range.start, format!("remove `{name}` once nothing calls it"));
                found.extend(finder.defines_lookup(tokens, at).then(advice));
            } else if is_loader
                && !declarations.iter().any(|declaration| declaration.range.contains(&token.range.start))
            {
                let is_minified = after
                    .get(1)
                    .and_then(Token::group)
                    .is_some_and(|options| options.iter().any(|option| option.is("minify_key")));
                let warning =
                    if is_minified { "; with `minify_key`, the catalogs have no text for long keys" } else { "" };
                found.push((token.range.start, format!("`{name}` is part of the old loader{warning}")));
            }
        }
    });
    found
}

/// The strings that are not the id of a call, and so may be keys that the program computes with.
#[derive(Default)]
pub struct Mentions {
    strings: BTreeSet<String>,
    /// The text before and after the placeholder of a format string such as "{name}-usage".
    patterns: BTreeSet<(String, String)>,
}

impl Mentions {
    pub fn add(&mut self, file: &File, source: &Source) {
        each_level(&file.tokens, &mut |tokens| {
            for (text, token) in tokens.iter().filter_map(|token| Some((token.text()?, token))) {
                let is_id = |site: &super::sites::Site| matches!(&site.kind, super::sites::SiteKind::Call(call) if call.id_start == token.range.start);
                let ends = text.split_once('{').zip(text.rsplit_once('}')).map(|((start, _), (_, end))| (start, end));
                match ends.filter(|(start, end)| start.len() + end.len() > 3 && !text.contains(' ')) {
                    Some((start, end)) => _ = self.patterns.insert((start.to_owned(), end.to_owned())),
                    None if !source.sites.iter().any(is_id) => _ = self.strings.insert(text.to_owned()),
                    None => {}
                }
            }
        });
    }

    pub fn has(&self, key: &str) -> bool {
        self.strings.contains(key)
            || self.patterns.iter().any(|(start, end)| key.starts_with(start) && key.ends_with(end))
    }
}

/// Calls of the application's own functions and macros that are given a key, by the `--call` that describes them.
#[derive(Default)]
pub struct UnknownWrappers {
    /// The position of each call's file, and where the call is in it.
    with_key: BTreeMap<String, Vec<(usize, usize)>>,
    /// How many calls of each name have a string, but no key.
    without_key: BTreeMap<String, usize>,
}

impl UnknownWrappers {
    /// Those whose strings are mostly keys. Any function may be given a word that happens to be one.
    pub fn likely(&self) -> impl Iterator<Item = (&String, &Vec<(usize, usize)>)> {
        self.with_key.iter().filter(|(example, calls)| {
            let name = example.split(['!', '(']).next().unwrap_or_default();
            calls.len() >= self.without_key.get(name).copied().unwrap_or(0)
        })
    }

    pub fn add(&mut self, position: usize, file: &File, finder: &Finder<'_>) {
        each_level(&file.tokens, &mut |tokens| {
            for (at, arguments) in
                tokens.iter().enumerate().filter_map(|(at, token)| Some((at, split_list(token.group()?))))
            {
                let is_macro = ends_with(&tokens[..at], &["!"]);
                let Some((name, before)) = tokens[..at - usize::from(is_macro)].split_last() else { continue };
                let returns_text = |name: &str| matches!(finder.definitions.functions.get(name), Some(Some(_)));
                let is_own = |name: &&str| {
                    if is_macro {
                        finder.definitions.has_macro(name)
                    } else {
                        returns_text(name) && !ends_with(before, &["."])
                    }
                };
                let Some(called) = name.ident().filter(is_own).filter(|name| !finder.is_lookup(name, is_macro)) else {
                    continue;
                };
                let Some(id) = arguments.iter().position(|argument| literal(argument).is_some_and(finder.is_key))
                else {
                    *self.without_key.entry(called.to_owned()).or_default() +=
                        usize::from(arguments.iter().any(|argument| literal(argument).is_some()));
                    continue;
                };
                let describe = |argument: &&[Token]| match &file.text[range_of(argument)].to_lowercase() {
                    text if text.contains("lang") || text.contains("locale") => "locale",
                    text if text == "f" => "f",
                    _ => "_",
                };
                let mut parameters: Vec<&str> = arguments[..id].iter().map(describe).chain(["\"id\""]).collect();
                parameters.extend(if is_macro { Some("...") } else { (arguments.len() > id + 1).then_some("args") });
                let example = format!("{called}{}({})", if is_macro { "!" } else { "" }, parameters.join(", "));
                self.with_key.entry(example).or_default().push((position, name.range.start));
            }
        });
    }
}
