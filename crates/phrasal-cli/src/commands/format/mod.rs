//! `phrasal format`: translates one sentence, or a stream of requests.

mod explain;
mod value;

use std::collections::BTreeMap;
use std::io::{self, BufRead, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::mpsc;

use anyhow::{Context, Result};
use phrasal::syntax::Printable;
use phrasal::{Args, Bidi, Builder, I18n, Problem, Report, Sentence, Translator};
use phrasal_catalog::join_key;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use self::explain::Explanation;
use crate::catalog::Folder;
use crate::commands::Outcome;
use crate::settings::{CatalogFlags, Selection, canonical_tag};

#[derive(clap::Args, Clone)]
pub struct Options {
    /// The folder of catalogs; without it, the sentence is taken to be written in the locale
    #[arg(long, value_name = "DIR")]
    catalogs: Option<PathBuf>,
    /// A tag, a list or an Accept-Language header [default: the system's]
    #[arg(long, value_name = "TAGS")]
    locale: Option<String>,
    /// The language that sentences are written in, when there are catalogs [default: en]
    #[arg(long, value_name = "TAG")]
    source_language: Option<String>,
    /// The sentence's context
    #[arg(long, conflicts_with = "batch")]
    context: Option<String>,
    /// When to isolate values from the text around them
    #[arg(long, value_enum, default_value = "auto")]
    bidi: BidiName,
    /// Also show the chain of catalogs, and why each entry was used or passed over; it reads the project's settings
    #[arg(long, conflicts_with = "batch")]
    explain: bool,
    /// Answer each JSON line on standard input with one line
    #[arg(long)]
    batch: bool,
    /// The sentence, as written in the code
    #[arg(required_unless_present = "batch", conflicts_with = "batch")]
    sentence: Option<String>,
    /// Values: text, a number, a date (2026-03-08T14:05), a list or range (3,5), money ("9.99 EUR") or {"message": "…"}
    #[arg(value_name = "NAME=VALUE")]
    values: Vec<String>,
}

#[derive(Clone, Copy, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
enum BidiName {
    Auto,
    Always,
    Never,
}

#[derive(Deserialize)]
struct BatchLine {
    message: String,
    locale: Option<String>,
    context: Option<String>,
    bidi: Option<BidiName>,
    args: Option<BTreeMap<String, Option<Box<RawValue>>>>,
}

#[derive(Serialize)]
struct Answer {
    text: String,
    locale: String,
    direction: &'static str,
    problems: Vec<String>,
    #[serde(skip)]
    reports: Vec<Report>,
}

struct Formatter<'a> {
    options: &'a Options,
    /// A builder whose report hook sends to `reports`.
    builder: Builder,
    catalogs: Option<I18n>,
    reports: mpsc::Receiver<Report>,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        if !self.explain {
            return self.format(out);
        }
        let (message_path, source_language) = (self.catalogs.clone(), self.source_language.clone());
        let settings = CatalogFlags { message_path, source_language, languages: Vec::new() }.resolve()?;
        Self { catalogs: Some(settings.message_path), source_language: Some(settings.source_language), ..self.clone() }
            .format(out)
    }

    fn source_language(&self) -> &str {
        self.source_language.as_deref().unwrap_or("en")
    }

    /// The locales of a request. The default is `--locale`, and then the system's locales.
    fn locales(&self, requested: Option<&str>) -> String {
        requested.or(self.locale.as_deref()).map_or_else(|| phrasal::system_locales().join(","), str::to_owned)
    }

    fn format(&self, out: &mut dyn Write) -> Result<Outcome> {
        let formatter = Formatter::new(self)?;
        for report in formatter.reports() {
            eprintln!("warning: {report}");
        }
        let Some(sentence) = &self.sentence else { return formatter.batch(out) };
        let mut args = Args::new();
        for pair in &self.values {
            let (name, text) = pair.split_once('=').with_context(|| format!("`{pair}` is not NAME=VALUE"))?;
            args.insert(
                name,
                value::from_text(text, name, sentence).with_context(|| format!("the value of `{name}`"))?,
            );
        }
        let answer = formatter.answer(None, None, self.context.as_deref(), sentence, &args)?;
        writeln!(out, "{}", if io::stdout().is_terminal() { Printable(&answer.text).lines() } else { answer.text })?;
        if let Some(path) = self.catalogs.as_ref().filter(|_| self.explain) {
            let explanation = Explanation {
                path,
                folder: &Folder::read(path, &Selection::default())?,
                requested: &self.locales(None),
                locale: &answer.locale,
                source_language: &canonical_tag(self.source_language())?,
                key: &join_key(self.context.as_deref(), sentence),
                reports: &answer.reports,
            };
            explanation.print(out)?;
        }
        out.flush()?;
        for problem in &answer.problems {
            eprintln!("warning: {problem}");
        }
        Ok(Outcome::findings_if(!answer.problems.is_empty()))
    }
}

