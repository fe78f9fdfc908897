//! Imported messages format as fluent-bundle formats the originals.

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource};
use phrasal::{Args, Bidi, I18n};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};
use serde_json::Value;

use crate::imported::Imported;
use crate::project::Project;

const SHARED: &str =
    "-brand = { $case ->\n *[plain] Shelf\n  [of] Shelf's\n }\n  .gender = female\nbase = <{ $who }>\n  .hint = #1\n";

fn choice(
    selector: &'static str,
    keys: &'static [&'static str],
    pattern: BoxedStrategy<String>,
) -> BoxedStrategy<String> {
    let keys = prop::sample::subsequence(keys, 1..=keys.len().min(4)).prop_shuffle();
    let write = move |(keys, texts, default): (Vec<&str>, Vec<String>, prop::sample::Index)| {
        let variant =
            |(at, key)| format!("\n  {}[{key}] x{}", if at == default.index(keys.len()) { "*" } else { "" }, texts[at]);
        format!("{{ {selector} ->{}\n }}", keys.iter().enumerate().map(variant).collect::<String>())
    };
    (keys, prop::collection::vec(pattern, 4), any::<prop::sample::Index>()).prop_map(write).boxed()
}

fn pattern() -> impl Strategy<Value = String> {
    const PIECES: &[&str] = &[
        "word",
        " ",
        "'",
        "''",
        "#",
        "<b>",
        "</b>",
        "<",
        "\\",
        "\n   line",
        r#"{"{"}"#,
        r#"{"}"}"#,
        r#"{"\u00e9 "}"#,
        "{ 7 }",
        "{ $n }",
        "{ $who }",
        "{ $the-kind }",
        "{ -brand }",
        r#"{ -brand(case: "of") }"#,
        "{ base }",
        "{ base.hint }",
    ];
    let text = prop::collection::vec(prop::sample::select(PIECES), 0..5).prop_map(|pieces| pieces.concat());
    text.prop_recursive(2, 8, 3, |inner| {
        let choices = prop_oneof![
            choice("$n", &["0", "1", "2", "zero", "one", "two", "few", "many", "other"], inner.clone()),
            choice("$n", &["one", "few", "rest"], inner.clone()).prop_map(|choice| choice.replace("] x", "] { $n }")),
            choice("$the-kind", &["cat", "big-dog", "bird"], inner.clone()),
            choice("-brand.gender", &["male", "female", "other"], inner.clone()),
        ];
        (inner.clone(), choices, inner).prop_map(|(before, choice, after)| [before, choice, after].concat())
    })
}

#[test]
fn random_messages_agree_with_fluent_bundle() {
    const MESSAGES: usize = 150;
    let mut runner = TestRunner::new(ProptestConfig { rng_seed: RngSeed::Fixed(12), ..ProptestConfig::default() });
    let project = Project::new(&[]);
    let files = ["en", "ru", "ar", "fr"].map(|language| {
        // Every source text has every value, which translations may then use.
        let start = if language == "en" { "{ $n }{ $who }{ $the-kind }" } else { "x" };
        let messages =
            (0..MESSAGES).map(|at| format!("m{at} = {start}{}\n", pattern().new_tree(&mut runner).unwrap().current()));
        let text = SHARED.to_owned() + &messages.collect::<String>();
        project.write(&format!("old/{language}.ftl"), &text);
        (language, text)
    });
    let report: Value = serde_json::from_str(&project.run("import old --output json").out).unwrap();
    // The generated selectors have variants that are never shown. Nothing else may be listed.
    for problem in report["problems"].as_array().unwrap() {
        let why = problem["message"].as_str().unwrap();
        let causes = ["no count selects it in this language", "an earlier variant matches first"];
        assert!(causes.iter().any(|cause| why.ends_with(cause)), "{problem}");
    }
    let i18n = I18n::builder().dir(project.path("locales")).bidi(Bidi::Never).build().unwrap();
    let mut compared = 0;
    for (language, text) in files {
        let mut bundle = FluentBundle::new(vec![language.parse().unwrap()]);
        bundle.set_use_isolating(false);
        bundle.add_resource(FluentResource::try_new(text).unwrap()).unwrap();
        for message in report["messages"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|message| message["key"].as_str().unwrap().starts_with('m'))
        {
            let pattern = bundle.get_message(message["key"].as_str().unwrap()).unwrap().value().unwrap();
            let sentence = message["sentence"].as_str().unwrap();
            let ours = phrasal_catalog::join_key(message["context"].as_str(), sentence);
            for (n, kind) in
                [0, 1, 2, 3, 5, 11, 21, 100].into_iter().zip(["cat", "big-dog", "bird", "fish"].iter().cycle())
            {
                let mut theirs = FluentArgs::from_iter([("who", "{Ada}"), ("the-kind", kind)]);
                theirs.set("n", n);
                let values = Args::new().with("n", n).with("who", "{Ada}").with("the_kind", *kind);
                let translator = i18n.translator(language).with_formatting_locale(format!("{language}-u-nu-latn"));
                let expected = bundle.format_pattern(pattern, Some(&theirs), &mut Vec::new());
                assert_eq!(translator.format(ours.as_str(), &values), *expected, "{language} {n} {kind} {message}");
            }
            compared += 1;
        }
    }
    assert_eq!(compared, 4 * MESSAGES);
}

