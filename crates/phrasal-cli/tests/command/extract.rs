use serde_json::json;

use crate::project::{Project, finish};

fn keys(project: &Project) -> Vec<String> {
    project.json("locales/fr.json").as_object().unwrap().keys().cloned().collect()
}

#[test]
fn sentences_are_found_by_tokens() {
    let source = r####"
        /// t!("no: docs")
        fn f<'a>(t: u8) {
            let c = '"'; if t != ("no: comparison") {}
            phrasal::t_write!(out, pick::<A, B>("no: argument"), max_width: 9, context: "c", r##"raw "#"##, "no: value");
            html! { <p title={t!["bracket\
                s"]}>{ "t!(\"no: text\")" }</p> }
            rsx! { a { title: "{{t!(\"no: escaped\")}} {t!(\"in } rsx\")}", "{x:?}" } }
            mine!("custom\u{21}"); other!("no: other"); t!(tr, CONSTANT, x = "no: named");
        }"####;
    let project = Project::new(&[("src/lib.rs", source), ("src/crlf.rs", "\u{feff}t!(\"two\r\nlines\");")]);
    project.ok("extract --languages fr --translator my::mine!");
    assert_eq!(keys(&project), ["brackets", "c\u{4}raw \"#", "custom!", "in } rsx", "two\nlines"]);
}

#[test]
fn ignored_files_and_build_output_are_skipped() {
    let project = Project::new(&[
        (".gitignore", "generated.rs"),
        ("generated.rs", "t!(\"ignored\")"),
        ("target/debug/out.rs", "t!(\"built\")"),
        ("src/target/mod.rs", "t!(\"module\")"),
    ]);
    project.ok("extract --source-path . --languages fr");
    assert_eq!(keys(&project), ["module"]);
}

#[test]
fn the_life_of_a_translation() {
    let project = Project::new(&[(
        "locales/fr.json",
        r#"{"Zebra": "Zèbre", "Never": "", "Mention": "@@tu@@", "Apple": "Pomme"}"#,
    )]);
    project.say(&["Zebra", "New"]);
    assert_eq!(project.run("extract --check").status, 1);
    assert!(project.read("locales/fr.json").contains("Never"), "--check writes nothing");

    project.ok("extract");
    let marked =
        "{\n  \"Zebra\": \"Zèbre\",\n  \"Mention\": \"@@tu@@\",\n  \"Apple\": \"@Pomme@\",\n  \"New\": \"\"\n}\n";
    assert_eq!(project.read("locales/fr.json"), marked);
    project.ok("extract --check");

    project.say(&["Apple", "Mention"]);
    project.ok("extract");
    assert_eq!(project.json("locales/fr.json"), json!({"Zebra": "@Zèbre@", "Mention": "@@tu@@", "Apple": "Pomme"}));
    project.ok("extract --prune --pin Later");
    assert_eq!(project.json("locales/fr.json"), json!({"Mention": "@@tu@@", "Apple": "Pomme", "Later": ""}));
}

#[test]
fn nothing_is_written_if_anything_cannot_be_read() {
    for (name, text, error) in
        [("locales/it.json", "{\n\"a\": }", "it.json:2:6: invalid JSON"), ("src/bad.rs", "\nfn f() { \"", "bad.rs:2:")]
    {
        let project = Project::new(&[("locales/fr.json", "{}"), ("src/main.rs", "t!(\"Hi\")"), (name, text)]);
        let run = project.run("extract");
        assert!(run.status == 2 && run.err.contains(error), "{run:?}");
        assert_eq!(project.read("locales/fr.json"), "{}");
    }
    assert_eq!(
        Project::new(&[("locales/fr.json", "{}")]).run("extract --prune").status,
        2,
        "a missing source folder is not an empty one"
    );
    assert_eq!(Project::new(&[("src/a.rs", "")]).run("extract --languages ../fr").status, 2);
}

