//! Libraries that follow the application's translator, and what the application changes about them.

use std::sync::Arc;

use super::{Builder, I18n};
use crate::catalog::Catalog;
use crate::diagnostic::Report;
use crate::format::Formats;
use crate::locale::tags::parse_list;
use crate::translate::{Libraries, PROGRAM_CATALOGS, ReaderSettings, Snapshot, Translator};

/// The libraries that an application has named.
#[derive(Clone, Default)]
pub(super) struct NamedLibraries {
    list: Vec<NamedLibrary>,
    /// The same list, for translators.
    pub(super) shared: Option<Arc<dyn Libraries>>,
}

#[derive(Clone)]
struct NamedLibrary {
    id: usize,
    /// The library's catalogs, with the application's additions.
    catalogs: I18n,
}

impl NamedLibraries {
    /// Names a library if it is new, and replaces its catalogs with what `change` makes of them.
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

/// For an application whose libraries have catalogs of their own. A library exports its `static` for this.
impl Builder {
    /// Lays the catalogs of `additions` over those of a library, wherever it follows a translator made from here.
    ///
    /// They may correct its translations, and add languages that the application has and the library lacks.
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

    /// Offers a library's languages too, so that a reader of one gets the library's text in it.
    ///
    /// Otherwise a library shows only languages that the application has. In a language that is offered so, the
    /// application's own sentences are untranslated.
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
    /// Lets a library's explicit translator find the program's catalogs. The first that the program embeds are its own.
    pub(crate) fn offer_to_libraries(&self) {
        PROGRAM_CATALOGS.get_or_init(|| Box::new(vec![NamedLibrary { id: self.0.id, catalogs: self.clone() }]));
    }

    /// A translator of these catalogs for the reader of `current`, which may itself be a library's translator.
    pub(super) fn follower_of(&self, current: &Translator) -> Translator {
        let application = current.application();
        if application.snapshot().i18n_id == self.0.id {
            return application;
        }
        // A library may have additions to a library of its own.
        let mut lists = [&application, current].into_iter().filter_map(|it| it.snapshot().libraries.as_ref());
        let named = lists.find_map(|all| all.follower(all.position(self.0.id)?, &application));
        named.unwrap_or_else(|| self.follow(self.0.id, &application))
    }

    /// The follower is kept here and found by value, so this cache does not keep the application's catalogs alive.
    fn follow(&self, i18n_id: usize, application: &Translator) -> Translator {
        let (reader_settings, mut faults) = (application.reader_settings(), Vec::new());
        let build = || self.new_follower(reader_settings, i18n_id, &mut faults);
        let follower = self.0.followers.with(reader_settings, build, |follower| follower.following(application));
        faults.iter().for_each(|fault| follower.send(fault));
        follower
    }

    /// A preference comes from the leader's `with_…` method, else from this `I18n`'s builder, else from the leader's.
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
