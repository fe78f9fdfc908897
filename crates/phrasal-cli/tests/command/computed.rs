//! Calls in templates, and text for clap, that are not one plain literal.

use serde_json::{Map, Value};

use crate::project::Project;

/// The keys that each project starts with a translation of.
const OLD: [&str; 5] = ["Gone", "Size of it", "State: on", "heading\u{4}Gone", "verb\u{4}Gone"];
const WITHOUT_CONTEXT: [&str; 3] = ["Gone", "Size of it", "State: on"];

fn project(file: &str, text: impl AsRef<[u8]>) -> Project {
    let catalog: Map<String, Value> = OLD.iter().map(|key| (key.to_string(), "x".into())).collect();
    let project =
        Project::new(&[("src/main.rs", "t!(\"~\");"), ("locales/de.json", &Value::from(catalog).to_string())]);
    project.write(file, text);
    project
}

/// What `extract --prune` does with one file.
#[derive(Debug, PartialEq)]
struct Pruned {
    added: Vec<String>,
    kept: Vec<String>,
    warned_lines: Vec<usize>,
}

fn prune(file: &str, text: impl AsRef<[u8]>) -> Pruned {
    let project = project(file, text);
    let out = project.ok("extract --prune --clap");
    let catalog = project.json("locales/de.json");
    let entries = catalog.as_object().unwrap().iter().filter(|(key, _)| *key != "~");
    let keys = |text: &str| entries.clone().filter(|(_, own)| *own == text).map(|(key, _)| key.clone()).collect();
    let line_of = |line: &str| line.strip_prefix(&format!("warning: {file}:"))?.split(':').next()?.parse().ok();
    Pruned { added: keys(""), kept: keys("x"), warned_lines: out.lines().filter_map(line_of).collect() }
}

fn pruned(added: &[&str], kept: &[&str], warned_lines: &[usize]) -> Pruned {
    let owned = |keys: &[&str]| keys.iter().map(|key| key.to_string()).collect();
    Pruned { added: owned(added), kept: owned(kept), warned_lines: warned_lines.into() }
}

#[test]
fn each_literal_branch_in_a_template_is_extracted_without_a_warning() {
    for (page, added) in [
        ("{{ t('A' if x else 'B' if y else ('C')) }}", &["A", "B", "C"][..]),
        ("{{ t('A' if x == 'no' or y.else else 'B') }}", &["A", "B"]),
        ("{{ t(x and 'A' or 'B') }}", &["A", "B"]),
        ("{{ t('Go ' ~ ('up' if x else 'down')) }}", &["Go down", "Go up"]),
        ("{{ t('Go' ~ (' up' if x)) }} {{ t('A', context='noun' if x) }}", &["A", "Go", "Go up", "noun\u{4}A"]),
        ("{{ t({'a': 'A', 'b': 'B'}[x]) }} {{ t(['C', 'D'][x]) }}", &["A", "B", "C", "D"]),
        ("{{ t('A', context='noun' if x else none) }}", &["A", "noun\u{4}A"]),
        ("{{ t('A') if x < 'm n' else t('B') }} {{ t('C') if X <'m' }}", &["A", "B", "C"]),
        ("{% set tr = t -%}{{ tr('A') }}", &["A"]),
        ("{{ $t('vue.key') }} {{ i18n.t(key) }} {% macro t(x) %}{% endmacro %}", &[]),
        ("{{ f::<'a, 'b>(t!(\"A\")) }} {{ t!(\"B\", b = |x: Cow<'_, str>| x) }}", &["A", "B"]),
    ] {
        assert_eq!(prune("templates/a.html", page), pruned(added, &[], &[]), "{page}");
    }
}

#[test]
fn any_other_call_is_named_and_keeps_what_it_may_use() {
    for (call, added, kept) in [
        ("t(label)", &[][..], &WITHOUT_CONTEXT[..]),
        ("t('gone' | title)", &[], &WITHOUT_CONTEXT),
        ("t(label or 'A')", &["A"], &WITHOUT_CONTEXT),
        ("t(label | default('A'))", &["A"], &WITHOUT_CONTEXT),
        ("t('State: ' ~ state)", &[], &["State: on"]),
        ("t('A' if x else noun + ' of it')", &["A"], &["Size of it"]),
        ("t('State: ' ~ (x and 'off'))", &["State: off"], &["State: on"]),
        ("t(label, context='verb')", &[], &["verb\u{4}Gone"]),
        ("t('Gone', context=kind)", &[], &["Gone", "heading\u{4}Gone", "verb\u{4}Gone"]),
        ("t(*arguments)", &[], &OLD),
    ] {
        assert_eq!(prune("templates/a.html", format!("\n{{{{ {call} }}}}")), pruned(added, kept, &[2]), "{call}");
    }
    let embedded = "fn f() {\n env.add_template(\"a\", \"\n{{ t(label) }}\"); }";
    assert_eq!(prune("src/lib.rs", embedded), pruned(&[], &WITHOUT_CONTEXT, &[3]));
}

