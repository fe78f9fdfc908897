//! The notes that clap adds to a help entry: its environment variable, default, aliases and possible values.
//!
//! clap has no way to change the words of these notes. So clap's notes are hidden, and translated notes are appended to
//! the entry's own text.

use clap::builder::{PossibleValue, StyledStr, Styles};
use clap::{Arg, Command};
use phrasal::{node, rich, t};
use unicode_width::UnicodeWidthStr;

use crate::words::{self, WORDS, ansi, joined, styled, value, values};

pub(crate) fn move_into_help(mut arg: Arg, styles: &Styles) -> Arg {
    let mut notes = Vec::from_iter(variable(&arg, styles).into_iter().chain(default(&arg, styles)));
    let short_aliases = arg.get_visible_short_aliases().into_iter().flatten().map(|short| format!("-{short}"));
    let long_aliases = arg.get_visible_aliases().into_iter().flatten().map(|long| format!("--{long}"));
    notes.extend(aliases(short_aliases.chain(long_aliases).collect(), styles));
    let mut possible = arg.get_possible_values();
    possible.retain(|value| !value.is_hide_set() && !arg.is_hide_possible_values_set());
    let described =
        possible.iter().any(|value| value.get_help().is_some()).then(|| described_values(&possible, styles));
    let listed = (!possible.is_empty()).then(|| {
        let values =
            node(list(values(styles.get_context_value(), possible.iter().map(PossibleValue::get_name)), styles));
        joined(styles.get_context(), rich!(WORDS, "[possible values: {values}]"))
    });
    if notes.is_empty() && listed.is_none() {
        return arg;
    }
    let notes: Option<Vec<String>> = notes.into_iter().map(without_line_breaks).collect();
    let listed = listed.map_or(Some(None), |listed| without_line_breaks(listed).map(Some));
    let (Some(notes), Some(listed)) = (notes, listed) else { return arg };

    let (short, long) = (arg.get_help().or(arg.get_long_help()), arg.get_long_help().or(arg.get_help()));
    let short = join(short.map(ansi).into_iter().chain(notes.clone()).chain(listed.clone()), " ");
    let notes = join(notes.into_iter().chain(listed.filter(|_| described.is_none())), "\n");
    let long = join(long.map(ansi).into_iter().chain(described).chain([notes]), "\n\n");
    let long_aliases: Vec<String> = arg.get_all_aliases().into_iter().flatten().map(str::to_owned).collect();
    let short_aliases = arg.get_all_short_aliases().unwrap_or_default();
    arg = arg.alias(None).aliases(long_aliases).short_alias(None).short_aliases(short_aliases);
    if arg.get_action().takes_values() {
        arg = arg.hide_default_value(true).hide_possible_values(true);
    }
    arg.hide_env(true).help(short).long_help(long)
}

/// Moves a subcommand's aliases into its `about`, which the parent's help lists. The subcommand's own help must not
/// show the aliases, so the original `about` is appended to `before_help`. If the result is true, the subcommand's
/// template must leave `about` out.
pub(crate) fn move_into_about(mut command: Command, styles: &Styles) -> (Command, bool) {
    let short = command.get_visible_short_flag_aliases().map(|short| format!("-{short}"));
    let long = command.get_visible_long_flag_aliases().map(|long| format!("--{long}"));
    let Some(note) =
        aliases(short.chain(long).chain(command.get_visible_aliases().map(str::to_owned)).collect(), styles)
            .and_then(without_line_breaks)
    else {
        return (command, false);
    };
    let top = |parts: [Option<&StyledStr>; 2]| {
        Some(join(parts.into_iter().flatten().map(ansi), "\n\n")).filter(|text| !text.is_empty())
    };
    let (about, long_about, before) = (command.get_about(), command.get_long_about(), command.get_before_help());
    let (short_top, long_top) =
        (top([before, about]), top([command.get_before_long_help().or(before), long_about.or(about)]));
    let listed = join(about.or(long_about).map(ansi).into_iter().chain([note]), " ");
    let names: Vec<String> = command.get_all_aliases().map(str::to_owned).collect();
    let longs: Vec<String> = command.get_all_long_flag_aliases().map(str::to_owned).collect();
    let shorts: Vec<char> = command.get_all_short_flag_aliases().collect();
    command = command.alias(None).aliases(names).long_flag_alias(None).long_flag_aliases(longs);
    command = command.short_flag_alias(None).short_flag_aliases(shorts).about(listed);
    command = short_top.into_iter().fold(command, Command::before_help);
    (long_top.into_iter().fold(command, Command::before_long_help), true)
}

/// In help, clap replaces `{n}` with a line break. An escape sequence without effect ("not hidden") prevents that.
///
/// Without the `color` feature the sequence would be printed. Then the result is `None`, and clap writes the note.
fn without_line_breaks(note: String) -> Option<String> {
    (cfg!(feature = "color") || !note.contains("{n}")).then(|| note.replace("{n}", "{\u{1b}[28mn}"))
}

fn join(pieces: impl Iterator<Item = String>, separator: &str) -> String {
    pieces.filter(|piece| !piece.is_empty()).collect::<Vec<_>>().join(separator)
}

fn list(items: Vec<String>, styles: &Styles) -> String {
    items.join(&styled(styles.get_context(), ", "))
}

fn variable(arg: &Arg, styles: &Styles) -> Option<String> {
    let name = arg.get_env().filter(|_| !arg.is_hide_env_set())?;
    let mut text = name.to_string_lossy().into_owned();
    if !arg.is_hide_env_values_set() {
        text = format!("{text}={}", std::env::var_os(name).unwrap_or_default().to_string_lossy());
    }
    Some(joined(
        styles.get_context(),
        rich!(WORDS, "[env: {variable}]", variable = value(styles.get_context_value(), &text)),
    ))
}

fn default(arg: &Arg, styles: &Styles) -> Option<String> {
    let defaults: Vec<_> = arg.get_default_values().iter().map(|value| value.to_string_lossy()).collect();
    if defaults.is_empty() || !arg.get_action().takes_values() || arg.is_hide_default_value_set() {
        return None;
    }
    let values = node(values(styles.get_context_value(), defaults.iter().map(AsRef::as_ref)).join(" "));
    Some(joined(styles.get_context(), rich!(WORDS, "[default: {values}]")))
}

fn aliases(names: Vec<String>, styles: &Styles) -> Option<String> {
    let all = node(list(names.iter().map(|name| styled(styles.get_context_value(), name)).collect(), styles));
    let parts = match names.len() {
        0 => return None,
        1 => rich!(WORDS, "[alias: {name}]", name = all),
        _ => rich!(WORDS, "[aliases: {names}]", names = all),
    };
    Some(joined(styles.get_context(), parts))
}

fn described_values(possible: &[PossibleValue], styles: &Styles) -> String {
    let widest = possible.iter().map(|value| value.get_name().width()).max().unwrap_or(0);
    let mut text = t!(WORDS, "Possible values:").into_owned();
    for value in possible {
        text.extend(["\n- ", &styled(styles.get_literal(), value.get_name())]);
        if let Some(help) = value.get_help() {
            let help = ansi(&words::help(help)).replace('\n', "\n  ");
            text.extend([": ", &" ".repeat(widest - value.get_name().width()), &help]);
        }
    }
    text
}
