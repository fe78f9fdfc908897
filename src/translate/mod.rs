//! Translators, and the text, parts and HTML that they make.

mod chain;
mod html;
mod owner;
mod reader_settings;
mod resolve;
mod rich;
mod sentence;
mod single_value;
mod translator;

pub(crate) use chain::{Chain, ChainCatalog, Slots};
pub use html::to_html;
pub(crate) use owner::{Libraries, PROGRAM_CATALOGS, message_value};
pub(crate) use reader_settings::{Overrides, ReaderSettings};
pub use rich::{Makers, Node, Part, RichArgs, RichCall, node};
use sentence::Key;
pub use sentence::{Message, Sentence};
pub(crate) use translator::Snapshot;
pub use translator::Translator;
