//! The entries of a PO file that have `msgid_plural`: native plurals, and the plurals of text from other sources.
//!
//! To the commands, a native plural is an ordinary entry with a key and one ICU message. The message is split into
//! forms only when it is written. An entry with some empty forms counts as fuzzy, even if the file has no `fuzzy` flag.

use std::cell::OnceCell;

use foldhash::HashSet;
use phrasal::locale::Plurals;
use phrasal::syntax::{Category, Node, parse_translation};
use phrasal_catalog::plural::{Forms, Sentence, VERSION, VERSION_FIELD, plural_forms, read_plural_forms};
use phrasal_catalog::{join_key, po, split_key};

use super::{Document, Entry, FORM_SEPARATOR, has_comments};
use crate::base::paths::has_extension;

const PLURAL_FORMS: &str = "Plural-Forms";
/// What gettext writes into a template, for an editor to fill in.
const TEMPLATE_PLURAL_FORMS: &str = "nplurals=INTEGER; plural=EXPRESSION;";
/// What the notes start with, for cardinal and for ordinal plurals.
const NOTES: [&str; 2] = ["#. Plural form ", "#. Ordinal form "];

/// What a file says about its plurals.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct PluralSettings {
    /// The fields of the file's header.
    pub(super) header: String,
    /// The `Plural-Forms` of the gettext catalog that the translations come from. That catalog has no forms for
    /// fractions.
    inherited: Option<String>,
    is_native: bool,
    forms: OnceCell<Option<Forms>>,
}

/// A plural as it was read.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct SavedForms {
    plural_id: String,
    forms: Vec<String>,
    /// Whether the entry is fuzzy only because some forms are empty.
    is_partial: bool,
}

/// A plural as it is written.
pub(super) struct Written {
    /// `msgctxt` and `msgid`.
    pub(super) key: String,
    pub(super) plural_id: String,
    pub(super) forms: Vec<String>,
    pub(super) fuzzy: bool,
}

impl SavedForms {
    /// Reads the forms of a PO entry. For a native plural, or a plural from another source, this also fills `entry`
    /// from the forms.
    pub(super) fn read(read: &po::Entry<'_>, entry: &mut Entry, document: &Document) -> Option<Self> {
        let mut saved =
            Self { plural_id: read.plural_id.clone()?, forms: read.plural_translations.clone(), is_partial: false };
        if entry.is_other_source() {
            saved.fill_as_written(entry);
        } else if let Some(((key, sentence), forms)) = read.native().zip(document.forms()) {
            let joined = sentence.join(&saved.forms, forms);
            (entry.key, entry.translation, entry.is_native) = (key, joined.translation, true);
            saved.finish(entry, joined.is_complete);
        }
        Some(saved)
    }

    fn fill_as_written(&mut self, entry: &mut Entry) {
        entry.plural_id = Some(self.plural_id.clone());
        if self.forms.iter().any(|form| !form.is_empty()) {
            entry.translation = self.forms.join(FORM_SEPARATOR);
        }
        self.finish(entry, !self.forms.iter().any(String::is_empty));
    }

    fn finish(&mut self, entry: &mut Entry, is_complete: bool) {
        self.is_partial = !is_complete && !entry.fuzzy && !entry.translation.is_empty();
        (entry.fuzzy, entry.unsupported) = (entry.fuzzy || self.is_partial, None);
    }
}

impl Document {
    fn is_template(&self) -> bool {
        has_extension(&self.path, &["pot"])
    }

    /// The header's `Plural-Forms`, if it has a valid one.
    pub fn plural_forms(&self) -> Option<&str> {
        po::header_field(&self.plurals.header, PLURAL_FORMS).filter(|value| read_plural_forms(value).is_some())
    }

    /// Which form each count uses. Returns `None` if the language is not known.
    pub fn forms(&self) -> Option<&Forms> {
        let read = || match &self.plurals.inherited {
            _ if self.is_template() => Forms::of("", "en"),
            Some(value) => Forms::of(&format!("{PLURAL_FORMS}: {value}"), &self.locale),
            None => Forms::of(&self.plurals.header, &self.locale),
        };
        self.plurals.forms.get_or_init(read).as_ref()
    }

    /// Gives a new file the `Plural-Forms` of the gettext catalog that its translations come from.
    pub fn inherit_plural_forms(&mut self, value: &str) {
        if self.is_new() {
            (self.plurals.inherited, self.plurals.forms) = (Some(value.to_owned()), OnceCell::new());
        }
    }

    /// Whether an entry counts as fuzzy only because some of its forms are empty.
    pub fn is_partial(&self, entry: &Entry) -> bool {
        self.saved_forms(entry).is_some_and(|saved| saved.is_partial)
    }

    /// The forms that the file has for an entry, and whether the file marks the entry as fuzzy.
    pub fn read_forms(&self, entry: &Entry) -> Option<(&[String], bool)> {
        let saved = self.saved(entry)?;
        saved.forms.as_ref().map(|it| (it.forms.as_slice(), saved.entry.fuzzy && !it.is_partial))
    }

