//! Sentences as keys: those written in the code, and those known only at run time.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use phrasal_catalog::{join_key, split_key};

use crate::catalog::{Catalog, Site};
use crate::diagnostic::Error;
use crate::message::{Compiled, compile_once};
use crate::text::Text;

/// A sentence to be translated later, made by [`msg!`](crate::msg). It displays in the current language.
///
/// As the value of a placeholder, it is translated with the sentence around it. A `select` sees it as written.
#[derive(Clone, Copy)]
pub struct Message(fn() -> &'static Site);

impl Message {
    // A function, since a constant may not refer to a mutable static in every supported Rust.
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
        self.site().sentence()
    }

    /// The sentence's context, if it has one.
    pub fn context(&self) -> Option<&'static str> {
        split_key(self.site().key).0
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Message").field(&self.site().key).finish()
    }
}

impl PartialEq for Message {
    fn eq(&self, other: &Self) -> bool {
        self.site().key == other.site().key
    }
}

impl Eq for Message {}

impl Hash for Message {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.site().key.hash(state);
    }
}

/// What [`Translator::format`](crate::Translator::format) translates: a string, a [`Message`], or a string in a context.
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

/// Kept with a run-time sentence, so that only a program that has one links the parser.
type Compile = fn(&str) -> Option<Arc<Compiled>>;

/// A borrowed [`Sentence`].
#[derive(Clone, Copy)]
pub(crate) enum Key<'a> {
    Site(&'static Site),
    Text(&'a str, Compile),
}

impl Sentence<'_> {
    /// One meaning of a sentence that has several.
    pub fn in_context(context: &str, sentence: &str) -> Self {
        Self(Origin::Key(join_key(Some(context), sentence).into(), compile_once))
    }

    #[inline]
    pub(crate) fn key(&self) -> Key<'_> {
        match &self.0 {
            Origin::Site(site) => Key::Site(site),
            Origin::Key(key, compile) => Key::Text(key, *compile),
        }
    }
}

impl Catalog {
    /// Makes a catalog from sentences and their translations, as from a database. `name` is what reports call it.
    ///
    /// An empty translation is a missing one.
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
    /// More than 64 MiB of text.
    pub fn from_entries<'s>(
        name: &str,
        entries: impl IntoIterator<Item = (impl Into<Sentence<'s>>, impl AsRef<str>)>,
    ) -> Result<Self, Error> {
        let mut builder = crate::catalog::TableBuilder::default();
        builder.begin(name);
        for (index, (sentence, translation)) in entries.into_iter().enumerate() {
            builder.add_entry(sentence.into().key().as_str(), translation.as_ref(), index + 1)?;
        }
        Ok(Self(builder.finish().into()))
    }
}

impl<'a> Key<'a> {
    #[inline(always)]
    pub(super) fn as_str(self) -> &'a str {
        match self {
            Self::Site(site) => site.key,
            Self::Text(key, _) => key,
        }
    }

    pub(crate) fn to_text(self) -> Text {
        match self {
            Self::Site(site) => Text::from_static(site.key),
            Self::Text(key, _) => Text::copied(key),
        }
    }
}

impl fmt::Debug for Sentence<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Sentence").field(&self.key().to_text()).finish()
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
