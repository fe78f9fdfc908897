//! A message's text while it is put together.
//!
//! Pieces are written to an array on the stack. The thread's buffer is used when a piece does not fit, or when a
//! formatter needs a `String`. The array's text is moved to the buffer first. So `Due {day, date} at {place}` ends with
//! "Due 8 March" in the buffer and " at Lyon" in the array. With or without the buffer, making the result takes one
//! copy and at most one allocation.

use std::ops::Range;

use super::array::ArrayText;
use super::{Scratch, Text};

/// WebAssembly writes everything to the buffer, since a smaller download matters more there.
const HAS_ARRAY: bool = !cfg!(target_family = "wasm");

/// Where a finished text is kept.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Storage {
    /// Inline if it fits, and else in a new `String`.
    Own,
    /// Inline if it fits, and else in the thread's buffer, until [`Text::recycle_buffer`].
    ThreadBuffer,
    /// In a new `String`, for a caller that needs one.
    String,
}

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

    #[inline(always)]
    pub(crate) fn push_between(&mut self, before: &str, piece: &str, after: &str) {
        self.push(before);
        self.push(piece);
        self.push(after);
    }

    /// Tries to append a part of `text`. If this returns false, the caller must use [`push`](Self::push).
    #[inline(always)]
    pub(crate) fn try_push_part(&mut self, text: &str, part: Range<usize>) -> bool {
        HAS_ARRAY && self.array.try_push_part(text, part)
    }

    /// Appends the last `count` digits of a number below 1000, with zeros before it if it has fewer.
    #[inline(always)]
    pub(crate) fn push_digits(&mut self, n: u32, count: usize) {
        // For `n` below 1000, these multiplications and shifts equal `n / 100` and `n / 10`.
        let (hundreds, tens) = ((n * 41) >> 12, (n * 205) >> 11);
        let digits = hundreds | (tens - hundreds * 10) << 8 | (n - tens * 10) << 16;
        let word = (digits | u32::from_le_bytes(*b"000\0")) >> (8 * (3 - count));
        if !(HAS_ARRAY && self.array.try_push_ascii(word, count)) {
            self.push_ascii_to_buffer(word, count);
        }
    }

    #[cold]
    fn push_ascii_to_buffer(&mut self, word: u32, count: usize) {
        self.buffer().extend(word.to_le_bytes().into_iter().take(count).map(char::from));
    }

    #[cold]
    fn push_to_buffer(&mut self, piece: &str) {
        self.buffer().push_str(piece);
    }

    /// Moves all the text so far to the buffer, and returns the buffer for appending.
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
    pub(crate) fn text(&mut self, storage: Storage) -> Text {
        let is_in_array = HAS_ARRAY && !self.buffer.is_taken();
        match self.array.shrunk().filter(|_| is_in_array && storage != Storage::String) {
            Some(inline) => Text::from_inline(inline),
            None if storage == Storage::ThreadBuffer => std::mem::take(self.buffer()).into(),
            None if is_in_array => self.array.as_str().to_owned().into(),
            None if storage == Storage::String => self.buffer().clone().into(),
            None => Text::copied(self.buffer()),
        }
    }
}
