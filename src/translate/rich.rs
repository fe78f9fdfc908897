//! Sentences with UI nodes in them.

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt;

use super::chain::StaticText;
use super::resolve::Purpose;
use super::{Key, Message, Sentence, Translator};
use crate::message::{Mark, Markup, Nodes, Values};
use crate::value::{Args, NodeId, ToValue};

/// A piece of a translated sentence. Parts are in reading order. A text part is never empty, and two text parts are
/// never adjacent.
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

/// A value that [`rich!`](crate::rich) inserts unchanged; made by [`node`].
pub struct Node<N>(pub(crate) RefCell<Option<N>>);

/// Marks an argument of [`rich!`](crate::rich) as a node. It may be of any type.
///
/// A node that is `Clone` may be repeated. Any other node is consumed by the first call that it is passed to.
pub fn node<N>(node: N) -> Node<N> {
    Node(RefCell::new(Some(node)))
}

impl<N> fmt::Debug for Node<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node").finish_non_exhaustive()
    }
}

type MakeOnce<'a, N> = Box<dyn FnOnce(Vec<Part<N>>) -> N + 'a>;

/// Makes a node from a tag's children. For a node that was passed as a value, the function ignores the children.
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
    makers: Makers<'a, N>,
}

/// A call's nodes and tag handlers, with each tag's name. An empty list is `None`, which is faster to drop.
pub struct Makers<'a, N>(Option<Vec<(TagName<'a>, Maker<'a, N>)>>);

/// `None` for a node.
type TagName<'a> = Option<Cow<'a, str>>;

/// A call of `rich!` or of an adapter's macro, without its translator.
#[allow(missing_docs, reason = "only the macros make one")]
pub struct RichCall<'c, 'a, N> {
    pub message: Message,
    pub values: Values<'c>,
    pub makers: &'c mut Makers<'a, N>,
}

impl<'a, N: 'a> RichArgs<'a, N> {
    /// Makes arguments with no values, nodes or handlers.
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
        let id = self.makers.add_once(|_| node);
        self.with(name, id)
    }

    /// Adds a node that a message may repeat.
    pub fn repeatable_node(mut self, name: impl Into<Cow<'a, str>>, node: N) -> Self
    where
        N: Clone,
    {
        let id = self.makers.add_many(move |_| node.clone());
        self.with(name, id)
    }

    /// Adds a list of nodes, for `{name, list}`.
    pub fn nodes(mut self, name: impl Into<Cow<'a, str>>, nodes: impl IntoIterator<Item = N>) -> Self {
        let ids: Vec<_> = nodes.into_iter().map(|node| self.makers.add_once(|_| node)).collect();
        self.with(name, ids)
    }

    /// Adds the handler that turns the children of `<name>…</name>` into a node.
    pub fn tag(mut self, name: impl Into<Cow<'a, str>>, handler: impl FnMut(Vec<Part<N>>) -> N + 'a) -> Self {
        self.makers.tag(name, handler);
        self
    }

    /// Adds a tag's handler that can run only once, so a message may not repeat the tag.
    pub fn tag_once(mut self, name: impl Into<Cow<'a, str>>, handler: impl FnOnce(Vec<Part<N>>) -> N + 'a) -> Self {
        self.makers.tag_once(name, handler);
        self
    }
}

impl<N> Default for Makers<'_, N> {
    #[inline(always)]
    fn default() -> Self {
        Self(None)
    }
}

impl<'a, N: 'a> Makers<'a, N> {
    /// The same as [`RichArgs::tag`].
    pub fn tag(&mut self, name: impl Into<Cow<'a, str>>, handler: impl FnMut(Vec<Part<N>>) -> N + 'a) {
        self.add(Some(name.into()), Maker::Many(Box::new(handler)));
    }

    /// The same as [`RichArgs::tag_once`].
    pub fn tag_once(&mut self, name: impl Into<Cow<'a, str>>, handler: impl FnOnce(Vec<Part<N>>) -> N + 'a) {
        self.add(Some(name.into()), Maker::Once(Some(Box::new(handler))));
    }

    pub(crate) fn add_once(&mut self, make: impl FnOnce(Vec<Part<N>>) -> N + 'a) -> NodeId {
        self.add(None, Maker::Once(Some(Box::new(make))))
    }

    pub(crate) fn add_many(&mut self, make: impl FnMut(Vec<Part<N>>) -> N + 'a) -> NodeId {
        self.add(None, Maker::Many(Box::new(make)))
    }

    fn add(&mut self, tag: TagName<'a>, maker: Maker<'a, N>) -> NodeId {
        let all = self.0.get_or_insert_default();
        all.push((tag, maker));
        NodeId(all.len() - 1)
    }
}

