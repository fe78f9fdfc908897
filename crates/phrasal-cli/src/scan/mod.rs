//! Finds the sentences in Rust source, which is read as tokens, and in templates.

mod calls;
mod clap_attributes;
mod clap_help;
mod computed;
mod doc_comment;
mod found;
pub mod hard_coded;
mod macros;
mod notes;
mod other_sources;
mod rust_values;
mod template;
mod template_values;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
pub use computed::Unextracted;
use computed::{Cause, Keys, Pattern};
use found::{Found, UnresolvedCall};
use macros::Macros;
use notes::{is_marked_pinned, note_above};
pub use other_sources::OtherSource;
use phrasal::syntax::as_sentence;
use rust_values::Definitions;

use crate::source::files::{NOT_UTF8, is_rust, read_source};
use crate::source::tokens::Tree;

const EXCERPT_CHARS: usize = 200;

/// What to look for, in addition to the built-in macros and `t(…)` in templates.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    /// The project's own macros that take a sentence.
    pub macros: &'a [String],
    /// Whether to extract the help text of clap's commands.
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
    /// Flags such as `c-format`, if another extractor found the same text.
    pub shared_flags: BTreeSet<String>,
    /// Set for text that only another extractor found. Such text is not in Phrasal's message syntax.
    pub other_source: Option<Box<OtherSource>>,
}

/// What a scan found.
#[derive(Clone, Debug, Default)]
pub struct Scan {
    /// The sentences that every catalog needs an entry for.
    pub sentences: Sentences,
    /// Keys that may be in use though they are not among the sentences. Their entries are left as they are.
    pub kept: BTreeSet<String>,
    /// The values that calls in templates do not pass. No compiler reports these.
    pub missing_values: Vec<MissingValue>,
    /// The calls whose sentence is not a literal, in order.
    pub unextracted: Vec<Unextracted>,
    /// The keys that the calls in `unextracted` may use.
    pub reachable: Reachable,
}

/// Keys that calls may compute at run time.
#[derive(Clone, Debug, Default)]
pub struct Reachable(BTreeSet<Keys>);

/// A placeholder or tag that a call gives no value for.
#[derive(Clone, Debug)]
pub struct MissingValue {
    /// The call's key.
    pub key: String,
    /// The placeholder or tag as it is written, such as `{name}` or `<link>`.
    pub written: String,
    /// Where the call is.
    pub call: Usage,
}

impl Scan {
    /// Whether an entry with this key may be in use.
    pub fn may_use(&self, key: &str) -> bool {
        self.sentences.contains_key(key) || self.kept.contains(key)
    }

    /// Whether an entry with this key must stay: it may be in use, or a call may compute the key.
    pub fn protects(&self, key: &str) -> bool {
        self.may_use(key) || self.reachable.0.iter().any(|keys| keys.contains(key))
    }

    /// Protects every key that another scan found, without adding those keys to `sentences`.
    pub fn keep(&mut self, other: Self) {
        self.kept.extend(other.sentences.into_keys().chain(other.kept));
        self.reachable.0.extend(other.reachable.0);
        self.unextracted.extend(other.unextracted);
    }

    fn add_open_call(
        &mut self,
        UnresolvedCall { cause, keys, name, .. }: UnresolvedCall,
        call: Usage,
        definitions: &Definitions,
    ) {
        match name.and_then(|name| definitions.texts(&name)) {
            // The name stands for text that is translated already.
            Some(texts) if texts.is_empty() => return,
            Some(texts) => {
                let exactly = |text| Keys { sentence: Pattern::Exact(as_sentence(text).into_owned()), ..keys.clone() };
                self.reachable.0.extend(texts.into_iter().map(exactly));
            }
            None => _ = self.reachable.0.insert(keys),
        }
        let is_repeat = self.unextracted.last().is_some_and(|last| last.cause == cause && last.call == call);
        if cause != Cause::Spread && !is_repeat {
            self.unextracted.push(Unextracted { call, cause });
        }
    }
}

