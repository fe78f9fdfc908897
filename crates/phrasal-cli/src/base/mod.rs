//! Paths, git, progress, and reading and safely writing files. Nothing here depends on catalogs or source code.

pub mod files;
pub mod git;
pub(crate) mod history;
pub mod parallel;
pub mod paths;
pub mod progress;
pub mod save;
pub mod words;
