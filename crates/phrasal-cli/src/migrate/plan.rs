//! The steps of a migration, in order.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, ensure};

use super::call::Key;
use super::definitions::Definitions;
use super::library::OldCatalogs;
use super::messages::{Messages, each_call};
use super::module::ModuleLocation;
use super::names::Imports;
use super::profile::Profile;
use super::project::{Destination, NewProject};
use super::rewrite::Outcome;
use super::shapes::Shape;
use super::sites::Finder;
use super::sources::Sources;
use super::tables::{Tables, place_tables};
use super::unknown::unknown_calls;
use super::wrappers::Wrappers;
use super::{File, FileState, Library, Plan, Request, Task, report, set_up};
use crate::edit::crates::{Crates, project_files};
use crate::edit::{Failures, Place};
use crate::import::Problems;
use crate::source::files::is_rust;
use crate::source::tokens::tokenize;

/// A callback that takes a step's name, the number of the current file and the total number of files.
type Progress<'a> = &'a mut dyn FnMut(&str, usize, usize);

/// Plans the migration of the crate or workspace in the current folder.
pub fn plan(request: &Request<'_>, failures: &Failures, progress: Progress<'_>) -> Result<Plan> {
    let (crates, mut problems, mut tasks) = (Crates::read()?, Problems::default(), Vec::new());
    let path = Destination::folder(request, &crates);
    let detected = Library::detect(&crates, &path)?;
    let library = request.library.or(detected.first().map(|(library, _)| *library)).context(
        "this application does not seem to use Fluent, gettext or rust-i18n; if it does, name the library with --from",
    )?;
    let files = read_files(library, &crates, &mut tasks, progress)?;
    let destination = Destination::new(path, request, library, &crates, &files);
    let old =
        OldCatalogs::read(library, &crates, &files, &destination.source_language, &destination.path, &mut problems)?;
    ensure!(
        old.sets.iter().all(|set| set.folder != destination.path),
        "the new catalogs would mix with the old; name another folder with --message-path"
    );

    let (definitions, mut messages) = (Definitions::of(&files), Messages::new(library, &old, &crates));
    let Calls { mut work, wrappers, tables, unknown } =
        find_calls(request, &files, &definitions, &mut messages, &mut tasks, progress)?;
    let mut project = NewProject::read(request, &destination, &old)?;
    messages.convert(project.is_taken(), &mut problems);
    let sources = Sources {
        files: &files,
        messages: &messages,
        definitions: &definitions,
        wrappers: &wrappers,
        tables: &tables,
        failures,
    };
    let (mut changes, needs) = sources.rewrite(&mut work, &destination, &mut tasks);
    changes.finish_sources(failures)?;
    report::keep_relevant(&mut problems, &messages, changes.is_empty());
    let outside = report::text_outside_rust(library)?;
    let imported = project.complete(&messages, &needs, &outside, &mut changes, &mut problems, &mut tasks)?;

    let pickers = report::set_up(&files, &outside, &mut tasks);
    let calls_left = unknown.len() + work.iter().map(|work| work.outcome.left.len()).sum::<usize>();
    tasks.extend(unknown.into_iter().chain(report::of_calls(&files, &work)).chain(report::of_problems(problems)));
    tasks.extend(report::old_dependencies(&crates, library, request.is_written.then_some(&changes), &outside));
    tasks.extend(report::other_libraries(&detected, library));
    tasks.sort();
    tasks.dedup();
    let rewritten = files.iter().zip(&work).map(|(file, work)| (file.path.clone(), work.outcome.rewritten.len()));
    let rewritten = rewritten.filter(|(_, count)| *count > 0).collect();
    let start_up = report::start_up(&files, &work, &crates, &destination);
    Ok(Plan {
        library,
        changes,
        rewritten,
        calls_left,
        message_path: destination.path.clone(),
        imported,
        start_up,
        pickers,
        tasks,
    })
}

