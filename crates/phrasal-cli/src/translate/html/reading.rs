//! Reads an engine's answer to a paragraph.
//!
//! Some engines reorder the words but leave the elements where they were. So a placeholder is put where its sample
//! appears in the answer. The position of its element is used only if the sample is not found.

use std::collections::BTreeSet;

use phrasal::syntax::Printable;

use super::paragraph::{Paragraph, Piece, Sample, joined, text_of};

/// A number up to this limit in an answer may be the translation of a word, such as "two".
pub const SMALL: u64 = 12;

enum Token {
    Text(String),
    /// The position of a piece in the paragraph. For a value, the string is the text inside its element.
    Element(usize, String),
    Close,
}

pub fn read(paragraph: &Paragraph, line: &str) -> Result<Vec<Piece>, String> {
    let source = &paragraph.pieces;
    let mut tokens = tokenize(line, source)?;
    let sample_of = |id: usize| if let Piece::Value(_, sample) = &source[id] { Some(sample.text()) } else { None };
    for (id, sample) in (0..source.len()).filter_map(|id| Some((id, sample_of(id)?))) {
        place(&mut tokens, id, sample, &text_of(source), &|id, held| {
            sample_of(id).is_some_and(|own| is_same(own, held))
        })?;
    }
    let (mut pieces, mut seen) = (Vec::new(), BTreeSet::new());
    for token in tokens {
        pieces.push(match token {
            Token::Text(text) => Piece::Text(text),
            Token::Close => Piece::Close,
            Token::Element(id, _) if !seen.insert(id) => {
                return Err(format!("the answer repeats {}", named(&source[id])));
            }
            Token::Element(id, held) if matches!(&source[id], Piece::Value(_, Sample::Ordinal(it)) if *it != held) => {
                return Err("the answer has an ordinal without its digits".into());
            }
            Token::Element(id, _) => source[id].clone(),
        });
    }
    let is_lacking =
        |(id, piece): &(usize, &Piece)| !matches!(piece, Piece::Text(_) | Piece::Close) && !seen.contains(id);
    if let Some((_, piece)) = source.iter().enumerate().find(is_lacking) {
        return Err(format!("the answer leaves out {}", named(piece)));
    }
    let pieces = tidied(joined(pieces), source);
    let has_words = text_of(&pieces).contains(|c: char| !c.is_whitespace() && c != '\u{fffc}');
    if has_words { Ok(pieces) } else { Err("the answer has no text".into()) }
}

fn named(piece: &Piece) -> String {
    match piece {
        Piece::Value(written, _) | Piece::Open(written, _) => format!("`{written}`"),
        _ => "a line break".into(),
    }
}

/// An engine may write 1.5 as 1,5.
fn is_same(sample: &str, held: &str) -> bool {
    held.trim().replace(',', ".").eq_ignore_ascii_case(sample)
}

fn tokenize(mut rest: &str, source: &[Piece]) -> Result<Vec<Token>, String> {
    let (mut tokens, mut in_value, mut depth) = (Vec::new(), false, 0_usize);
    let is_tag = |rest: &str, at: usize| {
        rest[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic() || matches!(c, '/' | '!' | '?'))
    };
    loop {
        let start = rest.match_indices('<').map(|(at, _)| at).find(|at| is_tag(rest, *at)).unwrap_or(rest.len());
        let text = html_escape::decode_html_entities(&rest[..start]);
        match tokens.last_mut() {
            Some(Token::Element(_, held)) if in_value => held.push_str(&text),
            _ => tokens.push(Token::Text(text.into_owned())),
        }
        let Some(after) = rest.get(start + 1..) else { break };
        let (tag, after) = after.split_once('>').ok_or("the answer ends inside an element")?;
        rest = after;
        let lower = tag.to_ascii_lowercase();
        let mut words =
            lower.split(|c: char| c.is_whitespace() || matches!(c, '=' | '"' | '\'')).filter(|it| !it.is_empty());
        let name = words.next().unwrap_or_default().trim_end_matches('/');
        let id =
            words.skip_while(|word| *word != "id").nth(1).and_then(|id| id.trim_end_matches('/').parse::<usize>().ok());
        // An engine that reorders words may put an element's end before its start. Then only the sample shows where the
        // value is.
        if std::mem::take(&mut in_value)
            && name != "/var"
            && let Some(Token::Element(_, held)) = tokens.pop()
        {
            tokens.push(Token::Text(held));
        }
        match (name, id.and_then(|id| Some((id, source.get(id)?)))) {
            ("p" | "/p" | "/br" | "/var", _) => {}
            ("/span", _) if depth > 0 => {
                depth -= 1;
                tokens.push(Token::Close);
            }
            ("var", Some((id, Piece::Value(..))))
            | ("br", Some((id, Piece::Break(_))))
            | ("span", Some((id, Piece::Open(..)))) => {
                (in_value, depth) = (name == "var" && !tag.ends_with('/'), depth + usize::from(name == "span"));
                tokens.push(Token::Element(id, String::new()));
            }
            _ => return Err(format!("the answer has `<{}>`, which is added or out of place", Printable(tag))),
        }
    }
    if in_value || depth > 0 { Err("the answer leaves an element open".into()) } else { Ok(tokens) }
}

