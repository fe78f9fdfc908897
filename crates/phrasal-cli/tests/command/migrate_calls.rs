//! What `migrate` makes of each kind of call.

use crate::migrate::{fluent_app, rewritten};
use crate::project::Project;

pub fn app(dependencies: &str, catalogs: &[(&str, &str)], source: &str) -> Project {
    let manifest = format!(
        "[package]\nname = \"app\"\nversion = \"0.1.0\"\nedition = \"2021\"\n\n[dependencies]\n{dependencies}\n"
    );
    Project::new(&[&[("Cargo.toml", &*manifest), ("src/main.rs", source)], catalogs].concat())
}

pub const FTL: &[(&str, &str)] = &[
    ("i18n/en/app.ftl", "quit = Quit\nopen = Open\nhello = Hello { $name }\nmenu-help = Help\nmenu-view = View\n"),
    ("i18n/fr/app.ftl", "quit = Quitter\nopen = Ouvrir\nhello = Salut { $name }\nmenu-help = Aide\nmenu-view = Vue\n"),
];
pub const YAML: &[(&str, &str)] =
    &[("locales/en.yml", "quit: Quit\nopen: Open\n"), ("locales/fr.yml", "quit: Quitter\n")];

/// The report, and the new source without its line breaks and indents.
pub fn migrated(project: &Project, flags: &[&str]) -> (String, String) {
    let run = project.run_in("", &[&["migrate", "--write"], flags].concat());
    assert_eq!(run.status, 0, "{run:?}");
    (run.out, project.read("src/main.rs").split_whitespace().collect::<Vec<_>>().join(" "))
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no «{part}» in\n{text}"));
}

fn gettext_app(msgid: &str, source: &str) -> Project {
    app("tr = \"0.1\"", &[("po/fr.po", &format!("msgid {msgid:?}\nmsgstr \"fr {msgid}\"\n"))], source)
}

#[test]
fn a_conversion_is_added_only_where_the_type_needs_it() {
    let helpers = "fn show(text: &str) {} fn keep(text: impl Into<String>) {} fn own(text: String) {}";
    for (before, after) in [
        ("println!(\"{}\", fl!(\"quit\"));", "println!(\"{}\", t!(\"Quit\"));"),
        ("show(&fl!(\"quit\"));", "show(&t!(\"Quit\"));"),
        ("keep(fl!(\"quit\"));", "keep(t!(\"Quit\"));"),
        ("own(fl!(\"quit\"));", "own(t!(\"Quit\").to_string());"),
        ("foreign(&fl!(\"quit\"));", "foreign(&t!(\"Quit\").to_string());"),
        ("let a = fl!(\"quit\"); show(&a); a.len();", "let a = t!(\"Quit\"); show"),
        ("let a = fl!(\"quit\"); show(&a); own(a);", "let a = t!(\"Quit\").to_string(); show"),
        ("let mut a = fl!(\"quit\"); a.len();", "let mut a = t!(\"Quit\").to_string();"),
        ("keep(if x { fl!(\"quit\") } else { fl!(\"quit\") });", "{ t!(\"Quit\") } else { t!(\"Quit\") }"),
        ("keep(if x { fl!(\"quit\") } else { name });", "{ t!(\"Quit\").to_string() } else"),
        ("keep(match x { 0 => fl!(\"quit\"), _ => return });", "0 => t!(\"Quit\"),"),
    ] {
        assert_has(&rewritten(&format!("{helpers} fn f() {{ {before} }}"), &[]), &[after]);
    }
}

#[test]
fn rust_i18n_s_version_decides_the_type() {
    let source = "use rust_i18n::t;\nfn f() -> Result { t!(\"quit\", locale = &rust_i18n::locale()) }";
    let after = |version| migrated(&app(&format!("rust-i18n = \"{version}\""), YAML, source), &[]).1;
    assert_eq!(after("2.1"), "use phrasal::t; fn f() -> Result { t!(\"Quit\").to_string() }");
    assert_eq!(after("3"), "use std::borrow::Cow; use phrasal::t; fn f() -> Result { Cow::from(t!(\"Quit\")) }");
}

#[test]
fn t_keeps_its_path_where_the_old_t_is_still_needed() {
    let source =
        "use rust_i18n::t;\nmacro_rules! say { () => { t!(\"open\") } }\nfn f() { t!(\"quit\"); t!(\"open\", map); }";
    let (report, after) = migrated(&app("rust-i18n = \"2\"", YAML, source), &[]);
    assert_has(&after, &["use rust_i18n::t;", "{ phrasal::t!(\"Quit\"); t!(\"open\", map); }"]);
    assert_has(&report, &["Rewrote 2 of 3"]);
}

