//! Mistakes that translating works around, and where word of them goes.

use std::cell::Cell;
use std::fmt;
use std::hash::BuildHasher;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use phrasal_catalog::{Printable, split_key};

use crate::{Error, Text};

/// A mistake in a catalog or a call. The user still got text; see [`Builder::on_report`](crate::Builder::on_report).
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    locale: Text,
    key: Text,
    problem: Problem,
}

/// What a [`Report`] is about.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Problem {
    /// The user's language has no translation, so another language shows.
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
        /// What it needs, such as "a number".
        expected: &'static str,
    },
    /// The message uses a node or tag handler twice that can be used only once.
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
        /// The file of the repeat.
        file: String,
        /// Its line.
        line: usize,
    },
    /// A catalog's entry is skipped, since it is an array, a boolean or a native PO plural.
    #[non_exhaustive]
    NotAMessage {
        /// The entry's file.
        file: String,
        /// Its line.
        line: usize,
    },
    /// A running application could not load a catalog or save a choice, and kept what it had.
    Load(Error),
}

impl Report {
    /// What went wrong.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The language of the catalog or sentence at fault.
    pub fn locale(&self) -> &str {
        &self.locale
    }

    /// The sentence; empty if the report is about no one message.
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
            Self::NotAMessage { file, line } => write!(f, "{}:{line}: the entry is no ICU message", Printable(file)),
            Self::Load(error) => error.fmt(f),
        }
    }
}

type Hook = dyn Fn(&Report) + Send + Sync;

/// Sends reports to the hook, or else to the log.
#[derive(Clone, Default)]
pub(crate) struct Reporter(pub(crate) Option<Arc<Hook>>);

impl Reporter {
    /// Whether anyone listens for missing translations, which are too common to build reports for in vain.
    #[inline]
    pub(crate) fn wants_missing(&self) -> bool {
        self.0.is_some() || log::max_level() >= log::Level::Info
    }

    pub(crate) fn report(&self, locale: &str, key: Text, problem: Problem) {
        let report = Report { locale: Text::copied(locale), key, problem };
        let Some(_reporting) = Reporting::begin() else { return };
        match &self.0 {
            Some(hook) => hook(&report),
            None => log_once(&report),
        }
    }
}

thread_local!(static IS_REPORTING: Cell<bool> = const { Cell::new(false) });

/// Keeps a hook or logger that translates from being told of its own mistakes without end.
struct Reporting;

impl Reporting {
    fn begin() -> Option<Self> {
        if IS_REPORTING.replace(true) { None } else { Some(Self) }
    }
}

impl Drop for Reporting {
    fn drop(&mut self) {
        IS_REPORTING.set(false);
    }
}

fn log_once(report: &Report) {
    /// The most lines of each level that a process logs.
    const BUDGET: usize = 500;
    static SEEN: [AtomicU32; 4096] = [const { AtomicU32::new(0) }; 4096];
    static MISSING_LINES: AtomicUsize = AtomicUsize::new(0);
    static OTHER_LINES: AtomicUsize = AtomicUsize::new(0);

    let (level, lines) = match report.problem {
        Problem::MissingTranslation => (log::Level::Info, &MISSING_LINES),
        _ => (log::Level::Warn, &OTHER_LINES),
    };
    if !log::log_enabled!(target: "phrasal", level) || lines.load(Relaxed) > BUDGET {
        return;
    }
    let cause = match &report.problem {
        Problem::Load(error) => error.to_string(),
        _ => String::new(),
    };
    let identity = (&report.locale, &report.key, std::mem::discriminant(&report.problem), cause);
    let hash = foldhash::quality::FixedState::default().hash_one(identity);
    let bit = 1 << (hash % 32);
    let Some(word) = SEEN.get((hash / 32) as usize % SEEN.len()) else { return };
    if word.load(Relaxed) & bit != 0 || word.fetch_or(bit, Relaxed) & bit != 0 {
        return;
    }
    if lines.fetch_add(1, Relaxed) < BUDGET {
        log::log!(target: "phrasal", level, "{report}");
    } else {
        log::log!(target: "phrasal", level, "further reports are not logged; set a hook with `on_report` to see them all");
    }
}
