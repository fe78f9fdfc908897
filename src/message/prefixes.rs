//! Runs the steps that change the step after them: attributes, `capitalize` and `pluralrange`.
//!
//! Each function gets the value that an earlier prefix has computed, if any, and returns the next step's position.

use phrasal_syntax::FORM;
use phrasal_syntax::program::{Action, FORM_SLOT, Name, Step};
use phrasal_syntax::style::Style;

use super::evaluate::{Evaluator, Outcome, Unusable};
use super::{Output, Program, Values};
use crate::text::is_same;
use crate::value::{Kind, List, Phrase, Value};

/// The name that the prefixed step at `at` reads, and the offset of a `#`.
#[inline(always)]
fn subject(program: &Program, mut at: usize) -> Outcome<(&Name, u32)> {
    loop {
        match &program.steps.get(at).ok_or(Unusable)?.action {
            Action::Bare(name) | Action::Number(name) | Action::Styled(name, _) | Action::Select(name) => {
                return Ok((name, 0));
            }
            Action::Plural { name, offset, .. } => return Ok((name, *offset)),
            Action::Pound(plural) => at = usize::from(*plural),
            _ => at += 1,
        }
    }
}

/// Runs one step with `value` in place of the value that was passed.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn run_step(evaluator: &mut Evaluator<'_, '_, '_>, at: usize, value: Option<&Value<'_>>) -> Outcome<usize> {
    let program = evaluator.program;
    match (&program.steps.get(at).ok_or(Unusable)?.action, value) {
        (Action::Bare(_), Some(Value(Kind::Text(text)))) => evaluator.text(text),
        (Action::Bare(name), _) => evaluator.placeholder(name, value, None)?,
        (Action::Select(name), _) => return evaluator.select(at, name, value),
        _ => return run_rare_step(evaluator, at, value),
    }
    Ok(at + 1)
}

#[inline(never)]
fn run_rare_step(evaluator: &mut Evaluator<'_, '_, '_>, at: usize, value: Option<&Value<'_>>) -> Outcome<usize> {
    let program = evaluator.program;
    let (name, offset) = subject(program, at)?;
    match program.steps.get(at).ok_or(Unusable)?.action {
        Action::Prefix(style, _) => return evaluator.prefix(at, style, value),
        Action::Plural { is_ordinal, .. } => return evaluator.plural(at, name, value, is_ordinal, offset),
        Action::Styled(_, style) => evaluator.placeholder(name, value, program.style(style))?,
        _ => evaluator.number_of(name, value, offset)?,
    }
    Ok(at + 1)
}

pub(super) fn attribute(evaluator: &mut Evaluator<'_, '_, '_>, at: usize, _: Option<&Value<'_>>) -> Outcome<usize> {
    let (program, context, found) = (evaluator.program, evaluator.context, &mut None);
    let Some(Step { action: Action::Prefix(_, name), .. }) = program.steps.get(at) else { return Err(Unusable) };
    let passed = evaluator.values.get(subject(program, at + 1)?.0, &program.text, found);
    let mut unwrapped = None;
    let plain = match passed {
        Some(value @ Value(Kind::Attributed(_))) => {
            match value.own_attribute(name.of(&program.text), &context.rules.tag) {
                Some(own) => return run_step(evaluator, at + 1, Some(&own)),
                None => Some(&*unwrapped.insert(value.plain())),
            }
        }
        _ => passed,
    };
    match plain {
        Some(&Value(Kind::Message(phrase))) => {
            if let Some(steps) = context.translator.steps(phrase) {
                if let Some(text) = listed_form(steps, name.bytes_of(&program.text)) {
                    return run_step(evaluator, at + 1, Some(&Value(Kind::Text(text))));
                }
            }
            evaluate_form(evaluator, at + 1, phrase, name.of(&program.text))
        }
        Some(&Value(Kind::List(list))) if !list.is_range() => {
            read_items(evaluator, at + 1, list, name.of(&program.text))
        }
        _ => run_step(evaluator, at + 1, passed),
    }
}

/// The text of a branch, if the whole message is one `{form, select, …}` and the branch has only text.
#[inline(always)]
fn listed_form<'p>(program: &'p Program, wanted: &[u8]) -> Option<&'p str> {
    let Program { text, steps, extras: None } = program else { return None };
    let [Step { text: before, action: Action::Select(Name { slot: FORM_SLOT, .. }) }, tests @ ..] = &**steps else {
        return None;
    };
    let start = branch_of(tests, text, wanted)?;
    let Step { text: form, action: Action::Jump(next) } = *steps.get(usize::from(start))? else { return None };
    (before.is_empty() && usize::from(next) == steps.len()).then(|| form.of(text))
}

