//! Lists: "Ada, Eva and Sam".

use std::fmt::{self, Write};

use icu::list::{ListFormatter, parts};
use phrasal_syntax::style::ListStyle;
use writeable::{Part, PartsWrite, Writeable};

use super::NO_DATA;
use crate::diagnostic::Fault;
use crate::format::{Formats, ListSink};
use crate::value::plain::write_as_text;
use crate::value::{Kind, List, Value};

pub(super) type Cache = crate::text::Cache<ListStyle, Option<ListFormatter>>;

pub(super) fn write(formats: &Formats, list: &dyn List, style: ListStyle, out: &mut dyn ListSink) -> Result<(), Fault> {
    let build = || {
        let new = match style {
            ListStyle::And => ListFormatter::try_new_and,
            ListStyle::Or => ListFormatter::try_new_or,
            ListStyle::Unit => ListFormatter::try_new_unit,
        };
        new(formats.locale.to_icu().into(), Default::default()).ok()
    };
    formats.backend.list.with(&style, build, |formatter| {
        let items = (0..).map_while(|index| list.item(index)).map(Spelling);
        let mut sink = Sink { out, list, next: 0, fault: NO_DATA };
        formatter.as_ref().ok_or(NO_DATA)?.format(items).write_to_parts(&mut sink).map_err(|_| sink.fault)
    })
}

/// An item as ICU4X reads it to choose a conjunction, such as Spanish "y" or "e": without isolation marks.
struct Spelling<'a>(Value<'a>);

impl Writeable for Spelling<'_> {
    fn write_to<W: Write + ?Sized>(&self, sink: &mut W) -> fmt::Result {
        if let Kind::Text(text) = self.0.0 {
            return sink.write_str(text);
        }
        let mut text = String::new();
        _ = write_as_text(self.0, &mut text);
        sink.write_str(&text)
    }
}

/// Passes on the joining words that ICU4X writes, and each item in place of its spelling.
struct Sink<'s> {
    out: &'s mut dyn ListSink,
    list: &'s dyn List,
    next: usize,
    fault: Fault,
}

impl Write for Sink<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.out.words(text);
        Ok(())
    }
}

impl PartsWrite for Sink<'_> {
    type SubPartsWrite = Self;

    fn with_part(&mut self, part: Part, mut write: impl FnMut(&mut Self) -> fmt::Result) -> fmt::Result {
        if part != parts::ELEMENT {
            return write(self);
        }
        let item = self.list.item(self.next).ok_or(fmt::Error)?;
        self.next += 1;
        self.out.item(item).map_err(|fault| {
            self.fault = fault;
            fmt::Error
        })
    }
}
