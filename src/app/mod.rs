//! An application's catalogs and settings, and the current translator.

mod builder;
mod current;
mod follow;
mod i18n;
mod language;
mod trial;

pub use builder::Builder;
pub use current::{AsTranslator, Current, Scoped};
pub use i18n::I18n;
pub use language::Language;
