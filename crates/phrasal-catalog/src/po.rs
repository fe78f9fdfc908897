//! Reads gettext PO files.

use std::ops::Range;

use crate::{Error, ErrorKind, FileFormat, Item, join_key};

/// The PO format.
pub struct Po;

impl FileFormat for Po {
    fn extension(&self) -> &'static str {
        "po"
    }

    fn media_types(&self) -> &'static [&'static str] {
        &["text/x-gettext-translation", "text/x-gettext", "text/x-po", "application/x-gettext", "application/x-po"]
    }

    fn declared_charset(&self, bytes: &[u8]) -> Option<String> {
        legacy_charset(bytes)
    }

    fn read(&self, text: &str, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error> {
        read_items(text, visit)
    }
}

/// The charset in a PO header, unless UTF-8 covers it.
fn legacy_charset(bytes: &[u8]) -> Option<String> {
    let lines = bytes.split(|byte| matches!(byte, b'\n' | b'\r')).map(<[u8]>::trim_ascii);
    // The header is the first entry, and may be wrapped anywhere.
    let mut header = String::new();
    for line in lines.skip_while(|line| !line.starts_with(b"msgstr")).take_while(|line| !line.starts_with(b"msgid")) {
        if !line.starts_with(b"#") {
            header.extend(line.iter().filter(|byte| **byte != b'"').map(|byte| char::from(byte.to_ascii_lowercase())));
        }
    }
    let (_, rest) = header.split_once("content-type:")?.1.split_once("charset=")?;
    let name = rest.trim_start().split(['\\', ';', ' ']).next()?;
    let covered = name.starts_with("utf") || matches!(name, "" | "charset" | "ascii" | "us-ascii");
    (!covered).then(|| name.to_owned())
}

/// One entry of a PO file, the header included.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry<'a> {
    /// The comment lines before it, each with its `#`.
    pub comments: Vec<&'a str>,
    /// `msgctxt`
    pub context: Option<String>,
    /// `msgid`
    pub id: String,
    /// `msgstr`; empty for a native plural.
    pub translation: String,
    /// Whether it has a `msgid_plural`.
    pub native_plural: bool,
    /// Whether its lines start with `#~`.
    pub obsolete: bool,
    /// The line of its `msgid`, from 1.
    pub line: usize,
    /// Its bytes, from the first comment to the end of the last string.
    pub span: Range<usize>,
    /// The bytes of its `msgid`'s strings.
    pub id_span: Range<usize>,
    /// The bytes of its `msgstr`'s strings.
    pub translation_span: Range<usize>,
}

impl Entry<'_> {
    /// Whether this is the header.
    pub fn is_header(&self) -> bool {
        self.id.is_empty() && self.context.is_none()
    }

    /// The flags in its `#,` comments.
    pub fn flags(&self) -> impl Iterator<Item = &str> {
        let lists =
            self.comments.iter().filter_map(|comment| comment.strip_prefix("#,").or(comment.strip_prefix("#~,")));
        lists.flat_map(|list| list.split(',')).map(str::trim).filter(|flag| !flag.is_empty())
    }

    /// What it is, if it is not an ICU message.
    pub fn unsupported(&self) -> Option<&'static str> {
        self.native_plural.then_some("a native `msgid_plural` entry")
    }

    /// Whether its translation awaits review.
    pub fn is_fuzzy(&self) -> bool {
        self.flags().any(|flag| flag == "fuzzy")
    }
}

/// Calls `visit` on each entry, in the file's order.
///
/// # Errors
/// The first fault in the file's syntax.
pub fn read<'a>(text: &'a str, visit: &mut dyn FnMut(Entry<'a>)) -> Result<(), Error> {
    let mut reader = Reader { entry: Entry::default(), field: None, bytes: Vec::new(), visit };
    let (mut start, mut number) = (0, 1);
    let fault = |at: usize, cause: &str| {
        Error::unplaced(ErrorKind::Syntax, format!("invalid PO: {cause}"))
            .after(text.as_bytes().get(..at).unwrap_or_default())
    };
    for raw in text.split_inclusive(['\n', '\r']) {
        let line = raw.trim();
        let at = start + raw.len() - raw.trim_start().len();
        if !line.is_empty() {
            reader.line(line, at..at + line.len(), number).map_err(|cause| fault(at, cause))?;
        }
        start += raw.len();
        number += usize::from(raw.ends_with('\n'));
    }
    reader.finish_entry().map_err(|cause| fault(text.trim_end().len(), cause))
}

