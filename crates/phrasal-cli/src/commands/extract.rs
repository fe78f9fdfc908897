//! `phrasal extract`

use std::io::Write;

use anyhow::{Result, ensure};

use crate::catalog::{Folder, save_all};
use crate::merge::{self, Changes, merge};
use crate::settings::{FormatName, ProjectFlags};
use crate::{Outcome, counted, quoted, shown};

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
    /// Write each sentence's file and line into PO catalogs
    #[arg(long)]
    locations: bool,
    /// Write nothing, and fail if something would change
    #[arg(long)]
    check: bool,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let settings = self.project.resolve()?;
        let sentences = settings.sentences()?;
        let mut folder = Folder::read_or_empty(&settings.message_path, &settings.languages)?;
        folder.add_languages(&settings.languages, self.format.map(Into::into).or(settings.format));
        ensure!(
            !folder.languages.is_empty(),
            "{} has no catalogs; name the languages, as in `--languages fr,de`",
            shown(&settings.message_path)
        );

        let options = merge::Options { prune: self.prune, locations: self.locations || settings.locations };
        let merged = merge(std::mem::take(&mut folder.languages), &sentences, options);
        folder.languages = merged.languages;
        let files = folder.changes();
        if !self.check {
            save_all(&files)?;
        }

        for (language, changes) in folder.languages.iter().zip(merged.changes) {
            let is_changed =
                language.documents.iter().any(|document| files.iter().any(|(path, _)| *path == document.path));
            if is_changed {
                writeln!(out, "{}: {}", language.tag, describe(changes))?;
            }
            for document in &language.documents {
                for (entry, what) in document.entries.iter().filter_map(|entry| Some((entry, entry.unsupported?))) {
                    writeln!(
                        out,
                        "warning: {}: {} is {what}; it is kept untouched and not served",
                        shown(&document.path),
                        quoted(&entry.key)
                    )?;
                }
            }
        }
        for (new, old) in &merged.reworded {
            writeln!(out, "reworded? {} is close to {}", quoted(new), quoted(old))?;
        }
        if !merged.reworded.is_empty() {
            writeln!(out, "To carry a translation over, run `phrasal rename OLD NEW`.")?;
        }
        let found = counted(sentences.len(), "sentence");
        if files.is_empty() {
            writeln!(out, "{found}; the catalogs are up to date")?;
        } else if self.check {
            let names: Vec<_> = files.iter().map(|(path, _)| shown(path)).collect();
            writeln!(out, "{found}; out of date: {}. Run `phrasal extract`.", names.join(", "))?;
        } else {
            writeln!(out, "{found}; wrote {}", counted(files.len(), "file"))?;
        }
        Ok(Outcome::findings_if(self.check && !files.is_empty()))
    }
}

fn describe(Changes { added, obsoleted, restored, removed }: Changes) -> String {
    let counts = [(added, "new"), (obsoleted, "obsolete"), (restored, "restored"), (removed, "removed")];
    let parts: Vec<_> =
        counts.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}")).collect();
    if parts.is_empty() { "updated".into() } else { parts.join(", ") }
}
