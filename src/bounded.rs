//! A map for caches whose keys come from outside.

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::{PoisonError, RwLock};

use foldhash::HashMap;

/// Holds at most `limit` entries. When full it starts afresh, which costs the keys in use one rebuild each.
pub(crate) struct BoundedCache<K, V> {
    entries: RwLock<HashMap<K, V>>,
    limit: usize,
}

impl<K: Hash + Eq, V: Clone> BoundedCache<K, V> {
    pub(crate) fn new(limit: usize) -> Self {
        Self { entries: RwLock::default(), limit }
    }

    /// `build` runs without the lock, so it may use the cache itself.
    pub(crate) fn get_or_build<Q>(&self, key: &Q, build: impl FnOnce() -> V) -> V
    where
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
        K: Borrow<Q>,
    {
        if let Some(value) = self.entries.read().unwrap_or_else(PoisonError::into_inner).get(key) {
            return value.clone();
        }
        let value = build();
        let mut entries = self.entries.write().unwrap_or_else(PoisonError::into_inner);
        if entries.len() >= self.limit {
            entries.clear();
        }
        entries.entry(key.to_owned()).or_insert(value).clone()
    }
}
