//! `phrasal convert`

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use foldhash::HashSet;
use phrasal_catalog::plural::line_breaks;
use phrasal_catalog::{CatalogFile, Format, discover, normalize_tag, served, split_key};

use super::Outcome;
use crate::base::save::save_all;
use crate::base::words::{counted, quoted, shown};
use crate::catalog::{Document, Entry};
use crate::settings::{CatalogFlags, FormatName};

#[derive(clap::Args)]
pub struct Options {
    /// A catalog, or a folder of catalogs; it is left as it is
    input: PathBuf,
    /// The file or folder to write
    output: PathBuf,
    /// The format to write [default: the output's extension, else the one that the input is not]
    #[arg(long, value_enum)]
    to: Option<FormatName>,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let names_a_file = !self.input.is_dir() && !self.output.is_dir() && self.output.extension().is_some();
        ensure!(
            !names_a_file || Format::of(&self.output).is_some(),
            "{} is neither a folder nor a .json or .po file",
            shown(&self.output)
        );
        let inputs = if self.input.is_dir() {
            let listing = discover(&self.input)?;
            listing.warnings.iter().try_for_each(|warning| writeln!(out, "warning: {warning}"))?;
            let languages = listing.languages.into_iter();
            languages
                .flat_map(|language| language.files.into_iter().map(move |file| (language.tag.clone(), file)))
                .collect()
        } else {
            vec![single_file(&self.input, &self.output)?]
        };
        ensure!(!inputs.is_empty(), "{} has no catalogs", shown(&self.input));
        let (mut files, mut losses) = (Vec::<(PathBuf, String)>::new(), Vec::new());
        let mut marks = Vec::new();
        let has_native_plurals = CatalogFlags::default().resolve().is_ok_and(|settings| settings.has_native_plurals());
        for (locale, file) in &inputs {
            let other = Format::ALL.into_iter().find(|other| *other != file.format).unwrap_or(file.format);
            let named = Format::of(&self.output).filter(|_| !self.input.is_dir());
            let format = self.to.map(Format::from).or(named).unwrap_or(other);
            ensure!(named.is_none_or(|named| named == format), "--to disagrees with the name {}", shown(&self.output));
            let path = match named {
                Some(_) => self.output.clone(),
                None => {
                    let folder =
                        if self.input.is_dir() { &self.input } else { self.input.parent().unwrap_or(&self.input) };
                    self.output.join(file.path.strip_prefix(folder)?).with_extension(format.extension())
                }
            };
            ensure!(self.force || !path.exists(), "{} exists; pass --force to replace it", shown(&path));
            ensure!(files.iter().all(|(other, _)| *other != path), "two catalogs would both become {}", shown(&path));
            let source = Document::read(&file.path, file.format, locale)?;
            let mut converted = convert(source, Document::new(path.clone(), format, locale), &mut losses);
            if has_native_plurals {
                converted.set_native_plurals(true, true);
            }
            for entry in converted.entries.iter().filter(|entry| format == Format::Po && is_rejected_by_msgfmt(entry)) {
                let problem = "and its translation do not start and end with the same line breaks; msgfmt will object";
                writeln!(out, "note: {}: {} {problem}", shown(&path), quoted(&entry.key))?;
            }
            marks.extend(converted.marks_beside(&path));
            files.push((path, converted.text()));
        }
        save_all(&[marks.as_slice(), &files].concat())?;
        for loss in &losses {
            writeln!(out, "warning: {loss}")?;
        }
        writeln!(out, "wrote {}", counted(files.len(), "file"))?;
        Ok(Outcome::findings_if(!losses.is_empty()))
    }
}

/// Whether msgfmt rejects an entry because of the line breaks at its ends. Only changing the translation would fix
/// that, and `convert` must not change translations.
fn is_rejected_by_msgfmt(entry: &Entry) -> bool {
    entry.is_translated()
        && !entry.obsolete
        && !entry.is_native
        && entry.plural_id.is_none()
        && line_breaks(split_key(&entry.key).1) != line_breaks(&entry.translation)
}

fn single_file(path: &Path, output: &Path) -> Result<(String, CatalogFile)> {
    let format =
        Format::of(path).with_context(|| format!("{} is neither a folder nor a .json or .po file", shown(path)))?;
    let names = [path.file_stem(), path.parent().and_then(Path::file_name), output.file_stem()];
    let locale = names.into_iter().find_map(|name| normalize_tag(name?.to_str()?)).unwrap_or_default();
    Ok((locale, CatalogFile { path: path.to_owned(), format }))
}

/// Fills `target` from `source`, and adds to `losses` everything that the target's format cannot store.
fn convert(source: Document, mut target: Document, losses: &mut Vec<String>) -> Document {
    if source.format == target.format {
        return source;
    }
    let is_po = target.format == Format::Po;
    let served =
        served(source.entries.iter().enumerate().collect(), |(_, entry)| &entry.key, |(_, entry)| entry.rank());
    let served: HashSet<usize> = served.into_iter().map(|(index, _)| index).collect();
    for (index, entry) in source.entries.iter().enumerate() {
        let mut note =
            |problem: &str| losses.push(format!("{}: {} {problem}", shown(&source.path), quoted(&entry.key)));
        if let Some(what) = entry.unsupported {
            note(&format!("is {what}, and is left out"));
        } else if entry.is_other_source() {
            note("is text that gettext shows, and is left out");
        } else if !served.contains(&index) {
            note("is repeated; the entry that is not served is left out");
        } else if is_po && entry.key.is_empty() {
            note("is how PO names its header, and is left out");
        } else {
            let mut copy = Entry::new(&entry.key, &entry.translation);
            (copy.obsolete, copy.fuzzy, copy.is_unreviewed) = (entry.obsolete, entry.fuzzy, entry.is_unreviewed);
            if entry.fuzzy && !entry.translation.is_empty() {
                note(match source.is_partial(entry) {
                    true => "has empty plural forms, so it is written as untranslated",
                    false => "is fuzzy, which JSON cannot say, so it is written as untranslated",
                });
            }
            target.entries.push(copy);
        }
    }
    target
}
