//! Where catalogs come from while a program runs.

#[cfg(feature = "http")]
mod cache;
#[cfg(any(feature = "http", feature = "web"))]
mod download;
#[cfg(feature = "web")]
pub(super) mod fetch;
#[cfg(feature = "http")]
pub(super) mod http;
#[cfg(any(feature = "http", feature = "web"))]
mod judge;
#[cfg(feature = "http")]
mod redirect;
#[cfg(feature = "http")]
mod tls;
#[cfg(feature = "hot-reload")]
pub(super) mod watch;
