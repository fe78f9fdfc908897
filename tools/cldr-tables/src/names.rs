//! The names in themselves of the languages that ICU4X has none for.

use icu_locale::Locale;
use icu_locale::names::LanguageIdentifierDisplayName;
use writeable::TryWriteable;

use crate::Cldr;

pub fn table(cldr: &Cldr) -> String {
    let rows: Vec<String> = cldr
        .languages()
        .iter()
        .filter(|tag| !icu_has_name(tag))
        .filter_map(|tag| {
            let file = cldr.file(&format!("cldr-localenames-full/main/{tag}/languages.json"))?;
            let name = file["main"][tag]["localeDisplayNames"]["languages"][tag].as_str()?;
            Some(format!("    ({tag:?}, \"{name}\"),\n"))
        })
        .collect();
    format!(
        "/// Languages and their own names, sorted by language.\npub(crate) const NAMES: &[(&str, &str)] = &[\n{}];\n",
        rows.concat()
    )
}

fn icu_has_name(tag: &str) -> bool {
    let locale: Locale = tag.parse().expect("a tag");
    let name = LanguageIdentifierDisplayName::try_new_tiny((&locale).into(), locale.id.clone(), Default::default());
    name.is_ok_and(|name| name.as_borrowed().try_write_to_string().is_ok())
}
