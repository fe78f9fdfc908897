//! `phrasal approve`

use std::collections::BTreeSet;
use std::io::Write;

use anyhow::{Result, bail, ensure};
use phrasal_catalog::join_key;

use super::Outcome;
use crate::base::save::save_all;
use crate::base::words::{counted, quoted, shown};
use crate::catalog::Folder;
use crate::project::{Project, print_notices};
use crate::settings::{CatalogFlags, ProjectFlags};

#[derive(clap::Args)]
pub struct Options {
    /// The sentences whose translations you have read [default: all, in the languages that you name]
    sentences: Vec<String>,
    /// The sentences' context
    #[arg(long, requires = "sentences")]
    context: Option<String>,
    /// Approve every sentence in every language
    #[arg(long, conflicts_with = "sentences")]
    all: bool,
    /// Approve in every folder of catalogs in the workspace
    #[arg(long, conflicts_with = "message_path")]
    workspace: bool,
    #[command(flatten)]
    catalogs: CatalogFlags,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let is_named = self.all || !self.sentences.is_empty() || !self.catalogs.languages.is_empty();
        ensure!(is_named, "say what you have read: name sentences or --languages, or pass --all");
        let keys: BTreeSet<String> = self.sentences.iter().map(|it| join_key(self.context.as_deref(), it)).collect();
        let (mut unknown, mut files, mut approved) = (keys.clone(), Vec::new(), 0);
        for project in Project::all(&ProjectFlags::for_catalogs(self.catalogs.clone(), self.workspace))? {
            let (path, selection) = (&project.settings.message_path, &project.settings.selection);
            let mut folder = Folder::read(path, selection)?;
            print_notices(&folder, out)?;
            if let Some(tag) = selection.only.iter().find(|tag| folder.languages.iter().all(|it| it.tag != **tag)) {
                ensure!(self.workspace, "{} has no catalog for `{tag}`", shown(path));
            }
            let entries = folder.documents_mut().flat_map(|document| &mut document.entries);
            for entry in entries.filter(|entry| keys.is_empty() || keys.contains(&entry.key)) {
                unknown.remove(&entry.key);
                if entry.is_unreviewed && entry.is_guess() {
                    writeln!(
                        out,
                        "{} has the translation of another sentence; edit it in its file",
                        quoted(&entry.key)
                    )?;
                } else if entry.is_unreviewed && !entry.obsolete {
                    (entry.is_unreviewed, entry.fuzzy) = (false, false);
                    approved += 1;
                }
            }
            files.extend(folder.changes());
        }
        if let Some(key) = unknown.first() {
            bail!("no catalog has {}, so nothing was changed", quoted(key));
        }
        save_all(&files)?;
        writeln!(out, "approved {}", counted(approved, "translation"))?;
        Ok(Outcome::Fine)
    }
}