/// Where the branch for a key starts, given the steps after a select.
#[inline(always)]
fn branch_of(tests: &[Step], text: &str, wanted: &[u8]) -> Option<u16> {
    for test in tests {
        let Action::IfText { key, to } = test.action else { break };
        if key.range().len() == wanted.len() && is_same(key.bytes_of(text), wanted) {
            return Some(to);
        }
    }
    None
}

/// Reads the attribute of each of a list's items.
#[cold]
fn read_items(evaluator: &mut Evaluator<'_, '_, '_>, at: usize, list: &dyn List, name: &str) -> Outcome<usize> {
    let (context, items) = (evaluator.context, || (0..).map_while(|index| list.item(index)));
    let own: Vec<Value<'_>> =
        items().map(|item| item.own_attribute(name, &context.rules.tag).unwrap_or(item)).collect();
    let form = |item: &Value<'_>| match item.plain().0 {
        Kind::Message(phrase) => {
            Some(context.translator.translate_with(phrase, &Values::Named(&[(FORM, Value(Kind::Text(name)))])))
        }
        _ => None,
    };
    let texts: Vec<_> = own.iter().map(form).collect();
    let read: Vec<Value<'_>> =
        own.iter().zip(&texts).map(|(item, text)| text.as_ref().map_or(*item, |it| Value(Kind::Text(it)))).collect();
    run_rare_step(evaluator, at, Some(&Value(Kind::List(&read))))
}

/// Translates a `Message` with `form` as its one value.
#[inline(never)]
fn evaluate_form(
    evaluator: &mut Evaluator<'_, '_, '_>,
    at: usize,
    phrase: &'static Phrase,
    name: &str,
) -> Outcome<usize> {
    let translator = evaluator.context.translator;
    let text = translator.translate_with(phrase, &Values::Named(&[(FORM, Value(Kind::Text(name)))]));
    // If a message lacks the attribute, a select compares its keys with the untranslated message.
    let Program { steps, text: keys, .. } = evaluator.program;
    let is_lacking = matches!(steps.get(at), Some(Step { action: Action::Select(_), .. }))
        && branch_of(steps.get(at + 1..).unwrap_or_default(), keys, text.as_bytes()).is_none()
        && text == translator.translate(phrase);
    run_step(evaluator, at, Some(&Value(if is_lacking { Kind::Message(phrase) } else { Kind::Text(&text) })))
}

pub(super) fn capitalize(evaluator: &mut Evaluator<'_, '_, '_>, at: usize, _: Option<&Value<'_>>) -> Outcome<usize> {
    fn output<'e, 'm>(evaluator: &'e mut Evaluator<'_, '_, 'm>) -> Output<'e, 'm> {
        Output { text: evaluator.out.buffer(), markup: evaluator.markup.as_deref_mut() }
    }
    let (program, language, found) = (evaluator.program, &evaluator.context.rules.id, &mut None);
    let (name, _) = subject(program, at + 1)?;
    let (start, marks) = (output(evaluator).text.len(), output(evaluator).mark_count());
    let passed = evaluator.values.get(name, &program.text, found);
    let next = run_step(evaluator, at + 1, passed)?;
    // A lowercase letter is better than falling back to another language, so the translation stays in use.
    if let Some(Err(fault)) = passed.map(|_| output(evaluator).capitalize(start, marks, language)) {
        evaluator.note(fault.problem(name.piece.of(&program.text)));
    }
    Ok(next)
}

pub(super) fn plural_range(
    evaluator: &mut Evaluator<'_, '_, '_>,
    at: usize,
    value: Option<&Value<'_>>,
) -> Outcome<usize> {
    let (program, context, found, choice) = (evaluator.program, evaluator.context, &mut None, at + 1);
    let Some(Step { action: Action::Prefix(style, _), .. }) = program.steps.get(at) else { return Err(Unusable) };
    let (Some((Style::PluralRange(style), _)), (name, _)) = (program.style(*style), subject(program, choice)?) else {
        return Err(Unusable);
    };
    let Some(value) = value.or(evaluator.values.get(name, &program.text, found)) else {
        return evaluator.skip_choice(choice, name, None);
    };
    let (language, plurals) = (&context.rules.id, context.rules.plurals(false));
    match crate::format::grammar::range_category(context.formats(), *value, style, language, plurals) {
        // A branch such as `=1` matches only a range whose ends are equal.
        Ok((category, single)) => evaluator
            .branch_for_number(choice, &single.unwrap_or(Value(Kind::Text(""))), category, false)
            .ok_or(Unusable),
        Err(fault) => evaluator.skip_choice(choice, name, Some(fault)),
    }
}
