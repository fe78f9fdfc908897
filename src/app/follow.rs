//! Libraries that follow the application's translator, and what the application changes about them.

use std::sync::Arc;

use super::{Builder, I18n};
use crate::catalog::Catalog;
use crate::diagnostic::Report;
use crate::format::Formats;
use crate::locale::tags::parse_list;
use crate::translate::{Libraries, PROGRAM_CATALOGS, ReaderSettings, Snapshot, Translator};

/// The libraries that an application has registered with its builder.
#[derive(Clone, Default)]
pub(super) struct NamedLibraries {
    list: Vec<NamedLibrary>,
    /// The same list, in the form that translators share.
    pub(super) shared: Option<Arc<dyn Libraries>>,
}

#[derive(Clone)]
struct NamedLibrary {
    id: usize,
    /// The library's catalogs, with the application's additions.
    catalogs: I18n,
}

impl NamedLibraries {
    /// Registers a library if it is new, and replaces its catalogs with the result of `change`.
    fn update(&mut self, library: &I18n, change: impl FnOnce(I18n) -> I18n) {
        let known = self.list.position(library.0.id).map(|position| self.list.remove(position).catalogs);
        self.list.push(NamedLibrary { id: library.0.id, catalogs: change(known.unwrap_or_else(|| library.clone())) });
        self.shared = Some(Arc::new(self.list.clone()));
    }
}

impl Libraries for Vec<NamedLibrary> {
    fn follower(&self, position: usize, application: &Translator) -> Option<Translator> {
        self.get(position).map(|library| library.catalogs.follow(library.id, application))
    }

    fn position(&self, i18n_id: usize) -> Option<usize> {
        self.iter().position(|library| library.id == i18n_id)
    }
}

/// Methods for an application whose libraries have their own catalogs. Such a library exports its `static` `I18n`.
impl Builder {
    /// Adds the catalogs of `additions` to a library, for whenever the library follows a translator of this `I18n`.
    ///
    /// An added translation replaces the library's translation, and the library's other translations stay. The
    /// additions may also have languages that the application has and the library lacks.
    ///
    /// ```
    /// use phrasal::{I18n, t};
    /// let library = I18n::builder().json("de", r#"{"Cancel": "Abbrechen", "Close": "Zu"}"#).build()?;
    /// let additions = I18n::builder().json("de", r#"{"Close": "Schließen"}"#).build()?;
    /// let de = I18n::builder().json("de", "{}").add_to_library(&library, &additions).build()?.translator("de");
    /// assert_eq!(de.scope(|| [t!(library, "Cancel"), t!(library, "Close")]), ["Abbrechen", "Schließen"]);
    /// # Ok::<(), phrasal::Error>(())
    /// ```
    pub fn add_to_library(mut self, library: &I18n, additions: &I18n) -> Self {
        let mut added = additions.0.catalogs.clone();
        self.faults.extend(added.reset_faults());
        self.settings.libraries.update(library, |earlier| {
            let mut catalogs = earlier.0.catalogs.clone();
            catalogs.overlay(&added);
            I18n::new(catalogs, library.0.settings.clone())
        });
        self
    }

    /// Makes a library's languages available too, so that their readers get the library's text translated.
    ///
    /// Without this, a library uses only languages that the application has. In a language that only the library has,
    /// the application's own sentences are untranslated.
    ///
    /// ```
    /// use phrasal::{I18n, t};
    /// let library = I18n::builder().json("sv", r#"{"Cancel": "Avbryt"}"#).build()?;
    /// let sv = I18n::builder().languages_of(&library).build()?.translator("sv-SE");
    /// assert_eq!(sv.scope(|| t!(library, "Cancel")), "Avbryt");
    /// # Ok::<(), phrasal::Error>(())
    /// ```
    pub fn languages_of(mut self, library: &I18n) -> Self {
        for id in library.0.catalogs.locales().into_iter().chain([&library.0.settings.source.id]) {
            if *id != self.settings.source.id && !self.catalogs.locales().contains(&id) {
                self.catalogs.add(id.clone().into(), Catalog::empty());
            }
        }
        self.settings.libraries.update(library, |catalogs| catalogs);
        self
    }
}

impl I18n {
    /// Lets a library's explicit translator find the program's catalogs, which are the first that the program embeds.
    pub(crate) fn offer_to_libraries(&self) {
        PROGRAM_CATALOGS.get_or_init(|| Box::new(vec![NamedLibrary { id: self.0.id, catalogs: self.clone() }]));
    }

    /// A translator of these catalogs for the reader of `current`, which may itself be a library's translator.
    pub(super) fn follower_of(&self, current: &Translator) -> Translator {
        let application = current.application();
        if application.snapshot().i18n_id == self.0.id {
            return application;
        }
        // `current` is searched too, because a library may add translations to another library that it uses.
        let mut lists = [&application, current].into_iter().filter_map(|it| it.snapshot().libraries.as_ref());
        let named = lists.find_map(|all| all.follower(all.position(self.0.id)?, &application));
        named.unwrap_or_else(|| self.follow(self.0.id, &application))
    }

    /// The follower is cached by the reader's settings, so the cache does not keep the application's catalogs alive.
    fn follow(&self, i18n_id: usize, application: &Translator) -> Translator {
        let (reader_settings, mut faults) = (application.reader_settings(), Vec::new());
        let build = || self.new_follower(reader_settings, i18n_id, &mut faults);
        let follower = self.0.followers.with(reader_settings, build, |follower| follower.following(application));
        faults.iter().for_each(|fault| follower.send(fault));
        follower
    }

    /// A preference comes from a `with_…` method of the application's translator. If none was called, it comes from
    /// this `I18n`'s builder, and if it was not set there, from the application's builder.
    fn new_follower(&self, reader_settings: &ReaderSettings, i18n_id: usize, faults: &mut Vec<Report>) -> Translator {
        let (settings, mut own) = (&self.0.settings, self.snapshot(&parse_list(&reader_settings.languages), faults));
        if let Some(locale) = &reader_settings.formatting_locale {
            own.preferences.formats = Formats::of(locale);
        }
        if reader_settings.overrides.bidi || settings.bidi.is_none() {
            own.preferences.bidi = reader_settings.bidi;
        }
        if reader_settings.overrides.time_zone || settings.time_zone.is_none() {
            own.preferences.time_zone = reader_settings.time_zone.clone();
        }
        Translator::new(Snapshot { i18n_id, overrides: reader_settings.overrides, ..own })
    }
}
