//! Why a catalog cannot be loaded, and where.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use phrasal_syntax::Printable;

/// A catalog that could not be loaded. It displays as `file:line:column: cause`.
///
/// If the operating system or the network failed, [`source`](std::error::Error::source) has that error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{}: {}", Printable(.file), Position(*.position), Printable(.cause))]
pub struct Error {
    kind: ErrorKind,
    file: String,
    /// The line and the column in characters, both from 1.
    position: Option<(usize, usize)>,
    cause: String,
    #[source]
    source: Option<Source>,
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
    /// The catalog is larger than the size limit.
    TooLarge,
    /// A name is not a valid locale tag or namespace.
    Name,
}

/// The underlying error. It is only ever read, so a panic cannot leave it half-changed.
#[derive(Debug)]
struct Source(AssertUnwindSafe<Arc<dyn std::error::Error + Send + Sync>>);

impl std::ops::Deref for Source {
    type Target = dyn std::error::Error + Send + Sync;

    fn deref(&self) -> &Self::Target {
        &*self.0.0
    }
}

impl Clone for Source {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

/// All sources are equal, because `Error` already compares their text in its `cause`.
impl PartialEq for Source {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Source {}

struct Position(Option<(usize, usize)>);

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |(line, column)| write!(f, ":{line}:{column}"))
    }
}

impl Error {
    /// An error about a file, URL or name; for loaders and stores of your own.
    pub fn new(kind: ErrorKind, file: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self { file: file.to_string(), ..Self::unplaced(kind, cause.to_string()) }
    }

    /// Like [`new`](Self::new), for a cause that is itself an error. The cause stays available as the source.
    pub fn caused_by(
        kind: ErrorKind,
        file: impl fmt::Display,
        cause: impl std::error::Error + Send + Sync + 'static,
    ) -> Self {
        let error = Self::new(kind, file, &cause);
        Self { source: Some(Source(AssertUnwindSafe(Arc::new(cause)))), ..error }
    }

    /// What kind of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The file, URL or name that caused the error.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line of the fault, from 1, if it has one.
    pub fn line(&self) -> Option<usize> {
        self.position.map(|(line, _)| line)
    }

    /// An error without a file name. The caller adds the name.
    pub(crate) fn unplaced(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self { kind, file: String::new(), position: None, cause: cause.into(), source: None }
    }

    #[doc(hidden)]
    pub fn io(path: &Path, cause: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self::caused_by(ErrorKind::Io, path.display(), cause)
    }

    #[doc(hidden)]
    pub fn too_large() -> Self {
        Self::unplaced(ErrorKind::TooLarge, "the catalog is larger than 64 MiB; split it into namespaces")
    }

    /// A syntax error at byte `at`. If that line is a merge conflict marker, the conflict replaces `cause`.
    pub(crate) fn syntax(text: &str, at: usize, cause: String) -> Self {
        let (before, _) = text.as_bytes().split_at_checked(at).unwrap_or_default();
        let start = before.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map_or(0, |end| end + 1);
        let line = text.get(start..).unwrap_or_default().trim_start_matches([' ', '\t']);
        let is_marker = ["<<<<<<<", "|||||||", "=======", ">>>>>>>"].iter().any(|marker| line.starts_with(marker));
        let conflict = "a merge conflict is not resolved; keep the entries of both sides, and delete the marker lines";
        Self::unplaced(ErrorKind::Syntax, if is_marker { conflict.into() } else { cause }).after(before)
    }

    /// Places the error just after `before`, the text that precedes the fault.
    pub(crate) fn after(mut self, before: &[u8]) -> Self {
        let line = before.iter().filter(|byte| **byte == b'\n').count() + 1;
        let in_line = before.iter().rev().take_while(|byte| **byte != b'\n');
        self.position = Some((line, in_line.filter(|byte| **byte & 0xc0 != 0x80).count() + 1));
        self
    }

    #[doc(hidden)]
    #[must_use]
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.file = file.to_string();
        self
    }
}
