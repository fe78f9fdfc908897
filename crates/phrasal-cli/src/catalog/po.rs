//! Reads and writes a document as PO.

use std::borrow::Cow;
use std::fmt::Write;

use phrasal_catalog::{Error, join_key, po, split_key};

use super::plurals::{SavedForms, Written};
use super::{Document, Editor, Entry, Saved, marks};

pub struct PoEditor;

impl Editor for PoEditor {
    fn read(&self, text: &str, document: &mut Document) -> Result<(), Error> {
        read(text, document)
    }

    fn write(&self, document: &Document, entries: &[&Entry]) -> String {
        write(document, entries)
    }

    fn has_comments(&self) -> bool {
        true
    }
}

fn read(text: &str, document: &mut Document) -> Result<(), Error> {
    let mut end = 0;
    po::read(text, &mut |read| {
        end = read.span.end;
        if read.is_header() && !read.obsolete && document.header.is_none() {
            document.header = Some(read.span);
            document.plurals.header = read.translation;
            return;
        }
        let mut entry = Entry {
            obsolete: read.obsolete,
            fuzzy: read.is_fuzzy(),
            comments: read
                .comments
                .iter()
                .filter(|comment| po::flag_list(comment).is_none())
                .map(|comment| comment.replacen("#~|", "#|", 1))
                .collect(),
            flags: read.flags().filter(|flag| *flag != "fuzzy").map(str::to_owned).collect(),
            unsupported: read.unsupported(),
            ..Entry::new(join_key(read.context.as_deref(), &read.id), &read.translation)
        };
        let rewritten = read.is_irregular.then(|| rewritten(&entry, &read));
        let forms = SavedForms::read(&read, &mut entry, document);
        marks::take_comment(&mut entry);
        document.saved.push(Saved {
            forms,
            rewritten,
            entry,
            line: read.line,
            key: read.id_span,
            translation: read.translation_span,
            whole: read.span,
        });
    })?;
    document.trailer = end..text.len();
    Ok(())
}

fn rewritten(entry: &Entry, read: &po::Entry<'_>) -> String {
    let plural = read.plural_id.clone().map(|plural_id| Written {
        key: entry.key.clone(),
        plural_id,
        forms: read.plural_translations.clone(),
        fuzzy: entry.fuzzy,
    });
    entry_text(entry, plural)
}

impl Document {
    /// An entry as this PO file writes it, without a line break at its end.
    pub fn written(&self, entry: &Entry) -> String {
        if let Some(text) = self.verbatim(entry) {
            return text.to_owned();
        }
        let (plural, mut marked) = (self.written_plural(entry), Cow::Borrowed(entry));
        if entry.is_unreviewed {
            // The digest must match the translation as it will be read back, which for a native plural is the joined
            // message.
            let joined = plural.as_ref().and_then(|plural| self.joined(entry, &plural.forms));
            marked
                .to_mut()
                .comments
                .insert(0, marks::comment(joined.as_ref().unwrap_or(&entry.translation), entry.fuzzy));
        }
        entry_text(&marked, plural)
    }

    /// A PO file's header as it is written; empty if it has none.
    pub fn written_header(&self) -> &str {
        self.header.clone().map_or("", |span| &self.source()[span])
    }

    /// The comments after a PO file's last entry.
    pub fn trailer(&self) -> &str {
        self.source()[self.trailer.clone()].trim()
    }

    /// The header to write. The file's own header is unchanged if it declares UTF-8 and has the fields that the plurals
    /// need. Otherwise those fields are added.
    pub fn header_for(&self, entries: &[&Entry]) -> String {
        const CONTENT_TYPE: &str = "Content-Type: text/plain; charset=UTF-8";
        let written = self.written_header();
        let mut header = po::Entry { translation: new_header_fields(&self.locale), ..po::Entry::default() };
        _ = po::read(written, &mut |entry| header = entry);
        let mut added = self.lacking_plural_fields(entries);
        if !header.translation.lines().any(|field| field.eq_ignore_ascii_case(CONTENT_TYPE)) {
            added.insert(0, CONTENT_TYPE.to_owned());
        }
        if added.is_empty() {
            return written.to_owned();
        }
        let name = |field: &str| field.split(':').next().unwrap_or_default().trim().to_ascii_lowercase();
        let kept = header.translation.lines().filter(|field| added.iter().all(|new| name(new) != name(field)));
        write_header(&header.comments, kept.chain(added.iter().map(String::as_str)))
    }
}

