//! The macros that an application defines around the old library's calls.
//!
//! A macro that is one expression, such as `write!($f, "{}", fl!($id))`, is expanded where it is called. The call
//! inside can then be rewritten like any other.

use std::collections::BTreeMap;

use super::layout::gaps;
use super::shapes::{Form, Shape};
use crate::edit::spans::indent_at;
use crate::source::tokens::{Delimiter, Token, contains, each_level, range_of, split_list};

const TRANSLATION_WORDS: [&str; 11] =
    ["i18n", "l10n", "fluent", "text", "loader", "locale", "lookup", "lang", "transl", "message", "bundle"];

/// One rule of a `macro_rules` macro.
struct Arm {
    /// The names of the parameters before any repetition.
    names: Vec<String>,
    repeats: bool,
    body: Vec<Token>,
}

struct Definition {
    /// The index of the file that defines the macro.
    file: usize,
    text: String,
    /// `None` if the body of any rule is more than one call expression.
    arms: Option<Vec<Arm>>,
    /// The functions and macros that this macro passes one of its parameters to.
    forwards_to: Vec<String>,
    may_translate: bool,
}

#[derive(Default)]
pub struct Macros {
    macros: BTreeMap<String, Vec<Definition>>,
}

impl Macros {
    pub fn add(&mut self, file: usize, text: &str, tokens: &[Token]) {
        each_level(tokens, &mut |tokens| {
            for window in tokens.windows(4).filter(|window| window[0].is("macro_rules")) {
                let (name, rules) = (window[2].ident().unwrap_or_default(), window[3].group().unwrap_or_default());
                let arms = rules.split(|token| token.is(";")).filter(|arm| !arm.is_empty()).map(read_arm).collect();
                let forwards_to = forwards(rules);
                let body = text[window[3].range.clone()].to_lowercase();
                let may_translate = TRANSLATION_WORDS.iter().any(|word| body.contains(word));
                let text = if forwards_to.is_empty() { String::new() } else { text.to_owned() };
                let definition = Definition { file, text, arms, forwards_to, may_translate };
                self.macros.entry(name.to_owned()).or_default().push(definition);
            }
        });
    }

    /// Whether the application defines a macro of this name that takes arguments and passes them on.
    pub fn has_macro(&self, name: &str) -> bool {
        self.macros.get(name).is_some_and(|all| all.iter().any(|definition| !definition.forwards_to.is_empty()))
    }

    /// Whether a file defines a macro of this name that has nothing to do with translating.
    pub fn is_unrelated(&self, name: &str, file: usize) -> bool {
        self.macros.get(name).into_iter().flatten().any(|own| own.file == file && !own.may_translate)
    }

    /// The definitions of a macro in the file that has the highest `nearness`.
    fn nearest(&self, name: &str, nearness: &dyn Fn(usize) -> usize) -> impl Iterator<Item = &Definition> {
        let all = self.macros.get(name).map_or(&[][..], Vec::as_slice);
        let file = all.iter().map(|definition| definition.file).max_by_key(|file| nearness(*file));
        all.iter().filter(move |definition| Some(definition.file) == file)
    }

    /// Whether a macro passes its arguments on to one of the shapes, perhaps through other macros.
    pub fn is_wrapper(&self, name: &str, shapes: &[Shape], nearness: &dyn Fn(usize) -> usize) -> bool {
        let mut reached = vec![name];
        for next in 0.. {
            let Some(name) = reached.get(next) else { break };
            for target in self.nearest(name, nearness).flat_map(|definition| &definition.forwards_to) {
                if shapes.iter().any(|shape| shape.name == *target && shape.form != Form::Method) {
                    return true;
                }
                if !reached.contains(&target.as_str()) {
                    reached.push(target);
                }
            }
        }
        false
    }

