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
    let cost_of_french = |i18n: I18n| allocation_counter::measure(|| _ = i18n.translator("fr")).bytes_total;
    // Each `embed!` has data of its own.
    let read_before = || phrasal::embed!("tests/fixtures/saved");
    let (unread, read) = (cost_of_french(read_before()), cost_of_french(read_before()));
    assert!(unread > read + 200, "reading takes memory: {unread} against {read}");

    let i18n = phrasal::embed!("tests/fixtures/saved");
    i18n.translator("de");
    assert_eq!(i18n.languages().len(), 4);
    assert!(cost_of_french(i18n) > read + 200);
}

#[test]
fn embedded_and_read_catalogs_count_their_progress_alike() {
    let progress =
        |i18n: I18n| i18n.languages().iter().map(|language| language.progress().unwrap()).collect::<Vec<_>>();
    // A repeated key counts once, and a sentence without words is not waiting for a translation.
    assert_eq!(progress(phrasal::embed!("tests/fixtures/repeats")), [1.0, 0.5]);
    assert_eq!(progress(I18n::from_dir("tests/fixtures/repeats").unwrap()), [1.0, 0.5]);
}

fn folder(files: &[(&str, &str)]) -> (I18n, Reports) {
    let dir = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = dir.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        let entry = if name.ends_with(".po") {
            format!("msgid \"Hi\"\nmsgstr \"{text}\"")
        } else {
            json!({"Hi": text}).to_string()
        };
        std::fs::write(path, if text.starts_with('[') { text } else { entry.as_str() }).unwrap();
    }
    Reports::listen(I18n::builder().dir(dir.path()))
}

#[test]
fn names_are_read_as_tools_write_them() {
    for (name, tag) in [
        ("messages.de.po", "de"),
        ("messages_pt_BR.json", "pt-BR"),
        ("my_app-zh-Hant.json", "zh-Hant"),
        ("app_it.json", "it"),
        ("ui_fr.json", "fr"),
        ("app.sr@latin.po", "sr-Latn"),
        ("pt-rBR.json", "pt-BR"),
        ("values-zh-rTW/strings.json", "zh-TW"),
        ("values-b+es+419/strings.json", "es-419"),
        ("nl.lproj/app.json", "nl"),
        ("sr-CS.json", "sr-Latn"),
        ("de@euro.po", "de"),
        ("de_at.json", "de-AT"),
        ("PT_br.json", "pt-BR"),
        ("sxu_de.json", "sxu-DE"),
        ("lmo_it.json", "lmo-IT"),
        ("de_DE.UTF-8/LC_MESSAGES/app.po", "de-DE"),
    ] {
        let translator = folder(&[(name, "found")]).0.translator(tag);
        assert_eq!((translator.locale(), &*t!(translator, "Hi")), (tag, "found"), "{name}");
    }
    assert_eq!(t!(folder(&[("foo_de.json", "de"), ("foo_fr.json", "fr")]).0.translator("fr"), "Hi"), "fr");
    assert_eq!(t!(folder(&[("sr_CS.po", "Здраво")]).0.translator("sr"), "Hi"), "Здраво");
    assert_eq!(t!(folder(&[("sr.po", "Здраво")]).0.translator("sr_CS.UTF-8"), "Hi"), "Здраво");
}

#[test]
fn copies_and_other_files_never_replace_a_catalog_or_stop_it_loading() {
    let others =
        ["old.fr.json", "fr.old.json", "z.fr.json", "fr-new.json", "messages.min.json"].map(|name| (name, "other"));
    let (i18n, reports) = folder(&[&others[..], &[("fr.json", "Salut"), ("user_id.json", "[1]")]].concat());
    assert_eq!((t!(i18n.translator("fr"), "Hi"), i18n.languages().len()), ("Salut".into(), 2));
    assert!(reports.take()[0].contains("user_id.json:1:1: invalid JSON"));
}

#[test]
fn translations_in_other_formats_are_named() {
    let warnings =
        |names: &[&str]| folder(&names.iter().map(|name| (*name, "x")).collect::<Vec<_>>()).1.take().concat();
    assert!(warnings(&["fr.yml", "strings.toml", "README.md"]).contains("not read: fr.yml, strings.toml; "));
    assert!(warnings(&["fr.json", "de/app.ftl"]).contains("app.ftl; "));
    assert_eq!(warnings(&["fr.json", "fr.mo", "messages.pot", "i18n.toml"]), "");
}

#[test]
fn a_catalog_can_be_made_from_entries() {
    let catalog = phrasal::Catalog::from_entries("rows", [("A", "1"), ("B", ""), ("A", "@2@")]).unwrap();
    let (i18n, reports) = Reports::listen(I18n::builder().catalog("fr", catalog));
    assert_eq!(reports.take(), ["fr: rows:3: the key is repeated"]);
    assert_eq!([t!(i18n.translator("fr"), "A"), t!(i18n.translator("fr"), "B")], ["@2@", "B"]);
}

#[test]
fn keys_are_opaque_and_marks_come_off() {
    let (i18n, reports) = catalogs(
        json!({"fr": {"a": {"b": 1.5}, "x.y: z": "1", "Old": "@Vieux@", "@{u}@": "@{u} !@", "v\u{4}Old": "Âgé", "L": ["x"]}}),
    );
    let fr = i18n.translator("fr");
    assert_eq!(reports.take(), ["fr: fr.json:1: the entry is not an ICU message"]);
    assert_eq!(
        [t!(fr, "a.b"), t!(fr, "x.y: z"), t!(fr, "Old"), t!(fr, "@{u}@", u = 1), t!(fr, "L")],
        ["1.5", "1", "Vieux", "@1 !@", "L"]
    );
    assert_eq!([t!(fr, context: "v", "Old"), t!(fr, context: "n", "Old")], ["Âgé", "Old"]);
}

#[test]
fn a_repeat_never_hides_a_translation() {
    let i18n = I18n::builder()
        .json("fr", r#"{"A": "a", "A": "", "B": "b", "B": "@old@", "C": "@c@", "C": ""}"#)
        .build()
        .unwrap();
    assert_eq!(t!(i18n.translator("fr"), "C"), "c");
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
    let absent = I18n::from_dir(dir.path().join("none")).unwrap_err();
    let source = std::error::Error::source(&absent).unwrap().downcast_ref::<std::io::Error>().unwrap();
    assert_eq!((absent.kind(), source.kind()), (ErrorKind::Io, std::io::ErrorKind::NotFound));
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
