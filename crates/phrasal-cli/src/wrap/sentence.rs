//! Turns a literal, or a format string with its arguments, into the sentence and the values of a `t!`.

use std::ops::Range;

use super::names::name_for;
use super::types::Types;
use crate::import::pattern::{Piece, render};
use crate::scan::hard_coded::obstacle::Obstacle;
use crate::source::format_string::{Segment, segments};
use crate::source::items::{fields, type_name, without_attributes};
use crate::source::tokens::{Delimiter, Kind, Token, Tree, is_pure, range_of, split_list, starts_with};

pub struct Sentence {
    /// The white space around the sentence, which translators should not have to keep.
    pub before: String,
    pub after: String,
    pub text: String,
    /// The values as they are written in the call, in the order in which the original code evaluates them.
    pub values: Vec<String>,
}

impl Sentence {
    pub fn of_literal(text: &str) -> Result<Self, Obstacle> {
        Self::new(vec![Piece::Text(text.to_owned())], Vec::new(), false)
    }

    /// Moves white space from the ends of the sentence to `before` and `after`. Line breaks, and padding on both sides,
    /// are always moved. Other white space is moved only if `trims_spaces` is set.
    fn new(mut pieces: Vec<Piece>, values: Vec<String>, trims_spaces: bool) -> Result<Self, Obstacle> {
        let (mut before, mut after) = (String::new(), String::new());
        let is_padded = matches!(pieces.first(), Some(Piece::Text(it)) if it.starts_with(' '))
            && matches!(pieces.last(), Some(Piece::Text(it)) if it.ends_with(' '));
        let goes_outside = |space: &str| trims_spaces || is_padded || space.contains(['\n', '\r']);
        if let Some(Piece::Text(first)) = pieces.first_mut() {
            let length = first.len() - first.trim_start().len();
            before.extend(first.drain(..if goes_outside(&first[..length]) { length } else { 0 }));
        }
        if let Some(Piece::Text(last)) = pieces.last_mut() {
            let start = last.trim_end().len();
            after = last.split_off(if goes_outside(&last[start..]) { start } else { last.len() });
        }
        // The second argument names no tag, so any text that looks like a tag is quoted.
        let text = render(&pieces, Some("")).map_err(|_| Obstacle::Syntax)?;
        Ok(Self { before, after, text, values })
    }

    /// The format string that adds `before` and `after` around the translation.
    pub fn frame(&self) -> String {
        format!("{:?}", format!("{}{{}}{}", self.before, self.after))
    }
}

/// What fills a placeholder.
#[derive(Clone, Copy, PartialEq)]
enum ValueSource<'a> {
    /// The position of an argument after the format string.
    Argument(usize),
    /// A variable, or in `rsx!` any expression.
    Captured(&'a str),
    /// The name and the position of a field of the error type that has thiserror's attribute.
    Field(&'a str, usize),
}

struct Value<'a> {
    source: ValueSource<'a>,
    options: &'a str,
    name: String,
}

/// A format string, with the code around it.
pub struct Format<'a> {
    /// This also holds the position of the format string.
    pub types: Types<'a>,
    /// Whether the tokens after the string are its arguments. In `rsx!` they are not.
    pub has_arguments: bool,
    /// Returns a range of the file's text, with the edits inside that range applied.
    pub written: &'a dyn Fn(Range<usize>) -> String,
}

