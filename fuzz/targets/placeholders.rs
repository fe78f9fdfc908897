//! The readers of other libraries' placeholders lose nothing, and text stays text.
//!
//! Any input is refused, or gives a sentence that parses and has all of the input's forms. The same input, escaped in
//! the old library's way and put around a placeholder, gives a sentence that shows the input unchanged.
#![no_main]

use phrasal::syntax::{MAX_MESSAGE_BYTES, parse};
use phrasal::{Args, Bidi, I18n};
use phrasal_cli::import::single::{Placeholders, convert};

const READERS: [(Placeholders, &str); 6] = [
    (Placeholders::Printf, "%(v)s"),
    (Placeholders::Braces, "{v}"),
    (Placeholders::Format, "{v}"),
    (Placeholders::RustI18n, "%{v}"),
    (Placeholders::I18next, "{{v}}"),
    (Placeholders::VueI18n, "{v}"),
];

/// How the old library writes a literal text, if it can.
fn escaped(text: &str, placeholders: Placeholders) -> Option<String> {
    let unless = |has_syntax: bool| (!has_syntax).then(|| text.to_owned());
    match placeholders {
        Placeholders::Printf => Some(text.replace('%', "%%")),
        Placeholders::Format => Some(text.replace('{', "{{").replace('}', "}}")),
        Placeholders::Braces => unless(text.contains('{') && text.contains('}')),
        Placeholders::RustI18n => unless(text.contains("%{")),
        Placeholders::I18next => unless(text.contains("{{") || text.contains("$t(") || text.ends_with('{')),
        Placeholders::VueI18n => {
            let literal =
                |c: char| if "{}@|%\\\r".contains(c) { format!("{{'\\u{:04x}'}}", u32::from(c)) } else { c.into() };
            Some(text.chars().map(literal).collect())
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let translator = I18n::builder().bidi(Bidi::Never).build().unwrap().translator("en");
    for (placeholders, value) in READERS {
        if let Ok(converted) = convert(text, placeholders) {
            assert!(parse(&converted.sentence).is_ok(), "{placeholders:?} {converted:?}");
            assert!(converted.missing.is_empty(), "{placeholders:?} {converted:?}");
        }
        // U+0004 is reserved, and quoting may make a long text too long.
        if text.contains('\u{4}') || text.len() > MAX_MESSAGE_BYTES / 8 {
            continue;
        }
        let Some(literal) = escaped(text, placeholders) else { continue };
        let converted = convert(&format!("{literal}{value}{literal}"), placeholders).unwrap();
        assert!(converted.inexact.is_empty() && converted.missing.is_empty(), "{placeholders:?} {converted:?}");
        let shown = translator.format(converted.sentence.as_str(), &Args::new().with("v", "{v}'"));
        assert_eq!(shown.to_string(), format!("{text}{{v}}'{text}"), "{placeholders:?} {converted:?}");
    }
});
