//! Reads a project: its settings, its catalogs and its sentences. Nothing here writes a file.

mod history;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use phrasal::syntax::Printable;
use phrasal_catalog::Format;

use crate::base::paths::{is_same_path, without_dots};
use crate::catalog::{Document, Folder};
use crate::scan::{Scan, Search, scan_files};
use crate::settings::manifest::manifest_folders;
use crate::settings::{ProjectFlags, Settings, workspace};
use crate::source::files::source_files;

/// One folder of catalogs, with the source that belongs to it.
pub struct Project {
    pub settings: Settings,
    /// Source whose sentences are not extracted here, though the catalogs may hold their translations.
    neighbours_sources: Vec<PathBuf>,
    /// Crates that have their own catalogs. They are excluded even if a source path contains them.
    excluded: Vec<PathBuf>,
    /// The settings of other crates that share the catalogs.
    other_pins: Vec<String>,
    other_translators: Vec<String>,
    other_clap: bool,
}

impl Project {
    /// The project of the current folder, or with `--workspace` every project of the workspace.
    pub fn all(flags: &ProjectFlags) -> Result<Vec<Self>> {
        let configured = ProjectFlags::default();
        let mut members = workspace::members()?;
        if members.is_empty() {
            members.extend(manifest_folders("".as_ref())?.into_iter().next());
        }
        if !flags.workspace {
            let neighbours =
                members.into_iter().filter_map(|folder| Some((configured.resolve_in(&folder).ok()?, folder)));
            return Ok(vec![Self::among(flags.resolve()?, &neighbours.collect::<Vec<_>>())]);
        }
        let members =
            members.into_iter().map(|folder| Ok((flags.resolve_in(&folder)?, folder))).collect::<Result<Vec<_>>>()?;
        let mut projects: Vec<Self> = Vec::new();
        for (settings, folder) in &members {
            let has_catalogs =
                || phrasal_catalog::discover(&settings.message_path).is_ok_and(|listing| !listing.languages.is_empty());
            match projects
                .iter_mut()
                .find(|project| is_same_path(&project.settings.message_path, &settings.message_path))
            {
                Some(project) => project.join(settings),
                None if settings.is_set_up || (has_catalogs() && uses_phrasal(folder)) => {
                    projects.push(Self::among(flags.resolve_in(folder)?, &members));
                }
                None => {}
            }
        }
        ensure!(!projects.is_empty(), "no crate of this workspace has catalogs; run `phrasal init` in one");
        for project in &mut projects {
            let own = without_dots(&project.settings.message_path);
            let is_apart = |(settings, folder): &&(Settings, PathBuf)| {
                settings.is_set_up
                    && !is_same_path(&settings.message_path, &own)
                    && !own.starts_with(without_dots(folder))
            };
            project.excluded = members.iter().filter(is_apart).map(|(_, folder)| without_dots(folder)).collect();
            if project.settings.source_paths.iter().any(|path| path.exists()) {
                project.settings.source_paths.retain(|path| path.exists() || !path.ends_with("src"));
            }
        }
        Ok(projects)
    }

    fn among(mut settings: Settings, members: &[(Settings, PathBuf)]) -> Self {
        let mut templates = Vec::new();
        let (mut neighbours_sources, mut other_pins, mut other_translators) = (Vec::new(), Vec::new(), Vec::new());
        let sharing = members
            .iter()
            .filter(|(other, _)| other.is_set_up && is_same_path(&other.message_path, &settings.message_path));
        let other_clap = sharing.clone().any(|(other, _)| other.clap);
        for (other, folder) in sharing {
            // A crate that only inherits the folder's setting may still use translations in that folder, so its `src`
            // is included.
            let is_inside = without_dots(&settings.message_path).starts_with(without_dots(folder));
            templates.extend(other.other_sources.iter().cloned());
            neighbours_sources
                .extend(other.source_paths.iter().cloned().chain((!is_inside).then(|| folder.join("src"))));
            other_pins.extend(other.pinned.iter().cloned());
            other_translators.extend(other.translators.iter().cloned());
        }
        let is_scanned =
            |path: &PathBuf| settings.source_paths.iter().any(|own| without_dots(path).starts_with(without_dots(own)));
        neighbours_sources.retain(|path| path.exists() && !is_scanned(path));
        neighbours_sources.sort();
        neighbours_sources.dedup();
        for template in templates {
            if !settings.other_sources.iter().any(|own| is_same_path(own, &template)) {
                settings.other_sources.push(template);
            }
        }
        Self { settings, neighbours_sources, excluded: Vec::new(), other_pins, other_translators, other_clap }
    }

