//! [Phrasal](https://docs.rs/phrasal) for egui.
//!
//! ```
//! use egui::RichText;
//! use phrasal::live::Live;
//! use phrasal_egui::{I18nContext, Link, rich, t};
//!
//! let ctx = egui::Context::default();
//! let catalogs = phrasal::I18n::builder().json("de", r#"{"Save": "Speichern"}"#).build()?;
//! let i18n = I18nContext::new(&ctx, Live::new(catalogs));
//! i18n.live().choose("de");
//! assert_eq!(t!(i18n, "Save"), "Speichern");
//!
//! # egui::__run_test_ui(|ui| {
//! i18n.show(ui, |ui| {
//!     i18n.picker(ui, t!("Language"), t!("Same as the system"));
//!     ui.add(rich!("Read <b>all</b> of <link>the terms</link>", b = RichText::strong, link = Link::url("https://example.com")));
//!     if ui.button(t!("Save")).clicked() {}
//! });
//! # });
//! # Ok::<(), phrasal::Error>(())
//! ```
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]

mod context;
mod paragraph;

pub use context::I18nContext;
pub use paragraph::{Link, Paragraph, ParagraphResponse, Tag, node};

/// [`phrasal::t!`] as a `String`, which every label, button and tooltip takes.
#[macro_export]
macro_rules! t {
    ($($call:tt)*) => { $crate::__private::phrasal::t!($($call)*).into_owned() };
}

/// [`phrasal::rich!`] as a [`Paragraph`]. A styled value goes in [`node`], and a tag's handler is a [`Tag`].
#[macro_export]
macro_rules! rich {
    ($($call:tt)*) => { $crate::__private::phrasal::__rich_with!([$crate::__private::AsParagraph] $($call)*) };
}

#[doc(hidden)]
pub mod __private {
    pub use phrasal;
    use phrasal::__private::RichCall;
    use phrasal::{Part, Translator};

    use crate::{Paragraph, Tag};

    /// The adapter of `rich!`.
    pub struct AsParagraph;

    impl AsParagraph {
        pub fn many(tag: impl Tag) -> impl FnMut(Vec<Part<Paragraph>>) -> Paragraph {
            move |children| tag.apply(Paragraph::from_parts(children))
        }

        pub fn finish(translator: &Translator, call: RichCall<'_, '_, Paragraph>) -> Paragraph {
            Paragraph::from_parts(call.parts(translator))
        }
    }
}
