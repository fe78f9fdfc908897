//! Collects the nodes of one message or branch, pairing tags as it goes.
//!
//! An opening tag is pushed as text and becomes a tag only when its closing tag arrives, so the
//! parser never goes back over its input.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::{Node, Span, Tag};

/// This many open tags are searched one by one; further ones are counted by name.
const SEARCHED_TAGS: usize = 16;

struct OpenTag<'a> {
    name: &'a str,
    span: Span,
    index: usize,
    height_before: usize,
}

pub(crate) struct Sequence<'a> {
    source: &'a str,
    nodes: Vec<Node<'a>>,
    open: Vec<OpenTag<'a>>,
    deep_open: Option<BTreeMap<&'a str, usize>>,
    /// Levels of nesting in the nodes since the innermost open tag.
    height: usize,
}

impl<'a> Sequence<'a> {
    pub(crate) fn new(source: &'a str) -> Self {
        Self { source, nodes: Vec::new(), open: Vec::new(), deep_open: None, height: 0 }
    }

    pub(crate) fn push(&mut self, node: Node<'a>, height: usize) {
        self.height = self.height.max(height);
        self.nodes.push(node);
    }

    /// Adds the source's text at `span`, as written.
    pub(crate) fn push_text(&mut self, span: Span) {
        if span.start < span.end {
            self.push_quoted(span, span);
        }
    }

    /// Adds the text at `literal`, which the source spells as `span`.
    pub(crate) fn push_quoted(&mut self, literal: Span, span: Span) {
        self.nodes.push(Node::Text(Cow::Borrowed(literal.of(self.source)), span));
    }

    pub(crate) fn open_tag(&mut self, name: &'a str, span: Span) {
        if self.open.len() >= SEARCHED_TAGS {
            *self.deep_open.get_or_insert_default().entry(name).or_default() += 1;
        }
        let height_before = std::mem::take(&mut self.height);
        self.open.push(OpenTag { name, span, index: self.nodes.len(), height_before });
        self.push_text(span);
    }

    pub(crate) fn is_open(&self, name: &str) -> bool {
        self.open.iter().take(SEARCHED_TAGS).any(|tag| tag.name == name)
            || self.deep_open.as_ref().and_then(|counts| counts.get(name)).is_some_and(|n| *n > 0)
    }

    /// Closes the innermost open tag of this name and returns its height. Tags opened since stay text.
    pub(crate) fn close_tag(&mut self, name: &'a str, close: Span) -> usize {
        while let Some(tag) = self.open.pop() {
            let counts = self.deep_open.as_mut().filter(|_| self.open.len() >= SEARCHED_TAGS);
            if let Some(count) = counts.and_then(|counts| counts.get_mut(tag.name)) {
                *count -= 1;
            }
            if tag.name == name {
                let height = self.height + 1;
                let mut children: Vec<_> = self.nodes.drain(tag.index..).skip(1).collect();
                join_text(self.source, &mut children);
                self.height = tag.height_before;
                self.push(Node::Tag(Tag { name, open: tag.span, close: Some(close), children }), height);
                return height;
            }
            self.height = self.height.max(tag.height_before);
        }
        0
    }

    /// The nodes and their levels of nesting.
    pub(crate) fn finish(mut self) -> (Vec<Node<'a>>, usize) {
        join_text(self.source, &mut self.nodes);
        let height = self.open.iter().fold(self.height, |height, tag| height.max(tag.height_before));
        (self.nodes, height)
    }
}

fn join_text<'a>(source: &'a str, nodes: &mut Vec<Node<'a>>) {
    nodes.dedup_by(|next, previous| {
        let (Node::Text(next, next_span), Node::Text(text, span)) = (next, previous) else {
            return false;
        };
        span.end = next_span.end;
        // Quoting always shortens text, so equal lengths mean that there was none.
        if text.len() + next.len() == span.end - span.start {
            *text = Cow::Borrowed(span.of(source));
        } else {
            text.to_mut().push_str(next);
        }
        true
    });
}
