//! Compiles messages and writes them with their values.

mod cache;
#[cfg(any(feature = "conventions", feature = "datetime"))]
pub(crate) mod clock;
mod context;
mod date;
mod digits;
mod evaluate;
mod grammar;
mod money;
mod number;
mod output;
mod per_thread;
pub(crate) mod plural;
mod program;
mod styled;
mod symbols;
mod value;

pub(crate) use cache::Formats;
pub(crate) use context::{Context, Fault, Preferences};
pub use date::TimeZone;
pub(crate) use evaluate::{Evaluator, Problems};
pub use evaluate::{Lookup, Values};
pub(crate) use grammar::Grammar;
pub use money::Money;
pub(crate) use output::{Mark, Markup, Output};
pub(crate) use per_thread::{Scratch, compile_once};
pub(crate) use program::{Compiled, Program};
pub(crate) use value::NodeId;
pub use value::{Count, Stored, ToValue, Value};
