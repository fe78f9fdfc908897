//! Translates a command's help.

use clap::builder::{StyledStr, Styles};
use clap::{Arg, Command};
use phrasal::t;
use unicode_width::UnicodeWidthStr;

use crate::building::build;
use crate::notes;
use crate::sections::Section;
use crate::words::{self, WORDS, ansi, styled};

/// Translates the help of a command and of all its subcommands, with the current translator.
///
/// This builds the command, so add every argument first. To translate errors too, use
/// [`get_matches`](crate::get_matches) instead, or pass an error to [`translate_error`](crate::translate_error).
///
/// ```
/// let de = phrasal::I18n::builder().json("de", r#"{"Greets people": "Grüßt Leute"}"#).build()?.translator("de");
/// let mut command = de.scope(|| phrasal_clap::translate(clap::Command::new("greet").about("Greets people")));
/// assert_eq!(command.render_help().to_string(), "Grüßt Leute\n\nAufruf: greet\n\nOptionen:\n  -h, --help  Hilfe anzeigen\n");
/// # Ok::<(), phrasal::Error>(())
/// ```
#[must_use]
pub fn translate(command: Command) -> Command {
    translate_built(build(command), None)
}

/// `parent` has the styles of the command that lists this one.
fn translate_built(mut command: Command, parent: Option<&Styles>) -> Command {
    let (styles, has_template) = (command.get_styles().clone(), has_own_template(&command));
    command = command.mut_args(|arg| notes::move_into_help(argument(arg), &styles));
    command = command.mut_subcommands(|subcommand| translate_built(subcommand, Some(&styles)));

    type Accessors = (fn(&Command) -> Option<&StyledStr>, fn(Command, StyledStr) -> Command);
    let texts: [Accessors; 7] = [
        (Command::get_about, Command::about),
        (Command::get_long_about, Command::long_about),
        (Command::get_before_help, Command::before_help),
        (Command::get_before_long_help, Command::before_long_help),
        (Command::get_after_help, Command::after_help),
        (Command::get_after_long_help, Command::after_long_help),
        (Command::get_overridden_usage, Command::override_usage),
    ];
    for (get, set) in texts {
        command = get(&command).map(words::help).into_iter().fold(command, set);
    }
    if command.has_subcommands() || command.is_allow_external_subcommands_set() {
        let heading = command.get_subcommand_help_heading().map(|heading| words::own(Some("heading"), heading));
        let heading = heading.unwrap_or_else(|| t!(WORDS, context: "heading", "Commands").into());
        let name = command.get_subcommand_value_name().map(|name| words::own(Some("value name"), name));
        let name = name.unwrap_or_else(|| t!(WORDS, context: "value name", "COMMAND").into());
        command = command.subcommand_help_heading(heading).subcommand_value_name(name);
    }
    let label = t!(WORDS, "Usage:").replace(['{', '}'], "");
    command = usage(command, if has_template { ENGLISH_LABEL } else { &label });
    if has_template {
        return command;
    }
    let (command, has_moved_about) = match parent {
        Some(parent) => notes::move_into_about(command, parent),
        None => (command, false),
    };
    let about = if has_moved_about { "" } else { "{about-with-newline}\n" };
    let has_entries = command.get_arguments().any(|arg| !arg.is_hide_set())
        || command.get_subcommands().any(|own| !own.is_hide_set());
    let (label, entries) = (styled(styles.get_usage(), &label), if has_entries { "\n\n{all-args}" } else { "" });
    command.help_template(format!("{{before-help}}{about}{label} {{usage}}{entries}{{after-help}}"))
}

pub(crate) const ENGLISH_LABEL: &str = "Usage:";

/// clap has no getter for the template, so this compares the help with and without it.
fn has_own_template(command: &Command) -> bool {
    let mut copy = command.clone();
    copy.render_help() != copy.help_template(None).render_help()
}

fn argument(mut arg: Arg) -> Arg {
    arg = arg.get_help().map(words::help).into_iter().fold(arg, Arg::help);
    arg = arg.get_long_help().map(words::help).into_iter().fold(arg, Arg::long_help);
    let heading = match Section::of(&arg) {
        Section::Arguments => t!(WORDS, context: "heading", "Arguments").into(),
        Section::Options => t!(WORDS, context: "heading", "Options").into(),
        Section::Own => words::own(Some("heading"), arg.get_help_heading().unwrap_or_default()),
    };
    // Under a heading, clap would sort positional arguments by name, so their order is set explicitly.
    let order = arg.get_index().filter(|_| arg.get_help_heading().is_none());
    order.into_iter().fold(arg, Arg::display_order).help_heading(heading)
}

/// Translates `[OPTIONS]`, and indents later lines to match the first, which follows `label`.
fn usage(mut command: Command, label: &str) -> Command {
    let rendered = ansi(&command.render_usage());
    let Some((_, english)) = rendered.split_once(' ') else { return command };
    let indent = |label: &str| format!("\n {}", " ".repeat(label.width()));
    let options = format!("[{}]", t!(WORDS, context: "value name", "OPTIONS"));
    let translated = english.replace("[OPTIONS]", &options).replace(&indent(ENGLISH_LABEL), &indent(label));
    if translated == english { command } else { command.override_usage(translated) }
}
