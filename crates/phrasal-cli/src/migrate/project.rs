//! The new catalogs and settings of a migrated application.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::Result;
use phrasal_catalog::Format;
use toml_edit::{Array, Item, TableLike, value};

use super::library::{OldCatalogs, fallback_language};
use super::messages::Messages;
use super::outside::{OldFiles, build_task, linguas};
use super::{File, Imported, Library, Request, Task};
use crate::base::git::first_ignored;
use crate::base::paths::{relative_path, spelled, without_dots};
use crate::base::words::shown;
use crate::catalog::{Document, Folder, has_comments};
use crate::check::check;
use crate::check::output::Level;
use crate::edit::crates::{Crates, Needs};
use crate::edit::{Changes, Place};
use crate::import::fill::fill;
use crate::import::{Message, Problems};
use crate::merge::{self, merge, merge_template};
use crate::scan::{Scan, Search, scan_texts};
use crate::settings::manifest::{Manifest, append};
use crate::settings::{Kind, PluralForm};
use crate::source::files::{read_source, source_files};

/// Where the new catalogs go, and in what language the sentences are.
pub struct Destination {
    pub path: PathBuf,
    pub source_language: String,
    pub is_isolating: bool,
}

impl Destination {
    pub fn new(path: PathBuf, request: &Request<'_>, library: Library, crates: &Crates, files: &[File]) -> Self {
        let in_settings = Some(request.settings.source_language.clone()).filter(|tag| tag != "en");
        let language = request.source_language.clone().or(in_settings).or_else(|| fallback_language(crates, files));
        let turns_off = |file: &File| file.text.contains("set_use_isolating(false)");
        let is_isolating = library == Library::Fluent && !files.iter().any(turns_off);
        Self { path, source_language: language.unwrap_or("en".into()), is_isolating }
    }

    /// The folder that the flags or settings name, or else one that does not exist yet.
    pub fn folder(request: &Request<'_>, crates: &Crates) -> PathBuf {
        let is_set = ["package", "workspace"]
            .iter()
            .any(|section| crates.0[0].manifest.get(&[section, "metadata", "phrasal", "message-path"]).is_some());
        let named = request.message_path.as_ref().or(is_set.then_some(&request.settings.message_path));
        let mut free = ["locales", "translations"]
            .map(PathBuf::from)
            .into_iter()
            .chain((1..).map(|number| format!("locales-{number}").into()));
        named
            .map(|path| relative_path(path, "".as_ref()))
            .or_else(|| free.find(|path| !path.exists()))
            .unwrap_or_default()
    }

    /// The expression that makes a crate's `I18n`.
    pub fn catalogs(&self, folder: &Path) -> String {
        let mut options = String::new();
        if self.source_language != "en" {
            options += &format!(".source_locale({:?})", self.source_language);
        }
        if !self.is_isolating {
            options += ".bidi(phrasal::Bidi::Never)";
        }
        let embed = format!("phrasal::embed!({:?})", spelled(&relative_path(&self.path, folder)));
        if options.is_empty() { embed } else { format!("{embed}.to_builder(){options}.build().unwrap_or_default()") }
    }
}

/// The new catalogs while they are being built.
pub struct NewProject<'a> {
    request: &'a Request<'a>,
    destination: &'a Destination,
    folder: Folder,
}

impl<'a> NewProject<'a> {
    /// Reads the destination folder, since an earlier run may have created catalogs there.
    pub fn read(request: &'a Request<'a>, destination: &'a Destination, old: &OldCatalogs) -> Result<Self> {
        let mut selection = request.settings.selection.clone();
        selection.listed.extend(old.sets.iter().flat_map(|set| set.languages.clone()));
        Ok(Self { request, destination, folder: Folder::read_or_empty(&destination.path, &selection)? })
    }

    /// Tells whether the catalogs already translate a message's sentence in another way.
    pub fn is_taken(&self) -> impl Fn(&Message) -> bool {
        let entries =
            self.folder.languages.iter().flat_map(|language| language.entries().map(|entry| (&language.tag, entry)));
        let translated = entries.filter(|(_, entry)| entry.is_translated());
        let known: BTreeMap<(&str, &str), &str> =
            translated.map(|(tag, entry)| ((&**tag, &*entry.key), &*entry.translation)).collect();
        move |message| {
            let key = message.new_key();
            message
                .translations
                .iter()
                .any(|(tag, ours)| known.get(&(tag, &key)).is_some_and(|theirs| *theirs != ours.text))
        }
    }

