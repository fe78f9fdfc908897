//! PO entries with `msgid_plural`.

use phrasal::locale::Plurals;
use phrasal_catalog::plural::{Forms, Sentence, plural_forms, read_plural_forms};

use crate::project::Project;

const FILES: &str = "You have {n, plural, one {# file} other {# files}}.";
const NATIVE: &str = "plurals = \"native\"";
const EMPTY: &str = "msgstr[0] \"\"\nmsgstr[1] \"\"\nmsgstr[2] \"\"";

fn russian(forms: [&str; 3]) -> Project {
    let project = Project::with_settings(&format!("format = \"po\"\nlanguages = [\"ru\"]\n{NATIVE}"));
    project.say(&[FILES]);
    project.ok("extract");
    let forms = Vec::from_iter(forms.iter().enumerate().map(|(at, form)| format!("msgstr[{at}] \"{form}\"")));
    project.replace("locales/ru.po", EMPTY, &forms.join("\n"));
    project
}

#[test]
fn the_written_rule_groups_counts_as_cldr_does() {
    for tag in
        "ar be br cs cy da en fil ga gd gv he hr is ja kab ksh kw lt lv mk mt pl pt-PT ro ru se shi sl uk".split(' ')
    {
        let ((count, rule), plurals) = (read_plural_forms(&plural_forms(tag)).unwrap(), Plurals::cardinal(tag));
        let pairs: std::collections::BTreeSet<_> =
            (0..3000).chain([100_000, 40_000]).map(|n| (rule.form(n).unwrap(), plurals.category(n).as_str())).collect();
        assert!(pairs.len() <= count && pairs.iter().map(|pair| pair.0).eq(0..pairs.len() as u64), "{tag}: {pairs:?}");
        assert_eq!(Forms::of("", tag).unwrap().first_wrong, None, "{tag}");
    }
}

#[test]
fn forms_are_whole_sentences_and_join_again() {
    let (sentence, forms) = (Sentence::of(FILES).unwrap(), Forms::of("", "fr").unwrap());
    assert_eq!([&sentence.singular, &sentence.plural], ["You have {n} file.", "You have {n} files."]);
    let split = |text| sentence.split(text, &forms, true);
    let written = split("N° '{'x'}' # <b>l'{n, plural, one {# an} other {# ans}}</b>").unwrap();
    assert_eq!(sentence.split(&sentence.join(&written, &forms).translation, &forms, true).unwrap(), written);
    for icu in [
        "{n, plural, =0 {a} one {b} other {c}}",
        "{n, plural, one {a} many {b} other {c}}",
        "{n, plural, one {} other {c}}",
        "a\n",
    ] {
        assert_eq!(sentence.split(icu, &forms, true), None, "{icu}");
    }
    assert_eq!(Sentence::of("{a, plural, other {#}} {b, plural, other {#}}"), None);
}

#[test]
fn the_setting_goes_off_and_on_without_loss() {
    let project = russian(["{n} файл", "{n} файла", "{n} файлов"]);
    let (native, shown) =
        (project.read("locales/ru.po"), || ["n=21", "n=3", "n=1000", "n=1.5"].map(|n| project.show("ru", FILES, &[n])));
    assert_eq!(shown(), ["21 файл", "3 файла", "1 000 файлов", "1,5 файла"]);
    project.assert_msgfmt_accepts("locales/ru.po");
    project.replace("Cargo.toml", NATIVE, "# off");
    project.ok("extract");
    assert!(!project.read("locales/ru.po").contains("msgid_plural"));
    assert_eq!(shown(), ["21 файл", "3 файла", "1 000 файлов", "1,5 файла"]);
    project.replace("Cargo.toml", "# off", NATIVE);
    project.ok("extract");
    assert_eq!(project.read("locales/ru.po"), native);
}

#[test]
fn what_forms_cannot_hold_stays_icu_with_a_note() {
    let project = Project::with_settings(NATIVE);
    project.say(&[FILES]);
    project.write("locales/pl.po", format!("msgid \"{FILES}\"\nmsgstr \"{{n, plural, =0 {{nic}} other {{#}}}}\"\n"));
    project.ok("extract");
    let note = "#. Plural form few: 2, 3, 4, 22\n";
    assert!(project.read("locales/pl.po").contains("#. Plural form other: fractions, such as 1.5\n"));
    assert_eq!(project.show("pl", FILES, &["n=0"]), "nic");
    project.replace("locales/pl.po", note, "");
    project.ok("extract --check");
}

#[test]
fn some_empty_forms_are_missing_and_kept() {
    let project = russian(["{n} файл", "", ""]);
    assert_eq!(project.show("ru", FILES, &["n=1"]), "You have 1 file.");
    assert!(project.run("check").out.contains("not translated in every plural form"));
    project.say(&["Other"]);
    project.replace("Cargo.toml", NATIVE, "");
    project.ok("extract");
    let text = project.read("locales/ru.po");
    assert!(text.contains("#~ msgstr[0] \"{n} файл\"\n#~ msgstr[1] \"\"") && !text.contains("fuzzy"), "{text}");
}

#[test]
fn a_message_that_msgmerge_copied_into_the_forms_is_taken_back() {
    let icu = "{n, plural, =0 {нет} other {#}}";
    let project = russian([icu; 3]);
    project.replace("locales/ru.po", "msgctxt", &format!("#, fuzzy\n#| msgid \"{FILES}\"\nmsgctxt"));
    project.ok("extract");
    assert_eq!(project.show("ru", FILES, &["n=0"]), "нет");
    assert!(project.read("locales/ru.po").contains(&format!("msgstr \"{icu}\"")));
}

#[test]
fn a_broken_form_is_found_and_stays() {
    let project = russian(["{n} файл", "{m} файла", "{n файлов"]);
    project.ok("extract --check");
    assert!(project.run("check").out.contains("error[syntax]"));
    project.replace("locales/ru.po", "{n файлов", "{n} файлов");
    assert!(project.run("check").out.contains("the sentence has no `{m}`"));
}

#[test]
fn a_renamed_plural_stays_native() {
    let (project, new) =
        (russian(["{n} файл", "{n} файла", "{n} файлов"]), "{count, plural, one {# file} other {# files}}");
    project.say(&[new]);
    assert_eq!(project.run_in("", &["rename", FILES, new]).status, 0);
    assert!(project.read("locales/ru.po").contains("msgstr[2] \"{count} файлов\""));
    project.ok("extract --check");
}

#[test]
fn only_a_new_po_project_gets_the_setting() {
    let (new, old) = (Project::new(&[("Cargo.toml", "[package]\n")]), Project::with_settings("format = \"po\""));
    for project in [&new, &old] {
        project.ok("init --languages de --format po");
    }
    assert_eq!([new, old].map(|project| project.read("Cargo.toml").contains(NATIVE)), [true, false]);
}

#[test]
fn a_file_that_msgcat_sorted_stays_sorted() {
    let project = Project::with_settings("");
    project.write("src/main.rs", r#"t!("A"); t!(context: "z", "B"); t!("C"); t!("D");"#);
    project.write(
        "locales/de.po",
        "msgid \"A\"\nmsgstr \"\"\nmsgctxt \"z\"\nmsgid \"B\"\nmsgstr \"\"\nmsgid \"D\"\nmsgstr \"\"\n",
    );
    project.ok("extract");
    let text = project.read("locales/de.po");
    assert!(["\"A\"", "\"B\"", "\"C\"", "\"D\""].map(|id| text.find(id).unwrap()).is_sorted(), "{text}");
}
