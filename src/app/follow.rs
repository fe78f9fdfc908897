//! Libraries that follow the application's translator.

use super::I18n;
use crate::format::Formats;
use crate::locale::tags::parse_list;
use crate::translate::{Lead, Translator};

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

    fn follower(&self, lead: &Lead, faults: &mut Vec<crate::diagnostic::Report>) -> Translator {
        let mut own = self.snapshot(&parse_list(&lead.languages), faults);
        own.preferences.formats = Formats::of(&lead.formatting_locale);
        own.preferences.bidi = lead.bidi;
        own.preferences.time_zone = lead.time_zone.clone();
        Translator::new(own)
    }
}
