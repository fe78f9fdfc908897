//! A message's text while it is put together.
//!
//! Pieces go to an array on the stack. What does not fit there, and a formatter that needs a `String`, uses the thread's
//! buffer, which first takes what the array has. So `Due {day, date} at {place}` ends as the buffer "Due 8 March" and
//! the array " at Lyon". Either way the result is then one copy, and at most one allocation.

use super::array::ArrayText;
use super::{Scratch, Text};

/// WebAssembly writes everything to the buffer, since a smaller download matters more there.
const HAS_ARRAY: bool = !cfg!(target_family = "wasm");

pub(crate) struct Draft {
    buffer: Scratch,
    array: ArrayText<{ if HAS_ARRAY { 160 } else { 0 } }>,
}

impl Draft {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { buffer: Scratch::default(), array: ArrayText::new() }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, piece: &str) {
        if !(HAS_ARRAY && self.array.try_push(piece)) {
            self.push_to_buffer(piece);
        }
    }

    #[cold]
    fn push_to_buffer(&mut self, piece: &str) {
        self.buffer().push_str(piece);
    }

    /// All the text so far, to write more after it.
    #[inline(never)]
    pub(crate) fn buffer(&mut self) -> &mut String {
        let buffer = self.buffer.text();
        if HAS_ARRAY && !self.array.as_str().is_empty() {
            buffer.push_str(self.array.as_str());
            self.array.clear();
        }
        buffer
    }

    #[inline(always)]
    pub(crate) fn as_str(&mut self) -> &str {
        if HAS_ARRAY && !self.buffer.is_taken() { self.array.as_str() } else { self.buffer() }
    }

    #[inline(always)]
    pub(crate) fn text(&mut self) -> Text {
        if !HAS_ARRAY || self.buffer.is_taken() {
            return Text::copied(self.buffer());
        }
        match self.array.shrunk() {
            Some(inline) => Text::from_inline(inline),
            None => self.array.as_str().to_owned().into(),
        }
    }
}
