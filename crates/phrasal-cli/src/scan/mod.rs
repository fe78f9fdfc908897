//! Finds the sentences in Rust source, by its tokens.

mod calls;
mod files;
mod macros;
mod notes;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
pub(crate) use files::{files_under, repository_of};
use macros::Macros;
use notes::note_above;
use phrasal_catalog::{Format, read_file};
use proc_macro2::TokenStream;

const EXCERPT_CHARS: usize = 200;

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

/// The `.rs` files under `paths`, each once, except ignored ones and Cargo's output.
///
/// # Errors
/// A path that cannot be read.
pub fn rust_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for root in paths {
        files.extend(files_under(root, |path| path.extension().is_some_and(|extension| extension == "rs"))?);
    }
    if paths.len() > 1 {
        let mut seen = BTreeSet::new();
        files.retain(|path| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())));
    }
    Ok(files)
}

/// Scans Rust files for the built-in macros, the `custom` ones, and any name that the files import those under.
///
/// # Errors
/// A file that cannot be read, or is not made of Rust tokens.
pub fn scan_files(files: &[PathBuf], custom: &[String]) -> Result<Scan> {
    // Rust source is Unicode, like JSON.
    let texts = files.iter().map(|path| Ok(read_file(path, &*Format::Json)?.0)).collect::<Result<_>>()?;
    scan_texts(files, texts, custom)
}

/// As [`scan_files`], for the text that the files have or will have.
pub(crate) fn scan_texts(files: &[PathBuf], mut texts: Vec<String>, custom: &[String]) -> Result<Scan> {
    // The compiler does the same, which matters inside strings of several lines.
    texts.iter_mut().filter(|text| text.contains('\r')).for_each(|text| *text = text.replace("\r\n", "\n"));
    let (macros, mut scan) = (Macros::find(custom, &texts), Scan::default());
    files.iter().zip(&texts).try_for_each(|(path, text)| scan_source(text, path, &macros, &mut scan))?;
    Ok(scan)
}

pub(crate) fn tokens_of(text: &str, path: &Path) -> Result<TokenStream> {
    text.parse().map_err(|error: proc_macro2::LexError| {
        let at = error.span().start();
        anyhow!(
            "{}:{}:{}: invalid Rust: a bracket, string or comment is not closed",
            path.display(),
            at.line,
            at.column + 1
        )
    })
}

fn scan_source(text: &str, path: &Path, macros: &Macros, scan: &mut Scan) -> Result<()> {
    let mut calls = calls::find(tokens_of(text, path)?, macros, &mut scan.kept);
    // Otherwise every file's text stays in memory for the sake of its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
    calls.sort_by_key(|call| call.line);
    let lines: Vec<&str> = text.lines().collect();
    for call in calls {
        let usage = scan.sentences.entry(call.key).or_default();
        usage
            .first_line
            .get_or_insert_with(|| lines.get(call.line - 1).unwrap_or(&"").chars().take(EXCERPT_CHARS).collect());
        usage.locations.push((path.to_owned(), call.line));
        usage.max_width = usage.max_width.into_iter().chain(call.max_width).min();
        for note in [call.line, call.sentence_line].into_iter().filter_map(|line| note_above(&lines, line)) {
            if !usage.notes.contains(&note) {
                usage.notes.push(note);
            }
        }
    }
    Ok(())
}
