//! The data that `embed!` puts in a binary.

use std::sync::{Arc, OnceLock};

use phrasal_catalog::json;

use super::TableBuilder;
use super::table::{Counts, Table};

/// One language's files as JSON, indexed when first asked for and then never freed.
pub struct Embedded {
    pub(super) locale: &'static str,
    /// Names and contents.
    files: &'static [(&'static str, &'static str)],
    pub(super) counts: Counts,
    table: OnceLock<Arc<Table>>,
}

impl Embedded {
    /// Called by `embed!`, which has counted the entries.
    pub const fn new(
        locale: &'static str,
        files: &'static [(&'static str, &'static str)],
        translated: usize,
        total: usize,
    ) -> Self {
        Self { locale, files, counts: Counts { translated, total }, table: OnceLock::new() }
    }

    pub(super) fn table(&'static self) -> &'static Arc<Table> {
        self.table.get_or_init(|| {
            let mut builder = TableBuilder::default();
            for (name, text) in self.files {
                // The macro has read the file already, so only the size limit can object here.
                if let Err(error) = builder.add(name, text, json::read_items) {
                    builder.note_failure(error);
                }
            }
            Arc::new(builder.finish_static())
        })
    }
}
