//! Finds the sentences in Rust source, by its tokens, and in templates.

mod calls;
mod clap_attributes;
mod clap_help;
mod doc_comment;
mod macros;
mod notes;
mod template;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use calls::Call;
use macros::Macros;
use notes::note_above;

use crate::source::files::{is_rust, read_source};
use crate::source::tokens::tokens_of;

const EXCERPT_CHARS: usize = 200;

/// What to look for, beside the built-in macros and templates' `t(…)`.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    /// The project's own macros that take a sentence.
    pub macros: &'a [String],
    /// Whether the help of clap's commands counts.
    pub clap: bool,
}

/// Keys, in order, and how the code uses each.
pub type Sentences = BTreeMap<String, Usage>;

/// What the calls of one sentence say about it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    /// The files and lines of the calls.
    pub locations: Vec<(PathBuf, usize)>,
    /// The first call's line of source, for excerpts.
    pub first_line: Option<String>,
    /// The text of `// Translators:` comments.
    pub notes: Vec<String>,
    /// The smallest `max_width:`.
    pub max_width: Option<usize>,
}

/// What a scan found.
#[derive(Clone, Debug, Default)]
pub struct Scan {
    /// The sentences that every catalog needs an entry for.
    pub sentences: Sentences,
    /// Keys that may be in use though they are not among the sentences. Their entries are left as they are.
    pub kept: BTreeSet<String>,
    /// The calls in templates that lack a value, which no compiler will find.
    pub missing_values: Vec<MissingValue>,
}

/// A placeholder or tag that a call gives no value for.
#[derive(Clone, Debug)]
pub struct MissingValue {
    /// The call's key.
    pub key: String,
    /// As in `{name}` or `<link>`.
    pub written: String,
    /// Where the call is.
    pub call: Usage,
}

impl Scan {
    /// Whether an entry with this key may be in use.
    pub fn may_use(&self, key: &str) -> bool {
        self.sentences.contains_key(key) || self.kept.contains(key)
    }

    /// Keeps whatever another scan found.
    pub fn keep(&mut self, other: Self) {
        self.kept.extend(other.sentences.into_keys().chain(other.kept));
    }
}

/// Scans files for sentences. A macro is also found under any name that the files import it under.
///
/// # Errors
/// A file that cannot be read, is not made of Rust tokens, or has a call in a template's tag that is not closed.
pub fn scan_files(files: &[PathBuf], search: Search<'_>) -> Result<Scan> {
    scan_texts(files, files.iter().map(|path| read_source(path)).collect::<Result<_>>()?, search)
}

/// As [`scan_files`], for the text that the files have or will have.
pub(crate) fn scan_texts(files: &[PathBuf], mut texts: Vec<String>, search: Search<'_>) -> Result<Scan> {
    let sources = files.iter().zip(&mut texts).filter(|(path, text)| is_rust(path) && text.contains('\r'));
    // The compiler does the same, which matters inside strings of several lines.
    sources.for_each(|(_, text)| *text = text.replace("\r\n", "\n"));
    let sources = files.iter().zip(&texts).filter(|(path, _)| is_rust(path)).map(|(_, text)| text);
    let (macros, mut scan) = (Macros::find(search.macros, sources.collect()), Scan::default());
    for (path, text) in files.iter().zip(&texts) {
        let calls = if is_rust(path) {
            let tokens = tokens_of(text, path)?;
            let help = (search.clap).then(|| clap_help::find(tokens.clone(), text, path));
            let mut calls = calls::find(tokens, &macros, &mut scan.kept);
            calls.extend(help.into_iter().flatten());
            calls
        } else {
            template::find(text, &macros, &mut scan.kept).map_err(|(line, column)| {
                anyhow!(
                    "{}:{line}:{column}: invalid template: this tag, or a bracket or string in it, is not closed",
                    path.display()
                )
            })?
        };
        // Otherwise every file's text stays in memory for the sake of its spans.
        proc_macro2::extra::invalidate_current_thread_spans();
        record(calls, text, path, &mut scan);
    }
    Ok(scan)
}

fn record(mut calls: Vec<Call>, text: &str, path: &Path, scan: &mut Scan) {
    calls.sort_by_key(|call| call.line);
    let lines: Vec<&str> = text.lines().collect();
    for call in calls {
        let line = || lines.get(call.line - 1).unwrap_or(&"").chars().take(EXCERPT_CHARS).collect();
        for written in call.unfilled {
            let here =
                Usage { locations: vec![(path.to_owned(), call.line)], first_line: Some(line()), ..Usage::default() };
            scan.missing_values.push(MissingValue { key: call.key.clone(), written, call: here });
        }
        let usage = scan.sentences.entry(call.key).or_default();
        usage.first_line.get_or_insert_with(line);
        usage.locations.push((path.to_owned(), call.line));
        usage.max_width = usage.max_width.into_iter().chain(call.max_width).min();
        let above = [call.line, call.sentence_line].into_iter().filter_map(|line| note_above(&lines, line));
        for note in call.note.into_iter().chain(above) {
            if !usage.notes.contains(&note) {
                usage.notes.push(note);
            }
        }
    }
}
