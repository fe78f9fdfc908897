//! Runs a compiled message. This one evaluator serves text, writers, parts and HTML.
//!
//! `phrasal_syntax::program` describes the steps.

use phrasal_syntax::Category;
use phrasal_syntax::program::{Action, Extras, FORM_SLOT, Name, Piece, Step};
use phrasal_syntax::style::Style;

use super::context::Context;
use super::families::Family;
use super::{Markup, Output, Program};
use crate::diagnostic::{Fault, Problem};
use crate::locale::bidi::{FIRST_STRONG_ISOLATE, Guard, POP_ISOLATE};
use crate::locale::pseudo::Pseudo;
use crate::text::{Draft, is_same};
use crate::value::plain::{digit_count, write_as_text};
use crate::value::short::{HAS_SHORT_NUMBERS, ShortNumber};
use crate::value::{Kind, Lookup, Value};

/// The most problems that one call reports.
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
    /// The value of a placeholder in the message `text`. A value that is found by name is put in `found`.
    #[inline(always)]
    pub(super) fn get<'v>(&self, name: &Name, text: &str, found: &'v mut Option<Value<'a>>) -> Option<&'v Value<'a>>
    where
        'a: 'v,
    {
        match *self {
            Self::Slots(values) => values.get(usize::from(name.slot)),
            Self::Named(values) => {
                *found = values.get(name.piece.bytes_of(text));
                found.as_ref()
            }
        }
    }
}

/// The translation cannot be shown; the evaluator's `problems` say why.
pub(crate) struct Unusable;

pub(super) type Outcome<T = ()> = Result<T, Unusable>;

pub(crate) struct Evaluator<'a, 'o, 'm> {
    pub(super) program: &'a Program,
    pub(super) values: &'a Values<'a>,
    pub(super) context: Context<'a>,
    /// True for the source sentence. It shows `{name}` for an unsuitable value, where a translation would be rejected.
    is_source: bool,
    pub(super) out: &'o mut Draft,
    pub(super) markup: Option<&'o mut Markup<'m>>,
    /// The step position of the last plural whose value was a `ShortNumber`, and that number.
    counted: usize,
    count: ShortNumber,
    /// Boxed, because nearly every call has no problems, and then only one word is set and tested.
    #[expect(clippy::box_collection)]
    problems: Option<Box<Vec<Problem>>>,
}

impl<'a, 'o, 'm> Evaluator<'a, 'o, 'm> {
    #[inline(always)]
    pub(crate) fn new(
        program: &'a Program,
        values: &'a Values<'a>,
        context: Context<'a>,
        is_source: bool,
        out: &'o mut Draft,
        markup: Option<&'o mut Markup<'m>>,
    ) -> Self {
        Self {
            program,
            values,
            context,
            is_source,
            out,
            markup,
            counted: usize::MAX,
            count: ShortNumber::default(),
            problems: None,
        }
    }

    #[inline(always)]
    pub(crate) fn run(&mut self) -> Outcome {
        let Program { text, steps, extras } = self.program;
        let (text, steps) = (&**text, &**steps);
        if let Some(extras) = extras.as_ref().filter(|extras| extras.error.is_some() || !extras.foreign.is_empty()) {
            self.refuse_mistakes(extras)?;
        }
        let mut next = 0;
        while let Some(step) = steps.get(next) {
            let (at, found) = (next, &mut None);
            next += 1;
            if !step.text.is_empty() {
                self.context.write_literal(text, step.text, self.out);
            }
            match &step.action {
                Action::Jump(to) => next = usize::from(*to),
                Action::Bare(name) => match self.values.get(name, text, found) {
                    Some(&Value(Kind::Text(text))) => self.text(text),
                    value => self.placeholder(name, value, None)?,
                },
                Action::Number(name) => self.number(name, 0)?,
                Action::Styled(name, style) => {
                    self.placeholder(name, self.values.get(name, text, found), self.program.style(*style))?;
                }
                Action::Prefix(style, _) => next = self.prefix(at, *style, None)?,
                Action::Pound(plural) if HAS_SHORT_NUMBERS && usize::from(*plural) == self.counted => {
                    self.context.formats().symbols().push_number(&self.count, self.out);
                }
                Action::Pound(plural) => {
                    if let Some(Step { action: Action::Plural { name, offset, .. }, .. }) =
                        steps.get(usize::from(*plural))
                    {
                        self.number(name, *offset)?;
                    }
                }
                Action::Plural { name, is_ordinal, offset } => {
                    next = self.plural(at, name, self.values.get(name, text, found), *is_ordinal, *offset)?;
                }
                Action::Select(name) => next = self.select(at, name, self.values.get(name, text, found))?,
                Action::Open { written, in_sentence } => self.open(*written, *in_sentence)?,
                Action::Close(written) => self.close(*written),
                // The tests of a plural or select are run by its first step, which then jumps past them.
                _ => {}
            }
        }
        Ok(())
    }

