//! The placeholders that programs put in gettext's messages: `{}`, `{name}` and printf's.

use std::collections::BTreeSet;

use super::formats::{self, Found};
use crate::import::pattern::{Piece, push_text};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Syntax {
    /// `{}` and `{name}`, without escapes or options.
    #[default]
    Braces,
    /// Braces as `format!` reads them, with `{{` for a brace and options such as `{:.2}`.
    Format,
    Printf,
}

/// How a program fills a message in.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PlaceholderRules {
    pub syntax: Syntax,
    /// The placeholders that get a value. The others are text. `None` stands for all of them.
    pub filled: Option<BTreeSet<String>>,
    /// The name of a plural's count, and the placeholder that shows it.
    pub count: String,
    pub shown_count: Option<String>,
}

pub(crate) enum Token<'a> {
    Text(&'a str),
    /// `written` is the placeholder as it is in the text. Unnamed ones are numbered from 0. `style` is empty
    /// both for a plain value and for a format that no style matches; [`inexact`] names the latter.
    Placeholder {
        written: &'a str,
        name: String,
        style: String,
    },
}

pub(crate) fn tokens(text: &str, syntax: Syntax) -> Vec<Token<'_>> {
    scan(text, syntax, &mut |_, _| {})
}

/// Says what is lost when a text's placeholders are converted. For example, `%x` loses its hexadecimal base.
pub(crate) fn inexact(text: &str, syntax: Syntax) -> Vec<String> {
    let mut causes = Vec::new();
    scan(text, syntax, &mut |_, why| causes.push(why));
    causes
}

/// `report` is called for anything that is not converted exactly. For a placeholder, it also gets the name.
fn scan<'a>(text: &'a str, syntax: Syntax, report: &mut dyn FnMut(Option<&str>, String)) -> Vec<Token<'a>> {
    let (mut found, mut rest, mut next_position) = (Vec::new(), text, 0);
    let marks: &[char] = if syntax == Syntax::Printf { &['%'] } else { &['{', '}'] };
    while let Some(at) = rest.find(marks) {
        found.push(Token::Text(&rest[..at]));
        rest = &rest[at..];
        let (mark, after) = rest.split_at(1);
        let placeholder = match mark {
            _ if syntax != Syntax::Braces && after.starts_with(mark) => {
                found.push(Token::Text(mark));
                rest = &after[1..];
                continue;
            }
            "%" => formats::printf(after),
            "{" if syntax == Syntax::Format => formats::format(after),
            "{" => after.split_once('}').filter(|(name, _)| formats::is_name(name)).map(|(name, rest)| Found {
                name: name.replace('-', "_"),
                style: Some(String::new()),
                skipped: 0,
                rest,
            }),
            _ => None,
        };
        let Some(Found { mut name, style, skipped, rest: tail }) = placeholder else {
            if syntax != Syntax::Braces && mark != "}" {
                let start: String = rest.chars().take(3).collect();
                report(None, format!("`{start}` starts no known placeholder, so it is kept as text"));
            }
            found.push(Token::Text(mark));
            rest = after;
            continue;
        };
        next_position += skipped;
        if name.is_empty() {
            name = next_position.to_string();
            next_position += 1;
        }
        let written = &rest[..rest.len() - tail.len()];
        if style.is_none() {
            report(
                Some(&name),
                format!("no style does what `{written}` does; format the value before it is passed as `{{{name}}}`"),
            );
        }
        found.push(Token::Placeholder { written, name, style: style.unwrap_or_default() });
        rest = tail;
    }
    found.push(Token::Text(rest));
    found
}

impl PlaceholderRules {
    /// As [`inexact`], but only for the placeholders that get a value.
    pub(super) fn inexact(&self, text: &str) -> Vec<String> {
        let mut causes = Vec::new();
        scan(text, self.syntax, &mut |name, why| {
            if self.filled.as_ref().is_none_or(|filled| name.is_some_and(|name| filled.contains(name))) {
                causes.push(why);
            }
        });
        causes
    }

    /// Splits the text into pieces. It is an error if a placeholder gets no value and is not in `original` either.
    pub(in crate::import) fn pieces(&self, text: &str, original: &str) -> Result<Vec<Piece>, String> {
        let mut pieces = Vec::new();
        for token in tokens(text, self.syntax) {
            match token {
                Token::Text(text) => push_text(&mut pieces, text),
                Token::Placeholder { name, style, .. } if self.shown_count.as_ref() == Some(&name) => {
                    pieces.push(Piece::Value(self.count.clone(), style))
                }
                Token::Placeholder { name, style, .. }
                    if self.filled.as_ref().is_none_or(|filled| filled.contains(&name)) =>
                {
                    pieces.push(Piece::Value(name, style));
                }
                Token::Placeholder { written, name, .. } => {
                    // The program may fill the placeholder in later, so a translation may number it differently.
                    let is_positional =
                        name.parse::<usize>().is_ok() && self.filled.as_ref().is_some_and(BTreeSet::is_empty);
                    if !original.contains(written) && !is_positional {
                        return Err(format!("the source text has no `{written}`"));
                    }
                    push_text(&mut pieces, written);
                }
            }
        }
        Ok(pieces)
    }
}

/// The placeholder that shows a plural's count, if the text names one.
pub(super) fn count_in(singular: &str, plural: &str, syntax: Syntax) -> Option<String> {
    let (singular, plural) = (tokens(singular, syntax), tokens(plural, syntax));
    let word_after = |tokens: &[Token<'_>], wanted: &str| {
        let at = tokens.iter().position(|token| matches!(token, Token::Placeholder { name, .. } if name == wanted))?;
        let Some(Token::Text(text)) = tokens.get(at + 1) else { return None };
        text.split_whitespace().next().map(|word| word.trim_end_matches(|c: char| !c.is_alphabetic()).to_owned())
    };
    let names = plural.iter().filter_map(|token| match token {
        Token::Placeholder { name, .. } if name.parse::<usize>().is_err() => Some(name),
        _ => None,
    });
    let names: Vec<&String> = names.collect();
    let by_name = names.iter().find(|name| matches!(name.as_str(), "count" | "n" | "num" | "number"));
    // A placeholder is the count if the word after it becomes plural, as in "{time} hour" and "{time} hours".
    let counts_next_word = |name: &&&String| match (word_after(&singular, name), word_after(&plural, name)) {
        (Some(one), Some(many)) => {
            many.len() > one.len() && many.starts_with(one.trim_end_matches('y')) && !one.is_empty()
        }
        (None, Some(_)) => {
            !singular.iter().any(|token| matches!(token, Token::Placeholder { name: other, .. } if other == **name))
        }
        _ => false,
    };
    by_name.or_else(|| names.iter().find(counts_next_word)).map(|name| (*name).clone())
}
