//! Any bytes are refused or load, and what loads as JSON is JSON.
#![no_main]

use phrasal::{Args, Catalog, I18n};
use phrasal_catalog::{Format, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for (format, catalog) in
        [(Format::Json, Catalog::from_json("f", bytes)), (Format::Po, Catalog::from_po("f", bytes))]
    {
        let catalog = match catalog {
            Ok(catalog) => catalog,
            Err(error) => {
                assert!(!error.to_string().contains(char::is_control));
                continue;
            }
        };
        let text = decode(bytes, &*format).unwrap();
        if format == Format::Json {
            serde_json::from_str::<serde::de::IgnoredAny>(&text).unwrap();
        }
        let translator = I18n::builder().catalog("fr", catalog).build().unwrap().translator("fr");
        format.read(&text, &mut |item| _ = translator.format(item.key, &Args::new().with("n", 2))).unwrap();
    }
});
