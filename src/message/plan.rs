//! A short cut for the commonest calls from a call site: text values and counts, chosen by plurals and selects.
//!
//! A plan makes every choice first. What is left is a few strings that exist already, so each is copied once, into a
//! result of the right size. `{user} has {n, plural, one {a cat} other {# cats}}` becomes:
//!
//! ```text
//! Plural(n) ─┬─ one    Leaf("", user, " has a cat")
//!            └─ other  Leaf("", user, " has ", #n, " cats")
//! ```
//!
//! Any other message, any other value and every mistake is left to the evaluator.

use arrayvec::ArrayString;
use phrasal_syntax::Category;
use phrasal_syntax::program::Step;
use phrasal_syntax::style::{NumberStyle, Style};

use super::{LanguageRules, Preferences, Program};
use crate::locale::bidi::Bidi;
use crate::value::plain::small_integer;
use crate::value::{Kind, Value};

/// Choices in a row multiply the branches of a plan.
const MAX_BRANCHES: usize = 48;
const MAX_HOLES: usize = 3;

/// Each has the slot of the value that it chooses by.
pub(crate) enum Plan {
    /// Text, and then each hole with the text after it.
    Leaf(Box<str>, Box<[(Hole, Box<str>)]>),
    /// The branches for `=N`, and for each category the position of its branch among the others.
    Plural(u16, Box<[(u32, Plan)]>, [u8; Category::ALL.len()], Box<[Plan]>),
    /// The branch without a key is `other`.
    Select(u16, Box<[(Option<Box<str>>, Plan)]>),
}

/// The slot of a value to show.
#[derive(Clone, Copy)]
pub(crate) enum Hole {
    Bare(u16),
    /// In the locale's digits and groups.
    Count(u16),
}

/// Takes the pieces of a message.
pub(crate) trait Sink {
    type Result;
    fn in_pieces<const N: usize>(&mut self, pieces: [&str; N]) -> Self::Result;
}

impl Plan {
    /// The plan for a message whose steps point into `text`, if it is simple enough.
    pub(crate) fn new(program: &Program, text: &str) -> Option<Self> {
        if program.extras.as_ref().is_some_and(|extras| !extras.foreign.is_empty()) {
            return None;
        }
        Planner { program, text, branches_left: MAX_BRANCHES }.plan(Draft::default(), vec![(&program.steps, 0)])
    }

    /// Calls `otherwise` if the values need the evaluator.
    #[inline(always)]
    pub(crate) fn run<S: Sink>(
        &self,
        values: &[Value<'_>],
        rules: &LanguageRules,
        preferences: &Preferences,
        mut sink: S,
        otherwise: impl FnOnce(S) -> S::Result,
    ) -> S::Result {
        let call = Call { values, bidi: preferences.bidi_within(rules), preferences };
        let buffer = Buffer::new;
        match self.leaf(values, rules) {
            Some((start, [])) => return sink.in_pieces([start, "", ""]),
            Some((start, [(a, end)])) => {
                if let Some(a) = call.fill(*a, &mut buffer()) {
                    return sink.in_pieces([start, a, end]);
                }
            }
            Some((start, [(a, middle), (b, end)])) => {
                if let (Some(a), Some(b)) = (call.fill(*a, &mut buffer()), call.fill(*b, &mut buffer())) {
                    return sink.in_pieces([start, a, middle, b, end]);
                }
            }
            Some((start, [(a, second), (b, third), (c, end)])) => {
                if let (Some(a), Some(b), Some(c)) =
                    (call.fill(*a, &mut buffer()), call.fill(*b, &mut buffer()), call.fill(*c, &mut buffer()))
                {
                    return sink.in_pieces([start, a, second, b, third, c, end]);
                }
            }
            _ => {}
        }
        otherwise(sink)
    }

    #[inline(always)]
    #[expect(clippy::type_complexity, reason = "it is a leaf's two fields")]
    fn leaf(&self, values: &[Value<'_>], rules: &LanguageRules) -> Option<(&str, &[(Hole, Box<str>)])> {
        let mut plan = self;
        loop {
            plan = match plan {
                Self::Leaf(start, rest) => return Some((start, rest)),
                Self::Plural(slot, exact, positions, branches) => {
                    let Kind::Integer(false, n) = values.get(usize::from(*slot))?.0 else { return None };
                    match exact.iter().find(|(value, _)| u64::from(*value) == n) {
                        Some((_, branch)) => branch,
                        None => {
                            branches.get(usize::from(*positions.get(rules.plurals(false).category(n) as usize)?))?
                        }
                    }
                }
                Self::Select(slot, branches) => {
                    let Kind::Text(wanted) = values.get(usize::from(*slot))?.0 else { return None };
                    &branches.iter().find(|(key, _)| key.as_deref().is_none_or(|key| key == wanted))?.1
                }
            };
        }
    }
}

/// Room for a count with a separator.
type Buffer = ArrayString<12>;

struct Call<'a> {
    values: &'a [Value<'a>],
    bidi: Bidi,
    preferences: &'a Preferences,
}

