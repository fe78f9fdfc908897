//! A language's name in itself.

use icu_locale::names::{LanguageDisplay, LanguageIdentifierDisplayName, LanguageIdentifierDisplayNameOptions};
use writeable::TryWriteable;

use crate::locale::LanguageId;

#[path = "../generated/names.rs"]
#[rustfmt::skip]
mod generated;

/// The name, or the tag if CLDR has none.
pub(crate) fn own_name(id: &LanguageId) -> String {
    let tag = id.tag();
    if let Some((_, name)) = generated::NAMES.iter().find(|(language, _)| *language == id.language.as_str()) {
        let qualifiers = tag.split_once('-').map(|(_, rest)| format!(" ({rest})"));
        return format!("{name}{}", qualifiers.unwrap_or_default());
    }
    let mut options = LanguageIdentifierDisplayNameOptions::default();
    options.language_display = Some(LanguageDisplay::Standard);
    match LanguageIdentifierDisplayName::try_new_tiny(id.to_icu().into(), id.to_icu(), options) {
        // The error holds the name with codes for the parts that have none.
        Ok(name) => name.as_borrowed().try_write_to_string().unwrap_or_else(|(_, partial)| partial).into_owned(),
        Err(_) => tag,
    }
}
