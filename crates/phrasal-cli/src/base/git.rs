//! What git says about the files.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::paths::has_extension;

/// The root of the git repository that a path is in.
pub fn repository_of(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok()?.ancestors().find(|folder| folder.join(".git").exists()).map(Path::to_owned)
}

/// The files that git tracks although an ignore rule matches them. Git never ignores such files. The list is empty if
/// git cannot be run.
pub fn tracked_though_ignored(root: &Path) -> Vec<PathBuf> {
    let arguments = ["-c", "core.fsmonitor=false", "ls-files", "-z", "--cached", "--ignored", "--exclude-standard"];
    let listed =
        Command::new("git").args(arguments).current_dir(root).output().map(|output| output.stdout).unwrap_or_default();
    String::from_utf8_lossy(&listed)
        .split_terminator('\0')
        .map(|name| root.join(name))
        .filter(|path| path.is_file())
        .collect()
}

/// The first of these paths that git ignores, with the file and line of the rule.
pub fn first_ignored(paths: &[&Path]) -> Option<(PathBuf, PathBuf, usize)> {
    let arguments = ["-c", "core.fsmonitor=false", "-c", "core.quotepath=false", "check-ignore", "--verbose", "--"];
    let output = Command::new("git").args(arguments).args(paths).output().ok()?;
    String::from_utf8_lossy(&output.stdout).lines().find_map(|line| {
        let (rule, path) = line.split_once('\t')?;
        let mut parts = rule.splitn(3, ':');
        let (file, line, pattern) = (parts.next()?, parts.next()?.parse().ok()?, parts.next()?);
        (!pattern.starts_with('!')).then(|| (path.into(), file.into(), line))
    })
}

/// Fails if there are uncommitted changes. Without any, `git diff` shows what a command changed, and `git restore`
/// undoes it.
pub fn refuse_dirty_tree() -> Result<()> {
    if repository_of(".".as_ref()).is_none() {
        return Ok(());
    }
    let arguments = [
        "-c",
        "core.fsmonitor=false",
        "--no-optional-locks",
        "status",
        "--porcelain",
        "-z",
        "--no-renames",
        "--untracked-files=all",
        ".",
    ];
    let status = Command::new("git").args(arguments).output().ok().filter(|output| output.status.success());
    let status = status
        .context("git could not say whether there are uncommitted changes; pass --allow-dirty to write all the same")?;
    let status = String::from_utf8_lossy(&status.stdout);
    // An untracked file matters only if it is source or a catalog, since only those can be changed or confused with the
    // changes.
    let matters = |line: &&str| {
        !line.starts_with("??")
            || (has_extension(line.as_ref(), &["rs", "toml", "ftl", "po", "pot", "yml", "yaml", "json"])
                && !line.contains("target/"))
    };
    let dirty: Vec<&str> = status.split_terminator('\0').filter(matters).filter_map(|line| line.get(3..)).collect();
    ensure!(
        dirty.is_empty(),
        "there are uncommitted changes, so nothing was written: {}{}\nhelp: commit or stash them, or pass --allow-dirty",
        dirty[..dirty.len().min(10)].join(", "),
        if dirty.len() > 10 { ", …" } else { "" }
    );
    Ok(())
}
