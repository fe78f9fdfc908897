//! Gathers a language's entries, from one file or several, and indexes them.

use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry as Slot;
use phrasal_catalog::{Item, MAX_CATALOG_BYTES};

use super::sites::{SiteMap, StaticTexts};
use super::table::{Counts, Entry, PLAIN, Storage, Table};
use crate::diagnostic::{Error, Problem};
use crate::text::Text;

/// How many faults of one catalog are kept for reports.
const MAX_FAULTS: usize = 1000;

/// An entry and where it was read.
struct Draft {
    entry: Entry,
    file: u32,
    line: u32,
}

#[derive(Default)]
pub(crate) struct TableBuilder {
    text: String,
    current: Vec<Draft>,
    obsolete: Vec<Entry>,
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
        let file = self.files.len() as u32;
        self.files.push(name.to_owned());
        read(text, &mut |item| self.add_item(item, name, file)).map_err(fail)
    }

    fn add_item(&mut self, item: Item<'_>, name: &str, file: u32) {
        if item.unsupported.is_some() && !item.obsolete && self.faults.len() < MAX_FAULTS {
            self.faults.push((Text::copied(item.key), Problem::NotAMessage { file: name.to_owned(), line: item.line }));
        }
        let start = self.text.len() as u32;
        self.text.push_str(item.key);
        let middle = self.text.len() as u32;
        self.text.push_str(item.translation);
        let program = if phrasal_syntax::is_plain(item.translation) { PLAIN } else { self.programs };
        self.programs += u32::from(program != PLAIN);
        let draft = Draft {
            entry: Entry { start, middle, end: self.text.len() as u32, program },
            file,
            line: item.line as u32,
        };
        if item.obsolete { self.obsolete.push(draft.entry) } else { self.current.push(draft) }
    }

    pub(super) fn note_failure(&mut self, error: Error) {
        self.faults.push((Text::default(), Problem::Load(error)));
    }

    pub(super) fn finish(self) -> Table {
        self.finish_with(|text| Storage::Shared(Arc::new(text), Box::default()))
    }

    /// For a table that a `static` will hold, whose text is never freed anyway.
    pub(super) fn finish_for_good(self) -> Table {
        self.finish_with(|text| Storage::Static(text.leak(), Box::leak(Box::new(StaticTexts::new()))))
    }

    /// Indexes the entries, obsolete ones last. Of repeated keys the last translated one stays.
    fn finish_with(mut self, store: fn(String) -> Storage) -> Table {
        let (hasher, text) = (RandomState::default(), &self.text);
        let mut entries = HashTable::<Entry>::with_capacity(self.current.len() + self.obsolete.len());
        let hash = |entry: &Entry| hasher.hash_one(entry.key(text));
        let mut counts = Counts::default();
        for &Draft { entry, file, line } in &self.current {
            match entries.entry(hash(&entry), |other| other.key(text) == entry.key(text), hash) {
                Slot::Vacant(slot) => {
                    slot.insert(entry);
                    counts.total += 1;
                    counts.translated += usize::from(entry.is_translated());
                }
                Slot::Occupied(mut slot) => {
                    if entry.is_translated() {
                        counts.translated += usize::from(!std::mem::replace(slot.get_mut(), entry).is_translated());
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
        for entry in &self.obsolete {
            entries.entry(hash(entry), |other| other.key(text) == entry.key(text), hash).or_insert(*entry);
        }
        self.text.shrink_to_fit();
        Table {
            storage: store(self.text),
            entries,
            obsolete: self.obsolete.iter().map(|entry| entry.start).collect(),
            hasher,
            programs: (0..self.programs).map(|_| OnceLock::new()).collect(),
            sites: SiteMap::new(),
            counts,
            faults: self.faults,
        }
    }
}
