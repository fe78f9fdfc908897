//! The marks on translations that a machine wrote and nobody has reviewed.
//!
//! A mark holds a digest of the translation, so the mark has no effect after any tool changes the text. In PO, a mark
//! is a comment:
//!
//! ```po
//! # phrasal-unreviewed 1 8f3a0c6d2e91b745
//! ```
//!
//! The marks of `de.json` are in the file `.de.json.unreviewed`. Every version of Phrasal skips that file when it looks
//! for catalogs, since the name starts with a dot. The first line is `phrasal-unreviewed 1`. Each further line has a
//! digest, a space and the key as a JSON string.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use phrasal_catalog::json;

use super::{Document, Entry, has_comments};
use crate::base::paths::has_extension;
use crate::base::words::shown;

const VERSION: &str = "phrasal-unreviewed 1";
const EXTENSION: &str = "unreviewed";

/// Keys, each with a digest.
pub type Marks = BTreeSet<(String, String)>;

/// The 64-bit FNV-1a hash. It includes the `fuzzy` flag, because removing that flag also counts as a review.
fn digest(translation: &str, fuzzy: bool) -> String {
    let bytes = translation.bytes().chain(fuzzy.then_some(0xff));
    let hash =
        bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3));
    format!("{hash:016x}")
}

pub(super) fn comment(translation: &str, fuzzy: bool) -> String {
    format!("# {VERSION} {}", digest(translation, fuzzy))
}

/// Removes the mark from a PO entry's comments, and sets `is_unreviewed` if the digest matches.
pub(super) fn take_comment(entry: &mut Entry) {
    let is_mark =
        |comment: &mut String| comment[1..].trim_start().strip_prefix(VERSION).is_some_and(|it| it.starts_with(' '));
    for mark in entry.comments.extract_if(.., is_mark) {
        entry.is_unreviewed |= mark.contains(&digest(&entry.translation, entry.fuzzy));
    }
}

/// Whether a path names the marks file of a JSON catalog.
pub fn is_file(path: &Path) -> bool {
    has_extension(path, &[EXTENSION])
}

fn path_beside(catalog: &Path) -> PathBuf {
    catalog.with_file_name(format!(".{}.{EXTENSION}", catalog.file_name().unwrap_or_default().to_string_lossy()))
}

/// # Errors
/// The text has another format version, or has a line that is not a mark.
pub fn parse(path: &Path, text: &str) -> Result<Marks> {
    let mut lines = text.trim_start_matches('\u{feff}').lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let is_known = lines.next().is_none_or(|(first, _)| first.trim() == VERSION);
    ensure!(is_known, "{}:1: expected `{VERSION}`; a later version of Phrasal may have written the file", shown(path));
    let mark = |(line, number): (&str, usize)| {
        let mark =
            line.split_once(' ').and_then(|(digest, key)| Some((serde_json::from_str(key).ok()?, digest.to_owned())));
        let cause = match line.starts_with("<<<<<<<") {
            true => "a merge conflict is not resolved; run `phrasal merge`",
            false => "expected a digest, a space and a sentence in double quotes",
        };
        mark.with_context(|| format!("{}:{number}: {cause}", shown(path)))
    };
    lines.map(mark).collect()
}

pub fn write(marks: &Marks) -> String {
    let mut text = format!("{VERSION}\n");
    for (key, digest) in marks {
        text.extend([digest, " "]);
        json::write_string(&mut text, key);
        text.push('\n');
    }
    text
}

fn marks_of<'a>(entries: impl Iterator<Item = &'a Entry>) -> Marks {
    let marked = entries.filter(|entry| entry.is_unreviewed && entry.is_translated());
    marked.map(|entry| (entry.key.clone(), digest(&entry.translation, false))).collect()
}

impl Document {
    pub(super) fn read_marks(&mut self) -> Result<()> {
        let path = path_beside(&self.path);
        if has_comments(self.format) || !path.exists() {
            return Ok(());
        }
        let marks = parse(&path, &std::fs::read_to_string(&path).with_context(|| shown(&path))?)?;
        for entry in self.entries.iter_mut().chain(self.saved.iter_mut().map(|saved| &mut saved.entry)) {
            entry.is_unreviewed = marks.contains(&(entry.key.clone(), digest(&entry.translation, false)));
        }
        Ok(())
    }

    /// The path and text of the marks file for this JSON catalog, if the catalog is saved at `catalog`. Returns `None`
    /// if no marks file is needed.
    pub fn marks_beside(&self, catalog: &Path) -> Option<(PathBuf, String)> {
        let (path, marks) = (path_beside(catalog), marks_of(self.entries.iter()));
        (!has_comments(self.format) && (!marks.is_empty() || path.exists())).then(|| (path, write(&marks)))
    }

    /// The marks file, if the marks have changed. The file is not rewritten only to remove marks that have no effect.
    pub(super) fn changed_marks(&self) -> Option<(PathBuf, String)> {
        let is_changed = marks_of(self.entries.iter()) != marks_of(self.saved.iter().map(|saved| &saved.entry));
        is_changed.then(|| self.marks_beside(&self.path))?
    }
}
