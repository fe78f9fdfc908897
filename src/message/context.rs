//! Writes one value.

use std::sync::Arc;

use phrasal_syntax::style::{ListStyle, NumberStyle, Style};

use super::{LanguageRules, Output};
use crate::diagnostic::Fault;
use crate::format::{Formats, feature_off};
use crate::locale::bidi::{Bidi, has_rtl_letter};
use crate::locale::pseudo::Pseudo;
use crate::value::plain::{write_as_text, write_plain_integer};
use crate::value::{Kind, TimeZone, Value, date};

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
    pub(crate) fn within<'a>(&'a self, rules: &'a LanguageRules) -> Context<'a> {
        let is_rtl = rules.direction.is_rtl() || self.pseudo == Some(Pseudo::Mirrored);
        Context {
            rules,
            preferences: self,
            bidi: if is_rtl && self.bidi == Bidi::Auto { Bidi::Always } else { self.bidi },
        }
    }
}

/// What decides how values show in one message.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// The language of the message's text.
    pub(super) rules: &'a LanguageRules,
    pub(super) preferences: &'a Preferences,
    /// `Auto` here means that the message runs left to right.
    bidi: Bidi,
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

    pub(crate) fn write_styled(&self, value: Value<'_>, style: &Style, out: &mut Output<'_, '_>) -> Result<(), Fault> {
        let formats = self.formats();
        match style {
            Style::Number(style) => formats.write_number(value, style, out.text),
            #[cfg(feature = "datetime")]
            Style::Date(style) => formats.write_date(value, style, &self.preferences.time_zone, out.text),
            #[cfg(feature = "list")]
            Style::List(style) => self.rules.wording(formats).write_list(value, *style, &mut (self, out)),
            #[cfg(feature = "relative")]
            Style::Relative(unit) => self.rules.wording(formats).write_relative(value, *unit, out.text),
            _ => Err(feature_off(style)),
        }
    }
}

#[cfg(feature = "list")]
impl crate::format::ListSink for (&Context<'_>, &mut Output<'_, '_>) {
    fn words(&mut self, text: &str) {
        self.1.text.push_str(text);
    }

    fn item(&mut self, value: Value<'_>) -> Result<(), Fault> {
        self.0.write_bare(value, self.1)
    }
}
