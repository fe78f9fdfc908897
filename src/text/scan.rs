//! Searches and comparisons for short text, which read several bytes at once and call no function.

/// Whether any byte passes `test`. The compiler tests each group of bytes with vector instructions.
#[inline(always)]
pub(crate) fn has_byte(text: &str, test: impl Fn(u8) -> bool + Copy) -> bool {
    #[inline(always)]
    fn any<const N: usize>(groups: [Option<&[u8; N]>; 2], test: impl Fn(u8) -> bool) -> bool {
        let [Some(first), Some(last)] = groups else { return false };
        first.iter().zip(last).fold(false, |found, (a, b)| found | test(*a) | test(*b))
    }
    let bytes = text.as_bytes();
    match bytes.len() {
        _ if cfg!(target_family = "wasm") => bytes.iter().any(|byte| test(*byte)),
        length @ ..8 if length >= 4 => any::<4>([bytes.first_chunk(), bytes.last_chunk()], test),
        ..8 => bytes.iter().any(|byte| test(*byte)),
        8..16 => any::<8>([bytes.first_chunk(), bytes.last_chunk()], test),
        _ => {
            let mut rest = bytes;
            while let Some((groups, after @ [_, ..])) = rest.split_first_chunk::<32>() {
                if any::<16>([groups.first_chunk(), groups.last_chunk()], test) {
                    return true;
                }
                rest = after;
            }
            any::<16>([rest.first_chunk().or(bytes.last_chunk()), bytes.last_chunk()], test)
        }
    }
}

/// Whether the text has a character that must be escaped in HTML.
#[inline]
pub(crate) fn has_markup(text: &str) -> bool {
    // `<` and `>` differ in one bit, and so do `&` and `'`.
    has_byte(text, |byte| (byte | 2 == b'>') | (byte | 1 == b'\'') | (byte == b'"'))
}

/// Compares as `==` does, without calling `memcmp`.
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
        8..16 => ends::<8>(a, b),
        _ => {
            let (mut a, mut b) = (a, b);
            while a.len() > 32 && a.first_chunk::<16>() == b.first_chunk() {
                (a, b) = (a.split_at(16).1, b.get(16..).unwrap_or_default());
            }
            ends::<16>(a, b)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_at_any_place_is_seen() {
        for (length, c) in (1..70).flat_map(|length| (' '..='~').map(move |c| (length, c))) {
            for place in 0..length {
                let text: String = (0..length).map(|at| if at == place { c } else { 'a' }).collect();
                assert_eq!(has_markup(&text), "<>&'\"".contains(c), "{text}");
            }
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
