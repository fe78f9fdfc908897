//! Text that other extractors find, in the same PO files.

use std::process::Command;

use crate::project::Project;

const UI: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<interface>
  <requires lib="gtk" version="4.0"/>
  <object class="GtkButton">
    <property name="label" translatable="yes" comments="A verb">_Brew {tea</property>
    <property name="tooltip-text" translatable="yes">Cancel</property>
  </object>
</interface>
"#;
const TEMPLATE: &str = "#. A verb\n#: data/window.ui:5\nmsgid \"_Brew {tea\"\nmsgstr \"\"\n\nmsgid \"Cancel\"\nmsgstr \"\"\n\n\
    #, c-format\nmsgid \"%d cup\"\nmsgid_plural \"%d cups\"\nmsgstr[0] \"\"\nmsgstr[1] \"\"\n";

fn project() -> Project {
    let project =
        Project::with_settings("format = \"po\"\nlanguages = [\"pt-BR\"]\nother-sources = [\"data/app.pot\"]");
    project.write("data/app.pot", TEMPLATE);
    project.say(&["Cancel"]);
    project
}

#[test]
fn a_ui_file_is_translated_through_a_mo_file() {
    let project = project();
    project.write("data/window.ui", UI);
    let run = |line: &str| {
        let (program, arguments) = line.split_once(' ').unwrap();
        let variables = [("LANGUAGE", "pt_BR"), ("LC_ALL", "C.UTF-8"), ("TEXTDOMAINDIR", "mo")];
        Command::new(program).args(arguments.split(' ')).envs(variables).current_dir(project.path("")).output()
    };
    if let Err(error) = run("xgettext -L Glade -o data/app.pot data/window.ui") {
        return assert!(std::env::var_os("PHRASAL_REQUIRE_MSGFMT").is_none(), "xgettext: {error}");
    }
    project.ok("extract");
    project.replace("locales/pt_BR.po", "{tea\"\nmsgstr \"\"", "{tea\"\nmsgstr \"_Preparar {chá\"");
    project.replace("locales/pt_BR.po", "Cancel\"\nmsgstr \"\"", "Cancel\"\nmsgstr \"Cancelar\"");
    assert_eq!(project.ok("check"), "0 errors, 0 warnings\n");
    assert_eq!(project.show("pt-BR", "Cancel", &[]), "Cancelar");
    assert!(run("msgfmt -o app.mo locales/pt_BR.po").unwrap().status.success());
    let compiled = String::from_utf8(run("msgunfmt app.mo").unwrap().stdout).unwrap();
    assert!(compiled.contains("msgstr \"_Preparar {chá\"") && compiled.contains("Cancelar"), "{compiled}");
}

#[test]
fn plurals_and_flags_stay_as_written_and_are_not_served() {
    let project = project();
    project.ok("extract");
    project.replace(
        "locales/pt_BR.po",
        "msgstr[0] \"\"\nmsgstr[1] \"\"",
        "msgstr[0] \"%d {xícara\"\nmsgstr[1] \"%d xícaras\"",
    );
    let text = project.read("locales/pt_BR.po");
    assert!(
        text.contains("#, c-format\nmsgid \"%d cup\"") && text.contains("#. A verb\n#. phrasal: text from app.pot\n"),
        "{text}"
    );
    project.assert_msgfmt_accepts("locales/pt_BR.po");
    project.ok("extract --check --prune");
    assert_eq!(project.ok("check --catalogs-only --allow missing"), "0 errors, 0 warnings\n");
    assert!(project.ok("status").contains("1/3"));
    let i18n =
        phrasal::I18n::builder().dir(project.path("locales")).on_report(|report| panic!("{report}")).build().unwrap();
    assert_eq!(i18n.languages().len(), 2);

    project.write("data/app.pot", "");
    project.ok("extract");
    assert!(project.read("locales/pt_BR.po").contains("#~ msgstr[1] \"%d xícaras\""));
    project.write("data/app.pot", TEMPLATE);
    project.ok("extract");
    assert!(project.read("locales/pt_BR.po").contains("\nmsgstr[1] \"%d xícaras\""));
}

#[test]
fn a_template_that_is_absent_or_json_catalogs_change_nothing() {
    let project = project();
    project.write("locales/de.json", "{}");
    assert!(project.run("extract").err.contains("needs PO catalogs"));
    std::fs::remove_file(project.path("data/app.pot")).unwrap();
    assert!(project.run("extract --prune").err.contains("data/app.pot"));
    assert_eq!(project.read("locales/de.json"), "{}");
}

#[test]
fn migrate_moves_the_text_outside_rust_and_keeps_the_plural_rule() {
    let old = "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=3; plural=n==0 ? 2 : n>1;\\n\"\n\n\
        #: data/window.ui:5\nmsgid \"_Brew {tea\"\nmsgstr \"_Ziehen {Tee\"\n\n\
        #: src/main.rs:1\nmsgid \"One cup\"\nmsgid_plural \"Cups\"\nmsgstr[0] \"Eine\"\nmsgstr[1] \"Viele\"\nmsgstr[2] \"Keine\"\n";
    let project = Project::new(&[
        ("Cargo.toml", "[package]\nname = \"app\"\n[dependencies]\ngettext-rs = \"0.7\"\n"),
        ("src/main.rs", "use gettextrs::ngettext;\nfn main() { ngettext(\"One cup\", \"Cups\", 2); }\n"),
        ("data/window.ui", UI),
        ("po/de_AT.po", old),
    ]);
    project.ok("migrate --write");
    let text = project.read("locales/de_AT.po");
    for expected in ["plural=n==0 ? 2 : n>1;", "msgstr \"_Ziehen {Tee\"", "msgstr[2] \"Keine\""] {
        assert!(text.contains(expected), "{text}");
    }
    assert_eq!(project.read("locales/LINGUAS"), "de_AT\n");
    assert!(project.read("Cargo.toml").contains("other-sources = [\"locales/other-sources.pot\"]"));
    project.ok("extract --check");
    project.ok("check");
}
