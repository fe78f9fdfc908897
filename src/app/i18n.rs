//! An application's catalogs, and the translators made from them.

use std::fmt;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use icu_locale::subtags::language;

use super::follow::NamedLibraries;
use super::{AsTranslator, Builder, Language};
use crate::catalog::{CatalogSet, Embedded};
use crate::diagnostic::{Error, Report, Reporter};
use crate::format::Formats;
use crate::locale::bidi::Bidi;
use crate::locale::negotiate::{Negotiation, negotiate};
use crate::locale::system::system_locales;
use crate::locale::tags::{Locales, parse_list};
use crate::locale::{LanguageId, Locale};
use crate::message::{LanguageRules, Preferences};
use crate::text::Cache;
use crate::translate::{Chain, ChainCatalog, Overrides, ReaderSettings, Slots, Snapshot, Translator};
use crate::value::TimeZone;

/// How many translators are cached, and the longest list of locales whose translator is cached.
const CACHED_TRANSLATORS: usize = 1024;
const CACHED_REQUEST_BYTES: usize = 256;

/// A set of catalogs. It is immutable and cheap to clone. The default one has no catalogs.
///
/// ```
/// let i18n = phrasal::I18n::from_dir("locales")?;
/// assert_eq!(i18n.translator("sv, pl;q=0.9, de;q=0.8").locale(), "pl");
/// # Ok::<(), phrasal::Error>(())
/// ```
#[derive(Clone)]
pub struct I18n(pub(crate) Arc<Inner>);

pub(crate) struct Inner {
    /// Unique among all `I18n`s in the process.
    pub(crate) id: usize,
    pub(crate) catalogs: CatalogSet,
    pub(crate) settings: Settings,
    source: Arc<LanguageRules>,
    slots: Cache<String, Arc<Slots>>,
    translators: Cache<String, Translator, CACHED_TRANSLATORS>,
    pub(super) followers: Cache<Arc<ReaderSettings>, Translator>,
}

#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) source: Locale,
    /// `bidi` and `time_zone` are `None` until they are set, so that a library can use the application's values.
    pub(crate) bidi: Option<Bidi>,
    pub(crate) time_zone: Option<TimeZone>,
    pub(crate) allows_pseudo: bool,
    pub(crate) reporter: Reporter,
    /// The crate that embedded the catalogs.
    pub(super) crate_id: Option<u32>,
    pub(super) libraries: NamedLibraries,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            source: LanguageId::new(language!("en"), None, None).into(),
            bidi: None,
            time_zone: None,
            allows_pseudo: true,
            reporter: Reporter::default(),
            crate_id: None,
            libraries: NamedLibraries::default(),
        }
    }
}

impl I18n {
    pub(crate) fn new(catalogs: CatalogSet, settings: Settings) -> Self {
        static NEXT_ID: AtomicUsize = AtomicUsize::new(0);
        Self(Arc::new(Inner {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            source: Arc::new(LanguageRules::new(&settings.source.id)),
            slots: Cache::new(),
            translators: Cache::new(),
            followers: Cache::new(),
            catalogs,
            settings,
        }))
    }

    pub(crate) fn from_embedded(catalogs: &'static [Embedded], crate_id: u32) -> Self {
        Self::new(CatalogSet::embedded(catalogs), Settings { crate_id: Some(crate_id), ..Settings::default() })
    }

    /// Reads the catalogs in a folder: `fr.json`, `messages.fr.po`, such files in `fr/`, and so on.
    ///
    /// # Errors
    /// Fails if the folder or a catalog cannot be read. A broken message is not an error: it is reported when used.
    pub fn from_dir(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::builder().dir(path).build()
    }

    /// Starts with no catalogs and the default settings.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Starts from these catalogs and settings.
    ///
    /// ```
    /// let i18n = phrasal::embed!("locales").to_builder().bidi(phrasal::Bidi::Never).build()?;
    /// assert_eq!(phrasal::t!(i18n.translator("he"), "Hello {name}", name = "Ada"), "שלום Ada");
    /// # Ok::<(), phrasal::Error>(())
    /// ```
    pub fn to_builder(&self) -> Builder {
        Builder { catalogs: self.0.catalogs.clone(), settings: self.0.settings.clone(), ..Builder::default() }
    }

