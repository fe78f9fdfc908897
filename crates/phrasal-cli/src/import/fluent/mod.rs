//! Fluent's `.ftl` files.

mod forms;
mod read;
mod resolve;
mod variants;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use fluent_syntax::ast;
use phrasal_catalog::{Format, read_file};

use super::account::{Entry, check_messages};
use super::layout::{locate, source_among};
use super::pattern::render;
use super::{Dialect, FileLine, Imported, Message, Problems, Translation};
use crate::base::paths::has_extension;

type Pattern = ast::Pattern<String>;

/// A message's value, a term, or an attribute of either.
struct Definition {
    pattern: Pattern,
    notes: Vec<String>,
    place: FileLine,
}

/// Definitions by their key, which is `id`, `-term`, `id.attribute` or `-term.attribute`.
type Definitions = BTreeMap<String, Definition>;

/// The catalogs in one folder, such as a crate's.
#[derive(Default)]
struct Set {
    /// The definitions by language. Those of files that all languages share are under the empty tag.
    languages: BTreeMap<String, Definitions>,
}

/// Every `.ftl` file of a project, by the folder that holds its languages.
#[derive(Default)]
pub(crate) struct Catalogs(BTreeMap<PathBuf, Set>);

pub(crate) fn is_catalog(path: &Path) -> bool {
    has_extension(path, &["ftl"])
}

impl Catalogs {
    pub fn read(input: &Path, files: &[PathBuf], source: &str, problems: &mut Problems) -> Self {
        let mut catalogs = Self::default();
        for path in files.iter().filter(|path| is_catalog(path)) {
            let shared = || (String::new(), path.parent().unwrap_or(path).to_owned());
            let (tag, folder) = locate(path, input, source).unwrap_or_else(shared);
            let definitions = catalogs.0.entry(folder).or_default().languages.entry(tag.clone()).or_default();
            match read_file(path, &*Format::Json) {
                Ok((text, _)) => read::definitions(&text.replace("\r\n", "\n"), path, &tag, definitions, problems),
                Err(error) => problems.add_file(path, &error),
            }
        }
        catalogs
    }

    /// Each folder that has the source language, with the keys of its messages.
    pub fn keys(&self, source: &str) -> impl Iterator<Item = (&Path, Vec<&str>)> {
        self.0.iter().filter_map(move |(folder, set)| {
            let tag = source_among(set.languages.keys(), source)?;
            let keys = [tag.as_str(), ""].into_iter().filter_map(|tag| set.languages.get(tag)).flat_map(BTreeMap::keys);
            let keys: BTreeSet<&str> = keys.map(String::as_str).filter(|key| !key.starts_with('-')).collect();
            Some((folder.as_path(), keys.into_iter().collect()))
        })
    }

    /// The languages of a folder, except the source's.
    pub fn languages(&self, folder: &Path, source: &str) -> Vec<String> {
        let tags = || self.0.get(folder).into_iter().flat_map(|set| set.languages.keys());
        let source = source_among(tags(), source);
        tags().filter(|tag| !tag.is_empty() && Some(*tag) != source).cloned().collect()
    }

    /// The definition that a reference names. It is looked up in `folder` first, and then in other crates' folders.
    fn find(&self, folder: &Path, language: &str, key: &str) -> Option<&Definition> {
        let mut sets = self.0.get(folder).into_iter().chain(self.0.values());
        sets.find_map(|set| [language, ""].into_iter().find_map(|tag| set.languages.get(tag)?.get(key)))
    }

    /// Converts a message, and replaces its references by their text in each language. `None` if its source text cannot
    /// be converted.
    pub fn message(&self, folder: &Path, key: &str, source: &str, problems: &mut Problems) -> Option<Message> {
        let mut own = Problems::default();
        let message = self.convert(folder, key, source, &mut own);
        check_messages(&self.entries(folder, key, source), message.as_slice(), &mut own);
        problems.0.extend(own.0);
        message
    }

    /// The entry for a key in each language of a folder.
    fn entries(&self, folder: &Path, key: &str, source: &str) -> Vec<Entry> {
        let languages = || self.0.get(folder).into_iter().flat_map(|set| &set.languages);
        let source = source_among(languages().map(|(tag, _)| tag), source);
        let entry = |(tag, definitions): (&String, &Definitions)| {
            let definition = definitions.get(key)?;
            // The text in a file that all languages share counts as source text.
            let language = source.filter(|_| tag.is_empty()).unwrap_or(tag);
            let (place, forms) = (Some(definition.place.clone()), forms::forms(&definition.pattern, language));
            Some(Entry {
                language: language.clone(),
                is_source: Some(language) == source,
                key: key.to_owned(),
                place,
                forms,
            })
        };
        languages().filter_map(entry).collect()
    }

