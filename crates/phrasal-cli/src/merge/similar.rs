//! Finds the old sentence that a new one rewords, without comparing every pair of sentences.
//!
//! Each sentence has features: its words, its runs of two and three words, its prefixes and suffixes, and the sentence
//! with one word left out. In a large project single words are common, but longer features stay rare. The rarest
//! features of a new sentence are looked up in an index. Only the few old sentences that share most of those features
//! are compared in full.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::FixedState;

/// How alike two sentences must be, from 0 to 1.
const THRESHOLD: f64 = 0.6;
/// Only the start of a long sentence is compared.
const COMPARED_CHARS: usize = 300;
/// In a sentence with at most this many words, every word may change. So its runs of three letters are features too.
const FEW_WORDS: usize = 4;
/// How many features are looked up, how many old sentences are taken for each feature, and how many old sentences are
/// compared in full.
const FEATURES_USED: usize = 16;
const NAMED_PER_FEATURE: usize = 24;
const COMPARED: usize = 6;

/// The old sentences that have each feature, as linked lists.
#[derive(Default)]
struct Index {
    /// For each feature, how many sentences have it, and the index in `holders` of the last such sentence.
    features: HashMap<u64, (u32, u32)>,
    /// A sentence's position, and the index in this list of the previous sentence with the same feature.
    holders: Vec<(u32, u32)>,
}

impl Index {
    fn add(&mut self, position: usize, sentence: &[char]) {
        for feature in features(sentence) {
            let (count, last) = self.features.entry(feature).or_default();
            self.holders.push((position as u32, *last));
            (*count, *last) = (*count + 1, self.holders.len() as u32 - 1);
        }
    }

    /// The positions of the sentences that share the most rare features with this one.
    fn candidates(&self, sentence: &[char]) -> Vec<usize> {
        let mut lists: Vec<_> =
            features(sentence).iter().filter_map(|feature| self.features.get(feature).copied()).collect();
        lists.sort_unstable();
        let mut votes: Vec<(u32, f32)> = Vec::new();
        for (count, last) in lists.into_iter().take(FEATURES_USED) {
            let holders = std::iter::successors(Some(self.holders[last as usize]), |(_, before)| {
                Some(self.holders[*before as usize])
            });
            votes.extend(
                holders
                    .take(NAMED_PER_FEATURE.min(count as usize))
                    .map(|(position, _)| (position, 1.0 / (count as f32).sqrt())),
            );
        }
        votes.sort_unstable_by_key(|(position, _)| *position);
        let total = |votes: &[(u32, f32)]| (votes[0].0 as usize, votes.iter().map(|(_, weight)| weight).sum::<f32>());
        let mut totals: Vec<_> = votes.chunk_by(|a, b| a.0 == b.0).map(total).collect();
        totals.sort_by(|a, b| b.1.total_cmp(&a.1));
        totals.into_iter().take(COMPARED).map(|(position, _)| position).collect()
    }
}

/// Pairs each of `new` with the closest of `old`, if one is close.
pub fn closest<'a>(new: &[&'a str], old: &[&'a str]) -> Vec<(&'a str, &'a str)> {
    if new.is_empty() || old.is_empty() {
        return Vec::new();
    }
    let simplified: Vec<Vec<char>> = old.iter().map(|key| simplify(key)).collect();
    let mut index = Index::default();
    simplified.iter().enumerate().for_each(|(position, sentence)| index.add(position, sentence));
    let best_for = |key: &'a str| {
        let sentence = simplify(key);
        // `max_by` returns the last of equal scores, so the best candidate is put last.
        let scored = index
            .candidates(&sentence)
            .into_iter()
            .rev()
            .map(|position| (likeness(&sentence, &simplified[position]), position));
        let (score, position) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (score >= THRESHOLD).then(|| (key, old[position]))
    };
    new.iter().copied().filter_map(best_for).collect()
}

fn simplify(key: &str) -> Vec<char> {
    phrasal_catalog::split_key(key).1.chars().flat_map(char::to_lowercase).take(COMPARED_CHARS).collect()
}

fn features(sentence: &[char]) -> Vec<u64> {
    let hasher = FixedState::default();
    let words = sentence.split(|c| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let words: Vec<u64> = words.map(|word| hasher.hash_one(word)).collect();
    let of_words = |before: &[u64], after: &[u64]| {
        before.iter().chain(after).fold(0, |hash: u64, word| hasher.hash_one((hash, word)))
    };
    let mut features = vec![of_words(&words, &[])];
    for at in 0..words.len() {
        let (before, after) = (&words[..at], &words[at + 1..]);
        features.extend((1..=3).filter_map(|length| words.get(at..at + length)).map(|run| of_words(run, &[])));
        features.extend([of_words(before, &[]), of_words(&[], after), of_words(before, after)]);
    }
    if words.len() <= FEW_WORDS {
        let padded: Vec<char> = [' '].iter().chain(sentence).chain(&[' ']).copied().collect();
        features.extend(padded.windows(3).map(|letters| !hasher.hash_one(letters)));
    }
    features.sort_unstable();
    features.dedup();
    // The hash 0 stands for an empty run of words, which every sentence has.
    features.retain(|feature| *feature != 0);
    features
}

fn likeness(a: &[char], b: &[char]) -> f64 {
    let longest = a.len().max(b.len()).max(1);
    let start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let end = a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    let [a, b] = [a, b].map(|text| text[start..text.len() - end].to_vec());
    1.0 - strsim::generic_levenshtein(&a, &b) as f64 / longest as f64
}
