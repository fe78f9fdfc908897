//! Cold work: loading, parsing and starting.

use std::collections::HashMap;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use formatjs_icu_messageformat_parser::{Parser, ParserOptions};
use phrasal::{Args, I18n, Translator};

use crate::corpus::{self, Entry};
use crate::formatting::plural;
use crate::messages::{self, LARGE, SMALL};
use crate::timing::{against, median, pair};
use crate::{Bar, embedded_fifty, embedded_one, memory};

pub const COLD_START: &str = "--cold-start";

fn read(json: &str) -> Translator {
    I18n::builder().json("ru", json).build().unwrap().translator("ru")
}

/// Loads a catalog and formats each of its messages.
pub fn use_fully(json: &str, entries: &[Entry]) -> Translator {
    let (translator, args) = (read(json), Args::new().with("user", "Ada").with("name", "notes").with("n", 3));
    for entry in entries {
        assert!(black_box(translator.format(&entry.sentence, &args)) != entry.sentence);
    }
    translator
}

pub fn load(bars: &mut Vec<Bar>) {
    for (count, calls) in [(SMALL, 40), (LARGE, 2)] {
        let json = messages::catalog(count);
        let (ours, serde) = pair(
            calls,
            |i| plural(&read(&json), i),
            |_| serde_json::from_slice::<HashMap<String, String>>(json.as_bytes()).unwrap(),
        );
        bars.push(Bar::within(
            &format!("Load {count} entries and format one, against `serde_json` into a `HashMap`"),
            ours / serde,
            1.0,
            against(ours, serde),
        ));
    }
}

pub fn parse(bars: &mut Vec<Bar>) {
    let entries = messages::keyed(SMALL);
    let texts = || entries.iter().map(|(_, entry)| entry.translation.as_str());
    let (ours, theirs) = pair(
        20,
        |_| texts().for_each(|text| _ = black_box(phrasal::syntax::parse(text).unwrap())),
        |_| texts().for_each(|text| _ = black_box(Parser::new(text, ParserOptions::default()).parse().unwrap())),
    );
    bars.push(Bar::within(
        "Parse every message, against formatjs_icu_messageformat_parser",
        ours / theirs,
        0.33,
        against(ours, theirs),
    ));
}

/// Prints the nanoseconds to this process's first message.
pub fn cold_start(languages: &str) {
    let embedded = if languages == "50" { embedded_fifty } else { embedded_one };
    let start = Instant::now();
    let text = plural(&embedded().translator("ru"), 2);
    println!("{}", start.elapsed().as_nanos());
    assert_eq!(text, "2 непрочитанных сообщения");
}

pub fn start(bars: &mut Vec<Bar>) {
    let time = |languages: &str| {
        let output = Command::new(std::env::current_exe().unwrap()).args([COLD_START, languages]).output().unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stdout).unwrap().trim().parse::<f64>().unwrap()
    };
    let (fifty, one) = (0..301).map(|_| (time("50"), time("1"))).unzip();
    let (fifty, one) = (median(fifty), median(one));
    bars.push(Bar::within(
        "A new process's first message from 50 embedded languages, against one",
        fifty / one,
        1.2,
        against(fifty, one),
    ));
}

pub fn scale(bars: &mut Vec<Bar>) {
    let [small, large] = [LARGE, 10 * LARGE].map(corpus::entries).map(|entries| (corpus::catalog(&entries), entries));
    let (slow, quick) = pair(1, |_| use_fully(&large.0, &large.1), |_| use_fully(&small.0, &small.1));
    let [more, less] =
        [&large, &small].map(|(json, entries)| memory::measure(|| use_fully(json, entries)).1.held as f64);
    bars.push(Bar::within(
        "Time to load and use 100,000 messages, against 10,000",
        slow / quick,
        15.0,
        against(slow, quick),
    ));
    bars.push(Bar::within(
        "Heap for 100,000 messages, against 10,000",
        more / less,
        11.0,
        format!("{:.1} MB against {:.1} MB", more / 1e6, less / 1e6),
    ));
}
