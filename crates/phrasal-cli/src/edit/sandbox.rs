//! A copy of the workspace to try changes in, so that an interrupted command leaves the real one as it was.
//!
//! The workspace's whole path is recreated inside a temporary folder. Every other entry of its parent folders is a link
//! to the original, so a dependency such as `../shared` and a `.cargo/config.toml` further up are still found.

use std::fs;
#[cfg(unix)]
use std::os::unix::fs::PermissionsExt;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::base::paths::without_dots;
use crate::base::words::shown;

/// Folders that a build only reads, and that are too large to copy.
const LINKED_FOLDERS: [&str; 2] = [".git", "node_modules"];
const LARGEST_COPIED_FILE: u64 = 4 << 20;

pub struct Sandbox {
    /// Deleted on drop, without following links.
    _folder: tempfile::TempDir,
    base: PathBuf,
    /// The real workspace.
    root: PathBuf,
    /// The files that differ from the real ones.
    changed: Vec<PathBuf>,
}

impl Sandbox {
    /// Copies the workspace at `root`. `target` is Cargo's output folder, which is left out.
    pub fn of(root: &Path, target: &Path) -> Result<Self> {
        let folder = tempfile::Builder::new().prefix("phrasal-verify").tempdir().context("a temporary folder")?;
        let base = folder.path().canonicalize()?;
        let sandbox = Self { _folder: folder, base, root: root.canonicalize()?, changed: Vec::new() };
        fs::create_dir_all(sandbox.copy_of(&sandbox.root))?;
        for entry in sandbox.root.ancestors().skip(1).flat_map(fs::read_dir).flatten().flatten() {
            // Errors are ignored. Linking fails for the workspace and its parent folders, which already exist. If a
            // needed link is missing, the first `cargo check` reports that.
            _ = link(&entry.path(), &sandbox.copy_of(&entry.path()));
        }
        sandbox.copy_folder(&sandbox.root, target)?;
        Ok(sandbox)
    }

    pub fn copy_of(&self, path: &Path) -> PathBuf {
        let names =
            |path: PathBuf| -> PathBuf { path.components().filter(|it| matches!(it, Component::Normal(_))).collect() };
        self.base.join(names(without_dots(path)))
    }

    fn copy_folder(&self, folder: &Path, target: &Path) -> Result<()> {
        for entry in fs::read_dir(folder).with_context(|| shown(folder))? {
            let (from, name, metadata) = entry.and_then(|it| Ok((it.path(), it.file_name(), it.metadata()?)))?;
            let to = self.copy_of(&from);
            let is_large = metadata.len() > LARGEST_COPIED_FILE || LINKED_FOLDERS.iter().any(|known| name == *known);
            if from == target || from == self.base || from.join("CACHEDIR.TAG").exists() {
                continue;
            } else if name == "Cargo.lock" && from.is_file() {
                // This file is always copied, since Cargo would write through a link and change the real file.
                fs::write(&to, fs::read(&from).with_context(|| shown(&from))?)?;
            } else if metadata.is_symlink() {
                let inside = from.canonicalize().ok().filter(|real| real.starts_with(&self.root));
                _ = link(&inside.map_or_else(|| fs::read_link(&from), |real| Ok(self.copy_of(&real)))?, &to);
            } else if is_large && link(&from, &to).is_ok() {
                continue;
            } else if metadata.is_dir() {
                fs::create_dir(&to)?;
                self.copy_folder(&from, target)?;
            } else if metadata.is_file() {
                // The copy gets a new modification time, so that Cargo does not reuse the build of an earlier copy.
                fs::write(&to, fs::read(&from).with_context(|| shown(&from))?)?;
                // Permissions are kept, since a build script may run a program in the workspace.
                #[cfg(unix)]
                fs::set_permissions(&to, fs::Permissions::from_mode(metadata.permissions().mode() | 0o200))?;
            }
        }
        Ok(())
    }

    /// Makes the copy differ from the real workspace by just these files.
    pub fn show(&mut self, files: &[(PathBuf, String)]) -> Result<()> {
        for path in std::mem::take(&mut self.changed) {
            if files.iter().all(|(kept, _)| *kept != path) {
                self.put(&path, fs::read(&path).ok().as_deref())?;
            }
        }
        for (path, text) in files {
            self.put(path, Some(text.as_bytes()))?;
            self.changed.push(path.clone());
        }
        Ok(())
    }

    fn put(&self, path: &Path, bytes: Option<&[u8]>) -> Result<()> {
        let real = path.canonicalize().unwrap_or_else(|_| without_dots(path));
        let copy = self.copy_of(&real);
        // Writing through a link would change a real file.
        let nearest = copy.ancestors().skip(1).find_map(|folder| folder.canonicalize().ok()).unwrap_or_default();
        let is_inside = nearest.starts_with(self.copy_of(&self.root));
        ensure!(is_inside, "{} is outside the workspace, so a change to it cannot be verified", shown(path));
        if fs::read(&copy).ok().as_deref() != bytes {
            _ = fs::remove_file(&copy);
            fs::create_dir_all(copy.parent().unwrap_or(&copy))?;
            bytes.map_or(Ok(()), |bytes| fs::write(&copy, bytes))?;
        }
        Ok(())
    }
}

#[cfg(unix)]
fn link(original: &Path, link: &Path) -> std::io::Result<()> {
    std::os::unix::fs::symlink(original, link)
}

#[cfg(not(unix))]
fn link(original: &Path, link: &Path) -> std::io::Result<()> {
    use std::os::windows::fs::{symlink_dir, symlink_file};
    if original.is_dir() { symlink_dir(original, link) } else { symlink_file(original, link) }
}
