//! Checks that everything that was read is either in the result or in the list of problems.
//!
//! Each reader describes its input as entries, and each entry as its forms. After the conversion, this file looks for
//! every form in the converted message. It does not ask the converter what it kept, so a form that a converter drops by
//! mistake is listed too.
//!
//! A form is found if the whole message, or one whole branch of it, has the same text and the same placeholders in the
//! same order. For example, the keys `day` and `day_other` have the forms "‹count› day" and "‹count› days". The message
//! `{count, plural, other {# days}}` has only the second, so the first is listed.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use phrasal::syntax::{Node, parse};
use phrasal_catalog::CONTEXT_SEPARATOR;

use super::pattern::Piece;
use super::{FileLine, Message, Problems};
use crate::catalog::Language;

/// This character is written before and after a placeholder's name. No converted message contains it.
const MARK: char = CONTEXT_SEPARATOR;

/// The cause for a form that the old library never showed.
pub(super) const NEVER_SELECTED: &str = "no count selects it in this language";

/// The text that one language has for one key, at one place of the input.
pub(crate) struct Entry {
    pub(super) language: String,
    /// Whether the entry becomes a sentence and not a translation.
    pub(super) is_source: bool,
    /// The key of the message that the entry belongs to.
    pub(super) key: String,
    pub(super) place: Option<FileLine>,
    pub(super) forms: Vec<MessageForm>,
}

/// A whole text, or one alternative of a plural or select.
pub(super) struct MessageForm {
    /// The form's name in the list of problems, such as "`msgstr[2]`".
    label: String,
    /// The parts of the text, with their placeholders marked. Any text may come between two runs. A form that could not
    /// be read has no runs.
    runs: Vec<String>,
    /// Why the form may be left out, if the reader knows a reason.
    cause: Option<String>,
}

impl MessageForm {
    pub(super) fn empty(label: impl Into<String>) -> Self {
        Self { label: label.into(), runs: vec![String::new()], cause: None }
    }

    /// The form with these pieces. Without pieces, it is a form that could not be read, which is never found.
    pub(super) fn of(label: impl Into<String>, pieces: Option<&[Piece]>) -> Self {
        let mut form = Self::empty(label);
        for piece in pieces.unwrap_or_default() {
            match piece {
                Piece::Text(text) => form.push_text(text),
                Piece::Value(name, _) => form.push_value(name),
                Piece::Choice { .. } => form.push_anything(),
            }
        }
        form.runs.retain(|_| pieces.is_some());
        form
    }

    /// The forms of a text that is in our syntax already.
    pub(super) fn all_in(text: &str) -> Vec<Self> {
        let form = |run| Self { runs: vec![run], ..Self::empty("its text") };
        if parse(text).is_ok() {
            branches_of(text).into_iter().map(form).collect()
        } else {
            vec![Self::of("its text", None)]
        }
    }

    pub(super) fn unused_because(self, cause: Option<&str>) -> Self {
        Self { cause: cause.map(str::to_owned), ..self }
    }

    pub(super) fn push_text(&mut self, text: &str) {
        if let Some(run) = self.runs.last_mut() {
            run.push_str(text);
        }
    }

    pub(super) fn push_value(&mut self, name: &str) {
        self.push_text(&format!("{MARK}{name}{MARK}"));
    }

    /// Adds a part whose text is not this form's own, such as a reference to another message.
    pub(super) fn push_anything(&mut self) {
        self.runs.push(String::new());
    }

    fn is_among(&self, branches: &[String]) -> bool {
        branches.iter().any(|branch| match self.runs.as_slice() {
            [] => false,
            [whole] => branch == whole,
            [first, middle @ .., last] => {
                let inside = branch.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
                middle.iter().fold(inside, |rest, run| Some(rest?.split_once(run)?.1)).is_some()
            }
        })
    }
}

