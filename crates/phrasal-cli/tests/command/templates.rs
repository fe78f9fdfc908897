//! Sentences in minijinja's and askama's templates.

use crate::project::Project;

fn keys(files: &[(&str, &str)]) -> Vec<String> {
    let project = Project::new(&[&[("src/main.rs", ""), ("locales/de.json", "{}")], files].concat());
    project.ok("extract");
    project.json("locales/de.json").as_object().unwrap().keys().cloned().collect()
}

#[test]
fn minijinja_s_calls_are_found_in_tags_and_nowhere_else() {
    let page = r#"t("Outside") <script>if (a) {{ b(}</script>
        {{ t("{n, plural, one {# a} other {# b}}", n={"x": {"y": 1}}.x.y) }} {{- t('It\'s \u00e9\n' "joined") -}}
        {% set title = t("Open", context="verb") %} {% if t("In %} if") == x %}{{ t("{0}", t("Inner")) | upper }}
        {# {{ t("Comment") }} #} {%- raw -%} {{ t("Raw") }} {% if %} {% endraw %} {{ t("After raw") }}
        {{ other.t("Method") }} {{ split("Longer name") }} {{ t("Part" ~ x) }} {{ t(x) }} {{ "t('String')" }}"#;
    let expected = [
        "After raw",
        "In %} if",
        "Inner",
        "It's é\njoined",
        "verb\u{4}Open",
        "{0}",
        "{n, plural, one {# a} other {# b}}",
    ];
    assert_eq!(keys(&[("templates/page.html", page)]), expected);
}

#[test]
fn askama_s_macros_are_found() {
    let page = r##"{{ t!("Hello {name}", name = self.name) }} {{ phrasal::t!(self.tr, context: "verb", "Open") }}
        {{ t_html!(r#"Say "<b>hi</b>""#, b = |text: String| -> String { let _: &'static str = ""; text })|safe }}
        {% if c == '"' %}{{ format!("{}", tr!("Renamed \u{e9}")) }}{% endif %}"##;
    let files = [("templates/page.html", page), ("src/lib.rs", "use phrasal::t as tr;")];
    assert_eq!(keys(&files), ["Hello {name}", "Renamed é", "Say \"<b>hi</b>\"", "verb\u{4}Open"]);
}

#[test]
fn templates_are_known_by_their_folder_their_extension_or_the_call_around_them() {
    let rust = r##"#[template(source = r#"{{ t!("Attribute") }}"#, ext = "txt")] struct A;
        fn f() { env.add_template("a", "{{ t('Added') }}"); let other = "{{ t('Any string') }}"; }"##;
    let files = [
        ("templates/mail/body.txt", "{{ t('Mail') }}"),
        ("templates/logo.png", "\0{{ t('"),
        ("templates/generated.rs", "fn {{ name }}( { t!(\"Generated\") "),
        ("templates/braces.html", &["{{", "{#", "{%"].map(|opening| opening.repeat(20_000)).concat()),
        ("src/views/page.j2", "{{ t('View') }}"),
        ("src/notes.txt", "{{ t('Notes') }}"),
        ("src/lib.rs", rust),
    ];
    assert_eq!(keys(&files), ["Added", "Attribute", "Mail", "View"]);
}

#[test]
fn po_files_get_the_line_the_comment_and_the_width() {
    let page = "<p>\n{# Translators: a button\n   in the toolbar. #}\n<button>{{ t('Save', max_width=8) }}</button>\n{{ t('Next') }}";
    let project = Project::new(&[("src/main.rs", ""), ("templates/a.html", page)]);
    project.ok("extract --languages de --format po --locations");
    let po = project.read("locales/de.po");
    let entry = |key: &str| po.split("\n\n").find(|entry| entry.contains(key)).unwrap();
    assert!(
        ["a button in the toolbar.", "8", "#: templates/a.html:4"].iter().all(|part| entry("Save").contains(part)),
        "{po}"
    );
    assert!(entry("Next").starts_with("#: templates/a.html:5\n"), "{po}");
}

#[test]
fn check_names_the_place_of_a_bad_sentence_and_of_each_missing_value() {
    let page = "{{ t('Hi {name}', name=x) }}\n{{ t('Hi {name}', nmae=x) }}\n{{ t('Hi {name}', **values) }}\n\
                {{ t('<z-link>{0}</z-link> {1}', x) }}\n{{ t('<z-link>a</z-link>', z_link=x) }}\n{{ t('Bad {') }}\n{{ t!(\"Worse {\") }}";
    let files =
        [("src/main.rs", ""), ("templates/a.html", page), ("locales/de.json", r#"{"Hi {name}": "Hallo {name}"}"#)];
    let run = Project::new(&files).run("check --allow missing --output github");
    let place = |line: &str| {
        let (head, message) = line.strip_prefix("::error file=templates/a.html,line=")?.split_once("::")?;
        Some(format!("{} {}", head.split(',').next()?, message.split('`').nth(1)?))
    };
    let mut found: Vec<String> =
        run.out.lines().filter(|line| line.starts_with("::")).map(|line| place(line).unwrap()).collect();
    found.sort();
    assert_eq!((run.status, found), (1, ["2 {name}", "4 <z-link>", "4 {1}", "6 {", "7 {"].map(String::from).into()));
}

#[test]
fn an_unclosed_call_stops_extraction_and_loses_nothing() {
    let catalog = r#"{"Save": "Sichern"}"#;
    for broken in ["{{ t('Save) }}", "{{ t('Save' }}", "{{ t!(\"Save\") }"] {
        let page = format!("\né {broken}");
        let project =
            Project::new(&[("src/main.rs", "t!(\"A\");"), ("templates/a.html", &page), ("locales/de.json", catalog)]);
        let run = project.run("extract --prune");
        assert!(run.status == 2 && run.err.contains("templates/a.html:2:3: invalid template"), "{run:?}");
        assert_eq!(project.read("locales/de.json"), catalog);
    }
}
