//! Finds, decodes and reads Phrasal's catalog files.
//!
//! This crate exists so that the run time, `embed!` and the command line read files alike. It is an
//! internal part of [Phrasal](https://docs.rs/phrasal), with no stable API of its own.
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]

mod decode;
mod error;
mod folder;
pub mod json;
pub mod po;
mod tag;

use std::path::Path;

pub use decode::decode;
pub use error::{Error, ErrorKind, Printable};
pub use folder::{CatalogFile, discover, read_file};
pub use tag::normalize_tag;

/// The largest catalog that is read, in bytes.
pub const MAX_CATALOG_BYTES: usize = 64 * 1024 * 1024;

/// Stands between a context and its sentence in a key, as in gettext.
pub const CONTEXT_SEPARATOR: char = '\u{4}';

/// The kinds of catalog file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// An object that maps sentences to translations.
    Json,
    /// gettext's format, with ICU messages inside.
    Po,
}

impl Format {
    /// The format that a file's extension names, in either case.
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Self::Json, Self::Po].into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    /// The usual extension, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Po => "po",
        }
    }

    /// Calls `visit` on each entry of a decoded file.
    ///
    /// # Errors
    /// The first fault in the file's syntax.
    pub fn read(self, text: &str, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error> {
        match self {
            Self::Json => json::read_items(text, visit),
            Self::Po => po::read_items(text, visit),
        }
    }
}

/// An entry as the run time sees it, whatever its file's format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item<'a> {
    /// The sentence, after its context if it has one.
    pub key: &'a str,
    /// The text to serve, without marks; empty if there is none.
    pub translation: &'a str,
    /// Whether the sentence has left the code.
    pub obsolete: bool,
    /// What the entry is, if it is no message.
    pub unsupported: Option<&'static str>,
    /// The line of the key, from 1.
    pub line: usize,
}

/// Splits a key into its context and its sentence.
pub fn split_key(key: &str) -> (Option<&str>, &str) {
    key.split_once(CONTEXT_SEPARATOR).map_or((None, key), |(context, sentence)| (Some(context), sentence))
}

/// The key of a sentence in a context.
pub fn join_key(context: Option<&str>, sentence: &str) -> String {
    context.map_or_else(|| sentence.to_owned(), |context| format!("{context}{CONTEXT_SEPARATOR}{sentence}"))
}
