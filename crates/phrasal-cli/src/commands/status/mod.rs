//! `phrasal status`

mod since;

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::Result;
use serde_json::json;

use self::since::Recent;
use super::Outcome;
use crate::base::history::Revision;
use crate::base::progress::{BAR_CELLS, bar};
use crate::base::words::shown;
use crate::check::{Progress, check};
use crate::project::{Project, print_notices};
use crate::settings::ProjectFlags;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    project: ProjectFlags,
    /// Measure against the catalogs' own entries, and not the code's sentences
    #[arg(long)]
    catalogs_only: bool,
    /// List the sentences that are new or reworded since this git revision, and the languages that lack them
    #[arg(long, value_name = "REVISION")]
    since: Option<String>,
    /// How to print
    #[arg(long, value_enum, default_value = "human")]
    output: Style,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Style {
    Human,
    Json,
    /// A table for a README, or with --since a list for an issue
    Markdown,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let since = self.since.as_deref().map(|name| Revision::find(name).map(|found| (name, found))).transpose()?;
        let (mut all_languages, mut all_sentences) = (Vec::new(), Vec::new());
        for project in Project::all(&self.project)? {
            let (settings, (folder, scan)) = (&project.settings, project.read_for_checking(self.catalogs_only)?);
            let findings = check(&folder, scan.as_ref(), &settings.source_language);
            let rows: Vec<(&str, Progress)> =
                folder.languages.iter().map(|it| (&*it.tag, Progress::of(it, scan.as_ref(), &findings))).collect();
            let old_keys = since.as_ref().map(|(_, revision)| project.keys_at(revision)).transpose()?;
            let recent = old_keys.map(|old_keys| Recent::all(&old_keys, &folder, scan.as_ref(), &findings));
            let name = shown(&settings.message_path);
            match self.output {
                Style::Human if self.project.workspace => writeln!(out, "{name}:")?,
                Style::Markdown if self.project.workspace => writeln!(out, "\n### {}\n", since::as_markdown(&name))?,
                _ => {}
            }
            match (self.output, since.as_ref().zip(recent)) {
                (Style::Json, recent) => {
                    all_languages.extend(rows.iter().map(|(tag, progress)| as_json(&name, tag, progress)));
                    all_sentences.extend(recent.iter().flat_map(|(_, all)| all).map(|one| one.as_json(&name)));
                }
                (style, Some(((name, _), recent))) => since::print(name, &recent, style == Style::Markdown, out)?,
                (Style::Human, None) => print_bars(&rows, out)?,
                (Style::Markdown, None) => print_markdown(&rows, out)?,
            }
            match self.output {
                Style::Human => print_notices(&folder, out)?,
                _ => print_notices(&folder, &mut io::stderr())?,
            }
        }
        if self.output == Style::Json {
            let mut all = json!({ "languages": all_languages });
            if let Some((name, _)) = since {
                (all["since"], all["sentences"]) = (name.into(), all_sentences.into());
            }
            writeln!(out, "{all:#}")?;
        }
        Ok(Outcome::Fine)
    }
}

fn as_json(folder: &str, tag: &str, progress: &Progress) -> serde_json::Value {
    let mut row = json!(progress);
    (row["folder"], row["language"], row["percent"]) = (folder.into(), tag.into(), progress.share(100).into());
    row
}

/// Only a project that has unreviewed text gets a column for it.
fn has_unreviewed(rows: &[(&str, Progress)]) -> bool {
    rows.iter().any(|(_, progress)| progress.unreviewed > 0)
}

fn print_bars(rows: &[(&str, Progress)], out: &mut dyn Write) -> io::Result<()> {
    let width = rows.iter().map(|(tag, _)| tag.len()).max().unwrap_or(0).max("Language".len());
    let has_unreviewed = has_unreviewed(rows);
    let last = |text: &dyn Display| if has_unreviewed { format!("  {text:>10}") } else { String::new() };
    let titles = format!("Translated  Missing  Broken  Obsolete{}", last(&"Unreviewed"));
    writeln!(out, "{:width$}  {:BAR_CELLS$}         {titles}", "Language", "")?;
    for (tag, progress @ Progress { total, translated, missing, broken, obsolete, unreviewed }) in rows {
        let (bar, percent) = (bar(*translated, *total), progress.share(100));
        let counts = format!("{:>11}  {missing:>7}  {broken:>6}  {obsolete:>8}", format!("{translated}/{total}"));
        writeln!(out, "{tag:width$}  {bar}  {percent:>3}%  {counts}{}", last(unreviewed))?;
    }
    Ok(())
}

fn print_markdown(rows: &[(&str, Progress)], out: &mut dyn Write) -> io::Result<()> {
    let has_unreviewed = has_unreviewed(rows);
    let last = |text: &dyn Display| if has_unreviewed { format!("{text}|") } else { String::new() };
    writeln!(out, "| Language | Translated | Sentences |{}\n|---|--:|--:|{}", last(&" Unreviewed "), last(&"--:"))?;
    for (tag, progress @ Progress { total, translated, unreviewed, .. }) in rows {
        let unreviewed = last(&format_args!(" {unreviewed} "));
        writeln!(out, "| {tag} | {}% | {translated} of {total} |{unreviewed}", progress.share(100))?;
    }
    Ok(())
}
