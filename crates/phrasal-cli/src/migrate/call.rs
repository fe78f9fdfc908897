//! Reads the arguments of one call, by its shape.

use std::ops::Range;

use proc_macro2::Delimiter;

use super::Library;
use super::shapes::{Form, Output, Parameter, Shape};
use crate::import::gettext::placeholders::Syntax;
use crate::source::tokens::{Kind, Token, contains, ends_with, range_of, split_list, starts_with, without_method};

/// A call of the old library.
#[derive(Clone)]
pub struct Call {
    pub key: Key,
    pub context: Option<String>,
    pub plural: Option<String>,
    pub count: Option<Value>,
    pub locale: Option<Vec<Token>>,
    pub writer: Option<Vec<Token>>,
    pub values: Vec<Value>,
    pub output: Output,
    /// How gettext's placeholders are written.
    pub syntax: Syntax,
    /// The brackets and what is between them.
    pub arguments: Token,
    /// Where the id starts.
    pub id_start: usize,
}

#[derive(Clone)]
pub enum Key {
    Literal(String),
    Computed(Vec<Token>),
}

#[derive(Clone)]
pub struct Value {
    /// As a placeholder has it. Unnamed values are numbered from 0.
    pub name: String,
    pub expression: Vec<Token>,
    /// rust-i18n's `: {:08}`.
    pub format: Option<Range<usize>>,
    /// Where the argument starts, with its name.
    pub start: usize,
}

/// The value of an expression that is a string literal, perhaps borrowed or converted.
pub fn literal(tokens: &[Token]) -> Option<&str> {
    match without_method(tokens, &["into", "to_string", "to_owned"]).unwrap_or(tokens) {
        [token] => token.text(),
        [borrow, token] if borrow.is("&") => token.text(),
        [path @ .., argument] if ends_with(path, &["from"]) || ends_with(path, &["Borrowed"]) => {
            literal(argument.group()?)
        }
        _ => None,
    }
}

impl Call {
    /// The error says why the arguments do not have the shape.
    pub fn read(shape: &Shape, arguments: &Token, library: Library) -> Result<Self, String> {
        let mut call = Self {
            key: Key::Computed(Vec::new()),
            context: None,
            plural: None,
            count: None,
            locale: None,
            writer: None,
            values: Vec::new(),
            output: shape.output.unwrap_or(Output::String),
            syntax: if shape.form == Form::Macro { Syntax::Format } else { Syntax::Braces },
            arguments: arguments.clone(),
            id_start: 0,
        };
        let list = split_list(arguments.group().unwrap_or_default());
        let mut rest = list.as_slice();
        let mismatch = || format!("its arguments are not those that `{}` usually has", shape.name);
        let mut skips_text = false;
        for parameter in &shape.parameters {
            if *parameter == Parameter::Values {
                call.read_values(std::mem::take(&mut rest), library)?;
                continue;
            }
            let (&argument, after) = rest.split_first().ok_or_else(mismatch)?;
            rest = after;
            let text = || literal(argument).map(str::to_owned).ok_or("its context or plural is not a string literal");
            match parameter {
                Parameter::Id => call.read_id(argument, library)?,
                Parameter::Context => call.context = Some(text()?),
                Parameter::Plural => call.plural = Some(text()?),
                Parameter::Count => call.count = Some(value("count", argument, argument)),
                Parameter::Locale => call.locale = Some(argument.to_vec()),
                Parameter::Writer => call.writer = Some(argument.to_vec()),
                Parameter::Unused => skips_text |= literal(argument).is_some(),
                Parameter::Collection | Parameter::Values => call.read_collection(argument)?,
            }
        }
        // In `fl!("id", values)`, the id is not a loader, nor are the values a computed key.
        let is_shifted = skips_text && matches!(call.key, Key::Computed(_));
        if rest.is_empty() && !is_shifted { Ok(call) } else { Err(mismatch()) }
    }

