//! Catalogs in memory.

mod embedded;
mod shelf;
mod sites;
mod table;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use icu_locale::Locale;
use phrasal_catalog::{CatalogFile, Format, decode, discover, read_file};

pub use embedded::Embedded;
pub(crate) use shelf::Shelves;
pub(crate) use sites::{SiteId, StaticTexts};
use table::TableBuilder;
pub(crate) use table::{Entry, Table};

use crate::Error;
use crate::locale::parse_tag;

/// One language's translations, read and indexed. It is cheap to clone.
///
/// ```
/// use phrasal::{Catalog, I18n};
/// let catalog = Catalog::from_po("fr.po", "msgid \"Save\"\nmsgstr \"Enregistrer\"")?;
/// let i18n = I18n::builder().catalog("fr", catalog).build()?;
/// assert_eq!(phrasal::t!(i18n.translator("fr"), "Save"), "Enregistrer");
/// # Ok::<(), phrasal::Error>(())
/// ```
#[derive(Clone)]
pub struct Catalog(pub(crate) Arc<Table>);

impl Catalog {
    /// Reads the contents of a JSON file. `name` is what errors and reports call it.
    ///
    /// # Errors
    /// Invalid JSON or encoding, or more than 64 MiB.
    pub fn from_json(name: &str, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_bytes(name, contents.as_ref(), Format::Json)
    }

    /// Reads the contents of a PO file. `name` is what errors and reports call it.
    ///
    /// # Errors
    /// Invalid PO or encoding, or more than 64 MiB.
    pub fn from_po(name: &str, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_bytes(name, contents.as_ref(), Format::Po)
    }

    pub(crate) fn from_bytes(name: &str, bytes: &[u8], format: Format) -> Result<Self, Error> {
        let text = decode(bytes, format).map_err(|error| Error::reading(error.in_file(name)))?;
        let mut builder = TableBuilder::default();
        builder.add(name, &text, |text, visit| format.read(text, visit))?;
        Ok(Self(Arc::new(builder.finish())))
    }

    /// Reads and merges one language's files.
    pub(crate) fn from_files(files: &[CatalogFile]) -> Result<Self, Error> {
        let mut builder = TableBuilder::default();
        for file in files {
            let (text, _) = read_file(&file.path, file.format).map_err(Error::reading)?;
            builder.add(&file.path.display().to_string(), &text, |text, visit| file.format.read(text, visit))?;
        }
        Ok(Self(Arc::new(builder.finish())))
    }
}

impl fmt::Debug for Catalog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Catalog")
            .field("translated", &self.0.counts.translated)
            .field("total", &self.0.counts.total)
            .finish()
    }
}

/// The files in a folder, by language.
pub(crate) fn files_by_locale(dir: &Path) -> Result<Vec<(Locale, Vec<CatalogFile>)>, Error> {
    let files = discover(dir).map_err(Error::reading)?;
    let languages = files.chunk_by(|a, b| a.locale == b.locale);
    Ok(languages.filter_map(|files| Some((parse_tag(&files.first()?.locale)?, files.to_vec()))).collect())
}
