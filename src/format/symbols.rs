//! A locale's digits and separators, learned once from ICU4X and then written without it.

use std::fmt::{self, Write};

use fixed_decimal::Decimal;
use icu_decimal::{DecimalFormatter, parts};
use icu_locale::Locale;
use writeable::{Part, PartsWrite, Writeable};

use super::digits::Digits;

pub(crate) struct Symbols {
    pub(crate) decimal: String,
    pub(crate) group: String,
    pub(super) digits: [char; 10],
    minus: [String; 2],
    /// The size of the last group, and of those before it.
    group_sizes: (usize, usize),
    /// The fewest digits that are grouped.
    grouped_from: usize,
    /// Whole numbers below this show as plain digits.
    plain_below: u64,
}

impl Default for Symbols {
    /// Plain digits.
    fn default() -> Self {
        Self {
            decimal: ".".into(),
            group: String::new(),
            digits: std::array::from_fn(|digit| char::from(b'0' + digit as u8)),
            minus: ["-".into(), String::new()],
            group_sizes: (usize::MAX, usize::MAX),
            grouped_from: usize::MAX,
            plain_below: u64::MAX,
        }
    }
}

impl Symbols {
    pub(super) fn new(locale: &Locale) -> Self {
        DecimalFormatter::try_new(locale.into(), Default::default())
            .ok()
            .and_then(|formatter| Self::learn(&formatter))
            .unwrap_or_default()
    }

    fn learn(formatter: &DecimalFormatter) -> Option<Self> {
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
        Some(Self {
            decimal: sample.texts(parts::DECIMAL).next()?.to_owned(),
            group: sample.texts(parts::GROUP).next().unwrap_or_default().to_owned(),
            digits,
            minus: [minus.next()?, minus.next().unwrap_or_default()],
            group_sizes: sizes,
            grouped_from,
            plain_below: if digits[0] == '0' { 10_u64.pow(grouped_from.min(20) as u32 - 1) } else { 0 },
        })
    }

    #[inline]
    pub(super) fn write_integer(&self, negative: bool, magnitude: u64, out: &mut String) {
        if !negative && magnitude < self.plain_below {
            write_plain_integer(false, magnitude, out);
        } else {
            self.write_any_integer(negative, magnitude, out);
        }
    }

    #[inline(never)]
    fn write_any_integer(&self, negative: bool, magnitude: u64, out: &mut String) {
        let mut buffer = [0; 20];
        let digits = integer_digits(magnitude, &mut buffer);
        if negative { self.write(true, digits, &[], out) } else { self.write_whole(digits, out) }
    }

    pub(super) fn write_digits(&self, number: &Digits, out: &mut String) {
        self.write(number.negative, number.whole(), number.fraction(), out);
    }

    pub(super) fn write_signed(&self, negative: bool, out: &mut String, body: impl FnOnce(&mut String)) {
        let [before, after] = &self.minus;
        out.extend(negative.then_some(before.as_str()));
        body(out);
        out.extend(negative.then_some(after.as_str()));
    }

    fn write(&self, negative: bool, whole: &[u8], fraction: &[u8], out: &mut String) {
        self.write_signed(negative, out, |out| {
            self.write_whole(whole, out);
            if !fraction.is_empty() {
                out.push_str(&self.decimal);
                self.write_run(fraction, out);
            }
        });
    }

    #[inline]
    fn write_whole(&self, digits: &[u8], out: &mut String) {
        if digits.len() < self.grouped_from {
            return self.write_run(digits, out);
        }
        let (groups, last) = digits.split_at(digits.len().saturating_sub(self.group_sizes.0));
        for group in groups.rchunks(self.group_sizes.1.max(1)).rev() {
            self.write_run(group, out);
            out.push_str(&self.group);
        }
        self.write_run(last, out);
    }

    #[inline]
    fn write_run(&self, digits: &[u8], out: &mut String) {
        if self.digits[0] == '0' {
            write_ascii(digits, out);
        } else {
            out.extend(digits.iter().filter_map(|digit| self.digits.get(usize::from(*digit))));
        }
    }
}

/// Writes an integer in plain digits.
#[inline]
pub(super) fn write_plain_integer(negative: bool, magnitude: u64, out: &mut String) {
    if negative {
        out.push('-');
    }
    if magnitude >= 1000 {
        return write_ascii(integer_digits(magnitude, &mut [0; 20]), out);
    }
    let n = magnitude as u16;
    if n >= 100 {
        write_ascii(&[(n / 100) as u8], out);
    }
    if n >= 10 {
        write_ascii(&[(n / 10 % 10) as u8], out);
    }
    write_ascii(&[(n % 10) as u8], out);
}

#[inline]
fn write_ascii(digits: &[u8], out: &mut String) {
    for digit in digits {
        // The mask shows the compiler that this is one byte.
        out.push(char::from(b'0' | (digit & 0xf)));
    }
}

#[inline]
fn integer_digits(mut n: u64, buffer: &mut [u8; 20]) -> &[u8] {
    let mut start = buffer.len();
    for digit in buffer.iter_mut().rev() {
        *digit = (n % 10) as u8;
        start -= 1;
        n /= 10;
        if n == 0 {
            break;
        }
    }
    buffer.get(start..).unwrap_or_default()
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
