//! The cache for programs with threads.
//!
//! The cache has three levels. The first four keys are compared one by one, and about a hundred more are found by their
//! hash. These entries are never evicted, so reading them takes no lock. Later keys go to a list behind a lock, which
//! is emptied when it is full. For example, a server's first 130 or so Accept-Language headers need no lock and are
//! never evicted. If many new headers fill the list, the other entries in it must be built again.

use std::any::Any;
use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use foldhash::fast::RandomState;

const HASHED_SLOTS: usize = 128;
const PROBES: usize = 8;
/// The heaviest entry that may stay permanently.
const MAX_KEPT_WEIGHT: usize = 4;

/// The entries behind the lock weigh at most `LIMIT` together.
pub(crate) struct Cache<K, V, const LIMIT: usize = 256> {
    first: [OnceLock<Box<(K, V)>>; 4],
    rest: OnceLock<Box<Rest>>,
}

/// A `(K, V)`. Its type is erased so that all caches share one copy of the code below.
type Shared = Arc<dyn Any + Send + Sync>;

struct Rest {
    hasher: RandomState,
    hashed: [OnceLock<(u64, Shared)>; HASHED_SLOTS + PROBES],
    /// The entries, sorted by hash, and the sum of their weights.
    evictable: RwLock<(Vec<(u64, Shared)>, usize)>,
}

impl<K, V, const LIMIT: usize> Cache<K, V, LIMIT> {
    pub(crate) const fn new() -> Self {
        Self { first: [const { OnceLock::new() }; 4], rest: OnceLock::new() }
    }
}

impl<K: Send + Sync + 'static, V: Send + Sync + 'static, const LIMIT: usize> Cache<K, V, LIMIT> {
    /// Like `with`, but the entry counts toward the limit with the weight that `weigh` returns.
    #[inline]
    pub(crate) fn with_weight<Q, R>(
        &self,
        key: &Q,
        build: impl FnOnce() -> V,
        weigh: impl FnOnce(&V) -> usize,
        then: impl FnOnce(&V) -> R,
    ) -> R
    where
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
        K: Borrow<Q>,
    {
        let mut held = None;
        let entry = match self.first.iter().map_while(OnceLock::get).find(|entry| entry.0.borrow() == key) {
            Some(entry) => entry,
            None => self.find_or_build(key, build, weigh, &mut held),
        };
        then(&entry.1)
    }

    /// `held` keeps alive an entry that another thread may evict.
    #[inline(never)]
    fn find_or_build<'a, Q>(
        &'a self,
        key: &Q,
        build: impl FnOnce() -> V,
        weigh: impl FnOnce(&V) -> usize,
        held: &'a mut Option<Arc<(K, V)>>,
    ) -> &'a (K, V)
    where
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
        K: Borrow<Q>,
    {
        if let Some(rest) = self.rest.get() {
            let hash = rest.hasher.hash_one(key);
            let matches = |entry: &Shared| entry.downcast_ref::<(K, V)>().is_some_and(|entry| entry.0.borrow() == key);
            if let Some(entry) = rest.find_hashed(hash, &matches).and_then(|entry| entry.downcast_ref()) {
                return entry;
            }
            if let Some(entry) = rest.find_evictable(hash, &matches).and_then(|entry| entry.downcast().ok()) {
                return held.insert(entry);
            }
        }
        let mut built = Box::new((key.to_owned(), build()));
        let weight = weigh(&built.1);
        for slot in self.first.iter().filter(|_| weight <= MAX_KEPT_WEIGHT) {
            let mut offered = Some(built);
            let entry = slot.get_or_init(|| offered.take().unwrap_or_else(|| unreachable!("it was just set")));
            match offered {
                Some(refused) if entry.0.borrow() != key => built = refused,
                _ => return entry,
            }
        }
        let entry = held.insert(Arc::from(built));
        let rest = self.rest.get_or_init(Rest::new);
        rest.insert(rest.hasher.hash_one(key), Arc::clone(entry) as Shared, weight, LIMIT);
        entry
    }
}

impl Rest {
    fn new() -> Box<Self> {
        Box::new(Self {
            hasher: RandomState::default(),
            hashed: [const { OnceLock::new() }; HASHED_SLOTS + PROBES],
            evictable: RwLock::default(),
        })
    }

    fn slots(&self, hash: u64) -> impl Iterator<Item = &OnceLock<(u64, Shared)>> {
        self.hashed.iter().skip(hash as usize % HASHED_SLOTS).take(PROBES)
    }

    #[inline]
    fn find_hashed(&self, hash: u64, matches: &dyn Fn(&Shared) -> bool) -> Option<&Shared> {
        let mut entries = self.slots(hash).map_while(OnceLock::get);
        entries.find(|(known, entry)| *known == hash && matches(entry)).map(|(_, entry)| entry)
    }

    fn find_evictable(&self, hash: u64, matches: &dyn Fn(&Shared) -> bool) -> Option<Shared> {
        let evictable = self.evictable.read().unwrap_or_else(PoisonError::into_inner);
        let from_hash = evictable.0.get(evictable.0.partition_point(|(known, _)| *known < hash)..)?.iter();
        from_hash.take_while(|(known, _)| *known == hash).map(|(_, entry)| entry).find(|entry| matches(entry)).cloned()
    }

    fn insert(&self, hash: u64, entry: Shared, weight: usize, limit: usize) {
        let is_kept = |slot: &OnceLock<_>| slot.set((hash, Arc::clone(&entry))).is_ok();
        if weight > limit || (weight <= MAX_KEPT_WEIGHT && self.slots(hash).any(is_kept)) {
            return;
        }
        // Declared first, so that it is dropped after the lock is released.
        let _evicted;
        let mut evictable = self.evictable.write().unwrap_or_else(PoisonError::into_inner);
        if evictable.1 + weight > limit {
            _evicted = std::mem::take(&mut *evictable);
        }
        evictable.1 += weight;
        let place = evictable.0.partition_point(|(known, _)| *known < hash);
        evictable.0.insert(place, (hash, entry));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_level_builds_a_value_once_and_the_last_is_bounded() {
        let (cache, alive) = (Cache::<u32, (u32, Arc<()>), 200>::new(), Arc::new(()));
        let mut builds = 0;
        let mut get = |key: u32| {
            let build = || {
                builds += 1;
                (key * 2, Arc::clone(&alive))
            };
            assert_eq!(cache.with(&key, build, |value| value.0), key * 2);
            builds
        };
        assert_eq!((0..200).chain(0..200).map(&mut get).last(), Some(200));
        assert_eq!((200..10_000).map(&mut get).last(), Some(10_000));
        assert!(Arc::strong_count(&alive) <= 1 + 4 + HASHED_SLOTS + PROBES + 200);
    }

    #[test]
    fn building_may_use_the_cache() {
        fn sum(cache: &Cache<u32, u32>, n: u32) -> u32 {
            cache.with(&n, || if n == 0 { 0 } else { n + sum(cache, n - 1) }, |value| *value)
        }
        assert_eq!(sum(&Cache::new(), 500), 125_250);
    }
}
