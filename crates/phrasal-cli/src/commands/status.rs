//! `phrasal status`

use std::io::Write;

use anyhow::Result;

use super::Outcome;
use crate::check::check;
use crate::project::{Project, print_notices};
use crate::settings::Kind;
use crate::settings::ProjectFlags;

const BAR_CELLS: usize = 20;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    project: ProjectFlags,
    /// Measure against the catalogs' own entries, and not the code's sentences
    #[arg(long)]
    catalogs_only: bool,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        for project in Project::all(&self.project)? {
            if self.project.workspace {
                writeln!(out, "{}:", crate::base::words::shown(&project.settings.message_path))?;
            }
            self.print(&project, out)?;
        }
        Ok(Outcome::Fine)
    }

    fn print(&self, project: &Project, out: &mut dyn Write) -> Result<()> {
        let (folder, scan) = project.read_for_checking(self.catalogs_only)?;
        let (languages, findings) =
            (&folder.languages, check(&folder, scan.as_ref(), &project.settings.source_language));
        let width = languages.iter().map(|language| language.tag.len()).max().unwrap_or(0).max("Language".len());
        writeln!(
            out,
            "{:width$}  {:BAR_CELLS$}  {:>4}  {:>11}  {:>7}  {:>6}  {:>8}",
            "Language", "", "", "Translated", "Missing", "Broken", "Obsolete"
        )?;
        for language in languages {
            let count = |kinds: &[Kind]| {
                let of_language =
                    findings.iter().filter(|finding| finding.language == language.tag && kinds.contains(&finding.kind));
                of_language.map(|finding| &finding.key).collect::<foldhash::HashSet<_>>().len()
            };
            let own_keys = || {
                language
                    .entries()
                    .filter(|entry| !entry.obsolete)
                    .map(|entry| &entry.key)
                    .collect::<foldhash::HashSet<_>>()
                    .len()
            };
            let total = scan.as_ref().map_or_else(own_keys, |scan| scan.sentences.len());
            let (missing, broken) =
                (count(&[Kind::Missing]), count(&[Kind::Syntax, Kind::UnknownPlaceholder, Kind::UnknownTag]));
            let done = total.saturating_sub(missing + broken);
            // Rounding down keeps 100% and a full bar for what is complete.
            let share = |scale: usize| (done * scale).checked_div(total).unwrap_or(scale);
            let bar = "█".repeat(share(BAR_CELLS)) + &"░".repeat(BAR_CELLS - share(BAR_CELLS));
            let (translated, obsolete) = (format!("{done}/{total}"), count(&[Kind::Obsolete]));
            writeln!(
                out,
                "{:width$}  {bar}  {:>3}%  {translated:>11}  {missing:>7}  {broken:>6}  {obsolete:>8}",
                language.tag,
                share(100)
            )?;
        }
        Ok(print_notices(&folder, out)?)
    }
}
