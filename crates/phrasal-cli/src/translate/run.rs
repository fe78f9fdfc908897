//! Sends batches to an engine, a few at a time, and saves the translations of each batch.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc;

use anyhow::Result;
use phrasal_catalog::Format;

use super::{Answer, Engine, Gap, Target};
use crate::base::save::save_all;
use crate::catalog::Document;

/// Some of a language's gaps.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    pub target: &'a Target,
    pub gaps: &'a [Gap],
}

/// The answers for a batch's gaps, by the position of each gap.
pub type Answers = BTreeMap<usize, Answer>;

/// Calls `finish` on this thread for each batch that was sent, including batches that were in progress when another one
/// failed.
///
/// # Errors
/// The first error from the engine or from `finish`. No batch is sent after that error.
pub fn run<'a>(
    engine: &dyn Engine,
    batches: &[Batch<'a>],
    jobs: usize,
    finish: &mut dyn FnMut(Batch<'a>, Answers) -> Result<()>,
) -> Result<()> {
    // The first batch is sent alone, so that a wrong key or address wastes only one request.
    let (first, others) = batches.split_at(batches.len().min(1));
    [first, others].into_iter().try_for_each(|batches| {
        let (next, is_stopped, (sender, receiver)) =
            (&AtomicUsize::new(0), &AtomicBool::new(false), mpsc::sync_channel(0));
        std::thread::scope(|scope| {
            for sender in vec![sender; jobs.clamp(1, batches.len().max(1))] {
                scope.spawn(move || {
                    let take = || batches.get(next.fetch_add(1, Ordering::Relaxed));
                    while let Some(batch) = take().filter(|_| !is_stopped.load(Ordering::Relaxed)) {
                        let mut answers = Answers::new();
                        let result =
                            engine.translate(*batch, is_stopped, &mut |at, answer| _ = answers.insert(at, answer));
                        // Only the first error is reported. Other batches may have failed only because it stopped them.
                        let error = result.err().filter(|_| !is_stopped.swap(true, Ordering::Relaxed));
                        _ = sender.send((*batch, answers, error));
                    }
                });
            }
            let mut first_error = None;
            for (batch, answers, error) in receiver {
                let unsaved = finish(batch, answers).err().inspect(|_| is_stopped.store(true, Ordering::Relaxed));
                first_error = first_error.or(unsaved).or(error);
            }
            first_error.map_or(Ok(()), Err)
        })
    })
}

/// Writes translations into their catalogs, and returns how many were written.
///
/// Each file is read again first, since a person may have translated a sentence while the engine worked.
///
/// # Errors
/// A catalog cannot be read or written.
pub fn save(target: &Target, translations: &[(&Gap, String)]) -> Result<usize> {
    let (mut files, mut written) = (Vec::new(), 0);
    for path in BTreeSet::from_iter(translations.iter().map(|(gap, _)| &gap.path)) {
        let format = Format::of(path).unwrap_or(Format::Json);
        let mut document = match path.exists() {
            true => Document::read(path, format, &target.tag)?,
            false => Document::new(path.clone(), format, &target.tag),
        };
        let mut own: BTreeMap<&str, _> =
            translations.iter().filter(|(gap, _)| gap.path == *path).map(|it| (it.0.entry.key.as_str(), it)).collect();
        for other in target.paths.iter().filter(|other| *other != path && other.exists()) {
            let other = Document::read(other, Format::of(other).unwrap_or(Format::Json), &target.tag)?;
            other.entries.iter().filter(|entry| entry.is_translated()).for_each(|entry| _ = own.remove(&*entry.key));
        }
        let present: BTreeSet<&str> = document.entries.iter().map(|entry| entry.key.as_str()).collect();
        let absent: Vec<_> =
            own.values().filter(|(gap, _)| !present.contains(&*gap.entry.key)).map(|it| it.0.entry.clone()).collect();
        if !absent.is_empty() {
            document.add_in_order(absent);
        }
        let settle =
            |document: &mut Document| target.has_native_plurals.then(|| document.set_native_plurals(true, true));
        settle(&mut document);
        for entry in &document.entries {
            let is_edited =
                |(gap, _): &&(&Gap, String)| entry.is_translated() || entry.translation != gap.entry.translation;
            if own.get(&*entry.key).is_some_and(is_edited) {
                own.remove(&*entry.key);
            }
        }
        for at in 0..document.entries.len() {
            let Some((_, text)) = own.remove(&*document.entries[at].key) else { continue };
            let fitted = document.fitted(&document.entries[at], text);
            let entry = &mut document.entries[at];
            entry.set_translation(fitted.as_ref().unwrap_or(text));
            (entry.fuzzy, entry.is_unreviewed, entry.obsolete) = (target.is_fuzzy, true, false);
            written += 1;
        }
        settle(&mut document);
        files.extend(document.changes());
    }
    save_all(&files).map(|()| written)
}
