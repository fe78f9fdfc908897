//! Reads gettext PO files, as `msgfmt` does.

mod charset;
mod lexer;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use self::lexer::{Lexer, Token};
use crate::plural::{Forms, Sentence};
use crate::{Error, FileFormat, Item, join_key};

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
        charset::declared(bytes)
    }

    fn repaired(&self, bytes: &[u8]) -> Option<String> {
        charset::with_legacy_comments(bytes)
    }

    fn read(&self, text: &str, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error> {
        read_items("", text, visit)
    }

    fn read_in(&self, tag: &str, text: &str, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error> {
        read_items(tag, text, visit)
    }
}

/// One entry of a PO file, the header included.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry<'a> {
    /// The comment lines before the entry, each with its `#`, and any `domain` line.
    pub comments: Vec<&'a str>,
    /// `msgctxt`
    pub context: Option<String>,
    /// `msgid`
    pub id: String,
    /// `msgstr`; empty for a native plural.
    pub translation: String,
    /// `msgid_plural`
    pub plural_id: Option<String>,
    /// `msgstr[0]`, `msgstr[1]` and so on.
    pub plural_translations: Vec<String>,
    /// Whether the entry's source text must not be copied, because it would mean something else on its own lines in a
    /// UTF-8 file.
    pub is_irregular: bool,
    /// Whether its lines start with `#~`.
    pub obsolete: bool,
    /// The line of its `msgid`, from 1.
    pub line: usize,
    /// Its bytes, from the first comment to the end of the last string.
    pub span: Range<usize>,
    /// The bytes of its `msgid`'s strings.
    pub id_span: Range<usize>,
    /// The bytes of its `msgstr`'s strings, or from its first form to its last.
    pub translation_span: Range<usize>,
}

impl Entry<'_> {
    /// Whether this is the header.
    pub fn is_header(&self) -> bool {
        self.id.is_empty() && self.context.is_none()
    }

    /// The flags in its `#,` comments.
    pub fn flags(&self) -> impl Iterator<Item = &str> {
        let lists = self.comments.iter().filter_map(|comment| flag_list(comment)).flat_map(|list| list.split(','));
        // Spaces separate flags too, but not a flag from its value, as in `range: 1..5`.
        let flags = lists.flat_map(|item| {
            let (words, with_value) = item.split_at(item.find(':').map_or(item.len(), |colon| {
                item.get(..colon).and_then(|start| start.rfind(char::is_whitespace)).unwrap_or(0)
            }));
            words.split_whitespace().chain([with_value.trim()])
        });
        flags.filter(|flag| !flag.is_empty())
    }

    /// The key and the sentence of a native plural that was written from a key.
    pub fn native(&self) -> Option<(String, Sentence)> {
        Sentence::read(self.context.as_deref()?, &self.id, self.plural_id.as_deref()?)
    }

    /// If the entry is not an ICU message, a description of what it is.
    pub fn unsupported(&self) -> Option<&'static str> {
        self.plural_id.as_ref().map(|_| "a native `msgid_plural` entry")
    }

    /// Whether its translation awaits review.
    pub fn is_fuzzy(&self) -> bool {
        self.flags().any(|flag| flag == "fuzzy")
    }
}

/// The text of a comment that lists flags.
pub fn flag_list(comment: &str) -> Option<&str> {
    ["#,", "#!", "#~,"].into_iter().find_map(|start| comment.strip_prefix(start))
}

/// Calls `visit` on each entry, in the file's order.
///
/// # Errors
/// Returns the first syntax error in the file.
pub fn read<'a>(text: &'a str, visit: &mut dyn FnMut(Entry<'a>)) -> Result<(), Error> {
    let mut reader = Reader { lexer: Lexer::new(text), entry: Entry::default(), field: None, visit };
    reader.run().map_err(|cause| Error::syntax(text, reader.lexer.line_start, format!("invalid PO: {cause}")))
}

