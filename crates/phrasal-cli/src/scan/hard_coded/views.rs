//! Reads the elements of `view!`, `html!` and `rsx!`, to tell which of their strings are text.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::shape::Shape;
use crate::source::tokens::{Delimiter, Token, contains, range_of, split_list, starts_with};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Syntax {
    /// Leptos's `view!`.
    View,
    /// Yew's `html!`.
    Html,
    /// Dioxus's `rsx!`, whose strings are format strings.
    Rsx,
}

/// Where an expression stands in a view.
#[derive(Clone, Debug, PartialEq)]
pub enum Position {
    /// The expression is the whole text of its element.
    Child(Syntax),
    Attribute(Syntax),
    /// An attribute of a component, with the attribute's name. Such an attribute may have any type.
    Property(Syntax, String),
    /// One of several pieces of a sentence. The list of parts is empty if a single `rich!` cannot replace them.
    Mixed(Syntax, Vec<Part>),
    /// Text without quotes.
    Unquoted,
    /// A class, an address, a script or the like.
    Code,
}

/// A piece of a sentence: a literal, or an element that contains one literal.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub text: String,
    pub literal: Range<usize>,
    /// The element's name and whole range.
    pub element: Option<(String, Range<usize>)>,
}

enum Child<'t> {
    /// A literal, or a block of code.
    Value(&'t Token),
    Unquoted(&'t [Token]),
    Element(Element<'t>),
}

#[derive(Default)]
struct Element<'t> {
    name: &'t str,
    range: Range<usize>,
    attributes: Vec<(String, &'t [Token])>,
    /// Whether all attributes are literals. If so, a closure can create the element any number of times.
    is_static: bool,
    children: Vec<Child<'t>>,
}

const INLINE: [&str; 18] = [
    "a", "A", "Link", "b", "i", "u", "s", "em", "strong", "span", "code", "kbd", "mark", "small", "abbr", "sub", "sup",
    "time",
];
const VOID: [&str; 8] = ["br", "hr", "img", "input", "meta", "link", "source", "wbr"];
const WITH_CODE: [&str; 8] = ["style", "script", "code", "pre", "kbd", "Style", "Script", "textarea"];
const MAX_DEPTH: usize = 100;

type Positions = HashMap<usize, (Range<usize>, Position)>;

/// If the macro `name` is a view, adds the position of each expression in its arguments to `positions`.
pub fn read_view(name: &str, tokens: &[Token], attributes: &HashSet<String>, positions: &mut Positions) {
    let (syntax, children) = match name {
        "rsx" => (Syntax::Rsx, rsx(tokens).children),
        // relm4's `view!` has no tags.
        "view" | "html" | "html_nested" if tokens.iter().take(6).any(|token| token.is("<")) || tokens.len() == 1 => {
            let start = tokens.iter().take(6).position(|token| token.is(",")).map_or(0, |comma| comma + 1);
            (if name == "view" { Syntax::View } else { Syntax::Html }, tags(&mut &tokens[start..], 0))
        }
        _ => return,
    };
    Reader { syntax, attributes, positions }.children(&children, false);
}

/// Reads children until the closing tag of their parent, and consumes that tag too.
fn tags<'t>(rest: &mut &'t [Token], depth: usize) -> Vec<Child<'t>> {
    let mut children = Vec::new();
    while let Some(first) = rest.first() {
        let is_value = |token: &Token| token.text().is_some() || token.group_in(Delimiter::Brace).is_some();
        if !first.is("<") {
            let length = rest.iter().position(|token| token.is("<") || is_value(token)).unwrap_or(rest.len());
            children.push(match first.group() {
                _ if length > 0 => Child::Unquoted(&rest[..length]),
                Some(mut inner) if starts_with(inner, &["<"]) => {
                    Child::Element(Element { children: tags(&mut inner, depth + 1), ..Element::default() })
                }
                _ => Child::Value(first),
            });
            *rest = &rest[length.max(1)..];
            continue;
        }
        let mut angles = 0;
        let is_end = |at: &usize| {
            let is_arrow = *at > 0 && (rest[at - 1].is("=") || rest[at - 1].is("-"));
            // In an attribute's value, `<` is a comparison unless it starts the arguments of a type.
            let opens = rest[*at].is("<") && (*at == 0 || rest[at - 1].range.end == rest[*at].range.start);
            angles += i32::from(opens) - i32::from(rest[*at].is(">") && !is_arrow);
            angles == 0
        };
        let tag;
        (tag, *rest) = rest.split_at((0..rest.len()).find(is_end).map_or(rest.len(), |end| end + 1));
        if starts_with(tag, &["<", "/"]) {
            break;
        }
        let mut element = opening_tag(tag);
        let is_closed = tag.len() > 2 && tag[tag.len() - 2].is("/");
        if !is_closed && !VOID.contains(&element.name) && depth < MAX_DEPTH {
            let inside = *rest;
            element.children = tags(rest, depth + 1);
            element.range.end = range_of(&inside[..inside.len() - rest.len()]).end.max(element.range.end);
        }
        children.push(Child::Element(element));
    }
    children
}

