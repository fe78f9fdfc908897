//! Source files as tokens: the one reader of Rust, and the one of templates.

pub mod branches;
pub mod files;
pub mod items;
pub mod level;
mod lexer;
pub mod lines;
pub mod template;
pub mod tokens;
mod tree;
