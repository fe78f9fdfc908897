//! Follows text through a program's variables, parameters, fields, results and constants, to find where it goes.
//!
//! Names are not resolved as the compiler resolves them. For example, all fields that are called `title` count as one.
//! So text may seem to reach more places than it does. If one of those places reads the text, the text is listed and
//! not rewritten.

use foldhash::HashMap;

use super::pieces::with_values;
use super::program::{Location, Program};
use super::shape::{Audience, Shape, is_code};
use super::skipped::item_length;
use super::step::{End, Expression, Step, Stepper, Via, bound_names, own_type};
use super::views::Position;
use crate::source::bindings::closure;
use crate::source::callee::{Callee, Form, expression_start, is_after_dot};
use crate::source::format_string::captures;
use crate::source::items::{Function, function_around, function_of, type_name};
use crate::source::level::Level;
use crate::source::tokens::{Delimiter, Token, ends_with, range_of, split_list, starts_with};

/// Text that passes through more names than this is not followed further.
const MAX_DEPTH: usize = 24;

/// What happens to a text, combined over all the paths that it takes through the program.
#[derive(Clone, Copy, Default)]
pub struct Reach {
    pub shown: Option<Audience>,
    pub is_read: bool,
    /// A field or function with the same name is read, but it may belong to another type.
    pub may_be_read: bool,
    /// The text is the title of a widget that uses its title as its id.
    pub is_id: bool,
    /// The text also goes to a place that is not known.
    pub is_unknown: bool,
    /// A borrowed string would have to outlive its function.
    pub is_kept: bool,
    /// A widget may borrow the text.
    pub is_held: bool,
    /// The text goes into an unknown call whose result is shown.
    pub may_be_shown: bool,
}

impl Reach {
    fn and(self, other: Self) -> Self {
        Self {
            shown: self.shown.into_iter().chain(other.shown).min(),
            is_read: self.is_read || other.is_read,
            may_be_read: self.may_be_read || other.may_be_read,
            is_id: self.is_id || other.is_id,
            is_unknown: self.is_unknown || other.is_unknown,
            is_held: self.is_held || other.is_held,
            may_be_shown: self.may_be_shown || other.may_be_shown,
            is_kept: self.is_kept || other.is_kept,
        }
    }

    /// Weakens `is_read` to `may_be_read` if the use may refer to another field or function with the same name.
    fn weaken_read_if(self, is_ambiguous: bool) -> Self {
        if is_ambiguous { Self { is_read: false, may_be_read: self.is_read || self.may_be_read, ..self } } else { self }
    }

    fn shown_as(audience: Audience) -> Self {
        Self { shown: Some(audience), ..Self::default() }
    }

    fn unknown() -> Self {
        Self { is_unknown: true, ..Self::default() }
    }
}

/// The expressions that contain a text, from the innermost to the outermost, and where the outermost one goes.
pub struct Trail<'l> {
    pub start: Expression<'l>,
    pub steps: Vec<(Via<'l>, Expression<'l>)>,
    pub end: End<'l>,
}

impl<'l> Trail<'l> {
    pub fn of(stepper: Stepper<'l>, start: Expression<'l>) -> Self {
        let mut steps: Vec<(Via<'l>, Expression<'l>)> = Vec::new();
        loop {
            match stepper.step(steps.last().map_or(&start, |(_, last)| last)) {
                Step::Into(via, outer) => steps.push((via, outer)),
                Step::End(end) => return Self { start, steps, end },
            }
        }
    }

