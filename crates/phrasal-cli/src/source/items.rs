//! The functions, types and string constants that Rust tokens define.

use super::level::Level;
use super::tokens::{Delimiter, Token, ends_with, starts_with};

pub struct Function<'t> {
    pub name: &'t Token,
    pub has_receiver: bool,
    pub is_async: bool,
    /// Each parameter's name and type, without the receiver. A pattern has an empty name.
    pub parameters: Vec<(&'t str, &'t [Token])>,
    /// The type after `->`.
    pub result: &'t [Token],
    /// Empty for a declaration in a trait.
    pub body: &'t [Token],
    /// Where the definition ends.
    pub end: usize,
    pub block: Option<ImplBlock<'t>>,
}

#[derive(Clone, Copy)]
pub struct ImplBlock<'t> {
    pub type_name: &'t str,
    pub trait_name: Option<&'t str>,
    /// The `<…>` after `impl`.
    pub generics: &'t [Token],
    /// The type, with any `where` clause.
    pub target: &'t [Token],
    pub end: usize,
}

/// A struct or an enum.
pub struct Type<'t> {
    pub name: &'t str,
    /// The tokens between an enum's braces.
    pub variants: Option<&'t [Token]>,
    /// The tokens between a struct's or an enum's brackets.
    pub body: &'t [Token],
    /// The attributes and the visibility.
    pub before: &'t [Token],
    pub end: usize,
}

#[derive(Default)]
pub struct Items<'t> {
    pub functions: Vec<Function<'t>>,
    pub types: Vec<Type<'t>>,
    pub blocks: Vec<ImplBlock<'t>>,
    /// The name and text of each constant whose value is a string literal.
    pub strings: Vec<(&'t str, &'t str)>,
}

/// The number of tokens in the `<…>` at the start of `tokens`.
fn generics_length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        depth += i32::from(token.is("<")) - i32::from(token.is(">") && !ends_with(&tokens[..at], &["-"]));
        if depth <= 0 {
            return if at == 0 { 0 } else { at + 1 };
        }
    }
    tokens.len()
}

/// Cuts a list of parameters or fields at its commas, except those inside a type's `<…>`.
pub fn split_declarations(tokens: &[Token]) -> Vec<&[Token]> {
    let (mut items, mut start, mut at) = (Vec::new(), 0, 0);
    while at < tokens.len() {
        if tokens[at].is(",") {
            items.push(&tokens[start..at]);
            start = at + 1;
        }
        at += generics_length(&tokens[at..]).max(1);
    }
    items.push(&tokens[start..]);
    items.retain(|item| !item.is_empty());
    items
}

/// The name of a type, without its references, path and arguments: `Cow` for `&std::borrow::Cow<'a, str>`.
pub fn type_name(tokens: &[Token]) -> Option<&str> {
    tokens.split(|token| token.is("<") || token.is("where")).next()?.last()?.ident()
}

pub fn is_constant_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.len() > 1 && !name.contains(char::is_lowercase)
}

fn is_end(token: &Token) -> bool {
    token.is(";") || token.group_in(Delimiter::Brace).is_some()
}

impl<'t> Items<'t> {
    pub fn of(tokens: &'t [Token]) -> Self {
        let mut items = Self::default();
        items.read(tokens, None);
        items
    }

    fn read(&mut self, tokens: &'t [Token], block: Option<ImplBlock<'t>>) {
        let mut opened = None;
        for (at, token) in tokens.iter().enumerate() {
            let rest = &tokens[at + 1..];
            let starts_item = || tokens[..at].last().is_none_or(|last| last.group().is_some() || last.is(";"));
            match token.ident() {
                Some("fn") => self.functions.extend(function(&tokens[..at], rest, block)),
                Some("impl") if starts_item() && !ends_with(&tokens[..at], &[">"]) => opened = impl_block(rest),
                Some(keyword @ ("struct" | "enum")) => {
                    self.types.extend(type_definition(&tokens[..at], rest, keyword == "enum"))
                }
                Some(name) if is_constant_name(name) => {
                    self.strings.extend(string(&tokens[..at], rest).map(|text| (name, text)))
                }
                _ => {}
            }
            if let Some(inner) = token.group() {
                let block = opened.take_if(|block: &mut ImplBlock<'_>| block.end == token.range.end);
                self.blocks.extend(block);
                self.read(inner, block);
            }
        }
    }
}

/// The text of `const NAME: T = "text";`, or of `NAME "text"` in a macro that defines constants.
fn string<'t>(before: &[Token], after: &'t [Token]) -> Option<&'t str> {
    if !ends_with(before, &["const"]) && !ends_with(before, &["static"]) {
        return after.first()?.text();
    }
    let [.., equals, value] = after.split(|token| token.is(";")).next()? else { return None };
    value.text().filter(|_| equals.is("="))
}

