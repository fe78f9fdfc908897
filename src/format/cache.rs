//! A locale's formatters, each built once.

use std::hash::{BuildHasher, Hash};
use std::sync::{Arc, LazyLock, OnceLock};

use icu_locale::Locale;
use icu_locale::extensions::Extensions;

use super::styled::Formatters;
use super::symbols::Symbols;
use crate::bounded::BoundedCache;

/// How many locales' formatters are kept, beside those that a translator in use holds.
const CACHED_LOCALES: usize = 256;

pub(crate) struct Formats {
    pub(crate) locale: Locale,
    pub(crate) tag: String,
    symbols: OnceLock<Symbols>,
    pub(super) formatters: Formatters,
}

impl Formats {
    pub(crate) fn of(locale: &Locale) -> Arc<Self> {
        static CACHE: LazyLock<BoundedCache<String, Arc<Formats>>> =
            LazyLock::new(|| BoundedCache::new(CACHED_LOCALES));
        // Other extensions change nothing, and would only multiply the entries.
        let mut keywords = locale.extensions.unicode.keywords.clone();
        keywords.retain_by_key(|key| matches!(key.as_str(), "ca" | "cu" | "fw" | "hc" | "ms" | "mu" | "nu" | "rg"));
        let mut locale = Locale { id: locale.id.clone(), extensions: Extensions::new() };
        locale.extensions.unicode.keywords = keywords;
        let tag = locale.to_string();
        CACHE.get_or_build(&tag, || {
            Arc::new(Self { locale, tag: tag.clone(), symbols: OnceLock::new(), formatters: Formatters::default() })
        })
    }

    #[inline]
    pub(crate) fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| Symbols::new(&self.locale))
    }
}

/// Formatters by style. Most programs use a few styles, which are compared one by one. The next hundred or
/// so are hashed, still without a lock, and the rest go to a bounded map.
pub(super) struct StyleCache<K, V> {
    first: [Slot<K, V>; 4],
    hashed: OnceLock<Box<[Slot<K, V>]>>,
    overflow: OnceLock<BoundedCache<K, Arc<V>>>,
}

type Slot<K, V> = OnceLock<Box<(K, V)>>;

impl<K, V> Default for StyleCache<K, V> {
    fn default() -> Self {
        Self { first: Default::default(), hashed: OnceLock::new(), overflow: OnceLock::new() }
    }
}

impl<K: Hash + Eq + Clone, V> StyleCache<K, V> {
    const SLOTS: usize = 128;
    const PROBES: usize = 8;
    const OVERFLOW: usize = 256;

    #[inline]
    pub(super) fn with<R>(&self, key: K, build: impl Fn() -> V, then: impl FnOnce(&V) -> R) -> R {
        let shared;
        let formatter = match Self::find(&self.first, &key, &build).or_else(|| self.find_hashed(&key, &build)) {
            Some(formatter) => formatter,
            None => {
                shared = self
                    .overflow
                    .get_or_init(|| BoundedCache::new(Self::OVERFLOW))
                    .get_or_build(&key, || Arc::new(build()));
                &shared
            }
        };
        then(formatter)
    }

    /// The key's formatter among these slots. It takes the first empty one.
    #[inline(always)]
    fn find<'a>(slots: &'a [Slot<K, V>], key: &K, build: &impl Fn() -> V) -> Option<&'a V> {
        let mut entries = slots.iter().map(|slot| &**slot.get_or_init(|| Box::new((key.clone(), build()))));
        entries.find(|(known, _)| known == key).map(|(_, formatter)| formatter)
    }

    #[inline(never)]
    fn find_hashed(&self, key: &K, build: &impl Fn() -> V) -> Option<&V> {
        let slots = self.hashed.get_or_init(|| (0..Self::SLOTS + Self::PROBES).map(|_| OnceLock::new()).collect());
        let first = foldhash::fast::FixedState::default().hash_one(key) as usize % Self::SLOTS;
        Self::find(slots.get(first..first + Self::PROBES)?, key, build)
    }
}
