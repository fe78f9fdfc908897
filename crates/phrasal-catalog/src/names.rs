//! Finds the language in the name of a catalog's file or folder.

use crate::{known, normalize_tag};

/// Words that tools put before a language, though they have the shape of one.
const PREFIXES: [&str; 13] =
    ["all", "api", "app", "cli", "gui", "lib", "msg", "res", "src", "str", "tui", "web", "www"];
/// Words that mark a copy which is not meant to be served.
const COPIES: [&str; 8] = ["backup", "bak", "copy", "draft", "old", "orig", "temp", "tmp"];
const SEPARATORS: [char; 3] = ['.', '_', '-'];

/// A language that a name stands for.
pub(crate) struct Named {
    pub(crate) tag: String,
    /// Whether the name has more in it than the tag, so that it may be another kind of file after all.
    pub(crate) is_inferred: bool,
}

/// The language of a folder's name or a file's stem. `siblings` are all such names in its folder.
pub(crate) fn language_of(name: &str, siblings: &[&str]) -> Option<Named> {
    let inferred = |tag| Named { tag, is_inferred: true };
    // `fr.old.json` is a stray copy, not French in a charset called "old".
    let whole = normalize_tag(name).filter(|_| !name.contains('.') || name.to_ascii_lowercase().contains(".utf"));
    let Some(tag) = whole else {
        let platform = name.strip_prefix("values-").unwrap_or(name).strip_prefix("b+");
        let platform = platform.map(|tag| tag.replace('+', "-")).or(name.strip_suffix(".lproj").map(str::to_owned));
        return platform.and_then(|tag| normalize_tag(&tag)).or_else(|| Some(after_prefix(name)?.1)).map(inferred);
    };
    // `app_it` is Italian, but `lmo_it` is Lombard in Italy.
    let is_prefix = |word: &str| {
        let uses = siblings.iter().filter(|other| after_prefix(other).is_some_and(|(prefix, _)| prefix == word));
        let word = word.to_ascii_lowercase();
        PREFIXES.contains(&&*word) || (!known::is_language(&word) && (word.len() == 2 || uses.count() > 1))
    };
    match after_prefix(name) {
        Some((prefix, tag)) if is_prefix(prefix) => Some(inferred(tag)),
        _ => Some(Named { tag, is_inferred: false }),
    }
}

/// Splits `messages.pt-BR` into its prefix and its tag.
fn after_prefix(name: &str) -> Option<(&str, String)> {
    name.match_indices(SEPARATORS).find_map(|(at, _)| {
        let (prefix, rest) = (name.get(..at)?, name.get(at + 1..)?);
        let language = rest.split(['-', '_', '@']).next()?;
        let is_copy = prefix.split(SEPARATORS).any(|word| COPIES.iter().any(|copy| word.eq_ignore_ascii_case(copy)));
        let tag = normalize_tag(rest).filter(|tag| known::is_common_language(language) && known::is_tag(tag))?;
        (!is_copy).then_some((prefix, tag))
    })
}

/// The tag of a catalog that is named `sr-CS`, by the letters in it; `None` for any other name.
///
/// Crowdin gives that name to Latin Serbian, and old gettext projects gave it to Cyrillic Serbian.
pub fn serbian_by_letters(name: &str, text: impl FnOnce() -> String) -> Option<&'static str> {
    let ending = name.get(name.len().checked_sub(5)?..)?;
    let is_ambiguous = ending.eq_ignore_ascii_case("sr-cs") || ending.eq_ignore_ascii_case("sr_cs");
    is_ambiguous.then(|| {
        let text = text();
        let count = |letters: &[char]| text.matches(letters).count();
        if count(&['а', 'е', 'и', 'о', 'у']) > count(&['č', 'ć', 'đ', 'š', 'ž']) {
            "sr-RS"
        } else {
            "sr-Latn"
        }
    })
}
