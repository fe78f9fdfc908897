use serde_json::json;

use crate::project::Project;

const MANIFEST: &str =
    "[package]\nname = \"app\"\nedition = \"2021\"\n\n[dependencies]\n# The old library.\nfluent = \"0.17\"\n";
const ENGLISH: &str = "hello = Hello { $name }\nquit = Quit\n";

pub fn fluent_app(source: &str) -> Project {
    let french = "hello = Bonjour { $name }\nquit = Quitter\n";
    Project::new(&[
        ("Cargo.toml", MANIFEST),
        ("i18n/en.ftl", ENGLISH),
        ("i18n/fr.ftl", french),
        ("src/main.rs", source),
    ])
}

pub fn rewritten(source: &str, flags: &[&str]) -> String {
    let project = fluent_app(source);
    let run = project.run_in("", &[&["migrate", "--write"], flags].concat());
    assert_eq!(run.status, 0, "{run:?}");
    project.read("src/main.rs")
}

#[test]
fn nothing_is_written_without_the_flag_or_into_a_dirty_tree() {
    let source = "fn main() { fl!(\"quit\"); }\n";
    let project = fluent_app(source);
    let shown = project.ok("migrate");
    assert!(shown.contains("+fn main() { t!(\"Quit\"); }") && shown.contains("Would rewrite 1 of 1"), "{shown}");
    project.git("", "init -q");
    project.git("", "add Cargo.toml i18n");
    project.git("", "commit -qm first");
    let refused = project.run("migrate --write");
    assert!(refused.status == 2 && refused.err.contains("src/main.rs") && refused.err.contains("--allow-dirty"));
    assert_eq!([project.read("src/main.rs"), project.read("Cargo.toml")], [source, MANIFEST]);
    assert!(!project.path("locales").exists());

    project.ok("migrate --write --allow-dirty");
    assert_eq!(project.json("locales/fr.json"), json!({ "Quit": "Quitter" }));
    assert!(project.read("Cargo.toml").contains("# The old library.\nfluent = \"0.17\"\nphrasal = \"0."));
    assert_eq!(project.read("i18n/en.ftl"), ENGLISH);
}

#[test]
fn one_file_that_cannot_be_written_stops_them_all() {
    let source = "fn main() { fl!(\"quit\"); }\n";
    let project = fluent_app(source);
    project.write("taken", "a file, where the folder would be");
    assert_eq!(project.run("migrate --write --message-path taken/locales").status, 2);
    assert_eq!([project.read("src/main.rs"), project.read("Cargo.toml")], [source, MANIFEST]);
}

#[test]
fn only_the_calls_change() {
    let before = "use crate::{a, fl};\r\n// é fl!(\"quit\")\r\n#[arg(help = fl!(\"quit\"))]\r\nfn  f( ) { html! { <p>{ fl!(\"hello\", name = é) }</p> } }";
    let after = "use phrasal::t;\r\nuse crate::a;\r\n// é fl!(\"quit\")\r\n#[arg(help = t!(\"Quit\").to_string())]\r\nfn  f( ) { html! { <p>{ t!(\"Hello {name}\", name = é).to_string() }</p> } }";
    assert_eq!(rewritten(before, &[]), after);
}

#[test]
fn unused_values_go_but_their_effects_stay() {
    let after = rewritten(r#"fn f() { fl!("quit", a = x.y); fl!("quit", a = next()) }"#, &[]);
    assert_eq!(after, "use phrasal::t;\n\nfn f() { t!(\"Quit\"); String::from({ let _ = next(); t!(\"Quit\") }) }");
}

#[test]
fn wrappers_are_suggested_and_then_followed() {
    let source = "fn text(locale: &Id, id: &str) -> String { old(locale, id) }\nfn main() {\n    text(&lang, \"quit\");\n    say!(f, \"hello\", \"name\".to_string() => 1);\n}\n";
    let shown = fluent_app(source).ok("migrate");
    assert!(
        shown.contains("src/main.rs:3: this call is not rewritten: it is given a key; to rewrite such calls, pass --call 'text(locale, \"id\")'"),
        "{shown}"
    );
    let after = rewritten(source, &["--call", "text(locale, \"id\")", "--call", "say!(f, \"id\", \"k\" => v)"]);
    assert!(after.contains(" t!(crate::translations::CATALOGS.translator(&lang), \"Quit\");"), "{after}");
    assert!(after.contains("write!(f, \"{}\", t!(\"Hello {name}\", name = 1));"), "{after}");
}

#[test]
fn what_is_left_has_a_file_a_line_and_a_cause() {
    let project = fluent_app(
        "fn translate() {}\nfn main() {\n    fl!(\"quit\");\n    fl!(\"gone\");\n    fl!(\"hello\", map);\n    fl!(\"broken\");\n}\n",
    );
    project.write("i18n/en.ftl", format!("{ENGLISH}broken = {{ -missing }}\n"));
    let report = project.ok("migrate --write");
    for line in [
        "Rewrote 1 of 4 calls to Fluent.",
        "src/main.rs:4: phrasal::embed!(\"locales\").system_translator().set_default();",
        "src/main.rs:6: this call is not rewritten: no catalog has `gone`",
        "src/main.rs:7: this call is not rewritten: its values are put together before the call",
        "i18n/en.ftl:3: not converted: en: broken: it refers to `-missing`",
    ] {
        assert!(report.contains(line), "{line}\n{report}");
    }
    assert!(!report.contains("`translate`"), "{report}");
}

#[test]
fn a_workspace_shares_its_terms_and_its_catalogs() {
    let project = Project::new(&[
        ("Cargo.toml", "[workspace]\nmembers = [\"a\", \"b\"]\n"),
        ("a/Cargo.toml", &MANIFEST.replace("app", "a")),
        ("a/i18n/en/a.ftl", "-brand = Shelf\ntitle = Open\n"),
        ("a/i18n/de/a.ftl", "-brand = Regal\ntitle = Öffnen\n"),
        ("a/src/lib.rs", "fn f() { fl!(\"title\"); }"),
        ("b/Cargo.toml", &MANIFEST.replace("app", "b")),
        ("b/i18n/en/b.ftl", "title = About { -brand }\n"),
        ("b/i18n/de/b.ftl", "title = Über { -brand }\n"),
        ("b/src/lib.rs", "fn f() { fl!(\"title\"); }"),
    ]);
    project.ok("migrate --write");
    assert_eq!(project.json("locales/de.json"), json!({ "About Shelf": "Über Regal", "Open": "Öffnen" }));
    assert!(project.read("b/Cargo.toml").contains("phrasal = "));
    project.ok("extract --check");
}

#[test]
fn a_type_s_own_function_of_a_wrapper_s_name_is_left_alone() {
    let source = "impl Node { fn text(&self) { fl!(\"quit\"); Node::text(arena, value); } }";
    let expected = format!("use phrasal::t;\n\n{}", source.replace("fl!(\"quit\")", "t!(\"Quit\")"));
    let flags = ["--call", "text(locale, \"id\")"];
    assert_eq!(rewritten(source, &flags), expected);
    assert!(!fluent_app(source).run_in("", &[&["migrate"], &flags[..]].concat()).out.contains("`text`"));
}
