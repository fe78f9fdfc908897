//! A catalog that was read at run time: all its text in one string, and a hash index.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::table::{Entry, Found};
use crate::text::{Handle, Text, is_same};

/// The number of separate reference counts for a catalog's text. Threads are spread over them.
const HANDLES: usize = 16;

pub(crate) struct ReadIndex {
    pub(super) text: Arc<String>,
    /// A `Text` keeps its catalog's text alive. With a single reference count, threads would wait for each other.
    pub(super) handles: Box<[OnceLock<Arc<Handle>>; HANDLES]>,
    pub(super) entries: HashTable<Stored>,
    /// Where the obsolete entries start, in order.
    pub(super) obsolete: Box<[u32]>,
    pub(super) hasher: RandomState,
    /// A pointer to [`Self::find`]. WebAssembly calls it, so a program that reads no catalog does not link `find`.
    pub(super) find: for<'a> fn(&'a Self, &str) -> Option<&'a Stored>,
}

/// A key and its entry. The key is the text from `start` to the start of the translation.
#[derive(Clone, Copy)]
pub(super) struct Stored {
    pub(super) start: u32,
    pub(super) entry: Entry,
}

impl Stored {
    #[inline(always)]
    pub(super) fn key<'a>(&self, text: &'a str) -> &'a [u8] {
        text.as_bytes().get(self.start as usize..self.entry.start as usize).unwrap_or_default()
    }

    pub(super) fn key_text<'a>(&self, text: &'a str) -> &'a str {
        text.get(self.start as usize..self.entry.start as usize).unwrap_or_default()
    }
}

impl ReadIndex {
    #[inline]
    pub(super) fn get(&self, key: &str) -> Option<&Stored> {
        if cfg!(target_family = "wasm") { (self.find)(self, key) } else { self.find(key) }
    }

    #[inline(never)]
    pub(super) fn find(&self, key: &str) -> Option<&Stored> {
        self.entries
            .find(self.hasher.hash_one(key.as_bytes()), |stored| is_same(stored.key(&self.text), key.as_bytes()))
    }

    pub(super) fn found(&self, stored: &Stored) -> Found {
        Found { entry: stored.entry, is_current: self.obsolete.binary_search(&stored.start).is_err() }
    }

    /// Returns a part of the text that shares the catalog's memory instead of copying it.
    #[inline]
    pub(super) fn shared(&self, range: Range<usize>) -> Text {
        let new = || Arc::new(Handle(Arc::clone(&self.text)));
        let handle =
            self.handles.get(thread_number() % HANDLES).map_or_else(new, |handle| Arc::clone(handle.get_or_init(new)));
        Text::shared(handle, range)
    }
}

#[inline]
fn thread_number() -> usize {
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    thread_local!(static NUMBER: usize = THREADS.fetch_add(1, Ordering::Relaxed));
    NUMBER.try_with(|number| *number).unwrap_or(0)
}