/// Moves a value to where its sample appears, unless the value's element contains exactly that sample. `is_settled`
/// says whether an element contains exactly its own sample.
fn place(
    tokens: &mut Vec<Token>,
    id: usize,
    sample: &str,
    source_text: &str,
    is_settled: &dyn Fn(usize, &str) -> bool,
) -> Result<(), String> {
    let own = tokens.iter().position(|token| matches!(token, Token::Element(own, _) if *own == id));
    let places = |at: usize| match &tokens[at] {
        Token::Element(id, held) if is_settled(*id, held) => Vec::new(),
        Token::Text(text) | Token::Element(_, text) => words(text, sample).map(|start| (at, start)).collect(),
        Token::Close => Vec::new(),
    };
    let inside = own.map(places).unwrap_or_default();
    let is_done = own.is_some_and(|at| matches!(&tokens[at], Token::Element(id, held) if is_settled(*id, held)));
    let found = match inside.is_empty() {
        // If the source sentence itself contains the number, the number does not show where the value goes.
        true if !is_done && words(source_text, sample).next().is_none() => (0..tokens.len()).flat_map(places).collect(),
        _ => inside,
    };
    let [(at, start)] = found[..] else { return Ok(()) };
    if own.is_some_and(|own| own != at) && sample.parse().is_ok_and(|n: u64| n <= SMALL) {
        return Err(format!("the answer has {sample} outside its element, so it is not clear where the number goes"));
    }
    if let Some(own) = own
        && let Token::Element(_, held) = &mut tokens[own]
    {
        tokens[own] = Token::Text(std::mem::take(held));
    }
    // If the sample was inside another value's element, that other value is later found by its own sample.
    if let Token::Text(text) | Token::Element(_, text) = &tokens[at] {
        let [before, after] = [&text[..start], &text[start + sample.len()..]].map(|text| Token::Text(text.to_owned()));
        tokens.splice(at..=at, [before, Token::Element(id, sample.to_owned()), after]);
    }
    Ok(())
}

/// The offsets at which a sample is a whole word: a number with no digit next to it, or a name with no letter next to
/// it.
fn words<'a>(text: &'a str, sample: &'a str) -> impl Iterator<Item = usize> + 'a {
    let is_number = sample.starts_with(|c: char| c.is_ascii_digit());
    let continues = move |c: char| if is_number { c.is_ascii_digit() } else { c.is_lowercase() || c.is_uppercase() };
    (0..text.len()).filter(move |at| {
        text.get(*at..at + sample.len()).is_some_and(|own| own.eq_ignore_ascii_case(sample))
            && !text[..*at].ends_with(continues)
            && !text[at + sample.len()..].starts_with(continues)
    })
}

/// Removes the spaces that engines leave at the ends, and the double spaces that they leave where a word was dropped.
fn tidied(mut pieces: Vec<Piece>, source: &[Piece]) -> Vec<Piece> {
    let (has_doubles, last) = (text_of(source).contains("  "), pieces.len().saturating_sub(1));
    for (at, piece) in pieces.iter_mut().enumerate() {
        let Piece::Text(text) = piece else { continue };
        while !has_doubles && text.contains("  ") {
            *text = text.replace("  ", " ");
        }
        let trimmed = if at == 0 { text.trim_start() } else { text.as_str() };
        *text = if at == last { trimmed.trim_end() } else { trimmed }.to_owned();
    }
    pieces
}
