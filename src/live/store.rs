//! Keeps the user's choice between runs.

use std::path::PathBuf;

use super::files;
use crate::diagnostic::Error;

/// Keeps the user's choice of language between runs.
pub trait ChoiceStore: Send + 'static {
    /// The saved tag; `None` to follow the system. A tag that is not offered counts as `None`.
    fn load(&self) -> Option<String>;

    /// Saves a tag, or `None` for following the system.
    ///
    /// # Errors
    /// It could not be saved. That is reported, and the language switches all the same.
    fn save(&self, choice: Option<&str>) -> Result<(), Error>;
}

/// The file's first line, which has its format's version. The second is the tag, or empty.
const HEADER: &str = "phrasal-choice 1\n";

/// Keeps the choice in a file, which it replaces atomically. A damaged file means no choice.
///
/// See [`LiveBuilder`](super::LiveBuilder) for an example.
#[derive(Clone, Debug)]
pub struct FileStore(PathBuf);

impl FileStore {
    /// The file and its folders are made when a choice is first saved.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self(path.into())
    }
}

impl ChoiceStore for FileStore {
    fn load(&self) -> Option<String> {
        let text = String::from_utf8(files::read_up_to(&self.0, 1024).ok()?).ok()?.replace("\r\n", "\n");
        // Without its line break, `zh` may be what is left of `zh-TW`.
        let tag = text.trim_start_matches('\u{feff}').strip_prefix(HEADER)?.strip_suffix('\n')?;
        (!tag.is_empty()).then(|| tag.to_owned())
    }

    fn save(&self, choice: Option<&str>) -> Result<(), Error> {
        files::replace(&self.0, &[HEADER.as_bytes(), choice.unwrap_or_default().as_bytes(), b"\n"])
    }
}
