//! Finds the translations that each language lacks, with the information that helps to translate them.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, ensure};
use phrasal_catalog::split_key;

use super::{Gap, Target};
use crate::base::words::shown;
use crate::catalog::{Document, Entry, Folder, Language, has_comments};
use crate::check::{Categories, check};
use crate::merge::similar::closest;
use crate::merge::{self, merge};
use crate::scan::Scan;
use crate::settings::{Kind, Settings};

/// How many of a language's gaps are not sent to the engine, by reason.
#[derive(Default)]
pub struct Left {
    pub is_off: bool,
    /// Gaps that this run fills in a more general language, such as `fr` for `fr-CA`.
    pub inherited: usize,
    pub fuzzy: usize,
    pub other_source: usize,
}

/// Finds the gaps of the languages in `wanted`, or of all languages if `wanted` is empty. Without a scan, a language
/// that has no entries gets the keys of the other languages.
///
/// # Errors
/// The settings ask for `fuzzy` in a JSON catalog.
pub fn find_gaps(
    mut folder: Folder,
    scan: Option<&Scan>,
    settings: &Settings,
    wanted: &[String],
) -> Result<Vec<(Target, Left)>> {
    match scan {
        Some(scan) => {
            let (locations, service_flags) = (settings.locations, !folder.templates.is_empty());
            let options = merge::Options { add_only: true, locations, service_flags, ..merge::Options::default() };
            folder.languages = merge(std::mem::take(&mut folder.languages), scan, options).languages;
        }
        None => share_keys(&mut folder),
    }
    let (findings, source) = (check(&folder, scan, &settings.source_language), &settings.source_language);
    let source_entries = folder.languages.iter().filter(|language| language.tag == *source).flat_map(Language::entries);
    let source_texts: BTreeMap<&str, &str> =
        source_entries.filter(|entry| entry.is_translated()).map(|entry| (&*entry.key, &*entry.translation)).collect();
    let text_of = |key: &'_ str| source_texts.get(key).copied().unwrap_or(split_key(key).1).to_owned();
    let mut targets: Vec<(Target, Left)> = Vec::new();
    for language in
        folder.languages.iter().filter(|it| it.tag != *source && (wanted.is_empty() || wanted.contains(&it.tag)))
    {
        let (tag, machine) = (&language.tag, &settings.machine);
        let own = || findings.iter().filter(|finding| finding.language == *tag);
        let mut missing: BTreeSet<&str> = own().filter(|it| it.kind == Kind::Missing).map(|it| &*it.key).collect();
        let (mut left, mut gaps) = (Left { is_off: machine.is_off(tag), ..Left::default() }, Vec::new());
        let finished: BTreeSet<&str> =
            language.entries().filter(|it| it.is_translated()).map(|it| &*it.translation).collect();
        for document in language.documents.iter().filter(|_| !machine.is_off(tag)) {
            let is_possible = !machine.is_fuzzy(tag) || has_comments(document.format);
            ensure!(
                is_possible,
                "{} is JSON, which cannot say `fuzzy`; change `machine.fuzzy`, or use PO",
                shown(&document.path)
            );
            for entry in document.entries.iter().filter(|entry| missing.remove(&*entry.key)) {
                let usage = scan.and_then(|scan| scan.sentences.get(&entry.key));
                // A guess by `extract` may be replaced while the old sentence's entry still has the same translation.
                let is_copy = entry.is_guess() && finished.contains(&*entry.translation);
                if entry.unsupported.is_some() || usage.map_or(entry.is_other_source(), |it| it.other_source.is_some())
                {
                    left.other_source += 1;
                } else if !entry.translation.is_empty() && !is_copy {
                    left.fuzzy += usize::from(!entry.is_unreviewed);
                } else {
                    let mut gap = Gap::new(document, entry, text_of(&entry.key));
                    if let Some(usage) = usage {
                        gap.max_width = usage.max_width;
                        gap.notes.extend(usage.notes.iter().filter(|_| !has_comments(document.format)).cloned());
                    }
                    gaps.push(gap);
                }
            }
        }
        let others: Vec<&str> =
            folder.languages.iter().map(|it| it.tag.as_str()).filter(|other| other != tag).collect();
        let next = phrasal::locale::fallbacks(tag, &others, source)
            .first()
            .copied()
            .filter(|next| tag.starts_with(&format!("{next}-")));
        // A machine translation here would hide the translation that a person later writes for the general language.
        if let Some((general, _)) = targets.iter().find(|(it, _)| Some(&*it.tag) == next && !it.is_fuzzy) {
            let filled: BTreeSet<&str> = general.gaps.iter().map(|gap| gap.entry.key.as_str()).collect();
            left.inherited = gaps.extract_if(.., |gap| filled.contains(&*gap.entry.key)).count();
        }
        let broken: BTreeSet<&str> = own().filter(|it| it.kind.breaks_translation()).map(|it| &*it.key).collect();
        let reviewed = language.entries().filter(|it| it.is_translated() && !it.is_unreviewed && !it.is_other_source());
        let reviewed = reviewed.filter(|entry| !broken.contains(&*entry.key));
        add_similar(&mut gaps, &reviewed.map(|entry| (text_of(&entry.key), entry.translation.as_str())).collect());
        let target = Target {
            tag: tag.clone(),
            source_language: source.clone(),
            glossary: machine.glossary(tag),
            is_fuzzy: machine.is_fuzzy(tag),
            has_native_plurals: settings.has_native_plurals(),
            gaps,
            paths: language.documents.iter().map(|document| document.path.clone()).collect(),
            categories: Categories::of(tag),
        };
        targets.push((target, left));
    }
    Ok(targets)
}