/// A header with these comments and fields, without a line break at its end.
pub fn write_header<'a>(comments: &[&str], fields: impl Iterator<Item = &'a str>) -> String {
    let mut text: String = comments.iter().map(|comment| format!("{comment}\n")).collect();
    write_field("", "msgid", "", &mut text);
    write_field("", "msgstr", &fields.map(|field| format!("{field}\n")).collect::<String>(), &mut text);
    text.trim_end().to_owned()
}

/// Writes UTF-8. An entry that has not changed keeps its own wrapping; obsolete ones go last, as in gettext.
fn write(document: &Document, entries: &[&Entry]) -> String {
    let mut text = document.header_for(entries) + "\n";
    for entry in
        [false, true].into_iter().flat_map(|obsolete| entries.iter().filter(move |entry| entry.obsolete == obsolete))
    {
        text.extend(["\n", &document.written(entry), "\n"]);
    }
    let trailer = document.trailer();
    if !trailer.is_empty() {
        text.extend(["\n", trailer, "\n"]);
    }
    text
}

fn new_header_fields(locale: &str) -> String {
    let language = locale.replace('-', "_");
    format!(
        "Project-Id-Version: \nPO-Revision-Date: \nLast-Translator: \nLanguage-Team: \nLanguage: {language}\n\
         MIME-Version: 1.0\nContent-Transfer-Encoding: 8bit\nX-Generator: phrasal\n"
    )
}

fn entry_text(entry: &Entry, plural: Option<Written>) -> String {
    let (mut text, prefix) = (String::new(), if entry.obsolete { "#~ " } else { "" });
    write_comments(entry, plural.as_ref().map_or(entry.fuzzy, |plural| plural.fuzzy), &mut text);
    if let Some(Written { key, plural_id, forms, .. }) = plural {
        write_key(prefix, &key, &mut text);
        write_field(prefix, "msgid_plural", &plural_id, &mut text);
        for (index, form) in forms.iter().enumerate() {
            write_field(prefix, &format!("msgstr[{index}]"), form, &mut text);
        }
    } else {
        write_key(prefix, &entry.key, &mut text);
        write_field(prefix, "msgstr", &entry.translation, &mut text);
    }
    text.pop();
    text
}

fn write_comments(entry: &Entry, fuzzy: bool, text: &mut String) {
    let (previous, comments): (Vec<_>, Vec<_>) = entry.comments.iter().partition(|comment| is_previous_key(comment));
    comments.into_iter().for_each(|comment| text.extend([comment, "\n"]));
    let flags: Vec<&str> = fuzzy.then_some("fuzzy").into_iter().chain(entry.flags.iter().map(String::as_str)).collect();
    if !flags.is_empty() {
        _ = writeln!(text, "#, {}", flags.join(", "));
    }
    for comment in previous {
        text.extend([if entry.obsolete { "#~" } else { "#" }, &comment[1..], "\n"]);
    }
}

fn write_key(prefix: &str, key: &str, text: &mut String) {
    let (context, sentence) = split_key(key);
    if let Some(context) = context {
        write_field(prefix, "msgctxt", context, text);
    }
    write_field(prefix, "msgid", sentence, text);
}

/// Writes a field. The string is wrapped only after its own line breaks, so that one change is one line in a diff.
fn write_field(prefix: &str, keyword: &str, value: &str, text: &mut String) {
    text.extend([prefix, keyword, " \""]);
    let is_multiline = value.trim_end_matches('\n').contains('\n');
    for line in value.split_inclusive('\n') {
        if is_multiline {
            text.extend(["\"\n", prefix, "\""]);
        }
        for c in line.chars() {
            match c {
                '"' | '\\' => text.extend(['\\', c]),
                '\n' => text.push_str("\\n"),
                '\r' => text.push_str("\\r"),
                '\t' => text.push_str("\\t"),
                '\u{7}' => text.push_str("\\a"),
                '\u{8}' => text.push_str("\\b"),
                '\u{b}' => text.push_str("\\v"),
                '\u{c}' => text.push_str("\\f"),
                _ if c.is_ascii_control() => _ = write!(text, "\\{:03o}", u32::from(c)),
                _ => text.push(c),
            }
        }
    }
    text.push_str("\"\n");
}

pub fn is_previous_key(comment: &str) -> bool {
    comment.starts_with("#|")
}

/// The `#|` comments that PO editors use to show the previous sentence of a fuzzy entry.
pub fn previous_key_comments(key: &str) -> Vec<String> {
    let mut text = String::new();
    write_key("#| ", key, &mut text);
    text.lines().map(str::to_owned).collect()
}
