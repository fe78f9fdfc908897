//! Parts as elements.

use dioxus::prelude::*;
use phrasal::__private::RichCall;
use phrasal::{Part, Translator};

fn fragment(parts: Vec<Part<Element>>) -> Element {
    rsx! { {parts.into_iter().map(|part| part.into_node(|text| rsx! { "{text}" }))} }
}

/// The adapter of `rich!`.
pub struct AsElement;

#[allow(missing_docs, reason = "see `phrasal::__rich_with`")]
impl AsElement {
    pub fn many(mut handler: impl FnMut(Element) -> Element) -> impl FnMut(Vec<Part<Element>>) -> Element {
        move |children| handler(fragment(children))
    }

    pub fn once(handler: impl FnOnce(Element) -> Element) -> impl FnOnce(Vec<Part<Element>>) -> Element {
        move |children| handler(fragment(children))
    }

    pub fn finish(translator: &Translator, call: RichCall<'_, '_, Element>) -> Element {
        fragment(call.parts(translator))
    }
}
