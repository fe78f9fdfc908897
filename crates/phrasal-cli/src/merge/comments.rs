//! The PO comments and flags that extraction owns. All others belong to translators and other tools.
//!
//! Those tools wrap comments at other widths and drop flags that they do not know. Neither counts as a change here.

use std::collections::BTreeSet;

use super::Options;
use crate::catalog::Entry;
use crate::scan::{OtherSource, Usage};

const NOTE: &str = "Translators:";
const WIDTH: &str = "Maximum width:";
const EXTRACTED: &str = "#.";
const LOCATION: &str = "#:";

/// Weblate's flags.
const ICU_FLAG: &str = "icu-message-format";
const LENGTH_FLAG: &str = "max-length:";

pub(super) fn annotate(entry: &mut Entry, usage: &Usage, options: Options<'_>) {
    entry.set_plural_id(usage.other_source.as_ref().and_then(|other| other.plural_id.as_deref()));
    if let Some(other) = &usage.other_source {
        return annotate_other(entry, other, options);
    }
    if entry.is_other_source() {
        entry.comments.retain(|comment| !comment.starts_with(EXTRACTED));
        entry.flags.retain(|flag| !flag.ends_with("-format"));
    }
    let flags: Vec<String> = usage.shared_flags.iter().filter(|flag| !entry.flags.contains(flag)).cloned().collect();
    entry.flags.extend(flags);
    let one_line = |text: String| text.replace(char::is_control, " ").trim_end().to_owned();
    let notes = usage.notes.iter().map(|note| format!("{EXTRACTED} {NOTE} {note}"));
    let notes: Vec<String> =
        notes.chain(usage.max_width.map(|width| format!("{EXTRACTED} {WIDTH} {width}"))).map(one_line).collect();
    let notes_changed = !has_notes(&entry.comments, &notes);
    if notes_changed {
        remove_notes(&mut entry.comments);
        let at = entry.comments.iter().position(|comment| options.locations && comment.starts_with(LOCATION));
        let at = at.unwrap_or(entry.comments.len());
        entry.comments.splice(at..at, notes);
    }
    if options.locations {
        let location = |(path, line): &(std::path::PathBuf, usize)| {
            format!("{LOCATION} {}:{line}", crate::base::words::shown(path).replace('\\', "/"))
        };
        let locations: Vec<String> = usage.locations.iter().map(location).collect();
        set_locations(entry, &locations);
    }
    if options.service_flags && (notes_changed || entry.is_new()) {
        set_flags(entry, usage);
    }
}

/// Gives an entry the notes, locations and flags that it has in the other extractor's template.
fn annotate_other(entry: &mut Entry, other: &OtherSource, options: Options<'_>) {
    let letters = |comments: &[String]| -> String {
        let notes = comments.iter().filter_map(|comment| comment.strip_prefix(EXTRACTED));
        notes.flat_map(str::split_whitespace).collect()
    };
    if letters(&entry.comments) != letters(&other.notes) || !entry.is_other_source() {
        entry.comments.retain(|comment| !comment.starts_with(EXTRACTED));
        let at = entry.comments.iter().position(|comment| comment.starts_with(LOCATION));
        let at = at.unwrap_or(entry.comments.len());
        entry.comments.splice(at..at, other.notes.iter().cloned());
        entry.flags.retain(|flag| flag != ICU_FLAG && !flag.starts_with(LENGTH_FLAG));
    }
    if options.locations {
        set_locations(entry, &other.locations);
    }
    // Python's flags are kept, because Babel adds them automatically and they do not count as a change.
    entry.flags.retain(|flag| !flag.ends_with("-format") || flag.starts_with("python") || other.flags.contains(flag));
    let is_wanted = |flag: &&String| !entry.flags.contains(flag) && (entry.is_new() || flag.ends_with("-format"));
    let flags: Vec<String> = other.flags.iter().filter(is_wanted).cloned().collect();
    entry.flags.extend(flags);
}

fn set_locations(entry: &mut Entry, locations: &[String]) {
    if places(&entry.comments) != places(locations) {
        entry.comments.retain(|comment| !comment.starts_with(LOCATION));
        entry.comments.extend_from_slice(locations);
    }
}

pub(super) fn set_flags(entry: &mut Entry, usage: &Usage) {
    let length = usage.max_width.map(|width| format!("{LENGTH_FLAG}{width}"));
    entry.flags.retain(|flag| !flag.starts_with(LENGTH_FLAG) || Some(flag) == length.as_ref());
    for flag in [ICU_FLAG.to_owned()].into_iter().chain(length) {
        if !entry.flags.contains(&flag) {
            entry.flags.push(flag);
        }
    }
}

fn starts_note(comment: &str) -> bool {
    comment
        .strip_prefix(EXTRACTED)
        .map(str::trim_start)
        .is_some_and(|text| text.starts_with(NOTE) || text.starts_with(WIDTH))
}

/// Whether the comments have exactly these notes, ignoring how they are wrapped.
fn has_notes(comments: &[String], notes: &[String]) -> bool {
    let letters = |comment: &String| comment[EXTRACTED.len()..].replace(char::is_whitespace, "");
    let mut lines = comments.iter().filter(|comment| comment.starts_with(EXTRACTED));
    for note in notes {
        let (wanted, mut found) =
            (letters(note), lines.find(|line| starts_note(line)).map(letters).unwrap_or_default());
        while found.len() < wanted.len()
            && let Some(line) = lines.next()
        {
            found += &letters(line);
        }
        if found != wanted {
            return false;
        }
    }
    !lines.any(|line| starts_note(line))
}

/// Removes the notes, including the further lines of a note that a tool has wrapped.
fn remove_notes(comments: &mut Vec<String>) {
    // A tool that wraps comments leaves no line longer than this range, and does not wrap a line shorter than it.
    const WRAPPED: std::ops::RangeInclusive<usize> = 50..=80;
    let mut may_continue = false;
    comments.retain(|comment| {
        let is_ours = starts_note(comment) || (may_continue && comment.starts_with(EXTRACTED));
        let length = comment.chars().count();
        let is_complete = comment.contains(WIDTH)
            || length > *WRAPPED.end()
            || (length < *WRAPPED.start() && comment.ends_with(['.', '!', '?']));
        may_continue = is_ours && !is_complete;
        !is_ours
    });
}

/// The words of the location comments, which tools join, sort and wrap.
fn places(comments: &[String]) -> BTreeSet<String> {
    let words = comments.iter().filter_map(|comment| comment.strip_prefix(LOCATION)).flat_map(str::split_whitespace);
    // Newer gettext puts isolation marks around a path with a space.
    words.map(|word| word.replace(['\u{2068}', '\u{2069}'], "")).collect()
}
