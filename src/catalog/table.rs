//! A catalog's entries, embedded or read, with what call sites have found and messages compiled on first use.

use std::ops::Range;
use std::sync::OnceLock;

use phrasal_catalog::is_done;

use super::Embedded;
use super::read::ReadIndex;
use super::sites::{HAS_SHORT_CUTS, SiteId, SiteMap, StaticTexts};
use crate::diagnostic::Problem;
use crate::message::{Compiled, Plan, Reader, StyledPlan};
use crate::text::{Inline, Text};

/// An entry's `program` when its translation is known to show as written.
pub(super) const PLAIN: u32 = u32::MAX;
/// Compiled messages are kept in pages of this many, so that unused ones cost little.
const PAGE: usize = 16;

type Page = Box<[OnceLock<Compiled>; PAGE]>;

pub(crate) struct Table {
    index: Index,
    reader: Reader,
    programs: Box<[OnceLock<Page>]>,
    /// Each site's entry, which is untranslated if the catalog has none, and its short cut.
    sites: SiteMap<(Entry, Option<Box<ShortCut>>)>,
    /// What was wrong with which key.
    pub(super) faults: Vec<(Text, Problem)>,
}

/// A faster way to one site's text.
#[repr(u8)]
pub(crate) enum ShortCut {
    /// A plain translation from a catalog that was read. Copying all of its room takes a few moves.
    Inline(Inline),
    /// A longer one.
    Shared(Entry),
    Plan(Plan),
    Styled(StyledPlan),
}

pub(super) enum Index {
    Embedded(&'static Embedded, &'static StaticTexts),
    Read(ReadIndex),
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
        Self {
            index,
            reader,
            programs: (0..programs.div_ceil(PAGE)).map(|_| OnceLock::new()).collect(),
            sites: SiteMap::new(),
            faults,
        }
    }

    /// The entry that translates `key`.
    #[inline]
    pub(crate) fn get(&self, key: &str) -> Option<Entry> {
        let entry = match &self.index {
            Index::Embedded(embedded, _) => embedded.find(key)?.entry,
            Index::Read(read) => read.get(key)?.entry,
        };
        entry.is_translated().then_some(entry)
    }

    /// As `get`, remembering the answer for the site.
    #[inline(always)]
    pub(crate) fn at_site(&self, site: &SiteId, key: &'static str) -> Option<Entry> {
        let entry = self.sites.get(site).map_or_else(|| self.answer_site(site, key), |(entry, _)| *entry);
        entry.is_translated().then_some(entry)
    }

    /// The short cut of a site that has been here.
    #[inline(always)]
    pub(crate) fn short_cut(&self, site: &SiteId) -> Option<&ShortCut> {
        self.sites.get(site)?.1.as_deref()
    }

    #[cold]
    fn answer_site(&self, site: &SiteId, key: &'static str) -> Entry {
        let mut entry = self.get(key).unwrap_or_default();
        let short_cut = match (entry.is_translated().then(|| self.compiled(entry, key)), &self.index) {
            (Some(Compiled::Plain), Index::Embedded(embedded, texts)) => {
                texts.set(site, embedded.text().get(entry.range()).unwrap_or_default());
                entry.program = PLAIN;
                None
            }
            _ if !HAS_SHORT_CUTS => None,
            (Some(Compiled::Plain), _) => {
                Some(Inline::from(self.translation(entry)).map_or(ShortCut::Shared(entry), ShortCut::Inline))
            }
            (Some(Compiled::Program(program)), _) => {
                let text = self.translation(entry);
                Plan::new(program, text)
                    .map(ShortCut::Plan)
                    .or_else(|| StyledPlan::new(program, text).map(ShortCut::Styled))
            }
            _ => None,
        };
        self.sites.set(site, (entry, short_cut.map(Box::new)));
        #[cfg(any(feature = "http", feature = "web"))]
        super::ASKED_KEYS.set(site, key);
        entry
    }

    /// The plain translations of the sites that have been here, if the catalog is embedded.
    pub(crate) fn static_texts(&self) -> Option<&'static StaticTexts> {
        match self.index {
            Index::Embedded(_, texts) => Some(texts),
            Index::Read(_) => None,
        }
    }

    #[inline(always)]
    pub(crate) fn translation(&self, entry: Entry) -> &str {
        self.all_text().get(entry.range()).unwrap_or_default()
    }

    /// The translation as written, without allocating.
    #[inline(always)]
    pub(crate) fn text(&self, entry: Entry) -> Text {
        match &self.index {
            Index::Embedded(embedded, _) => Text::from_static(embedded.text().get(entry.range()).unwrap_or_default()),
            Index::Read(read) => read.text(entry.range()),
        }
    }

    /// As `text`, for a `ShortCut::Shared`.
    #[inline(never)]
    pub(crate) fn shared_text(&self, entry: &Entry) -> Text {
        if let Index::Read(read) = &self.index { read.shared(entry.range()) } else { Text::default() }
    }

    #[inline(always)]
    pub(crate) fn compiled(&self, entry: Entry, key: &str) -> &Compiled {
        let number = entry.program as usize;
        let Some(page) = self.programs.get(number / PAGE) else { return &Compiled::Plain };
        page.get().and_then(|page| page.get(number % PAGE)?.get()).unwrap_or_else(|| self.compile(page, entry, key))
    }

    #[cold]
    fn compile<'t>(&self, page: &'t OnceLock<Page>, entry: Entry, key: &str) -> &'t Compiled {
        let slot = page.get_or_init(|| Box::new([const { OnceLock::new() }; PAGE])).get(entry.program as usize % PAGE);
        slot.map_or(&Compiled::Plain, |slot| slot.get_or_init(|| self.reader.compile(self.translation(entry), key)))
    }

    #[inline(always)]
    pub(crate) fn all_text(&self) -> &str {
        match &self.index {
            Index::Embedded(embedded, _) => embedded.text(),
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
            Index::Embedded(embedded, _) => Box::new(embedded.entries()),
            Index::Read(read) => {
                Box::new(read.entries.iter().map(|stored| (stored.key_text(&read.text), read.found(stored))))
            }
        }
    }

    pub(crate) fn find(&self, key: &str) -> Option<Found> {
        match &self.index {
            Index::Embedded(embedded, _) => embedded.find(key),
            Index::Read(read) => read.get(key).map(|stored| read.found(stored)),
        }
    }

    /// The counts of catalogs that lie over one another. A key counts in the first that has it.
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
