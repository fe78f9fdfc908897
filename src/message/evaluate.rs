//! Runs a compiled message. This one evaluator serves text, writers, parts and HTML.

use phrasal_syntax::Category;
use phrasal_syntax::style::Style;

use super::program::{Name, Piece, Step};
use super::{Context, Output, Program};
use crate::diagnostic::{Fault, Problem};
use crate::value::number::Number;
use crate::value::plain::write_as_text;
use crate::value::{Kind, Lookup, Value};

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

/// The translation cannot be shown; the evaluator's `problems` say why.
pub(crate) struct Unusable;

/// What `#` shows.
#[derive(Clone, Copy)]
enum Pound<'a> {
    Whole(u64),
    Other(&'a Number),
}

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
        if let Some(extras) = &self.program.extras {
            self.refuse_unknown(&extras.foreign)?;
        }
        self.steps(&self.program.steps, Pound::Whole(0), out)
    }

    /// Names that the sentence lacks must have been passed, even in branches that are not taken.
    fn refuse_unknown(&mut self, foreign: &[Piece]) -> Outcome {
        let is_passed = |name: &str| matches!(self.values, Values::Named(values) if values.get(name).is_some());
        match foreign.iter().map(|piece| piece.of(self.text)).find(|name| !is_passed(name)) {
            Some(name) => self.give_up(Problem::UnknownName { name: name.to_owned() }),
            None => Ok(()),
        }
    }

    #[inline(always)]
    fn value(&self, name: Name) -> Option<Value<'a>> {
        match *self.values {
            Values::Slots(values) => values.get(usize::from(name.slot)).copied(),
            Values::Named(values) => {
                values.get(name.piece.of(self.text)).or_else(|| self.by_visible_name(name, values))
            }
        }
    }

    #[cold]
    fn by_visible_name(&self, name: Name, values: &'a dyn Lookup) -> Option<Value<'a>> {
        values.get(&phrasal_syntax::visible(name.piece.of(self.text)))
    }

    /// What most messages are made of is handled here. All else is a call, so that this stays small.
    fn steps(&mut self, mut steps: &'a [Step], mut pound: Pound<'_>, out: &mut Output<'_, '_>) -> Outcome {
        while let [step, rest @ ..] = steps {
            steps = rest;
            let (body, inner_pound) = match *step {
                Step::Text(piece) => {
                    out.literal(piece.of(self.text), self.context.preferences.pseudo);
                    continue;
                }
                Step::Pound => {
                    match pound {
                        Pound::Whole(n) => self.context.formats().symbols().write_integer(false, n, out.text),
                        Pound::Other(number) => self.context.formats().symbols().write_number(number, out.text),
                    }
                    continue;
                }
                Step::Bare(name) => {
                    let slots = if let Values::Slots(values) = *self.values { values } else { &[] };
                    if let Some(Value(Kind::Text(text))) = slots.get(usize::from(name.slot)) {
                        self.context.write_text(text, out.text);
                    } else {
                        self.placeholder(name, None, out)?;
                    }
                    continue;
                }
                Step::Styled(name) => {
                    let [Step::Style(index), after @ ..] = rest else { continue };
                    self.placeholder(name, self.program.style(*index), out)?;
                    steps = after;
                    continue;
                }
                _ => match self.simple_choice(*step, rest, pound) {
                    Some((body, inner_pound, after)) => {
                        steps = after;
                        (body, inner_pound)
                    }
                    None => {
                        steps = self.other_step(step, rest, pound, out)?;
                        continue;
                    }
                },
            };
            // A choice is most often the last step, and then its branch needs no call.
            if steps.is_empty() {
                (steps, pound) = (body, inner_pound);
            } else {
                self.steps(body, inner_pound, out)?;
            }
        }
        Ok(())
    }

    /// For a plural by a count or a select by text: its branch, that branch's `#`, and the steps after the choice.
    #[inline(always)]
    fn simple_choice<'p>(
        &self,
        step: Step,
        rest: &'a [Step],
        pound: Pound<'p>,
    ) -> Option<(&'a [Step], Pound<'p>, &'a [Step])> {
        let [Step::Branches { length, offset: 0 }, rest @ ..] = rest else { return None };
        let (branches, after) = rest.split_at_checked(usize::from(*length))?;
        match step {
            Step::Cardinal(name) => {
                let Kind::Integer(false, n) = self.value(name)?.0 else { return None };
                let category = self.context.rules.plurals(false).category(n);
                let is_exactly = |text: Piece| Number::Integer(false, n).equals(text.of(self.text));
                let body = choose(branches, |wanted, _| wanted == category, |value| n == u64::from(value), is_exactly)?;
                Some((body, Pound::Whole(n), after))
            }
            Step::Select(name) => {
                let Kind::Text(key) = self.value(name)?.0 else { return None };
                Some((self.branch_for(key, branches)?, pound, after))
            }
            _ => None,
        }
    }

    /// Runs any other step, and returns the steps after it and its own.
    #[inline(never)]
    fn other_step(
        &mut self,
        step: &Step,
        mut rest: &'a [Step],
        pound: Pound<'_>,
        out: &mut Output<'_, '_>,
    ) -> Result<&'a [Step], Unusable> {
        let extras = self.program.extras.as_deref();
        match (*step, take_block(&mut rest)) {
            (Step::Literal(piece), _) => {
                out.literal(extras.map_or("", |extras| piece.of(&extras.literals)), self.context.preferences.pseudo)
            }
            (
                Step::Cardinal(name) | Step::StyledCardinal(name) | Step::Ordinal(name),
                Some((Step::Branches { offset, .. }, branches)),
            ) => {
                self.plural(name, matches!(step, Step::Ordinal(_)), offset, branches, out)?;
            }
            (Step::Select(name), Some((_, branches))) => self.select(name, branches, pound, out)?,
            (Step::Tag { open, in_sentence }, Some((Step::Children { close, .. }, children))) => {
                self.tag([open, close], in_sentence, children, pound, out)?;
            }
            _ => {}
        }
        Ok(rest)
    }

    #[inline(never)]
    fn placeholder(&mut self, name: Name, style: Option<&Style>, out: &mut Output<'_, '_>) -> Outcome {
        let Some(value) = self.value(name) else { return self.missing(name, out) };
        let (length, marks) = (out.text.len(), out.mark_count());
        let written = match style {
            Some(style) => self.context.write_styled(value, style, out),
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
        let Some(value) = self.value(name) else { return self.missing(name, out) };
        let Some(raw) = value.to_number() else { return self.unfit(name, Fault::NOT_A_NUMBER, out) };
        let shown = raw.shown(offset);
        let Context { rules, .. } = self.context;
        let plain = rules.category(&shown, ordinal);
        let is_category = |wanted: Category, style: u16| {
            let Some(Style::Number(style)) = self.program.style(style) else { return wanted == plain };
            let styled = self.context.formats().shown_digits(value, style);
            wanted
                == styled.map_or(plain, |(digits, exponent)| {
                    rules.plurals(ordinal).of_digits(digits.whole(), digits.fraction(), exponent)
                })
        };
        let body =
            choose(branches, is_category, |value| raw.equals_integer(value), |text| raw.equals(text.of(self.text)));
        self.steps(body.unwrap_or_default(), Pound::Other(&shown), out)
    }

    #[inline(never)]
    fn select(&mut self, name: Name, branches: &'a [Step], pound: Pound<'_>, out: &mut Output<'_, '_>) -> Outcome {
        const NO_BRANCH: Fault = Fault::Expected("a value that one of its branches names, since there is no `other`");
        let Some(value) = self.value(name) else { return self.missing(name, out) };
        // The end of the output serves as a buffer for the key.
        let start = out.text.len();
        let written = write_as_text(value, out.text);
        let chosen = written
            .and_then(|()| self.branch_for(out.text.get(start..).unwrap_or_default(), branches).ok_or(NO_BRANCH));
        out.text.truncate(start);
        match chosen {
            Ok(body) => self.steps(body, pound, out),
            Err(fault) => self.unfit(name, fault, out),
        }
    }

    #[inline(always)]
    fn branch_for(&self, key: &str, branches: &'a [Step]) -> Option<&'a [Step]> {
        choose(branches, |_, _| false, |_| false, |text| text.is(key, self.text))
    }

    fn tag(
        &mut self,
        [open, close]: [Piece; 2],
        in_sentence: bool,
        children: &'a [Step],
        pound: Pound<'_>,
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
        _ => return None,
    };
    let (body, after) = rest.split_at_checked(length)?;
    *steps = after;
    Some((*header, body))
}
