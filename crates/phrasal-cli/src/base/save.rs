//! Saves several files: all of them or none.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::paths::has_extension;

/// Writes each file to a temporary file in the same folder, and renames them only after all are written.
///
/// # Errors
/// A file is read-only or cannot be written. The files that were already replaced are then restored.
pub fn save_all(files: &[(PathBuf, String)]) -> Result<()> {
    let stage_one = |(path, text): &(PathBuf, String)| {
        stage(path, text.as_bytes()).with_context(|| format!("cannot write {}", path.display()))
    };
    let mut replaced = Vec::new();
    for (file, path) in files.iter().map(stage_one).collect::<Result<Vec<_>>>()? {
        let before = fs::read(&path).ok();
        if let Err(error) = file.persist(&path) {
            replaced.into_iter().rev().for_each(|(path, before): (PathBuf, _)| _ = put_back(&path, before));
            return Err(error).with_context(|| format!("cannot replace {}", path.display()));
        }
        replaced.push((path, before));
    }
    Ok(())
}

fn put_back(path: &Path, before: Option<Vec<u8>>) -> Result<()> {
    match before {
        Some(bytes) => Ok(stage(path, &bytes)?.0.persist(path)?),
        None => Ok(fs::remove_file(path)?),
    }
}

/// Writes a temporary file, and returns it with its destination. The file is closed, since a migration may write more
/// files than can be open at once.
fn stage(path: &Path, bytes: &[u8]) -> Result<(tempfile::TempPath, PathBuf)> {
    // Renaming over a link would replace the link and not the file.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().context("it has no folder")?;
    fs::create_dir_all(folder)?;
    // The file gets the usual permissions of a new file. By default, tempfile would make it private to the user.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Ok(metadata) = path.metadata() {
        // Renaming would replace even a read-only file, so that is checked here. Rust source may be replaced if the
        // system lets this user write to it, as with `cargo fix`.
        let may_write = || has_extension(&path, &["rs"]) && fs::File::options().write(true).open(&path).is_ok();
        ensure!(!metadata.permissions().readonly() || may_write(), "it is read-only, so nothing was changed");
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok((file.into_temp_path(), path))
}
