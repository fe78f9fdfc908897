//! gettext's PO and POT files.

mod flags;
mod formats;
mod message;
pub(crate) mod placeholders;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use flags::Flags;
use phrasal_catalog::plural::plural_setting;
use phrasal_catalog::{Format, join_key, po, read_file};
use placeholders::{PlaceholderRules, count_in};

use super::layout::locate;
use super::plural_forms::Rule;
use super::{Dialect, FileLine, Imported, Problems};
use crate::base::paths::has_extension;
use crate::settings::canonical_tag;

/// A message as the templates and catalogs of one folder have it.
#[derive(Default)]
struct SourceMessage {
    plural: Option<String>,
    flags: Flags,
    /// Where the message is first defined.
    place: Option<FileLine>,
    notes: Vec<String>,
    /// Each translation, with the index of its file.
    translations: Vec<(usize, Translated)>,
}

struct Translated {
    forms: Vec<String>,
    fuzzy: bool,
    comments: Vec<String>,
    place: FileLine,
}

struct File {
    language: String,
    path: PathBuf,
    folder: PathBuf,
    /// The header's `plural` and `nplurals`, if it has valid ones.
    rule: Option<Rule>,
    form_count: Option<usize>,
    /// Whether most `msgid`s in the file are single words, such as `menu.quit`, whose translation differs from them.
    translates_identifiers: bool,
    /// The place of the file's first obsolete translation, and the number of obsolete translations.
    obsolete: Option<(FileLine, usize)>,
}

impl File {
    /// Whether this is the source language's own catalog. `en-GB` does not count for `en`, since its spelling differs.
    fn is_in(&self, source_language: &str) -> bool {
        let language = source_language.split('-').next().unwrap_or_default();
        self.language == source_language
            || self.language == language
            || (source_language, &*self.language) == ("en", "en-US")
    }
}

/// Every PO and POT file of a project.
#[derive(Default)]
pub(crate) struct Catalogs {
    files: Vec<File>,
    /// The messages by the folder that holds the languages, and then by key: any `msgctxt`, followed by the `msgid`.
    messages: BTreeMap<PathBuf, BTreeMap<String, SourceMessage>>,
}

pub(crate) fn is_catalog(path: &Path) -> bool {
    has_extension(path, &["po", "pot"])
}

impl Catalogs {
    pub fn read(input: &Path, files: &[PathBuf], problems: &mut Problems) -> Self {
        let mut catalogs = Self::default();
        let mut files: Vec<&PathBuf> = files.iter().filter(|path| is_catalog(path)).collect();
        // Templates are read first, since they have the newest information about a message.
        files.sort_by_key(|path| !has_extension(path, &["pot"]));
        for path in files {
            if let Err(error) = catalogs.read_file(input, path, problems) {
                problems.add_file(path, &error.in_file(path.display()));
            }
        }
        catalogs
    }

    fn read_file(&mut self, input: &Path, path: &Path, problems: &mut Problems) -> Result<(), phrasal_catalog::Error> {
        let (text, mut entries) = (read_file(path, &*Format::Po)?.0, Vec::new());
        po::read(&text, &mut |entry| entries.push(entry))?;
        let header = entries.iter().find(|entry| entry.is_header()).cloned().unwrap_or_default();
        let by_header = || {
            Some((canonical_tag(po::header_field(&header.translation, "Language")?).ok()?, path.parent()?.to_owned()))
        };
        let is_template = has_extension(path, &["pot"]);
        let located = locate(path, input, "").or_else(by_header).filter(|_| !is_template);
        let (language, folder) = located.unwrap_or_else(|| (String::new(), path.parent().unwrap_or(path).to_owned()));
        let header_place = (path.to_owned(), header.line.max(1));
        if language.is_empty() && !is_template {
            problems.add(Some(&header_place), "", "", "neither the file's name nor its header says its language");
        }
        let setting = |name| plural_setting(po::header_field(&header.translation, "Plural-Forms")?, name);
        let has_plurals = !language.is_empty()
            && entries.iter().any(|entry| entry.plural_translations.iter().any(|form| !form.is_empty()));
        let rule = setting("plural").filter(|_| has_plurals).map(Rule::parse).transpose().unwrap_or_else(|why| {
            let why = format!("`Plural-Forms` is invalid, since {why}; English's is used, as gettext does");
            problems.add(Some(&header_place), &language, "", why);
            None
        });
        let form_count = setting("nplurals").and_then(|count| count.trim().parse().ok()).filter(|_| rule.is_some());
        let obsolete_lines: Vec<usize> = entries
            .iter()
            .filter(|entry| {
                entry.obsolete
                    && entry.plural_translations.iter().chain([&entry.translation]).any(|form| !form.is_empty())
            })
            .map(|entry| entry.line)
            .collect();
        let obsolete = obsolete_lines.first().map(|line| ((path.to_owned(), *line), obsolete_lines.len()));
        let (mut translated, mut identifiers) = (0, 0);
        let messages = self.messages.entry(folder.clone()).or_default();
        for entry in entries.into_iter().filter(|entry| !entry.is_header() && !entry.obsolete) {
            let source = messages.entry(join_key(entry.context.as_deref(), &entry.id)).or_default();
            source.plural = source.plural.take().or(entry.plural_id.clone());
            entry.flags().for_each(|flag| source.flags.add(flag));
            source.place.get_or_insert_with(|| (path.to_owned(), entry.line));
            if source.notes.is_empty() {
                source.notes = entry
                    .comments
                    .iter()
                    .filter_map(|comment| Some(comment.strip_prefix("#.")?.trim().to_owned()))
                    .collect();
            }
            let is_own = |comment: &&&str| {
                comment.strip_prefix('#').is_some_and(|rest| !rest.starts_with(['.', ':', ',', '!', '~', '|']))
            };
            let comments = entry.comments.iter().filter(is_own).map(|comment| (*comment).to_owned()).collect();
            let (fuzzy, place) = (entry.is_fuzzy(), (path.to_owned(), entry.line));
            let forms = if entry.plural_id.is_some() { entry.plural_translations } else { vec![entry.translation] };
            if !language.is_empty() && forms.iter().any(|form| !form.is_empty()) {
                translated += 1;
                identifiers += usize::from(!entry.id.contains(char::is_whitespace) && forms[0] != entry.id);
                source.translations.push((self.files.len(), Translated { forms, fuzzy, comments, place }));
            }
        }
        let translates_identifiers = 2 * identifiers > translated;
        self.files.push(File {
            language,
            path: path.to_owned(),
            folder,
            rule,
            form_count,
            translates_identifiers,
            obsolete,
        });
        Ok(())
    }

