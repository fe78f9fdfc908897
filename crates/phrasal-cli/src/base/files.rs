//! Lists a project's files, leaving out those that git ignores.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ignore::gitignore::Gitignore;

use super::git::{repository_of, tracked_though_ignored};

/// The files under `root` that are wanted, in order.
pub fn files_under(root: &Path, is_wanted: impl Fn(&Path) -> bool) -> Result<Vec<PathBuf>> {
    root.metadata().with_context(|| format!("the source path {}", root.display()))?;
    let in_repository = repository_of(root).is_some();
    let mut walk = ignore::WalkBuilder::new(root);
    walk.hidden(false).ignore(false).follow_links(true);
    // Without a repository, as in an unpacked archive, the `.gitignore` files of the project still count.
    walk.require_git(in_repository).parents(in_repository).git_global(in_repository);
    let outer_rules = if in_repository { Vec::new() } else { project_rules(root) };
    walk.filter_entry(move |entry| {
        let is_dir = entry.file_type().is_some_and(|kind| kind.is_dir());
        let is_ignored = |rules: &Gitignore| {
            std::path::absolute(entry.path()).is_ok_and(|path| rules.matched(path, is_dir).is_ignore())
        };
        !is_never_source(entry.path()) && !outer_rules.iter().any(is_ignored)
    });
    let mut files = Vec::new();
    for entry in walk.build() {
        match entry {
            Ok(entry) if !entry.path().is_dir() => files.push(entry.into_path()),
            Err(error) if !is_broken_link(&error) => return Err(error.into()),
            _ => {}
        }
    }
    if in_repository && root.is_dir() {
        files.extend(tracked_though_ignored(root));
    }
    files.retain(|path| is_wanted(path));
    files.sort();
    files.dedup();
    Ok(files)
}

/// The `.gitignore` files above `root`, up to the current folder or the outermost `Cargo.toml`, whichever is higher.
fn project_rules(root: &Path) -> Vec<Gitignore> {
    let (root, here) = (std::path::absolute(root).unwrap_or_default(), std::env::current_dir().unwrap_or_default());
    let above: Vec<&Path> = root.ancestors().skip(1).collect();
    let reach = above.iter().rposition(|folder| *folder == here || folder.join("Cargo.toml").is_file());
    above
        .iter()
        .take(reach.map_or(0, |last| last + 1))
        .map(|folder| Gitignore::new(folder.join(".gitignore")).0)
        .collect()
}

/// Git's own folder, Cargo's output, and the files that editors and macOS put beside a source file.
fn is_never_source(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_module = || {
        path.join("mod.rs").exists()
            || path.with_extension("rs").exists()
            || path.parent().is_some_and(|parent| parent.ends_with("src"))
    };
    name == ".git" || name.starts_with(".#") || name.starts_with("._") || (name == "target" && !is_module())
}

/// Whether an error comes from a symbolic link that forms a loop or points to nothing. Skipping such a link loses no
/// source.
fn is_broken_link(error: &ignore::Error) -> bool {
    match error {
        ignore::Error::Loop { .. } => true,
        ignore::Error::WithDepth { err, .. } => is_broken_link(err),
        ignore::Error::WithPath { path, err } => {
            let is_source = path.extension().is_some_and(|extension| extension == "rs") && !is_never_source(path);
            let is_absent = err.io_error().is_some_and(|error| error.kind() == std::io::ErrorKind::NotFound);
            is_broken_link(err) || (is_absent && !is_source)
        }
        _ => false,
    }
}
