//! `phrasal rename`

use std::io::Write;

use anyhow::{Result, ensure};
use phrasal::syntax::parse;
use phrasal_catalog::{join_key, split_key};

use crate::catalog::{Entry, Folder, Language, save_all};
use crate::settings::CatalogFlags;
use crate::{Outcome, counted, quoted};

#[derive(clap::Args)]
pub struct Options {
    /// The sentence as it was
    old: String,
    /// The sentence as it is now
    new: String,
    /// The old sentence's context
    #[arg(long)]
    context: Option<String>,
    /// The new sentence's context; "" for none [default: the old one's]
    #[arg(long)]
    new_context: Option<String>,
    #[command(flatten)]
    catalogs: CatalogFlags,
}

#[derive(PartialEq)]
enum Renamed {
    Done,
    NotThere,
    /// The new sentence has another translation already.
    Conflict,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let old = join_key(self.context.as_deref(), &self.old);
        let new = join_key(
            self.new_context.as_deref().or(self.context.as_deref()).filter(|context| !context.is_empty()),
            &self.new,
        );
        ensure!(old != new && !new.is_empty(), "the new sentence must differ from the old one, and not be empty");
        let settings = self.catalogs.resolve()?;
        let mut folder = Folder::read(&settings.message_path, &settings.languages)?;
        let results: Vec<_> = folder.languages.iter_mut().map(|language| rename(language, &old, &new)).collect();
        ensure!(results.iter().any(|result| *result != Renamed::NotThere), "no catalog has {}", quoted(&old));
        save_all(&folder.changes())?;
        for (language, _) in folder.languages.iter().zip(&results).filter(|(_, result)| **result == Renamed::Conflict) {
            writeln!(out, "{}: {} already has another translation, so both are kept", language.tag, quoted(&new))?;
        }
        writeln!(
            out,
            "renamed in {}",
            counted(results.iter().filter(|result| **result == Renamed::Done).count(), "language")
        )?;
        Ok(Outcome::findings_if(results.contains(&Renamed::Conflict)))
    }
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

fn rename(language: &mut Language, old: &str, new: &str) -> Renamed {
    let Some((file, at)) = find(language, old) else { return Renamed::NotThere };
    let mut moved = language.documents[file].entries[at].clone();
    moved.translation = with_new_names(&moved.translation, split_key(old).1, split_key(new).1);
    (moved.key, moved.obsolete) = (new.to_owned(), false);
    let Some((new_file, new_at)) = find(language, new) else {
        language.documents[file].entries[at] = moved;
        return Renamed::Done;
    };
    let original = language.documents[file].entries[at].translation.clone();
    let target = &mut language.documents[new_file].entries[new_at];
    // A fuzzy copy of the old translation is extraction's guess; any other text is someone's work.
    let is_free = target.translation.is_empty()
        || target.translation == moved.translation
        || (target.fuzzy && target.translation == original);
    if !moved.translation.is_empty() {
        if !is_free {
            return Renamed::Conflict;
        }
        absorb(target, moved);
    }
    language.documents[file].entries.remove(at);
    Renamed::Done
}

fn absorb(target: &mut Entry, moved: Entry) {
    target.set_translation(&moved.translation);
    (target.fuzzy, target.obsolete) = (moved.fuzzy, false);
    let translators_comments =
        moved.comments.into_iter().filter(|comment| !comment.starts_with("#.") && !comment.starts_with("#:"));
    let comments: Vec<_> = translators_comments.filter(|comment| !target.comments.contains(comment)).collect();
    target.comments.splice(..0, comments);
    let flags: Vec<_> = moved.flags.into_iter().filter(|flag| !target.flags.contains(flag)).collect();
    target.flags.extend(flags);
}

/// If the rewording renamed exactly one placeholder, renames it in the translation too.
fn with_new_names(translation: &str, old: &str, new: &str) -> String {
    let [old_names, new_names] = [old, new].map(|sentence| parse(sentence).unwrap_or_default().argument_names());
    let gone: Vec<_> = old_names.iter().filter(|name| !new_names.contains(name)).collect();
    let come: Vec<_> = new_names.iter().filter(|name| !old_names.contains(name)).collect();
    let mut result = translation.to_owned();
    if let ([from], [to], Ok(message)) = (gone.as_slice(), come.as_slice(), parse(translation)) {
        let mut spans = Vec::new();
        message.walk(|node| spans.extend(node.argument_name().filter(|(name, _)| name == *from)));
        spans.iter().rev().for_each(|(_, span)| result.replace_range(span.start..span.end, to));
    }
    result
}
