//! Runs a compiled message. This one evaluator serves text, writers, parts and HTML.

use super::context::write_as_text;
use super::number::Number;
use super::program::{Name, Piece, Step};
use super::value::Kind;
use super::{Context, Fault, Output, Program, Value};
use crate::Problem;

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

pub trait Lookup {
    fn get(&self, name: &str) -> Option<Value<'_>>;
}

impl<const N: usize> Lookup for [(&str, Value<'_>); N] {
    fn get(&self, name: &str) -> Option<Value<'_>> {
        self.iter().find(|(known, _)| *known == name).map(|(_, value)| *value)
    }
}

/// The translation cannot be shown; the evaluator's `problems` say why.
pub(crate) struct Unusable;

type Outcome = Result<(), Unusable>;

pub(crate) struct Evaluator<'a> {
    pub(crate) text: &'a str,
    pub(crate) program: &'a Program,
    pub(crate) values: Values<'a>,
    pub(crate) context: Context<'a>,
    /// Whether to show `{name}` for a value that does not fit, instead of giving up.
    pub(crate) is_source: bool,
    pub(crate) problems: Vec<Problem>,
}

impl<'a> Evaluator<'a> {
    #[inline]
    pub(crate) fn run(&mut self, out: &mut Output<'_, '_>) -> Outcome {
        if let Some(extras) = &self.program.extras
            && let Some(name) =
                extras.foreign.iter().map(|piece| piece.of(self.text)).find(|name| !self.is_passed(name))
        {
            return self.give_up(Problem::UnknownName { name: name.to_owned() });
        }
        self.steps(&self.program.steps, None, out)
    }

    fn is_passed(&self, name: &str) -> bool {
        matches!(self.values, Values::Named(values) if values.get(name).is_some())
    }

