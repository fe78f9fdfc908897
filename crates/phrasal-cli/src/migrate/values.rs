//! Reads the values that a call passes to its message.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Library;
use super::call::{Call, Key, literal};
use super::shapes::Output;
use crate::edit::spans::with_its_line;
use crate::import::gettext::placeholders::{self, Syntax};
use crate::source::level::Level;
use crate::source::tokens::{
    Delimiter, Kind, Token, contains, ends_with, is_pure, range_of, split_list, starts_with, without_method,
};

#[derive(Clone)]
pub struct Value {
    /// The name as a placeholder spells it. Unnamed values are numbered from 0.
    pub name: String,
    /// A second name that a placeholder may use: the value's position, or its variable's name.
    pub alias: Option<String>,
    pub expression: Vec<Token>,
    /// The range of the format in rust-i18n's `name = x : {:08}`.
    pub format: Option<Range<usize>>,
    /// The offset of the argument, including its name.
    pub start: usize,
}

/// A value without the conversion that the old library needed.
pub fn value(name: &str, mut expression: &[Token], argument: &[Token]) -> Value {
    if let [path @ .., Token { kind: Kind::Group(Delimiter::Parenthesis, inner), .. }] = expression
        && path.len() >= 4
        && path[path.len() - 4].is("FluentValue")
        && (ends_with(path, &["from"]) || ends_with(path, &["String"]) || ends_with(path, &["Number"]))
        && let [only] = split_list(inner)[..]
    {
        expression = only;
    }
    let expression = without_method(expression, &["into"]).unwrap_or(expression).to_vec();
    Value { name: name.replace('-', "_"), alias: None, expression, format: None, start: range_of(argument).start }
}

/// The name and expression of `name = x`, `"name" => x` or `name: x`.
fn named(tokens: &[Token]) -> Option<(&str, &[Token])> {
    if let [name, colon, expression @ ..] = tokens
        && colon.is(":")
        && expression.first().is_some_and(|first| !first.is(":"))
    {
        return Some((name.ident()?.trim_start_matches("r#"), expression));
    }
    let (name, rest) = tokens.split_at(tokens.iter().position(|token| token.is("="))?);
    let identifier = if let [name] = name { name.ident() } else { None };
    let (name, rest) = (identifier.map(|name| name.trim_start_matches("r#")).or(literal(name))?, &rest[1..]);
    match rest {
        [arrow, expression @ ..] if arrow.is(">") => Some((name, expression)),
        [first, ..] if !first.is("=") => Some((name, rest)),
        _ => None,
    }
}

/// Splits values that have no commas between them, such as `w = 2 h = 3`, which `fl!` accepts.
fn split_without_commas(mut tokens: &[Token]) -> Vec<&[Token]> {
    let starts_next = |window: &[Token]| {
        let ends_expression = !matches!(window[0].kind, Kind::Punct(mark) if mark != '?') && !window[0].is("let");
        ends_expression && window[1].ident().is_some() && window[2].is("=") && !window[3].is("=") && !window[3].is(">")
    };
    let mut parts = Vec::new();
    while let Some(at) = tokens.windows(4).position(starts_next) {
        let part;
        (part, tokens) = tokens.split_at(at + 1);
        parts.push(part);
    }
    parts.push(tokens);
    parts
}

/// The items of `&[a, b]`, `HashMap::from([…])`, `map! { … }` and similar expressions. `None` if the expression does
/// not list its items.
fn items(tokens: &[Token]) -> Option<&[Token]> {
    if let Some(inner) = without_method(tokens, &["collect", "into", "into_iter", "iter", "cloned", "copied"]) {
        return items(inner);
    }
    let calls = |path: &[Token], names: &[&str]| names.iter().any(|name| ends_with(path, &[name]));
    let is_collection = |name: &str| ["vec", "map", "args"].iter().any(|word| name.ends_with(word));
    let is_empty_type =
        |name: &str| name.ends_with("Map") || name.ends_with("Args") || matches!(name, "Vec" | "Default");
    match tokens {
        [borrow, rest @ ..] if borrow.is("&") => items(rest),
        [none] if none.is("None") => Some(&[]),
        [array] if array.group_in(Delimiter::Parenthesis).is_none() => {
            array.group().filter(|items| !items.iter().any(|token| token.is(";")))
        }
        [path @ .., inner] if calls(path, &["from", "from_iter", "Some"]) => items(inner.group()?),
        [path @ .., inner]
            if calls(path, &["new", "default"]) && path.iter().filter_map(Token::ident).any(is_empty_type) =>
        {
            inner.group().filter(|arguments| arguments.is_empty())
        }
        [.., name, bang, list] if bang.is("!") && name.ident().is_some_and(is_collection) => list.group(),
        _ => None,
    }
}

