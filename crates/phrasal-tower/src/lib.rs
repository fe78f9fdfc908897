//! Gives each request of a tower or axum server its own [Phrasal](https://docs.rs/phrasal) translator.
//!
//! ```
//! use axum::{Router, routing::get};
//! use phrasal::t;
//! use phrasal_tower::LocaleLayer;
//!
//! async fn hello() -> String {
//!     t!("Hello {name}", name = "Ada").into()
//! }
//!
//! # let i18n = phrasal::I18n::default();
//! let app: Router = Router::new().route("/", get(hello)).layer(LocaleLayer::new(i18n).query("lang").cookie("lang"));
//! ```
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]

#[cfg(feature = "axum")]
mod extract;
mod layer;
mod service;

#[cfg(feature = "axum")]
pub use extract::RequestTranslator;
pub use layer::LocaleLayer;
pub use service::{LocaleFuture, LocaleService};
