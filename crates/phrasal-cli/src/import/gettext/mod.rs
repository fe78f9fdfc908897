//! gettext's PO and POT files.

pub(crate) mod placeholders;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use phrasal_catalog::{Format, join_key, po, read_file, split_key};
use placeholders::{Reading, Syntax, count_in};

use super::layout::locate;
use super::pattern::{Piece, render};
use super::plural_forms::Rule;
use super::{Dialect, Imported, Message, Place, Problems, Translation};
use crate::base::paths::has_extension;
use crate::settings::canonical_tag;

/// A message as the templates and catalogs of one folder have it.
#[derive(Default)]
struct Source {
    plural: Option<String>,
    is_printf: bool,
    has_format_braces: bool,
    notes: Vec<String>,
    /// The file, by its position, with its entry.
    translations: Vec<(usize, Translated)>,
}

struct Translated {
    forms: Vec<String>,
    fuzzy: bool,
    comments: Vec<String>,
    place: Place,
}

struct File {
    language: String,
    folder: PathBuf,
    rule: Rule,
}

/// Every PO and POT file of a project.
#[derive(Default)]
pub(crate) struct Catalogs {
    files: Vec<File>,
    /// By the folder that holds the languages, and by `msgid` after any `msgctxt`.
    messages: BTreeMap<PathBuf, BTreeMap<String, Source>>,
}

pub(crate) fn is_catalog(path: &Path) -> bool {
    has_extension(path, &["po", "pot"])
}

fn field<'a>(header: &'a str, name: &str) -> Option<&'a str> {
    header
        .lines()
        .filter_map(|line| line.split_once(':'))
        .find(|(field, _)| field.trim().eq_ignore_ascii_case(name))
        .map(|(_, value)| value.trim())
}

impl Catalogs {
    pub fn read(input: &Path, files: &[PathBuf], problems: &mut Problems) -> Self {
        let mut catalogs = Self::default();
        let mut files: Vec<&PathBuf> = files.iter().filter(|path| is_catalog(path)).collect();
        // A template is the most recent word on a message.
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
        let by_header =
            || Some((canonical_tag(field(&header.translation, "Language")?).ok()?, path.parent()?.to_owned()));
        let is_template = has_extension(path, &["pot"]);
        let located = locate(path, input, "").or_else(by_header).filter(|_| !is_template);
        let (language, folder) = located.unwrap_or_else(|| (String::new(), path.parent().unwrap_or(path).to_owned()));
        let header_place = (path.to_owned(), header.line.max(1));
        if language.is_empty() && !is_template {
            problems.add(Some(&header_place), "", "", "neither the file's name nor its header says its language");
        }
        let expression = field(&header.translation, "Plural-Forms").and_then(|forms| {
            forms.split(';').find_map(|part| part.trim().strip_prefix("plural")?.trim_start().strip_prefix('='))
        });
        let has_plurals = !language.is_empty()
            && entries.iter().any(|entry| entry.plural_translations.iter().any(|form| !form.is_empty()));
        let rule = expression.filter(|_| has_plurals).map_or(Ok(Rule::english()), Rule::parse).unwrap_or_else(|why| {
            problems.add(
                Some(&header_place),
                &language,
                "",
                format!("`Plural-Forms` is invalid, since {why}; English's is used, as gettext does"),
            );
            Rule::english()
        });
        let messages = self.messages.entry(folder.clone()).or_default();
        for entry in entries.into_iter().filter(|entry| !entry.is_header() && !entry.obsolete) {
            let source = messages.entry(join_key(entry.context.as_deref(), &entry.id)).or_default();
            source.plural = source.plural.take().or(entry.plural_id.clone());
            source.is_printf |=
                entry.flags().any(|flag| matches!(flag, "c-format" | "python-format" | "javascript-format"));
            source.has_format_braces |= entry.flags().any(|flag| matches!(flag, "rust-format" | "python-brace-format"));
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
                source.translations.push((self.files.len(), Translated { forms, fuzzy, comments, place }));
            }
        }
        self.files.push(File { language, folder, rule });
        Ok(())
    }

    /// Each folder, with the keys of its messages.
    pub fn keys(&self) -> impl Iterator<Item = (&Path, Vec<&str>)> {
        self.messages.iter().map(|(folder, messages)| (folder.as_path(), messages.keys().map(String::as_str).collect()))
    }

    pub fn has_plural(&self, folder: &Path, key: &str) -> bool {
        self.source(folder, key).is_some_and(|source| source.plural.is_some())
    }

    fn source(&self, folder: &Path, key: &str) -> Option<&Source> {
        self.messages.get(folder)?.get(key)
    }

    pub fn languages(&self, folder: &Path) -> Vec<String> {
        self.files
            .iter()
            .filter(|file| file.folder == folder && !file.language.is_empty())
            .map(|file| file.language.clone())
            .collect()
    }

    /// A message as a program reads it, with any translations that the folder has; `None` if it cannot be a sentence.
    pub fn message(
        &self,
        folder: &Path,
        usage: &Usage,
        source_language: &str,
        problems: &mut Problems,
    ) -> Option<Message> {
        let Usage { key, plural, reading } = usage;
        let (context, id) = split_key(key);
        let forms: Vec<String> = [id.to_owned()].into_iter().chain(plural.clone()).collect();
        let original = forms.concat();
        let convert =
            |forms: &[String], rule: &Rule, language: &str, sentence: Option<&str>, report: &mut dyn FnMut(String)| {
                let mut forms =
                    forms.iter().map(|form| reading.pieces(form, &original)).collect::<Result<Vec<_>, _>>()?;
                if plural.is_none() {
                    return render(&forms.swap_remove(0), sentence);
                }
                let branches = rule.branches(&forms, language);
                if let Some(n) = branches.first_wrong {
                    report(format!(
                        "its `Plural-Forms` departs from CLDR for too many counts; from {n} on, some get CLDR's form"
                    ));
                }
                if branches.keys.iter().any(|(_, form)| forms[*form].is_empty()) {
                    return Err("only some of its plural forms are translated".to_owned());
                }
                let branches = branches.keys.into_iter().map(|(key, form)| (key, forms[form].clone())).collect();
                render(&[Piece::Choice { name: reading.count.clone(), kind: "plural", branches }], sentence)
            };
        let sentence = convert(&forms, &Rule::english(), source_language, None, &mut |_| {});
        let sentence = sentence.map_err(|why| problems.add(None, source_language, key, why)).ok()?;
        let source = self.source(folder, key);
        let mut translations = BTreeMap::new();
        for (file, Translated { forms, fuzzy, comments, place }) in
            source.iter().flat_map(|source| &source.translations)
        {
            let File { language, rule, .. } = &self.files[*file];
            let mut report = |why| problems.add(Some(place), language, key, why);
            match convert(forms, rule, language, Some(&sentence), &mut report) {
                Ok(text) if !text.is_empty() && (!fuzzy || !translations.contains_key(language)) => {
                    translations.insert(
                        language.clone(),
                        Translation { text, fuzzy: *fuzzy, comments: comments.clone(), place: Some(place.clone()) },
                    );
                }
                Ok(_) => {}
                Err(why) => problems.add(
                    Some(place),
                    language,
                    key,
                    if *fuzzy { format!("it is fuzzy, and {why}") } else { why },
                ),
            }
        }
        let notes = source.map(|source| source.notes.clone()).unwrap_or_default();
        Some(Message { key: key.clone(), sentence, context: context.map(str::to_owned), notes, translations })
    }
}

