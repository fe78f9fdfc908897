//! The form in which `embed!` puts catalogs in a binary. It is read in place, and is never written to a file.
//!
//! All keys are stored once, in one string, and have positions from 0. A language is one string of its translations, in
//! the order of the keys. Each string has an array of little-endian 32-bit words that say where each piece starts, with
//! one more word for the end. A hash table maps a key to its position. For example, with the keys "No" and "Yes", and a
//! French catalog that lacks "No":
//!
//! ```text
//! keys    "NoYes"   starts [0, 2, 5]             slots [0, 2, 0, 1]
//! French  "Oui"     starts [0, 0 | PRESENT | IS_PLAIN, 3]
//! ```

use std::collections::HashMap;

use phrasal_syntax::MAX_MESSAGE_BYTES;

use crate::{Item, Rank, is_done};

/// A flag in a translation's word: the catalog has an entry for the key, translated or not.
pub const PRESENT: u32 = 1 << 31;
/// A flag in a translation's word: the entry is obsolete.
pub const OBSOLETE: u32 = 1 << 30;
/// A flag in a translation's word: the translation is plain text, so a lookup need not scan it.
pub const IS_PLAIN: u32 = 1 << 29;
/// The bits of a word that are an offset.
pub const OFFSET: u32 = IS_PLAIN - 1;

/// A key's hash. It is the same on every target, since the table is built on the host and read on the target.
#[inline(always)]
pub fn hash(key: &str) -> usize {
    let mix = |sum: u64, [a, b]: [u64; 2]| {
        let product = u128::from(a ^ sum ^ 0x9e37_79b9_7f4a_7c15) * u128::from(b ^ 0xc2b2_ae3d_27d4_eb4f);
        product as u64 ^ (product >> 64) as u64
    };
    let (mut sum, bytes) = (key.len() as u64, key.as_bytes());
    let halves = |chunk: &[u8; 16]| {
        let both = u128::from_le_bytes(*chunk);
        [both as u64, (both >> 64) as u64]
    };
    // The last words may overlap each other and those before them.
    let words = if let Some(last) = bytes.last_chunk() {
        let mut rest = bytes;
        while let Some((chunk, after @ [_, ..])) = rest.split_first_chunk() {
            (sum, rest) = (mix(sum, halves(chunk)), after);
        }
        halves(last)
    } else if let (Some(a), Some(b)) = (bytes.first_chunk(), bytes.last_chunk()) {
        [u64::from_le_bytes(*a), u64::from_le_bytes(*b)]
    } else if let (Some(a), Some(b)) = (bytes.first_chunk(), bytes.last_chunk()) {
        [u32::from_le_bytes(*a).into(), u32::from_le_bytes(*b).into()]
    } else {
        [bytes.iter().fold(0, |word, byte| word << 8 | u64::from(*byte)), 0]
    };
    let sum = mix(sum, words);
    (sum ^ sum >> 32) as u32 as usize
}

/// The word at a position of an array.
#[inline]
pub fn word(words: &[u8], at: usize) -> Option<u32> {
    words.get(at.checked_mul(4)?..at.checked_mul(4)?.checked_add(4)?)?.first_chunk().copied().map(u32::from_le_bytes)
}

/// A string of pieces, and the words that say where they start.
#[derive(Default)]
pub struct Pieces {
    /// The pieces, joined.
    pub text: String,
    /// The words.
    pub starts: Vec<u8>,
}

impl Pieces {
    /// Appends a piece. `None` if its offset does not fit in a word.
    fn push(&mut self, piece: &str, flags: u32) -> Option<()> {
        let start = self.text.len();
        self.text.push_str(piece);
        self.starts.extend_from_slice(&(start as u32 | flags).to_le_bytes());
        (start <= OFFSET as usize).then_some(())
    }
}

/// The keys of all languages.
#[derive(Default)]
pub struct Keys {
    all: Vec<String>,
    positions: HashMap<String, usize>,
    /// The position after the previous key, which is tried first. Catalogs mostly have their keys in the same order,
    /// and hashing every key is too slow in a macro.
    expected: usize,
}

impl Keys {
    fn position(&mut self, key: &str) -> usize {
        let position = match self.all.get(self.expected) {
            Some(expected) if expected == key => self.expected,
            _ => *self.positions.entry(key.to_owned()).or_insert(self.all.len()),
        };
        if position == self.all.len() {
            self.all.push(key.to_owned());
        }
        self.expected = position + 1;
        position
    }

