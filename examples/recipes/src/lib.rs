//! Runs the examples of the manual's pages that need other crates.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/recipes.md")]
mod recipes {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/command-lines.md")]
mod command_lines {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/templates.md")]
mod templates {}
