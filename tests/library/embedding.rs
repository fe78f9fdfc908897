//! Catalogs and sentences that a macro has compiled give the same text as their source.

use std::time::{Duration, UNIX_EPOCH};

use phrasal::{Args, I18n, RichArgs, t, to_html};

use crate::support::Reports;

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
    assert!(pack(13_000).is_some() && pack(14_000).is_none());
}
