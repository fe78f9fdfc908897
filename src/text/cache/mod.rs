//! The bounded cache for translators, formatters and compiled sentences, whose keys may come from outside.

#[cfg_attr(all(target_family = "wasm", target_os = "unknown"), path = "page.rs")]
#[cfg_attr(not(all(target_family = "wasm", target_os = "unknown")), path = "shared.rs")]
mod storage;

use std::borrow::Borrow;
use std::hash::Hash;

pub(crate) use storage::Cache;

impl<K, V, const LIMIT: usize> Default for Cache<K, V, LIMIT> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Send + Sync + 'static, V: Send + Sync + 'static, const LIMIT: usize> Cache<K, V, LIMIT> {
    /// Calls `then` with the key's value. `build` and `then` run under no lock, so they may use the cache.
    #[inline]
    pub(crate) fn with<Q, R>(&self, key: &Q, build: impl FnOnce() -> V, then: impl FnOnce(&V) -> R) -> R
    where
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
        K: Borrow<Q>,
    {
        self.with_weight(key, build, |_| 1, then)
    }
}