impl<'a> Call<'a> {
    #[inline(always)]
    fn fill(&self, hole: Hole, buffer: &'a mut Buffer) -> Option<&'a str> {
        let (Hole::Bare(slot) | Hole::Count(slot)) = hole;
        match (hole, self.values.get(usize::from(slot))?.0) {
            (Hole::Bare(_), Kind::Text(text)) => self.bidi.passes(text).then_some(text),
            (Hole::Bare(_), Kind::Integer(false, n)) => small_integer(n),
            (Hole::Count(_), Kind::Integer(false, n)) => self.preferences.formats.symbols().short_count(n, buffer),
            _ => None,
        }
    }
}

/// A leaf so far.
#[derive(Clone, Default)]
struct Draft {
    start: String,
    rest: Vec<(Hole, String)>,
}

impl Draft {
    fn push(&mut self, text: &str) {
        self.rest.last_mut().map_or(&mut self.start, |(_, last)| last).push_str(text);
    }
}

/// The steps still to plan, innermost last, each with the slot that `#` shows there.
type Pending<'a> = Vec<(&'a [Step], u16)>;

struct Planner<'a> {
    program: &'a Program,
    text: &'a str,
    branches_left: usize,
}

impl<'a> Planner<'a> {
    fn plan(&mut self, mut draft: Draft, mut pending: Pending<'a>) -> Option<Plan> {
        while let Some((steps, pound)) = pending.last_mut() {
            let (pound, [step, rest @ ..]) = (*pound, *steps) else {
                pending.pop();
                continue;
            };
            *steps = rest;
            match (*step, rest) {
                (Step::Text(piece), _) => draft.push(piece.of(self.text)),
                (Step::Literal(piece), _) => draft.push(piece.of(&self.program.extras.as_ref()?.literals)),
                (Step::Pound, _) => draft.rest.push((Hole::Count(pound), String::new())),
                (Step::Bare(name), _) => draft.rest.push((Hole::Bare(name.slot), String::new())),
                (Step::Styled(name), [Step::Style(index), after @ ..])
                    if self.program.style(*index)?.0 == Style::Number(NumberStyle::default()) =>
                {
                    *steps = after;
                    draft.rest.push((Hole::Count(name.slot), String::new()));
                }
                (Step::Cardinal(name) | Step::Select(name), [Step::Branches { length, offset: 0 }, rest @ ..]) => {
                    let (branches, after) = rest.split_at_checked(usize::from(*length))?;
                    *steps = after;
                    let is_plural = matches!(step, Step::Cardinal(_));
                    let branches =
                        self.branches(branches, if is_plural { name.slot } else { pound }, &draft, &pending)?;
                    return if is_plural {
                        plural(name.slot, branches)
                    } else {
                        Some(self.select(name.slot, branches))
                    };
                }
                _ => return None,
            }
        }
        let rest = draft.rest.iter().map(|(hole, text)| (*hole, text.as_str().into()));
        (rest.len() <= MAX_HOLES).then(|| Plan::Leaf(draft.start.into(), rest.collect()))
    }

    /// Each branch's test, and the plan for it and all that follows the choice.
    fn branches(
        &mut self,
        mut steps: &'a [Step],
        pound: u16,
        draft: &Draft,
        pending: &Pending<'a>,
    ) -> Option<Vec<(Step, Plan)>> {
        let mut branches = Vec::new();
        while let [test, rest @ ..] = steps {
            let length = match *test {
                Step::IfCategory { length, .. } | Step::IfInteger { length, .. } | Step::IfText { length, .. } => {
                    length.into()
                }
                _ => rest.len(),
            };
            let (body, after) = rest.split_at_checked(length)?;
            self.branches_left = self.branches_left.checked_sub(1)?;
            branches.push((*test, self.plan(draft.clone(), [pending.as_slice(), &[(body, pound)]].concat())?));
            steps = after;
        }
        Some(branches)
    }

    fn select(&self, slot: u16, branches: Vec<(Step, Plan)>) -> Plan {
        let key = |test| if let Step::IfText { text, .. } = test { Some(text.of(self.text).into()) } else { None };
        Plan::Select(slot, branches.into_iter().map(|(test, plan)| (key(test), plan)).collect())
    }
}

fn plural(slot: u16, branches: Vec<(Step, Plan)>) -> Option<Plan> {
    let (mut exact, mut positions, mut others) = (Vec::new(), [None; Category::ALL.len()], Vec::new());
    for (test, plan) in branches {
        match test {
            Step::IfInteger { value, .. } => exact.push((value, plan)),
            Step::IfCategory { category, .. } => {
                *positions.get_mut(category as usize)? = Some(others.len() as u8);
                others.push(plan);
            }
            Step::Otherwise => others.push(plan),
            _ => return None,
        }
    }
    let other = others.len().checked_sub(1)? as u8;
    Some(Plan::Plural(slot, exact.into(), positions.map(|position| position.unwrap_or(other)), others.into()))
}
