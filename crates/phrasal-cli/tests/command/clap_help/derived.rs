use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum};

/// Copies files
/// from here to there.
///
///
/// A second paragraph, with {braces}.
#[derive(Debug, Parser)]
#[command(after_help = "See the manual", subcommand_value_name("ACTION"))]
pub struct Cli {
    /// Waits...
    #[arg(short, action = ArgAction::Count)]
    pub(crate) verbose: u8,
    /** In a block.
       Indented. */
    #[arg(long, help_heading = Some("Tuning"))]
    max_size2: Option<u64>,
    /// Replaced.
    #[arg(long, help = "From the attribute", value_names = ["KEY", "VALUE"])]
    set: Vec<String>,
    /// Kept as it is.
    ///   - one
    ///
    /// More.
    #[cfg_attr(all(unix, not(unix)), allow(unused))]
    #[arg(long, verbatim_doc_comment)]
    r#type: Option<Kind>,
    /// Forced.
    #[arg(long, long_help)]
    flag: bool,
    /// Short only.
    ///
    /// Never shown.
    #[arg(long, long_help = None, id = "où")]
    place: Option<String>,
    /// Not an argument.
    #[arg(skip)]
    cache: std::collections::BTreeMap<u8, u8>,
    /// Not shown either.
    #[command(flatten, next_help_heading = "Shared")]
    shared: Shared,
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, Args)]
pub struct Shared {
    #[doc = "By an attribute"]
    #[arg(long)]
    quiet: bool,
}

#[cfg_attr(test, derive(Debug, Subcommand))]
pub enum Action {
    /// Adds one.
    Add {
        /// What to add
        name: String,
    },
    #[command(about = "Removes one", before_help = "It's final")]
    Remove,
}

/// Not shown, since values have no command.
#[derive(Clone, Debug, ValueEnum)]
pub enum Kind {
    /// A file.
    ///
    /// Values have no long help.
    File,
    /// Skipped.
    #[value(skip)]
    Other,
}

/// Not clap's.
#[derive(Debug)]
pub struct Other {
    /// Nor this.
    field: u8,
}

pub fn built() -> clap::Command {
    clap::Command::new("built")
        .about("Built by hand")
        .arg(clap::Arg::new("a").long("a").value_name("PORT").help("Where to listen"))
        .arg(clap::arg!(-o --"out-file" <FILE> "Where to write"))
        .arg(clap::arg!([INPUT] ... "What to read"))
        .arg(clap::arg!(--"dry-run"))
}
