//! Sentences with UI nodes in them.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt;

use super::{Sentence, Translator};
use crate::message::{Mark, Markup, Values};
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
    values: Args<'a>,
    tags: BTreeMap<Cow<'a, str>, usize>,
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
        self.tags.insert(name.into(), id);
        self
    }

    /// Adds a tag's handler that can run only once, so a message may not repeat the tag.
    pub fn tag_once(mut self, name: impl Into<Cow<'a, str>>, handler: impl FnOnce(Vec<Part<N>>) -> N + 'a) -> Self {
        let NodeId(id) = self.add_once(handler);
        self.tags.insert(name.into(), id);
        self
    }

    fn add_once(&mut self, make: impl FnOnce(Vec<Part<N>>) -> N + 'a) -> NodeId {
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
        Self { values, tags: BTreeMap::new(), makers: Vec::new() }
    }
}

impl<N> fmt::Debug for RichArgs<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RichArgs").field("values", &self.values).field("tags", &self.tags.keys()).finish()
    }
}

impl Translator {
    /// Translates a sentence into text and nodes: [`rich!`](crate::rich) without the macro. See [`RichArgs`].
    pub fn parts<'s, N>(&self, sentence: impl Into<Sentence<'s>>, args: RichArgs<'_, N>) -> Vec<Part<N>> {
        let RichArgs { values, tags, mut makers } = args;
        // A macro spells `<z-link>` as `z_link`.
        let handler_of = |name: &str| tags.get(name).or_else(|| tags.get(&*name.replace('-', "_"))).copied();
        let mut markup = Markup::new(&handler_of, makers.iter().map(|maker| matches!(maker, Maker::Many(_))));
        // Handlers run only once a translation has proved usable, so none runs for nothing.
        let text = self.resolve(sentence.into().key(), &Values::Named(&values), Some(&mut markup));
        assemble(&text, &markup.marks, &mut makers)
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
            Mark::Open => outer.push(std::mem::take(&mut parts)),
            Mark::Close(id) => {
                let children = std::mem::replace(&mut parts, outer.pop().unwrap_or_default());
                let node = makers.get_mut(id).and_then(|maker| match maker {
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
