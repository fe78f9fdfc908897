//! Numbers with a unit: "3.2 MB", "21 kilometers".
//!
//! The number follows the reader's locale, and the unit's name the language of the sentence around it.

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

/// For each plural category, the text before the number and after it. Arabic "two hours" has no number, and so no after.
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

    #[inline]
    fn write<E>(
        &self,
        category: impl FnOnce(&Plurals) -> Category,
        is_negative: bool,
        out: &mut String,
        write_number: impl FnOnce(&mut String) -> Result<(), E>,
    ) -> Result<(), E> {
        let category = self.plurals.as_ref().map_or(Category::Other, category);
        // A form without a number cannot show a minus sign.
        let form = self.forms.get(category as usize).filter(|(_, after)| after.is_some() || !is_negative);
        let [.., other] = &self.forms;
        let (before, after) = form.unwrap_or(other);
        out.push_str(before);
        after.as_ref().map_or(Ok(()), |after| write_number(out).map(|()| out.push_str(after)))
    }
}

impl Formats {
    /// Writes a number that `Number::shown` returned, with its unit in the language of `words`.
    #[inline]
    pub(super) fn write_with_unit(&self, number: &Number, unit: UnitName, words: &Self, out: &mut String) {
        let category = |plurals: &Plurals| match number {
            Number::Integer(_, magnitude) => plurals.category(*magnitude),
            Number::Exact(digits) | Number::Float(digits) => plurals.of_digits(digits.whole(), digits.fraction(), 0),
            Number::Infinite { .. } | Number::NaN => Category::Other,
        };
        let write_number = |out: &mut String| {
            self.symbols().write_number(number, out);
            Ok::<_, std::convert::Infallible>(())
        };
        let Ok(()) = Active::with_unit(words, unit, |patterns| {
            patterns.write(category, number.is_negative(), out, write_number)
        });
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
        use phrasal_syntax::style::CurrencyWidth;
        let width = match style.currency_width {
            CurrencyWidth::FullName => Width::Long,
            CurrencyWidth::Narrow => Width::Narrow,
            _ => Width::Short,
        };
        let (number, unit) =
            (value.to_number().ok_or(crate::diagnostic::Fault::NOT_A_NUMBER)?, UnitName::Measure(measure, width));
        if super::number::shows_as_it_is(&number, style) {
            self.write_with_unit(&number.shown(0), unit, words, out);
            return Ok(());
        }
        let shown = self.shown_digits(value, style);
        let category = |plurals: &Plurals| {
            shown.as_ref().map_or(Category::Other, |(digits, exponent)| {
                plurals.of_digits(digits.whole(), digits.fraction(), *exponent)
            })
        };
        Active::with_unit(words, unit, |patterns| {
            patterns.write(category, number.is_negative(), out, |out| self.write_number(value, style, out))
        })
    }
}
