//! Sorts the members of keyed catalogs by language, in the layouts that other libraries use.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::Result;
use phrasal_catalog::known;

use super::Texts;
use super::members::{self, Member, is_keyed};
use super::objects::{self, Field};
use crate::base::paths::has_extension;
use crate::import::{Dialect, FileLine, Problems};
use crate::settings::canonical_tag;

/// Names that look like language tags but are not meant as languages.
const NOT_LANGUAGES: [&str; 3] = ["app", "src", "all"];

/// The texts of a folder of keyed catalogs.
#[derive(Default)]
pub(crate) struct Keyed {
    /// Each language's texts, by flattened key.
    pub languages: BTreeMap<String, Texts>,
    /// Each language's keys that have an empty text.
    pub blank: BTreeMap<String, BTreeSet<String>>,
    pub(super) notes: BTreeMap<String, Vec<String>>,
    /// The place of each text, by language and key.
    pub(super) places: BTreeMap<String, BTreeMap<String, FileLine>>,
    /// Whether the files have a form that only rust-i18n uses.
    pub(super) is_rust_i18n: bool,
}

struct File<'a> {
    path: &'a Path,
    members: Vec<Member>,
    languages: Languages,
    namespace: Option<String>,
}

/// Where a file says which language a text is in.
enum Languages {
    /// The path names the language of every text.
    InPath(String),
    /// The key starts with the language, as in Rails: `fr.menu.quit`.
    FirstInKey,
    /// The key ends with the language, as in version 2 of rust-i18n's format: `menu.quit.fr`.
    LastInKey,
}

fn language_of(name: &str) -> Option<String> {
    canonical_tag(name).ok().filter(|_| !NOT_LANGUAGES.contains(&name) && !name.contains('.'))
}

fn base_of(tag: &str) -> &str {
    tag.split('-').next().unwrap_or_default()
}

/// The folders of a file's path, then the last part of its name: `a/app.fr.json` gives `a` and `fr`.
fn parts_of(name: &Path) -> Vec<String> {
    let stem = name.file_stem().unwrap_or_default().to_string_lossy();
    let folders = name.parent().into_iter().flatten().map(|folder| folder.to_string_lossy().into_owned());
    folders.chain(stem.rsplit('.').next().map(str::to_owned)).collect()
}

/// The index of the part of a path that names its language, and that language.
///
/// In `cli/de.json` and `de/nav.json`, both parts look like language tags. If another path has the source language in
/// place of a part, as `cli/en.json` does, that part is the language. Otherwise the language is the last part that is a
/// common language, or else the last part that is any known language.
fn language_in(parts: &[String], source_places: &BTreeSet<(&[String], bool)>) -> Option<(usize, String)> {
    let tags = || parts.iter().enumerate().rev().filter_map(|(at, part)| Some((at, language_of(part)?)));
    tags()
        .find(|(at, _)| source_places.contains(&(&parts[..*at], at + 1 == parts.len())))
        .or_else(|| tags().find(|(_, tag)| known::is_common_language(base_of(tag))))
        .or_else(|| tags().find(|(_, tag)| known::is_tag(base_of(tag))))
}

impl Keyed {
    /// Reads rust-i18n's catalogs.
    pub fn read(input: &Path, files: &[PathBuf], problems: &mut Problems) -> Result<Self> {
        Self::read_as(input, files, Some(Dialect::RustI18n), "en", problems)
    }

    pub(super) fn read_as(
        input: &Path,
        paths: &[PathBuf],
        dialect: Option<Dialect>,
        source: &str,
        problems: &mut Problems,
    ) -> Result<Self> {
        let mut named = Vec::new();
        for path in paths.iter().filter(|path| is_keyed(path)) {
            let name =
                if path == input { Path::new(path.file_name().unwrap_or_default()) } else { path.strip_prefix(input)? };
            named.push((path, name, parts_of(name)));
        }
        let mut source_places = BTreeSet::new();
        for (_, _, parts) in &named {
            let is_source = |at: &usize| language_of(&parts[*at]).is_some_and(|tag| base_of(&tag) == base_of(source));
            source_places.extend((0..parts.len()).filter(is_source).map(|at| (&parts[..at], at + 1 == parts.len())));
        }
        let (mut keyed, mut files) = (Self::default(), Vec::new());
        for (path, name, parts) in &named {
            let found = language_in(parts, &source_places);
            // `fr/admin/users.json` has the namespace `admin/users`.
            let namespace = found.as_ref().filter(|(at, _)| at + 1 < parts.len()).map(|(at, _)| {
                let stem = name.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                [&parts[at + 1..parts.len() - 1], &[stem]].concat().join("/")
            });
            let mut members = members::read(path)?;
            let languages = keyed.languages_of(path, &mut members, found.map(|(_, tag)| tag));
            files.push(File { path, members, languages, namespace: namespace.filter(|name| name != "translation") });
        }
        // In libraries that nest their keys, `gone.description` is an ordinary message and not a note.
        let has_objects = dialect == Some(Dialect::Icu)
            || (dialect.is_none() && !keyed.is_rust_i18n && {
                let of_objects = files.iter().filter(|file| objects::are_objects(&file.members));
                !objects::have_translated_notes(
                    of_objects
                        .flat_map(|file| file.members.iter().map(|member| (file.in_namespace(&member.key), member))),
                )
            });
        for mut file in files {
            if has_objects && objects::are_objects(&file.members) {
                keyed.unwrap_objects(&mut file, problems);
            }
            keyed.add(file, problems);
        }
        Ok(keyed)
    }