#[test]
fn every_way_of_writing_values_is_read() {
    for (call, expected) in [
        ("fl!(\"hello\", name = a.b()? other = 2);", "t!(\"Hello {name}\", name = a.b()?);"),
        ("fl!(\"hello\", name = a == b);", "name = a == b)"),
        ("L.lookup_with_args(&l, \"hello\", &[(\"name\", x.into())].into_iter().collect());", "name = x);"),
        (
            "let mut m = HashMap::new(); m.insert(\"name\", x.into()); say(fl!(L, \"hello\", m));",
            "{  say(t!(\"Hello {name}\", name = x)",
        ),
        (
            "app.loaders[0].get()?.lookup(app.lang(), \"quit\");",
            "{ t!(crate::translations::CATALOGS.translator(app.lang()), \"Quit\"); }",
        ),
        (
            "fl!(if x { \"quit\" } else { \"hello\" }, name = 1).len();",
            "(if x { t!(\"Quit\") } else { t!(\"Hello {name}\", name = 1) }).len()",
        ),
        ("const KEY: &str = \"quit\"; fl!(KEY);", "; t!(\"Quit\");"),
    ] {
        assert_has(&rewritten(&format!("fn f() {{ {call} }}"), &[]), &[expected]);
    }
}

#[test]
fn a_map_that_is_used_again_stays() {
    for rest in ["fl!(L, \"hello\", m); log(m);", "each(|| fl!(L, \"hello\", m));", "work(); fl!(L, \"hello\", m);"] {
        let source = format!("fn f() {{ let mut m = HashMap::new(); m.insert(\"name\", next()); {rest} }}");
        assert_eq!(rewritten(&source, &[]), source);
    }
}

#[test]
fn a_value_that_the_sentence_lacks_is_listed() {
    let report = fluent_app("fn f() { fl!(\"quit\", who = x); }").ok("migrate");
    assert_has(&report, &["src/main.rs:1: the value `who` is left out"]);
    let source = "fn f() { tr!(\"Saved $1\", file); }";
    let (report, after) = migrated(&gettext_app("Saved $1", source), &[]);
    assert_has(&report, &["src/main.rs:1: this call is not rewritten: its text has no placeholder for `file`"]);
    assert_eq!(after, source);
}

#[test]
fn gettext_values_go_by_name_or_by_position() {
    for (msgid, values, expected) in [
        ("{b} after {a}", "a, b", "t!(\"{b} after {a}\", a = a, b = b)"),
        ("{} after {}", "a, b = c", "t!(\"{0} after {1}\", a, c)"),
        ("%s after %s", "a, b", "t!(\"{0} after {1}\", a, b)"),
    ] {
        let project = gettext_app(msgid, &format!("fn f() {{ tr!({msgid:?}, {values}); }}"));
        assert_has(&migrated(&project, &[]).1, &[expected]);
    }
}

