//! Pieces of what the command prints.

use std::path::Path;

use phrasal::syntax::Printable;
use phrasal_catalog::split_key;

/// A key in quotes, after its context, safe for a terminal.
pub fn quoted(key: &str) -> String {
    let (context, sentence) = split_key(key);
    let context = context.map(|context| format!("({}) ", Printable(context)));
    format!("{}\"{}\"", context.unwrap_or_default(), Printable(sentence))
}

/// A count with its noun, such as "1 error" or "2 errors".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A path that is safe for a terminal.
pub fn shown(path: &Path) -> String {
    Printable(&path.to_string_lossy()).to_string()
}
