//! Translators, and the text, parts and HTML that they make.

mod chain;
mod html;
mod lead;
mod owner;
mod resolve;
mod rich;
mod sentence;
mod single_value;
mod translator;

pub(crate) use chain::{Chain, Link, Slots};
pub use html::to_html;
pub(crate) use lead::{Lead, Overrides};
pub(crate) use owner::{Libraries, PROGRAM_CATALOGS};
pub use rich::{Makers, Node, Part, RichArgs, RichCall, node};
use sentence::Key;
pub use sentence::{Message, Sentence};
pub(crate) use translator::Snapshot;
pub use translator::Translator;
