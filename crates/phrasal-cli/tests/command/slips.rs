//! Translations that parse and still show wrong text.

use serde_json::{Value, json};

use crate::project::Project;

/// Each finding as `kind: message; help`, except those that only follow from another.
fn findings(project: &Project, flags: &str) -> (i32, Vec<String>) {
    let run = project
        .run(&format!("check --output json --allow dropped-placeholder,missing-category,select-without-other{flags}"));
    let report: Value = serde_json::from_str(&run.out).unwrap();
    let line = |f: &Value| ["kind", "message", "help"].map(|field| f[field].as_str().unwrap_or_default()).join(": ");
    (run.status, report["findings"].as_array().unwrap().iter().map(line).collect())
}

fn check(tag: &str, sentence: &str, translation: &str) -> (i32, Vec<String>) {
    findings(&Project::new(&[(&format!("locales/{tag}.json"), &json!({sentence: translation}).to_string())]), "")
}

const REPLY: &str = "{g, select, female {She} other {They}}";
const FILES: &str = "{n, plural, one {# file} other {# files}}";
const LINK: &str = "Read <link>this</link>";

#[test]
fn each_slip_is_a_warning_that_says_what_is_wrong() {
    for (tag, sentence, translation, kind, part) in [
        ("es", REPLY, "{g, select, femenino {a} other {b}}", "select-key", "write `female`"),
        ("es", REPLY, "{g, select, female {a} otro {b}}", "select-key", "write `other`"),
        ("ru", REPLY, "{g, select, fеmale {a} other {b}}", "select-key", "U+0435"),
        ("ru", FILES, "{n, plural, one {один} other {#}}", "branch-without-number", "21, 31"),
        ("fr", FILES, "{n, plural, one {un} other {<b/>{n}}}", "branch-without-number", "for 0"),
        ("sl", FILES, "{n, plural, one {#} two {dve} other {#}}", "branch-without-number", "102"),
        ("de", LINK, "<link>x</ link>", "broken-tag", "`</ link>` is not a tag"),
        ("de", LINK, "< link>x</link>", "broken-tag", "`< link>`"),
        ("de", LINK, "<Link>x</link>", "broken-tag", "`<Link>`"),
        ("de", LINK, "<link>x<\\link>", "broken-tag", "`<\\link>`"),
        ("de", LINK, "<link>x</link y", "broken-tag", "is not a tag"),
        ("de", LINK, "<link>x<link>", "broken-tag", "no matching tag"),
        ("ja", LINK, "＜link＞x＜/link＞", "broken-tag", "U+FF1C"),
        ("he", LINK, "<link>x</\u{200f}link>", "broken-tag", "an invisible character (U+200F)"),
        ("de", LINK, "x <link/>", "broken-tag", "wraps no text"),
        ("de", "a<br/>b", "a<br>b</br>", "broken-tag", "write `<br/>`"),
        ("de", "a<br/>b", "a<br>b", "broken-tag", "write `<br/>`"),
        ("de", "Go {url}", "<a href=\"{url}\">x</a>", "broken-tag", "attributes"),
        ("ja", FILES, "{n, plural, other {＃個}}", "full-width", "U+FF03"),
        ("ja", "Hi {name}", "｛name｝さん", "full-width", "U+FF5B"),
        ("fr", "Done!", "Termin&eacute;", "html-entity", "`&eacute;`"),
        ("fr", "Done!", "C&#x27;est fait", "html-entity", "`&#x27;`"),
        ("ru", FILES, "{n, plural, one {# file} few {# files} other {# files}}", "copied-plural", "copy"),
        ("de", "Hi {name}", "Hallo %{name}", "foreign-placeholder", "`%{name}`"),
        ("de", "Open {0}", "%1$s öffnen", "foreign-placeholder", "`%1$s`"),
        ("de", "Save", "#-#-#-#-#  old.po  #-#-#-#-#\nSichern", "merge-conflict", "msgcat"),
        ("de", "Save", "Sichern\n>>>>>>> main", "merge-conflict", "git"),
        ("de", "Hi {name}", "Hallo %(name)s!", "foreign-placeholder", "`%(name)s`"),
    ] {
        let sentence = if translation.contains("<b/>") { "<b/>{n}" } else { sentence };
        let (status, found) = check(tag, sentence, translation);
        assert!(
            status == 0 && matches!(&found[..], [only] if only.starts_with(kind) && only.contains(part)),
            "{translation}: {found:?}"
        );
    }
}