/// A message and how a program fills it in.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Usage {
    /// The `msgid`, after any `msgctxt`.
    pub key: String,
    pub plural: Option<String>,
    pub reading: Reading,
}

pub(super) fn import(
    input: &Path,
    files: &[PathBuf],
    source_language: &str,
    problems: &mut Problems,
) -> Result<Imported> {
    ensure!(files.iter().any(|path| is_catalog(path)), "{} has no .po or .pot file", input.display());
    let catalogs = Catalogs::read(input, files, problems);
    let mut messages = Vec::new();
    for (folder, sources) in &catalogs.messages {
        for (key, source) in sources {
            // A template in a folder of its own adds only what no catalog has.
            let is_elsewhere = || {
                catalogs.messages.iter().any(|(other, sources)| {
                    other != folder && sources.get(key).is_some_and(|found| !found.translations.is_empty())
                })
            };
            if source.translations.is_empty() && is_elsewhere() {
                continue;
            }
            let syntax = if source.is_printf {
                Syntax::Printf
            } else if source.has_format_braces {
                Syntax::Format
            } else {
                Syntax::Braces
            };
            let shown_count = source.plural.as_ref().and_then(|plural| count_in(split_key(key).1, plural, syntax));
            let reading =
                Reading { syntax, filled: None, count: shown_count.clone().unwrap_or("count".into()), shown_count };
            let usage = Usage { key: key.clone(), plural: source.plural.clone(), reading };
            messages.extend(catalogs.message(folder, &usage, source_language, problems));
        }
    }
    let mut languages: Vec<String> = catalogs.messages.keys().flat_map(|folder| catalogs.languages(folder)).collect();
    languages.sort();
    languages.dedup();
    Ok(Imported { dialect: Dialect::Gettext, messages, languages })
}
