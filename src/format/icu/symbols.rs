//! Learns a locale's digits and separators from numbers that ICU4X formats.

use std::fmt::{self, Write};

use fixed_decimal::Decimal;
use icu_decimal::{DecimalFormatter, parts};
use writeable::{Part, PartsWrite, Writeable};

use crate::format::Symbols;

pub(super) fn learn(formatter: &DecimalFormatter) -> Option<Symbols> {
    let mut sample = Decimal::from(-1_000_000_000_000_123_456_789_i128);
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
    Some(Symbols {
        decimal: sample.texts(parts::DECIMAL).next()?.to_owned(),
        group: sample.texts(parts::GROUP).next().unwrap_or_default().to_owned(),
        digits,
        minus: [minus.next()?, minus.next().unwrap_or_default()],
        group_sizes: sizes,
        grouped_from,
        plain_below: if digits[0] == '0' { 10_u64.pow(grouped_from.min(20) as u32 - 1) } else { 0 },
    })
}

/// A formatted number, cut where its innermost part changes.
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
