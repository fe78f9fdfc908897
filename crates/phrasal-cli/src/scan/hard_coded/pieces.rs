//! Detects text that is only a piece of a sentence: concatenation, and plurals that are made by hand.

use super::obstacle::Obstacle;
use super::reach::Trail;
use super::shape::{Shape, VALUE};
use super::step::{End, Expression, Via};
use crate::source::bindings::{Binding, binding};
use crate::source::branches::{branches, leaves};
use crate::source::format_string::{Segment, segments};
use crate::source::level::Level;
use crate::source::tokens::{Token, contains, each_level, ends_with, split_list, starts_with};

const LEADING_WORDS: [&str; 11] = ["than", "as", "at", "of", "with", "from", "and", "or", "the", "a", "is"];

/// The text of a format string, with `VALUE` for each placeholder.
pub fn with_values(format: &str) -> Option<String> {
    let piece = |segment| if let Segment::Text(text) = segment { text } else { VALUE.into() };
    Some(segments(format)?.into_iter().map(piece).collect())
}

/// The obstacle for a text that is only a piece of a sentence. `text` has `VALUE` for each placeholder. `source` is
/// the file's text.
pub fn obstacle(trail: &Trail<'_>, text: &str, is_format: bool, source: &str) -> Option<Obstacle> {
    let is_counted =
        |(via, choice): &(Via<'_>, Expression<'_>)| *via == Via::Choice && tests_one(choice.tokens(), source);
    if trail.steps.iter().any(is_counted) || (text.contains("(s)") && text.contains(VALUE)) {
        return Some(Obstacle::Plural);
    }
    if is_format {
        let (level, at) = (trail.start.level, trail.start.range.start);
        let in_choice = level.outward().take(3).filter_map(|level| level.parent).any(|(parent, at)| {
            let header =
                &parent.tokens[parent.tokens[..at].iter().rposition(|it| it.is(";")).map_or(0, |end| end + 1)..];
            starts_with(header, &["if"]) && tests_one(header, source) && has_both_numbers(header)
        });
        let own =
            values_of(level, at).into_iter().find_map(|(value, before)| of_value(level, at, value, &before, source));
        if in_choice || own.is_some() {
            return if in_choice { Some(Obstacle::Plural) } else { own };
        }
    }
    let mut inner = &trail.start;
    for (via, outer) in &trail.steps {
        match via {
            Via::Call("concat", _) => return Some(Obstacle::Concatenation),
            Via::Concatenation if !is_whole_line(text) => {
                return Some(Obstacle::Concatenation);
            }
            Via::Method("join") if text.starts_with(char::is_lowercase) => return Some(Obstacle::Concatenation),
            Via::Call("format" | "format_args", 1..) if is_inside_sentence(inner, 0, text) => {
                return Some(Obstacle::Concatenation);
            }
            _ => inner = outer,
        }
    }
    let is_appended = ends_with(inner.before(), &["+", "="]) || inner.level.callee() == Some(("push_str", false));
    let is_indented = is_format
        && text.starts_with(' ')
        && !text.ends_with(' ')
        && inner.level.callee().is_some_and(|(name, _)| name.ends_with("println"));
    let is_value =
        matches!(trail.end, End::Printed(_, Some(at)) | End::Written(Some(at)) if is_inside_sentence(inner, at, text));
    (is_value || (is_appended && !is_whole_line(text)) || (is_cut(text) && !is_indented))
        .then_some(Obstacle::Concatenation)
}

fn is_whole_line(text: &str) -> bool {
    !text.trim_start().starts_with(char::is_lowercase)
        && text.trim_end_matches(' ').ends_with(['\n', '.', ':', '!', '?'])
}

/// Whether a text is cut off from the rest of its sentence, as "Copied " and " and more" are.
fn is_cut(text: &str) -> bool {
    let is_open =
        text.strip_suffix(' ').is_some_and(|rest| rest.ends_with(char::is_alphabetic)) && !text.starts_with(' ');
    let rest = text.strip_prefix(", ").or(text.strip_prefix(' ').filter(|_| !text.ends_with(' ')));
    // "Sort by" is a whole label, but "{n} times faster than" is not a whole sentence.
    let ends_early = (text.contains(VALUE) || text.starts_with(char::is_lowercase))
        && text.rsplit_once(' ').is_some_and(|(_, last)| LEADING_WORDS.contains(&last));
    is_open || ends_early || rest.is_some_and(|rest| rest.starts_with(char::is_lowercase))
}

/// Whether a condition or a `match` asks if a number is 1.
fn tests_one(choice: &[Token], source: &str) -> bool {
    let is_one = |token: &Token| &source[token.range.clone()] == "1";
    let mut head = choice.split(|token| token.is("else")).next().unwrap_or_default().windows(2);
    let arms = choice.last().and_then(Token::group).filter(|_| starts_with(choice, &["match"])).unwrap_or_default();
    let is_count =
        || arms.windows(2).filter(|pair| starts_with(pair, &["=", ">"])).count() <= 3 && has_both_numbers(choice);
    head.any(|pair| (pair[0].is("=") || pair[0].is(">")) && is_one(&pair[1]))
        || (arms.windows(2).any(|pair| is_one(&pair[0]) && pair[1].is("=")) && is_count())
}