#[test]
fn good_translations_get_no_finding() {
    for (tag, sentence, translation) in [
        ("es", REPLY, "{g, select, male {a} other {b}}"),
        ("ja", REPLY, "{g, select, other {b}}"),
        ("de", FILES, "{n, plural, one {eine} other {#}}"),
        ("fr", FILES, "{n, plural, =0 {aucun} one {un} other {#}}"),
        ("ru", FILES, "{n} {n, plural, one {файл} other {файлов}}"),
        ("ar", FILES, "{n, plural, zero {a} one {b} two {c} other {#}}"),
        ("de", "Under <b>ten</b>", "< <b>zehn</b> und a < b > c"),
        ("de", "Type <name> for <b>x</b>", "Tippe <name> für <b>x</b>, '<'b>"),
        ("fr", "R&D; sales", "R&D; Q&A;"),
        ("fr", "{n, plural, one {# message} other {# messages}}", "{n, plural, one {# message} other {# messages}}"),
        ("de", "{n, plural, one {# min} other {# min}}", "{n, plural, one {# min} other {# min}}"),
        ("en-GB", FILES, FILES),
        ("tr", "{n}% done", "%{n} bitti"),
        ("de", "100% sure", "100%ig sicher, 5 %, /%d0%b0, %d.%m.%Y"),
        ("zh", "Hi {name}", "你好，{name}｛好｝＃1"),
        ("fa", "Hi {name}", "سلام {\u{200c}na\u{200b}me}"),
    ] {
        assert_eq!(check(tag, sentence, translation), (0, Vec::new()), "{translation}");
    }
}

#[test]
fn look_alike_characters_are_named_in_errors() {
    for (translation, code) in [
        ("{n，plural，other {#}}", "U+FF0C"),
        ("{n，number}", "U+FF0C"),
        ("{n｝", "U+FF5D"),
        ("{n، number}", "U+060C"),
        ("{п}", "U+043F"),
    ] {
        let (status, found) = check("zh", FILES, translation);
        assert!(status == 1 && found[0].contains(code), "{found:?}");
    }
}

#[test]
fn keys_that_only_look_the_same_are_explained() {
    let project =
        Project::new(&[("locales/de.json", &json!({"Cafe\u{301}": "a", "It’s": "b", "A\u{200b}": "c"}).to_string())]);
    project.say(&["Café", "It's", "A"]);
    let found = findings(&project, " -A obsolete,missing").1;
    assert!(found[0].contains("an invisible character (U+200B)"), "{found:?}");
    assert!(found[1].contains("only in Unicode normalisation") && found[2].contains("U+2019"), "{found:?}");
}

#[test]
fn a_sentence_s_own_slip_is_reported_once_at_its_call() {
    let catalog = r#"{"Cannot open %s": "%s?"}"#;
    let project = Project::new(&[("locales/de.json", catalog), ("locales/fr.json", catalog)]);
    project.say(&["Cannot open %s", "{a}: {b}"]);
    assert_eq!(findings(&project, "").1.len(), 1, "and a sentence without words is not missing");
}

#[test]
fn columns_are_right_far_along_one_line() {
    let start = format!("{{\"{}\": \"x\", \"B\": \"", "é".repeat(1000));
    let project = Project::new(&[("locales/de.json", &format!("{start}{{\"}}"))]);
    assert!(project.run("check --output github").out.contains(&format!("line=1,col={},", start.chars().count() + 1)));
}

#[test]
fn a_count_may_be_left_out_only_where_it_chooses_nothing() {
    const WORD: &str = "{n, plural, one {Page} other {Pages}}";
    for (tag, sentence, is_needed) in [
        ("ja", WORD, false),
        ("ja", "{n, plural, =1 {Page} other {Pages}}", false),
        ("de", WORD, true),
        ("ja", FILES, true),
        ("ja", "{n} {n, plural, one {page} other {pages}}", true),
        ("ja", "{n, plural, =0 {No pages} other {Pages}}", true),
        ("vi", "{n, selectordinal, one {First} other {Later}}", true),
    ] {
        let project = Project::new(&[(&format!("locales/{tag}.json"), &json!({sentence: "x"}).to_string())]);
        assert_eq!(project.ok("check").contains("leaves out `{n}`"), is_needed, "{tag}: {sentence}");
    }
}

#[test]
fn a_merge_conflict_is_named_in_each_kind_of_file() {
    let sides = |ours: &str, theirs: &str| format!("<<<<<<< HEAD\n{ours}\n=======\n{theirs}\n>>>>>>> main\n");
    for (file, text) in [
        ("locales/de.json", format!("{{\"A\": \"a\",\n{}}}", sides("\"B\": \"b\"", "\"C\": \"c\""))),
        ("locales/de.po", format!("msgid \"A\"\n{}", sides("msgstr \"a\"", "msgstr \"b\""))),
        ("src/lib.rs", format!("\n{}}}", sides("fn a() {", "fn b() {"))),
        ("Cargo.toml", format!("[package]\n{}", sides("name = \"a\"", "name = \"b\""))),
    ] {
        let run = Project::new(&[("src/main.rs", ""), ("locales/fr.json", "{}"), (file, &text)]).run("check");
        assert!(run.status == 2 && run.err.contains(&format!("{file}:2:")), "{run:?}");
        assert!(run.err.contains("a merge conflict is not resolved"), "{run:?}");
    }
}
