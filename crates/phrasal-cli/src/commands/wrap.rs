//! `phrasal wrap`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use phrasal::syntax::Printable;
use serde_json::json;

use super::editing::EditFlags;
use super::{Outcome, Output};
use crate::base::paths::{spelled, without_dots};
use crate::base::words::{counted, shown};
use crate::scan::hard_coded::program::Program;
use crate::scan::hard_coded::read_files;
use crate::settings::{CatalogFlags, Settings, workspace};
use crate::wrap::{Plan, Request, plan};

#[derive(clap::Args)]
pub struct Options {
    /// The files and folders to change [default: all of the source]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// A folder or file of the program's source; repeatable [default: the setting, or src]
    #[arg(long, value_name = "DIR")]
    source_path: Vec<PathBuf>,
    /// A function, method or macro that shows text, as an example such as 'notify(_, &str)'; repeatable
    #[arg(long = "text-place", value_name = "EXAMPLE")]
    text_places: Vec<String>,
    #[command(flatten)]
    edit: EditFlags,
    /// How to print the result
    #[arg(long, value_enum, default_value = "human")]
    output: Output,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let settings = CatalogFlags::default().resolve()?;
        ensure!(
            Path::new("Cargo.toml").is_file() || !(self.edit.write || self.edit.verify),
            "there is no Cargo.toml here; run `phrasal wrap` at a crate's or workspace's root, and name the folders to change"
        );
        // The files are leaked because freeing each token of a large program would take a second, and the process ends
        // soon.
        let files = &*Vec::leak(read_files(&self.sources(&settings)?)?);
        let program = Program::read(files, &[self.text_places.as_slice(), &settings.text_places].concat())?;
        let mut texts = program.hard_coded(settings.clap);
        let wanted: Vec<PathBuf> = self.paths.iter().map(|path| without_dots(path)).collect();
        let is_wanted = |path: &Path| wanted.is_empty() || wanted.iter().any(|it| without_dots(path).starts_with(it));
        let is_wanted: Vec<bool> = files.iter().map(|file| is_wanted(&file.path)).collect();
        texts.retain(|text| is_wanted[text.file]);
        let wants_changes = self.output == Output::Human || self.edit.write || self.edit.verify;
        let request = Request {
            program: &program,
            texts: &texts,
            settings: &settings,
            origin: self.edit.origin(),
            wants_changes,
        };
        let plan = self.edit.run(|failures| plan(&request, failures))?;
        match self.output {
            Output::Human => self.print(&plan, &settings, out)?,
            Output::Json => self.print_json(&plan, out)?,
        }
        Ok(Outcome::Fine)
    }

    /// The source paths to read. The whole program is read, since code in one folder may show text from another folder.
    fn sources(&self, settings: &Settings) -> Result<Vec<PathBuf>> {
        let mut sources = self.source_path.clone();
        if sources.is_empty() && settings.is_set_up {
            sources.clone_from(&settings.source_paths);
        } else if sources.is_empty() {
            let is_root = workspace::workspace_root()?.is_some_and(|root| root.as_os_str().is_empty());
            let members = if is_root { workspace::members()? } else { Vec::new() };
            sources.extend(members.iter().map(|member| member.join("src")).chain(settings.source_paths.clone()));
            sources.retain(|path| path.is_dir());
        }
        for path in &self.paths {
            path.metadata().with_context(|| shown(path))?;
            if !sources.iter().any(|source| without_dots(path).starts_with(without_dots(source))) {
                sources.push(path.clone());
            }
        }
        ensure!(!sources.is_empty(), "there is no `src` folder here; name the source with --source-path");
        Ok(sources)
    }

    fn print_json(&self, plan: &Plan, out: &mut dyn Write) -> io::Result<()> {
        let texts = plan.texts.iter().map(|text| {
            json!({
                "file": spelled(&text.place.path),
                "line": self.edit.line(&plan.changes, &text.place),
                "text": text.text,
                "action": if text.reason.is_some() { "listed" } else { "rewritten" },
                "reason": text.reason,
            })
        });
        writeln!(out, "{:#}", json!({ "texts": texts.collect::<Vec<_>>() }))
    }

    fn print(&self, plan: &Plan, settings: &Settings, out: &mut dyn Write) -> io::Result<()> {
        let changes = &plan.changes;
        if !self.edit.write && !changes.is_empty() {
            writeln!(out, "{}", changes.diff())?;
        }
        let listed = plan.texts.iter().filter_map(|text| {
            let start: String = text.text.chars().take(60).collect();
            let more = if start.len() < text.text.len() { "…" } else { "" };
            Some((text.place.clone(), format!("\"{}{more}\": {}", Printable(&start), text.reason.as_ref()?)))
        });
        let listed: Vec<_> = listed.collect();
        let (rewritten, all) = (plan.texts.len() - listed.len(), counted(plan.texts.len(), "text"));
        let files = counted(changes.sources().len(), "file");
        match (changes.is_empty(), self.edit.write) {
            (true, _) if listed.is_empty() => writeln!(out, "Nothing to change: no hard-coded text was found.")?,
            (true, _) => writeln!(out, "Nothing to change: none of {all} can be rewritten.")?,
            (false, true) => writeln!(out, "Rewrote {rewritten} of {all} in {files}.")?,
            (false, false) => writeln!(out, "Would rewrite {rewritten} of {all} in {files}.")?,
        }
        self.edit.print_list("Left to do by hand:", &listed, changes, out)?;
        let start_up = "Nothing sets the translator yet. Add this before the first text is shown:";
        self.edit.print_list(start_up, &plan.start_up, changes, out)?;
        if self.edit.write && !changes.is_empty() {
            let init =
                if settings.is_set_up { "" } else { "`phrasal init --languages fr,de` with your languages, and then " };
            writeln!(out, "\nTo make the catalogs, run {init}`phrasal extract`.")?;
        }
        self.edit.print_ending("wrap", changes, out)
    }
}