/// The text of a message and of each of its branches, with placeholders marked as in a [`MessageForm`].
fn branches_of(text: &str) -> Vec<String> {
    fn flatten(nodes: &[Node<'_>], text: &str, count: &str, branches: &mut Vec<String>) -> String {
        let mut own = String::new();
        for node in nodes {
            let (count, inner): (_, Vec<&[Node<'_>]>) = match node {
                Node::Plural(plural) => (plural.name, plural.branches.iter().map(|one| &*one.nodes).collect()),
                Node::Select(select) => (count, select.branches.iter().map(|one| &*one.nodes).collect()),
                _ => (count, Vec::new()),
            };
            for nodes in inner {
                let branch = flatten(nodes, text, count, branches);
                branches.push(branch);
            }
            own += &match node {
                Node::Text(literal, _) => literal.to_string(),
                Node::Pound(_) => format!("{MARK}{count}{MARK}"),
                Node::Argument(argument) => format!("{MARK}{}{MARK}", argument.name),
                Node::Tag(tag) => {
                    let inside = flatten(&tag.children, text, count, branches);
                    [tag.open.of(text), &inside, tag.close.unwrap_or_default().of(text)].concat()
                }
                _ => format!("{MARK}{MARK}"),
            };
        }
        own
    }
    let mut branches = Vec::new();
    if let Ok(message) = parse(text) {
        let whole = flatten(&message.nodes, text, "", &mut branches);
        branches.push(whole);
    }
    branches
}

fn file_of(place: Option<&FileLine>) -> Option<&Path> {
    place.map(|(file, _)| file.as_path())
}

/// The file, language and key of each problem.
fn listed(problems: &Problems) -> BTreeSet<(Option<&Path>, &str, &str)> {
    problems.0.iter().map(|problem| (file_of(problem.place.as_ref()), &*problem.language, &*problem.key)).collect()
}

/// Adds a problem for each entry and each form that is not in the messages and has no problem yet.
pub(super) fn check_messages(entries: &[Entry], messages: &[Message], problems: &mut Problems) {
    let mut by_key: BTreeMap<&str, Vec<&Message>> = BTreeMap::new();
    messages.iter().for_each(|message| by_key.entry(&message.key).or_default().push(message));
    let (listed, mut missing) = (listed(problems), Problems::default());
    for Entry { language, is_source, key, place, forms } in entries {
        let file = file_of(place.as_ref());
        let result_in = |message: &&Message| {
            let (text, place) = if *is_source {
                (&message.sentence, &message.place)
            } else {
                message.translations.get(language).map(|translation| (&translation.text, &translation.place))?
            };
            Some((branches_of(text), file_of(place.as_ref()) == file))
        };
        // Several crates may use one key, so there may be several results.
        let same_key = by_key.get(key.as_str());
        let results: Vec<(Vec<String>, bool)> = same_key.into_iter().flatten().filter_map(result_in).collect();
        if results.iter().any(|(branches, _)| forms.iter().all(|form| form.is_among(branches))) {
            continue;
        }
        let mut add = |why: String| missing.add(place.as_ref(), language, key, why);
        match results.iter().find(|(_, is_from_this_file)| *is_from_this_file) {
            // The entry was converted, so each missing form is listed even if the entry already has a problem.
            Some((branches, _)) => {
                for form in forms.iter().filter(|form| !form.is_among(branches)) {
                    let cause = form.cause.as_deref().unwrap_or("the converted message has no branch with its text");
                    add(format!("{} is left out, since {cause}", form.label));
                }
            }
            None if listed.contains(&(file, language, key)) => {}
            None if !results.is_empty() => add("the text that another file has for this key is used".into()),
            None if same_key.is_none() && !is_source => add("its source text is not converted".into()),
            None => add("the conversion gave no text for it".into()),
        }
    }
    problems.0.extend(missing.0);
}

/// Adds a problem to `refused` for each translation that is not in the language's new catalog and has no problem yet.
pub(super) fn check_catalog(language: &Language, messages: &[Message], refused: &mut Problems) {
    let entries = language.documents.iter().flat_map(|document| &document.entries);
    let stored: BTreeSet<(&str, &str)> = entries.map(|entry| (&*entry.key, &*entry.translation)).collect();
    let (listed, mut missing) = (listed(refused), Problems::default());
    for message in messages {
        let Some(translation) = message.translations.get(&language.tag) else { continue };
        let place = translation.place.as_ref();
        if !stored.contains(&(&message.new_key(), &translation.text))
            && !listed.contains(&(file_of(place), &language.tag, &message.key))
        {
            let why = if message.sentence.is_empty() {
                "its source text is empty, and an empty sentence cannot be translated"
            } else {
                "the catalog already has another translation"
            };
            missing.add(place, &language.tag, &message.key, why);
        }
    }
    refused.0.extend(missing.0);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::import::Translation;

    /// What is listed if a converter makes `converted` of "‹n› Tag" and "‹n› Tage bei ‹who›".
    fn causes(converted: Option<&str>, earlier_problem: bool) -> Vec<String> {
        let (value, text) =
            (|name: &str| Piece::Value(name.into(), String::new()), |text: &str| Piece::Text(text.into()));
        let forms = vec![
            MessageForm::of("A", Some(&[value("n"), text(" Tag")])),
            MessageForm::of("B", Some(&[value("n"), text(" Tage bei "), value("who")])),
        ];
        let place = Some(("de.json".into(), 3));
        let translation =
            |text: &str| Translation { text: text.into(), place: place.clone(), ..Translation::default() };
        let translations = converted.map(|text| ("de".to_owned(), translation(text))).into_iter().collect();
        let message = Message { key: "k".into(), translations, ..Message::default() };
        let mut problems = Problems::default();
        if earlier_problem {
            problems.add(place.as_ref(), "de", "k", "earlier");
        }
        let entry = Entry { language: "de".into(), is_source: false, key: "k".into(), place: place.clone(), forms };
        check_messages(&[entry], &[message], &mut problems);
        assert!(problems.0.iter().all(|problem| problem.place == place));
        problems.0.into_iter().map(|problem| problem.why.split(',').next().unwrap().to_owned()).collect()
    }

    #[test]
    fn what_a_faulty_converter_drops_is_listed() {
        assert_eq!(causes(Some("{n, plural, one {# Tag} other {# Tage bei {who}}}"), false), [""; 0]);
        assert_eq!(causes(Some("{n, plural, other {# Tage bei {who}}}"), false), ["A is left out"]);
        assert_eq!(causes(Some("{n, plural, one {# Tag} other {# Tage bei }}"), false), ["B is left out"]);
        assert_eq!(causes(Some("{n, plural, one {# Tag} other {# Tage bei '{'who'}'}}"), false), ["B is left out"]);
        assert_eq!(causes(None, false), ["the conversion gave no text for it"]);
    }

    #[test]
    fn an_earlier_problem_covers_a_missing_entry_but_not_a_missing_form() {
        assert_eq!(causes(None, true), ["earlier"]);
        assert_eq!(causes(Some("{n} Tag"), true), ["earlier", "B is left out"]);
    }
}
