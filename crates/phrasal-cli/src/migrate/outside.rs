//! Moves the text that gettext still shows, such as that of `.ui` files, and the old plural rules to the new catalogs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::Result;
use phrasal_catalog::{Format, normalize_tag, split_key};

use super::Task;
use super::library::CatalogFolder;
use crate::base::paths::{has_extension, spelled};
use crate::catalog::{Document, Entry, Folder};
use crate::edit::Place;
use crate::import::Problems;
use crate::scan::Scan;

/// The old PO files of the sets that the application uses.
pub struct OldFiles {
    /// Each file with its language. The language of a template is empty.
    documents: Vec<(String, Document)>,
}

impl OldFiles {
    pub fn read(sets: &[&CatalogFolder]) -> Self {
        let read = |(tag, path): &(String, PathBuf)| {
            // A file that cannot be read has already been reported as a problem.
            let mut document = Document::read(path, Format::Po, tag).ok()?;
            document.adopt_plurals(|_| true);
            Some((tag.clone(), document))
        };
        Self { documents: sets.iter().flat_map(|set| &set.files).filter_map(read).collect() }
    }

    fn catalogs(&self) -> impl Iterator<Item = &(String, Document)> + Clone {
        self.documents.iter().filter(|(tag, _)| !tag.is_empty())
    }

    /// A template, in `folder`, of the entries that gettext still needs; `None` if all text is in Rust.
    ///
    /// `moved` are the old keys of rewritten calls, and `outside` the files that gettext translates.
    pub fn template(&self, folder: &Path, moved: &BTreeSet<&str>, outside: &[PathBuf]) -> Result<Option<Document>> {
        let templates: Vec<&Document> =
            self.documents.iter().filter(|(tag, _)| tag.is_empty()).map(|(_, it)| it).collect();
        // The template may be older than the catalogs, or absent.
        let all = templates.iter().copied().chain(self.catalogs().map(|(_, document)| document));
        let entries = || all.clone().flat_map(|document| &document.entries).filter(|entry| !entry.obsolete);
        if outside.is_empty() && !entries().any(is_outside_rust) {
            return Ok(None);
        }
        let text: String = outside.iter().filter_map(|path| std::fs::read_to_string(path).ok()).collect();
        let is_in_text = |entry: &Entry| {
            let id = split_key(&entry.key).1;
            [format!(">{id}<"), format!("\"{id}\""), format!("={id}\n")].iter().any(|written| text.contains(written))
        };
        let is_current = |entry: &&Entry| {
            templates.is_empty()
                || is_in_text(entry)
                || templates.iter().any(|it| it.entries.iter().any(|own| own.key == entry.key))
        };
        let name = templates.first().and_then(|it| it.path.file_name()).filter(|name| *name != "messages.pot");
        let header = "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\n\"\n";
        let mut template =
            Document::new(folder.join(name.unwrap_or("other-sources.pot".as_ref())), Format::Po, "").parse(header)?;
        let mut seen = BTreeSet::new();
        for old in entries().filter(|entry| seen.insert(&entry.key)).filter(is_current) {
            if !moved.contains(old.key.as_str()) || is_outside_rust(old) || is_in_text(old) {
                let mut entry = Entry::new(&old.key, "");
                entry.comments =
                    old.comments.iter().filter(|it| it.starts_with("#.") || it.starts_with("#:")).cloned().collect();
                (entry.flags, entry.plural_id) = (old.flags.clone(), old.plural_id.clone());
                template.entries.push(entry);
            }
        }
        Ok(Some(template).filter(|template| !template.entries.is_empty()))
    }

    /// Adds the languages, with the file names that gettext uses for them, such as `pt_BR`.
    pub fn add_languages(&self, folder: &mut Folder) {
        for (tag, document) in self.catalogs() {
            let names = document.path.ancestors().take(3).filter_map(|part| part.file_stem()?.to_str());
            let language = |tag: &str| tag.split('-').next().map(str::to_owned);
            let mut names = names.filter(|name| normalize_tag(name).is_some_and(|own| language(&own) == language(tag)));
            folder.add_language(tag, names.next().unwrap_or(&tag.replace('-', "_")), Format::Po);
        }
    }

