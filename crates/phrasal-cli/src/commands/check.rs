//! `phrasal check`

use std::io::Write;
use std::path::Path;

use anyhow::Result;

use super::Outcome;
use crate::base::history::Revision;
use crate::check::output::{self, Level, Style};
use crate::check::{Progress, check, check_hard_coded};
use crate::project::Project;
use crate::scan::hard_coded::program::Program;
use crate::scan::hard_coded::read_files;
use crate::settings::{Kind, Percentage, ProjectFlags};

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
    /// Report hard-coded text, but only on the lines that changed since this git revision
    #[arg(long, value_name = "REVISION", conflicts_with = "catalogs_only")]
    since: Option<String>,
    /// Fail for a language that is less translated than this, and not for each missing sentence
    #[arg(long, value_name = "PERCENT")]
    min_translated: Option<Percentage>,
    /// How to print findings
    #[arg(long, visible_alias = "format", value_enum, default_value = "human")]
    output: Style,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let changed = self.since.as_deref().map(|name| Revision::find(name)?.changed_lines()).transpose()?;
        let mut findings = Vec::new();
        for project in Project::all(&self.project)? {
            let (settings, (folder, scan)) = (&project.settings, project.read_for_checking(self.catalogs_only)?);
            // Flags override settings. Within each of them, the strictest level wins.
            let rules = [[&self.deny, &self.warn, &self.allow], [&settings.deny, &settings.warn, &settings.allow]];
            let level_of = |kind: Kind, usual: Option<Level>| {
                let mut levels =
                    rules.iter().flat_map(|lists| lists.iter().zip([Some(Level::Error), Some(Level::Warning), None]));
                levels.find(|(kinds, _)| kinds.contains(&kind)).map_or(usual, |(_, level)| level)
            };
            let mut found = check(&folder, scan.as_ref(), &settings.source_language);
            if let Some(least) = self.min_translated.or(settings.min_translated) {
                let shortfalls: Vec<_> = folder
                    .languages
                    .iter()
                    .filter_map(|language| Progress::of(language, scan.as_ref(), &found).shortfall(language, least))
                    .collect();
                let is_named = |kinds: &Vec<Kind>| kinds.contains(&Kind::Missing);
                let is_wanted = [&self.deny, &self.warn, &settings.warn].into_iter().any(is_named);
                found.retain(|finding| is_wanted || finding.kind != Kind::Missing);
                found.extend(shortfalls);
            }
            for finding in found {
                // A language that is not in the settings may have been added by a translation service, so its gaps are
                // only warnings.
                let is_unlisted = !settings.languages.is_empty() && !settings.languages.contains(&finding.language);
                let is_gap = matches!(finding.kind, Kind::Missing | Kind::Obsolete | Kind::MinTranslated);
                let usual = if is_unlisted && is_gap { Some(Level::Warning) } else { finding.kind.usual_level() };
                findings.extend(level_of(finding.kind, usual).map(|level| (level, finding)));
            }
            if let Some(level) =
                level_of(Kind::HardCoded, changed.is_some().then_some(Level::Error)).filter(|_| scan.is_some())
            {
                let files = read_files(&settings.source_paths)?;
                let counts = |path: &Path, lines| {
                    !project.is_excluded(path) && changed.as_ref().is_none_or(|changed| changed.has_any(path, lines))
                };
                let found = check_hard_coded(&Program::read(&files, &settings.text_places)?, settings.clap, &counts);
                findings.extend(found.into_iter().map(|finding| (level, finding)));
            }
        }
        output::print(self.output, &findings, out)?;
        Ok(Outcome::findings_if(findings.iter().any(|(level, _)| *level == Level::Error)))
    }
}
