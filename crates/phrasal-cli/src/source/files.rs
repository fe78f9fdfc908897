//! Finds and reads the files that may have sentences.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use phrasal_catalog::{Format, decode, read_file};

use crate::base::files::files_under;

/// Files that are templates wherever they are.
const TEMPLATE_EXTENSIONS: [&str; 6] = ["askama", "htm", "html", "j2", "jinja", "jinja2"];
/// A folder whose files are all templates.
const TEMPLATE_FOLDER: &str = "templates";

/// The Rust files and templates under `paths`, each once, except ignored ones and Cargo's output.
///
/// A `templates` folder beside a `src` folder counts as a part of that `src`.
///
/// # Errors
/// Fails if a path cannot be read.
pub fn source_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let roots: Vec<PathBuf> =
        paths.iter().cloned().chain(templates_beside(paths).filter(|path| path.is_dir())).collect();
    let mut files = Vec::new();
    for (index, root) in roots.iter().enumerate() {
        // Rust files in a `templates` folder beside `src` are skipped. They are templates for generated code, and may
        // not be valid Rust.
        let is_wanted = |path: &Path| if is_rust(path) { index < paths.len() } else { is_template(path, root) };
        files.extend(files_under(root, is_wanted)?);
    }
    if roots.len() > 1 {
        let mut seen = BTreeSet::new();
        files.retain(|path| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())));
    }
    Ok(files)
}

pub fn templates_beside(paths: &[PathBuf]) -> impl Iterator<Item = PathBuf> {
    paths.iter().filter(|path| path.ends_with("src")).map(|path| path.with_file_name(TEMPLATE_FOLDER))
}

/// Whether a file under the source path `root` is a template, given that it is not Rust.
pub fn is_template(path: &Path, root: &Path) -> bool {
    let inside = path.strip_prefix(root.parent().unwrap_or(root)).unwrap_or(path);
    path == root
        || inside.iter().any(|folder| folder == TEMPLATE_FOLDER)
        || path.extension().is_some_and(|own| TEMPLATE_EXTENSIONS.iter().any(|known| own == *known))
}

pub fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

/// Replaces bytes that are not UTF-8 in a template's text. A file that already has this character counts as binary.
pub const NOT_UTF8: char = '\0';

/// A file's text. A binary file among the templates, such as an image, gives an empty text.
pub fn read_source(path: &Path) -> Result<String> {
    if is_rust(path) {
        // Rust source is Unicode, so it is decoded in the same way as JSON.
        return Ok(read_file(path, &*Format::Json)?.0);
    }
    let bytes = std::fs::read(path).with_context(|| path.display().to_string())?;
    if matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
        && let Ok(text) = decode(&bytes, &*Format::Json)
        && !text.contains(NOT_UTF8)
    {
        return Ok(text.into_owned());
    }
    let mut text = String::new();
    if !bytes.contains(&0) {
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().first().map(|_| NOT_UTF8));
        }
    }
    Ok(text)
}
