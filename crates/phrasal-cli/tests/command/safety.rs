//! Ways in which a scan or a write could lose translations.

use serde_json::json;

use crate::project::Project;

fn keys(project: &Project, name: &str) -> Vec<String> {
    project.json(name).as_object().unwrap().keys().cloned().collect()
}

#[test]
fn exactly_what_git_ignores_is_skipped() {
    let project = Project::new(&[
        (".gitignore", "above.rs"),
        ("app/.gitignore", "ignored.rs\ntracked.rs"),
        ("app/.ignore", "other.rs"),
    ]);
    for name in ["above", "ignored", "tracked", "other", "excluded", ".hidden/a", "target/a", "._fork"] {
        project.write(&format!("app/src/{name}.rs"), format!("t!({name:?});"));
    }
    project.git("app", "init -q");
    project.git("app", "add -f src/tracked.rs");
    project.write("app/.git/info/exclude", "excluded.rs");
    #[cfg(unix)]
    for (target, name) in [("nowhere", "app/src/.#a.rs"), ("..", "app/src/target/up")] {
        std::os::unix::fs::symlink(target, project.path(name)).unwrap();
    }
    assert_eq!(project.run_in("app", &["extract", "--languages", "fr"]).status, 0);
    assert_eq!(keys(&project, "app/locales/fr.json"), [".hidden/a", "above", "other", "target/a", "tracked"]);
}

