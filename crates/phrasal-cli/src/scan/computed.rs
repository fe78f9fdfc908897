//! Calls whose sentence is only known at run time, and the keys that they may use.

use phrasal::syntax::Printable;
use phrasal_catalog::split_key;

use super::Usage;
use crate::base::words::shown;

/// What is known about a string.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pattern {
    Exact(String),
    /// Any text that has this start and this end.
    Between(String, String),
}

impl Pattern {
    pub(super) const ANY: Self = Self::Between(String::new(), String::new());

    pub(super) fn followed_by(&self, next: &Self) -> Self {
        match (self, next) {
            (Self::Exact(first), Self::Exact(second)) => Self::Exact(format!("{first}{second}")),
            (Self::Exact(first), Self::Between(start, end)) => Self::Between(format!("{first}{start}"), end.clone()),
            (Self::Between(start, end), Self::Exact(last)) => Self::Between(start.clone(), format!("{end}{last}")),
            (Self::Between(start, _), Self::Between(_, end)) => Self::Between(start.clone(), end.clone()),
        }
    }

    fn matches(&self, text: &str) -> bool {
        match self {
            Self::Exact(own) => own == text,
            Self::Between(start, end) => text.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
        }
    }
}

/// A set of keys.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Keys {
    /// `None` if the call passes no context.
    pub(super) context: Option<Pattern>,
    pub(super) sentence: Pattern,
}

impl Keys {
    pub(super) fn contains(&self, key: &str) -> bool {
        let (context, sentence) = split_key(key);
        let has_context = match (&self.context, context) {
            (Some(pattern), Some(context)) => pattern.matches(context),
            // A completely unknown context may be `none` at run time, so it also matches a key without a context.
            (pattern, None) => pattern.as_ref().is_none_or(|pattern| *pattern == Pattern::ANY),
            (None, Some(_)) => false,
        };
        has_context && self.sentence.matches(sentence)
    }
}

/// Why a call's key cannot be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cause {
    Sentence,
    Context,
    Help,
    Encoding,
    /// The sentence is extracted, but `**values` may also pass a context. This cause is not reported.
    Spread,
}

/// A call whose sentence could not be extracted.
#[derive(Clone, Debug)]
pub struct Unextracted {
    /// The location of the call.
    pub call: Usage,
    pub(super) cause: Cause,
}

impl Unextracted {
    /// Describes the problem.
    pub fn message(&self) -> &'static str {
        match self.cause {
            Cause::Sentence => "this call's sentence is not a literal, so it is not extracted",
            Cause::Context | Cause::Spread => "this call's context is not a literal, so its sentence is not extracted",
            Cause::Help => "this text for clap is not a literal, so it is not extracted",
            Cause::Encoding => "this call has bytes that are not UTF-8, so its sentence is not extracted",
        }
    }

    /// Describes how to fix the problem.
    pub fn help(&self) -> &'static str {
        match self.cause {
            Cause::Sentence | Cause::Context | Cause::Spread => {
                "write a literal in each branch, or list the sentences in `pinned` and put `{# phrasal: pinned #}` above the call"
            }
            Cause::Help => {
                "use `t!(…)` or `msg!(…).sentence()`, or list the text in `pinned` and put `// phrasal: pinned` above it"
            }
            Cause::Encoding => "save the file as UTF-8",
        }
    }
}

impl std::fmt::Display for Unextracted {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        for (path, line) in &self.call.locations {
            write!(f, "{}:{line}: ", Printable(&shown(path)))?;
        }
        write!(f, "{}; {}", self.message(), self.help())
    }
}
