//! The `phrasal` command, run in scratch folders.

mod check;
mod convert;
mod extract;
mod format;
mod import;
mod merge;
mod project;
mod setup;
