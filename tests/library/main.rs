//! The library, through its public API.

mod catalogs;
mod current;
#[cfg(all(feature = "full", feature = "jiff", feature = "chrono", feature = "time"))]
mod formats;
mod macros;
mod messages;
mod numbers;
mod parts;
mod resolving;
mod support;
