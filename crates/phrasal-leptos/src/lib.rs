//! [Phrasal](https://docs.rs/phrasal) for Leptos: translations that follow the language and their signals.
//!
//! ```
//! use leptos::prelude::*;
//! use phrasal::live::Live;
//! use phrasal_leptos::{I18nProvider, node, rich, t};
//!
//! #[component]
//! fn Stars() -> impl IntoView {
//!     let stars = RwSignal::new(1);
//!     view! {
//!         <p>{t!("{n, plural, one {# star} other {# stars}}", n = stars.get())}</p>
//!         <p>{rich!(
//!             "{user} wants <button>one more</button>",
//!             user = node(view! { <a href="/ada">"Ada"</a> }),
//!             button = |children| view! { <button on:click=move |_| *stars.write() += 1>{children}</button> },
//!         )}</p>
//!     }
//! }
//!
//! let live = Live::new(phrasal::I18n::default());
//! let html = Owner::new().with(|| view! { <I18nProvider live><Stars/></I18nProvider> }.to_html());
//! assert!(html.contains("<p>1 star</p>"));
//! ```
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]

mod context;
mod views;

pub use context::{I18nContext, I18nProvider, I18nProviderProps, use_i18n};
pub use views::node;

#[doc(hidden)]
pub mod __private {
    pub use phrasal;

    pub use leptos::context::use_context;

    pub use crate::context::translate;
    pub use crate::views::AsView;
}

/// [`phrasal::t!`] as a closure that returns a `String`: a child or attribute that updates by itself.
///
/// The arguments move into the closure and run each time, so `n = count.get()` is tracked. For text
/// at one moment, as in an event handler, give [`use_i18n`]'s result to `phrasal::t!`.
#[macro_export]
macro_rules! t {
    ($($call:tt)*) => {{
        let context = $crate::__private::use_context();
        move || ::std::string::String::from($crate::__private::translate(context, || $crate::__private::phrasal::t!($($call)*)))
    }};
}

/// [`phrasal::rich!`] as a closure that returns a view.
///
/// Any view is a value in [`node`]. A tag's handler takes its children as a view and returns any view.
#[macro_export]
macro_rules! rich {
    ($($call:tt)*) => {{
        let context = $crate::__private::use_context();
        move || $crate::__private::translate(context, || {
            $crate::__private::phrasal::__rich_with!([$crate::__private::AsView] $($call)*)
        })
    }};
}
