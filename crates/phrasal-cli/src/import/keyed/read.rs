//! Sorts the members of keyed catalogs by language, in the layouts that other libraries use.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::Texts;
use super::members::{self, Member, is_keyed};
use crate::base::paths::has_extension;
use crate::base::words::shown;
use crate::import::{Place, Problems};
use crate::settings::canonical_tag;

/// Names that have a tag's shape but are not meant as one.
const NOT_LANGUAGES: [&str; 3] = ["app", "src", "all"];

/// The fields of an object that is one message, and the other fields that such objects have.
const MESSAGE_FIELDS: [&str; 4] = ["message", "defaultMessage", "string", "translation"];
const NOTE_FIELDS: [&str; 4] = ["description", "comment", "developer_comment", "context"];

/// The texts of a folder of keyed catalogs.
#[derive(Default)]
pub(crate) struct Keyed {
    /// Each language's texts, by flattened key.
    pub languages: BTreeMap<String, Texts>,
    pub(super) notes: Texts,
    /// By language and key.
    places: BTreeMap<(String, String), Place>,
    /// Whether the files have a form that only rust-i18n uses.
    pub(super) is_rust_i18n: bool,
}

impl Keyed {
    pub fn read(input: &Path, files: &[PathBuf], problems: &mut Problems) -> Result<Self> {
        let mut keyed = Self::default();
        for path in files.iter().filter(|path| is_keyed(path)) {
            let name =
                if path == input { Path::new(path.file_name().unwrap_or_default()) } else { path.strip_prefix(input)? };
            read_one(path, name, &mut keyed, problems)?;
        }
        Ok(keyed)
    }

    pub(super) fn place(&self, language: &str, key: &str) -> Option<&Place> {
        self.places.get(&(language.to_owned(), key.to_owned()))
    }
}

/// If every member is a field of a `{message, description}` object, keeps the messages and returns the descriptions.
fn unwrap_message_objects(members: &mut Vec<Member>) -> Texts {
    let field = |member: &Member, fields: &[&str]| {
        member.key.rsplit_once('.').filter(|(_, field)| fields.contains(field)).map(|(key, _)| key.to_owned())
    };
    let is_other = |member: &Member| {
        member.key.contains(".placeholders.") || field(member, &["id", "meaning", "character_limit"]).is_some()
    };
    let is_field =
        |member: &Member| field(member, &MESSAGE_FIELDS).or(field(member, &NOTE_FIELDS)).is_some() || is_other(member);
    if !members.iter().all(is_field) || !members.iter().any(|member| field(member, &MESSAGE_FIELDS).is_some()) {
        return Texts::new();
    }
    let notes =
        members.iter().filter_map(|member| Some((field(member, &NOTE_FIELDS)?, member.text.clone().ok()?))).collect();
    members.retain_mut(|member| {
        field(member, &MESSAGE_FIELDS).filter(|_| !is_other(member)).map(|key| member.key = key).is_some()
    });
    notes
}

fn language_of(name: &str) -> Option<String> {
    canonical_tag(name).ok().filter(|_| !NOT_LANGUAGES.contains(&name) && !name.contains('.'))
}

fn read_one(path: &Path, name: &Path, keyed: &mut Keyed, problems: &mut Problems) -> Result<()> {
    let mut members = members::read(path)?;
    let version = members.iter().position(|member| member.key == "_version").map(|at| members.remove(at));
    let language_is_last = version.as_ref().is_some_and(|version| version.text.as_deref() == Ok("2"));
    let notes = unwrap_message_objects(&mut members);

    // `fr/common.json` is a namespace; `fr.json` and `app.fr.json` are a language; any other file names its languages inside.
    let stem = name.file_stem().unwrap_or_default().to_string_lossy();
    let folder_language = name.parent().into_iter().flatten().find_map(|folder| language_of(folder.to_str()?));
    let namespace = folder_language.is_some().then_some(&*stem).filter(|stem| *stem != "translation");
    let file_language = folder_language.or_else(|| language_of(stem.rsplit('.').next()?));
    let mut known: BTreeMap<String, Option<String>> = BTreeMap::new();
    let mut cached = |name: &str| known.entry(name.to_owned()).or_insert_with(|| language_of(name)).clone();
    let root_is_language = file_language.is_none()
        || members
            .iter()
            .all(|member| member.key.split_once('.').is_some_and(|(root, _)| cached(root) == file_language));
    // Rails has YAML too, and puts the language at the root.
    keyed.is_rust_i18n |= version.is_some() || (!has_extension(path, &["json"]) && !root_is_language);
    let in_namespace = |key: &str| namespace.map_or(key.to_owned(), |namespace| format!("{namespace}:{key}"));
    for (key, note) in notes {
        keyed.notes.entry(in_namespace(&key)).or_insert(note);
    }
    for Member { key, text, line } in members {
        let (language, key) = match (key.rsplit_once('.'), key.split_once('.')) {
            (Some((key, language)), _) if language_is_last => (cached(language), key.to_owned()),
            (_, Some((language, key))) if root_is_language => (cached(language), in_namespace(key)),
            _ => (file_language.clone(), in_namespace(&key)),
        };
        let place = (path.to_owned(), line);
        match (language, text) {
            (None, _) => {
                problems.add(Some(&place), &shown(name), &key, "neither the file's name nor the key says its language")
            }
            (Some(language), Err(what)) => problems.add(Some(&place), &language, &key, format!("it is {what}")),
            (Some(language), Ok(text)) => {
                let texts = keyed.languages.entry(language.clone()).or_default();
                if !text.is_empty() && texts.insert(key.clone(), text.clone()).is_some_and(|earlier| earlier != text) {
                    problems.add(Some(&place), &language, &key, "the key is repeated; its last text is used");
                }
                keyed.places.insert((language, key), place);
            }
        }
    }
    Ok(())
}
