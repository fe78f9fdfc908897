use serde_json::{Value, json};

use crate::project::{Project, finish};

#[test]
fn values_are_read_as_the_sentence_needs() {
    let sentence = "{id} {n, plural, one {# Tag} other {# Tage}} {d, date, long} {xs, list} {p, number, currency}";
    let arguments = ["format", "--locale", "de", sentence, "id=007", "n=1.0", "d=2026-03-08", "xs=A,B", "p=9.5 EUR"];
    let run = finish(&mut Project::new(&[]).command(&arguments), b"");
    assert_eq!((run.status, run.out.as_str()), (0, "007 1,0 Tage 8. März 2026 A und B 9,50\u{a0}€\n"));
}

#[test]
fn exit_status_tells_problems_from_failures() {
    let project = Project::new(&[("bad/fr.json", "{")]);
    let run = project.run("format {x}");
    assert_eq!((run.status, run.out.as_str()), (1, "{x}\n"));
    let run = project.run("format --catalogs bad Hi");
    assert_eq!(run.status, 2);
    assert!(run.err.starts_with("error: bad/fr.json:1:2: invalid JSON"), "{run:?}");
}

#[test]
fn a_batch_goes_on_after_bad_lines() {
    let project = Project::new(&[("l/he.json", r#"{"v\u0004Hi {n}": "היי {n}"}"#)]);
    let good = br#"{"locale": "iw", "context": "v", "message": "Hi {n}", "args": {"n": -170141183460469231731687303715884105728}}"#;
    let input = [
        b"nonsense\n\xff\n{}\n",
        &good[..],
        b"\r\n{\"message\": \"{d, date}\", \"args\": {\"d\": {\"datetime\": \"2026-13-01\"}}}",
    ]
    .concat();
    let run = finish(&mut project.command(&["format", "--batch", "--catalogs", "l"]), &input);
    let answers: Vec<Value> = run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(answers[..3].iter().all(|answer| answer["error"].is_string()));
    assert_eq!(
        answers[3],
        json!({"text": format!("היי {}", i128::MIN), "locale": "he", "direction": "rtl", "problems": []})
    );
    assert_eq!((&answers[4]["text"], answers[4]["problems"].as_array().unwrap().len()), (&json!("{d}"), 2));
}

#[cfg(target_os = "linux")]
#[test]
fn the_system_s_locale_is_read_as_gettext_reads_it() {
    let project = Project::new(&[
        ("l/de.json", r#"{"Hi": "de"}"#),
        ("l/fr.json", r#"{"Hi": "fr"}"#),
        ("l/sr-Latn.json", r#"{"Hi": "sr"}"#),
    ]);
    for (variables, expected) in [
        (&[("LANG", "sr_RS.UTF-8@latin")][..], "sr\n"),
        (&[("LANG", "de_AT"), ("LANGUAGE", "ja:fr")], "fr\n"),
        (&[("LANG", "de_AT"), ("LC_ALL", "ja_JP")], "Hi\n"),
        (&[("LANG", "de_AT"), ("LC_ALL", ""), ("LC_MESSAGES", "fr")], "fr\n"),
        (&[("LC_ALL", "C"), ("LANGUAGE", "fr")], "Hi\n"),
    ] {
        assert_eq!(
            finish(project.command(&["format", "--catalogs", "l", "Hi"]).envs(variables.iter().copied()), b"").out,
            expected
        );
    }
}

#[test]
fn the_manual_s_table_of_formats_is_true() {
    let rows: Vec<_> =
        include_str!("../../../../docs/formats.md").lines().filter(|line| line.starts_with("| `{x")).collect();
    assert!(rows.len() > 30);
    let project = Project::new(&[]);
    for row in rows {
        let cells: Vec<_> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        for (locale, expected) in [("en", cells[3]), ("de", cells[4])] {
            let run = finish(
                &mut project.command(&["format", "--locale", locale, cells[1], &format!("x={}", cells[2])]),
                b"",
            );
            assert_eq!(run.out.trim().replace(['\u{a0}', '\u{2009}', '\u{202f}'], " "), expected, "{row}");
        }
        let phrasal::syntax::Node::Argument(argument) = phrasal::syntax::parse(cells[1]).unwrap().nodes.remove(0)
        else {
            panic!("{row}")
        };
        assert_eq!(argument.style.unwrap().feature().unwrap_or_default(), cells[5], "{row}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_environment_may_ask_for_a_modifier_or_for_no_translation() {
    let project = Project::new(&[("l/de.json", r#"{"Hi": "Tag"}"#), ("l/de@informal.json", r#"{"Hi": "Na"}"#)]);
    for (language, lang, expected) in
        [("", "de_DE.UTF-8@informal", "Na"), ("C", "de_DE", "Hi"), ("ja:C:de", "de", "Hi"), ("de:C", "fr", "Tag")]
    {
        let mut command = project.command(&["format", "--catalogs", "l", "Hi"]);
        assert_eq!(finish(command.env("LANGUAGE", language).env("LANG", lang), b"").out.trim(), expected);
    }
}
