//! The crates of a workspace.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::manifest::{manifest_folders, read_manifest};
use crate::base::files::files_under;
use crate::base::paths::{openable, relative_path};

/// The folder of the workspace that the current folder is in.
pub fn workspace_root() -> Result<Option<PathBuf>> {
    root_of(Path::new(""))
}

/// The folder of the workspace that a path is in.
pub fn root_of(folder: &Path) -> Result<Option<PathBuf>> {
    let is_root = |folder: &PathBuf| {
        read_manifest(&folder.join("Cargo.toml")).is_ok_and(|(_, manifest)| manifest.contains_key("workspace"))
    };
    Ok(manifest_folders(folder)?.into_iter().find(is_root))
}

/// The folders with a `Cargo.toml` under `root`, starting with `root` itself.
pub fn crates_under(root: &Path) -> Result<Vec<PathBuf>> {
    let manifests = files_under(openable(root), |path| path.ends_with("Cargo.toml"))?;
    let mut folders: Vec<PathBuf> =
        manifests.iter().filter_map(|path| Some(relative_path(path.parent()?, Path::new("")))).collect();
    folders.sort_by_key(|folder| relative_path(folder, root));
    Ok(folders)
}

/// The workspace's root and the crates under it, except crates of another workspace. The list is empty outside a
/// workspace.
pub fn members() -> Result<Vec<PathBuf>> {
    let Some(root) = workspace_root()? else { return Ok(Vec::new()) };
    let mut folders = crates_under(&root)?;
    // A manifest that does not parse is a template or a test's input.
    folders.retain(|folder| {
        read_manifest(&folder.join("Cargo.toml")).is_ok()
            && root_of(folder).is_ok_and(|found| found.as_ref() == Some(&root))
    });
    Ok(folders)
}
