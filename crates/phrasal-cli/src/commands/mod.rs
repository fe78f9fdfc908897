//! The commands: their flags, their files and what they print.

pub mod approve;
pub mod check;
pub mod completions;
pub mod convert;
mod editing;
pub mod extract;
pub mod format;
pub mod import;
pub mod init;
pub mod merge;
pub mod migrate;
pub mod rename;
pub mod status;
pub mod translate;
pub mod wrap;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Output {
    Human,
    Json,
}

/// The result of a command that ran without an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Exit status 0.
    Fine,
    /// Exit status 1.
    Findings,
}

impl Outcome {
    fn findings_if(found: bool) -> Self {
        if found { Self::Findings } else { Self::Fine }
    }
}
