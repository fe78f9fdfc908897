//! Turns other libraries' catalogs into sentence-keyed messages. Nothing here writes a file.

mod account;
mod contexts;
pub(crate) mod fill;
pub(crate) mod fluent;
pub(crate) mod gettext;
mod intl;
pub(crate) mod keyed;
mod layout;
pub(crate) mod pattern;
pub mod plural_forms;
pub mod single;
mod skipped;

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
pub(crate) use contexts::add_contexts;
use phrasal::syntax::{Node, Printable, parse};
use phrasal_catalog::join_key;

/// The library that catalogs were written for.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Dialect {
    /// .ftl files
    Fluent,
    /// .po and .pot files, with {}, {name} or printf's placeholders
    Gettext,
    /// %{name}, in YAML, TOML or JSON
    RustI18n,
    /// {{name}}, and plurals as key_one and key_other
    I18next,
    /// %{name} or {{name}}, and plurals as objects
    I18nJs,
    /// {name}, and plurals between pipes
    VueI18n,
    /// ICU messages, as FormatJS has them
    Icu,
}

/// The name that `--from` takes.
impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        clap::ValueEnum::to_possible_value(self).map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

/// A file and a line.
pub(crate) type FileLine = (PathBuf, usize);

/// One message of the old library, in our syntax.
#[derive(Clone, Default)]
pub(crate) struct Message {
    /// The message's key in the old library.
    pub key: String,
    pub sentence: String,
    pub context: Option<String>,
    /// What the developers wrote for translators.
    pub notes: Vec<String>,
    /// The translations by language.
    pub translations: BTreeMap<String, Translation>,
    /// Where the source text is.
    pub place: Option<FileLine>,
}

#[derive(Clone, Default)]
pub(crate) struct Translation {
    pub text: String,
    pub fuzzy: bool,
    /// PO comment lines that translators wrote.
    pub comments: Vec<String>,
    pub place: Option<FileLine>,
}

/// Something that was not converted, or not exactly.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Problem {
    pub place: Option<FileLine>,
    /// Empty if the problem is about a whole file.
    pub language: String,
    pub key: String,
    pub why: String,
}

#[derive(Default)]
pub(crate) struct Problems(pub Vec<Problem>);

impl Problems {
    pub fn add(&mut self, place: Option<&FileLine>, language: &str, key: &str, why: impl Into<String>) {
        self.0.push(Problem {
            place: place.cloned(),
            language: language.to_owned(),
            key: key.to_owned(),
            why: why.into(),
        });
    }

    /// Adds a file that cannot be read at all.
    pub fn add_file(&mut self, path: &Path, error: &phrasal_catalog::Error) {
        self.add(Some(&(path.to_owned(), error.line().unwrap_or(1))), "", "", error.to_string());
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [&self.language, &self.key, &self.why].map(|part| Printable(part).to_string());
        f.write_str(&parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": "))
    }
}

/// The names of the values that a message reads.
pub(crate) fn names_in(text: &str) -> Vec<&str> {
    parse(text).unwrap_or_default().argument_names()
}

impl Message {
    pub fn new_key(&self) -> String {
        join_key(self.context.as_deref(), &self.sentence)
    }

    /// Makes the sentence and its translations agree on their values.
    ///
    /// A translation may need a value that English does not, such as a gender. If the program passes that value, the
    /// sentence gains a `select` with one branch, since `t!` takes only the values that its sentence names. If the
    /// program does not pass it, the translation is dropped.
    ///
    /// `is_passed` gets the value's name, and whether the translation uses the value in a plural or select.
    pub fn reconcile_values(&mut self, is_passed: impl Fn(&str, bool) -> bool, problems: &mut Problems) {
        let Self { key, sentence, translations, .. } = self;
        translations.retain(|language, translation| {
            let mut extra = BTreeMap::new();
            let known = names_in(sentence);
            parse(&translation.text).unwrap_or_default().walk(|node| {
                if let Some((name, _)) = node.argument_name().filter(|(name, _)| !known.contains(name)) {
                    *extra.entry(name).or_default() |= !matches!(node, Node::Argument(_));
                }
            });
            if let Some((name, _)) = extra.iter().find(|(name, chooses)| !is_passed(name, **chooses)) {
                problems.add(translation.place.as_ref(), language, key, format!("the source text has no `{{{name}}}`"));
                return false;
            }
            for name in extra.keys() {
                *sentence = format!("{{{name}, select, other {{{}}}}}", parse(sentence).unwrap_or_default());
            }
            true
        });
    }
}

/// What a folder or file of catalogs holds.
pub(crate) struct Imported {
    pub dialect: Dialect,
    pub messages: Vec<Message>,
    /// Every language except the source language, even if it has no translations.
    pub languages: Vec<String>,
    /// The entries of the input, for `check_messages`.
    entries: Vec<account::Entry>,
}

/// Reads the catalogs at `input`. Without a dialect, it is guessed from the files.
///
/// Every entry of the input, and every form of it, is afterwards in the messages or in `problems`.
pub(crate) fn read(input: &Path, dialect: Option<Dialect>, source: &str, problems: &mut Problems) -> Result<Imported> {
    input.metadata().with_context(|| crate::base::words::shown(input))?;
    let mut walk = ignore::WalkBuilder::new(input);
    walk.standard_filters(false).hidden(true).follow_links(true).sort_by_file_name(Ord::cmp);
    walk.filter_entry(|entry| {
        entry.depth() == 0 || !matches!(entry.file_name().to_str(), Some("target" | "node_modules"))
    });
    let files = walk.build().map(|entry| Ok(entry?.into_path())).collect::<Result<Vec<PathBuf>>>()?;
    let files: Vec<PathBuf> = files.into_iter().filter(|path| path.is_file()).collect();
    let guess = [(Dialect::Fluent, fluent::is_catalog as fn(&Path) -> bool), (Dialect::Gettext, gettext::is_catalog)];
    let guess =
        guess.into_iter().find(|(_, is_catalog)| files.iter().any(|path| is_catalog(path))).map(|(dialect, _)| dialect);
    let mut imported = match dialect.or(guess) {
        Some(Dialect::Fluent) => fluent::import(input, &files, source, problems)?,
        Some(Dialect::Gettext) => gettext::import(input, &files, source, problems)?,
        _ => keyed::import(input, &files, dialect, source, problems)?,
    };
    // Only Fluent lets a translation choose by a value that its source does not mention.
    let is_fluent = imported.dialect == Dialect::Fluent;
    imported
        .messages
        .iter_mut()
        .for_each(|message| message.reconcile_values(|_, chooses| is_fluent && chooses, problems));
    account::check_messages(&imported.entries, &imported.messages, problems);
    skipped::list(input, &files, imported.dialect, source, problems);
    Ok(imported)
}
