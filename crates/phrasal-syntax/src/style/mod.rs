//! The styles of placeholders such as `number`, `date` and `list`.

pub(crate) mod case;
mod date;
pub(crate) mod help;
mod measure;
mod number;
mod number_skeleton;

pub use case::Case;
pub use date::{Clock, DateFields, DateStyle, FieldWidths, Length, TimeFields, ZoneName};
pub use measure::{Measure, NumberingSystem};
pub use number::{CurrencyWidth, Notation, NumberStyle, Precision, Rounding, Scientific, SignDisplay, Unit};

/// How a placeholder formats its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// `number`
    Number(NumberStyle),
    /// `date` and `time`
    Date(DateStyle),
    /// `list`
    List(ListStyle),
    /// `relative`. Without a unit, the value is a duration, and its length decides the unit.
    Relative(Option<TimeUnit>),
    /// `relative` with `numeric`, `short` or `narrow`.
    RelativeWith(RelativeStyle),
    /// `daterange`
    DateRange(DateStyle),
    /// `bytes`
    Bytes(ByteUnits),
    /// `duration`
    Duration(DurationStyle),
    /// `duration` with a case.
    DurationIn(Width, Case),
    /// `numberrange`
    NumberRange(NumberStyle),
    /// The style in which a `pluralrange` shows its numbers. This and the next two variants occur only in prefix steps.
    PluralRange(NumberStyle),
    /// `{name.attribute}`
    Attribute,
    /// `capitalize`
    Capitalize,
}

/// How a relative time is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RelativeStyle {
    /// Without a unit, the value is a duration, and its length decides the unit.
    pub unit: Option<TimeUnit>,
    /// How fully the unit is spelled.
    pub width: Width,
    /// Whether to write "1 day ago" where the language has a word such as "yesterday".
    pub numeric: bool,
}

/// How fully a unit is spelled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Width {
    /// "2 hours"
    #[default]
    Long,
    /// "2 hr"
    Short,
    /// "2h"
    Narrow,
}

/// The units of a size in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ByteUnits {
    /// Powers of 1000: kB, MB.
    Decimal,
    /// Powers of 1024: KiB, MiB.
    Binary,
}

/// How a duration is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DurationStyle {
    /// "2 hr, 5 min"
    Words(Width),
    /// "2:05:00"
    Digital,
}

/// How the items of a list are joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ListStyle {
    /// "A, B, and C"
    And,
    /// "A, B, or C"
    Or,
    /// "3 feet, 7 inches"
    Unit,
}

/// The unit of a relative time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TimeUnit {
    /// `second`
    Second,
    /// `minute`
    Minute,
    /// `hour`
    Hour,
    /// `day`
    Day,
    /// `week`
    Week,
    /// `month`
    Month,
    /// `quarter`
    Quarter,
    /// `year`
    Year,
}

impl Style {
    /// Parses what follows the name in `{name, kind, style}`; `style` is empty if there is none.
    ///
    /// ```
    /// use phrasal_syntax::style::{ListStyle, Style};
    /// assert_eq!(Style::parse("list", "or")?, Style::List(ListStyle::Or));
    /// # Ok::<(), phrasal_syntax::Error>(())
    /// ```
    ///
    /// # Errors
    /// Fails if the kind is unknown or the style is not supported.
    pub fn parse(kind: &str, style: &str) -> Result<Self, crate::Error> {
        let whole = |error, text: &str| crate::Error::new(error, text, crate::Span::new(0, text.len()));
        parse(kind, style.trim()).map_err(|error| match error {
            StyleError::UnknownType => whole(crate::ErrorKind::UnknownType, kind),
            StyleError::Unsupported(part) => whole(crate::ErrorKind::UnsupportedStyle, part).in_style(kind, style),
        })
    }

    /// The feature of the `phrasal` crate that holds this style's data, if it needs one.
    pub fn feature(&self) -> Option<&'static str> {
        match self {
            Self::Number(NumberStyle { measure: Some(_), .. }) => Some("units"),
            Self::Number(number) => match number.unit {
                Unit::Currency(_) => Some("currency"),
                Unit::Percent => Some("percent"),
                Unit::None => (number.notation != Notation::Standard).then_some("compact"),
            },
            Self::Date(_) => Some("datetime"),
            Self::List(_) => Some("list"),
            Self::Relative(_) | Self::RelativeWith(_) => Some("relative"),
            Self::DateRange(_) => Some("daterange"),
            Self::Bytes(_) => Some("bytes"),
            Self::Duration(_) | Self::DurationIn(..) => Some("duration"),
            Self::NumberRange(_) | Self::PluralRange(_) => Some("numberrange"),
            Self::Capitalize => Some("capitalize"),
            Self::Attribute => None,
        }
    }

    /// All features that this style needs: [`feature`](Self::feature), and others such as `compact` for a unit, or the
    /// names that a lean feature lacks.
    pub fn features(&self) -> impl Iterator<Item = &'static str> + use<> {
        let single = if let Self::NumberRange(number) = self { Self::Number(*number) } else { *self };
        let other = match single {
            Self::Number(number) if number.measure.is_some() => {
                (number.notation != Notation::Standard).then_some("compact")
            }
            Self::Number(number) => (number.currency_width == CurrencyWidth::FullName).then_some("currency-names"),
            Self::Date(date) | Self::DateRange(date) => date.zone.map(|_| "zone-names"),
            _ => None,
        };
        let of_single = single.feature().filter(|_| matches!(self, Self::NumberRange(_)));
        [self.feature(), of_single, other, self.case().map(|_| "cases")].into_iter().flatten()
    }

    /// The case of a unit's name, if the style gives one.
    pub fn case(&self) -> Option<Case> {
        match self {
            Self::Number(number) | Self::NumberRange(number) => number.case,
            Self::DurationIn(_, case) => Some(*case),
            _ => None,
        }
    }
}

