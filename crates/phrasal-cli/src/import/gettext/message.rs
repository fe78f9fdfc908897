//! Converts one of gettext's messages with its translations.

use std::collections::BTreeMap;
use std::path::Path;

use phrasal_catalog::split_key;

use super::placeholders::inexact;
use super::{Catalogs, File, MessageUse, SourceMessage, Translated};
use crate::import::account::{Entry, MessageForm, NEVER_SELECTED, check_messages};
use crate::import::pattern::{Piece, render};
use crate::import::plural_forms::{Rule, branches};
use crate::import::{FileLine, Message, Problems, Translation};

/// One language's forms of a message.
struct Original<'a> {
    language: &'a str,
    forms: &'a [String],
    /// `None` for the `msgid`, whose plural follows English.
    file: Option<&'a File>,
    place: Option<&'a FileLine>,
}

impl Catalogs {
    /// Converts a message as `usage` describes it, with any translations that the folder has. `None` if the message
    /// cannot be converted to a sentence.
    pub fn message(
        &self,
        folder: &Path,
        usage: &MessageUse,
        source_language: &str,
        problems: &mut Problems,
    ) -> Option<Message> {
        let (mut entries, mut own) = (Vec::new(), Problems::default());
        let message = self.convert(folder, usage, source_language, &mut entries, &mut own);
        check_messages(&entries, message.as_slice(), &mut own);
        problems.0.extend(own.0);
        message
    }

    /// The catalog entry with a message's source text, for projects in which each `msgid` is only an identifier.
    fn source_text<'a>(&'a self, source: &'a SourceMessage, source_language: &str) -> Option<&'a (usize, Translated)> {
        let is_source = |file: &File| file.translates_identifiers && file.is_in(source_language);
        source.translations.iter().find(|(file, translated)| is_source(&self.files[*file]) && !translated.fuzzy)
    }

    /// The singular, and any plural, of a message's source text.
    pub(super) fn source_forms<'a>(
        &'a self,
        key: &'a str,
        source: &'a SourceMessage,
        source_language: &str,
    ) -> Vec<&'a str> {
        match self.source_text(source, source_language) {
            Some((_, Translated { forms, .. })) => forms.iter().map(String::as_str).collect(),
            None => [split_key(key).1].into_iter().chain(source.plural.as_deref()).collect(),
        }
    }

    /// Converts a message, and adds what it is made from to `entries`.
    pub(super) fn convert(
        &self,
        folder: &Path,
        usage: &MessageUse,
        source_language: &str,
        entries: &mut Vec<Entry>,
        problems: &mut Problems,
    ) -> Option<Message> {
        let key = &usage.key;
        let (context, id) = split_key(key);
        let source = self.source(folder, key);
        let ids: Vec<String> = [id.to_owned()].into_iter().chain(usage.plural.clone()).collect();
        let source_text = source.and_then(|source| self.source_text(source, source_language));
        let by_id = Original {
            language: source_language,
            forms: &ids,
            file: None,
            place: source.and_then(|source| source.place.as_ref()),
        };
        let original = source_text.map_or(by_id, |found| self.original(found, usage));
        let whole_text = original.forms.concat();
        let others = source.iter().flat_map(|source| &source.translations);
        let others: Vec<_> = others.filter(|other| !source_text.is_some_and(|own| std::ptr::eq(own, *other))).collect();
        entries.push(original.entry(usage, &whole_text, true));
        entries.extend(others.iter().map(|other| self.original(other, usage).entry(usage, &whole_text, false)));

        let mut report = |why| problems.add(original.place, original.language, key, why);
        let sentence = original.convert(usage, &whole_text, None, &mut report).map_err(report).ok()?;
        let mut translations = BTreeMap::<String, Translation>::new();
        for other @ (_, Translated { fuzzy, comments, place, .. }) in others {
            let other = self.original(other, usage);
            let mut report = |why| problems.add(Some(place), other.language, key, why);
            match other.convert(usage, &whole_text, Some(&sentence), &mut report) {
                // If a language has two translations, `check_messages` reports the one that is not used.
                Ok(text) if text.is_empty() || (*fuzzy && translations.contains_key(other.language)) => {}
                Ok(text) => {
                    let translation =
                        Translation { text, fuzzy: *fuzzy, comments: comments.clone(), place: Some(place.clone()) };
                    translations.insert(other.language.to_owned(), translation);
                }
                Err(why) => report(if *fuzzy { format!("it is fuzzy, and {why}") } else { why }),
            }
        }
        let notes = source.map(|source| source.notes.clone()).unwrap_or_default();
        let (context, place) = (context.map(str::to_owned), original.place.cloned());
        Some(Message { key: key.clone(), sentence, context, notes, translations, place })
    }

    fn original<'a>(&'a self, (file, translated): &'a (usize, Translated), usage: &MessageUse) -> Original<'a> {
        let file = &self.files[*file];
        // A call without a count gets the first form.
        let forms = if usage.plural.is_some() { &translated.forms } else { &translated.forms[..1] };
        Original { language: &file.language, forms, file: Some(file), place: Some(&translated.place) }
    }
}

