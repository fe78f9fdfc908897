//! The placeholders that programs put in gettext's messages: `{}`, `{name}` and printf's.

use std::collections::BTreeSet;

use crate::import::pattern::{Piece, push_text};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Syntax {
    /// `{}` and `{name}`, replaced as they are.
    #[default]
    Braces,
    /// The same as `format!` reads them, with `{{` for a brace.
    Format,
    Printf,
}

/// How a program fills a message in.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Reading {
    pub syntax: Syntax,
    /// The placeholders that get a value. The others are text. `None` stands for all of them.
    pub filled: Option<BTreeSet<String>>,
    /// The name of a plural's count, and the placeholder that shows it.
    pub count: String,
    pub shown_count: Option<String>,
}

pub(crate) enum Token<'a> {
    Text(&'a str),
    /// `written` is the placeholder as it is in the text. Unnamed ones are numbered from 0.
    Placeholder {
        written: &'a str,
        name: String,
        style: String,
    },
}

pub(crate) fn tokens(text: &str, syntax: Syntax) -> Vec<Token<'_>> {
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
            "%" => printf(after),
            "{" => after
                .split_once('}')
                .filter(|(name, _)| name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-')))
                .map(|(name, rest)| (name.replace('-', "_"), String::new(), rest)),
            _ => None,
        };
        let Some((mut name, style, tail)) = placeholder else {
            found.push(Token::Text(mark));
            rest = after;
            continue;
        };
        if name.is_empty() {
            name = next_position.to_string();
            next_position += 1;
        }
        found.push(Token::Placeholder { written: &rest[..rest.len() - tail.len()], name, style });
        rest = tail;
    }
    found.push(Token::Text(rest));
    found
}

/// The name and style of the conversion at the start of `text`, and what follows it.
fn printf(text: &str) -> Option<(String, String, &str)> {
    fn number(text: &str) -> (Option<usize>, &str) {
        let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        (digits.parse().ok(), rest)
    }
    let (name, rest) = match (number(text), text.strip_prefix('(')) {
        ((Some(position), rest), _) if rest.starts_with('$') => (position.checked_sub(1)?.to_string(), &rest[1..]),
        (_, Some(named)) => named.split_once(')').map(|(name, rest)| (name.replace('-', "_"), rest))?,
        _ => (String::new(), text),
    };
    let is_grouped = rest.starts_with('\'');
    let (_width, rest) = number(rest.trim_start_matches(['\'', '-', '+', '#', 'I']));
    let (decimals, rest) = rest.strip_prefix('.').map_or((None, rest), number);
    let rest = rest.trim_start_matches(['l', 'h', 'z', 'j', 't', 'L']);
    let style = match rest.chars().next()? {
        'f' => {
            let precision = Some(decimals.unwrap_or(6).min(20))
                .filter(|decimals| *decimals > 0)
                .map(|decimals| format!(".{}", "0".repeat(decimals)));
            format!(
                "number, ::{}{}",
                precision.as_deref().unwrap_or("precision-integer"),
                if is_grouped { "" } else { " group-off" }
            )
        }
        'd' | 'i' | 'u' if is_grouped => "number".into(),
        's' | 'd' | 'i' | 'u' | 'c' | 'g' | 'x' | 'X' | 'o' | 'e' => String::new(),
        _ => return None,
    };
    Some((name, style, &rest[1..]))
}

impl Reading {
    /// The text as pieces. The error is a placeholder that is neither filled in nor text in the `original`.
    pub(super) fn pieces(&self, text: &str, original: &str) -> Result<Vec<Piece>, String> {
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
                    // A later step of the program may fill it in, so a translation may number it differently.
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
    // In "{time} hours", the word after it is the one that takes the plural.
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
