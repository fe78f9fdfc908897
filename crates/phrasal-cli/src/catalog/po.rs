//! A document as PO.

use std::fmt::Write;

use phrasal_catalog::{Error, join_key, po, split_key};

use super::{Document, Editor, Entry, Saved};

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
            return;
        }
        let entry = Entry {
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
        document.saved.push(Saved {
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
    let mut text = String::new();
    let prefix = write_up_to_translation(entry, &mut text);
    match &read.plural_id {
        Some(plural_id) => write_field(prefix, "msgid_plural", plural_id, &mut text),
        None => write_field(prefix, "msgstr", &entry.translation, &mut text),
    }
    for (index, form) in read.plural_translations.iter().enumerate() {
        write_field(prefix, &format!("msgstr[{index}]"), form, &mut text);
    }
    text.trim_end().to_owned()
}

/// Writes UTF-8. An entry that has not changed keeps its own wrapping; obsolete ones go last, as in gettext.
fn write(document: &Document, entries: &[&Entry]) -> String {
    let mut text = header(document);
    for entry in
        [false, true].into_iter().flat_map(|obsolete| entries.iter().filter(move |entry| entry.obsolete == obsolete))
    {
        text.push('\n');
        match document.verbatim(entry) {
            Some(written) => text.extend([written, "\n"]),
            None => write_entry(entry, &mut text),
        }
    }
    let trailer = document.source()[document.trailer.clone()].trim();
    if !trailer.is_empty() {
        text.extend(["\n", trailer, "\n"]);
    }
    text
}

/// The file's header, or a new one, declaring UTF-8.
fn header(document: &Document) -> String {
    const CONTENT_TYPE: &str = "Content-Type: text/plain; charset=UTF-8";
    let written = document.header.clone().map_or("", |span| &document.source()[span]);
    let mut header = po::Entry { translation: new_header_fields(&document.locale), ..po::Entry::default() };
    _ = po::read(written, &mut |entry| header = entry);
    let fields = || header.translation.lines();
    if !written.is_empty() && fields().any(|field| field.eq_ignore_ascii_case(CONTENT_TYPE)) {
        return format!("{written}\n");
    }
    let others = fields().filter(|field| !field.to_ascii_lowercase().starts_with("content-type:"));
    let mut text: String = header.comments.iter().map(|comment| format!("{comment}\n")).collect();
    write_field("", "msgid", "", &mut text);
    write_field(
        "",
        "msgstr",
        &others.chain([CONTENT_TYPE]).map(|field| format!("{field}\n")).collect::<String>(),
        &mut text,
    );
    text
}

fn new_header_fields(locale: &str) -> String {
    let language = locale.replace('-', "_");
    format!(
        "Project-Id-Version: \nPO-Revision-Date: \nLast-Translator: \nLanguage-Team: \nLanguage: {language}\n\
         MIME-Version: 1.0\nContent-Transfer-Encoding: 8bit\nX-Generator: phrasal\n"
    )
}

fn write_entry(entry: &Entry, text: &mut String) {
    let prefix = write_up_to_translation(entry, text);
    write_field(prefix, "msgstr", &entry.translation, text);
}

/// Writes the comments and the key, and returns what each of the entry's lines starts with.
fn write_up_to_translation(entry: &Entry, text: &mut String) -> &'static str {
    let prefix = if entry.obsolete { "#~ " } else { "" };
    let (previous, comments): (Vec<_>, Vec<_>) = entry.comments.iter().partition(|comment| is_previous_key(comment));
    comments.into_iter().for_each(|comment| text.extend([comment, "\n"]));
    let flags: Vec<&str> =
        entry.fuzzy.then_some("fuzzy").into_iter().chain(entry.flags.iter().map(String::as_str)).collect();
    if !flags.is_empty() {
        _ = writeln!(text, "#, {}", flags.join(", "));
    }
    for comment in previous {
        text.extend([if entry.obsolete { "#~" } else { "#" }, &comment[1..], "\n"]);
    }
    write_key(prefix, &entry.key, text);
    prefix
}

fn write_key(prefix: &str, key: &str, text: &mut String) {
    let (context, sentence) = split_key(key);
    if let Some(context) = context {
        write_field(prefix, "msgctxt", context, text);
    }
    write_field(prefix, "msgid", sentence, text);
}

/// Breaks the string only after its own line breaks, so that a diff shows one line for one change.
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

/// The `#|` comments by which PO editors show what a fuzzy entry's sentence used to be.
pub fn previous_key_comments(key: &str) -> Vec<String> {
    let mut text = String::new();
    write_key("#| ", key, &mut text);
    text.lines().map(str::to_owned).collect()
}
