//! Compiles messages and writes them with their values.

mod compiled;
mod context;
mod evaluate;
pub mod families;
mod language_rules;
#[cfg(feature = "list")]
mod list;
mod output;
mod prefixes;
mod sentence_cache;

pub(crate) use compiled::{Compiled, Program, can_be_shown};
pub use compiled::{Reader, Site};
pub(crate) use context::{Preferences, Translate};
pub(crate) use evaluate::Evaluator;
pub use evaluate::Values;
pub(crate) use language_rules::LanguageRules;
pub(crate) use output::{Mark, Markup, Nodes, Output};
pub(crate) use sentence_cache::compile_once;
