//! The code that `wrap` writes.

use crate::migrate_calls::{app, assert_has};
use crate::migrated_apps::{CRATE, copy_of, output};
use crate::project::finish;
use crate::verify::{verify_command, with_stand_in};

/// The new source without its line breaks and indents. A second run must change nothing.
pub fn wrapped(dependencies: &str, source: &str) -> String {
    let project = app(dependencies, &[], source);
    project.ok("wrap --write");
    let after = project.read("src/main.rs");
    assert!(project.ok("wrap --write").starts_with("Nothing to change"), "{after}");
    after.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_program_prints_the_same_and_all_its_text_is_translatable() {
    let project = copy_of("untranslated");
    let before = output(&project, "en");
    let report = project.run_in("", &["wrap", "--write", "--phrasal-path", &format!("{CRATE}/../..")]).out;
    assert!(!report.contains("by hand"), "{report}");
    project.ok("init --languages de");
    project.ok("extract");
    let start_up = report.lines().find_map(|line| line.find("phrasal::embed!").map(|at| &line[at..])).unwrap();
    let start_up = start_up.replace("system_translator()", "translator(std::env::args().nth(1).unwrap())");
    project.write("src/main.rs", project.read("src/main.rs").replace("// start", &start_up));
    assert_eq!(output(&project, "en"), before);
    let pseudo = output(&project, "en-XA");
    assert_eq!(pseudo.lines().filter(|line| !line.contains('~')).collect::<Vec<_>>(), ["data=2"], "{pseudo}");
}

#[test]
fn each_place_gets_the_type_that_it_needs() {
    let helpers =
        "use gtk::prelude::*; struct A { name: String } fn show(a: A, text: &str) { println!(\"{text} {}\", a.name) }";
    for (before, after) in [
        (r#"ui.label("Save")"#, r#"ui.label(t!("Save").to_string())"#),
        (r#"egui::RichText::new(format!("Hi {}", user.name))"#, r#"RichText::new(t!("Hi {name}", name = user.name))"#),
        (r#"l.set_text("Save\n")"#, r#"l.set_text(&format!("{}\n", t!("Save")))"#),
        (r#"l.set_tooltip_text(Some("Save"))"#, r#"l.set_tooltip_text(Some(t!("Save").as_str()))"#),
        (r#"show(A { name: "Big one".into() }, "Save")"#, r#"show(A { name: t!("Big one").into() }, &t!("Save"))"#),
        (r#"ui.label(if a { "Save" } else { "" })"#, r#"if a { t!("Save").to_string() } else { String::new() }"#),
        (r#"println!("{}", "Save".bold())"#, r#"t!("Save").to_string().bold()"#),
        (
            r#"x.with_context(|| format!("in file {}", p.display()))"#,
            r#"with_context(|| t!("in file {p}", p = p.display()))"#,
        ),
    ] {
        assert_has(&wrapped("", &format!("{helpers} fn main() {{ {before}; }}")), &[after]);
    }
}

#[test]
fn placeholders_are_named_after_their_expressions() {
    let source = r#"fn main() { println!("From {} to {}, {} of {}", a.name, b.get_name(), files.len(), MAX_FILES); }"#;
    assert_has(&wrapped("", source), &[r#""From {name} to {b_name}, {count} of {max_files}""#, "count = files.len()"]);
}

#[test]
fn views_use_their_adapter_and_keep_a_sentence_whole() {
    let leptos =
        r#"fn a() { view! { <h1 title="Start">"Welcome"</h1> <p>"Read " <a href="/t">"the terms"</a> " first"</p> } }"#;
    let rich =
        r#"{rich!("Read <link>the terms</link> first", link = |children| view! { <a href="/t">{children}</a> })}"#;
    let parts = ["use phrasal_leptos::{rich, t};", r#"<h1 title=t!("Start")>{t!("Welcome")}</h1>"#, rich];
    assert_has(&wrapped("leptos = \"0.8\"", leptos), &parts);
    assert_has(&wrapped("leptos = \"0.6\"", leptos), &[r#"{t!("Welcome").to_string()}"#, r#"<p>"Read " <a"#]);

    let dioxus = r#"fn a() { rsx! { p { "Hello {user.name}" } p { "Read " b { "all" } } } }"#;
    let rich = r#"{rich!("Read <b>all</b>", b = |children| rsx! { b { {children} } })}"#;
    assert_has(&wrapped("dioxus = \"0.7\"", dioxus), &[r#"p { {t!("Hello {name}", name = user.name)} }"#, rich]);
    assert_has(
        &wrapped("egui = \"0.37\"", r#"fn a() { ui.label("Hi"); }"#),
        &["use phrasal_egui::t;", r#"label(t!("Hi"))"#],
    );
}

#[test]
fn another_t_is_not_hidden() {
    assert_has(&wrapped("", r#"fn main() { t!("key"); println!("Some text"); }"#), &[r#"phrasal::t!("Some text")"#]);
}

#[test]
fn only_the_named_folder_changes_and_only_with_write() {
    let shown = "pub fn show(text: &str) { println!(\"{text}\"); println!(\"In the root\"); }";
    let project = app("", &[("src/a/b.rs", "fn b() { show(\"In the folder\"); }")], shown);
    assert_has(&project.ok("wrap src/a"), &["+fn b() { show(&t!(\"In the folder\")); }", "Would rewrite 1 of 1 text"]);
    assert!(!project.read("src/a/b.rs").contains("t!"));
    project.git("", "init -q");
    assert!(project.run("wrap src/a --write").err.contains("uncommitted changes"));
    assert_has(&project.ok("wrap src/a --write --allow-dirty"), &["Nothing sets the translator yet", "phrasal init"]);
    assert!(project.read("src/a/b.rs").contains("t!") && project.read("Cargo.toml").contains("phrasal = "));
    assert_eq!(project.read("src/main.rs"), shown);
}

#[test]
fn verify_takes_back_what_does_not_compile() {
    let source = "mod egui { pub struct Ui; impl Ui { pub fn label<T: Copy>(&self, _: T) where T: 'static {} } }
        fn main() { let ui = egui::Ui; ui.label(\"Kept forever\"); println!(\"Some text\"); }";
    let project = with_stand_in(app("", &[], source));
    let run = finish(&mut verify_command(&project, "wrap"), b"");
    assert_has(&run.out, &["Rewrote 1 of 2", "\"Kept forever\": it would not compile"]);
    assert_has(&project.read("src/main.rs"), &["ui.label(\"Kept forever\"); println!(\"{}\", t!(\"Some text\"));"]);
}

#[test]
fn a_value_s_type_is_that_of_its_nearest_binding() {
    for (body, is_converted) in [
        ("SHOW;", false),
        ("[1.5].map(|n| SHOW);", true),
        ("for n in [1.5] { SHOW; }", true),
        ("let n = 1.5; { let n = 2; } SHOW;", true),
        ("let n = 1.5; let n = n as u8; SHOW;", false),
        ("match x { Some(n) => SHOW, None => {} }", true),
    ] {
        let after = wrapped("", &format!("fn a(n: u32) {{ {} }}", body.replace("SHOW", "println!(\"It is {n}\")")));
        assert_eq!(after.contains("n = n.to_string()"), is_converted, "{after}");
    }
    assert_has(&wrapped("", "fn a(r#type: f32) { println!(\"It is {type}\"); }"), &["type = r#type.to_string()"]);
    assert_has(&wrapped("", "fn a(r#final: f32) { println!(\"It is {final}\"); }"), &["final = r#final.to_string()"]);
    assert_has(
        &wrapped("", "use iced::widget::button; fn a() { button(\"Go\"); }"),
        &["button(iced::widget::text(t!(\"Go\").to_string()))"],
    );
}