impl<'a> Format<'a> {
    /// The name, if there is one, and the expression of each argument.
    fn arguments(&self) -> Vec<(Option<&'a str>, &'a [Token])> {
        let all = split_list(if self.has_arguments { &self.types.level.tokens[self.types.at + 1..] } else { &[] });
        let named = |tokens: &'a [Token]| match tokens {
            [name, equals, rest @ ..] if equals.is("=") && !starts_with(rest, &["="]) => (name.ident(), rest),
            _ => (None, tokens),
        };
        all.into_iter().map(named).collect()
    }

    /// The range from the start of the format string to the end of its last argument.
    pub fn range(&self) -> Range<usize> {
        let literal = &self.types.level.tokens[self.types.at].range;
        literal.start..self.arguments().last().map_or(literal.end, |(_, last)| range_of(last).end)
    }

    /// The fields of the struct or variant that the format string's attribute is on.
    fn error_fields(&self) -> Option<Vec<(&'a str, &'a [Token])>> {
        let (attribute, _) = self.types.level.parent.filter(|_| self.types.level.callee() == Some(("error", false)))?;
        let (items, at) = attribute.parent.filter(|_| attribute.is_in(Delimiter::Bracket))?;
        let item = without_attributes(&items.tokens[at + 1..]);
        let is_end = |token: &&Token| token.is(";") || (token.is(",") && !item[0].is("struct"));
        let list = item.iter().take_while(|token| !is_end(token)).find_map(Token::group);
        Some(fields(list.unwrap_or_default()))
    }

    pub fn sentence(&self, trims_spaces: bool) -> Result<Sentence, Obstacle> {
        let literal = self.types.level.tokens[self.types.at].text().unwrap_or_default();
        let (arguments, fields) = (self.arguments(), self.error_fields().unwrap_or_default());
        let (mut values, mut order, mut next) = (Vec::<Value<'_>>::new(), Vec::new(), 0..);
        for segment in segments(literal).ok_or(Obstacle::Options)? {
            let (name, options) = match segment {
                Segment::Text(text) => {
                    order.push(Err(text));
                    continue;
                }
                Segment::Value { name, options } => (name, options),
            };
            let number = name.parse::<usize>().ok();
            let field = number
                .filter(|at| *at < fields.len())
                .or(fields.iter().position(|(own, _)| own.trim_start_matches("r#") == name && !name.is_empty()));
            let source = match (arguments.iter().position(|(own, _)| *own == Some(name)), field) {
                (Some(at), _) => ValueSource::Argument(at),
                // thiserror adds a bound for a generic field only if its own format string shows that field.
                (None, Some(at))
                    if fields[at].1.iter().any(|it| it.ident().is_some_and(|it| it.len() == 1 && it != "a")) =>
                {
                    return Err(Obstacle::Generic);
                }
                (None, Some(at)) => ValueSource::Field(name, at),
                _ if name.is_empty() || number.is_some() => ValueSource::Argument(
                    number.or_else(|| next.next()).filter(|at| *at < arguments.len()).ok_or(Obstacle::Options)?,
                ),
                _ => ValueSource::Captured(name),
            };
            let known = values.iter().position(|value| (value.source, value.options) == (source, options));
            order.push(Ok(known.unwrap_or(values.len())));
            values.extend(known.is_none().then(|| Value { source, options, name: String::new() }));
        }
        self.refuse_shared_arguments(&values, &arguments)?;
        self.name(&mut values, &arguments, &fields);
        let piece = |part: Result<usize, String>| {
            part.map_or_else(Piece::Text, |at| Piece::Value(values[at].name.clone(), String::new()))
        };
        let pieces = order.into_iter().map(piece).collect();
        values.sort_by_key(|value| if let ValueSource::Argument(at) = value.source { at } else { usize::MAX });
        let values = values.iter().filter_map(|value| self.argument(value, &arguments, &fields)).collect();
        Sentence::new(pieces, values, trims_spaces)
    }

    /// Each argument must become one value, so that it is evaluated once.
    fn refuse_shared_arguments(
        &self,
        values: &[Value<'_>],
        arguments: &[(Option<&str>, &[Token])],
    ) -> Result<(), Obstacle> {
        let is_kept = |(at, (_, tokens)): (usize, &(_, &[Token]))| {
            let uses = values.iter().filter(|value| value.source == ValueSource::Argument(at)).count();
            uses == 1 || (uses > 1 && is_pure(tokens))
        };
        let takes_argument = |value: &Value<'_>| {
            let names_one = |before: &str| {
                let name = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
                name.ends_with(|c: char| c.is_ascii_digit())
                    || arguments.iter().any(|(own, _)| own.is_some_and(|own| name.ends_with(own)))
            };
            value.options.contains(".*")
                || value.options.match_indices('$').any(|(at, _)| names_one(&value.options[..at]))
        };
        if arguments.iter().enumerate().all(is_kept) && !values.iter().any(takes_argument) {
            Ok(())
        } else {
            Err(Obstacle::Options)
        }
    }

    /// Names each value. Names that the format string already has are assigned first, so that they do not change.
    fn name(&self, values: &mut [Value<'_>], arguments: &[(Option<&str>, &[Token])], fields: &[(&str, &[Token])]) {
        let own_name = |source| match source {
            ValueSource::Argument(at) => {
                arguments[at].0.or(if let [only] = arguments[at].1 { only.ident() } else { None })
            }
            ValueSource::Captured(name) | ValueSource::Field(name, _) => Some(name),
        };
        let is_usable =
            |name: &&str| name.starts_with(char::is_lowercase) && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        for keeps in [true, false] {
            for at in (0..values.len()).filter(|at| values[*at].name.is_empty()).collect::<Vec<_>>() {
                let is_taken = |name: &str| values.iter().any(|value| value.name == name);
                values[at].name = match values[at].source {
                    source if keeps => {
                        own_name(source).filter(is_usable).filter(|name| !is_taken(name)).unwrap_or_default().to_owned()
                    }
                    ValueSource::Argument(at) => name_for(arguments[at].1, &is_taken),
                    ValueSource::Captured(text) => name_for(&Tree::read_or_empty(text), &is_taken),
                    ValueSource::Field(name, at) => {
                        let word = match type_name(fields[at].1).unwrap_or_default() {
                            _ if !fields[at].0.is_empty() => name,
                            "PathBuf" | "Path" => "path",
                            own if own.ends_with("Error") => "error",
                            own if own.starts_with(char::is_uppercase)
                                && !matches!(own, "String" | "Box" | "Cow" | "Vec") =>
                            {
                                own
                            }
                            _ => "value",
                        };
                        name_for(&Tree::read_or_empty(word), &is_taken)
                    }
                };
            }
        }
    }

    /// Writes the argument `name = expression`. Returns `None` for a variable that `t!` finds by the placeholder's
    /// name.
    fn argument(
        &self,
        value: &Value<'_>,
        arguments: &[(Option<&str>, &[Token])],
        fields: &[(&str, &[Token])],
    ) -> Option<String> {
        let Value { name, options, .. } = value;
        let (mut expression, is_plain) = match value.source {
            ValueSource::Argument(at) => {
                ((self.written)(range_of(arguments[at].1)), self.types.is_plain(arguments[at].1, self.types.source))
            }
            ValueSource::Captured(text) => (text.to_owned(), self.types.is_plain(&Tree::read_or_empty(text), text)),
            // thiserror can show a path although a path has no `Display`. `t!` needs `.display()` for that.
            ValueSource::Field(field, at)
                if fields[at].1.iter().any(|it| it.is("PathBuf") || it.is("Path")) && !options.contains('?') =>
            {
                (format!(".{}.display()", raw(field)), true)
            }
            ValueSource::Field(field, at) => (format!(".{}", raw(field)), self.types.is_plain_type(fields[at].1)),
        };
        let is_variable =
            expression.starts_with(char::is_alphabetic) && expression.chars().all(|c| c.is_alphanumeric() || c == '_');
        if is_variable && options.is_empty() && !is_plain {
            expression = raw(&expression);
        }
        if !options.is_empty() {
            expression = match is_variable && !matches!(&*expression, "self" | "true" | "false") {
                true => format!("format!({:?})", format!("{{{expression}:{options}}}")),
                false => format!("format!({:?}, {expression})", format!("{{:{options}}}")),
            };
        } else if !is_plain {
            expression = format!("{}.to_string()", as_receiver(expression.trim_start_matches(['&', '*']), &expression));
        }
        (expression != *name).then(|| format!("{name} = {expression}"))
    }
}

/// Spells a name for use in code. For example, the `{type}` of a format string becomes `r#type`.
fn raw(name: &str) -> String {
    // syn accepts `gen`, which the 2024 edition reserves. `self` and a tuple's index have no raw form.
    let has_raw_form = syn::parse_str::<syn::Ident>(&format!("r#{name}")).is_ok();
    let is_keyword = has_raw_form && (name == "gen" || syn::parse_str::<syn::Ident>(name).is_err());
    if is_keyword { format!("r#{name}") } else { name.to_owned() }
}

/// Writes an expression so that a method can be called on it: `bare` if that is a chain of calls, and otherwise `whole`
/// in parentheses.
fn as_receiver(bare: &str, whole: &str) -> String {
    let is_link = |token: &Token| {
        let is_keyword = ["as", "if", "match", "mut", "unsafe"].iter().any(|word| token.is(word));
        !is_keyword && (!matches!(token.kind, Kind::Punct(_)) || [".", ":", "?", "!"].iter().any(|mark| token.is(mark)))
    };
    if !bare.starts_with('!') && Tree::read_or_empty(bare).iter().all(is_link) {
        bare.to_owned()
    } else {
        format!("({whole})")
    }
}
