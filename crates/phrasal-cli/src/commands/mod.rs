//! The commands: their flags, their files and what they print.

pub mod check;
pub mod convert;
pub mod extract;
pub mod format;
pub mod init;
pub mod rename;
pub mod status;
