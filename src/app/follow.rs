//! Libraries that follow the application's translator, and what the application changes about them.

use std::any::Any;
use std::sync::Arc;

use super::{Builder, I18n};
use crate::catalog::Catalog;
use crate::diagnostic::Report;
use crate::format::Formats;
use crate::locale::tags::parse_list;
use crate::translate::{Lead, Role, Snapshot, Translator};

/// A library's catalogs with the application's over them.
struct Addition {
    /// The library's id.
    library: usize,
    merged: I18n,
    earlier: Option<Arc<dyn Any + Send + Sync>>,
}

/// The latest catalogs for a library among an application's additions.
fn merged(mut additions: &Option<Arc<dyn Any + Send + Sync>>, library: usize) -> Option<&I18n> {
    loop {
        let addition: &Addition = additions.as_ref()?.downcast_ref()?;
        if addition.library == library {
            return Some(&addition.merged);
        }
        additions = &addition.earlier;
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
        let earlier = self.settings.additions.take();
        let mut catalogs = merged(&earlier, library.0.id).unwrap_or(library).0.catalogs.clone();
        catalogs.overlay(&additions.0.catalogs);
        let merged = I18n::new(catalogs, library.0.settings.clone());
        self.settings.additions = Some(Arc::new(Addition { library: library.0.id, merged, earlier }));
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
        self
    }
}

impl I18n {
    /// Calls `f` with a translator of these catalogs that has the leader's languages and preferences.
    ///
    /// The follower is kept here and found by value, so neither side keeps the other's catalogs alive.
    pub(super) fn with_follower<R>(&self, leader: &Translator, f: impl FnOnce(&Translator) -> R) -> R {
        if leader.snapshot().i18n_id == self.0.id {
            return f(leader);
        }
        let (lead, own) = (leader.lead(), merged(&leader.snapshot().additions, self.0.id).unwrap_or(self));
        own.0.followers.with(lead, || own.reporting(|faults| own.follower(lead, self.0.id, faults)), f)
    }

    /// A preference comes from the leader's `with_…` method, else from this `I18n`'s builder, else from the leader's.
    fn follower(&self, lead: &Lead, i18n_id: usize, faults: &mut Vec<Report>) -> Translator {
        let (settings, mut own) = (&self.0.settings, self.snapshot(&parse_list(&lead.languages), faults));
        if let Some(locale) = &lead.formatting_locale {
            own.preferences.formats = Formats::of(locale);
        }
        if lead.overrides.bidi || settings.bidi.is_none() {
            own.preferences.bidi = lead.bidi;
        }
        if lead.overrides.time_zone || settings.time_zone.is_none() {
            own.preferences.time_zone = lead.time_zone.clone();
        }
        Translator::new(Snapshot { i18n_id, overrides: lead.overrides, role: Role::Follower, ..own })
    }
}
