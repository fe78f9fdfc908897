//! The patterns that date skeletons choose from.

use crate::inherited::{Entries, code, differences};
use crate::{Cldr, members};

const LENGTHS: [&str; 4] = ["full", "long", "medium", "short"];

pub fn table(cldr: &Cldr) -> String {
    let read = |tag: &str| {
        let file = cldr.file(&format!("cldr-dates-full/main/{tag}/ca-gregorian.json")).expect("every locale has dates");
        let calendar = &file["main"][tag]["dates"]["calendars"]["gregorian"];
        let text =
            |value: &serde_json::Value| value.as_str().or(value["_value"].as_str()).expect("a pattern").to_owned();
        let is_accepted =
            |skeleton: &str| skeleton != "ms" && skeleton.chars().all(|letter| "GyMLEdhHmsv".contains(letter));
        let available = members(&calendar["dateTimeFormats"]["availableFormats"]);
        let mut entries: Entries =
            available.filter(|(key, _)| is_accepted(key)).map(|(key, value)| (key.clone(), text(value))).collect();
        for (at, length) in LENGTHS.iter().enumerate() {
            entries.insert(format!("+{at}"), text(&calendar["dateTimeFormats-atTime"]["standard"][length]));
            entries.insert(format!("{at}"), text(&calendar["dateFormats"][length]));
            entries.insert(format!("{}", at + 4), text(&calendar["timeFormats"][length]));
        }
        entries
    };
    let about = "Gregorian patterns by skeleton. `0` to `3` are the dates from full to short, `4` to `7` the times, and\n\
                 /// `+0` to `+3` join a date and a time.";
    code(&differences(cldr, read, |_| None), about, |_| true)
}

pub fn ranges(cldr: &Cldr) -> String {
    let read = |tag: &str| {
        let file = cldr.file(&format!("cldr-dates-full/main/{tag}/ca-gregorian.json")).expect("every locale has dates");
        let formats = &file["main"][tag]["dates"]["calendars"]["gregorian"]["dateTimeFormats"];
        let text = |value: &serde_json::Value| value.as_str().expect("a pattern").to_owned();
        let mut entries = Entries::from([
            ("-".into(), text(&formats["intervalFormats"]["intervalFormatFallback"])),
            ("+".into(), text(&formats["medium"])),
        ]);
        let is_accepted = |skeleton: &str| skeleton.chars().all(|letter| "yMEdhHm".contains(letter));
        for (skeleton, patterns) in members(&formats["intervalFormats"]).filter(|(skeleton, _)| is_accepted(skeleton)) {
            for (field, pattern) in members(patterns).filter(|(field, _)| field.len() == 1) {
                entries.insert(format!("{skeleton}/{}", field.replace('H', "h")), text(pattern));
            }
        }
        entries
    };
    let about =
        "Ranges by skeleton and the largest field that differs. `-` joins any two dates, and `+` a date and its times.";
    code(&differences(cldr, read, |_| None), about, |_| true)
}
