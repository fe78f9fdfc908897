//! Tells a new version of a catalog from an error message that came with status 200.
//!
//! `{"Message": "Forbidden"}` is a well-formed catalog, and a real one may have keys such as `errors.not_found`,
//! so the names of the keys prove nothing. What does is whether the program knows them: from the last good
//! catalog, from its bundled ones, or from the sentences that it has looked up.

use foldhash::HashSet;

use crate::app::I18n;
use crate::catalog::{ASKED_KEYS, Catalog};

/// An error message has at most this many entries.
const SMALL: usize = 16;

pub(super) fn may_replace(new: &Catalog, last_good: &Catalog, bundled: &I18n) -> bool {
    let (size, old_size) = (new.0.keys().count(), last_good.0.keys().count());
    if old_size == 0 || size == 0 {
        return old_size == 0;
    }
    let asked: HashSet<&str> = ASKED_KEYS.values().copied().collect();
    let is_kept = |key: &&str| last_good.0.find(key).is_some();
    let is_known = |key: &&str| {
        is_kept(key) || asked.contains(key) || bundled.0.catalogs.iter().any(|language| language.has_key(key))
    };
    if size > SMALL {
        // A first download has nothing to be compared with, so a small one may itself have been an error message.
        return old_size <= SMALL || new.0.keys().any(|key| is_known(&key));
    }
    let known: Vec<&str> = new.0.keys().filter(is_known).collect();
    // One word, such as "Message" or "title", may be shared by chance. A sentence of several is not.
    if known.iter().any(|key| key.contains(' ')) {
        return true;
    }
    let keeps_most = known.iter().copied().filter(is_kept).count() * 2 > old_size;
    let shrinks_greatly = size * 4 <= old_size && known.iter().any(is_kept);
    keeps_most || (known.len() * 2 >= size && !shrinks_greatly)
}
