//! The error of loading catalogs.

use std::fmt;

use phrasal_catalog::Printable;

/// Catalogs that could not be loaded. It displays as `file:line:column: cause`.
///
/// ```
/// let error = phrasal::Catalog::from_json("fr.json", "{\n  \"Hi\" \"Salut\"\n}").unwrap_err();
/// assert_eq!(error.kind(), phrasal::ErrorKind::Syntax);
/// assert_eq!(error.to_string(), "fr.json:2:8: invalid JSON: expected `:`, found `\"`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    file: String,
    position: Option<(usize, usize)>,
    cause: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, folder or URL could not be read or written.
    Io,
    /// The bytes are not text in a known encoding.
    Encoding,
    /// The text is not a JSON or PO catalog.
    Syntax,
    /// The catalog is past the size limit.
    TooLarge,
    /// A name is no locale tag, or no namespace.
    Name,
}

impl Error {
    /// An error about a file, URL or name; for loaders and stores of your own.
    pub fn new(kind: ErrorKind, file: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self { kind, file: file.to_string(), position: None, cause: cause.to_string() }
    }

    pub(crate) fn reading(error: phrasal_catalog::Error) -> Self {
        let kind = match error.kind {
            phrasal_catalog::ErrorKind::Io => ErrorKind::Io,
            phrasal_catalog::ErrorKind::Encoding => ErrorKind::Encoding,
            phrasal_catalog::ErrorKind::Syntax => ErrorKind::Syntax,
            phrasal_catalog::ErrorKind::TooLarge => ErrorKind::TooLarge,
        };
        Self { kind, file: error.file, position: error.position, cause: error.cause }
    }

    /// What sort of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The file, URL or name that is at fault.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line of the fault, from 1, if it has one.
    pub fn line(&self) -> Option<usize> {
        self.position.map(|(line, _)| line)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = self.position.map(|(line, column)| format!(":{line}:{column}")).unwrap_or_default();
        write!(f, "{}{place}: {}", Printable(&self.file), Printable(&self.cause))
    }
}

impl std::error::Error for Error {}
