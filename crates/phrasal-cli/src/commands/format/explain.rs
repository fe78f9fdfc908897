//! `phrasal format --explain`: where a sentence's text comes from, and why.

use std::io::{self, Write};

use phrasal::syntax::{Printable, is_wordless};
use phrasal::{Problem, Report};
use phrasal_catalog::split_key;

use crate::base::words::{quoted, shown};
use crate::catalog::{Document, Entry, Folder, Language, Place};
use crate::merge::similar::closest;

/// One call of the library, and what it reported.
pub struct Explanation<'a> {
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
        let is_pseudo = ["en-XA", "ar-XB"].contains(&self.locale) && !tags.contains(&self.locale);
        let mut chain =
            phrasal::locale::fallbacks(if is_pseudo { "" } else { self.requested }, &tags, self.source_language);
        // The source language's own catalog is tried for every reader.
        chain.extend(Some(self.source_language).filter(|source| !chain.contains(source)));
        chain.retain(|tag| tags.contains(tag));
        match self.requested.trim() {
            "" => writeln!(out, "\nRequested: nothing, since the system names no language")?,
            requested => writeln!(out, "\nRequested: {}", Printable(requested))?,
        }
        writeln!(out, "Catalogs:  {}", if tags.is_empty() { "none".to_owned() } else { tags.join(", ") })?;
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

    /// Where the language's translation is, if it is used. The error says why the language has no usable translation.
    fn verdict(&self, language: &Language) -> Result<String, String> {
        let entries =
            language.documents.iter().flat_map(|document| document.entries.iter().map(move |entry| (document, entry)));
        let served = entries.filter(|(_, entry)| entry.key == self.key).max_by_key(|(_, entry)| entry.rank());
        let (document, entry) = served.ok_or_else(|| self.absence(language))?;
        let place = place(document, entry);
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
            (Some(what), _) => format!("is {what}"),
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
                return Ok(format!("used: {place}{notes}"));
            }
        };
        Err(format!("the entry at {place} {why}"))
    }

    fn absence(&self, language: &Language) -> String {
        let files = Vec::from_iter(language.documents.iter().map(|document| shown(&document.path))).join(", ");
        let keys: Vec<&str> = language.entries().map(|entry| entry.key.as_str()).collect();
        let similar = closest(&[self.key], &keys).first().map(|(_, key)| format!("; the closest is {}", quoted(key)));
        format!("there is no such entry in {files}{}", similar.unwrap_or_default())
    }
}

fn place(document: &Document, entry: &Entry) -> String {
    format!("{}:{}", shown(&document.path), document.locate(entry, &Place::Key).map_or(1, |(line, _)| line))
}
