//! What subscribers are told.
//!
//! The state is about the last thing that was asked for, and the translator is about what shows. For example,
//! while German shows, `choose("fr")` makes the state `Loading`, and the translator stays German. When the French
//! catalog arrives, the state is `Ready` and the translator is French. If the download fails, the state is `Failed`
//! and the translator stays German. Only at the start does nothing show: the state is `Loading`, and `has_started`
//! is false.

use crate::app::I18n;
use crate::diagnostic::Error;
use crate::locale::direction::Direction;
use crate::translate::Translator;

/// A [`Live`](super::Live) at one moment.
#[derive(Clone, Debug)]
pub struct Status {
    pub(super) translator: Translator,
    pub(super) state: State,
    pub(super) choice: Option<String>,
    pub(super) has_started: bool,
    pub(super) i18n: I18n,
    /// `i18n`, and the languages that could be loaded.
    pub(super) offered: I18n,
}

/// How loading is going. An update of catalogs that are already here is not `Loading`, and never `Failed`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// A chosen language, or a namespace, is on its way.
    Loading,
    /// What was asked for shows.
    Ready,
    /// What was last asked for could not be loaded, and what showed before still does.
    Failed(Error),
}

impl Status {
    /// The translator of the language that shows.
    pub fn translator(&self) -> &Translator {
        &self.translator
    }

    /// The direction to lay the interface out in.
    pub fn direction(&self) -> Direction {
        self.translator.direction()
    }

    /// How loading is going.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// The tag that the user chose, while that language shows.
    ///
    /// It is `None` while the system is followed, and while another language shows because of
    /// [`start_in`](super::LiveBuilder::start_in) or a failure at the start.
    pub fn choice(&self) -> Option<&str> {
        self.choice.as_deref()
    }

    /// Whether the first language has arrived, or it has failed and the language that replaces it is here.
    /// Show no text until then, so that the wrong language never appears.
    pub fn has_started(&self) -> bool {
        self.has_started
    }
}
