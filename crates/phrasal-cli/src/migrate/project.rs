//! The new catalogs and settings of a migrated application.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::Result;
use phrasal_catalog::Format;
use toml_edit::{Array, InlineTable, value};

use super::crates::{Crates, Needs, library_source, shortest};
use super::{Library, Request};
use crate::base::paths::{relative_path, spelled, without_dots};
use crate::catalog::{Folder, has_comments};
use crate::import::fill::fill;
use crate::import::{Message, Problems};
use crate::merge::{self, merge, merge_template};
use crate::scan::{Scan, Search, scan_texts};
use crate::settings::manifest::append;
use crate::source::files::{read_source, source_files};

/// Where the new catalogs go, and in what language the sentences are.
pub struct Destination {
    pub path: PathBuf,
    pub source_language: String,
    pub is_isolating: bool,
}

impl Destination {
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

/// The source paths of the settings, and the top folders of the rewritten files that those do not cover.
pub fn source_paths(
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
pub fn scan_after(request: &Request<'_>, paths: Vec<PathBuf>, changed: &BTreeMap<PathBuf, String>) -> Result<Scan> {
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
pub fn fill_catalogs(
    folder: &mut Folder,
    request: &Request<'_>,
    library: Library,
    languages: &[String],
    messages: &[Message],
    scan: &Scan,
    problems: &mut Problems,
) {
    let has_notes = library == Library::Gettext || messages.iter().any(|message| !message.notes.is_empty());
    let usual = (has_notes && folder.languages.is_empty()).then_some(Format::Po);
    let format = folder.format(request.format.or(request.settings.format).or(usual));
    folder.add_languages(languages.iter().chain(&request.settings.languages), Some(format));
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

/// Adds the settings to the root's manifest, and the dependency to each crate that needs it.
pub fn edit_manifests(
    crates: &mut Crates,
    request: &Request<'_>,
    destination: &Destination,
    added_paths: &BTreeSet<PathBuf>,
    languages: &[String],
    needs: &BTreeMap<usize, Needs>,
) -> Result<()> {
    let root = &mut crates.0[0].manifest;
    let is_workspace = root.get(&["workspace"]).is_some() && root.get(&["package", "metadata", "phrasal"]).is_none();
    let settings = root.table(&[if is_workspace { "workspace" } else { "package" }, "metadata", "phrasal"])?;
    for path in added_paths {
        append(settings.entry("source-path").or_insert(value(Array::new())), &spelled(path));
    }
    settings.entry("message-path").or_insert(value(spelled(&destination.path)));
    let listed = settings.entry("languages").or_insert(value(Array::new()));
    languages.iter().filter(|tag| !request.settings.selection.listed.contains(tag)).for_each(|tag| append(listed, tag));
    if destination.source_language != "en" {
        settings.entry("source-language").or_insert(value(&destination.source_language));
    }

    let checkout = request.checkout.as_deref();
    let is_shared = root.get(&["workspace", "dependencies"]).is_some();
    if is_shared {
        root.table(&["workspace", "dependencies"])?
            .entry("phrasal")
            .or_insert(value(shortest(library_source(checkout, "".as_ref()))));
    }
    for (owner, needs) in needs {
        let one = &mut crates.0[*owner];
        let source = if is_shared {
            InlineTable::from_iter([("workspace", true)])
        } else {
            library_source(checkout, &one.folder)
        };
        one.depend(needs, &source)?;
    }
    Ok(())
}