    /// Adds the catalogs and the manifests to the changes of the source.
    pub fn complete(
        &mut self,
        messages: &Messages<'_>,
        needs: &BTreeMap<usize, Needs>,
        outside: &[PathBuf],
        changes: &mut Changes,
        problems: &mut Problems,
        tasks: &mut Vec<Task>,
    ) -> Result<Imported> {
        if changes.is_empty() {
            return Ok(Imported::default());
        }
        let (sources, mut crates) = (changes.sources(), Crates::read()?);
        let (known_paths, added_paths) = source_paths(self.request, &crates, &sources);
        let mut scan =
            scan_after(self.request, known_paths.into_iter().chain(added_paths.iter().cloned()).collect(), &sources)?;
        let used: Vec<_> = messages.all().filter(|(_, it)| scan.sentences.contains_key(&it.new_key())).collect();
        let used = || used.iter().copied();
        let sets: Vec<_> =
            messages.old.sets.iter().filter(|set| used().any(|(request, _)| request.folder == set.folder)).collect();
        let mut languages = Vec::from_iter(BTreeSet::from_iter(sets.iter().flat_map(|set| set.languages.clone())));
        if languages.is_empty() {
            // Without any language, the folder would not exist, and `embed!` would fail.
            languages.push(self.destination.source_language.clone());
        }
        let imported: Vec<Message> = used().map(|(_, message)| message.clone()).collect();
        let asked: BTreeSet<&str> = used().map(|(request, _)| request.usage.key.as_str()).collect();
        let (settings, path) = (&self.request.settings, &self.destination.path);
        let (format, is_new) = (self.format(messages.library, &imported), self.folder.languages.is_empty());
        let is_gettext = has_comments(format) && messages.library == Library::Gettext;
        let is_native = settings.plurals.map_or(is_gettext && is_new, |form| form == PluralForm::Native);
        let old_files = OldFiles::read(if is_gettext { &sets } else { &[] });
        let template = if is_new { old_files.template(path, &asked, outside)? } else { None };
        if let Some(template) = &template {
            scan.add_other_source(Document::new(template.path.clone(), Format::Po, "").parse(&template.text())?)?;
            old_files.add_languages(&mut self.folder);
        }
        for path in &settings.other_sources {
            scan.add_other_source(Document::read(path, Format::Po, "")?)?;
        }
        self.folder.add_languages(languages.iter().chain(&settings.languages), Some(format));
        old_files.pass_on_plural_forms(&mut self.folder);
        fill_catalogs(&mut self.folder, self.request, format, &imported, &scan, problems);
        if let Some(template) = &template {
            old_files.copy_translations(&mut self.folder, &scan, template, problems);
            changes.add_others([(template.path.clone(), template.text()), linguas(&self.folder, path)]);
            tasks.extend(sets.first().map(|set| build_task(&set.folder, &template.path)));
        } else if let (Some(first), true) = (outside.first(), settings.other_sources.is_empty()) {
            let text = "the text outside Rust is not moved; keep the old PO files for it, or list its template in `other-sources`";
            tasks.push((Place::at_line(first, 1), text.to_owned()));
        }
        self.folder.set_native_plurals(is_native, true);
        let has_gaps = self.check(&scan, tasks);
        let table = settings_table(&mut crates.0[0].manifest)?;
        edit_settings(table, self.request, self.destination, &added_paths, &languages, has_gaps);
        if is_native && settings.plurals.is_none() {
            table.insert("plurals", value("native"));
        }
        if let Some(template) = &template {
            append(table.entry("other-sources").or_insert(value(Array::new())), &spelled(&template.path));
        }
        include_catalogs(&mut crates, &self.destination.path, tasks);
        crates.depend(needs, &self.request.origin)?;
        changes.add_others(
            self.folder.changes().into_iter().chain(crates.0.iter().filter_map(|one| one.manifest.change())),
        );
        let files = changes.files();
        let new: Vec<&Path> = files.iter().map(|(path, _)| path.as_path()).filter(|path| !path.exists()).collect();
        if let Some((path, rules, line)) = first_ignored(&new) {
            tasks.push((
                Place::at_line(rules, line),
                format!("this rule makes git ignore {}; add an exception", shown(&path)),
            ));
        }
        Ok(Imported {
            messages: imported.len(),
            translations: imported.iter().map(|message| message.translations.len()).sum(),
            unused: sets.iter().flat_map(|set| &set.keys).filter(|key| !asked.contains(key.as_str())).count(),
        })
    }

    fn format(&self, library: Library, messages: &[Message]) -> Format {
        let has_notes = library == Library::Gettext || messages.iter().any(|message| !message.notes.is_empty());
        let usual = (has_notes && self.folder.languages.is_empty()).then_some(Format::Po);
        self.folder.format(self.request.format.or(self.request.settings.format).or(usual))
    }

    /// Adds a task for each error that `phrasal check` will report. Missing translations get no task, since they were
    /// missing before too; the result says whether there are any.
    fn check(&self, scan: &Scan, tasks: &mut Vec<Task>) -> bool {
        let findings = check(&self.folder, Some(scan), &self.destination.source_language);
        let is_error = |kind: Kind| kind != Kind::Missing && kind.usual_level() == Some(Level::Error);
        for finding in findings.iter().filter(|finding| is_error(finding.kind)) {
            let text = format!("`phrasal check` has an error here: {}", finding.message);
            tasks.push((Place::at_line(&finding.file, finding.line), text));
        }
        findings.iter().any(|finding| finding.kind == Kind::Missing)
    }
}

