//! Changes an application's files: edits by span, imports, formatting, diffs, and verifying with `cargo check`.
//!
//! A command plans [`Changes`] and writes nothing. With `--verify` it repeats the planning, each time with the
//! [`Failures`] so far, until the changes compile. Then the files are formatted, and either all or none are written.

pub mod crates;
mod format;
pub mod imports;
pub mod literal;
mod sandbox;
pub mod spans;
pub mod start_up;
pub mod usage;
mod verify;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use phrasal::syntax::Printable;
pub use verify::{Failures, verified};

use self::spans::Edit;
use crate::base::words::shown;
use crate::source::lines::Lines;
use crate::source::tokens::line_at;

/// Everything that a command would write.
#[derive(Default)]
pub struct Changes {
    sources: BTreeMap<PathBuf, SourceChange>,
    /// Catalogs and manifests, with their new text.
    others: Vec<(PathBuf, String)>,
}

struct SourceChange {
    /// Empty for a new file.
    before: String,
    edits: Vec<Edit>,
    /// The offsets in `before` of the calls that have other forms to try.
    calls: Vec<usize>,
    edited: String,
    formatted: Option<String>,
    edition: String,
}

/// A place in a file before the changes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub path: PathBuf,
    pub line: usize,
    /// The byte offset, for a Rust file. It is used to find the place again after the changes.
    offset: Option<usize>,
}

impl Place {
    pub fn in_source(path: &Path, text: &str, offset: usize) -> Self {
        Self { path: path.to_owned(), line: line_at(text, offset), offset: Some(offset) }
    }

    /// As [`Self::in_source`], for many places of one file.
    pub fn at_offset(path: &Path, lines: &Lines, offset: usize) -> Self {
        Self { path: path.to_owned(), line: lines.at(offset), offset: Some(offset) }
    }

    pub fn at_line(path: impl Into<PathBuf>, line: usize) -> Self {
        Self { path: path.into(), line, offset: None }
    }
}

impl Changes {
    pub fn is_empty(&self) -> bool {
        self.sources.is_empty() && self.others.is_empty()
    }

    /// Adds a Rust file's edits. `calls` are the offsets of the edits whose form [`Failures::next_form`] chose.
    pub fn edit(&mut self, path: &Path, before: &str, edits: Vec<Edit>, calls: Vec<usize>, edition: &str) {
        if !edits.is_empty() {
            let edited = spans::apply(before, 0..before.len(), edits.clone());
            let (before, edition) = (before.to_owned(), edition.to_owned());
            self.sources
                .insert(path.to_owned(), SourceChange { before, edits, calls, edited, formatted: None, edition });
        }
    }

    pub fn add_source(&mut self, path: &Path, text: String, edition: &str) {
        self.edit(path, "", vec![(0..0, text)], Vec::new(), edition);
    }

    pub fn add_others(&mut self, files: impl IntoIterator<Item = (PathBuf, String)>) {
        self.others.extend(files);
    }

    /// The Rust files with their new text.
    pub fn sources(&self) -> BTreeMap<PathBuf, String> {
        self.sources.iter().map(|(path, change)| (path.clone(), change.after().to_owned())).collect()
    }

    /// Every file with its new text.
    pub fn files(&self) -> Vec<(PathBuf, String)> {
        self.sources().into_iter().chain(self.others.iter().cloned()).collect()
    }

    /// Checks and formats the Rust files, once all their edits are there.
    pub fn finish_sources(&mut self, failures: &Failures) -> Result<()> {
        self.refuse_invalid_rust()?;
        if !failures.is_trial {
            self.format();
        }
        Ok(())
    }

    /// Refuses the changes if they would make a Rust file invalid.
    fn refuse_invalid_rust(&self) -> Result<()> {
        for (path, change) in &self.sources {
            // A file for `include!` may be an expression or a list, and then only its brackets can be checked.
            proc_macro2::extra::invalidate_current_thread_spans();
            let error = match syn::parse_file(&change.edited) {
                Ok(_) => continue,
                Err(_) if syn::parse_file(&change.before).is_err() && change.has_tokens(path) => continue,
                Err(error) => error,
            };
            bail!(
                "{}:{}: the rewritten file would not be valid Rust, so nothing was changed: {error}\n\
                 help: rewrite the call on that line by hand, and run the command again",
                shown(path),
                error.span().start().line
            );
        }
        Ok(())
    }

    /// The line that a place is on once the changes are written.
    pub fn line_after(&self, place: &Place) -> usize {
        let (Some(change), Some(offset)) = (self.sources.get(&place.path), place.offset) else { return place.line };
        let offset = spans::offset_after(&change.edits, offset);
        match &change.formatted {
            Some(formatted) => line_at(formatted, format::offset_in(formatted, &change.edited, offset)),
            None => line_at(&change.edited, offset),
        }
    }

    /// The changes to Rust files as a unified diff, safe for a terminal.
    pub fn diff(&self) -> String {
        let one = |(path, change): (&PathBuf, &SourceChange)| {
            let (diff, path) = (similar::TextDiff::from_lines(&*change.before, change.after()), shown(path));
            diff.unified_diff().context_radius(1).header(&format!("a/{path}"), &format!("b/{path}")).to_string()
        };
        let text: String = self.sources.iter().map(one).collect();
        let printable = |line: &str| line.split('\t').map(|part| Printable(part).to_string()).collect::<Vec<_>>();
        text.lines().map(|line| printable(line).join("\t") + "\n").collect()
    }
}

impl SourceChange {
    fn after(&self) -> &str {
        self.formatted.as_ref().unwrap_or(&self.edited)
    }

    fn has_tokens(&self, path: &Path) -> bool {
        crate::source::tokens::tokenize(&self.edited, path).is_ok()
    }
}

/// Whether text is one Rust expression. This needs its own check, since parsing a file skips the arguments of macros.
pub fn is_expression(text: &str) -> bool {
    // In thiserror's attribute, a value may start with a field, as `.0` and `.path` do.
    let text = &with_receivers(text);
    // Inside `macro_rules`, an expression may have parameters.
    let is_valid = text.contains('$') || syn::parse_str::<syn::Expr>(text).is_ok();
    proc_macro2::extra::invalidate_current_thread_spans();
    is_valid
}

/// Writes `self` before each `.` that starts an operand.
fn with_receivers(text: &str) -> String {
    let mut whole = String::new();
    for (at, c) in text.char_indices() {
        let starts_operand = || whole.trim_end().chars().next_back().is_none_or(|last| "(,&*=+-![{".contains(last));
        if c == '.' && !text[at..].starts_with("..") && starts_operand() {
            whole.push_str("self");
        }
        whole.push(c);
    }
    whole
}
