//! Rust tokens with their places in the text.

use std::ops::Range;

pub use proc_macro2::Delimiter;

pub use super::tree::{Tree, tokenize};

#[derive(Clone)]
pub struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
}

#[derive(Clone)]
pub enum Kind {
    Ident(String),
    Punct(char),
    /// A string literal's value.
    Text(String),
    Literal,
    Group(Delimiter, Vec<Token>),
}

impl Token {
    pub fn ident(&self) -> Option<&str> {
        if let Kind::Ident(name) = &self.kind { Some(name) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Kind::Text(text) = &self.kind { Some(text) } else { None }
    }

    /// The value of a whole number, given the text that the token is from.
    pub fn integer(&self, source: &str) -> Option<usize> {
        let spelling = source.get(self.range.clone()).filter(|_| matches!(self.kind, Kind::Literal))?;
        syn::parse_str::<syn::LitInt>(spelling).ok()?.base10_parse().ok()
    }

    pub fn group(&self) -> Option<&[Token]> {
        if let Kind::Group(_, tokens) = &self.kind { Some(tokens) } else { None }
    }

    pub fn group_in(&self, wanted: Delimiter) -> Option<&[Token]> {
        self.group().filter(|_| matches!(self.kind, Kind::Group(delimiter, _) if delimiter == wanted))
    }

    /// Whether it is this name or punctuation mark.
    pub fn is(&self, spelling: &str) -> bool {
        match &self.kind {
            Kind::Ident(name) => name == spelling,
            Kind::Punct(mark) => spelling.chars().eq([*mark]),
            _ => false,
        }
    }
}

pub fn starts_with(tokens: &[Token], spellings: &[&str]) -> bool {
    tokens.len() >= spellings.len() && tokens.iter().zip(spellings).all(|(token, spelling)| token.is(spelling))
}

pub fn ends_with(tokens: &[Token], spellings: &[&str]) -> bool {
    tokens.len().checked_sub(spellings.len()).is_some_and(|start| starts_with(&tokens[start..], spellings))
}

pub fn range_of(tokens: &[Token]) -> Range<usize> {
    tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.range.start..last.range.end)
}

/// Calls `visit` on the tokens, and on those of each group inside them.
pub fn each_level<'t>(tokens: &'t [Token], visit: &mut dyn FnMut(&'t [Token])) {
    visit(tokens);
    tokens.iter().filter_map(Token::group).for_each(|group| each_level(group, visit));
}

pub fn contains(tokens: &[Token], test: &dyn Fn(&Token) -> bool) -> bool {
    tokens.iter().any(|token| test(token) || token.group().is_some_and(|group| contains(group, test)))
}

/// Cuts a list at its commas, except those between a closure's bars or in `::<…>`.
pub fn split_list(mut tokens: &[Token]) -> Vec<&[Token]> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let item = first_of_list(tokens);
        items.extend((!item.is_empty()).then_some(item));
        tokens = tokens.get(item.len() + 1..).unwrap_or_default();
    }
    items
}

/// The tokens before the first comma at which [`split_list`] cuts.
pub fn first_of_list(tokens: &[Token]) -> &[Token] {
    let (mut angles, mut in_bars) = (0, false);
    for (at, token) in tokens.iter().enumerate() {
        let before = &tokens[..at];
        match token.kind {
            Kind::Punct('<') if angles > 0 || ends_with(before, &[":", ":"]) => angles += 1,
            Kind::Punct('>') if angles > 0 && !ends_with(before, &["-"]) => angles -= 1,
            Kind::Punct('|')
                if in_bars || before.last().is_none_or(|last| ["=", "move"].iter().any(|opener| last.is(opener))) =>
            {
                in_bars = !in_bars
            }
            Kind::Punct(',') if angles == 0 && !in_bars => return before,
            _ => {}
        }
    }
    tokens
}

/// The receiver, if the expression ends with a call of one of these methods without arguments.
pub fn without_method<'t>(tokens: &'t [Token], methods: &[&str]) -> Option<&'t [Token]> {
    let [receiver @ .., dot, name, arguments] = tokens else { return None };
    let is_call = dot.is(".")
        && methods.iter().any(|method| name.is(method))
        && arguments.group().is_some_and(<[Token]>::is_empty);
    (is_call && !receiver.is_empty()).then_some(receiver)
}

/// Whether an expression certainly has no side effects.
pub fn is_pure(tokens: &[Token]) -> bool {
    const READERS: [&str; 9] =
        ["to_string", "to_owned", "clone", "into", "as_str", "as_ref", "len", "display", "to_string_lossy"];
    let is_plain = |token: &Token| match &token.kind {
        Kind::Ident(name) => !matches!(name.as_str(), "await" | "return" | "break" | "continue"),
        Kind::Punct(mark) => matches!(mark, '.' | ':' | '&' | '*'),
        Kind::Text(_) | Kind::Literal => true,
        Kind::Group(..) => false,
    };
    without_method(tokens, &READERS).map_or_else(|| tokens.iter().all(is_plain), is_pure)
}

pub fn line_at(text: &str, at: usize) -> usize {
    text.as_bytes()[..at].iter().filter(|byte| **byte == b'\n').count() + 1
}
