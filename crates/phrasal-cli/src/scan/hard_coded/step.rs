//! Says what the code does with one expression: the larger expression that takes its text, or where the text ends up.

use std::ops::Range;

use super::places::{Need, Role};
use super::program::{Program, is_compared};
use super::shape::Audience;
use super::views::Position;
use crate::source::bindings::{Binding, binding, closure};
use crate::source::callee::{Callee, Form, expression_start, is_after_dot};
use crate::source::items::{Function, function_around, function_of, impl_of, split_declarations};
use crate::source::level::Level;
use crate::source::tokens::{Delimiter, Token, contains, ends_with, range_of, split_list, starts_with};

/// A range of one level's tokens.
#[derive(Clone)]
pub struct Expression<'l> {
    pub level: &'l Level<'l>,
    pub range: Range<usize>,
}

impl<'l> Expression<'l> {
    pub fn tokens(&self) -> &'l [Token] {
        &self.level.tokens[self.range.clone()]
    }

    pub fn before(&self) -> &'l [Token] {
        &self.level.tokens[..self.range.start]
    }

    pub fn after(&self) -> &'l [Token] {
        &self.level.tokens[self.range.end..]
    }

    fn grown(&self, before: usize, after: usize) -> Self {
        Self { level: self.level, range: self.range.start - before..self.range.end + after }
    }

    /// The brackets around this expression, with the callee before them.
    fn brackets(&self, callee: Option<&Callee<'_>>) -> Option<Self> {
        let (level, at) = self.level.parent?;
        Some(Self { level, range: callee.map_or(at, |callee| callee.start)..at + 1 })
    }
}

