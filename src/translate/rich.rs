//! Sentences with UI nodes in them.

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt;

use super::{Sentence, Translator};
use crate::message::{Mark, Markup, Nodes, Values};
use crate::value::{Args, NodeId, ToValue};

/// A piece of a translated sentence. Parts come in reading order; text is never empty or beside other text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part<N> {
    /// Text, with values filled in. It is not escaped.
    Text(String),
    /// A node that was passed, or that a tag's handler made.
    Node(N),
}

impl<N> Part<N> {
    /// The part as a node, using `from_text` if it is text.
    pub fn into_node(self, from_text: impl FnOnce(String) -> N) -> N {
        match self {
            Self::Text(text) => from_text(text),
            Self::Node(node) => node,
        }
    }
}

/// A value that [`rich!`](crate::rich) puts in its place untouched; made by [`node`].
pub struct Node<N>(pub(crate) RefCell<Option<N>>);

/// Marks an argument of [`rich!`](crate::rich) as a node. It may be of any type.
///
/// A node that is `Clone` may be repeated. Any other is used up by the first call that it is passed to.
pub fn node<N>(node: N) -> Node<N> {
    Node(RefCell::new(Some(node)))
}

impl<N> fmt::Debug for Node<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node").finish_non_exhaustive()
    }
}

type MakeOnce<'a, N> = Box<dyn FnOnce(Vec<Part<N>>) -> N + 'a>;

/// Makes a node from a tag's children. A node that was passed is one that ignores them.
enum Maker<'a, N> {
    Once(Option<MakeOnce<'a, N>>),
    Many(Box<dyn FnMut(Vec<Part<N>>) -> N + 'a>),
}

/// Values, nodes and tag handlers for [`Translator::parts`].
///
/// ```
/// use phrasal::{Part, RichArgs, Translator};
/// let args = RichArgs::new().node("icon", 7).tag("b", |children| children.len());
/// let parts = Translator::current().parts("{icon} is <b>new</b>", args);
/// assert_eq!(parts, [Part::Node(7), Part::Text(" is ".into()), Part::Node(1)]);
/// ```
#[must_use]
pub struct RichArgs<'a, N> {
    pub(crate) values: Args<'a>,
    tags: Vec<(Cow<'a, str>, usize)>,
    makers: Vec<Maker<'a, N>>,
}

impl<'a, N: 'a> RichArgs<'a, N> {
    /// No values, nodes or handlers.
    pub fn new() -> Self {
        Args::new().into()
    }

    /// Adds an ordinary value.
    pub fn with(mut self, name: impl Into<Cow<'a, str>>, value: impl ToValue + 'a) -> Self {
        self.values.insert(name, value);
        self
    }

    /// Adds a node that a message may use once.
    pub fn node(mut self, name: impl Into<Cow<'a, str>>, node: N) -> Self {
        let id = self.add_once(|_| node);
        self.with(name, id)
    }

    /// Adds a node that a message may repeat.
    pub fn repeatable_node(mut self, name: impl Into<Cow<'a, str>>, node: N) -> Self
    where
        N: Clone,
    {
        let id = self.add_many(move |_| node.clone());
        self.with(name, id)
    }

    /// Adds a list of nodes, for `{name, list}`.
    pub fn nodes(mut self, name: impl Into<Cow<'a, str>>, nodes: impl IntoIterator<Item = N>) -> Self {
        let ids: Vec<_> = nodes.into_iter().map(|node| self.add_once(|_| node)).collect();
        self.with(name, ids)
    }

    /// Adds the handler that turns the children of `<name>…</name>` into a node.
    pub fn tag(mut self, name: impl Into<Cow<'a, str>>, handler: impl FnMut(Vec<Part<N>>) -> N + 'a) -> Self {
        let NodeId(id) = self.add_many(handler);
        self.tags.push((name.into(), id));
        self
    }

    /// Adds a tag's handler that can run only once, so a message may not repeat the tag.
    pub fn tag_once(mut self, name: impl Into<Cow<'a, str>>, handler: impl FnOnce(Vec<Part<N>>) -> N + 'a) -> Self {
        let NodeId(id) = self.add_once(handler);
        self.tags.push((name.into(), id));
        self
    }

    pub(crate) fn add_once(&mut self, make: impl FnOnce(Vec<Part<N>>) -> N + 'a) -> NodeId {
        self.makers.push(Maker::Once(Some(Box::new(make))));
        NodeId(self.makers.len() - 1)
    }

    pub(crate) fn add_many(&mut self, make: impl FnMut(Vec<Part<N>>) -> N + 'a) -> NodeId {
        self.makers.push(Maker::Many(Box::new(make)));
        NodeId(self.makers.len() - 1)
    }
}

impl<'a, N: 'a> Default for RichArgs<'a, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a, N> From<Args<'a>> for RichArgs<'a, N> {
    fn from(values: Args<'a>) -> Self {
        Self { values, tags: Vec::new(), makers: Vec::new() }
    }
}

