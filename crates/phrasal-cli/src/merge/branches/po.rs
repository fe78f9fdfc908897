//! Merges PO files. An entry that only one side changed is copied from that side as it is written.

use anyhow::Result;
use phrasal_catalog::Format;
use phrasal_catalog::plural::{Rule, read_plural_forms};

use super::entries::{Decision, OURS, THEIRS, decide, pair};
use super::{Merged, Versions, changed, header, with_markers};
use crate::catalog::{Document, Entry, FORM_SEPARATOR};

/// The counts by which two `Plural-Forms` are compared.
const COUNTS: std::ops::RangeInclusive<u64> = 0..=1000;

pub fn merge(mut documents: Versions<Document>, tag: &str) -> Result<Merged> {
    let header = header::merge(documents.each_ref().map(Document::written_header));
    let target = Document::new(documents[OURS].path.clone(), Format::Po, tag).parse(&header)?;
    let mut is_reordered = [false; 3];
    for (document, is_reordered) in documents.iter_mut().zip(&mut is_reordered) {
        document.adopt_plurals(|_| true);
        document.undo_msgmerge_duplicates();
        *is_reordered = follow_rule(document, &target);
    }
    let written = |side: usize, entry: &Entry| match is_reordered[side] && entry.is_native {
        true => target.written(&entry.detached()),
        false => documents[side].written(entry),
    };
    let (mut texts, mut conflicts) = (Vec::new(), Vec::new());
    for row in pair(Format::Po, documents.each_ref().map(|document| document.entries.as_slice())) {
        let versions = std::array::from_fn(|side| row[side].map(|at| &documents[side].entries[at]));
        let base = comparable_base(&documents, versions, is_reordered);
        match decide([base.as_ref(), versions[OURS], versions[THEIRS]]) {
            Decision::Drop => {}
            Decision::Keep(side, entry) => {
                // One side may have changed only how the entry is wrapped.
                let is_same = versions.iter().all(|own| own.is_some_and(|own| own.detached() == entry.detached()));
                let all = [0, OURS, THEIRS].map(|side| versions[side].filter(|_| is_same).map(|it| written(side, it)));
                let text = changed(all.each_ref()).clone().unwrap_or_else(|| written(side, &entry));
                texts.push((entry.obsolete, text));
            }
            Decision::Conflict(ours, theirs) => {
                texts.push((ours.obsolete, with_markers(&written(OURS, &ours), &written(THEIRS, &theirs))));
                conflicts.push(ours.key);
            }
        }
    }
    if documents[OURS..].iter().all(|document| document.entries.is_sorted_by_key(|entry| entry.obsolete)) {
        texts.sort_by_key(|(is_obsolete, _)| *is_obsolete);
    }
    // The merged text is always UTF-8, so the header must not declare another charset.
    let declares_other = Format::Po.declared_charset(header.as_bytes()).is_some();
    let header = if declares_other { target.header_for(&[]) } else { header };
    let trailer = changed(documents.each_ref().map(Document::trailer)).to_owned();
    let parts = [header].into_iter().chain(texts.into_iter().map(|(_, text)| text)).chain([trailer]);
    Ok(Merged { text: Vec::from_iter(parts.filter(|part| !part.is_empty())).join("\n\n") + "\n", conflicts })
}

/// The ancestor's entry, adjusted for comparison. If a side changed only the header or the kind of plural, the entry
/// gets that side's translation, so that the side does not count as having edited it.
fn comparable_base(
    documents: &Versions<Document>,
    versions: Versions<Option<&Entry>>,
    is_reordered: [bool; 3],
) -> Option<Entry> {
    let (original, mut base) = (versions[0]?, versions[0]?.clone());
    let is_untouched = |(side, entry): &(usize, &Entry)| match documents[0].read_forms(original) {
        Some(forms) => documents[*side].read_forms(entry) == Some(forms),
        None => {
            entry.fuzzy == original.fuzzy
                && documents[*side].fitted(entry, &original.translation).as_ref() == Some(&entry.translation)
        }
    };
    let sides = [OURS, THEIRS].into_iter().filter_map(|side| Some((side, versions[side]?)));
    // If neither side edited the translation, the side whose header is kept supplies the merged translation.
    if let Some((_, entry)) = sides.filter(is_untouched).max_by_key(|(side, _)| is_reordered[*side]) {
        (base.translation, base.fuzzy) = (entry.translation.clone(), entry.fuzzy);
    }
    Some(base)
}

/// Puts the forms of gettext's plurals in the order of the merged header. Returns whether that order differs from the
/// document's own.
fn follow_rule(document: &mut Document, target: &Document) -> bool {
    let rule_of = |document: &Document| document.plural_forms().and_then(read_plural_forms);
    let (Some((old_count, old)), Some((count, new))) = (rule_of(document), rule_of(target)) else {
        return document.forms() != target.forms();
    };
    if old_count == count && COUNTS.into_iter().all(|n| old.form(n) == new.form(n)) {
        return false;
    }
    for entry in document.entries.iter_mut().filter(|it| it.plural_id.is_some() && !it.translation.is_empty()) {
        reorder(entry, &old, &new, count);
    }
    true
}

/// Reorders an entry's forms for the `new` rule. If the new forms cannot express everything that the old forms did, the
/// entry becomes fuzzy, and each dropped form is kept in a comment.
fn reorder(entry: &mut Entry, old: &Rule, new: &Rule, count: usize) {
    let before: Vec<&str> = entry.translation.split(FORM_SEPARATOR).collect();
    let position = |rule: &Rule, n| rule.form(n).and_then(|form| usize::try_from(form).ok()).unwrap_or(0);
    let (mut after, mut is_exact) = (vec![None; count], true);
    // The largest counts come first and so decide each form's text, because small counts are often exceptions.
    for n in COUNTS.rev() {
        let text = before.get(position(old, n)).copied().unwrap_or_default();
        is_exact &= after.get_mut(position(new, n)).is_some_and(|form| *form.get_or_insert(text) == text);
    }
    let after: Vec<&str> = after.into_iter().map(|form| form.or(before.last().copied()).unwrap_or_default()).collect();
    let left_out = before.iter().filter(|form| !after.contains(form) && !form.is_empty());
    entry.comments.splice(..0, left_out.map(|form| format!("# {}", form.escape_debug())));
    (entry.translation, entry.fuzzy) = (after.join(FORM_SEPARATOR), entry.fuzzy || !is_exact);
}
