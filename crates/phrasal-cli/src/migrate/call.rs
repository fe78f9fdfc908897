//! Reads the arguments of one call, by its shape.

use std::ops::Range;

use super::Library;
use super::shapes::{Form, Output, Parameter, Shape};
use super::values::{Value, value};
use crate::import::gettext::placeholders::Syntax;
use crate::source::tokens::{Token, contains, ends_with, range_of, split_list, starts_with, without_method};

/// A call of the old library.
#[derive(Clone)]
pub struct Call {
    pub key: Key,
    pub context: Option<String>,
    pub plural: Option<String>,
    pub count: Option<Value>,
    pub locale: Option<Vec<Token>>,
    /// The name of the locale's type, if the application defines that type.
    pub locale_type: Option<String>,
    pub writer: Option<Vec<Token>>,
    pub values: Vec<Value>,
    /// An expression that holds further values, which are not written in the call.
    pub collection: Option<Vec<Token>>,
    /// The statements that only collected the values. They are removed when the call is rewritten.
    pub absorbed: Option<Range<usize>>,
    /// An argument or receiver that is left out, such as the old loader.
    pub skipped: Option<Vec<Token>>,
    /// The loader, if it is not global and so may have a language of its own.
    pub local_loader: Option<Vec<Token>>,
    pub output: Output,
    /// How gettext's placeholders are written.
    pub syntax: Syntax,
    /// The argument list, with its brackets.
    pub arguments: Token,
    /// Where the id starts.
    pub id_start: usize,
}

#[derive(Clone)]
pub enum Key {
    Literal(String),
    Computed(Vec<Token>),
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
    /// Reads a call's arguments. The error says why they do not match the shape.
    pub fn read(shape: &Shape, arguments: &Token, library: Library) -> Result<Self, String> {
        let mut call = Self {
            key: Key::Computed(Vec::new()),
            context: None,
            plural: None,
            count: None,
            locale: None,
            locale_type: None,
            writer: None,
            values: Vec::new(),
            collection: None,
            absorbed: None,
            skipped: None,
            local_loader: None,
            output: shape.output.clone().unwrap_or(Output::String),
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
                Parameter::Attribute => match (&mut call.key, literal(argument)) {
                    (Key::Literal(id), Some(attribute)) => *id += &format!(".{attribute}"),
                    _ => return Err("its id or attribute is not a string literal".into()),
                },
                Parameter::Context => call.context = Some(text()?),
                Parameter::Plural => call.plural = Some(text()?),
                Parameter::Count => call.count = Some(value("count", argument, argument)),
                Parameter::Locale => call.locale = Some(argument.to_vec()),
                Parameter::Writer => call.writer = Some(argument.to_vec()),
                Parameter::Unused => {
                    skips_text |= literal(argument).is_some();
                    call.skipped = Some(argument.to_vec());
                }
                Parameter::Named(name) => call.values.push(value(name, argument, argument)),
                Parameter::Collection | Parameter::Values => call.read_collection(argument, library)?,
            }
        }
        // `fl!("id", values)` must not match the shape `fl!(_, "id", …)`, with `values` as a computed key.
        let is_shifted = skips_text && matches!(call.key, Key::Computed(_));
        call.locale.take_if(|locale| library == Library::RustI18n && is_current_locale(locale));
        if rest.is_empty() && !is_shifted { Ok(call) } else { Err(mismatch()) }
    }

    fn read_id(&mut self, mut tokens: &[Token], library: Library) -> Result<(), String> {
        self.id_start = range_of(tokens).start;
        // Skips attributes. They allow the parentheses that leptos-fluent needs around a condition.
        while let [hash, _, rest @ ..] = tokens
            && hash.is("#")
        {
            tokens = rest;
        }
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
}

/// Whether an expression is `&rust_i18n::locale()`, however it is borrowed or copied.
fn is_current_locale(tokens: &[Token]) -> bool {
    match (tokens, without_method(tokens, &["to_string", "as_str", "as_ref", "clone", "deref"])) {
        ([mark, rest @ ..], _) if mark.is("&") || mark.is("*") => is_current_locale(rest),
        (_, Some(receiver)) => is_current_locale(receiver),
        ([path @ .., arguments], _) if arguments.group().is_some_and(<[Token]>::is_empty) => {
            path.len() == 4 && starts_with(path, &["rust_i18n", ":", ":", "locale"])
        }
        _ => false,
    }
}
