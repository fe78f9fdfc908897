//! Locale tags and plural rules, for tools that work with catalogs.
//!
//! ```
//! use phrasal::locale::{self, Plurals};
//! use phrasal::syntax::Category;
//!
//! assert_eq!(locale::canonical("iw_il.UTF-8").as_deref(), Some("he-IL"));
//! assert_eq!(locale::parents("es-CL"), ["es-419", "es"]);
//! assert_eq!(Plurals::cardinal("pl").category(22), Category::Few);
//! ```

pub(crate) mod bidi;
#[cfg(feature = "conventions")]
pub(crate) mod conventions;
#[cfg_attr(all(feature = "intl", target_family = "wasm", target_os = "unknown"), path = "browser.rs")]
#[cfg_attr(not(all(feature = "intl", target_family = "wasm", target_os = "unknown")), path = "compiled/mod.rs")]
pub(crate) mod data;
pub(crate) mod direction;
mod identifier;
pub(crate) mod negotiate;
pub(crate) mod plural;
pub(crate) mod pseudo;
pub(crate) mod system;
pub(crate) mod tags;

pub(crate) use identifier::{LanguageId, Locale};
pub use negotiate::{fallbacks, parents};
pub use plural::Plurals;
pub use tags::canonical;
