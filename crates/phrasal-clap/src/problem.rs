//! The first sentence of an error.

use std::error::Error as _;

use clap::builder::Styles;
use clap::builder::styling::Style;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use phrasal::{Bidi, Message, Part, msg, node, rich, t};

use crate::words::{WORDS, plain, styled, value, values};

/// What the standard library and clap say about a value that does not parse.
const REASONS: [Message; 8] = [
    msg!("invalid digit found in string"),
    msg!("cannot parse integer from empty string"),
    msg!("number too large to fit in target type"),
    msg!("number too small to fit in target type"),
    msg!("number would be zero for non-zero type"),
    msg!("invalid float literal"),
    msg!("cannot parse float from empty string"),
    msg!("value was not a boolean"),
];

fn reason(english: &str) -> String {
    if let Some(known) = REASONS.iter().find(|known| known.sentence() == english) {
        return t!(WORDS, known).into();
    }
    match english.split_once(" is not in ").filter(|(number, _)| number.parse::<i128>().is_ok()) {
        Some((number, range)) => plain(rich!(
            WORDS,
            "{number} is not in {range}",
            number = node(number.to_owned()),
            range = node(Bidi::strip(range))
        )),
        // A parser may quote the user's value.
        None => english.lines().map(Bidi::strip).collect::<Vec<_>>().join("\n"),
    }
}

pub(crate) struct Facts<'a> {
    pub(crate) error: &'a clap::Error,
    pub(crate) styles: &'a Styles,
}

impl Facts<'_> {
    fn text(&self, kind: ContextKind) -> Option<&str> {
        if let ContextValue::String(text) = self.error.get(kind)? { Some(text) } else { None }
    }

    pub(crate) fn texts(&self, kind: ContextKind) -> Vec<&str> {
        match self.error.get(kind) {
            Some(ContextValue::Strings(texts)) => texts.iter().map(String::as_str).collect(),
            _ => self.text(kind).into_iter().collect(),
        }
    }

    fn number(&self, kind: ContextKind) -> Option<isize> {
        if let ContextValue::Number(number) = self.error.get(kind)? { Some(*number) } else { None }
    }

    /// Each of the texts on a line of its own.
    fn lines(&self, kind: ContextKind, style: &Style) -> String {
        self.texts(kind).iter().flat_map(|text| ["\n  ".into(), styled(style, &Bidi::strip(text))]).collect()
    }

    /// `None` if the error lacks the facts of its kind, as one that an application made does.
    pub(crate) fn message(&self) -> Option<String> {
        use ContextKind::{ActualNumValues, ExpectedNumValues, InvalidArg, InvalidSubcommand, InvalidValue, MinValues};
        let bad = |kind| Some(value(self.styles.get_invalid(), self.text(kind)?));
        let argument = || Some(value(self.styles.get_literal(), self.text(InvalidArg)?));
        let choices = |kind| {
            Some(values(self.styles.get_valid(), self.texts(kind)).join(", ")).filter(|all| !all.is_empty()).map(node)
        };
        let below =
            |parts: Option<Vec<Part<String>>>| parts.map(|parts| format!("\n  {}", plain(parts))).unwrap_or_default();
        Some(match self.error.kind() {
            ErrorKind::ArgumentConflict => self.conflict()?,
            ErrorKind::NoEquals => plain(rich!(
                WORDS,
                "equal sign is needed when assigning values to '{argument}'",
                argument = bad(InvalidArg)?
            )),
            ErrorKind::InvalidValue => {
                let first = match self.text(InvalidValue)? {
                    "" => rich!(
                        WORDS,
                        "a value is required for '{argument}' but none was supplied",
                        argument = bad(InvalidArg)?
                    ),
                    _ => rich!(
                        WORDS,
                        "invalid value '{value}' for '{argument}'",
                        value = bad(InvalidValue)?,
                        argument = argument()?
                    ),
                };
                plain(first)
                    + &below(choices(ContextKind::ValidValue).map(|values| rich!(WORDS, "[possible values: {values}]")))
            }
            ErrorKind::ValueValidation => {
                let (value, argument) = (bad(InvalidValue)?, argument()?);
                plain(match self.error.source().map(|source| node(reason(&source.to_string()))) {
                    Some(reason) => rich!(WORDS, "invalid value '{value}' for '{argument}': {reason}"),
                    None => rich!(WORDS, "invalid value '{value}' for '{argument}'"),
                })
            }
            ErrorKind::InvalidSubcommand => {
                plain(rich!(WORDS, "unrecognized subcommand '{name}'", name = bad(InvalidSubcommand)?))
            }
            ErrorKind::MissingRequiredArgument => {
                let missing =
                    Some(self.lines(InvalidArg, self.styles.get_valid())).filter(|lines| !lines.is_empty())?;
                t!(WORDS, "the following required arguments were not provided:").into_owned() + &missing
            }
            ErrorKind::MissingSubcommand => {
                plain(rich!(
                    WORDS,
                    "'{name}' requires a subcommand but one was not provided",
                    name = bad(InvalidSubcommand)?
                )) + &below(choices(ContextKind::ValidSubcommand).map(|names| rich!(WORDS, "[subcommands: {names}]")))
            }
            ErrorKind::TooManyValues => plain(rich!(
                WORDS,
                "unexpected value '{value}' for '{argument}' found; no more were expected",
                value = bad(InvalidValue)?,
                argument = argument()?,
            )),
            ErrorKind::TooFewValues => plain(rich!(
                WORDS,
                "{needed} values required by '{argument}'; only {given, plural, =0 {# was} one {# was} other {# were}} provided",
                needed = self.number(MinValues)?,
                argument = argument()?,
                given = self.number(ActualNumValues)?,
            )),
            ErrorKind::WrongNumberOfValues => plain(rich!(
                WORDS,
                "{needed} values required for '{argument}' but {given, plural, =0 {# was} one {# was} other {# were}} provided",
                needed = self.number(ExpectedNumValues)?,
                argument = argument()?,
                given = self.number(ActualNumValues)?,
            )),
            ErrorKind::UnknownArgument => {
                plain(rich!(WORDS, "unexpected argument '{argument}' found", argument = bad(InvalidArg)?))
            }
            ErrorKind::InvalidUtf8 if self.error.get(ContextKind::Usage).is_some() => {
                t!(WORDS, "invalid UTF-8 was detected in one or more arguments").into()
            }
            _ => return None,
        })
    }

    fn conflict(&self) -> Option<String> {
        let (style, prior) = (self.styles.get_invalid(), self.text(ContextKind::PriorArg));
        let (argument, others) = (self.text(ContextKind::InvalidArg), self.lines(ContextKind::PriorArg, style));
        let name = value(style, argument.or(self.text(ContextKind::InvalidSubcommand))?);
        Some(match (argument.is_some(), prior.map(|prior| value(style, prior))) {
            (true, Some(_)) if prior == argument => {
                plain(rich!(WORDS, "the argument '{name}' cannot be used multiple times"))
            }
            (true, Some(other)) => plain(rich!(WORDS, "the argument '{name}' cannot be used with '{other}'")),
            (false, Some(other)) => plain(rich!(WORDS, "the subcommand '{name}' cannot be used with '{other}'")),
            (_, None) if others.is_empty() => {
                plain(rich!(WORDS, "'{name}' cannot be used with one or more of the other specified arguments"))
            }
            (true, None) => plain(rich!(WORDS, "the argument '{name}' cannot be used with:")) + &others,
            (false, None) => plain(rich!(WORDS, "the subcommand '{name}' cannot be used with:")) + &others,
        })
    }
}
