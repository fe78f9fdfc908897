//! A string in an array, which copies short pieces without calling `memcpy`.
//!
//! This is the library's only `unsafe` code. `docs/performance.md` says how much time it saves.

use std::ops::Range;

/// The first `length` bytes are always valid UTF-8, since they change only by whole characters.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct ArrayText<const N: usize> {
    bytes: [u8; N],
    length: u32,
}

impl<const N: usize> ArrayText<N> {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self { length: 0, bytes: [0; N] }
    }

    /// `None` if the text does not fit.
    #[inline(always)]
    pub(crate) fn of(text: &str) -> Option<Self> {
        let mut array = Self::new();
        array.try_push(text).then_some(array)
    }

    /// Appends the text, or nothing if it does not fit.
    #[inline(always)]
    pub(crate) fn try_push(&mut self, text: &str) -> bool {
        self.try_push_characters(text.as_bytes())
    }

    /// Like `try_push`, for a part of `text` that ends before the end of `text`. This checks the part's character
    /// boundaries in fewer instructions than `str::get` does.
    #[inline(always)]
    pub(crate) fn try_push_part(&mut self, text: &str, part: Range<usize>) -> bool {
        let bytes = text.as_bytes();
        let starts_character = |at| bytes.get(at).is_some_and(|byte: &u8| *byte as i8 >= -0x40);
        starts_character(part.end)
            && starts_character(part.start)
            && bytes.get(part).is_some_and(|part| self.try_push_characters(part))
    }

    /// Appends the `count` lowest bytes of `word` as ASCII, the lowest first. It refuses more than four.
    #[inline(always)]
    pub(crate) fn try_push_ascii(&mut self, word: u32, count: usize) -> bool {
        let start = self.length as usize;
        let Some(room) = self.bytes.get_mut(start..start + 4).filter(|_| count <= 4) else { return false };
        room.copy_from_slice(&(word & 0x7f7f_7f7f).to_le_bytes());
        self.length = (start + count) as u32;
        true
    }

    /// `characters` must be valid UTF-8.
    #[inline(always)]
    fn try_push_characters(&mut self, characters: &[u8]) -> bool {
        let start = self.length as usize;
        let Some(room) = self.bytes.get_mut(start..start + characters.len()) else { return false };
        copy(room, characters);
        self.length = (start + characters.len()) as u32;
        true
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.length = 0;
    }

    /// The same text in a smaller array, if it fits. Copying a whole array is faster than copying a part of one.
    #[inline(always)]
    pub(crate) fn shrunk<const M: usize>(&self) -> Option<ArrayText<M>> {
        if self.length as usize > M {
            return None;
        }
        Some(ArrayText { length: self.length, bytes: *self.bytes.first_chunk()? })
    }

    #[inline(always)]
    #[expect(unsafe_code)]
    pub(crate) fn as_str(&self) -> &str {
        let bytes = self.bytes.get(..self.length as usize).unwrap_or_default();
        debug_assert!(std::str::from_utf8(bytes).is_ok());
        // SAFETY: only the `try_push` functions add bytes, and each sets `length` to the end of those bytes. They add a
        // `str`, a part of a `str` between two character boundaries, or bytes below 0x80. `shrunk` keeps all the bytes.
        unsafe { std::str::from_utf8_unchecked(bytes) }
    }
}

/// Copies between slices of equal length. A short slice is copied as two fixed-size chunks, which may overlap.
#[inline(always)]
fn copy(to: &mut [u8], from: &[u8]) {
    #[inline(always)]
    fn ends<const WORD: usize>(to: &mut [u8], from: &[u8]) {
        if let (Some(to), Some(from)) = (to.first_chunk_mut::<WORD>(), from.first_chunk()) {
            *to = *from;
        }
        if let (Some(to), Some(from)) = (to.last_chunk_mut::<WORD>(), from.last_chunk()) {
            *to = *from;
        }
    }
    match from.len() {
        _ if cfg!(target_family = "wasm") => to.copy_from_slice(from),
        length @ ..8 if length >= 4 => ends::<4>(to, from),
        length @ ..8 if length >= 2 => ends::<2>(to, from),
        ..8 => ends::<1>(to, from),
        8..16 => ends::<8>(to, from),
        16..32 => ends::<16>(to, from),
        32..64 => ends::<32>(to, from),
        _ => to.copy_from_slice(from),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_of_every_length_are_kept_whole_or_refused() {
        let long: String = ('a'..='z').chain('а'..='я').chain(['€', '😀']).cycle().take(90).collect();
        let starts = || (0..=long.len()).filter_map(|end| long.get(..end));
        for (first, second) in starts().flat_map(|first| starts().map(move |second| (first, second))) {
            let (mut array, mut expected) = (ArrayText::<100>::new(), String::new());
            for piece in [first, second] {
                let fits = expected.len() + piece.len() <= 100;
                expected.push_str(if fits { piece } else { "" });
                assert_eq!(array.try_push(piece), fits);
            }
            assert_eq!(array.as_str().as_bytes(), expected.as_bytes());
            let short = array.shrunk::<56>().map(|short| short.as_str().to_owned());
            assert_eq!(short, (expected.len() <= 56).then_some(expected));
        }
    }

    #[test]
    fn only_whole_characters_get_in() {
        let text = "aя€😀z";
        for (start, end) in (0..14).flat_map(|start| (0..14).map(move |end| (start, end))) {
            let (mut array, expected) = (ArrayText::<16>::new(), text.get(start..end).filter(|_| end < text.len()));
            assert_eq!(array.try_push_part(text, start..end).then(|| array.as_str()), expected);
        }
        let mut array = ArrayText::<6>::new();
        assert!(!array.try_push_ascii(0, 5) && array.try_push_ascii(u32::from_le_bytes(*b"a\xe2cd"), 3));
        assert!(!array.try_push_ascii(0, 1));
        assert_eq!(array.as_str(), "abc");
    }
}
