//! Keeps the sections of the help in clap's order, without changing the order of the arguments.
//!
//! clap lists "Arguments" and "Options" first, and then other headings in the order of their first arguments. Once
//! translated, those two are ordinary headings, so a command with `--force` before `<FILE>` would list options first.
//! Moving `<FILE>` to the front would change parsing, since clap fills in defaults and environment variables in the
//! order of the arguments.
//!
//! Such a command gets two *anchors* before its other arguments. An anchor is a hidden argument that only has a
//! heading. No command line can name it, and it has no default, so it is never matched.

use clap::{Arg, ArgAction, Command, value_parser};

/// Each is used as an id and as a long name. clap ends a long name at "=", so it never matches or suggests these.
const ANCHORS: [&str; 2] = ["=", "=="];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Section {
    Arguments,
    Options,
    /// Under a heading that the application has set.
    Own,
}

impl Section {
    pub(crate) fn of(arg: &Arg) -> Self {
        match ANCHORS.iter().position(|id| arg.get_id() == id) {
            Some(0) => Self::Arguments,
            Some(_) => Self::Options,
            None if arg.get_help_heading().is_some() => Self::Own,
            None if arg.is_positional() => Self::Arguments,
            None => Self::Options,
        }
    }
}

/// Builds one command as parsing does, with anchors if it needs them. Its subcommands are not built.
pub(crate) fn build_in_order(command: Command) -> Command {
    // Deferred, global and built-in arguments are known only after building.
    let plain = built(command.clone());
    if is_in_order(&plain) || plain.get_arguments().any(is_anchor) || is_built(&command) {
        return plain;
    }
    let ids: Vec<_> = command.get_arguments().map(|arg| arg.get_id().clone()).collect();
    // Adding an argument that already has a long name would shift the display order of deferred arguments.
    let command =
        ANCHORS.into_iter().fold(command, |command, id| command.arg(anchor(id)).mut_arg(id, |arg| arg.long(id)));
    let command = ids.iter().fold(command, |command, id| command.mut_arg(id, |arg| arg));
    // `infer_long_args` would still see a long name. A short name that is added after building is never looked up.
    built(command).mut_args(|arg| match ANCHORS.into_iter().find(|id| arg.get_id() == id) {
        Some(id) => anchor(id).short('=').num_args(1).value_parser(value_parser!(String)),
        None => arg,
    })
}

/// `Command::build` is not used, since it also adds subcommands to `help`, which changes what `help` accepts.
fn built(mut command: Command) -> Command {
    command.render_usage();
    command
}

/// Whether the command is already built. Such a command finds its arguments by position, so no anchor can be put before
/// them. It is recognised by the fact that it does not build a newly added argument.
fn is_built(command: &Command) -> bool {
    let [id, _] = ANCHORS;
    let copy = built(command.clone().arg(Arg::new(id).long(id).help("").hide(true)));
    copy.get_arguments().any(|arg| is_anchor(arg) && arg.get_num_args().is_none())
}

fn is_in_order(command: &Command) -> bool {
    let first_of = |section| command.get_arguments().position(|arg| Section::of(arg) == section);
    [Section::Arguments, Section::Options, Section::Own].into_iter().filter_map(first_of).is_sorted()
}

fn anchor(id: &'static str) -> Arg {
    // `help_expected` demands help of every argument.
    Arg::new(id).action(ArgAction::Set).hide(true).help("")
}

fn is_anchor(arg: &Arg) -> bool {
    ANCHORS.iter().any(|id| arg.get_id() == id)
}
