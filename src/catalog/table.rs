//! A catalog's entries: all text in one string, a hash index, and messages compiled on first use.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry as Slot;
use phrasal_catalog::{Item, MAX_CATALOG_BYTES, split_key};

use super::sites::{SiteId, SiteMap, StaticTexts};
use crate::format::Compiled;
use crate::text::{Handle, INLINE_BYTES};
use crate::{Error, Problem, Text};

/// An entry's `program` when its translation shows as written.
const PLAIN: u32 = u32::MAX;
/// A site's answer when the catalog does not translate it.
const ABSENT: u32 = u32::MAX;
/// How many faults of one catalog are kept for reports.
const MAX_FAULTS: usize = 1000;
/// Threads share this many reference counts for a catalog's text.
const HANDLES: usize = 16;

pub(crate) struct Table {
    storage: Storage,
    entries: HashTable<Entry>,
    /// Where the obsolete entries start, in order.
    obsolete: Box<[u32]>,
    hasher: RandomState,
    programs: Box<[OnceLock<Compiled>]>,
    /// The bucket of each site's entry.
    sites: SiteMap<u32>,
    pub(super) counts: Counts,
    /// What was wrong with which key.
    pub(super) faults: Vec<(Text, Problem)>,
}

enum Storage {
    Static(&'static str, &'static StaticTexts),
    /// A `Text` keeps its catalog's text alive. One count for all threads would make them take turns.
    Shared(Arc<String>, Box<[OnceLock<Arc<Handle>>; HANDLES]>),
}

/// A key at `start..middle` and its translation at `middle..end`.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    start: u32,
    middle: u32,
    end: u32,
    program: u32,
}

/// Entries that are not obsolete.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub(crate) translated: usize,
    pub(crate) total: usize,
}

impl Entry {
    #[inline(always)]
    fn key<'a>(&self, text: &'a str) -> &'a [u8] {
        text.as_bytes().get(self.start as usize..self.middle as usize).unwrap_or_default()
    }

    #[inline(always)]
    fn translation(&self) -> Range<usize> {
        self.middle as usize..self.end as usize
    }

    fn key_text<'a>(&self, text: &'a str) -> &'a str {
        text.get(self.start as usize..self.middle as usize).unwrap_or_default()
    }

    fn is_translated(&self) -> bool {
        self.middle < self.end
    }
}

impl Table {
    #[inline(always)]
    fn all_text(&self) -> &str {
        match &self.storage {
            Storage::Static(text, _) => text,
            Storage::Shared(text, _) => text,
        }
    }

    #[inline(always)]
    fn bucket(&self, key: &str) -> Option<usize> {
        let (text, key) = (self.all_text(), key.as_bytes());
        self.entries
            .find_bucket_index(self.hasher.hash_one(key), |entry| entry.key(text) == key && entry.is_translated())
    }

    /// The entry that translates `key`.
    #[inline]
    pub(crate) fn get(&self, key: &str) -> Option<&Entry> {
        self.entries.get_bucket(self.bucket(key)?)
    }

    /// As `get`, remembering the answer for the site.
    #[inline(always)]
    pub(crate) fn at_site(&self, site: &SiteId, key: &str) -> Option<&Entry> {
        let answer = match self.sites.get(site) {
            Some(known) => known,
            None => self.answer_site(site, key),
        };
        self.entries.get_bucket(answer as usize)
    }

    #[cold]
    fn answer_site(&self, site: &SiteId, key: &str) -> u32 {
        let answer = self.bucket(key).map_or(ABSENT, |bucket| bucket as u32);
        self.sites.set(site, answer);
        if let Storage::Static(text, texts) = self.storage
            && let Some(entry) = self.entries.get_bucket(answer as usize)
            && matches!(self.compiled(entry), Compiled::Plain)
        {
            texts.set(site, text.get(entry.translation()).unwrap_or_default());
        }
        answer
    }

    /// The plain translations of the sites that have been here, if the catalog is embedded.
    pub(crate) fn static_texts(&self) -> Option<&'static StaticTexts> {
        match self.storage {
            Storage::Static(_, texts) => Some(texts),
            Storage::Shared(..) => None,
        }
    }

    #[inline(always)]
    pub(crate) fn translation(&self, entry: &Entry) -> &str {
        self.all_text().get(entry.translation()).unwrap_or_default()
    }

    /// The translation as written, without allocating.
    #[inline]
    pub(crate) fn text(&self, entry: &Entry) -> Text {
        let range = entry.translation();
        match &self.storage {
            Storage::Static(text, _) => Text::from_static(text.get(range).unwrap_or_default()),
            Storage::Shared(text, handles) => {
                match (range.len() > INLINE_BYTES).then(|| handles.get(thread_number() % HANDLES)).flatten() {
                    Some(handle) => {
                        Text::shared(Arc::clone(handle.get_or_init(|| Arc::new(Handle(Arc::clone(text))))), range)
                    }
                    None => Text::copied(self.translation(entry)),
                }
            }
        }
    }

    #[inline(always)]
    pub(crate) fn compiled(&self, entry: &Entry) -> &Compiled {
        let compile = || Compiled::translation(self.translation(entry), split_key(entry.key_text(self.all_text())).1);
        self.programs.get(entry.program as usize).map_or(&Compiled::Plain, |program| program.get_or_init(compile))
    }

    #[cfg(any(feature = "http", feature = "web"))]
    pub(crate) fn keys(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|entry| entry.key_text(self.all_text()))
    }

    /// The counts of catalogs that lie over one another.
    pub(super) fn merged_counts<'a>(tables: impl Iterator<Item = &'a Self>) -> Counts {
        let mut translated: foldhash::HashMap<&[u8], bool> = foldhash::HashMap::default();
        for table in tables {
            for entry in table.entries.iter().filter(|entry| table.obsolete.binary_search(&entry.start).is_err()) {
                *translated.entry(entry.key(table.all_text())).or_default() |= entry.is_translated();
            }
        }
        Counts { translated: translated.values().filter(|translated| **translated).count(), total: translated.len() }
    }
}

fn thread_number() -> usize {
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    thread_local!(static NUMBER: usize = THREADS.fetch_add(1, Ordering::Relaxed));
    NUMBER.try_with(|number| *number).unwrap_or(0)
}

/// An entry and where it was read.
struct Draft {
    entry: Entry,
    file: u32,
    line: u32,
}

#[derive(Default)]
pub(super) struct TableBuilder {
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
        read: impl FnOnce(&str, &mut dyn FnMut(Item<'_>)) -> Result<(), phrasal_catalog::Error>,
    ) -> Result<(), Error> {
        let fail = |error: phrasal_catalog::Error| Error::reading(error.in_file(name));
        // The limit holds for a language's files together, which also keeps offsets within 32 bits.
        if self.text.len() + text.len() > MAX_CATALOG_BYTES {
            return Err(fail(phrasal_catalog::Error::too_large()));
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
