//! `phrasal import`

use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use phrasal::syntax::Printable;
use phrasal_catalog::Format;
use serde_json::json;

use super::{Outcome, Output};
use crate::base::paths::is_same_path;
use crate::base::save::save_all;
use crate::base::words::{counted, quoted, shown};
use crate::catalog::{Folder, has_comments};
use crate::import::fill::fill;
use crate::import::{self, Dialect, Imported, Problem, Problems, add_contexts};
use crate::settings::Selection;
use crate::settings::{CatalogFlags, FormatName, PluralForm};

#[derive(clap::Args)]
pub struct Options {
    /// A folder of catalogs, or one file that holds every language
    input: PathBuf,
    /// The library that the catalogs were written for [default: guessed from the files]
    #[arg(long, value_enum)]
    from: Option<Dialect>,
    #[command(flatten)]
    catalogs: CatalogFlags,
    /// The format of new catalogs [default: that of the others, else po for gettext and json for the rest]
    #[arg(long, value_enum)]
    format: Option<FormatName>,
    /// How to print each key's sentence, and the problems
    #[arg(long, value_enum, default_value = "human")]
    output: Output,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let settings = self.catalogs.resolve()?;
        ensure!(
            !is_same_path(&self.input, &settings.message_path),
            "the new catalogs would mix with the old; name another folder with --message-path"
        );
        let mut problems = Problems::default();
        let mut imported = import::read(&self.input, self.from, &settings.source_language, &mut problems)?;
        let only = &settings.selection.only;
        let is_wanted = |tag: &String| only.is_empty() || only.contains(tag);
        problems.0.retain(|problem| is_wanted(&problem.language) || !imported.languages.contains(&problem.language));
        imported.languages.retain(is_wanted);
        imported.messages.iter_mut().for_each(|message| message.translations.retain(|tag, _| is_wanted(tag)));
        add_contexts(&mut imported.messages, |_| false);

        let tags = &imported.languages;
        let mut folder = Folder::read_or_empty(
            &settings.message_path,
            &Selection { only: tags.clone(), listed: tags.clone(), ..settings.selection },
        )?;
        let usual = (imported.dialect == Dialect::Gettext && !settings.message_path.exists()).then_some(Format::Po);
        let format = folder.format(self.format.map(Into::into).or(settings.format).or(usual));
        folder.add_languages(tags, Some(format));
        for language in folder.languages.iter_mut().filter(|language| tags.contains(&language.tag)) {
            fill(language, &imported.messages, &mut problems);
        }
        if settings.plurals == Some(PluralForm::Native) {
            folder.set_native_plurals(true, true);
        }
        let files = folder.changes();
        save_all(&files)?;

        let mut seen = BTreeSet::new();
        problems.0.retain(|problem| seen.insert(problem.clone()));
        if self.output == Output::Json {
            print_json(&imported, &problems.0, out)?;
        } else {
            print_for_people(&imported, &problems.0, out)?;
            if self.from.is_none() {
                writeln!(
                    out,
                    "note: the catalogs were read as {}; if that is wrong, name the library with --from",
                    imported.dialect
                )?;
            }
            if !has_comments(format) && imported.messages.iter().any(|message| !message.notes.is_empty()) {
                writeln!(
                    out,
                    "note: JSON has no place for the notes to translators; to keep them, import with `--format po`"
                )?;
            }
            let (keys, files) = (counted(imported.messages.len(), "key"), counted(files.len(), "file"));
            writeln!(out, "{keys}, {} not converted; wrote {files}", problems.0.len())?;
        }
        Ok(Outcome::findings_if(!problems.0.is_empty()))
    }
}

fn print_for_people(imported: &Imported, problems: &[Problem], out: &mut dyn Write) -> Result<()> {
    for message in &imported.messages {
        let context = message.context.as_ref().map(|context| format!("context: {context:?}, ")).unwrap_or_default();
        writeln!(out, "{} → {context}{}", Printable(&message.key), quoted(&message.sentence))?;
    }
    for problem in problems {
        let place = problem.place.as_ref().map(|(path, line)| format!(" ({}:{line})", shown(path)));
        writeln!(out, "not converted: {problem}{}", place.unwrap_or_default())?;
    }
    Ok(())
}

fn print_json(imported: &Imported, problems: &[Problem], out: &mut dyn Write) -> Result<()> {
    let messages = imported
        .messages
        .iter()
        .map(|message| json!({ "key": message.key, "sentence": message.sentence, "context": message.context }));
    let problems = problems.iter().map(|Problem { place, language, key, why }| {
        let (file, line) = place.as_ref().map(|(path, line)| (path.to_string_lossy(), line)).unzip();
        json!({ "language": language, "key": key, "message": why, "file": file, "line": line })
    });
    let (messages, problems) = (Vec::from_iter(messages), Vec::from_iter(problems));
    let report = json!({ "from": imported.dialect.to_string(), "messages": messages, "problems": problems });
    Ok(writeln!(out, "{report:#}")?)
}
