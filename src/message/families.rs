//! The code for each family of styles. A macro lists the families that its messages use, and only those are linked.

use phrasal_syntax::program::StyleUse;
use phrasal_syntax::style::{self, NumberStyle, Style};

use super::Output;
use super::context::Context;
use super::evaluate::{Evaluator, Outcome};
use super::prefixes;
use crate::diagnostic::Fault;
use crate::format::{Formats, feature_off, grammar};
use crate::value::Value;
use crate::value::digits::Digits;

type Write = fn(&Context<'_>, Value<'_>, &Style, &mut Output<'_, '_>) -> Result<(), Fault>;
/// Runs the prefix at a position and the step that it changes. Returns the position of the next step.
type Run = fn(&mut Evaluator<'_, '_, '_>, usize, Option<&Value<'_>>) -> Outcome<usize>;
type ShownDigits = fn(&Formats, Value<'_>, &NumberStyle) -> Option<(Digits, u8)>;

/// The functions that read and format one family of styles.
pub struct Family {
    pub(super) read: fn(&str) -> Option<Style>,
    pub(super) write: Write,
    /// Returns the digits that a style shows, which decide the branch of a plural.
    pub(super) shown_digits: ShownDigits,
    pub(super) run: Option<Run>,
}

const NONE: Family =
    Family { read: |_| None, write: |_, _, style, _| Err(feature_off(style)), shown_digits: |_, _, _| None, run: None };

/// The family of a style in a message that is parsed at run time.
pub(super) fn of_any(used: StyleUse<'_>) -> &'static Family {
    match used.style {
        _ if used.chooses_branch => &ANY,
        Style::Capitalize => &CAPITALIZE,
        Style::PluralRange(_) => &PLURAL_RANGE,
        Style::NumberRange(style) if style.measure.is_none() => &NUMBER_RANGE,
        Style::NumberRange(_) => &UNIT_RANGE_IN_CASE,
        Style::Number(style) if style.case.is_some() => &UNIT_IN_CASE,
        Style::DurationIn(..) => &DURATION_IN_CASE,
        _ => without_grammar_data(used),
    }
}

pub(super) fn without_grammar_data(used: StyleUse<'_>) -> &'static Family {
    if matches!(used.style, Style::Attribute) { &ATTRIBUTE } else { &ANY }
}

static ANY: Family = Family {
    write: |context, value, style, out| context.write_styled(value, style, out),
    shown_digits: Formats::shown_digits,
    ..NONE
};

/// The family for the style in which a plural's number is shown.
pub const COUNT: Family =
    Family { read: |text| style::read("number", text), shown_digits: Formats::shown_digits, ..NONE };

/// `{name.attribute}`
pub const ATTRIBUTE: Family = Family { read: |_| Some(Style::Attribute), run: Some(prefixes::attribute), ..NONE };

/// `capitalize`
pub const CAPITALIZE: Family = Family { read: |_| Some(Style::Capitalize), run: Some(prefixes::capitalize), ..NONE };

/// `pluralrange`
pub const PLURAL_RANGE: Family = Family {
    read: |text| {
        if let Style::Number(style) = style::read("number", text)? { Some(Style::PluralRange(style)) } else { None }
    },
    run: Some(prefixes::plural_range),
    ..NONE
};

/// Each row has a name, a type, the function that reads the style, and the function in `grammar` that writes the value.
/// That function gets both the user's formats and the formats for words.
macro_rules! grammar_families {
    ($($name:ident $kind:literal $read:ident $write:ident,)*) => {$(
        #[doc = concat!("`", $kind, "`")]
        pub const $name: Family = Family {
            read: |text| style::$read($kind, text),
            write: |context, value, style, out| {
                grammar::$write(context.formats(), value, style, context.rules.wording(context.formats()), out.text)
            },
            ..NONE
        };
    )*};
}

grammar_families! {
    NUMBER_RANGE "numberrange" read write_number_range,
    UNIT_RANGE "numberrange" read write_unit_range,
    UNIT_RANGE_IN_CASE "numberrange" read_with_case write_unit_range_in_case,
    UNIT_IN_CASE "number" read_with_case write_unit_in_case,
    DURATION_IN_CASE "duration" read_with_case write_duration_in_case,
}

/// Each row has a name, a type, and a pattern for the styles that the type's parser returns. Matching on the pattern
/// lets the compiler remove the code for all other styles.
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
