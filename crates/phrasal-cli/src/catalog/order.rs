//! The ways in which a file may be sorted.

use std::borrow::Cow;

use phrasal_catalog::plural::Sentence;
use phrasal_catalog::{Format, split_key};

use super::{Entry, has_comments};

/// What entries are compared by.
#[derive(Clone, Copy, PartialEq)]
pub struct Order {
    /// Whether `msgid` comes before `msgctxt`, as in `msgcat --sort-output`.
    by_id: bool,
    case: Case,
}

/// How case is compared. Some tools ignore case by comparing lower case, and others upper case. That changes where `_`
/// and `[` are sorted.
#[derive(Clone, Copy, PartialEq)]
enum Case {
    Kept,
    Lower,
    Upper,
}

impl Order {
    /// The first order that these entries are in.
    pub fn of(format: Format, entries: &[Entry]) -> Option<Self> {
        Self::of_all(format, &[entries])
    }

    /// The first order that each of these lists is in.
    pub fn of_all(format: Format, lists: &[&[Entry]]) -> Option<Self> {
        let orders = [Case::Kept, Case::Lower, Case::Upper].map(|case| [false, true].map(|by_id| Self { by_id, case }));
        orders.into_iter().flatten().find(|order| {
            lists.iter().all(|entries| {
                entries.iter().filter(|entry| !sorts_last(format, entry)).map(|entry| order.key(entry)).is_sorted()
            })
        })
    }

    /// Sorts items by their entries. Equal items keep their order.
    pub fn sort<T>(self, format: Format, items: &mut [T], entry: impl Fn(&T) -> &Entry) {
        if self == (Self { by_id: false, case: Case::Kept }) {
            // The usual order needs no copies of the keys.
            return items.sort_by(|a, b| {
                let [a, b] = [a, b].map(|item| (sorts_last(format, entry(item)), &entry(item).key));
                a.cmp(&b)
            });
        }
        items.sort_by_cached_key(|item| (sorts_last(format, entry(item)), self.key(entry(item)).map(Cow::into_owned)));
    }

    fn key(self, entry: &Entry) -> [Cow<'_, str>; 2] {
        let parts = match (self.by_id, split_key(&entry.key)) {
            (false, _) => [entry.key.as_str().into(), "".into()],
            (true, (context, id)) => match entry.is_native.then(|| Sentence::of(&entry.key)).flatten() {
                Some(native) => [native.singular.into(), native.context.into()],
                None => [id.into(), context.unwrap_or_default().into()],
            },
        };
        parts.map(|part: Cow<'_, str>| match self.case {
            Case::Kept => part,
            Case::Lower => part.to_lowercase().into(),
            Case::Upper => part.to_uppercase().into(),
        })
    }
}

/// Whether an entry is sorted after all others. PO files keep obsolete entries at the end.
fn sorts_last(format: Format, entry: &Entry) -> bool {
    has_comments(format) && entry.obsolete
}
