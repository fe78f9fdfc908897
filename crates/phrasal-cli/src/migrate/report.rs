//! What the user is told beside the calls that are left: samples, start-up lines and old dependencies.

use std::collections::BTreeSet;

use super::crates::Crates;
use super::project::Destination;
use super::{File, Library, Task, Work};
use crate::edit::spans::{self, Edit};
use crate::source::tokens::line_at;

const SAMPLES: usize = 5;

pub fn samples(files: &[File], work: &[Work]) -> Vec<(Task, String)> {
    let firsts = files
        .iter()
        .zip(work)
        .filter_map(|(file, work)| Some((file, work.edits.iter().find(|(_, new)| !new.contains('\n'))?)));
    let sample = |(file, (range, new)): (&File, &Edit)| {
        (
            Task {
                path: file.path.clone(),
                line: line_at(&file.text, range.start),
                text: file.text[range.clone()].to_owned(),
            },
            new.clone(),
        )
    };
    firsts.take(SAMPLES).map(sample).collect()
}

/// The line to start with, at the `main` of each crate that has rewritten calls or uses one that has.
pub fn start_up(
    files: &[File],
    work: &[Work],
    crates: &Crates,
    destination: &Destination,
    is_written: bool,
) -> Vec<Task> {
    let changed: BTreeSet<usize> =
        files.iter().zip(work).filter(|(_, work)| !work.edits.is_empty()).map(|(file, _)| file.owner).collect();
    let uses_changed = |owner: usize| {
        changed.contains(&owner)
            || crates.0[owner]
                .dependencies()
                .iter()
                .any(|(_, name)| changed.iter().any(|other| crates.0[*other].name() == Some(name)))
    };
    let line_for =
        |owner: usize| format!("{}.system_translator().set_default();", destination.catalogs(&crates.0[owner].folder));
    let at_main = |(file, work): (&File, &Work)| {
        let one = &crates.0[file.owner];
        let is_program =
            one.is_target_root(&file.path) && (one.section_of(&file.path) == "dependencies" || !work.edits.is_empty());
        let main = file
            .tokens
            .windows(2)
            .find(|window| is_program && window[0].is("fn") && window[1].is("main") && uses_changed(file.owner))?;
        let line = spans::line_after(&file.text, if is_written { &work.edits } else { &[] }, main[0].range.start);
        Some(Task { path: file.path.clone(), line, text: line_for(file.owner) })
    };
    let found: Vec<Task> = files.iter().zip(work).filter_map(at_main).collect();
    let anywhere = changed.first().map(|owner| Task {
        path: crates.0[*owner].manifest.path.clone(),
        line: 1,
        text: line_for(*owner),
    });
    if found.is_empty() { anywhere.into_iter().collect() } else { found }
}

pub fn old_dependencies(crates: &Crates, library: Library, is_written: bool) -> Vec<Task> {
    let mut tasks = Vec::new();
    for one in &crates.0 {
        let names: BTreeSet<&str> =
            one.dependencies().into_iter().map(|(_, name)| name).filter(|name| library.has_crate(name)).collect();
        let text = one
            .manifest
            .change()
            .filter(|_| is_written)
            .map_or_else(|| std::fs::read_to_string(&one.manifest.path).unwrap_or_default(), |(_, text)| text);
        if let Some(first) = names.first() {
            let line = text.lines().position(|line| line.contains(first)).map_or(1, |at| at + 1);
            let names = Vec::from_iter(names.iter().map(|name| format!("`{name}`"))).join(", ");
            tasks.push(Task {
                path: one.manifest.path.clone(),
                line,
                text: format!("remove {names} once nothing needs the old catalogs"),
            });
        }
    }
    tasks
}
