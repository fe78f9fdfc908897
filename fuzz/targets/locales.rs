//! Any header gives a translator that works, whose tags are safe for a header or a path.
#![no_main]

use std::sync::LazyLock;

use phrasal::{I18n, Money, t};

static I18N: LazyLock<I18n> = LazyLock::new(|| {
    let tags = ["ar", "es-419", "fa", "he", "ja", "nb", "pt-PT", "sr-Latn", "th", "zh", "zh-TW"];
    tags.iter().fold(I18n::builder(), |builder, tag| builder.json(tag, "{}")).build().unwrap()
});

libfuzzer_sys::fuzz_target!(|list: &str| {
    let translator = I18N.translator(list);
    for translator in [translator.with_formatting_locale(list), translator] {
        let is_safe = |tag: &str| tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        assert!(is_safe(translator.locale()) && is_safe(translator.formatting_locale()));
        let (n, d, m) = (-1234.5, std::time::UNIX_EPOCH, Money::new(1, "EUR"));
        let text = t!(
            translator,
            "{n, plural, other {#}} {n, number, percent} {n, number, ::K} {d, date, full} {d, time} {m} {n, relative}"
        );
        assert!(!text.contains('{'), "{text}");
        translator.conventions();
    }
    if let Ok(i18n) = I18n::builder().source_locale(list).build() {
        i18n.languages()[0].name();
    }
});
