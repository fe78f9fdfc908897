//! Counts files: `cargo run -p sizes -- --lang de --help`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, Subcommand, ValueEnum};
use phrasal::{Bidi, t, t_write};

/// Shows how much room files take
#[derive(Parser)]
#[command(version)]
struct Cli {
    /// The language to use, such as de or ja
    #[arg(long, global = true, value_name = "LANGUAGE")]
    lang: Option<String>,
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    /// Add up the files in a folder.
    ///
    /// Links are counted,
    /// but not followed.
    Total {
        /// The folder to look in
        folder: PathBuf,
        /// How many levels of folders to enter
        #[arg(short, long, default_value_t = 8)]
        depth: u8,
        /// How to show the size
        #[arg(short, long, value_enum, default_value_t = Units::Decimal)]
        units: Units,
    },
}

#[derive(Clone, Copy, ValueEnum)]
enum Units {
    /// Powers of 1000
    Decimal,
    /// Powers of 1024
    Binary,
}

/// How many files there are, and their bytes.
fn measure(folder: &Path, depth: u8) -> io::Result<(u64, u64)> {
    let (mut files, mut bytes) = (0, 0);
    for entry in folder.read_dir()? {
        let entry = entry?;
        let (more_files, more_bytes) = match (entry.file_type()?.is_dir(), depth) {
            (true, 0) => continue,
            (true, _) => measure(&entry.path(), depth - 1)?,
            (false, _) => (1, entry.metadata()?.len()),
        };
        (files, bytes) = (files + more_files, bytes + more_bytes);
    }
    Ok((files, bytes))
}

fn total(folder: &Path, depth: u8, units: Units) -> io::Result<()> {
    let unreadable =
        |cause: io::Error| io::Error::other(t!("Cannot read {folder}: {cause}", folder = folder.display()));
    let ((n, size), mut out) = (measure(folder, depth).map_err(unreadable)?, io::stdout().lock());
    match units {
        Units::Decimal => t_write!(out, "{n, plural, one {# file takes} other {# files take}} {size, bytes}")?,
        Units::Binary => t_write!(out, "{n, plural, one {# file takes} other {# files take}} {size, bytes, binary}")?,
    }
    writeln!(out)
}

fn main() -> ExitCode {
    let i18n = phrasal::embed!("../../locales");
    phrasal_clap::translator(&i18n, &["--lang"], std::env::args_os()).with_bidi(Bidi::Strip).set_default();

    let Cli { action: Action::Total { folder, depth, units }, .. } = phrasal_clap::parse();
    total(&folder, depth, units)
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
