//! Catalogs from folders, from memory and embedded.

use phrasal::{Args, ErrorKind, I18n, t};
use serde_json::json;

use crate::support::{Reports, catalogs};

#[test]
fn files_as_people_save_them_read_alike_embedded_and_at_run_time() {
    for builder in [phrasal::embed!("tests/fixtures/saved").to_builder(), I18n::builder().dir("tests/fixtures/saved")] {
        let (i18n, reports) = Reports::listen(builder);
        let all = |locale: &str| {
            ["Tea", "Milk", "Mention", "Gone"].map(|sentence| i18n.translator(locale).format(sentence, &Args::new()))
        };
        assert_eq!(all("fr")[0], "Du thé");
        assert_eq!(all("de")[..2], ["Tee", "Milch"]);
        assert_eq!(all("es"), ["Té", "Milk", "@tú@", "Ido"]);
        let duplicates: Vec<_> = reports.take().into_iter().filter(|report| report.contains("repeated")).collect();
        assert_eq!(
            duplicates,
            ["fr: tests/fixtures/saved/FR.JSON:3: the key is repeated"]
                .map(|line| line.replace("saved/", &format!("saved{}", std::path::MAIN_SEPARATOR)))
        );
    }
}

#[test]
fn an_embedded_language_is_read_only_when_asked_for() {
    let (i18n, reports) = Reports::listen(phrasal::embed!("tests/fixtures/saved").to_builder());
    i18n.translator("de");
    assert_eq!(i18n.languages().len(), 4);
    assert_eq!(reports.take(), [""; 0], "French has a duplicate key, which reading it would report");
    i18n.translator("fr");
    assert_eq!(reports.take().len(), 1);
}

#[test]
fn keys_are_opaque_and_marks_come_off() {
    let (i18n, reports) = catalogs(
        json!({"fr": {"a": {"b": 1.5}, "x.y: z": "1", "Old": "@Vieux@", "@{u}@": "@{u} !@", "v\u{4}Old": "Âgé", "L": ["x"]}}),
    );
    let fr = i18n.translator("fr");
    assert_eq!(reports.take(), ["fr: fr.json:1: the entry is no ICU message"]);
    assert_eq!(
        [t!(fr, "a.b"), t!(fr, "x.y: z"), t!(fr, "Old"), t!(fr, "@{u}@", u = 1), t!(fr, "L")],
        ["1.5", "1", "Vieux", "@1 !@", "L"]
    );
    assert_eq!([t!(fr, context: "v", "Old"), t!(fr, context: "n", "Old")], ["Âgé", "Old"]);
}

#[test]
fn a_repeat_never_hides_a_translation() {
    let i18n = I18n::builder().json("fr", r#"{"A": "a", "A": "", "B": "b", "B": "@old@"}"#).build().unwrap();
    assert_eq!([t!(i18n.translator("fr"), "A"), t!(i18n.translator("fr"), "B")], ["a", "b"]);
}

#[test]
fn errors_name_the_file_line_and_cause() {
    let dir = tempfile::tempdir().unwrap();
    let path = dir.path().join("fr.json");
    std::fs::write(&path, "{\n\"a\": \"b\",\n}").unwrap();
    let error = I18n::from_dir(dir.path()).unwrap_err();
    assert_eq!((error.kind(), error.file(), error.line()), (ErrorKind::Syntax, path.to_str().unwrap(), Some(3)));
    std::fs::File::create(&path).unwrap().set_len(64 * 1024 * 1024 + 1).unwrap();
    assert_eq!(I18n::from_dir(dir.path()).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(I18n::from_dir(dir.path().join("none")).unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(I18n::builder().json("../fr", "{}").build().unwrap_err().kind(), ErrorKind::Name);
}

#[test]
fn one_call_site_serves_many_catalogs_and_text_outlives_them() {
    let texts: Vec<_> = (0..50)
        .map(|index| {
            let (i18n, _) = catalogs(json!({"fr": {index.to_string(): "", "Hi": "é".repeat(index + 1)}}));
            t!(i18n.translator("fr"), "Hi")
        })
        .collect();
    assert_eq!(texts, (1..=50).map(|length| "é".repeat(length)).collect::<Vec<_>>());
}

#[test]
fn languages_tell_their_progress() {
    let builder =
        I18n::builder().json("fr", r#"{"A": "a", "B": "", "C": "", "D": "", "E": "@e@"}"#).json("ar", r#"{"A": "a"}"#);
    let i18n = builder.json("ar", r#"{"A": "x", "B": "y"}"#).build().unwrap();
    let progress: Vec<_> =
        i18n.languages().iter().map(|language| format!("{} {:?}", language.tag(), language.progress())).collect();
    assert_eq!(progress, ["ar Some(0.5)", "en Some(1.0)", "fr Some(0.25)"]);
}
