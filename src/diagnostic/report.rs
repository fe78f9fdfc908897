//! Reports of mistakes that do not stop a translation call from returning text.

use std::fmt;

use phrasal_catalog::split_key;
use phrasal_syntax::Printable;

use super::Error;
use crate::text::Text;

/// A mistake in a catalog or a call. The user still got text; see [`Builder::on_report`](crate::Builder::on_report).
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub(super) locale: Text,
    pub(super) key: Text,
    pub(super) problem: Problem,
}

/// What a [`Report`] is about.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Problem {
    /// The user's language has no translation, so another language is shown.
    MissingTranslation,
    /// The message does not parse.
    Syntax(phrasal_syntax::Error),
    /// A translation uses a placeholder or tag that is neither in the sentence nor passed.
    #[non_exhaustive]
    UnknownName {
        /// The placeholder's or tag's name.
        name: String,
    },
    /// No value, or no tag handler, was passed.
    #[non_exhaustive]
    MissingValue {
        /// The placeholder's or tag's name.
        name: String,
    },
    /// The value is of the wrong kind or out of range, or matches no branch of a `select`.
    #[non_exhaustive]
    WrongValue {
        /// The placeholder's name.
        name: String,
        /// The kind of value that the placeholder needs, such as "a number".
        expected: &'static str,
    },
    /// The message repeats a node or tag handler that can be used only once.
    #[non_exhaustive]
    RepeatedNode {
        /// The placeholder's or tag's name.
        name: String,
    },
    /// The placeholder's format needs a Cargo feature that is off.
    #[non_exhaustive]
    FeatureOff {
        /// The placeholder's name.
        name: String,
        /// The feature to turn on.
        feature: &'static str,
    },
    /// A catalog has the key more than once. The last translated entry is used.
    #[non_exhaustive]
    DuplicateKey {
        /// The file that has the repeated entry.
        file: String,
        /// The line of the repeated entry.
        line: usize,
    },
    /// A catalog's entry is skipped, since it is an array, a boolean, or a PO plural that was not written from a
    /// sentence.
    #[non_exhaustive]
    NotAMessage {
        /// The entry's file.
        file: String,
        /// The entry's line.
        line: usize,
    },
    /// A running application could not load a catalog or save a choice, and kept what it had.
    Load(Error),
    /// A folder has files that may be meant as catalogs, and that are not read.
    SkippedFiles(Error),
}

impl Report {
    pub(crate) fn new(locale: &str, key: Text, problem: Problem) -> Self {
        Self { locale: Text::copied(locale), key, problem }
    }

    /// What went wrong.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The language of the catalog or sentence that has the problem.
    pub fn locale(&self) -> &str {
        &self.locale
    }

    /// The sentence; empty if the report is not about one message.
    pub fn sentence(&self) -> &str {
        split_key(&self.key).1
    }

    /// The sentence's context, if it has one.
    pub fn context(&self) -> Option<&str> {
        split_key(&self.key).0
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN_CHARS: usize = 120;
        if !self.locale.is_empty() {
            write!(f, "[{}] ", self.locale)?;
        }
        if !self.key.is_empty() {
            let start: String = self.sentence().chars().take(SHOWN_CHARS).collect();
            write!(f, "\"{}{}\": ", Printable(&start), if start.len() < self.sentence().len() { "…" } else { "" })?;
        }
        self.problem.fmt(f)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MissingTranslation => f.write_str("not translated"),
            Self::Syntax(error) => error.fmt(f),
            Self::UnknownName { name } => write!(f, "the translation uses `{name}`, which the sentence lacks"),
            Self::MissingValue { name } => write!(f, "nothing was passed for `{name}`"),
            Self::WrongValue { name, expected } => write!(f, "`{name}` needs {expected}"),
            Self::RepeatedNode { name } => write!(f, "`{name}` is used twice but cannot be repeated"),
            Self::FeatureOff { name, feature } => {
                write!(f, "`{name}` needs phrasal's `{feature}` feature; turn it on in Cargo.toml")
            }
            Self::DuplicateKey { file, line } => write!(f, "{}:{line}: the key is repeated", Printable(file)),
            Self::NotAMessage { file, line } => {
                write!(f, "{}:{line}: the entry is not an ICU message", Printable(file))
            }
            Self::Load(error) | Self::SkippedFiles(error) => error.fmt(f),
        }
    }
}