    /// Each folder, with the keys of its messages.
    pub fn keys(&self) -> impl Iterator<Item = (&Path, Vec<&str>)> {
        self.messages.iter().map(|(folder, messages)| (folder.as_path(), messages.keys().map(String::as_str).collect()))
    }

    pub fn has_plural(&self, folder: &Path, key: &str) -> bool {
        self.source(folder, key).is_some_and(|source| source.plural.is_some())
    }

    fn source(&self, folder: &Path, key: &str) -> Option<&SourceMessage> {
        self.messages.get(folder)?.get(key)
    }

    /// The files of a folder's catalogs, each with its language, which is empty for a template.
    pub fn files(&self, folder: &Path) -> Vec<(String, PathBuf)> {
        self.files
            .iter()
            .filter(|file| file.folder == folder)
            .map(|it| (it.language.clone(), it.path.clone()))
            .collect()
    }

    pub fn languages(&self, folder: &Path) -> Vec<String> {
        self.files
            .iter()
            .filter(|file| file.folder == folder && !file.language.is_empty())
            .map(|file| file.language.clone())
            .collect()
    }
}

/// A message and how a program fills it in.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct MessageUse {
    /// Any `msgctxt`, followed by the `msgid`.
    pub key: String,
    pub plural: Option<String>,
    pub reading: PlaceholderRules,
}

pub(super) fn import(
    input: &Path,
    files: &[PathBuf],
    source_language: &str,
    problems: &mut Problems,
) -> Result<Imported> {
    ensure!(files.iter().any(|path| is_catalog(path)), "{} has no .po or .pot file", input.display());
    let catalogs = Catalogs::read(input, files, problems);
    for File { language, obsolete, .. } in &catalogs.files {
        if let Some((place, count)) = obsolete {
            let why = format!(
                "the obsolete entries (`#~`) from this line on, {count} in all, are left out, since gettext does not use them"
            );
            problems.add(Some(place), language, "", why);
        }
    }
    let (mut messages, mut entries) = (Vec::new(), Vec::new());
    for (folder, sources) in &catalogs.messages {
        for (key, source) in sources {
            // A template may be in a folder of its own. Its message is skipped if another folder translates it.
            let is_elsewhere = || {
                catalogs.messages.iter().any(|(other, sources)| {
                    other != folder && sources.get(key).is_some_and(|found| !found.translations.is_empty())
                })
            };
            if source.translations.is_empty() && is_elsewhere() {
                continue;
            }
            let forms = catalogs.source_forms(key, source, source_language);
            if let Some(why) = source.flags.doubt(&forms.join("\n")) {
                problems.add(source.place.as_ref(), source_language, key, why);
            } else {
                for (file, Translated { forms, place, .. }) in &source.translations {
                    let why = source.flags.doubt(&forms.join("\n"));
                    why.into_iter()
                        .for_each(|why| problems.add(Some(place), &catalogs.files[*file].language, key, why));
                }
            }
            let syntax = source.flags.syntax();
            let shown_count = source.plural.as_ref().and_then(|_| count_in(forms.first()?, forms.last()?, syntax));
            let reading = PlaceholderRules {
                syntax,
                filled: None,
                count: shown_count.clone().unwrap_or("count".into()),
                shown_count,
            };
            let usage = MessageUse { key: key.clone(), plural: source.plural.clone(), reading };
            messages.extend(catalogs.convert(folder, &usage, source_language, &mut entries, problems));
        }
    }
    let mut languages: Vec<String> = catalogs.messages.keys().flat_map(|folder| catalogs.languages(folder)).collect();
    languages.sort();
    languages.dedup();
    // A catalog that only provided the source text does not count as a language to translate into.
    let gave_sentences = |tag: &String| {
        catalogs
            .files
            .iter()
            .any(|file| file.language == *tag && file.translates_identifiers && file.is_in(source_language))
    };
    languages
        .retain(|tag| !gave_sentences(tag) || messages.iter().any(|message| message.translations.contains_key(tag)));
    Ok(Imported { dialect: Dialect::Gettext, messages, languages, entries })
}
