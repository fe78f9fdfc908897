//! Reads Rust files and templates as tokens. All commands share these two readers.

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
