//! Finding, reading and editing `Cargo.toml` files.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use toml_edit::{Array, DocumentMut, Item, Table, TableLike, Value};

use crate::base::paths::{relative_to_here, without_dots};

/// `start` and the folders above it that hold a `Cargo.toml`, as paths relative to the current folder.
pub fn manifest_folders(start: &Path) -> Result<Vec<PathBuf>> {
    let start = std::env::current_dir().context("the current folder")?.join(start);
    let folders = without_dots(&start).ancestors().map(relative_to_here).collect::<Vec<_>>();
    Ok(folders.into_iter().filter(|folder| folder.join("Cargo.toml").is_file()).collect())
}

pub fn read_manifest(path: &Path) -> Result<(String, toml::Table)> {
    let text = std::fs::read_to_string(path).with_context(|| path.display().to_string())?;
    let table = text.parse().map_err(|error| match text.lines().position(|line| line.starts_with("<<<<<<< ")) {
        Some(index) => anyhow!("{}:{}:1: a merge conflict is not resolved", path.display(), index + 1),
        None => anyhow::Error::new::<toml::de::Error>(error).context(path.display().to_string()),
    })?;
    Ok((text, table))
}

/// A `Cargo.toml` that is being edited. Its comments and layout are kept.
pub struct Manifest {
    pub path: PathBuf,
    pub document: DocumentMut,
    original: String,
}

impl Manifest {
    pub fn read(folder: &Path) -> Result<Self> {
        let path = folder.join("Cargo.toml");
        let (original, _) = read_manifest(&path)?;
        let document = original.replace("\r\n", "\n").parse().with_context(|| path.display().to_string())?;
        Ok(Self { path, document, original })
    }

    pub fn get(&self, keys: &[&str]) -> Option<&Item> {
        keys.iter().try_fold(self.document.as_item(), |item, key| item.get(key))
    }

    /// The table at these keys. It is created if it does not exist.
    pub fn table(&mut self, keys: &[&str]) -> Result<&mut dyn TableLike> {
        let not_a_table = || format!("{}: `{}` is not a table", self.path.display(), keys.join("."));
        let mut item = self.document.as_item_mut();
        for key in keys {
            let mut new = Table::new();
            new.set_implicit(true);
            let new =
                if item.is_inline_table() { Item::Value(new.into_inline_table().into()) } else { Item::Table(new) };
            item = item.as_table_like_mut().with_context(not_a_table)?.entry(key).or_insert(new);
        }
        item.as_table_like_mut().with_context(not_a_table)
    }

    /// The file and its new text, if it has changed.
    pub fn change(&self) -> Option<(PathBuf, String)> {
        let text = self.document.to_string();
        let text = if self.original.contains("\r\n") { text.replace('\n', "\r\n") } else { text };
        (text.trim_end() != self.original.trim_end()).then(|| (self.path.clone(), text))
    }
}

/// Adds text to a setting that is a list or a single string. The new item gets the same layout as the item before it.
pub fn append(setting: &mut Item, text: &str) {
    if let Some(single) = setting.as_str() {
        let mut list = Array::from_iter([single]);
        *list.decor_mut() = setting.as_value().map(|value| value.decor().clone()).unwrap_or_default();
        *setting = Item::Value(list.into());
    }
    if let Some(list) = setting.as_array_mut() {
        let prefix = list.iter().last().and_then(|last| {
            last.decor().prefix()?.as_str()?.rsplit_once('\n').map(|(_, indent)| format!("\n{indent}"))
        });
        match prefix {
            Some(prefix) => list.push_formatted(Value::from(text).decorated(prefix, "")),
            None => list.push(text),
        }
    }
}
