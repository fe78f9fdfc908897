//! What the macros' output refers to. None of it is public API.

mod writers;

use std::fmt::Display;

pub use phrasal_macros as macros;
pub use writers::Writer;

pub use crate::app::Current;
pub use crate::catalog::{Embedded, EmbeddedKeys};
pub use crate::message::{Reader, Site, Values, families};
pub use crate::translate::{Makers, RichCall};
pub use crate::value::Phrase;
use crate::value::{Count, NodeId, PROGRAM_CRATE, Stored, USED_UP};
use crate::{I18n, Message, Node, Part, Text, ToValue, Translator, Value, to_html};

#[inline(always)]
pub fn embedded(catalogs: &'static [Embedded], crate_id: u32) -> I18n {
    let i18n = I18n::from_embedded(catalogs, crate_id);
    if crate_id == PROGRAM_CRATE {
        i18n.offer_to_libraries();
    }
    i18n
}

#[inline(always)]
pub fn text(translator: &Translator, message: Message, values: Values<'_>) -> Text {
    translator.site_text(message.site(), values)
}

/// Like `text`, for the current translator and no values.
#[inline(always)]
pub fn current_text(message: Message) -> Text {
    Current::text_at(message.site())
}

/// A `Message` that is known only at run time, for the command line.
pub fn message_value(phrase: &'static Phrase) -> Value<'static> {
    crate::translate::message_value(phrase)
}

#[inline(always)]
pub fn count<T: Count + ?Sized>(value: &T) -> Value<'_> {
    value.to_value()
}

#[diagnostic::on_unimplemented(
    message = "the sentence must be a string literal or a `phrasal::Message`",
    note = "for a sentence known only at run time, use `Translator::format`"
)]
pub trait IsMessage {
    fn message(&self) -> Message;
}

#[diagnostic::do_not_recommend]
impl IsMessage for Message {
    fn message(&self) -> Message {
        *self
    }
}

#[diagnostic::do_not_recommend]
impl<T: IsMessage> IsMessage for &T {
    fn message(&self) -> Message {
        (**self).message()
    }
}

pub fn message(message: &impl IsMessage) -> Message {
    message.message()
}

/// The adapter of `rich!`.
pub struct AsParts;

impl AsParts {
    #[inline(always)]
    pub fn finish<N>(translator: &Translator, call: RichCall<'_, '_, N>) -> Vec<Part<N>> {
        call.parts(translator)
    }

    pub fn many<N, F: FnMut(Vec<Part<N>>) -> N>(handler: F) -> F {
        handler
    }

    pub fn once<N, F: FnOnce(Vec<Part<N>>) -> N>(handler: F) -> F {
        handler
    }
}

/// The adapter of `t_html!`.
pub struct AsHtml;

impl AsHtml {
    #[inline(always)]
    pub fn finish(translator: &Translator, call: RichCall<'_, '_, String>) -> String {
        call.html(translator)
    }

    pub fn many<R: Into<String>>(mut handler: impl FnMut(String) -> R) -> impl FnMut(Vec<Part<String>>) -> String {
        move |children| handler(to_html(children)).into()
    }

    pub fn once<R: Into<String>>(handler: impl FnOnce(String) -> R) -> impl FnOnce(Vec<Part<String>>) -> String {
        move |children| handler(to_html(children)).into()
    }
}

/// Picks the best conversion for a value. Method lookup tries the impl with the most `&` first.
pub struct Probe<'a, T>(pub &'a T);

/// The traits that the macros' output calls. They are imported as `_`, so that they do not shadow the caller's names.
pub mod traits {
    pub use super::conversions::{
        Displayed as _, DisplayedValue as _, RepeatableNode as _, RepeatableNodes as _, SingleNode as _,
        SingleNodes as _, Source as _, Typed as _, TypedValue as _,
    };
    pub use super::writers::{ByteSink as _, PointedTextSink as _, Sink as _, TextSink as _};
}

pub mod conversions {
    use super::*;

    /// `AsTranslator`, with a method name that cannot conflict with the caller's methods.
    pub trait Source: crate::AsTranslator {
        #[inline(always)]
        fn __phrasal_translate<R>(&self, f: impl FnOnce(&Translator) -> R) -> R {
            self.with_translator(f)
        }
    }

    impl<T: crate::AsTranslator + ?Sized> Source for T {}

    pub trait TypedValue<'a> {
        fn __phrasal_value(&self) -> Value<'a>;
    }

    impl<'a, T: ToValue> TypedValue<'a> for Probe<'a, T> {
        #[inline(always)]
        fn __phrasal_value(&self) -> Value<'a> {
            self.0.to_value()
        }
    }

    pub trait DisplayedValue<'a, T> {
        fn __phrasal_value(&self) -> Value<'a>
        where
            T: Display;
    }

    impl<'a, T> DisplayedValue<'a, T> for &Probe<'a, T> {
        #[inline(always)]
        fn __phrasal_value(&self) -> Value<'a>
        where
            T: Display,
        {
            Value::display(self.0)
        }
    }

    /// Declares one conversion for an argument of `rich!`. The body stores any nodes in `makers`, and returns the
    /// value.
    macro_rules! conversion {
        ($name:ident for $probe:ty where [$($generic:tt)*] |$value:ident, $makers:pat_param| $body:expr) => {
            pub trait $name<'a, N> {
                fn __phrasal_add(&self, makers: &mut Makers<'a, N>) -> Stored<'a>;
            }

            impl<'a, $($generic)*> $name<'a, N> for $probe {
                #[inline(always)]
                fn __phrasal_add(&self, $makers: &mut Makers<'a, N>) -> Stored<'a> {
                    let $value = self.0;
                    ToValue::__store($body)
                }
            }
        };
    }

    conversion!(RepeatableNode for &&Probe<'a, &Node<N>> where [N: Clone + 'a] |node, makers| {
        node.0.borrow().clone().map_or(NodeId(USED_UP), |node| makers.add_many(move |_| node.clone()))
    });
    conversion!(RepeatableNodes for &&Probe<'a, &L> where [N: Clone + 'a, L: NodeList<Item = N> + ?Sized] |list, makers| {
        let nodes = list.nodes().iter().filter_map(|node| node.0.borrow().clone());
        Vec::from_iter(nodes.map(|node| makers.add_many(move |_| node.clone())))
    });
    conversion!(Typed for &&Probe<'a, T> where [N: 'a, T: ToValue] |value, _| value);
    conversion!(SingleNode for &Probe<'a, &Node<N>> where [N: 'a] |node, makers| {
        node.0.take().map_or(NodeId(USED_UP), |node| makers.add_once(|_| node))
    });
    conversion!(SingleNodes for &Probe<'a, &L> where [N: 'a, L: NodeList<Item = N> + ?Sized] |list, makers| {
        let nodes = list.nodes().iter().filter_map(|node| node.0.take());
        Vec::from_iter(nodes.map(|node| makers.add_once(|_| node)))
    });
    conversion!(Displayed for Probe<'a, T> where [N: 'a, T: Display] |value, _| Value::display(value));
}

pub trait NodeList {
    type Item;
    fn nodes(&self) -> &[Node<Self::Item>];
}

macro_rules! node_lists {
    ($([$($generic:tt)*] $list:ty),*) => {$(
        impl<N, $($generic)*> NodeList for $list {
            type Item = N;

            fn nodes(&self) -> &[Node<N>] {
                self
            }
        }
    )*};
}
node_lists!([] [Node<N>], [] &[Node<N>], [] Vec<Node<N>>, [] &Vec<Node<N>>, [const LENGTH: usize] [Node<N>; LENGTH]);
