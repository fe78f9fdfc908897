//! Translators, and the text, parts and HTML that they make.

mod html;
mod lead;
mod resolve;
mod rich;
mod sentence;
mod short_cuts;
mod single_value;
mod translator;

pub use html::to_html;
pub(crate) use lead::{Lead, Overrides, Role};
pub use rich::{Node, Part, RichArgs, node};
pub(crate) use sentence::Key;
pub use sentence::{Message, Sentence};
pub(crate) use short_cuts::static_texts;
pub use translator::Translator;
pub(crate) use translator::{Link, Snapshot};
