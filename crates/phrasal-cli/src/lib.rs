//! The logic of the `phrasal` command, as a library so that tests and benchmarks can call it.
//!
//! The command is the stable interface; these modules are not.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "the modules are public only for tests")]

pub mod base;
pub mod catalog;
pub mod check;
mod commands;
mod edit;
pub mod import;
pub mod merge;
pub mod migrate;
mod project;
mod rename;
pub mod scan;
pub mod settings;
pub mod source;
pub mod translate;
mod wrap;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use phrasal::syntax::Printable;

pub use crate::commands::Outcome;

/// Runtime i18n where the English sentence is the key.
///
/// Settings come from flags, else from [package.metadata.phrasal] or [workspace.metadata.phrasal] in Cargo.toml.
/// Exit status: 0 fine, 1 findings, 2 could not run.
#[derive(Parser)]
#[command(name = "phrasal", version)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Set a crate up for translation
    Init(commands::init::Options),
    /// Bring the catalogs up to date with the sentences in the code
    Extract(commands::extract::Options),
    /// Find missing and broken translations
    Check(commands::check::Options),
    /// Show how much of each language is translated
    Status(commands::status::Options),
    /// Fill missing translations by machine, marked as unreviewed
    Translate(commands::translate::Options),
    /// Mark machine translations as reviewed
    Approve(commands::approve::Options),
    /// Carry a sentence's translations over to its new wording
    Rename(commands::rename::Options),
    /// Merge catalogs by entry: as git's merge driver, or after a merge has stopped
    Merge(commands::merge::Options),
    /// Convert catalogs between JSON and PO
    Convert(commands::convert::Options),
    /// Turn the catalogs of Fluent, gettext, rust-i18n, i18next and others into sentence-keyed ones
    Import(commands::import::Options),
    /// Move an application from Fluent, gettext or rust-i18n: its catalogs, calls and Cargo.toml
    Migrate(commands::migrate::Options),
    /// Find hard-coded text, and wrap it in t!
    Wrap(commands::wrap::Options),
    /// Show a sentence in a language
    Format(commands::format::Options),
    /// Print a script that completes this command in a shell
    Completions(commands::completions::Options),
}

impl Cli {
    /// Runs the command, writing its results to `out`.
    ///
    /// # Errors
    /// Whatever kept it from running.
    pub fn run(self, out: &mut dyn Write) -> anyhow::Result<Outcome> {
        match self.command {
            Command::Init(options) => options.run(out),
            Command::Extract(options) => options.run(out),
            Command::Check(options) => options.run(out),
            Command::Status(options) => options.run(out),
            Command::Translate(options) => options.run(out),
            Command::Approve(options) => options.run(out),
            Command::Rename(options) => options.run(out),
            Command::Merge(options) => options.run(out),
            Command::Convert(options) => options.run(out),
            Command::Import(options) => options.run(out),
            Command::Migrate(options) => options.run(out),
            Command::Wrap(options) => options.run(out),
            Command::Format(options) => options.run(out),
            Command::Completions(options) => options.run(Self::command(), out),
        }
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let mut out = io::BufWriter::new(io::stdout().lock());
    let result = Cli::parse().run(&mut out);
    let flushed = out.flush();
    match result.and_then(|outcome| Ok(flushed.map(|()| outcome)?)) {
        Ok(Outcome::Fine) => ExitCode::SUCCESS,
        Ok(Outcome::Findings) => ExitCode::from(1),
        Err(error) => {
            let reader_left =
                error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
            if !reader_left {
                _ = writeln!(io::stderr(), "error: {}", Printable(&with_causes(&error)).lines());
            }
            ExitCode::from(2)
        }
    }
}

/// An error and its causes, less any that the one before it already shows.
fn with_causes(error: &anyhow::Error) -> String {
    let causes = error.chain().map(ToString::to_string);
    causes
        .reduce(|text, cause| if text.ends_with(&cause) { text } else { format!("{text}: {cause}") })
        .unwrap_or_default()
}