fn opening_tag(tag: &[Token]) -> Element<'_> {
    let name = tag.get(1).and_then(Token::ident).unwrap_or_default();
    let mut element = Element { name, range: range_of(tag), is_static: true, ..Element::default() };
    element.is_static = tag.iter().all(|token| token.group().is_none());
    for at in (2..tag.len().saturating_sub(1)).filter(|at| tag[*at].is("=")) {
        let touches = |at: &usize| tag[at - 1].range.end == tag[*at].range.start;
        let start = (1..at).rfind(|at| !touches(at)).unwrap_or(1);
        let name = tag[start..at].iter().map(|token| token.ident().unwrap_or("-")).collect();
        let end = (at + 2..tag.len()).find(|at| !touches(at) || tag[*at].is(">") || tag[*at].is("/"));
        element.is_static &= tag[at + 1].text().is_some();
        element.attributes.push((name, &tag[at + 1..end.unwrap_or(tag.len())]));
    }
    element
}

/// Reads what is between an element's braces.
fn rsx(mut rest: &[Token]) -> Element<'_> {
    let mut element = Element { is_static: true, ..Element::default() };
    while let [first, after @ ..] = rest {
        let is_attribute = starts_with(after, &[":"]) && !starts_with(after, &[":", ":"]);
        let block = rest.iter().position(|token| token.group_in(Delimiter::Brace).is_some() || token.is(","));
        let mut length = 1;
        if is_attribute {
            let value = split_list(&after[1..]).first().copied().unwrap_or_default();
            element.is_static &= matches!(value, [only] if only.text().is_some_and(|text| !text.contains('{')));
            element.attributes.push((first.ident().or(first.text()).unwrap_or_default().to_owned(), value));
            length = 2 + value.len();
        } else if first.text().is_some() || first.group().is_some() {
            element.children.push(Child::Value(first));
        } else if let Some(block) = block.filter(|_| !first.is(",")) {
            length = block + 1;
            let is_control = ["if", "else", "for", "match"].iter().any(|word| first.is(word));
            let name = rest[block - 1].ident().filter(|_| !is_control).unwrap_or_default();
            match rest[block].group() {
                Some(inner) => {
                    let inner = if first.is("match") { Element::default() } else { rsx(inner) };
                    element.children.push(Child::Element(Element { name, range: range_of(&rest[..length]), ..inner }));
                }
                None => element.is_static = false,
            }
        }
        rest = &rest[length.min(rest.len())..];
    }
    element
}

/// The string literal of a child, which may be inside braces as in Yew.
fn literal_of(value: &Token) -> Option<&Token> {
    let inner = if let Some([only]) = value.group() { only } else { value };
    inner.text().map(|_| inner)
}