pub fn placeholder_names(text: &str, syntax: Syntax) -> BTreeSet<String> {
    let name = |token| if let placeholders::Token::Placeholder { name, .. } = token { Some(name) } else { None };
    placeholders::tokens(text, syntax).into_iter().filter_map(name).collect()
}

impl Call {
    /// Reads `name = x`, `"name" => x` and, for gettext, `x`.
    pub(super) fn read_values(&mut self, mut arguments: &[&[Token]], library: Library) -> Result<(), String> {
        if let ([[attribute], rest @ ..], Key::Literal(id), Library::Fluent) = (arguments, &mut self.key, library)
            && let Some(attribute) = attribute.text()
        {
            (*id, arguments) = (format!("{id}.{attribute}"), rest);
        }
        for (position, argument) in arguments.iter().flat_map(|argument| split_without_commas(argument)).enumerate() {
            match (named(argument), library) {
                _ if starts_with(argument, &["$"]) && argument.get(1).is_some_and(|token| token.group().is_some()) => {
                    return Err("its values are a macro's parameters".into());
                }
                (Some(("locale", expression)), Library::RustI18n) => self.locale = Some(expression.to_vec()),
                (Some((name, [expression @ .., colon, format])), Library::RustI18n)
                    if colon.is(":") && format.group_in(Delimiter::Brace).is_some() =>
                {
                    self.values.push(Value { format: Some(format.range.clone()), ..value(name, expression, argument) });
                }
                (Some((name, expression)), _) => {
                    let alias = (library == Library::Gettext).then(|| position.to_string());
                    self.values.push(Value { alias, ..value(name, expression, argument) });
                }
                (None, Library::Gettext) => {
                    let alias = if let [variable] = argument { variable.ident().map(str::to_owned) } else { None };
                    self.values.push(Value { alias, ..value(&position.to_string(), argument, argument) });
                }
                (None, _) => self.read_collection(argument, library)?,
            }
        }
        Ok(())
    }

    pub(super) fn read_collection(&mut self, tokens: &[Token], library: Library) -> Result<(), String> {
        let Some(items) = items(tokens) else {
            return self.collection.replace(tokens.to_vec()).map_or(Ok(()), |_| Err("its values have no names".into()));
        };
        for (position, item) in split_list(items).into_iter().enumerate() {
            let pair = if let [tuple] = item { tuple.group_in(Delimiter::Parenthesis).map(split_list) } else { None };
            let (name, expression) = match (pair.as_deref(), named(item)) {
                (Some([name, expression]), _) => {
                    (literal(name).ok_or("a value's name is not a string literal")?.to_owned(), *expression)
                }
                (_, Some((name, expression))) => (name.to_owned(), expression),
                _ if library == Library::Gettext => (position.to_string(), item),
                _ => return Err("its values have no names".into()),
            };
            self.values.push(value(&name, expression, item));
        }
        Ok(())
    }

    /// Decides which syntax a gettext message's placeholders have, and whether they use each value's name or alias.
    pub(super) fn match_placeholders(&mut self) -> Result<(), String> {
        let Key::Literal(id) = &self.key else { return Ok(()) };
        let texts = || [id].into_iter().chain(&self.plural);
        let names_in = |syntax| texts().flat_map(|text| placeholder_names(text, syntax)).collect::<BTreeSet<_>>();
        let filled = |names: &BTreeSet<String>| {
            let is_used = |value: &&Value| value.alias.iter().chain([&value.name]).any(|name| names.contains(name));
            self.values.iter().filter(is_used).count()
        };
        let (mut names, printf_names) = (names_in(self.syntax), names_in(Syntax::Printf));
        if filled(&printf_names) > filled(&names) {
            (self.syntax, names) = (Syntax::Printf, printf_names);
        }
        for mut value in std::mem::take(&mut self.values) {
            if let Some(alias) = value.alias.take().filter(|alias| names.contains(alias)) {
                self.values.push(Value { name: alias, ..value.clone() });
                match names.contains(&value.name) {
                    true if is_pure(&value.expression) => {}
                    true => return Err("its text uses a value both by name and by position".into()),
                    false => continue,
                }
            }
            self.values.push(value);
        }
        Ok(())
    }

