//! A short cut for the commonest calls, whose text is a few strings that exist already.
//!
//! "{user} has 3 cats" is the value, " has ", "3" from a table, and " cats". Knowing them all before writing any, the
//! caller copies each once, into a result of the right size. Anything else, and every mistake, is left to the evaluator.

use arrayvec::ArrayVec;
use phrasal_syntax::program::{Piece, Step};

use super::evaluate::{branch_for, choose};
use super::{Context, Program, Values};
use crate::text::Text;
use crate::value::number::Number;
use crate::value::plain::three_digits;
use crate::value::{Kind, Value};

#[derive(Default)]
pub(crate) struct Pieces<'a> {
    pieces: ArrayVec<&'a str, 12>,
    length: usize,
}

impl<'a> Pieces<'a> {
    /// Collects the text of a message. `None` if it takes more than text values and small counts.
    #[inline(always)]
    pub(crate) fn gather(
        &mut self,
        text: &'a str,
        program: &Program,
        values: &Values<'a>,
        context: &Context<'a>,
    ) -> Option<()> {
        let Values::Slots(values) = *values else { return self.gather_named(text, program, values, context) };
        self.run(text, program, &Values::Slots(values), context)
    }

    #[inline(never)]
    fn gather_named(
        &mut self,
        text: &'a str,
        program: &Program,
        values: &Values<'a>,
        context: &Context<'a>,
    ) -> Option<()> {
        self.run(text, program, values, context)
    }

    #[inline(always)]
    fn run(&mut self, text: &'a str, program: &Program, values: &Values<'a>, context: &Context<'a>) -> Option<()> {
        if program.extras.is_some() || context.preferences.pseudo.is_some() {
            return None;
        }
        // `after` is what follows the choice that `steps` are a branch of, and what `#` shows there.
        let (mut steps, mut count, mut after): (&[Step], u64, (&[Step], u64)) = (&program.steps, 0, (&[], 0));
        loop {
            let [step, rest @ ..] = steps else {
                if after.0.is_empty() {
                    return Some(());
                }
                (steps, count) = std::mem::take(&mut after);
                continue;
            };
            steps = rest;
            match *step {
                Step::Text(piece) => self.push(piece.of(text))?,
                Step::Bare(name) => match values.get(name, text)?.0 {
                    Kind::Text(value) if context.passes(value) => self.push(value)?,
                    Kind::Integer(false, n @ ..1000) => self.push_digits(n)?,
                    _ => return None,
                },
                Step::Pound => self.push_count(count, context)?,
                Step::Cardinal(name) | Step::Select(name) => {
                    let [Step::Branches { length, offset: 0 }, rest @ ..] = rest else { return None };
                    let (branches, following) = rest.split_at_checked(usize::from(*length))?;
                    match (following, after.0) {
                        ([], _) => {}
                        (_, []) => after = (following, count),
                        _ => return None,
                    }
                    steps = match (step, values.get(name, text)?) {
                        (Step::Select(_), Value(Kind::Text(key))) => branch_for(key, branches, text)?,
                        (Step::Cardinal(_), Value(Kind::Integer(false, n))) => {
                            count = n;
                            let category = context.rules.plurals(false).category(n);
                            let is_exactly = |own: Piece| Number::Integer(false, n).equals(own.of(text));
                            choose(branches, |own, _| own == category, |own| n == own.into(), is_exactly)?
                        }
                        _ => return None,
                    };
                }
                _ => return None,
            }
        }
    }

    #[inline(always)]
    fn push(&mut self, piece: &'a str) -> Option<()> {
        self.length += piece.len();
        self.pieces.try_push(piece).ok()
    }

    #[inline(always)]
    fn push_digits(&mut self, n: u64) -> Option<()> {
        self.push(three_digits(n, usize::from(n < 100) + usize::from(n < 10))?)
    }

    #[inline(always)]
    fn push_count(&mut self, n: u64, context: &Context<'a>) -> Option<()> {
        let separator = context.preferences.formats.symbols().thousands_separator(n)?;
        if n < 1000 {
            return self.push_digits(n);
        }
        self.push_digits(n / 1000)?;
        self.push(separator)?;
        self.push(three_digits(n % 1000, 0)?)
    }

    #[inline(always)]
    pub(crate) fn to_text(&self) -> Text {
        Text::joined(&self.pieces, self.length)
    }

    pub(crate) fn as_slice(&self) -> &[&'a str] {
        &self.pieces
    }
}