    pub fn last(&self) -> &Expression<'l> {
        self.steps.last().map_or(&self.start, |(_, last)| last)
    }

    /// The variables that receive the text's element of a tuple. In `let (a, b) = (x, y)`, that is `a` for `x`.
    fn variables_in_tuple(&self) -> Option<Vec<&'l str>> {
        let mut steps =
            self.steps.iter().rev().map(|(via, _)| via).skip_while(|via| matches!(via, Via::Choice | Via::Block));
        let (Some(Via::Tuple(position)), [.., keyword, pattern, _]) = (steps.next(), self.last().before()) else {
            return None;
        };
        let mut names = Vec::new();
        bound_names(split_list(pattern.group().filter(|_| keyword.is("let"))?).get(*position)?, &mut names);
        Some(names)
    }

    /// The first format string that has the text as one of its values.
    fn filled_format(&self) -> Option<String> {
        let format = self.steps.iter().position(|(via, _)| matches!(via, Via::Call("format" | "format_args", _)));
        let argument = match format {
            Some(0) => &self.start,
            Some(at) => &self.steps[at - 1].1,
            None if matches!(self.end, End::Printed(..)) || self.last().level.callee() == Some(("t", true)) => {
                self.last()
            }
            None => return None,
        };
        argument.level.tokens.iter().find_map(Token::text).and_then(with_values)
    }

    /// Whether one of the steps copies the text into a `String`.
    fn is_copied(&self) -> bool {
        let copies = |(via, _): &(Via<'_>, _)| {
            matches!(via, Via::Method("to_string" | "to_owned") | Via::Call("format" | "from", _) | Via::Concatenation)
        };
        self.steps.iter().any(copies)
    }
}

/// Something that holds text.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Holder {
    /// A variable, with the location where its scope starts.
    Variable(String, Location),
    /// The result of the function that is defined at this location.
    Result(Location),
    /// A field, with its type if that is known.
    Field(String, Option<String>),
    /// The name of a struct or variant, and of a field that its patterns bind. The field's name is empty for a tuple.
    Pattern(String, String),
    Constant(String),
}

pub struct Follower<'p> {
    pub program: &'p Program<'p>,
    known: HashMap<Holder, Reach>,
    depth: usize,
}

impl<'p> Follower<'p> {
    pub fn new(program: &'p Program<'p>) -> Self {
        Self { program, known: HashMap::default(), depth: 0 }
    }

    pub fn reach(&mut self, file: usize, trail: &Trail<'_>) -> Reach {
        let (last, program) = (trail.last(), self.program);
        let kept = Reach { is_kept: true, ..Reach::default() };
        let reach = match &trail.end {
            End::Shown(audience, _) => Reach::shown_as(*audience),
            End::Printed(audience, _) => {
                let is_parsed = ends_with(last.level.before_bracket(), &["write", "!"])
                    && own_type(last.level).is_some_and(|name| program.parsed_types.contains(name));
                Reach { is_read: is_parsed, ..Reach::shown_as(*audience) }
            }
            End::Held(_) => Reach { is_held: !trail.is_copied(), ..Reach::shown_as(Audience::Label) },
            End::Closure(names, level, body) => {
                let length = level.tokens[*body..].iter().position(|token| token.is(";")).unwrap_or(0);
                self.all(names, |this, name| {
                    let holder = Holder::Variable((*name).to_owned(), (file, level.tokens[*body - 1].range.start));
                    this.once(holder, |this| this.variable_in(file, level, *body..*body + length, name))
                })
            }
            End::Mapped => self.mapped(file, last),
            End::Error | End::Help => Reach::shown_as(Audience::Message).and(kept),
            End::Title => Reach { is_id: !has_own_id(last), ..Reach::shown_as(Audience::Label) },
            End::Read | End::View(Position::Code) => Reach { is_read: true, ..Reach::default() },
            End::View(_) => Reach::shown_as(Audience::Label).and(kept),
            End::Dropped => Reach::default(),
            End::Unknown => Reach { may_be_shown: self.is_call_shown(file, last), ..Reach::unknown() },
            End::Written(_) => Reach::unknown(),
            End::Variables(names, start) => {
                let names = trail.variables_in_tuple().unwrap_or_else(|| names.clone());
                self.all(&names, |this, name| this.variable(file, last.level, *start, name))
            }
            End::Assigned(name) => match last.level.outward().find(|level| function_of(level).is_some()) {
                Some(body) => self.variable(file, body, 0, name).and(kept),
                None => Reach::unknown(),
            },
            End::Parameter(functions, position) => {
                self.all(functions, |this, (file, function)| this.parameter(*file, function, *position))
            }
            End::Field(name, constructor) => {
                let in_patterns = constructor.map(|own| self.constructor(own, name));
                self.field(name, constructor.or_else(|| owner_of_target(last)))
                    .and(in_patterns.unwrap_or_default())
                    .and(kept)
            }
            End::Constructor(name) => self.constructor(name, "").and(kept),
            End::Result(function) => self.result(file, function).and(kept),
            End::Constant(name) => self.constant(name).and(kept),
        };
        Reach { is_kept: reach.is_kept && !trail.is_copied(), ..reach }
    }

