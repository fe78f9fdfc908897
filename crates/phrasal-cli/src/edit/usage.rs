//! Decides from the tokens around an expression whether a `Text` can replace a string there.

use std::ops::Range;

use crate::source::branches::leaves;
use crate::source::level::Level;
use crate::source::tokens::{Token, ends_with, starts_with};

/// Macros that only display their arguments, and the position of the first argument that they display.
const DISPLAYING: [(&[&str], usize); 3] = [
    (&["format", "format_args", "print", "println", "eprint", "eprintln", "panic", "unreachable", "todo"], 1),
    (&["anyhow", "bail", "eyre", "error", "warn", "info", "debug", "trace"], 1),
    (&["write", "writeln", "ensure", "assert"], 2),
];

/// Methods that give the same result on a `Text` as on a `String` or a `Cow`. Some come from `str` through `Deref`.
const METHODS: [&str; 28] = [
    "to_string",
    "into_owned",
    "as_str",
    "as_bytes",
    "len",
    "is_empty",
    "chars",
    "char_indices",
    "bytes",
    "lines",
    "contains",
    "starts_with",
    "ends_with",
    "find",
    "split",
    "split_once",
    "split_whitespace",
    "trim",
    "trim_start",
    "trim_end",
    "trim_end_matches",
    "replace",
    "replacen",
    "repeat",
    "to_lowercase",
    "to_uppercase",
    "eq_ignore_ascii_case",
    "parse",
];

/// Functions that take anything which turns into a `String` or a `Cow<str>`.
const CONVERTING: [(&str, &[&str]); 5] = [
    ("String", &["from"]),
    ("Cow", &["from"]),
    ("Span", &["raw", "styled"]),
    ("Line", &["raw", "styled"]),
    ("Text", &["raw", "styled"]),
];

/// Methods of the standard library that take a `&str`.
const TAKING_STR: [&str; 3] = ["push_str", "write_str", "insert_str"];

/// What the code does with an expression. Later variants put stricter requirements on its type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ExpressionUse {
    /// A `Text` works wherever the string did.
    AnyText,
    /// The expression is borrowed, which gives a `&str` where the code asks for one.
    Borrowed,
    /// The expression is put in a variable, which is then borrowed.
    BorrowedLater,
    /// The expression is a whole argument of a function, whose parameter may be generic.
    Argument,
    Other,
}

/// What is known of the program around an expression.
pub struct Surroundings<'a> {
    /// Given a function name and a parameter index, returns that parameter's type in each of the application's
    /// functions with that name.
    pub parameter_types: &'a dyn Fn(&str, usize) -> Vec<&'a [Token]>,
    /// Whether another expression will be a `Text` too.
    pub becomes_text: &'a dyn Fn(&[Token]) -> bool,
}

