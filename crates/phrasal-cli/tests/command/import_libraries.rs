//! Generated catalogs show after `import` what rust-i18n and `printf` show for the originals.
//!
//! `import_fluent.rs` does the same with fluent-bundle, and `scripts/import-test` with i18next and vue-i18n.

use phrasal::Args;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};
use serde_json::{Value, json};

use crate::imported::Imported;

/// Text that has a meaning in our syntax, and none in the old ones.
const TEXT: &[&str] = &["word", " ", "'", "''", "#", "<b>", "</b>", "<", "{", "}", "{}", "é", ": ", "\"", "$"];

fn generate<T: Strategy>(strategy: T, count: usize, seed: u64) -> Vec<T::Value> {
    let mut runner = TestRunner::new(ProptestConfig { rng_seed: RngSeed::Fixed(seed), ..ProptestConfig::default() });
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

#[test]
fn catalogs_in_every_layout_agree_with_rust_i18n() {
    const MESSAGES: usize = 120;
    const LANGUAGES: [&str; 3] = ["en", "de", "zh-CN"];
    let piece = prop_oneof![select(TEXT), select(&["%{a}", "%{b_2}", "{{a}}", "\n", "\\", "|", "@:a", "% %{a}"][..])];
    let mut texts =
        generate(prop::collection::vec(piece, 0..7), 3 * MESSAGES, 5).into_iter().map(|pieces| pieces.concat());
    // A string in JSON is also one in YAML and TOML.
    let mut files = std::collections::BTreeMap::<String, String>::new();
    let mut nested = json!({"_version": 2});
    for at in 0..MESSAGES {
        for language in LANGUAGES {
            let start = if language == "en" { "%{a}%{b_2}" } else { "x" };
            let text = Value::from(start.to_owned() + &texts.next().unwrap());
            let (name, first_line, entry) = match at % 4 {
                0 => (format!("{language}.yml"), "", format!("m{at}:\n  text: {text}\n")),
                1 => (format!("cli/menu.{language}.toml"), "", format!("[m{at}]\ntext = {text}\n")),
                2 => (
                    format!("all-{}.yaml", language.len() + usize::from(language == "de")),
                    "_version: 2\n",
                    format!("m{at}.text:\n  {language}: {text}\n"),
                ),
                _ => {
                    nested[format!("m{at}")]["text"][language] = text;
                    continue;
                }
            };
            files.entry(name).or_insert_with(|| first_line.to_owned()).push_str(&entry);
        }
    }
    files.insert("app.json".into(), nested.to_string());
    let imported =
        Imported::new(&files.iter().map(|(name, text)| (&**name, &**text)).collect::<Vec<_>>(), "--from rust-i18n");
    imported.assert_lists(&[]);
    let mut compared = 0;
    for (language, texts) in rust_i18n_support::load_locales(imported.project.path("old").to_str().unwrap(), |_| false)
    {
        for (key, text) in texts {
            let expected = rust_i18n::replace_patterns(&text, &["a", "b_2"], &["{b_2}".into(), "1234".into()]);
            assert_eq!(
                imported.show(&language, &key, &Args::new().with("a", "{b_2}").with("b_2", 1234)),
                expected,
                "{text}"
            );
            compared += 1;
        }
    }
    assert_eq!(compared, 3 * MESSAGES);
}

#[cfg(unix)]
#[test]
fn conversions_agree_with_printf_or_are_listed() {
    let conversion = (
        select(&["", "", "", "", "0", "0", "+", "+0", "-", "#"][..]),
        select(&["", "", "", "1", "3", "7"][..]),
        select(&["", "", "", ".", ".1", ".4"][..]),
        select(&["d", "d", "i", "u", "f", "f", "s", "s", "x", "X", "o", "e", "g"][..]),
    );
    // C does not define these flags for these conversions.
    let conversion = conversion.prop_filter("undefined", |(flags, _, _, kind)| {
        !(flags.contains('#') && "dius".contains(kind) || flags.contains('0') && *kind == "s")
    });
    let conversion = conversion.prop_map(|(flags, width, precision, kind)| format!("%{flags}{width}{precision}{kind}"));
    let text = || {
        prop::collection::vec(prop_oneof![9 => select(TEXT), 1 => Just("%%")], 0..3).prop_map(|pieces| pieces.concat())
    };
    let messages = generate((text(), conversion, text(), 0..4_usize), 300, 6);
    // The translation shows its values in the other order, which the `printf` command cannot do itself.
    let id = |at: usize| format!("{at} %s{}{}{}", messages[at].0, messages[at].1, messages[at].2);
    let entry = |at: usize| {
        let (before, conversion, after, _) = &messages[at];
        let translation = format!("{before}%2${}{after}%1$s", &conversion[1..]);
        format!("#, c-format\nmsgid {}\nmsgstr {}\n\n", json!(id(at)), json!(translation))
    };
    let imported = Imported::new(&[("en-GB.po", &(0..messages.len()).map(entry).collect::<String>())], "");
    let (problems, mut compared) = (imported.problems(), 0);
    let printf = |format: &str, values: [&str; 2]| {
        let output = std::process::Command::new("printf").env("LC_ALL", "C").arg(format).args(values).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    for (at, (before, conversion, after, value)) in messages.iter().enumerate() {
        let key = id(at);
        if problems
            .iter()
            .any(|problem| problem.contains(&format!(" en {key}: no style does what `{conversion}` does")))
        {
            continue;
        }
        let (written, values) = if conversion.ends_with('f') {
            let number = [0.0, 2.71, 98765.4321, 0.96][*value];
            (number.to_string(), Args::new().with("1", number))
        } else {
            let number = [0, 7, 255, 1_234_567][*value];
            (number.to_string(), Args::new().with("1", number))
        };
        let values = values.with("0", "<i>");
        assert_eq!(imported.show("en", &key, &values), printf(&key, ["<i>", &written]), "{key}");
        let expected = printf(&format!("{before}{conversion}{after}%s"), [&written, "<i>"]);
        assert_eq!(imported.show("en-GB", &key, &values), expected, "{key}");
        compared += 1;
    }
    assert!(compared > 80, "only {compared} conversions have a style");
    let is_expected =
        |problem: &&String| problem.contains("no style does what") || problem.contains("}` is kept as text");
    assert_eq!(problems.iter().find(|problem| !is_expected(problem)), None);
}
