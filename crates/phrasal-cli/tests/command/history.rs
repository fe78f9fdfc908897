//! Random histories of a project, compared with what its readers should get.

use std::collections::{BTreeMap, BTreeSet};

use phrasal::{Args, I18n};
use phrasal_cli::base::save::save_all;
use phrasal_cli::catalog::Folder;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::project::Project;

const SENTENCES: [&str; 6] = ["Open the file", "Open the files", "Say \"hi\"", "@home@", "Two\nlines", "Café"];
const LANGUAGES: [&str; 3] = ["de", "fr", "pl"];

#[derive(Clone, Debug)]
enum Step {
    /// Puts a sentence in the code, or takes it out.
    Edit(usize),
    /// Translates every sentence of a language that has an empty entry.
    Translate(usize),
    Extract(&'static str),
    /// With whether the code is edited to match.
    Rename(usize, usize, bool),
    Convert,
}

fn step() -> impl Strategy<Value = Step> {
    let sentence = || 0..SENTENCES.len();
    prop_oneof![
        3 => sentence().prop_map(Step::Edit),
        3 => (0..LANGUAGES.len()).prop_map(Step::Translate),
        4 => prop::sample::select(vec!["extract", "extract --prune", "extract --add-only", "extract --locations"]).prop_map(Step::Extract),
        3 => (sentence(), sentence(), any::<bool>()).prop_map(|(old, new, edits)| Step::Rename(old, new, edits)),
        1 => Just(Step::Convert),
    ]
}

struct History {
    project: Project,
    code: BTreeSet<&'static str>,
    /// The translation of each language and sentence.
    expected: BTreeMap<(&'static str, String), String>,
}

impl History {
    fn take(&mut self, step: &Step, number: usize) {
        match *step {
            Step::Edit(at) => _ = self.code.remove(SENTENCES[at]) || self.code.insert(SENTENCES[at]),
            Step::Translate(at) => self.translate(LANGUAGES[at], number),
            Step::Extract(line) => {
                if self.project.run(line).status == 0 && line.ends_with("prune") {
                    assert!(!self.code.is_empty() || self.expected.is_empty());
                    self.expected.retain(|(_, key), _| self.code.contains(key.as_str()));
                }
            }
            Step::Rename(old, new, edits) if old != new => self.rename(SENTENCES[old], SENTENCES[new], edits),
            Step::Rename(..) => {}
            Step::Convert => {
                assert!(self.project.run("convert locales converted").status < 2);
                std::fs::remove_dir_all(self.project.path("locales")).unwrap();
                std::fs::rename(self.project.path("converted"), self.project.path("locales")).unwrap();
            }
        }
        self.project.say(&Vec::from_iter(self.code.iter().copied()));
    }

    fn translate(&mut self, tag: &'static str, number: usize) {
        let mut folder = Folder::read(&self.project.path("locales"), &Default::default()).unwrap();
        let documents = folder
            .languages
            .iter_mut()
            .filter(|language| language.tag == tag)
            .flat_map(|language| &mut language.documents);
        for (at, entry) in documents.flat_map(|document| &mut document.entries).enumerate() {
            if !entry.is_translated() && !entry.obsolete {
                entry.set_translation(&format!("@{tag} {number}.{at}{}", ["", "@"][at % 2]));
                self.expected.insert((tag, entry.key.clone()), entry.translation.clone());
            }
        }
        save_all(&folder.changes()).unwrap();
    }

    fn rename(&mut self, old: &'static str, new: &'static str, edits: bool) {
        if edits && self.code.remove(old) {
            self.code.insert(new);
            self.project.say(&Vec::from_iter(self.code.iter().copied()));
        }
        let out = self.project.run_in("", &["rename", old, new]).out;
        for tag in LANGUAGES.into_iter().filter(|tag| !out.contains(&format!("{tag}: "))) {
            if let Some(text) = self.expected.get(&(tag, old.to_owned())).cloned() {
                let replaced = self.expected.insert((tag, new.to_owned()), text.clone());
                assert!(replaced.is_none_or(|replaced| replaced == text), "it overwrote a translation");
                if !(self.code.contains(old) && self.code.contains(new)) {
                    self.expected.remove(&(tag, old.to_owned()));
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(5), failure_persistence: None, max_shrink_iters: 60, ..ProptestConfig::default() })]

    #[test]
    fn no_sequence_of_commands_loses_a_translation(steps in prop::collection::vec(step(), 8..20)) {
        let files = [("locales/de.json", "{}"), ("locales/fr.po", ""), ("locales/pl/cart.json", r#"{"Café": ""}"#), ("locales/pl/messages.po", "")];
        let mut history = History { project: Project::new(&files), code: SENTENCES[1..].iter().copied().collect(), expected: BTreeMap::new() };
        for (number, step) in [Step::Edit(1), Step::Extract("extract"), Step::Translate(1), Step::Translate(2)].iter().chain(&steps).enumerate() {
            history.take(step, number);
            let i18n = I18n::from_dir(history.project.path("locales")).unwrap();
            for ((tag, key), text) in &history.expected {
                prop_assert_eq!(i18n.translator(tag).format(key, &Args::new()), text.as_str(), "{} after {:?}", key, step);
            }
        }
    }
}
