//! What `migrate` does to a project as a whole, and what it says about it.

use crate::migrate_calls::{FTL, YAML, app, assert_has, migrated};
use crate::project::Project;

fn table_keys(text: &str) -> Vec<&str> {
    text.lines().filter(|line| line.contains("=> Some(")).map(|line| line.split('"').nth(1).unwrap()).collect()
}

#[test]
fn a_table_has_the_keys_that_can_reach_it() {
    let keys = |body: &str| {
        let project = app("fluent = \"0.17\"", FTL, &format!("fn main() {{ tr!(\"quit\"); tr!(\"open\"); {body} }}"));
        migrated(&project, &[]);
        table_keys(&project.read("src/translations.rs")).join(" ")
    };
    assert_eq!(keys("tr!(&format!(\"menu-{name}\"));"), "menu-help menu-view");
    assert_eq!(keys("let key = \"open\"; tr!(key);"), "hello menu-help menu-view open");

    let catalog = [("po/fr.po", "msgid \"Red\"\nmsgstr \"Rouge\"\n\nmsgid \"From a script\"\nmsgstr \"Script\"\n")];
    let project = app("gettext-rs = \"0.7\"", &catalog, "fn main() { for name in [\"Red\"] { gettext(name); } }");
    migrated(&project, &[]);
    assert_eq!(table_keys(&project.read("src/translations.rs")), ["Red"]);
}

#[test]
fn a_workspace_has_one_table() {
    let manifest =
        |name: &str, more: &str| format!("[package]\nname = \"{name}\"\n[dependencies]\nrust-i18n = \"2\"\n{more}");
    let source = "rust_i18n::i18n!(\"../locales\");\nfn f(key: &str) -> String { rust_i18n::t!(key) }\n";
    let project = Project::new(YAML);
    project.write("Cargo.toml", "[workspace]\nmembers = [\"a\", \"b\"]\n");
    project.write("a/Cargo.toml", manifest("app", "app-core = { path = \"../b\" }"));
    project.write("b/Cargo.toml", manifest("app-core", ""));
    project.write("a/src/main.rs", source);
    project.write("b/src/lib.rs", source);
    project.ok("migrate --write");
    assert_has(&project.read("a/src/main.rs"), &["app_core::translations::text(&key)"]);
    assert_has(&project.read("b/src/lib.rs"), &["pub mod translations;", "crate::translations::text(&key)"]);
    assert!(!project.path("a/src/translations.rs").exists());
    project.ok("check");
}

#[test]
fn the_package_and_the_repository_get_the_catalogs() {
    let project = app("rust-i18n = \"3\"", YAML, "fn main() { t!(\"quit\"); t!(\"open\"); }");
    project.write("Cargo.toml", project.read("Cargo.toml").replace("edition", "include = [\"src/**\"]\nedition"));
    project.write(".gitignore", "target\n*.json\n");
    project.git("", "init -q");
    let report = migrated(&project, &["--allow-dirty", "--phrasal-git", "https://example.org/phrasal"]).0;
    assert_has(&report, &[".gitignore:2: this rule makes git ignore translations/fr.json"]);
    let manifest = project.read("Cargo.toml");
    assert_has(
        &manifest,
        &["[\"src/**\", \"translations/**\"]", "warn = [\"missing\"]", "{ git = \"https://example.org/phrasal\" }"],
    );
    project.ok("check");
}

#[test]
fn only_a_pattern_for_the_whole_folder_counts_as_including_the_catalogs() {
    for (pattern, is_enough) in [("/translations", true), ("translations-old/**", false), ("translations/*.yml", false)]
    {
        let project = app("rust-i18n = \"3\"", YAML, "fn main() { t!(\"quit\"); }");
        let include = format!("include = [\"{pattern}\"]\nedition");
        project.write("Cargo.toml", project.read("Cargo.toml").replace("edition", &include));
        migrated(&project, &["--allow-dirty"]);
        assert_eq!(project.read("Cargo.toml").contains("\"translations/**\""), !is_enough, "{pattern}");
    }
}

#[test]
fn a_dependency_by_version_comes_with_advice() {
    let project = app("rust-i18n = \"3\"", YAML, "fn main() { t!(\"quit\"); }");
    assert_has(&project.ok("migrate"), &["--phrasal-git URL"]);
    assert!(!project.ok("migrate --phrasal-path ../phrasal").contains("--phrasal-git"));
}

#[test]
fn the_picker_and_the_set_up_that_must_stay_are_listed() {
    let source = "use rust_i18n::locale;\nfn main() {\n t!(\"quit\");\n rust_i18n::set_locale(x);\n locale();\n page.locale();\n}";
    let report = app("rust-i18n = \"3\"", YAML, source).ok("migrate");
    assert_has(&report, &["main.rs:4: `set_locale` chooses", "main.rs:5: `locale` reads"]);
    assert!(!report.contains("main.rs:6"), "{report}");

    let catalogs = [("po/fr.po", "msgid \"Red\"\nmsgstr \"Rouge\"\n"), FTL[0]];
    let project = app("gettext-rs = \"0.7\"", &catalogs, "fn main() { textdomain(\"app\"); gettext(\"Red\"); }");
    assert_has(
        &project.ok("migrate"),
        &["`textdomain` is part of the old loader", "also uses Fluent", "--from fluent"],
    );
    project.write("data/window.ui", "<property translatable=\"yes\">Blue</property>");
    assert_has(&project.ok("migrate"), &["`textdomain` must stay, since gettext still translates data/window.ui"]);
}

#[test]
fn a_formatted_file_stays_formatted_and_lines_are_those_of_the_new_file() {
    let long = "a".repeat(70);
    let source = "fn main() {\n    show(first_argument, t!(\"quit\"), last_argument);\n    t!(\"open\", map);\n}\n";
    let project = app("rust-i18n = \"2\"", &[("locales/en.yml", &format!("quit: {long}\nopen: Open\n"))], source);
    let mut command = project.command(&["migrate", "--write"]);
    let report = crate::project::finish(command.envs(std::env::vars_os()), b"").out;
    let after = project.read("src/main.rs");
    assert_has(&after, &["    show(\n        first_argument,\n"]);
    let line = after.lines().position(|line| line.contains("map")).unwrap() + 1;
    assert_has(&report, &[&format!("main.rs:{line}: this call is not rewritten")]);
}
