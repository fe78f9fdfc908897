//! Where catalogs come from while a program runs.

#[cfg(any(feature = "http", feature = "web"))]
pub(super) mod download;
#[cfg(feature = "web")]
pub(super) mod fetch;
#[cfg(feature = "http")]
pub(super) mod http;
#[cfg(feature = "hot-reload")]
pub(super) mod watch;