    #[inline(always)]
    fn value(&self, name: Name) -> Option<Value<'a>> {
        match self.values {
            Values::Slots(values) => values.get(usize::from(name.slot)).copied(),
            Values::Named(values) => values.get(name.piece.of(self.text)),
        }
    }

    /// `pound` is what `#` shows.
    fn steps(&mut self, mut steps: &'a [Step], pound: Option<&Number>, out: &mut Output<'_, '_>) -> Outcome {
        while let [step, rest @ ..] = steps {
            steps = rest;
            match *step {
                Step::Text(piece) => out.literal(piece.of(self.text), self.context.pseudo),
                Step::Bare(name) => {
                    self.placeholder(name, out, |this, value, out| this.context.write_bare(value, out))?
                }
                Step::Pound => {
                    pound.into_iter().for_each(|number| number.write(self.context.formats.symbols(), out.text))
                }
                Step::Cardinal(name) | Step::Ordinal(name) => {
                    let (header, branches) = take_block(&mut steps);
                    let offset = if let Step::Branches { offset, .. } = header { offset } else { 0 };
                    self.plural(name, matches!(step, Step::Ordinal(_)), offset, branches, out)?;
                }
                Step::Select(name) => self.select(name, take_block(&mut steps).1, pound, out)?,
                _ => self.rare_step(*step, &mut steps, pound, out)?,
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn rare_step(
        &mut self,
        step: Step,
        rest: &mut &'a [Step],
        pound: Option<&Number>,
        out: &mut Output<'_, '_>,
    ) -> Outcome {
        let extras = self.program.extras.as_deref();
        match step {
            Step::Literal(piece) => {
                out.literal(extras.map_or("", |extras| piece.of(&extras.literals)), self.context.pseudo)
            }
            Step::Styled(name) => {
                if let (Step::Style(index), _) = take_block(rest)
                    && let Some(style) = extras.and_then(|extras| extras.styles.get(usize::from(index)))
                {
                    self.placeholder(name, out, |this, value, out| this.context.write_styled(value, style, out))?;
                }
            }
            Step::Tag { open, in_sentence } => {
                if let (Step::Children { close, .. }, children) = take_block(rest) {
                    self.tag([open, close], in_sentence, children, pound, out)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn placeholder(
        &mut self,
        name: Name,
        out: &mut Output<'_, '_>,
        write: impl FnOnce(&Self, Value<'a>, &mut Output<'_, '_>) -> Result<(), Fault>,
    ) -> Outcome {
        let Some(value) = self.value(name) else { return self.missing(name, out) };
        let (length, marks) = (out.text.len(), out.mark_count());
        write(self, value, out).or_else(|fault| {
            out.rewind(length, marks);
            self.unfit(name, fault, out)
        })
    }

    #[inline(always)]
    fn plural(
        &mut self,
        name: Name,
        ordinal: bool,
        offset: u32,
        mut branches: &'a [Step],
        out: &mut Output<'_, '_>,
    ) -> Outcome {
        let Some(value) = self.value(name) else { return self.missing(name, out) };
        let Some(raw) = value.to_number() else { return self.unfit(name, Fault::NOT_A_NUMBER, out) };
        let adjusted;
        let shown = if offset == 0 && matches!(raw, Number::Integer(..)) {
            &raw
        } else {
            adjusted = raw.shown(offset);
            &adjusted
        };
        let found = shown.category(self.context.grammar.rules(ordinal));
        loop {
            let (test, body) = take_block(&mut branches);
            let passes = match test {
                Step::IfCategory { category, .. } => category == found,
                Step::IfInteger { value, .. } => raw.equals_integer(value),
                Step::IfText { text, .. } => raw.equals(text.of(self.text)),
                _ => true,
            };
            if passes {
                return self.steps(body, Some(shown), out);
            }
        }
    }

    #[inline(always)]
    fn select(
        &mut self,
        name: Name,
        branches: &'a [Step],
        pound: Option<&Number>,
        out: &mut Output<'_, '_>,
    ) -> Outcome {
        let Some(value) = self.value(name) else { return self.missing(name, out) };
        let chosen = if let Kind::Text(key) = value.0 {
            self.branch_for(key, branches)
        } else {
            // The end of the output serves as a buffer for the key.
            let start = out.text.len();
            let chosen = write_as_text(value, out.text)
                .and_then(|()| self.branch_for(out.text.get(start..).unwrap_or_default(), branches));
            out.text.truncate(start);
            chosen
        };
        match chosen {
            Ok(body) => self.steps(body, pound, out),
            Err(fault) => self.unfit(name, fault, out),
        }
    }

    #[inline]
    fn branch_for(&self, key: &str, mut branches: &'a [Step]) -> Result<&'a [Step], Fault> {
        while !branches.is_empty() {
            match take_block(&mut branches) {
                (Step::IfText { text, .. }, _) if text.of(self.text) != key => {}
                (_, body) => return Ok(body),
            }
        }
        Err(Fault::Expected("a value that one of its branches names, since there is no `other`"))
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
        self.problems = vec![problem];
        Err(Unusable)
    }

    fn note(&mut self, problem: Problem) {
        if self.problems.len() < MAX_PROBLEMS && !self.problems.contains(&problem) {
            self.problems.push(problem);
        }
    }
}

/// Takes the first step, and the steps that belong to it, off `steps`.
#[inline(always)]
fn take_block<'a>(steps: &mut &'a [Step]) -> (Step, &'a [Step]) {
    let [header, rest @ ..] = *steps else { return (Step::Otherwise { length: 0 }, &[]) };
    let length = match *header {
        Step::Branches { length, .. }
        | Step::IfInteger { length, .. }
        | Step::IfText { length, .. }
        | Step::IfCategory { length, .. }
        | Step::Otherwise { length }
        | Step::Children { length, .. } => usize::from(length),
        _ => 0,
    };
    let (body, after) = rest.split_at_checked(length).unwrap_or((rest, &[]));
    *steps = after;
    (*header, body)
}
