//! The library, through its public API.

mod catalogs;
mod current;
#[cfg(all(feature = "full", feature = "jiff", feature = "chrono", feature = "time"))]
mod formats;
#[cfg(feature = "hot-reload")]
mod hot_reload;
#[cfg(feature = "http")]
mod http;
#[cfg(feature = "live")]
mod live;
mod macros;
mod messages;
mod numbers;
mod parts;
mod resolving;
mod support;
