//! Numbers with a unit: "3.2 MB", "21 kilometers".
//!
//! The number is in the reader's locale. The unit's name is in the language of the sentence that contains it.

use phrasal_syntax::Category;
#[cfg(any(feature = "duration", feature = "units"))]
use phrasal_syntax::style::Width;

use super::{Active, Backend, Formats};
use crate::locale::plural::Plurals;
use crate::value::number::Number;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum UnitName {
    #[cfg(feature = "units")]
    Measure(phrasal_syntax::style::Measure, Width),
    /// A power of 1000 or 1024 bytes, from 0 to 5.
    #[cfg(feature = "bytes")]
    Size(usize, phrasal_syntax::style::ByteUnits),
    /// A position in `duration::FIELDS`.
    #[cfg(feature = "duration")]
    Time(usize, Width),
}

#[cfg(feature = "units")]
impl UnitName {
    #[inline]
    pub(super) fn of(measure: phrasal_syntax::style::Measure, style: &phrasal_syntax::style::NumberStyle) -> Self {
        use phrasal_syntax::style::CurrencyWidth;
        let width = match style.currency_width {
            CurrencyWidth::FullName => Width::Long,
            CurrencyWidth::Narrow => Width::Narrow,
            _ => Width::Short,
        };
        Self::Measure(measure, width)
    }
}

/// For each plural category, the text before the number and the text after it. The second is `None` for a form without
/// a number, such as Arabic "two hours".
pub(super) struct UnitPatterns {
    forms: [(Box<str>, Option<Box<str>>); Category::ALL.len()],
    /// `None` if the forms are all the same.
    plurals: Option<Plurals>,
}

impl UnitPatterns {
    /// `form` gives each category's text, with `@` for the number.
    pub(super) fn new(formats: &Formats, form: impl Fn(Category) -> String) -> Self {
        let forms = Category::ALL.map(|category| {
            let text = form(category);
            text.split_once('@')
                .map_or((text.as_str().into(), None), |(before, after)| (before.into(), Some(after.into())))
        });
        let [.., other] = &forms;
        Self { plurals: forms.iter().any(|form| form != other).then(|| Plurals::new(&formats.locale.id, false)), forms }
    }

    /// A category's text, with `@` for the number.
    #[cfg(all(feature = "cases", any(feature = "duration", feature = "units")))]
    pub(super) fn form(&self, category: Category) -> String {
        let text = |(before, after): &(Box<str>, Option<Box<str>>)| {
            after.as_ref().map_or(before.to_string(), |after| format!("{before}@{after}"))
        };
        self.forms.get(category as usize).map(text).unwrap_or_default()
    }

    /// With `needs_number`, a form without the number is not used.
    #[inline]
    pub(super) fn write<E>(
        &self,
        category: impl FnOnce(&Plurals) -> Category,
        needs_number: bool,
        out: &mut String,
        write_number: impl FnOnce(&mut String) -> Result<(), E>,
    ) -> Result<(), E> {
        let category = self.plurals.as_ref().map_or(Category::Other, category);
        let form = self.forms.get(category as usize).filter(|(_, after)| after.is_some() || !needs_number);
        let [.., other] = &self.forms;
        let (before, after) = form.unwrap_or(other);
        out.push_str(before);
        after.as_ref().map_or(Ok(()), |after| write_number(out).map(|()| out.push_str(after)))
    }
}

impl Formats {
    /// Writes a number that `Number::shown` returned, with its unit in the language of `words`.
    #[cfg(any(feature = "bytes", feature = "duration"))]
    #[inline]
    pub(super) fn write_with_unit(&self, number: &Number, unit: UnitName, words: &Self, out: &mut String) {
        Active::with_unit(words, unit, |patterns| self.write_in_pattern(number, patterns, out));
    }

    #[inline]
    pub(super) fn write_in_pattern(&self, number: &Number, patterns: &UnitPatterns, out: &mut String) {
        let category = |plurals: &Plurals| match number {
            Number::Integer(_, magnitude) => plurals.category(*magnitude),
            Number::Exact(digits) | Number::Float(digits) => plurals.of_digits(digits.whole(), digits.fraction(), 0),
            Number::Infinite { .. } | Number::NaN => Category::Other,
        };
        let write_number = |out: &mut String| {
            self.symbols().write_number(number, out);
            Ok::<_, std::convert::Infallible>(())
        };
        // A form without a number cannot show a minus sign.
        let Ok(()) = patterns.write(category, number.is_negative(), out, write_number);
    }

    #[cfg(feature = "units")]
    pub(crate) fn write_measure(
        &self,
        value: crate::value::Value<'_>,
        measure: phrasal_syntax::style::Measure,
        style: &phrasal_syntax::style::NumberStyle,
        words: &Self,
        out: &mut String,
    ) -> Result<(), crate::diagnostic::Fault> {
        Active::with_unit(words, UnitName::of(measure, style), |patterns| {
            self.write_styled_in_pattern(value, style, patterns, out)
        })
    }

    #[cfg(feature = "units")]
    #[inline]
    pub(super) fn write_styled_in_pattern(
        &self,
        value: crate::value::Value<'_>,
        style: &phrasal_syntax::style::NumberStyle,
        patterns: &UnitPatterns,
        out: &mut String,
    ) -> Result<(), crate::diagnostic::Fault> {
        let number = value.to_number().ok_or(crate::diagnostic::Fault::NOT_A_NUMBER)?;
        if super::number::shows_as_it_is(&number, style) {
            self.write_in_pattern(&number.shown(0), patterns, out);
            return Ok(());
        }
        let shown = self.shown_digits(value, style);
        let category = |plurals: &Plurals| {
            shown.as_ref().map_or(Category::Other, |(digits, exponent)| {
                plurals.of_digits(digits.whole(), digits.fraction(), *exponent)
            })
        };
        patterns.write(category, number.is_negative(), out, |out| self.write_number(value, style, out))
    }
}
