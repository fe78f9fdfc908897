//! The formats of catalog files.

use std::ops::Deref;
use std::path::Path;

use crate::{Error, Item, json, po};

/// A format of catalog file.
pub trait FileFormat: Sync {
    /// The usual extension, without its dot.
    fn extension(&self) -> &'static str;

    /// The values of `Content-Type` for this format.
    fn media_types(&self) -> &'static [&'static str];

    /// The legacy charset that a file says it is in, if the format has a way to say so.
    fn declared_charset(&self, _bytes: &[u8]) -> Option<String> {
        None
    }

    /// The text of a file that is not valid UTF-8, if the invalid bytes are only where they cannot change a
    /// translation.
    fn repaired(&self, _bytes: &[u8]) -> Option<String> {
        None
    }

    /// Calls `visit` on each entry of a decoded file.
    ///
    /// # Errors
    /// Returns the first syntax error in the file.
    fn read(&self, text: &str, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error>;

    /// Like `read`, for a file whose language is known. Native plurals need the language, from `tag` or from the
    /// header.
    ///
    /// # Errors
    /// Returns the first syntax error in the file.
    fn read_in(&self, _tag: &str, text: &str, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error> {
        self.read(text, visit)
    }
}

/// Names one of the formats, and derefs to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// An object that maps sentences to translations.
    Json,
    /// gettext's format, with ICU messages inside.
    Po,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 2] = [Self::Json, Self::Po];

    /// The format that a file's extension names, in upper or lower case.
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }
}

impl Deref for Format {
    type Target = dyn FileFormat;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Json => &json::Json,
            Self::Po => &po::Po,
        }
    }
}
