//! Whatever `import` leaves out is listed with its file, line and cause.

use crate::imported::Imported;

const HEADER: &str = "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\n\"\n\n";

#[test]
fn forms_that_gettext_never_shows() {
    let entry = "msgid \"{n} cat\"\nmsgid_plural \"{n} cats\"\nmsgstr[0] \"A\"\nmsgstr[1] \"B\"\nmsgstr[2] \"C\"\n";
    let with_rule =
        HEADER.replace("8\\n", "8\\nPlural-Forms: nplurals=2; plural=n%3;\\n") + &entry.replace("\"B", "\"A");
    let imported = Imported::new(&[("cs.po", &format!("{HEADER}{entry}")), ("ja.po", &with_rule)], "");
    imported.assert_lists(&[
        "cs.po:4 cs {n} cat: `msgstr[2]` is left out, since the header has no valid `Plural-Forms`",
        "ja.po:4 ja {n} cat: `msgstr[2]` is left out, since no count selects it",
    ]);
    assert!(imported.project.run("import old").out.contains("1 key, 2 not converted"));
}

#[test]
fn translations_that_others_replace_and_obsolete_ones() {
    let entry = |text: &str| format!("{HEADER}msgid \"Go\"\nmsgstr \"{text}\"\n");
    let obsolete = entry("Los") + "\n#~ msgid \"Old\"\n#~ msgstr \"Alt\"\n";
    Imported::new(&[("de/a.po", &entry("Weiter")), ("de/b.po", &obsolete), ("de/c.po", &entry("Los"))], "")
        .assert_lists(&[
            "de/a.po:4 de Go: the text that another file has for this key is used",
            "de/b.po:7 de : the obsolete entries (`#~`) from this line on, 1 in all, are left out",
        ]);
    Imported::new(&[("en.json", "{\"a\": \"One\",\n\"a\": \"Two\"}")], "")
        .assert_lists(&["en.json:1 en a: the key is repeated"]);
}

#[test]
fn translations_of_a_source_text_that_is_broken_or_empty() {
    let files = [("en.ftl", "a = { -gone }\nb = { \"\" }\n"), ("fr.ftl", "\na = Oui\nb = Non\n")];
    Imported::new(&files, "").assert_lists(&[
        "en.ftl:1 en a: it refers to `-gone`",
        "fr.ftl:2 fr a: its source text is not converted",
        "fr.ftl:3 fr b: its source text is empty",
    ]);
    let files = [("en.json", r#"{"a": "{{x, shout}}"}"#), ("fr.json", "{\n\"a\": \"Oui\"}")];
    Imported::new(&files, "")
        .assert_lists(&["en.json:1 en a: the format `shout`", "fr.json:2 fr a: its source text is not converted"]);
}

#[test]
fn variants_and_terms_that_fluent_never_shows() {
    let english = "-spare = Spare\nn = { $n ->\n [zero] None\n [one] One\n [1] Single\n *[other] More\n }\n";
    Imported::new(&[("en.ftl", english)], "").assert_lists(&[
        "en.ftl:1 en -spare: no message of this language uses the term",
        "en.ftl:2 en n: the variant `[zero]` is left out, since no count selects it",
        "en.ftl:2 en n: the variant `[1]` is left out, since an earlier variant matches first",
    ]);
}

#[test]
fn keys_that_i18next_does_not_use_for_a_count() {
    let english = "{\"pen\": \"Pens\",\n\"pen_one\": \"A pen\",\n\"pen_other\": \"{{count}} pens\"}";
    let chinese = "{\"pen\": \"{{count}} 支\",\n\"pen_plural\": \"{{count}} 支笔\"}";
    Imported::new(&[("en.json", english), ("zh.json", chinese)], "").assert_lists(&[
        "en.json:1 en pen: the text of `pen` is left out, since the old library shows it only when no count is passed",
        "zh.json:2 zh pen: the text of `pen_plural` is left out, since no count selects it",
    ]);
}

#[test]
fn files_that_are_not_read() {
    let files = [
        ("en.ftl", "a = A\n"),
        ("de.po", HEADER),
        ("fr.json", "{}"),
        ("it.xliff", ""),
        ("package.json", "{}"),
        ("README.md", ""),
    ];
    Imported::new(&files, "").assert_lists(&[
        "de.po:1 de : the file is not read as fluent; import it with `--from gettext`",
        "fr.json:1 fr : the file is not read as fluent",
        "it.xliff:1 it : the file is not read as fluent",
    ]);
    Imported::new(&[("en.yml", "a: A"), ("de.yml", "- a\n- b")], "").assert_lists(&["de.yml:1 de : it is an array"]);
}

#[test]
fn every_translation_that_the_new_catalog_does_not_take() {
    let fuzzy = format!("{HEADER}#, fuzzy\nmsgid \"Go\"\nmsgstr \"Los\"\n");
    let imported = Imported::new(&[("de.po", &fuzzy)], "--format json");
    imported.assert_lists(&["de.po:5 de Go: it is fuzzy"]);
    imported.project.write("other/de.po", format!("{HEADER}msgid \"Go\"\nmsgstr \"Weiter\"\n"));
    let out = imported.project.run("import old --message-path other").out;
    assert!(out.contains("de: Go: the catalog already has another translation (old/de.po:5)"), "{out}");
}

#[test]
fn a_choice_between_words_is_no_plural() {
    let source = "repeat = { $mode ->\n [one] Repeat one\n *[all] Repeat all\n}\nlevel = { $v ->\n [1] first\n *[custom] Level { $v }\n}\n";
    let imported = Imported::new(&[("en/app.ftl", source), ("fr/app.ftl", "")], "");
    let show = |key, name, value: &str| imported.show("en", key, &phrasal::Args::new().with(name, value));
    assert_eq!([show("repeat", "mode", "one"), show("repeat", "mode", "all")], ["Repeat one", "Repeat all"]);
    assert_eq!(show("level", "v", "gold"), "Level gold");
    assert_eq!(imported.show("en", "level", &phrasal::Args::new().with("v", 1)), "first");
}

#[test]
fn i18nexts_references_and_currencies_are_not_guessed() {
    let shop = r#"{"name": "Shop", "hi": "Welcome to $t(name)",
        "cost": "{{v, number(style: currency; currency: JPY; maximumFractionDigits: 2)}}"}"#;
    let files = [("en/translation.json", r#"{"name": "App"}"#), ("en/shop.json", shop)];
    let imported = Imported::new(&files, "--from i18next");
    imported.assert_lists(&["en/shop.json:1 en shop:hi: it refers to `name`, which both"]);
    assert_eq!(imported.sentence("shop:cost"), "{v, number, ::currency/JPY .##}");
}