impl Gap {
    fn new(document: &Document, entry: &Entry, text: String) -> Self {
        let notes =
            entry.comments.iter().filter_map(|comment| comment.strip_prefix("#.").or(comment.strip_prefix("# ")));
        let is_for_tools =
            |note: &str| ["Plural form ", "Ordinal form ", "Maximum width:"].iter().any(|it| note.starts_with(it));
        let notes = notes
            .map(str::trim)
            .filter(|note| !is_for_tools(note))
            .map(|note| note.trim_start_matches("Translators:").trim());
        Self {
            path: document.path.clone(),
            entry: entry.detached(),
            text,
            notes: notes.map(str::to_owned).collect(),
            max_width: entry.flags.iter().find_map(|flag| flag.strip_prefix("max-length:")?.parse().ok()),
            similar: None,
        }
    }
}

fn add_similar(gaps: &mut [Gap], reviewed: &BTreeMap<String, &str>) {
    let texts: Vec<String> = gaps.iter().map(|gap| gap.text.clone()).collect();
    let [new, old] = [Vec::from_iter(&texts), reviewed.keys().collect()]
        .map(|all| Vec::from_iter(all.into_iter().map(String::as_str)));
    let closest: BTreeMap<&str, &str> = closest(&new, &old).into_iter().collect();
    for gap in gaps {
        gap.similar = closest.get(&*gap.text).map(|old| ((*old).to_owned(), reviewed[*old].to_owned()));
    }
}

fn share_keys(folder: &mut Folder) {
    let documents = folder.templates.iter().chain(folder.languages.iter().flat_map(|language| &language.documents));
    let entries = documents.flat_map(|document| &document.entries);
    let mut known = BTreeMap::new();
    for entry in entries.filter(|entry| !entry.obsolete && entry.unsupported.is_none() && !entry.is_other_source()) {
        known.entry(entry.key.clone()).or_insert_with(|| {
            let mut new = Entry::new(&entry.key, "");
            new.comments = entry.comments.iter().filter(|comment| comment.starts_with("#.")).cloned().collect();
            new.flags.clone_from(&entry.flags);
            new
        });
    }
    for language in folder.languages.iter_mut().filter(|language| language.entries().next().is_none()) {
        let main = language.main_document();
        language.documents[main].entries.extend(known.values().cloned());
    }
}