impl Original<'_> {
    /// `sentence` is `None` for the source text itself. `report` is called for anything that is not converted exactly.
    fn convert(
        &self,
        MessageUse { plural, reading, .. }: &MessageUse,
        source_text: &str,
        sentence: Option<&str>,
        report: &mut dyn FnMut(String),
    ) -> Result<String, String> {
        let mut forms =
            self.forms.iter().map(|form| reading.pieces(form, source_text)).collect::<Result<Vec<_>, _>>()?;
        let mut causes: Vec<String> = self.forms.iter().flat_map(|form| reading.inexact(form)).collect();
        // A problem that is reported for the source text is not reported again for a translation.
        causes.retain(|why| sentence.is_none() || !inexact(source_text, reading.syntax).contains(why));
        causes.sort();
        causes.dedup();
        // This is an error in a migration, since the rewritten call would show different text than the old call.
        if sentence.is_none() && reading.filled.is_some() && !causes.is_empty() {
            return Err(causes.join("; "));
        }
        causes.into_iter().for_each(&mut *report);
        if plural.is_none() {
            return render(&forms.swap_remove(0), sentence);
        }
        let english = Rule::english();
        forms.truncate(self.file.and_then(|file| file.form_count).unwrap_or(usize::MAX).max(1));
        let (rule, mut departures) = (self.file.and_then(|file| file.rule.as_ref()).unwrap_or(&english), Vec::new());
        let keys = branches((rule, "its `Plural-Forms`"), &forms, self.language, &mut |why| departures.push(why));
        if keys.iter().any(|(_, form)| forms[*form].is_empty()) {
            return Err("only some of its plural forms are translated".to_owned());
        }
        departures.into_iter().for_each(report);
        let branches = keys.into_iter().map(|(key, form)| (key, forms[form].clone())).collect();
        render(&[Piece::Choice { name: reading.count.clone(), kind: "plural", branches }], sentence)
    }

    fn entry(&self, usage: &MessageUse, source_text: &str, is_source: bool) -> Entry {
        let form = |(at, text): (usize, &String)| {
            let (label, cause) = match self.file {
                None => (format!("`{}`", if at == 0 { "msgid" } else { "msgid_plural" }), None),
                Some(_) if usage.plural.is_none() => {
                    ("`msgstr`".to_owned(), Some("the file translates the message twice"))
                }
                Some(File { rule: None, .. }) if at > 1 => (
                    format!("`msgstr[{at}]`"),
                    Some("the header has no valid `Plural-Forms`, and gettext then uses only two forms"),
                ),
                Some(_) => (format!("`msgstr[{at}]`"), Some(NEVER_SELECTED)),
            };
            MessageForm::of(label, usage.reading.pieces(text, source_text).ok().as_deref()).unused_because(cause)
        };
        let forms: Vec<MessageForm> =
            self.forms.iter().enumerate().filter(|(_, text)| !text.is_empty()).map(form).collect();
        Entry {
            language: self.language.to_owned(),
            is_source,
            key: usage.key.clone(),
            place: self.place.cloned(),
            forms,
        }
    }
}