impl Surroundings<'_> {
    /// The usage of the expression that is a range of a level's tokens.
    pub fn usage(&self, level: &Level<'_>, range: Range<usize>) -> ExpressionUse {
        if let Some((outer, choice)) = level.choice_around(&range) {
            let is_uniform = leaves(&outer.tokens[choice.clone()]).into_iter().all(self.becomes_text);
            return if is_uniform { indirect(self.usage(outer, choice)) } else { ExpressionUse::Other };
        }
        match &level.tokens[..range.start] {
            [.., keyword, name, equals]
                if keyword.is("let") && equals.is("=") && starts_with(&level.tokens[range.end..], &[";"]) =>
            {
                name.ident().map_or(ExpressionUse::Other, |name| indirect(self.of_variable(level, range.end, name)))
            }
            _ => self.direct_usage(level, range),
        }
    }

    /// The strictest usage of a variable, from a position to the end of its block.
    fn of_variable(&self, level: &Level<'_>, start: usize, name: &str) -> ExpressionUse {
        let at_position = |at: usize| match level.inner(at) {
            Some(inner) => self.of_variable(&inner, 0, name),
            None if level.tokens[at].is(name) && !ends_with(&level.tokens[..at], &["."]) => {
                self.direct_usage(level, at..at + 1)
            }
            None => ExpressionUse::AnyText,
        };
        (start..level.tokens.len()).map(at_position).max().unwrap_or(ExpressionUse::AnyText)
    }

    fn direct_usage(&self, level: &Level<'_>, range: Range<usize>) -> ExpressionUse {
        let (before, after) = (&level.tokens[..range.start], &level.tokens[range.end..]);
        if let [dot, method, arguments, ..] = after
            && dot.is(".")
            && (arguments.group().is_some() || arguments.is(":"))
        {
            return match method.ident().unwrap_or_default() {
                known if METHODS.contains(&known) => ExpressionUse::AnyText,
                "as_ref" => ExpressionUse::Borrowed,
                "into" => ExpressionUse::Argument,
                _ => ExpressionUse::Other,
            };
        }
        let ends = after.first().is_none_or(|next| next.is(",") || next.is(";") || next.is("+"));
        let gives_str = [&["&", "*"][..], &["+", "&"], &["+", "=", "&"]].iter().any(|marks| ends_with(before, marks));
        if level.is_statement(&range) || (ends && gives_str) {
            return ExpressionUse::AnyText;
        }
        let ends = ends && !starts_with(after, &["+"]);
        let is_borrowed = ends && ends_with(before, &["&"]) && !ends_with(before, &["&", "&"]);
        let before = &before[..before.len() - usize::from(is_borrowed)];
        let position = before.iter().filter(|token| token.is(",")).count();
        let is_whole = ends && before.last().is_none_or(|last| last.is(","));
        let is_named = ends && matches!(before, [.., comma, _, equals] if comma.is(",") && equals.is("="));
        match level.callee() {
            Some((name, is_macro)) if (is_whole || is_named) && displays(level, name, is_macro, position) => {
                ExpressionUse::AnyText
            }
            Some((name, false)) if is_whole && self.takes_text(level, name, position, is_borrowed) => {
                ExpressionUse::AnyText
            }
            _ if is_borrowed => ExpressionUse::Borrowed,
            Some((name, false)) if is_whole && !name.starts_with(char::is_uppercase) => ExpressionUse::Argument,
            _ => ExpressionUse::Other,
        }
    }

    fn takes_text(&self, level: &Level<'_>, function: &str, position: usize, is_borrowed: bool) -> bool {
        let converts = |(owner, names): &(&str, &[&str])| {
            names.contains(&function) && ends_with(level.before_bracket(), &[owner, ":", ":", function])
        };
        if if is_borrowed { TAKING_STR.contains(&function) } else { position == 0 && CONVERTING.iter().any(converts) } {
            return true;
        }
        // Any library may have a `new` or a `from` too, so the application's definitions prove nothing.
        let types =
            if matches!(function, "new" | "from") { Vec::new() } else { (self.parameter_types)(function, position) };
        !types.is_empty() && types.iter().all(|parameter| accepts_text(parameter, is_borrowed))
    }
}

/// The usage of a value that is used through a variable or a branch. The compiler then reports a wrong type far from
/// the call, so `--verify` cannot use the error to choose the call's form.
fn indirect(usage: ExpressionUse) -> ExpressionUse {
    match usage {
        ExpressionUse::Borrowed => ExpressionUse::BorrowedLater,
        ExpressionUse::Argument => ExpressionUse::Other,
        same => same,
    }
}

/// Whether a parameter of this type takes a `Text`, or a borrowed one.
fn accepts_text(parameter: &[Token], is_borrowed: bool) -> bool {
    let names: Vec<&str> = parameter.iter().filter_map(Token::ident).collect();
    match names.as_slice() {
        ["impl", .., "Display" | "ToString"] | ["impl", "AsRef", "str"] => true,
        ["str"] | [_, "str"] if starts_with(parameter, &["&"]) => is_borrowed && !names.contains(&"static"),
        ["impl", "Into", "String"] | ["impl", "Into", "Cow", _, "str"] => !is_borrowed,
        _ => false,
    }
}

/// Whether a call only displays the argument at `position`. Only macros and thiserror's `#[error(…)]` count.
fn displays(level: &Level<'_>, name: &str, is_macro: bool, position: usize) -> bool {
    let is_format = |argument: &[Token]| matches!(argument, [text] if text.text().is_some_and(|it| it.contains("{}")));
    let follows_format = is_macro && level.tokens.split(|token| token.is(",")).take(position).any(is_format);
    follows_format
        || (is_macro || (name == "error" && level.before_bracket().len() == 1))
            && DISPLAYING.iter().any(|(names, first)| names.contains(&name) && position >= *first)
}