impl<N> fmt::Debug for RichArgs<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tags: Vec<_> = self.tags.iter().map(|(name, _)| name).collect();
        f.debug_struct("RichArgs").field("values", &self.values).field("tags", &tags).finish()
    }
}

impl<N> Nodes for RichArgs<'_, N> {
    fn handler_of(&self, tag: &str) -> Option<usize> {
        let find = |tag: &str| self.tags.iter().rfind(|(name, _)| name == tag).map(|(_, position)| *position);
        // A macro spells `<z-link>` as `z_link`.
        find(tag).or_else(|| find(&tag.replace('-', "_")))
    }

    fn is_repeatable(&self, position: usize) -> Option<bool> {
        self.makers.get(position).map(|maker| matches!(maker, Maker::Many(_)))
    }
}

impl Translator {
    /// Translates a sentence into text and nodes: [`rich!`](crate::rich) without the macro. See [`RichArgs`].
    #[inline]
    pub fn parts<'s, N>(&self, sentence: impl Into<Sentence<'s>>, mut args: RichArgs<'_, N>) -> Vec<Part<N>> {
        let from_text = |text: String| if text.is_empty() { Vec::new() } else { vec![Part::Text(text)] };
        self.with_parts(&sentence.into(), &mut args, from_text, |parts| parts)
    }

    /// Calls `from_text` if the message has no nodes, and else `from_parts`.
    #[inline]
    pub(super) fn with_parts<N, R>(
        &self,
        sentence: &Sentence<'_>,
        args: &mut RichArgs<'_, N>,
        from_text: impl FnOnce(String) -> R,
        from_parts: impl FnOnce(Vec<Part<N>>) -> R,
    ) -> R {
        let mut markup = Markup::new(args);
        let text = sentence.with_key(|key| self.marked_text(key, &Values::Named(&args.values), &mut markup));
        // Handlers run only once a translation has proved usable, so none runs for nothing.
        let marks = markup.marks;
        if marks.is_empty() { from_text(text) } else { from_parts(assemble(&text, &marks, &mut args.makers)) }
    }
}

fn assemble<N>(text: &str, marks: &[(usize, Mark)], makers: &mut [Maker<'_, N>]) -> Vec<Part<N>> {
    let push_text = |parts: &mut Vec<Part<N>>, text: Option<&str>| {
        parts.extend(text.filter(|text| !text.is_empty()).map(|text| Part::Text(text.to_owned())));
    };
    let (mut parts, mut outer, mut done) = (Vec::new(), Vec::new(), 0);
    for &(at, mark) in marks {
        push_text(&mut parts, text.get(done..at));
        done = at;
        match mark {
            Mark::Open(position) => outer.push((position, std::mem::take(&mut parts))),
            Mark::Close => {
                let (position, siblings) = outer.pop().unwrap_or_default();
                let children = std::mem::replace(&mut parts, siblings);
                let node = makers.get_mut(position).and_then(|maker| match maker {
                    Maker::Once(make) => make.take().map(|make| make(children)),
                    Maker::Many(make) => Some(make(children)),
                });
                parts.extend(node.map(Part::Node));
            }
        }
    }
    push_text(&mut parts, text.get(done..));
    parts
}
