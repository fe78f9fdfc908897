//! Which entry is served when a language has a key more than once.

/// What decides between entries of one key: a translated one beats an untranslated one, then a current one
/// beats an obsolete one, and then the later one wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// Whether it has text to serve.
    pub translated: bool,
    /// Whether it is not marked obsolete.
    pub current: bool,
}

impl Rank {
    /// Whether an entry of this rank is served in place of an earlier one.
    #[inline]
    pub fn replaces(self, earlier: Self) -> bool {
        self >= earlier
    }
}

/// The entry that is served for each key, sorted by key. `entries` are in the order that they were read.
pub fn served<T>(mut entries: Vec<T>, key: impl Fn(&T) -> &str, rank: impl Fn(&T) -> Rank) -> Vec<T> {
    entries.sort_by(|a, b| key(a).cmp(key(b)));
    entries.dedup_by(|later, earlier| {
        let is_repeat = key(later) == key(earlier);
        if is_repeat && rank(later).replaces(rank(earlier)) {
            std::mem::swap(later, earlier);
        }
        is_repeat
    });
    entries
}
