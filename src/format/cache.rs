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

/// Formatters by style. The first few dozen are found without a lock; the rest go to a bounded map.
pub(super) struct StyleCache<K, V> {
    slots: OnceLock<Box<[Slot<K, V>]>>,
    overflow: OnceLock<BoundedCache<K, Arc<V>>>,
}

type Slot<K, V> = OnceLock<Box<(K, V)>>;

impl<K, V> Default for StyleCache<K, V> {
    fn default() -> Self {
        Self { slots: OnceLock::new(), overflow: OnceLock::new() }
    }
}

impl<K: Hash + Eq + Clone, V> StyleCache<K, V> {
    const SLOTS: usize = 128;
    const PROBES: usize = 8;
    const OVERFLOW: usize = 256;

    #[inline]
    pub(super) fn with<R>(&self, key: K, build: impl Fn() -> V, then: impl FnOnce(&V) -> R) -> R {
        let slots = self.slots.get_or_init(|| (0..Self::SLOTS + Self::PROBES).map(|_| OnceLock::new()).collect());
        let first = foldhash::fast::FixedState::default().hash_one(&key) as usize % Self::SLOTS;
        for slot in slots.iter().skip(first).take(Self::PROBES) {
            let (known, formatter) = &**slot.get_or_init(|| Box::new((key.clone(), build())));
            if *known == key {
                return then(formatter);
            }
        }
        then(&self.overflow.get_or_init(|| BoundedCache::new(Self::OVERFLOW)).get_or_build(&key, || Arc::new(build())))
    }
}
