//! Which strings `wrap` takes for text, and why it lists some.

use crate::project::Project;

/// Each text with its reason, which is empty if the text is rewritten.
pub fn found(project: &Project, flags: &[&str]) -> Vec<(String, String)> {
    let run = project.run_in("", &[&["wrap", "--output", "json"], flags].concat());
    let report: serde_json::Value = serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"));
    let pair = |text: &serde_json::Value| {
        assert_eq!(text["action"], if text["reason"].is_null() { "rewritten" } else { "listed" });
        (text["text"].as_str().unwrap().to_owned(), text["reason"].as_str().unwrap_or_default().to_owned())
    };
    report["texts"].as_array().unwrap().iter().map(pair).collect()
}

fn in_source(source: &str) -> Vec<(String, String)> {
    found(&Project::new(&[("src/lib.rs", source)]), &[])
}

#[track_caller]
pub fn assert_rewrites(source: &str, expected: &[&str]) {
    let expected: Vec<_> = expected.iter().map(|text| ((*text).to_owned(), String::new())).collect();
    assert_eq!(in_source(source), expected, "{source}");
}

#[track_caller]
pub fn assert_lists(source: &str, reason: &str) {
    let texts = in_source(source);
    assert!(!texts.is_empty() && texts.iter().all(|(_, why)| why.contains(reason)), "{source}\n{texts:#?}");
}

