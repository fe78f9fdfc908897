//! Changes source files.

pub mod spans;