/// A style without the `capitalize` at its end, if it has that.
pub fn without_capitalize(style: &str) -> Option<&str> {
    let rest = style.strip_suffix("capitalize")?;
    (rest.is_empty() || rest.ends_with(char::is_whitespace)).then(|| rest.trim_end())
}

/// Like [`Style::parse`], but without grammatical cases and error messages. If `kind` is a constant, only that type's
/// parser is linked.
#[inline(always)]
pub fn read(kind: &str, style: &str) -> Option<Style> {
    parse_without_case(kind, style).ok()
}

/// Like [`read`], for a type that takes a grammatical case.
#[inline(always)]
pub fn read_with_case(kind: &str, style: &str) -> Option<Style> {
    parse_with_case(kind, style)?.ok()
}

pub(crate) enum StyleError<'a> {
    UnknownType,
    /// The part of the style that is not supported.
    Unsupported(&'a str),
}

pub(crate) fn parse<'a>(kind: &str, style: &'a str) -> Result<Style, StyleError<'a>> {
    parse_with_case(kind, style).unwrap_or_else(|| parse_without_case(kind, style))
}

/// `None` for a type that takes no case.
#[inline(always)]
fn parse_with_case<'a>(kind: &str, style: &'a str) -> Option<Result<Style, StyleError<'a>>> {
    Some(match kind.as_bytes() {
        b"number" => case::parse(kind, style, |style| parse_without_case("number", style)),
        b"numberrange" => case::parse(kind, style, |style| parse_without_case("numberrange", style)),
        b"duration" => case::parse(kind, style, |style| parse_without_case("duration", style)),
        _ => return None,
    })
}

#[inline(always)]
fn parse_without_case<'a>(kind: &str, style: &'a str) -> Result<Style, StyleError<'a>> {
    // With byte patterns, a constant `kind` is matched at compile time, even when optimising for size.
    let parsed = match kind.as_bytes() {
        b"number" => number_skeleton::parse(style).map(Style::Number),
        b"numberrange" => number_skeleton::parse(style).map(Style::NumberRange),
        b"date" => date::parse_date(style).map(Style::Date),
        b"time" => date::parse_time(style).map(Style::Date),
        b"list" => list(style).map(Style::List),
        b"daterange" => date::parse_date(style).map(Style::DateRange),
        b"relative" => relative(style),
        b"bytes" => bytes(style).map(Style::Bytes),
        b"duration" => duration(style).map(Style::Duration),
        _ => return Err(StyleError::UnknownType),
    };
    parsed.map_err(StyleError::Unsupported)
}

fn list(style: &str) -> Result<ListStyle, &str> {
    match style {
        "" | "and" => Ok(ListStyle::And),
        "or" => Ok(ListStyle::Or),
        "unit" => Ok(ListStyle::Unit),
        _ => Err(style),
    }
}

fn bytes(style: &str) -> Result<ByteUnits, &str> {
    match style {
        "" | "decimal" => Ok(ByteUnits::Decimal),
        "binary" => Ok(ByteUnits::Binary),
        _ => Err(style),
    }
}

fn duration(style: &str) -> Result<DurationStyle, &str> {
    match style {
        "" => Ok(DurationStyle::Words(Width::Short)),
        "digital" => Ok(DurationStyle::Digital),
        _ => width(style).map(DurationStyle::Words).ok_or(style),
    }
}

fn width(word: &str) -> Option<Width> {
    match word {
        "long" => Some(Width::Long),
        "short" => Some(Width::Short),
        "narrow" => Some(Width::Narrow),
        _ => None,
    }
}

fn relative(style: &str) -> Result<Style, &str> {
    let (mut unit, mut spelling, mut numeric) = (None, None, None);
    for word in style.split_whitespace() {
        let accepted = match width(word) {
            Some(width) => set(&mut spelling, width),
            None if word == "numeric" => set(&mut numeric, ()),
            None => set(&mut unit, time_unit(word)?),
        };
        if !accepted {
            return Err(word);
        }
    }
    Ok(match (spelling.unwrap_or_default(), numeric.is_some()) {
        (Width::Long, false) => Style::Relative(unit),
        (width, numeric) => Style::RelativeWith(RelativeStyle { unit, width, numeric }),
    })
}

/// Fills an empty slot. Two words for one setting are refused, since one would be ignored.
fn set<T>(slot: &mut Option<T>, value: T) -> bool {
    slot.replace(value).is_none()
}

fn time_unit(style: &str) -> Result<TimeUnit, &str> {
    Ok(match style {
        "second" => TimeUnit::Second,
        "minute" => TimeUnit::Minute,
        "hour" => TimeUnit::Hour,
        "day" => TimeUnit::Day,
        "week" => TimeUnit::Week,
        "month" => TimeUnit::Month,
        "quarter" => TimeUnit::Quarter,
        "year" => TimeUnit::Year,
        _ => return Err(style),
    })
}
