//! Merging two branches' catalogs.

use phrasal_cli::merge::branches::{format_of, merge};
use proptest::prelude::*;

use crate::project::Project;

fn merged(name: &str, versions: [&str; 3]) -> (String, usize) {
    let merged = merge(name.as_ref(), format_of(name.as_ref()).unwrap(), versions.map(str::as_bytes)).unwrap();
    (merged.text, merged.conflicts.len())
}

#[test]
fn json_keeps_its_nesting_spelling_and_line_endings() {
    let base = "{\r\n\t\"menu\": {\r\n\t\t\"open\": \"\\u00d6ffnen\"\r\n\t},\r\n\r\n\t\"z\": [1]\r\n}\r\n";
    let ours = base.replace("ffnen\"", "ffnen\",\r\n\t\t\"save\": \"S\"");
    let theirs = base.replace("ffnen\"", "ffnen\",\r\n\t\t\"quit\": \"Q\"");
    let both = base.replace("ffnen\"", "ffnen\",\r\n\t\t\"quit\": \"Q\",\r\n\t\t\"save\": \"S\"");
    assert_eq!(merged("de.json", [base, &ours, &theirs]), (both, 0));
    let flat = merged("de.json", [r#"{"a": {"b": ""}}"#, r#"{"a.b": "", "c": ""}"#, r#"{"a": {"b": "B"}}"#]);
    assert_eq!(flat.0, "{\n  \"a.b\": \"B\",\n  \"c\": \"\"\n}\n");
}

#[test]
fn an_obsolete_mark_and_a_new_translation_both_hold() {
    assert_eq!(merged("de.json", [r#"{"A": "a"}"#, r#"{"A": "@a@"}"#, r#"{"A": "b"}"#]).0, r#"{"A": "@b@"}"#);
    let (text, _) = merged(
        "de.po",
        ["msgid \"A\"\nmsgstr \"a\"", "#~ msgid \"A\"\n#~ msgstr \"a\"", "# why\nmsgid \"A\"\nmsgstr \"b\""],
    );
    assert_eq!(text, "# why\n#~ msgid \"A\"\n#~ msgstr \"b\"\n");
}

#[test]
fn markers_go_only_around_two_real_translations() {
    let po =
        |a: &str, b: &str, flag: &str| format!("msgid \"A\"\nmsgstr \"{a}\"\n\n{flag}msgid \"B\"\nmsgstr \"{b}\"\n");
    let (text, conflicts) = merged("x.po", [&po("", "", ""), &po("1", "guess", "#, fuzzy\n"), &po("2", "b", "")]);
    let expected = "<<<<<<< ours\nmsgid \"A\"\nmsgstr \"1\"\n=======\nmsgid \"A\"\nmsgstr \"2\"\n>>>>>>> theirs\n\nmsgid \"B\"\nmsgstr \"b\"\n";
    assert_eq!((text.as_str(), conflicts), (expected, 1));
}

#[test]
fn forms_follow_the_merged_header() {
    let po = |rule: &str, date: &str, forms: [&str; 2]| {
        format!(
            "msgid \"\"\nmsgstr \"PO-Revision-Date: {date}\\nPlural-Forms: nplurals=2; plural={rule};\\n\"\n\n\
             msgid \"cup\"\nmsgid_plural \"cups\"\nmsgstr[0] \"{}\"\nmsgstr[1] \"{}\"\n",
            forms[0], forms[1]
        )
    };
    let (text, _) = merged(
        "de.po",
        [&po("n!=1", "2020", ["", ""]), &po("n==1", "2021", ["", ""]), &po("n!=1", "2022", ["Tasse", "Tassen"])],
    );
    for expected in ["Date: 2022", "plural=n==1;", "msgstr[0] \"Tassen\"\nmsgstr[1] \"Tasse\""] {
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn a_new_header_or_kind_of_plural_does_not_hide_the_other_side_s_edit() {
    let header = |rule: &str| format!("msgid \"\"\nmsgstr \"Plural-Forms: nplurals=2; plural={rule};\\n\"\n\n");
    let po = |rule, text: &str| {
        header(rule) + &format!("msgid \"a\"\nmsgid_plural \"b\"\nmsgstr[0] \"{text}\"\nmsgstr[1] \"{text}s\"\n")
    };
    let (text, conflicts) = merged("fr.po", [&po("n!=1", "old"), &po("n>1", "old"), &po("n!=1", "new")]);
    assert!(text.contains("\"news\"") && conflicts == 0, "{text}");
    assert_eq!(merged("fr.po", [&po("n!=1", "old"), &po("n>1", "old"), &po("n!=1", "old")]).0, po("n>1", "old"));

    let key = "{n, plural, one {# a} other {# b}}";
    let icu = |word: &str| format!("msgid \"{key}\"\nmsgstr \"{word} {{n, plural, one {{x}} other {{y}}}}\"\n");
    let native = format!(
        "msgctxt \"{key}\"\nmsgid \"{{n}} a\"\nmsgid_plural \"{{n}} b\"\nmsgstr[0] \"Nur y\"\nmsgstr[1] \"Nur x\"\n"
    );
    let (text, conflicts) = merged("de.po", [&icu("Nur"), &(header("n==1") + &native), &icu("Bloß")]);
    assert!(text.contains("msgstr[0] \"Bloß y\"\nmsgstr[1] \"Bloß x\"") && conflicts == 0, "{text}");
}

#[test]
fn a_stopped_merge_is_resolved_unless_the_file_was_edited() {
    let project = Project::with_settings("");
    project.git("", "init -q -b main");
    for (branch, added) in [("-b base", ""), ("-b topic", ",\n\"B\": \"b\""), ("-b ours base", ",\n\"C\": \"c\"")] {
        project.git("", &format!("checkout -q {branch}"));
        for name in ["locales/de.json", "locales/fr.json", "package.json"] {
            project.write(name, format!("{{\n\"A\": \"a\"{added}\n}}\n"));
        }
        project.git("", "add -A");
        project.git("", "commit -q -m change");
    }
    let arguments = ["-c", "user.name=t", "-c", "user.email=t@example.com", "merge", "topic"];
    assert!(
        !std::process::Command::new("git")
            .args(arguments)
            .current_dir(project.path(""))
            .output()
            .unwrap()
            .status
            .success()
    );
    project.replace("locales/fr.json", "\"B\": \"b\"", "\"A\": \"a\"");
    let run = project.run("merge");
    assert_eq!(project.read("locales/de.json"), "{\n\"A\": \"a\",\n\"B\": \"b\",\n\"C\": \"c\"\n}\n");
    assert!(
        run.status == 1
            && run.out.contains("fr.json: left as it is")
            && run.out.contains("package.json is not a catalog"),
        "{run:?}"
    );
    assert!(project.read("locales/fr.json").contains("<<<<<<<"));
}

#[test]
fn a_file_that_does_not_parse_is_merged_by_line() {
    let project = Project::new(&[("base", "1\n2\n3\n4\n"), ("ours", "0\n2\n3\n4\n"), ("theirs", "1\n2\n3\n5\n")]);
    assert!(project.ok("merge base ours theirs de.json").contains("merged by line"));
    assert_eq!(project.read("ours"), "0\n2\n3\n5\n");
}

#[test]
fn init_sets_the_driver_up() {
    let project = Project::new(&[("Cargo.toml", "[package]\n")]);
    project.git("", "init -q");
    assert!(project.ok("init --languages de").contains("phrasal init --merge-driver"));
    project.ok("init --merge-driver");
    assert!(project.read("locales/.gitattributes").contains("*.po merge=phrasal"));
    assert!(project.read(".git/config").contains("phrasal merge %O %A %B %P"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(22), ..ProptestConfig::default() })]

    #[test]
    fn no_new_translation_is_lost(rows in prop::collection::vec(prop::array::uniform3(prop::option::of("[ab]?")), 0..6), is_po: bool) {
        let file = |side: usize| {
            let entries = rows.iter().enumerate().filter_map(|(key, row)| Some((key, row[side].as_ref()?)));
            let text = |(key, text)| if is_po { format!("msgid \"{key}\"\nmsgstr \"{text}\"\n") } else { format!("\"{key}\": \"{text}\"") };
            let entries: Vec<String> = entries.map(text).collect();
            if is_po { entries.join("\n") } else { format!("{{{}}}", entries.join(", ")) }
        };
        let (text, conflicts) = merged(if is_po { "de.po" } else { "de.json" }, [&file(0), &file(1), &file(2)]);
        let mut expected = 0;
        for (key, [base, sides @ ..]) in rows.iter().enumerate() {
            let new: Vec<&String> = sides.iter().filter(|side| *side != base).flatten().filter(|it| !it.is_empty()).collect();
            expected += usize::from(new.len() == 2 && new[0] != new[1]);
            for new in new {
                let written = if is_po { format!("\"{key}\"\nmsgstr \"{new}\"") } else { format!("\"{key}\": \"{new}\"") };
                prop_assert!(text.contains(&written), "{text}");
            }
        }
        prop_assert_eq!(conflicts, expected);
        prop_assert!(is_po || conflicts > 0 || serde_json::from_str::<serde_json::Value>(&text).is_ok());
    }
}
