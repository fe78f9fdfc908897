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

/// A call, or a branch of one, whose key is not written out.
pub(super) struct OpenCall {
    pub(super) line: usize,
    pub(super) cause: Cause,
    pub(super) keys: Keys,
    /// The constant or function that the text comes from. Its definition may be in any file.
    pub(super) name: Option<String>,
}

#[derive(Default)]
pub(super) struct Found {
    pub(super) calls: Vec<SentenceCall>,
    pub(super) open_calls: Vec<OpenCall>,
    /// Strings that may reach a translator in another way.
    pub(super) kept: Vec<String>,
}

impl Found {
    /// Takes in what was found in an embedded text. `line_of` gives the line here for each line there.
    pub(super) fn absorb(&mut self, inner: Self, line_of: impl Fn(usize) -> usize) {
        let moved = |call: SentenceCall| SentenceCall {
            line: line_of(call.line),
            sentence_line: line_of(call.sentence_line),
            ..call
        };
        self.calls.extend(inner.calls.into_iter().map(moved));
        self.open_calls.extend(inner.open_calls.into_iter().map(|call| OpenCall { line: line_of(call.line), ..call }));
        self.kept.extend(inner.kept);
    }
}
