//! A Fluent loader holds a language, so a call that drops its loader may lose its language.

use super::sites::{CodeWithCalls, Site, SiteKind};
use crate::source::items::is_constant_name;
use crate::source::tokens::{Token, contains, range_of};

/// Whether an expression such as `&*LOADER` or `crate::loader()` gives the program's one loader.
pub fn is_global(loader: &[Token]) -> bool {
    let mut parts = loader.split(|token| token.is("."));
    let is_start = match parts.next().unwrap_or_default() {
        [.., name] if name.ident().is_some_and(is_constant_name) => true,
        [.., _, arguments] => arguments.group().is_some_and(<[Token]>::is_empty),
        _ => false,
    };
    is_start && !selects(loader)
}

fn selects(loader: &[Token]) -> bool {
    contains(loader, &|token| token.ident().is_some_and(|name| name.starts_with("select_languages")))
}

/// The note for a call whose loader is not global. Only the first such call of a file gets a note. The error says why
/// the call cannot be rewritten.
pub fn note(source: &CodeWithCalls, site: &Site, loader: &[Token]) -> Result<Option<String>, String> {
    fn name(loader: &[Token]) -> Option<&str> {
        loader.iter().rev().find_map(Token::ident)
    }
    let mut all = source.sites.iter().filter_map(|site| match &site.kind {
        SiteKind::Call(call) => Some((site, call.local_loader.as_deref().filter(|loader| !selects(loader))?)),
        _ => None,
    });
    let written = &source.text[range_of(loader)];
    if selects(loader) || all.clone().any(|(_, other)| name(other) != name(loader)) {
        return Err(format!(
            "its loader `{written}` may have a language of its own; keep a `Translator` for that language, and write \
             `t!(translator, …)`"
        ));
    }
    Ok(all.next().filter(|(first, _)| first.range == site.range).map(|_| {
        format!(
            "this file's calls took their language from `{written}`, and now use the current translator; if there is \
             a loader for each user, pass a `Translator` as in `t!(translator, …)`"
        )
    }))
}
