//! Learns a locale's digits and separators from numbers that ICU4X formats.

use std::fmt::{self, Write};

use fixed_decimal::{Decimal, Sign};
use icu_decimal::{DecimalFormatter, DecimalFormatterPreferences, parts};
use icu_locale::extensions::unicode::Value;
use writeable::{Part, PartsWrite, Writeable};

use crate::format::Symbols;
use crate::locale::Locale;

/// If a locale has no data for the requested digits, ICU4X keeps the locale's usual symbols. CLDR uses the symbols that
/// belong to those digits, so this function corrects them.
pub(super) fn of(locale: &Locale) -> Option<Symbols> {
    const ARABIC_POINT: &str = "٫";
    let symbols = learn(locale)?;
    let with_signs = |before: &str, after: &str, symbols| Symbols {
        decimal: ARABIC_POINT.into(),
        group: "٬".into(),
        minus: [[before, "-", after].concat(), String::new()],
        plus: [[before, "+", after].concat(), String::new()],
        ..symbols
    };
    Some(match (symbols.digits, symbols.decimal == ARABIC_POINT) {
        _ if locale.keyword("nu").is_none() => symbols,
        (['٠', ..], false) => with_signs("\u{61c}", "", symbols),
        (['۰', ..], false) => with_signs("\u{200e}", "\u{200e}", symbols),
        (['٠' | '۰' | '0', ..], _) | (_, false) => symbols,
        (digits, true) => Symbols { digits, plain_below: 0, ..learn(&locale.for_formats(Some("latn")))? },
    })
}

fn learn(locale: &Locale) -> Option<Symbols> {
    let mut preferences = DecimalFormatterPreferences::from(locale.id.to_icu());
    preferences.numbering_system = locale.keyword("nu").and_then(|name| name.parse::<Value>().ok()?.try_into().ok());
    let formatter = &DecimalFormatter::try_new(preferences, Default::default()).ok()?;
    let mut sample = Decimal::from(10_000_000_000_123_456_789_u64).with_sign(Sign::Negative);
    sample.multiply_pow10(-10);
    let sample = Pieces::of(formatter, &sample);
    let mut groups = sample.texts(parts::INTEGER).map(|group| group.chars().count()).rev();
    let sizes = (groups.next()?, groups.next().unwrap_or(usize::MAX));
    let is_grouped = |length: &usize| {
        Pieces::of(formatter, &Decimal::from(10_u64.pow(*length as u32 - 1))).texts(parts::GROUP).next().is_some()
    };
    let mut minus = sample.texts(parts::MINUS_SIGN).map(str::to_owned);
    let digits: [char; 10] = sample.texts(parts::FRACTION).next()?.chars().collect::<Vec<_>>().try_into().ok()?;
    let grouped_from = (2..12).find(is_grouped).unwrap_or(usize::MAX);
    let positive = Pieces::of(formatter, &Decimal::from(1).with_sign(Sign::Positive));
    let mut plus = positive.texts(parts::PLUS_SIGN).map(str::to_owned);
    Some(
        Symbols {
            plus: [plus.next()?, plus.next().unwrap_or_default()],
            decimal: sample.texts(parts::DECIMAL).next()?.to_owned(),
            group: sample.texts(parts::GROUP).next().unwrap_or_default().to_owned(),
            digits,
            minus: [minus.next()?, minus.next().unwrap_or_default()],
            group_sizes: sizes,
            grouped_from,
            ..Symbols::default()
        }
        .finished(),
    )
}

/// A formatted number, split into pieces that each have one innermost `Part`.
#[derive(Default)]
struct Pieces {
    pieces: Vec<(Option<Part>, String)>,
    current: Option<Part>,
}

impl Pieces {
    fn of(formatter: &DecimalFormatter, number: &Decimal) -> Self {
        let mut pieces = Self::default();
        _ = formatter.format(number).write_to_parts(&mut pieces);
        pieces
    }

    fn texts(&self, wanted: Part) -> impl DoubleEndedIterator<Item = &str> {
        self.pieces.iter().filter(move |(part, _)| *part == Some(wanted)).map(|(_, text)| text.as_str())
    }
}

impl Write for Pieces {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        match self.pieces.last_mut() {
            Some((part, piece)) if *part == self.current => piece.push_str(text),
            _ => self.pieces.push((self.current, text.to_owned())),
        }
        Ok(())
    }
}

impl PartsWrite for Pieces {
    type SubPartsWrite = Self;

    fn with_part(&mut self, part: Part, mut write: impl FnMut(&mut Self) -> fmt::Result) -> fmt::Result {
        let outer = self.current.replace(part);
        write(self)?;
        self.current = outer;
        Ok(())
    }
}
