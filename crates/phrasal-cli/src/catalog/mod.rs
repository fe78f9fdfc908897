//! Catalog files as the commands edit them, with everything that translators put in them.

mod entry;
mod folder;
mod json;
pub mod marks;
mod order;
mod plurals;
mod po;

use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;
pub use entry::{Entry, FORM_SEPARATOR};
pub use folder::{Folder, Language, Notice};
pub use order::Order;
use phrasal_catalog::{Format, read_file};
pub use plurals::sample_numbers;
use plurals::{PluralSettings, SavedForms};
pub use po::write_header;

/// How a format's files are edited.
trait Editor {
    fn read(&self, text: &str, document: &mut Document) -> Result<(), phrasal_catalog::Error>;
    fn write(&self, document: &Document, entries: &[&Entry]) -> String;
    /// Whether entries have comments and flags, such as `fuzzy`. Such a format keeps obsolete entries at its end.
    fn has_comments(&self) -> bool;
}

fn editor(format: Format) -> &'static dyn Editor {
    match format {
        Format::Json => &json::JsonEditor,
        Format::Po => &po::PoEditor,
    }
}

/// Whether a format's entries have comments and flags, such as `fuzzy`.
pub fn has_comments(format: Format) -> bool {
    editor(format).has_comments()
}

/// A column is cached at every multiple of this many bytes.
const COLUMN_STEP: usize = 256;

/// One catalog file.
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    /// The file's path. The file may not exist yet.
    pub path: PathBuf,
    /// JSON or PO.
    pub format: Format,
    /// The entries, in order.
    pub entries: Vec<Entry>,
    /// The language, for a new PO header.
    locale: String,
    /// The text that was read, with `\n` line endings; `None` for a new file.
    source: Option<String>,
    /// The entries as they were read.
    saved: Vec<Saved>,
    crlf: bool,
    /// The bytes of a PO file's header, and of the comments after its last entry.
    header: Option<Range<usize>>,
    trailer: Range<usize>,
    plurals: PluralSettings,
    /// The number of characters since the last line break, at every [`COLUMN_STEP`] bytes of the source.
    columns: OnceCell<Vec<usize>>,
}

#[derive(Clone, Debug, PartialEq)]
struct Saved {
    entry: Entry,
    /// The line that `key` starts on.
    line: usize,
    key: Range<usize>,
    translation: Range<usize>,
    /// The bytes to copy if the entry has not changed: the whole entry in PO, or its value in JSON.
    whole: Range<usize>,
    /// The text to write instead, if the original text cannot be copied.
    rewritten: Option<String>,
    /// The plural forms, if the entry has `msgid_plural`.
    forms: Option<SavedForms>,
}

/// The part of an entry that a finding points at.
#[derive(Clone, Debug)]
pub enum Place {
    /// The key.
    Key,
    /// These bytes of the translation.
    Translation(Range<usize>),
}

impl Document {
    /// A file that does not exist yet.
    pub fn new(path: PathBuf, format: Format, locale: &str) -> Self {
        let locale = locale.to_owned();
        Self {
            path,
            format,
            entries: Vec::new(),
            locale,
            source: None,
            saved: Vec::new(),
            crlf: false,
            header: None,
            trailer: 0..0,
            plurals: PluralSettings::default(),
            columns: OnceCell::new(),
        }
    }

    /// Reads a file.
    ///
    /// # Errors
    /// The file cannot be read, decoded or parsed.
    pub fn read(path: &Path, format: Format, locale: &str) -> Result<Self> {
        let mut document = Self::new(path.to_owned(), format, locale).parse(&read_file(path, &*format)?.0)?;
        document.read_marks()?;
        Ok(document)
    }

    /// Fills a new document from a file's text.
    ///
    /// # Errors
    /// The text does not parse.
    pub fn parse(mut self, text: &str) -> Result<Self> {
        self.crlf = text.contains("\r\n");
        let text = if text.contains('\n') { text.replace("\r\n", "\n") } else { text.replace('\r', "\n") };
        editor(self.format).read(&text, &mut self).map_err(|error| error.in_file(self.path.display()))?;
        for (index, saved) in self.saved.iter_mut().enumerate() {
            saved.entry.origin = Some(index);
        }
        self.entries = self.saved.iter().map(|saved| saved.entry.clone()).collect();
        self.source = Some(text);
        Ok(self)
    }

    /// Adds entries at their sorted positions if the file is sorted by key, and otherwise at the end of the file.
    pub fn add_in_order(&mut self, new: impl IntoIterator<Item = Entry>) {
        let order = Order::of(self.format, &self.entries);
        let has_native = self.entries.iter().any(|entry| entry.is_native);
        self.entries.extend(new.into_iter().map(|entry| Entry { is_native: has_native, ..entry }));
        if let Some(order) = order {
            order.sort(self.format, &mut self.entries, |entry| entry);
        }
        self.update_native_flags(|entry| entry.is_native);
    }

    /// The files that saving would change, with their new text: first the marks file, and then the catalog itself.
    pub fn changes(&self) -> impl Iterator<Item = (PathBuf, String)> {
        self.changed_marks().into_iter().chain(self.changed_text().map(|text| (self.path.clone(), text)))
    }

