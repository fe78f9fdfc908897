//! Brings catalogs up to date with the code's sentences. Nothing here reads or writes a file.

pub mod branches;
mod comments;
pub mod similar;

use std::collections::BTreeSet;
use std::ffi::OsString;

use foldhash::{HashMap, HashSet};
use phrasal_catalog::split_key;

use crate::catalog::{Document, Entry, Language, has_comments};
use crate::scan::{Scan, Sentences, Usage};

/// How to merge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    /// Whether to delete translations whose sentence is no longer in the code.
    pub prune: bool,
    /// Whether PO entries say where their sentence is used.
    pub locations: bool,
    /// Whether the scan covered only part of the source, so that nothing may be marked obsolete.
    pub add_only: bool,
    /// Whether PO entries get the flags that translation services read.
    pub service_flags: bool,
    /// The language whose catalog has each sentence as its own text, if there is one.
    pub filled_language: Option<&'a str>,
}

/// What merging did to one language, in entries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Changes {
    /// New sentences.
    pub added: usize,
    /// Translations whose sentence is no longer in the code.
    pub obsoleted: usize,
    /// Obsolete translations whose sentence is in the code again.
    pub restored: usize,
    /// Obsolete entries that were untranslated or pruned.
    pub removed: usize,
}

/// The result of [`merge`].
#[derive(Debug, PartialEq)]
pub struct Merged {
    /// The languages, in the order given.
    pub languages: Vec<Language>,
    /// The changes to each language, in the same order.
    pub changes: Vec<Changes>,
    /// New keys, each with the old one that it seems to reword.
    pub reworded: Vec<(String, String)>,
}

/// Merges the code's sentences into each language.
pub fn merge(mut languages: Vec<Language>, scan: &Scan, options: Options<'_>) -> Merged {
    let sentences = &scan.sentences;
    for language in languages
        .iter_mut()
        .filter(|language| Some(language.tag.as_str()) == options.filled_language && !options.add_only)
    {
        // A translation that only copies its sentence holds no translator's work, so it is removed with the sentence.
        let entries = language.documents.iter_mut().flat_map(|document| &mut document.entries);
        entries
            .filter(|entry| entry.is_copy() && !scan.protects(&entry.key))
            .for_each(|entry| entry.translation.clear());
    }
    languages.iter_mut().flat_map(|language| &mut language.documents).for_each(|document| scan.adopt_plurals(document));
    let usages: HashMap<&str, &Usage> = sentences.iter().map(|(key, usage)| (key.as_str(), usage)).collect();
    let lacking: Vec<Vec<&str>> = languages.iter().map(|language| lacking(language, sentences)).collect();
    let reworded = if options.add_only { Vec::new() } else { reworded(&languages, &lacking, scan) };
    let old_keys: HashMap<&str, &str> = reworded.iter().map(|(new, old)| (new.as_str(), old.as_str())).collect();
    let file_of_key = file_of_key(&languages);
    let merge_one = |(language, lacking): (&mut Language, &Vec<&str>)| {
        add(language, lacking, &old_keys, &file_of_key);
        let mut changes = Changes { added: lacking.len(), ..Changes::default() };
        restore_obsolete_translations(language, &usages);
        let mut current: HashSet<String> = HashSet::default();
        if language.entries().any(|entry| entry.obsolete) {
            current.extend(language.entries().filter(|entry| !entry.obsolete).map(|entry| entry.key.clone()));
        }
        for document in &mut language.documents {
            update(document, &usages, scan, &current, options, &mut changes);
        }
        if Some(language.tag.as_str()) == options.filled_language {
            let entries = language.documents.iter_mut().flat_map(|document| &mut document.entries);
            for entry in entries.filter(|entry| entry.translation.is_empty() && entry.unsupported.is_none()) {
                entry.translation = split_key(&entry.key).1.to_owned();
            }
        }
        changes
    };
    let changes = languages.iter_mut().zip(&lacking).map(merge_one).collect();
    Merged { languages, changes, reworded }
}

/// Brings a PO template up to date. Set `restores_flags` if another tool has dropped unknown flags from the template.
pub fn merge_template(template: Document, scan: &Scan, options: Options<'_>, restores_flags: bool) -> Document {
    let options = Options { service_flags: true, filled_language: None, ..options };
    let language = Language { tag: String::new(), documents: vec![template] };
    let mut template = merge(vec![language], scan, options).languages.remove(0).documents.remove(0);
    for entry in template.entries.iter_mut().filter(|_| restores_flags && !options.add_only) {
        if let Some(usage) = scan.sentences.get(&entry.key).filter(|usage| usage.other_source.is_none()) {
            comments::set_flags(entry, usage);
        }
    }
    template
}

/// The sentences that a language has no entry for, in order.
fn lacking<'a>(language: &Language, sentences: &'a Sentences) -> Vec<&'a str> {
    let present: HashSet<&str> = language.entries().map(|entry| entry.key.as_str()).collect();
    sentences.keys().map(String::as_str).filter(|key| !present.contains(key)).collect()
}

