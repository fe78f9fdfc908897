//! Finds translations in which a tool left both versions because it could not merge them.

use phrasal::syntax::Span;

use super::message::fault;
use super::{Fault, Kind};

/// What each tool writes between the versions.
const MARKS: [(&str, &str); 3] = [("#-#-#-#-#", "msgcat"), ("<<<<<<< ", "git"), (">>>>>>> ", "git")];

pub(super) fn in_translation(text: &str, sentence: &str) -> Option<Fault> {
    MARKS.into_iter().find_map(|(mark, tool)| {
        let start = text.find(mark).filter(|_| !sentence.contains(mark))?;
        let message = format!("{tool} left a merge conflict in this translation, and its marks show as written");
        let help = "keep one of the versions, and delete the marks".to_owned();
        Some(fault(Kind::MergeConflict, Span { start, end: start + mark.len() }, message, Some(help)))
    })
}
