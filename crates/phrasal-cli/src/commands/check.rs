//! `phrasal check`

use std::io::Write;

use anyhow::{Result, ensure};

use crate::catalog::{Folder, Language};
use crate::check::output::{self, Level, Style};
use crate::check::{Kind, check};
use crate::scan::Sentences;
use crate::settings::{ProjectFlags, Settings};
use crate::{Outcome, shown};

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

/// What `check` and `status` look at.
pub struct Project {
    pub settings: Settings,
    pub languages: Vec<Language>,
    /// `None` for catalogs alone.
    pub sentences: Option<Sentences>,
}

impl Project {
    pub fn read(flags: &ProjectFlags, catalogs_only: bool) -> Result<Self> {
        let settings = flags.resolve()?;
        let sentences = (settings.has_sources && !catalogs_only).then(|| settings.sentences()).transpose()?;
        let mut folder = Folder::read(&settings.message_path, &settings.languages)?;
        if sentences.is_some() {
            // A listed language without a file lacks every sentence.
            folder.add_languages(&settings.languages, settings.format);
        }
        ensure!(!folder.languages.is_empty(), "{} has no catalogs", shown(&settings.message_path));
        let absent =
            settings.languages.iter().find(|tag| folder.languages.iter().all(|language| language.tag != **tag));
        ensure!(
            absent.is_none(),
            "{} has no catalog for `{}`",
            shown(&settings.message_path),
            absent.map_or("", String::as_str)
        );
        Ok(Self { settings, languages: folder.languages, sentences })
    }
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let Project { settings, languages, sentences } = Project::read(&self.project, self.catalogs_only)?;
        // Flags before settings, and the strictest first.
        let rules = [[&self.deny, &self.warn, &self.allow], [&settings.deny, &settings.warn, &settings.allow]];
        let level_of = |kind: Kind| {
            let mut levels =
                rules.iter().flat_map(|lists| lists.iter().zip([Some(Level::Error), Some(Level::Warning), None]));
            levels.find(|(kinds, _)| kinds.contains(&kind)).map_or(Some(kind.usual_level()), |(_, level)| level)
        };
        let findings = check(&languages, sentences.as_ref(), &settings.source_language);
        let findings: Vec<_> =
            findings.into_iter().filter_map(|finding| Some((level_of(finding.kind)?, finding))).collect();
        output::print(self.output, &findings, out)?;
        Ok(Outcome::findings_if(findings.iter().any(|(level, _)| *level == Level::Error)))
    }
}
