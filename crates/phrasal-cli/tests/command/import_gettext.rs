use phrasal_cli::import::plural_forms::Rule;
use serde_json::json;

use crate::project::Project;

fn po(rule: &str, entries: &str) -> String {
    format!("msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: {rule}\\n\"\n\n{entries}")
}

const FILES: &str = "#, c-format\nmsgid \"%d file\"\nmsgid_plural \"%d files\"\nmsgstr[0] \"A%d\"\nmsgstr[1] \"B%d\"\n";

#[test]
fn counts_on_which_gettext_departs_from_cldr_get_their_own_branch() {
    let project = Project::new(&[
        ("po/fr.po", &po("nplurals=2; plural=n != 1;", FILES)),
        ("po/de.po", &po("nplurals=2; plural=n > 1;", FILES)),
    ]);
    project.ok("import po --format json");
    let sentence = "{count, plural, one {{0} file} other {{0} files}}";
    assert_eq!(
        project.json("locales/fr.json"),
        json!({ sentence: "{count, plural, =0 {B{0}} one {A{0}} other {B{0}}}" })
    );
    assert_eq!(
        project.json("locales/de.json"),
        json!({ sentence: "{count, plural, =0 {A{0}} one {A{0}} other {B{0}}}" })
    );
}

#[test]
fn placeholders_contexts_comments_and_fuzzy_flags_carry_over() {
    let entries = "# Checked.\n#. A path.\n#, c-format, fuzzy\nmsgctxt \"log\"\nmsgid \"%s is 100%% in '%s'\"\nmsgstr \"In %2$s: %1$s\"\n";
    let project = Project::new(&[("po/de.po", &po("nplurals=2; plural=n != 1;", entries))]);
    project.ok("import po");
    let written = project.read("locales/de.po");
    for part in [
        "# Checked.\n",
        "#. A path.\n",
        "fuzzy",
        "msgctxt \"log\"\nmsgid \"{0} is 100% in '{1}'\"\nmsgstr \"In {1}: {0}\"",
    ] {
        assert!(written.contains(part), "{part}\n{written}");
    }
}

#[test]
fn a_rule_is_evaluated_as_c_evaluates_it() {
    for (rule, n, form) in [
        ("n%10==1 && n%100!=11 ? 0 : n ? 1 : 2", 111, Some(1)),
        ("2+n*3-1-1", 2, Some(6)),
        ("!n || 1/n", 0, Some(1)),
        ("1%n", 0, None),
    ] {
        assert_eq!(Rule::parse(rule).unwrap().form(n), form, "{rule}");
    }
}

#[test]
fn a_deep_or_broken_rule_is_an_error() {
    for rule in ["(".repeat(500) + "n" + &")".repeat(500), "!".repeat(500) + "n", "n?0:".repeat(400) + "1"] {
        assert_eq!(Rule::parse(&rule).unwrap_err(), "it nests more than 64 deep");
    }
    let entries = format!("{FILES}\nmsgid \"Go\"\nmsgstr \"Los\"\n");
    let project = Project::new(&[("po/de.po", &po("nplurals=2; plural=n +;", &entries))]);
    let run = project.run("import po --format json");
    assert!(run.status == 1 && run.out.contains("Plural-Forms"), "{run:?}");
    assert_eq!(project.json("locales/de.json")["Go"], "Los");
}
