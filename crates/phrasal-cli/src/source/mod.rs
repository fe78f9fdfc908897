//! Source files as tokens: the one reader of Rust, and the one of templates.

pub mod files;
pub mod template;
pub mod tokens;
