//! A catalog's entries: all text in one string, a hash index, and messages compiled on first use.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use phrasal_catalog::{is_done, split_key};

use super::sites::{SiteId, SiteMap, StaticTexts};
use crate::diagnostic::Problem;
use crate::message::Compiled;
use crate::text::{Handle, INLINE_BYTES, Text};

/// An entry's `program` when its translation shows as written.
pub(super) const PLAIN: u32 = u32::MAX;
/// A site's answer when the catalog does not translate it.
const ABSENT: u32 = u32::MAX;
/// Threads share this many reference counts for a catalog's text.
const HANDLES: usize = 16;

pub(crate) struct Table {
    pub(super) storage: Storage,
    pub(super) entries: HashTable<Entry>,
    /// Where the obsolete entries start, in order.
    pub(super) obsolete: Box<[u32]>,
    pub(super) hasher: RandomState,
    pub(super) programs: Box<[OnceLock<Compiled>]>,
    /// The bucket of each site's entry.
    pub(super) sites: SiteMap<u32>,
    /// What was wrong with which key.
    pub(super) faults: Vec<(Text, Problem)>,
}

pub(super) enum Storage {
    Static(&'static str, &'static StaticTexts),
    /// A `Text` keeps its catalog's text alive. One count for all threads would make them take turns.
    Shared(Arc<String>, Box<[OnceLock<Arc<Handle>>; HANDLES]>),
}

/// A key at `start..middle` and its translation at `middle..end`.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(super) start: u32,
    pub(super) middle: u32,
    pub(super) end: u32,
    pub(super) program: u32,
}

/// How many entries are not obsolete, and how many of those need no more work.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub(crate) translated: usize,
    pub(crate) total: usize,
}

impl Entry {
    #[inline(always)]
    pub(super) fn key<'a>(&self, text: &'a str) -> &'a [u8] {
        text.as_bytes().get(self.start as usize..self.middle as usize).unwrap_or_default()
    }

    #[inline(always)]
    fn translation(&self) -> Range<usize> {
        self.middle as usize..self.end as usize
    }

    pub(super) fn key_text<'a>(&self, text: &'a str) -> &'a str {
        text.get(self.start as usize..self.middle as usize).unwrap_or_default()
    }

    pub(super) fn is_translated(&self) -> bool {
        self.middle < self.end
    }
}

impl Table {
    #[inline(always)]
    pub(crate) fn all_text(&self) -> &str {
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
    pub(crate) fn at_site(&self, site: &SiteId, key: &'static str) -> Option<&Entry> {
        let answer = match self.sites.get(site) {
            Some(known) => known,
            None => self.answer_site(site, key),
        };
        self.entries.get_bucket(answer as usize)
    }

    #[cold]
    fn answer_site(&self, site: &SiteId, key: &'static str) -> u32 {
        let answer = self.bucket(key).map_or(ABSENT, |bucket| bucket as u32);
        self.sites.set(site, answer);
        #[cfg(any(feature = "http", feature = "web"))]
        super::ASKED_KEYS.set(site, key);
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

    /// Every key, translated or not.
    #[cfg(any(feature = "http", feature = "web"))]
    pub(crate) fn keys(&self) -> impl ExactSizeIterator<Item = &str> {
        self.entries.iter().map(|entry| entry.key_text(self.all_text()))
    }

    /// The key's entry, translated or not.
    pub(crate) fn find(&self, key: &str) -> Option<&Entry> {
        let (text, key) = (self.all_text(), key.as_bytes());
        self.entries.find(self.hasher.hash_one(key), |entry| entry.key(text) == key)
    }

    fn is_current(&self, entry: &Entry) -> bool {
        self.obsolete.binary_search(&entry.start).is_err()
    }

    /// The counts of catalogs that lie over one another. A key counts in the first that has it.
    pub(super) fn counts(tables: &[&Self]) -> Counts {
        let mut counts = Counts::default();
        for (index, table) in tables.iter().enumerate() {
            let (before, after) = tables.split_at(index);
            for entry in table.entries.iter().filter(|entry| table.is_current(entry)) {
                let key = entry.key_text(table.all_text());
                let entry_in = |table: &&Self| table.find(key).filter(|entry| table.is_current(entry)).copied();
                if before.iter().all(|table| entry_in(table).is_none()) {
                    let translated = entry.is_translated()
                        || after.iter().skip(1).filter_map(entry_in).any(|entry| entry.is_translated());
                    counts.total += 1;
                    counts.translated += usize::from(is_done(key, translated));
                }
            }
        }
        counts
    }
}

fn thread_number() -> usize {
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    thread_local!(static NUMBER: usize = THREADS.fetch_add(1, Ordering::Relaxed));
    NUMBER.try_with(|number| *number).unwrap_or(0)
}
