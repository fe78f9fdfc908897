//! Finds whose catalogs translate a `Message` that fills a placeholder: the application's or a library's.

use std::sync::OnceLock;

use super::Translator;
use crate::value::{Kind, PROGRAM_CRATE, Phrase, Value};

/// The libraries that an application has registered with its builder.
pub(crate) trait Libraries: Send + Sync {
    /// The translator of the library at this position, for the reader of `application`.
    fn follower(&self, position: usize, application: &Translator) -> Option<Translator>;
    fn position(&self, i18n_id: usize) -> Option<usize>;
}

/// The catalogs that the binary crate has embedded, as a list with one item.
pub(crate) static PROGRAM_CATALOGS: OnceLock<Box<dyn Libraries>> = OnceLock::new();

type OwnerSearch = fn(&Translator, &Phrase, Option<&Phrase>) -> Option<Translator>;

/// In WebAssembly, the search is called through this pointer, which is set when a `Message` becomes a value. So a web
/// page that has no such value does not download the search.
static OWNER_SEARCH: OnceLock<OwnerSearch> = OnceLock::new();

/// The only way to make a value of a `Message`.
#[inline]
pub(crate) fn message_value(phrase: &'static Phrase) -> Value<'static> {
    if cfg!(target_family = "wasm") {
        OWNER_SEARCH.get_or_init(|| Translator::search_owner);
    }
    Value(Kind::Message(phrase))
}

impl Translator {
    /// Whether only this translator's catalogs can own the message.
    #[inline]
    pub(super) fn owns(&self, phrase: &Phrase) -> bool {
        !self.is_follower() && self.snapshot().libraries.is_none() && !self.is_program_message_in_other_catalogs(phrase)
    }

    /// Whether the message is in the binary crate and the catalogs are from another crate. Then either this is a
    /// library's explicit translator, or the application embeds its catalogs in its `lib.rs`.
    #[inline]
    fn is_program_message_in_other_catalogs(&self, phrase: &Phrase) -> bool {
        phrase.crate_id == PROGRAM_CRATE && self.snapshot().crate_id.is_some_and(|id| id != PROGRAM_CRATE)
    }

    /// The translator for a message inside the sentence `around`. `None` means that `self` translates it.
    #[inline]
    pub(super) fn owner_of(&self, phrase: &Phrase, around: Option<&Phrase>) -> Option<Self> {
        let search = if cfg!(target_family = "wasm") { *OWNER_SEARCH.get()? } else { Self::search_owner };
        search(self, phrase, around)
    }

    /// Catalogs of the crate that contains the message are preferred. After that, catalogs that list the message are
    /// preferred. If several are still equal, the application's catalogs are used.
    fn search_owner(&self, phrase: &Phrase, around: Option<&Phrase>) -> Option<Self> {
        let lists_it =
            |by: &Self| by.snapshot().chain.catalogs.iter().any(|catalog| catalog.table.find(phrase.key).is_some());
        let is_programs = phrase.crate_id == PROGRAM_CRATE;
        if !self.is_follower() && self.is_program_message_in_other_catalogs(phrase) {
            return PROGRAM_CATALOGS.get()?.follower(0, self).filter(lists_it);
        }
        if self.owns(phrase) {
            return None;
        }
        let application = self.application();
        let is_applications = is_programs || application.snapshot().crate_id == Some(phrase.crate_id);
        let mut best = ((is_applications, lists_it(&application)), application.clone());
        let mut consider = |library: Self, is_beside_its_sentence: bool| {
            let crate_id = library.snapshot().crate_id;
            let rank = (is_beside_its_sentence || crate_id == Some(phrase.crate_id), lists_it(&library));
            // A library's crate is known only if it uses `embed!`. Any other library may own a message that it lists.
            if (rank.0 || crate_id.is_none()) && rank > best.0 {
                best = (rank, library);
            }
        };
        if self.is_follower() {
            let is_unknown = self.snapshot().crate_id.is_none() && !is_applications;
            consider(self.clone(), around.map_or(is_unknown, |sentence| sentence.crate_id == phrase.crate_id));
        }
        for libraries in [&application, self].into_iter().filter_map(|it| it.snapshot().libraries.as_ref()) {
            (0..).map_while(|at| libraries.follower(at, &application)).for_each(|library| consider(library, false));
        }
        Some(best.1)
    }
}
