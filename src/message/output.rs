//! What a value is written to: text, and for parts, marks where nodes go.

use crate::diagnostic::Fault;
use crate::locale::LanguageId;

pub(crate) struct Output<'a, 'm> {
    pub(crate) text: &'a mut String,
    /// `None` for text output, which has no nodes and leaves tags as written.
    pub(crate) markup: Option<&'a mut Markup<'m>>,
}

/// A node is a tag without children.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    /// With the position of the node or handler.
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
    /// With their places in the text.
    marks: Vec<(usize, Mark)>,
    /// By position, whether a node that cannot be repeated has been used.
    used: Vec<bool>,
    /// A bit for each tag that is open, the innermost lowest. It is set if the tag has a mark.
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

    /// Takes everything back, for the next translation to try.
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

    /// Returns whether the tag has a mark. If not, it stays text.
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

    /// Takes back the text from `length` on, and the marks that were not there when there were `marks`.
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
        // What follows a node is not the start of the value.
        let (end, length) = (marks.first().map_or(self.text.len(), |(at, _)| *at), self.text.len());
        crate::format::grammar::capitalize(self.text, start..end, language)?;
        marks.iter_mut().for_each(|(at, _)| *at = *at + self.text.len() - length);
        Ok(())
    }

    /// Finishes a message of a pseudo-locale.
    #[cold]
    pub(crate) fn frame(&mut self, pseudo: crate::locale::pseudo::Pseudo) {
        let shift = pseudo.frame(self.text);
        self.markup.iter_mut().flat_map(|markup| &mut markup.marks).for_each(|(at, _)| *at += shift);
    }
}
