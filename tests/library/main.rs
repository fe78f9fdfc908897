//! The library, through its public API.

mod catalogs;
mod current;
#[cfg(all(feature = "full", feature = "jiff"))]
mod date_skeletons;
mod embedding;
mod every_output;
#[cfg(all(feature = "full", feature = "jiff", feature = "chrono", feature = "time"))]
mod formats;
#[cfg(all(feature = "full", feature = "jiff"))]
mod grammar;
#[cfg(feature = "hot-reload")]
mod hot_reload;
#[cfg(feature = "http")]
mod http;
#[cfg(feature = "http")]
mod http_judging;
#[cfg(feature = "http")]
mod http_redirects;
mod hygiene;
mod libraries;
#[cfg(feature = "live")]
mod live;
#[cfg(feature = "live")]
mod live_callbacks;
#[cfg(feature = "live")]
mod live_start;
mod macros;
mod messages;
mod numbers;
mod owners;
mod parts;
mod readers;
mod reference;
mod resolving;
#[cfg(feature = "full")]
mod styles;
mod support;
mod text;
