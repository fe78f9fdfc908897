//! The faster and smaller ways to a message give the same text as the evaluator does from its source.

use std::time::{Duration, UNIX_EPOCH};

use phrasal::{Args, I18n, RichArgs, t, t_write, to_html};
use proptest::prelude::*;

use crate::support::{Reports, seeded, written_in};

#[test]
fn catalogs_packed_as_for_webassembly_show_and_report_the_same() {
    let everything = |i18n: I18n| {
        let (i18n, reports) = Reports::listen(i18n.to_builder());
        let keys: serde_json::Map<_, _> = serde_json::from_str(include_str!("../fixtures/packed/fr.json")).unwrap();
        let mut texts = Vec::new();
        for (tag, n) in [("fr", 0.0), ("fr", 1.5), ("fr", 2.0), ("fr", 1.2), ("fr", 70_000.0), ("de", 1.0)] {
            let args = || {
                let days = [UNIX_EPOCH, UNIX_EPOCH + Duration::from_secs(400_000)];
                Args::new()
                    .with("a", "Ada")
                    .with("n", n)
                    .with("day", UNIX_EPOCH)
                    .with("days", days)
                    .with("names", ["A", "B"])
            };
            for key in keys.keys() {
                let bold = |children| format!("[{}]", to_html(children));
                texts.push(i18n.translator(tag).format(key, &args()).into());
                texts.push(to_html(i18n.translator(tag).parts(key, RichArgs::from(args()).tag("b", bold))));
            }
        }
        (texts, reports.take())
    };
    let packed = everything(phrasal::__private::macros::catalogs!(phrasal true "tests/fixtures/packed"));
    assert_eq!(packed, everything(I18n::from_dir("tests/fixtures/packed").unwrap()));
    for expected in ["{Ada} d'accord", "demi et 1,5e", "1 jour", "elle !", "Wahl Ada"] {
        assert!(packed.0.iter().any(|text| text == expected), "{expected}");
    }
    assert!(packed.1.iter().any(|report| report.starts_with("de: `{kaputt` is never closed")));
}

#[test]
fn embedded_text_keeps_the_characters_that_a_raw_string_could_lose() {
    let i18n = phrasal::embed!("tests/fixtures/escapes");
    let texts = ["de", "fr", "he", "it"].map(|tag| t!(i18n.translator(tag), "a"));
    assert_eq!(texts, ["x\r\ny", "\"### x", "… \u{202e}x\u{2066}", "\\n \0\t\n…\"##"]);
}

#[test]
fn a_sentence_that_packing_takes_past_the_limit_is_not_packed() {
    let pack = |count| phrasal::syntax::program::pack(&"{a}".repeat(count), None, &mut Vec::new());
    assert!(pack(16_000).is_some() && pack(17_000).is_none());
}

#[test]
fn counts_are_grouped_as_each_locale_does() {
    let counts = |tag: &str| {
        [7, 40, 999, 1005, 12_345, 123_456].map(|n| t!(written_in(tag), "{n, plural, other {#}}")).join(" ")
    };
    assert_eq!(counts("en"), "7 40 999 1,005 12,345 123,456");
    assert_eq!(counts("es"), "7 40 999 1005 12.345 123.456");
    assert_eq!(counts("hi"), "7 40 999 1,005 12,345 1,23,456");
    assert_eq!(counts("ar-EG"), "٧ ٤٠ ٩٩٩ ١٬٠٠٥ ١٢٬٣٤٥ ١٢٣٬٤٥٦");
}

fn message() -> impl Strategy<Value = String> {
    let leaves =
        ["", "x", "довольно длинный текст ", "'{'", "#", "{a}", "{n}", "{m}", "{n, number}", "{n, number, ::.0}"];
    let leaf = prop::sample::select([&leaves[..], &["{a, number, integer}"]].concat()).prop_map(str::to_owned);
    leaf.prop_recursive(4, 24, 3, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..5).prop_map(|parts| parts.concat()),
            (
                inner.clone(),
                inner.clone(),
                prop::sample::select(vec!["n", "m"]),
                prop::sample::select(vec!["one", "few", "=2", "=0", "=1.0"])
            )
                .prop_map(|(a, b, name, key)| format!("{{{name}, plural, {key} {{{a}}} other {{{b}}}}}")),
            (inner.clone(), inner).prop_map(|(a, b)| format!("{{a, select, Ada {{{a}}} other {{{b}}}}}")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_plan_gives_what_the_evaluator_does(
        sentence in message(),
        a in prop::sample::select(vec!["Ada", "", "שרה"]),
        n in prop_oneof![0..3_u64, 990..1100_u64, 0..120_000_u64, 0..2_000_000_u64],
        m in 0..3,
        tag in prop::sample::select(vec!["de", "ru", "es", "hi", "fa"]),
    ) {
        let catalog = serde_json::json!({"{a} {m} {n}": sentence}).to_string();
        let translator = I18n::builder().json(tag, catalog).build().unwrap().translator(tag);
        // Values that are passed by name always take the evaluator.
        let expected = translator.format("{a} {m} {n}", &Args::new().with("a", a).with("n", n).with("m", m));
        // A site's plan serves from its second call on.
        for _ in 0..2 {
            let mut written = String::new();
            t_write!(written, translator, "{a} {m} {n}").unwrap();
            prop_assert_eq!([t!(translator, "{a} {m} {n}"), written.into()], [expected.clone(), expected.clone()]);
        }
    }
}
