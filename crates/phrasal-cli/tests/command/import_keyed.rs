//! How `import` reads the keys, layouts and syntax of JSON and YAML catalogs.

use phrasal::Args;
use serde_json::{Value, json};

use crate::imported::Imported;

fn import(files: &[(&str, Value)], flags: &str) -> Imported {
    let texts: Vec<_> = files.iter().map(|(name, entries)| (format!("{name}.json"), entries.to_string())).collect();
    Imported::new(&texts.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect::<Vec<_>>(), flags)
}

fn for_counts<const N: usize>(imported: &Imported, language: &str, key: &str, counts: [u32; N]) -> [String; N] {
    counts.map(|count| imported.show(language, key, &Args::new().with("count", count)))
}

#[test]
fn a_missing_form_falls_back_as_in_i18next() {
    let imported = import(
        &[
            ("en", json!({"hen": "{{count}} hen", "hen_other": "{{count}} hens", "egg": "Eggs: {{count}}"})),
            (
                "pl",
                json!({"hen": "kury", "hen_one": "kura", "hen_many": "kur", "egg_one": "jajko", "egg_few": "jajka", "egg_many": "jaj"}),
            ),
            ("nl", json!({"hen_one": "kip", "hen_other": "kippen"})),
            ("nl-BE", json!({"hen_other": "kiekens"})),
            ("sv", json!({"hen_other": "hönor"})),
        ],
        "",
    );
    assert_eq!(for_counts(&imported, "pl", "hen", [1, 2, 5]), ["kura", "kury", "kur"]);
    assert_eq!(for_counts(&imported, "pl", "egg", [1, 2, 5]), ["jajko", "jajka", "jaj"]);
    assert_eq!(for_counts(&imported, "nl-BE", "hen", [1, 2]), ["kip", "kiekens"]);
    assert_eq!(for_counts(&imported, "sv", "hen", [1, 2]), ["1 hen", "hönor"]);
    imported.assert_lists(&["sv.json:1 sv hen: it has no text for `hen_one`, so those counts show the source text"]);
}

#[test]
fn an_ending_alone_does_not_make_a_plural() {
    let english = json!({
        "lane_one": "Left", "lane_two": "Middle", "lane_other": "Right", "pet": "Pet", "pet_other": "Unlisted",
        "step_0": "Add {{count}}", "step_1": "Stir", "key_one": "Key", "key_other": "Keys", "way_one": "Post", "way_other": "Ask us",
    });
    let imported = import(&[("en", english)], "--from i18next");
    let sentences = ["lane_two", "pet_other", "step_1", "key"].map(|key| imported.sentence(key));
    assert_eq!(sentences, ["Middle", "Unlisted", "Stir", "{count, plural, one {Key} other {Keys}}"]);
    imported.assert_lists(&["en.json:1 en way: its keys are converted as one plural because of their endings"]);
}

#[test]
fn i18nexts_formats_keep_their_options() {
    let english = json!({
        "a": "{{n, relativetime}}", "b": "{{n, relativetime(range: weeks; style: short; numeric: auto)}}",
        "c": "{{n, number(minimumFractionDigits: 2)}}", "d": "{{l, list(type: 'disjunction')}}", "e": "{{n, number(unit: meter)}}",
    });
    let imported = import(&[("en", english)], "");
    let expected = ["{n, relative, day numeric}", "{n, relative, week short}", "{n, number, ::.00#}", "{l, list, or}"];
    assert_eq!(["a", "b", "c", "d"].map(|key| imported.sentence(key)), expected);
    imported.assert_lists(&["en.json:1 en e: the option `unit` of `number` is left out"]);
}

#[test]
fn a_description_is_a_note_only_where_readers_cannot_see_it() {
    let file = |message: &str, description: &str| json!({"full": {"message": message, "description": description}});
    let translated = [("en", file("Disk full", "Free some space.")), ("it", file("Disco pieno", "Libera spazio."))];
    for flags in ["", "--from vue-i18n"] {
        assert_eq!(import(&translated, flags).show("it", "full.description", &Args::new()), "Libera spazio.");
    }
    let imported =
        import(&[("en", file("Disk full", "A title")), ("it", file("Disco pieno", "A title"))], "--format po");
    assert!(imported.project.read("locales/it.po").contains("#. A title\nmsgid \"Disk full\"\nmsgstr \"Disco pieno\""));
}