    /// Returns the keys and their hash table, whose slots hold 0 or a position plus one. `None` if the keys are too
    /// long.
    pub fn finish(&self) -> Option<(Pieces, Vec<u8>)> {
        let (mut pieces, mut slots) = (Pieces::default(), vec![0_u32; (self.all.len() * 2).next_power_of_two()]);
        let mask = slots.len() - 1;
        for (number, key) in (1..).zip(&self.all) {
            pieces.push(key, 0)?;
            let mut at = hash(key) & mask;
            while *slots.get(at)? != 0 {
                at = (at + 1) & mask;
            }
            *slots.get_mut(at)? = number;
        }
        pieces.push("", 0)?;
        Some((pieces, slots.iter().flat_map(|slot| slot.to_le_bytes()).collect()))
    }
}

/// A faulty entry, which the program reports at run time.
pub struct Fault {
    /// The position of its key.
    pub key: usize,
    /// True if the key is repeated, and false if the entry is not a message.
    pub is_repeat: bool,
    /// The name of its file.
    pub file: String,
    /// Its line.
    pub line: usize,
}

#[derive(Clone, Copy)]
struct Served {
    start: usize,
    end: usize,
    rank: Rank,
    /// Whether any entry for the key is not obsolete.
    has_current: bool,
}

/// One language, as its entries are added.
#[derive(Default)]
pub struct Language {
    text: String,
    /// The entry to use for each key, indexed by the key's position.
    served: Vec<Option<Served>>,
    /// The language's faults. No more are added once there are `MAX_FAULTS`.
    pub faults: Vec<Fault>,
}

impl Language {
    /// Adds an entry of a file.
    pub fn add(&mut self, keys: &mut Keys, file: &str, item: &Item<'_>) {
        let (key, rank, start) = (keys.position(item.key), item.rank(), self.text.len());
        if self.served.len() <= key {
            self.served.resize(keys.all.len(), None);
        }
        let Some(slot) = self.served.get_mut(key) else { return };
        self.text.push_str(item.translation);
        let new = Served { start, end: self.text.len(), rank, has_current: rank.current };
        let mut is_repeat = false;
        *slot = Some(match *slot {
            None => new,
            Some(old) => {
                is_repeat = old.has_current;
                Served {
                    has_current: old.has_current || rank.current,
                    ..if rank.replaces(old.rank) { new } else { old }
                }
            }
        });
        if rank.current && (is_repeat || item.unsupported.is_some()) && self.faults.len() < crate::MAX_FAULTS {
            let kinds = [item.unsupported.map(|_| false), is_repeat.then_some(true)].into_iter().flatten();
            self.faults.extend(kinds.map(|is_repeat| Fault { key, is_repeat, file: file.to_owned(), line: item.line }));
        }
    }

    /// Replaces each translation with the result of `rewrite(key, translation)`. If any call returns `None`, nothing
    /// changes and the result is false.
    pub fn rewrite(&mut self, keys: &Keys, mut rewrite: impl FnMut(&str, &str) -> Option<String>) -> bool {
        let (mut text, mut served) = (String::new(), self.served.clone());
        for (key, entry) in keys.all.iter().zip(&mut served) {
            let Some(Served { start, end, .. }) = entry else { continue };
            let Some(new) = self.text.get(*start..*end).and_then(|old| rewrite(key, old)) else { return false };
            (*start, *end) = (text.len(), text.len() + new.len());
            text.push_str(&new);
        }
        (self.text, self.served) = (text, served);
        true
    }

    /// Returns the translations, the number of entries that are done, and the number that are not obsolete. `None` if
    /// the text is too long.
    pub fn finish(&self, keys: &Keys) -> Option<(Pieces, usize, usize)> {
        let (mut pieces, mut done, mut total) = (Pieces::default(), 0, 0);
        for (key, served) in keys.all.iter().zip(&self.served) {
            let Some(Served { start, end, rank, .. }) = *served else {
                pieces.push("", 0)?;
                continue;
            };
            let text = self.text.get(start..end)?;
            // The same test as `phrasal_syntax::is_plain`, with searches that are fast in an unoptimised macro too.
            let is_plain =
                text.len() <= MAX_MESSAGE_BYTES && !(text.contains('{') || text.contains('<') || text.contains('\''));
            pieces
                .push(text, PRESENT | if rank.current { 0 } else { OBSOLETE } | if is_plain { IS_PLAIN } else { 0 })?;
            total += usize::from(rank.current);
            done += usize::from(rank.current && is_done(key, rank.translated));
        }
        pieces.push("", 0)?;
        Some((pieces, done, total))
    }
}
