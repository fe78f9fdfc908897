//! `phrasal check`

use std::io::Write;

use anyhow::Result;

use super::Outcome;
use crate::check::output::{self, Level, Style};
use crate::check::{Finding, check};
use crate::project::Project;
use crate::settings::Kind;
use crate::settings::ProjectFlags;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    project: ProjectFlags,
    /// Check the catalogs against their own keys, and not the code
    #[arg(long, conflicts_with = "source_path")]
    catalogs_only: bool,
    /// Kinds of finding to ignore
    #[arg(long, short = 'A', value_enum, value_name = "KIND", value_delimiter = ',')]
    allow: Vec<Kind>,
    /// Kinds of finding that are warnings
    #[arg(long, short = 'W', value_enum, value_name = "KIND", value_delimiter = ',', hide_possible_values = true)]
    warn: Vec<Kind>,
    /// Kinds of finding that are errors
    #[arg(long, short = 'D', value_enum, value_name = "KIND", value_delimiter = ',', hide_possible_values = true)]
    deny: Vec<Kind>,
    /// How to print findings
    #[arg(long, visible_alias = "format", value_enum, default_value = "human")]
    output: Style,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let mut findings = Vec::new();
        for project in Project::all(&self.project)? {
            let (settings, (folder, scan)) = (&project.settings, project.read_for_checking(self.catalogs_only)?);
            // Flags before settings, and the strictest first.
            let rules = [[&self.deny, &self.warn, &self.allow], [&settings.deny, &settings.warn, &settings.allow]];
            let level_of = |finding: &Finding| {
                // Nobody has promised to finish a language that a translation service added.
                let is_unlisted = !settings.languages.is_empty() && !settings.languages.contains(&finding.language);
                let is_gap = matches!(finding.kind, Kind::Missing | Kind::Obsolete);
                let usual = if is_unlisted && is_gap { Level::Warning } else { finding.kind.usual_level() };
                let mut levels =
                    rules.iter().flat_map(|lists| lists.iter().zip([Some(Level::Error), Some(Level::Warning), None]));
                levels.find(|(kinds, _)| kinds.contains(&finding.kind)).map_or(Some(usual), |(_, level)| level)
            };
            let found = check(&folder, scan.as_ref(), &settings.source_language).into_iter();
            findings.extend(found.filter_map(|finding| Some((level_of(&finding)?, finding))));
        }
        output::print(self.output, &findings, out)?;
        Ok(Outcome::findings_if(findings.iter().any(|(level, _)| *level == Level::Error)))
    }
}
