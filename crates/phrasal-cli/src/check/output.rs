//! Prints findings for people, for programs and for GitHub.

use std::io::{self, IsTerminal, Write};

use annotate_snippets::{AnnotationKind, Group, Origin, Renderer, Snippet};
use phrasal_catalog::split_key;
use serde::Serialize;
use serde_json::json;

use super::{Excerpt, Finding, Kind};
use crate::base::words::{counted, shown};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Error,
    Warning,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Style {
    Human,
    Json,
    Github,
}

pub fn print(style: Style, findings: &[(Level, Finding)], out: &mut dyn Write) -> io::Result<()> {
    let errors = findings.iter().filter(|(level, _)| *level == Level::Error).count();
    let warnings = findings.len() - errors;
    let coloured = io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
    match style {
        Style::Json => {
            let findings: Vec<_> = findings.iter().map(|(level, finding)| as_json(*level, finding)).collect();
            return writeln!(out, "{:#}", json!({ "errors": errors, "warnings": warnings, "findings": findings }));
        }
        Style::Human => findings
            .iter()
            .try_for_each(|(level, finding)| writeln!(out, "{}\n", for_people(*level, finding, &renderer)))?,
        Style::Github => {
            findings.iter().try_for_each(|(level, finding)| writeln!(out, "{}", for_github(*level, finding)))?
        }
    }
    writeln!(out, "{}, {}", counted(errors, "error"), counted(warnings, "warning"))
}

fn name(kind: Kind) -> String {
    clap::ValueEnum::to_possible_value(&kind).map(|value| value.get_name().to_owned()).unwrap_or_default()
}

fn as_json(level: Level, finding: &Finding) -> serde_json::Value {
    let (context, sentence) = split_key(&finding.key);
    json!({
        "level": level,
        "kind": finding.kind,
        "language": finding.language,
        "file": finding.file.to_string_lossy(),
        "line": finding.line,
        "column": finding.excerpt.as_ref().map_or(1, |excerpt| excerpt.column),
        "context": context,
        "sentence": sentence,
        "message": finding.message,
        "help": finding.help,
    })
}

fn for_people(level: Level, finding: &Finding, renderer: &Renderer) -> String {
    use annotate_snippets::Level as Title;
    let title = if level == Level::Error { Title::ERROR } else { Title::WARNING };
    let mut group = Group::with_title(title.primary_title(&finding.message).id(name(finding.kind)));
    let path = shown(&finding.file);
    group = match &finding.excerpt {
        Some(Excerpt { text, span, .. }) => {
            // The renderer replaces ASCII control characters, but not the 8-bit ones. "¿" has the same length in bytes
            // as those, so the span stays valid.
            let text = text.replace(|c: char| c.is_control() && !c.is_ascii(), "¿");
            group.element(
                Snippet::source(text)
                    .line_start(finding.line)
                    .path(path)
                    .annotation(AnnotationKind::Primary.span(span.clone())),
            )
        }
        None => group.element(Origin::path(path).line(finding.line)),
    };
    renderer.render(&[group.elements(finding.help.iter().map(|help| Title::HELP.message(help)))])
}

fn for_github(level: Level, finding: &Finding) -> String {
    let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let file = data(&shown(&finding.file)).replace(':', "%3A").replace(',', "%2C");
    let command = if level == Level::Error { "error" } else { "warning" };
    let help = finding.help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
    let (line, column) = (finding.line, finding.excerpt.as_ref().map_or(1, |excerpt| excerpt.column));
    format!(
        "::{command} file={file},line={line},col={column},title={}::{}",
        name(finding.kind),
        data(&format!("{}{help}", finding.message))
    )
}

impl Kind {
    /// The default level. Returns `None` for a kind that is off by default.
    pub(crate) fn usual_level(self) -> Option<Level> {
        use Kind::*;
        match self {
            Missing | Obsolete | Syntax | UnknownPlaceholder | UnknownTag | Duplicate | TooWide | MissingValue
            | MinTranslated => Some(Level::Error),
            HardCoded | Unreviewed => None,
            _ => Some(Level::Warning),
        }
    }
}
