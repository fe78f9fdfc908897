//! The files that translation services read, and what their tools do to ours.

use serde_json::json;

use crate::project::Project;

const SOURCE: &str = "// Translators: on the button that sends the order.\nt!(max_width: 12, \"Send\");\nt!(\"Send\");";

#[test]
fn a_po_project_has_a_template_with_notes_and_flags() {
    let project = Project::new(&[("Cargo.toml", "[package]"), ("src/main.rs", SOURCE)]);
    project.ok("init --languages fr --format po");
    project.ok("extract");
    let entry = "#. Translators: on the button that sends the order.\n#. Maximum width: 12\n#, icu-message-format, max-length:12\nmsgid \"Send\"\nmsgstr \"\"\n";
    assert!(project.read("locales/messages.pot").ends_with(entry) && project.read("locales/fr.po").ends_with(entry));

    // gettext drops the flags that it does not know.
    let template = project.read("locales/messages.pot");
    project.write("locales/messages.pot", template.replace("#, icu-message-format, max-length:12\n", ""));
    project.ok("extract --check");
    project.ok("extract");
    assert_eq!(project.read("locales/messages.pot"), template);

    project.say(&["Other"]);
    assert!(project.run("extract --check").out.contains("messages.pot"));
    project.ok("extract");
    assert!(!project.read("locales/messages.pot").contains("Send"));
}

#[test]
fn a_project_without_a_template_of_ours_gets_none() {
    let project = Project::new(&[
        ("locales/fr.po", "msgid \"Hi\"\nmsgstr \"Salut\"\n"),
        ("locales/app.pot", "msgid \"Old\"\nmsgstr \"\"\n"),
    ]);
    project.say(&["Hi"]);
    project.ok("extract --check");
}

#[test]
fn a_json_source_file_has_each_sentence_as_its_text() {
    let project = Project::new(&[
        ("Cargo.toml", "[package]"),
        ("src/main.rs", r#"t!(context: "verb", "Open"); t!("Old"); t!("Colour");"#),
    ]);
    project.ok("init --languages fr --source-file");
    project.ok("extract");
    assert_eq!(project.json("locales/en.json"), json!({"verb\u{4}Open": "Open", "Old": "Old", "Colour": "Colour"}));
    project.write("locales/en.json", project.read("locales/en.json").replace(": \"Colour", ": \"Color"));
    project.say(&["New"]);
    project.ok("rename Old New");
    project.ok("extract");
    assert_eq!(project.json("locales/en.json"), json!({"New": "New", "Colour": "@Color@"}), "edited text is kept");
}

#[test]
fn rewrapped_notes_and_locations_are_not_a_change_and_do_not_grow() {
    let comments = "#. From another tool.\n#. Translators: on the but\n#. ton that sends\n#. the order.\n#. Maximum width: 12\n#: src/a.rs:3 src/a.rs:2\n";
    let project =
        Project::new(&[("src/a.rs", SOURCE), ("locales/fr.po", &format!("{comments}msgid \"Send\"\nmsgstr \"Go\"\n"))]);
    project.ok("extract --check --locations");
    project.write("src/a.rs", SOURCE.replace("the order", "it"));
    project.ok("extract --locations");
    let expected = "\n\n#. From another tool.\n#. Translators: on the button that sends it.\n#. Maximum width: 12\n#: src/a.rs:3 src/a.rs:2\nmsgid";
    assert!(project.read("locales/fr.po").contains(expected), "{}", project.read("locales/fr.po"));
}
