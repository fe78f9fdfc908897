//! Gathers a language's entries, from one file or several, and indexes them.

use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry as Slot;
use phrasal_catalog::{Item, MAX_CATALOG_BYTES, MAX_FAULTS, Rank};

use super::read::{ReadIndex, Stored};
use super::table::{Entry, Index, PLAIN, Table};
use crate::diagnostic::{Error, Problem};
use crate::message::Reader;
use crate::text::Text;

/// An entry and where it was read.
struct PlacedEntry {
    entry: Stored,
    file: u32,
    line: u32,
}

#[derive(Default)]
pub(crate) struct TableBuilder {
    text: String,
    current: Vec<PlacedEntry>,
    obsolete: Vec<Stored>,
    programs: u32,
    files: Vec<String>,
    faults: Vec<(Text, Problem)>,
}

impl TableBuilder {
    /// Adds a file. `read` is a parameter so that a program links only the readers that it uses.
    pub(super) fn add(
        &mut self,
        name: &str,
        text: &str,
        read: impl FnOnce(&str, &mut dyn FnMut(Item<'_>)) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let fail = |error: Error| error.in_file(name);
        // The limit holds for a language's files together, which also keeps offsets within 32 bits.
        if self.text.len() + text.len() > MAX_CATALOG_BYTES {
            return Err(fail(Error::too_large()));
        }
        self.text.reserve(text.len());
        self.current.reserve(text.len() / 64);
        self.begin(name);
        read(text, &mut |item| self.add_item(item)).map_err(fail)
    }

    /// Names the source of the entries that follow.
    pub(crate) fn begin(&mut self, name: &str) {
        self.files.push(name.to_owned());
    }

    /// Adds an entry that is not from a file. Reports use `position` as its line number.
    pub(crate) fn add_entry(&mut self, key: &str, translation: &str, position: usize) -> Result<(), Error> {
        if self.text.len() + key.len() + translation.len() > MAX_CATALOG_BYTES {
            return Err(Error::too_large().in_file(self.files.last().map_or("", String::as_str)));
        }
        self.add_item(Item { key, translation, obsolete: false, unsupported: None, line: position });
        Ok(())
    }

    fn add_item(&mut self, item: Item<'_>) {
        if item.unsupported.is_some() && !item.obsolete && self.faults.len() < MAX_FAULTS {
            let file = self.files.last().cloned().unwrap_or_default();
            self.faults.push((Text::copied(item.key), Problem::NotAMessage { file, line: item.line }));
        }
        let file = self.files.len() as u32 - 1;
        let start = self.text.len() as u32;
        self.text.push_str(item.key);
        let middle = self.text.len() as u32;
        self.text.push_str(item.translation);
        let program = if phrasal_syntax::is_plain(item.translation) { PLAIN } else { self.programs };
        self.programs += u32::from(program != PLAIN);
        let draft = PlacedEntry {
            entry: Stored { start, entry: Entry { start: middle, end: self.text.len() as u32, program } },
            file,
            line: item.line as u32,
        };
        if item.obsolete { self.obsolete.push(draft.entry) } else { self.current.push(draft) }
    }

    /// Indexes the entries. If a key has several entries, only the one with the best `Rank` is kept.
    pub(crate) fn finish(mut self) -> Table {
        let (hasher, text) = (RandomState::default(), &self.text);
        let mut entries = HashTable::<Stored>::with_capacity(self.current.len() + self.obsolete.len());
        let hash = |entry: &Stored| hasher.hash_one(entry.key(text));
        let rank = |entry: &Stored, current| Rank { translated: entry.entry.is_translated(), current };
        for &PlacedEntry { entry, file, line } in &self.current {
            match entries.entry(hash(&entry), |other| other.key(text) == entry.key(text), hash) {
                Slot::Vacant(slot) => {
                    slot.insert(entry);
                }
                Slot::Occupied(mut slot) => {
                    if rank(&entry, true).replaces(rank(slot.get(), true)) {
                        *slot.get_mut() = entry;
                    }
                    if self.faults.len() < MAX_FAULTS {
                        let file = self.files.get(file as usize).cloned().unwrap_or_default();
                        self.faults.push((
                            Text::copied(entry.key_text(text)),
                            Problem::DuplicateKey { file, line: line as usize },
                        ));
                    }
                }
            }
        }
        let obsolete: Box<[u32]> = self.obsolete.iter().map(|entry| entry.start).collect();
        for entry in &self.obsolete {
            let slot = entries.entry(hash(entry), |other| other.key(text) == entry.key(text), hash);
            let known = slot.or_insert(*entry).into_mut();
            let is_current = obsolete.binary_search(&known.start).is_err();
            if rank(entry, false).replaces(rank(known, is_current)) {
                *known = *entry;
            }
        }
        self.text.shrink_to_fit();
        let index = ReadIndex {
            text: Arc::new(self.text),
            handles: Box::default(),
            entries,
            obsolete,
            hasher,
            find: ReadIndex::find,
        };
        Table::new(Index::Read(index), Reader::SOURCE, self.programs as usize, self.faults)
    }
}
