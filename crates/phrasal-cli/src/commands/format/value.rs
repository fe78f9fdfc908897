//! Reads the values of `phrasal format`.

use anyhow::{Context, Result, bail, ensure};
use fixed_decimal::Decimal;
use jiff::fmt::temporal::{Pieces, PiecesOffset};
use phrasal::syntax::style::{NumberStyle, Style, Unit};
use phrasal::syntax::{Node, parse};
use phrasal::{Money, ToValue};
use serde::Deserialize;
use serde_json::value::RawValue;

type Value = Box<dyn ToValue>;

const MAX_LIST_DEPTH: usize = 8;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Typed {
    decimal: Option<String>,
    currency: Option<String>,
    datetime: Option<String>,
}

/// Reads a value of a batch request from its JSON text, which keeps the digits of long integers.
pub fn from_json(json: &str, depth: usize) -> Result<Value> {
    Ok(match json.as_bytes().first() {
        Some(b'"') => Box::new(serde_json::from_str::<String>(json)?),
        Some(b't' | b'f') => Box::new(json == "true"),
        Some(b'[') => {
            ensure!(depth < MAX_LIST_DEPTH, "lists nest more than {MAX_LIST_DEPTH} deep");
            let items: Vec<&RawValue> = serde_json::from_str(json)?;
            Box::new(items.iter().map(|item| from_json(item.get(), depth + 1)).collect::<Result<Vec<_>>>()?)
        }
        Some(b'{') => match serde_json::from_str(json)? {
            Typed { decimal: Some(digits), currency: None, datetime: None } => Box::new(decimal(&digits)?),
            Typed { decimal: Some(digits), currency: Some(code), datetime: None } => {
                Box::new(Money::new(decimal(&digits)?, &code))
            }
            Typed { decimal: None, currency: None, datetime: Some(text) } => datetime(&text)?,
            _ => bail!("an object holds `decimal`, `decimal` and `currency`, or `datetime`"),
        },
        _ if json.contains(['.', 'e', 'E']) => Box::new(json.parse::<f64>()?),
        _ => match json.parse::<i64>() {
            Ok(integer) => Box::new(integer),
            Err(_) => Box::new(decimal(json)?),
        },
    })
}

/// Reads the value of `name=text` as what the sentence does with `name` calls for.
pub fn from_text(text: &str, name: &str, sentence: &str) -> Result<Value> {
    let mut style = None;
    parse(sentence).unwrap_or_default().walk(|node| match node {
        Node::Argument(argument) if argument.name == name => style = style.or(argument.style),
        _ => {}
    });
    let money = text
        .rsplit_once(' ')
        .filter(|_| matches!(style, Some(Style::Number(NumberStyle { unit: Unit::Currency(_), .. }))));
    Ok(match (style, money) {
        (Some(_), _) if text.starts_with(['[', '{']) => from_json(text, 0)?,
        (Some(Style::Date(_)), _) => datetime(text)?,
        (Some(Style::DateRange(_)), _) => Box::new(text.split(',').map(datetime).collect::<Result<Vec<_>>>()?),
        (Some(Style::List(_)), _) => {
            Box::new(text.split_terminator(',').map(|item| item.trim().to_owned()).collect::<Vec<_>>())
        }
        (_, Some((amount, code))) => Box::new(Money::new(decimal(amount)?, code)),
        // "007" and "1e3" are more likely names than numbers, and still count as numbers where one is needed.
        _ => match decimal(text)
            .ok()
            .filter(|number| number.absolute.clone().trimmed_start().to_string() == text.trim_start_matches('-'))
        {
            Some(number) => Box::new(number),
            None => Box::new(text.to_owned()),
        },
    })
}

fn decimal(text: &str) -> Result<Decimal> {
    text.parse().ok().with_context(|| format!("{text:?} is not a decimal number"))
}

/// Reads RFC 9557, or a date or time alone.
fn datetime(text: &str) -> Result<Value> {
    let pieces = match Pieces::parse(text) {
        Ok(pieces) => pieces,
        Err(error) => return Ok(Box::new(text.parse::<jiff::civil::Time>().map_err(|_| error)?)),
    };
    Ok(match (pieces.time(), pieces.offset()) {
        _ if pieces.time_zone_annotation().is_some() => Box::new(text.parse::<jiff::ZonedDateTime>()?),
        (None, _) => Box::new(pieces.date()),
        (Some(time), None) => Box::new(pieces.date().to_datetime(time)),
        (Some(_), Some(PiecesOffset::Zulu)) => Box::new(text.parse::<jiff::Timestamp>()?),
        (Some(_), Some(offset)) => {
            Box::new(text.parse::<jiff::Timestamp>()?.to_zoned_datetime(offset.to_numeric_offset().to_time_zone()))
        }
    })
}
