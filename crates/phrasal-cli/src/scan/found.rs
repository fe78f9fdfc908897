//! What the readers find in one piece of text.

use super::computed::{Cause, Keys};

#[derive(Default)]
pub(super) struct SentenceCall {
    pub(super) key: String,
    pub(super) max_width: Option<usize>,
    pub(super) line: usize,
    pub(super) sentence_line: usize,
    /// A template's comment for translators.
    pub(super) note: Option<String>,
    /// The placeholders and tags that a template gives no value for.
    pub(super) unfilled: Vec<String>,
}

impl SentenceCall {
    pub(super) fn at(line: usize, key: String) -> Self {
        Self { key, line, sentence_line: line, ..Self::default() }
    }
}

/// A call, or one branch of a call, whose key is not written as a literal.
pub(super) struct UnresolvedCall {
    pub(super) line: usize,
    pub(super) cause: Cause,
    pub(super) keys: Keys,
    /// The constant or function that the text comes from. Its definition may be in any file.
    pub(super) name: Option<String>,
}

#[derive(Default)]
pub(super) struct Found {
    pub(super) calls: Vec<SentenceCall>,
    pub(super) unresolved_calls: Vec<UnresolvedCall>,
    /// Keys that may be translated at run time in another way, such as through a wrapper macro.
    pub(super) kept: Vec<String>,
}

impl Found {
    /// Adds what was found in an embedded text. `line_of` converts a line of that text to a line of the outer text.
    pub(super) fn absorb(&mut self, inner: Self, line_of: impl Fn(usize) -> usize) {
        let moved = |call: SentenceCall| SentenceCall {
            line: line_of(call.line),
            sentence_line: line_of(call.sentence_line),
            ..call
        };
        self.calls.extend(inner.calls.into_iter().map(moved));
        self.unresolved_calls
            .extend(inner.unresolved_calls.into_iter().map(|call| UnresolvedCall { line: line_of(call.line), ..call }));
        self.kept.extend(inner.kept);
    }
}
