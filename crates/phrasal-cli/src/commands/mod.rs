//! The commands: their flags, their files and what they print.

pub mod check;
pub mod convert;
pub mod extract;
pub mod format;
pub mod import;
pub mod init;
pub mod migrate;
pub mod rename;
pub mod status;
