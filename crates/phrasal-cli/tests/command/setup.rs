use serde_json::json;

use crate::project::{Project, finish};

#[test]
fn init_sets_a_crate_up_once() {
    let project = Project::new(&[("Cargo.toml", "[package]\nname = \"app\" # mine\n"), ("src/main.rs", "t!(\"Hi\")")]);
    assert_eq!(project.run("init").status, 2, "no languages");
    assert!(project.ok("init --languages fr,pt_br --format po").contains("phrasal::embed!(\"locales\")"));
    let manifest = "[package]\nname = \"app\" # mine\n\n[package.metadata.phrasal]\nsource-path = \"src\"\nmessage-path = \"locales\"\n\
                    languages = [\"fr\", \"pt-BR\"]\nformat = \"po\"\nplurals = \"native\"\n";
    assert_eq!(project.read("Cargo.toml"), manifest);
    assert!(project.read("build.rs").contains("rerun-if-changed=locales"));
    project.ok("extract");
    project.assert_msgfmt_accepts("locales/pt-BR.po");
    let extracted = project.read("locales/fr.po");
    project.ok("init");
    assert_eq!((project.read("Cargo.toml").as_str(), project.read("locales/fr.po")), (manifest, extracted));
}

#[test]
fn flags_come_before_the_package_and_the_package_before_the_workspace() {
    let project = Project::new(&[
        (
            "Cargo.toml",
            "[workspace.metadata.phrasal]\nmessage-path = \"i18n\"\nlanguages = [\"de\"]\ntranslators = [\"tr\"]",
        ),
        ("app/Cargo.toml", "[package.metadata.phrasal]\nlanguages = [\"fr\"]\npinned = [\"Later\"]"),
        ("app/src/ui/a.rs", "tr!(\"Hi\")"),
    ]);
    for arguments in [&["extract"][..], &["extract", "--languages", "it"]] {
        assert_eq!(finish(project.command(arguments).current_dir(project.path("app/src/ui")), b"").status, 0);
    }
    assert_eq!(
        [project.json("i18n/fr.json"), project.json("i18n/it.json")],
        [(); 2].map(|()| json!({"Hi": "", "Later": ""}))
    );
    assert!(!project.path("i18n/de.json").exists());
}

#[test]
fn a_misspelt_setting_is_named() {
    let run = Project::new(&[("Cargo.toml", "[package.metadata.phrasal]\nlanguage = []")]).run("extract");
    assert!(
        run.status == 2 && run.err.contains("Cargo.toml: [package.metadata.phrasal]: unknown field `language`"),
        "{run:?}"
    );
}

#[test]
fn a_second_init_saves_a_new_source_language() {
    let project = Project::with_settings("languages = [\"es\"]");
    project.ok("init --source-language de --languages en");
    assert!(project.read("Cargo.toml").contains("source-language = \"de\""));
    project.ok("init --source-language en --languages fr");
    assert!(project.read("Cargo.toml").contains("source-language = \"en\""));
}
