//! What the user is told to do by hand.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::Result;

use super::definitions::Definitions;
use super::messages::Messages;
use super::profile::Role;
use super::project::Destination;
use super::set_up::{Found, set_up_in};
use super::shapes::{Form, Parameter, Shape};
use super::wrappers::Wrappers;
use super::{File, FileState, Library, Task};
use crate::base::words::{counted, shown};
use crate::edit::crates::{Crate, Crates, project_files};
use crate::edit::start_up::start_up_code;
use crate::edit::{Changes, Place};
use crate::import::Problems;

/// The name endings of files that gettext translates, each with a string that shows that a file has text to translate.
const OTHER_SOURCES: [(&str, &str); 8] = [
    (".ui", "translatable="),
    (".ui.in", "translatable="),
    (".glade", "translatable="),
    (".blp", "_("),
    (".slint", "@tr("),
    (".desktop.in", ""),
    (".desktop.in.in", ""),
    (".xml.in", "<component"),
];

pub fn of_calls(files: &[File], work: &[FileState]) -> Vec<Task> {
    let of_file = |(file, work): (&File, &FileState)| {
        let left =
            work.outcome.left.iter().map(|(at, why)| file.task(*at, format!("this call is not rewritten: {why}")));
        left.chain(work.outcome.notes.iter().map(|(at, note)| file.task(*at, note))).collect::<Vec<_>>()
    };
    files.iter().zip(work).flat_map(of_file).collect()
}

/// Keeps the problems of whole files, and of the messages that the calls ask for.
pub fn keep_relevant(problems: &mut Problems, messages: &Messages<'_>, changes_nothing: bool) {
    let asked: BTreeSet<&str> = messages.requested_keys().collect();
    let is_message = |key: &String| messages.old.sets.iter().any(|set| set.keys.contains(key));
    problems
        .0
        .retain(|problem| asked.contains(problem.key.as_str()) || (!changes_nothing && !is_message(&problem.key)));
}

pub fn of_problems(problems: Problems) -> impl Iterator<Item = Task> {
    problems.0.into_iter().map(|problem| {
        let (path, line) = problem.place.clone().unwrap_or(("Cargo.toml".into(), 1));
        (Place::at_line(path, line), format!("not converted: {problem}"))
    })
}

/// A task for each wrapper that chose the language itself, since the new calls use the current translator instead.
pub fn of_wrappers(
    files: &[File],
    definitions: &Definitions<'_>,
    wrappers: &Wrappers,
    described: &[Shape],
) -> Vec<Task> {
    let advice = "the new calls use the current translator, so call `set_default()` on a new one whenever that changes";
    let global = wrappers.global_locales.iter().map(|(file, at, locale)| {
        files[*file].task(*at, format!("this function took the language from `{locale}`; {advice}"))
    });
    let drops_receiver = |shape: &&Shape| {
        shape.form == Form::Method && !shape.receiver_is_locale && !shape.parameters.contains(&Parameter::Locale)
    };
    let methods = described
        .iter()
        .filter(drops_receiver)
        .flat_map(|shape| definitions.functions(&shape.name, true, shape.parameters.len()));
    let of_receiver = methods.map(|(file, method)| {
        files[*file].task(method.name.range.start, format!("this method may take the language from `self`; {advice}"))
    });
    global.chain(of_receiver).collect()
}

/// The files that gettext translates without any Rust code.
pub fn text_outside_rust(library: Library) -> Result<Vec<PathBuf>> {
    if library != Library::Gettext {
        return Ok(Vec::new());
    }
    project_files(".".as_ref(), |path| {
        let name = path.to_string_lossy();
        let known =
            OTHER_SOURCES.iter().find(|(ending, _)| name.ends_with(ending) || name.ends_with(&format!("{ending}.in")));
        known.is_some_and(|(_, mark)| std::fs::read_to_string(path).is_ok_and(|text| text.contains(mark)))
    })
}

fn named(outside: &[PathBuf]) -> Option<String> {
    let example = outside.iter().find(|path| path.extension().is_some_and(|own| own == "ui")).or(outside.first())?;
    let others = (outside.len() > 1).then(|| format!(" and {}", counted(outside.len() - 1, "other file")));
    Some(shown(example) + &others.unwrap_or_default())
}

