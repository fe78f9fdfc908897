//! Finds tags that are almost right in a translation. Such a tag is shown as text, or loses the text inside it.

use phrasal::syntax::{Message, Node, Printable, Span, Tag, is_invisible};

use super::characters::{ascii_twin, described};
use super::message::fault;
use super::slips::literals;
use super::{Fault, Kind};

/// The longest piece of text that may be a tag.
const MAX_TAG_CHARS: usize = 200;

fn tags_of<'m, 'a>(message: &'m Message<'a>) -> Vec<&'m Tag<'a>> {
    let mut tags = Vec::new();
    message.walk(|node| {
        if let Node::Tag(tag) = node {
            tags.push(tag);
        }
    });
    tags
}

/// The pieces of text that start with `<` or a look-alike. Each ends at its `>`, or before the next `<` if it has no
/// `>`.
fn bracketed<'a>(message: &Message<'_>, text: &'a str) -> Vec<(Span, &'a str)> {
    let is = |c: char, ascii: char| c == ascii || ascii_twin(c) == Some(ascii);
    let mut found = Vec::new();
    for (start, literal) in literals(message, text) {
        for (at, opener) in literal.char_indices().filter(|(at, c)| is(*c, '<') && !literal[..*at].ends_with('\'')) {
            // An attribute may contain a placeholder, so the piece can continue after the end of this literal.
            let from = start + at;
            let mut rest = text[from..].char_indices().skip(1).take(MAX_TAG_CHARS).take_while(|(_, c)| !is(*c, '<'));
            let mut length = opener.len_utf8();
            rest.find(|(at, c)| {
                length = at + c.len_utf8();
                is(*c, '>')
            });
            found.push((Span { start: from, end: from + length }, &text[from..from + length]));
        }
    }
    found
}

/// The name in something like a tag, and what follows it.
fn name_in(piece: &str) -> (String, String) {
    let plain: String =
        piece.chars().skip(1).filter(|c| !is_invisible(*c)).map(|c| ascii_twin(c).unwrap_or(c)).collect();
    let inside = plain.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '/' | '\\'));
    let (name, rest) = inside
        .split_at(inside.find(|c: char| !c.is_ascii_alphanumeric() && !matches!(c, '-' | '_')).unwrap_or(inside.len()));
    (name.to_owned(), rest.to_owned())
}

fn has_attributes(piece: &str) -> bool {
    let (name, rest) = name_in(piece);
    let attribute = rest.split_once('=').map(|(attribute, _)| attribute.trim());
    piece.chars().nth(1).is_some_and(|c| c.is_ascii_alphabetic())
        && !name.is_empty()
        && rest.starts_with(' ')
        && rest.ends_with('>')
        && attribute.is_some_and(|attribute| {
            !attribute.is_empty()
                && attribute.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | ':' | '_' | ' '))
        })
}

pub(super) fn with_attributes(message: &Message<'_>, text: &str) -> Option<Fault> {
    let (span, piece) =
        bracketed(message, text).into_iter().find(|(_, piece)| piece.starts_with('<') && has_attributes(piece))?;
    let help = format!("write `<{}>`, and give it its attributes in the tag's handler", name_in(piece).0);
    Some(fault(Kind::BrokenTag, span, "a tag with attributes shows as text".into(), Some(help)))
}

pub(super) fn against_sentence(message: &Message<'_>, text: &str, original: &Message<'_>) -> Vec<Fault> {
    let known = tags_of(original);
    if known.is_empty() {
        return Vec::new();
    }
    let spelling = |tag: &Tag<'_>| {
        if tag.close.is_some() { format!("`<{0}>…</{0}>`", tag.name) } else { format!("`<{}/>`", tag.name) }
    };
    let mut faults = Vec::new();
    for tag in tags_of(message) {
        let mut namesakes = known.iter().take(100).filter(|known| known.name == tag.name).peekable();
        if let Some(first) = namesakes.peek().copied()
            && namesakes.all(|known| known.children.is_empty() != tag.children.is_empty())
        {
            let problem =
                if tag.children.is_empty() { "wraps no text" } else { "wraps text, which its handler may drop" };
            let help = format!("write {}, as the sentence does", spelling(first));
            faults.push(fault(Kind::BrokenTag, tag.open, format!("`<{}>` {problem}", tag.name), Some(help)));
        }
    }
    let near_tag = |(span, piece): (Span, &str)| {
        let (name, rest) = name_in(piece);
        let tag = known.iter().take(100).find(|tag| tag.name.eq_ignore_ascii_case(&name))?;
        let is_closed = rest.trim_matches(|c: char| c.is_whitespace() || matches!(c, '/' | '\\')) == ">";
        // A piece without `>` counts as a tag only if it starts like `</b` or `<b`. `< b` and `<0.5` do not count.
        let is_cut = piece.starts_with("</")
            || (piece.strip_prefix('<').is_some_and(|rest| rest.starts_with(&name))
                && name.starts_with(char::is_alphabetic));
        (is_closed || (piece.starts_with('<') && is_cut && !has_attributes(piece))).then_some((
            span,
            piece.to_owned(),
            *tag,
            is_closed,
        ))
    };
    let near: Vec<_> = bracketed(message, text)
        .into_iter()
        .filter(|(_, piece)| piece.starts_with('<') || piece.ends_with(|c| c == '>' || ascii_twin(c) == Some('>')))
        .filter_map(near_tag)
        .collect();
    // If the message also has a correct tag of that name, a single `< b >` is a comparison.
    if let [(_, piece, tag, _)] = near.as_slice()
        && piece.starts_with("< ")
        && !piece.contains('/')
        && message.tag_names().contains(&tag.name)
    {
        return faults;
    }
    // If one end of a tag is mistyped, the other end is unmatched too. The finding points at the mistyped end.
    let is_well_formed =
        |piece: &str, tag: &Tag<'_>| piece == format!("<{}>", tag.name) || piece == format!("</{}>", tag.name);
    if let Some((span, piece, tag, is_closed)) = near.iter().min_by_key(|(_, piece, tag, _)| is_well_formed(piece, tag))
    {
        let odd = piece.chars().find(|c| *is_closed && !c.is_ascii()).map(|c| format!("; this has {}", described(c)));
        let shown: String = piece.chars().take(if *is_closed { MAX_TAG_CHARS } else { tag.name.len() + 3 }).collect();
        let problem = if is_well_formed(piece, tag) {
            "has no matching tag, so it shows as text"
        } else {
            "is not a tag, so it shows as text"
        };
        let help = format!("write {}{}", spelling(tag), odd.unwrap_or_default());
        faults.push(fault(Kind::BrokenTag, *span, format!("`{}` {problem}", Printable(&shown)), Some(help)));
    }
    faults
}