fn read_files(library: Library, crates: &Crates, tasks: &mut Vec<Task>, progress: Progress<'_>) -> Result<Vec<File>> {
    let paths = project_files(".".as_ref(), is_rust)?;
    let (mut files, mut seen) = (Vec::new(), BTreeSet::new());
    for (at, path) in paths.iter().enumerate() {
        progress("reading", at + 1, paths.len());
        let Some(owner) = crates.owner(path).filter(|owner| crates.0[*owner].name().is_some()) else { continue };
        // A file that has several paths because of symbolic links is rewritten only once.
        if !seen.insert(path.canonicalize()?) {
            continue;
        }
        let text = std::fs::read_to_string(path).map_err(anyhow::Error::from);
        match text.and_then(|text| Ok((tokenize(&text, path)?, text))) {
            Ok((tokens, text)) => {
                let (imports, profile) = (Imports::of(&tokens), Profile::of(library, crates, owner));
                files.push(File { path: path.clone(), text, tokens, imports, owner, profile });
            }
            Err(error) => tasks.push((Place::at_line(path, 1), format!("this file is not searched: {error}"))),
        }
    }
    Ok(files)
}

struct Calls {
    /// One item for each file, in the order of the files.
    work: Vec<FileState>,
    wrappers: Wrappers,
    tables: Tables,
    /// The calls that are given a key and have no known shape.
    unknown: Vec<Task>,
}

/// Finds the calls, and adds the messages that they need to `messages`.
fn find_calls(
    request: &Request<'_>,
    files: &[File],
    definitions: &Definitions<'_>,
    messages: &mut Messages<'_>,
    tasks: &mut Vec<Task>,
    progress: Progress<'_>,
) -> Result<Calls> {
    let (old, crates) = (messages.old, messages.crates);
    let keys: BTreeSet<&str> = old.sets.iter().flat_map(|set| &set.keys).map(String::as_str).collect();
    let is_key = |text: &str| keys.contains(text);
    let described = request.calls.iter().chain(&request.settings.calls).map(|example| Shape::parse(example));
    let described = described.collect::<Result<Vec<_>>>()?;
    let shapes_with = |own: &[Shape]| {
        let of_crate =
            |owner| Ok((owner, [own, &Shape::usual(Profile::of(messages.library, crates, owner))?].concat()));
        (0..crates.0.len()).map(of_crate).collect::<Result<BTreeMap<usize, Vec<Shape>>>>()
    };
    let base =
        |file: usize| Finder { files, file, profile: files[file].profile, shapes: &[], definitions, is_key: &is_key };

    let shapes = shapes_with(&described)?;
    let languages: BTreeSet<String> =
        old.sets.iter().flat_map(|set| set.languages.clone()).chain([old.source.clone()]).collect();
    let wrappers = Wrappers::of(files, definitions, &languages, &|file| Finder {
        shapes: &shapes[&files[file].owner],
        ..base(file)
    });
    let is_new = |shape: &&Shape| described.iter().all(|other| (&other.name, other.form) != (&shape.name, shape.form));
    let shapes =
        shapes_with(&described.iter().chain(wrappers.shapes.iter().filter(is_new)).cloned().collect::<Vec<_>>())?;
    let finder = |file: usize| Finder { shapes: &shapes[&files[file].owner], ..base(file) };

    let mut work = Vec::new();
    for (at, file) in files.iter().enumerate() {
        progress("finding calls in", at + 1, files.len());
        let (source, mut needs_module) = (finder(at).source(), false);
        each_call(&source, &mut |call, _| {
            needs_module |= call.locale.is_some() || matches!(call.key, Key::Computed(_))
        });
        let home = needs_module.then(|| ModuleLocation::of(at, files, &crates.0[file.owner])).flatten();
        messages.add_calls(&source, file.owner);
        tasks.extend(set_up::old_definitions(file, &finder(at)));
        work.push(FileState { source, home, table: None, edits: Vec::new(), outcome: Outcome::default() });
    }
    tasks.extend(report::of_wrappers(files, definitions, &wrappers, &described));
    let tables = place_tables(files, &mut work, messages);
    let unknown = unknown_calls(files, &work, &wrappers, &finder);
    Ok(Calls { work, wrappers, tables, unknown })
}