/// The places that choose or read the language. The rest of the old set-up goes to `tasks`.
pub fn set_up(files: &[File], outside: &[PathBuf], tasks: &mut Vec<Task>) -> Vec<Task> {
    let mut pickers = Vec::new();
    for file in files {
        for Found { role, at, name } in set_up_in(file) {
            let replacement = file.profile.replacement(role);
            let text = match named(outside) {
                Some(outside) if role == Role::Binds => {
                    format!("`{name}` must stay, since gettext still translates {outside}")
                }
                Some(_) if role == Role::Chooses => {
                    format!("`{name}` {replacement}, and keep this for the text outside Rust")
                }
                _ => format!("`{name}` {replacement}"),
            };
            if matches!(role, Role::Loads | Role::Binds) { &mut *tasks } else { &mut pickers }
                .push(file.task(at, text));
        }
    }
    pickers.sort();
    pickers
}

/// The start-up code, and where to put it.
///
/// With a framework, the place is the old provider. Otherwise it is the `main` of each crate that has rewritten calls
/// or depends on a crate that has them.
pub fn start_up(files: &[File], work: &[FileState], crates: &Crates, destination: &Destination) -> Vec<Task> {
    let changed: Vec<&File> =
        files.iter().zip(work).filter(|(_, work)| !work.edits.is_empty()).map(|(file, _)| file).collect();
    let Some(first) = changed.iter().max_by_key(|file| file.profile.framework.is_some()) else { return Vec::new() };
    let code_for =
        |owner: usize| start_up_code(first.profile.framework, &destination.catalogs(&crates.0[owner].folder));
    let uses_changed =
        |owner: usize| changed.iter().any(|file| file.owner == owner || crates.depends_on(owner, file.owner));
    let at_main = |(file, work): (&File, &FileState)| {
        let one = &crates.0[file.owner];
        let is_program =
            one.is_target_root(&file.path) && (one.section_of(&file.path) == "dependencies" || !work.edits.is_empty());
        let main = file.tokens.windows(2).find(|pair| is_program && pair[0].is("fn") && pair[1].is("main"))?;
        uses_changed(file.owner).then(|| file.task(main[0].range.start, code_for(file.owner)))
    };
    let at_provider = |file: &File| {
        let provider =
            set_up_in(file).into_iter().rfind(|found| found.role == Role::Loads && file.profile.framework.is_some())?;
        Some(file.task(provider.at, code_for(file.owner)))
    };
    let found: Vec<Task> = match first.profile.framework {
        Some(_) => files.iter().filter_map(at_provider).collect(),
        None => files.iter().zip(work).filter_map(at_main).collect(),
    };
    if found.is_empty() {
        vec![(Place::at_line(&crates.0[first.owner].manifest.path, 1), code_for(first.owner))]
    } else {
        found
    }
}

/// The tasks to remove the old library's dependencies. `written` has the changes if they will be written, so that line
/// numbers refer to the new manifests.
pub fn old_dependencies(
    crates: &Crates,
    library: Library,
    written: Option<&Changes>,
    outside: &[PathBuf],
) -> Vec<Task> {
    let changed = written.map(Changes::files).unwrap_or_default();
    let of_crate = |one: &Crate| {
        let names: BTreeSet<&str> =
            one.dependencies().into_iter().map(|(_, name)| name).filter(|name| library.has_crate(name)).collect();
        let (first, path) = (names.first().filter(|_| outside.is_empty())?, &one.manifest.path);
        let text = changed.iter().find(|(own, _)| own == path).map(|(_, text)| text.clone());
        let text = text.or_else(|| std::fs::read_to_string(path).ok()).unwrap_or_default();
        let line = text.lines().position(|line| line.contains(first)).map_or(1, |at| at + 1);
        let names = Vec::from_iter(names.iter().map(|name| format!("`{name}`"))).join(", ");
        Some((Place::at_line(path, line), format!("remove {names} once nothing needs the old catalogs")))
    };
    crates.0.iter().filter_map(of_crate).collect()
}

pub fn other_libraries(detected: &[(Library, PathBuf)], library: Library) -> impl Iterator<Item = Task> {
    detected.iter().filter(move |(other, _)| *other != library).map(|(other, path)| {
        let (name, flag) = (other.name(), other.flag());
        (
            Place::at_line(path, 1),
            format!("the application also uses {name}; to move that too, run the command with --from {flag}"),
        )
    })
}
