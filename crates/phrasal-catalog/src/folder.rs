//! Finds the catalog files in a folder and reads them.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::names::{Named, language_of};
use crate::{Error, ErrorKind, FileFormat, Format, Item, MAX_CATALOG_BYTES, decode, known, serbian_by_letters};

/// How far below a language's folder files are looked for; it also ends a loop of links.
const MAX_FOLDER_DEPTH: usize = 4;

/// What a folder of catalogs holds.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    /// Sorted by tag.
    pub languages: Vec<LanguageFiles>,
    /// The files that may be meant as catalogs and are skipped.
    pub warnings: Vec<Error>,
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

/// Lists the catalogs in a folder: the files that are named after a language, and those in a folder that is.
///
/// # Errors
/// A folder that cannot be listed.
pub fn discover(dir: &Path) -> Result<Listing, Error> {
    let entries = visible_entries(dir)?;
    let name_of = |path: &'_ PathBuf| {
        let name = if path.is_dir() { path.file_name() } else { path.file_stem() };
        name.and_then(|name| name.to_str()).unwrap_or_default().to_owned()
    };
    let names: Vec<String> = entries.iter().map(name_of).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let (mut found, mut others, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
    for (entry, name) in entries.into_iter().zip(&names) {
        let (language, mut paths) = (language_of(name, &names), Vec::new());
        // A folder of something else may be large or unreadable, so only its top is looked at.
        let listed = collect(entry, if language.is_some() { 0 } else { MAX_FOLDER_DEPTH - 1 }, &mut paths);
        let Some(Named { tag, is_inferred }) = language else {
            others.extend(paths.into_iter().map(|path| (None, path)));
            continue;
        };
        listed?;
        for path in paths {
            let Some(format) = Format::of(&path) else {
                others.push((Some(tag.clone()), path));
                continue;
            };
            let file = CatalogFile { path, format };
            if let Some(Err(error)) = is_inferred.then(|| file.read(&mut |_| {})) {
                warnings.push(error);
                continue;
            }
            let text = || read_file(&file.path, &*format).unwrap_or_default().0;
            let tag = serbian_by_letters(name, text).map_or_else(|| tag.clone(), str::to_owned);
            // A file with a plain name comes last, so its translations win.
            found.push((tag, !is_inferred, file));
        }
    }
    found.sort_by(|a, b| (&a.0, a.1, &a.2.path).cmp(&(&b.0, b.1, &b.2.path)));
    let mut languages: Vec<LanguageFiles> = Vec::new();
    for (tag, _, file) in found {
        match languages.last_mut().filter(|last| last.tag == tag) {
            Some(language) => language.files.push(file),
            None => languages.push(LanguageFiles { tag, files: vec![file] }),
        }
    }
    warnings.extend(unread_warning(dir, &languages, &others));
    Ok(Listing { languages, warnings })
}

/// Names the files that look like translations and are not read, where nothing else serves their language.
fn unread_warning(dir: &Path, languages: &[LanguageFiles], others: &[(Option<String>, PathBuf)]) -> Option<Error> {
    const NAMED: usize = 20;
    let is_unserved = |tag: &String| known::is_tag(tag) && languages.iter().all(|language| language.tag != *tag);
    let is_data = |path: &Path| {
        path.extension().is_some_and(|extension| !["md", "txt", "pot", "rs"].iter().any(|other| extension == *other))
    };
    let unread = others
        .iter()
        .filter(|(tag, path)| is_data(path) && (languages.is_empty() || tag.as_ref().is_some_and(is_unserved)));
    let mut names: Vec<String> =
        unread.map(|(_, path)| path.strip_prefix(dir).unwrap_or(path).display().to_string()).collect();
    names.sort();
    if names.len() > NAMED {
        let more = names.split_off(NAMED).len();
        names.push(format!("and {more} more"));
    }
    let advice = "a catalog is a JSON or PO file named after its language, and `phrasal import` converts other formats";
    (!names.is_empty())
        .then(|| Error::new(ErrorKind::Syntax, dir.display(), format_args!("not read: {}; {advice}", names.join(", "))))
}

impl CatalogFile {
    /// Calls `visit` on each of the file's entries.
    ///
    /// # Errors
    /// The file cannot be read, decoded or parsed.
    pub fn read(&self, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error> {
        let (text, _) = read_file(&self.path, &*self.format)?;
        self.format.read(&text, visit).map_err(|error| error.in_file(self.path.display()))
    }
}

fn collect(path: PathBuf, depth: usize, files: &mut Vec<PathBuf>) -> Result<(), Error> {
    if !path.is_dir() {
        files.push(path);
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
