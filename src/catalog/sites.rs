//! Remembers something for each call site, so that a warm call hashes nothing.
//!
//! A site takes the next free number when it first runs. A map is an array by that number, in pages that
//! are made when first needed, so it grows without a lock and without moving.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

use crate::message::{Compiled, Plan, Reader};

const PAGE: usize = 256;

/// WebAssembly goes without the short cuts past the evaluator, since size matters more there.
pub(crate) const HAS_SHORT_CUTS: bool = !cfg!(target_family = "wasm");

/// The place in the code where a sentence is written. It remembers what was worked out for it.
pub struct Site {
    pub(crate) key: &'static str,
    sentence_start: usize,
    pub(crate) id: SiteId,
    /// The sentence in the form that its reader takes; `None` if it shows as written.
    prepared: Option<&'static (&'static str, Reader)>,
    compiled: OnceLock<Compiled>,
    plan: OnceLock<Option<Box<Plan>>>,
}

impl Site {
    /// `key` is the sentence, from `sentence_start`, after its context.
    pub const fn new(
        key: &'static str,
        sentence_start: usize,
        prepared: Option<&'static (&'static str, Reader)>,
    ) -> Self {
        Self { key, sentence_start, id: SiteId::new(), prepared, compiled: OnceLock::new(), plan: OnceLock::new() }
    }

    /// The sentence's steps, after the text that they point into.
    #[inline]
    pub(crate) fn compiled(&self) -> (&'static str, &Compiled) {
        let Some((text, reader)) = self.prepared else { return (self.sentence(), &Compiled::Plain) };
        (text, self.compiled.get_or_init(|| reader.compile(text, self.key)))
    }

    /// The plan for the sentence itself.
    #[inline]
    pub(crate) fn plan(&self) -> Option<&Plan> {
        let plan = || match self.compiled() {
            (text, Compiled::Program(program)) => Plan::new(program, text).map(Box::new),
            _ => None,
        };
        self.plan.get_or_init(plan).as_deref()
    }

    #[inline]
    pub(crate) fn sentence(&self) -> &'static str {
        self.key.get(self.sentence_start..).unwrap_or_default()
    }
}

/// A call site's number. It is 0 until the site has one, and stays 0 if 65,535 others were first: such a
/// site is looked up by its text each time.
pub(crate) struct SiteId(AtomicU16);

impl SiteId {
    pub(crate) const fn new() -> Self {
        Self(AtomicU16::new(0))
    }

    /// Gives the site a number if it can, and says whether it has one.
    fn assign(&self) -> bool {
        static LAST: AtomicU16 = AtomicU16::new(0);
        if self.0.load(Relaxed) == 0 {
            let Ok(last) = LAST.fetch_update(Relaxed, Relaxed, |last| last.checked_add(1)) else { return false };
            _ = self.0.compare_exchange(0, last + 1, Relaxed, Relaxed);
        }
        true
    }

    /// The page, and the place in it.
    #[inline(always)]
    fn place(&self) -> [usize; 2] {
        self.0.load(Relaxed).to_be_bytes().map(usize::from)
    }
}

/// The key of each site that has been looked up in a catalog, by which a download is known to be a catalog.
#[cfg(any(feature = "http", feature = "web"))]
pub(crate) static ASKED_KEYS: SiteMap<&'static str> = SiteMap::new();

pub(crate) struct SiteMap<T>([OnceLock<Box<[OnceLock<T>; PAGE]>>; PAGE]);

/// The text of plain messages that live as long as the program.
pub(crate) type StaticTexts = SiteMap<&'static str>;

impl<T> SiteMap<T> {
    pub(crate) const fn new() -> Self {
        Self([const { OnceLock::new() }; PAGE])
    }

    #[inline(always)]
    pub(crate) fn get(&self, site: &SiteId) -> Option<&T> {
        let [page, place] = site.place();
        self.0.get(page)?.get()?.get(place)?.get()
    }

    #[cfg(any(feature = "http", feature = "web"))]
    pub(crate) fn values(&self) -> impl Iterator<Item = &T> {
        self.0.iter().filter_map(OnceLock::get).flat_map(|page| page.iter().filter_map(OnceLock::get))
    }

    #[cold]
    pub(crate) fn set(&self, site: &SiteId, value: T) {
        if site.assign() {
            let [page, place] = site.place();
            let page = self.0.get(page).map(|page| page.get_or_init(|| Box::new([const { OnceLock::new() }; PAGE])));
            _ = page.and_then(|page| page.get(place)).map(|slot| slot.set(value));
        }
    }
}
