//! The commands that keep catalogs: their flags, their files and what they print.

pub mod check;
pub mod convert;
pub mod extract;
pub mod init;
pub mod rename;
pub mod status;
