//! Why a catalog cannot be read, and where.

use std::fmt::{self, Write};

/// A catalog that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// What sort of fault it is.
    pub kind: ErrorKind,
    /// The file's name; empty until a caller that knows it sets it.
    pub file: String,
    /// The line and the column in characters, both from 1.
    pub position: Option<(usize, usize)>,
    /// The fault in words.
    pub cause: String,
}

/// The sorts of fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The file or folder cannot be read.
    Io,
    /// The bytes are not text in a known encoding.
    Encoding,
    /// The text is not JSON or PO.
    Syntax,
    /// The catalog is past a limit.
    TooLarge,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self { kind, file: String::new(), position: None, cause: cause.into() }
    }

    /// The error for a catalog past [`MAX_CATALOG_BYTES`](crate::MAX_CATALOG_BYTES).
    pub fn too_large() -> Self {
        Self::new(ErrorKind::TooLarge, "the catalog is larger than 64 MiB; split it into namespaces")
    }

    /// Places the error just after `before`, the text that precedes the fault.
    pub(crate) fn after(mut self, before: &[u8]) -> Self {
        let line = before.iter().filter(|byte| **byte == b'\n').count() + 1;
        let in_line = before.iter().rev().take_while(|byte| **byte != b'\n');
        self.position = Some((line, in_line.filter(|byte| **byte & 0xc0 != 0x80).count() + 1));
        self
    }

    /// Names the file that the error is in.
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.file = file.to_string();
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Printable(&self.file))?;
        if let Some((line, column)) = self.position {
            write!(f, ":{line}:{column}")?;
        }
        write!(f, ": {}", Printable(&self.cause))
    }
}

impl std::error::Error for Error {}

/// Displays text with its control characters escaped, so that it stays text in a terminal or a log.
pub struct Printable<'a>(pub &'a str);

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2028}' | '\u{2029}') {
                c.escape_default().try_for_each(|c| f.write_char(c))
            } else {
                f.write_char(c)
            }
        })
    }
}
