//! Times `check`, `status` and finding reworded sentences as a catalog grows: `cargo bench -p phrasal-cli --bench large_catalogs`.

use std::process::Command;
use std::time::Instant;

use phrasal_cli::merge::similar::closest;

/// So few words that each of them is in a tenth of all sentences, which is the hard case.
const WORDS: &str = "the a file user was not could open save delete your this folder to from of message is new all \
    account cannot be settings show for and in with has been no you want are sure error name list add remove server \
    please try again later connection failed changes will lost select one more items download update available now";

fn random(seed: usize, place: usize) -> usize {
    let mixed = ((seed * 31 + place + 1) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 33) as usize
}

/// A sentence of 5 to 12 words, and the same with one word replaced, added or dropped.
fn sentence(seed: usize, words: &[&str]) -> [String; 2] {
    let old: Vec<&str> = (0..5 + random(seed, 20) % 8).map(|place| words[random(seed, place) % words.len()]).collect();
    let (mut new, place) = (old.clone(), random(seed, 21) % old.len());
    match seed % 3 {
        0 => new[place] = "this",
        1 => new.insert(place, "now"),
        _ => _ = new.remove(place),
    }
    [old.join(" "), new.join(" ") + "."]
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn main() {
    println!("| Sentences | `check` | `status` | Finding rewordings | Found |\n|---|---|---|---|---|");
    let words: Vec<&str> = WORDS.split_whitespace().collect();
    for count in [1000, 10_000, 100_000] {
        let sentences: Vec<_> = (0..count).map(|seed| sentence(seed, &words)).collect();
        let [old, new] = [0, 1].map(|side| sentences.iter().map(|pair| pair[side].as_str()).collect::<Vec<_>>());
        let dir = tempfile::tempdir().unwrap();
        let untranslated: serde_json::Value = old.iter().map(|key| (*key, "")).collect();
        std::fs::write(dir.path().join("fr.json"), untranslated.to_string()).unwrap();
        let [check, status] = [&["check", "--output", "github"][..], &["status"]].map(|arguments| {
            let mut command = Command::new(env!("CARGO_BIN_EXE_phrasal"));
            command.args(arguments).args(["--message-path", "."]).current_dir(&dir);
            seconds(|| assert!(command.output().unwrap().stderr.is_empty()))
        });
        let mut pairs = Vec::new();
        let finding = seconds(|| pairs = closest(&new, &old));
        let pairs: std::collections::HashSet<_> = pairs.into_iter().collect();
        let found = new.iter().zip(&old).filter(|(new, old)| pairs.contains(&(new, old))).count();
        println!(
            "| {count} | {check:.2} s | {status:.2} s | {finding:.2} s | {:.1}% |",
            100.0 * found as f64 / count as f64
        );
    }
}