#[test]
fn broken_entries_are_listed_and_the_rest_imported() {
    let doubling: String = (1..30).map(|at| format!("-t{at} = {{ -t{0} }}{{ -t{0} }}\n", at - 1)).collect();
    let english =
        format!("# A verb.\nok = Go\nbad = {{ ! }}\nloop = {{ loop }}\nhuge = {{ -t29 }}\n-t0 = x\n{doubling}");
    let project = Project::new(&[
        ("old/en/a.ftl", &english),
        ("old/de/a.ftl", "ok = Los\n"),
        ("old/fr/a.ftl", &"{".repeat(100_000)),
    ]);
    let run = project.run("import old --format po");
    assert_eq!(run.status, 1);
    for cause in [
        "en: bad: invalid Fluent",
        "en: loop: its references form a cycle",
        "en: huge: with its references written out",
        "fr: the file nests",
    ] {
        assert!(run.out.contains(cause), "{cause}\n{}", run.out);
    }
    assert!(project.read("locales/de.po").contains("#. A verb.\nmsgid \"Go\"\nmsgstr \"Los\""));
}

#[test]
fn functions_become_styles() {
    let english = "a = { NUMBER($n, minimumFractionDigits: 2, useGrouping: \"false\") }\nb = { DATETIME($d, month: \"long\", day: \"numeric\") }\n\
                   c = { NUMBER($n, type: \"ordinal\") ->\n [one] st\n *[other] th\n }\n";
    let out = Project::new(&[("old/en.ftl", english)]).ok("import old");
    for sentence in ["{n, number, ::.00# group-off}", "{d, date, ::MMMMd}", "{n, selectordinal, one {st} other {th}}"] {
        assert!(out.contains(sentence), "{sentence}\n{out}");
    }
}

#[test]
fn a_blank_translation_stays_blank_and_passes_check() {
    let files = [("i18n/en/a.ftl", "title = Dear { $name }\n"), ("i18n/ja/a.ftl", "title = { \"\" }\n")];
    let project = Project::new(&files);
    project.ok("import i18n");
    assert_eq!(project.json("locales/ja.json"), serde_json::json!({"Dear {name}": "{\"\"}"}));
    project.ok("check --catalogs-only --deny dropped-placeholder");
}

#[test]
fn a_selector_is_a_plural_whatever_its_default_is_called() {
    let english = "seats = { $n ->\n [0] Full\n [one] Last seat\n *[rest] Seats\n }\n\
                   rows = { $n ->\n [all] Every row\n [one] A row\n *[other] { $n } rows\n }\n\
                   repeat = { $mode ->\n [one] This song\n [all] Every song\n *[off] Off\n }\n";
    let imported = Imported::new(&[("en.ftl", english), ("de.ftl", "")], "");
    assert_eq!(
        [0, 1, 2].map(|n| imported.show("en", "seats", &Args::new().with("n", n))),
        ["Full", "Last seat", "Seats"]
    );
    assert_eq!([1, 2].map(|n| imported.show("en", "rows", &Args::new().with("n", n))), ["A row", "2 rows"]);
    assert_eq!(imported.show("en", "rows", &Args::new().with("n", "all")), "Every row");
    assert_eq!(imported.show("en", "repeat", &Args::new().with("mode", "one")), "This song");
    imported.assert_lists(&["en.ftl:11 en repeat: the selector `$mode` has both words and plural categories"]);
}

#[test]
fn options_and_names_that_cannot_be_kept_are_listed() {
    let english = "a = { NUMBER($n, minimumFractionDigits: 1) ->\n [one] mile\n *[other] miles\n }\n\
                   b = { NUMBER(5, minimumFractionDigits: 2) }\nc = { $a-b } { $a_b }\n";
    Imported::new(&[("en.ftl", english)], "").assert_lists(&[
        "en.ftl:1 en a: a variant is chosen by the plain value",
        "en.ftl:5 en b: the options of `NUMBER` are not applied",
        "en.ftl:6 en c: `a-b` and `a_b` would both get the name `a_b`",
    ]);
}
