use phrasal::Args;
use phrasal_cli::import::plural_forms::Rule;
use serde_json::json;

use crate::imported::Imported;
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

#[test]
fn a_rule_is_exact_for_every_count_or_listed() {
    let entry = "msgid \"{n} box\"\nmsgid_plural \"{n} boxes\"\nmsgstr[0] \"0\"\nmsgstr[1] \"1\"\nmsgstr[2] \"2\"\n";
    for (language, rule, is_exact) in [
        ("de", "n==0 ? 0 : n==1 ? 1 : 2", true),
        ("ja", "n==1 ? 0 : n==2 ? 1 : 2", true),
        ("ru", "n==1 ? 0 : n==0 ? 1 : 2", true),
        ("de", "n==1 ? 0 : n==5000 ? 1 : 2", true),
        ("lv", "n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2", true),
        // Only ten counts below 1,000 depart from CLDR here, but the departure repeats without end.
        ("de", "n==1 ? 0 : n%100==42 ? 1 : 2", false),
        ("de", "n==1 ? 0 : n>5000 ? 1 : 2", false),
    ] {
        let imported =
            Imported::new(&[(&format!("{language}.po"), &po(&format!("nplurals=3; plural={rule};"), entry))], "");
        let parsed = Rule::parse(rule).unwrap();
        let agrees = |n: u64| {
            imported.show(language, "{n} box", &Args::new().with("n", n)) == parsed.form(n).unwrap().to_string()
        };
        assert_eq!((0..1200).chain(4999..5100).all(agrees), is_exact, "{rule}");
        assert_eq!(imported.problems().is_empty(), is_exact, "{rule}: {:?}", imported.problems());
    }
}

#[test]
fn the_options_of_format_become_styles_or_are_listed() {
    let entry = |id: &str| format!("#, rust-format\nmsgid \"{id}\"\nmsgstr \"! {id}\"\n\n");
    let ids = ["{:.1} {} {:03} {:+}", "{size:06.2} {{x}}", "{:>8} {:?} {}", "{:.*} {}"];
    let imported = Imported::new(&[("en-GB.po", &po("", &ids.map(entry).concat()))], "");
    let values = Args::new().with("0", 1234.56).with("1", "a").with("2", 7).with("3", 1000).with("size", 1.5);
    assert_eq!(imported.show("en-GB", ids[0], &values), format!("! {:.1} {} {:03} {:+}", 1234.56, "a", 7, 1000));
    assert_eq!(imported.show("en-GB", ids[1], &values), format!("! {:06.2} {{x}}", 1.5));
    assert_eq!([imported.sentence(ids[2]), imported.sentence(ids[3])], ["{0} {1} {2}", "{1} {2}"]);
    imported.assert_lists(&[
        "en-GB.po:17 en {:.*} {}: no style does what `{:.*}` does",
        "en-GB.po:13 en {:>8} {:?} {}: no style does what `{:>8}` does",
        "en-GB.po:13 en {:>8} {:?} {}: no style does what `{:?}` does",
    ]);
}

#[test]
fn what_may_be_a_placeholder_is_listed_unless_a_flag_decides() {
    let entries = "msgid \"Hi %s\"\nmsgstr \"a\"\n\n#, no-c-format\nmsgid \"Day %d\"\nmsgstr \"b\"\n\nmsgid \"50% done\"\nmsgstr \"c\"\n\n\
                   #, qt-format\nmsgid \"Open %1\"\nmsgstr \"d\"\n\nmsgid \"{:.2} s\"\nmsgstr \"e\"\n\n#, c-format\nmsgid \"Failed: %m\"\nmsgstr \"f\"\n";
    Imported::new(&[("de.po", &po("", entries))], "").assert_lists(&[
        "de.po:4 en Hi %s: `%s` is kept as text; give the entry the flag `c-format`",
        "de.po:15 en Open %1: the placeholders of `qt-format` are not known",
        "de.po:18 en {:.2} s: `{:.2}` is kept as text; give the entry the flag `rust-format`",
        "de.po:22 en Failed: %m: `%m` starts no known placeholder",
    ]);
}

#[test]
fn the_source_languages_catalog_gives_the_sentences_for_identifiers() {
    let file = |stop: &str, one: &str, many: &str| {
        let entries = format!(
            "msgid \"stop\"\nmsgstr \"{stop}\"\n\nmsgid \"job.count\"\nmsgid_plural \"job.count\"\nmsgstr[0] \"{one}\"\nmsgstr[1] \"{many}\"\n"
        );
        po("nplurals=2; plural=n != 1;", &entries)
    };
    let (english, dutch) = (file("Stop now", "{n} job", "{n} jobs"), file("Stop nu", "{n} taak", "{n} taken"));
    let imported = Imported::new(&[("en.po", &english), ("nl.po", &dutch)], "--format json");
    let expected = json!({"Stop now": "Stop nu", "{n, plural, one {# job} other {# jobs}}": "{n, plural, one {# taak} other {# taken}}"});
    assert_eq!(imported.project.json("locales/nl.json"), expected);
    assert!(!imported.project.path("locales/en.json").exists());
    imported.assert_lists(&[]);

    let imported = Imported::new(&[("en_GB.po", &po("", "msgid \"Color\"\nmsgstr \"Colour\"\n"))], "--format json");
    assert_eq!(imported.project.json("locales/en-GB.json"), json!({"Color": "Colour"}));
}

#[test]
fn another_languages_own_syntax_is_listed() {
    for (flag, id, translation, expected) in [
        (
            "java-format",
            "Total {0,number,integer}",
            "",
            "en Total {0,number,integer}: `{0,number,integer}` has a meaning",
        ),
        ("java-format", "Can''t open {0}", "", "en Can''t open {0}: `'` has a meaning"),
        ("csharp-format", "Name {0,-10}", "", "en Name {0,-10}: `{0,-10}` has a meaning"),
        ("python-brace-format", "At {x:.2}", "", "en At {x:.2}: `{x:.2}` has a meaning"),
        ("php-format", "No. %'.10d", "", "en No. %'.10d: `%'` has a meaning"),
        ("max-length:40", "Hello {name}", "Hallo {name:>5}", "de Hello {name}: `{name:>5}` is kept as text"),
    ] {
        let file = po("", &format!("#, {flag}\nmsgid \"{id}\"\nmsgstr \"{translation}\"\n"));
        let problems = Imported::new(&[("de.po", &file)], "").problems();
        assert!(problems.iter().any(|problem| problem.contains(expected)), "{problems:?}");
    }
}