    /// The translator for a tag, a list or an Accept-Language header. An invalid tag is ignored.
    pub fn translator(&self, locales: impl Locales) -> Translator {
        let mut faults = Vec::new();
        let translator = self.translator_for(&locales.to_list(), &mut faults);
        faults.iter().for_each(|fault| translator.send(fault));
        translator
    }

    /// Like `translator`, but calls no hook. When a catalog is opened for the first time, its problems go to `faults`.
    pub(crate) fn translator_for(&self, list: &str, faults: &mut Vec<Report>) -> Translator {
        let mut build = || Translator::new(self.snapshot(&parse_list(list), faults));
        if list.len() > CACHED_REQUEST_BYTES {
            build()
        } else {
            self.0.translators.with(list, build, Translator::clone)
        }
    }

    /// The translator for the [`system_locales`].
    pub fn system_translator(&self) -> Translator {
        self.translator(system_locales())
    }

    /// These catalogs in the language of the [current](Translator::current) translator. See [`AsTranslator`].
    pub fn current(&self) -> Translator {
        self.with_translator(Translator::clone)
    }

    /// The source language and those with catalogs, sorted by tag, for a language picker.
    ///
    /// ```
    /// let languages = phrasal::embed!("locales").languages();
    /// let arabic = languages.iter().find(|language| language.tag() == "ar").unwrap();
    /// assert!(arabic.direction().is_rtl());
    /// assert_eq!(arabic.progress(), Some(1.0));
    /// ```
    pub fn languages(&self) -> Vec<Language> {
        Language::list(&self.0.catalogs, &self.0.settings.source.id)
    }

    pub(crate) fn negotiate(&self, requested: &[Locale]) -> Negotiation {
        negotiate(requested, &self.0.catalogs.locales(), &self.0.settings.source.id, self.0.settings.allows_pseudo)
    }

    pub(crate) fn snapshot(&self, requested: &[Locale], faults: &mut Vec<Report>) -> Snapshot {
        let Inner { id, settings, .. } = &*self.0;
        let negotiation = self.negotiate(requested);
        let chain = self.chain(&negotiation, faults);
        let Negotiation { served, pseudo, .. } = negotiation;
        let formats = Formats::of(served.first().filter(|_| pseudo.is_none()).unwrap_or(&settings.source));
        Snapshot {
            i18n_id: *id,
            crate_id: settings.crate_id,
            direction: chain.reader_rules.direction,
            chain,
            served: served.into(),
            preferences: Preferences {
                formats,
                bidi: settings.bidi.unwrap_or_default(),
                time_zone: settings.time_zone.clone().unwrap_or(TimeZone::UTC),
            },
            overrides: Overrides::default(),
            is_set: true,
            reporter: settings.reporter.clone(),
            libraries: settings.libraries.shared.clone(),
        }
    }

    fn chain(&self, negotiation: &Negotiation, faults: &mut Vec<Report>) -> Chain {
        let Negotiation { chain, served, pseudo, .. } = negotiation;
        let (source, mut catalogs) = (self.0.source.for_reader(served), Vec::new());
        let mut reader_rules = pseudo.map(|pseudo| Arc::new(LanguageRules::new(&pseudo.locale())));
        for language in chain.iter().filter_map(|index| self.0.catalogs.get(*index)) {
            let rules = language.rules().for_reader(served);
            for table in language.open(faults) {
                catalogs.push(ChainCatalog { table, rules: Arc::clone(&rules) });
            }
            reader_rules.get_or_insert(rules);
        }
        let reader_rules = reader_rules.unwrap_or_else(|| Arc::clone(&source));
        Chain::new(catalogs, source, reader_rules, *pseudo, |name| self.0.slots.with(name, Arc::default, Arc::clone))
    }
}

impl Default for I18n {
    fn default() -> Self {
        Self::new(CatalogSet::default(), Settings::default())
    }
}

impl fmt::Debug for I18n {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("I18n").field("source", &self.0.source.tag).field("catalogs", &self.0.catalogs).finish()
    }
}
