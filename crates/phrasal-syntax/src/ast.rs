//! The tree that a message parses into.

use std::borrow::Cow;

use crate::style::Style;

/// A range of bytes in the parsed text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The part of `source` that the span covers; empty if it is not a span of `source`.
    pub fn of(self, source: &str) -> &str {
        source.get(self.start..self.end).unwrap_or_default()
    }
}

/// A parsed message. `Display` prints text that parses to the same tree.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Message<'a> {
    /// The top-level nodes, in reading order.
    pub nodes: Vec<Node<'a>>,
}

/// One piece of a message.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Node<'a> {
    /// Literal text, with its quoting resolved. Two text nodes are never adjacent.
    Text(Cow<'a, str>, Span),
    /// `#` inside a plural.
    Pound(Span),
    /// `{name}` or `{name, type, style}`.
    Argument(Argument<'a>),
    /// `{name, plural, …}` or `{name, selectordinal, …}`.
    Plural(Plural<'a>),
    /// `{name, select, …}`.
    Select(Select<'a>),
    /// `<name>…</name>` or `<name/>`.
    Tag(Tag<'a>),
}

/// A placeholder for one value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Argument<'a> {
    /// The value's name or position.
    pub name: &'a str,
    /// The span of the name.
    pub name_span: Span,
    /// What follows the dot in `{name.attribute}`, which only a translation may have.
    pub attribute: Option<&'a str>,
    /// Whether the first letter is put in title case.
    pub capitalize: bool,
    /// How to format the value; `None` for a bare `{name}`.
    #[doc(hidden)]
    pub style: Option<Style>,
    /// The type and style as written, such as `number, ::.00`; empty for a bare `{name}`.
    pub style_text: &'a str,
    /// The placeholder with its braces.
    pub span: Span,
}

/// A choice by number.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plural<'a> {
    /// The number's name or position.
    pub name: &'a str,
    /// The span of the name.
    pub name_span: Span,
    /// What follows the dot in `{name.attribute}`, which only a translation may have.
    pub attribute: Option<&'a str>,
    /// Whether this is a `pluralrange`.
    pub range: bool,
    /// Whether this is a `selectordinal`.
    pub ordinal: bool,
    /// The amount that is subtracted from the number before its category is chosen and `#` is shown.
    pub offset: u32,
    /// The branches as written. One is [`Category::Other`].
    pub branches: Vec<Branch<'a, Selector<'a>>>,
    /// The plural with its braces.
    pub span: Span,
}

/// A choice by text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Select<'a> {
    /// The value's name or position.
    pub name: &'a str,
    /// The span of the name.
    pub name_span: Span,
    /// What follows the dot in `{name.attribute}`, which only a translation may have.
    pub attribute: Option<&'a str>,
    /// The branches as written; `=*` reads as `other`.
    pub branches: Vec<Branch<'a, &'a str>>,
    /// The select with its braces.
    pub span: Span,
}

/// One alternative of a plural or select.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Branch<'a, K> {
    /// What chooses the branch.
    pub key: K,
    /// The span of the key.
    pub key_span: Span,
    /// The branch's text.
    pub nodes: Vec<Node<'a>>,
}

/// What chooses a plural's branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Selector<'a> {
    /// `=N`: the number as written, without the `=`.
    Exact(&'a str),
    /// A CLDR category; `=*` reads as `other`.
    Category(Category),
}

/// A CLDR plural category. Which numbers belong to it depends on the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Category {
    /// `zero`
    Zero,
    /// `one`
    One,
    /// `two`
    Two,
    /// `few`
    Few,
    /// `many`
    Many,
    /// `other`
    Other,
}

impl Category {
    /// Every category, in CLDR's order.
    pub const ALL: [Self; 6] = [Self::Zero, Self::One, Self::Two, Self::Few, Self::Many, Self::Other];

    /// The name used in messages.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::One => "one",
            Self::Two => "two",
            Self::Few => "few",
            Self::Many => "many",
            Self::Other => "other",
        }
    }

    /// The category with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|category| category.as_str() == name)
    }
}

/// Markup around a part of the message.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tag<'a> {
    /// The tag's name.
    pub name: &'a str,
    /// The opening tag, or the whole of `<name/>`.
    pub open: Span,
    /// The closing tag; `None` for `<name/>`.
    pub close: Option<Span>,
    /// What the tag wraps.
    pub children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    /// The bytes that the node was parsed from.
    pub fn span(&self) -> Span {
        match self {
            Self::Text(_, span)
            | Self::Pound(span)
            | Self::Argument(Argument { span, .. })
            | Self::Plural(Plural { span, .. })
            | Self::Select(Select { span, .. }) => *span,
            Self::Tag(tag) => Span::new(tag.open.start, tag.close.unwrap_or(tag.open).end),
        }
    }

    /// The name of the value that the node reads, and the name's span.
    pub fn argument_name(&self) -> Option<(&'a str, Span)> {
        match self {
            Self::Argument(Argument { name, name_span, .. })
            | Self::Plural(Plural { name, name_span, .. })
            | Self::Select(Select { name, name_span, .. }) => Some((name, *name_span)),
            _ => None,
        }
    }
}

