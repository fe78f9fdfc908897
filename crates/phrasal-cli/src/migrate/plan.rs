//! The steps of a migration, in order.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::call::Key;
use super::crates::{Crates, Needs};
use super::library::{OldCatalogs, fallback_language, project_files};
use super::messages::{Messages, each_call};
use super::module::{self, Home, Module};
use super::project::{Destination, edit_manifests, fill_catalogs, scan_after, source_paths};
use super::report::{old_dependencies, samples, start_up};
use super::rewrite::{Outcome, Rewriter, features_of};
use super::shapes::Shape;
use super::sites::Finder;
use super::survey::{Mentions, UnknownWrappers, old_code};
use super::wrappers::Definitions;
use super::{File, Library, Plan, Request, Task, Work, uses};
use crate::catalog::Folder;
use crate::edit::spans;
use crate::import::{Message, Problems};
use crate::source::tokens::tokenize;

/// Plans the migration of the crate or workspace in the current folder. `progress` takes a step, and how far it is of how many.
pub fn plan(request: &Request<'_>, progress: &mut dyn FnMut(&str, usize, usize)) -> Result<Plan> {
    let mut crates = Crates::read()?;
    let library = request.library.or(Library::detect(&crates)?);
    let library = library.context(
        "this application does not seem to use Fluent, gettext or rust-i18n; if it does, name the library with --from",
    )?;
    let shapes = Shape::all(library, &[request.calls, &request.settings.calls].concat())?;
    let mut tasks = Vec::new();
    let files = read_files(&crates, &mut tasks, progress)?;

    let named =
        request.source_language.clone().or(Some(request.settings.source_language.clone()).filter(|tag| tag != "en"));
    let destination = Destination {
        path: Destination::folder(request, &crates),
        source_language: named.or_else(|| fallback_language(&crates, &files)).unwrap_or("en".into()),
        is_isolating: library == Library::Fluent
            && !files.iter().any(|file| file.text.contains("set_use_isolating(false)")),
    };
    let mut problems = Problems::default();
    let old =
        OldCatalogs::read(library, &crates, &files, &destination.source_language, &destination.path, &mut problems)?;
    let is_ours = |folder: &PathBuf| *folder == destination.path;
    ensure!(
        !old.sets.iter().any(|set| is_ours(&set.folder)),
        "the new catalogs would mix with the old; name another folder with --message-path"
    );
    let (mut work, mentions) = find_calls(&files, &crates, &old, library, &shapes, progress);

    let mut messages = Messages::new(library, &old, &crates);
    let mut tables = BTreeMap::new();
    for (file, work) in files.iter().zip(&work) {
        messages.add_calls(&work.source, file.owner);
        let mut is_computed = false;
        each_call(&work.source, &mut |call, _| is_computed |= matches!(call.key, Key::Computed(_)));
        if is_computed && !tables.contains_key(&file.owner) {
            tables.insert(file.owner, messages.add_table(file.owner, &|key| mentions.has(key)));
        }
    }
    let mut selection = request.settings.selection.clone();
    selection.listed.extend(old.sets.iter().flat_map(|set| set.languages.clone()));
    let mut folder = Folder::read_or_empty(&destination.path, &selection)?;
    let translated: BTreeMap<(&str, &str), &str> = (folder.languages.iter())
        .flat_map(|language| {
            language
                .entries()
                .filter(|entry| entry.is_translated())
                .map(|entry| ((language.tag.as_str(), entry.key.as_str()), entry.translation.as_str()))
        })
        .collect();
    let is_taken = |message: &Message| {
        message
            .translations
            .iter()
            .any(|(tag, ours)| translated.get(&(tag, &message.new_key())).is_some_and(|theirs| *theirs != ours.text))
    };
    messages.convert(is_taken, &mut problems);

    for (at, (file, work)) in files.iter().zip(&mut work).enumerate() {
        progress("rewriting", at + 1, files.len());
        let module = work.home.as_ref().map(|home| home.name.as_str());
        let mut rewriter = Rewriter { messages: &messages, owner: file.owner, module, outcome: Outcome::default() };
        work.edits = rewriter.edits(&work.source, &(0..file.text.len()), false);
        work.outcome = rewriter.outcome;
    }
    let samples = samples(&files, &work);
    uses::remove_unused(&files, &mut work);
    let mut needs = needs(&files, &work, &crates, library);
    let mut changed = BTreeMap::new();
    for Module { home, owner, uses_catalogs, uses_table } in Module::all(&files, &work) {
        let table: Vec<&Message> = tables
            .get(&owner)
            .into_iter()
            .flatten()
            .filter(|_| uses_table)
            .filter_map(|request| messages.get(request))
            .collect();
        needs.entry(owner).or_default().features.extend(table.iter().flat_map(|message| features_of(message)));
        let catalogs = uses_catalogs.then(|| destination.catalogs(&crates.0[owner].folder));
        changed.insert(home.path.clone(), module::text(catalogs.as_deref(), uses_table.then_some(&table)));
        home.roots.iter().for_each(|root| work[*root].edits.push(home.declaration(&files[*root])));
    }
    for (file, work) in files.iter().zip(&work) {
        changed.extend(
            (!work.edits.is_empty())
                .then(|| (file.path.clone(), spans::apply(&file.text, 0..file.text.len(), work.edits.clone()))),
        );
        let left = work.outcome.left.iter().map(|(at, why)| (*at, format!("this call is not rewritten: {why}")));
        for (at, text) in left.chain(work.outcome.notes.iter().chain(&work.tasks).cloned()) {
            let line = spans::line_after(&file.text, if request.is_written { &work.edits } else { &[] }, at);
            tasks.push(Task { path: file.path.clone(), line, text });
        }
    }

    let rewritten = files.iter().zip(&work).map(|(file, work)| (file.path.clone(), work.outcome.rewritten.len()));
    let mut plan = Plan {
        library,
        files: Vec::new(),
        rewritten: rewritten.filter(|(_, count)| *count > 0).collect(),
        samples,
        calls_left: work.iter().map(|work| work.outcome.left.len()).sum(),
        message_path: destination.path.clone(),
        messages: 0,
        translations: 0,
        unused: 0,
        start_up: start_up(&files, &work, &crates, &destination, request.is_written),
        tasks,
    };
    let used_keys: BTreeSet<String> = messages.requested_keys().map(str::to_owned).collect();
    problems.0.retain(|problem| {
        !changed.is_empty()
            && (used_keys.contains(&problem.key) || !old.sets.iter().any(|set| set.keys.contains(&problem.key)))
    });
    if !changed.is_empty() {
        let (known_paths, added_paths) = source_paths(request, &crates, &changed);
        let scan = scan_after(request, known_paths.into_iter().chain(added_paths.iter().cloned()).collect(), &changed)?;
        let (requests, used): (Vec<_>, Vec<Message>) = messages
            .all()
            .filter(|(_, message)| scan.sentences.contains_key(&message.new_key()))
            .map(|(request, message)| (request, message.clone()))
            .unzip();
        let used_sets = old.sets.iter().filter(|set| requests.iter().any(|request| request.folder == set.folder));
        let languages: BTreeSet<&String> = used_sets.clone().flat_map(|set| &set.languages).collect();
        // Without any language, the folder would not exist, and `embed!` would fail.
        let languages: Vec<String> = if languages.is_empty() {
            vec![destination.source_language.clone()]
        } else {
            languages.into_iter().cloned().collect()
        };
        plan.unused = used_sets.flat_map(|set| &set.keys).filter(|key| !used_keys.contains(*key)).count();
        (plan.messages, plan.translations) = (used.len(), used.iter().map(|message| message.translations.len()).sum());
        fill_catalogs(&mut folder, request, library, &languages, &used, &scan, &mut problems);
        edit_manifests(&mut crates, request, &destination, &added_paths, &languages, &needs)?;
        plan.files = changed
            .into_iter()
            .chain(folder.changes())
            .chain(crates.0.iter().filter_map(|one| one.manifest.change()))
            .collect();
    }
    plan.tasks.extend(old_dependencies(&crates, library, request.is_written));
    for problem in problems.0 {
        let (path, line) = problem.place.clone().unwrap_or(("Cargo.toml".into(), 1));
        plan.tasks.push(Task { path, line, text: format!("not converted: {problem}") });
    }
    plan.tasks.sort();
    plan.tasks.dedup();
    Ok(plan)
}

