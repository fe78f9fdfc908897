//! Comparing and spelling paths.

use std::path::{Component, Path, PathBuf};

/// The absolute path, without `.` and `..`. The path need not exist.
pub fn without_dots(path: &Path) -> PathBuf {
    let mut plain = std::env::current_dir().unwrap_or_default();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(component),
        }
    }
    plain
}

/// The relative path from the folder `base` to `path`. It is empty if they are the same.
pub fn relative_path(path: &Path, base: &Path) -> PathBuf {
    let (path, base) = (without_dots(path), without_dots(base));
    let shared = path.components().zip(base.components()).take_while(|(a, b)| a == b).count();
    base.components().skip(shared).map(|_| Component::ParentDir).chain(path.components().skip(shared)).collect()
}

pub fn relative_to_here(path: &Path) -> PathBuf {
    relative_path(path, Path::new(""))
}

/// Replaces an empty path with `.`, because an empty path cannot be opened.
pub fn openable(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

pub fn is_same_path(a: &Path, b: &Path) -> bool {
    without_dots(a) == without_dots(b) || a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// A path as it is written in a manifest or a macro call, with `/` as the separator.
pub fn spelled(path: &Path) -> String {
    openable(path).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)))
}
