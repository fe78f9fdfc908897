//! Finds the catalog files in a folder and reads them.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::{Error, ErrorKind, FileFormat, Format, MAX_CATALOG_BYTES, decode, normalize_tag};

/// How far below a language's folder files are looked for; it also ends a loop of links.
const MAX_FOLDER_DEPTH: usize = 4;

/// What a folder of catalogs holds.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    /// Sorted by tag.
    pub languages: Vec<LanguageFiles>,
}

/// The files that make up one language's catalog.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LanguageFiles {
    /// The tag that the files or their folder are named after.
    pub tag: String,
    /// In the order to read them. Never empty.
    pub files: Vec<CatalogFile>,
}

/// One file of a language's catalog.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CatalogFile {
    /// Where the file is.
    pub path: PathBuf,
    /// What the file holds.
    pub format: Format,
}

/// Lists `dir/LOCALE.json`, `dir/LOCALE.po` and such files under `dir/LOCALE/`, by locale and then path.
///
/// # Errors
/// A folder that cannot be listed.
pub fn discover(dir: &Path) -> Result<Listing, Error> {
    let mut by_tag = std::collections::BTreeMap::<String, Vec<CatalogFile>>::new();
    for path in visible_entries(dir)? {
        let name = if path.is_dir() { path.file_name() } else { path.file_stem() };
        // `fr.old.json` is a stray copy, not French in a charset called "old".
        let name = name
            .and_then(|name| name.to_str())
            .filter(|name| !name.contains('.') || name.to_ascii_lowercase().contains(".utf"));
        if let Some(locale) = name.and_then(normalize_tag) {
            collect(path, 0, by_tag.entry(locale).or_default())?;
        }
    }
    by_tag.values_mut().for_each(|files| files.sort_by(|a, b| a.path.cmp(&b.path)));
    let languages = by_tag.into_iter().filter(|(_, files)| !files.is_empty());
    Ok(Listing { languages: languages.map(|(tag, files)| LanguageFiles { tag, files }).collect() })
}

fn collect(path: PathBuf, depth: usize, files: &mut Vec<CatalogFile>) -> Result<(), Error> {
    if !path.is_dir() {
        files.extend(Format::of(&path).map(|format| CatalogFile { path, format }));
    } else if depth < MAX_FOLDER_DEPTH {
        for child in visible_entries(&path)? {
            collect(child, depth + 1, files)?;
        }
    }
    Ok(())
}

fn visible_entries(dir: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = fs::read_dir(dir).and_then(|entries| entries.collect::<io::Result<Vec<_>>>());
    let entries = entries.map_err(|error| Error::io(dir, error))?.into_iter();
    Ok(entries
        .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
        .map(|entry| entry.path())
        .collect())
}

/// Reads and decodes a file, and says whether the text is the file's bytes unchanged.
///
/// # Errors
/// A file that cannot be read or decoded, or is too large.
pub fn read_file(path: &Path, format: &dyn FileFormat) -> Result<(String, bool), Error> {
    let metadata = fs::metadata(path).map_err(|error| Error::io(path, error))?;
    if !metadata.is_file() {
        return Err(Error::unplaced(ErrorKind::Io, "it is not a regular file").in_file(path.display()));
    }
    let size = usize::try_from(metadata.len()).ok().filter(|size| *size <= MAX_CATALOG_BYTES);
    let mut bytes = Vec::with_capacity(size.ok_or_else(|| Error::too_large().in_file(path.display()))? + 1);
    let read = fs::File::open(path).and_then(|file| file.take(MAX_CATALOG_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| Error::io(path, error))?;
    let text = decode(&bytes, format).map_err(|error| error.in_file(path.display()))?;
    let verbatim = matches!(text, std::borrow::Cow::Borrowed(text) if text.len() == bytes.len());
    Ok((text.into_owned(), verbatim))
}
