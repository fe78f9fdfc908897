//! Catalogs that map invented keys to text, in JSON, YAML or TOML.

mod members;
mod plurals;
mod read;
mod template;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use phrasal::syntax::parse;
pub(crate) use read::Keyed;

use super::layout::source_among;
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
    let keyed = Keyed::read(input, files, problems)?;
    let has_source = source_among(keyed.languages.keys(), source).map(drop);
    let has_sentence_keys = dialect.map_or(keyed.is_rust_i18n, |dialect| dialect == Dialect::RustI18n)
        && keyed.languages.values().flat_map(Texts::keys).any(|key| key.contains(' '));
    has_source.or(has_sentence_keys.then_some(())).with_context(|| {
        let found: Vec<&str> = keyed.languages.keys().map(String::as_str).collect();
        let input = crate::base::words::shown(input);
        format!(
            "{input} has no catalog for the source language `{source}`, only for [{}]; see --source-language",
            found.join(", ")
        )
    })?;
    Ok(keyed.convert(dialect, source, |key| has_source.is_none() || key.contains(' '), problems))
}

/// The sentence that rust-i18n shows for a key that it has no text for.
pub(crate) fn key_as_sentence(key: &str) -> Result<String, String> {
    template::convert(key, Dialect::RustI18n, false, key, &Texts::new())
}

impl Keyed {
    /// `is_sentence` says whether a rust-i18n key that has no source text is that text itself.
    pub fn convert(
        mut self,
        dialect: Option<Dialect>,
        source: &str,
        is_sentence: impl Fn(&str) -> bool,
        problems: &mut Problems,
    ) -> Imported {
        let source = source_among(self.languages.keys(), source).map_or(source, String::as_str).to_owned();
        let mut source_texts = self.languages.remove(&source).unwrap_or_default();
        let dialect = dialect.unwrap_or_else(|| guess(&source_texts, self.is_rust_i18n));
        for key in
            self.languages.values().flat_map(Texts::keys).filter(|key| dialect == Dialect::RustI18n && is_sentence(key))
        {
            source_texts.entry(key.clone()).or_insert_with(|| key.clone());
        }
        let converter =
            plurals::Converter { plurals: plurals::find(&source_texts, dialect), dialect, source: &source_texts };
        let mut convert = |language: &str, texts: &Texts| {
            converter.convert_all(texts, language, &mut |key, why| {
                problems.add(self.place(language, key), language, key, why)
            })
        };
        let new_message = |(key, sentence): (String, String)| {
            let notes = self.notes.get(&key).cloned().into_iter().collect();
            (key.clone(), Message { key, sentence, notes, ..Message::default() })
        };
        let mut messages: BTreeMap<String, Message> =
            convert(&source, &source_texts).into_iter().map(new_message).collect();
        let converted: Vec<(&String, Texts)> =
            self.languages.iter().map(|(language, texts)| (language, convert(language, texts))).collect();
        for (language, texts) in converted {
            for (key, text) in texts {
                let place = self.place(language, &key);
                match messages.get_mut(&key) {
                    Some(message) => {
                        _ = message.translations.insert(
                            language.clone(),
                            Translation { text, place: place.cloned(), ..Translation::default() },
                        )
                    }
                    None => problems.add(place, language, &key, "the source language has no text for this key"),
                }
            }
        }
        Imported {
            dialect,
            messages: messages.into_values().collect(),
            languages: self.languages.into_keys().collect(),
        }
    }
}

fn guess(texts: &Texts, is_rust_i18n: bool) -> Dialect {
    let any_text = |test: fn(&str) -> bool| texts.values().any(|text| test(text));
    let has_plurals = |dialect| !plurals::find(texts, dialect).is_empty();
    if is_rust_i18n {
        Dialect::RustI18n
    } else if has_plurals(Dialect::I18next) {
        Dialect::I18next
    } else if has_plurals(Dialect::I18nJs) || any_text(|text| text.contains("%{")) {
        Dialect::I18nJs
    } else if any_text(|text| text.contains("$t(") || (text.contains("{{") && parse(text).is_err())) {
        Dialect::I18next
    } else if any_text(plurals::looks_like_pipes) {
        Dialect::VueI18n
    } else {
        Dialect::Icu
    }
}