#[test]
fn a_comment_says_that_a_call_s_sentences_are_pinned() {
    let page = "{# phrasal: pinned #}\n{{ t(a) }}\n{{ t(b) }} {# phrasal: pinned #}\n{{ t('State: ' ~ c) }}";
    assert_eq!(prune("templates/a.html", page), pruned(&[], &["State: on"], &[4]));
    let source = "#[derive(Parser)]\n// phrasal: pinned\n#[command(about = other::text())]\nstruct Cli;";
    assert_eq!(prune("src/lib.rs", source), pruned(&[], &[], &[]));
}

#[test]
fn check_warns_of_the_call_and_does_not_call_its_sentences_obsolete() {
    let project = project("templates/a.html", "\n{{ t(*arguments) }}");
    let report: Value = serde_json::from_str(&project.ok("check --allow missing --output json")).unwrap();
    let [finding] = &report["findings"].as_array().unwrap()[..] else { panic!("{report}") };
    assert!(finding["kind"] == "not-extracted" && finding["level"] == "warning" && finding["line"] == 2, "{finding}");
    assert_eq!(project.run("check --allow missing --deny not-extracted").status, 1);
}

#[test]
fn a_template_s_encoding_costs_no_translation() {
    let latin1 = b"<p>\xe4</p>{{ t('A') }}\n{{ t('State: \xf6n') }}";
    assert_eq!(prune("templates/a.html", latin1), pruned(&["A"], &["State: on"], &[2]));
    let utf16: Vec<u8> = "\u{feff}{{ t('Ä') }}".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(prune("templates/a.html", utf16), pruned(&["Ä"], &[], &[]));
}

#[test]
fn clap_s_text_is_extracted_from_branches_or_named() {
    let items = "const OLD: &str = \"Gone\"; const SAME: &str = OLD; fn old() -> &'static str { \"Size of it\" }\n\
                 const MARKED: &str = msg!(\"~\").sentence();";
    for (setting, added, kept, is_named) in [
        ("about(if x { \"A\" } else if y { \"B\" } else { \"C\" })", &["A", "B", "C"][..], &[][..], false),
        ("about(match x { 1 => \"A\", 2 => { \"B\" } _ => \"C\".into() })", &["A", "B", "C"], &[], false),
        ("about(concat!(\"A\", \"B\"))", &["AB"], &[], false),
        ("about(t!(\"~\").into_owned())", &[], &[], false),
        ("about(MARKED)", &[], &[], false),
        ("about(None::<&str>)", &[], &[], false),
        ("about(crate::SAME)", &[], &["Gone"], true),
        ("about(old())", &[], &["Size of it"], true),
        ("about(old)", &[], &WITHOUT_CONTEXT, true),
        ("about(if x { \"A\" } else { include_str!(\"b\") })", &["A"], &WITHOUT_CONTEXT, true),
        ("next_help_heading(title(1))", &[], &["heading\u{4}Gone"], true),
    ] {
        let expected = pruned(added, kept, if is_named { &[2] } else { &[] });
        let derived = format!("#[derive(Parser)]\n#[command({setting})]\nstruct Cli;\n{items}");
        let built = format!("fn f() {{ clap::Command::new(\"a\")\n.{setting}; }}\n{items}");
        for source in [derived, built] {
            assert_eq!(prune("src/lib.rs", &source), expected, "{source}");
        }
    }
}

#[test]
fn a_bare_about_is_the_doc_comment_in_a_package_without_a_description() {
    let source = "/// Counts\n#[derive(Parser)]\n#[command(about)]\nstruct Cli;";
    assert_eq!(prune("src/lib.rs", source), pruned(&["Counts"], &[], &[]));
}
