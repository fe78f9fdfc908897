//! `phrasal migrate`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use phrasal::syntax::Printable;

use super::Outcome;
use crate::base::git::refuse_dirty_tree;
use crate::base::progress::show_progress;
use crate::base::save::save_all;
use crate::base::words::{counted, shown};
use crate::migrate::{Library, Plan, Request, Task, plan};
use crate::settings::{CatalogFlags, FormatName, canonical_tag};

#[derive(clap::Args)]
pub struct Options {
    /// Make the changes; without it, they are only shown
    #[arg(long)]
    write: bool,
    /// Write even if the repository has uncommitted changes
    #[arg(long)]
    allow_dirty: bool,
    /// A wrapper of the application's own, as an example such as 'text(locale, "id")'; repeatable
    #[arg(long = "call", value_name = "EXAMPLE")]
    calls: Vec<String>,
    /// The library to move from [default: found from the dependencies and catalogs]
    #[arg(long, value_enum)]
    from: Option<Library>,
    /// The folder for the new catalogs [default: locales, or translations if that exists]
    #[arg(long, value_name = "DIR")]
    message_path: Option<PathBuf>,
    /// The language that becomes the sentences [default: the application's fallback language, or en]
    #[arg(long, value_name = "TAG")]
    source_language: Option<String>,
    /// The format of the new catalogs [default: po if there are notes for translators, else json]
    #[arg(long, value_enum)]
    format: Option<FormatName>,
    /// Depend on the checkout of Phrasal in this folder, and not on the registry
    #[arg(long, value_name = "DIR")]
    phrasal_path: Option<PathBuf>,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        ensure!(
            Path::new("Cargo.toml").is_file(),
            "there is no Cargo.toml here; run `phrasal migrate` at a crate's or workspace's root"
        );
        let request = Request {
            settings: CatalogFlags::default().resolve()?,
            library: self.from,
            calls: &self.calls,
            message_path: self.message_path.clone(),
            source_language: self.source_language.as_deref().map(canonical_tag).transpose()?,
            format: self.format.map(Into::into),
            checkout: self.phrasal_path.clone(),
            is_written: self.write,
        };
        let plan = plan(&request, &mut show_progress)?;
        if self.write && !plan.files.is_empty() {
            if !self.allow_dirty {
                refuse_dirty_tree()?;
            }
            save_all(&plan.files)?;
        }
        self.print(&plan, out)?;
        Ok(Outcome::Fine)
    }

    fn print(&self, plan: &Plan, out: &mut dyn Write) -> io::Result<()> {
        let place = |task: &Task| format!("{}:{}", shown(&task.path), task.line);
        let calls: usize = plan.rewritten.iter().map(|(_, count)| count).sum();
        for (path, count) in &plan.rewritten {
            writeln!(out, "{}: {}", shown(path), counted(*count, "call"))?;
        }
        for (old, new) in plan.samples.iter().filter(|_| !self.write) {
            writeln!(out, "\n{}\n  - {}\n  + {}", place(old), Printable(&old.text), Printable(new))?;
        }
        if plan.files.is_empty() {
            writeln!(out, "Nothing to change: no {} call that can be rewritten was found.", plan.library.name())?;
        } else {
            let (rewrote, imported, changed) = if self.write {
                ("Rewrote", "Imported", "Changed")
            } else {
                ("Would rewrite", "Would import", "Would change")
            };
            writeln!(
                out,
                "\n{rewrote} {calls} of {} to {}.",
                counted(calls + plan.calls_left, "call"),
                plan.library.name()
            )?;
            let (messages, translations) =
                (counted(plan.messages, "message"), counted(plan.translations, "translation"));
            writeln!(out, "{imported} {messages} with {translations} into {}.", shown(&plan.message_path))?;
            writeln!(
                out,
                "{changed} {}. The old catalogs stay, with {} that no rewritten call uses.",
                counted(plan.files.len(), "file"),
                counted(plan.unused, "message")
            )?;
        }
        if !plan.start_up.is_empty() {
            writeln!(out, "\nPut this line in place of the old loader, before the first text is shown:")?;
            plan.start_up.iter().try_for_each(|task| writeln!(out, "  {}: {}", place(task), Printable(&task.text)))?;
            writeln!(out, "To choose the language yourself, write `.translator(locale)` for `.system_translator()`.")?;
        }
        if !plan.tasks.is_empty() {
            writeln!(out, "\nLeft to do by hand:")?;
            plan.tasks.iter().try_for_each(|task| writeln!(out, "  {}: {}", place(task), Printable(&task.text)))?;
        }
        if !self.write && !plan.files.is_empty() {
            writeln!(out, "\nNothing was changed. To make these changes, run `phrasal migrate --write`.")?;
        }
        Ok(())
    }
}