impl<'a> Formatter<'a> {
    fn new(options: &'a Options) -> Result<Self> {
        let (sender, reports) = mpsc::channel();
        let builder = I18n::builder().on_report(move |report| _ = sender.send(report.clone()));
        let catalogs = options
            .catalogs
            .as_ref()
            .map(|dir| builder.clone().source_locale(options.source_language()).dir(dir).build());
        Ok(Self { options, builder, catalogs: catalogs.transpose()?, reports })
    }

    /// The reports since the last call, except those of missing translations.
    fn reports(&self) -> Vec<Report> {
        self.reports.try_iter().filter(|report| *report.problem() != Problem::MissingTranslation).collect()
    }

    fn translator(&self, locales: Option<&str>) -> Result<Translator> {
        let locales = self.options.locales(locales);
        if let Some(i18n) = &self.catalogs {
            return Ok(i18n.translator(locales));
        }
        let first = Translator::current().with_formatting_locale(&locales);
        let source = Some(first.formatting_locale()).filter(|tag| !matches!(*tag, "en-XA" | "ar-XB"));
        Ok(self.builder.clone().source_locale(source.unwrap_or("en")).build()?.translator(locales))
    }

    fn answer(
        &self,
        locales: Option<&str>,
        bidi: Option<BidiName>,
        context: Option<&str>,
        sentence: &str,
        args: &Args<'_>,
    ) -> Result<Answer> {
        let translator = self.translator(locales)?.with_bidi(match bidi.unwrap_or(self.options.bidi) {
            BidiName::Auto => Bidi::Auto,
            BidiName::Always => Bidi::Always,
            BidiName::Never => Bidi::Never,
        });
        let sentence = context.map_or(sentence.into(), |context| Sentence::in_context(context, sentence));
        let (text, reports) = (translator.format(sentence, args).into(), self.reports());
        Ok(Answer {
            text,
            locale: translator.locale().to_owned(),
            direction: translator.direction().as_str(),
            problems: reports.iter().map(Report::to_string).collect(),
            reports,
        })
    }

    fn answer_line(&self, line: &[u8]) -> Result<Answer> {
        let request: BatchLine = serde_json::from_slice(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line))?;
        let (mut args, mut problems) = (Args::new(), Vec::new());
        for (name, json) in request.args.iter().flatten() {
            match json.as_ref().map(|json| value::from_json(json.get(), 0)) {
                Some(Ok(value)) => args.insert(name, value),
                Some(Err(error)) => problems.push(format!("the value of `{}`: {error:#}", Printable(name))),
                None => {}
            }
        }
        let mut answer =
            self.answer(request.locale.as_deref(), request.bidi, request.context.as_deref(), &request.message, &args)?;
        answer.problems.splice(..0, problems);
        Ok(answer)
    }

    fn batch(&self, out: &mut dyn Write) -> Result<Outcome> {
        for (index, line) in io::stdin().lock().split(b'\n').enumerate() {
            let line = line.context("standard input")?;
            if line.trim_ascii().is_empty() {
                continue;
            }
            let json = match self.answer_line(&line) {
                Ok(answer) => serde_json::to_string(&answer)?,
                Err(error) => {
                    let error = format!("request {}: {error:#}", index + 1);
                    serde_json::json!({ "error": error, "problems": [error] }).to_string()
                }
            };
            writeln!(out, "{json}")?;
            // The caller may wait for this answer before it asks again.
            out.flush()?;
        }
        Ok(Outcome::Fine)
    }
}
