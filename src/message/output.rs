//! What the evaluator writes to: text, and for parts, marks where nodes go.

use crate::diagnostic::Fault;
use crate::locale::pseudo::Pseudo;

pub(crate) struct Output<'a, 'm> {
    pub(crate) text: &'a mut String,
    /// `None` for text output, which has no nodes and leaves tags as written.
    pub(crate) markup: Option<&'a mut Markup<'m>>,
}

/// A node is a tag without children.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    Open,
    /// With the position of the node or handler.
    Close(usize),
}

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Repeatable,
    Unused,
    UsedUp,
}

pub(crate) struct Markup<'a> {
    /// With their places in the text.
    pub(crate) marks: Vec<(usize, Mark)>,
    pub(super) handler_of: &'a dyn Fn(&str) -> Option<usize>,
    uses: Vec<Use>,
}

impl<'a> Markup<'a> {
    pub(crate) fn new(handler_of: &'a dyn Fn(&str) -> Option<usize>, repeatable: impl Iterator<Item = bool>) -> Self {
        let uses = repeatable.map(|repeatable| if repeatable { Use::Repeatable } else { Use::Unused }).collect();
        Self { marks: Vec::new(), handler_of, uses }
    }
}

impl Output<'_, '_> {
    /// Writes text of the message itself.
    #[inline(always)]
    pub(crate) fn literal(&mut self, text: &str, pseudo: Option<Pseudo>) {
        match pseudo {
            None => self.text.push_str(text),
            Some(pseudo) => pseudo.disguise(text, self.text),
        }
    }

    pub(super) fn open(&mut self, id: usize) -> Result<(), Fault> {
        let markup = self.markup.as_mut().ok_or(Fault::Expected("text"))?;
        match markup.uses.get_mut(id) {
            None | Some(Use::UsedUp) => return Err(Fault::Repeated),
            Some(state @ Use::Unused) => *state = Use::UsedUp,
            Some(Use::Repeatable) => {}
        }
        markup.marks.push((self.text.len(), Mark::Open));
        Ok(())
    }

    pub(super) fn close(&mut self, id: usize) {
        if let Some(markup) = &mut self.markup {
            markup.marks.push((self.text.len(), Mark::Close(id)));
        }
    }

    /// Takes back the text from `length` on, and the marks that were not there when there were `marks`.
    #[cold]
    pub(super) fn rewind(&mut self, length: usize, marks: usize) {
        self.text.truncate(length);
        if let Some(markup) = &mut self.markup {
            markup.marks.truncate(marks);
        }
    }

    #[inline]
    pub(super) fn mark_count(&self) -> usize {
        self.markup.as_ref().map_or(0, |markup| markup.marks.len())
    }

    /// Takes everything back, for the next translation to try.
    #[cold]
    pub(crate) fn clear(&mut self) {
        self.rewind(0, 0);
        let uses = self.markup.iter_mut().flat_map(|markup| &mut markup.uses);
        uses.filter(|state| **state == Use::UsedUp).for_each(|state| *state = Use::Unused);
    }

    /// Finishes a message of a pseudo-locale.
    #[cold]
    pub(crate) fn frame(&mut self, pseudo: Pseudo) {
        let shift = pseudo.frame(self.text);
        self.markup.iter_mut().flat_map(|markup| &mut markup.marks).for_each(|(at, _)| *at += shift);
    }
}
