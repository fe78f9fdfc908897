//! `phrasal extract`

use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use super::Outcome;
use crate::base::save::save_all;
use crate::base::words::{counted, quoted, shown};
use crate::catalog::{Entry, Folder, Language, has_comments};
use crate::merge::{self, Changes, merge, merge_template};
use crate::project::{Project, print_notices};
use crate::scan::Scan;
use crate::settings::{FormatName, ProjectFlags, Settings};

#[derive(clap::Args, Default)]
pub struct Options {
    #[command(flatten)]
    project: ProjectFlags,
    /// The format of new catalogs [default: that of the others, or json]
    #[arg(long, value_enum)]
    format: Option<FormatName>,
    /// Delete translations whose sentence has left the code
    #[arg(long)]
    prune: bool,
    /// Only add sentences, for a scan of part of the source
    #[arg(long, conflicts_with = "prune")]
    add_only: bool,
    /// Write each sentence's file and line into PO catalogs
    #[arg(long)]
    locations: bool,
    /// Write nothing, and fail if something would change
    #[arg(long)]
    check: bool,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        // No file is written and no report is printed until every project has been merged.
        let (mut files, mut report) = (Vec::new(), Vec::new());
        for project in Project::all(&self.project)? {
            if self.project.workspace {
                writeln!(report, "{}:", shown(&project.settings.message_path))?;
            }
            files.extend(self.merge(&project, &mut report)?);
        }
        if !self.check {
            save_all(&files)?;
        }
        out.write_all(&report)?;
        Ok(Outcome::findings_if(self.check && !files.is_empty()))
    }

    /// The files that change, with their new text.
    fn merge(&self, project: &Project, out: &mut dyn Write) -> Result<Vec<(PathBuf, String)>> {
        let (settings, (scan, found)) = (&project.settings, project.scan()?);
        let format = self.format.map(Into::into).or(settings.format);
        let mut folder = Folder::read_or_empty(&settings.message_path, &settings.selection)?;
        folder.skip_message_objects(|key| scan.may_use(key));
        folder.add_languages(&settings.languages, format);
        let notices: String = folder.notices.iter().map(|notice| format!("\n{}", notice.text)).collect();
        ensure!(
            !folder.languages.is_empty(),
            "{} has no catalogs; name the languages, as in `--languages fr,de`{notices}",
            shown(&settings.message_path)
        );
        let is_json = |language: &&Language| !has_comments(language.documents[language.main_document()].format);
        if let Some(language) = folder.languages.iter().find(is_json).filter(|_| !settings.other_sources.is_empty()) {
            bail!(
                "{} is JSON, and the text of `other-sources` needs PO catalogs\n\
                 help: convert them with `phrasal convert`, and set `format = \"po\"`",
                shown(&language.documents[language.main_document()].path)
            );
        }
        if found == 0 && !self.add_only {
            self.refuse_to_lose(&folder, &scan, settings)?;
        }
        let filled_language = add_source_file(&mut folder, settings, format);
        let options = merge::Options {
            prune: self.prune,
            locations: self.locations || settings.locations,
            add_only: self.add_only,
            service_flags: !folder.templates.is_empty(),
            filled_language,
        };
        let merged = merge(std::mem::take(&mut folder.languages), &scan, options);
        folder.languages = merged.languages;
        let templates = std::mem::take(&mut folder.templates).into_iter();
        folder.templates = templates.map(|template| merge_template(template, &scan, options, !self.check)).collect();
        folder.set_native_plurals(settings.has_native_plurals(), !self.check);
        let files = folder.changes();

        print_notices(&folder, out)?;
        print_unextracted(&scan, &folder, out)?;
        for (language, changes) in folder.languages.iter().zip(merged.changes) {
            let is_changed =
                language.documents.iter().any(|document| files.iter().any(|(path, _)| *path == document.path));
            if is_changed {
                writeln!(out, "{}: {}", language.tag, describe(changes))?;
            }
            for document in &language.documents {
                for (entry, what) in document.entries.iter().filter_map(|entry| Some((entry, entry.unsupported?))) {
                    let (path, key) = (shown(&document.path), quoted(&entry.key));
                    writeln!(out, "warning: {path}: {key} is {what}; it is kept untouched and not served")?;
                }
            }
        }
        for (new, old) in &merged.reworded {
            writeln!(out, "reworded? {} is close to {}", quoted(new), quoted(old))?;
        }
        if !merged.reworded.is_empty() {
            writeln!(out, "To carry a translation over, run `phrasal rename OLD NEW`.")?;
        }
        let found = counted(scan.sentences.len(), "sentence");
        if files.is_empty() {
            writeln!(out, "{found}; the catalogs are up to date")?;
        } else if self.check {
            let names: Vec<_> = files.iter().map(|(path, _)| shown(path)).collect();
            writeln!(out, "{found}; out of date: {}. Run `phrasal extract`.", names.join(", "))?;
        } else {
            writeln!(out, "{found}; wrote {}", counted(files.len(), "file"))?;
        }
        Ok(files)
    }

    /// Fails if translations would be lost after a scan that found nothing. A wrong source path is more likely than the
    /// removal of every sentence.
    fn refuse_to_lose(&self, folder: &Folder, scan: &Scan, settings: &Settings) -> Result<()> {
        let is_at_risk = |entry: &&Entry| {
            !entry.translation.is_empty() && !scan.protects(&entry.key) && (self.prune || !entry.obsolete)
        };
        let at_risk = folder.languages.iter().flat_map(|language| language.entries()).filter(is_at_risk).count();
        if at_risk > 0 {
            let paths: Vec<_> = settings.source_paths.iter().map(|path| shown(path)).collect();
            bail!(
                "no sentence was found in {}, and {} would be lost, so nothing was changed\n\
                 help: check `source-path`, that git does not ignore the files, and that `translators` names any macro of your own\n\
                 help: if the code still calls gettext or another library, run `phrasal migrate`",
                paths.join(", "),
                counted(at_risk, "translation"),
            );
        }
        Ok(())
    }
}

