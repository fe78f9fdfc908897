//! `phrasal translate`

use std::io::Write;
use std::num::NonZeroUsize;
use std::time::Duration;

use anyhow::{Result, bail, ensure};
use phrasal::syntax::Printable;

use super::Outcome;
use crate::base::progress::{clear_bar, show_bar};
use crate::base::words::{counted, quoted, shown};
use crate::catalog::Folder;
use crate::project::{Project, print_notices};
use crate::settings::ProjectFlags;
use crate::translate::{Batch, Chat, Engine, Html, KEY_VARIABLE, Left, Program, Target, find_gaps, run, save};

/// There is no default service. Nothing is contacted unless --command or --endpoint names it.
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    project: ProjectFlags,
    /// A program that reads one HTML paragraph a line, and answers in kind [env: PHRASAL_COMMAND]
    #[arg(long, value_name = "PROGRAM", conflicts_with_all = ["endpoint", "model"])]
    command: Option<String>,
    /// An OpenAI-compatible server, whose key is in PHRASAL_API_KEY [env: PHRASAL_ENDPOINT]
    #[arg(long, value_name = "URL")]
    endpoint: Option<String>,
    /// The server's model [env: PHRASAL_MODEL]
    #[arg(long, value_name = "NAME")]
    model: Option<String>,
    /// Fill the catalogs' own empty entries, and do not read the code
    #[arg(long, conflicts_with = "source_path")]
    catalogs_only: bool,
    /// Count the sentences and characters, and send nothing
    #[arg(long)]
    dry_run: bool,
    /// Send at most this many sentences, over all languages
    #[arg(long, value_name = "SENTENCES")]
    limit: Option<usize>,
    /// The sentences in one request [default: 50 for a command, 20 for a model]
    #[arg(long, value_name = "SENTENCES")]
    batch_size: Option<NonZeroUsize>,
    /// How many requests are under way at once
    #[arg(long, default_value = "3", value_parser = clap::value_parser!(u8).range(1..=64))]
    jobs: u8,
    /// How long one reply may take
    #[arg(long, value_name = "SECONDS", default_value = "300", value_parser = clap::value_parser!(u32).range(1..))]
    timeout: u32,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let engine = self.engine()?;
        ensure!(
            engine.is_some() || self.dry_run,
            "name an engine: --command 'PROGRAM' for a program, or --endpoint URL --model NAME for an OpenAI-compatible server"
        );
        let targets = self.targets(out)?;
        let size = self.batch_size.map(usize::from).or(engine.as_ref().map(|it| it.batch_size())).unwrap_or(usize::MAX);
        let batches: Vec<Batch<'_>> = targets
            .iter()
            .flat_map(|target| target.gaps.chunks(size).map(move |gaps| Batch { target, gaps }))
            .collect();
        match engine {
            Some(engine) if !self.dry_run => self.translate(&*engine, &batches, out),
            engine => print_counts(&targets, &batches, engine.as_deref(), out),
        }
    }

    fn engine(&self) -> Result<Option<Box<dyn Engine>>> {
        let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let (command, endpoint) = match (&self.command, &self.endpoint) {
            (None, None) => {
                (variable("PHRASAL_COMMAND").filter(|_| self.model.is_none()), variable("PHRASAL_ENDPOINT"))
            }
            (command, endpoint) => (command.clone(), endpoint.clone()),
        };
        let timeout = Duration::from_secs(self.timeout.into());
        Ok(match (command, endpoint, self.model.clone().or(variable("PHRASAL_MODEL"))) {
            (Some(_), Some(_), _) => {
                bail!("both PHRASAL_COMMAND and PHRASAL_ENDPOINT are set; choose one with its flag")
            }
            (Some(command), None, _) => Some(Box::new(Html(Program { command, timeout }))),
            (None, Some(url), Some(model)) => Some(Box::new(Chat::new(&url, &model, variable(KEY_VARIABLE), timeout)?)),
            (None, Some(_), None) => bail!("--endpoint needs --model"),
            (None, None, _) => None,
        })
    }

    /// The languages that have gaps to send. Also prints how many gaps are skipped, and why.
    fn targets(&self, out: &mut dyn Write) -> Result<Vec<Target>> {
        let (mut targets, mut room) = (Vec::new(), self.limit.unwrap_or(usize::MAX));
        for project in Project::all(&self.project)? {
            let settings = &project.settings;
            let scan =
                (settings.has_sources && !self.catalogs_only).then(|| project.scan()).transpose()?.map(|it| it.0);
            // The other languages are read too, because `fr` fills gaps of `fr-CA`, and the source language's catalog
            // may have the text for a key.
            let mut selection = settings.selection.clone();
            let wanted = std::mem::take(&mut selection.only);
            let mut folder = Folder::read_or_empty(&settings.message_path, &selection)?;
            folder.skip_message_objects(|key| scan.as_ref().is_some_and(|scan| scan.may_use(key)));
            folder.add_languages(&settings.languages, settings.format);
            print_notices(&folder, out)?;
            let has_keys = scan.is_some() || settings.message_path.exists();
            let path = shown(&settings.message_path);
            ensure!(
                has_keys && !folder.languages.is_empty(),
                "{path} has no catalogs; run `phrasal init` and `phrasal extract`"
            );
            for (mut target, Left { is_off, inherited, fuzzy, other_source }) in
                find_gaps(folder, scan.as_ref(), settings, &wanted)?
            {
                let (tag, over) = (&target.tag, target.gaps.len().saturating_sub(room));
                if is_off {
                    writeln!(out, "{tag}: skipped, since the setting `machine.off` names it")?;
                }
                let left = [
                    (inherited, "that its general language gets"),
                    (fuzzy, "with a fuzzy translation"),
                    (other_source, "that gettext shows"),
                    (over, "over the limit"),
                ];
                for (count, why) in left.into_iter().filter(|(count, _)| *count > 0) {
                    writeln!(out, "{tag}: skipped {} {why}", counted(count, "sentence"))?;
                }
                target.gaps.truncate(room);
                room -= target.gaps.len();
                targets.extend(Some(target).filter(|target| !target.gaps.is_empty()));
            }
        }
        out.flush()?;
        Ok(targets)
    }

    fn translate(&self, engine: &dyn Engine, batches: &[Batch<'_>], out: &mut dyn Write) -> Result<Outcome> {
        let total: usize = batches.iter().map(|batch| batch.gaps.len()).sum();
        let (mut done, mut written, mut failures) = (0, 0, Vec::new());
        show_bar(0, 0, total);
        let result = run(engine, batches, self.jobs.into(), &mut |Batch { target, gaps }, answers| {
            let (before, mut translations) = (done, Vec::new());
            done += answers.len();
            for (gap, answer) in answers.into_iter().map(|(at, answer)| (&gaps[at], answer)) {
                match answer {
                    Ok(text) => translations.push((gap, text)),
                    Err(why) => failures.push((&gap.path, &gap.entry.key, why)),
                }
            }
            written += save(target, &translations)?;
            show_bar(before, done, total);
            Ok(())
        });
        clear_bar();
        failures.sort();
        for (path, key, why) in &failures {
            writeln!(out, "{}: {} stays missing: {}", shown(path), quoted(key), Printable(why))?;
        }
        match (total, written) {
            (0, _) => writeln!(out, "Nothing to translate.")?,
            (_, 0) => writeln!(out, "Translated 0 of {}.", counted(total, "sentence"))?,
            _ => writeln!(
                out,
                "Translated {written} of {}. Each is unreviewed until someone edits it or runs `phrasal approve`.",
                counted(total, "sentence")
            )?,
        }
        if result.is_err() && written > 0 {
            writeln!(out, "Those are saved. Run the command again to go on.")?;
        }
        result.map(|()| Outcome::findings_if(!failures.is_empty()))
    }
}

fn print_counts(
    targets: &[Target],
    batches: &[Batch<'_>],
    engine: Option<&dyn Engine>,
    out: &mut dyn Write,
) -> Result<Outcome> {
    let describe = |targets: &[Target]| {
        let gaps = || targets.iter().flat_map(|target| &target.gaps);
        let characters = gaps().map(|gap| gap.text.chars().count()).sum();
        format!("{}, {}", counted(gaps().count(), "sentence"), counted(characters, "character"))
    };
    targets
        .iter()
        .try_for_each(|target| writeln!(out, "{}: {}", target.tag, describe(std::slice::from_ref(target))))?;
    writeln!(out, "Would translate {}.", describe(targets))?;
    if let Some(engine) = engine {
        let sent = batches.iter().map(|batch| engine.request(batch.target, batch.gaps).chars().count()).sum();
        let (sent, requests) = (counted(sent, "character"), counted(batches.len(), "request"));
        writeln!(out, "With markup and instructions, that is {sent} in {requests}.")?;
    }
    Ok(Outcome::Fine)
}
