//! [Phrasal](https://docs.rs/phrasal) for Dioxus: components that translate render again when the language changes.
//!
//! ```
//! use dioxus::prelude::*;
//! use phrasal::live::Live;
//! use phrasal_dioxus::{I18nProvider, node, rich, t};
//!
//! #[component]
//! fn Stars() -> Element {
//!     let mut stars = use_signal(|| 1);
//!     rsx! {
//!         p { {t!("{n, plural, one {# star} other {# stars}}", n = stars())} }
//!         {rich!(
//!             "{user} wants <button>one more</button>",
//!             user = node(rsx! { a { href: "/ada", "Ada" } }),
//!             button = |children| rsx! { button { onclick: move |_| stars += 1, {children} } },
//!         )}
//!     }
//! }
//!
//! let live = Live::new(phrasal::I18n::default());
//! let html = dioxus_ssr::render_element(rsx! { I18nProvider { live, Stars {} } });
//! assert_eq!(html, "<p>1 star</p><a href=\"/ada\">Ada</a> wants <button>one more</button>");
//! ```
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]

mod context;
mod elements;

pub use context::{I18nContext, I18nProvider, I18nProviderProps, use_i18n};
pub use phrasal::node;

#[doc(hidden)]
pub mod __private {
    pub use phrasal;

    pub use crate::context::translate;
    pub use crate::elements::AsElement;
}

/// [`phrasal::t!`] in the provider's language, as a `String`. The component that calls it subscribes to changes.
///
/// It is not a hook, so it may be used in conditions, loops and event handlers. It finds only a provider
/// *above* the calling component.
#[macro_export]
macro_rules! t {
    ($($call:tt)*) => {
        ::std::string::String::from($crate::__private::translate(|| $crate::__private::phrasal::t!($($call)*)))
    };
}

/// [`phrasal::rich!`] in the provider's language, as an `Element`.
///
/// Any `Element` is a value in [`node`]. A tag's handler takes its children as an `Element` and returns one.
#[macro_export]
macro_rules! rich {
    ($($call:tt)*) => {
        $crate::__private::translate(|| $crate::__private::phrasal::__rich_with!([$crate::__private::AsElement] $($call)*))
    };
}
