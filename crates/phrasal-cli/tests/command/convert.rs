use serde_json::json;

use crate::project::Project;

#[test]
fn json_goes_to_po_and_back() {
    let entries = json!({"a \"b\"\n\\c": "x\ty\nz\u{7}", "verb\u{4}Open": "Ouvrir", "Old": "@Vieux@", "New": "", "Ping": "@@tu@@"});
    let project = Project::new(&[("in/pt_BR/app.json", &entries.to_string())]);
    project.ok("convert in po");
    project.assert_msgfmt_accepts("po/pt_BR/app.po");
    let po = project.read("po/pt_BR/app.po");
    assert!(
        ["Language: pt_BR", "#~ msgstr \"Vieux\"", "msgctxt \"verb\"", "\nmsgstr \"@tu@\""]
            .iter()
            .all(|part| po.contains(part)),
        "{po}"
    );
    project.ok("convert po/pt_BR/app.po back.json");
    assert_eq!(project.json("back.json"), entries);
    assert_eq!(project.run("convert in po").status, 2, "it would overwrite");
}

#[test]
fn what_json_cannot_hold_is_listed() {
    let po = "#, fuzzy\nmsgid \"A\"\nmsgstr \"a\"\n\nmsgid \"B\"\nmsgid_plural \"Bs\"\nmsgstr[0] \"b\"\n";
    let project = Project::new(&[("fr.po", po)]);
    let run = project.run("convert fr.po fr.json");
    assert!(run.status == 1 && run.out.contains("\"A\" is fuzzy") && run.out.contains("\"B\" is a native"), "{run:?}");
    assert_eq!((project.json("fr.json"), project.read("fr.po")), (json!({"A": ""}), po.to_owned()));
}
