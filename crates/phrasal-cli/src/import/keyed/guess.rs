//! Guesses which library keyed catalogs were written for, and finds the texts that suggest that the guess is wrong.

use phrasal::syntax::{Node, parse};

use super::{Keyed, Texts, endings, vue};
use crate::import::Dialect;
use crate::import::gettext::placeholders::{Syntax, Token, tokens};

/// Guesses the library. Placeholders are checked first, since keys in any library may end like plural forms.
pub(super) fn dialect(keyed: &Keyed, source: &str) -> Dialect {
    let in_source =
        |test: fn(&str) -> bool| keyed.languages.get(source).into_iter().flat_map(Texts::values).any(|text| test(text));
    let has_plurals = |dialect| !endings::find(&keyed.languages, source, dialect).all.is_empty();
    let has_double_braces = in_source(|text| text.contains("$t(") || (text.contains("{{") && parse(text).is_err()));
    let has_percent = in_source(|text| text.contains("%{"));
    let is_vue =
        |text: &String| looks_like_pipes(text) || has_link(text) || (text.contains("{'") && parse(text).is_err());
    if keyed.is_rust_i18n {
        Dialect::RustI18n
    } else if has_double_braces && (has_plurals(Dialect::I18next) || !(has_percent || has_plurals(Dialect::I18nJs))) {
        Dialect::I18next
    } else if has_double_braces || has_percent {
        Dialect::I18nJs
    } else if in_source(has_choice) {
        Dialect::Icu
    } else if keyed.languages.values().flat_map(Texts::values).any(is_vue) {
        Dialect::VueI18n
    } else if in_source(|text| parse(text).is_ok_and(|message| !message.argument_names().is_empty())) {
        Dialect::Icu
    } else {
        [Dialect::I18next, Dialect::I18nJs].into_iter().find(|dialect| has_plurals(*dialect)).unwrap_or(Dialect::Icu)
    }
}

fn has_choice(text: &str) -> bool {
    let mut found = false;
    parse(text).unwrap_or_default().walk(|node| found |= matches!(node, Node::Plural(_) | Node::Select(_)));
    found
}

fn has_link(text: &str) -> bool {
    text.split('@').skip(1).any(|after| {
        vue::starts_link(after)
            && after
                .split_once(':')
                .is_some_and(|(_, key)| key.starts_with(|c: char| c.is_alphabetic() || matches!(c, '{' | '(')))
    })
}

/// Whether a text is one of vue-i18n's plurals, such as "no cars | one car | {count} cars".
fn looks_like_pipes(text: &str) -> bool {
    let last_words: Vec<&str> = text.split('|').filter_map(|form| form.split_whitespace().next_back()).collect();
    let is_inflected =
        matches!(last_words[..], [.., one, many] if many != one && many.starts_with(one.trim_end_matches('y')));
    last_words.len() > 1 && (is_inflected || text.contains("{count}") || text.contains("{n}"))
}

/// Says what in a converted message looks like another library's placeholder, and was kept as text.
pub(super) fn foreign_syntax(converted: &str, dialect: Dialect) -> Option<String> {
    let first = |text: &str, syntax, is_wanted: fn(&str) -> bool| {
        tokens(text, syntax).into_iter().find_map(|token| match token {
            Token::Placeholder { written, .. } if is_wanted(written) => Some(written.to_owned()),
            _ => None,
        })
    };
    // Browser extensions write `$NAME$`, and the first versions of i18next wrote `__name__`.
    let between = |text: &str, mark: &str| {
        let parts: Vec<&str> = text.split(mark).collect();
        let is_name = |part: &&&str| {
            part.starts_with(|c: char| c.is_ascii_alphabetic())
                && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        parts.get(1..parts.len() - 1)?.iter().find(is_name).map(|name| format!("{mark}{name}{mark}"))
    };
    let mut found = None;
    parse(converted).unwrap_or_default().walk(|node| {
        if let (None, Node::Text(text, _)) = (&found, node) {
            // In ICU and vue-i18n, a brace is text only if it was escaped on purpose.
            let escapes_braces = matches!(dialect, Dialect::Icu | Dialect::VueI18n);
            found = first(text, Syntax::Braces, |written| written != "{}")
                .filter(|_| !escapes_braces)
                .or_else(|| first(text, Syntax::Printf, |written| written.ends_with(['s', 'd', 'f', '@'])))
                .or_else(|| between(text, "$"))
                .or_else(|| between(text, "__"));
        }
    });
    found.map(|written| format!("`{written}` is kept as text, since {dialect} has no such placeholder; if that is right, pass `--from {dialect}`"))
}
