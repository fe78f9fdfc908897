//! Sentences as keys: those written in the code, and those known only at run time.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::fmt;
use std::hash::{Hash, Hasher};

use phrasal_catalog::{join_key, split_key};

use crate::catalog::Catalog;
use crate::diagnostic::Error;
use crate::message::{Compiled, Reader, Site, compile_once};
use crate::text::Text;
use crate::value::{Phrase, ToValue, Value};

/// A sentence to be translated later, made by [`msg!`](crate::msg). It displays in the current language.
///
/// As the value of a placeholder, a message is translated for the reader of the sentence that contains it. An
/// application's message keeps the application's translation inside a library's sentence. A `select` compares its keys
/// with the untranslated sentence.
#[derive(Clone, Copy)]
pub struct Message(fn() -> &'static Site);

impl Message {
    // This takes a function, because in some supported Rust versions a constant may not refer to a mutable static.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __new(site: fn() -> &'static Site) -> Self {
        Self(site)
    }

    #[inline(always)]
    pub(crate) fn site(self) -> &'static Site {
        (self.0)()
    }

    /// The sentence as written.
    pub fn sentence(&self) -> &'static str {
        self.site().phrase.sentence()
    }

    /// The sentence's context, if it has one.
    pub fn context(&self) -> Option<&'static str> {
        split_key(self.site().phrase.key).0
    }
}

impl ToValue for Message {
    fn to_value(&self) -> Value<'_> {
        super::message_value(&self.site().phrase)
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Message").field(&self.site().phrase.key).finish()
    }
}

impl PartialEq for Message {
    fn eq(&self, other: &Self) -> bool {
        self.site().phrase.key == other.site().phrase.key
    }
}

impl Eq for Message {}

impl Hash for Message {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.site().phrase.key.hash(state);
    }
}

/// What [`Translator::format`](crate::Translator::format) translates: a string, a [`Message`], or a string in a
/// context.
///
/// ```
/// use phrasal::{Args, Sentence};
/// let fr = phrasal::embed!("locales").translator("fr");
/// assert_eq!(fr.format(Sentence::in_context("verb", "Open"), &Args::new()), "Ouvrir");
/// ```
#[derive(Clone)]
pub struct Sentence<'a>(Origin<'a>);

#[derive(Clone)]
enum Origin<'a> {
    Site(&'static Site),
    Key(Cow<'a, str>, Compile),
}

/// Stored with each run-time sentence, so that a program without such sentences does not link the parser.
type Compile = fn(&str) -> Compiled;

/// The message that a call translates.
#[derive(Clone, Copy)]
pub(super) enum Key<'a> {
    Site(&'static Site),
    /// A `Message` that fills a placeholder, and a cell for its compiled steps.
    Value(&'a (&'static Phrase, OnceCell<Compiled>)),
    Text(&'a RunTimeKey<'a>),
}

/// A key that is known only at run time, the function that compiles its sentence, and a cell for the result.
pub(super) type RunTimeKey<'a> = (&'a str, Compile, OnceCell<Compiled>);

impl Sentence<'_> {
    /// A sentence with a context, which selects one of the sentence's meanings.
    pub fn in_context(context: &str, sentence: &str) -> Self {
        Self(Origin::Key(join_key(Some(context), sentence).into(), compile_once))
    }

    #[inline(always)]
    pub(super) fn with_key<R>(&self, then: impl FnOnce(Key<'_>) -> R) -> R {
        match &self.0 {
            Origin::Site(site) => then(Key::Site(site)),
            Origin::Key(key, compile) => then(Key::Text(&(key, *compile, OnceCell::new()))),
        }
    }
}

impl Catalog {
    /// Makes a catalog from sentences and their translations, for example from a database. Reports refer to the catalog
    /// by `name`.
    ///
    /// An empty translation counts as missing.
    ///
    /// ```
    /// use phrasal::{Catalog, I18n, Sentence, t};
    /// let entries = [(Sentence::from("Save"), "Enregistrer"), (Sentence::in_context("verb", "Open"), "Ouvrir")];
    /// let fr = I18n::builder().catalog("fr", Catalog::from_entries("database", entries)?).build()?.translator("fr");
    /// assert_eq!([t!(fr, "Save"), t!(fr, context: "verb", "Open")], ["Enregistrer", "Ouvrir"]);
    /// # Ok::<(), phrasal::Error>(())
    /// ```
    ///
    /// # Errors
    /// Fails if there is more than 64 MiB of text.
    pub fn from_entries<'s>(
        name: &str,
        entries: impl IntoIterator<Item = (impl Into<Sentence<'s>>, impl AsRef<str>)>,
    ) -> Result<Self, Error> {
        let mut builder = crate::catalog::TableBuilder::default();
        builder.begin(name);
        for (index, (sentence, translation)) in entries.into_iter().enumerate() {
            sentence.into().with_key(|key| builder.add_entry(key.as_str(), translation.as_ref(), index + 1))?;
        }
        Ok(Self(builder.finish().into()))
    }
}

impl<'a> Key<'a> {
    #[inline(always)]
    pub(super) fn phrase(self) -> Option<&'static Phrase> {
        match self {
            Self::Site(site) => Some(&site.phrase),
            Self::Value((phrase, _)) => Some(phrase),
            Self::Text(..) => None,
        }
    }

    #[inline(always)]
    pub(super) fn as_str(self) -> &'a str {
        if let Self::Text((key, ..)) = self { key } else { self.phrase().map_or("", |phrase| phrase.key) }
    }

    pub(super) fn to_text(self) -> Text {
        self.phrase().map_or_else(|| Text::copied(self.as_str()), |phrase| Text::from_static(phrase.key))
    }

    /// The compiled steps of the source sentence.
    #[inline(always)]
    pub(super) fn compiled(self) -> &'a Compiled {
        match self {
            Self::Site(site) => site.compiled(),
            // A message that fills a placeholder has no values to format, so it needs no styles.
            Self::Value((phrase, cell)) => cell.get_or_init(|| Reader::packed(&[]).compile(phrase.packed, phrase.key)),
            Self::Text((key, compile, cell)) => cell.get_or_init(|| compile(split_key(key).1)),
        }
    }
}

impl fmt::Debug for Sentence<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_key(|key| f.debug_tuple("Sentence").field(&key.as_str()).finish())
    }
}

impl<'a> From<&'a str> for Sentence<'a> {
    #[inline]
    fn from(sentence: &'a str) -> Self {
        Self(Origin::Key(sentence.into(), compile_once))
    }
}

impl<'a> From<&'a String> for Sentence<'a> {
    #[inline]
    fn from(sentence: &'a String) -> Self {
        sentence.as_str().into()
    }
}

impl From<String> for Sentence<'_> {
    fn from(sentence: String) -> Self {
        Self(Origin::Key(sentence.into(), compile_once))
    }
}

impl From<Message> for Sentence<'_> {
    fn from(message: Message) -> Self {
        Self(Origin::Site(message.site()))
    }
}

impl From<&Message> for Sentence<'_> {
    fn from(message: &Message) -> Self {
        (*message).into()
    }
}