    /// Expands a call of a wrapper macro. Of several definitions, the one in the nearest file is used.
    pub fn expand(
        &self,
        name: &str,
        arguments: &Token,
        text: &str,
        nearness: &dyn Fn(usize) -> usize,
    ) -> Option<String> {
        let definition = self.nearest(name, nearness).filter(|definition| !definition.forwards_to.is_empty()).last()?;
        let given = split_list(arguments.group()?);
        let fits = |arm: &&Arm| given.len() == arm.names.len() || (arm.repeats && given.len() > arm.names.len());
        let arm = definition.arms.as_ref()?.iter().find(fits)?;
        let (fixed, rest) = given.split_at(arm.names.len());
        // The line breaks before and between the values are kept.
        let tail = rest.first().zip(rest.last()).map_or("", |(first, last)| {
            let (start, end) = (range_of(first).start, range_of(last).end);
            let with_space = text[..start].trim_end().len();
            &text[if text[with_space..start].contains('\n') { with_space } else { start }..end]
        });
        let mut edits = Vec::new();
        let mut is_plain = true;
        each_level(&arm.body, &mut |tokens| {
            for (at, dollar) in tokens.iter().enumerate().filter(|(_, token)| token.is("$")) {
                let Some(next) = tokens.get(at + 1) else { continue };
                let position = arm.names.iter().position(|name| next.is(name));
                if let Some(repeated) = next.group() {
                    is_plain &= repeated
                        .iter()
                        .all(|token| token.ident().is_some() || ["$", ",", "=", ">"].iter().any(|mark| token.is(mark)));
                    let end = tokens[at + 2..]
                        .iter()
                        .take(2)
                        .find(|token| ["*", "+", "?"].iter().any(|mark| token.is(mark)))
                        .unwrap_or(next);
                    let comma =
                        if repeated.first().is_some_and(|first| first.is(",")) && !tail.is_empty() { ", " } else { "" };
                    edits.push((dollar.range.start..end.range.end, format!("{comma}{tail}")));
                } else if let Some(argument) = position.map(|position| fixed[position]) {
                    let is_alone = argument.len() == 1
                        || (tokens.get(at + 2).is_none_or(|after| after.is(","))
                            && (at == 0 || !tokens[at - 1].is("&")));
                    let written = &text[range_of(argument)];
                    edits.push((
                        dollar.range.start..next.range.end,
                        if is_alone { written.to_owned() } else { format!("({written})") },
                    ));
                } else if next.is("crate") {
                    edits.push((dollar.range.start..next.range.end, "crate".to_owned()));
                }
            }
        });
        let body = crate::edit::spans::apply(&definition.text, range_of(&arm.body), edits);
        let gaps = gaps(text, arguments).into_values();
        let comments: String = gaps.filter(|gap| !body.contains(gap.trim())).collect();
        // The call's indent is added so that long literals are wrapped with the right indent.
        is_plain.then(|| format!("{}{comments}{body}", indent_at(text, arguments.range.start)))
    }
}

fn forwards(rules: &[Token]) -> Vec<String> {
    let mut names = Vec::new();
    each_level(rules, &mut |tokens| {
        let takes_parameter =
            |token: &Token| token.group().is_some_and(|group| contains(group, &|token| token.is("$")));
        for (at, _) in tokens.iter().enumerate().filter(|(_, token)| takes_parameter(token)) {
            names.extend(
                tokens[..at]
                    .iter()
                    .rev()
                    .take(2)
                    .find(|token| !token.is("!"))
                    .and_then(Token::ident)
                    .map(str::to_owned),
            );
        }
    });
    names
}

/// Whether a macro prints or logs, so that its call is the same with and without a `;`.
fn prints_or_logs(name: &str) -> bool {
    name.ends_with("println") || name.ends_with("print") || ["error", "warn", "info", "debug", "trace"].contains(&name)
}

fn read_arm(tokens: &[Token]) -> Option<Arm> {
    let [pattern, _, _, body] = tokens else { return None };
    let (mut pattern, mut names) = (pattern.group()?, Vec::new());
    while let [dollar, name, colon, _, rest @ ..] = pattern
        && dollar.is("$")
        && colon.is(":")
    {
        names.push(name.ident()?.to_owned());
        pattern = if rest.first().is_some_and(|comma| comma.is(",")) { &rest[1..] } else { rest };
    }
    let repetition = match pattern {
        [] => &[],
        [dollar, group, ..] if dollar.is("$") => group.group()?,
        _ => return None,
    };
    let mut body = body.group()?;
    while let [block] = body
        && let Some(inner) = block.group_in(Delimiter::Brace)
    {
        body = inner;
    }
    if let [statement @ .., semicolon] = body
        && semicolon.is(";")
        && matches!(statement, [.., name, bang, _] if bang.is("!") && name.ident().is_some_and(prints_or_logs))
    {
        body = statement;
    }
    // Only a call is accepted, since another expression may need parentheses where the macro call needed none.
    let is_call = body.iter().all(|token| {
        token.ident().is_some() || token.group().is_some() || ["$", ":", "!", "."].iter().any(|mark| token.is(mark))
    });
    let is_operation = body.first().is_some_and(|token| token.is("!")) || body.iter().any(|token| token.is("as"));
    (is_call && !is_operation && !contains(body, &|token| token.is("let"))).then(|| Arm {
        names,
        repeats: repetition.iter().any(|token| token.is("$")),
        body: body.to_vec(),
    })
}
