//! Several crates, with shared catalogs or their own.

use serde_json::json;

use crate::project::Project;

fn workspace(root_settings: &str) -> Project {
    let project = Project::new(&[
        ("a/src/lib.rs", r#"t!("A")"#),
        ("b/src/lib.rs", r#"t!("B")"#),
        ("template/Cargo.toml", "{{ not toml"),
    ]);
    project.write("Cargo.toml", format!("[workspace]\nmembers = [\"a\", \"b\"]\n{root_settings}"));
    ["a", "b"]
        .iter()
        .for_each(|name| project.write(&format!("{name}/Cargo.toml"), format!("[package]\nname = \"{name}\"\n")));
    project
}

const BOTH: &str = r#"{"A": "ah", "B": "bé"}"#;

#[test]
fn init_in_a_member_widens_the_workspace_s_settings() {
    let project =
        workspace("\n[workspace.metadata.phrasal]\nsource-path = \"b/src\" # so far\nlanguages = [\n    \"fr\",\n]\n");
    project.write("locales/fr.json", BOTH);
    let run = project.run_in("a", &["init", "--languages", "de,fr"]);
    assert!(run.out.contains("embed!(\"../locales\")"), "{run:?}");
    assert!(
        project
            .read("Cargo.toml")
            .ends_with("source-path = [\"b/src\", \"a/src\"] # so far\nlanguages = [\n    \"fr\",\n    \"de\",\n]\n"),
        "{}",
        project.read("Cargo.toml")
    );
    assert!(!project.read("a/Cargo.toml").contains("phrasal"));
    assert_eq!(project.run_in("a", &["extract", "--prune"]).status, 0);
    assert_eq!(
        (project.read("locales/fr.json"), project.json("locales/de.json")),
        (BOTH.into(), json!({"A": "", "B": ""}))
    );
}

#[test]
fn a_narrow_scan_never_prunes_what_another_crate_uses() {
    for root_settings in ["[workspace.metadata.phrasal]\nsource-path = \".\"", "[workspace.metadata.phrasal]", ""] {
        let project = workspace(root_settings);
        for name in if root_settings.is_empty() { &["a", "b"][..] } else { &["a"] } {
            let manifest = "[package.metadata.phrasal]\nsource-path = \"src\"\nmessage-path = \"../locales\"";
            project.write(&format!("{name}/Cargo.toml"), manifest);
        }
        project.write("locales/fr.json", r#"{"A": "ah", "B": "bé", "Gone": "x"}"#);
        assert_eq!(project.run_in("a", &["extract", "--prune"]).status, 0);
        assert_eq!(project.json("locales/fr.json"), json!({"A": "ah", "B": "bé"}), "{root_settings}");
        assert_eq!([project.run_in("a", &["check"]).status, project.run("extract --workspace --check").status], [0, 0]);
    }
}

#[test]
fn each_folder_of_catalogs_gets_its_own_crates_sentences() {
    let project = workspace("");
    project.ok("init --languages fr");
    assert_eq!(project.run_in("b", &["init", "--languages", "de", "--message-path", "locales"]).status, 0);
    project.ok("extract --workspace");
    assert_eq!(
        [project.json("locales/fr.json"), project.json("b/locales/de.json")],
        [json!({"A": ""}), json!({"B": ""})]
    );
    let run = project.run("check --workspace");
    assert!(run.out.contains("b/locales/de.json") && run.out.ends_with("2 errors, 0 warnings\n"), "{run:?}");
    assert!(project.ok("status --workspace").contains("b/locales:"));
    project.ok("rename B C --workspace");
    assert_eq!(project.json("b/locales/de.json"), json!({"C": ""}));
}

#[test]
fn init_adds_a_language_and_keeps_the_manifest_s_layout() {
    let manifest =
        "[package]\r\nname = 'app'\r\nmetadata.phrasal = { languages = ['iw'] } # mine\r\n\r\n[dependencies]\r\n";
    let project = Project::new(&[("Cargo.toml", manifest)]);
    project.ok("init --languages he,uk");
    assert_eq!(project.read("Cargo.toml"), manifest.replace("'iw'", "'iw', \"uk\""));
    assert_eq!(project.read("locales/uk.json"), "{}\n");
}
