//! The data that `embed!` puts in a binary, read in place. `phrasal_catalog::compiled` describes it.

use std::sync::{Arc, OnceLock};

use phrasal_catalog::compiled::{IS_PLAIN, OBSOLETE, OFFSET, PRESENT, hash, word};

use super::table::{Counts, Entry, Found, Index, PLAIN, Table};
use crate::diagnostic::Problem;
use crate::message::Reader;
use crate::text::{Text, is_same};

/// A text, and one 32-bit word for each piece of it. The word says where the piece starts.
type Pieces = (&'static str, &'static [u8]);

/// Returns a piece's word (its start and flags) and the offset of its end.
#[inline]
fn piece((_, starts): Pieces, position: usize) -> Option<(u32, u32)> {
    let both = u64::from_le_bytes(*starts.get(position * 4..position * 4 + 8)?.first_chunk()?);
    Some((both as u32, (both >> 32) as u32 & OFFSET))
}

/// The keys that all languages share.
pub struct EmbeddedKeys {
    keys: Pieces,
    slots: &'static [u8],
}

impl EmbeddedKeys {
    /// Called by `embed!`.
    pub const fn new(keys: Pieces, slots: &'static [u8]) -> Self {
        Self { keys, slots }
    }

    #[inline]
    fn at(&self, position: usize) -> Option<&'static str> {
        let (start, end) = piece(self.keys, position)?;
        self.keys.0.get(start as usize..end as usize)
    }

    #[inline(always)]
    fn position(&self, key: &str) -> Option<usize> {
        let (mask, mut at) = ((self.slots.len() / 4).checked_sub(1)?, hash(key));
        loop {
            let position = (word(self.slots, at & mask)? as usize).checked_sub(1)?;
            let (start, end) = piece(self.keys, position)?;
            if is_same(self.keys.0.as_bytes().get(start as usize..end as usize)?, key.as_bytes()) {
                return Some(position);
            }
            at = at.wrapping_add(1);
        }
    }
}

/// A key's position, a flag, and the key's file and line. The flag is true for a duplicate key, and false for a value
/// that is not a message.
type EmbeddedFault = (usize, bool, &'static str, usize);

/// One language's translations.
pub struct Embedded {
    pub(super) locale: &'static str,
    keys: &'static EmbeddedKeys,
    translations: Pieces,
    reader: Reader,
    pub(super) faults: &'static [EmbeddedFault],
    pub(super) counts: Counts,
    table: OnceLock<Arc<Table>>,
}

impl Embedded {
    /// Called by `embed!`, which has counted the entries.
    pub const fn new(
        locale: &'static str,
        keys: &'static EmbeddedKeys,
        translations: Pieces,
        reader: Reader,
        faults: &'static [EmbeddedFault],
        (translated, total): (usize, usize),
    ) -> Self {
        Self {
            locale,
            keys,
            translations,
            reader,
            faults,
            counts: Counts { translated, total },
            table: OnceLock::new(),
        }
    }

    /// The table, which stores the compiled messages. It is allocated on first use and never freed.
    pub(super) fn table(&'static self) -> &'static Arc<Table> {
        self.table.get_or_init(|| {
            let fault = |&(key, is_repeat, file, line): &EmbeddedFault| {
                let file = file.to_owned();
                let problem =
                    if is_repeat { Problem::DuplicateKey { file, line } } else { Problem::NotAMessage { file, line } };
                (Text::from_static(self.keys.at(key).unwrap_or_default()), problem)
            };
            Arc::new(Table::new(
                Index::Embedded(self),
                self.reader,
                self.translations.1.len() / 4,
                self.faults.iter().map(fault).collect(),
            ))
        })
    }

    #[inline(always)]
    pub(super) fn text(&self) -> &'static str {
        self.translations.0
    }

    #[inline(always)]
    pub(super) fn find(&self, key: &str) -> Option<Found> {
        self.at(self.keys.position(key)?)
    }

    #[inline]
    fn at(&self, position: usize) -> Option<Found> {
        let (word, end) = piece(self.translations, position).filter(|(word, _)| word & PRESENT != 0)?;
        Some(Found {
            entry: Entry {
                start: word & OFFSET,
                end,
                program: if word & IS_PLAIN == 0 { position as u32 } else { PLAIN },
            },
            is_current: word & OBSOLETE == 0,
        })
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (&str, Found)> {
        (0..self.translations.1.len() / 4).filter_map(|position| Some((self.keys.at(position)?, self.at(position)?)))
    }
}
