//! Runs a compiled message. This one evaluator serves text, writers, parts and HTML.

use phrasal_syntax::Category;
use phrasal_syntax::program::{Name, Piece, Step};
use phrasal_syntax::style::Style;

use super::families::Family;
use super::{Context, Output, Program};
use crate::diagnostic::{Fault, Problem};
use crate::value::number::Number;
use crate::value::plain::write_as_text;
use crate::value::{Lookup, Value};

/// How many problems one call reports.
const MAX_PROBLEMS: usize = 16;

/// A call's values.
#[derive(Clone, Copy)]
pub enum Values<'a> {
    /// In the order of the sentence's sorted names, which a macro knows.
    Slots(&'a [Value<'a>]),
    /// By name.
    Named(&'a dyn Lookup),
}

impl<'a> Values<'a> {
    /// The value of a placeholder in the message `text`.
    #[inline(always)]
    fn get(&self, name: Name, text: &str) -> Option<Value<'a>> {
        match *self {
            Self::Slots(values) => values.get(usize::from(name.slot)).copied(),
            Self::Named(values) => values.get(name.piece.of(text)).or_else(|| values.get_visible(name.piece.of(text))),
        }
    }
}

/// The translation cannot be shown; the evaluator's `problems` say why.
pub(crate) struct Unusable;

/// Boxed, since nearly every call has none, and then this is one word to set and test.
pub(crate) type Problems = Option<Box<Vec<Problem>>>;

type Outcome = Result<(), Unusable>;

pub(crate) struct Evaluator<'a> {
    pub(crate) text: &'a str,
    pub(crate) program: &'a Program,
    pub(crate) values: &'a Values<'a>,
    pub(crate) context: Context<'a>,
    /// Whether to show `{name}` for a value that does not fit, instead of giving up.
    pub(crate) is_source: bool,
    pub(crate) problems: Problems,
}

impl<'a> Evaluator<'a> {
    #[inline(always)]
    pub(crate) fn run(&mut self, out: &mut Output<'_, '_>) -> Outcome {
        if let Some(extras) = self.program.extras.as_ref().filter(|extras| !extras.foreign.is_empty()) {
            self.refuse_unknown(&extras.foreign)?;
        }
        self.steps(&self.program.steps, None, out)
    }

    /// Names that the sentence lacks must have been passed, even in branches that are not taken.
    fn refuse_unknown(&mut self, foreign: &[Piece]) -> Outcome {
        let is_passed = |name: &str| matches!(self.values, Values::Named(values) if values.get(name).is_some());
        match foreign.iter().map(|piece| piece.of(self.text)).find(|name| !is_passed(name)) {
            Some(name) => self.give_up(Problem::UnknownName { name: name.to_owned() }),
            None => Ok(()),
        }
    }

