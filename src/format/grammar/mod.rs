//! Capitals, ranges, and units in a grammatical case. Both back ends use this code and its tables.
//!
//! Each function exists with any set of features, since a catalog may use its style. The parameter `words` holds the
//! formats of the text's language.

#[cfg(all(feature = "cases", any(feature = "duration", feature = "units")))]
mod cases;
#[cfg(feature = "numberrange")]
mod range;

use std::ops::Range;

use phrasal_syntax::Category;
use phrasal_syntax::style::{NumberStyle, Style};

use super::{Formats, has_feature};
use crate::diagnostic::Fault;
use crate::locale::{LanguageId, Plurals};
use crate::value::Value;

/// Puts the first letter of a part of `text` in title case, unless a digit or a symbol comes before it.
#[cfg(feature = "capitalize")]
pub(crate) fn capitalize(text: &mut String, part: Range<usize>, language: &LanguageId) -> Result<(), Fault> {
    use icu_casemap::options::{LeadingAdjustment, TitlecaseOptions, TrailingCase};
    /// Enough for Dutch `ij` with an accent on each letter.
    const CHARS_NEEDED: usize = 8;
    let value = text.get(part.clone()).unwrap_or_default();
    let is_start = |c: char| c.is_alphanumeric() || matches!(c, '@' | '#' | '$' | '/' | '\\' | '_' | '~' | '.');
    let Some((before, rest)) = value.find(is_start).and_then(|at| value.split_at_checked(at)) else { return Ok(()) };
    let first = rest.char_indices().nth(CHARS_NEEDED).and_then(|(end, _)| rest.get(..end)).unwrap_or(rest);
    let mut options = TitlecaseOptions::default();
    (options.leading_adjustment, options.trailing_case) =
        (Some(LeadingAdjustment::None), Some(TrailingCase::Unchanged));
    let (mapper, start) = (icu_casemap::CaseMapper::new(), part.start + before.len());
    let titled = mapper.titlecase_segment_with_only_case_data_to_string(first, &language.language.into(), options);
    if titled != first {
        let (end, titled) = (start + first.len(), titled.into_owned());
        text.replace_range(start..end, &titled);
    }
    Ok(())
}

#[cfg(not(feature = "capitalize"))]
pub(crate) fn capitalize(_: &mut String, _: Range<usize>, _: &LanguageId) -> Result<(), Fault> {
    Err(Fault::FeatureOff("capitalize"))
}

/// The plural category of a range as a style shows it. If both ends are equal, this also returns that number.
#[allow(unused_variables, reason = "they are used when the feature is on")]
pub(crate) fn range_category<'v>(
    formats: &Formats,
    value: Value<'v>,
    style: &NumberStyle,
    language: &LanguageId,
    plurals: &Plurals,
) -> Result<(Category, Option<Value<'v>>), Fault> {
    #[cfg(feature = "numberrange")]
    return range::Shown::of(formats, value, style).map(|range| (range.category(language, plurals), range.single()));
    #[cfg(not(feature = "numberrange"))]
    Err(Fault::FeatureOff("numberrange"))
}

/// Declares functions that each write one kind of style. A function fails if its features are off.
macro_rules! writers {
    ($($name:ident($formats:ident, $value:ident, $words:ident, $out:ident) { #[$features:meta] $style:pat => $body:expr })*) => {$(
        #[allow(unused_variables, clippy::ptr_arg, clippy::match_single_binding, reason = "the arm needs its features")]
        pub(crate) fn $name($formats: &Formats, $value: Value<'_>, style: &Style, $words: &Formats, $out: &mut String) -> Result<(), Fault> {
            match *style {
                #[$features]
                $style => $body,
                _ => Err(Fault::FeatureOff(style.features().find(|feature| !has_feature(feature)).unwrap_or("full"))),
            }
        }
    )*};
}

writers! {
    write_number_range(formats, value, words, out) {
        #[cfg(feature = "numberrange")]
        Style::NumberRange(style) => range::Shown::of(formats, value, &style).map(|range| range.write(out))
    }
    write_unit_range(formats, value, words, out) {
        #[cfg(all(feature = "numberrange", feature = "units"))]
        Style::NumberRange(style @ NumberStyle { measure: Some(measure), case: None, .. }) => {
            let (range, unit) = (range::Shown::of(formats, value, &style)?, super::unit::UnitName::of(measure, &style));
            <super::Active as super::Backend>::with_unit(words, unit, |patterns| range.write_in_pattern(patterns, words, out))
        }
    }
    write_cased_unit_range(formats, value, words, out) {
        #[cfg(all(feature = "cases", feature = "numberrange", feature = "units"))]
        Style::NumberRange(style @ NumberStyle { measure: Some(measure), case: Some(case), .. }) => {
            let (range, unit) = (range::Shown::of(formats, value, &style)?, super::unit::UnitName::of(measure, &style));
            cases::with_unit(words, unit, case, cases::ALL, |patterns| range.write_in_pattern(patterns, words, out))
        }
    }
    write_unit_in_case(formats, value, words, out) {
        #[cfg(all(feature = "cases", feature = "units"))]
        Style::Number(style @ NumberStyle { measure: Some(measure), case: Some(case), .. }) => {
            let unit = super::unit::UnitName::of(measure, &style);
            cases::with_unit(words, unit, case, cases::ALL, |patterns| formats.write_styled_in_pattern(value, &style, patterns, out))
        }
    }
    write_duration_in_case(formats, value, words, out) {
        #[cfg(all(feature = "cases", feature = "duration"))]
        Style::DurationIn(width, case) => {
            let style = phrasal_syntax::style::DurationStyle::Words(width);
            formats.write_duration_with(value, style, words, out, |count, unit, out| {
                cases::with_unit(words, unit, case, cases::OF_DURATIONS, |patterns| formats.write_in_pattern(count, patterns, out));
            })
        }
    }
}

/// Writes a range with its unit, in the style's grammatical case if it has one.
pub(crate) fn write_unit_range_in_case(
    formats: &Formats,
    value: Value<'_>,
    style: &Style,
    words: &Formats,
    out: &mut String,
) -> Result<(), Fault> {
    let write = if style.case().is_some() { write_cased_unit_range } else { write_unit_range };
    write(formats, value, style, words, out)
}
