//! Catalogs that map invented keys to text, in JSON, YAML or TOML.

mod convert;
mod endings;
mod guess;
mod icu;
mod members;
mod numbered;
mod objects;
mod plurals;
mod read;
mod template;
mod vue;
mod yaml;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use convert::Converter;
pub(super) use members::is_keyed;
pub(crate) use read::Keyed;

use super::account::check_messages;
use super::layout::source_among;
use super::pattern::render;
use super::{Dialect, Imported, Message, Problems, Translation};

/// Old keys and their text.
type Texts = BTreeMap<String, String>;

pub(super) fn import(
    input: &Path,
    files: &[PathBuf],
    dialect: Option<Dialect>,
    source: &str,
    problems: &mut Problems,
) -> Result<Imported> {
    let keyed = Keyed::read_as(input, files, dialect, source, problems)?;
    let keys = || keyed.languages.values().flat_map(Texts::keys);
    let has_sentence_keys = keys().any(|key| key.contains(' '));
    // `menu.quit` is an identifier whose source text is missing, and `Save` is its own source text.
    let is_sentence = |key: &str| {
        let is_joined = key.trim_end_matches('.').contains(['.', '_']);
        key.contains(' ') || (!is_joined && (has_sentence_keys || !key.starts_with(|c: char| c.is_ascii_lowercase())))
    };
    let is_rust_i18n = dialect.map_or(keyed.is_rust_i18n, |dialect| dialect == Dialect::RustI18n);
    ensure!(
        source_among(keyed.languages.keys(), source).is_some() || (is_rust_i18n && keys().any(|key| is_sentence(key))),
        "{} has no catalog for the source language `{source}`, only for [{}]; see --source-language",
        crate::base::words::shown(input),
        keyed.languages.keys().map(String::as_str).collect::<Vec<_>>().join(", ")
    );
    Ok(keyed.convert_unchecked(dialect, source, is_sentence, problems))
}

/// The sentence that rust-i18n shows for a key that it has no text for.
pub(crate) fn key_as_sentence(key: &str) -> Result<String, String> {
    render(&template::Reader::new(Dialect::RustI18n, &|_| Err(String::new())).pieces(key)?, None)
}

impl Keyed {
    /// Converts all messages. `is_sentence` says whether a rust-i18n key without a source text is its own source text.
    pub fn convert(
        self,
        dialect: Option<Dialect>,
        source: &str,
        is_sentence: impl Fn(&str) -> bool,
        problems: &mut Problems,
    ) -> Imported {
        let imported = self.convert_unchecked(dialect, source, is_sentence, problems);
        check_messages(&imported.entries, &imported.messages, problems);
        imported
    }

    /// Like [`Self::convert`], but the caller has to run `check_messages`.
    pub(super) fn convert_unchecked(
        mut self,
        named: Option<Dialect>,
        source: &str,
        is_sentence: impl Fn(&str) -> bool,
        problems: &mut Problems,
    ) -> Imported {
        let source = source_among(self.languages.keys(), source).map_or(source, String::as_str).to_owned();
        self.languages.entry(source.clone()).or_default();
        let dialect = named.unwrap_or_else(|| guess::dialect(&self, &source));
        if dialect == Dialect::RustI18n {
            self.use_keys_as_source_text(&source, is_sentence);
        }
        let converter = Converter::new(&self, dialect, &source);
        let (mut messages, mut entries) = (BTreeMap::<&str, Message>::new(), Vec::new());
        let (mut source_keys, mut doubted) = (BTreeSet::new(), BTreeSet::new());
        let others: Vec<String> = self.languages.keys().filter(|tag| **tag != source).cloned().collect();
        for tag in [&source].into_iter().chain(&others) {
            let language = converter.language(tag);
            for group in language.groups() {
                let (key, place) = (group.key, language.place(&group).cloned());
                entries.extend(language.entries(&group));
                let mut report = |why: String| problems.add(place.as_ref(), tag, key, why);
                let sentence = messages.get(key).map(|message| message.sentence.as_str());
                if *tag == source {
                    source_keys.insert(key);
                } else if sentence.is_none() {
                    // If the source text exists but could not be converted, `check_messages` reports this entry.
                    if !source_keys.contains(key) {
                        report("the source language has no text for this key".into());
                    }
                    continue;
                }
                let Ok(text) = language.convert(&group, sentence, &mut report).map_err(&mut report) else { continue };
                let doubt = named.is_none().then(|| guess::foreign_syntax(&text, dialect)).flatten();
                doubt.filter(|_| doubted.insert(key)).into_iter().for_each(report);
                if let Some(message) = messages.get_mut(key) {
                    message.translations.insert(tag.clone(), Translation { text, place, ..Translation::default() });
                } else {
                    let notes = self.notes.get(key).cloned().unwrap_or_default();
                    messages.insert(
                        key,
                        Message { key: key.to_owned(), sentence: text, notes, place, ..Message::default() },
                    );
                }
            }
            for (key, text, place) in language.inherited(|key| Some(messages.get(key)?.sentence.as_str())) {
                let translation = Translation { text, place: place.cloned(), ..Translation::default() };
                messages.entry(key).and_modify(|message| _ = message.translations.insert(tag.clone(), translation));
            }
        }
        Imported { dialect, messages: messages.into_values().collect(), languages: others, entries }
    }

    fn use_keys_as_source_text(&mut self, source: &str, is_sentence: impl Fn(&str) -> bool) {
        let mut texts = self.languages.remove(source).unwrap_or_default();
        for (language, key) in self.languages.iter().flat_map(|(tag, texts)| texts.keys().map(move |key| (tag, key))) {
            if !texts.contains_key(key) && is_sentence(key) {
                texts.insert(key.clone(), key.clone());
                let place = self.places.get(language).and_then(|places| places.get(key)).cloned();
                self.places.entry(source.to_owned()).or_default().extend(place.map(|place| (key.clone(), place)));
            }
        }
        self.languages.insert(source.to_owned(), texts);
    }
}
