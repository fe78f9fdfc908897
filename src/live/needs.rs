//! Which of the loader's catalogs a language must wait for before it shows.

use super::State;
use super::slots::{Progress, Slots};
use crate::app::I18n;
use crate::locale::LanguageId;
use crate::locale::negotiate::{family, negotiate};

/// What the first language of a chain needs in order to show.
#[derive(Default)]
pub(super) struct Needs {
    /// The positions among the loader's languages of those to wait for, such as `fr` and `fr-CA`.
    pub(super) awaited: Vec<usize>,
    is_best_bundled: bool,
    /// Whether the language has text even if every load fails.
    is_any_bundled: bool,
}

impl Needs {
    pub(super) fn of(chain: &[&LanguageId], slots: &Slots, bundled: &I18n) -> Self {
        let Some(best) = chain.first().copied() else { return Self::default() };
        let source = &bundled.0.settings.source.id;
        let is_same_language = |id: &LanguageId| family(id.language) == family(best.language);
        // Negotiation compares the scripts too: `zh-Hant` is not served by sentences written in `zh-Hans`.
        let is_source_language =
            is_same_language(source) && !negotiate(&[best.clone().into()], &[], source, false).served.is_empty();
        // The sentences are in the program. Only a variant such as `en-pirate` differs enough to be waited for.
        if best == source || (is_source_language && best.variants().next().is_none()) {
            return Self::default();
        }
        let wins = |id: &LanguageId| id != source && chain.contains(&id) && is_same_language(id);
        let bundled = bundled.0.catalogs.locales();
        Self {
            awaited: slots.languages_where(wins),
            is_best_bundled: bundled.contains(&best),
            is_any_bundled: is_source_language || bundled.into_iter().any(wins),
        }
    }

    /// Whether the language can show. It fails only if nothing of the language is bundled or has loaded.
    pub(super) fn state(&self, slots: &Slots) -> State {
        match slots.progress(&self.awaited, |_| true) {
            // Switch at once if the language is bundled.
            _ if self.is_best_bundled => State::Ready,
            Progress { is_pending: true, .. } => State::Loading,
            Progress { has_catalog: false, failure: Some(error), .. } if !self.is_any_bundled => State::Failed(error),
            _ => State::Ready,
        }
    }
}
