//! The note for translators that `status --since` prints.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use phrasal::syntax::Printable;
use phrasal_catalog::split_key;
use serde_json::json;

use crate::base::words::{counted, quoted};
use crate::catalog::{Folder, Language};
use crate::check::Finding;
use crate::merge::similar::closest;
use crate::scan::Scan;
use crate::settings::Kind;

/// A sentence that the revision did not have.
pub struct Recent {
    key: String,
    /// The old sentence that this one seems to reword.
    was: Option<String>,
    notes: Vec<String>,
    /// The languages without a translation that works.
    lacking: Vec<String>,
}

impl Recent {
    pub fn all(old: &BTreeSet<String>, folder: &Folder, scan: Option<&Scan>, findings: &[Finding]) -> Vec<Self> {
        let entries = folder.languages.iter().flat_map(Language::entries).filter(|entry| !entry.obsolete);
        let current: BTreeSet<&str> = match scan {
            Some(scan) => scan.sentences.keys().map(String::as_str).collect(),
            None => entries.map(|entry| entry.key.as_str()).collect(),
        };
        let new: Vec<&str> = current.iter().copied().filter(|key| !old.contains(*key)).collect();
        let is_gone = |key: &&str| !current.contains(key) && !scan.is_some_and(|scan| scan.may_use(key));
        let gone: Vec<&str> = old.iter().map(String::as_str).filter(is_gone).collect();
        let reworded: BTreeMap<&str, &str> = closest(&new, &gone).into_iter().collect();
        let is_gap = |finding: &&Finding| finding.kind == Kind::Missing || finding.kind.breaks_translation();
        let gaps: BTreeSet<(&str, &str)> = findings.iter().filter(is_gap).map(|it| (&*it.key, &*it.language)).collect();
        let describe = |key: &str| Self {
            key: key.to_owned(),
            was: reworded.get(key).map(|old| (*old).to_owned()),
            notes: scan.and_then(|scan| scan.sentences.get(key)).map(|usage| usage.notes.clone()).unwrap_or_default(),
            lacking: folder
                .languages
                .iter()
                .map(|it| it.tag.clone())
                .filter(|tag| gaps.contains(&(key, tag)))
                .collect(),
        };
        new.into_iter().map(describe).collect()
    }

    pub fn as_json(&self, folder: &str) -> serde_json::Value {
        let ((context, sentence), was) = (split_key(&self.key), self.was.as_deref().map(|old| split_key(old).1));
        json!({
            "folder": folder, "context": context, "sentence": sentence, "was": was, "notes": self.notes, "missing": self.lacking,
        })
    }
}

pub fn print(revision: &str, recent: &[Recent], is_markdown: bool, out: &mut dyn Write) -> io::Result<()> {
    let text = |text: String| if is_markdown { as_markdown(&text) } else { text };
    let (item, detail) = if is_markdown { ("- ", "  - ") } else { ("", "    ") };
    let revision = text(Printable(revision).to_string());
    writeln!(out, "New or reworded since {revision}: {}.", counted(recent.len(), "sentence"))?;
    let mut totals = BTreeMap::<&str, usize>::new();
    for Recent { key, was, notes, lacking } in recent {
        writeln!(out, "\n{item}{}", text(quoted(key)))?;
        was.iter().try_for_each(|old| writeln!(out, "{detail}was: {}", text(quoted(old))))?;
        notes.iter().try_for_each(|note| writeln!(out, "{detail}note: {}", text(Printable(note).to_string())))?;
        match lacking.is_empty() {
            true => writeln!(out, "{detail}translated into every language")?,
            false => writeln!(out, "{detail}missing in: {}", lacking.join(", "))?,
        }
        lacking.iter().for_each(|tag| *totals.entry(tag).or_default() += 1);
    }
    if !totals.is_empty() {
        let totals: Vec<String> = totals.iter().map(|(tag, count)| format!("{tag} {count}")).collect();
        writeln!(out, "\nLeft to translate: {}.", totals.join(", "))?;
    }
    Ok(())
}

/// Escapes text so that Markdown shows it as it is written.
pub fn as_markdown(text: &str) -> String {
    text.chars().flat_map(|c| "\\`*_[]<>&|~$@#!".contains(c).then_some('\\').into_iter().chain([c])).collect()
}