/// Adds the file that translation services take the source text from, if the settings ask for it.
///
/// For PO, that file is a template. For JSON, it is the source language's catalog, and that language's tag is returned.
pub(super) fn add_source_file<'a>(
    folder: &mut Folder,
    settings: &'a Settings,
    format: Option<phrasal_catalog::Format>,
) -> Option<&'a str> {
    let (only, source) = (&settings.selection.only, &settings.source_language);
    if !settings.source_file {
        None
    } else if has_comments(folder.format(format)) {
        folder.add_template();
        None
    } else {
        folder.add_languages((only.is_empty() || only.contains(source)).then_some(source), format);
        Some(source)
    }
}

fn print_unextracted(scan: &Scan, folder: &Folder, out: &mut dyn Write) -> Result<()> {
    if scan.unextracted.is_empty() {
        return Ok(());
    }
    scan.unextracted.iter().try_for_each(|call| writeln!(out, "warning: {call}"))?;
    let keys = folder.languages.iter().flat_map(|language| language.entries()).map(|entry| entry.key.as_str());
    let kept: BTreeSet<&str> = keys.filter(|key| !scan.may_use(key) && scan.protects(key)).collect();
    if !kept.is_empty() {
        let examples: Vec<String> = kept.iter().take(3).map(|key| quoted(key)).collect();
        let (count, more) = (counted(kept.len(), "sentence"), if kept.len() > examples.len() { ", …" } else { "" });
        writeln!(out, "kept {count} that such a call may use: {}{more}", examples.join(", "))?;
    }
    Ok(())
}

fn describe(Changes { added, obsoleted, restored, removed }: Changes) -> String {
    let counts = [(added, "new"), (obsoleted, "obsolete"), (restored, "restored"), (removed, "removed")];
    let parts: Vec<_> =
        counts.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}")).collect();
    if parts.is_empty() { "updated".into() } else { parts.join(", ") }
}