    /// `pound` is what `#` shows.
    fn steps(&mut self, mut steps: &'a [Step], pound: Option<&Number>, out: &mut Output<'_, '_>) -> Outcome {
        let pseudo = self.context.preferences.pseudo;
        while let [step, rest @ ..] = steps {
            steps = rest;
            match (*step, take_block(&mut steps)) {
                (Step::Text(piece), _) => out.literal(piece.of(self.text), pseudo),
                (Step::Literal(piece), _) => {
                    out.literal(self.program.extras.as_ref().map_or("", |extras| piece.of(&extras.literals)), pseudo);
                }
                (Step::Pound, _) => {
                    if let Some(number) = pound {
                        self.context.formats().symbols().write_number(number, out.text);
                    }
                }
                (Step::Bare(name), _) => self.placeholder(name, None, out)?,
                (Step::Styled(name), Some((Step::Style(index), _))) => {
                    self.placeholder(name, self.program.style(index), out)?;
                }
                (
                    Step::Cardinal(name) | Step::StyledCardinal(name) | Step::Ordinal(name),
                    Some((Step::Branches { offset, .. }, branches)),
                ) => self.plural(name, matches!(step, Step::Ordinal(_)), offset, branches, out)?,
                (Step::Select(name), Some((_, branches))) => self.select(name, branches, pound, out)?,
                (Step::Tag { open, in_sentence }, Some((Step::Children { close, .. }, children))) => {
                    self.tag([open, close], in_sentence, children, pound, out)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn placeholder(&mut self, name: Name, style: Option<&(Style, &Family)>, out: &mut Output<'_, '_>) -> Outcome {
        let Some(value) = self.values.get(name, self.text) else { return self.missing(name, out) };
        let (length, marks) = (out.text.len(), out.mark_count());
        let written = match style {
            Some((style, family)) => (family.write)(&self.context, value, style, out),
            None => self.context.write_bare(value, out),
        };
        written.or_else(|fault| {
            out.rewind(length, marks);
            self.unfit(name, fault, out)
        })
    }

    #[inline(never)]
    fn plural(
        &mut self,
        name: Name,
        ordinal: bool,
        offset: u32,
        branches: &'a [Step],
        out: &mut Output<'_, '_>,
    ) -> Outcome {
        let Some(value) = self.values.get(name, self.text) else { return self.missing(name, out) };
        let Some(raw) = value.to_number() else { return self.unfit(name, Fault::NOT_A_NUMBER, out) };
        let shown = raw.shown(offset);
        let Context { rules, .. } = self.context;
        let plain = rules.category(&shown, ordinal);
        let is_category = |wanted: Category, style: u16| {
            let Some((Style::Number(style), family)) = self.program.style(style) else { return wanted == plain };
            let styled = (family.shown_digits)(self.context.formats(), value, style);
            wanted
                == styled.map_or(plain, |(digits, exponent)| {
                    rules.plurals(ordinal).of_digits(digits.whole(), digits.fraction(), exponent)
                })
        };
        let body =
            choose(branches, is_category, |value| raw.equals_integer(value), |text| raw.equals(text.of(self.text)));
        self.steps(body.unwrap_or_default(), Some(&shown), out)
    }

    #[inline(never)]
    fn select(
        &mut self,
        name: Name,
        branches: &'a [Step],
        pound: Option<&Number>,
        out: &mut Output<'_, '_>,
    ) -> Outcome {
        const NO_BRANCH: Fault = Fault::Expected("a value that one of its branches names, since there is no `other`");
        let Some(value) = self.values.get(name, self.text) else { return self.missing(name, out) };
        // The end of the output serves as a buffer for the key.
        let start = out.text.len();
        let written = write_as_text(value, out.text);
        let chosen = written
            .and_then(|()| branch_for(out.text.get(start..).unwrap_or_default(), branches, self.text).ok_or(NO_BRANCH));
        out.text.truncate(start);
        match chosen {
            Ok(body) => self.steps(body, pound, out),
            Err(fault) => self.unfit(name, fault, out),
        }
    }

    fn tag(
        &mut self,
        [open, close]: [Piece; 2],
        in_sentence: bool,
        children: &'a [Step],
        pound: Option<&Number>,
        out: &mut Output<'_, '_>,
    ) -> Outcome {
        if let Some(markup) = &out.markup {
            let name = open.of(self.text).trim_matches(['<', '>', '/', ' ']);
            match (markup.handler_of)(name).map(|id| out.open(id).map(|()| id)) {
                Some(Ok(id)) => {
                    self.steps(children, pound, out)?;
                    out.close(id);
                    return Ok(());
                }
                Some(Err(fault)) => self.fail(fault.problem(name))?,
                None if in_sentence => self.note(Problem::MissingValue { name: name.to_owned() }),
                None => self.fail(Problem::UnknownName { name: name.to_owned() })?,
            }
        }
        out.text.push_str(open.of(self.text));
        self.steps(children, pound, out)?;
        out.text.push_str(close.of(self.text));
        Ok(())
    }

    /// A value that was not passed is the caller's fault, so the translation stays in use.
    #[cold]
    fn missing(&mut self, name: Name, out: &mut Output<'_, '_>) -> Outcome {
        let name = name.piece.of(self.text);
        self.note(Problem::MissingValue { name: name.to_owned() });
        out.text.extend(["{", name, "}"]);
        Ok(())
    }

    #[cold]
    fn unfit(&mut self, name: Name, fault: Fault, out: &mut Output<'_, '_>) -> Outcome {
        let name = name.piece.of(self.text);
        out.text.extend(["{", name, "}"]);
        self.fail(fault.problem(name))
    }

    /// Gives a translation up. The sentence itself goes on.
    fn fail(&mut self, problem: Problem) -> Outcome {
        if !self.is_source {
            return self.give_up(problem);
        }
        self.note(problem);
        Ok(())
    }

    #[cold]
    fn give_up(&mut self, problem: Problem) -> Outcome {
        self.problems = Some(Box::new(vec![problem]));
        Err(Unusable)
    }

    fn note(&mut self, problem: Problem) {
        let problems = self.problems.get_or_insert_default();
        if problems.len() < MAX_PROBLEMS && !problems.contains(&problem) {
            problems.push(problem);
        }
    }
}

/// The branch of a select in the message `text`.
#[inline(always)]
fn branch_for<'a>(key: &str, branches: &'a [Step], text: &str) -> Option<&'a [Step]> {
    choose(branches, |_, _| false, |_| false, |name| name.is(key, text))
}

/// The first branch whose test passes.
#[inline(always)]
fn choose(
    mut branches: &[Step],
    is_category: impl Fn(Category, u16) -> bool,
    is_integer: impl Fn(u32) -> bool,
    is_text: impl Fn(Piece) -> bool,
) -> Option<&[Step]> {
    loop {
        let (test, rest) = branches.split_first()?;
        let (passes, length) = match *test {
            Step::IfCategory { length, category, style } => (is_category(category, style), length),
            Step::IfInteger { length, value } => (is_integer(value), length),
            Step::IfText { length, text } => (is_text(text), length),
            // `other` comes last.
            _ => return Some(rest),
        };
        let (body, after) = rest.split_at_checked(usize::from(length))?;
        if passes {
            return Some(body);
        }
        branches = after;
    }
}

/// If the first step completes the one before it, takes it and the steps that belong to it off `steps`.
#[inline(always)]
fn take_block<'a>(steps: &mut &'a [Step]) -> Option<(Step, &'a [Step])> {
    let (header, rest) = steps.split_first()?;
    let length = match *header {
        Step::Branches { length, .. } | Step::Children { length, .. } => usize::from(length),
        Step::Style(_) => 0,
        _ => return None,
    };
    let (body, after) = rest.split_at_checked(length)?;
    *steps = after;
    Some((*header, body))
}