impl<'a> Node<'a> {
    /// The attribute of its value that a placeholder, plural or select reads.
    pub fn attribute(&self) -> Option<&'a str> {
        match self {
            Self::Argument(Argument { attribute, .. })
            | Self::Plural(Plural { attribute, .. })
            | Self::Select(Select { attribute, .. }) => *attribute,
            _ => None,
        }
    }

    /// The features of the `phrasal` crate that this node needs.
    #[doc(hidden)]
    pub fn features(&self) -> Vec<&'static str> {
        let styles = match self {
            Self::Argument(argument) => [argument.style, argument.capitalize.then_some(Style::Capitalize)],
            Self::Plural(plural) => [plural.range.then(|| Style::NumberRange(Default::default())), None],
            _ => [None; 2],
        };
        styles.iter().flatten().flat_map(Style::features).collect()
    }
}

impl Select<'_> {
    /// Whether this is `{form, select, dative {…} other {…}}`. Such a select lists a translation's attributes, unless
    /// the source sentence has a placeholder named `form`.
    #[doc(hidden)]
    pub fn is_on_form(&self) -> bool {
        self.name == crate::FORM && self.attribute.is_none()
    }
}

impl<'a> Plural<'a> {
    /// The nodes of the branch whose key is written exactly like this.
    #[doc(hidden)]
    pub fn branch(&self, key: Selector<'_>) -> Option<&[Node<'a>]> {
        self.branches.iter().find(|branch| branch.key == key).map(|branch| branch.nodes.as_slice())
    }

    /// `plural`, `selectordinal` or `pluralrange`.
    pub fn keyword(&self) -> &'static str {
        match (self.ordinal, self.range) {
            (true, _) => "selectordinal",
            (_, true) => "pluralrange",
            _ => "plural",
        }
    }
}

impl<'a> Message<'a> {
    /// Calls `visit` on every node, parents before their children.
    pub fn walk<'m>(&'m self, mut visit: impl FnMut(&'m Node<'a>)) {
        walk(&self.nodes, &mut visit);
    }

    /// The names of the values that the message reads, sorted, each once.
    pub fn argument_names(&self) -> Vec<&'a str> {
        self.names(|node| Some(node.argument_name()?.0))
    }

    /// Like [`argument_names`](Self::argument_names), but without the `form` of a select that lists attributes.
    #[doc(hidden)]
    pub fn passed_names(&self) -> Vec<&'a str> {
        self.names(|node| match node {
            Node::Select(select) if select.is_on_form() => None,
            _ => Some(node.argument_name()?.0),
        })
    }

    /// The names of the message's tags, sorted, each once.
    pub fn tag_names(&self) -> Vec<&'a str> {
        self.names(|node| match node {
            Node::Tag(tag) => Some(tag.name),
            _ => None,
        })
    }

    /// Whether the message has placeholders or tags, and no letter in its own text.
    #[doc(hidden)]
    pub fn is_wordless(&self) -> bool {
        let (mut has_words, mut has_more) = (false, false);
        self.walk(|node| match node {
            Node::Text(text, _) => has_words |= text.contains(char::is_alphabetic),
            _ => has_more = true,
        });
        has_more && !has_words
    }

    fn names(&self, name_of: fn(&Node<'a>) -> Option<&'a str>) -> Vec<&'a str> {
        let mut names = Vec::new();
        self.walk(|node| _ = name_of(node).map(|name| insert_sorted(&mut names, name)));
        names
    }
}

/// Adds an item unless it is present, and returns whether it was added. A sort or a set would link much more code.
pub(crate) fn insert_sorted<T: Ord>(items: &mut Vec<T>, item: T) -> bool {
    items.binary_search(&item).map_err(|place| items.insert(place, item)).is_err()
}

fn walk<'m, 'a>(nodes: &'m [Node<'a>], visit: &mut dyn FnMut(&'m Node<'a>)) {
    for node in nodes {
        visit(node);
        match node {
            Node::Plural(plural) => plural.branches.iter().for_each(|b| walk(&b.nodes, visit)),
            Node::Select(select) => select.branches.iter().for_each(|b| walk(&b.nodes, visit)),
            Node::Tag(tag) => walk(&tag.children, visit),
            Node::Text(..) | Node::Pound(_) | Node::Argument(_) => {}
        }
    }
}
