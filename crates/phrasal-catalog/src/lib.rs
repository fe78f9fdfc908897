//! Finds, decodes and reads Phrasal's catalog files.
//!
//! This crate exists so that the run time, `embed!` and the command line read files alike. It is an
//! internal part of [Phrasal](https://docs.rs/phrasal), with no stable API of its own.
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]

pub mod compiled;
mod decode;
mod error;
mod folder;
mod format;
pub mod json;
pub mod known;
mod names;
pub mod plural;
pub mod po;
mod repeats;
mod tag;

pub use decode::decode;
pub use error::{Error, ErrorKind};
pub use folder::{CatalogFile, LanguageFiles, Listing, discover, read_file};
pub use format::{FileFormat, Format};
pub use names::serbian_by_letters;
pub use repeats::{Rank, served};
pub use tag::normalize_tag;

/// The largest catalog that is read, in bytes.
pub const MAX_CATALOG_BYTES: usize = 64 * 1024 * 1024;

/// Stands between a context and its sentence in a key, as in gettext.
pub const CONTEXT_SEPARATOR: char = '\u{4}';

/// An entry as the run time sees it, whatever its file's format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item<'a> {
    /// The sentence, after its context if it has one.
    pub key: &'a str,
    /// The text to serve, without marks; empty if there is none.
    pub translation: &'a str,
    /// Whether the sentence is no longer in the code.
    pub obsolete: bool,
    /// If the entry is not a message, a description of what it is.
    pub unsupported: Option<&'static str>,
    /// The line of the key, from 1.
    pub line: usize,
}

impl Item<'_> {
    /// The entry's rank among entries with the same key.
    pub fn rank(&self) -> Rank {
        Rank { translated: !self.translation.is_empty(), current: !self.obsolete }
    }
}

/// Whether an entry needs no more work from a translator: it is translated, or its sentence has no words.
pub fn is_done(key: &str, translated: bool) -> bool {
    translated || phrasal_syntax::is_wordless(split_key(key).1)
}

/// How many faults of one catalog are kept for reports.
pub const MAX_FAULTS: usize = 1000;

/// Splits a key into its context and its sentence.
pub fn split_key(key: &str) -> (Option<&str>, &str) {
    key.split_once(CONTEXT_SEPARATOR).map_or((None, key), |(context, sentence)| (Some(context), sentence))
}

/// The key of a sentence in a context.
pub fn join_key(context: Option<&str>, sentence: &str) -> String {
    context.map_or_else(|| sentence.to_owned(), |context| format!("{context}{CONTEXT_SEPARATOR}{sentence}"))
}
