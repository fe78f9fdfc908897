//! A string in an array, which copies short pieces without calling `memcpy`.
//!
//! This is the library's only `unsafe`. `docs/architecture.md` has what it gains.

/// The first `length` bytes are always valid UTF-8, since they change only by whole strings.
#[derive(Clone, Copy)]
pub(crate) struct ArrayText<const N: usize> {
    length: u32,
    bytes: [u8; N],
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
        let start = self.length as usize;
        let Some(room) = self.bytes.get_mut(start..start + text.len()) else { return false };
        copy(room, text.as_bytes());
        self.length = (start + text.len()) as u32;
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
        // SAFETY: these bytes are whole `str`s, one after another. Only `try_push` adds any, and it sets `length` to
        // their end. `shrunk` keeps all of them.
        unsafe { std::str::from_utf8_unchecked(bytes) }
    }
}

/// Copies between slices of one length. A short one is covered by two words, which may overlap.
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
        ..16 => ends::<8>(to, from),
        ..32 => ends::<16>(to, from),
        ..64 => ends::<32>(to, from),
        _ => to.copy_from_slice(from),
    }
}

/// Compares as `==` does, and short text without calling `memcmp`.
#[inline(always)]
pub(crate) fn is_same(a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
    fn ends<const WORD: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<WORD>() == b.first_chunk() && a.last_chunk::<WORD>() == b.last_chunk()
    }
    match a.len() {
        _ if cfg!(target_family = "wasm") => a == b,
        length if length != b.len() => false,
        length @ ..8 if length >= 4 => ends::<4>(a, b),
        length @ ..8 if length >= 2 => ends::<2>(a, b),
        ..8 => a.first() == b.first(),
        ..16 => ends::<8>(a, b),
        ..32 => ends::<16>(a, b),
        _ => a == b,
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
    fn a_difference_at_any_place_is_seen() {
        for length in 0..70 {
            let text = vec![b'a'; length];
            assert!(is_same(&text, &text.clone()) && !is_same(&text, &vec![b'a'; length + 1]));
            for place in 0..length {
                let other: Vec<u8> = (0..length).map(|at| if at == place { b'b' } else { b'a' }).collect();
                assert!(!is_same(&text, &other), "{place} of {length}");
            }
        }
    }
}
