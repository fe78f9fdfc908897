//! Reads the generated tables of CLDR data in place.
//!
//! A table has a row for each locale, such as `("de", "hour.s=@ Std.¦hour.l=@ Stunden|1@ Stunde¦")`. A row holds only
//! what differs from the locale's parents. An empty value means that the locale has no value, although a parent has
//! one.

use crate::locale::Locale;
use crate::locale::parents;

pub(super) type Table = &'static [(&'static str, &'static str)];

/// The entries of the rows that apply to one locale, nearest first.
pub(super) struct Rows(Vec<(&'static str, &'static str)>);

impl Rows {
    pub(super) fn new(locale: &Locale, tables: &[Table]) -> Self {
        let tag = locale.id.tag();
        let row = |table: &Table, tag: &str| Some(table.get(table.binary_search_by_key(&tag, |row| row.0).ok()?)?.1);
        let mut rows = Vec::new();
        for tag in [&tag].into_iter().chain(&parents(&tag)).map(String::as_str).chain(["und"]) {
            let entries = tables.iter().filter_map(|table| row(table, tag)).flat_map(|row| row.split('¦'));
            rows.extend(entries.filter_map(|entry| entry.split_once('=')));
        }
        Self(rows)
    }

    /// Every key and value. If a key appears more than once, its first value applies.
    pub(super) fn entries(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.0.iter().copied()
    }

    pub(super) fn get(&self, key: &str) -> Option<&'static str> {
        self.entries().find(|(known, _)| *known == key).map(|(_, value)| value)
    }
}
