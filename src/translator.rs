//! One user's view of the catalogs.

use std::fmt;
use std::sync::{Arc, OnceLock};

use icu_locale::Locale;

use crate::catalog::{StaticTexts, Table};
use crate::format::{Formats, Grammar, Preferences, Values};
use crate::locale::parse_list;
use crate::report::Reporter;
use crate::{Args, Bidi, Direction, I18n, Locales, Sentence, Text, TimeZone};

/// How many libraries' translators one translator remembers.
const FOLLOWERS: usize = 64;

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
    followers: OnceLock<Box<[OnceLock<Translator>]>>,
}

#[derive(Clone)]
pub(crate) struct Snapshot {
    pub(crate) i18n_id: usize,
    /// The catalogs to try, in order, before the sentence itself.
    pub(crate) chain: Box<[Link]>,
    pub(crate) source: Arc<Grammar>,
    pub(crate) winner: Arc<Grammar>,
    pub(crate) shortcuts: &'static StaticTexts,
    /// The requested locales that are available, best first.
    pub(crate) served: Box<[Locale]>,
    pub(crate) direction: Direction,
    pub(crate) preferences: Preferences,
    pub(crate) reporter: Reporter,
}

#[derive(Clone)]
pub(crate) struct Link {
    pub(crate) table: Arc<Table>,
    pub(crate) grammar: Arc<Grammar>,
}

impl Translator {
    pub(crate) fn new(snapshot: Snapshot) -> Self {
        Self(Arc::new(Inner { snapshot, followers: OnceLock::new() }))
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

    /// A copy whose numbers and dates follow another locale. What is no tag changes nothing.
    ///
    /// ```
    /// let translator = phrasal::Translator::current().with_formatting_locale("de");
    /// assert_eq!(phrasal::t!(translator, "{n, number} steps", n = 1234.5), "1.234,5 steps");
    /// ```
    #[must_use]
    pub fn with_formatting_locale(&self, locale: impl Locales) -> Self {
        match parse_list(&locale.to_list()).first() {
            Some(locale) => self.changed(|snapshot| snapshot.preferences.formats = Formats::of(locale)),
            None => self.clone(),
        }
    }

    /// A copy that isolates values by another rule.
    #[must_use]
    pub fn with_bidi(&self, bidi: Bidi) -> Self {
        self.changed(|snapshot| snapshot.preferences.bidi = bidi)
    }

    /// A copy that shows instants in another zone.
    #[must_use]
    pub fn with_time_zone(&self, time_zone: TimeZone) -> Self {
        self.changed(|snapshot| snapshot.preferences.time_zone = time_zone)
    }

    /// A copy whose [`direction`](Self::direction) is forced, to test a layout. Its text does not change.
    #[must_use]
    pub fn with_direction(&self, direction: Direction) -> Self {
        self.changed(|snapshot| snapshot.direction = direction)
    }

    fn changed(&self, change: impl FnOnce(&mut Snapshot)) -> Self {
        let mut snapshot = self.snapshot().clone();
        change(&mut snapshot);
        Self::new(snapshot)
    }

    /// Calls `f` with a translator of `i18n` that has this one's languages and preferences.
    pub(crate) fn with_follower<R>(&self, i18n: &I18n, f: impl FnOnce(&Self) -> R) -> R {
        let leader = self.snapshot();
        if leader.i18n_id == i18n.0.id {
            return f(self);
        }
        let follow = || {
            let mut wanted = leader.served.to_vec();
            wanted.push(leader.source.id.clone().into());
            let own = i18n.snapshot(&wanted);
            Self::new(Snapshot {
                preferences: Preferences { pseudo: own.preferences.pseudo, ..leader.preferences.clone() },
                ..own
            })
        };
        let slots = self.0.followers.get_or_init(|| (0..FOLLOWERS).map(|_| OnceLock::new()).collect());
        for slot in slots {
            // Building may run the hook, which may translate, so it must not happen inside `get_or_init`.
            let follower = slot.get().unwrap_or_else(|| {
                let built = follow();
                slot.get_or_init(|| built)
            });
            if follower.snapshot().i18n_id == i18n.0.id {
                return f(follower);
            }
        }
        f(&follow())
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
        let chain: Vec<_> = self.snapshot().chain.iter().map(|link| &link.grammar.tag).collect();
        f.debug_struct("Translator").field("locale", &self.locale()).field("chain", &chain).finish_non_exhaustive()
    }
}