    /// Whether the result of the call that has this argument goes straight to a place that shows it.
    fn is_call_shown(&self, file: usize, argument: &Expression<'_>) -> bool {
        let Some((level, at)) = argument.level.parent else { return false };
        let Some(callee) = Callee::before(level.tokens, at) else { return false };
        let trail =
            Trail::of(Stepper { program: self.program, file }, Expression { level, range: callee.start..at + 1 });
        callee.form == Form::Function && matches!(trail.end, End::Shown(..) | End::Held(_) | End::Printed(..))
    }

    fn mapped(&mut self, file: usize, receiver: &Expression<'_>) -> Reach {
        let Some(arguments) = receiver.level.inner(receiver.range.end + 2) else { return Reach::unknown() };
        let Some((parameters, body)) = closure(arguments.tokens) else { return Reach::unknown() };
        let mut names = Vec::new();
        bound_names(parameters, &mut names);
        self.all(&names, |this, name| {
            let holder = Holder::Variable((*name).to_owned(), (file, arguments.tokens[0].range.start));
            this.once(holder, |this| this.variable_in(file, &arguments, body..arguments.tokens.len(), name))
        })
    }

    fn all<T>(&mut self, items: &[T], mut follow: impl FnMut(&mut Self, &T) -> Reach) -> Reach {
        items.iter().fold(Reach::default(), |reach, item| reach.and(follow(self, item)))
    }

    /// Follows each holder only once. A holder that leads back to itself adds nothing the second time.
    fn once(&mut self, holder: Holder, follow: impl FnOnce(&mut Self) -> Reach) -> Reach {
        if let Some(known) = self.known.get(&holder) {
            return *known;
        }
        if self.depth == MAX_DEPTH {
            return Reach::unknown();
        }
        self.known.insert(holder.clone(), Reach::default());
        self.depth += 1;
        let reach = follow(self);
        self.depth -= 1;
        self.known.insert(holder, reach);
        reach
    }

    fn expression(&mut self, file: usize, level: &Level<'_>, range: std::ops::Range<usize>) -> Reach {
        let trail = Trail::of(Stepper { program: self.program, file }, Expression { level, range });
        let reach = self.reach(file, &trail);
        match trail.filled_format() {
            Some(format) if is_code(&format) => Reach { is_read: true, ..reach },
            Some(format) if Shape::of(&format) > Shape::NoWords => {
                Reach { shown: reach.shown.map(|_| Audience::Value), ..reach }
            }
            _ => reach,
        }
    }

