//! Reads what stands before a call's arguments: its name, with its path or receiver.

use super::tokens::{Delimiter, Kind, Token, ends_with};

const KEYWORDS: [&str; 12] =
    ["if", "else", "match", "while", "return", "in", "let", "mut", "move", "break", "for", "as"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Function,
    Method,
    Macro,
}

pub struct Callee<'t> {
    pub name: &'t str,
    pub form: Form,
    /// The positions of the call's first token and of its name.
    pub start: usize,
    pub name_at: usize,
    /// The path or the receiver, with the `::` or `.` after it.
    pub prefix: &'t [Token],
}

impl<'t> Callee<'t> {
    /// The callee whose arguments are the group at a position.
    pub fn before(tokens: &'t [Token], at: usize) -> Option<Self> {
        tokens.get(at)?.group()?;
        let is_macro = ends_with(&tokens[..at], &["!"]);
        let name_at = at.checked_sub(1 + usize::from(is_macro))?;
        let name = tokens[name_at].ident().filter(|name| !KEYWORDS.contains(name))?;
        let before = &tokens[..name_at];
        if ends_with(before, &["fn"]) || (!is_macro && tokens[at].group_in(Delimiter::Parenthesis).is_none()) {
            return None;
        }
        let form = match is_macro {
            true => Form::Macro,
            false if is_after_dot(before) => Form::Method,
            false => Form::Function,
        };
        let start = expression_start(tokens, name_at);
        Some(Self { name, form, start, name_at, prefix: &tokens[start..name_at] })
    }

    /// The type or module before a function's name.
    pub fn qualifier(&self) -> Option<&'t str> {
        let path = self.prefix.split(|token| token.is("<")).next().filter(|_| self.form != Form::Method)?;
        path.iter().rev().find_map(Token::ident)
    }

    /// A method's receiver.
    pub fn receiver(&self) -> &'t [Token] {
        self.prefix.split_last().filter(|_| self.form == Form::Method).map_or(&[], |(_, receiver)| receiver)
    }
}

pub fn is_after_dot(before: &[Token]) -> bool {
    ends_with(before, &["."]) && !ends_with(before, &[".", "."])
}

/// Whether the tokens end with `::`. The colons must be adjacent, unlike the first two in `field: ::a`.
fn is_after_path(before: &[Token]) -> bool {
    matches!(before, [.., first, second] if first.is(":") && second.is(":") && first.range.end == second.range.start)
}

/// The position of the `<` of the `::<…>` that the tokens end with.
fn turbofish_start(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate().rev().take_while(|_| ends_with(tokens, &[">"])) {
        depth += i32::from(token.is(">")) - i32::from(token.is("<"));
        if depth == 0 {
            return is_after_path(&tokens[..at]).then_some(at);
        }
    }
    None
}

/// The start of the expression that ends with the token at `at`: a path, or a chain of fields, calls and indexes.
pub fn expression_start(tokens: &[Token], mut at: usize) -> usize {
    let is_operand = |token: &Token| match &token.kind {
        Kind::Ident(name) => !KEYWORDS.contains(&name.as_str()),
        Kind::Punct(mark) => *mark == '?',
        Kind::Group(delimiter, _) => *delimiter != Delimiter::Brace,
        Kind::Text(_) | Kind::Literal => true,
    };
    loop {
        let (before, is_suffix) = (&tokens[..at], tokens[at].group().is_some() || tokens[at].is("?"));
        let separator = match before {
            [.., name, bang] if is_suffix && bang.is("!") && is_operand(name) => 1,
            _ if is_suffix => turbofish_start(before).map_or(0, |start| at - start + 2),
            _ if is_after_path(before) => turbofish_start(&before[..at - 2]).map_or(2, |start| at - start + 2),
            _ if is_after_dot(before) => 1,
            _ => return at - usize::from(ends_with(before, &["$"])),
        };
        let Some(previous) = before[..at - separator].last() else { return at - separator };
        let touches = previous.range.end == tokens[at - separator].range.start;
        match previous {
            _ if is_after_path(before) && !(touches && previous.ident().is_some()) => return at - separator,
            _ if is_operand(previous) || is_after_dot(before) => at -= separator + 1,
            _ => return at,
        }
    }
}
