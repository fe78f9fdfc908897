//! A folder of catalogs: reading all of it, and saving all or nothing.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use phrasal_catalog::{Format, discover};

use super::{Document, Entry};
use crate::settings::canonical_tag;

/// The catalogs in a folder.
pub struct Folder {
    /// Sorted by tag.
    pub languages: Vec<Language>,
    path: PathBuf,
    /// The format of the first file, for new ones to follow.
    usual_format: Option<Format>,
}

/// One language's files.
#[derive(Clone, Debug, PartialEq)]
pub struct Language {
    /// The canonical tag.
    pub tag: String,
    /// Never empty.
    pub documents: Vec<Document>,
}

impl Language {
    /// The entries of all its files.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.documents.iter().flat_map(|document| &document.entries)
    }

    /// The position of the file that takes entries which belong nowhere else.
    pub fn main_document(&self) -> usize {
        let is_main = |document: &Document| document.path.file_stem().is_some_and(|stem| stem == "messages");
        self.documents.iter().position(is_main).unwrap_or(0)
    }
}

impl Folder {
    /// Reads the catalogs of the `wanted` languages, or of all if it is empty.
    ///
    /// # Errors
    /// The folder or one of the catalogs cannot be read.
    pub fn read(path: &Path, wanted: &[String]) -> Result<Self> {
        let listing = discover(path)?;
        let files: Vec<_> = listing
            .languages
            .iter()
            .flat_map(|language| language.files.iter().map(|file| (&language.tag, file)))
            .collect();
        let mut by_tag: BTreeMap<String, Vec<Document>> = BTreeMap::new();
        for (tag, file) in &files {
            if let Some(tag) = canonical_tag(tag).ok().filter(|tag| wanted.is_empty() || wanted.contains(tag)) {
                let document = Document::read(&file.path, file.format, &tag)?;
                by_tag.entry(tag).or_default().push(document);
            }
        }
        let languages = by_tag.into_iter().map(|(tag, documents)| Language { tag, documents }).collect();
        Ok(Self { languages, path: path.to_owned(), usual_format: files.first().map(|(_, file)| file.format) })
    }

    /// As [`read`](Self::read), but a folder that does not exist is empty.
    ///
    /// # Errors
    /// The folder or one of the catalogs cannot be read.
    pub fn read_or_empty(path: &Path, wanted: &[String]) -> Result<Self> {
        if path.exists() {
            Self::read(path, wanted)
        } else {
            Ok(Self { languages: Vec::new(), path: path.to_owned(), usual_format: None })
        }
    }

    /// Gives each of these languages a new, empty file if it has none.
    pub fn add_languages<'a>(&mut self, tags: impl IntoIterator<Item = &'a String>, format: Option<Format>) {
        let format = format.or(self.usual_format).unwrap_or(Format::Json);
        for tag in tags {
            if let Err(index) = self.languages.binary_search_by(|language| language.tag.cmp(tag)) {
                let document = Document::new(self.path.join(format!("{tag}.{}", format.extension())), format, tag);
                self.languages.insert(index, Language { tag: tag.clone(), documents: vec![document] });
            }
        }
    }

    /// The files that saving would change, with their new text.
    pub fn changes(&self) -> Vec<(PathBuf, String)> {
        let documents = self.languages.iter().flat_map(|language| &language.documents);
        documents.filter_map(|document| Some((document.path.clone(), document.changed_text()?))).collect()
    }
}

/// Writes every file beside its place first, and only then renames them all into place.
///
/// # Errors
/// A file cannot be written.
pub fn save_all(files: &[(PathBuf, String)]) -> Result<()> {
    let staged =
        files.iter().map(|(path, text)| stage(path, text).with_context(|| format!("cannot write {}", path.display())));
    for (file, path) in staged.collect::<Result<Vec<_>>>()? {
        file.persist(&path).with_context(|| format!("cannot replace {}", path.display()))?;
    }
    Ok(())
}

fn stage(path: &Path, text: &str) -> Result<(tempfile::NamedTempFile, PathBuf)> {
    // Renaming over a link would replace the link and not the file.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().context("it has no folder")?;
    fs::create_dir_all(folder)?;
    // Made like any new file, since tempfile's own would be private to the user.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Ok(metadata) = path.metadata() {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    Ok((file, path))
}
