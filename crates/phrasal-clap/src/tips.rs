//! The suggestions under an error.

use clap::builder::Styles;
use clap::error::{ContextKind, ContextValue};
use phrasal::{Bidi, node, rich};

use crate::problem::Facts;
use crate::words::{self, WORDS, plain, styled, value};

pub(crate) fn of(facts: &Facts<'_>) -> Vec<String> {
    let mut tips = Vec::new();
    for kind in [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue] {
        let quoted = |name: &&str| format!("'{}'", styled(facts.styles.get_valid(), &Bidi::strip(name)));
        let similar: Vec<String> = facts.texts(kind).iter().map(quoted).collect();
        let names = node(similar.join(", "));
        tips.push(plain(match (kind, similar.len()) {
            (_, 0) => continue,
            (ContextKind::SuggestedSubcommand, 1) => rich!(WORDS, "a similar subcommand exists: {names}"),
            (ContextKind::SuggestedSubcommand, _) => rich!(WORDS, "some similar subcommands exist: {names}"),
            // clap suggests only one argument or value.
            (ContextKind::SuggestedArg, _) => rich!(WORDS, "a similar argument exists: {names}"),
            _ => rich!(WORDS, "a similar value exists: {names}"),
        }));
    }
    if let Some(ContextValue::StyledStrs(written)) = facts.error.get(ContextKind::Suggested) {
        let own = |tip| words::ansi(&words::help(tip));
        tips.extend(written.iter().map(|tip| known(&tip.to_string(), facts.styles).unwrap_or_else(|| own(tip))));
    }
    tips
}

/// clap keeps these tips only as finished text.
fn known(tip: &str, styles: &Styles) -> Option<String> {
    let (valid, invalid) = (styles.get_valid(), styles.get_invalid());
    let between = |start, end| tip.strip_prefix(start)?.strip_suffix(end);
    Some(plain(
        if let Some((given, fixed)) = between("to pass '", "'").and_then(|both| both.split_once("' as a value, use '"))
        {
            rich!(
                WORDS,
                "to pass '{given}' as a value, use '{fixed}'",
                given = value(invalid, given),
                fixed = value(valid, fixed)
            )
        } else if let Some(name) = between("subcommand '", "' exists; to use it, remove the '--' before it") {
            rich!(WORDS, "subcommand '{name}' exists; to use it, remove the '--' before it", name = value(valid, name))
        } else {
            rich!(WORDS, "'{name}' exists", name = value(valid, between("'", "' exists")?))
        },
    ))
}
