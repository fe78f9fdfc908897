//! The flags and steps that are shared by the commands that rewrite source.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use phrasal::syntax::Printable;

use crate::base::git::refuse_dirty_tree;
use crate::base::save::save_all;
use crate::base::words::shown;
use crate::edit::crates::{Crates, Origin};
use crate::edit::{Changes, Failures, Place, verified};

#[derive(clap::Args)]
pub struct EditFlags {
    /// Make the changes; without it, they are only shown
    #[arg(long)]
    pub write: bool,
    /// Write even if the repository has uncommitted changes
    #[arg(long)]
    allow_dirty: bool,
    /// Run `cargo check` on a copy, and leave out the edits that do not compile
    #[arg(long)]
    pub verify: bool,
    /// An argument for that `cargo check`, such as --all-features; repeatable
    #[arg(long, value_name = "ARGUMENT", requires = "verify", allow_hyphen_values = true)]
    cargo_arg: Vec<String>,
    /// Depend on the checkout of Phrasal in this folder
    #[arg(long, value_name = "DIR")]
    phrasal_path: Option<PathBuf>,
    /// Depend on Phrasal's git repository at this URL
    #[arg(long, value_name = "URL", conflicts_with = "phrasal_path")]
    phrasal_git: Option<String>,
}

const WHICH_ORIGIN: &str = "Phrasal is not on crates.io yet, so a dependency by version does not resolve; pass \
                            --phrasal-git URL for its repository, or --phrasal-path DIR for a checkout";

impl EditFlags {
    pub fn origin(&self) -> Origin {
        let named = self.phrasal_path.clone().map(Origin::Checkout).or(self.phrasal_git.clone().map(Origin::Git));
        named.or_else(|| Crates::read().ok()?.origin()).unwrap_or(Origin::Registry)
    }

    /// Plans the changes, verifies them, and with `--write` saves them.
    pub fn run<P>(&self, mut plan: impl FnMut(&Failures) -> Result<P>) -> Result<P>
    where
        P: AsRef<Changes>,
    {
        let refuses_dirty_tree = self.write && !self.allow_dirty;
        let mut planned = plan(&Failures::default())?;
        if self.verify && !planned.as_ref().is_empty() {
            // This is also checked before the build, because the build may take minutes.
            refuses_dirty_tree.then(refuse_dirty_tree).transpose()?;
            let result = verified(&self.cargo_arg, plan);
            let is_unresolved = matches!(&result, Err(error) if error.to_string().contains("package named `phrasal"));
            planned = if is_unresolved { result.context(WHICH_ORIGIN) } else { result }?;
        }
        if self.write && !planned.as_ref().is_empty() {
            refuses_dirty_tree.then(refuse_dirty_tree).transpose()?;
            save_all(&planned.as_ref().files())?;
        }
        Ok(planned)
    }

    /// The line number of a place after the command has run. Without `--write`, that is the original line.
    pub fn line(&self, changes: &Changes, place: &Place) -> usize {
        if self.write { changes.line_after(place) } else { place.line }
    }

    /// Prints a heading and a line for each place, unless there are none.
    pub fn print_list(
        &self,
        heading: &str,
        list: &[(Place, String)],
        changes: &Changes,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if !list.is_empty() {
            writeln!(out, "\n{heading}")?;
        }
        let mut print = |(place, text): &(Place, String)| {
            writeln!(out, "  {}:{}: {}", shown(&place.path), self.line(changes, place), Printable(text))
        };
        list.iter().try_for_each(&mut print)
    }

    /// Prints the flags that the user still has to pass.
    pub fn print_ending(&self, command: &str, changes: &Changes, out: &mut dyn Write) -> io::Result<()> {
        let adds_dependency = changes.files().iter().any(|(path, text)| {
            path.ends_with("Cargo.toml") && text.lines().any(|line| line.starts_with("phrasal = "))
        });
        if adds_dependency && matches!(self.origin(), Origin::Registry) {
            writeln!(out, "\n{WHICH_ORIGIN}.")?;
        }
        if !self.write && !changes.is_empty() {
            writeln!(out, "\nNothing was changed. To make these changes, run `phrasal {command} --write`.")?;
        }
        Ok(())
    }
}