#[test]
fn an_entry_stays_in_its_file_and_other_languages_follow() {
    let project = Project::new(&[
        ("locales/fr/messages.json", "{}"),
        ("locales/fr/cart.json", r#"{"Pay": "Payer", "Old": "Vieux"}"#),
        ("locales/de/messages.json", "{}"),
        ("locales/de/cart.json", "{}"),
    ]);
    project.say(&["Pay", "Hi"]);
    project.ok("extract");
    assert_eq!(project.json("locales/fr/cart.json"), json!({"Pay": "Payer", "Old": "@Vieux@"}));
    assert_eq!(
        [project.json("locales/de/cart.json"), project.json("locales/de/messages.json")],
        [json!({"Pay": ""}), json!({"Hi": ""})]
    );
}

#[test]
fn a_file_keeps_its_name_layout_and_odd_entries() {
    let project = Project::new(&[]);
    let text = "\u{feff}{\r\n\t\"A\": 1.50,\r\n\t\"L\": [\"x\"]\r\n}";
    project.write("locales/PT_br.JSON", text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    project.say(&["A"]);
    project.ok("extract --languages pt-BR --check");
    project.say(&["A", "B"]);
    assert!(project.ok("extract --languages pt-BR").contains("\"L\" is an array"));
    assert_eq!(
        project.read("locales/PT_br.JSON"),
        "{\r\n\t\"A\": 1.50,\r\n\t\"B\": \"\",\r\n\t\"L\": [\"x\"]\r\n}\r\n"
    );
    assert_eq!(std::fs::read_dir(project.path("locales")).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let project = Project::new(&[("elsewhere.json", "{}"), ("locales/README", "")]);
    std::fs::set_permissions(project.path("elsewhere.json"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("../elsewhere.json", project.path("locales/fr.json")).unwrap();
    project.say(&["Hi"]);
    project.ok("extract");
    assert_eq!(project.json("elsewhere.json"), json!({"Hi": ""}));
    assert_eq!(project.path("elsewhere.json").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

const PO: &str = r#"# The team's note.
msgid ""
msgstr ""
"Plural-Forms: nplurals=2; plural=n>1;\n"
"Content-Type: text/plain; charset=ISO-8859-1\n"

# Mind the accent.
#: elsewhere.c:1
#, no-wrap
msgid "Tea"
msgstr ""
"Th"
"é"

msgid "cat"
msgid_plural "cats"
msgstr[0] "chat"
msgstr[1] "chats"

# Checked.
msgid "Delete {file} now"
msgstr "Supprimer {file}"
"#;

#[test]
fn po_keeps_what_translators_put_in_it_and_guesses_at_rewordings() {
    let project = Project::new(&[(
        "src/a.rs",
        "t!(\"Tea\");\n// Translators: a button,\n// in red.\nlet x =\n t!(max_width: 30, \"Delete {name} now?\");",
    )]);
    project.write("locales/fr.po", PO.chars().map(|c| c as u8).collect::<Vec<_>>());
    let out = project.ok("extract");
    assert!(
        out.contains(r#""Delete {name} now?" is close to "Delete {file} now""#)
            && out.contains("native `msgid_plural`"),
        "{out}"
    );
    let kept = PO.replace("ISO-8859-1", "UTF-8").split("# Checked.").next().unwrap().to_owned();
    let notes = "#. Translators: a button, in red.\n#. Maximum width: 30\n";
    let guess = "#, fuzzy\n#| msgid \"Delete {file} now\"\nmsgid \"Delete {name} now?\"\nmsgstr \"Supprimer {file}\"\n";
    let obsolete = "\n# Checked.\n#~ msgid \"Delete {file} now\"\n#~ msgstr \"Supprimer {file}\"\n";
    assert_eq!(project.read("locales/fr.po"), format!("{kept}{notes}{guess}{obsolete}"));
    project.assert_msgfmt_accepts("locales/fr.po");
    project.ok("extract --check");

    assert_eq!(finish(&mut project.command(&["rename", "Delete {file} now", "Delete {name} now?"]), b"").status, 0);
    assert_eq!(
        project.read("locales/fr.po"),
        format!("{kept}# Checked.\n{notes}msgid \"Delete {{name}} now?\"\nmsgstr \"Supprimer {{name}}\"\n")
    );
    project.ok("extract --locations");
    assert!(project.read("locales/fr.po").contains("#: src/a.rs:5\n"));
}

#[test]
fn renaming_never_overwrites() {
    let project =
        Project::new(&[("locales/fr.json", r#"{"A": "a"}"#), ("locales/de.json", r#"{"A": "@a@", "B": "b"}"#)]);
    assert_eq!(project.run("rename A B").status, 1);
    assert_eq!(
        [project.json("locales/fr.json"), project.json("locales/de.json")],
        [json!({"B": "a"}), json!({"A": "@a@", "B": "b"})]
    );
    project.ok("rename B B --new-context verb");
    assert_eq!(project.json("locales/fr.json"), json!({"verb\u{4}B": "a"}));
    assert_eq!(project.run("rename Z Y").status, 2);
}
