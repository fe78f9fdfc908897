//! Times the four messages of `benches/peers` in Phrasal and in leptos_i18n.

#[path = "../../peers/src/timing.rs"]
mod timing;

include!(concat!(env!("OUT_DIR"), "/i18n/mod.rs"));

use std::hint::black_box;

use i18n::{Locale, td_string};
use phrasal::t;

const USERS: [&str; 4] = ["Ada", "Екатерина", "Sam Okafor", "Jo"];
const REPOSITORIES: [&str; 3] = ["acme/site", "rust-lang/cargo", "notes"];

fn compare<A: AsRef<str>, B: AsRef<str>>(name: &str, ours: impl Fn(usize) -> A, theirs: impl Fn(usize) -> B) {
    assert!((0..2000).all(|i| ours(i).as_ref() == theirs(i).as_ref()), "{name}: the libraries disagree");
    let (ours, theirs) =
        timing::pair(20_000, |i| _ = black_box(ours(i).as_ref()), |i| _ = black_box(theirs(i).as_ref()));
    println!("| {name} | {:.2}× ({}) |", theirs / ours, timing::against(ours, theirs));
}

fn main() {
    phrasal::embed!("sentences").translator("ru").set_default();
    let russian = black_box(Locale::ru);
    let (count, gender) = (|i: usize| (i % 2000) as i64, |i: usize| ["female", "male"][i / 3 % 2]);
    println!("| Message | Phrasal, current, against leptos_i18n |\n|---|---|");
    compare(
        "Plain",
        |i| match i % 4 {
            0 => t!("Save"),
            1 => t!("Notification settings"),
            2 => t!("No Internet connection"),
            _ => t!("Are you sure you want to leave this channel?"),
        },
        |i| match i % 4 {
            0 => td_string!(russian, save),
            1 => td_string!(russian, settings),
            2 => td_string!(russian, offline),
            _ => td_string!(russian, leave),
        },
    );
    compare(
        "Two strings",
        |i| t!("{user} made {repository} public", user = USERS[i % 4], repository = REPOSITORIES[i % 3]),
        |i| td_string!(russian, public, user = USERS[i % 4], repository = REPOSITORIES[i % 3]),
    );
    compare(
        "Plural",
        |i| t!("{n, plural, one {# unread message} other {# unread messages}}", n = count(i)),
        |i| td_string!(russian, unread, count = count(i)),
    );
    compare(
        "Select around a plural",
        |i| {
            let (gender, user, n) = (gender(i), USERS[i % 4], count(i));
            t!("{gender, select, other {{user} added {n, plural, one {# photo} other {# photos}}}}")
        },
        // It has no select, so the caller chooses the key.
        |i| match gender(i) {
            "female" => td_string!(russian, she_added, user = USERS[i % 4], count = count(i)),
            _ => td_string!(russian, he_added, user = USERS[i % 4], count = count(i)),
        },
    );
}
