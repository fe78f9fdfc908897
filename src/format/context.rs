//! Writes one value.

use std::fmt::Write;
use std::sync::Arc;

use phrasal_syntax::style::{ListStyle, NumberStyle, Style};

use super::symbols::write_plain_integer;
use super::value::Kind;
use super::{Formats, Grammar, Output, TimeZone, Value, date};
use crate::locale::{Pseudo, has_rtl_letter};
use crate::{Bidi, Problem};

const FIRST_STRONG_ISOLATE: char = '\u{2068}';
const POP_ISOLATE: char = '\u{2069}';

/// How a user wants values shown.
#[derive(Clone)]
pub(crate) struct Preferences {
    pub(crate) formats: Arc<Formats>,
    pub(crate) bidi: Bidi,
    pub(crate) pseudo: Option<Pseudo>,
    pub(crate) time_zone: TimeZone,
}

impl Preferences {
    /// How values show in text of this language.
    #[inline(always)]
    pub(crate) fn within<'a>(&'a self, grammar: &'a Grammar) -> Context<'a> {
        let is_rtl = grammar.direction.is_rtl() || self.pseudo == Some(Pseudo::Mirrored);
        Context {
            grammar,
            preferences: self,
            bidi: if is_rtl && self.bidi == Bidi::Auto { Bidi::Always } else { self.bidi },
        }
    }
}

/// What decides how values show in one message.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// The language of the message's text.
    pub(super) grammar: &'a Grammar,
    pub(super) preferences: &'a Preferences,
    /// `Auto` here means that the message runs left to right.
    bidi: Bidi,
}

/// Why a value cannot be shown.
#[derive(Clone, Copy)]
pub(crate) enum Fault {
    Expected(&'static str),
    FeatureOff(&'static str),
    Repeated,
}

impl Fault {
    pub(super) const NOT_A_NUMBER: Self = Self::Expected("a number");

    pub(crate) fn problem(self, name: &str) -> Problem {
        let name = name.to_owned();
        match self {
            Self::Expected(expected) => Problem::WrongValue { name, expected },
            Self::FeatureOff(feature) => Problem::FeatureOff { name, feature },
            Self::Repeated => Problem::RepeatedNode { name },
        }
    }
}

impl Context<'_> {
    #[inline(always)]
    pub(super) fn formats(&self) -> &Formats {
        &self.preferences.formats
    }

    /// Writes the value of a bare `{name}`.
    #[inline]
    pub(super) fn write_bare(&self, value: Value<'_>, out: &mut Output<'_, '_>) -> Result<(), Fault> {
        match value.0 {
            Kind::Text(text) => self.write_text(text, out.text),
            Kind::Integer(negative, magnitude) => write_plain_integer(negative, magnitude, out.text),
            _ => return self.write_other(value, out),
        }
        Ok(())
    }

    /// Whether a text value is written as it is.
    #[inline(always)]
    fn passes(&self, text: &str) -> bool {
        self.bidi == Bidi::Never || (self.bidi == Bidi::Auto && !has_rtl_letter(text))
    }

    #[inline(always)]
    pub(super) fn write_text(&self, text: &str, out: &mut String) {
        if self.passes(text) { out.push_str(text) } else { self.write_guarded(text, out) }
    }

    #[inline(never)]
    fn write_guarded(&self, text: &str, out: &mut String) {
        if self.bidi == Bidi::Strip {
            return out.push_str(&Bidi::strip(text));
        }
        out.push(FIRST_STRONG_ISOLATE);
        out.push_str(text);
        out.push(POP_ISOLATE);
    }

    /// As `write_text`, for text that stands in `out` from `start` already.
    fn guard_written(&self, start: usize, out: &mut String) {
        if self.bidi == Bidi::Strip {
            let written = out.split_off(start);
            self.write_guarded(&written, out);
        } else if !self.passes(out.get(start..).unwrap_or_default()) {
            out.insert(start, FIRST_STRONG_ISOLATE);
            out.push(POP_ISOLATE);
        }
    }

    #[inline(never)]
    fn write_other(&self, value: Value<'_>, out: &mut Output<'_, '_>) -> Result<(), Fault> {
        let style = match value.0 {
            Kind::Node(id) => return out.open(id).map(|()| out.close(id)),
            Kind::Money(_) => Style::Number(NumberStyle::currency()),
            Kind::Moment(moment) => Style::Date(date::default_style(&moment.moment())),
            Kind::Duration(_) => Style::Relative(None),
            Kind::List(_) => Style::List(ListStyle::And),
            kind => {
                let start = out.text.len();
                write_as_text(value, out.text)?;
                if matches!(kind, Kind::Display(_)) {
                    self.guard_written(start, out.text);
                }
                return Ok(());
            }
        };
        self.write_styled(value, &style, out)
    }
}

/// Writes text as it is and numbers in plain digits, which is also what `select` compares.
pub(super) fn write_as_text(value: Value<'_>, out: &mut String) -> Result<(), Fault> {
    match value.0 {
        Kind::Text(text) => out.push_str(text),
        Kind::Display(value) => {
            write!(out, "{value}").map_err(|_| Fault::Expected("a `Display` that does not fail"))?
        }
        _ => value.to_number().ok_or(Fault::Expected("text or a number"))?.shown(0).write_plain(out),
    }
    Ok(())
}
