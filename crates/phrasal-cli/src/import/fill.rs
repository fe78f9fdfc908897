//! Puts imported messages into catalogs.

use std::collections::BTreeMap;

use super::account::check_catalog;
use super::{Message, Problems, Translation};
use crate::catalog::{Entry, Language, has_comments};

/// Adds the messages to a language's catalog. A translation that is there already stays, and
/// whatever the catalog does not take is listed.
pub fn fill(language: &mut Language, messages: &[Message], problems: &mut Problems) {
    let mut refused = Problems::default();
    add_messages(language, messages, &mut refused);
    check_catalog(language, messages, &mut refused);
    problems.0.extend(refused.0);
}

fn add_messages(language: &mut Language, messages: &[Message], problems: &mut Problems) {
    let tag = language.tag.clone();
    // Among messages with the same key, those with a translation that is not fuzzy come first.
    let mut wanted: BTreeMap<String, Vec<&Message>> = BTreeMap::new();
    messages
        .iter()
        .filter(|message| !message.sentence.is_empty())
        .for_each(|message| wanted.entry(message.new_key()).or_default().push(message));
    wanted.values_mut().for_each(|group| {
        group.sort_by_key(|message| message.translations.get(&tag).map_or(2, |found| u8::from(found.fuzzy)))
    });
    let main = language.main_document();
    for document in &mut language.documents {
        let has_comments = has_comments(document.format);
        for entry in &mut document.entries {
            if let Some(group) = wanted.remove(&entry.key) {
                fill_entry(entry, &group, &tag, has_comments, problems);
            }
        }
    }
    let document = &mut language.documents[main];
    let has_comments = has_comments(document.format);
    document.add_in_order(wanted.into_iter().map(|(key, group)| {
        let mut entry = Entry::new(key, "");
        fill_entry(&mut entry, &group, &tag, has_comments, problems);
        entry
    }));
}

fn fill_entry(entry: &mut Entry, group: &[&Message], tag: &str, has_comments: bool, problems: &mut Problems) {
    let mut comments = Vec::new();
    if let Some(Translation { text, fuzzy, comments: own, .. }) = group[0].translations.get(tag) {
        if *fuzzy && !has_comments {
            for message in group {
                if let Some(Translation { place, .. }) = message.translations.get(tag) {
                    problems.add(
                        place.as_ref(),
                        tag,
                        &message.key,
                        "it is fuzzy, which JSON cannot say; import it with `--format po`",
                    );
                }
            }
        } else if entry.translation.is_empty() && entry.unsupported.is_none() {
            entry.set_translation(text);
            entry.fuzzy = *fuzzy;
            comments.clone_from(own);
        }
    }
    comments.extend(
        group
            .iter()
            .flat_map(|message| &message.notes)
            .map(|note| format!("#. {}", note.replace(char::is_control, " ").trim_end())),
    );
    for comment in comments.into_iter().filter(|_| has_comments) {
        if !entry.comments.contains(&comment) {
            entry.comments.push(comment);
        }
    }
}
