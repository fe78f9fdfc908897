//! Compiles messages and writes them with their values.

mod context;
mod evaluate;
mod language_rules;
#[cfg(feature = "list")]
mod list;
mod output;
mod program;
mod sentence_cache;
mod shown_style;

pub(crate) use context::{Context, Preferences, Translate};
pub use evaluate::Values;
pub(crate) use evaluate::{Evaluator, Problems};
pub(crate) use language_rules::LanguageRules;
pub(crate) use output::{Mark, Markup, Output};
pub(crate) use program::{Compiled, Program};
pub(crate) use sentence_cache::compile_once;
