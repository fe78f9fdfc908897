//! Reads keyed JSON catalogs in the layouts that other libraries use.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result};
use phrasal_catalog::json::{self, Value};
use phrasal_catalog::{Format, read_file};

use super::{Failures, Texts};
use crate::project::canonical_tag;
use crate::shown;

/// Names that have a tag's shape but are not meant as one.
const NOT_LANGUAGES: [&str; 3] = ["app", "src", "all"];

/// Each language's texts, by flattened key.
pub(super) fn read(input: &Path, failures: &mut Failures) -> Result<BTreeMap<String, Texts>> {
    input.metadata().with_context(|| shown(input))?;
    let mut languages: BTreeMap<String, Texts> = BTreeMap::new();
    for entry in
        ignore::WalkBuilder::new(input).standard_filters(false).hidden(true).sort_by_file_name(Ord::cmp).build()
    {
        let path = entry?.into_path();
        let name =
            if path == input { Path::new(path.file_name().unwrap_or_default()) } else { path.strip_prefix(input)? };
        if Format::of(&path) == Some(Format::Json) && path.is_file() {
            read_one(&path, name, &mut languages, failures)?;
        } else if path
            .extension()
            .is_some_and(|extension| ["yml", "yaml", "toml"].iter().any(|other| extension == *other))
        {
            failures.0.push(format!("{}: only JSON is read; convert the file first", shown(&path)));
        }
    }
    Ok(languages)
}

fn language_of(name: &str) -> Option<String> {
    canonical_tag(name).ok().filter(|_| !NOT_LANGUAGES.contains(&name) && !name.contains('.'))
}

fn read_one(path: &Path, name: &Path, languages: &mut BTreeMap<String, Texts>, failures: &mut Failures) -> Result<()> {
    let mut members: Vec<(String, Result<String, &str>)> = Vec::new();
    let parsed = json::read(&read_file(path, &*Format::Json)?.0, &mut |member| {
        let text = match member.value {
            Value::Text(text) => Ok(text.to_owned()),
            Value::Unsupported(what) => Err(what),
        };
        members.push((member.key.to_owned(), text));
    });
    parsed.map_err(|error| error.in_file(path.display()))?;
    let language_is_last = members.iter().any(|(key, text)| key == "_version" && text.as_deref() == Ok("2"));
    members.retain(|(key, _)| key != "_version");

    // `fr/common.json` is a namespace; `fr.json` and `app.fr.json` are a language; any other file names its languages inside.
    let stem = name.file_stem().unwrap_or_default().to_string_lossy();
    let folder_language = name.parent().into_iter().flatten().find_map(|folder| language_of(folder.to_str()?));
    let namespace = folder_language.is_some().then_some(&*stem).filter(|stem| *stem != "translation");
    let file_language = folder_language.or_else(|| language_of(stem.rsplit('.').next()?));
    let mut known: BTreeMap<String, Option<String>> = BTreeMap::new();
    let mut cached = |name: &str| known.entry(name.to_owned()).or_insert_with(|| language_of(name)).clone();
    let root_is_language = file_language.is_none()
        || members.iter().all(|(key, _)| key.split_once('.').is_some_and(|(root, _)| cached(root) == file_language));
    for (key, text) in members {
        let (language, key) = match (key.rsplit_once('.'), key.split_once('.')) {
            (Some((key, language)), _) if language_is_last => (cached(language), key),
            (_, Some((language, key))) if root_is_language => (cached(language), key),
            _ => (file_language.clone(), key.as_str()),
        };
        let key = namespace.map_or(key.to_owned(), |namespace| format!("{namespace}:{key}"));
        match (language, text) {
            (None, _) => failures.add(&shown(name), &key, "neither the file's name nor the key says its language"),
            (Some(language), Err(what)) => failures.add(&language, &key, format!("it is {what}")),
            (Some(language), Ok(text)) => {
                let texts = languages.entry(language.clone()).or_default();
                if !text.is_empty() && texts.insert(key.clone(), text.clone()).is_some_and(|earlier| earlier != text) {
                    failures.add(&language, &key, "the key is repeated; its last text is used");
                }
            }
        }
    }
    Ok(())
}
