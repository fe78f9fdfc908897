//! `phrasal merge`

pub(super) mod driver;
mod unmerged;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};
use phrasal::syntax::Printable;

use super::Outcome;
use crate::base::save::save_all;
use crate::base::words::{quoted, shown};
use crate::catalog::marks;
use crate::merge::branches::{Merged, Versions, format_of, merge, merge_marks};

/// Without arguments, it resolves the catalogs that git has left in conflict.
#[derive(clap::Args)]
pub struct Options {
    /// The version that both branches started from (git's %O)
    #[arg(requires_all = ["ours", "theirs"])]
    base: Option<PathBuf>,
    /// This branch's version, which the result replaces (%A)
    ours: Option<PathBuf>,
    /// The other branch's version (%B)
    theirs: Option<PathBuf>,
    /// The catalog's own name, which says its format (%P) [default: OURS]
    path: Option<PathBuf>,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let (Some(base), Some(ours), Some(theirs)) = (&self.base, &self.ours, &self.theirs) else {
            return unmerged::resolve(out);
        };
        let path = self.path.as_ref().unwrap_or(ours);
        let [old, own, other] = [base, ours, theirs].map(|file| std::fs::read(file).with_context(|| shown(file)));
        match merge_by_entry(path, [&old?, &own?, &other?]) {
            Ok(merged) => {
                print_conflicts(path, &merged, out)?;
                save_all(&[(ours.clone(), merged.text)])?;
                Ok(Outcome::findings_if(!merged.conflicts.is_empty()))
            }
            // An error would leave only our version in the file, as if the other side had changed nothing.
            Err(error) => {
                writeln!(out, "warning: {}; it is merged by line", Printable(&error.to_string()))?;
                merge_by_line([base, ours, theirs])
            }
        }
    }
}

fn merge_by_entry(path: &Path, contents: Versions<&[u8]>) -> Result<Merged> {
    if marks::is_file(path) {
        return merge_marks(path, contents);
    }
    merge(path, format_of(path).with_context(|| format!("{} is neither JSON nor PO", path.display()))?, contents)
}

fn merge_by_line([base, ours, theirs]: Versions<&PathBuf>) -> Result<Outcome> {
    let labels = ["merge-file", "-L", "ours", "-L", "base", "-L", "theirs", "--"];
    match Command::new("git").args(labels).args([ours, base, theirs]).status().context("git could not be run")?.code() {
        Some(conflicts @ 0..128) => Ok(Outcome::findings_if(conflicts > 0)),
        _ => bail!("git could not merge the file, so it is left as this branch has it"),
    }
}

fn print_conflicts(path: &Path, merged: &Merged, out: &mut dyn Write) -> io::Result<()> {
    let print = |key: &String| writeln!(out, "{}: both sides translated {} differently", shown(path), quoted(key));
    merged.conflicts.iter().try_for_each(print)
}
