//! Rewrites the Rust files: their calls, their imports and the generated modules.

use std::collections::{BTreeMap, BTreeSet};

use super::definitions::Definitions;
use super::messages::Messages;
use super::module::{Contents, ModuleLocation, Modules};
use super::project::Destination;
use super::rewrite::{Attempt, Outcome, Rewriter, features_of};
use super::tables::Tables;
use super::uses::unused_names;
use super::wrappers::Wrappers;
use super::{File, FileState, Task};
use crate::base::words::counted;
use crate::edit::crates::Needs;
use crate::edit::{Changes, Failures, Place, imports};
use crate::import::Message;

pub struct Sources<'a> {
    pub files: &'a [File],
    pub messages: &'a Messages<'a>,
    pub definitions: &'a Definitions<'a>,
    pub wrappers: &'a Wrappers,
    pub tables: &'a Tables,
    pub failures: &'a Failures,
}

impl Sources<'_> {
    /// Returns the changed files, and the dependencies that each crate needs for the changes.
    pub fn rewrite(
        &self,
        work: &mut [FileState],
        destination: &Destination,
        tasks: &mut Vec<Task>,
    ) -> (Changes, BTreeMap<usize, Needs>) {
        self.rewrite_calls(work);
        let mut modules = Modules::default();
        self.add_translators(work, &mut modules);
        let mut needs = self.needs(work);
        for (file, FileState { home, table, outcome, .. }) in self.files.iter().zip(&*work) {
            modules.add(home.as_ref(), Contents { catalogs: outcome.uses.catalogs, ..Contents::default() });
            let Some((home, path)) = table.as_ref() else { continue };
            let is_public = !path.starts_with("crate::") && self.files[home.roots[0]].owner != file.owner;
            modules.add(Some(home), Contents { catalogs: false, is_public, ..outcome.uses });
        }
        let (mut changes, crates) = (Changes::default(), self.messages.crates);
        for module in modules.0.into_values() {
            let (root, path) = (&self.files[module.home.roots[0]], &module.home.path);
            let requests =
                self.tables.get(path).into_iter().flat_map(BTreeMap::values).filter(|_| module.contents.has_table());
            let table: Vec<&Message> = requests.filter_map(|request| self.messages.get(request)).collect();
            let needs = needs.entry(root.owner).or_default();
            needs.add("phrasal", crates.0[root.owner].section_of(&root.path));
            needs.features.extend(table.iter().flat_map(|message| features_of(message)));
            if module.contents.has_table() {
                let text = format!(
                    "the table for computed keys has {}; add any other key that the program computes, and remove those \
                     that it does not",
                    counted(table.len(), "key")
                );
                tasks.push((Place::at_line(path, 1), text));
            }
            let catalogs = destination.catalogs(&crates.0[root.owner].folder);
            changes.add_source(path, module.contents.text(&catalogs, &table), crates.edition(root.owner));
            for root in &module.home.roots {
                work[*root].edits.push(module.home.declaration(&self.files[*root], module.contents.is_public));
            }
        }
        for (file, work) in self.files.iter().zip(&*work) {
            changes.edit(
                &file.path,
                &file.text,
                work.edits.clone(),
                work.outcome.starts.clone(),
                crates.edition(file.owner),
            );
        }
        (changes, needs)
    }

    /// Rewrites the calls twice, first with whole paths. The first pass shows which old imports are removed, and that
    /// decides whether `t` can be imported.
    fn rewrite_calls(&self, work: &mut [FileState]) {
        self.files.iter().zip(&mut *work).for_each(|(file, work)| self.rewrite_file(file, work, &|_, _| false));
        let unused = unused_names(self.files, work);
        let keeps_old_t = |(file, work): &(&File, &FileState)| {
            let is_left =
                work.source.sites.iter().any(|site| site.name.0 == "t" && work.outcome.left.contains_key(&site.name.1));
            (is_left && file.imports.roots("*").next().is_some()) || imports::defines_macro(&file.tokens, "t")
        };
        let with_own_t: BTreeSet<usize> =
            self.files.iter().zip(&*work).filter(keeps_old_t).map(|(file, _)| file.owner).collect();
        for ((file, work), unused) in
            self.files.iter().zip(work).zip(unused).filter(|((_, work), _)| !work.edits.is_empty())
        {
            let is_unused = |name: &str| unused.contains(name);
            let calls_old_t = work.source.sites.iter().any(|site| site.name.0 == "t")
                && !is_unused("t")
                && !work.outcome.left.is_empty();
            let takes_imports =
                self.messages.crates.edition(file.owner) != "2015" && imports::takes_imports(&file.text);
            let answers = std::cell::RefCell::new(BTreeMap::new());
            let may_import = |path: &str, at: usize| {
                let is_taken = path.ends_with("::t") && (calls_old_t || with_own_t.contains(&file.owner));
                // rust-i18n's macro imports `Cow` itself.
                let is_taken = is_taken || (path.ends_with("::Cow") && file.text.contains("i18n!"));
                let is_free = *answers
                    .borrow_mut()
                    .entry(path.to_owned())
                    .or_insert_with(|| imports::is_free(&file.tokens, path, &is_unused));
                takes_imports && !is_taken && is_free && imports::can_import_at(&file.tokens, at)
            };
            self.rewrite_file(file, work, &may_import);
            for declaration in imports::declarations(&file.tokens).iter().filter(|declaration| !declaration.is_public) {
                work.edits.extend(declaration.without(&file.text, &is_unused));
            }
            imports::add(&file.text, &file.tokens, &work.outcome.imports, &mut work.edits);
        }
    }

    fn rewrite_file(&self, file: &File, work: &mut FileState, may_import: &dyn Fn(&str, usize) -> bool) {
        let home = work.home.as_ref().map(|home| format!("crate::{}", home.name));
        let mut rewriter = Rewriter {
            messages: self.messages,
            file,
            modules: (home.as_deref(), work.table.as_ref().map(|(_, path)| path.as_str())),
            is_translator: &|name| {
                self.definitions.translators.contains(&name) || self.home_of_translator(name).is_some()
            },
            may_import,
            attempt: Attempt::Inferred,
            start: 0,
            outcome: Outcome::default(),
        };
        work.edits = rewriter.file_edits(&work.source, self.failures);
        work.outcome = rewriter.outcome;
    }

    fn home_of_translator(&self, name: &str) -> Option<ModuleLocation> {
        let file = self.wrappers.implementations.get(name)?.file;
        ModuleLocation::of(file, self.files, &self.messages.crates.0[self.files[file].owner])
    }

    /// Implements `AsTranslator` for the application's types that the new calls use as translators.
    fn add_translators(&self, work: &mut [FileState], modules: &mut Modules) {
        let used: BTreeSet<String> = work.iter().flat_map(|work| work.outcome.translators.clone()).collect();
        for name in used.iter().filter(|name| !self.definitions.translators.contains(&name.as_str())) {
            let (Some(implementation), Some(home)) =
                (self.wrappers.implementations.get(name), self.home_of_translator(name))
            else {
                continue;
            };
            let edit = implementation.edit(&self.files[implementation.file], &format!("crate::{}", home.name));
            work[implementation.file].edits.push(edit);
            modules.add(Some(&home), Contents { catalogs: true, ..Contents::default() });
        }
    }

    fn needs(&self, work: &[FileState]) -> BTreeMap<usize, Needs> {
        let mut all: BTreeMap<usize, Needs> = BTreeMap::new();
        for (file, work) in self.files.iter().zip(work).filter(|(_, work)| !work.edits.is_empty()) {
            let (one, needs) = (&self.messages.crates.0[file.owner], all.entry(file.owner).or_default());
            // A build script that needed the old library may include files from `src`.
            let is_old = |(section, name): &(&str, &str)| {
                *section == "build-dependencies" && file.profile.library.has_crate(name)
            };
            let in_script = one.dependencies().into_iter().filter(is_old).map(|(section, _)| section);
            for section in in_script.chain([one.section_of(&file.path)]) {
                needs.add("phrasal", section);
                needs.add(file.profile.package(), section);
            }
            needs.features.extend(&work.outcome.features);
        }
        all
    }
}
