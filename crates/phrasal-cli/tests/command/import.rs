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
        "place_ordinal_one": "{{count}}st", "place_ordinal_other": "{{count}}th",
        "door": "Open", "state": "Open", "ok": "OK", "fine": "OK", "when": "{{d, fromNow}}", "tips": ["a"],
    });
    let ru = json!({
        "app": "Лавка", "hi": {"user": "Привет, {{- user.name}}"}, "item_one": "{{count}} вещь", "item_few": "{{count}} вещи", "item_many": "{{count}} вещей",
        "day_0": "день", "day_1": "дня", "day_2": "дней", "door": "Открыть", "state": "Открыто", "fine": "Да", "gender_other": "{{x}}", "extra": "?",
    });
    let (project, run) = import(&[("en/common.json", en), ("ru/common.json", ru)]);
    let expected = json!({
        "Shop": "Лавка",
        "Hi ''{user_name}', <1>see</1> '{'Shop'}'": "Привет, {user_name}",
        "{count, plural, =0 {None} one {Item '#'#} other {# items}}": "{count, plural, one {# вещь} few {# вещи} many {# вещей} other {# вещей}}",
        "{count, plural, one {A day} other {# days}}": "{count, plural, one {день} few {дня} many {дней} other {дней}}",
        "{count, selectordinal, one {#st} other {#th}}": "",
        "common:door\u{4}Open": "Открыть", "common:state\u{4}Open": "Открыто", "OK": "Да", "Other": "",
    });
    assert_eq!(project.json("locales/ru.json"), expected);
    assert_eq!(run.status, 1);
    for line in [
        "common:door → context: \"common:door\", \"Open\"",
        "common:ok → \"OK\"",
        "not converted: en: common:when: the format `fromNow` has no counterpart",
        "not converted: en: common:tips: it is an array",
        "not converted: ru: common:extra: the source language has no text for this key",
        "not converted: ru: common:gender_other: the source text has no `{x}`",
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
