//! `phrasal format --explain`: where a sentence's text comes from, and why.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::Path;

use phrasal::syntax::{Printable, is_wordless, parse, parse_translation};
use phrasal::{Problem, Report};
use phrasal_catalog::split_key;

use crate::base::words::{quoted, shown};
use crate::catalog::{Entry, Folder, Language};
use crate::merge::similar::closest;

/// One call of the library, and what it reported.
pub struct Explanation<'a> {
    pub path: &'a Path,
    pub folder: &'a Folder,
    pub requested: &'a str,
    /// The locale that the library chose.
    pub locale: &'a str,
    pub source_language: &'a str,
    pub key: &'a str,
    pub reports: &'a [Report],
}

impl Explanation<'_> {
    pub fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        let languages: Vec<&Language> = self.folder.languages.iter().chain(&self.folder.left_alone).collect();
        let tags: Vec<&str> = languages.iter().map(|language| language.tag.as_str()).collect();
        let is_pseudo = is_pseudo_locale(self.locale, &tags);
        // The library skips a pseudo-locale that comes after a language that it has.
        let real: Vec<&str> =
            self.requested.split(',').filter(|item| !is_pseudo && !is_pseudo_locale(item, &tags)).collect();
        let mut chain = phrasal::locale::fallbacks(real.join(",").as_str(), &tags, self.source_language);
        // The source language's own catalog is tried for every reader.
        chain.extend(Some(self.source_language).filter(|source| !chain.contains(source)));
        chain.retain(|tag| tags.contains(tag));
        match self.requested.trim() {
            "" => writeln!(out, "\nRequested: nothing, since the system names no language")?,
            requested => writeln!(out, "\nRequested: {}", Printable(requested))?,
        }
        writeln!(out, "Catalogs:  {}", if tags.is_empty() { "none".to_owned() } else { tags.join(", ") })?;
        let skipped = self.skipped_files(&languages);
        if !skipped.is_empty() {
            writeln!(out, "Skipped:   {}, whose names are not language tags", skipped.join(", "))?;
        }
        writeln!(out, "Chain:     {}\n", [chain.as_slice(), &["the sentence itself"]].concat().join(", then "))?;
        if is_pseudo {
            writeln!(out, "{} is a pseudo-locale, which disguises the source language.", self.locale)?;
        }
        let mut is_found = false;
        for language in chain.iter().filter_map(|tag| languages.iter().find(|language| language.tag == *tag)) {
            let verdict = if is_found { Ok("not tried".to_owned()) } else { self.verdict(language) };
            match &verdict {
                Ok(text) => writeln!(out, "{}: {text}", language.tag)?,
                Err(why) => writeln!(out, "{}: passed over: {why}", language.tag)?,
            }
            is_found |= verdict.is_ok();
        }
        match is_found {
            true => Ok(()),
            false if is_wordless(split_key(self.key).1) => {
                writeln!(out, "The sentence itself is used. It has no words to translate.")
            }
            false => writeln!(out, "The sentence itself is used."),
        }
    }

    /// The JSON and PO files in the folder that are no language's catalog.
    fn skipped_files(&self, languages: &[&Language]) -> Vec<String> {
        let documents = || languages.iter().flat_map(|language| &language.documents);
        let files = std::fs::read_dir(self.path).into_iter().flatten().flatten().map(|entry| entry.path());
        let skipped = files
            .filter(|path| path.extension().is_some_and(|it| it == "json" || it == "po"))
            .filter(|path| !documents().any(|document| document.path == *path));
        Vec::from_iter(BTreeSet::from_iter(skipped.map(|path| shown(&path).to_string())))
    }

    /// Where the language's translation is, if it is used. The error says why the language has no usable translation.
    fn verdict(&self, language: &Language) -> Result<String, String> {
        let entries =
            language.documents.iter().flat_map(|document| document.entries.iter().map(move |entry| (document, entry)));
        let served = entries.filter(|(_, entry)| entry.key == self.key).max_by_key(|(_, entry)| entry.rank());
        let (document, entry) = served.ok_or_else(|| self.absence(language))?;
        let place = format!("{}:{}", shown(&document.path), document.line_of(entry));
        // A value that is missing, or a feature that is off for `capitalize`, does not make a translation unusable.
        let is_fatal = |report: &&Report| {
            report.locale() == language.tag
                && (report.context(), report.sentence()) == split_key(self.key)
                && matches!(
                    report.problem(),
                    Problem::Syntax(_) | Problem::UnknownName { .. } | Problem::WrongValue { .. }
                )
        };
        let why = match (entry.unsupported, self.reports.iter().find(is_fatal)) {
            (Some(what), _) => format!("is {what}, which Phrasal does not read"),
            _ if entry.is_other_source() => {
                "is text for gettext; run `phrasal extract` if the code has it too".to_owned()
            }
            _ if entry.translation.is_empty() => "is not translated yet".to_owned(),
            _ if document.is_partial(entry) => "has empty plural forms".to_owned(),
            _ if entry.fuzzy => "is marked fuzzy".to_owned(),
            (_, Some(report)) => format!("cannot be shown: {}", Printable(&report.problem().to_string())),
            _ => {
                let states = [
                    (entry.obsolete, ", which is marked obsolete"),
                    (entry.is_unreviewed, ", by a machine and unreviewed"),
                ];
                let copy = [(entry.is_copy(), "; its text is the same as the sentence")];
                let notes: String =
                    states.into_iter().chain(copy).filter(|(applies, _)| *applies).map(|it| it.1).collect();
                let tag = self.unknown_tag(entry).map(|tag| {
                    format!(
                        "; but `rich!` and `t_html!` pass it over, since the sentence has no `<{}>`",
                        Printable(tag)
                    )
                });
                return Ok(format!("used: {place}{notes}{}", tag.unwrap_or_default()));
            }
        };
        Err(format!("the entry at {place} {why}"))
    }

    /// A tag that the translation has and the sentence lacks.
    fn unknown_tag<'e>(&self, entry: &'e Entry) -> Option<&'e str> {
        let known = parse(split_key(self.key).1).ok()?.tag_names();
        parse_translation(&entry.translation).ok()?.tag_names().into_iter().find(|tag| !known.contains(tag))
    }

    fn absence(&self, language: &Language) -> String {
        let files = Vec::from_iter(language.documents.iter().map(|document| shown(&document.path))).join(", ");
        let keys: Vec<&str> = language.entries().map(|entry| entry.key.as_str()).collect();
        let similar = closest(&[self.key], &keys).first().map(|(_, key)| {
            let difference = if *key == split_key(self.key).1 {
                ", without a context"
            } else if self.key.contains('\\') && key.contains(char::is_control) {
                ", with a real line break or tab where you typed an escape"
            } else {
                ""
            };
            format!("; the closest is {}{difference}", quoted(key))
        });
        format!("there is no such entry in {files}{}", similar.unwrap_or_default())
    }
}

/// Whether one item of a request, such as `en_XA.UTF-8`, names a pseudo-locale that has no catalog.
fn is_pseudo_locale(item: &str, catalogs: &[&str]) -> bool {
    let tag = item.split([';', '.']).next().unwrap_or(item).trim().replace('_', "-");
    ["en-XA", "ar-XB"].iter().any(|pseudo| tag.eq_ignore_ascii_case(pseudo) && !catalogs.contains(pseudo))
}
