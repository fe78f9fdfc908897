//! Which catalog serves whom, and what happens when a translation cannot be used.

use phrasal::{Args, Direction, I18n, t};
use serde_json::json;

use crate::support::catalogs;

/// The catalogs that `wanted` walks, found by breaking each one's translation.
fn chain(available: &[&str], wanted: &str) -> Vec<String> {
    let (i18n, reports) = catalogs(available.iter().map(|tag| (tag.to_string(), json!({"Hi": "{"}))).collect());
    assert_eq!(t!(i18n.translator(wanted), "Hi"), "Hi");
    reports.take().iter().map(|report| report.split(':').next().unwrap().to_owned()).collect()
}

#[test]
fn chains() {
    for (available, wanted, expected) in [
        (&["es", "es-419", "es-AR", "es-ES", "es-CL"][..], "es-CL", &["es-CL", "es-419", "es", "es-ES", "es-AR"][..]),
        (&["zh", "zh-TW", "zh-Hant", "zh-HK"], "zh-Hant-HK", &["zh-HK", "zh-Hant", "zh-TW"]),
        (&["zh", "zh-CN"], "zh-TW", &[]),
        (&["sr", "sr-Latn"], "sr_RS.UTF-8@latin", &["sr-Latn"]),
        (&["no", "nb"], "no-NO", &["no", "nb"]),
        (&["nb"], "nn", &["nb"]),
        (&["iw", "fil"], "tl, HE_il", &["fil", "he"]),
        (&["de", "fr", "it"], "it;q=0, de;q=0.5, ??, fr;Q=0.9, *", &["fr", "de"]),
        (&["de", "fr", "en"], "de, en-US, fr", &["de", "en"]),
        (&["en-GB", "en"], "ja", &["en"]),
        (&["en-GB"], "en-US", &[]),
        (&["ca", "ca-valencia"], "ca_ES@valencia", &["ca-valencia", "ca"]),
        (&["ca", "ca-valencia"], "ca", &["ca"]),
        (&["en@shaw", "en@quot", "en@boldquot"], "en-US", &[]),
        (&["en@shaw", "en@quot"], "en_US.UTF-8@shaw", &["en-Shaw"]),
        (&["en@shaw", "en@quot"], "en_US@quot", &["en-quot0"]),
        (&["de-DE", "de@informal", "de@formal"], "de_DE.UTF-8@informal", &["de-informal", "de-DE"]),
        (&["de-CH", "de@informal"], "de", &["de-CH"]),
        (&["de@informal"], "de-AT", &["de-informal"]),
        (&["de@informal", "de@formal"], "de@formal", &["de-formal"]),
        (&["sr@ijekavianlatin"], "sr", &[]),
        (
            &["sr", "sr@ijekavian", "sr@latin", "sr@ijekavianlatin"],
            "sr_BA@ijekavianlatin",
            &["sr-Latn-ijekavsk", "sr-Latn"],
        ),
        (&["de", "de@informal_du", "de@informal_sie"], "de@informal_sie", &["de-infor147", "de"]),
    ] {
        assert_eq!(chain(available, wanted), expected, "{wanted}");
    }
}

#[test]
fn only_32_locales_are_read() {
    assert_eq!(chain(&["fr"], &format!("{}fr", "ja,!,".repeat(31))), ["fr"]);
    assert_eq!(chain(&["fr"], &format!("{}fr", "ja,".repeat(32))), [""; 0]);
}

#[test]
fn locales_of_every_type() {
    let (i18n, _) = catalogs(json!({"fr": {}}));
    assert_eq!(i18n.translator("fr-CA".parse::<unic_langid::LanguageIdentifier>().unwrap()).locale(), "fr");
    assert_eq!(i18n.translator(vec![String::from("ja"), String::from("fr")]).locale(), "fr");
    assert!(i18n.translator(None::<&str>).is_fallback());
}