/// How text passes from an expression into the expression that contains it.
#[derive(Clone, Copy, PartialEq)]
pub enum Via<'l> {
    /// A method is called on the expression.
    Method(&'l str),
    /// An argument of a function or macro, with its position.
    Call(&'l str, usize),
    Choice,
    Array,
    /// An element of a tuple, with its position.
    Tuple(usize),
    Closure,
    Block,
    Concatenation,
    /// `&`, `?`, parentheses and the like.
    Operator,
}

/// Where text ends up.
pub enum End<'l> {
    Shown(Audience, Need),
    /// The text is shown by a widget that may borrow it.
    Held(Need),
    /// The text is passed to a closure. The fields are the variables of the closure's parameter, the level that
    /// contains the closure, and the position of the closure's body in that level.
    Closure(Vec<&'l str>, &'l Level<'l>, usize),
    /// A method such as `map` is called on the text, and passes the text to a closure.
    Mapped,
    /// The text goes to a macro that shows it, such as `println!`. With `None`, the text is the format string. With
    /// `Some`, the text is one of the values, and the number is the position of the format string.
    Printed(Audience, Option<usize>),
    /// The text is the format string of `write!`, or one of its values, and it is not known who reads the output.
    Written(Option<usize>),
    Title,
    Error,
    Help,
    View(&'l Position),
    /// The text is bound to the variables of a pattern. Their scope starts at this position in the expression's level.
    Variables(Vec<&'l str>, usize),
    /// The text is assigned or appended to a variable that is declared earlier in the function.
    Assigned(&'l str),
    Parameter(Vec<&'l (usize, Function<'l>)>, usize),
    /// A field, with the struct or variant if the code names it.
    Field(&'l str, Option<&'l str>),
    /// An argument of a tuple struct or variant.
    Constructor(&'l str),
    Result(Function<'l>),
    Constant(&'l str),
    Read,
    /// Nobody reads the text, or only a developer does.
    Dropped,
    Unknown,
}

pub enum Step<'l> {
    Into(Via<'l>, Expression<'l>),
    End(End<'l>),
}

/// Methods that convert a `&str` to a `String`, or to another type that the code needs.
pub const CONVERSIONS: [&str; 3] = ["to_string", "to_owned", "into"];

/// Methods whose result holds the text of their receiver.
#[rustfmt::skip]
const CARRYING: [&str; 37] = [
    "clone", "as_str", "as_ref", "as_deref", "cloned", "copied", "into_owned", "borrow", "deref", "unwrap", "expect",
    "unwrap_or", "unwrap_or_else", "unwrap_or_default", "or", "or_else", "ok", "take", "trim", "trim_end",
    "trim_start", "to_uppercase", "iter", "into_iter", "to_vec", "collect", "join", "concat", "lines", "enumerate",
    "rev", "chain", "ok_or", "ok_or_else", "context", "map_err", "to_compact_string",
];

/// The methods with which terminal crates and ratatui style a string.
#[rustfmt::skip]
pub const STYLES: [&str; 23] = [
    "bold", "italic", "dim", "dimmed", "underline", "underlined", "reversed", "fg", "bg", "color", "style", "with",
    "red", "green", "yellow", "blue", "magenta", "cyan", "white", "black", "gray", "dark_gray", "purple",
];

#[rustfmt::skip]
const READING: [&str; 16] = [
    "parse", "eq", "ne", "cmp", "hash", "eq_ignore_ascii_case", "contains", "starts_with", "ends_with", "strip_prefix",
    "find", "split", "split_once", "as_bytes", "into_bytes", "as_ptr",
];
const MEASURING: [&str; 10] =
    ["len", "is_empty", "is_some", "is_none", "width", "chars", "push", "push_str", "clear", "extend"];

const MAPPING: [&str; 5] = ["map", "for_each", "filter_map", "flat_map", "and_then"];

const LONG_LIST: usize = 500;

/// Follows one file's expressions.
#[derive(Clone, Copy)]
pub struct Stepper<'l> {
    pub program: &'l Program<'l>,
    pub file: usize,
}

impl<'l> Stepper<'l> {
    pub fn step(&self, at: &Expression<'l>) -> Step<'l> {
        let whole = range_of(at.tokens());
        if let Some((_, position)) = self.program.contents[self.file].views.get(&whole.start).filter(|it| it.0 == whole)
        {
            return Step::End(End::View(position));
        }
        self.suffix(at)
            .or_else(|| operator(at))
            .or_else(|| self.statement(at))
            .or_else(|| self.element(at))
            .unwrap_or(Step::End(End::Unknown))
    }

    fn suffix(&self, at: &Expression<'l>) -> Option<Step<'l>> {
        let (name, rest) = match at.after() {
            [mark, ..] if mark.is("?") || mark.group_in(Delimiter::Bracket).is_some() => {
                return Some(Step::Into(Via::Operator, at.grown(0, 1)));
            }
            [dot, name, ..] if dot.is(".") && (name.is("await") || name.ident().is_none()) => {
                return Some(Step::Into(Via::Operator, at.grown(0, 2)));
            }
            [dot, name, rest @ ..] if dot.is(".") => (name.ident()?, rest),
            _ => return None,
        };
        let arguments = rest.iter().position(|token| token.group_in(Delimiter::Parenthesis).is_some());
        let is_style = STYLES.contains(&name.trim_start_matches("on_").trim_start_matches("bright_"));
        Some(match arguments.filter(|at| *at == 0 || starts_with(rest, &[":", ":"])) {
            Some(last) if CONVERSIONS.contains(&name) || CARRYING.contains(&name) || is_style => {
                Step::Into(Via::Method(name), at.grown(0, 3 + last))
            }
            Some(0) if MAPPING.contains(&name) => match rest[0].group()? {
                [.., last] if ["to_string", "to_owned", "from", "into"].iter().any(|it| last.is(it)) => {
                    Step::Into(Via::Method(name), at.grown(0, 3))
                }
                _ => Step::End(End::Mapped),
            },
            Some(_) if READING.contains(&name) => Step::End(End::Read),
            Some(_) if MEASURING.contains(&name) => Step::End(End::Dropped),
            _ => Step::End(End::Unknown),
        })
    }

    /// The step for an expression that is the value of a block, an arm, a closure, a `let` or an assignment.
    fn statement(&self, at: &Expression<'l>) -> Option<Step<'l>> {
        let (level, before, after) = (at.level, at.before(), at.after());
        if let Some(block) = after.first().and_then(|next| next.group_in(Delimiter::Brace))
            && (ends_with(before, &["match"]) || ends_with(before, &["in"]))
        {
            let is_pattern = |at: usize| block[at].text().is_some() && is_compared(block, at..at + 1);
            let mut names = Vec::new();
            if ends_with(before, &["in"]) {
                bound_names(before.rsplit(|token| token.is("for")).next()?, &mut names);
            } else if (0..block.len()).any(is_pattern) {
                return Some(Step::End(End::Read));
            } else {
                crate::source::branches::arms(block).iter().for_each(|(pattern, _)| bound_names(pattern, &mut names));
            }
            return Some(Step::End(End::Variables(names, at.range.end)));
        }
        if let Some((level, range)) = level.choice_around(&at.range) {
            return Some(Step::Into(Via::Choice, Expression { level, range }));
        }
        let ends = after.first().is_none_or(|next| next.is(";") || next.is(","));
        if ends && ends_with(before, &["return"]) {
            return Some(Step::End(End::Result(function_around(level)?)));
        }
        if ends && ends_with(before, &["|"]) {
            let bar = before[..before.len() - 1].iter().rposition(|token| token.is("|"))?;
            let start = bar - usize::from(ends_with(&before[..bar], &["move"]));
            return Some(Step::Into(Via::Closure, Expression { level, range: start..at.range.end }));
        }
        if ends_with(before, &["="]) && level.callee().is_none_or(|_| level.is_in(Delimiter::Brace)) {
            return assignment(at).map(Step::End);
        }
        if level.is_statement(&at.range) {
            return Some(Step::End(End::Dropped));
        }
        let is_struct = before.is_empty() && self.constructor_of(level).is_some() && function_of(level).is_none();
        if level.is_tail(&at.range) && !is_struct {
            return Some(
                function_of(level)
                    .map_or(Step::Into(Via::Block, at.brackets(None)?), |own| Step::End(End::Result(own))),
            );
        }
        None
    }

    /// The struct or variant whose fields a level holds.
    fn constructor_of(&self, level: &'l Level<'l>) -> Option<&'l str> {
        let header = level.header().split_last()?.1;
        let name = header.last()?.ident().filter(|name| name.starts_with(char::is_uppercase))?;
        let is_condition = header.iter().rev().take_while(|it| !it.is(",")).any(|it| it.is("if") || it.is("while"));
        (!is_condition).then(|| if name == "Self" { own_type(level).unwrap_or(name) } else { name })
    }

    /// The step for an expression that is an element of a list, an argument, or the value of a field.
    fn element(&self, at: &Expression<'l>) -> Option<Step<'l>> {
        let (level, mut before) = (at.level, at.before());
        at.after().first().is_none_or(|next| next.is(",")).then_some(())?;
        let mut label = None;
        if let [rest @ .., name, mark] = before
            && (mark.is(":") || mark.is("="))
        {
            (before, label) = (rest, name.ident());
        }
        let (parent, bracket) = level.parent?;
        let callee = Callee::before(parent.tokens, bracket);
        if level.is_in(Delimiter::Brace) && callee.is_none() {
            let name = label.or(at.tokens()[0].ident())?;
            return Some(Step::End(match self.property(level, name, 1, 0) {
                Some(end) => end,
                None => End::Field(name, Some(self.constructor_of(level)?)),
            }));
        }
        before.last().is_none_or(|last| last.is(",")).then_some(())?;
        // Counting for each element of a long table would take quadratic time, and the position does not matter there.
        let count_of = |tokens| if level.tokens.len() > LONG_LIST { LONG_LIST } else { split_list(tokens).len() };
        let (count, position) = (count_of(level.tokens), count_of(before));
        let Some(callee) = callee else {
            let name = level.before_bracket().last().and_then(Token::ident).filter(|_| level.is_in(Delimiter::Bracket));
            return Some(match name.and_then(|name| self.property(parent, name, count, position)) {
                Some(end) => Step::End(end),
                None if level.is_in(Delimiter::Bracket) => Step::Into(Via::Array, at.brackets(None)?),
                None => Step::Into(if count == 1 { Via::Operator } else { Via::Tuple(position) }, at.brackets(None)?),
            });
        };
        self.argument(at, &callee, count, position)
    }

    /// In relm4's `view!`, `set_label: x` calls a method. An unknown setter there is assumed to belong to a widget too.
    fn property(&self, level: &'l Level<'l>, name: &str, count: usize, position: usize) -> Option<End<'l>> {
        level.outward().find(|outer| outer.callee() == Some(("view", true)))?;
        let place = self.program.places.named(name, Form::Method, None, || count, "gtk");
        match place.map(|place| place.role(position)) {
            Some(Role::Shows(_)) => Some(End::Shown(Audience::Label, Need::Str)),
            Some(_) => Some(End::Read),
            None if name.starts_with("set_") && count == 1 => Some(End::Shown(Audience::Message, Need::Str)),
            None => None,
        }
    }

    fn argument(&self, at: &Expression<'l>, callee: &Callee<'l>, count: usize, position: usize) -> Option<Step<'l>> {
        let Self { program, file } = *self;
        let place = program.places.of(callee, || count, &program.files[file].text);
        let is_attribute = at.level.before_bracket().len() == 1 && at.level.parent?.0.is_in(Delimiter::Bracket);
        if is_attribute && callee.name == "error" {
            return Some(Step::End(End::Printed(Audience::Message, (position > 0).then_some(0))));
        }
        if callee.form == Form::Function
            && callee.prefix.is_empty()
            && callee.name.starts_with(char::is_lowercase)
            && program.contents[file].closures.contains(callee.name)
            && let Binding::Let { value, level, at: start, .. } = binding(at.level, at.range.start, callee.name)
            && let Some((parameters, body)) = closure(value)
        {
            let mut names = Vec::new();
            let parameter = split_declarations(parameters).get(position).copied().unwrap_or_default();
            bound_names(parameter.split(|token| token.is(":")).next()?, &mut names);
            return Some(Step::End(End::Closure(names, level, start + body)));
        }
        let mut own = program.called(callee, count, own_type(at.level));
        if own.iter().any(|(other, _)| *other == file) {
            own.retain(|(other, _)| *other == file || callee.form == Form::Method);
        }
        let is_foreign = |role| {
            callee.form == Form::Method
                && !ends_with(callee.receiver(), &["self"])
                && (ends_with(callee.receiver(), &["ui"]) || !matches!(role, Role::Shows(_)))
        };
        let place = place.filter(|place| own.is_empty() || place.is_own || is_foreign(place.role(position)));
        let Some(place) = place else {
            return Some(match own.is_empty() {
                true => self.other_argument(at, callee, position)?,
                false => Step::End(End::Parameter(own, position)),
            });
        };
        Some(Step::End(match place.role(position) {
            Role::Shows(need) if place.holds(need) => End::Held(need),
            Role::Shows(need) => End::Shown(place.audience, need),
            Role::Format => End::Printed(place.audience, place.format_position().filter(|own| *own < position)),
            Role::Title => End::Title,
            Role::Error => End::Error,
            Role::Help => End::Help,
            Role::Result => return Some(Step::Into(Via::Call(callee.name, position), at.brackets(Some(callee))?)),
            Role::Log => End::Dropped,
            Role::Read => End::Read,
            Role::Unknown => End::Unknown,
        }))
    }

    /// The step for an argument whose meaning depends on the code around the call.
    fn other_argument(&self, at: &Expression<'l>, callee: &Callee<'l>, position: usize) -> Option<Step<'l>> {
        let display = || at.level.outward().find_map(impl_of).and_then(|block| block.trait_name);
        let end = match (callee.form, callee.name) {
            (Form::Macro, "write" | "writeln") | (Form::Method, "write_str" | "pad") if display() == Some("Debug") => {
                End::Dropped
            }
            (Form::Macro, "write" | "writeln") if position > 0 => {
                let (writer, format) = (split_list(at.level.tokens)[0], (position > 1).then_some(1));
                let has_formatter = |own: Function<'_>| {
                    own.parameters.iter().any(|(_, own)| own.iter().any(|token| token.is("Formatter")))
                };
                match is_terminal(writer) || function_around(at.level).is_some_and(has_formatter) {
                    true => End::Printed(Audience::Message, format),
                    false => End::Written(format),
                }
            }
            (Form::Method, "write_str" | "pad") if display() == Some("Display") => {
                End::Shown(Audience::Message, Need::Str)
            }
            (Form::Method, "write_fmt" | "write_line" | "write_str" | "println")
                if is_terminal(callee.receiver()) || callee.name == "println" || display() == Some("Display") =>
            {
                End::Shown(Audience::Message, Need::Str)
            }
            (Form::Macro, "t") if ends_with(at.before(), &["="]) && !has_select(at.level.tokens) => {
                End::Shown(Audience::Message, Need::Text)
            }
            (Form::Macro, "t") => End::Dropped,
            (Form::Method, "push" | "push_back" | "push_str" | "extend" | "set" | "replace") => {
                target(callee.receiver())?
            }
            (Form::Function, "Self") => End::Constructor(own_type(at.level)?),
            (Form::Function, name) if name.starts_with(char::is_uppercase) => End::Constructor(name),
            _ => End::Unknown,
        };
        Some(Step::End(end))
    }
}

fn is_terminal(writer: &[Token]) -> bool {
    let is_telling = |name: &str| ["stdout", "stderr", "term", "console"].iter().any(|word| name.contains(word));
    contains(writer, &|token| token.ident().is_some_and(is_telling))
}

fn has_select(arguments: &[Token]) -> bool {
    arguments.iter().find_map(Token::text).is_some_and(|sentence| sentence.contains("select"))
}

pub fn own_type<'l>(level: &'l Level<'l>) -> Option<&'l str> {
    level.outward().find_map(impl_of).map(|block| block.type_name)
}

fn operator<'l>(at: &Expression<'l>) -> Option<Step<'l>> {
    let (before, after) = (at.before(), at.after());
    let is_prefix = |mark: &str| ends_with(before, &[mark]) && !ends_with(before, &["&", "&"]);
    if is_prefix("&") || is_prefix("*") || ends_with(before, &["&", "mut"]) {
        return Some(Step::Into(Via::Operator, at.grown(1, 0)));
    }
    if is_compared(at.level.tokens, at.range.clone()) {
        return Some(Step::End(End::Read));
    }
    if starts_with(after, &["+"]) && !starts_with(after, &["+", "="]) {
        let length = after.iter().position(|token| token.is(",") || token.is(";")).unwrap_or(after.len());
        return Some(Step::Into(Via::Concatenation, at.grown(0, length)));
    }
    let left = before.len().checked_sub(2).filter(|_| ends_with(before, &["+"]))?;
    Some(Step::Into(Via::Concatenation, at.grown(before.len() - expression_start(before, left), 0)))
}

/// The variable or field that an expression names.
fn target(tokens: &[Token]) -> Option<End<'_>> {
    let (name, before) = tokens.split_last()?;
    Some(if is_after_dot(before) { End::Field(name.ident()?, None) } else { End::Assigned(name.ident()?) })
}

fn assignment<'l>(at: &Expression<'l>) -> Option<End<'l>> {
    let left = at.before().split_last()?.1;
    let left = if ends_with(left, &["+"]) { &left[..left.len() - 1] } else { left };
    let start = left.iter().rposition(|token| token.is(";") || token.is("=")).map_or(0, |end| end + 1);
    let is_keyword = |at: &usize| {
        ["let", "const", "static"].iter().any(|word| left[*at].is(word)) && !ends_with(&left[..*at], &["'"])
    };
    let Some(keyword) = (start..left.len()).rfind(is_keyword) else { return target(left) };
    let declared = &left[keyword + 1..];
    let is_colon = |at: &usize| {
        declared[*at].is(":") && !ends_with(&declared[..*at], &[":"]) && !starts_with(&declared[*at..], &[":", ":"])
    };
    let pattern = &declared[..(0..declared.len()).find(is_colon).unwrap_or(declared.len())];
    if !left[keyword].is("let") {
        return Some(End::Constant(pattern.last()?.ident()?));
    }
    let mut names = Vec::new();
    bound_names(pattern, &mut names);
    Some(End::Variables(names, at.range.end))
}

/// Adds the variables that a pattern binds.
pub fn bound_names<'t>(pattern: &'t [Token], names: &mut Vec<&'t str>) {
    for (at, token) in pattern.iter().enumerate().take_while(|(_, token)| !token.is("if")) {
        let is_variable = |name: &&str| {
            name.starts_with(char::is_lowercase)
                && !matches!(*name, "mut" | "ref")
                && !starts_with(&pattern[at + 1..], &[":"])
        };
        names.extend(token.ident().filter(is_variable));
        bound_names(token.group().unwrap_or_default(), names);
    }
}
