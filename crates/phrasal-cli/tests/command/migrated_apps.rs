//! The applications in `tests/apps` print the same before and after they are migrated.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::project::{Project, finish};

pub const CRATE: &str = env!("CARGO_MANIFEST_DIR");

pub fn copy_of(name: &str) -> Project {
    let (project, folder) = (Project::new(&[]), Path::new(CRATE).join("tests/apps").join(name));
    for path in ignore::Walk::new(&folder).map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file()) {
        project.write(path.strip_prefix(&folder).unwrap().to_str().unwrap(), fs::read(&path).unwrap());
    }
    project.write("Cargo.lock", fs::read(Path::new(CRATE).join("../../Cargo.lock")).unwrap());
    project
}

pub fn output(project: &Project, locale: &str) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    // The workspace's own folder already holds most of the dependencies.
    cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap());
    let run = finish(cargo.args(["run", "--quiet", "--offline", locale]).current_dir(project.path("")), b"");
    assert_eq!(run.status, 0, "{}", run.err);
    run.out
}

fn assert_same_output(name: &str, locale: &str, translated: &str) {
    let project = copy_of(name);
    let before = ["en", locale].map(|locale| output(&project, locale));
    assert!(before[1].contains(translated) && !before[0].contains(translated), "{before:?}");

    let report = project.run_in("", &["migrate", "--write", "--phrasal-path", &format!("{CRATE}/../..")]).out;
    assert!(!report.contains("not rewritten") && !report.contains("not converted"), "{report}");
    project.ok("extract --check");
    assert!(project.ok("migrate --write").starts_with("Nothing to change"));

    let start_up = report.lines().find_map(|line| line.find("phrasal::embed!").map(|at| &line[at..])).unwrap();
    let start_up = start_up.replace("system_translator()", "translator(&locale)");
    let source = project.read("src/main.rs");
    assert!(source.contains("Kept: ") && source.contains("start(&locale);"), "{source}");
    project.write("src/main.rs", source.replace("start(&locale);", &start_up));
    assert_eq!(["en", locale].map(|locale| output(&project, locale)), before, "{source}");
}

#[test]
fn fluent() {
    assert_same_output("fluent", "pl", "Witaj w Półce");
}

#[test]
fn gettext() {
    assert_same_output("gettext", "fr", "2 fichiers 2 jours");
}

#[test]
fn rust_i18n() {
    assert_same_output("rust-i18n", "de", "Bestellung 00012345");
}