    /// Finds where a file names its languages, and takes `_version` out of its members.
    fn languages_of(&mut self, path: &Path, members: &mut Vec<Member>, in_path: Option<String>) -> Languages {
        let version = members.iter().position(|member| member.key == "_version").map(|at| members.remove(at));
        let all_name = |part: fn(&str) -> Option<&str>, test: &dyn Fn(&str) -> bool| {
            let names: BTreeSet<Option<&str>> = members.iter().map(|member| part(&member.key)).collect();
            !names.is_empty() && names.into_iter().all(|name| name.and_then(language_of).is_some_and(|tag| test(&tag)))
        };
        let first: fn(&str) -> Option<&str> = |key| Some(key.split_once('.')?.0);
        let last: fn(&str) -> Option<&str> = |key| Some(key.rsplit_once('.')?.1);
        let is_common = |tag: &str| known::is_common_language(base_of(tag));
        let languages = match in_path {
            _ if version.as_ref().is_some_and(|version| version.text.as_deref() == Ok("2")) => Languages::LastInKey,
            Some(own) if all_name(first, &|tag| tag == own) => Languages::FirstInKey,
            // `web.json` looks like the catalog of a rare language, but it may hold all languages.
            Some(own) if is_common(&own) || !(all_name(first, &is_common) || all_name(last, &is_common)) => {
                Languages::InPath(own)
            }
            _ if !all_name(first, &is_common) && all_name(last, &|tag| known::is_tag(base_of(tag))) => {
                Languages::LastInKey
            }
            _ => Languages::FirstInKey,
        };
        // Rails uses YAML too, but it puts the language first in the key, so its files do not match here.
        self.is_rust_i18n |= version.is_some()
            || matches!(languages, Languages::LastInKey)
            || (!has_extension(path, &["json"]) && matches!(languages, Languages::InPath(_)) && !members.is_empty());
        languages
    }

    /// Replaces each message object in the file by its text, under the object's key. The notes go to `self.notes`.
    fn unwrap_objects(&mut self, file: &mut File<'_>, problems: &mut Problems) {
        for member in std::mem::take(&mut file.members) {
            match (objects::field(&member), &member.text) {
                (Some(Field::Message(key)), _) => file.members.push(Member { key: key.to_owned(), ..member.clone() }),
                (Some(Field::Note { key, field }), Ok(text)) => {
                    let note =
                        if field == "character_limit" { format!("At most {text} characters.") } else { text.clone() };
                    let notes = self.notes.entry(file.split(key, &mut language_of).1).or_default();
                    if !text.is_empty() && !notes.contains(&note) {
                        notes.push(note);
                    }
                }
                (Some(Field::Id), _) => {}
                (Some(Field::Placeholder), _) => {
                    let (language, key) = file.split(&member.key, &mut language_of);
                    let why = "what a browser extension's placeholder stands for is left out";
                    problems.add(Some(&(file.path.to_owned(), member.line)), &language.unwrap_or_default(), &key, why);
                }
                _ => file.members.push(member.clone()),
            }
        }
    }

    /// Every member becomes a text, a blank key or a problem.
    fn add(&mut self, file: File<'_>, problems: &mut Problems) {
        if let Languages::InPath(language) = &file.languages {
            self.languages.entry(language.clone()).or_default();
        }
        let mut known: BTreeMap<String, Option<String>> = BTreeMap::new();
        let mut cached = |name: &str| known.entry(name.to_owned()).or_insert_with(|| language_of(name)).clone();
        for Member { key: written, text, line } in &file.members {
            let (place, (language, key)) = ((file.path.to_owned(), *line), file.split(written, &mut cached));
            match (language, text) {
                (None, _) => {
                    problems.add(Some(&place), "", written, "neither the file's name nor the key says its language")
                }
                (Some(language), Err(what)) => problems.add(Some(&place), &language, &key, format!("it is {what}")),
                (Some(language), Ok(text)) if text.is_empty() => {
                    self.languages.entry(language.clone()).or_default();
                    self.blank.entry(language).or_default().insert(key);
                }
                (Some(language), Ok(text)) => {
                    let earlier = self.languages.entry(language.clone()).or_default().insert(key.clone(), text.clone());
                    let earlier_place = self.places.entry(language.clone()).or_default().insert(key.clone(), place);
                    if earlier.is_some_and(|earlier| earlier != *text) {
                        problems.add(
                            earlier_place.as_ref(),
                            &language,
                            &key,
                            "the key is repeated; its last text is used",
                        );
                    }
                }
            }
        }
    }
}

impl File<'_> {
    fn in_namespace(&self, key: &str) -> String {
        self.namespace.as_ref().map_or_else(|| key.to_owned(), |namespace| format!("{namespace}:{key}"))
    }

    /// The language of a member, and its key without the language.
    fn split(&self, key: &str, language_of: &mut dyn FnMut(&str) -> Option<String>) -> (Option<String>, String) {
        match (&self.languages, key.split_once('.'), key.rsplit_once('.')) {
            (Languages::InPath(language), ..) => (Some(language.clone()), self.in_namespace(key)),
            (Languages::FirstInKey, Some((language, key)), _) => {
                (language_of(language).filter(|tag| known::is_tag(base_of(tag))), self.in_namespace(key))
            }
            (Languages::LastInKey, _, Some((key, language))) => (language_of(language), key.to_owned()),
            _ => (None, key.to_owned()),
        }
    }
}
