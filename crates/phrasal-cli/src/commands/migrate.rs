//! `phrasal migrate`

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use phrasal::syntax::Printable;

use crate::catalog::save_all;
use crate::import::has_extension;
use crate::migrate::{Library, Plan, Request, Task, plan};
use crate::project::{CatalogFlags, FormatName, canonical_tag};
use crate::scan::repository_of;
use crate::{Outcome, counted, shown};

/// A workspace with at least this many Rust files shows progress.
const MANY_FILES: usize = 200;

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

/// A terminal gets one line that changes, and a log gets a line for each quarter.
fn show_progress(step: &str, done: usize, total: usize) {
    let mut stderr = io::stderr();
    if total < MANY_FILES {
        return;
    }
    if stderr.is_terminal() {
        _ = if done == total {
            write!(stderr, "\r\x1b[K")
        } else {
            write!(stderr, "\r{step} {done} of {total} files\x1b[K")
        };
    } else if done * 4 / total != (done - 1) * 4 / total {
        _ = writeln!(stderr, "{step} {done} of {total} files");
    }
}

/// With everything committed, `git diff` shows the migration and `git restore` takes it back.
fn refuse_dirty_tree() -> Result<()> {
    if repository_of(".".as_ref()).is_none() {
        return Ok(());
    }
    let arguments = [
        "-c",
        "core.fsmonitor=false",
        "--no-optional-locks",
        "status",
        "--porcelain",
        "-z",
        "--no-renames",
        "--untracked-files=all",
        ".",
    ];
    let status =
        std::process::Command::new("git").args(arguments).output().ok().filter(|output| output.status.success());
    let status = status
        .context("git could not say whether there are uncommitted changes; pass --allow-dirty to write all the same")?;
    let status = String::from_utf8_lossy(&status.stdout);
    // Of untracked files, only source and catalogs can be changed or confused with the changes.
    let matters = |line: &&str| {
        !line.starts_with("??")
            || (has_extension(line.as_ref(), &["rs", "toml", "ftl", "po", "pot", "yml", "yaml", "json"])
                && !line.contains("target/"))
    };
    let dirty: Vec<&str> = status.split_terminator('\0').filter(matters).filter_map(|line| line.get(3..)).collect();
    ensure!(
        dirty.is_empty(),
        "there are uncommitted changes, so nothing was written: {}{}\nhelp: commit or stash them, or pass --allow-dirty",
        dirty[..dirty.len().min(10)].join(", "),
        if dirty.len() > 10 { ", …" } else { "" }
    );
    Ok(())
}
