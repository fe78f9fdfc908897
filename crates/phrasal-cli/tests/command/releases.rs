//! `check --min-translated` and `status --since`.

use serde_json::{Value, json};

use crate::project::Project;

#[test]
fn only_a_language_below_the_least_share_fails() {
    let project = Project::with_settings("min-translated = 66.6");
    project.say(&["A", "B", "C"]);
    project.write("locales/de.json", r#"{"A": "a", "B": "b"}"#);
    assert_eq!(project.ok("check"), "0 errors, 0 warnings\n");
    let run = project.run("check --min-translated 67");
    assert!(run.status == 1 && run.out.contains("de is 66.6% translated (2 of 3), which is less than 67%"), "{run:?}");
    assert_eq!(project.run("check --min-translated 101").status, 2);
    project.write("locales/de.json", r#"{"A": "a", "B": "{"}"#);
    assert!(project.run("check --allow syntax").out.contains("(1 of 3)"));
}

#[test]
fn new_and_reworded_sentences_are_listed_with_who_lacks_them() {
    let project = Project::with_settings("languages = [\"de\", \"fr\"]\npinned = [\"Pinned\"]");
    project.say(&["Old", "Save the file now"]);
    project.ok("extract");
    for line in ["init -q", "add -A", "commit -q -m first", "tag v1"] {
        project.git("", line);
    }
    project.say(&["Old", "Save the files now", "<b>New</b>"]);
    project.write("locales/de.json", r#"{"<b>New</b>": "<b>Neu</b>"}"#);
    let report: Value = serde_json::from_str(&project.ok("status --since v1 --output json")).unwrap();
    let rows =
        report["sentences"].as_array().unwrap().iter().map(|it| json!([it["sentence"], it["was"], it["missing"]]));
    let expected =
        [json!(["<b>New</b>", null, ["fr"]]), json!(["Save the files now", "Save the file now", ["de", "fr"]])];
    assert_eq!(Vec::from_iter(rows), expected);
    assert_eq!(report["languages"][0]["percent"], 25);
    assert!(project.ok("status --since v1 --output markdown").contains(r#"- "\<b\>New\</b\>""#));
    assert!(project.ok("status --output markdown").contains("| de | 25% | 1 of 4 |"));
    assert!(project.run("status --since v9").err.contains("no revision `v9`"));
}