#[test]
fn each_toolkit_s_places_are_known() {
    for (source, texts) in [
        (
            r#"fn a(ui: &mut egui::Ui) { ui.checkbox(&mut on, "wrap").on_hover_text("OK"); ui.push_id("Side panel", f); }"#,
            &["wrap", "OK"][..],
        ),
        (
            r#"use iced::widget::text; fn a() { text("Hello"); text!("{n} left"); text_input("Search", &s); }"#,
            &["Hello", "{n} left", "Search"],
        ),
        (
            r#"use ratatui::widgets::*; fn a() { Block::new().title("Files"); Row::new(["Name", "Size"]); }"#,
            &["Files", "Name", "Size"],
        ),
        (r#"use gpui::div; fn a() { div().id("Main list").child("Nothing here"); }"#, &["Nothing here"]),
        (
            r#"fn a() { gtk::Label::new(Some("Speed")); b.set_icon_name("Open document"); d.add_response("ok", "Keep"); }"#,
            &["Speed", "Keep"],
        ),
        (
            r#"use relm4::*; impl A { view! { gtk::Button { set_label: "Apply", add_css_class: "Flat button" } } }"#,
            &["Apply"],
        ),
        (
            r#"fn a() { html! { <img alt="A cat" class="Big picture"/><p>{"Hello"}</p><style>{"Body text"}</style> } }"#,
            &["A cat", "Hello"],
        ),
        (
            r#"fn a() { rsx! { input { placeholder: "Your name", id: "Name field" } if on { p { "Hello {user.name}" } } } }"#,
            &["Your name", "Hello {user.name}"],
        ),
    ] {
        assert_rewrites(source, texts);
    }
}

#[test]
fn text_is_followed_through_the_program() {
    let source = r#"
        struct Tab { caption: String, key: String }
        enum Event { Notice(String), Run(String) }
        macro_rules! say { ($($all:tt)*) => { println!($($all)*) } }
        impl Tab {
            fn new(caption: &str, key: &str) -> Self { Self { caption: caption.into(), key: key.to_owned() } }
            fn state(&self) -> String { match self.0 { 0 => "Closed".into(), _ => format!("Open for {} s", self.1) } }
            fn show(&self, ui: &mut egui::Ui) { ui.label(&self.caption); ui.label(self.state()); map.get(&self.key); }
        }
        fn handle(event: Event) { match event { Event::Notice(text) => eprintln!("{text}"), Event::Run(it) => { c.arg(it); } } }
        fn find(name: &str) { println!("Cannot find {name}") }
        fn main() {
            Tab::new("Settings", "Settings tab");
            send(Event::Notice("Saved it".into())); send(Event::Run("Rscript now".into()));
            say!("Good night"); find("Makefile");
        }"#;
    assert_rewrites(source, &["Closed", "Open for {} s", "Cannot find {name}", "Settings", "Saved it", "Good night"]);
}

#[test]
fn strings_for_programs_and_developers_are_left_alone() {
    let source = r#"
        fn a() {
            tracing::warn!("Disk is {}", f("Nearly full")); x.expect("Must be there"); panic!("Not possible");
            match s { "Not started" | "In progress" => {} _ => {} }
            println!("{} {}ms", a, b); println!("key={v}"); println!("done_at"); println!("{{\"Some key\": 1}}");
            println!("SELECT name FROM users"); Path::new("My Documents"); t!("Already done");
        }
        impl fmt::Debug for A { fn fmt(&self, f: &mut Formatter) -> Result { write!(f, "Some value") } }
        #[cfg(all(test, unix))] fn b() { println!("Only in tests"); }
        #[tokio::test] async fn c() { println!("Only in tests"); }
        #[cfg(not(test))] fn d() { println!("In the program"); }"#;
    assert_rewrites(source, &["In the program"]);
    let text = "fn a() { println!(\"Some text\"); }";
    let files = ["src/checks.rs", "src/checks/more.rs", "src/a/tests.rs", "tests/b.rs", "examples/c.rs", "build.rs"];
    let project = Project::new(&files.map(|name| (name, text)));
    project.write("Cargo.toml", "[package]\nname = \"app\"\n");
    project.write("src/lib.rs", "#[cfg(test)]\nmod checks;");
    assert_eq!(found(&project, &["--source-path", "."]), []);
}

#[test]
fn a_comment_covers_its_line_or_the_next_item() {
    let source = r#"
        // phrasal: ignore
        #[inline]
        fn a<A, B>() { println!("In an item"); }
        fn b() {
            println!("On a line"); // phrasal: ignore
            println!( // phrasal: ignore
                "In brackets"
            );
            // phrasal: ignore, since a script reads it
            if a { println!("First branch") } else { println!("Second branch") }
            println!("Write // phrasal: ignore there");
        }
        mod c { //! phrasal: ignore
            fn d() { println!("In a module"); } }"#;
    assert_rewrites(source, &["Write // phrasal: ignore there"]);
}

#[test]
fn what_cannot_be_rewritten_is_listed_with_its_reason() {
    for (source, reason) in [
        (r#"const DAY: &str = "Good day"; fn a() { println!("{DAY}") }"#, "msg!(\"Good day\")"),
        (r#"fn a() { println!("{}", CELL.get_or_init(|| "Good day".to_string())) }"#, "never change language"),
        (r#"fn a() -> &'static str { "Good day" } fn b() { println!("{}", a()) }"#, "returns a `&'static str`"),
        (
            r#"struct A { b: &'static str } fn c(a: A) { println!("{}", a.b); A { b: "Good day" }; }"#,
            "kept as a `&'static str`",
        ),
        (r#"fn a() { println!("{}", "Hello ".to_string() + name) }"#, "concatenation"),
        (r#"fn a() { println!("Finished {}", if ok { "without errors" } else { "with errors" }) }"#, "concatenation"),
        (r#"fn a() { println!("{} {}", "Pulling".bold(), name) }"#, "concatenation"),
        (r#"fn a() { let s = if n > 1 { "s" } else { "" }; println!("Copied {n} file{s}") }"#, "plural"),
        (r#"fn a() { if n == 1 { println!("Copied one file") } else { println!("Copied {n} files") } }"#, "plural"),
        (r#"fn a() { egui::Window::new("Settings").show(ctx, f); }"#, "as an id"),
        (
            r#"fn a() -> Result<()> { bail!("file not found") } fn b() { e.to_string().contains("not found"); }"#,
            "compare",
        ),
        (
            r#"impl FromStr for A {} impl Display for A { fn fmt(&self, f: &mut Formatter) { write!(f, "Dark") } }"#,
            "parse",
        ),
        (r#"fn a() { println!("Rate is {:.*}", digits, rate) }"#, "precision"),
        (r#"fn a() { view! { <p>"You have " {count} " new messages"</p> } }"#, "rich!"),
        (r#"fn a() { view! { <p>Hello there</p> } }"#, "no quotes"),
        (r#"fn a() { notify(3, "Your disk is full") }"#, "text-places"),
    ] {
        assert_lists(source, reason);
    }
    assert_rewrites(r#"fn a() { egui::Window::new("Settings").id(id).show(ctx, f); }"#, &["Settings"]);
}

#[test]
fn a_setting_adds_places() {
    let manifest = "[package]\nname = \"app\"\n[package.metadata.phrasal]\ntext-places = ['notify(_, &str)', 'println!(read, ...)']\n";
    let source = r#"fn a() { notify(3, "full"); bar.set_status("Ready"); println!("For a script"); }"#;
    let project = Project::new(&[("Cargo.toml", manifest), ("src/lib.rs", source)]);
    let texts = found(&project, &["--text-place", ".set_status(String)"]);
    assert_eq!(texts, [("full".into(), String::new()), ("Ready".into(), String::new())]);
    let run = project.run("wrap --text-place notify(txt)");
    assert!(run.status == 2 && run.err.contains("`notify(txt)`") && run.err.contains("`txt` is not one of"), "{run:?}");
}

#[test]
fn check_reports_hard_coded_text_only_when_asked_and_since_a_revision() {
    let old = "fn a() {\n    println!(\"Old text\");\n}\n";
    let project = Project::new(&[("app/locales/de.json", "{}"), ("app/src/lib.rs", old), ("app/src/moved.rs", old)]);
    project.write("app/Cargo.toml", "[package]\nname = \"app\"\n");
    ["init -q", "add .", "commit -qm old", "mv app/src/moved.rs app/src/renamed.rs"]
        .iter()
        .for_each(|it| project.git("", it));
    project.write("app/src/lib.rs", format!("fn b() {{ println!(\"Long\n changed text\"); }}\n{old}"));
    project.write("app/src/né w.rs", "fn c() { println!(\"Untracked text\"); }");
    let check = |flags: &str| project.run_in("app", &format!("check {flags}").split_whitespace().collect::<Vec<_>>());
    assert_eq!(check("").status, 0);
    assert!(check("--deny hard-coded").out.ends_with("4 errors, 0 warnings\n"));
    let run = check("--since HEAD");
    assert!(run.status == 1 && run.out.ends_with("2 errors, 0 warnings\n") && !run.out.contains("Old text"), "{run:?}");
    assert!(run.out.contains("error[hard-coded]") && run.out.contains("src/lib.rs:1:19"), "{run:?}");
    assert_eq!(check("--warn hard-coded --since HEAD").status, 0);
    assert!(check("--since=--output=x").err.contains("git has no revision `--output=x`"));
}

#[test]
fn closures_tuples_and_iterators_are_followed() {
    let source = r#"
        use ratatui::text::Line;
        fn error(theme: u8) {}
        enum E { #[error("No such user")] A }
        fn a() {
            let print = |key: &str, value: &str| println!("{key}: {value}");
            print("Version", v);
            println!("{}", style.paint("Resolving..."));
            let (id, title) = match level { 0 => ("Low level", "Info"), _ => ("High level", "Error") };
            map.get(id); frame.render_widget(Line::from(title), area);
            ["First line"].iter().for_each(|line| println!("{line}"));
        }"#;
    let texts: Vec<_> = in_source(source).into_iter().map(|(text, reason)| (text, reason.is_empty())).collect();
    let rewritten = ["No such user", "Version", "Resolving...", "Info", "Error"].map(|text| (text.to_owned(), true));
    assert_eq!(texts, [&rewritten[..], &[("First line".into(), false)]].concat());
}

#[test]
fn data_that_passes_a_place_for_text_is_not_rewritten() {
    for source in [
        r#"fn a() { let hook = String::from("fnm use now"); println!("{}", format!("f() {{\n {hook}\n}}")); }"#,
        r#"use ratatui::text::Span; use std::cell::Cell; fn a() { Span::raw("refresh-rate"); Cell::new("idle"); }"#,
        r#"use gtk::prelude::*; fn a() { headers.append("Accept", v); client.post(u).body("ping"); }"#,
        r#"fn a() { println!("halloy {}", version); }"#,
        r#"struct Theme { name: String } struct Other { name: String }
           fn a() { Theme { name: "Dark Mocha".into() }; println!("{}", x.name); all.find(|it| it.name == wanted); }"#,
    ] {
        assert!(in_source(source).iter().all(|(_, reason)| !reason.is_empty()), "{source}");
    }
}

#[test]
fn text_that_would_not_compile_as_a_temporary_is_listed() {
    for (source, reason) in [
        (r#"use ratatui::*; fn a() -> Paragraph<'static> { let s = "Good day"; Paragraph::new(s) }"#, "outlives"),
        (r#"fn a() { let s = "Good day"; thread::spawn(move || println!("{s}")); }"#, "outlives"),
        (
            r#"use ratatui::*; fn b(s: &str) -> Block { Block::new().title(s) } fn a() { let p = b("Good day"); }"#,
            "keeps",
        ),
        (r#"use inquire::*; fn a() { let p = Confirm::new("Are you sure?"); }"#, "outlives"),
        (r#"type Res<T> = Result<T, &'static str>; fn a() -> Res<u8> { x.ok_or("Not there")? }"#, "&'static str"),
        (r#"fn a() { println!("{}", concat!("Usage of it:\n", env!("A"))) }"#, "concatenation"),
        (r#"enum E<T> { #[error("Bad value {0}")] A(T) }"#, "generic"),
        (r#"fn a() { rsx! { p { title: if b { "Hello {name}" } else { "Hello you" } } } }"#, "placeholders"),
    ] {
        assert_lists(source, reason);
    }
    assert_rewrites(
        r#"fn a() { view! { <button disabled=move || n() < 3>"Go"</button><p>"Help"</p> } }"#,
        &["Go", "Help"],
    );
}
