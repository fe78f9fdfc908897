//! One entry of a catalog, whatever its file's format.

use phrasal_catalog::po::is_other_source;
use phrasal_catalog::{Rank, join_key};

use super::po;

/// Separates the forms of a plural from another source, as it does in a `.mo` file.
pub const FORM_SEPARATOR: &str = "\0";

/// A sentence and its translation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    /// The sentence, preceded by its context if it has one.
    pub key: String,
    /// The translation without obsolete marks. It is empty if the sentence is not translated.
    pub translation: String,
    /// Whether the sentence is no longer in the code.
    pub obsolete: bool,
    /// Whether the translation needs review, and so is not served. Only PO can store this.
    pub fuzzy: bool,
    /// Whether a machine wrote the translation and no person has edited or approved it.
    pub is_unreviewed: bool,
    /// PO's comment lines, each with its `#`, except flags.
    pub comments: Vec<String>,
    /// PO's flags, except `fuzzy`.
    pub flags: Vec<String>,
    /// What kind of entry this is, if it is not an ICU message. Such an entry is written back as it was read.
    pub unsupported: Option<&'static str>,
    /// Whether the PO file stores the entry as a native plural. `translation` is still one ICU message.
    pub is_native: bool,
    /// The `msgid_plural` of text from another source. If it is set, `translation` holds the plural forms, joined by
    /// [`FORM_SEPARATOR`].
    pub plural_id: Option<String>,
    /// The entry's position in the file that it was read from.
    pub(super) origin: Option<usize>,
}

impl Entry {
    /// An entry that is in no file yet.
    pub fn new(key: impl Into<String>, translation: impl Into<String>) -> Self {
        Self { key: key.into(), translation: translation.into(), ..Self::default() }
    }

    /// Whether the entry has a translation that is served.
    pub fn is_translated(&self) -> bool {
        !self.translation.is_empty() && !self.fuzzy
    }

    /// Whether the translation is the same as the sentence.
    pub fn is_copy(&self) -> bool {
        self.translation == phrasal_catalog::split_key(&self.key).1
    }

    /// Whether another extractor found this text. Such text is not in Phrasal's message syntax.
    pub fn is_other_source(&self) -> bool {
        self.comments.iter().any(|comment| is_other_source(comment))
    }

    /// Turns the entry into a gettext plural, or with `None` into an ordinary entry. If that changes the entry, its
    /// translation becomes fuzzy.
    pub fn set_plural_id(&mut self, plural_id: Option<&str>) {
        if self.plural_id.as_deref() == plural_id {
            return;
        }
        if let (None, Some((first, others))) = (plural_id, self.translation.split_once(FORM_SEPARATOR)) {
            let others = others.split(FORM_SEPARATOR).filter(|form| !form.is_empty());
            self.comments.splice(..0, others.map(|form| format!("# {}", form.escape_debug())));
            self.translation = first.to_owned();
        }
        self.plural_id = plural_id.map(str::to_owned);
        self.fuzzy |= !self.translation.is_empty();
    }

    /// A copy that belongs to no file.
    pub fn detached(&self) -> Self {
        Self { origin: None, ..self.clone() }
    }

    /// Whether the entry is in no file yet.
    pub fn is_new(&self) -> bool {
        self.origin.is_none()
    }

    /// The entry's rank among entries with the same key.
    pub fn rank(&self) -> Rank {
        Rank { translated: self.is_translated(), current: !self.obsolete }
    }

    /// Sets a translation that needs no review.
    pub fn set_translation(&mut self, translation: &str) {
        translation.clone_into(&mut self.translation);
        (self.fuzzy, self.is_unreviewed) = (false, false);
        self.comments.retain(|comment| !po::is_previous_key(comment));
    }

    /// Copies another entry's translation and its review state. If both entries have the same text, that text counts as
    /// reviewed when either entry is reviewed.
    pub fn take_translation(&mut self, other: &Self) {
        let is_same = self.is_translated() && self.translation == other.translation;
        let state = (other.fuzzy && !is_same, other.is_unreviewed && (self.is_unreviewed || !is_same));
        self.set_translation(&other.translation);
        (self.fuzzy, self.is_unreviewed) = state;
    }

    /// Copies the translation of the sentence that this one seems to replace, and marks it fuzzy for review.
    pub fn set_guess(&mut self, old: &Self) {
        (self.translation, self.fuzzy, self.is_unreviewed) = (old.translation.clone(), true, old.is_unreviewed);
        self.plural_id.clone_from(&old.plural_id);
        self.comments.extend(po::previous_key_comments(&old.key));
    }

    /// The key in the entry's `#|` comments.
    pub(super) fn previous_key(&self) -> Option<String> {
        let lines = self.comments.iter().filter_map(|comment| comment.strip_prefix("#|"));
        let (text, mut key) = (Vec::from_iter(lines.chain(["msgstr \"\""])).join("\n"), None);
        _ = phrasal_catalog::po::read(&text, &mut |entry| key = Some(join_key(entry.context.as_deref(), &entry.id)));
        key
    }

    /// Whether the translation was copied from another sentence, and needs review.
    pub fn is_guess(&self) -> bool {
        self.fuzzy && self.comments.iter().any(|comment| po::is_previous_key(comment))
    }
}
