//! Source files as tokens: the one reader of Rust, and the one of templates.

pub mod bindings;
pub mod branches;
pub mod callee;
pub mod files;
pub mod format_string;
pub mod items;
pub mod level;
mod lexer;
pub mod lines;
pub mod template;
pub mod tokens;
mod tree;
