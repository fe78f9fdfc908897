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
//! | Get reports of mistakes | [`Builder::on_report`] |
#![cfg_attr(feature = "live", doc = "| Switch the language, or load catalogs, while the program runs | [`live`] |")]
#![cfg_attr(
    not(feature = "live"),
    doc = "| Switch the language, or load catalogs, while the program runs | The feature `live` |"
)]
//! | Offer translators a value's gender or case | [`grammar`] |
//!
//! The [`manual`] covers message syntax, fallback, formats and the translators' workflow. If your text stays English,
//! see [Troubleshooting](manual::troubleshooting).
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `capitalize`, `charsets` (default) | `{x, capitalize}`, and PO files in legacy encodings |
//! | `bytes`, `compact`, `currency`, `daterange`, `datetime`, `duration`, `list`, `percent`, `relative`, `units` | The [format](manual::formats) of that name |
//! | `cases`, `numberrange` | [The cases of units, and ranges](manual::grammar) |
//! | `conventions`, `names` | A locale's conventions and the names of languages, for a settings screen |
//! | `full` | Every format, and the two rows above |
//! | `datetime-lean`, `currency-lean`, `zone-names`, `currency-names` | The parts of `datetime` and `currency` |
//! | `jiff`, `chrono`, `time` | Those crates' dates and durations as values |
//! | `serde` | `Serialize` for [`Text`] |
//! | `live` | [Switching languages, and lazy loading](manual::running) |
//! | `http`, `hot-reload` | Catalogs from a server, and from a watched folder |
//! | `web` | In a browser: its languages, `fetch` and storage |
//! | `intl` | In a browser: its own locale data, for a smaller download |
#![deny(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]
#![cfg_attr(docsrs, feature(doc_cfg))]

// Each layer imports only from those before it; `tests/layers.rs` has the order.
mod app;
mod catalog;
mod diagnostic;
mod format;
/// What an application's own types can offer to translators. See [the manual](manual::grammar).
pub mod grammar {
    pub use crate::value::Attributes;
}
#[cfg(feature = "live")]
pub mod live;
pub mod locale;
mod macros;
mod message;
mod text;
mod translate;
mod value;

#[doc(hidden)]
#[path = "macro_support/mod.rs"]
pub mod __private;

pub use app::{AsTranslator, Builder, I18n, Language, Scoped};
pub use catalog::Catalog;
pub use diagnostic::{Error, ErrorKind, Problem, Report};
pub use locale::bidi::Bidi;
#[cfg(feature = "conventions")]
pub use locale::conventions::{Conventions, Weekday};
pub use locale::direction::{Direction, Side};
pub use locale::system::system_locales;
pub use locale::tags::Locales;
pub use phrasal_syntax as syntax;
pub use text::Text;
pub use translate::{Message, Node, Part, RichArgs, Sentence, Translator, node, to_html};
pub use value::{Args, Money, TimeZone, ToValue, Value};

#[cfg(any(doc, doctest))]
pub mod manual;
