//! Gives each placeholder of a sentence its value, and checks that no value of the old call is lost unnoticed.

use std::collections::BTreeSet;

use phrasal::syntax::{Node, parse};

use super::Library;
use super::call::{Call, Key, literal};
use super::layout::Layout;
use super::messages::shown_count;
use super::rewrite::Rewriter;
use super::sites::CodeWithCalls;
use super::values::{Value, placeholder_names};
use crate::edit::is_expression;
use crate::import::gettext::placeholders::Syntax;
use crate::source::tokens::{contains, ends_with, is_pure, range_of, without_method};

/// An argument of the new call. An argument without a label is not passed, but it is still evaluated.
pub struct Argument {
    label: Option<String>,
    expression: String,
    is_pure: bool,
    start: Option<usize>,
}

impl Rewriter<'_> {
    /// The arguments of the new call. The error says which value or placeholder has no counterpart.
    pub(super) fn arguments(
        &mut self,
        source: &CodeWithCalls,
        call: &Call,
        sentence: &str,
        count_name: &str,
    ) -> Result<Vec<Argument>, String> {
        let (parsed, library) = (parse(sentence).map_err(|error| error.cause())?, self.file.profile.library);
        let mut counts = BTreeSet::new();
        parsed.walk(|node| counts.extend(if let Node::Plural(plural) = node { Some(plural.name) } else { None }));
        let mut wanted: BTreeSet<&str> = parsed.argument_names().into_iter().collect();
        let is_unusable =
            |name: &&&str| name.starts_with(|c: char| c.is_ascii_digit()) && name.parse::<usize>().is_err();
        if let Some(name) = wanted.iter().find(is_unusable) {
            return Err(format!("`{name}` is not a name that a macro can take"));
        }

        let mut arguments = Vec::new();
        let count = call.count.as_ref().map(|count| Value { name: count_name.to_owned(), ..count.clone() });
        let shown = shown_count(call, &source.text).map(|value| value.start);
        let others = call.values.iter().filter(|value| Some(value.start) != shown);
        for (at, value) in count.iter().chain(others).enumerate() {
            let label = wanted.take(value.name.as_str()).map(str::to_owned);
            let written = &source.text[range_of(&value.expression)];
            match library {
                _ if label.is_some() || (at == 0 && count.is_some()) => {}
                // The program may fill the text in by rules that we do not know.
                Library::Gettext => return Err(format!("its text has no placeholder for `{}`", first_line(written))),
                _ => self.note(format!("the value `{}` is left out, since the sentence does not show it", value.name)),
            }
            let is_pure = is_pure(&value.expression);
            if label.is_some() || !is_pure {
                let expression = self.value(source, value, counts.contains(value.name.as_str()))?;
                arguments.push(Argument { label, expression, is_pure, start: Some(value.start) });
            }
        }
        for name in wanted {
            if counts.contains(name) {
                return Err(format!("its plural needs `{name}`, which the call does not pass"));
            }
            let as_before = if library == Library::Fluent { format!("{{${name}}}") } else { format!("%{{{name}}}") };
            self.note(format!("the call passes no `{name}`, so `{as_before}` shows, as it did before"));
            arguments.push(Argument {
                label: Some(name.to_owned()),
                expression: format!("{as_before:?}"),
                is_pure: true,
                start: None,
            });
        }
        if library == Library::Gettext && call.values.is_empty() && has_open_placeholder(call) {
            self.note(
                "this sentence's placeholders stay text; if later code fills them in, pass the values to `t!` instead"
                    .into(),
            );
        }
        Ok(arguments)
    }

    pub(super) fn value(&mut self, source: &CodeWithCalls, value: &Value, is_count: bool) -> Result<String, String> {
        let tokens = value.expression.as_slice();
        if !is_expression(&source.text[range_of(tokens)]) {
            return Err(format!("its value `{}` is not one expression", value.name));
        }
        if let Some(format) = &value.format {
            let format = source.text[format.clone()].replace(' ', "");
            return Ok(format!("format!(\"{format}\", {})", self.text(source, tokens)));
        }
        let unborrowed = if tokens.first().is_some_and(|first| first.is("&")) { &tokens[1..] } else { tokens };
        if self.file.profile.library == Library::Fluent && (tokens[0].is("Some") || tokens[0].is("None")) {
            return Err(format!("its value `{}` is an `Option`, which `t!` does not take", value.name));
        }
        if let Some(word) = literal(tokens).filter(|text| is_count && text.parse::<f64>().is_err()) {
            return Err(format!("it passes the word `{word}` to a plural; write the sentence with a `select`"));
        }
        let has_open_type = contains(tokens, &|token| token.is("try_into")) || ends_with(tokens, &["as", "_"]);
        Ok(match without_method(unborrowed, &["to_string"]) {
            // A plural takes the number itself.
            Some(number) if is_count => self.text(source, number),
            _ if is_count && has_open_type => format!("std::convert::identity::<u32>({})", self.text(source, tokens)),
            _ if is_count && (unborrowed.first().is_some_and(|first| first.is("format") || first.text().is_some())) => {
                format!("phrasal::ToValue::to_value(&{})", self.text(source, tokens))
            }
            _ => self.text(source, tokens),
        })
    }
}

fn first_line(text: &str) -> &str {
    text.lines().next().unwrap_or_default()
}

fn has_open_placeholder(call: &Call) -> bool {
    let Key::Literal(id) = &call.key else { return false };
    let is_plain = |name: &String| !name.starts_with('_');
    placeholder_names(id, Syntax::Braces).iter().any(is_plain) || !placeholder_names(id, Syntax::Printf).is_empty()
}

/// Adds the arguments and returns the new code. A value that is not passed but may have a side effect is still
/// evaluated, in the original order.
///
/// The `bool` is true if the code is only a macro call, with no block or `match` around it.
pub fn finish(mut layout: Layout<'_>, name: &str, arguments: Vec<Argument>) -> (String, bool) {
    let last_dropped = arguments.iter().rposition(|argument| argument.label.is_none());
    let needs_order = last_dropped
        .is_some_and(|last| arguments[..last].iter().any(|argument| argument.label.is_some() && !argument.is_pure));
    let is_numbered_in_order = {
        let positions = arguments.iter().filter_map(|argument| argument.label.as_ref()?.parse::<usize>().ok());
        positions.enumerate().all(|(at, position)| at == position)
    };
    let (mut evaluated, mut patterns) = (Vec::new(), Vec::new());
    for (at, Argument { label, mut expression, is_pure, start }) in arguments.into_iter().enumerate() {
        if label.is_none() || (needs_order && !is_pure) {
            let name = if label.is_some() { format!("value_{at}") } else { "_".to_owned() };
            evaluated.push(std::mem::replace(&mut expression, name.clone()));
            patterns.push(name);
        }
        match label {
            Some(label) if is_numbered_in_order && label.parse::<usize>().is_ok() => layout.push(start, expression),
            Some(label) => layout.push(start, format!("{label} = {expression}")),
            None => {}
        }
    }
    let call = layout.finish(name, &evaluated);
    if needs_order {
        let borrowed: Vec<String> = evaluated.iter().map(|expression| format!("&({expression})")).collect();
        return (format!("match ({}) {{ ({}) => {call} }}", borrowed.join(", "), patterns.join(", ")), false);
    }
    let statements: String = evaluated.iter().map(|expression| format!("let _ = {expression}; ")).collect();
    if evaluated.is_empty() { (call, true) } else { (format!("{{ {statements}{call} }}"), false) }
}
