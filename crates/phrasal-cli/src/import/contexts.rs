//! Keeps apart messages that have the same sentence and different translations.

use std::collections::BTreeMap;

use super::Message;

/// Gives such messages an old key as their context. Messages whose translations agree share one context.
///
/// `is_taken` says whether the catalogs already translate a message's sentence differently.
pub(crate) fn add_contexts(messages: &mut [Message], is_taken: impl Fn(&Message) -> bool) {
    let mut by_key: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for (index, message) in messages.iter().enumerate() {
        by_key.entry(message.new_key()).or_default().push(index);
    }
    for indexes in by_key.into_values() {
        let mut meanings: Vec<Vec<usize>> = Vec::new();
        for index in indexes {
            match meanings
                .iter_mut()
                .find(|meaning| meaning.iter().all(|other| agree(&messages[index], &messages[*other])))
            {
                Some(meaning) => meaning.push(index),
                None => meanings.push(vec![index]),
            }
        }
        if meanings.len() == 1 && !meanings[0].iter().any(|index| is_taken(&messages[*index])) {
            continue;
        }
        let mut contexts: Vec<String> = Vec::new();
        for meaning in meanings {
            // Two crates may use one key for different things.
            let key = messages[meaning[0]].key.replace('\u{4}', " ");
            let numbered = (2..).map(|number| format!("{key} {number}"));
            let context = [key.clone()]
                .into_iter()
                .chain(numbered)
                .find(|context| !contexts.contains(context))
                .unwrap_or_default();
            meaning.iter().for_each(|index| messages[*index].context = Some(context.clone()));
            contexts.push(context);
        }
    }
}

fn agree(a: &Message, b: &Message) -> bool {
    a.translations
        .iter()
        .all(|(language, ours)| b.translations.get(language).is_none_or(|theirs| theirs.text == ours.text))
}