    /// Calls `follow` for each use of a name, with the file, the level and the position of the name in that level.
    fn uses(&mut self, name: &str, follow: impl Fn(&mut Self, usize, &Level<'_>, usize) -> Option<Reach>) -> Reach {
        let program = self.program;
        self.all(program.uses(name), |this, (file, offset)| {
            let top = Level::top(&program.files[*file].tokens);
            top.at_offset(*offset, |level, at| follow(this, *file, level, at)).unwrap_or_default()
        })
    }

    fn variable(&mut self, file: usize, level: &Level<'_>, start: usize, name: &str) -> Reach {
        let Some(first) = level.tokens.get(start) else { return Reach::default() };
        // The variables of `if let`, `for` and `match` are in scope in the block that follows.
        let end = if first.group_in(Delimiter::Brace).is_some() && start > 0 { start + 1 } else { level.tokens.len() };
        let holder = Holder::Variable(name.to_owned(), (file, first.range.start));
        let reach = self.once(holder, |this| this.variable_in(file, level, start..end, name));
        // A borrowed string cannot outlive its block or move to another thread.
        let scope = &level.tokens[start..end];
        let is_moved = || {
            let text = &self.program.files[file].text[range_of(scope)];
            text.contains("spawn") || text.contains("move ")
        };
        Reach { is_kept: reach.is_kept || (start > 0 && (ends_with(scope, &[name]) || is_moved())), ..reach }
    }

    fn variable_in(&mut self, file: usize, level: &Level<'_>, mut scope: std::ops::Range<usize>, name: &str) -> Reach {
        let (mut reach, tokens) = (Reach::default(), level.tokens);
        let source = &self.program.files[file].text;
        while let Some(at) = scope.next() {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            if let Some(inner) = level.inner(at) {
                if source[tokens[at].range.clone()].contains(name) && !is_pattern(tokens, at) {
                    reach = reach.and(self.variable_in(file, &inner, 0..inner.tokens.len(), name));
                }
            } else if tokens[at].text().is_some_and(|text| captures(text).any(|own| own == name)) {
                reach = reach.and(Reach { is_kept: false, ..self.expression(file, level, at..at + 1) });
            } else if !tokens[at].is(name) || is_after_dot(before) {
            } else if ends_with(before, &["let"]) || ends_with(before, &["let", "mut"]) {
                // A variable that is assigned later is followed from the start of its function.
                if reach.shown.is_some() || after.iter().take_while(|it| !it.is(";")).any(|it| it.is(name)) {
                    scope.end = scope.end.min(at + after.iter().position(|it| it.is(";")).unwrap_or(after.len()) + 1);
                }
            } else if !is_label(after) {
                reach = reach.and(self.expression(file, level, at..at + 1));
            }
        }
        reach
    }

    fn parameter(&mut self, file: usize, function: &Function<'_>, position: usize) -> Reach {
        let (name, Some(first)) = (function.parameters[position].0, function.body.first()) else {
            return Reach::default();
        };
        let top = Level::top(&self.program.files[file].tokens);
        top.at_offset(first.range.start, |body, _| self.variable(file, body, 0, name))
    }

    fn result(&mut self, file: usize, function: &Function<'_>) -> Reach {
        let (name, program) = (function.name.ident().unwrap_or_default(), self.program);
        if program.places.results.contains(name) {
            return Reach::shown_as(Audience::Label);
        }
        // These functions are called through a trait or a type, and the name alone does not say which one.
        if matches!(name, "from" | "into" | "try_from" | "default" | "to_string" | "as_str" | "as_ref" | "new") {
            return Reach::unknown();
        }
        self.once(Holder::Result((file, function.name.range.start)), |this| {
            let reach = this.uses(name, |this, file, level, at| {
                let callee = Callee::before(level.tokens, at + 1)?;
                let called = program.called(&callee, split_list(level.tokens[at + 1].group()?).len(), own_type(level));
                let is_this = called.iter().any(|(_, other)| std::ptr::eq(other.name, function.name));
                is_this.then(|| this.expression(file, level, callee.start..at + 2).weaken_read_if(called.len() > 1))
            });
            // If the program never calls the function, code outside the program must call it.
            if program.uses(name).len() <= program.functions.get(name).map_or(0, Vec::len) {
                Reach::unknown()
            } else {
                reach
            }
        })
    }

    fn field(&mut self, name: &str, owner: Option<&str>) -> Reach {
        if !self.program.fields.contains_key(name) {
            return Reach::unknown();
        }
        let is_own_type = |name: &str| self.program.constructors.contains_key(name);
        let (owner, program) = (owner.filter(|name| is_own_type(name)), self.program);
        self.once(Holder::Field(name.to_owned(), owner.map(str::to_owned)), |this| {
            this.uses(name, |this, file, level, at| {
                let is_field = is_after_dot(&level.tokens[..at]) && !is_label(&level.tokens[at + 1..]);
                let start = expression_start(level.tokens, at);
                let other = type_of(level, &level.tokens[start..at.max(start + 1) - 1]);
                let is_other = owner
                    .zip(other)
                    .is_some_and(|(own, other)| own != other && program.constructors.contains_key(other));
                let is_ambiguous = program.fields[name].len() > 1
                    && owner.is_none_or(|own| Some(own) != other && !program.files[file].text.contains(own));
                (is_field && !is_other)
                    .then(|| this.expression(file, level, start..at + 1).weaken_read_if(is_ambiguous))
            })
        })
    }

    /// Follows text that is given to a struct or variant. `field` is empty for a tuple, whose fields all count as one.
    fn constructor(&mut self, name: &str, field: &str) -> Reach {
        let Some(all) = self.program.constructors.get(name) else {
            return if name.ends_with("Error") { Reach::shown_as(Audience::Message) } else { Reach::unknown() };
        };
        let own = Reach {
            shown: all.iter().any(|it| it.is_error).then_some(Audience::Message),
            is_read: all.iter().all(|it| it.is_saved && !it.is_error),
            // The `self.0` of a tuple struct is not followed.
            is_unknown: field.is_empty() && all.iter().any(|it| it.type_name == name && !it.is_error),
            ..Reach::default()
        };
        own.and(self.once(Holder::Pattern(name.to_owned(), field.to_owned()), |this| {
            this.uses(name, |this, file, level, at| {
                let list = level.tokens.get(at + 1)?.group()?;
                let (outer, end) = level
                    .outward()
                    .scan(at + 1, |at, level| {
                        Some((level, std::mem::replace(at, level.parent.map_or(0, |(_, at)| at))))
                    })
                    .take(3)
                    .find(|(level, at)| is_pattern(level.tokens, *at))?;
                let mut names = Vec::new();
                let is_wanted = |part: &&[Token]| field.is_empty() || part.iter().take(2).any(|token| token.is(field));
                split_list(list).into_iter().filter(is_wanted).for_each(|part| bound_names(part, &mut names));
                let rest = &outer.tokens[end + 1..];
                let is_let = outer.tokens[outer.statement_start(end.saturating_sub(1))].is("let");
                let scope = end + 1..end + 1 + if is_let { rest.len() } else { item_length(rest) };
                Some(this.all(&names, |this, name| this.variable_in(file, outer, scope.clone(), name)))
            })
        }))
    }

    fn constant(&mut self, name: &str) -> Reach {
        self.once(Holder::Constant(name.to_owned()), |this| {
            this.uses(name, |this, file, level, at| {
                let is_use = !is_label(&level.tokens[at + 1..]);
                is_use.then(|| this.expression(file, level, expression_start(level.tokens, at)..at + 1))
            })
        })
    }
}

/// The type of `self`, or of a parameter.
fn type_of<'l>(level: &'l Level<'l>, expression: &[Token]) -> Option<&'l str> {
    let [only] = expression else { return None };
    if only.is("self") {
        return own_type(level);
    }
    type_name(function_around(level)?.parameters.iter().find(|(name, _)| only.is(name))?.1)
}

/// The type of `self`, if `value` is assigned to `self.field`.
fn owner_of_target<'l>(value: &Expression<'l>) -> Option<&'l str> {
    let [.., receiver, _, _, equals] = value.before() else { return None };
    own_type(value.level).filter(|_| receiver.is("self") && equals.is("="))
}

