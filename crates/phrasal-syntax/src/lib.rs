//! The message grammar of Phrasal: ICU MessageFormat with tags, lists and relative time.
//!
//! The run time, the macros and the command line all use this one parser.
//!
//! ```
//! let message = phrasal_syntax::parse("{ user } has {n,plural,=*{# cats}}")?;
//! assert_eq!(message.argument_names(), ["n", "user"]);
//! assert_eq!(message.to_string(), "{user} has {n, plural, other {# cats}}");
//!
//! let error = phrasal_syntax::parse("Hi {{name}}").unwrap_err();
//! assert!(error.hint().contains("i18next"));
//! # Ok::<(), phrasal_syntax::Error>(())
//! ```
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]

mod ast;
mod error;
mod invisible;
mod parser;
mod printable;
mod printer;
// Shared with the macros and the run time.
#[doc(hidden)]
pub mod program;
mod sequence;
// Shared with the run time, and free to change as styles are added.
#[doc(hidden)]
pub mod style;

pub use ast::{Argument, Branch, Category, Message, Node, Plural, Select, Selector, Span, Tag};
pub use error::{Error, ErrorKind};
#[doc(hidden)]
pub use invisible::{is_invisible, visible};
#[doc(hidden)]
pub use parser::{is_plain, is_wordless};
pub use parser::{parse, parse_translation};
#[doc(hidden)]
pub use printable::Printable;
#[doc(hidden)]
pub use printer::as_sentence;
pub use printer::escape;

/// A message that shows nothing. It is needed because an empty translation means "not translated".
pub const BLANK: &str = r#"{""}"#;

/// The name that a translation selects on to list its attributes.
#[doc(hidden)]
pub const FORM: &str = "form";

/// The longest message that parses, in bytes.
pub const MAX_MESSAGE_BYTES: usize = 64 * 1024;

/// How deep plurals, selects and tags may nest.
pub const MAX_DEPTH: usize = 32;
