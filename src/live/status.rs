//! What subscribers are told.
//!
//! The state describes the last request, and the translator is for the language that is shown. For example, while
//! German is shown, `choose("fr")` makes the state `Loading`, and the translator stays German. When the French catalog
//! arrives, the state is `Ready` and the translator is French. If the download fails, the state is `Failed` and the
//! translator stays German. Only at the start is no language shown. Then the state is `Loading`, and `has_started` is
//! false.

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

/// The state of loading. An update of catalogs that are already available is never `Loading` or `Failed`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// A chosen language, or a namespace, is loading.
    Loading,
    /// The requested language and namespaces are in use.
    Ready,
    /// The language or namespace that was requested last could not be loaded. The previous text is still shown.
    Failed(Error),
}

impl Status {
    /// The translator of the language that is shown.
    pub fn translator(&self) -> &Translator {
        &self.translator
    }

    /// The direction to lay the interface out in.
    pub fn direction(&self) -> Direction {
        self.translator.direction()
    }

    /// The state of loading.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// The tag that the user chose, while that language is shown.
    ///
    /// It is `None` while the system's languages are followed, and while another language is shown because of
    /// [`start_in`](super::LiveBuilder::start_in) or a failure at the start.
    pub fn choice(&self) -> Option<&str> {
        self.choice.as_deref()
    }

    /// Whether the first language is available, or it has failed and its fallback language is available.
    /// Show no text until then, so that the wrong language never appears.
    pub fn has_started(&self) -> bool {
        self.has_started
    }
}
