//! The code for each family of styles. A macro names those that its messages use, and only they are linked.

use phrasal_syntax::style::{self, NumberStyle, Style};

use super::Output;
use super::context::Context;
use crate::diagnostic::Fault;
use crate::format::{Formats, feature_off};
use crate::value::Value;
use crate::value::digits::Digits;

type Write = fn(&Context<'_>, Value<'_>, &Style, &mut Output<'_, '_>) -> Result<(), Fault>;
type ShownDigits = fn(&Formats, Value<'_>, &NumberStyle) -> Option<(Digits, u8)>;

/// Reads and formats some styles.
pub struct Family {
    pub(super) read: fn(&str) -> Option<Style>,
    pub(super) write: Write,
    /// For a style that decides which branch of a plural is taken.
    pub(super) shown_digits: ShownDigits,
}

const NONE: Family =
    Family { read: |_| None, write: |_, _, style, _| Err(feature_off(style)), shown_digits: |_, _, _| None };

/// For messages that are parsed at run time.
pub(super) static ANY: Family = Family {
    write: |context, value, style, out| context.write_styled(value, style, out),
    shown_digits: Formats::shown_digits,
    ..NONE
};

/// The style that a plural's number shows in.
pub const COUNT: Family =
    Family { read: |text| style::read("number", text), shown_digits: Formats::shown_digits, ..NONE };

/// Each has its type, and the styles that the type's parser returns. Testing for those lets the compiler drop the others.
macro_rules! families {
    ($($name:ident $kind:literal $styles:pat,)*) => {$(
        #[doc = concat!("`", $kind, "`")]
        pub const $name: Family = Family {
            read: |text| style::read($kind, text),
            write: |context, value, style, out| match style {
                $styles => context.write_styled_inline(value, style, out),
                _ => Err(Fault::Expected("a style of its own type")),
            },
            ..NONE
        };
    )*};
}

families! {
    NUMBER "number" Style::Number(NumberStyle { measure: None, .. }),
    UNIT "number" Style::Number(NumberStyle { measure: Some(_), .. }),
    DATE "date" Style::Date(_),
    TIME "time" Style::Date(_),
    DATE_RANGE "daterange" Style::DateRange(_),
    LIST "list" Style::List(_),
    RELATIVE "relative" Style::Relative(_) | Style::RelativeWith(_),
    BYTES "bytes" Style::Bytes(_),
    DURATION "duration" Style::Duration(_),
}