/// Adds the catalogs to the package's `include` list, if it has one. Otherwise the published package would not build.
fn include_catalogs(crates: &mut Crates, catalogs: &Path, tasks: &mut Vec<Task>) {
    let (manifest, folder) = (&mut crates.0[0].manifest, spelled(catalogs));
    let Some(include) =
        manifest.document.get_mut("package").and_then(|package| package.as_table_like_mut()?.get_mut("include"))
    else {
        return;
    };
    // A narrower pattern, such as `locales/*.yml`, would not include the new files.
    let has_folder = |item: &toml_edit::Value| {
        let rest = item.as_str().and_then(|pattern| pattern.trim_start_matches('/').strip_prefix(&folder));
        matches!(rest, Some("" | "/" | "/*" | "/**" | "/**/*"))
    };
    match include.as_array() {
        Some(list) if list.iter().any(has_folder) => {}
        Some(_) => append(include, &format!("{folder}/**")),
        None => {
            tasks.push((Place::at_line(&manifest.path, 1), format!("add `{folder}/**` to the workspace's `include`")))
        }
    }
}

/// The source paths of the settings, and the top folders of the rewritten files that are outside those paths.
fn source_paths(
    request: &Request<'_>,
    crates: &Crates,
    changed: &BTreeMap<PathBuf, String>,
) -> (Vec<PathBuf>, BTreeSet<PathBuf>) {
    let is_set = ["package", "workspace"]
        .iter()
        .any(|section| crates.0[0].manifest.get(&[section, "metadata", "phrasal", "source-path"]).is_some());
    let known = if is_set { request.settings.source_paths.clone() } else { Vec::new() };
    let uncovered =
        changed.keys().filter(|file| !known.iter().any(|path| without_dots(file).starts_with(without_dots(path))));
    let added = uncovered.filter_map(|file| Some(PathBuf::from(file.iter().next()?))).collect();
    (known, added)
}

/// What `extract` will find once the files are written.
fn scan_after(request: &Request<'_>, paths: Vec<PathBuf>, changed: &BTreeMap<PathBuf, String>) -> Result<Scan> {
    let existing: Vec<PathBuf> = paths.into_iter().filter(|path| path.exists()).collect();
    let mut files: BTreeSet<PathBuf> =
        source_files(&existing)?.iter().map(|path| relative_path(path, "".as_ref())).collect();
    files.extend(changed.keys().cloned());
    let read = |path: &PathBuf| changed.get(path).cloned().map_or_else(|| read_source(path), Ok);
    let texts = files.iter().map(read).collect::<Result<Vec<String>>>()?;
    let mut scan = scan_texts(
        &Vec::from_iter(files),
        texts,
        Search { macros: &request.settings.translators, clap: request.settings.clap },
    )?;
    request.settings.pinned.iter().for_each(|key| _ = scan.sentences.entry(key.clone()).or_default());
    Ok(scan)
}

/// Fills the catalogs, and brings them up to date as `extract` would.
fn fill_catalogs(
    folder: &mut Folder,
    request: &Request<'_>,
    format: Format,
    messages: &[Message],
    scan: &Scan,
    problems: &mut Problems,
) {
    if has_comments(format) {
        folder.add_template();
    }
    folder.languages.iter_mut().for_each(|language| fill(language, messages, problems));
    let options = merge::Options {
        locations: request.settings.locations,
        service_flags: has_comments(format),
        ..merge::Options::default()
    };
    folder.languages = merge(std::mem::take(&mut folder.languages), scan, options).languages;
    folder.templates = std::mem::take(&mut folder.templates)
        .into_iter()
        .map(|template| merge_template(template, scan, options, true))
        .collect();
}

fn settings_table(root: &mut Manifest) -> Result<&mut dyn TableLike> {
    let is_workspace = root.get(&["workspace"]).is_some() && root.get(&["package", "metadata", "phrasal"]).is_none();
    root.table(&[if is_workspace { "workspace" } else { "package" }, "metadata", "phrasal"])
}

/// Writes the settings. `has_gaps` says that translations are missing. They then become warnings, so that `check` does
/// not fail right after the migration.
fn edit_settings(
    settings: &mut dyn TableLike,
    request: &Request<'_>,
    destination: &Destination,
    added_paths: &BTreeSet<PathBuf>,
    languages: &[String],
    has_gaps: bool,
) {
    for path in added_paths {
        append(settings.entry("source-path").or_insert(value(Array::new())), &spelled(path));
    }
    settings.entry("message-path").or_insert(value(spelled(&destination.path)));
    let listed = settings.entry("languages").or_insert(value(Array::new()));
    languages.iter().filter(|tag| !request.settings.selection.listed.contains(tag)).for_each(|tag| append(listed, tag));
    if destination.source_language != "en" {
        settings.entry("source-language").or_insert(value(&destination.source_language));
    }
    let levels = [&request.settings.allow, &request.settings.warn, &request.settings.deny];
    if has_gaps && !levels.iter().any(|kinds| kinds.contains(&Kind::Missing)) {
        append(settings.entry("warn").or_insert(Item::Value(Array::new().into())), "missing");
    }
}