fn read_items(tag: &str, text: &str, visit: &mut dyn FnMut(Item<'_>)) -> Result<(), Error> {
    let (mut header, forms) = (None, OnceCell::new());
    read(text, &mut |entry| {
        if entry.is_header() {
            header.get_or_insert(entry.translation);
        } else if !entry.comments.iter().any(|comment| is_other_source(comment)) {
            let forms = || forms.get_or_init(|| Forms::of(header.as_deref().unwrap_or_default(), tag)).as_ref();
            let (key, translation, unsupported) = match entry.native().and_then(|native| Some((native, forms()?))) {
                Some(((key, sentence), forms)) => {
                    let joined = sentence.join(&entry.plural_translations, forms);
                    (key, Cow::Owned(if joined.is_complete { joined.translation } else { String::new() }), None)
                }
                None => {
                    (join_key(entry.context.as_deref(), &entry.id), Cow::from(&entry.translation), entry.unsupported())
                }
            };
            let translation = if entry.is_fuzzy() { "" } else { &translation };
            visit(Item { key: &key, translation, obsolete: entry.obsolete, unsupported, line: entry.line });
        }
    })
}

/// The start of the comment on an entry that another extractor found. Such an entry is for gettext, and is not used.
pub const OTHER_SOURCE: &str = "#. phrasal: text from";

/// Whether a comment says that its entry is not a sentence.
pub fn is_other_source(comment: &str) -> bool {
    comment.starts_with(OTHER_SOURCE)
}

/// The value of a field in a header's `msgstr`.
pub fn header_field<'a>(header: &'a str, name: &str) -> Option<&'a str> {
    let mut fields = header.lines().filter_map(|line| line.split_once(':'));
    fields.find(|(field, _)| field.trim().eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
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
    lexer: Lexer<'a>,
    entry: Entry<'a>,
    /// The last field of the entry that is being read.
    field: Option<Field>,
    visit: &'v mut dyn FnMut(Entry<'a>),
}

impl Reader<'_, '_> {
    fn run(&mut self) -> Result<(), &'static str> {
        while let Some((token, start)) = self.lexer.next()? {
            match token {
                Token::Comment => self.comment(start)?,
                Token::Keyword(keyword) if keyword == "domain" => {
                    self.lexer.strings()?;
                    self.finish_entry()?;
                    // gettext forgets the flags before this line.
                    self.entry.comments.retain(|comment| flag_list(comment).is_none());
                    self.comment(start)?;
                }
                Token::Keyword(keyword) => self.read_field(&keyword, start)?,
            }
        }
        self.finish_entry()
    }

    fn comment(&mut self, start: usize) -> Result<(), &'static str> {
        self.finish_entry()?;
        if self.entry.comments.is_empty() {
            self.entry.span.start = start;
        }
        self.entry.comments.push(self.lexer.since(start).trim_end());
        Ok(())
    }

    fn read_field(&mut self, keyword: &str, start: usize) -> Result<(), &'static str> {
        let field = match (keyword, self.field) {
            ("msgid", Some(Field::Context)) => Field::Id,
            ("msgctxt", _) => self.finish_entry().map(|()| Field::Context)?,
            ("msgid", _) => self.finish_entry().map(|()| Field::Id)?,
            ("msgid_plural", Some(Field::Id)) => Field::PluralId,
            ("msgstr", Some(Field::Id)) => Field::Translation,
            ("msgstr[]", Some(Field::PluralId | Field::PluralTranslation)) => Field::PluralTranslation,
            _ if keyword.starts_with("msg") => return Err("this keyword is unknown or out of place"),
            _ => return Err(lexer::UNEXPECTED),
        };
        let (entry, line, is_obsolete) = (&mut self.entry, self.lexer.line, self.lexer.is_obsolete);
        if self.field.replace(field).is_none() {
            entry.obsolete = is_obsolete;
            entry.is_irregular = is_obsolete && !self.lexer.since(start).starts_with("#~");
            if entry.comments.is_empty() {
                entry.span.start = start;
            }
        }
        let strings = self.lexer.strings()?;
        if is_obsolete != entry.obsolete || strings.is_mixed {
            return Err("only some lines of this entry start with `#~`");
        }
        entry.span.end = strings.span.end;
        entry.is_irregular |= strings.has_legacy_escapes;
        match field {
            Field::Context => entry.context = Some(strings.text),
            Field::Id => (entry.id, entry.id_span, entry.line) = (strings.text, strings.span, line),
            Field::PluralId => entry.plural_id = Some(strings.text),
            Field::Translation => (entry.translation, entry.translation_span) = (strings.text, strings.span),
            Field::PluralTranslation => {
                let start =
                    if entry.plural_translations.is_empty() { &strings.span } else { &entry.translation_span }.start;
                entry.translation_span = start..strings.span.end;
                entry.plural_translations.push(strings.text);
            }
        }
        Ok(())
    }

    fn finish_entry(&mut self) -> Result<(), &'static str> {
        match self.field.take() {
            None => {}
            Some(Field::Translation | Field::PluralTranslation) => (self.visit)(std::mem::take(&mut self.entry)),
            Some(_) => return Err("the entry before this place has no `msgstr`"),
        }
        Ok(())
    }
}
