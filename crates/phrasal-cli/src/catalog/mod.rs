//! Catalog files as the commands edit them, with everything that translators put in them.

mod folder;
mod json;
mod po;

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;
pub use folder::{Folder, Language, save_all};
use phrasal_catalog::{Format, Rank, read_file};

/// One catalog file.
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    /// Where it is, or will be.
    pub path: PathBuf,
    /// JSON or PO.
    pub format: Format,
    /// Its entries, in order.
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
}

/// A sentence and its translation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    /// The sentence, after its context.
    pub key: String,
    /// Without obsolete marks; empty if there is none.
    pub translation: String,
    /// Whether the sentence has left the code.
    pub obsolete: bool,
    /// Whether the translation awaits review, and so is not served. Only PO can say so.
    pub fuzzy: bool,
    /// PO's comment lines, each with its `#`, except flags.
    pub comments: Vec<String>,
    /// PO's flags, except `fuzzy`.
    pub flags: Vec<String>,
    /// What it is, if it is not an ICU message. Such an entry is written back as it was read.
    pub unsupported: Option<&'static str>,
    /// Its position in the file that it was read from.
    origin: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
struct Saved {
    entry: Entry,
    /// The line that `key` starts on.
    line: usize,
    key: Range<usize>,
    translation: Range<usize>,
    /// What to copy if the entry has not changed: all of it in PO, its value in JSON.
    whole: Range<usize>,
}

impl Entry {
    /// An entry that is in no file yet.
    pub fn new(key: impl Into<String>, translation: impl Into<String>) -> Self {
        Self { key: key.into(), translation: translation.into(), ..Self::default() }
    }

    /// Whether it has a translation that is served.
    pub fn is_translated(&self) -> bool {
        !self.translation.is_empty() && !self.fuzzy
    }

    /// How it ranks among entries of the same key.
    pub fn rank(&self) -> Rank {
        Rank { translated: self.is_translated(), current: !self.obsolete }
    }

    /// Takes a translation that needs no review.
    pub fn set_translation(&mut self, translation: &str) {
        translation.clone_into(&mut self.translation);
        self.fuzzy = false;
        self.comments.retain(|comment| !po::is_previous_key(comment));
    }

    /// Takes the translation of a sentence that this one seems to replace, for review.
    pub fn set_guess(&mut self, old_key: &str, translation: &str) {
        translation.clone_into(&mut self.translation);
        self.fuzzy = true;
        self.comments.extend(po::previous_key_comments(old_key));
    }
}

/// A part of an entry, for pointing at it.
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
        }
    }

    /// Reads a file.
    ///
    /// # Errors
    /// It cannot be read, decoded or parsed.
    pub fn read(path: &Path, format: Format, locale: &str) -> Result<Self> {
        Self::new(path.to_owned(), format, locale).parse(&read_file(path, &*format)?.0)
    }

    /// Fills a new document from a file's text.
    ///
    /// # Errors
    /// The text does not parse.
    pub fn parse(mut self, text: &str) -> Result<Self> {
        self.crlf = text.contains("\r\n");
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let read = match self.format {
            Format::Json => json::read(&text, &mut self),
            Format::Po => po::read(&text, &mut self),
        };
        read.map_err(|error| error.in_file(self.path.display()))?;
        for (index, saved) in self.saved.iter_mut().enumerate() {
            saved.entry.origin = Some(index);
        }
        self.entries = self.saved.iter().map(|saved| saved.entry.clone()).collect();
        self.source = Some(text);
        Ok(self)
    }

    /// Adds entries in their places if the file is sorted by key, and else at its end.
    pub fn add_in_order(&mut self, new: impl IntoIterator<Item = Entry>) {
        // PO keeps its obsolete entries apart, at the end.
        let is_po = self.format == Format::Po;
        let order = |a: &Entry, b: &Entry| (is_po && a.obsolete, &a.key).cmp(&(is_po && b.obsolete, &b.key));
        let was_sorted =
            self.entries.iter().filter(|entry| !(is_po && entry.obsolete)).is_sorted_by_key(|entry| &entry.key);
        self.entries.extend(new);
        if was_sorted {
            self.entries.sort_by(order);
        }
    }

    /// The file's text, if saving it would change any entry. How a file is encoded or laid out is not a change.
    pub fn changed_text(&self) -> Option<String> {
        let saved = || self.saved.iter().map(|saved| &saved.entry);
        if self.source.is_some() && self.entries.iter().eq(saved()) {
            return None;
        }
        // JSON cannot hold everything that an entry can, so unequal entries may still be the same text.
        Some(self.text()).filter(|text| self.source.is_none() || *text != self.render(&saved().collect::<Vec<_>>()))
    }

    /// The file's text.
    pub fn text(&self) -> String {
        self.render(&self.entries.iter().collect::<Vec<_>>())
    }

    fn render(&self, entries: &[&Entry]) -> String {
        let text = match self.format {
            Format::Json => json::write(self, entries),
            Format::Po => po::write(self, entries),
        };
        if self.crlf { text.replace('\n', "\r\n") } else { text }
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
        self.source().get(saved.whole.clone())
    }

    /// The line of a part of an entry that was read from this file, and its bytes in [`source`](Self::source).
    pub fn locate(&self, entry: &Entry, place: &Place) -> Option<(usize, Range<usize>)> {
        let saved = self.saved(entry)?;
        let bytes = match place {
            Place::Key => saved.key.clone(),
            Place::Translation(range) => {
                let written = &self.source()[saved.translation.clone()];
                let marks = usize::from(self.format == Format::Json && written.starts_with("\"@") && entry.obsolete);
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

/// Where a byte of a string's value is among the quotes and escapes that spell it.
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
                // Half of a surrogate pair stands for half of four bytes.
                length += code.ok().and_then(char::from_u32).map_or(2, char::len_utf8);
            }
            _ if in_string => length += c.len_utf8(),
            _ => {}
        }
    }
    written.len()
}
