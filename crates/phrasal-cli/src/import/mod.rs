//! `phrasal import`: turns keyed catalogs into sentence-keyed ones.

mod plurals;
mod read;
mod template;

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use phrasal::syntax::Printable;
use phrasal::syntax::parse;
use phrasal_catalog::{join_key, split_key};

use crate::catalog::{Entry, Folder, Language, save_all};
use crate::project::{CatalogFlags, FormatName};
use crate::{Outcome, counted, quoted, shown};

#[derive(clap::Args)]
pub struct Options {
    /// A folder of keyed JSON catalogs, or one file that holds every language
    input: PathBuf,
    /// The library that the catalogs were written for [default: guessed from the source language's text]
    #[arg(long, value_enum)]
    from: Option<Dialect>,
    #[command(flatten)]
    catalogs: CatalogFlags,
    /// The format of new catalogs [default: that of the others, or json]
    #[arg(long, value_enum)]
    format: Option<FormatName>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Dialect {
    /// {{name}}, and plurals as key_one and key_other
    I18next,
    /// %{name} or {{name}}, and plurals as objects
    I18nJs,
    /// %{name}
    RustI18n,
    /// ICU messages, as FormatJS has them
    Icu,
}

/// Old keys and their text.
type Texts = BTreeMap<String, String>;

/// What could not be converted.
#[derive(Default)]
struct Failures(Vec<String>);

impl Failures {
    fn add(&mut self, language: &str, key: &str, why: impl AsRef<str>) {
        self.0.push(format!("{language}: {}: {}", Printable(key), Printable(why.as_ref())));
    }
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let settings = self.catalogs.resolve()?;
        let source = &settings.source_language;
        let is_same = self
            .input
            .canonicalize()
            .is_ok_and(|input| settings.message_path.canonicalize().is_ok_and(|output| input == output));
        ensure!(!is_same, "the new catalogs would mix with the old; name another folder with --message-path");

        let mut failures = Failures::default();
        let mut keyed = read::read(&self.input, &mut failures)?;
        let source_texts = keyed.remove(source).with_context(|| {
            let found: Vec<&str> = keyed.keys().map(String::as_str).collect();
            format!(
                "{} has no catalog for the source language `{source}`, only for [{}]; see --source-language",
                shown(&self.input),
                found.join(", ")
            )
        })?;
        keyed.retain(|tag, _| self.catalogs.languages.is_empty() || settings.languages.contains(tag));
        let dialect = self.from.unwrap_or_else(|| guess(&source_texts));
        let plurals = plurals::find(&source_texts, dialect);
        let sentences = plurals::convert_all(&source_texts, &plurals, dialect, source, &mut failures);
        let convert = |(tag, texts): (&String, &Texts)| {
            let translations = plurals::convert_all(texts, &plurals, dialect, tag, &mut failures);
            (tag.clone(), usable(translations, &sentences, tag, &mut failures))
        };
        let translations: BTreeMap<String, Texts> = keyed.iter().map(convert).collect();
        let new_keys = new_keys(&sentences, &translations);

        let tags: Vec<String> = translations.keys().cloned().collect();
        let mut folder = Folder::read_or_empty(
            &settings.message_path,
            &crate::catalog::Selection { only: tags.clone(), listed: tags.clone() },
        )?;
        folder.add_languages(&tags, self.format.map(Into::into).or(settings.format));
        for language in &mut folder.languages {
            if let Some(texts) = translations.get(&language.tag) {
                fill(language, &new_keys, texts, &mut failures);
            }
        }
        let files = folder.changes();
        save_all(&files)?;

        for (old, new) in &new_keys {
            let context = split_key(new).0.map(|context| format!("context: {context:?}, ")).unwrap_or_default();
            writeln!(out, "{} → {context}{}", Printable(old), quoted(split_key(new).1))?;
        }
        for failure in &failures.0 {
            writeln!(out, "not converted: {failure}")?;
        }
        writeln!(
            out,
            "{}, {} not converted; wrote {}",
            counted(new_keys.len(), "key"),
            failures.0.len(),
            counted(files.len(), "file")
        )?;
        Ok(Outcome::findings_if(!failures.0.is_empty()))
    }
}

fn guess(texts: &Texts) -> Dialect {
    let any_text = |test: fn(&str) -> bool| texts.values().any(|text| test(text));
    let has_plurals = |dialect| !plurals::find(texts, dialect).is_empty();
    if has_plurals(Dialect::I18next) {
        Dialect::I18next
    } else if has_plurals(Dialect::I18nJs) || any_text(|text| text.contains("%{")) {
        Dialect::I18nJs
    } else if any_text(|text| text.contains("$t(") || (text.contains("{{") && parse(text).is_err())) {
        Dialect::I18next
    } else {
        Dialect::Icu
    }
}

/// The translations that have a sentence and use only its placeholders.
fn usable(mut translations: Texts, sentences: &Texts, language: &str, failures: &mut Failures) -> Texts {
    translations.retain(|key, text| {
        let names = |text| parse(text).unwrap_or_default().argument_names();
        let why = match sentences.get(key).map(|sentence| names(sentence)) {
            None => Some("the source language has no text for this key".to_owned()),
            Some(known) => names(text)
                .iter()
                .find(|name| !known.contains(name))
                .map(|name| format!("the source text has no `{{{name}}}`")),
        };
        why.inspect(|why| failures.add(language, key, why)).is_none()
    });
    translations
}

/// Each old key's new one. Keys that share a sentence but not its translations keep their old key as a context.
fn new_keys(sentences: &Texts, translations: &BTreeMap<String, Texts>) -> Texts {
    let mut by_sentence: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (key, sentence) in sentences {
        by_sentence.entry(sentence).or_default().push(key);
    }
    let mut new_keys = Texts::new();
    for (sentence, keys) in by_sentence {
        let disagree = translations.values().any(|texts| {
            let mut given = keys.iter().filter_map(|key| texts.get(*key));
            given.next().is_some_and(|first| given.any(|other| other != first))
        });
        new_keys.extend(keys.iter().map(|key| ((*key).to_owned(), join_key(disagree.then_some(*key), sentence))));
    }
    new_keys
}

/// Adds the translations to a language's catalog. One that is there already stays.
fn fill(language: &mut Language, new_keys: &Texts, translations: &Texts, failures: &mut Failures) {
    let mut wanted: BTreeMap<&str, Option<(&String, &String)>> = BTreeMap::new();
    for (old, new) in new_keys {
        let slot = wanted.entry(new).or_default();
        *slot = slot.or(translations.get_key_value(old));
    }
    for entry in language.documents.iter_mut().flat_map(|document| &mut document.entries) {
        match wanted.remove(entry.key.as_str()).flatten() {
            Some((_, text)) if entry.translation.is_empty() && entry.unsupported.is_none() => {
                entry.set_translation(text)
            }
            Some((old, text)) if entry.translation != *text => {
                failures.add(&language.tag, old, "the catalog already has another translation")
            }
            _ => {}
        }
    }
    let main = language.main_document();
    language.documents[main]
        .add_in_order(wanted.into_iter().map(|(key, found)| Entry::new(key, found.map_or("", |(_, text)| text))));
}