impl Child<'_> {
    /// Whether this child may put text on the same line as its neighbours.
    fn is_inline(&self) -> bool {
        let is_view = |token: &Token| ["view", "html", "rsx", "children", "icon"].iter().any(|name| token.is(name));
        match self {
            Self::Value(value) => match literal_of(value).and_then(Token::text) {
                Some(text) => !text.trim().is_empty(),
                None => !contains(std::slice::from_ref(value), &is_view),
            },
            Self::Unquoted(_) => false,
            Self::Element(element) => INLINE.contains(&element.name) && element.children.iter().any(Self::is_inline),
        }
    }

    fn has_words(&self) -> bool {
        let Self::Value(value) = self else { return false };
        literal_of(value).and_then(Token::text).is_some_and(|text| Shape::of(text) > Shape::NoWords)
    }

    fn part(&self) -> Option<Part> {
        let (value, element) = match self {
            Self::Value(value) => (*value, None),
            Self::Element(element) => match element.children[..] {
                [Self::Value(value)] if element.is_static && INLINE.contains(&element.name) => (value, Some(element)),
                _ => return None,
            },
            Self::Unquoted(_) => return None,
        };
        let element = element.map(|element| (element.name.to_owned(), element.range.clone()));
        Some(Part { text: value.text()?.to_owned(), literal: value.range.clone(), element })
    }
}

struct Reader<'a> {
    syntax: Syntax,
    attributes: &'a HashSet<String>,
    positions: &'a mut Positions,
}

impl Reader<'_> {
    fn add(&mut self, tokens: &[Token], position: Position) {
        self.positions.insert(range_of(tokens).start, (range_of(tokens), position));
    }

    fn children(&mut self, children: &[Child<'_>], is_code: bool) {
        let is_in_line = |child: &Child<'_>| match child {
            Child::Element(element) => element.name != "br" && (child.is_inline() || element.children.is_empty()),
            _ => true,
        };
        for line in children.chunk_by(|a, b| is_in_line(a) && is_in_line(b)) {
            let first = line.iter().position(Child::is_inline).unwrap_or(0);
            let sentence = &line[first..line.iter().rposition(Child::is_inline).map_or(first, |last| last + 1)];
            // An icon character or a colon next to a text does not count as another piece of the sentence.
            let is_piece = |child: &&Child<'_>| child.has_words() || child.part().is_none_or(|it| it.element.is_some());
            let pieces = sentence.iter().filter(|child| child.is_inline()).filter(is_piece).count();
            let mixed = (pieces > 1 && sentence.iter().any(Child::has_words)).then(|| {
                Position::Mixed(
                    self.syntax,
                    sentence.iter().map(Child::part).collect::<Option<_>>().unwrap_or_default(),
                )
            });
            line.iter().for_each(|child| self.child(child, is_code, mixed.as_ref()));
        }
    }

    fn child(&mut self, child: &Child<'_>, is_code: bool, mixed: Option<&Position>) {
        match child {
            Child::Value(value) => {
                let own = mixed.cloned().unwrap_or(Position::Child(self.syntax));
                self.add(std::slice::from_ref(value), if is_code { Position::Code } else { own });
            }
            Child::Unquoted(words) if self.syntax == Syntax::View && !is_code => self.add(words, Position::Unquoted),
            Child::Unquoted(_) => {}
            Child::Element(element) => {
                for (name, value) in element.attributes.iter().filter(|(_, value)| !value.is_empty()) {
                    let is_component = element.name.starts_with(char::is_uppercase);
                    let position = match self.attributes.contains(name) {
                        true if is_component => Position::Property(self.syntax, name.clone()),
                        true => Position::Attribute(self.syntax),
                        false if is_component && !matches!(&**name, "class" | "id" | "href" | "style") => continue,
                        false => Position::Code,
                    };
                    self.add(value, position);
                }
                let is_code = is_code || WITH_CODE.contains(&element.name);
                match mixed.filter(|_| child.is_inline()) {
                    Some(mixed) => element.children.iter().for_each(|inner| self.child(inner, is_code, Some(mixed))),
                    None => self.children(&element.children, is_code),
                }
            }
        }
    }
}
