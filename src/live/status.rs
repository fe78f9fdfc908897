//! What subscribers are told.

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

    /// The tag that the user chose, once it shows; `None` while the system is followed.
    pub fn choice(&self) -> Option<&str> {
        self.choice.as_deref()
    }

    /// Whether the first language has arrived or failed. Show no text until then, so that the wrong
    /// language never appears.
    pub fn has_started(&self) -> bool {
        self.has_started
    }
}
