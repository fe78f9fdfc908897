//! One user's view of the catalogs.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{Lead, Overrides, Role, Sentence};
use crate::catalog::{StaticTexts, Table};
use crate::diagnostic::Reporter;
use crate::format::Formats;
use crate::locale::Locale;
use crate::locale::bidi::Bidi;
use crate::locale::direction::Direction;
use crate::locale::tags::{Locales, parse_list};
use crate::message::{LanguageRules, Preferences, Values};
use crate::text::Text;
use crate::value::{Args, TimeZone};

/// Translates for one user. It is an immutable snapshot, cheap to clone, `Send + Sync` and `'static`.
///
/// ```
/// let i18n = phrasal::embed!("locales");
/// let translator = i18n.translator("ar-EG, en");
/// assert_eq!(translator.locale(), "ar");
/// assert_eq!(translator.formatting_locale(), "ar-EG");
/// assert_eq!(translator.direction().as_str(), "rtl");
/// ```
#[derive(Clone)]
pub struct Translator(Arc<Inner>);

/// Aligned so that cloning on one thread does not evict what others read.
#[repr(align(128))]
struct Inner {
    snapshot: Snapshot,
    lead: OnceLock<Arc<Lead>>,
}

#[derive(Clone)]
pub(crate) struct Snapshot {
    pub(crate) i18n_id: usize,
    /// The catalogs to try, in order, before the sentence itself.
    pub(crate) chain: Box<[Link]>,
    pub(crate) source: Arc<LanguageRules>,
    pub(crate) winner: Arc<LanguageRules>,
    pub(crate) static_texts: &'static StaticTexts,
    /// The requested locales that are available, best first.
    pub(crate) served: Box<[Locale]>,
    pub(crate) direction: Direction,
    pub(crate) preferences: Preferences,
    pub(crate) overrides: Overrides,
    pub(crate) role: Role,
    pub(crate) reporter: Reporter,
    /// What the application adds to the libraries that follow it. Its type is in a later layer.
    pub(crate) additions: Option<Arc<dyn Any + Send + Sync>>,
}

#[derive(Clone)]
pub(crate) struct Link {
    pub(crate) table: Arc<Table>,
    pub(crate) rules: Arc<LanguageRules>,
}

impl Translator {
    pub(crate) fn new(snapshot: Snapshot) -> Self {
        Self(Arc::new(Inner { snapshot, lead: OnceLock::new() }))
    }

    #[inline(always)]
    pub(crate) fn snapshot(&self) -> &Snapshot {
        &self.0.snapshot
    }

