//! Finds the calls in a template: minijinja's `t("…", name=value)`, and askama's Rust macros.

use std::collections::BTreeSet;

use phrasal_catalog::join_key;

use super::Macros;
use super::calls::{self, Call};
use super::notes::as_note;
use crate::source::template::{Kind, Token, read_tag, unescaped};

/// The calls in a template's tags. The error is the line and column of a tag that has a call and is not closed.
pub(super) fn find(source: &str, macros: &Macros, kept: &mut BTreeSet<String>) -> Result<Vec<Call>, (usize, usize)> {
    let starts: Vec<usize> = source.match_indices('\n').map(|(at, _)| at + 1).collect();
    let line_of = |at: usize| starts.partition_point(|start| *start <= at) + 1;
    let last_comment_end = source.rfind("#}");
    let (mut calls, mut at, mut note, mut is_raw) = (Vec::new(), 0, None, false);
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
            // Any HTML file is scanned, and its scripts may have such braces.
            if has_call(&source[start..], macros) {
                let line = source[..start].rsplit('\n').next().unwrap_or_default();
                return Err((line_of(start), line.chars().count() + 1));
            }
            continue;
        };
        at = end;
        is_raw = closing == "%}" && source[start + 2..end - 2].trim_matches(is_padding) == "raw";
        let mut found = in_tag(&tokens, source, &line_of, macros, kept);
        if let Some(first) = found.first_mut() {
            first.note = note.take();
        }
        calls.extend(found);
    }
    Ok(calls)
}

/// Space, and the signs that control it.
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

fn in_tag(
    tokens: &[Token<'_>],
    source: &str,
    line_of: &dyn Fn(usize) -> usize,
    macros: &Macros,
    kept: &mut BTreeSet<String>,
) -> Vec<Call> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(name) = tokens.get(at) {
        let line = line_of(name.range.start);
        let is_method = at > 0 && tokens[at - 1].text == ".";
        match tokens[at + 1..] {
            [Token { text: "!", .. }, Token { kind: Kind::Open(close), .. }, ..] if name.kind == Kind::Word => {
                let rust = source[name.range.start..tokens[close].range.end].parse().unwrap_or_default();
                found.extend(calls::find(rust, macros, kept).into_iter().map(|call| call.moved_to(line)));
                at = close;
            }
            [Token { kind: Kind::Open(close), text: "(", .. }, ..] if name.text == "t" && !is_method => {
                found.extend(read_call(&arguments(tokens, at + 2, close), line));
            }
            _ => {}
        }
        at += 1;
    }
    found
}

/// The tokens from `at` up to `end`, split at their commas.
fn arguments<'t, 'a>(tokens: &'t [Token<'a>], mut at: usize, end: usize) -> Vec<&'t [Token<'a>]> {
    let (mut arguments, mut start) = (Vec::new(), at);
    while at <= end {
        if let Kind::Open(close) = tokens[at].kind {
            at = close;
        } else if at == end || tokens[at].text == "," {
            arguments.extend((start < at).then(|| &tokens[start..at]));
            start = at + 1;
        }
        at += 1;
    }
    arguments
}

/// The text of an argument that is only strings, which minijinja joins.
fn literal(tokens: &[Token<'_>]) -> Option<String> {
    tokens.iter().map(|token| unescaped(token.text).filter(|_| token.kind == Kind::Text)).collect()
}

fn read_call(arguments: &[&[Token<'_>]], line: usize) -> Option<Call> {
    let (sentence, rest) = arguments.split_first()?;
    let sentence = literal(sentence).filter(|sentence| !sentence.is_empty())?;
    let (mut context, mut max_width, mut names, mut positions, mut is_spread) =
        (None, None, Vec::new(), 0_usize.., false);
    for argument in rest {
        match argument {
            [Token { text: "context", .. }, Token { text: "=", .. }, value @ ..] => context = Some(literal(value)?),
            [Token { text: "max_width", .. }, Token { text: "=", .. }, value] => max_width = value.text.parse().ok(),
            [name, Token { text: "=", .. }, ..] => names.push(name.text.to_owned()),
            [Token { text: "*", .. }, ..] => is_spread = true,
            _ => names.extend(positions.next().map(|position| position.to_string())),
        }
    }
    let mut unfilled = Vec::new();
    if let Some(message) = phrasal::syntax::parse(&sentence).ok().filter(|_| !is_spread) {
        let is_missing = |name: &&str| !names.contains(&name.replace('-', "_"));
        unfilled.extend(message.argument_names().into_iter().filter(is_missing).map(|name| format!("{{{name}}}")));
        unfilled.extend(message.tag_names().into_iter().filter(is_missing).map(|name| format!("<{name}>")));
    }
    Some(Call { max_width, unfilled, ..Call::at(line, join_key(context.as_deref(), &sentence)) })
}