    /// Lets commands edit the gettext plurals whose keys are wanted. Other gettext plurals are written back unchanged.
    pub fn adopt_plurals(&mut self, is_wanted: impl Fn(&str) -> bool) {
        for entry in self.entries.iter_mut().filter(|entry| entry.unsupported.is_some() && is_wanted(&entry.key)) {
            if let Some(saved) = entry.origin.and_then(|at| self.saved.get_mut(at))
                && let Some(forms) = &mut saved.forms
            {
                forms.fill_as_written(entry);
                saved.entry = entry.clone();
            }
        }
    }

    /// With `is_on`, makes each entry a native plural where that is possible. Otherwise makes each entry an ICU
    /// message.
    ///
    /// With `adds_notes`, an entry that stays ICU gets a note that lists the language's forms. This is optional because
    /// tools such as `msgmerge` drop those notes, and that must not make a file out of date.
    pub fn set_native_plurals(&mut self, is_on: bool, adds_notes: bool) {
        if !has_comments(self.format) {
            return;
        }
        self.plurals.is_native = is_on;
        self.undo_msgmerge_duplicates();
        self.update_native_flags(|_| is_on);
        let notes = (is_on && !self.locale.is_empty()).then(|| [false, true].map(|it| form_notes(&self.locale, it)));
        for entry in &mut self.entries {
            let is_icu = !entry.is_native && !entry.is_other_source();
            let kinds = if is_icu && notes.is_some() { plural_kinds(entry) } else { [false; 2] };
            let wanted: Vec<&String> =
                notes.iter().flatten().zip(kinds).filter(|(_, is_used)| *is_used).flat_map(|(it, _)| it).collect();
            let is_note = |comment: &String| NOTES.iter().any(|start| comment.starts_with(start));
            if (wanted.is_empty() || (adds_notes && !entry.obsolete))
                && !entry.is_other_source()
                && !entry.comments.iter().filter(|comment| is_note(comment)).eq(wanted.iter().copied())
            {
                entry.comments.retain(|comment| !is_note(comment));
                let at = entry.comments.iter().position(|comment| comment.starts_with("#:"));
                let at = at.unwrap_or(entry.comments.len());
                entry.comments.splice(at..at, wanted.into_iter().cloned());
            }
        }
    }

    /// Makes the wanted entries native where that is possible, and all others ICU.
    pub(super) fn update_native_flags(&mut self, is_wanted: impl Fn(&Entry) -> bool) {
        let is_native = |entry: &Entry| {
            // An ICU message cannot say that some of its forms are not translated yet.
            (is_wanted(entry) || self.is_partial(entry))
                && entry.unsupported.is_none()
                && !entry.is_other_source()
                && self.native(entry).is_some()
        };
        let native: Vec<bool> = self.entries.iter().map(is_native).collect();
        self.entries.iter_mut().zip(native).for_each(|(entry, is_native)| entry.is_native = is_native);
    }

    /// Undoes what `msgmerge` does to an ICU translation whose entry in the template is a native plural.
    ///
    /// `msgmerge` either adds an empty native entry next to the translation, or copies the whole message into each
    /// form.
    pub fn undo_msgmerge_duplicates(&mut self) {
        if !self.entries.iter().any(|entry| entry.is_native) {
            return;
        }
        for at in 0..self.entries.len() {
            let entry = &self.entries[at];
            let is_copied =
                |forms: &&[String]| entry.is_native && entry.fuzzy && forms.iter().all(|form| *form == forms[0]);
            let copied =
                self.saved_forms(entry).map(|saved| saved.forms.as_slice()).filter(is_copied).and_then(<[_]>::first);
            if let Some(text) = copied.filter(|text| plural_kinds(&Entry::new("", *text))[0]).cloned() {
                let entry = &mut self.entries[at];
                match entry.previous_key().is_some_and(|key| key == entry.key) {
                    true => entry.set_translation(&text),
                    false => entry.translation = text,
                }
                entry.is_native = false;
            }
        }
        let state = |entry: &Entry| (entry.key.clone(), entry.is_native, entry.translation.is_empty());
        let all: HashSet<_> = self.entries.iter().map(state).collect();
        let current: HashSet<_> = self.entries.iter().filter(|entry| !entry.obsolete).map(state).collect();
        self.entries.retain_mut(|entry| {
            let twin = |is_empty| (entry.key.clone(), !entry.is_native, is_empty);
            let is_needless = all.contains(&twin(false)) || (!entry.is_native && current.contains(&twin(true)));
            entry.obsolete &= !current.contains(&twin(true));
            !entry.translation.is_empty() || !is_needless
        });
    }

