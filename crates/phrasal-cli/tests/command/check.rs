use serde_json::Value;

use crate::project::Project;

fn findings(project: &Project, flags: &str) -> Vec<String> {
    let report: Value = serde_json::from_str(&project.run(&format!("check --output json{flags}")).out).unwrap();
    let line = |f: &Value| {
        format!("{} {} {}:{}:{}", f["level"], f["kind"], f["file"], f["line"], f["column"])
            .replace('"', "")
            .replace("\\\\", "/")
    };
    report["findings"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn every_kind_is_found_in_its_place() {
    let source = r#"t!("Hi {name}"); t!("<b>Go</b>"); t!("Open"); t!("Empty"); t!(max_width: 5, "Save"); t!("{g} {x}");
        t!("{n, plural, one {# day} other {# days}}"); t!("Absent");
        t!("Broken {");"#;
    let catalog = r#"{
"Hi {name}": "\u041f\"{nmae}",
"<b>Go</b>": "<i>x</i>",
"Open": "{",
"Empty": "",
"Save": "保存する",
"{g} {x}": "{g, select, a {A}}",
"{n, plural, one {# day} other {# days}}": "{n, plural, one {d'#} two {#} few {#} other {#}}",
"Gone": "x",
"Gone": ["x"],
"Broken {": "x"
}"#;
    let project = Project::new(&[("src/a.rs", source), ("locales/ru.json", catalog)]);
    let expected = [
        "error syntax src/a.rs:3:9",
        "error unknown-placeholder locales/ru.json:2:24",
        "error unknown-tag locales/ru.json:3:15",
        "error syntax locales/ru.json:4:10",
        "error missing locales/ru.json:5:1",
        "error too-wide locales/ru.json:6:10",
        "warning dropped-placeholder locales/ru.json:7:13",
        "warning select-without-other locales/ru.json:7:14",
        "warning missing-category locales/ru.json:8:46",
        "warning unused-category locales/ru.json:8:67",
        "error obsolete locales/ru.json:9:1",
        "warning unsupported locales/ru.json:10:1",
        "error duplicate locales/ru.json:10:1",
        "error missing src/a.rs:2:9",
    ];
    assert_eq!(findings(&project, ""), expected);
}

#[test]
fn people_get_an_excerpt_and_github_an_annotation() {
    let project =
        Project::new(&[("l/ca.po", "msgid \"{repoName} 100%\"\nmsgstr \"\"\n\"a \\\"\"\n\"\u{1b}{repoNmae}\"\n")]);
    let run = project.run("check --message-path l");
    let expected = "error[unknown-placeholder]: the sentence has no `{repoNmae}`\n --> l/ca.po:4:4\n  |\n4 | \"␛{repoNmae}\"\n  |    ^^^^^^^^\n  |\n  \
                    = help: did you mean `{repoName}`?\n\n1 error, 0 warnings\n";
    assert_eq!((run.status, run.out.as_str()), (1, expected));
    let annotation = "::error file=l/ca.po,line=4,col=4,title=unknown-placeholder::the sentence has no `{repoNmae}`%0Ahelp: did you mean `{repoName}`?\n";
    assert!(project.run("check --message-path l --output github").out.starts_with(annotation));
}

#[test]
fn kinds_can_be_allowed_and_denied() {
    let manifest = "[package.metadata.phrasal]\nallow = [\"missing\"]";
    let project = Project::new(&[("Cargo.toml", manifest), ("locales/fr.json", r#"{"A": "", "{x}": "y"}"#)]);
    let statuses =
        ["check", "check --deny missing", "check --warn missing", "check -D dropped-placeholder", "check -A nonsense"]
            .map(|line| project.run(line).status);
    assert_eq!(statuses, [0, 1, 0, 1, 2]);
}

#[test]
fn what_another_catalog_covers_is_not_missing() {
    let empty = r#"{"A": ""}"#;
    let done = r#"{"A": "a"}"#;
    let files = [
        ("fr", done),
        ("fr-CA", empty),
        ("en", empty),
        ("en-GB", empty),
        ("zh", done),
        ("zh-TW", empty),
        ("pt-PT", done),
        ("pt-BR", empty),
    ];
    let project = Project::new(&[]);
    files.iter().for_each(|(tag, text)| project.write(&format!("locales/{tag}.json"), text));
    assert_eq!(
        findings(&project, ""),
        ["error missing locales/pt-BR.json:1:2", "error missing locales/zh-TW.json:1:2"]
    );
}

#[test]
fn exact_branches_and_rare_categories_raise_no_warning() {
    let project = Project::new(&[
        ("l/de.json", r#"{"{n}": "{n, plural, =1 {a} other {b}}"}"#),
        ("l/fr.json", r#"{"{n}": "{n, plural, one {a} other {b}}"}"#),
    ]);
    project.write("l/es.json", r#"{"{n}": "{n, plural, one {a} many {b} other {c}}"}"#);
    assert_eq!(findings(&project, " --message-path l"), [""; 0]);
}

#[test]
fn status_shows_progress() {
    let project = Project::new(&[("locales/fr.json", r#"{"A": "a", "B": "{", "C": "", "Z": "z"}"#)]);
    project.say(&["A", "B", "C", "D"]);
    let row = project.ok("status").lines().nth(1).unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(row, "fr █████░░░░░░░░░░░░░░░ 25% 1/4 2 1 1");
}
