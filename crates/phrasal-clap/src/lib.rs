//! [Phrasal](https://docs.rs/phrasal) for clap: help, usage and parse errors in the current translator's language.
//!
//! ```
//! /// Greets people
//! #[derive(Debug, clap::Parser)]
//! struct Cli {
//!     /// The language to use
//!     #[arg(long)]
//!     lang: Option<String>,
//! }
//!
//! let i18n = phrasal::I18n::builder().json("de", r#"{"Greets people": "Grüßt Leute"}"#).build()?;
//! let args = ["greet", "--help", "--lang", "de"];
//! phrasal_clap::translator(&i18n, &["--lang"], args).set_default();
//!
//! let help = phrasal_clap::try_parse_from::<Cli>(args).unwrap_err().to_string();
//! assert!(help.starts_with("Grüßt Leute\n\nAufruf: greet [OPTIONEN]"));
//! # Ok::<(), phrasal::Error>(())
//! ```
//!
//! The command's own text comes from the application's catalogs, and `phrasal extract` finds it with the setting
//! `clap = true`. clap's words come from [`catalogs`].
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]

mod building;
mod error;
mod help;
mod language;
mod notes;
mod problem;
mod sections;
mod tips;
mod words;

use std::ffi::OsString;
use std::path::Path;

use clap::{ArgMatches, Command, Parser};
pub use error::{Error, Translated, translate_error};
pub use help::translate;
pub use language::translator;
pub use words::catalogs;

/// Like [`Parser::parse`]. For `--help` or invalid arguments, it prints the help or the error and exits.
pub fn parse<P: Parser>() -> P {
    try_parse_from(std::env::args_os()).unwrap_or_else(|error| error.exit())
}

/// Like [`Parser::try_parse_from`].
///
/// # Errors
/// Fails if the arguments are not valid, or if they ask for the help or the version.
pub fn try_parse_from<P: Parser>(args: impl IntoIterator<Item = impl Into<OsString>>) -> Result<P, Error> {
    let (mut matches, mut command) = run(P::command(), args)?;
    P::from_arg_matches_mut(&mut matches).map_err(|error| translate_error(error.format(&mut command), &command))
}

/// Like [`Command::get_matches`]. For `--help` or invalid arguments, it prints the help or the error and exits.
pub fn get_matches(command: Command) -> ArgMatches {
    try_get_matches_from(command, std::env::args_os()).unwrap_or_else(|error| error.exit())
}

/// Like [`Command::try_get_matches_from`].
///
/// # Errors
/// Fails if the arguments are not valid, or if they ask for the help or the version.
pub fn try_get_matches_from(
    command: Command,
    args: impl IntoIterator<Item = impl Into<OsString>>,
) -> Result<ArgMatches, Error> {
    run(command, args).map(|(matches, _)| matches)
}

fn run(
    mut command: Command,
    args: impl IntoIterator<Item = impl Into<OsString>>,
) -> Result<(ArgMatches, Command), Error> {
    let args: Vec<OsString> = args.into_iter().map(Into::into).collect();
    // clap would set the program's name while parsing, but `translate` writes the usage before that.
    let is_named = command.get_bin_name().is_some() || command.is_multicall_set() || command.is_no_binary_name_set();
    if let Some(name) = args.first().filter(|_| !is_named).and_then(|path| Path::new(path).file_name()?.to_str()) {
        command.set_bin_name(name);
    }
    let mut command = translate(command);
    match command.try_get_matches_from_mut(args) {
        Ok(matches) => Ok((matches, command)),
        Err(error) => Err(translate_error(error, &command)),
    }
}
