//! Plans moving an application from another library. Nothing here writes a file.
//!
//! It finds the old calls, converts the messages that they need, and only then rewrites the calls, since a
//! sentence's context depends on all the others. The new catalogs are what `extract` makes of the new source.

mod arguments;
mod call;
mod definitions;
mod layout;
mod leptos;
mod library;
mod loaders;
mod macros;
mod messages;
mod module;
mod names;
mod outside;
mod plan;
mod profile;
mod project;
mod report;
mod rewrite;
mod set_up;
pub mod shapes;
mod sites;
mod sources;
mod tables;
mod unknown;
mod uses;
mod values;
mod wrappers;

use std::path::PathBuf;

pub use library::Library;
use phrasal_catalog::Format;
pub use plan::plan;

use crate::edit::crates::Origin;
use crate::edit::{Changes, Place};
use crate::settings::Settings;

/// The user's options and settings.
pub struct Request<'a> {
    pub settings: Settings,
    pub library: Option<Library>,
    /// Examples of the application's own wrappers.
    pub calls: &'a [String],
    pub message_path: Option<PathBuf>,
    pub source_language: Option<String>,
    pub format: Option<Format>,
    pub origin: Origin,
    /// Whether the changes will be written. Line numbers in manifests then refer to the changed files.
    pub is_written: bool,
}

/// What a migration changes, and what remains to be done by hand.
pub struct Plan {
    pub library: Library,
    pub changes: Changes,
    /// Each rewritten file with its number of calls.
    pub rewritten: Vec<(PathBuf, usize)>,
    pub calls_left: usize,
    pub message_path: PathBuf,
    pub imported: Imported,
    /// The code that sets Phrasal up, for each program that needs it.
    pub start_up: Vec<Task>,
    /// Where the language is chosen or read, with what to write there.
    pub pickers: Vec<Task>,
    pub tasks: Vec<Task>,
}

/// How much was imported from the old catalogs.
#[derive(Default)]
pub struct Imported {
    pub messages: usize,
    pub translations: usize,
    /// How many of the old catalogs' messages no Rust code uses.
    pub unused: usize,
}

impl AsRef<Changes> for Plan {
    fn as_ref(&self) -> &Changes {
        &self.changes
    }
}

/// Something to do by hand.
pub type Task = (Place, String);

/// A Rust file of the application.
struct File {
    path: PathBuf,
    text: String,
    tokens: Vec<crate::source::tokens::Token>,
    imports: names::Imports,
    /// The index of the crate that the file belongs to.
    owner: usize,
    profile: &'static profile::Profile,
}

impl File {
    fn task(&self, at: usize, text: impl Into<String>) -> Task {
        (Place::in_source(&self.path, &self.text, at), text.into())
    }
}

/// The state of one file during the migration.
struct FileState {
    source: sites::CodeWithCalls,
    /// The generated module of the file's own program or library.
    home: Option<module::ModuleLocation>,
    /// The module with the table for the file's computed keys, and the Rust path to that module from this file.
    table: Option<(module::ModuleLocation, String)>,
    edits: Vec<crate::edit::spans::Edit>,
    outcome: rewrite::Outcome,
}
