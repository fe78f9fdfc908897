//! Catalogs in memory.

mod embedded;
mod read;
mod set;
mod table;
mod table_builder;

use std::fmt;
use std::sync::Arc;

pub use embedded::{Embedded, EmbeddedKeys};
use phrasal_catalog::json::Json;
use phrasal_catalog::po::Po;
use phrasal_catalog::{CatalogFile, FileFormat, decode, normalize_tag, read_file};
pub(crate) use set::CatalogSet;
pub(crate) use table::{Entry, Plain, Table};
pub(crate) use table_builder::TableBuilder;

use crate::diagnostic::Error;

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
    /// Reads the contents of a JSON file. Errors and reports refer to the file by `name`.
    ///
    /// # Errors
    /// Fails if the JSON or its encoding is invalid, or if the file is larger than 64 MiB.
    pub fn from_json(name: &str, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_bytes(name, "", contents.as_ref(), &Json)
    }

    /// Reads the contents of a PO file. Errors and reports refer to the file by `name`.
    ///
    /// For native plurals, the language is taken from a name such as `fr.po`, or else from the header's `Language`.
    ///
    /// # Errors
    /// Fails if the PO syntax or the encoding is invalid, or if the file is larger than 64 MiB.
    pub fn from_po(name: &str, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        let stem = name.rsplit(['/', '\\']).next().and_then(|file| file.strip_suffix(".po"));
        let tag = stem.and_then(normalize_tag).filter(|tag| tag.split('-').next().is_some_and(|it| it.len() == 2));
        Self::from_bytes(name, &tag.unwrap_or_default(), contents.as_ref(), &Po)
    }

    pub(crate) fn empty() -> Self {
        Self(Arc::new(TableBuilder::default().finish()))
    }

    /// `tag` is empty if the language is not known.
    pub(crate) fn from_bytes(name: &str, tag: &str, bytes: &[u8], format: &dyn FileFormat) -> Result<Self, Error> {
        let text = decode(bytes, format).map_err(|error| error.in_file(name))?;
        let mut builder = TableBuilder::default();
        builder.add(name, &text, |text, visit| format.read_in(tag, text, visit))?;
        Ok(Self(Arc::new(builder.finish())))
    }

    /// Reads and merges one language's files.
    pub(crate) fn from_files(tag: &str, files: &[CatalogFile]) -> Result<Self, Error> {
        let mut builder = TableBuilder::default();
        for file in files {
            let (text, _) = read_file(&file.path, &*file.format)?;
            builder
                .add(&file.path.display().to_string(), &text, |text, visit| file.format.read_in(tag, text, visit))?;
        }
        Ok(Self(Arc::new(builder.finish())))
    }
}

impl fmt::Debug for Catalog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table::Counts { translated, total } = Table::counts(&[&self.0]);
        f.debug_struct("Catalog").field("translated", &translated).field("total", &total).finish()
    }
}
