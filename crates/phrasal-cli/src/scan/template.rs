//! Finds the calls in a template: minijinja's `t("…", name=value)`, and askama's Rust macros.

use phrasal_catalog::join_key;

use super::computed::{Cause, Keys, Pattern};
use super::found::{Found, SentenceCall, UnresolvedCall};
use super::notes::as_note;
use super::template_values::Expression;
use super::{Macros, calls};
use crate::source::files::NOT_UTF8;
use crate::source::lines::Lines;
use crate::source::template::{Kind, Token, read_tag};
use crate::source::tokens::Tree;

/// The calls in a template's tags. The error is the line and column of a tag that has a call and is not closed.
pub(super) fn find(source: &str, macros: &Macros) -> Result<Found, (usize, usize)> {
    let lines = Lines::of(source);
    let last_comment_end = source.rfind("#}");
    let (mut found, mut at, mut note, mut is_raw) = (Found::default(), 0, None, false);
    let mut function_names = vec!["t"];
    while let Some(start) = source[at..].find('{').map(|found| at + found) {
        at = start + 1;
        let closing = match source.as_bytes().get(at) {
            Some(b'%') if is_raw => {
                is_raw = !source[at + 1..].trim_start_matches(is_padding).starts_with("endraw");
                continue;
            }
            _ if is_raw => continue,
            Some(b'#') if Some(at) < last_comment_end => {
                let Some((comment, _)) = source[at + 1..].split_once("#}") else { continue };
                note = as_note(comment.trim_matches(is_padding))
                    .map(|note| Vec::from_iter(note.split_whitespace()).join(" "));
                at += comment.len() + 3;
                continue;
            }
            Some(b'{') => "}}",
            Some(b'%') => "%}",
            _ => continue,
        };
        let Some((tokens, end)) = read_tag(source, at + 1, closing) else {
            // Every HTML file is scanned, and its scripts may have such braces. So an unclosed tag is an error only if
            // it has a call.
            if has_call(&source[start..], macros) {
                let line = source[..start].rsplit('\n').next().unwrap_or_default();
                return Err((lines.at(start), line.chars().count() + 1));
            }
            continue;
        };
        at = end;
        is_raw = closing == "%}" && source[start + 2..end - 2].trim_matches(is_padding) == "raw";
        let known = found.calls.len();
        in_tag(&tokens, source, &lines, macros, &function_names, &mut found);
        function_names.extend(new_name(&tokens, &function_names));
        if let Some(first) = found.calls.get_mut(known) {
            first.note = note.take().map(|note: String| note.replace(NOT_UTF8, "\u{fffd}"));
        }
    }
    Ok(found)
}

/// Whether `c` is whitespace, or one of the signs that control whitespace around a tag.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '-' | '+' | '~')
}

/// Whether the first line of an unclosed tag looks as if it translates something.
fn has_call(tag: &str, macros: &Macros) -> bool {
    let start: String = tag.chars().take_while(|c| *c != '\n').take(200).collect();
    start.match_indices('(').any(|(at, _)| {
        let name = start[..at]
            .rsplit(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '!' | '.' | '$'))
            .next()
            .unwrap_or_default();
        name.strip_suffix('!').map_or(name == "t", |name| macros.knows(name))
    })
}

/// The new name that a tag such as `{% set tr = t %}` gives to the function `t`.
fn new_name<'a>(tokens: &[Token<'a>], function_names: &[&str]) -> Option<&'a str> {
    let words: Vec<&str> = tokens.iter().map(|token| token.text).filter(|text| !text.chars().all(is_padding)).collect();
    let ["set" | "with", new, "=", old] = words[..] else { return None };
    (function_names.contains(&old) && !function_names.contains(&new)).then_some(new)
}

