use serde_json::json;

use crate::project::Project;

#[test]
fn placeholders_and_tags_are_renamed_with_the_sentence() {
    for (old, new, flags, translation, expected) in [
        ("Read <a>this</a>", "Now read <link>this</link>", "", "<a>Lis</a> <a/>", Some("<link>Lis</link> <link/>")),
        ("Hi {a} and {b}", "Hello {x} and {y}!", "", "{b}, {a}", Some("{y}, {x}")),
        ("{a} follows {b}", "{b} follows {a}", "", "{b} ← {a}", Some("{a} ← {b}")),
        ("{a} follows {b}", "{b} is followed by {a}", "", "{b} ← {a}", Some("{b} ← {a}")),
        ("{user} sent {file}", "{file_name} is from {username}", "", "{user} {file}", Some("{username} {file_name}")),
        ("{a}: {n, plural, other {#}}", "{k, plural, other {# of}} {z}", "", "{a} {n}", Some("{z} {k}")),
        ("{a} sent {b}", "{y} was sent by {x}", "", "{a} {b}", None),
        ("{a} sent {b}", "{y} was sent by {x}", "--name=a=x", "{a} {b}", Some("{x} {y}")),
        ("Hi {name}", "Hi there", "", "Salut {name}", None),
    ] {
        let before = json!({old: translation});
        let project = Project::new(&[("locales/fr.json", &before.to_string())]);
        let run =
            project.run_in("", &["rename", old, new].into_iter().chain(flags.split_whitespace()).collect::<Vec<_>>());
        let after = expected.map_or(before, |expected| json!({new: expected}));
        assert_eq!((project.json("locales/fr.json"), run.status == 0), (after, expected.is_some()), "{run:?}");
    }
}

#[test]
fn a_reviewed_translation_stays_served() {
    let project = Project::new(&[(
        "locales/fr.po",
        "#, fuzzy\nmsgid \"Old\"\nmsgstr \"Neuf\"\n\nmsgid \"New\"\nmsgstr \"Neuf\"\n",
    )]);
    project.ok("rename Old New");
    assert_eq!(project.ok("format --catalogs locales --locale fr New"), "Neuf\n");

    project.say(&["New", "Newer"]);
    assert!(project.ok("rename New Newer").contains("still in the code"));
    assert_eq!(
        ["New", "Newer"].map(|key| project.ok(&format!("format --catalogs locales --locale fr {key}"))),
        ["Neuf\n"; 2]
    );
}
