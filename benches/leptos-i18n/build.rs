//! Generates leptos_i18n's code for the messages.

use leptos_i18n_build::{Config, ParseOptions, TranslationsInfos};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let translations =
        TranslationsInfos::parse(Config::new("ru")?.parse_options(ParseOptions::new().interpolate_display(true)))?;
    translations.rerun_if_locales_changed();
    translations.generate_i18n_module(std::path::Path::new(&std::env::var("OUT_DIR")?).join("i18n"))?;
    Ok(())
}