#[test]
fn a_method_that_is_one_call_makes_its_type_a_translator() {
    let source = "struct User { lang: Id }
        impl User { fn text_for(&self, id: &str) -> String { LOCALES.lookup(&self.lang, id) } }
        fn f(app: &App, key: &str) { app.user().text_for(\"quit\"); app.user().text_for(key); }";
    let (report, after) = migrated(&app("fluent-templates = \"0.13\"", FTL, source), &[]);
    assert_has(&report, &["Rewrote 2 of 2", "remove `text_for`"]);
    assert_has(
        &after,
        &["impl phrasal::AsTranslator for User {", "let locale = &self.lang;", "t!(app.user(), \"Quit\");"],
    );
    assert_has(
        &after,
        &["text_with(&app.user().with_translator(phrasal::Translator::clone), &key,", "LOCALES.lookup(&self.lang, id)"],
    );
}

#[test]
fn an_enum_is_a_locale_only_if_the_code_shows_its_tags() {
    let source = "enum Lang { A, B } fn text(lang: Lang, id: &str) -> String { log(id); old(lang, id) } fn f() { text(Lang::B, \"quit\"); }";
    let flags = ["--call", "text(locale, \"id\")"];
    let project = app("fluent = \"0.17\"", FTL, source);
    assert_has(&project.ok("migrate"), &["0 of 1 call", "--call 'text(locale, \"id\")'"]);
    assert_has(&migrated(&project, &flags).0, &["implement `phrasal::AsTranslator` for `Lang`"]);

    let tags = "fn tag(lang: Lang) -> Id { match lang { Lang::A => langid!(\"en-US\"), Lang::B => langid!(\"fr\") } }";
    let after = migrated(&app("fluent = \"0.17\"", FTL, &format!("{source} {tags}")), &flags).1;
    assert_has(&after, &["Self::A => \"en-US\", Self::B => \"fr\",", "t!(Lang::B, \"Quit\");"]);
}

#[test]
fn each_call_that_is_given_a_key_is_counted_and_its_suggestion_works() {
    let source = "fn greet(id: &str, name: &str) -> String { a(); b(id, name) }
        fn fill(id: &str, args: Option<&FluentArgs>) -> String { a(); b(id, args) }
        impl Ui { fn word(&self, id: &str) -> String { a(); self.b(id) } }
        fn f() { fl!(\"open\"); greet(\"hello\", x); fill(\"quit\", None); ui.word(\"quit\"); other::say(\"menu-help\"); map.get(\"open\"); }";
    let project = app("fluent = \"0.17\"", FTL, source);
    let report = project.ok("migrate");
    let examples = report.split("--call '").skip(1).map(|rest| rest.split('\'').next().unwrap());
    let flags: Vec<&str> = examples.flat_map(|example| ["--call", example]).collect();
    assert_has(&report, &["1 of 5 calls"]);
    let (report, after) = migrated(&project, &flags);
    assert_has(&report, &["5 of 5 calls", "this method may take the language from `self`"]);
    assert_has(
        &after,
        &["t!(\"Hello {name}\", name = x); t!(\"Quit\"); t!(\"Quit\"); t!(\"Help\"); map.get(\"open\");"],
    );
}

#[test]
fn another_library_s_function_of_a_wrapper_s_name_is_left_alone() {
    let project = app(
        "fluent-templates = \"0.13\"",
        FTL,
        "use iced::widget::text; fn f() { text(title); i18n::text(\"quit\"); }",
    );
    project.write("src/i18n.rs", "pub fn text(id: &str) -> String { LOCALES.lookup(&chosen(), id) }");
    let (report, after) = migrated(&project, &[]);
    assert_has(&after, &["use iced::widget::text;", "{ text(title); t!(\"Quit\"); }"]);
    assert_has(&report, &["src/i18n.rs:1: this function took the language from `&chosen()`"]);
}

#[test]
fn leptos_text_stays_reactive() {
    let source = r#"use leptos::prelude::*; use leptos_fluent::{move_tr, tr};
        fn f() { let label = move_tr!(if (x()) { "quit" } else { "open" }); alert(tr!("quit"));
            view! { <a title=move_tr!("open")>{move_tr!("quit")}</a> <Tab label=move_tr!("open")/>
                <p>{move || tr!("hello", { "name" => who.get() })}</p> } }"#;
    let project = app("leptos-fluent = \"0.3\"", FTL, source);
    let (report, after) = migrated(&project, &[]);
    let moment = |text| format!("phrasal::t!(use_i18n(), \"{text}\").to_string()");
    assert_has(
        &after,
        &[
            "use phrasal_leptos::{t, use_i18n};",
            &format!(
                "Signal::derive(move || if x() {{ {} }} else {{ {} }}); alert({0});",
                moment("Quit"),
                moment("Open")
            ),
            r#"<a title=t!("Open")>{t!("Quit")}</a> <Tab label=Signal::derive(t!("Open"))/>"#,
            r#"<p>{t!("Hello {name}", name = who.get())}</p>"#,
        ],
    );
    assert!(!after.contains("leptos_fluent"));
    assert_has(&report, &["I18nProvider"]);
    assert_has(&project.read("Cargo.toml"), &["phrasal-leptos = ", "phrasal = "]);
}

#[test]
fn dioxus_text_stays_reactive() {
    let source = "use dioxus_i18n::{t, te, tid};\nfn f() { i18n.set_language(l); te!(\"quit\")?; rsx! { p { {t!(\"hello\", name: a.b)} {tid!(\"quit\")} } } }";
    let (report, after) = migrated(&app("dioxus-i18n = \"0.5\"", FTL, source), &[]);
    assert_has(
        &after,
        &["use dioxus_i18n::te;", "use phrasal_dioxus::t;", "{t!(\"Hello {name}\", name = a.b)} {t!(\"Quit\")}"],
    );
    assert_has(
        &report,
        &[
            "2 of 3",
            "`te!` gives a `Result`",
            "`set_language` chooses the language; write `use_i18n().live().choose(locale)`",
        ],
    );
}

#[test]
fn a_mistaken_example_is_refused() {
    for example in
        ["(\"id\")", "a b(\"id\")", "f(..., \"id\")", "f(locale, lang, \"id\")", "f(\"id\") -> &str", "f(\"id\", x)"]
    {
        let run = fluent_app("").run_in("", &["migrate", "--call", example]);
        assert!(run.status == 2 && run.err.contains(example), "{run:?}");
    }
}

#[test]
fn a_loader_with_a_language_of_its_own_is_not_dropped_in_silence() {
    let run = |body: &str| migrated(&app("i18n-embed-fl = \"0.9\"", FTL, &format!("fn main() {{ {body} }}")), &[]);
    let (report, _) = run(
        "fl!(en, \"quit\"); fl!(de, \"quit\"); LOADER.select_languages(&[l]).get(\"open\"); fl!(LOADER, \"open\");",
    );
    assert_has(&report, &["Rewrote 1 of 4", "its loader `en` may have a language of its own"]);
    let (report, source) = run("fl!(user.loader, \"quit\");");
    assert_has(&report, &["Rewrote 1 of 1", "took their language from `user.loader`"]);
    assert_has(&source, &["t!(\"Quit\")"]);
}

#[test]
fn an_attribute_and_thiserrors_fields_are_read() {
    let catalogs = [("i18n/en/app.ftl", "save = Save\n  .tip = Saves it\nbad = Bad { $path }\n")];
    let source = "fn main() { LOADER.get_attr(\"save\", \"tip\"); }\nenum E { #[error(\"{}\", fl!(\"bad\", path = f(&.0)))] A(u8) }";
    let (report, source) = migrated(&app("i18n-embed-fl = \"0.9\"", &catalogs, source), &[]);
    assert_has(&report, &["Rewrote 2 of 2"]);
    assert_has(&source, &["t!(\"Saves it\")", "t!(\"Bad {path}\", path = f(&.0))"]);
}

#[test]
fn a_macro_that_logs_keeps_logging() {
    let source =
        "macro_rules! fail { ($id:literal) => {{ log::error!(\"{}\", fl!($id)); }}; }\nfn main() { fail!(\"quit\"); }";
    let (_, after) = migrated(&app("", FTL, source), &[]);
    assert_has(&after, &["fn main() { log::error!(\"{}\", t!(\"Quit\")); }"]);
    let (report, _) = migrated(&app("", FTL, source), &["--call", "fail!(\"id\")"]);
    assert_has(&report, &["0 of 1 call", "its result is not used"]);
}

#[test]
fn unrelated_code_with_a_known_name_is_left_alone() {
    let source = "macro_rules! t { ($e:expr) => { $e.unwrap() } }\nmacro_rules! msg { ($($a:tt)*) => { println!($($a)*) } }
        impl Db { fn lookup(&self, table: &str, row: &str) -> u8 { 0 } }
        fn main() { t!(run()); Db.lookup(\"users\", \"quit\"); client().user_agent(\"open\").build(); msg!(\"{}\", fl!(\"quit\")); }";
    let project = app("", FTL, source);
    let (report, after) = migrated(&project, &[]);
    assert_has(&report, &["Rewrote 1 of 1"]);
    assert_has(&after, &["t!(run()); Db.lookup(\"users\", \"quit\");", "msg!(\"{}\", phrasal::t!(\"Quit\"))"]);
    assert_eq!(project.json("locales/fr.json"), serde_json::json!({"Quit": "Quitter"}));
}

#[test]
fn what_would_show_other_text_is_listed() {
    let kind = [("i18n/en/app.ftl", "kind = { $k ->\n [one] first\n *[other] rest\n}\n")];
    for (project, cause) in [
        (app("", &kind, "fn main() { fl!(\"kind\", k = \"two\"); }"), "passes the word `two` to a plural"),
        (app("", FTL, "fn main() { fl!(\"hello\", name = Some(3)); }"), "is an `Option`"),
        (gettext_app("Red", "fn main() { [\"Red\"].map(gettext); }"), "is passed as a function"),
        (
            app("rust-i18n = \"3\"", &[("locales/en.yml", "none: \"\"\nquit: Quit\n")], "fn main() { t!(\"none\"); }"),
            "source text",
        ),
    ] {
        assert_has(&migrated(&project, &[]).0, &["0 of 1 call", cause]);
    }
}
