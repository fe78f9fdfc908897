//! A short cut for a message that is one styled value with text around it, such as `Total: {sum, number, currency}`.

use phrasal_syntax::program::Step;
use phrasal_syntax::style::Style;

use super::families::Family;
use super::{Context, Output, Program};
use crate::text::Scratch;
use crate::value::Value;

pub(crate) struct StyledPlan {
    around: [Box<str>; 2],
    slot: u16,
    style: (Style, &'static Family),
}

impl StyledPlan {
    /// The plan for a message whose steps point into `text`, if it has that form.
    pub(crate) fn new(program: &Program, text: &str) -> Option<Self> {
        let (before, steps) = match &*program.steps {
            [Step::Text(before), rest @ ..] => (before.of(text), rest),
            steps => ("", steps),
        };
        let [Step::Styled(name), Step::Style(index), rest @ ..] = steps else { return None };
        let after = match rest {
            [] => "",
            [Step::Text(after)] => after.of(text),
            _ => return None,
        };
        Some(Self { around: [before.into(), after.into()], slot: name.slot, style: *program.style(*index)? })
    }

    /// `None` if there is a mistake, which the evaluator reports.
    #[inline(always)]
    pub(crate) fn write(&self, values: &[Value<'_>], context: &Context<'_>) -> Option<Scratch> {
        let ([before, after], (style, family), mut scratch) = (&self.around, &self.style, Scratch::take());
        let text = scratch.text();
        text.push_str(before);
        (family.write)(context, *values.get(usize::from(self.slot))?, style, &mut Output { text, markup: None })
            .ok()?;
        text.push_str(after);
        Some(scratch)
    }
}