fn read_items(text: &str, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error> {
    read(text, &mut |entry| {
        if !entry.is_header() {
            visit(Item {
                key: &join_key(entry.context.as_deref(), &entry.id),
                translation: if entry.is_fuzzy() { "" } else { &entry.translation },
                obsolete: entry.obsolete,
                unsupported: entry.unsupported(),
                line: entry.line,
            });
        }
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Context,
    Id,
    PluralId,
    Translation,
    PluralTranslation,
}

struct Reader<'a, 'v> {
    entry: Entry<'a>,
    field: Option<Field>,
    /// The current field's strings so far; an escape may spell part of a character.
    bytes: Vec<u8>,
    visit: &'v mut dyn FnMut(Entry<'a>),
}

impl<'a> Reader<'a, '_> {
    fn line(&mut self, line: &'a str, span: Range<usize>, number: usize) -> Result<(), &'static str> {
        let marked = line
            .strip_prefix("#~")
            .map(str::trim_start)
            .filter(|rest| rest.starts_with("msg") || rest.starts_with('"'));
        let content = marked.unwrap_or(line);
        if content.starts_with('#') {
            self.finish_entry()?;
            self.begin(span.start);
            self.entry.comments.push(line);
            return Ok(());
        }
        let (keyword, strings) = content.split_at(content.find('"').unwrap_or(content.len()));
        let strings_start = span.end - strings.len();
        if !keyword.is_empty() {
            let field = self.next_field(keyword.trim_end())?;
            self.begin(span.start);
            if self.field.replace(field).is_none() {
                self.entry.obsolete = marked.is_some();
            }
            if field == Field::Id {
                self.entry.line = number;
            }
            self.entry.native_plural |= field == Field::PluralId;
            if let Some(field_span) = self.field_span() {
                field_span.start = strings_start;
            }
        }
        if self.field.is_none() {
            return Err("a string comes before any `msgid`");
        }
        if marked.is_some() != self.entry.obsolete {
            return Err("only some lines of this entry start with `#~`");
        }
        self.entry.span.end = span.end;
        if let Some(field_span) = self.field_span() {
            field_span.end = span.end;
        }
        unquote(strings, &mut self.bytes)
    }

    fn begin(&mut self, at: usize) {
        if self.field.is_none() && self.entry.comments.is_empty() {
            self.entry.span.start = at;
        }
    }

    fn field_span(&mut self) -> Option<&mut Range<usize>> {
        match self.field? {
            Field::Id => Some(&mut self.entry.id_span),
            Field::Translation => Some(&mut self.entry.translation_span),
            _ => None,
        }
    }

    fn next_field(&mut self, keyword: &str) -> Result<Field, &'static str> {
        let is_indexed = |word: &str| {
            word.strip_prefix("msgstr[")
                .and_then(|rest| rest.strip_suffix(']'))
                .is_some_and(|n| n.parse::<u8>().is_ok())
        };
        let field = match (keyword, self.field) {
            ("msgid", Some(Field::Context)) => Field::Id,
            ("msgctxt", _) => return self.finish_entry().map(|()| Field::Context),
            ("msgid", _) => return self.finish_entry().map(|()| Field::Id),
            ("msgid_plural", Some(Field::Id)) => Field::PluralId,
            ("msgstr", Some(Field::Id)) => Field::Translation,
            (_, Some(Field::PluralId | Field::PluralTranslation)) if is_indexed(keyword) => Field::PluralTranslation,
            _ if keyword.starts_with("msg") => return Err("this keyword is unknown or out of place"),
            _ => return Err("expected `msgid`, `msgstr`, a string in double quotes or a `#` comment"),
        };
        self.finish_field().map(|()| field)
    }

    fn finish_field(&mut self) -> Result<(), &'static str> {
        let text = String::from_utf8(std::mem::take(&mut self.bytes))
            .map_err(|_| "the escapes before this line are not UTF-8")?;
        match self.field {
            Some(Field::Context) => self.entry.context = Some(text),
            Some(Field::Id) => self.entry.id = text,
            Some(Field::Translation) => self.entry.translation = text,
            _ => {}
        }
        Ok(())
    }

    fn finish_entry(&mut self) -> Result<(), &'static str> {
        match self.field {
            None => return Ok(()),
            Some(Field::Translation | Field::PluralTranslation) => self.finish_field()?,
            Some(_) => return Err("the entry before this place has no `msgstr`"),
        }
        self.field = None;
        (self.visit)(std::mem::take(&mut self.entry));
        Ok(())
    }
}

/// Appends the contents of the one or more quoted strings in `text`.
fn unquote(text: &str, out: &mut Vec<u8>) -> Result<(), &'static str> {
    let mut rest = text.as_bytes().strip_prefix(b"\"").ok_or("expected a string in double quotes")?;
    loop {
        let (run, after) =
            rest.split_at(rest.iter().position(|byte| matches!(byte, b'"' | b'\\')).unwrap_or(rest.len()));
        out.extend_from_slice(run);
        rest = match after {
            [b'"'] => return Ok(()),
            [b'"', tail @ ..] => tail
                .trim_ascii_start()
                .strip_prefix(b"\"")
                .ok_or("text follows the closing quote; write a quote as `\\\"`")?,
            [b'\\', b'x', tail @ ..] => numeric_escape(tail, 16, 2, out)?,
            [b'\\', tail @ ..] if tail.first().is_some_and(u8::is_ascii_digit) => numeric_escape(tail, 8, 3, out)?,
            [b'\\', letter, tail @ ..] => {
                out.push(match letter {
                    b'n' => b'\n',
                    b't' => b'\t',
                    b'r' => b'\r',
                    b'a' => 7,
                    b'b' => 8,
                    b'v' => 11,
                    b'f' => 12,
                    b'"' | b'\\' | b'\'' | b'?' => *letter,
                    _ => return Err("unknown escape; write a backslash as `\\\\`"),
                });
                tail
            }
            _ => return Err("a string is not closed"),
        };
    }
}

fn numeric_escape<'a>(text: &'a [u8], radix: u32, most: usize, out: &mut Vec<u8>) -> Result<&'a [u8], &'static str> {
    let digits = text.iter().take(most).map_while(|byte| char::from(*byte).to_digit(radix));
    let (count, value) = digits.fold((0, 0), |(count, value), digit| (count + 1, value * radix + digit));
    out.push(u8::try_from(value).ok().filter(|_| count > 0).ok_or("this numeric escape is not a valid byte")?);
    Ok(text.split_at(count).1)
}
