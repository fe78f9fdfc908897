//! Finds where a variable comes from.

use super::items::function_of;
use super::level::Level;
use super::tokens::{Token, contains, ends_with, starts_with};

pub enum Binding<'t> {
    /// `let name`, with its type if that is written, and its value. The level and position are those of the value.
    Let {
        own_type: &'t [Token],
        value: &'t [Token],
        level: &'t Level<'t>,
        at: usize,
    },
    /// A function's parameter, with its type.
    Parameter(&'t [Token]),
    /// A pattern or a closure binds the name, or may bind it.
    Pattern,
    Unknown,
}

/// The nearest binding of a name before a position.
pub fn binding<'t>(level: &'t Level<'t>, mut end: usize, name: &str) -> Binding<'t> {
    for level in level.outward() {
        let tokens = &level.tokens[..end];
        let has_name = |pattern: &[Token]| contains(pattern, &|token| token.is(name));
        // Closures, `for`, `if let` and arms bind only in the statement that the position is in.
        let statement = &tokens[tokens.iter().rposition(|token| token.is(";")).map_or(0, |at| at + 1)..];
        let arm = statement.windows(2).rposition(|pair| starts_with(pair, &["=", ">"])).map(|at| &statement[..at]);
        let between = |start: &str, stop: &str| {
            let mut rests = statement.split(|token| token.is(start)).skip(1);
            rests.any(|rest| rest.iter().position(|it| it.is(stop)).is_some_and(|at| has_name(&rest[..at])))
        };
        let is_function = level.inner(end).is_some_and(|inner| function_of(&inner).is_some());
        if !is_function
            && (statement.split(|token| token.is("|")).skip(1).step_by(2).any(has_name)
                || between("for", "in")
                || (between("let", "=") && statement.iter().any(|token| token.is("if") || token.is("while")))
                || arm.is_some_and(|arm| arm.rsplit(|token| token.is(",")).next().is_some_and(has_name)))
        {
            return Binding::Pattern;
        }
        for at in (0..tokens.len() - statement.len()).rev().filter(|at| tokens[*at].is("let")) {
            let rest = tokens[at + 1..].split(|token| token.is(";")).next().unwrap_or_default();
            let equals = rest.iter().position(|token| token.is("=")).unwrap_or(rest.len());
            match &rest[usize::from(starts_with(rest, &["mut"]))..equals] {
                _ if ends_with(&tokens[..at], &["if"]) || ends_with(&tokens[..at], &["while"]) => {}
                [own, own_type @ ..] if own.is(name) => {
                    let value = rest.get(equals + 1..).unwrap_or_default();
                    return Binding::Let {
                        own_type: own_type.get(1..).unwrap_or_default(),
                        value,
                        level,
                        at: at + equals + 2,
                    };
                }
                pattern if has_name(pattern) => return Binding::Pattern,
                _ => {}
            }
        }
        if let Some(function) = function_of(level) {
            let parameter = function.parameters.iter().find(|(own, _)| *own == name);
            return parameter.map_or(Binding::Unknown, |(_, own_type)| Binding::Parameter(own_type));
        }
        end = level.parent.map_or(0, |(_, at)| at);
    }
    Binding::Unknown
}

/// If the tokens are a closure, returns its parameters and the position of its body.
pub fn closure(tokens: &[Token]) -> Option<(&[Token], usize)> {
    let start = usize::from(starts_with(tokens, &["move"])) + 1;
    let length = tokens.get(start..)?.iter().position(|token| token.is("|")).filter(|_| tokens[start - 1].is("|"))?;
    Some((&tokens[start..start + length], start + length + 1))
}
