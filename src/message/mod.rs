//! Compiles messages and writes them with their values.

mod compiled;
mod context;
mod evaluate;
pub mod families;
mod language_rules;
#[cfg(feature = "list")]
mod list;
mod output;
mod plan;
mod sentence_cache;
mod styled_plan;

pub use compiled::Reader;
pub(crate) use compiled::{Compiled, Program};
pub(crate) use context::{Context, Preferences, Translate};
pub use evaluate::Values;
pub(crate) use evaluate::{Evaluator, Problems};
pub(crate) use language_rules::LanguageRules;
pub(crate) use output::{Mark, Markup, Output};
pub(crate) use plan::{Plan, Sink};
pub(crate) use sentence_cache::compile_once;
pub(crate) use styled_plan::StyledPlan;