fn in_tag(
    tokens: &[Token<'_>],
    source: &str,
    lines: &Lines,
    macros: &Macros,
    function_names: &[&str],
    found: &mut Found,
) {
    let mut at = 0;
    while let Some(name) = tokens.get(at) {
        let line = lines.at(name.range.start);
        let is_another = at > 0 && matches!(tokens[at - 1].text, "." | "macro");
        let mut inner = Found::default();
        let close = match tokens[at + 1..] {
            [Token { text: "!", .. }, Token { kind: Kind::Open(close), .. }, ..] if name.kind == Kind::Word => {
                let rust = &source[name.range.start..tokens[close].range.end];
                inner = calls::find(&Tree::read_or_empty(rust), rust, macros);
                at = close;
                close
            }
            [Token { kind: Kind::Open(close), text: "(", .. }, ..]
                if function_names.contains(&name.text) && !is_another =>
            {
                read_call(&Expression::inside(tokens, at + 1).items(), &mut inner);
                close
            }
            _ => at,
        };
        if source[name.range.start..tokens[close].range.end].contains(NOT_UTF8) {
            unresolve_non_utf8_calls(&mut inner);
        }
        found.absorb(inner, |inner| line + inner - 1);
        at += 1;
    }
}

/// Turns each call whose key has bytes that are not UTF-8 into an `UnresolvedCall`.
fn unresolve_non_utf8_calls(found: &mut Found) {
    // In some encodings the last byte of a character looks like ASCII, so only the start of the text is reliable.
    let sure = |text: &str| {
        if text.contains(NOT_UTF8) {
            Pattern::Between(text.chars().take_while(|c| c.is_ascii() && *c != NOT_UTF8).collect(), String::new())
        } else {
            Pattern::Exact(text.to_owned())
        }
    };
    let widen = |pattern: &mut Pattern| match pattern {
        Pattern::Exact(text) => *pattern = sure(text),
        Pattern::Between(start, end) if start.contains(NOT_UTF8) || end.contains(NOT_UTF8) => *pattern = Pattern::ANY,
        Pattern::Between(..) => {}
    };
    for UnresolvedCall { keys, .. } in &mut found.unresolved_calls {
        keys.context.iter_mut().chain([&mut keys.sentence]).for_each(widen);
    }
    for call in found.calls.extract_if(.., |call| call.key.contains(NOT_UTF8)) {
        let (context, sentence) = phrasal_catalog::split_key(&call.key);
        let keys = Keys { context: context.map(sure), sentence: sure(sentence) };
        found.unresolved_calls.push(UnresolvedCall { line: call.line, cause: Cause::Encoding, keys, name: None });
    }
}

/// What a call passes after its sentence.
#[derive(Default)]
struct Options {
    contexts: Option<Vec<Option<Pattern>>>,
    max_width: Option<usize>,
    /// The placeholders and tags that have a value.
    names: Vec<String>,
    /// Whether `*` or `**` passes more arguments.
    is_spread: bool,
}

impl Options {
    fn read(arguments: &[Expression<'_>]) -> Self {
        let (mut options, mut positions) = (Self::default(), 0_usize..);
        for argument in arguments {
            match argument.tokens() {
                [Token { text: "context", .. }, Token { text: "=", .. }, ..] => {
                    options.contexts = Some(argument.after_name().values());
                }
                [Token { text: "max_width", .. }, Token { text: "=", .. }, value] => {
                    options.max_width = value.text.parse().ok();
                }
                [name, Token { text: "=", .. }, ..] => options.names.push(name.text.to_owned()),
                [Token { text: "*", .. }, ..] => options.is_spread = true,
                _ => options.names.extend(positions.next().map(|position| position.to_string())),
            }
        }
        options
    }

    fn unfilled(&self, sentence: &str) -> Vec<String> {
        let Some(message) = phrasal::syntax::parse(sentence).ok().filter(|_| !self.is_spread) else {
            return Vec::new();
        };
        let is_missing = |name: &&str| !self.names.contains(&name.replace('-', "_"));
        let arguments = message.argument_names().into_iter().filter(is_missing).map(|name| format!("{{{name}}}"));
        arguments.chain(message.tag_names().into_iter().filter(is_missing).map(|name| format!("<{name}>"))).collect()
    }
}

/// Adds each sentence that the call may pass, in each of its contexts. All are recorded on line 1, and the caller
/// corrects the line.
fn read_call(arguments: &[Expression<'_>], found: &mut Found) {
    let Some((first, rest)) = arguments.split_first() else { return };
    let options = Options::read(rest);
    let may_gain_context = options.contexts.is_none() && (options.is_spread || first.tokens()[0].text == "*");
    let mut open = |cause, context, sentence| {
        found.unresolved_calls.push(UnresolvedCall { line: 1, cause, keys: Keys { context, sentence }, name: None });
    };
    for sentence in first.values().into_iter().flatten() {
        if may_gain_context {
            open(Cause::Spread, Some(Pattern::ANY), sentence.clone());
        }
        for context in options.contexts.as_deref().unwrap_or(&[None]) {
            let (context, text) = match (context, &sentence) {
                (_, Pattern::Exact(text)) if text.is_empty() => continue,
                (None, Pattern::Exact(text)) => (None, text),
                (Some(Pattern::Exact(context)), Pattern::Exact(text)) => (Some(context.as_str()), text),
                (_, pattern) => {
                    let cause = if matches!(pattern, Pattern::Exact(_)) { Cause::Context } else { Cause::Sentence };
                    open(cause, context.clone(), pattern.clone());
                    continue;
                }
            };
            let (max_width, unfilled) = (options.max_width, options.unfilled(text));
            found.calls.push(SentenceCall { max_width, unfilled, ..SentenceCall::at(1, join_key(context, text)) });
        }
    }
}
