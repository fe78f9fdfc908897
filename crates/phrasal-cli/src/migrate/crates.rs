//! The crates of the application, and the changes to their `Cargo.toml` files.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::Result;
use toml_edit::{Array, InlineTable, Item, Value, value};

use crate::base::paths::{relative_path, spelled};
use crate::settings::manifest::{Manifest, append};
use crate::settings::workspace;

const SECTIONS: [&str; 3] = ["dependencies", "build-dependencies", "dev-dependencies"];

pub struct Crate {
    /// From the current folder, which is the root.
    pub folder: PathBuf,
    pub manifest: Manifest,
}

/// The root, first, and its members.
pub struct Crates(pub Vec<Crate>);

/// What a crate's rewritten code needs.
#[derive(Default)]
pub struct Needs {
    pub sections: BTreeSet<&'static str>,
    pub features: BTreeSet<&'static str>,
}

impl Crates {
    pub fn read() -> Result<Self> {
        let is_root = workspace::workspace_root()?.is_some_and(|root| root.as_os_str().is_empty());
        let folders = if is_root { workspace::members()? } else { vec![PathBuf::new()] };
        folders
            .into_iter()
            .map(|folder| Ok(Crate { manifest: Manifest::read(&folder)?, folder }))
            .collect::<Result<_>>()
            .map(Self)
    }

    /// The position of the crate that a path is in; `None` if that is one outside the workspace, or none.
    pub fn owner(&self, path: &Path) -> Option<usize> {
        let folder = path.ancestors().find(|folder| folder.join("Cargo.toml").is_file())?;
        self.0.iter().position(|known| known.folder == folder)
    }
}

impl Crate {
    pub fn name(&self) -> Option<&str> {
        self.manifest.get(&["package", "name"])?.as_str()
    }

    /// The sections and names of its dependencies, for any platform.
    pub fn dependencies(&self) -> Vec<(&'static str, &str)> {
        let targets = self
            .manifest
            .get(&["target"])
            .and_then(Item::as_table_like)
            .into_iter()
            .flat_map(|table| table.iter().map(|(_, item)| item));
        let tables = targets
            .chain([self.manifest.document.as_item()])
            .flat_map(|item| SECTIONS.map(|section| (section, item.get(section))));
        tables
            .filter_map(|(section, table)| Some((section, table?.as_table_like()?)))
            .flat_map(|(section, table)| table.iter().map(move |(name, _)| (section, name)))
            .collect()
    }

    /// The section of dependencies that a source file is compiled with.
    pub fn section_of(&self, file: &Path) -> &'static str {
        let inside = relative_path(file, &self.folder);
        let script = self.manifest.get(&["package", "build"]).and_then(Item::as_str).unwrap_or("build.rs");
        if inside == Path::new(script) || inside.starts_with("build") {
            "build-dependencies"
        } else if ["tests", "examples", "benches"].iter().any(|folder| inside.starts_with(folder)) {
            "dev-dependencies"
        } else {
            "dependencies"
        }
    }

    /// The files that are the root of one of its targets.
    pub fn is_target_root(&self, file: &Path) -> bool {
        let inside = relative_path(file, &self.folder);
        let tables = ["bin", "example", "test", "bench"]
            .into_iter()
            .filter_map(|kind| self.manifest.get(&[kind])?.as_array_of_tables());
        let mut named =
            tables.flatten().filter_map(|table| table.get("path")).chain(self.manifest.get(&["lib", "path"]));
        let holder = if inside.ends_with("main.rs") { inside.ancestors().nth(2) } else { inside.parent() };
        named.any(|path| path.as_str().is_some_and(|path| relative_path(path.as_ref(), "".as_ref()) == inside))
            || ["src/lib.rs", "src/main.rs", "build.rs"].iter().any(|usual| inside == Path::new(usual))
            || ["src/bin", "examples", "tests", "benches"].iter().any(|folder| holder == Some(Path::new(folder)))
    }

    /// Adds the dependency, or the features that it lacks.
    pub fn depend(&mut self, needs: &Needs, source: &InlineTable) -> Result<()> {
        for section in needs
            .sections
            .iter()
            .filter(|section| **section != "dev-dependencies" || !needs.sections.contains("dependencies"))
        {
            let table = self.manifest.table(&[section])?;
            let was_sorted = table.iter().count() > 1 && table.iter().map(|(name, _)| name).is_sorted();
            if !table.contains_key("phrasal") {
                table.insert("phrasal", value(shortest(source.clone())));
                if was_sorted {
                    table.sort_values();
                }
            }
            let Some(dependency) = table.get_mut("phrasal").filter(|_| !needs.features.is_empty()) else { continue };
            if let Some(version) = dependency.as_str() {
                *dependency = value(InlineTable::from_iter([("version", version)]));
            }
            let Some(fields) = dependency.as_table_like_mut() else { continue };
            let features = fields.entry("features").or_insert(value(Array::new()));
            for feature in &needs.features {
                if !features.as_array().into_iter().flatten().any(|known| known.as_str() == Some(feature)) {
                    append(features, feature);
                }
            }
            dependency.as_inline_table_mut().into_iter().for_each(InlineTable::fmt);
        }
        Ok(())
    }
}

/// Where the library comes from, for the manifest in `folder`: a checkout, or else the registry.
pub fn library_source(checkout: Option<&Path>, folder: &Path) -> InlineTable {
    let version = concat!(env!("CARGO_PKG_VERSION_MAJOR"), ".", env!("CARGO_PKG_VERSION_MINOR"));
    let path =
        checkout.map(|path| spelled(&if path.is_absolute() { path.to_owned() } else { relative_path(path, folder) }));
    InlineTable::from_iter([path.map_or(("version", version.to_owned()), |path| ("path", path))])
}

/// `"0.1"` for `{ version = "0.1" }`.
pub fn shortest(source: InlineTable) -> Value {
    source.get("version").and_then(Value::as_str).map(Value::from).unwrap_or_else(|| source.into())
}
