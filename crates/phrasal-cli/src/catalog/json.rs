//! Reads and writes a document as JSON.

use phrasal_catalog::{Error, json};

use super::{Document, Editor, Entry, Saved};

pub struct JsonEditor;

impl Editor for JsonEditor {
    fn read(&self, text: &str, document: &mut Document) -> Result<(), Error> {
        read(text, document)
    }

    fn write(&self, document: &Document, entries: &[&Entry]) -> String {
        write(document, entries)
    }

    fn has_comments(&self) -> bool {
        false
    }
}

fn read(text: &str, document: &mut Document) -> Result<(), Error> {
    json::read(text, &mut |member| {
        let item = member.item();
        let entry =
            Entry { obsolete: item.obsolete, unsupported: item.unsupported, ..Entry::new(item.key, item.translation) };
        let (key, value) = (member.key_span, member.value_span);
        document.saved.push(Saved {
            entry,
            line: item.line,
            key,
            translation: value.clone(),
            whole: value,
            rewritten: None,
            forms: None,
        });
    })
}

/// Writes one entry on each line, with the indent that the file had. Nested objects become dotted keys.
fn write(document: &Document, entries: &[&Entry]) -> String {
    let first_entry = document.source().lines().find(|line| line.trim_start().starts_with('"'));
    let indent = first_entry.map_or("  ", |line| &line[..line.len() - line.trim_start().len()]);
    let mut text = String::from("{");
    for (index, entry) in entries.iter().enumerate() {
        text.extend([if index == 0 { "\n" } else { ",\n" }, indent]);
        json::write_string(&mut text, &entry.key);
        text.push_str(": ");
        let served = if entry.fuzzy { "" } else { &entry.translation };
        match document.verbatim(entry) {
            Some(value) => text.push_str(value),
            None => json::write_string(&mut text, &json::with_obsolete_marks(&entry.key, served, entry.obsolete)),
        }
    }
    text + if entries.is_empty() { "}\n" } else { "\n}\n" }
}