    /// The forms that an entry was read with, if its key and translation have not changed.
    fn saved_forms(&self, entry: &Entry) -> Option<&SavedForms> {
        let saved =
            self.saved(entry).filter(|it| it.entry.key == entry.key && it.entry.translation == entry.translation);
        saved?.forms.as_ref()
    }

    fn native(&self, entry: &Entry) -> Option<(Sentence, Vec<String>)> {
        let sentence = Sentence::of(&entry.key)?;
        let forms = match self.saved_forms(entry) {
            Some(saved) => saved.forms.clone(),
            None => sentence.split(&entry.translation, self.forms()?, self.plurals.inherited.is_none())?,
        };
        Some((sentence, forms))
    }

    /// The message that the forms of a native entry stand for.
    pub(super) fn joined(&self, entry: &Entry, forms: &[String]) -> Option<String> {
        Some(Sentence::of(&entry.key).filter(|_| entry.is_native)?.join(forms, self.forms()?).translation)
    }

    /// Adjusts a new translation so that it fits the forms of a native entry, by dropping any separate text for
    /// fractions. Returns `None` if the entry is not native, or if the translation still does not fit.
    pub fn fitted(&self, entry: &Entry, translation: &str) -> Option<String> {
        self.joined(entry, &Sentence::of(&entry.key)?.split(translation, self.forms()?, false)?)
    }

    pub(super) fn written_plural(&self, entry: &Entry) -> Option<Written> {
        let fuzzy = entry.fuzzy && !self.is_partial(entry);
        if let Some(plural_id) = entry.plural_id.clone() {
            let mut forms: Vec<String> = entry.translation.split(FORM_SEPARATOR).map(str::to_owned).collect();
            if forms.len() == 1 {
                forms.resize(self.forms().map_or(2, |forms| forms.count), forms[0].clone());
            }
            return Some(Written { key: entry.key.clone(), plural_id, forms, fuzzy });
        }
        let (Sentence { context, singular, plural, .. }, forms) = entry.is_native.then(|| self.native(entry))??;
        Some(Written { key: join_key(Some(&context), &singular), plural_id: plural, forms, fuzzy })
    }

    /// The header fields that a file with these entries needs and does not have.
    pub(super) fn lacking_plural_fields(&self, entries: &[&Entry]) -> Vec<String> {
        let has_native = self.plurals.is_native || entries.iter().any(|entry| entry.is_native);
        let has_new_plurals = entries.iter().any(|entry| entry.plural_id.is_some() && self.read_forms(entry).is_none());
        let has = |name| po::header_field(&self.plurals.header, name).is_some();
        let value = match &self.plurals.inherited {
            _ if self.is_template() => (!has(PLURAL_FORMS)).then(|| TEMPLATE_PLURAL_FORMS.to_owned()),
            _ if self.plural_forms().is_some() || self.locale.is_empty() => None,
            inherited => Some(inherited.clone().unwrap_or_else(|| plural_forms(&self.locale))),
        };
        let rule = value.filter(|_| has_native || has_new_plurals).map(|value| format!("{PLURAL_FORMS}: {value}"));
        rule.into_iter()
            .chain((has_native && !has(VERSION_FIELD)).then(|| format!("{VERSION_FIELD}: {VERSION}")))
            .collect()
    }
}

/// Whether an entry has cardinal plurals, and whether it has ordinal ones.
fn plural_kinds(entry: &Entry) -> [bool; 2] {
    let mut kinds = [false; 2];
    for text in [split_key(&entry.key).1, &entry.translation].into_iter().filter(|text| text.contains(',')) {
        parse_translation(text).unwrap_or_default().walk(|node| {
            if let Node::Plural(plural) = node {
                kinds[usize::from(plural.ordinal)] = true;
            }
        });
    }
    kinds
}

/// Each of a language's categories, with its first few whole numbers. A category that is only for fractions has no
/// numbers.
pub fn sample_numbers(tag: &str, ordinal: bool) -> Vec<(Category, Vec<u64>)> {
    const SHOWN: usize = 4;
    let rules = if ordinal { Plurals::ordinal(tag) } else { Plurals::cardinal(tag) };
    let counts = || (0..=1000).chain([1_000_000, 2_000_000]).skip(usize::from(ordinal));
    let of = |category| (category, counts().filter(|n| rules.category(*n) == category).take(SHOWN).collect());
    rules.categories().into_iter().map(of).collect()
}

/// The notes that list a language's forms. Each form gets one short line, so that no tool wraps the note.
fn form_notes(tag: &str, ordinal: bool) -> Vec<String> {
    let note = |(category, numbers): (Category, Vec<u64>)| {
        let numbers = Vec::from_iter(numbers.iter().map(u64::to_string)).join(", ");
        let numbers = if numbers.is_empty() { "fractions, such as 1.5" } else { &numbers };
        format!("{}{}: {numbers}", NOTES[usize::from(ordinal)], category.as_str())
    };
    sample_numbers(tag, ordinal).into_iter().map(note).collect()
}
