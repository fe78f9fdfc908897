//! The cache for a web page, which has one thread and few keys. It is a list, which needs the least code.

use std::borrow::Borrow;
use std::sync::{Arc, Mutex};

/// The entries weigh at most `LIMIT` together. The list is emptied when it is full.
pub(crate) struct Cache<K, V, const LIMIT: usize = 256>(Mutex<Entries<K, V>>);

struct Entries<K, V> {
    list: Vec<Arc<(K, V)>>,
    weight: usize,
}

impl<K, V, const LIMIT: usize> Cache<K, V, LIMIT> {
    pub(crate) const fn new() -> Self {
        Self(Mutex::new(Entries { list: Vec::new(), weight: 0 }))
    }

    /// Like `with`, but the entry counts toward the limit with the weight that `weigh` returns.
    pub(crate) fn with_weight<Q, R>(
        &self,
        key: &Q,
        build: impl FnOnce() -> V,
        weigh: impl FnOnce(&V) -> usize,
        then: impl FnOnce(&V) -> R,
    ) -> R
    where
        Q: Eq + ToOwned<Owned = K> + ?Sized,
        K: Borrow<Q>,
    {
        // A page's main thread may not block. If another thread holds the lock, this call skips the cache.
        let lock = || self.0.try_lock().ok();
        let found = lock().and_then(|entries| entries.list.iter().find(|entry| entry.0.borrow() == key).cloned());
        let entry = found.unwrap_or_else(|| {
            let entry = Arc::new((key.to_owned(), build()));
            // Declared first, so that it is dropped after the lock is released.
            let _evicted;
            let weight = weigh(&entry.1);
            let Some(mut entries) = lock().filter(|_| weight <= LIMIT) else { return entry };
            if entries.weight + weight > LIMIT {
                (_evicted, entries.weight) = (std::mem::take(&mut entries.list), 0);
            }
            entries.weight += weight;
            entries.list.push(Arc::clone(&entry));
            entry
        });
        then(&entry.1)
    }
}
