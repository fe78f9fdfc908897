//! The `phrasal` command, run in scratch folders.

mod check;
mod clap_help;
mod computed;
mod convert;
mod extract;
mod format;
mod history;
mod import;
mod import_fluent;
mod import_gettext;
mod layers;
mod merge;
mod migrate;
mod migrate_calls;
mod migrate_projects;
mod migrated_apps;
mod project;
mod rename;
mod safety;
mod services;
mod setup;
mod slips;
mod templates;
mod verify;
mod workspace;