fn type_definition<'t>(before: &'t [Token], tokens: &'t [Token], is_enum: bool) -> Option<Type<'t>> {
    let tokens = &tokens[..=tokens.iter().position(is_end)?];
    let body = tokens.iter().rev().find_map(Token::group);
    Some(Type {
        name: tokens.first()?.ident()?,
        variants: body.filter(|_| is_enum),
        body: body.unwrap_or_default(),
        before: before.rsplit(is_end).next()?,
        end: tokens.last()?.range.end,
    })
}

/// The function that has this level as its body.
pub fn function_of<'t>(level: &Level<'t>) -> Option<Function<'t>> {
    let header = level.header();
    let keyword = header.iter().position(|token| token.is("fn"))?;
    function(&header[..keyword], &header[keyword + 1..], level.parent.and_then(|(parent, _)| impl_of(parent)))
}

/// The `impl` block that has this level as its body.
pub fn impl_of<'t>(level: &Level<'t>) -> Option<ImplBlock<'t>> {
    let header = level.header();
    let keyword = header.iter().position(|token| token.is("impl") || token.is("fn"))?;
    impl_block(&header[keyword + 1..]).filter(|_| header[keyword].is("impl"))
}

/// The innermost function around a level.
pub fn function_around<'t>(level: &'t Level<'t>) -> Option<Function<'t>> {
    level.outward().find_map(function_of)
}

/// The tokens without the attributes and the visibility that they start with.
pub fn without_attributes(mut tokens: &[Token]) -> &[Token] {
    loop {
        tokens = match tokens {
            [first, second, rest @ ..] if (first.is("#") || first.is("pub")) && second.group().is_some() => rest,
            [first, rest @ ..] if first.is("pub") => rest,
            _ => return tokens,
        };
    }
}

/// The name and type of each field in a list. A tuple's fields have empty names.
pub fn fields(list: &[Token]) -> Vec<(&str, &[Token])> {
    fn field(tokens: &[Token]) -> (&str, &[Token]) {
        match without_attributes(tokens) {
            [name, colon, rest @ ..] if colon.is(":") && !starts_with(rest, &[":"]) => {
                (name.ident().unwrap_or_default(), rest)
            }
            own => ("", own),
        }
    }
    split_declarations(list).into_iter().map(field).collect()
}

fn impl_block(tokens: &[Token]) -> Option<ImplBlock<'_>> {
    let body = tokens.iter().position(is_end)?;
    let (generics, rest) = tokens[..body].split_at(generics_length(&tokens[..body]));
    let keyword = rest.iter().take_while(|token| !token.is("where")).position(|token| token.is("for"));
    let (trait_name, target) = keyword.map_or((None, rest), |at| (type_name(&rest[..at]), &rest[at + 1..]));
    Some(ImplBlock { type_name: type_name(target)?, trait_name, generics, target, end: tokens[body].range.end })
}

fn function<'t>(before: &[Token], tokens: &'t [Token], block: Option<ImplBlock<'t>>) -> Option<Function<'t>> {
    let (name, rest) = tokens.split_first().filter(|(name, _)| name.ident().is_some())?;
    let (list, rest) = rest[generics_length(rest)..].split_first()?;
    let mut parameters = split_declarations(list.group_in(Delimiter::Parenthesis)?);
    let has_receiver = parameters.first().is_some_and(|first| first.iter().take(5).any(|token| token.is("self")));
    parameters.drain(..usize::from(has_receiver));
    fn parameter(tokens: &[Token]) -> (&str, &[Token]) {
        let (pattern, rest) = tokens.split_at(tokens.iter().position(|token| token.is(":")).unwrap_or(0));
        (pattern.last().and_then(Token::ident).unwrap_or_default(), &rest[1..])
    }
    let (signature, end) = rest.split_at(rest.iter().position(is_end)?);
    let result = signature.split(|token| token.is("where")).next().filter(|result| starts_with(result, &["-", ">"]));
    Some(Function {
        name,
        has_receiver,
        is_async: ends_with(before, &["async"]),
        parameters: parameters.into_iter().map(parameter).collect(),
        result: result.map_or(&[], |result| &result[2..]),
        body: end[0].group().unwrap_or_default(),
        end: end[0].range.end,
        block,
    })
}
