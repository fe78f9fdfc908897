//! `phrasal migrate`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::Outcome;
use super::editing::EditFlags;
use crate::base::progress::show_progress;
use crate::base::words::{counted, shown};
use crate::migrate::{Imported, Library, Plan, Request, plan};
use crate::settings::{CatalogFlags, FormatName, canonical_tag};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    edit: EditFlags,
    /// A wrapper of the application's own, as an example such as 'text(locale, "id")'; repeatable
    #[arg(long = "call", value_name = "EXAMPLE")]
    calls: Vec<String>,
    /// The library to move from [default: found from the dependencies and catalogs]
    #[arg(long, value_enum)]
    from: Option<Library>,
    /// The folder for the new catalogs [default: locales, or translations if locales exists]
    #[arg(long, value_name = "DIR")]
    message_path: Option<PathBuf>,
    /// The language that becomes the sentences [default: the application's fallback language, or en]
    #[arg(long, value_name = "TAG")]
    source_language: Option<String>,
    /// The format of the new catalogs [default: po if there are notes for translators, else json]
    #[arg(long, value_enum)]
    format: Option<FormatName>,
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
            origin: self.edit.origin(),
            is_written: self.edit.write,
        };
        let plan = self.edit.run(|failures| plan(&request, failures, &mut show_progress))?;
        self.print(&plan, out)?;
        Ok(Outcome::Fine)
    }

    fn print(&self, plan: &Plan, out: &mut dyn Write) -> io::Result<()> {
        let (changes, library) = (&plan.changes, plan.library.name());
        if !self.edit.write && !changes.is_empty() {
            writeln!(out, "{}", changes.diff())?;
        }
        for (path, count) in &plan.rewritten {
            writeln!(out, "{}: {}", shown(path), counted(*count, "call"))?;
        }
        if changes.is_empty() {
            let left = (plan.calls_left > 0).then(|| format!(" That is 0 of {}.", counted(plan.calls_left, "call")));
            writeln!(
                out,
                "Nothing to change: no {library} call that can be rewritten was found.{}",
                left.unwrap_or_default()
            )?;
        } else {
            let (rewrote, imported, changed) = match self.edit.write {
                true => ("Rewrote", "Imported", "Changed"),
                false => ("Would rewrite", "Would import", "Would change"),
            };
            let calls: usize = plan.rewritten.iter().map(|(_, count)| count).sum();
            writeln!(out, "\n{rewrote} {calls} of {} to {library}.", counted(calls + plan.calls_left, "call"))?;
            let Imported { messages, translations, unused } = plan.imported;
            let (messages, translations) = (counted(messages, "message"), counted(translations, "translation"));
            writeln!(out, "{imported} {messages} with {translations} into {}.", shown(&plan.message_path))?;
            let (files, unused) = (counted(changes.files().len(), "file"), counted(unused, "message"));
            writeln!(out, "{changed} {files}. The old catalogs stay, with {unused} that no rewritten call uses.")?;
        }
        let start_up = "Put this in place of the old loader, before the first text is shown:";
        self.edit.print_list(start_up, &plan.start_up, changes, out)?;
        // These places refer to the start-up code above, which is not printed if the run changes nothing.
        let pickers = if plan.start_up.is_empty() { &[] } else { plan.pickers.as_slice() };
        self.edit.print_list("The language is chosen or read here:", pickers, changes, out)?;
        self.edit.print_list("Left to do by hand:", &plan.tasks, changes, out)?;
        self.edit.print_ending("migrate", changes, out)
    }
}
