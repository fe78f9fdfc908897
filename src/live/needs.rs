//! Which of the loader's catalogs must load before a language can be shown.

use super::State;
use super::slots::{Progress, Slots};
use crate::app::I18n;
use crate::locale::LanguageId;
use crate::locale::negotiate::{family, negotiate};

/// What the first language of a chain needs before it can be shown.
#[derive(Default)]
pub(super) struct Needs {
    /// The languages to wait for, such as `fr` and `fr-CA`, as positions in the loader's list.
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
        // The source sentences are in the program, so there is no need to wait, except for a variant like `en-pirate`.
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

    /// Whether the language can be shown. The state is `Failed` only if none of its catalogs is bundled or has loaded.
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
