//! Times `phrasal extract` and `phrasal wrap` on made-up projects: `cargo bench -p phrasal-cli`.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

const LANGUAGES: &str = "ar,bg,cs,da,de,el,es,fi,fr,he,hu,it,ja,ko,nl,pl,pt,ru,sv,tr";
const LINES_PER_FILE: usize = 500;
const LINES_PER_SENTENCE: usize = 50;

/// In the `edition` 0, no sentence is wrapped yet. In the second, one sentence in twenty is reworded.
fn write_sources(dir: &Path, lines: usize, edition: usize) {
    fs::create_dir_all(dir.join("src")).unwrap();
    let line = |number: usize| match (number % LINES_PER_SENTENCE, number / LINES_PER_SENTENCE) {
        (0, index) if edition == 0 => format!(
            "    let label = format!(\"{{}} closed ticket {index} of the queue\", user.name); ui.label(label);\n"
        ),
        (0, index) => {
            let verb = if edition == 2 && index % 20 == 0 { "opened" } else { "closed" };
            format!("    let label = t!(tr, \"{{user}} {verb} ticket {index} of the queue\", user = name);\n")
        }
        (other, _) if other % 7 == 0 => "    // A comment that says why this is so.\n".to_owned(),
        _ => format!("    let value_{number} = compute(&items[{number}], \"text\").map(|x| x + 1);\n"),
    };
    for first in (0..lines).step_by(LINES_PER_FILE) {
        let body: String = (first..first + LINES_PER_FILE).map(line).collect();
        fs::write(dir.join(format!("src/screen_{first}.rs")), format!("fn screen() {{\n{body}}}\n")).unwrap();
    }
}

fn extract(dir: &Path, format: &str) -> Duration {
    let start = Instant::now();
    let flags =
        ["extract", "--source-path", "src", "--message-path", "locales", "--languages", LANGUAGES, "--format", format];
    assert!(
        Command::new(env!("CARGO_BIN_EXE_phrasal")).args(flags).current_dir(dir).output().unwrap().status.success()
    );
    start.elapsed()
}

/// The times of the first run, of one that changes nothing, and of one after rewording.
fn life(lines: usize, format: &str) -> [Duration; 3] {
    let dir = tempfile::tempdir().unwrap();
    write_sources(dir.path(), lines, 1);
    let first = extract(dir.path(), format);
    for catalog in fs::read_dir(dir.path().join("locales")).unwrap().map(|entry| entry.unwrap().path()) {
        let text = fs::read_to_string(&catalog).unwrap();
        fs::write(
            catalog,
            text.replace(": \"\"", ": \"{user} a fermé un ticket\"")
                .replace("queue\"\nmsgstr \"\"", "queue\"\nmsgstr \"{user} a fermé\""),
        )
        .unwrap();
    }
    let again = extract(dir.path(), format);
    write_sources(dir.path(), lines, 2);
    [first, again, extract(dir.path(), format)]
}

fn wrap(lines: usize, flags: &str) -> Duration {
    let dir = tempfile::tempdir().unwrap();
    write_sources(dir.path(), lines, 0);
    let start = Instant::now();
    let output = Command::new(env!("CARGO_BIN_EXE_phrasal"))
        .arg("wrap")
        .args(flags.split(' '))
        .current_dir(&dir)
        .output()
        .unwrap();
    let time = start.elapsed();
    assert!(String::from_utf8_lossy(&output.stdout).matches("closed ticket").count() >= lines / LINES_PER_SENTENCE);
    time
}

fn median(mut times: [Duration; 3]) -> String {
    times.sort();
    format!("{:.2} s", times[1].as_secs_f64())
}

fn main() {
    println!("| Lines | Format | First run | No change | One sentence in 20 reworded |\n|---|---|---|---|---|");
    for format in ["json", "po"] {
        for lines in [100_000, 1_000_000] {
            let runs = [(); 3].map(|()| life(lines, format));
            let medians = [0, 1, 2].map(|step| median(runs.map(|run| run[step])));
            println!("| {lines} | {format} | {} |", medians.join(" | "));
        }
    }
    println!("\n| Lines | Command | Time |\n|---|---|---|");
    // The diff runs rustfmt twice on each changed file, and here every file changes.
    for (lines, flags) in [(100_000, "--output json"), (1_000_000, "--output json"), (100_000, "--output human")] {
        println!("| {lines} | wrap {flags} | {} |", median([(); 3].map(|()| wrap(lines, flags))));
    }
}
