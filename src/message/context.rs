//! Writes one value.

use std::sync::Arc;

use phrasal_syntax::style::Style;

use super::{LanguageRules, Output};
use crate::diagnostic::Fault;
use crate::format::{Formats, feature_off};
use crate::locale::bidi::{Bidi, FIRST_STRONG_ISOLATE, POP_ISOLATE, has_control, write_balanced};
use crate::locale::pseudo::Pseudo;
use crate::text::Text;
use crate::value::plain::{self, write_as_text};
use crate::value::{Kind, TimeZone, Translatable, Value};

/// Translates a sentence that is the value of a placeholder.
pub(crate) trait Translate {
    fn translate(&self, message: &dyn Translatable) -> Text;
}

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
    pub(crate) fn within<'a>(&'a self, rules: &'a LanguageRules, translator: &'a dyn Translate) -> Context<'a> {
        let bidi = if self.pseudo == Some(Pseudo::Mirrored) { self.bidi.in_rtl() } else { self.bidi_within(rules) };
        Context { rules, preferences: self, translator, bidi }
    }

    #[inline(always)]
    pub(super) fn bidi_within(&self, rules: &LanguageRules) -> Bidi {
        if rules.direction.is_rtl() { self.bidi.in_rtl() } else { self.bidi }
    }
}

/// What decides how values show in one message.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// The language of the message's text.
    pub(super) rules: &'a LanguageRules,
    pub(super) preferences: &'a Preferences,
    pub(super) translator: &'a dyn Translate,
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
            Kind::Integer(negative, magnitude) => plain::write_plain_integer(negative, magnitude, out.text),
            _ => return self.write_other(value, out),
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn write_text(&self, text: &str, out: &mut String) {
        if self.bidi.passes(text) { out.push_str(text) } else { self.write_guarded(text, out) }
    }

    #[inline(never)]
    fn write_guarded(&self, text: &str, out: &mut String) {
        match self.bidi {
            Bidi::Strip => out.push_str(&Bidi::strip(text)),
            Bidi::Never => write_balanced(text, out),
            Bidi::Auto | Bidi::Always => {
                out.push(FIRST_STRONG_ISOLATE);
                write_balanced(text, out);
                out.push(POP_ISOLATE);
            }
        }
    }

    /// As `write_text`, for text that stands in `out` from `start` already.
    fn guard_written(&self, start: usize, out: &mut String) {
        let written = out.get(start..).unwrap_or_default();
        if self.bidi == Bidi::Strip || has_control(written) {
            let written = out.split_off(start);
            self.write_guarded(&written, out);
        } else if !self.bidi.passes(written) {
            out.insert(start, FIRST_STRONG_ISOLATE);
            out.push(POP_ISOLATE);
        }
    }

    /// A value shows in its type's default style, or in a plain form if that style's feature is off.
    #[inline(never)]
    fn write_other(&self, value: Value<'_>, out: &mut Output<'_, '_>) -> Result<(), Fault> {
        match value.0 {
            Kind::Node(id) => out.open(id).map(|()| out.close(id))?,
            Kind::Message(message) => self.write_text(&self.translator.translate(message), out.text),
            #[cfg(feature = "currency-lean")]
            Kind::Money(_) => {
                self.formats().write_number(value, &phrasal_syntax::style::NumberStyle::currency(), out.text)?
            }
            #[cfg(not(feature = "currency-lean"))]
            Kind::Money(money) => plain::write_money(money, out.text)?,
            #[cfg(feature = "datetime-lean")]
            Kind::Moment(moment) => {
                self.write_styled_inline(value, &Style::Date(crate::value::date::default_style(&moment.moment())), out)?
            }
            #[cfg(not(feature = "datetime-lean"))]
            Kind::Moment(moment) => moment.write_plain(&self.preferences.time_zone, out.text),
            #[cfg(feature = "relative")]
            Kind::Duration(_) => self.write_styled_inline(value, &Style::Relative(None), out)?,
            #[cfg(not(feature = "relative"))]
            Kind::Duration(seconds) => plain::write_seconds(seconds, out.text),
            #[cfg(feature = "list")]
            Kind::List(_) => {
                self.write_styled_inline(value, &Style::List(phrasal_syntax::style::ListStyle::And), out)?
            }
            #[cfg(not(feature = "list"))]
            Kind::List(list) => {
                for (index, item) in (0..).map_while(|index| list.item(index)).enumerate() {
                    out.text.push_str(if index == 0 { "" } else { ", " });
                    self.write_bare(item, out)?;
                }
            }
            kind => {
                let start = out.text.len();
                write_as_text(value, out.text)?;
                if matches!(kind, Kind::Display(_)) {
                    self.guard_written(start, out.text);
                }
            }
        }
        Ok(())
    }

    pub(crate) fn write_styled(&self, value: Value<'_>, style: &Style, out: &mut Output<'_, '_>) -> Result<(), Fault> {
        self.write_styled_inline(value, style, out)
    }

    /// Where the family of the style is known, this links no other.
    #[inline(always)]
    pub(super) fn write_styled_inline(
        &self,
        value: Value<'_>,
        style: &Style,
        out: &mut Output<'_, '_>,
    ) -> Result<(), Fault> {
        let formats = self.formats();
        match style {
            Style::Number(number) => match number.measure {
                None => formats.write_number(value, number, out.text),
                #[cfg(feature = "units")]
                Some(measure) => formats.write_measure(value, measure, number, self.rules.wording(formats), out.text),
                #[cfg(not(feature = "units"))]
                Some(_) => Err(feature_off(style)),
            },
            #[cfg(feature = "bytes")]
            Style::Bytes(units) => formats.write_bytes(value, *units, self.rules.wording(formats), out.text),
            #[cfg(feature = "duration")]
            Style::Duration(style) => formats.write_duration(value, *style, self.rules.wording(formats), out.text),
            #[cfg(feature = "daterange")]
            Style::DateRange(style) => formats.write_date_range(value, style, &self.preferences.time_zone, out.text),
            #[cfg(feature = "datetime-lean")]
            Style::Date(style) => formats.write_date(value, style, &self.preferences.time_zone, out.text),
            #[cfg(feature = "list")]
            Style::List(style) => self.write_list(value, *style, out),
            #[cfg(feature = "relative")]
            Style::Relative(unit) => {
                let mut style = phrasal_syntax::style::RelativeStyle::default();
                style.unit = *unit;
                self.rules.wording(formats).write_relative(value, style, out.text)
            }
            #[cfg(feature = "relative")]
            Style::RelativeWith(style) => self.rules.wording(formats).write_relative(value, *style, out.text),
            _ => Err(feature_off(style)),
        }
    }
}