    fn read_id(&mut self, mut tokens: &[Token], library: Library) -> Result<(), String> {
        self.id_start = range_of(tokens).start;
        // The `tr` crate writes `"context" => "one" | "many" % n`.
        if let [context, equals, arrow, rest @ ..] = tokens
            && library == Library::Gettext
            && equals.is("=")
            && arrow.is(">")
        {
            (self.context, tokens) = (context.text().map(str::to_owned), rest);
        }
        if let [_, bar, plural, percent, count @ ..] = tokens
            && library == Library::Gettext
            && bar.is("|")
            && percent.is("%")
        {
            self.plural = plural.text().map(str::to_owned);
            self.count = Some(value("count", count, count));
            self.values.push(value("n", count, count));
            tokens = &tokens[..1];
        }
        if contains(tokens, &|token| token.is("$")) {
            return Err("its key is a macro's parameter".into());
        }
        self.key = literal(tokens).map_or_else(|| Key::Computed(tokens.to_vec()), |id| Key::Literal(id.to_owned()));
        Ok(())
    }

    /// Reads `name = x`, `"name" => x` and, for gettext, `x`.
    fn read_values(&mut self, mut arguments: &[&[Token]], library: Library) -> Result<(), String> {
        if let ([[attribute], rest @ ..], Key::Literal(id), Library::Fluent) = (arguments, &mut self.key, library)
            && let Some(attribute) = attribute.text()
        {
            (*id, arguments) = (format!("{id}.{attribute}"), rest);
        }
        for argument in arguments {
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
                (Some((name, expression)), _) => self.values.push(value(name, expression, argument)),
                (None, Library::Gettext) => self.push_positional(argument),
                (None, _) => self.read_collection(argument)?,
            }
        }
        Ok(())
    }

    fn push_positional(&mut self, expression: &[Token]) {
        let position = self.values.iter().filter(|value| value.name.parse::<usize>().is_ok()).count();
        self.values.push(value(&position.to_string(), expression, expression));
    }

    /// Reads `&[a, b]`, `&[("name", x)]`, `HashMap::from([…])` or `map! { "name" => x }`.
    fn read_collection(&mut self, tokens: &[Token]) -> Result<(), String> {
        let items = match tokens {
            [borrow, rest @ ..] if borrow.is("&") => return self.read_collection(rest),
            [none] if none.is("None") => return Ok(()),
            [array] => array.group_in(Delimiter::Bracket),
            [path @ .., inner]
                if ["from", "from_iter", "Some"].iter().any(|name| ends_with(path, &[name]))
                    && inner.group().is_some() =>
            {
                return self.read_collection(inner.group().unwrap_or_default());
            }
            [.., name, bang, list]
                if bang.is("!")
                    && name
                        .ident()
                        .is_some_and(|name| ["vec", "map", "args"].iter().any(|word| name.ends_with(word))) =>
            {
                list.group()
            }
            _ => None,
        };
        for item in split_list(items.ok_or("its values are put together before the call")?) {
            let pair = if let [tuple] = item { tuple.group_in(Delimiter::Parenthesis).map(split_list) } else { None };
            match (pair.as_deref(), named(item)) {
                (Some([name, expression]), _) => self.values.push(value(
                    literal(name).ok_or("a value's name is not a string literal")?,
                    expression,
                    item,
                )),
                (_, Some((name, expression))) => self.values.push(value(name, expression, item)),
                _ => self.push_positional(item),
            }
        }
        Ok(())
    }
}

fn named(tokens: &[Token]) -> Option<(&str, &[Token])> {
    let (name, rest) = tokens.split_at(tokens.iter().position(|token| token.is("="))?);
    let identifier = if let [name] = name { name.ident() } else { None };
    let (name, rest) = (identifier.map(|name| name.trim_start_matches("r#")).or(literal(name))?, &rest[1..]);
    match rest {
        [arrow, expression @ ..] if arrow.is(">") => Some((name, expression)),
        [first, ..] if !first.is("=") => Some((name, rest)),
        _ => None,
    }
}

/// A value without the conversion that the old library needed.
pub fn value(name: &str, mut expression: &[Token], argument: &[Token]) -> Value {
    if let [path @ .., Token { kind: Kind::Group(Delimiter::Parenthesis, inner), .. }] = expression
        && path.len() >= 4
        && path[path.len() - 4].is("FluentValue")
        && !inner.is_empty()
    {
        expression = split_list(inner).first().copied().unwrap_or(inner);
    }
    let expression = without_method(expression, &["into"]).unwrap_or(expression);
    Value {
        name: name.replace('-', "_"),
        expression: expression.to_vec(),
        format: None,
        start: range_of(argument).start,
    }
}
