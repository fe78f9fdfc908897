use serde_json::{Value, json};

use crate::project::{Project, Run};

fn import(files: &[(&str, Value)]) -> (Project, Run) {
    let project = Project::new(&[]);
    files.iter().for_each(|(name, entries)| project.write(&format!("old/{name}"), entries.to_string()));
    let run = project.run("import old");
    (project, run)
}

#[test]
fn i18next() {
    let en = json!({
        "app": "Shop", "hi": {"user": "Hi '{{ user.name }}', <1>see</1> {$t(app)}"},
        "item_zero": "None", "item_one": "Item #{{count}}", "item_other": "{{count}} items",
        "day": "A day", "day_plural": "{{count}} days", "gender_other": "Other",
        "place_ordinal_one": "{{count}}st", "place_ordinal_two": "{{count}}nd", "place_ordinal_few": "{{count}}rd", "place_ordinal_other": "{{count}}th",
        "door": "Open", "state": "Open", "ok": "OK", "fine": "OK", "when": "{{d, fromNow}}", "tips": ["a"],
    });
    let ru = json!({
        "app": "Лавка", "hi": {"user": "Привет, {{- user.name}}"}, "item_one": "{{count}} вещь", "item_few": "{{count}} вещи", "item_many": "{{count}} вещей",
        "day_0": "день", "day_1": "дня", "day_2": "дней", "door": "Открыть", "state": "Открыто", "fine": "Да", "gender_other": "{{x}}", "extra": "?",
    });
    let (project, run) = import(&[("en/common.json", en), ("ru/common.json", ru)]);
    let expected = json!({
        "Shop": "Лавка",
        "Hi '{user_name}', <1>see</1> '{'Shop'}'": "Привет, {user_name}",
        "{count, plural, =0 {None} one {Item '#'#} other {# items}}": "{count, plural, one {# вещь} few {# вещи} many {# вещей} other {# вещей}}",
        "{count, plural, one {A day} other {# days}}": "{count, plural, one {день} few {дня} many {дней} other {дней}}",
        "{count, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}": "",
        "common:door\u{4}Open": "Открыть", "common:state\u{4}Open": "Открыто", "OK": "Да", "Other": "",
    });
    assert_eq!(project.json("locales/ru.json"), expected);
    assert_eq!(run.status, 1);
    for line in [
        "common:door → context: \"common:door\", \"Open\"",
        "common:ok → \"OK\"",
        "not converted: en: common:when: the format `fromNow` has no counterpart (old/en/common.json:1)",
        "not converted: en: common:tips: it is an array (old/en/common.json:1)",
        "not converted: ru: common:extra: the source language has no text for this key (old/ru/common.json:1)",
        "not converted: ru: common:gender_other: the source text has no `{x}` (old/ru/common.json:1)",
    ] {
        assert!(run.out.lines().any(|printed| printed == line), "{line}\n{}", run.out);
    }
}

#[test]
fn i18n_js_with_every_language_in_one_file() {
    let all = json!({"en": {"inbox": {"one": "One for %{who}", "other": "%{count} for {{who}}"}}, "fr": {"inbox": {"zero": "Rien", "other": "%{count} d'%{who}"}}});
    let (project, run) = import(&[("translations.json", all)]);
    assert_eq!(
        project.json("locales/fr.json"),
        json!({"{count, plural, one {One for {who}} other {# for {who}}}": "{count, plural, =0 {Rien} other {# d'{who}}}"})
    );
    assert_eq!(run.status, 0);
}

#[test]
fn rust_i18n_in_both_versions() {
    let (project, _) = import(&[
        ("app.json", json!({"_version": 2, "a.hello": {"en": "Hello %{name}", "zh-CN": "你好 %{name}"}})),
        ("menu.en.json", json!({"_version": 1, "quit": "Quit"})),
        ("zh-CN.json", json!({"_version": 1, "quit": "退出"})),
    ]);
    assert_eq!(project.json("locales/zh-CN.json"), json!({"Hello {name}": "你好 {name}", "Quit": "退出"}));
}