    /// Translates a sentence: [`t!`](crate::t) for sentences and values known only at run time. See [`Args`].
    #[inline]
    pub fn format<'s>(&self, sentence: impl Into<Sentence<'s>>, args: &Args<'_>) -> Text {
        self.resolve(sentence.into().key(), &Values::Named(args), None)
    }

    /// Translates a sentence into `out`: [`t_write!`](crate::t_write) without the macro.
    ///
    /// ```
    /// let mut out = String::new();
    /// phrasal::Translator::current().format_into(&mut out, "Save", &phrasal::Args::new())?;
    /// assert_eq!(out, "Save");
    /// # Ok::<(), std::fmt::Error>(())
    /// ```
    ///
    /// # Errors
    /// Only those of `out`.
    pub fn format_into<'s>(
        &self,
        out: &mut (impl fmt::Write + ?Sized),
        sentence: impl Into<Sentence<'s>>,
        args: &Args<'_>,
    ) -> fmt::Result {
        self.resolve_into(sentence.into().key(), &Values::Named(args), &mut |text| out.write_str(text))
    }

    /// Whether the sentence shows in the reader's language, which is that of [`locale`](Self::locale).
    ///
    /// A translation that is broken does not count. Every sentence does for a reader of the source language, and none
    /// for one whose languages are all [unavailable](Self::is_fallback). Asking reports nothing.
    ///
    /// ```
    /// let fr = phrasal::embed!("locales").translator("fr-CA");
    /// assert!(fr.is_translated(phrasal::msg!("Hello {name}")));
    /// assert!(!fr.is_translated("A brand new sentence"));
    /// ```
    pub fn is_translated<'s>(&self, sentence: impl Into<Sentence<'s>>) -> bool {
        !self.is_fallback() && self.snapshot().has_own_text(sentence.into().key())
    }

    /// The tag of the winning catalog, or the source locale: the value for `lang` and `Content-Language`.
    pub fn locale(&self) -> &str {
        &self.snapshot().winner.tag
    }

    /// The locale that numbers and dates follow: the requested one that won, unless set apart.
    pub fn formatting_locale(&self) -> &str {
        &self.snapshot().preferences.formats.tag
    }

    /// The direction to lay the interface out in.
    pub fn direction(&self) -> Direction {
        self.snapshot().direction
    }

    /// Whether none of the requested locales is available, so that the source language stands in.
    pub fn is_fallback(&self) -> bool {
        self.snapshot().served.is_empty()
    }

    /// What is usual in the [formatting locale](Self::formatting_locale).
    #[cfg(feature = "conventions")]
    pub fn conventions(&self) -> crate::locale::conventions::Conventions {
        let Snapshot { preferences: Preferences { formats, .. }, winner, .. } = self.snapshot();
        let separators = [&formats.symbols().decimal, &formats.symbols().group].map(String::clone);
        crate::locale::conventions::Conventions::new(&formats.locale, separators, &winner.id)
    }

    /// A copy whose numbers and dates follow another locale. An invalid tag is ignored.
    ///
    /// ```
    /// let translator = phrasal::Translator::current().with_formatting_locale("de");
    /// assert_eq!(phrasal::t!(translator, "{n, number} steps", n = 1234.5), "1.234,5 steps");
    /// ```
    #[must_use]
    pub fn with_formatting_locale(&self, locale: impl Locales) -> Self {
        match parse_list(&locale.to_list()).first() {
            Some(locale) => self.changed(|snapshot| {
                snapshot.preferences.formats = Formats::of(locale);
                snapshot.overrides.formats = true;
            }),
            None => self.clone(),
        }
    }

    /// A copy that isolates values by another rule.
    #[must_use]
    pub fn with_bidi(&self, bidi: Bidi) -> Self {
        self.changed(|snapshot| (snapshot.preferences.bidi, snapshot.overrides.bidi) = (bidi, true))
    }

    /// A copy that shows instants in another zone.
    #[must_use]
    pub fn with_time_zone(&self, time_zone: TimeZone) -> Self {
        self.changed(|snapshot| (snapshot.preferences.time_zone, snapshot.overrides.time_zone) = (time_zone, true))
    }

    /// A copy whose [`direction`](Self::direction) is forced, to test a layout. Its text does not change.
    #[must_use]
    pub fn with_direction(&self, direction: Direction) -> Self {
        self.changed(|snapshot| snapshot.direction = direction)
    }

    pub(crate) fn changed(&self, change: impl FnOnce(&mut Snapshot)) -> Self {
        let mut snapshot = self.snapshot().clone();
        change(&mut snapshot);
        Self::new(snapshot)
    }

    /// What a library needs in order to follow this translator.
    #[inline]
    pub(crate) fn lead(&self) -> &Arc<Lead> {
        self.0.lead.get_or_init(|| Arc::new(Lead::of(self.snapshot())))
    }
}

/// Translators are equal if they are clones of one another, so a UI can tell cheaply that nothing has changed.
impl PartialEq for Translator {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Translator {}

impl fmt::Debug for Translator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chain: Vec<_> = self.snapshot().chain.iter().map(|link| &link.rules.tag).collect();
        f.debug_struct("Translator").field("locale", &self.locale()).field("chain", &chain).finish_non_exhaustive()
    }
}
