//! Reads the values of `phrasal format`.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, bail, ensure};
use fixed_decimal::Decimal;
use jiff::fmt::temporal::{Pieces, PiecesOffset};
use phrasal::__private::{Phrase, message_value};
use phrasal::syntax::program::{is_packed, pack};
use phrasal::syntax::style::{NumberStyle, Style, Unit};
use phrasal::syntax::{Node, parse};
use phrasal::{Money, ToValue};
use phrasal_catalog::join_key;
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

/// A sentence as a value, as `msg!` makes it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Message {
    message: String,
    context: Option<String>,
}

impl Message {
    fn into_value(self) -> phrasal::Value<'static> {
        /// The library needs a `'static` phrase, so each phrase is leaked. This cache makes sure that it is leaked only
        /// once.
        static PHRASES: Mutex<BTreeMap<String, &'static Phrase>> = Mutex::new(BTreeMap::new());
        let key = join_key(self.context.as_deref(), &self.message);
        let make = |key: &String| {
            let packed = pack(&self.message, None, &mut Vec::new()).filter(|text| is_packed(text)).unwrap_or_default();
            &*Box::leak(Box::new(Phrase::new(
                key.clone().leak(),
                (key.len() - self.message.len()) as u32,
                packed.leak(),
                0,
            )))
        };
        message_value(PHRASES.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_insert_with_key(make))
    }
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
        Some(b'{') if serde_json::from_str::<serde_json::Value>(json)?.get("message").is_some() => {
            Box::new(serde_json::from_str::<Message>(json)?.into_value())
        }
        Some(b'{') => match serde_json::from_str(json)? {
            Typed { decimal: Some(digits), currency: None, datetime: None } => Box::new(decimal(&digits)?),
            Typed { decimal: Some(digits), currency: Some(code), datetime: None } => {
                Box::new(Money::new(decimal(&digits)?, &code))
            }
            Typed { decimal: None, currency: None, datetime: Some(text) } => datetime(&text)?,
            _ => bail!("an object holds `decimal`, `decimal` and `currency`, `datetime`, or `message`"),
        },
        _ if json.contains(['.', 'e', 'E']) => Box::new(json.parse::<f64>()?),
        _ => match json.parse::<i64>() {
            Ok(integer) => Box::new(integer),
            Err(_) => Box::new(decimal(json)?),
        },
    })
}

/// Reads the value of `name=text`. The way that the sentence uses `name` decides the value's type.
pub fn from_text(text: &str, name: &str, sentence: &str) -> Result<Value> {
    let mut style = None;
    parse(sentence).unwrap_or_default().walk(|node| match node {
        Node::Argument(argument) if argument.name == name => style = style.or(argument.style),
        Node::Plural(plural) if plural.name == name && plural.range => {
            style = Some(Style::NumberRange(Default::default()))
        }
        _ => {}
    });
    let money = text
        .rsplit_once(' ')
        .filter(|_| matches!(style, Some(Style::Number(NumberStyle { unit: Unit::Currency(_), .. }))));
    Ok(match (style, money) {
        _ if text.starts_with("{\"message\"") => from_json(text, 0)?,
        (Some(_), _) if text.starts_with(['[', '{']) => from_json(text, 0)?,
        (Some(Style::Date(_)), _) => datetime(text)?,
        (Some(Style::DateRange(_)), _) => Box::new(text.split(',').map(datetime).collect::<Result<Vec<_>>>()?),
        (Some(Style::NumberRange(_)), _) => {
            Box::new(text.split(',').map(|end| decimal(end.trim())).collect::<Result<Vec<_>>>()?)
        }
        (Some(Style::List(_)), _) => {
            Box::new(text.split_terminator(',').map(|item| item.trim().to_owned()).collect::<Vec<_>>())
        }
        (_, Some((amount, code))) => Box::new(Money::new(decimal(amount)?, code)),
        // "007" and "1e3" are passed as text, since they are more likely names. They still work where a number is
        // needed.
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
