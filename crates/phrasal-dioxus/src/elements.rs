//! Parts as elements.

use dioxus::prelude::*;
use phrasal::{Message, Part, RichArgs, Translator};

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

    pub fn finish(translator: &Translator, message: Message, args: RichArgs<'_, Element>) -> Element {
        fragment(translator.parts(message, args))
    }
}
