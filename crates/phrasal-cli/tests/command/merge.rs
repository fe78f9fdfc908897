use phrasal_catalog::Format;
use phrasal_cli::catalog::{Document, Entry, Language};
use phrasal_cli::merge::{Options, merge};
use phrasal_cli::scan::Scan;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn reread(format: Format, text: &str) -> Document {
    Document::new("fr".into(), format, "fr").parse(text).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() })]

    /// Whatever the file holds and however the code changes, duplicates and odd marks included.
    #[test]
    fn no_translation_is_lost_and_a_second_run_changes_nothing(
        format in prop::sample::select(vec![Format::Json, Format::Po]),
        entries in prop::collection::vec(("@?[ab]{1,2}@?", "[@x\"\\\\\n\u{7}é]{0,4}", any::<bool>()), 0..6),
        versions in prop::collection::vec(prop::collection::vec("@?[ab]{1,2}@?", 0..5), 1..4),
    ) {
        let mut first = Document::new("fr".into(), format, "fr");
        for (key, translation, obsolete) in &entries {
            let mut entry = Entry::new(key, translation);
            entry.obsolete = *obsolete;
            first.entries.push(entry);
        }
        let mut text = first.text();
        for keys in versions {
            let sentences = Scan { sentences: keys.iter().map(|key| (key.clone(), Default::default())).collect(), ..Scan::default() };
            let merged = |text: &str| {
                let language = Language { tag: "fr".into(), documents: vec![reread(format, text)] };
                merge(vec![language], &sentences, Options::default()).languages.remove(0).documents.remove(0)
            };
            text = merged(&text).changed_text().unwrap_or(text);
            prop_assert_eq!(merged(&text).changed_text(), None);
            let saved = reread(format, &text).entries;
            prop_assert!(keys.iter().all(|key| saved.iter().any(|entry| entry.key == *key && !entry.obsolete)));
            for (key, translation, _) in entries.iter().filter(|(_, translation, _)| !translation.is_empty()) {
                prop_assert!(saved.iter().any(|entry| entry.key == *key && entry.translation == *translation), "{} in {}", key, text);
            }
        }
    }
}
