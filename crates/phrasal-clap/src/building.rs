//! Builds a command and its subcommands to the state that clap's parser would give them.

use clap::{Arg, Command};
use phrasal::t;

use crate::sections;
use crate::words::{self, WORDS};

/// Value names are translated here already, because clap copies a parent's required arguments into a subcommand's usage
/// when it names the subcommand.
pub(crate) fn build(command: Command) -> Command {
    let mut command = build_tree(command);
    if command.is_multicall_set() || (command.is_no_binary_name_set() && command.get_bin_name().is_none()) {
        let own_name = (!command.is_multicall_set()).then(|| command.get_name());
        let parent = command.get_display_name().or(own_name).unwrap_or_default().to_owned();
        return command.mut_subcommands(|subcommand| name_without_program(subcommand, &parent));
    }
    // Everything is built, so this only names the subcommands.
    command.build();
    command
}

fn build_tree(command: Command) -> Command {
    let is_help = command.get_name() == "help";
    sections::build_in_order(command).mut_args(|arg| value_names(arg, is_help)).mut_subcommands(build_tree)
}

fn value_names(arg: Arg, is_of_help: bool) -> Arg {
    let Some(names) = arg.get_value_names().filter(|_| arg.get_action().takes_values()) else { return arg };
    let translated = |name: &clap::builder::Str| match name.as_str() {
        "COMMAND" if is_of_help && arg.get_id() == "subcommand" => t!(WORDS, context: "value name", "COMMAND").into(),
        name => words::own(Some("value name"), name),
    };
    let names: Vec<String> = names.iter().map(translated).collect();
    arg.value_names(names)
}

/// Names a subcommand that starts the command line. `Command::build` would put its parent's name before it.
fn name_without_program(mut command: Command, parent_display_name: &str) -> Command {
    let name = command.get_name().to_owned();
    if command.get_display_name().is_none() && !parent_display_name.is_empty() {
        command = command.display_name(format!("{parent_display_name}-{name}"));
    }
    command.set_bin_name(&name);
    command.build();
    let long = command.get_long_flag().map(|long| format!("|--{long}"));
    let flags: String = long.into_iter().chain(command.get_short_flag().map(|short| format!("|-{short}"))).collect();
    // This name is only for the subcommand's own usage. The parser sets the name again.
    if flags.is_empty() { command } else { command.bin_name(format!("{{{name}{flags}}}")) }
}
