//! The output that values are written to. It is text and, for parts, marks that say where the nodes go.

use crate::diagnostic::Fault;
use crate::locale::LanguageId;

pub(crate) struct Output<'a, 'm> {
    pub(crate) text: &'a mut String,
    /// `None` for text output, which has no nodes and leaves tags as written.
    pub(crate) markup: Option<&'a mut Markup<'m>>,
}

/// The start or end of a tag. A node is marked as a tag without children.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    /// Holds the position of the node or handler in `Nodes`.
    Open(usize),
    Close,
}

/// A call's nodes and tag handlers, by their positions.
pub(crate) trait Nodes {
    fn handler_of(&self, tag: &str) -> Option<usize>;
    /// `None` if there is nothing at this position.
    fn is_repeatable(&self, position: usize) -> Option<bool>;
}

pub(crate) struct Markup<'a> {
    nodes: &'a dyn Nodes,
    /// Each mark with its byte offset in the text.
    marks: Vec<(usize, Mark)>,
    /// For each position, whether a node that cannot be repeated has been used.
    used: Vec<bool>,
    /// One bit for each open tag; the lowest bit is the innermost tag. A bit is set if the tag has a mark.
    open_tags: u64,
}

impl<'a> Markup<'a> {
    #[inline]
    pub(crate) fn new(nodes: &'a dyn Nodes) -> Self {
        Self { nodes, marks: Vec::new(), used: Vec::new(), open_tags: 0 }
    }

    #[inline(always)]
    pub(crate) fn into_marks(self) -> Vec<(usize, Mark)> {
        self.marks
    }

    /// Resets everything, so that the next translation can be tried.
    pub(crate) fn clear(&mut self) {
        *self = Self::new(self.nodes);
    }

    fn open(&mut self, position: usize, place: usize) -> Result<(), Fault> {
        if !self.nodes.is_repeatable(position).ok_or(Fault::Repeated)? {
            self.used.resize(self.used.len().max(position + 1), false);
            if self.used.get_mut(position).is_some_and(|used| std::mem::replace(used, true)) {
                return Err(Fault::Repeated);
            }
        }
        self.marks.push((place, Mark::Open(position)));
        Ok(())
    }

    /// `None` if the tag has no handler.
    pub(super) fn open_tag(&mut self, name: &str, place: usize) -> Option<Result<(), Fault>> {
        let opened = self.nodes.handler_of(name).map(|position| self.open(position, place));
        self.open_tags = self.open_tags << 1 | u64::from(matches!(opened, Some(Ok(()))));
        opened
    }

    /// Returns whether the tag has a mark. A tag without a mark is written as text.
    pub(super) fn close_tag(&mut self, place: usize) -> bool {
        let has_mark = self.open_tags & 1 == 1;
        self.open_tags >>= 1;
        self.marks.extend(has_mark.then_some((place, Mark::Close)));
        has_mark
    }
}

impl Output<'_, '_> {
    pub(super) fn node(&mut self, position: usize) -> Result<(), Fault> {
        let markup = self.markup.as_mut().ok_or(Fault::Expected("text"))?;
        markup.open(position, self.text.len())?;
        markup.marks.push((self.text.len(), Mark::Close));
        Ok(())
    }

    /// Truncates the text to `length` bytes, and keeps only the first `marks` marks.
    #[cold]
    pub(super) fn rewind(&mut self, length: usize, marks: usize) {
        self.text.truncate(length);
        self.markup.iter_mut().for_each(|markup| markup.marks.truncate(marks));
    }

    #[inline]
    pub(super) fn mark_count(&self) -> usize {
        self.markup.as_ref().map_or(0, |markup| markup.marks.len())
    }

    /// Puts the first letter from `start` on in title case. `marks` is how many marks there were at `start`.
    pub(super) fn capitalize(&mut self, start: usize, marks: usize, language: &LanguageId) -> Result<(), Fault> {
        let marks = self.markup.as_mut().and_then(|markup| markup.marks.get_mut(marks..)).unwrap_or_default();
        // Text after a node is not the start of the value, so it is not capitalized.
        let (end, length) = (marks.first().map_or(self.text.len(), |(at, _)| *at), self.text.len());
        crate::format::grammar::capitalize(self.text, start..end, language)?;
        marks.iter_mut().for_each(|(at, _)| *at = *at + self.text.len() - length);
        Ok(())
    }

    /// Adds a pseudo-locale's frame around the message, and moves the marks to match.
    #[cold]
    pub(crate) fn frame(&mut self, pseudo: crate::locale::pseudo::Pseudo) {
        let shift = pseudo.frame(self.text);
        self.markup.iter_mut().flat_map(|markup| &mut markup.marks).for_each(|(at, _)| *at += shift);
    }
}
