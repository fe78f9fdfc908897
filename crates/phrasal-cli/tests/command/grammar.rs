//! Attributes, cases and ranges in the commands.

use serde_json::json;

use crate::project::Project;

const SWORD: &str = "{form, select, instrumental {mieczem} gender {masculine} other {miecz}}";

/// The kinds that `check` finds in one Polish translation.
fn kinds(sentence: &str, translation: &str) -> Vec<String> {
    let project = Project::new(&[("locales/pl.json", &json!({ "sword": SWORD, sentence: translation }).to_string())]);
    let report: serde_json::Value =
        serde_json::from_str(&project.run("check --catalogs-only --output json").out).unwrap();
    report["findings"].as_array().unwrap().iter().map(|finding| finding["kind"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn check_knows_attributes_and_cases() {
    for (translation, expected) in [
        ("{x.instrumental, capitalize} {x.gender, select, feminine {a} other {b}} {x.offered_by_a_type}", &[][..]),
        ("a {x.instrumentl}", &["unknown-attribute"]),
        ("a {y.instrumental}", &["unknown-placeholder"]),
        ("a {x} {form}", &["unknown-placeholder"]),
        ("{x.gender, select, other {a}}", &["dropped-placeholder"]),
        ("a {x, duration, long genitive}", &[]),
        ("a {x, duration, short genitive}", &["unknown-case"]),
        ("a {x, duration, long ergative}", &["unknown-case"]),
        ("a {x, number, ::unit/day case/dativ}", &["syntax"]),
        ("{x, pluralrange, one {# a} other {# b}}", &["missing-category"; 2]),
    ] {
        assert_eq!(kinds("Use {x}", translation), expected, "{translation}");
    }
}

#[test]
fn check_finds_ranges_that_cannot_show() {
    let sentence = "{x, pluralrange, one {# day} other {# days}}";
    let forms =
        |keyword: &str, one: &str| format!("{{x, {keyword}, one {{{one}}} few {{# a}} many {{# b}} other {{# c}}}}");
    assert_eq!(kinds(sentence, &forms("pluralrange", "# d")), [""; 0]);
    assert_eq!(kinds(sentence, &forms("pluralrange", "d")), ["branch-without-number"]);
    assert_eq!(kinds(sentence, &forms("plural", "# d")), ["unknown-placeholder"]);
}

#[test]
fn check_compares_listed_attributes_with_those_that_are_read() {
    let findings = |axe: &str, key: &str| {
        let broke = format!("{{x.instrumental}} {{x.gender, select, {key} {{a}} other {{b}}}}");
        let catalog = json!({ "sword": SWORD, "axe": axe, "{x} broke": broke });
        Project::new(&[("locales/pl.json", &catalog.to_string())])
            .ok("check --catalogs-only")
            .matches("[unknown-attribute]")
            .count()
    };
    assert_eq!(findings("{form, select, gender {feminine} dative {b} other {a}}", "masculine"), 0);
    for (axe, key) in [
        ("a", "masculin"),
        ("{form, select, gender {masculne} other {a}}", "masculine"),
        ("{form, select, instrumantal {b} other {a}}", "masculine"),
        ("wielki {form, select, gender {masculine} other {a}}", "masculine"),
    ] {
        assert_eq!(findings(axe, key), 1, "{axe}");
    }
}

#[test]
fn attributes_go_through_rename_and_native_plurals() {
    let project = Project::with_settings("plurals = \"native\"");
    let [old, new] = ["x", "y"].map(|name| format!("{{n, plural, one {{# hit}} other {{# hits}}}} by {{{name}}}"));
    let polish = "{n, plural, one {# cios} few {# ciosy} other {# ciosów}} {x.instrumental}";
    project.write(
        "locales/pl.po",
        format!("msgid \"sword\"\nmsgstr \"{SWORD}\"\n\nmsgid \"{old}\"\nmsgstr \"{polish}\"\n"),
    );
    project.say(&["sword", &new]);
    assert_eq!(project.run_in("", &["rename", &old, &new]).status, 0);
    assert!(project.read("locales/pl.po").contains("msgstr[1] \"{n} ciosy {y.instrumental}\""));
    assert_eq!(project.show("pl", &new, &["n=2", r#"y={"message": "sword"}"#]), "2 ciosy mieczem");
    assert_eq!(project.show("pl", "{x, pluralrange, few {# dni} other {?}}", &["x=2,4"]), "?");
    assert_eq!(project.show("pl", "{x, numberrange}", &["x=2,4"]), "2–4");
}