fn read_files(
    crates: &Crates,
    tasks: &mut Vec<Task>,
    progress: &mut dyn FnMut(&str, usize, usize),
) -> Result<Vec<File>> {
    let paths = project_files(".".as_ref(), |path| path.extension().is_some_and(|extension| extension == "rs"))?;
    let (mut files, mut seen) = (Vec::new(), BTreeSet::new());
    for (at, path) in paths.iter().enumerate() {
        progress("reading", at + 1, paths.len());
        let Some(owner) = crates.owner(path).filter(|owner| crates.0[*owner].name().is_some()) else { continue };
        // A file that links lead to is rewritten once.
        if !seen.insert(path.canonicalize()?) {
            continue;
        }
        match std::fs::read_to_string(path)
            .map_err(anyhow::Error::from)
            .and_then(|text| Ok((tokenize(&text, path)?, text)))
        {
            Ok((tokens, text)) => files.push(File { path: path.clone(), text, tokens, owner }),
            Err(error) => {
                tasks.push(Task { path: path.clone(), line: 1, text: format!("this file is not searched: {error}") })
            }
        }
    }
    Ok(files)
}

fn find_calls(
    files: &[File],
    crates: &Crates,
    old: &OldCatalogs,
    library: Library,
    shapes: &[Shape],
    progress: &mut dyn FnMut(&str, usize, usize),
) -> (Vec<Work>, Mentions) {
    let mut definitions = Definitions::default();
    files.iter().enumerate().for_each(|(at, file)| definitions.add(at, &file.text, &file.tokens));
    let keys: BTreeSet<&str> = old.sets.iter().flat_map(|set| &set.keys).map(String::as_str).collect();
    let (mut all, mut mentions, mut unknown) = (Vec::new(), Mentions::default(), UnknownWrappers::default());
    for (at, file) in files.iter().enumerate() {
        progress("finding calls in", at + 1, files.len());
        let nearness = |other: usize| files[other].path.iter().zip(&file.path).take_while(|(a, b)| a == b).count();
        let finder = Finder {
            library,
            shapes,
            definitions: &definitions,
            nearness: &nearness,
            is_key: &|text| keys.contains(text),
        };
        let source = finder.source(file.text.clone(), &file.tokens);
        mentions.add(file, &source);
        unknown.add(at, file, &finder);
        let mut needs_module = false;
        each_call(&source, &mut |call, _| {
            needs_module |= call.locale.is_some() || matches!(call.key, Key::Computed(_))
        });
        let home = needs_module.then(|| Home::of(at, files, &crates.0[file.owner])).flatten();
        all.push(Work { source, home, edits: Vec::new(), outcome: Outcome::default(), tasks: old_code(file, &finder) });
    }
    for (example, calls) in unknown.likely() {
        let advice = format!(
            "{} a key, as here; to rewrite them, pass --call '{example}'",
            if calls.len() == 1 { "1 call has".into() } else { format!("{} calls have", calls.len()) }
        );
        all[calls[0].0].tasks.push((calls[0].1, advice));
    }
    (all, mentions)
}

fn needs(files: &[File], work: &[Work], crates: &Crates, library: Library) -> BTreeMap<usize, Needs> {
    let mut all: BTreeMap<usize, Needs> = BTreeMap::new();
    for (file, work) in files.iter().zip(work).filter(|(_, work)| !work.outcome.rewritten.is_empty()) {
        let (one, needs) = (&crates.0[file.owner], all.entry(file.owner).or_default());
        needs.sections.insert(one.section_of(&file.path));
        // A build script that needed the old library may include files from `src`.
        let in_script = one
            .dependencies()
            .into_iter()
            .filter(|(section, name)| *section == "build-dependencies" && library.has_crate(name));
        needs.sections.extend(in_script.map(|(section, _)| section));
        needs.features.extend(&work.outcome.features);
    }
    all
}
