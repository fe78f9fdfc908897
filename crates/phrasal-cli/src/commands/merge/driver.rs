//! Sets `phrasal merge` up as git's merge driver.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::base::git::repository_of;
use crate::base::history::git;

const ATTRIBUTE: &str = "merge=phrasal";
const SETTING: &str = "merge.phrasal.driver";
const PATTERNS: [&str; 4] = ["*.json", "*.po", "*.pot", "*.unreviewed"];

/// Whether this is a git repository that does not have the driver.
pub fn is_lacking() -> bool {
    repository_of(".".as_ref()).is_some() && git(&["config", SETTING]).is_err()
}

/// Adds the driver to this clone's git settings. Returns the `.gitattributes` file of the catalogs' folder, with its
/// new text, if that file must change.
pub fn set_up(folder: &Path) -> Result<Option<(PathBuf, String)>> {
    ensure!(repository_of(".".as_ref()).is_some(), "--merge-driver needs a git repository; run `git init` first");
    let path = folder.join(".gitattributes");
    let old = if path.exists() {
        std::fs::read_to_string(&path).with_context(|| path.display().to_string())?
    } else {
        String::new()
    };
    git(&["config", "--local", "merge.phrasal.name", "Phrasal's merge of catalogs by entry"])?;
    git(&["config", "--local", SETTING, "phrasal merge %O %A %B %P"])?;
    let lines = PATTERNS.map(|pattern| format!("{pattern} {ATTRIBUTE}"));
    let added: String =
        lines.iter().filter(|line| !old.lines().any(|own| own == *line)).map(|line| format!("{line}\n")).collect();
    let line_break = if old.is_empty() || old.ends_with('\n') { "" } else { "\n" };
    Ok((!added.is_empty()).then(|| (path, format!("{old}{line_break}{added}"))))
}