    /// Moves the values of `gettext("Hi {name}").replace("{name}", x)` into the call. Returns the number of tokens that
    /// the `.replace(…)` calls have.
    ///
    /// Nothing is moved unless the replacements fill every placeholder, and each replacement fills exactly one.
    pub(super) fn inline_replacements(&mut self, mut after: &[Token]) -> usize {
        let (Key::Literal(id), true, Output::String) = (&self.key, self.values.is_empty(), &self.output) else {
            return 0;
        };
        let (mut replacements, length) = (Vec::new(), after.len());
        while let [dot, method, arguments, rest @ ..] = after
            && dot.is(".")
            && let [target, value, once @ ..] = &split_list(arguments.group().unwrap_or_default())[..]
            && ((method.is("replace") && once.is_empty()) || (method.is("replacen") && once.len() == 1))
            && let Some(target) = literal(target).filter(|target| target.starts_with(['{', '%']))
        {
            replacements.push((target, *value, once.is_empty()));
            after = rest;
        }
        let is_printf = replacements.iter().any(|(target, ..)| target.starts_with('%'));
        let syntax = if is_printf { Syntax::Printf } else { Syntax::Braces };
        let mut open: Vec<(&str, String)> = Vec::new();
        for token in placeholders::tokens(self.plural.as_deref().unwrap_or(id), syntax) {
            if let placeholders::Token::Placeholder { written, name, style, .. } = token
                && !open.contains(&(written, name.clone()))
            {
                if !style.is_empty() {
                    return 0;
                }
                open.push((written, name));
            }
        }
        let mut values = Vec::new();
        for (target, expression, is_everywhere) in replacements {
            let Some(at) = open.iter().position(|(written, _)| *written == target) else { return 0 };
            values.push(value(&open.remove(at).1, expression, expression));
            if is_everywhere && open.iter().any(|(written, _)| *written == target) {
                return 0;
            }
        }
        if !open.is_empty() || values.is_empty() {
            return 0;
        }
        (self.values, self.syntax) = (values, syntax);
        length - after.len()
    }

    /// Moves the values of a map into the call, if the statements just before fill the map and nothing else uses it:
    ///
    /// ```text
    /// let mut args = FluentArgs::new();
    /// args.set("name", user.name());
    /// label(text("hello", Some(&args)));
    /// ```
    ///
    /// `start` is the position of the call in its level.
    pub(super) fn inline_map(&mut self, level: &Level<'_>, start: usize, text: &str, library: Library) -> Option<()> {
        let name = variable_in(self.collection.as_deref()?)?.to_owned();
        let (mut block, mut at) = (level, start);
        while !block.is_in(Delimiter::Brace) {
            (block, at) = block.parent?;
        }
        let statement = block.tokens[..at].iter().rposition(|token| token.is(";"))?;
        let repeats = |token: &Token| ["|", "while", "loop"].iter().any(|word| token.is(word));
        let is_in_closure = std::iter::successors(Some((level, start)), |(level, _)| level.parent)
            .take_while(|(level, _)| !level.is_in(Delimiter::Brace))
            .any(|(level, at)| level.tokens[..at].iter().any(repeats));
        let in_call = self.arguments.range.clone();
        let uses_map = |token: &Token| token.is(&name) && !in_call.contains(&token.range.start);
        let rest = &block.tokens[statement..];
        let redefined =
            rest.windows(3).position(|it| starts_with(it, &["let", "mut", &name]) || starts_with(it, &["let", &name]));
        if is_in_closure
            || block.tokens[statement..at].iter().any(repeats)
            || contains(&rest[..redefined.unwrap_or(rest.len())], &uses_map)
        {
            return None;
        }
        let mut call = Self { collection: None, ..self.clone() };
        let mut added = Vec::new();
        for earlier in block.tokens[..statement].rsplit(|token| token.is(";")) {
            if let [map, dot, method, arguments] = earlier
                && map.is(&name)
                && dot.is(".")
                && (method.is("set") || method.is("insert"))
                && let [key, expression] = split_list(arguments.group()?)[..]
            {
                added.insert(0, value(literal(key)?, expression, expression));
                continue;
            }
            let definition = &earlier[earlier.iter().rposition(|token| token.is("let"))?..];
            let is_own = starts_with(definition, &["let", "mut", &name]) || starts_with(definition, &["let", &name]);
            let equals = definition.iter().position(|token| token.is("=")).filter(|_| is_own)?;
            call.read_collection(&definition[equals + 1..], library).ok().filter(|()| call.collection.is_none())?;
            call.values.extend(added);
            let statements = definition[0].range.start..block.tokens[statement].range.end;
            let names: BTreeSet<&String> = call.values.iter().map(|value| &value.name).collect();
            let has_comment = ["//", "/*"].iter().any(|mark| text[statements.clone()].contains(mark));
            if has_comment || names.len() < call.values.len() {
                return None;
            }
            *self = Self { absorbed: Some(with_its_line(text, statements)), ..call };
            return Some(());
        }
        None
    }
}

/// The variable of `args`, `&args` or `Some(&args)`.
pub fn variable_in(tokens: &[Token]) -> Option<&str> {
    match tokens {
        [name] => name.ident(),
        [borrow, rest @ ..] if borrow.is("&") => variable_in(rest),
        [some, inner] if some.is("Some") => variable_in(inner.group()?),
        _ => None,
    }
}
