//! `format --explain`, and `completions`.

use crate::project::Project;

fn explained(locale: &str, sentence: &str) -> String {
    let project = Project::with_settings("");
    project.write(
        "locales/fr-CA.po",
        "#, fuzzy\nmsgid \"Save\"\nmsgstr \"Sauver\"\n\nmsgid \"Hello {name}\"\nmsgstr \"Allô {nom}\"\n",
    );
    project.write("locales/fr.json", "{\n\"Save\": \"\",\n\"Hello {name}\": \"Bonjour {name}\"\n}");
    project
        .write("locales/de.json", r#"{"Save": "Sichern", "Hello {name}": "Hallo {name}", "<b>New</b>": "<i>Neu</i>", "<b>{name}</b> left": "<i>{name.short}</i> ging"}"#);
    project.run_in("", &["format", "--explain", "--locale", locale, sentence, "name=Ada"]).out
}

#[test]
fn each_catalog_of_the_chain_says_why_it_was_used_or_not() {
    let expected = "Bonjour Ada\n\nRequested: fr-CA, de\nCatalogs:  de, fr, fr-CA\n\
        Chain:     fr-CA, then fr, then de, then the sentence itself\n\n\
        fr-CA: passed over: the entry at locales/fr-CA.po:5 cannot be shown: the translation uses `nom`, which the sentence lacks\n\
        fr: used: locales/fr.json:3\nde: not tried\n";
    assert_eq!(explained("fr-CA, de", "Hello {name}"), expected);
    for (locale, sentence, said) in [
        (
            "fr-CA",
            "Save",
            "fr-CA.po:2 is marked fuzzy\nfr: passed over: the entry at locales/fr.json:2 is not translated yet\nThe sentence",
        ),
        ("de", "Save!", "no such entry in locales/de.json; the closest is \"Save\""),
        ("en, de", "Save", "Chain:     the sentence itself\n"),
        ("fr, en-XA, de", "Save", "de: used"),
        ("de", "<b>New</b>", "`t_html!` pass it over, since the sentence has no `<i>`"),
        ("de", "<b>{name}</b> left", "since the sentence has no `<i>`"),
        ("en-XA, de", "Save", "is a pseudo-locale"),
    ] {
        assert!(explained(locale, sentence).contains(said), "{}", explained(locale, sentence));
    }
}

#[test]
fn a_near_miss_and_a_misnamed_file_are_named() {
    let project = Project::with_settings("");
    project.write("locales/es.json", r#"{"Open": "Abrir", "Two long\nlines of text": "Dos\nlíneas"}"#);
    project.write("locales/french.json", "{}");
    let said = |more: &[&str]| project.run_in("", &[&["format", "--explain", "--locale", "es"], more].concat()).out;
    assert!(said(&["Open"]).contains("Skipped:   locales/french.json, whose"));
    assert!(said(&["--context", "verb", "Open"]).contains("\"Open\", without a context"));
    assert!(said(&["Two long\\nlines of text"]).contains("with a real line break"));
}

#[test]
fn completions_have_the_commands_and_their_flags() {
    let project = Project::new(&[]);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(project.ok(&format!("completions {shell}")).contains("min-translated"), "{shell}");
    }
}
