//! The strings that a Rust expression may evaluate to.

use std::collections::BTreeMap;

use super::Macros;
use crate::source::branches::arms;
use crate::source::tokens::{Delimiter, Token, ends_with, split_list, starts_with, without_method};

/// Methods that keep the text as it is.
const CONVERSIONS: [&str; 6] = ["into", "to_string", "to_owned", "into_owned", "as_str", "clone"];
/// The most names that are followed when constants or functions refer to each other.
const MAX_NAMES: usize = 8;

#[derive(Clone)]
pub(super) enum Value {
    /// A string, with its byte offset in the file.
    Text(String, usize),
    /// The package's description.
    Description,
    /// A constant, as `NAME`, or a function without arguments, as `name()`.
    Named(String),
    Unknown,
}

/// The value of each branch. A branch that is `None` is left out. So is text from `t!` or `msg!`, because that text is
/// extracted from the macro call.
pub(super) fn values(expression: &[Token], macros: &Macros) -> Vec<Value> {
    let (mut values, mut pending) = (Vec::new(), vec![expression]);
    while let Some(tokens) = pending.pop() {
        match branches(tokens) {
            Some(branches) => pending.extend(branches.into_iter().rev()),
            None => values.extend(value(tokens, macros)),
        }
    }
    values
}

/// The inner expressions that supply this expression's value, if this expression only chooses, lists or wraps them.
fn branches(tokens: &[Token]) -> Option<Vec<&[Token]>> {
    match tokens {
        [keyword, ..] if keyword.is("if") => {
            let parts = tokens.split(|token| token.is("else"));
            let is_whole = |part: &[Token]| part.len() == 1 || starts_with(part, &["if"]);
            parts.map(|part| part.last().filter(|_| is_whole(part))?.group_in(Delimiter::Brace)).collect()
        }
        [keyword, .., body] if keyword.is("match") => {
            Some(arms(body.group_in(Delimiter::Brace)?).into_iter().map(|(_, body)| body).collect())
        }
        [sign, rest @ ..] if sign.is("&") => Some(vec![rest]),
        [group] if !group.group()?.iter().any(|token| token.is(";")) => group.group().map(split_list),
        [.., inner] if is_wrapper(&tokens[..tokens.len() - 1]) => inner.group().map(split_list),
        _ => without_method(tokens, &CONVERSIONS).map(|receiver| vec![receiver]),
    }
}

fn is_wrapper(path: &[Token]) -> bool {
    let wrappers = [&["Some"][..], &["vec", "!"], &["String", ":", ":", "from"]];
    wrappers.iter().any(|wrapper| path.len() == wrapper.len() && starts_with(path, wrapper))
}

fn value(tokens: &[Token], macros: &Macros) -> Option<Value> {
    let is_path = |path: &[Token]| path.iter().all(|token| token.ident().is_some() || token.is(":"));
    let named = |path: &[Token], brackets: &str| {
        Some(Value::Named(format!("{}{brackets}", path.last()?.ident().filter(|_| is_path(path))?)))
    };
    // The type in `None::<&str>` does not matter.
    let untyped = tokens.split(|token| token.is("<")).next().and_then(|start| start.split_last_chunk::<2>());
    let is_none = |path: &[Token]| is_path(path) && ends_with(path, &["None"]);
    let known = match tokens {
        [] => return None,
        [literal] if literal.text().is_some() => {
            literal.text().map(|text| Value::Text(text.into(), literal.range.start))
        }
        _ if is_none(tokens) || untyped.is_some_and(|(path, _)| is_none(path)) => return None,
        _ if translates(tokens, macros) => return None,
        [path @ .., name, bang, group] if bang.is("!") && is_path(path) => of_macro(name, group),
        [path @ .., group] if group.group().is_some_and(<[Token]>::is_empty) => named(path, "()"),
        path => named(path, ""),
    };
    Some(known.unwrap_or(Value::Unknown))
}

fn of_macro(name: &Token, group: &Token) -> Option<Value> {
    let text = |item: &&[Token]| if let [literal] = item { literal.text().map(str::to_owned) } else { None };
    let joined = || split_list(group.group()?).iter().map(text).collect::<Option<String>>();
    match name.ident()? {
        "concat" => Some(Value::Text(joined()?, name.range.start)),
        "crate_description" => Some(Value::Description),
        "env" => (joined()? == "CARGO_PKG_DESCRIPTION").then_some(Value::Description),
        _ => None,
    }
}

fn translates(tokens: &[Token], macros: &Macros) -> bool {
    let is_call = |pair: &[Token]| pair[1].is("!") && pair[0].ident().is_some_and(|name| macros.knows(name));
    // The depth is limited because builder calls nest, so an unlimited search would read the inner calls many times.
    let mut levels = vec![(tokens, 0)];
    while let Some((level, depth)) = levels.pop() {
        if level.windows(2).any(is_call) {
            return true;
        }
        levels.extend(level.iter().filter_map(Token::group).filter(|_| depth < 8).map(|group| (group, depth + 1)));
    }
    false
}

/// The constants, and the functions without arguments, of all files. Those that share a name count as one.
#[derive(Default)]
pub(super) struct Definitions(BTreeMap<String, Vec<Value>>);

impl Definitions {
    /// Records the definition at the start of `tokens`, if there is one.
    pub(super) fn read(&mut self, tokens: &[Token], macros: &Macros) {
        let [keyword, name, next, rest @ ..] = tokens else { return };
        let is_constant = (keyword.is("const") || keyword.is("static")) && next.is(":");
        let is_function = keyword.is("fn") && next.group().is_some_and(<[Token]>::is_empty);
        let Some(name) = name.ident().filter(|_| is_constant || is_function) else { return };
        let is_end = |token: &Token| token.is(";") || (is_function && token.group_in(Delimiter::Brace).is_some());
        let Some(end) = rest.iter().position(is_end) else { return };
        let body = match rest[..end].iter().position(|token| token.is("=")) {
            Some(equals) if is_constant => &rest[equals + 1..end],
            _ => &rest[end..=end],
        };
        let name = if is_function { format!("{name}()") } else { name.to_owned() };
        self.0.entry(name).or_default().extend(values(body, macros));
    }

    /// The untranslated strings that a name stands for. `None` if they are not all known.
    pub(super) fn texts(&self, name: &str) -> Option<Vec<&str>> {
        let (mut texts, mut names, mut at) = (Vec::new(), vec![name], 0);
        while let Some(name) = names.get(at) {
            for value in self.0.get(*name).filter(|_| at < MAX_NAMES)? {
                match value {
                    Value::Text(text, _) => texts.push(text.as_str()),
                    Value::Named(other) => names.push(other),
                    Value::Description | Value::Unknown => return None,
                }
            }
            at += 1;
        }
        Some(texts)
    }
}
