//! Libraries that follow the application's translator.

use super::I18n;
use crate::diagnostic::Report;
use crate::format::Formats;
use crate::locale::tags::parse_list;
use crate::translate::{Lead, Role, Snapshot, Translator};

impl I18n {
    /// Calls `f` with a translator of these catalogs that has the leader's languages and preferences.
    ///
    /// The follower is kept here and found by value, so neither side keeps the other's catalogs alive.
    pub(super) fn with_follower<R>(&self, leader: &Translator, f: impl FnOnce(&Translator) -> R) -> R {
        if leader.snapshot().i18n_id == self.0.id {
            return f(leader);
        }
        let lead = leader.lead();
        self.0.followers.with(lead, || self.reporting(|faults| self.follower(lead, faults)), f)
    }

    /// A preference comes from the leader's `with_…` method, else from this `I18n`'s builder, else from the leader's.
    fn follower(&self, lead: &Lead, faults: &mut Vec<Report>) -> Translator {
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
        Translator::new(Snapshot { overrides: lead.overrides, role: Role::Follower, ..own })
    }
}
