//! Runtime i18n where the English sentence is the key.
//!
//! ```
//! use phrasal::t;
//!
//! let i18n = phrasal::embed!("locales");
//! let fr = i18n.translator("fr-CA, en;q=0.5");
//!
//! let user = "Ada";
//! assert_eq!(t!(fr, "{user} made {repository} public", repository = "acme/site"), "Ada a rendu acme/site public");
//! assert_eq!(t!(fr, "{n, plural, one {# item} other {# items}}", n = 2), "2 articles");
//! assert_eq!(t!(fr, "Not translated yet"), "Not translated yet");
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Load catalogs | [`embed!`], [`I18n::from_dir`], [`I18n::builder`] |
//! | Pick a language | [`I18n::translator`], [`I18n::system_translator`] |
//! | Get text | [`t!`], [`t_write!`], [`Translator::format`] |
//! | Put UI nodes in a sentence | [`rich!`], [`Translator::parts`] |
//! | Get HTML | [`t_html!`], [`to_html`] |
//! | Translate later | [`msg!`] |
//! | Leave out the translator | [`Translator::scope`], [`Translator::scope_async`], [`Translator::set_default`] |
//! | Hear of mistakes | [`Builder::on_report`] |
//!
//! The [`manual`] covers message syntax, fallback, formats, features and the translators' workflow.
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod args;
mod bounded;
mod builder;
mod catalog;
#[cfg(feature = "conventions")]
mod conventions;
mod current;
mod direct;
mod error;
mod format;
mod html;
mod i18n;
mod language;
#[cfg(feature = "live")]
pub mod live;
mod locale;
mod macros;
mod report;
mod resolve;
mod rich;
mod sentence;
mod text;
mod translator;

#[doc(hidden)]
#[path = "macro_support.rs"]
pub mod __private;

pub use args::Args;
pub use builder::Builder;
pub use catalog::Catalog;
#[cfg(feature = "conventions")]
pub use conventions::{Conventions, Weekday};
pub use current::{AsTranslator, Scoped};
pub use error::{Error, ErrorKind};
pub use format::{Money, TimeZone, ToValue, Value};
pub use html::to_html;
pub use i18n::I18n;
pub use language::Language;
pub use locale::{Bidi, Direction, Locales, Side, system_locales};
pub use phrasal_syntax as syntax;
pub use report::{Problem, Report};
pub use rich::{Node, Part, RichArgs, node};
pub use sentence::{Message, Sentence};
pub use text::Text;
pub use translator::Translator;

#[cfg(any(doc, doctest))]
pub mod manual;