/// Whether the name before the tokens `after` is declared, assigned or called there, rather than read.
fn is_label(after: &[Token]) -> bool {
    let assigns = starts_with(after, &["="]) && !starts_with(after, &["=", "="]);
    assigns
        || starts_with(after, &["+", "="])
        || after
            .first()
            .is_some_and(|next| next.is(":") || next.is("|") || next.group_in(Delimiter::Parenthesis).is_some())
}

/// Whether the brackets at a position end a pattern.
fn is_pattern(tokens: &[Token], at: usize) -> bool {
    let after = &tokens[at + 1..];
    let is_guard = || starts_with(after, &["if"]) && tokens[at].group_in(Delimiter::Brace).is_none();
    let is_alternative = || starts_with(after, &["|"]) && !starts_with(after, &["|", "|"]);
    (starts_with(after, &["="]) && !starts_with(after, &["=", "="])) || is_guard() || is_alternative()
}

/// Whether the widget that is made from this argument gets an id from a later method call, such as `.id(…)`.
fn has_own_id(argument: &Expression<'_>) -> bool {
    let Some((parent, at)) = argument.level.parent else { return false };
    let mut calls = parent.tokens[at + 1..].chunks(3).take_while(|call| call[0].is("."));
    calls.any(|call| call.get(1).is_some_and(|name| ["id", "id_salt", "id_source"].iter().any(|own| name.is(own))))
}
