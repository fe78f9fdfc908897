//! Source files as tokens: the one reader of Rust, and the one of templates.

pub mod files;
mod lexer;
pub mod lines;
pub mod template;
pub mod tokens;
mod tree;