    /// The file's text, if saving it would change any entry. How a file is encoded or laid out is not a change.
    pub fn changed_text(&self) -> Option<String> {
        let saved = || self.saved.iter().map(|saved| &saved.entry);
        if self.source.is_some() && self.entries.iter().eq(saved()) {
            return None;
        }
        // JSON cannot store every field of an entry, so different entries may still give the same text.
        Some(self.text()).filter(|text| self.source.is_none() || *text != self.render(&saved().collect::<Vec<_>>()))
    }

    /// The file's text.
    pub fn text(&self) -> String {
        self.render(&self.entries.iter().collect::<Vec<_>>())
    }

    fn render(&self, entries: &[&Entry]) -> String {
        let text = editor(self.format).write(self, entries);
        if self.crlf { text.replace('\n', "\r\n") } else { text }
    }

    /// Whether the file's lines end in CRLF.
    pub fn has_crlf(&self) -> bool {
        self.crlf
    }

    /// The text that was read.
    pub fn source(&self) -> &str {
        self.source.as_deref().unwrap_or_default()
    }

    fn saved(&self, entry: &Entry) -> Option<&Saved> {
        self.saved.get(entry.origin?)
    }

    /// The entry as it was written, if it has not changed.
    fn verbatim(&self, entry: &Entry) -> Option<&str> {
        let saved = self.saved(entry).filter(|saved| saved.entry == *entry || entry.unsupported.is_some())?;
        saved.rewritten.as_deref().or(self.source().get(saved.whole.clone()))
    }

    /// Whether the file does not exist yet.
    pub fn is_new(&self) -> bool {
        self.source.is_none()
    }

    /// The column of a byte of [`source`](Self::source), in characters from 1. Cached columns avoid reading a long line
    /// from its start.
    pub fn column(&self, at: usize) -> usize {
        let bytes = self.source().as_bytes();
        let advance = |column: usize, bytes: &[u8]| {
            bytes
                .iter()
                .fold(column, |column, byte| if *byte == b'\n' { 0 } else { column + usize::from(byte & 0xc0 != 0x80) })
        };
        let columns = self.columns.get_or_init(|| {
            bytes.chunks(COLUMN_STEP).fold(vec![0], |mut columns, chunk| {
                columns.push(advance(columns[columns.len() - 1], chunk));
                columns
            })
        });
        advance(columns[at / COLUMN_STEP], &bytes[at - at % COLUMN_STEP..at]) + 1
    }

    /// Whether the file is in another library's form, such as `{"Save": {"message": "…", "description": "…"}}`.
    pub fn has_message_objects(&self, is_used: impl Fn(&str) -> bool) -> bool {
        const FIELDS: [&str; 4] = [".message", ".defaultMessage", ".string", ".translation"];
        let is_message = |saved: &&Saved| {
            let (key, written) = (&saved.entry.key, &self.source()[saved.key.clone()]);
            FIELDS.iter().any(|field| key.ends_with(field) && written.trim_matches('"') == &field[1..])
        };
        // Besides its message, such an object has only a description and a few other fields. So at least a quarter of
        // the entries are messages.
        let messages: Vec<&Saved> = self.saved.iter().filter(is_message).collect();
        !messages.is_empty()
            && messages.len() * 4 >= self.saved.len()
            && !messages.iter().any(|saved| is_used(&saved.entry.key))
    }

    /// The line of an entry's key, or 1 if the entry was not read from this file.
    pub fn line_of(&self, entry: &Entry) -> usize {
        self.locate(entry, &Place::Key).map_or(1, |(line, _)| line)
    }

    /// The line of a part of an entry that was read from this file, and its bytes in [`source`](Self::source).
    pub fn locate(&self, entry: &Entry, place: &Place) -> Option<(usize, Range<usize>)> {
        let saved = self.saved(entry)?;
        let bytes = match place {
            Place::Key => saved.key.clone(),
            // The range refers to the ICU message that was joined from the forms. The file does not contain that
            // message.
            Place::Translation(_) if saved.forms.is_some() => saved.translation.clone(),
            Place::Translation(range) => {
                let written = &self.source()[saved.translation.clone()];
                let marks = usize::from(!has_comments(self.format) && written.starts_with("\"@") && entry.obsolete);
                let offset =
                    |decoded: usize, is_end| saved.translation.start + written_offset(written, decoded + marks, is_end);
                let start = offset(range.start, false);
                start..offset(range.end, true).max(start)
            }
        };
        let lines_down = self.source()[saved.key.start..bytes.start].matches('\n').count();
        Some((saved.line + lines_down, bytes))
    }
}

/// Converts a byte offset in a string's value to an offset in the string as it is written, with quotes and escapes.
fn written_offset(written: &str, decoded: usize, is_end: bool) -> usize {
    let (mut length, mut in_string) = (0, false);
    let mut chars = written.char_indices();
    while let Some((at, c)) = chars.next() {
        if in_string && length >= decoded && (is_end || c != '"') {
            return at;
        }
        match c {
            '"' => in_string = !in_string,
            '\\' if chars.next().is_some_and(|(_, letter)| letter == 'u') => {
                let code = u32::from_str_radix(&chars.by_ref().take(4).map(|(_, digit)| digit).collect::<String>(), 16);
                // A surrogate pair decodes to four bytes, so each half counts as two.
                length += code.ok().and_then(char::from_u32).map_or(2, char::len_utf8);
            }
            _ if in_string => length += c.len_utf8(),
            _ => {}
        }
    }
    written.len()
}