    /// Adds the source and the settings of another crate that shares the catalogs.
    fn join(&mut self, other: &Settings) {
        let Settings { source_paths, translators, pinned, has_sources, clap, .. } = &mut self.settings;
        let new: Vec<_> = other
            .source_paths
            .iter()
            .filter(|path| !source_paths.iter().any(|own| is_same_path(own, path)))
            .cloned()
            .collect();
        source_paths.extend(new);
        translators.extend_from_slice(&other.translators);
        pinned.extend_from_slice(&other.pinned);
        *has_sources |= other.has_sources;
        *clap |= other.clap;
    }

    /// Whether a file is in a crate that has catalogs of its own.
    pub fn is_excluded(&self, path: &Path) -> bool {
        self.excluded.iter().any(|folder| without_dots(path).starts_with(folder))
    }

    /// The sentences in the code and the pinned ones, and how many of them are in the code.
    pub fn scan(&self) -> Result<(Scan, usize)> {
        let Settings { source_paths, translators, pinned, clap, .. } = &self.settings;
        let (mut others, own): (Vec<_>, Vec<_>) =
            source_files(source_paths)?.into_iter().partition(|path| self.is_excluded(path));
        let mut scan = scan_files(&own, Search { macros: translators, clap: *clap })?;
        let found = scan.sentences.len();
        others.extend(source_files(&self.neighbours_sources)?);
        let macros = &[translators.as_slice(), &self.other_translators].concat();
        scan.keep(scan_files(&others, Search { macros, clap: *clap || self.other_clap })?);
        scan.kept.extend(self.other_pins.iter().cloned());
        pinned.iter().for_each(|key| _ = scan.sentences.entry(key.clone()).or_default());
        for path in &self.settings.other_sources {
            let help = "`other-sources` names this template; run the extractor that writes it first";
            let template = Document::read(path, Format::Po, "").context(help)?;
            scan.add_other_source(template)?;
        }
        Ok((scan, found))
    }

    /// The catalogs and, unless `catalogs_only`, the sentences to compare them with.
    pub fn read_for_checking(&self, catalogs_only: bool) -> Result<(Folder, Option<Scan>)> {
        let Settings { message_path, languages, selection, format, has_sources, .. } = &self.settings;
        let scan = (*has_sources && !catalogs_only).then(|| self.scan()).transpose()?.map(|(scan, _)| scan);
        let mut folder = Folder::read(message_path, selection)?;
        let absent = languages.iter().find(|tag| folder.languages.iter().all(|language| language.tag != **tag));
        if let (Some(tag), None) = (absent, &scan) {
            anyhow::bail!("{} has no catalog for `{tag}`", message_path.display());
        }
        let is_empty = folder.languages.is_empty() && folder.left_alone.is_empty() && languages.is_empty();
        let notices: String = folder.notices.iter().map(|notice| format!("\n{}", notice.text)).collect();
        ensure!(!is_empty, "{} has no catalogs{notices}", message_path.display());
        folder.skip_message_objects(|key| scan.as_ref().is_some_and(|scan| scan.may_use(key)));
        // A listed language without a file lacks every sentence.
        folder.add_languages(languages, *format);
        scan.iter().for_each(|scan| folder.documents_mut().for_each(|document| scan.adopt_plurals(document)));
        Ok((folder, scan))
    }
}

fn uses_phrasal(folder: &Path) -> bool {
    std::fs::read_to_string(folder.join("Cargo.toml")).is_ok_and(|text| text.contains("phrasal"))
}

/// Prints a warning for each file that is skipped or left alone.
pub fn print_notices(folder: &Folder, out: &mut dyn Write) -> io::Result<()> {
    folder.notices.iter().try_for_each(|notice| writeln!(out, "warning: {}", Printable(&notice.text)))
}