/// Scans files for sentences. A macro is also found under any name that the files import it under.
///
/// # Errors
/// A file that cannot be read, is not made of Rust tokens, or has a call in a template's tag that is not closed.
pub fn scan_files(files: &[PathBuf], search: Search<'_>) -> Result<Scan> {
    scan_texts(files, files.iter().map(|path| read_source(path)).collect::<Result<_>>()?, search)
}

/// Like [`scan_files`], but takes the text of each file, which may be text that is not saved yet.
pub fn scan_texts(files: &[PathBuf], mut texts: Vec<String>, search: Search<'_>) -> Result<Scan> {
    let sources = files.iter().zip(&mut texts).filter(|(path, text)| is_rust(path) && text.contains('\r'));
    // The compiler also replaces CRLF with LF. This matters inside strings of several lines.
    sources.for_each(|(_, text)| *text = text.replace("\r\n", "\n"));
    let sources = files.iter().zip(&texts).filter(|(path, _)| is_rust(path)).map(|(_, text)| text);
    let (macros, mut scan) = (Macros::find(search.macros, sources.collect()), Scan::default());
    let (mut definitions, mut unresolved_calls) = (Definitions::default(), Vec::new());
    for (path, text) in files.iter().zip(&texts) {
        let found = if is_rust(path) {
            let tokens = Tree::read(text, path)?;
            let mut found = calls::find(&tokens, text, &macros);
            if search.clap {
                found.absorb(clap_help::find(&tokens, text, path, &macros, &mut definitions), |line| line);
            }
            found
        } else {
            template::find(text, &macros).map_err(|(line, column)| {
                anyhow!(
                    "{}:{line}:{column}: invalid template: this tag, or a bracket or string in it, is not closed",
                    path.display()
                )
            })?
        };
        unresolved_calls.extend(record(found, text, path, &mut scan));
    }
    unresolved_calls.into_iter().for_each(|(call, open)| scan.add_open_call(open, call, &definitions));
    Ok(scan)
}

/// Adds what was found in one file to `scan`. Returns the open calls with their locations, because those calls can only
/// be resolved after the definitions of all files are read.
fn record(found: Found, text: &str, path: &Path, scan: &mut Scan) -> Vec<(Usage, UnresolvedCall)> {
    let Found { mut calls, mut unresolved_calls, kept } = found;
    scan.kept.extend(kept);
    calls.sort_by_key(|call| call.line);
    let lines: Vec<&str> = text.lines().collect();
    let excerpt = |line: usize| {
        let start: String = lines.get(line - 1).unwrap_or(&"").chars().take(EXCERPT_CHARS).collect();
        start.replace(NOT_UTF8, "\u{fffd}")
    };
    let place =
        |line| Usage { locations: vec![(path.to_owned(), line)], first_line: Some(excerpt(line)), ..Usage::default() };
    for call in calls {
        for written in call.unfilled {
            scan.missing_values.push(MissingValue { key: call.key.clone(), written, call: place(call.line) });
        }
        let usage = scan.sentences.entry(call.key).or_default();
        usage.first_line.get_or_insert_with(|| excerpt(call.line));
        usage.locations.push((path.to_owned(), call.line));
        usage.max_width = usage.max_width.into_iter().chain(call.max_width).min();
        let above = [call.line, call.sentence_line].into_iter().filter_map(|line| note_above(&lines, line));
        for note in call.note.into_iter().chain(above) {
            if !usage.notes.contains(&note) {
                usage.notes.push(note);
            }
        }
    }
    unresolved_calls.retain(|open| open.cause == Cause::Encoding || !is_marked_pinned(&lines, open.line));
    unresolved_calls.sort_by_key(|open| (open.line, open.cause));
    unresolved_calls.into_iter().map(|open| (place(open.line), open)).collect()
}
