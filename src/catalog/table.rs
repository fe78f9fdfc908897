//! A catalog's entries, embedded or read, with its messages compiled on first use.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use phrasal_catalog::is_done;

use super::Embedded;
use super::read::ReadIndex;
use crate::diagnostic::Problem;
use crate::message::{Compiled, Program, Reader};
use crate::text::{INLINE_BYTES, Inline, Text};

/// The value of an entry's `program` when its translation is known to be plain text.
pub(super) const PLAIN: u32 = u32::MAX;
/// Compiled messages are kept in pages of this many, so that unused ones cost little.
const PAGE: usize = 16;

type Page = Box<[OnceLock<Compiled>; PAGE]>;

pub(crate) struct Table {
    index: Index,
    reader: Reader,
    programs: Box<[OnceLock<Page>]>,
    /// The problems that were found in the catalog, each with its key.
    pub(super) faults: Vec<(Text, Problem)>,
}

pub(super) enum Index {
    Embedded(&'static Embedded),
    Read(ReadIndex),
}

/// Text that is shown as written. The variants say where it is stored.
#[derive(Clone, Copy)]
pub(crate) enum Plain<'a> {
    Static(&'static str),
    Read(&'a ReadIndex, [u32; 2]),
    /// A whole array is copied faster than a part of a string.
    Short(&'a Inline),
    Borrowed(&'a str),
}

impl<'a> Plain<'a> {
    #[inline(always)]
    pub(crate) fn as_str(self) -> &'a str {
        match self {
            Self::Static(text) => text,
            Self::Borrowed(text) => text,
            Self::Read(read, [start, end]) => read.text.get(start as usize..end as usize).unwrap_or_default(),
            Self::Short(text) => text.as_str(),
        }
    }

    /// Allocates only for long `Borrowed` text.
    #[inline(always)]
    pub(crate) fn to_text(self) -> Text {
        match self {
            Self::Static(text) => Text::from_static(text),
            Self::Short(text) => Text::from_inline(*text),
            Self::Read(read, [start, end]) if (end - start) as usize > INLINE_BYTES => {
                read.shared(start as usize..end as usize)
            }
            _ => Text::copied(self.as_str()),
        }
    }
}

/// Where a translation is in its catalog's text, and the number of its compiled form.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) program: u32,
}

/// A key's entry, translated or not.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub(super) entry: Entry,
    pub(super) is_current: bool,
}

/// How many entries are not obsolete, and how many of those need no more work.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub(crate) translated: usize,
    pub(crate) total: usize,
}

impl Entry {
    #[inline(always)]
    fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline(always)]
    pub(super) fn is_translated(&self) -> bool {
        self.start < self.end
    }
}

impl Table {
    pub(super) fn new(index: Index, reader: Reader, programs: usize, faults: Vec<(Text, Problem)>) -> Self {
        Self { index, reader, programs: (0..programs.div_ceil(PAGE)).map(|_| OnceLock::new()).collect(), faults }
    }

    /// The entry that translates `key`.
    #[inline(always)]
    pub(crate) fn get(&self, key: &str) -> Option<Entry> {
        let entry = match &self.index {
            Index::Embedded(embedded) => embedded.find(key)?.entry,
            Index::Read(read) => read.get(key)?.entry,
        };
        entry.is_translated().then_some(entry)
    }

    /// The translation as it is written.
    #[inline(always)]
    pub(crate) fn plain(&self, entry: Entry) -> Plain<'_> {
        match &self.index {
            Index::Embedded(embedded) => Plain::Static(embedded.text().get(entry.range()).unwrap_or_default()),
            Index::Read(read) => Plain::Read(read, [entry.start, entry.end]),
        }
    }

    /// The translation, if it is embedded and known to be plain text.
    #[inline(always)]
    pub(crate) fn static_text(&self, entry: Entry) -> Option<&'static str> {
        match &self.index {
            Index::Embedded(embedded) if entry.program == PLAIN => embedded.text().get(entry.range()),
            _ => None,
        }
    }

    /// The steps of the translation of `key`; `None` if the translation is plain text.
    #[inline(always)]
    pub(crate) fn program(&self, entry: Entry, key: &str) -> Option<&Arc<Program>> {
        let number = entry.program as usize;
        let page = self.programs.get(number / PAGE)?.get_or_init(|| Box::new([const { OnceLock::new() }; PAGE]));
        page.get(number % PAGE)?.get_or_init(|| self.reader.compile(self.plain(entry).as_str(), key)).as_ref()
    }

    pub(crate) fn all_text(&self) -> &str {
        match &self.index {
            Index::Embedded(embedded) => embedded.text(),
            Index::Read(read) => &read.text,
        }
    }

    /// Every key, translated or not.
    #[cfg(any(feature = "http", feature = "web"))]
    pub(crate) fn keys(&self) -> impl Iterator<Item = &str> {
        self.entries().map(|(key, _)| key)
    }

    fn entries(&self) -> Box<dyn Iterator<Item = (&str, Found)> + '_> {
        match &self.index {
            Index::Embedded(embedded) => Box::new(embedded.entries()),
            Index::Read(read) => {
                Box::new(read.entries.iter().map(|stored| (stored.key_text(&read.text), read.found(stored))))
            }
        }
    }

    pub(crate) fn find(&self, key: &str) -> Option<Found> {
        match &self.index {
            Index::Embedded(embedded) => embedded.find(key),
            Index::Read(read) => read.get(key).map(|stored| read.found(stored)),
        }
    }

    /// The combined counts of one language's catalogs. A key that is in several catalogs is counted once.
    pub(super) fn counts(tables: &[&Self]) -> Counts {
        let mut counts = Counts::default();
        for (index, table) in tables.iter().enumerate() {
            let (before, after) = tables.split_at(index);
            for (key, Found { entry, .. }) in table.entries().filter(|(_, found)| found.is_current) {
                let entry_in = |table: &&Self| table.find(key).filter(|found| found.is_current);
                if before.iter().all(|table| entry_in(table).is_none()) {
                    let translated = entry.is_translated()
                        || after.iter().skip(1).filter_map(entry_in).any(|found| found.entry.is_translated());
                    counts.total += 1;
                    counts.translated += usize::from(is_done(key, translated));
                }
            }
        }
        counts
    }
}
