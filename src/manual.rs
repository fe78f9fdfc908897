//! The manual: the pages under `docs/` in the repository.
//!
//! Their examples are tests, when the features that they use are on.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/getting-started.md")]
pub mod getting_started {}

#[doc = include_str!("../docs/messages.md")]
pub mod messages {}

#[doc = include_str!("../docs/locales.md")]
pub mod locales {}

#[cfg(any(not(doctest), all(feature = "full", feature = "jiff")))]
#[doc = include_str!("../docs/formats.md")]
pub mod formats {}

#[cfg(any(not(doctest), feature = "full"))]
#[doc = include_str!("../docs/grammar.md")]
pub mod grammar {}

// These three need other crates, so `examples/recipes` runs their examples.
#[cfg(not(doctest))]
#[doc = include_str!("../docs/recipes.md")]
pub mod recipes {}

#[cfg(not(doctest))]
#[doc = include_str!("../docs/command-lines.md")]
pub mod command_lines {}

#[cfg(not(doctest))]
#[doc = include_str!("../docs/templates.md")]
pub mod templates {}

#[doc = include_str!("../docs/workflow.md")]
pub mod workflow {}

#[cfg(any(not(doctest), feature = "http"))]
#[doc = include_str!("../docs/running.md")]
pub mod running {}

#[doc = include_str!("../docs/machine-translation.md")]
pub mod machine_translation {}

#[doc = include_str!("../docs/releases.md")]
pub mod releases {}

#[doc = include_str!("../docs/gettext.md")]
pub mod gettext {}

#[doc = include_str!("../docs/services.md")]
pub mod services {}

#[doc = include_str!("../docs/frameworks.md")]
pub mod frameworks {}

#[cfg(any(not(doctest), feature = "live"))]
#[doc = include_str!("../docs/adapters.md")]
pub mod adapters {}

#[doc = include_str!("../docs/migrating.md")]
pub mod migrating {}

#[doc = include_str!("../docs/importing.md")]
pub mod importing {}

#[doc = include_str!("../docs/wrapping.md")]
pub mod wrapping {}
