//! A sentence as it is written in the code, and the number of its call site.

use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

/// The crate id of a binary, an example or an integration test, which no other crate can depend on.
pub(crate) const PROGRAM_CRATE: u32 = 0;

/// What a macro knows about its sentence. A [`Message`](crate::Message) that fills a placeholder is passed as this.
pub struct Phrase {
    /// The context, if there is one, and the sentence.
    pub(crate) key: &'static str,
    sentence_start: u32,
    /// The sentence's steps in their packed form. It is empty if the macro did not pack any.
    pub(crate) packed: &'static str,
    /// A hash of the name of the package that contains the sentence, or [`PROGRAM_CRATE`].
    pub(crate) crate_id: u32,
    pub(crate) site: SiteId,
}

impl Phrase {
    /// Called by the macros.
    pub const fn new(key: &'static str, sentence_start: u32, packed: &'static str, crate_id: u32) -> Self {
        Self { key, sentence_start, packed, crate_id, site: SiteId(AtomicU16::new(0)) }
    }

    #[inline]
    pub(crate) fn sentence(&self) -> &'static str {
        self.key.get(self.sentence_start as usize..).unwrap_or_default()
    }
}

/// A call site's number. It is 0 until the site first runs, and stays 0 if 65,535 other sites ran first.
pub(crate) struct SiteId(AtomicU16);

impl SiteId {
    #[inline(always)]
    pub(crate) fn get(&self) -> u16 {
        self.0.load(Relaxed)
    }

    /// Returns the site's number, and first assigns one if the site has none. `None` if no numbers are left.
    pub(crate) fn assign(&self) -> Option<u16> {
        static LAST: AtomicU16 = AtomicU16::new(0);
        if self.get() == 0 {
            let last = LAST.fetch_update(Relaxed, Relaxed, |last| last.checked_add(1)).ok()?;
            _ = self.0.compare_exchange(0, last + 1, Relaxed, Relaxed);
        }
        Some(self.get())
    }
}
