//! Plans moving an application from another library. Nothing here writes a file.
//!
//! It finds the old calls, converts the messages that they need, and only then rewrites the calls, since a
//! sentence's context depends on all the others. The new catalogs are what `extract` makes of the new source.

mod call;
mod crates;
mod layout;
mod library;
mod literal;
mod messages;
mod module;
mod plan;
mod project;
mod report;
mod rewrite;
mod shapes;
mod sites;
mod survey;
mod uses;
mod wrappers;

use std::path::PathBuf;

pub use library::Library;
use phrasal_catalog::Format;
pub use plan::plan;

use crate::settings::Settings;

/// What the user has said.
pub struct Request<'a> {
    pub settings: Settings,
    pub library: Option<Library>,
    /// Examples of the application's own wrappers.
    pub calls: &'a [String],
    pub message_path: Option<PathBuf>,
    pub source_language: Option<String>,
    pub format: Option<Format>,
    /// A checkout of Phrasal to depend on.
    pub checkout: Option<PathBuf>,
    /// Whether lines are to be those of the rewritten files.
    pub is_written: bool,
}

/// What migrating changes, and what it leaves.
pub struct Plan {
    pub library: Library,
    /// Each file with its new text.
    pub files: Vec<(PathBuf, String)>,
    /// Each rewritten file with its number of calls.
    pub rewritten: Vec<(PathBuf, usize)>,
    /// The first few calls, before and after.
    pub samples: Vec<(Task, String)>,
    pub calls_left: usize,
    pub message_path: PathBuf,
    pub messages: usize,
    pub translations: usize,
    /// How many of the old catalogs' messages no Rust code uses.
    pub unused: usize,
    /// The line that sets Phrasal up, for each crate that needs one.
    pub start_up: Vec<Task>,
    pub tasks: Vec<Task>,
}

/// Something to do by hand.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Task {
    pub path: PathBuf,
    pub line: usize,
    pub text: String,
}

/// A Rust file of the application.
struct File {
    path: PathBuf,
    text: String,
    tokens: Vec<crate::source::tokens::Token>,
    /// The position of its crate.
    owner: usize,
}

/// One file on its way.
struct Work {
    source: sites::Source,
    home: Option<module::Home>,
    edits: Vec<crate::edit::spans::Edit>,
    outcome: rewrite::Outcome,
    /// Where there is something to do by hand, and what.
    tasks: Vec<(usize, String)>,
}
