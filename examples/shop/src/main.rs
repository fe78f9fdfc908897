//! A grocery shop. Built for WebAssembly this is the page; built for the host it is the page's server.
//!
//! Run it with `scripts/shop`.

mod app;
#[cfg(target_family = "wasm")]
#[path = "browser.rs"]
mod platform;
#[cfg(not(target_family = "wasm"))]
#[path = "server.rs"]
mod platform;

/// The name of the saved choice, which the browser writes and the server reads.
const CHOICE: &str = "lang";

fn main() -> impl std::process::Termination {
    platform::main()
}
