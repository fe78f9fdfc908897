//! Moves translations to a sentence's new wording. Nothing here reads or writes a file.

mod names;

pub use names::Names;
use phrasal_catalog::split_key;

use crate::catalog::{Entry, Language};

/// A change of key.
pub struct Rename<'a> {
    pub old: &'a str,
    pub new: &'a str,
    pub names: &'a Names,
    /// Whether the old entry is kept too, because the code still uses it.
    pub keeps_old: bool,
    pub source_language: &'a str,
}

#[derive(PartialEq)]
pub enum Renamed {
    Done,
    NotThere,
    /// The new sentence has another translation already.
    Conflict,
    /// The translation uses this placeholder or tag, which the new sentence lacks.
    WouldBreak(String),
}

/// The document and position of the entry that best translates `key`.
fn find(language: &Language, key: &str) -> Option<(usize, usize)> {
    let places = language
        .documents
        .iter()
        .enumerate()
        .flat_map(|(file, document)| document.entries.iter().enumerate().map(move |(at, entry)| (file, at, entry)));
    let candidates = places.filter(|(_, _, entry)| entry.key == key && entry.unsupported.is_none());
    candidates.max_by_key(|(_, _, entry)| entry.rank()).map(|(file, at, _)| (file, at))
}

impl Rename<'_> {
    pub fn apply(&self, language: &mut Language) -> Renamed {
        let Some((file, at)) = find(language, self.old) else { return Renamed::NotThere };
        let original = language.documents[file].entries[at].clone();
        let mut moved = original.clone();
        moved.translation = match self.names.apply(&original.translation) {
            _ if original.is_other_source() => original.translation.clone(),
            _ if original.is_copy() && language.tag == self.source_language => split_key(self.new).1.to_owned(),
            Ok(translation) => translation,
            Err(name) => return Renamed::WouldBreak(name),
        };
        (moved.key, moved.obsolete) = (self.new.to_owned(), false);
        match find(language, self.new) {
            None if language.entries().any(|entry| entry.key == self.new) => return Renamed::Conflict,
            None => language.documents[file].entries.insert(at + 1, moved),
            Some(_) if moved.translation.is_empty() => {}
            Some((new_file, new_at)) => {
                let target = &mut language.documents[new_file].entries[new_at];
                // A person's translation replaces a machine translation. A fuzzy copy of the old translation is
                // replaced too, because it is only a guess by `extract`.
                let is_free = target.translation.is_empty()
                    || target.translation == moved.translation
                    || (target.is_unreviewed && moved.is_translated() && !moved.is_unreviewed)
                    || (target.fuzzy && target.translation == original.translation)
                    || (target.is_copy() && language.tag == self.source_language);
                if !is_free {
                    return Renamed::Conflict;
                }
                absorb(target, moved);
            }
        }
        if !self.keeps_old {
            language.documents[file].entries.remove(at);
        }
        Renamed::Done
    }
}

fn absorb(target: &mut Entry, moved: Entry) {
    target.take_translation(&moved);
    target.obsolete = false;
    let translators_comments =
        moved.comments.into_iter().filter(|comment| !comment.starts_with("#.") && !comment.starts_with("#:"));
    let comments: Vec<_> = translators_comments.filter(|comment| !target.comments.contains(comment)).collect();
    target.comments.splice(..0, comments);
    let flags: Vec<_> = moved.flags.into_iter().filter(|flag| !target.flags.contains(flag)).collect();
    target.flags.extend(flags);
}
