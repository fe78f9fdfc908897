//! Paths, git, progress, and reading and safely writing files. Nothing here knows of catalogs or source.

pub mod files;
pub mod git;
pub(crate) mod history;
pub mod parallel;
pub mod paths;
pub mod progress;
pub mod save;
pub mod words;
