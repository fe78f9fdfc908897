//! Parts as views.

use leptos::prelude::*;
use phrasal::__private::RichCall;
use phrasal::{Node, Part, Translator};

/// Marks any view as a value of [`rich!`](crate::rich).
pub fn node(view: impl IntoAny) -> Node<AnyView> {
    phrasal::node(view.into_any())
}

fn fragment(parts: Vec<Part<AnyView>>) -> AnyView {
    parts.into_iter().map(|part| part.into_node(IntoAny::into_any)).collect::<Vec<_>>().into_any()
}

/// The adapter of `rich!`.
pub struct AsView;

#[allow(missing_docs, reason = "see `phrasal::__rich_with`")]
impl AsView {
    pub fn many<V: IntoAny>(mut handler: impl FnMut(AnyView) -> V) -> impl FnMut(Vec<Part<AnyView>>) -> AnyView {
        move |children| handler(fragment(children)).into_any()
    }

    pub fn once<V: IntoAny>(handler: impl FnOnce(AnyView) -> V) -> impl FnOnce(Vec<Part<AnyView>>) -> AnyView {
        move |children| handler(fragment(children)).into_any()
    }

    pub fn finish(translator: &Translator, call: RichCall<'_, '_, AnyView>) -> AnyView {
        fragment(call.parts(translator))
    }
}
