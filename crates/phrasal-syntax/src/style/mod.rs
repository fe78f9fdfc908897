//! The styles of `number`, `date`, `time`, `list` and `relative` placeholders.

mod date;
mod number;

pub use date::{Clock, DateFields, DateStyle, Length, TimeFields, ZoneName};
pub use number::{CurrencyWidth, Notation, NumberStyle, Precision, SignDisplay, Unit};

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
    /// `relative`; without a unit, the value is a duration that picks one.
    Relative(Option<TimeUnit>),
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
    /// An unknown kind or unsupported style.
    pub fn parse(kind: &str, style: &str) -> Result<Self, crate::Error> {
        let whole = |error, text: &str| crate::Error::new(error, text, crate::Span::new(0, text.len()));
        parse(kind, style.trim()).map_err(|error| match error {
            StyleError::UnknownType => whole(crate::ErrorKind::UnknownType, kind),
            StyleError::Unsupported(part) => whole(crate::ErrorKind::UnsupportedStyle, part),
        })
    }

    /// The feature of the `phrasal` crate that holds this style's data, if it needs one.
    pub fn feature(&self) -> Option<&'static str> {
        match self {
            Self::Number(number) => match number.unit {
                Unit::Currency(_) => Some("currency"),
                Unit::Percent => Some("percent"),
                Unit::None => (number.notation != Notation::Standard).then_some("compact"),
            },
            Self::Date(_) => Some("datetime"),
            Self::List(_) => Some("list"),
            Self::Relative(_) => Some("relative"),
        }
    }
}

pub(crate) enum StyleError<'a> {
    UnknownType,
    /// The part of the style that is at fault.
    Unsupported(&'a str),
}

pub(crate) fn parse<'a>(kind: &str, style: &'a str) -> Result<Style, StyleError<'a>> {
    let parsed = match kind {
        "number" => number::parse(style).map(Style::Number),
        "date" => date::parse_date(style).map(Style::Date),
        "time" => date::parse_time(style).map(Style::Date),
        "list" => list(style).map(Style::List),
        "relative" if style.is_empty() => Ok(Style::Relative(None)),
        "relative" => time_unit(style).map(|unit| Style::Relative(Some(unit))),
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