/// Whether the strings contain a word both with and without a plural ending such as "s".
fn has_both_numbers(tokens: &[Token]) -> bool {
    let mut words = Vec::new();
    each_level(tokens, &mut |tokens| {
        words.extend(tokens.iter().filter_map(Token::text).flat_map(|text| text.split(|c: char| !c.is_alphabetic())));
    });
    let is_plural_of = |many: &str, one: &str| {
        one.len() > 2
            && many.strip_prefix(one.trim_end_matches('y')).is_some_and(|it| matches!(it, "s" | "es" | "ies" | "ys"))
    };
    words.iter().any(|many| words.iter().any(|one| is_plural_of(many, one)))
}

/// For each placeholder of the format string at `at`, its value and the text before it. The value is `Err` with the
/// placeholder's name if no argument supplies it.
fn values_of<'l>(level: &'l Level<'l>, at: usize) -> Vec<(Result<&'l [Token], &'l str>, String)> {
    let arguments = split_list(&level.tokens[at + 1..]);
    let (mut found, mut before, mut next) = (Vec::new(), String::new(), 0..);
    for segment in level.tokens[at].text().and_then(segments).unwrap_or_default() {
        let name = match segment {
            Segment::Text(text) => {
                before += &text;
                continue;
            }
            Segment::Value { name, .. } => name,
        };
        let position = if name.is_empty() { next.next() } else { name.parse().ok() };
        let named = arguments.iter().find(|argument| starts_with(argument, &[name, "="])).map(|it| &it[2..]);
        found.push((position.and_then(|at| arguments.get(at).copied()).or(named).ok_or(name), before.clone()));
        before.push(VALUE);
    }
    found
}

/// The obstacle for a value that chooses a plural ending, or that holds words which continue the sentence.
fn of_value(
    level: &Level<'_>,
    at: usize,
    value: Result<&[Token], &str>,
    before: &str,
    source: &str,
) -> Option<Obstacle> {
    let variable = value.map_or_else(Some, |tokens| tokens.last().filter(|_| tokens.len() == 1)?.ident());
    let declared = match variable.map(|name| binding(level, at, name)) {
        Some(Binding::Let { value, .. }) => Some(value),
        _ => None,
    };
    let names_plural = |name: &str| name.to_lowercase().contains("plural");
    let tokens = declared.or(value.ok()).unwrap_or_default();
    if variable.is_some_and(names_plural) || contains(tokens, &|token| token.ident().is_some_and(names_plural)) {
        return Some(Obstacle::Plural);
    }
    // A word of the sentence may be passed as a value so that it can have a colour, as in `"failed".red()`.
    let is_word = |text: &str| text.starts_with(char::is_lowercase) && Shape::of(text) > Shape::NoWords;
    if matches!(tokens, [literal, dot, ..] if dot.is(".") && literal.text().is_some_and(is_word)) {
        return Some(Obstacle::Concatenation);
    }
    branches(tokens)?;
    let mut texts = Vec::new();
    leaves(tokens)
        .into_iter()
        .for_each(|leaf| each_level(leaf, &mut |it| texts.extend(it.iter().filter_map(Token::text))));
    let is_ending = |text: &&str| matches!(*text, "s" | "es" | "ies");
    if texts.iter().any(is_ending) || (!texts.is_empty() && tests_one(tokens, source)) {
        return Some(Obstacle::Plural);
    }
    let has_words = texts.iter().any(|text| with_values(text).is_some_and(|text| Shape::of(&text) > Shape::NoWords));
    (has_words && !is_set_apart(before)).then_some(Obstacle::Concatenation)
}

/// Whether a value that follows `before` is separate from the sentence, as a value after a colon is.
fn is_set_apart(before: &str) -> bool {
    let end = before.trim_end_matches(' ');
    !end.is_empty() && !end.ends_with(|c: char| c.is_alphanumeric() || c == VALUE || c == ',')
}

/// Whether `argument` is printed next to other words or values of the same sentence. `format` is the position of the
/// format string among the arguments.
fn is_inside_sentence(argument: &Expression<'_>, format: usize, text: &str) -> bool {
    let level = argument.level;
    let Some(&[literal]) = split_list(level.tokens).get(format).copied().map(Vec::from_iter).as_deref() else {
        return false;
    };
    let at = level.tokens.partition_point(|token| token.range.start < literal.range.start);
    let is_own = |value: &Result<&[Token], &str>| {
        value.is_ok_and(|it| it.as_ptr_range().end == argument.tokens().as_ptr_range().end)
    };
    let Some((_, before)) = values_of(level, at).into_iter().find(|(value, _)| is_own(value)) else { return false };
    let whole = literal.text().and_then(with_values).unwrap_or_default();
    let after = whole.get(before.len() + VALUE.len_utf8()..).unwrap_or_default().trim_start_matches(' ');
    let goes_on = after.starts_with(|c: char| c.is_alphanumeric() || c == VALUE) && !is_whole_line(text);
    let follows_words = !is_set_apart(&before) && before.contains(char::is_alphabetic);
    goes_on
        || follows_words
        || (before.contains(VALUE) && !is_set_apart(&before) && text.starts_with(char::is_lowercase))
}