    /// Runs a prefix step. `value` replaces the value that was passed. A prefix without a family changes nothing.
    #[inline(never)]
    pub(super) fn prefix(&mut self, at: usize, style: u16, value: Option<&Value<'_>>) -> Outcome<usize> {
        self.program.style(style).and_then(|(_, family)| family.run).map_or(Ok(at + 1), |run| run(self, at, value))
    }

    /// The problems to report, and the pseudo-locale whose frame the text still needs.
    #[inline(always)]
    #[expect(clippy::box_collection)]
    pub(crate) fn finish(self) -> (Option<Box<Vec<Problem>>>, Option<Pseudo>) {
        (self.problems, self.context.pseudo)
    }

    /// Rejects a message with a syntax error, or with a name that is neither in the source sentence nor passed. This
    /// includes names in branches that are not taken.
    #[cold]
    fn refuse_mistakes(&mut self, extras: &Extras<&Family>) -> Outcome {
        let text = &*self.program.text;
        if let Some(error) = &extras.error {
            self.out.push(text);
            return self.fail(Problem::Syntax((**error).clone()));
        }
        let is_passed =
            |name: &str| matches!(self.values, Values::Named(values) if values.get(name.as_bytes()).is_some());
        match extras.foreign.iter().map(|piece| piece.of(text)).find(|name| !is_passed(name)) {
            Some(name) => self.fail(Problem::UnknownName { name: name.to_owned() }),
            None => Ok(()),
        }
    }

    #[inline(always)]
    pub(super) fn text(&mut self, text: &str) {
        match self.context.bidi.guard_for(text) {
            Guard::None => self.out.push(text),
            Guard::Isolate => self.out.push_between(FIRST_STRONG_ISOLATE, text, POP_ISOLATE),
            Guard::Rewrite => self.context.bidi.write(text, self.out.buffer()),
        }
    }

    #[inline(never)]
    pub(super) fn placeholder(
        &mut self,
        name: &Name,
        value: Option<&Value<'_>>,
        style: Option<&(Style, &Family)>,
    ) -> Outcome {
        let Some(&value) = value.filter(|value| !value.is_used_up()) else {
            return self.missing(name);
        };
        if let (Kind::Integer(false, n @ ..1000), None, true) = (value.0, style, HAS_SHORT_NUMBERS) {
            self.out.push_digits(n as u32, digit_count(n));
            return Ok(());
        }
        let out = &mut Output { text: self.out.buffer(), markup: self.markup.as_deref_mut() };
        let (length, marks) = (out.text.len(), out.mark_count());
        let written = match style {
            Some((style, family)) => (family.write)(&self.context, value.plain(), style, out),
            None => self.context.write_bare(value, out),
        };
        let Err(fault) = written else { return Ok(()) };
        out.rewind(length, marks);
        self.wrong_value(name, fault)
    }

    #[inline(never)]
    fn number(&mut self, name: &Name, offset: u32) -> Outcome {
        self.number_of(name, self.values.get(name, &self.program.text, &mut None), offset)
    }

    #[inline(always)]
    pub(super) fn number_of(&mut self, name: &Name, value: Option<&Value<'_>>, offset: u32) -> Outcome {
        let (symbols, Some(value)) = (self.context.formats().symbols(), value) else { return self.missing(name) };
        if let Some(short) = value.as_short(offset) {
            symbols.push_number(&short, self.out);
        } else {
            let Some(number) = value.to_number() else { return self.wrong_value(name, Fault::NOT_A_NUMBER) };
            symbols.write_number(&number.shown(offset), self.out.buffer());
        }
        Ok(())
    }

    /// Returns the position of the branch to take.
    #[inline(always)]
    pub(super) fn plural(
        &mut self,
        at: usize,
        name: &Name,
        value: Option<&Value<'_>>,
        ordinal: bool,
        offset: u32,
    ) -> Outcome<usize> {
        let Some(value) = value else { return self.skip_choice(at, name, None) };
        let plain = if let Some(short) = value.as_short(offset) {
            (self.counted, self.count) = (at, short);
            self.context.rules.short_category(short, ordinal)
        } else if let Some(category) = self.context.rules.category(value, offset, ordinal) {
            category
        } else {
            return self.skip_choice(at, name, Some(Fault::NOT_A_NUMBER));
        };
        // Most plurals have no other test.
        if let Some(Step { action: Action::Categories(starts), .. }) = self.program.steps.get(at + 1) {
            if let Some(&start) = starts.get(plain as usize) {
                return Ok(start.into());
            }
        }
        self.branch_for_number(at, value, plain, ordinal).ok_or(Unusable)
    }

    #[inline(never)]
    pub(super) fn branch_for_number(
        &self,
        at: usize,
        value: &Value<'_>,
        plain: Category,
        ordinal: bool,
    ) -> Option<usize> {
        self.choose(at, |test| match *test {
            Action::Categories(ref starts) => starts.get(plain as usize).copied(),
            Action::IfInteger { value: n, to } => value.equals_integer(n).then_some(to),
            Action::IfText { key, to } => value.equals(key.of(&self.program.text)).then_some(to),
            Action::IfCategory { category, style, to } => {
                let styled = self.context.styled_category(value, self.program.style(style), ordinal);
                (styled.unwrap_or(plain) == category).then_some(to)
            }
            _ => None,
        })
    }

