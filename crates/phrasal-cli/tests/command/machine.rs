//! `translate --command`, and the marks on what it writes.
#![cfg(unix)]

use crate::project::{Project, Run};

const DOGS: &str = "{name} has {n, plural, one {a dog} other {# dogs}}";
const ENGINE: &str = "sed 's/dog/perro/g; s/Hello/Hola/'";

fn project(settings: &str, sentences: &[&str]) -> Project {
    let project = Project::with_settings(settings);
    project.say(sentences);
    project.ok("extract");
    project
}

fn translate(project: &Project, command: &str, flags: &[&str]) -> Run {
    project.run_in("", &[&["translate", "--command", command], flags].concat())
}

/// What a command makes of one sentence, or why it stays missing.
fn one(tag: &str, sentence: &str, command: &str) -> Result<String, String> {
    let project = project(&format!("languages = [\"{tag}\"]"), &[sentence]);
    let run = translate(&project, command, &[]);
    let text = project.json(&format!("locales/{tag}.json"))[sentence].as_str().unwrap().to_owned();
    assert_eq!(run.status == 0, !text.is_empty(), "{run:?}");
    if text.is_empty() { Err(run.out + &run.err) } else { Ok(text) }
}

fn unreviewed(project: &Project) -> usize {
    project.ok("check --allow missing,obsolete --warn unreviewed").matches("[unreviewed]").count()
}

#[test]
fn each_form_of_the_target_is_a_whole_sentence() {
    let branches =
        "=1 {{name} has a perro} one {{name} has # perros} few {{name} has # perros} many {{name} has # perros}";
    assert_eq!(one("ru", DOGS, ENGINE).unwrap(), format!("{{n, plural, {branches} other {{{{name}} has # perros}}}}"));
    assert_eq!(one("ja", DOGS, ENGINE).unwrap(), "{n, plural, =1 {{name} has a perro} other {{name} has # perros}}");
    let two = "{a, plural, other {# dog}} <b>{g, select, x {{b, plural, other {# dog}}} other {0}}</b>";
    let expected = "{a, plural, other {{g, select, x {{b, plural, other {{a, number} perro <b># perro</b>}}} other {# perro <b>0</b>}}}}";
    assert_eq!(one("ja", two, ENGINE).unwrap(), expected);
}

