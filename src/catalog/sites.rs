//! Remembers where each call site's sentence is in a catalog, so that a warm call hashes nothing.
//!
//! A site takes the next free number when it first runs. Each catalog has an array of answers by
//! that number, in pages that double in size, so it grows without a lock and without moving.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

const FIRST_PAGE: u32 = 64;
const PAGES: usize = 16;

/// A call site's number, from `FIRST_PAGE` up; 0 until it has one.
pub(crate) struct SiteId(AtomicU32);

impl SiteId {
    pub(crate) const fn new() -> Self {
        Self(AtomicU32::new(0))
    }

    fn assign(&self) {
        static NEXT: AtomicU32 = AtomicU32::new(FIRST_PAGE);
        if self.0.load(Relaxed) == 0 {
            _ = self.0.compare_exchange(0, NEXT.fetch_add(1, Relaxed), Relaxed, Relaxed);
        }
    }

    /// The page, its length and the place in it.
    #[inline(always)]
    fn place(&self) -> Option<(usize, usize, usize)> {
        let id = self.0.load(Relaxed);
        let power = id.checked_ilog2()?;
        Some((power.wrapping_sub(FIRST_PAGE.ilog2()) as usize, 1 << power, (id ^ (1 << power)) as usize))
    }
}

/// An answer for each site; 0 until it is known.
#[derive(Default)]
pub(super) struct SiteAnswers([OnceLock<Box<[AtomicU32]>>; PAGES]);

impl SiteAnswers {
    #[inline(always)]
    pub(super) fn get(&self, site: &SiteId) -> u32 {
        let slot = site.place().and_then(|(page, _, place)| self.0.get(page)?.get()?.get(place));
        slot.map_or(0, |slot| slot.load(Relaxed))
    }

    pub(super) fn set(&self, site: &SiteId, answer: u32) {
        site.assign();
        let slot = site.place().and_then(|(page, length, place)| {
            self.0.get(page)?.get_or_init(|| (0..length).map(|_| AtomicU32::new(0)).collect()).get(place)
        });
        if let Some(slot) = slot {
            slot.store(answer, Relaxed);
        }
    }
}