#[test]
fn without_a_repository_only_the_project_s_own_ignore_files_count() {
    let project = Project::new(&[
        (".gitignore", "a.rs"),
        ("app/.gitignore", "b.rs"),
        ("app/src/a.rs", r#"t!("A")"#),
        ("app/src/b.rs", r#"t!("B")"#),
    ]);
    project.run_in("app", &["extract", "--languages", "fr"]);
    assert_eq!(keys(&project, "app/locales/fr.json"), ["A"]);
}

#[test]
fn macros_are_followed_under_other_names() {
    let project = Project::new(&[
        (
            "src/a.rs",
            r#"use crate::tr as say; use rust_i18n::t as old; fn f() { say!("A"); page!("B"); old!("no"); (t as cast); cast!("no"); }"#,
        ),
        ("src/lib.rs", "pub use phrasal::{t\n as tr, t_html as page};"),
    ]);
    project.ok("extract --languages fr");
    assert_eq!(keys(&project, "locales/fr.json"), ["A", "B"]);
}

#[test]
fn sentences_that_reach_a_translator_indirectly_are_not_pruned() {
    let source = r#"macro_rules! verb { ($s:literal) => { phrasal::t!(context: "verb", $s) } }
        fn f() { t!("A"); verb!("Open"); fr.format("Late", &args); println!("Gone"); }"#;
    let catalog = json!({"A": "a", "verb\u{4}Open": "Ouvrir", "Late": "Tard", "Gone": "Parti"}).to_string();
    let project = Project::new(&[("src/a.rs", source), ("locales/fr.json", &catalog)]);
    project.ok("extract --prune");
    assert_eq!(project.json("locales/fr.json"), json!({"A": "a", "verb\u{4}Open": "Ouvrir", "Late": "Tard"}));
    project.ok("check");
}

#[test]
fn a_scan_that_finds_nothing_changes_nothing_where_there_is_something_to_lose() {
    let project = Project::new(&[("src/a.rs", r#"gettext("Hi");"#), ("locales/fr.json", r#"{"Hi": "Salut"}"#)]);
    for line in ["extract", "extract --prune", "extract --prune --pin Other"] {
        let run = project.run(line);
        assert!(
            run.status == 2 && run.err.contains("1 translation would be lost") && run.err.contains("source-path"),
            "{run:?}"
        );
    }
    project.ok("extract --prune --pin Hi");
    assert_eq!(project.json("locales/fr.json"), json!({"Hi": "Salut"}));
    project.write("locales/fr.json", r#"{"Hi": ""}"#);
    project.ok("extract --prune");
}

#[test]
fn a_scan_of_part_of_the_source_only_adds() {
    let po = "#. Translators: from elsewhere.\nmsgid \"New\"\nmsgstr \"\"\n\nmsgid \"Other\"\nmsgstr \"\"\n";
    let project = Project::new(&[("src/a.rs", r#"t!("New"); t!("Zed");"#), ("locales/fr.po", po)]);
    project.ok("extract --add-only");
    assert!(project.read("locales/fr.po").ends_with(&format!("{po}\nmsgid \"Zed\"\nmsgstr \"\"\n")));
}

#[test]
fn files_that_may_not_be_catalogs_are_named_and_left_alone() {
    let others = [
        ("locales/app.json", r#"{"service": {"id": 42}}"#),
        ("locales/fr-backup.json", r#"{"Bye": "Adieu"}"#),
        ("locales/old/fr.json", r#"{"Bye": "Adieu"}"#),
        ("locales/new/fr.json", r#"{"Bye": "Adieu"}"#),
        ("locales/de.json", r#"{"Hi": {"message": "Hallo", "description": "A greeting"}}"#),
        ("locales/it.yml", "Hi: Ciao"),
    ];
    let project = Project::new(&others);
    project.write("Cargo.toml", "[package.metadata.phrasal]\nlanguages = [\"fr\", \"de\", \"qaa\", \"fr-pirate\"]");
    project.say(&["Hi"]);
    let (out, checked) = (project.ok("extract --prune"), project.run("check").out);
    for (name, text) in others {
        let name_inside = name.strip_prefix("locales/").unwrap();
        assert!(
            project.read(name) == text && out.contains(name_inside) && checked.contains(name_inside),
            "{name}: {out}"
        );
    }
    assert_eq!(
        ["fr", "qaa", "fr-pirate"].map(|tag| project.json(&format!("locales/{tag}.json"))),
        [(); 3].map(|()| json!({"Hi": ""}))
    );
    assert!(checked.contains("phrasal import"));
}

#[test]
fn a_read_only_file_stops_every_write() {
    let project = Project::new(&[("locales/de.json", "{}"), ("locales/fr.json", "{}"), ("src/a.rs", r#"t!("Hi")"#)]);
    let mut permissions = project.path("locales/fr.json").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(project.path("locales/fr.json"), permissions).unwrap();
    let run = project.run("extract");
    assert!(run.status == 2 && run.err.contains("fr.json: it is read-only"), "{run:?}");
    assert_eq!(
        (project.read("locales/de.json"), project.path("locales").read_dir().unwrap().count()),
        ("{}".into(), 2)
    );
}

#[test]
fn a_language_that_the_settings_do_not_list_is_kept_and_checked() {
    let project = Project::new(&[
        ("Cargo.toml", "[package.metadata.phrasal]\nlanguages = [\"fr\"]"),
        ("locales/fr.json", r#"{"Hi": "Salut"}"#),
        ("locales/de.json", "{}"),
    ]);
    project.say(&["Hi"]);
    project.ok("extract");
    assert_eq!(project.json("locales/de.json"), json!({"Hi": ""}));
    assert!(project.ok("check").contains("warning[missing]") && project.ok("status").contains("\nde "));
    project.write("locales/de.json", r#"{"Hi": "{"}"#);
    assert_eq!([project.run("check").status, project.run("check --languages fr").status], [1, 0]);
}

#[test]
fn entries_that_cannot_be_copied_into_utf8_lines_keep_their_meaning() {
    let po = "msgid \"\" msgstr \"Content-Type: text/plain; charset=ISO-8859-1\\n\"\ndomain \"app\"\nmsgid \"Tea\" msgstr \"Th\\351\"\n\
        msgid \"n\" msgid_plural \"ns\" msgstr[0] \"\\351\"\n#~ msgid \"A\" msgstr \"a\" msgid \"B\" msgstr \"b\"\n";
    let project = Project::new(&[("locales/fr.po", po)]);
    project.say(&["Tea", "New"]);
    project.ok("extract");
    let saved = project.read("locales/fr.po");
    for part in ["domain \"app\"\nmsgid \"Tea\"\nmsgstr \"Thé\"", "msgstr[0] \"é\"", "#~ msgid \"B\"\n#~ msgstr \"b\""]
    {
        assert!(saved.contains(part), "{saved}");
    }
}

#[test]
fn convert_refuses_a_name_that_is_not_a_format() {
    let project = Project::new(&[("fr.json", "{}")]);
    assert_eq!((project.run("convert fr.json fr.xyz").status, project.path("fr.xyz").exists()), (2, false));
}

#[test]
fn rewordings_are_found_among_many_similar_sentences() {
    let words: Vec<&str> =
        "the a file user was not could open save delete your this folder to from of message is new all"
            .split(' ')
            .collect();
    let sentence = |seed: u64| {
        (0..8)
            .map(|place| words[(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (place * 8)) as usize % words.len()])
            .collect::<Vec<_>>()
    };
    let old: Vec<String> = (1..=20_000).map(|seed| sentence(seed).join(" ")).collect();
    let reword = |seed: u64| {
        let mut words = sentence(seed);
        words[seed as usize % 8] = "other";
        words.join(" ")
    };
    let new: Vec<String> = (1..=500).map(reword).collect();
    let [new_keys, old_keys] = [&new, &old].map(|keys| keys.iter().map(String::as_str).collect::<Vec<_>>());
    let pairs = phrasal_cli::merge::similar::closest(&new_keys, &old_keys);
    let right = new_keys.iter().zip(&old_keys).filter(|(new, old)| pairs.contains(&(new, old))).count();
    assert!(right >= 475, "{right} of 500");
}
