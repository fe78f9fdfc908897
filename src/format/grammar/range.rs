//! Ranges of numbers: "3–5 days", "3,00–5,00 €", "€3.00 – €5.00".
//!
//! Each end is formatted separately. As in ICU, text that both ends have around their digits is written only once if it
//! is longer than one character. If any such text is written twice, the dash gets spaces around it.

use phrasal_syntax::Category;
use phrasal_syntax::style::{CurrencyWidth, NumberStyle, Unit};

use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::format::table::Rows;
use crate::locale::{LanguageId, Plurals};
use crate::text::Cache;
use crate::value::{Kind, Money, Value};

#[path = "../generated/number_ranges.rs"]
#[rustfmt::skip]
mod generated;

/// A range, with the text of its ends.
pub(super) struct Shown<'a, 'v> {
    formats: &'a Formats,
    style: &'a NumberStyle,
    ends: [Value<'v>; 2],
    texts: [String; 2],
}

impl<'a, 'v> Shown<'a, 'v> {
    pub(super) fn of(formats: &'a Formats, value: Value<'v>, style: &'a NumberStyle) -> Result<Self, Fault> {
        const EXPECTED: Fault = Fault::Expected("two numbers, as in `3..=5` or `(3, 5)`");
        let Kind::List(list) = value.plain().0 else { return Err(EXPECTED) };
        let [Some(start), Some(end), None] = [0, 1, 2].map(|at| list.item(at).map(Value::plain)) else {
            return Err(EXPECTED);
        };
        let mut texts = [String::new(), String::new()];
        [start, end].into_iter().zip(&mut texts).try_for_each(|(end, text)| formats.write_number(end, style, text))?;
        Ok(Self { formats, style, ends: [start, end], texts })
    }

    /// The number, if both ends have the same text.
    pub(super) fn single(&self) -> Option<Value<'v>> {
        let ([start, end], [_, last]) = (&self.texts, self.ends);
        (start == end).then_some(last)
    }

    fn categories(&self, plurals: &Plurals) -> [Category; 2] {
        self.ends.map(|end| {
            let (mut style, mut end) = (*self.style, end);
            if let Kind::Money(Money { amount: Some(amount), currency }) = end.0 {
                (style.unit, end) = (Unit::Currency(*currency), Value(Kind::decimal(amount)));
            }
            let shown = self.formats.shown_digits(end, &style);
            shown.map_or(Category::Other, |(digits, exponent)| {
                plurals.of_digits(digits.whole(), digits.fraction(), exponent)
            })
        })
    }

    pub(super) fn category(&self, language: &LanguageId, plurals: &Plurals) -> Category {
        let [start, end] = self.categories(plurals);
        let exceptions = generated::EXCEPTIONS.iter().find(|(own, _)| *own == language.language.as_str());
        let exception =
            exceptions.and_then(|(_, all)| all.iter().find(|[a, b, _]| (*a, *b) == (start as u8, end as u8)));
        let exception = exception.filter(|_| self.single().is_none());
        exception.and_then(|[_, _, range]| Category::ALL.get(usize::from(*range)).copied()).unwrap_or(end)
    }

    #[cfg(feature = "units")]
    pub(super) fn write_in_pattern(
        &self,
        patterns: &crate::format::unit::UnitPatterns,
        words: &Formats,
        out: &mut String,
    ) -> Result<(), Fault> {
        if let Some(single) = self.single() {
            return self.formats.write_styled_in_pattern(single, self.style, patterns, out);
        }
        let write = |out: &mut String| {
            self.write(out);
            Ok(())
        };
        patterns.write(|plurals| self.category(&words.locale.id, plurals), true, out, write)
    }

    pub(super) fn write(&self, out: &mut String) {
        static PATTERNS: Cache<String, &'static str> = Cache::new();
        let [first, last] = &self.texts;
        if self.single().is_some() {
            return out.push_str(last);
        }
        let look_up = || Rows::new(&self.formats.locale, &[generated::TABLE]).get("range").unwrap_or("@–@");
        let mut pattern = PATTERNS.with(self.formats.tag.as_str(), look_up, |pattern| *pattern).split('@');
        let [before, dash, after] = [(); 3].map(|()| pattern.next().unwrap_or_default());
        let ((prefix, start, suffix), (last_prefix, end, last_suffix)) = (parts(first), parts(last));
        let is_long = prefix.chars().chain(suffix.chars()).nth(1).is_some();
        // A single minus sign for both ends would seem to belong only to the start.
        let has_minus = [first, last].iter().any(|text| has_minus(text));
        let is_named_after = self.names_one_currency() && ![prefix, last_prefix].concat().contains(char::is_alphabetic);
        if is_named_after {
            let (name, is_signed) = (if self.agrees_with_start() { suffix } else { last_suffix }, !prefix.is_empty());
            let space = if is_signed && !dash.starts_with(char::is_whitespace) { " " } else { "" };
            return out.extend([before, prefix, start, space, dash, space, last_prefix, end, after, name]);
        }
        let is_shared =
            (prefix, suffix) == (last_prefix, last_suffix) && is_long && !has_minus && self.style.scientific.is_none();
        let shared = is_shared.then_some((prefix, suffix));
        let is_repeated = !start.starts_with(is_digit) || start.len() < first.len() || self.style.scientific.is_some();
        let space = if is_repeated && !dash.starts_with(char::is_whitespace) { " " } else { "" };
        match shared {
            Some((prefix, suffix)) => out.extend([prefix, before, start, dash, end, after, suffix]),
            None => out.extend([before, first, space, dash, space, last, after]),
        }
    }

    /// Whether the ends differ only in the plural form of a currency's name.
    fn names_one_currency(&self) -> bool {
        let [start, end] = self.ends.map(|end| if let Kind::Money(money) = end.0 { money.currency } else { None });
        matches!(self.style.unit, Unit::Currency(_))
            && self.style.currency_width == CurrencyWidth::FullName
            && self.style.notation == Default::default()
            && start == end
    }

    /// Whether the range has the plural form of its start and not of its end, as "0–1 euros" does.
    fn agrees_with_start(&self) -> bool {
        let (language, plurals) = (&self.formats.locale.id, &Plurals::new(&self.formats.locale.id, false));
        let [start, end] = self.categories(plurals);
        start != end && self.category(language, plurals) == start
    }
}

/// Splits a formatted number into the text before its digits, the digits with their separators, and the rest.
fn parts(text: &str) -> (&str, &str, &str) {
    let after_prefix = text.trim_start_matches(|c| !is_digit(c));
    // A currency's name may have years in it.
    let digits = after_prefix.split(|c: char| c.is_alphabetic() && !is_digit(c)).next().unwrap_or_default();
    let digits = digits.trim_end_matches(|c| !is_digit(c));
    match (text.strip_suffix(after_prefix), after_prefix.strip_prefix(digits)) {
        (Some(prefix), Some(suffix)) if !digits.is_empty() => (prefix, digits, suffix),
        _ => ("", text, ""),
    }
}

fn is_digit(c: char) -> bool {
    c.is_numeric() || "一二三四五六七八九".contains(c)
}

fn has_minus(text: &str) -> bool {
    let (prefix, _, suffix) = parts(text);
    let is_sign = |c: char| matches!(c, '-' | '−' | '(' | ')');
    let is_mark = phrasal_syntax::is_invisible;
    // A hyphen inside a currency's name is not a minus sign.
    prefix.contains(is_sign) || suffix.trim_matches(is_mark).ends_with(['-', '−']) || suffix.starts_with(is_sign)
}