fn reworded(languages: &[Language], lacking: &[Vec<&str>], scan: &Scan) -> Vec<(String, String)> {
    let (mut new, mut old) = (BTreeSet::new(), BTreeSet::new());
    for (language, lacking) in languages.iter().zip(lacking) {
        let mut orphans = language
            .entries()
            .filter(|entry| !lacking.is_empty() && entry.is_translated() && !scan.may_use(&entry.key))
            .peekable();
        if orphans.peek().is_some() {
            new.extend(lacking);
            old.extend(orphans.map(|entry| entry.key.as_str()));
        }
    }
    let pairs = similar::closest(&Vec::from_iter(new), &Vec::from_iter(old));
    pairs.into_iter().map(|(new, old)| (new.to_owned(), old.to_owned())).collect()
}

/// The name of the file that holds each key, in the languages that have several files.
fn file_of_key(languages: &[Language]) -> HashMap<String, OsString> {
    let mut file_of_key = HashMap::default();
    for document in
        languages.iter().filter(|language| language.documents.len() > 1).flat_map(|language| &language.documents)
    {
        for entry in &document.entries {
            file_of_key
                .entry(entry.key.clone())
                .or_insert_with(|| document.path.file_stem().unwrap_or_default().to_owned());
        }
    }
    file_of_key
}

/// Adds entries at the end of their files, or in their places in a file that is sorted.
fn add(
    language: &mut Language,
    keys: &[&str],
    old_keys: &HashMap<&str, &str>,
    file_of_key: &HashMap<String, OsString>,
) {
    let translated = language.entries().filter(|entry| !old_keys.is_empty() && entry.is_translated());
    let translations: HashMap<&str, &Entry> = translated.map(|entry| (entry.key.as_str(), entry)).collect();
    let mut additions = vec![Vec::new(); language.documents.len()];
    let main = language.main_document();
    for key in keys {
        let old_key = old_keys.get(key);
        let home = file_of_key.get(*key).or_else(|| file_of_key.get(*old_key?));
        let index = home
            .and_then(|home| language.documents.iter().position(|document| document.path.file_stem() == Some(home)))
            .unwrap_or(main);
        let mut entry = Entry::new(*key, "");
        if has_comments(language.documents[index].format)
            && let Some(old) = old_key.and_then(|old_key| translations.get(old_key))
        {
            entry.set_guess(old);
        }
        additions[index].push(entry);
    }
    for (document, new) in language.documents.iter_mut().zip(additions).filter(|(_, new)| !new.is_empty()) {
        document.add_in_order(new);
    }
}

/// If a key has both an untranslated entry and an obsolete translation, moves the translation into that entry.
fn restore_obsolete_translations(language: &mut Language, usages: &HashMap<&str, &Usage>) {
    let returned = language
        .entries()
        .filter(|entry| entry.obsolete && entry.is_translated() && usages.contains_key(entry.key.as_str()));
    let returned: HashMap<String, Entry> = returned.map(|entry| (entry.key.clone(), entry.clone())).collect();
    let mut absorbed = HashSet::default();
    for entry in
        language.documents.iter_mut().flat_map(|document| &mut document.entries).filter(|entry| !entry.obsolete)
    {
        if let Some(old) =
            returned.get(&entry.key).filter(|old| entry.translation.is_empty() || entry.translation == old.translation)
        {
            entry.take_translation(old);
            absorbed.insert((entry.key.clone(), old.translation.clone()));
        }
    }
    for document in &mut language.documents {
        document
            .entries
            .retain(|entry| !entry.obsolete || !absorbed.contains(&(entry.key.clone(), entry.translation.clone())));
    }
}

/// `current` holds the keys that have an entry which is not obsolete. It is empty if the language has no obsolete
/// entry.
fn update(
    document: &mut Document,
    usages: &HashMap<&str, &Usage>,
    scan: &Scan,
    current: &HashSet<String>,
    options: Options<'_>,
    changes: &mut Changes,
) {
    let has_comments = has_comments(document.format);
    document.entries.retain_mut(|entry| {
        let superseded = entry.obsolete && current.contains(&entry.key);
        match usages.get(entry.key.as_str()).filter(|_| !superseded) {
            _ if entry.unsupported.is_some() => {}
            Some(usage) => {
                changes.restored += usize::from(std::mem::take(&mut entry.obsolete));
                // A scan of only part of the source may miss some of a sentence's notes and locations.
                if has_comments && (!options.add_only || entry.is_new()) {
                    comments::annotate(entry, usage, options);
                }
            }
            None if options.add_only || scan.protects(&entry.key) => {}
            None if options.prune || entry.translation.is_empty() => {
                changes.removed += 1;
                return false;
            }
            None => changes.obsoleted += usize::from(!std::mem::replace(&mut entry.obsolete, true)),
        }
        true
    });
}