#[test]
fn flat_icu_adds_to_catalogs_without_overwriting() {
    let nested = "{n, plural, one {{a}} other {{a}s}}";
    let (project, _) =
        import(&[("en.json", json!({"x": nested, "y": "Use '{a b}'"})), ("de.json", json!({"x": "{a}", "y": "Nimm"}))]);
    let expected = json!({nested: "{a}", "Use '{'a b'}'": "Nimm"});
    assert_eq!(project.json("locales/de.json"), expected);
    project.write("old/de.json", r#"{"y": "Anders"}"#);
    assert!(project.run("import old").out.contains("already has another translation"));
    assert_eq!(project.json("locales/de.json"), expected);
    assert_eq!(project.run("import old --message-path old").status, 2);
}

#[test]
fn rust_i18n_in_yaml_and_toml() {
    let project = Project::new(&[
        ("old/en.yml", "menu:\n  open: Open %{file}\n  no: No\n"),
        ("old/de.toml", "[menu]\nopen = \"%{file} öffnen\"\n"),
        ("old/more.yaml", "_version: 2\nmenu.no:\n  de: Nein\n"),
    ]);
    project.ok("import old --from rust-i18n");
    assert_eq!(project.json("locales/de.json"), json!({ "Open {file}": "{file} öffnen", "No": "Nein" }));
}

#[test]
fn numbered_plurals_are_in_i18nexts_own_order() {
    let forms =
        |count: usize| Value::Object((0..count).map(|at| (format!("n_{at}"), json!(format!("form {at}")))).collect());
    let english = json!({ "n": "{{count}} thing", "n_plural": "{{count}} things" });
    let (project, run) =
        import(&[("en.json", english), ("sl.json", forms(4)), ("lv.json", forms(3)), ("cy.json", forms(4))]);
    assert_eq!(run.status, 0, "{run:?}");
    let i18n = phrasal::I18n::builder().dir(project.path("locales")).build().unwrap();
    let cases: [(&str, &[(u32, u32)]); 3] = [
        ("sl", &[(1, 1), (2, 2), (3, 3), (5, 0), (101, 1)]),
        ("lv", &[(0, 2), (1, 0), (2, 1), (10, 1), (21, 0)]),
        ("cy", &[(1, 0), (2, 1), (3, 2), (8, 3), (11, 3)]),
    ];
    for (language, expected) in cases {
        for &(count, form) in expected {
            let text = phrasal::t!(i18n.translator(language), "{count, plural, one {# thing} other {# things}}");
            assert_eq!(text, format!("form {form}"), "{language} {count}");
        }
    }
}

#[test]
fn message_objects() {
    let english = json!({ "save": { "message": "Save", "description": "A verb" } });
    let (project, _) = import(&[("en.json", english), ("de.json", json!({ "save": { "message": "Speichern" } }))]);
    assert_eq!(project.json("locales/de.json"), json!({ "Save": "Speichern" }));
}

#[test]
fn vue_pipes() {
    let english = json!({ "car": "no cars | one car | {n} cars" });
    let (project, _) = import(&[("en.json", english), ("de.json", json!({ "car": "keine | eins | {n} Autos" }))]);
    let sentence = "{count, plural, =0 {no cars} one {one car} other {# cars}}";
    assert_eq!(project.json("locales/de.json")[sentence], "{count, plural, =0 {keine} one {eins} other {# Autos}}");
}

#[test]
fn a_half_translated_plural_never_shows_blank_text() {
    let english = json!({ "n_one": "{{count}} thing", "n_other": "{{count}} things" });
    let (project, run) =
        import(&[("en.json", english), ("de.json", json!({ "n_one": "{{count}} Ding", "n_other": "" }))]);
    let i18n = phrasal::I18n::builder().dir(project.path("locales")).build().unwrap();
    let text = phrasal::t!(i18n.translator("de"), "{count, plural, one {# thing} other {# things}}", count = 2);
    assert_eq!(text, "2 things");
    assert!(run.out.contains("de: n: "), "{run:?}");
}
