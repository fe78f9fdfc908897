//! The translator, which holds one user's catalogs and preferences.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::resolve::Purpose;
use super::{Chain, Libraries, Overrides, ReaderSettings, Sentence};
use crate::diagnostic::{Problem, Report, Reporter};
use crate::format::Formats;
use crate::locale::Locale;
use crate::locale::bidi::Bidi;
use crate::locale::direction::Direction;
use crate::locale::tags::{Locales, parse_list};
use crate::message::{Preferences, Values};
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
pub struct Translator {
    own: Arc<Inner>,
    /// For a library's translator, the application's translator that it follows. This is separate from `own`, which the
    /// library caches, so that the library does not keep the application's catalogs alive.
    application: Option<Arc<Inner>>,
}

/// Aligned so that the reference count has its own cache line. Then a clone does not slow down other threads.
#[repr(align(128))]
struct Inner {
    snapshot: Snapshot,
    reader_settings: OnceLock<Arc<ReaderSettings>>,
}

#[derive(Clone)]
pub(crate) struct Snapshot {
    pub(crate) i18n_id: usize,
    /// The crate that embedded the catalogs.
    pub(crate) crate_id: Option<u32>,
    pub(crate) chain: Chain,
    /// The requested locales that are available, best first.
    pub(crate) served: Box<[Locale]>,
    pub(crate) direction: Direction,
    pub(crate) preferences: Preferences,
    pub(crate) overrides: Overrides,
    /// False for the current translator of a program that has set none.
    pub(crate) is_set: bool,
    pub(crate) reporter: Reporter,
    pub(crate) libraries: Option<Arc<dyn Libraries>>,
}

impl Inner {
    fn new(snapshot: Snapshot) -> Arc<Self> {
        Arc::new(Self { snapshot, reader_settings: OnceLock::new() })
    }
}

impl Translator {
    pub(crate) fn new(snapshot: Snapshot) -> Self {
        Self { own: Inner::new(snapshot), application: None }
    }

    #[inline(always)]
    pub(crate) fn snapshot(&self) -> &Snapshot {
        &self.own.snapshot
    }

    /// A copy of this library's translator that follows `application`.
    pub(crate) fn following(&self, application: &Self) -> Self {
        Self { own: Arc::clone(&self.own), application: Some(Arc::clone(&application.own)) }
    }

    pub(super) fn is_follower(&self) -> bool {
        self.application.is_some()
    }

    /// The translator that this one follows, or else this one.
    pub(crate) fn application(&self) -> Self {
        Self { own: Arc::clone(self.application.as_ref().unwrap_or(&self.own)), application: None }
    }

    #[inline]
    pub(super) fn wants_missing(&self) -> bool {
        self.snapshot().reporter.wants_missing()
            || self.application.as_ref().is_some_and(|it| it.snapshot.reporter.0.is_some())
    }

    pub(super) fn report(&self, locale: &str, key: Text, problem: Problem) {
        self.send(&Report::new(locale, key, problem));
    }

    /// A library's reports go to its own hook and to the application's.
    pub(crate) fn send(&self, report: &Report) {
        self.snapshot().reporter.send_with(self.application.as_ref().map(|it| &it.snapshot.reporter), report);
    }

    /// Translates a sentence: [`t!`](crate::t) for sentences and values known only at run time. See [`Args`].
    #[inline]
    pub fn format<'s>(&self, sentence: impl Into<Sentence<'s>>, args: &Args<'_>) -> Text {
        sentence.into().with_key(|key| self.text(key, &Values::Named(args), Purpose::Keep))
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
    /// Fails only if writing to `out` fails.
    pub fn format_into<'s>(
        &self,
        out: &mut (impl fmt::Write + ?Sized),
        sentence: impl Into<Sentence<'s>>,
        args: &Args<'_>,
    ) -> fmt::Result {
        sentence.into().with_key(|key| self.write(key, &Values::Named(args), |text| out.write_str(text)))
    }

    /// Whether the sentence is shown in the reader's language, which is the language of [`locale`](Self::locale).
    ///
    /// A translation does not count if it is broken, or if its format needs a feature that is off. For a reader of the
    /// source language, every sentence counts as translated. If all the reader's languages are
    /// [unavailable](Self::is_fallback), no sentence does. This method sends no reports.
    ///
    /// ```
    /// let fr = phrasal::embed!("locales").translator("fr-CA");
    /// assert!(fr.is_translated(phrasal::msg!("Hello {name}")));
    /// assert!(!fr.is_translated("A brand new sentence"));
    /// ```
    pub fn is_translated<'s>(&self, sentence: impl Into<Sentence<'s>>) -> bool {
        !self.is_fallback() && sentence.into().with_key(|key| self.has_own_text(key))
    }

    /// The tag of the best matching catalog, or the source locale. Use it for `lang` and `Content-Language`.
    pub fn locale(&self) -> &str {
        &self.snapshot().chain.reader_rules.tag
    }

    /// The locale for numbers and dates. It is the best requested locale that is available, unless another was set.
    pub fn formatting_locale(&self) -> &str {
        &self.snapshot().preferences.formats.tag
    }

    /// The direction to lay the interface out in.
    pub fn direction(&self) -> Direction {
        self.snapshot().direction
    }

    /// Whether none of the requested locales is available, so that the source language is used instead.
    pub fn is_fallback(&self) -> bool {
        self.snapshot().served.is_empty()
    }

    /// The conventions of the [formatting locale](Self::formatting_locale).
    #[cfg(feature = "conventions")]
    pub fn conventions(&self) -> crate::locale::conventions::Conventions {
        let Snapshot { preferences: Preferences { formats, .. }, chain, .. } = self.snapshot();
        let separators = [&formats.symbols().decimal, &formats.symbols().group].map(String::clone);
        crate::locale::conventions::Conventions::new(&formats.locale, separators, &chain.reader_rules.id)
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
        self.changed(|snapshot| {
            (snapshot.preferences.time_zone, snapshot.overrides.time_zone) = (time_zone.clone(), true)
        })
    }

    /// A copy whose [`direction`](Self::direction) is forced, to test a layout. Its text does not change.
    #[must_use]
    pub fn with_direction(&self, direction: Direction) -> Self {
        self.changed(|snapshot| snapshot.direction = direction)
    }

    /// A changed copy. For a library's translator, the copy of the application's translator is changed too, so that
    /// other libraries in its scope get the change.
    pub(crate) fn changed(&self, change: impl Fn(&mut Snapshot)) -> Self {
        let changed = |inner: &Arc<Inner>| {
            let mut snapshot = inner.snapshot.clone();
            change(&mut snapshot);
            Inner::new(snapshot)
        };
        Self { own: changed(&self.own), application: self.application.as_ref().map(changed) }
    }

    /// What a library needs in order to follow this translator.
    #[inline]
    pub(crate) fn reader_settings(&self) -> &Arc<ReaderSettings> {
        self.own.reader_settings.get_or_init(|| Arc::new(ReaderSettings::of(self.snapshot())))
    }
}

/// Translators are equal if they are clones of one another, so a UI can tell cheaply that nothing has changed.
impl PartialEq for Translator {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.own, &other.own)
            && self.application.as_ref().map(Arc::as_ptr) == other.application.as_ref().map(Arc::as_ptr)
    }
}

impl Eq for Translator {}

impl fmt::Debug for Translator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chain: Vec<_> = self.snapshot().chain.catalogs.iter().map(|catalog| &catalog.rules.tag).collect();
        f.debug_struct("Translator").field("locale", &self.locale()).field("chain", &chain).finish_non_exhaustive()
    }
}
