//! Finds whose catalogs translate a `Message` that fills a placeholder: the application's or a library's.

use super::Translator;
use crate::value::{PROGRAM_CRATE, Phrase};

/// The libraries that an application has named to its builder.
pub(crate) trait Libraries: Send + Sync {
    /// The translator of the library at this position, for the reader of `application`.
    fn follower(&self, position: usize, application: &Translator) -> Option<Translator>;
    fn position(&self, i18n_id: usize) -> Option<usize>;
}

impl Translator {
    /// The translator for a message in the sentence `around`; `None` if there can be no other than this one.
    ///
    /// Catalogs of the crate that the message is written in come first, and among equals those that list the
    /// message. If that leaves several, the application's win.
    pub(super) fn owner_of(&self, phrase: &Phrase, around: Option<&Phrase>) -> Option<Self> {
        if !self.is_follower() && self.snapshot().libraries.is_none() {
            return None;
        }
        let is_listed = |by: &Self| by.snapshot().chain.links.iter().any(|link| link.table.find(phrase.key).is_some());
        let application = self.application();
        let is_applications = [Some(PROGRAM_CRATE), application.snapshot().crate_id].contains(&Some(phrase.crate_id));
        let mut best = ((is_applications, is_listed(&application)), application.clone());
        // A library that was not made by `embed!` is known only by the sentence that it is translating.
        let mut consider = |library: Self, its_sentence: Option<&Phrase>| {
            let crate_id = library.snapshot().crate_id.or(its_sentence.map(|sentence| sentence.crate_id));
            let rank = (crate_id.unwrap_or(PROGRAM_CRATE) == phrase.crate_id, is_listed(&library));
            if rank > best.0 {
                best = (rank, library);
            }
        };
        if self.is_follower() {
            consider(self.clone(), around);
        }
        if let Some(libraries) = &application.snapshot().libraries {
            (0..).map_while(|at| libraries.follower(at, &application)).for_each(|library| consider(library, None));
        }
        Some(best.1)
    }
}