    /// Adds a problem for each term that nothing refers to. The text of other terms is inserted where they are used.
    fn list_unused_terms(&self, problems: &mut Problems) {
        let languages = || self.0.values().flat_map(|set| &set.languages);
        let mut used: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
        for (tag, definitions) in languages() {
            definitions
                .values()
                .for_each(|definition| forms::add_terms(&definition.pattern, used.entry(tag).or_default()));
        }
        for (tag, definitions) in languages() {
            let is_used = |key: &String| {
                used.iter()
                    .any(|(user, terms)| (user == tag || user.is_empty() || tag.is_empty()) && terms.contains(key))
            };
            for (key, definition) in definitions {
                if key.starts_with('-') && !key.contains('.') && !is_used(key) {
                    problems.add(Some(&definition.place), tag, key, "no message of this language uses the term");
                }
            }
        }
    }

    fn convert(&self, folder: &Path, key: &str, source: &str, problems: &mut Problems) -> Option<Message> {
        let set = self.0.get(folder)?;
        let source = source_among(set.languages.keys(), source)?;
        let mut convert = |language: &str, definition: &Definition, sentence: Option<&str>| {
            let mut report = |why: String| problems.add(Some(&definition.place), language, key, why);
            let pieces =
                resolve::resolve(&definition.pattern, language, &|key| self.find(folder, language, key), &mut report);
            pieces.and_then(|pieces| render(&pieces, sentence)).map_err(report).ok()
        };
        let definition = self.find(folder, source, key)?;
        let sentence = convert(source, definition, None)?;
        let mut translations = BTreeMap::new();
        for (language, definitions) in set.languages.iter().filter(|(tag, _)| *tag != source && !tag.is_empty()) {
            let Some(definition) = definitions.get(key) else { continue };
            if let Some(text) = convert(language, definition, Some(&sentence)) {
                translations.insert(
                    language.clone(),
                    Translation { text, place: Some(definition.place.clone()), ..Translation::default() },
                );
            }
        }
        for translation in translations.values_mut().filter(|translation| translation.text.is_empty()) {
            translation.text = phrasal::syntax::BLANK.to_owned();
        }
        let (notes, place) = (definition.notes.clone(), Some(definition.place.clone()));
        Some(Message { key: key.to_owned(), sentence, context: None, notes, translations, place })
    }
}

pub(super) fn import(input: &Path, files: &[PathBuf], source: &str, problems: &mut Problems) -> Result<Imported> {
    let mut catalogs = Catalogs::read(input, files, source, problems);
    let own: Vec<(PathBuf, Vec<String>)> = catalogs
        .keys(source)
        .map(|(folder, keys)| (folder.to_owned(), keys.into_iter().map(str::to_owned).collect()))
        .collect();
    ensure!(
        !own.is_empty(),
        "{} has no .ftl file for the source language `{source}`; see --source-language",
        input.display()
    );
    for (folder, set) in &catalogs.0 {
        let keys = own.iter().find(|(other, _)| other == folder).map(|(_, keys)| keys.as_slice()).unwrap_or_default();
        for (language, definitions) in &set.languages {
            for (key, definition) in
                definitions.iter().filter(|(key, _)| !key.starts_with('-') && keys.binary_search(key).is_err())
            {
                problems.add(Some(&definition.place), language, key, "the source language has no text for this key");
            }
        }
    }
    catalogs.list_unused_terms(problems);
    let mut entries = Vec::new();
    for (folder, set) in &catalogs.0 {
        let keys: BTreeSet<&String> =
            set.languages.values().flat_map(BTreeMap::keys).filter(|key| !key.starts_with('-')).collect();
        entries.extend(keys.into_iter().flat_map(|key| catalogs.entries(folder, key, source)));
    }
    // A term may be in another crate of the same workspace.
    if let Some(root) = crate::settings::workspace::root_of(input)? {
        let root = crate::base::paths::openable(&root);
        let others =
            Catalogs::read(root, &crate::base::files::files_under(root, is_catalog)?, source, &mut Problems::default());
        others.0.into_iter().for_each(|(folder, set)| _ = catalogs.0.entry(folder).or_insert(set));
    }
    let mut languages: Vec<String> = own.iter().flat_map(|(folder, _)| catalogs.languages(folder, source)).collect();
    languages.sort();
    languages.dedup();
    let keys = own.iter().flat_map(|(folder, keys)| keys.iter().map(move |key| (folder, key)));
    let messages = keys.filter_map(|(folder, key)| catalogs.convert(folder, key, source, problems)).collect();
    Ok(Imported { dialect: Dialect::Fluent, messages, languages, entries })
}
