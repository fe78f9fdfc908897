//! Decides what replaces a literal, so that the types of the code around the literal stay the same.

use std::ops::Range;

use super::obstacle::Obstacle;
use super::places::Need;
use super::program::Program;
use super::reach::{Reach, Trail};
use super::step::{CONVERSIONS, End, Expression, STYLES, Via};
use super::views::{Part, Position, Syntax};
use crate::source::branches::leaves;
use crate::source::items::{Function, function_around, type_name};
use crate::source::tokens::{Token, contains, ends_with, range_of, split_list, starts_with};

/// How a text can be rewritten. The ranges are in the file's text.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// A `t!` of this type replaces the range: the literal, or a conversion or a `format!` around it.
    Expression(Range<usize>, Wanted),
    /// The literal is the format string of a macro that shows it, such as `println!`.
    Printed,
    /// The literal is one of a choice or an array of literals, which must all get the same type.
    OneOf { whole: Range<usize>, literals: Vec<Range<usize>>, need: Need },
    /// The range is a child or an attribute of a view.
    InView(Range<usize>, Position),
    /// One `rich!` replaces these children.
    Rich(Syntax, Vec<Part>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wanted {
    Text,
    String,
    /// `&t!(…)`, which becomes a `&str` where the code asks for one.
    Borrowed,
    /// A `&str` that lives to the end of the statement.
    Str,
    /// A `&str` that lives as long as the variable that it is assigned to.
    StrInVariable,
    /// iced's widget for text.
    Element,
}

/// The change for a literal that is not a format string.
pub fn of_literal(trail: &Trail<'_>, reach: Reach, program: &Program<'_>) -> Result<Change, Obstacle> {
    let own = range_of(trail.start.tokens());
    let replaced = |wanted| Ok(Change::Expression(own.clone(), wanted));
    let is_from_string = |outer: &Expression<'_>| outer.tokens().iter().any(|token| token.is("String"));
    let is_error = matches!(trail.end, End::Error);
    match &trail.steps[..] {
        [] | [(Via::Method("into") | Via::Closure, _)] if is_error && program.has_str_errors => {
            Err(Obstacle::StaticResult)
        }
        [(Via::Method("into"), _)] | [(Via::Method("into"), _), (Via::Choice, _)]
            if takes_string(&trail.end, program) =>
        {
            replaced(Wanted::Text)
        }
        [(Via::Method("into"), _), ..] => replaced(Wanted::String),
        [(Via::Method(name), outer), ..] if CONVERSIONS.contains(name) => {
            Ok(Change::Expression(range_of(outer.tokens()), of_string(trail, 1)))
        }
        [(Via::Method(name), _), ..] if STYLES.iter().any(|style| name.ends_with(style)) => replaced(Wanted::String),
        [(Via::Call("from", _), outer), ..] if is_from_string(outer) => replaced(Wanted::Text),
        [(Via::Call("from" | "style", _), _), ..] => replaced(Wanted::String),
        [(Via::Call("format" | "format_args", 1..), _), ..] => replaced(Wanted::Text),
        [(Via::Tuple(_), _), rest @ ..] if rest.iter().all(|(via, _)| matches!(via, Via::Choice | Via::Array)) => {
            match wanted(trail, reach)? {
                Wanted::StrInVariable => replaced(Wanted::StrInVariable),
                _ => Err(Obstacle::Borrowed),
            }
        }
        [(Via::Choice | Via::Array | Via::Call("vec", _), _), ..] => one_of(trail, reach),
        [(Via::Closure, _)] if matches!(trail.end, End::Shown(_, Need::Text)) => replaced(Wanted::Text),
        [] | [(Via::Block, _)] if let End::View(position) = trail.end => {
            Ok(Change::InView(range_of(trail.last().tokens()), position.clone()))
        }
        [] | [(Via::Closure, _)] if is_error => of_error(trail).and_then(replaced),
        [] => wanted(trail, reach).and_then(replaced),
        // The literal is still a `&str` when it reaches a call in the same statement.
        steps if steps.iter().all(|(via, _)| matches!(via, Via::Call(..) | Via::Operator | Via::Method(_))) => {
            match wanted(trail, reach)? {
                Wanted::StrInVariable if !is_copied(steps) => Err(Obstacle::Borrowed),
                _ if is_copied(steps) || !is_held(trail) => replaced(Wanted::Str),
                _ => Err(Obstacle::Borrowed),
            }
        }
        _ => Err(wanted(trail, reach).err().unwrap_or(Obstacle::Borrowed)),
    }
}

/// Whether the end of a trail is declared as a `String` or a `Cow`. A `Text` can be converted to both.
fn takes_string(end: &End<'_>, program: &Program<'_>) -> bool {
    let types: Vec<&[Token]> = match end {
        End::Field(name, _) => program.fields.get(name).cloned().unwrap_or_default(),
        End::Parameter(functions, at) => functions.iter().map(|(_, function)| function.parameters[*at].1).collect(),
        End::Result(function) => vec![function.result],
        _ => Vec::new(),
    };
    !types.is_empty() && types.iter().all(|own| matches!(type_name(own), Some("String" | "Cow")) && !own[0].is("impl"))
}

fn is_copied(steps: &[(Via<'_>, Expression<'_>)]) -> bool {
    steps.iter().any(|(via, _)| matches!(via, Via::Method("to_string" | "to_owned") | Via::Call("format", _)))
}

/// Whether the place stores the text, as a widget that takes `impl Into<Cow<str>>` does.
fn is_held(trail: &Trail<'_>) -> bool {
    matches!(trail.end, End::Held(_)) && !is_dropped_in_statement(trail.last())
}

/// The type that replaces an expression of type `String`. The expression is made by the first `steps` steps of the
/// trail.
pub fn of_string(trail: &Trail<'_>, steps: usize) -> Wanted {
    match (&trail.steps[steps..], &trail.end) {
        ([], End::Shown(_, Need::Text) | End::Held(Need::Text) | End::Printed(_, Some(_))) => Wanted::Text,
        ([(Via::Closure, _)], End::Shown(_, Need::Text)) | ([(Via::Call("format", 1..), _), ..], _) => Wanted::Text,
        ([(Via::Method("as_str"), _), ..], _) => Wanted::Text,
        ([(Via::Operator, outer)], end) if starts_with(outer.tokens(), &["&"]) => match end {
            End::Parameter(functions, at)
                if of_parameters(functions, *at, trail, Reach::default()) == Ok(Wanted::Borrowed) =>
            {
                Wanted::Text
            }
            End::Shown(_, Need::Str) if outer.level.callee().is_some() => Wanted::Text,
            _ => Wanted::String,
        },
        ([], End::Parameter(functions, at))
            if of_parameters(functions, *at, trail, Reach::default()) == Ok(Wanted::Text) =>
        {
            Wanted::Text
        }
        _ => Wanted::String,
    }
}

/// The type that the end of a trail takes in place of a `&'static str`.
fn wanted(trail: &Trail<'_>, reach: Reach) -> Result<Wanted, Obstacle> {
    let last = trail.last();
    match &trail.end {
        _ if is_copied(&trail.steps) => Ok(Wanted::Str),
        End::Held(Need::Element) | End::Shown(_, Need::Element) => Ok(Wanted::Element),
        End::Held(Need::Str) if is_dropped_in_statement(last) => Ok(Wanted::Borrowed),
        End::Closure(..) if !reach.is_kept && (!reach.is_held || is_dropped_in_statement(last)) => Ok(Wanted::Str),
        End::Shown(_, Need::Text) | End::Held(Need::Text) | End::Printed(..) | End::Written(_) => Ok(Wanted::Text),
        End::Shown(_, Need::String) | End::Held(Need::String) | End::Title | End::View(_) => Ok(Wanted::String),
        // A setter that a macro calls may be generic.
        End::Shown(_, Need::Str) => Ok(if last.level.callee().is_some() { Wanted::Borrowed } else { Wanted::Str }),
        End::Parameter(functions, at) => of_parameters(functions, *at, trail, reach),
        End::Variables(..) if starts_with(last.after(), &[";"]) => {
            let statement = &last.before()[last.level.statement_start(last.range.start)..];
            let is_static = statement.iter().any(|token| token.is("static"));
            let is_returned = reach.is_kept || function_around(last.level).is_some_and(|own| may_return(&own, reach));
            if is_static || is_returned { Err(Obstacle::Borrowed) } else { Ok(Wanted::StrInVariable) }
        }
        End::Assigned(_) | End::Field(_, None) if last.level.callee() == Some(("push_str", false)) => {
            Ok(Wanted::Borrowed)
        }
        End::Result(_) => Err(Obstacle::StaticResult),
        End::Field(..) | End::Constructor(_) | End::Error => Err(Obstacle::StaticField),
        _ => Err(Obstacle::Borrowed),
    }
}

fn has_lifetime(own: &[Token]) -> bool {
    own.iter().any(|token| token.is("'"))
}

/// Whether the result of the call that has this argument is dropped by the end of the statement.
fn is_dropped_in_statement(argument: &Expression<'_>) -> bool {
    const DRAWING: [&str; 6] = ["add", "add_sized", "add_enabled", "put", "render_widget", "render_stateful_widget"];
    let Some((level, at)) = argument.level.parent else { return false };
    let statement = &level.tokens[level.statement_start(at)..at];
    let ends_chain = |name: &str| ["await", "prompt", "interact", "show"].iter().any(|end| name.starts_with(end));
    let mut chain = level.tokens[at..].iter().take_while(|token| !token.is(";") && !token.is(","));
    chain.any(|token| token.ident().is_some_and(ends_chain))
        || level.callee().is_some_and(|(name, _)| DRAWING.contains(&name))
        || (starts_with(&level.tokens[at + 1..], &[";"]) && !statement.iter().any(|it| it.is("=") || it.is("return")))
}

/// Whether a function's result may hold a reference to the text.
fn may_return(function: &Function<'_>, reach: Reach) -> bool {
    let is_unit =
        function.result.is_empty() || function.result.iter().any(|it| it.group().is_some_and(<[Token]>::is_empty));
    borrows(function.result) || (reach.is_held && !is_unit)
}

/// Whether a type may hold a reference.
fn borrows(own: &[Token]) -> bool {
    let is_lifetime = |at: usize| own[at].is("'") && !starts_with(&own[at..], &["'", "static"]);
    (0..own.len()).any(is_lifetime) || (starts_with(own, &["&"]) && own.iter().any(|token| token.is("str")))
}

fn of_parameters(
    functions: &[&(usize, Function<'_>)],
    position: usize,
    trail: &Trail<'_>,
    reach: Reach,
) -> Result<Wanted, Obstacle> {
    let mut all = functions.iter().map(|(_, function)| {
        let own = function.parameters[position].1;
        let names: Vec<&str> = own.iter().filter_map(Token::ident).collect();
        let is_shared =
            |generic| function.parameters.iter().filter(|(_, own)| own.iter().any(|it| it.is(generic))).count() > 1;
        match names[..] {
            ["impl", ..] if names.contains(&"Copy") => Ok(Wanted::Str),
            [generic] if generic.len() <= 2 && is_shared(generic) => Ok(Wanted::Str),
            ["impl", .., "Display" | "ToString"] | ["impl", "AsRef", "str"] | ["impl", "Into", "String"] => {
                Ok(Wanted::Text)
            }
            ["impl", ..] => Ok(Wanted::String),
            [generic] if generic.len() <= 2 && !own[0].is("&") => Ok(Wanted::String),
            _ if names.contains(&"static")
                || (function.has_receiver && has_lifetime(own) && function.result.is_empty()) =>
            {
                Err(Obstacle::StaticParameter)
            }
            _ if (has_lifetime(own)
                || ((may_return(function, reach) || function.is_async) && !function.has_receiver))
                && !is_dropped_in_statement(trail.last()) =>
            {
                Err(Obstacle::StaticParameter)
            }
            ["str"] | [_, "str"] if own[0].is("&") => Ok(Wanted::Borrowed),
            _ => Ok(Wanted::Str),
        }
    });
    let first = all.next().unwrap_or(Ok(Wanted::Str))?;
    all.try_fold(first, |all, one| Ok(if all == one? { all } else { Wanted::Str }))
}

/// The type for the text of an error. A `String` can replace the literal if `?` converts the error, unless the
/// function's own error type is `&str`.
fn of_error(trail: &Trail<'_>) -> Result<Wanted, Obstacle> {
    let level = trail.last().level;
    let is_converted = level.parent.is_some_and(|(parent, at)| starts_with(&parent.tokens[at + 1..], &["?"]));
    let is_str = |own: Function<'_>| contains(own.result, &|token| token.is("str"));
    if is_converted && !function_around(level).is_some_and(is_str) {
        Ok(Wanted::String)
    } else {
        Err(Obstacle::StaticResult)
    }
}

fn one_of(trail: &Trail<'_>, reach: Reach) -> Result<Change, Obstacle> {
    let choices = trail.steps.iter().take_while(|(via, _)| *via == Via::Choice).count();
    let (inner, outer) = trail.steps.split_at(choices.max(1));
    let (whole, own) = (&inner[inner.len() - 1].1, range_of(trail.start.tokens()));
    let is_array = choices == 0;
    let need = match outer {
        [(Via::Method(name), _), ..] if !is_array && matches!(*name, "to_string" | "to_owned") => Need::String,
        [(Via::Call("format", 1..), _), ..] if !is_array => Need::Text,
        [(Via::Operator, _)] if is_array && matches!(wanted(trail, reach)?, Wanted::Borrowed | Wanted::Str) => {
            return Ok(Change::Expression(own, Wanted::Str));
        }
        [] | [(Via::Block, _)] | [(Via::Closure, _), (Via::Block, _)] => match wanted(trail, reach)? {
            Wanted::StrInVariable => return Ok(Change::Expression(own, Wanted::StrInVariable)),
            Wanted::Str if is_array => return Ok(Change::Expression(own, Wanted::Str)),
            Wanted::Element => return Err(Obstacle::Borrowed),
            Wanted::Text => Need::Text,
            Wanted::String => Need::String,
            Wanted::Borrowed | Wanted::Str => Need::Str,
        },
        _ => return Err(wanted(trail, reach).err().unwrap_or(Obstacle::Borrowed)),
    };
    let elements = whole.tokens().last().and_then(Token::group).filter(|_| is_array);
    let all = elements.map_or_else(|| leaves(whole.tokens()), split_list);
    let literals =
        all.iter().map(|one| if let [literal] = one { literal.text().map(|_| literal.range.clone()) } else { None });
    let is_borrowed = ends_with(whole.before(), &["&"]);
    let literals = literals.collect::<Option<_>>().filter(|_| !is_borrowed).ok_or(Obstacle::Borrowed)?;
    Ok(Change::OneOf { whole: range_of(whole.tokens()), literals, need })
}
