//! `phrasal format`: translates one sentence, or a stream of requests.

mod value;

use std::collections::BTreeMap;
use std::io::{self, BufRead, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::mpsc;

use anyhow::{Context, Result};
use phrasal::syntax::Printable;
use phrasal::{Args, Bidi, Builder, I18n, Problem, Report, Sentence, Translator};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::commands::Outcome;

#[derive(clap::Args)]
pub struct Options {
    /// The folder of catalogs; without it, the sentence is taken to be written in the locale
    #[arg(long, value_name = "DIR")]
    catalogs: Option<PathBuf>,
    /// A tag, a list or an Accept-Language header [default: the system's]
    #[arg(long, value_name = "TAGS")]
    locale: Option<String>,
    /// The language that sentences are written in, when there are catalogs
    #[arg(long, value_name = "TAG", default_value = "en")]
    source_language: String,
    /// The sentence's context
    #[arg(long, conflicts_with = "batch")]
    context: Option<String>,
    /// When to isolate values from the text around them
    #[arg(long, value_enum, default_value = "auto")]
    bidi: BidiName,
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
struct Request {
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
}

struct Formatter<'a> {
    options: &'a Options,
    /// Knows the hook.
    builder: Builder,
    catalogs: Option<I18n>,
    reports: mpsc::Receiver<Report>,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let formatter = Formatter::new(self)?;
        for problem in formatter.problems() {
            eprintln!("warning: {problem}");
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
            .map(|dir| builder.clone().source_locale(&options.source_language).dir(dir).build());
        Ok(Self { options, builder, catalogs: catalogs.transpose()?, reports })
    }

    fn problems(&self) -> Vec<String> {
        let reports = self.reports.try_iter().filter(|report| *report.problem() != Problem::MissingTranslation);
        reports.map(|report| report.to_string()).collect()
    }

    fn translator(&self, locales: Option<&str>) -> Result<Translator> {
        let locales = locales
            .or(self.options.locale.as_deref())
            .map_or_else(|| phrasal::system_locales().join(","), str::to_owned);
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
        Ok(Answer {
            text: translator.format(sentence, args).into(),
            locale: translator.locale().to_owned(),
            direction: translator.direction().as_str(),
            problems: self.problems(),
        })
    }

    fn answer_line(&self, line: &[u8]) -> Result<Answer> {
        let request: Request = serde_json::from_slice(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line))?;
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