#[test]
fn the_program_gets_one_paragraph_a_line_and_the_languages() {
    let project = project("languages = [\"pt-BR\"]", &[" Hello {name} & <b>dog</b>\n\nBye\n"]);
    translate(&project, "echo $PHRASAL_SOURCE $PHRASAL_TARGET >seen; tee -a seen", &[]);
    let line = r#"<p>Hello <var id="1" translate="no">Ada</var> &amp; <span id="3">dog</span><br id="6">Bye</p>"#;
    assert_eq!(project.read("seen"), format!("en pt-BR\n{line}\n"));
    assert!(project.read("locales/pt-BR.json").contains(r#": " Hello {name} & <b>dog</b>\n\nBye\n""#));
}

#[test]
fn a_placeholder_follows_its_sample() {
    let moved = r#"echo '<p><var id="0">Ajustes</var> de <var id="2">Ada y</var> Laura</p>'"#;
    assert_eq!(one("es", "{a} and {b} settings", moved).unwrap(), "Ajustes de {a} y {b}");
    assert_eq!(
        one("es", "Hello {a}'s dog", r#"echo '<p></var>El perro de <var id="1">Ada</p>'"#).unwrap(),
        "El perro de {a}"
    );
    assert_eq!(one("ru", "Hello {a}", r#"echo '<p>Привет, <var id="1">Ада</var></p>'"#).unwrap(), "Привет, {a}");
}

#[test]
fn an_answer_is_text() {
    assert_eq!(one("es", "Hello", "echo '<p>{x} &lt;b&gt; 1 < 2</p>'").unwrap(), "'{'x'}' '<'b> 1 < 2");
    for (sentence, answer, why) in [
        ("Hello", "<p><b>Hola</b></p>", "`<b>`"),
        ("Hello", "<p>Ho&#x202e;la</p>", "control character"),
        ("Hello", "<p></p>", "no text"),
        ("{n, selectordinal, other {#th}} dog", "<p><var id=0>primer</var> perro</p>", "without its digits"),
        ("{n, plural, one {# a} other {# a}}", "<p><var id=0>un</var> a 1</p>\n<p>13 a</p>", "not clear"),
        ("Hello {a}", "<p>Hola</p>", "leaves out `{a}`"),
        ("<b>Hello</b>", "<p><span id=0>a</span><span id=0>b</span></p>", "repeats `<b>`"),
        ("Hello", "a\nb", "given 1 line and answered with 2 lines"),
    ] {
        assert!(one("de", sentence, &format!("echo '{answer}'")).unwrap_err().contains(why), "{answer}");
    }
    assert!(one("es", "Hello", "yes").unwrap_err().contains("more than 8 MiB"));
}

#[test]
fn each_batch_is_saved_and_a_second_run_goes_on() {
    let project = project("languages = [\"es\"]", &["A dog", "B dog", "C dog"]);
    let once = format!("test -e used && exec sleep 30; touch used; {ENGINE}");
    let run = translate(&project, &once, &["--batch-size", "1", "--timeout", "1"]);
    assert!(run.status == 2 && run.err.contains("did not finish") && run.out.contains("Translated 1 of 3"), "{run:?}");
    assert!(project.ok("translate --dry-run").contains("es: 2 sentences, 10 characters"));
    assert!(translate(&project, ENGINE, &["--limit", "1"]).out.contains("skipped 1 sentence over the limit"));
    assert_eq!(unreviewed(&project), 2);
}

#[test]
fn a_regional_language_is_left_to_its_general_one() {
    let project = project("languages = [\"fr\", \"fr-CA\"]", &["Hello"]);
    translate(&project, ENGINE, &[]);
    assert_eq!([&project.json("locales/fr.json")["Hello"], &project.json("locales/fr-CA.json")["Hello"]], ["Hola", ""]);
}

#[test]
fn ranges_and_capitals_are_kept() {
    let sentence = "{x, capitalize}: {n, pluralrange, one {# dog} other {# dogs}}";
    assert_eq!(
        one("es", sentence, ENGINE).unwrap(),
        "{n, pluralrange, one {{x, capitalize}: # perro} other {{x, capitalize}: # perros}}"
    );
}

#[test]
fn what_a_person_writes_meanwhile_stays() {
    let project = project("languages = [\"es\"]", &["A dog", "B dog"]);
    translate(&project, &format!(r#"echo '{{"A dog": "Can"}}' >locales/es.json; {ENGINE}"#), &[]);
    assert_eq!(project.json("locales/es.json"), serde_json::json!({"A dog": "Can", "B dog": "B perro"}));
    assert_eq!(unreviewed(&project), 1);
}

#[test]
fn marks_go_through_every_command_until_an_edit() {
    for settings in ["", "format = \"po\"\nplurals = \"native\""] {
        let project = project(
            &format!("languages = [\"ru\"]\n{settings}"),
            &["Hello", "{n, plural, one {# dog} other {# dogs}}"],
        );
        assert_eq!(translate(&project, ENGINE, &[]).status, 0);
        project.ok("extract --check");
        project.say(&["Bye"]);
        project.ok("extract");
        project.say(&["Hi", "{n, plural, one {# dog} other {# dogs}}"]);
        project.ok("rename Hello Hi");
        project.ok("extract");
        for _ in 0..2 {
            assert_eq!(unreviewed(&project), 2, "{settings}");
            project.ok("convert locales other");
            std::fs::remove_dir_all(project.path("locales")).unwrap();
            std::fs::rename(project.path("other"), project.path("locales")).unwrap();
        }
        assert!(project.ok("status").contains("Unreviewed"));
        let name = if settings.is_empty() { "locales/ru.json" } else { "locales/ru.po" };
        assert_eq!(project.read(name).contains("msgstr[2]"), !settings.is_empty());
        project.replace(name, "perros", "canes");
        assert_eq!(unreviewed(&project), 1);
        project.ok("extract --check");
        assert_eq!([project.run("approve").status, project.run("approve Nothing").status], [2, 2]);
        assert_eq!(project.ok("approve Hi"), "approved 1 translation\n");
        assert_eq!(unreviewed(&project), 0);
    }
}

#[test]
fn the_stored_forms_of_marks_stay_readable() {
    let project = Project::with_settings("");
    project.say(&["A"]);
    project.write("locales/de.json", r#"{"A": "a"}"#);
    project.write("locales/.de.json.unreviewed", "phrasal-unreviewed 1\naf63dc4c8601ec8c \"A\"\n");
    project.write("locales/fr.po", "# phrasal-unreviewed 1 af63dc4c8601ec8c\nmsgid \"A\"\nmsgstr \"a\"\n");
    assert_eq!(unreviewed(&project), 2);
    project.write("locales/.de.json.unreviewed", "phrasal-unreviewed 2\n");
    assert!(project.run("check").err.contains(".de.json.unreviewed:1"));
}

#[test]
fn in_a_merge_a_person_s_text_wins_and_marks_add_up() {
    let entry = |comment: &str, text: &str| format!("{comment}msgid \"A\"\nmsgstr \"{text}\"\n");
    let machine = entry("# phrasal-unreviewed 1 af63dc4c8601ec8c\n", "a");
    let project = Project::new(&[("base", &entry("", "")), ("ours", &machine), ("theirs", &entry("", "b"))]);
    project.ok("merge base ours theirs de.po");
    assert_eq!(project.read("ours"), entry("", "b"));
    for (name, marks) in [("base", "0 \"A\"\n"), ("ours", "1 \"B\"\n"), ("theirs", "0 \"A\"\n2 \"C\"\n")] {
        project.write(name, format!("phrasal-unreviewed 1\n{marks}"));
    }
    project.ok("merge base ours theirs .de.json.unreviewed");
    assert_eq!(project.read("ours"), "phrasal-unreviewed 1\n1 \"B\"\n2 \"C\"\n");
}

#[test]
fn settings_turn_it_off_or_make_it_fuzzy_and_name_no_engine() {
    let project = project(
        "languages = [\"de\", \"es\"]\nformat = \"po\"\nmachine = { off = [\"de\"], fuzzy = true }",
        &["Hello"],
    );
    assert!(translate(&project, ENGINE, &[]).out.contains("de: skipped"));
    assert_eq!([project.show("de", "Hello", &[]), project.show("es", "Hello", &[])], ["Hello"; 2]);
    assert!(translate(&project, "false", &[]).out.contains("Nothing to translate"));
    project.ok("approve --all");
    assert_eq!(project.show("es", "Hello", &[]), "Hola");
    project.replace("Cargo.toml", "fuzzy = true", "command = \"touch ran\"");
    assert!(project.run("translate").status == 2 && !project.path("ran").exists());
}
