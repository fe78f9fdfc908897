//! Names the catalogs in the input that the chosen library's reader does not read.

use std::path::{Path, PathBuf};

use super::layout::locate;
use super::{Dialect, Problems, fluent, gettext, keyed};
use crate::base::paths::has_extension;

/// Formats of catalogs that no reader here knows.
const UNKNOWN_FORMATS: [&str; 16] = [
    "arb",
    "csv",
    "hjson",
    "js",
    "json5",
    "jsonc",
    "mjs",
    "php",
    "properties",
    "resx",
    "strings",
    "ts",
    "xlf",
    "xliff",
    "xml",
    "ini",
];

pub(super) fn list(input: &Path, files: &[PathBuf], dialect: Dialect, source: &str, problems: &mut Problems) {
    for path in files {
        let language = || locate(path, input, source).map(|(tag, _)| tag);
        let why = match dialect {
            _ if fluent::is_catalog(path) && dialect != Dialect::Fluent => "import it with `--from fluent`",
            _ if gettext::is_catalog(path) && dialect != Dialect::Gettext => "import it with `--from gettext`",
            Dialect::Fluent | Dialect::Gettext if keyed::is_keyed(path) && language().is_some() => {
                "import it with `--from` and its library"
            }
            _ if has_extension(path, &UNKNOWN_FORMATS) && language().is_some() => "convert it to JSON or PO first",
            _ => continue,
        };
        let why = format!("the file is not read as {dialect}; {why}");
        problems.add(Some(&(path.clone(), 1)), &language().unwrap_or_default(), "", why);
    }
}