#[test]
fn vue_links_are_written_out_in_each_language() {
    let english = json!({"name": "the inn", "by": "{who}", "a": "@.capitalize:name is run by @:{'by'}.", "b": "See @:name.", "c": "@.upper:by"});
    let imported = import(&[("en", english), ("es", json!({"name": "la posada", "a": "@.upper:name {'@'} @:by"}))], "");
    assert_eq!(imported.sentence("a"), "The inn is run by {who}.");
    assert_eq!(imported.show("es", "a", &Args::new().with("who", "Eva")), "LA POSADA @ Eva");
    imported.assert_lists(&[
        "en.json:1 en b: it refers to `name.`, which is not a key",
        "en.json:1 en c: `@.upper` cannot change",
    ]);
}

#[test]
fn vue_forms_whose_rule_is_not_known_are_listed() {
    let imported = import(
        &[
            ("en", json!({"two": "a cup | {n} cups", "three": "none | a pot | {n} pots", "one": "Lids: {n}"})),
            ("uk", json!({"two": "a | b | c", "three": "d | e | f"})),
            ("ko", json!({"two": "컵 {n}개", "one": "하나 | {count}개"})),
        ],
        "",
    );
    assert_eq!(for_counts(&imported, "ko", "two", [4]), ["컵 4개"]);
    assert_eq!(imported.show("ko", "one", &Args::new().with("n", 4)), "4개");
    imported.assert_lists(&[
        "uk.json:1 uk two: its 3 plural forms need a rule",
        "uk.json:1 uk three: its 3 forms are converted as",
    ]);
}

#[test]
fn the_guessed_library_is_named_and_other_syntax_is_listed() {
    let imported = import(
        &[(
            "en",
            json!({"a": "Hi {name}", "plan_one": "Small", "plan_other": "Large", "b": "Bye %s", "c": "l'{x}", "d": "'{'{x}'}'"}),
        )],
        "",
    );
    assert_eq!((&imported.report["from"], imported.sentence("a")), (&json!("icu"), "Hi {name}"));
    imported.assert_lists(&["en.json:1 en b: `%s` is kept as text", "en.json:1 en c: ICU shows `{x}` as text"]);
    assert!(imported.project.run("import old").out.contains("note: the catalogs were read as icu"));
    let mixed = [("en", json!({"a": "Hi {{name}}", "b": "Bye {name}"}))];
    import(&mixed, "").assert_lists(&["en.json:1 en b: `{name}` is kept as text"]);
    import(&mixed, "--from i18next").assert_lists(&[]);
}

#[test]
fn only_the_part_of_a_path_that_varies_by_language_names_one() {
    let imported = Imported::new(
        &[("web/en.yml", "a: Up"), ("web/fi.yml", "a: Ylös"), ("it/en.yml", "b: Down"), ("it/fi.yml", "b: Alas")],
        "",
    );
    assert_eq!(imported.project.json("locales/fi.json"), json!({"Up": "Ylös", "Down": "Alas"}));
    let imported = import(
        &[("en/id", json!({"a": "Up"})), ("fi/id", json!({"a": "Ylös"})), ("en/x/id", json!({"a": "Down"}))],
        "",
    );
    assert_eq!([imported.show("fi", "id:a", &Args::new()), imported.sentence("x/id:a").into()], ["Ylös", "Down"]);
}

#[test]
fn yaml_merges_follow_yamls_order() {
    let english = "x: &x {a: First, deep: {p: P}}\ny: &y {a: Second, b: Third}\nz:\n  <<: [*x, *y]\n  deep: {q: Q}\n";
    let imported = Imported::new(&[("en.yml", english), ("de.yml", "z: {deep: {p: Weg}}")], "");
    assert_eq!(["z.a", "z.b", "z.deep.q"].map(|key| imported.sentence(key)), ["First", "Third", "Q"]);
    imported.assert_lists(&["de.yml:1 de z.deep.p: the source language has no text"]);
}

#[test]
fn a_key_without_source_text_is_a_sentence_unless_it_is_an_identifier() {
    let text =
        "Help:\n  en: Help\n  fr: Aide\nUndo:\n  fr: Annuler\nLoading...:\n  fr: Chargement\nold.menu:\n  fr: Menu\n";
    let imported = Imported::new(&[("texts.yml", text)], "");
    assert_eq!(
        imported.project.json("locales/fr.json"),
        json!({"Help": "Aide", "Undo": "Annuler", "Loading...": "Chargement"})
    );
    imported.assert_lists(&["texts.yml:9 fr old.menu: the source language has no text"]);
}

#[test]
fn a_region_that_changes_a_referenced_text_changes_the_messages_that_use_it() {
    let english = json!({"cart": "cart", "add": "Add to $t(cart)", "pay": "Pay"});
    let imported = import(&[("en", english), ("en-GB", json!({"cart": "basket"}))], "");
    let expected = json!({"cart": "basket", "Add to cart": "Add to basket", "Pay": ""});
    assert_eq!(imported.project.json("locales/en-GB.json"), expected);
}
