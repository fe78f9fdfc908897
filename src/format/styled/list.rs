//! Lists: "Ada, Eva and Sam".

use std::fmt::{self, Write};

use icu::list::{ListFormatter, parts};
use phrasal_syntax::style::ListStyle;
use writeable::{Part, PartsWrite, Writeable};

use super::NO_DATA;
use crate::format::cache::StyleCache;
use crate::format::context::write_as_text;
use crate::format::value::{Kind, List};
use crate::format::{Context, Fault, Output, Value};

pub(super) type Cache = StyleCache<ListStyle, Option<ListFormatter>>;

pub(super) fn write(
    context: &Context<'_>,
    value: Value<'_>,
    style: ListStyle,
    out: &mut Output<'_, '_>,
) -> Result<(), Fault> {
    let Kind::List(list) = value.0 else { return Err(Fault::Expected("a list")) };
    let formats = context.grammar.wording(context.formats());
    let build = || {
        let new = match style {
            ListStyle::And => ListFormatter::try_new_and,
            ListStyle::Or => ListFormatter::try_new_or,
            ListStyle::Unit => ListFormatter::try_new_unit,
        };
        new((&formats.locale).into(), Default::default()).ok()
    };
    formats.formatters.list.with(style, build, |formatter| {
        let items = (0..).map_while(|index| list.item(index)).map(Spelling);
        let mut sink = Sink { context, out, list, next: 0, fault: NO_DATA };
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

/// Takes the joining words from ICU4X, and writes the items itself, so that they may be nodes.
struct Sink<'s, 'o, 'm> {
    context: &'s Context<'s>,
    out: &'s mut Output<'o, 'm>,
    list: &'s dyn List,
    next: usize,
    fault: Fault,
}

impl Write for Sink<'_, '_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.out.text.write_str(text)
    }
}

impl PartsWrite for Sink<'_, '_, '_> {
    type SubPartsWrite = Self;

    fn with_part(&mut self, part: Part, mut write: impl FnMut(&mut Self) -> fmt::Result) -> fmt::Result {
        if part != parts::ELEMENT {
            return write(self);
        }
        let item = self.list.item(self.next).ok_or(fmt::Error)?;
        self.next += 1;
        self.context.write_bare(item, self.out).map_err(|fault| {
            self.fault = fault;
            fmt::Error
        })
    }
}