    /// Gives each new file the `Plural-Forms` of the old file, since the translations were written for that rule.
    pub fn pass_on_plural_forms(&self, folder: &mut Folder) {
        for language in &mut folder.languages {
            if let Some(value) =
                self.catalogs().find_map(|(tag, old)| old.plural_forms().filter(|_| *tag == language.tag))
            {
                language.documents.iter_mut().for_each(|document| document.inherit_plural_forms(value));
            }
        }
    }

    /// Copies the translations of the text from other sources, as they are written.
    pub fn copy_translations(&self, folder: &mut Folder, scan: &Scan, template: &Document, problems: &mut Problems) {
        let keys: BTreeSet<&str> = template.entries.iter().map(|entry| entry.key.as_str()).collect();
        for (tag, old) in self.catalogs() {
            let is_wanted =
                |entry: &&Entry| keys.contains(entry.key.as_str()) && !entry.obsolete && !entry.translation.is_empty();
            let translated: BTreeMap<&str, &Entry> =
                old.entries.iter().filter(is_wanted).map(|it| (&*it.key, it)).collect();
            let documents = folder.languages.iter_mut().filter(|it| it.tag == *tag).flat_map(|it| &mut it.documents);
            for entry in documents.flat_map(|document| &mut document.entries) {
                let Some(source) = translated.get(entry.key.as_str()) else { continue };
                let is_shared = scan.sentences.get(&entry.key).is_some_and(|usage| usage.other_source.is_none());
                if entry.translation.is_empty() && (!is_shared || phrasal::syntax::is_plain(&source.translation)) {
                    let (plural_id, own) = (
                        entry.plural_id.take(),
                        source.comments.iter().filter(|it| !it.starts_with("#.") && !it.starts_with("#:")),
                    );
                    (entry.translation, entry.fuzzy) = (source.translation.clone(), source.fuzzy);
                    entry.plural_id.clone_from(&source.plural_id);
                    entry.comments.splice(..0, own.cloned());
                    entry.set_plural_id(plural_id.as_deref());
                } else if entry.translation != source.translation {
                    let line = old.line_of(source);
                    let why = "Rust and gettext both show this text, and gettext now gets a translation that is spelled differently; give the sentence in Rust a context";
                    problems.add(Some(&(old.path.clone(), line)), tag, &entry.key, why);
                }
            }
        }
    }
}

fn is_outside_rust(entry: &Entry) -> bool {
    let places = entry.comments.iter().filter_map(|comment| comment.strip_prefix("#:")).flat_map(str::split_whitespace);
    let mut files = places.map(|place| Path::new(place.split(':').next().unwrap_or(place)));
    files.any(|file| file.extension().is_some() && !has_extension(file, &["rs"]))
}

/// The list of languages that Meson and `msgfmt -d` read.
pub fn linguas(folder: &Folder, path: &Path) -> (PathBuf, String) {
    let documents = folder.languages.iter().flat_map(|language| &language.documents);
    let names = documents.filter_map(|document| Some(format!("{}\n", document.path.file_stem()?.to_str()?)));
    (path.join("LINGUAS"), names.collect())
}

/// The task that tells the user to make the build read gettext's text from the new catalogs.
pub fn build_task(old_folder: &Path, template: &Path) -> Task {
    let (old, new) = (spelled(old_folder), spelled(template.parent().unwrap_or(template)));
    let meson = old_folder.join("meson.build");
    let text = format!(
        "{new} now has the translations of the text outside Rust too. Make the build take its PO files from there and not from \
         {old}, and make xgettext write {} from the files that are not Rust. With Meson, move `meson.build` and `POTFILES` \
         there. Update the PO files with `phrasal extract`, and no longer with msgmerge or `-update-po`",
        spelled(template)
    );
    (Place::at_line(if meson.exists() { meson } else { "Cargo.toml".into() }, 1), text)
}