impl<'a, N: 'a> Default for RichArgs<'a, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a, N> From<Args<'a>> for RichArgs<'a, N> {
    fn from(values: Args<'a>) -> Self {
        Self { values, makers: Makers::default() }
    }
}

impl<N> fmt::Debug for RichArgs<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tags: Vec<_> = self.makers.0.iter().flatten().filter_map(|(tag, _)| tag.as_ref()).collect();
        f.debug_struct("RichArgs").field("values", &self.values).field("tags", &tags).finish()
    }
}

impl<N> Nodes for Makers<'_, N> {
    fn handler_of(&self, tag: &str) -> Option<usize> {
        let find = |tag: &str| self.0.as_ref()?.iter().rposition(|(name, _)| name.as_deref() == Some(tag));
        // A macro spells `<z-link>` as `z_link`.
        find(tag).or_else(|| find(&tag.replace('-', "_")))
    }

    fn is_repeatable(&self, position: usize) -> Option<bool> {
        self.0.as_ref()?.get(position).map(|(_, maker)| matches!(maker, Maker::Many(_)))
    }
}

impl Translator {
    /// Translates a sentence into text and nodes: [`rich!`](crate::rich) without the macro. See [`RichArgs`].
    #[inline]
    pub fn parts<'s, N>(&self, sentence: impl Into<Sentence<'s>>, mut args: RichArgs<'_, N>) -> Vec<Part<N>> {
        let values = Values::Named(&args.values);
        sentence.into().with_key(|key| self.with_parts(key, &values, &mut args.makers, only_text, |parts| parts))
    }

    /// Calls `from_text` if the message has no nodes, and else `from_parts`.
    #[inline]
    pub(super) fn with_parts<N, R>(
        &self,
        key: Key<'_>,
        values: &Values<'_>,
        makers: &mut Makers<'_, N>,
        from_text: impl FnOnce(String) -> R,
        from_parts: impl FnOnce(Vec<Part<N>>) -> R,
    ) -> R {
        let mut markup = Markup::new(makers);
        let text = self.text(key, values, Purpose::Parts(&mut markup));
        // Handlers run only after the translation is known to be usable, so no handler's result is thrown away.
        let marks = markup.into_marks();
        if marks.is_empty() { from_text(text.into()) } else { from_parts(assemble(&text, &marks, makers)) }
    }
}

impl<N> RichCall<'_, '_, N> {
    /// The same as [`Translator::parts`].
    #[inline(always)]
    pub fn parts(self, translator: &Translator) -> Vec<Part<N>> {
        if let Some(ready) = self.static_text(translator) {
            return only_text(ready.text.to_owned());
        }
        translator.with_parts(Key::Site(self.message.site()), &self.values, self.makers, only_text, |parts| parts)
    }

    #[inline(always)]
    pub(super) fn static_text(&self, translator: &Translator) -> Option<StaticText> {
        let Values::Slots([]) = self.values else { return None };
        translator.snapshot().chain.static_text(&self.message.site().phrase)
    }
}

#[inline]
fn only_text<N>(text: String) -> Vec<Part<N>> {
    if text.is_empty() { Vec::new() } else { vec![Part::Text(text)] }
}

fn assemble<N>(text: &str, marks: &[(usize, Mark)], makers: &mut Makers<'_, N>) -> Vec<Part<N>> {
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
                let node = makers.0.as_mut().and_then(|all| all.get_mut(position)).and_then(|(_, maker)| match maker {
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
