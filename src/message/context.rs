//! Writes one value, or one piece of a message's own text.

use std::sync::Arc;

use phrasal_syntax::Category;
use phrasal_syntax::program::{Piece, StyleUse};
use phrasal_syntax::style::Style;

use super::families::{self, Family};
use super::{LanguageRules, Output, Program, Values};
use crate::diagnostic::Fault;
use crate::format::{Formats, feature_off};
use crate::locale::bidi::{Bidi, Guard};
use crate::locale::pseudo::Pseudo;
use crate::text::{Draft, Text};
use crate::value::plain::write_as_text;
use crate::value::{Kind, Phrase, TimeZone, Value};

/// Translates a sentence that is the value of a placeholder.
pub(crate) trait Translate {
    fn translate_with(&self, phrase: &'static Phrase, values: &Values<'_>) -> Text;

    /// The steps of the phrase's translation, if they are already cached and running them needs no report.
    fn steps(&self, _phrase: &'static Phrase) -> Option<&Program> {
        None
    }
}

impl dyn Translate + '_ {
    pub(super) fn translate(&self, phrase: &'static Phrase) -> Text {
        self.translate_with(phrase, &Values::Slots(&[]))
    }
}

/// How a user wants values shown.
#[derive(Clone)]
pub(crate) struct Preferences {
    pub(crate) formats: Arc<Formats>,
    pub(crate) bidi: Bidi,
    pub(crate) time_zone: TimeZone,
}

impl Preferences {
    /// The context for writing values in text of the language of `rules`.
    #[inline(always)]
    pub(crate) fn within<'a>(
        &'a self,
        rules: &'a LanguageRules,
        pseudo: Option<Pseudo>,
        translator: &'a dyn Translate,
    ) -> Context<'a> {
        let is_rtl = rules.direction.is_rtl() || pseudo == Some(Pseudo::Mirrored);
        Context {
            rules,
            preferences: self,
            translator,
            pseudo,
            bidi: if is_rtl { self.bidi.in_rtl() } else { self.bidi },
        }
    }
}

/// The settings that decide how values are shown in one message.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// The language of the message's text.
    pub(super) rules: &'a LanguageRules,
    pub(super) preferences: &'a Preferences,
    pub(super) translator: &'a dyn Translate,
    /// `Auto` here means that the message runs left to right.
    pub(super) bidi: Bidi,
    pub(super) pseudo: Option<Pseudo>,
}

impl<'a> Context<'a> {
    #[inline(always)]
    pub(super) fn formats(&self) -> &'a Formats {
        &self.preferences.formats
    }

    /// Writes a piece of the message's own text.
    #[inline(always)]
    pub(super) fn write_literal(&self, text: &str, piece: Piece, out: &mut Draft) {
        if self.pseudo.is_some() || !out.try_push_part(text, piece.range()) {
            self.write_literal_to_buffer(text, piece, out);
        }
    }

    #[cold]
    fn write_literal_to_buffer(&self, text: &str, piece: Piece, out: &mut Draft) {
        match self.pseudo {
            None => out.buffer().push_str(piece.of(text)),
            Some(pseudo) => pseudo.disguise(piece.of(text), out.buffer()),
        }
    }

    /// The plural category of a number as a style shows it.
    #[inline(never)]
    pub(super) fn styled_category(
        &self,
        value: &Value<'_>,
        style: Option<&(Style, &Family)>,
        ordinal: bool,
    ) -> Option<Category> {
        let (Style::Number(style), family) = style? else { return None };
        let (digits, exponent) = (family.shown_digits)(self.formats(), *value, style)?;
        Some(self.rules.plurals(ordinal).of_digits(digits.whole(), digits.fraction(), exponent))
    }

    /// Writes the value of a bare `{name}` in its type's default style, or in a plain form if the feature is off.
    pub(super) fn write_bare(&self, value: Value<'_>, out: &mut Output<'_, '_>) -> Result<(), Fault> {
        let value = value.plain();
        match value.0 {
            Kind::List(list) if list.is_range() => {
                for (dash, end) in ["", "–"].into_iter().zip((0..).map_while(|at| list.item(at))) {
                    out.text.push_str(dash);
                    self.write_bare(end, out)?;
                }
            }
            Kind::Text(text) => self.bidi.write(text, out.text),
            Kind::Node(position) => out.node(position)?,
            Kind::Message(phrase) => self.bidi.write(&self.translator.translate(phrase), out.text),
            #[cfg(feature = "currency-lean")]
            Kind::Money(_) => {
                self.formats().write_number(value, &phrasal_syntax::style::NumberStyle::currency(), out.text)?
            }
            #[cfg(not(feature = "currency-lean"))]
            Kind::Money(money) => crate::value::plain::write_money(money, out.text)?,
            #[cfg(feature = "datetime-lean")]
            Kind::Moment(moment) => {
                self.write_styled_inline(value, &Style::Date(crate::value::date::default_style(&moment.moment())), out)?
            }
            #[cfg(not(feature = "datetime-lean"))]
            Kind::Moment(moment) => moment.write_plain(&self.preferences.time_zone, out.text),
            #[cfg(feature = "relative")]
            Kind::Duration(_) => self.write_styled_inline(value, &Style::Relative(None), out)?,
            #[cfg(not(feature = "relative"))]
            Kind::Duration(seconds) => crate::value::plain::write_seconds(seconds, out.text),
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

    /// Applies bidi isolation to a text value that is already in `out`, from `start` to the end.
    fn guard_written(&self, start: usize, out: &mut String) {
        match self.bidi.guard_for(out.get(start..).unwrap_or_default()) {
            Guard::None => {}
            _ => {
                let text = Text::copied(out.get(start..).unwrap_or_default());
                out.truncate(start);
                self.bidi.write(&text, out);
            }
        }
    }

    /// Writes a value outside any message.
    pub(crate) fn write_single(
        &self,
        value: Value<'_>,
        style: Style,
        capitalize: bool,
        text: &mut String,
    ) -> Result<(), Fault> {
        let family = families::of_any(StyleUse { style, written: "", chooses_branch: false });
        (family.write)(self, value.plain(), &style, &mut Output { text, markup: None })?;
        if capitalize { crate::format::grammar::capitalize(text, 0..text.len(), &self.rules.id) } else { Ok(()) }
    }

    pub(super) fn write_styled(&self, value: Value<'_>, style: &Style, out: &mut Output<'_, '_>) -> Result<(), Fault> {
        self.write_styled_inline(value, style, out)
    }

    /// Inlined, so that a caller that knows the style's family does not link the code of other families.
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