    /// Returns the position of the branch to take.
    #[inline(always)]
    pub(super) fn select(&mut self, at: usize, name: &Name, value: Option<&Value<'_>>) -> Outcome<usize> {
        let chosen = match value {
            Some(Value(Kind::Text(key))) => self.branch_for(at, key),
            Some(value) if !value.is_used_up() => self.branch_for_other(at, value),
            None if name.slot == FORM_SLOT => self.branch_for(at, ""),
            _ => return self.skip_choice(at, name, None),
        };
        chosen.or_else(|fault| self.skip_choice(at, name, Some(fault)))
    }

    #[inline(always)]
    fn branch_for(&self, at: usize, wanted: &str) -> Result<usize, Fault> {
        let branch = self.choose(at, |test| match *test {
            Action::IfText { key, to } => is_same(key.bytes_of(&self.program.text), wanted.as_bytes()).then_some(to),
            _ => None,
        });
        branch.ok_or(Fault::Expected("a value that one of its branches names, since there is no `other`"))
    }

    #[inline(never)]
    fn branch_for_other(&mut self, at: usize, value: &Value<'_>) -> Result<usize, Fault> {
        // The value is written to the end of the buffer as text, compared, and removed again.
        let mut buffer = std::mem::take(self.out.buffer());
        let start = buffer.len();
        let chosen = write_as_text(*value, &mut buffer)
            .and_then(|()| self.branch_for(at, buffer.get(start..).unwrap_or_default()));
        buffer.truncate(start);
        *self.out.buffer() = buffer;
        chosen
    }

    /// The branch of the first test that `passes` in the choice at position `at`, or else the `other` branch.
    #[inline(always)]
    fn choose(&self, at: usize, passes: impl Fn(&Action) -> Option<u16>) -> Option<usize> {
        let mut next = at + 1;
        loop {
            let test = &self.program.steps.get(next)?.action;
            next += 1;
            if let Action::Otherwise { has_branch, .. } = test {
                return has_branch.then_some(next);
            } else if let Some(to) = passes(test) {
                return Some(to.into());
            }
        }
    }

    /// Shows `{name}` for a choice whose value has a fault or is missing, and returns the position after the choice.
    #[cold]
    pub(super) fn skip_choice(&mut self, at: usize, name: &Name, fault: Option<Fault>) -> Outcome<usize> {
        match fault {
            Some(fault) => self.wrong_value(name, fault)?,
            None => self.missing(name)?,
        }
        let end = |step: &Step| if let Action::Otherwise { end, .. } = step.action { Some(end.into()) } else { None };
        self.program.steps.iter().skip(at).find_map(end).ok_or(Unusable)
    }

    #[inline(never)]
    fn open(&mut self, written: Piece, in_sentence: bool) -> Outcome {
        let written = written.of(&self.program.text);
        if let Some(markup) = &mut self.markup {
            let name = written.trim_matches(['<', '>', '/', ' ']);
            match markup.open_tag(name, self.out.buffer().len()) {
                Some(Ok(())) => return Ok(()),
                Some(Err(fault)) => self.fail(fault.problem(name))?,
                None if in_sentence => self.note(Problem::MissingValue { name: name.to_owned() }),
                None => self.fail(Problem::UnknownName { name: name.to_owned() })?,
            }
        }
        self.out.push(written);
        Ok(())
    }

    #[inline(never)]
    fn close(&mut self, written: Piece) {
        if !self.markup.as_mut().is_some_and(|markup| markup.close_tag(self.out.buffer().len())) {
            self.out.push(written.of(&self.program.text));
        }
    }

    /// A value that was not passed is the caller's fault, so the translation stays in use.
    #[cold]
    fn missing(&mut self, name: &Name) -> Outcome {
        let name = self.show_name(name).to_owned();
        self.note(Problem::MissingValue { name });
        Ok(())
    }

    #[cold]
    fn wrong_value(&mut self, name: &Name, fault: Fault) -> Outcome {
        let name = self.show_name(name);
        self.fail(fault.problem(name))
    }

    fn show_name(&mut self, name: &Name) -> &'a str {
        let name = name.piece.of(&self.program.text);
        self.out.buffer().extend(["{", name, "}"]);
        name
    }

    /// Records a problem and rejects the translation. For the source sentence, evaluation continues.
    #[cold]
    fn fail(&mut self, problem: Problem) -> Outcome {
        if !self.is_source {
            self.problems = None;
        }
        self.note(problem);
        if self.is_source { Ok(()) } else { Err(Unusable) }
    }

    pub(super) fn note(&mut self, problem: Problem) {
        let problems = self.problems.get_or_insert_default();
        if problems.len() < MAX_PROBLEMS && !problems.contains(&problem) {
            problems.push(problem);
        }
    }
}
