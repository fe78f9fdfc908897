//! `--verify`, with a small stand-in for Phrasal, so that each `cargo check` takes a moment.

use std::time::Duration;

use crate::migrate_calls::{FTL, app, assert_has};
use crate::project::{Project, Run, finish};

const STAND_IN: &str = r#"
pub struct Text;
impl std::fmt::Display for Text { fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { Ok(()) } }
#[macro_export]
macro_rules! t { ($sentence:literal $(, $name:ident = $value:expr)*) => {{ $(let _ = format!("{}", $value);)* $crate::Text }} }
"#;

pub fn with_stand_in(project: Project) -> Project {
    project.write("stand-in/Cargo.toml", "[package]\nname = \"phrasal\"\nversion = \"0.1.0\"\n");
    project.write("stand-in/src/lib.rs", STAND_IN);
    project
}

fn project(body: &str) -> Project {
    let old = "macro_rules! fl { ($($any:tt)*) => { String::new() } }\nfn shown<T: ToString>(_: T) {}\nfn owned(_: String) {}";
    with_stand_in(app("", FTL, &format!("{old}\nfn main() {{\n{body}\n}}\n")))
}

pub fn verify_command(project: &Project, name: &str) -> std::process::Command {
    let mut command = project.command(&[name, "--write", "--verify", "--phrasal-path", "stand-in"]);
    command.envs(std::env::vars_os()).env_remove("CARGO_TARGET_DIR");
    command
}

fn verify(project: &Project) -> Run {
    finish(&mut verify_command(project, "migrate"), b"")
}

#[test]
fn each_call_gets_its_first_form_that_compiles_or_stays() {
    let project = project("shown(fl!(\"quit\"));\nowned(fl!(\"open\"));\nowned(fl!(\"hello\", name = vec![1]));");
    let run = verify(&project);
    assert_has(
        &run.out,
        &[
            "Rewrote 2 of 3",
            "main.rs:9: this call is not rewritten: it would not compile: `Vec<{integer}>` doesn't implement",
        ],
    );
    let expected = "shown(t!(\"Quit\"));\nowned(t!(\"Open\").to_string());\nowned(fl!(\"hello\", name = vec![1]));";
    assert_has(&project.read("src/main.rs"), &[expected]);
    assert!(!project.read("locales/fr.json").contains("Salut"), "a message that no call uses is not imported");
}

#[test]
fn a_project_that_does_not_compile_is_not_changed() {
    let project = project("fl!(\"quit\"); missing();");
    let (before, run) = (project.read("src/main.rs"), verify(&project));
    assert!(run.status == 2 && run.err.contains("does not compile as it is") && run.err.contains("missing"), "{run:?}");
    assert_eq!(project.read("src/main.rs"), before);
}

#[test]
fn an_interrupted_run_leaves_the_files_as_they_were() {
    let project = project("fl!(\"quit\");");
    // The stand-in is first built for the check of the changes, and holds that check up until the test has ended.
    let (started, alive) = (project.path("started"), project.path("Cargo.toml"));
    let script = format!(
        "fn main() {{ std::fs::write({started:?}, \"\").unwrap();
            while std::path::Path::new({alive:?}).exists() {{ std::thread::sleep(std::time::Duration::from_millis(50)); }} }}"
    );
    project.write("stand-in/build.rs", script);
    let before = ["src/main.rs", "Cargo.toml"].map(|name| project.read(name));
    let mut child = verify_command(&project, "migrate").stderr(std::process::Stdio::null()).spawn().unwrap();
    while !started.exists() {
        assert!(child.try_wait().unwrap().is_none(), "it ended before the second check");
        std::thread::sleep(Duration::from_millis(20));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(["src/main.rs", "Cargo.toml"].map(|name| project.read(name)), before);
    assert!(!project.path("locales").exists());
}

#[cfg(unix)]
#[test]
fn links_lead_neither_to_the_real_source_nor_to_the_real_lock_file() {
    let project = project("shown(fl!(\"quit\"));\nowned(fl!(\"hello\", name = vec![1]));");
    let lock = "version = 4\n\n[[package]]\nname = \"app\"\nversion = \"0.1.0\"\n";
    project.write("code/main.rs", project.read("src/main.rs"));
    project.write("code/lock", lock);
    std::fs::remove_file(project.path("src/main.rs")).unwrap();
    std::os::unix::fs::symlink(project.path("code/main.rs"), project.path("src/main.rs")).unwrap();
    std::os::unix::fs::symlink(project.path("code/lock"), project.path("Cargo.lock")).unwrap();
    assert_has(&verify(&project).out, &["Rewrote 1 of 2"]);
    assert_eq!(project.read("code/lock"), lock);
}

#[test]
fn an_argument_that_would_check_the_real_files_is_refused() {
    let project = project("fl!(\"quit\");");
    let run = finish(verify_command(&project, "migrate").arg("--cargo-arg=--manifest-path=Cargo.toml"), b"");
    assert!(run.status == 2 && run.err.contains("cannot pass --manifest-path"), "{run:?}");
}