#[test]
fn an_unusable_translation_gives_way_to_the_next() {
    let sentence = "{user} has {n}";
    for (translation, report) in [
        ("{user", "`{user` is never closed"),
        ("{n, plural, =9 {{usr}} other {x}}", "uses `usr`"),
        ("{user, number}", "`user` needs a number"),
        ("{n, select, 1 {x}}", "`n` needs a value that one of its branches names"),
    ] {
        let (i18n, reports) =
            catalogs(json!({"fr-CA": {sentence: translation, "Hi": "Allô"}, "fr": {sentence: "{user} a {n}"}}));
        let translator = i18n.translator("fr-CA");
        assert_eq!(t!(translator, "{user} has {n}", user = "Ada", n = 2), "Ada a 2");
        assert_eq!(t!(translator, "Hi"), "Allô");
        let reports = reports.take();
        assert!(matches!(&reports[..], [only] if only.starts_with("fr-CA") && only.contains(report)), "{reports:?}");
    }
}

#[test]
fn a_translation_may_use_what_is_passed_and_survives_what_is_not() {
    let (i18n, reports) = catalogs(json!({"de": {"{u} left": "{g, select, f {Sie} other {Er}}: {u}"}}));
    assert_eq!(i18n.translator("de").format("{u} left", &Args::new().with("g", "f")), "Sie: {u}");
    assert_eq!(reports.take(), ["de: nothing was passed for `u`"]);
}

#[test]
fn missing_translations_are_reported_only_when_another_language_shows() {
    let (i18n, reports) = catalogs(json!({"fr-CA": {"A": ""}, "fr": {"A": "a", "B": null}, "de": {"B": "b"}}));
    assert_eq!([t!(i18n.translator("fr-CA"), "A"), t!(i18n.translator("en-GB"), "A")], ["a", "A"]);
    assert_eq!(reports.take(), [""; 0]);
    assert_eq!([t!(i18n.translator("fr, de"), "B"), t!(i18n.translator("fr"), "B")], ["b", "B"]);
    assert_eq!(reports.take(), ["fr: not translated"; 2]);
}

#[test]
fn plurals_follow_the_text_and_numbers_the_user() {
    let (i18n, _) = catalogs(json!({"ru": {}, "es": {}, "ar": {}}));
    let files = |wanted: &str, n: u32| t!(i18n.translator(wanted), "{n, plural, one {# file} other {# files}}", n);
    assert_eq!(
        [files("ru", 1021), files("es-MX", 12345), files("de, es", 12345), files("de", 12345)],
        ["1\u{a0}021 files", "12,345 files", "12.345 files", "12,345 files"]
    );
    assert_eq!(files("ar-u-nu-arab", 12), "١٢ files");
}

#[test]
fn direction_is_that_of_the_winning_catalog() {
    let (i18n, _) = catalogs(json!({"yi": {}, "pa-PK": {}, "fa-Latn": {}}));
    let rtl = ["yi", "pa-Arab", "fa-Latn", "ar"].map(|wanted| i18n.translator(wanted).direction().is_rtl());
    assert_eq!(rtl, [true, true, false, false]);
    assert_eq!(i18n.translator("en").with_direction(Direction::RightToLeft).direction(), Direction::RightToLeft);
}

#[test]
fn another_source_language() {
    let i18n = I18n::builder().source_locale("fr").json("en", r#"{"Oui": "Yes"}"#).build().unwrap();
    assert_eq!(["ja", "fr-CA, en", "ja, en"].map(|wanted| t!(i18n.translator(wanted), "Oui")), ["Oui", "Oui", "Yes"]);
    assert_eq!(t!(i18n.translator("ja"), "{n, plural, one {# chat} other {# chats}}", n = 0), "0 chat");
}

#[test]
fn readers_of_one_language_keep_their_own_second_languages() {
    let i18n = catalogs(json!({"fr": {"A": "fr"}, "de": {"B": "de", "{0}": "de {0}"}, "it": {"B": "it"}})).0;
    let texts = |tags: &str| {
        let reader = i18n.translator(tags);
        [t!(reader, "A"), t!(reader, "B"), t!(reader, "{0}", 1)].join(", ")
    };
    for _ in 0..2 {
        assert_eq!(["fr, de", "fr", "fr, it"].map(texts), ["fr, de, de 1", "fr, B, 1", "fr, it, 1"]);
    }
}
