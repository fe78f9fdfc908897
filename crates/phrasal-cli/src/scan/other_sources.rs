//! The text that other extractors, such as `xgettext`, found.

use anyhow::{Result, ensure};
use phrasal_catalog::po::OTHER_SOURCE;

use super::{Scan, Usage};
use crate::base::words::{quoted, shown};
use crate::catalog::Document;

/// What another extractor's template says about an entry.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OtherSource {
    /// `msgid_plural`
    pub plural_id: Option<String>,
    /// The entry's `#.` comments, followed by the comment that marks the entry as coming from another extractor.
    pub notes: Vec<String>,
    /// The entry's `#:` comments.
    pub locations: Vec<String>,
    /// Such as `c-format`.
    pub flags: Vec<String>,
}

impl Scan {
    /// Adds the entries of another extractor's template. Text that the Rust code has too stays a sentence.
    ///
    /// # Errors
    /// The template has a plural whose singular is a sentence, since PO cannot hold both.
    pub fn add_other_source(&mut self, mut template: Document) -> Result<()> {
        template.adopt_plurals(|_| true);
        // The mark has only the file's name, since the path depends on the folder that the command runs in.
        let mark = format!("{OTHER_SOURCE} {}", shown(template.path.file_name().unwrap_or_default().as_ref()));
        for entry in template.entries.iter().filter(|entry| !entry.obsolete) {
            let line = template.line_of(entry);
            let comments = |start: &'static str| entry.comments.iter().filter(move |it| it.starts_with(start)).cloned();
            let is_kept = self.kept.contains(&entry.key);
            let usage = self.sentences.entry(entry.key.clone()).or_insert_with(|| {
                let other = OtherSource { notes: vec![mark.clone()], ..OtherSource::default() };
                let other_source = (!is_kept).then(|| Box::new(other));
                Usage { locations: vec![(template.path.clone(), line)], other_source, ..Usage::default() }
            });
            let Some(other) = &mut usage.other_source else {
                ensure!(
                    entry.plural_id.is_none(),
                    "{}:{line}: {} is a plural here and a sentence in the code, and PO cannot hold both\n\
                     help: give the sentence in the code a context",
                    shown(&template.path),
                    quoted(&entry.key)
                );
                let note = Vec::from_iter(comments("#.").map(|comment| comment[2..].trim().to_owned())).join(" ");
                let labelled = note.split_once(':').filter(|(label, _)| label.eq_ignore_ascii_case("translators"));
                let note = labelled.map_or(note.as_str(), |(_, text)| text).trim().to_owned();
                usage.shared_flags.extend(entry.flags.iter().filter(|flag| flag.ends_with("-format")).cloned());
                usage.notes.extend(Some(note).filter(|note| !note.is_empty() && !usage.notes.contains(note)));
                continue;
            };
            other.plural_id = other.plural_id.take().or(entry.plural_id.clone());
            let notes: Vec<String> = comments("#.").filter(|note| !other.notes.contains(note)).collect();
            other.notes.splice(other.notes.len() - 1..other.notes.len() - 1, notes);
            other.locations.extend(comments("#:"));
            let flags: Vec<String> = entry.flags.iter().filter(|flag| !other.flags.contains(flag)).cloned().collect();
            other.flags.extend(flags);
        }
        Ok(())
    }

    /// Lets commands edit the gettext plurals in `document` that another extractor found.
    pub fn adopt_plurals(&self, document: &mut Document) {
        document.adopt_plurals(|key| self.sentences.get(key).is_some_and(|usage| usage.other_source.is_some()));
    }
}
