//! Translates missing sentences by machine. The [`Engine`] trait hides the differences between engines.

mod chat;
mod gaps;
mod html;
mod program;
mod run;

use std::path::PathBuf;
use std::sync::atomic::AtomicBool;

use anyhow::Result;
pub use chat::{Chat, KEY_VARIABLE};
pub use gaps::{Left, find_gaps};
pub use html::Html;
pub use program::Program;
pub use run::{Batch, run, save};

use crate::catalog::Entry;
use crate::check::{Categories, check_answer};

/// The most bytes that are read from one reply.
const MAX_REPLY_BYTES: u64 = 8 * 1024 * 1024;

/// A language, with the sentences that it lacks.
pub struct Target {
    pub tag: String,
    pub source_language: String,
    /// Terms and their translations.
    pub glossary: Vec<(String, String)>,
    /// Whether the translations are written as fuzzy.
    pub is_fuzzy: bool,
    pub has_native_plurals: bool,
    pub gaps: Vec<Gap>,
    /// All the files of the language's catalog.
    paths: Vec<PathBuf>,
    categories: Categories,
}

/// A sentence without a translation.
pub struct Gap {
    /// The catalog's file. `entry` is the existing entry, or the one that `extract` would add.
    pub path: PathBuf,
    pub entry: Entry,
    /// The text to translate: the source language's translation if it has one, and else the sentence.
    pub text: String,
    notes: Vec<String>,
    max_width: Option<usize>,
    /// A sentence like this one, and its reviewed translation.
    similar: Option<(String, String)>,
}

/// A translation that has passed the checks, or why there is none.
pub type Answer = Result<String, String>;

impl Target {
    fn judge(&self, gap: &Gap, translation: String) -> Answer {
        let faults = check_answer(&translation, &gap.text, &self.source_language, &self.categories, gap.max_width);
        if faults.is_empty() { Ok(translation) } else { Err(faults.join("; ")) }
    }
}

/// Something that translates.
pub trait Engine: Sync {
    /// How many sentences go into a batch, unless the user says otherwise.
    fn batch_size(&self) -> usize;

    /// The text of the first request for these sentences.
    fn request(&self, target: &Target, gaps: &[Gap]) -> String;

    /// Calls `answer` with each gap's position and answer, as soon as that answer is known. Stops waiting when
    /// `is_stopped` is set.
    ///
    /// # Errors
    /// The engine does not work, so no further batch should be sent.
    fn translate(&self, batch: Batch<'_>, is_stopped: &AtomicBool, answer: &mut dyn FnMut(usize, Answer))
    -> Result<()>;
}
