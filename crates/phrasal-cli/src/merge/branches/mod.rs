//! Merges two branches' versions of a catalog, entry by entry, as git would if it knew the format.

mod entries;
mod header;
mod json;
mod po;

use std::path::Path;

use anyhow::Result;
use phrasal_catalog::{Format, decode};

use crate::base::paths::has_extension;
use crate::catalog::{Document, marks};

/// Three versions of something: the common ancestor's, ours and theirs, in that order.
pub type Versions<T> = [T; 3];

/// A merged file.
#[derive(Debug, Default)]
pub struct Merged {
    /// The merged text in UTF-8, with conflict markers if there are conflicts.
    pub text: String,
    /// The keys that both sides translated differently.
    pub conflicts: Vec<String>,
}

/// The format of a file that can be merged by entry.
pub fn format_of(path: &Path) -> Option<Format> {
    Format::of(path).or(has_extension(path, &["pot"]).then_some(Format::Po))
}

/// Merges the versions of the marks file that belongs to a JSON catalog. They never conflict, since a mark has no
/// effect once its translation has changed.
///
/// # Errors
/// A version is not a valid marks file.
pub fn merge_marks(path: &Path, contents: Versions<&[u8]>) -> Result<Merged> {
    let [base, ours, theirs] = contents.map(|bytes| marks::parse(path, &String::from_utf8_lossy(bytes)));
    let (base, ours, theirs) = (base?, ours?, theirs?);
    let kept =
        ours.union(&theirs).filter(|mark| !base.contains(mark) || (ours.contains(mark) && theirs.contains(mark)));
    Ok(Merged { text: marks::write(&kept.cloned().collect()), conflicts: Vec::new() })
}

/// Merges the contents of a catalog. The ancestor's contents are empty if both sides added the file.
///
/// # Errors
/// A version cannot be decoded or parsed.
pub fn merge(path: &Path, format: Format, contents: Versions<&[u8]>) -> Result<Merged> {
    // The language may be in a folder's name instead of the file's name, as in `de/app.po`.
    let names = path.ancestors().take(3).filter_map(|part| part.file_stem()?.to_str());
    let tag = names.filter_map(phrasal_catalog::normalize_tag).find(|tag| phrasal_catalog::known::is_tag(tag));
    let read = |bytes: &[u8]| {
        let text = decode(bytes, &*format).map_err(|error| error.in_file(path.display()))?;
        let is_absent = text.trim().is_empty() && format == Format::Json;
        Document::new(path.to_owned(), format, tag.as_deref().unwrap_or_default()).parse(if is_absent {
            "{}"
        } else {
            &text
        })
    };
    let [base, ours, theirs] = contents.map(read);
    let documents = [base?, ours?, theirs?];
    let has_crlf = *changed(documents.each_ref().map(Document::has_crlf).each_ref());
    let merged = match format {
        Format::Json => json::merge(&documents)?,
        Format::Po => po::merge(documents, tag.as_deref().unwrap_or_default())?,
    };
    Ok(Merged { text: if has_crlf { merged.text.replace('\n', "\r\n") } else { merged.text }, ..merged })
}

/// Their version if only they changed it, and else ours.
fn changed<T: PartialEq + ?Sized>([base, ours, theirs]: Versions<&T>) -> &T {
    if ours == base { theirs } else { ours }
}

/// The items that either side added, and those that neither removed.
fn merge_sets<T: PartialEq + Clone>([base, ours, theirs]: Versions<&[T]>) -> Vec<T> {
    let kept = ours.iter().filter(|item| theirs.contains(item) || !base.contains(item));
    kept.chain(theirs.iter().filter(|item| !ours.contains(item) && !base.contains(item))).cloned().collect()
}

/// Both sides' text between git's markers, as whole lines without the last line break.
fn with_markers(ours: &str, theirs: &str) -> String {
    format!("<<<<<<< ours\n{ours}\n=======\n{theirs}\n>>>>>>> theirs")
}
