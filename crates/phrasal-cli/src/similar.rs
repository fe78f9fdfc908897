//! Finds the old sentence that a new one rewords, without comparing every pair.

use foldhash::HashMap;

/// How alike two sentences must be, from 0 to 1.
const THRESHOLD: f64 = 0.6;
/// Only the start of a long sentence is compared.
const COMPARED_CHARS: usize = 300;
/// How many of a sentence's rarest trigrams are looked up, how many old sentences each may name, and how
/// many of those are compared in full.
const TRIGRAMS_USED: usize = 16;
const NAMED_PER_TRIGRAM: usize = 32;
const COMPARED: usize = 4;

/// Pairs each of `new` with the closest of `old`, if one is close.
pub fn closest<'a>(new: &[&'a str], old: &[&'a str]) -> Vec<(&'a str, &'a str)> {
    if new.is_empty() || old.is_empty() {
        return Vec::new();
    }
    let simplified: Vec<Vec<char>> = old.iter().map(|key| simplify(key)).collect();
    let mut index: HashMap<&[char], Vec<usize>> = HashMap::default();
    for (position, chars) in simplified.iter().enumerate() {
        for trigram in chars.windows(3) {
            let holders = index.entry(trigram).or_default();
            if holders.last() != Some(&position) {
                holders.push(position);
            }
        }
    }
    let best_for = |key: &'a str| {
        let chars = simplify(key);
        let mut lists: Vec<_> = chars.windows(3).filter_map(|trigram| index.get(trigram)).collect();
        lists.sort_by_key(|holders| holders.len());
        let mut named: Vec<usize> = lists
            .iter()
            .take(TRIGRAMS_USED)
            .flat_map(|holders| holders.iter().take(NAMED_PER_TRIGRAM))
            .copied()
            .collect();
        named.sort_unstable();
        let mut votes: Vec<&[usize]> = named.chunk_by(|a, b| a == b).collect();
        votes.sort_by_key(|run| std::cmp::Reverse(run.len()));
        let scored = votes.iter().take(COMPARED).rev().map(|run| (likeness(&chars, &simplified[run[0]]), run[0]));
        let (score, position) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (score >= THRESHOLD).then(|| (key, old[position]))
    };
    new.iter().copied().filter_map(best_for).collect()
}

/// The sentence in lower case, between spaces so that short ones have trigrams.
fn simplify(key: &str) -> Vec<char> {
    let sentence = phrasal_catalog::split_key(key).1.chars().flat_map(char::to_lowercase);
    [' '].into_iter().chain(sentence.take(COMPARED_CHARS)).chain([' ']).collect()
}

fn likeness(a: &Vec<char>, b: &Vec<char>) -> f64 {
    let longest = a.len().max(b.len()).saturating_sub(2).max(1);
    1.0 - strsim::generic_levenshtein(a, b) as f64 / longest as f64
}
