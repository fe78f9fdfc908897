//! The crates of the application, and the changes to their `Cargo.toml` files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::Result;
use toml_edit::{Array, InlineTable, Item, Value, value};

use crate::base::files::files_under;
use crate::base::paths::{relative_path, spelled};
use crate::settings::manifest::{Manifest, append};
use crate::settings::workspace;

const SECTIONS: [&str; 3] = ["dependencies", "build-dependencies", "dev-dependencies"];

pub struct Crate {
    /// The path relative to the current folder, which is the project's root.
    pub folder: PathBuf,
    pub manifest: Manifest,
}

/// The root crate, followed by the members of its workspace.
pub struct Crates(pub Vec<Crate>);

/// What a crate's rewritten code needs.
#[derive(Default)]
pub struct Needs {
    pub sections: BTreeSet<&'static str>,
    /// Phrasal's packages.
    pub packages: BTreeSet<&'static str>,
    pub features: BTreeSet<&'static str>,
}

impl Needs {
    pub fn add(&mut self, package: &'static str, section: &'static str) {
        self.packages.insert(package);
        self.sections.insert(section);
    }
}

/// Where Phrasal's packages come from.
#[derive(Clone)]
pub enum Origin {
    Registry,
    Checkout(PathBuf),
    Git(String),
}

/// The files of the project that satisfy a test, as paths from its root.
pub fn project_files(folder: &Path, test: impl Fn(&Path) -> bool) -> Result<Vec<PathBuf>> {
    Ok(files_under(folder, test)?.iter().map(|path| relative_path(path, "".as_ref())).collect())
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

    /// The index of the crate that a path is in. `None` if the path is not in a crate of the workspace.
    pub fn owner(&self, path: &Path) -> Option<usize> {
        let folder = path.ancestors().find(|folder| folder.join("Cargo.toml").is_file())?;
        self.0.iter().position(|known| known.folder == folder)
    }

    /// Returns `item`, or the workspace's value for it if it has `workspace = true`.
    fn inherited<'c>(&'c self, item: Option<&'c Item>, table: &str, key: &str) -> Option<&'c Item> {
        let is_inherited = item?.get("workspace").is_some();
        if is_inherited { self.0[0].manifest.get(&["workspace", table, key]) } else { item }
    }

    pub fn edition(&self, owner: usize) -> &str {
        let edition = self.inherited(self.0[owner].manifest.get(&["package", "edition"]), "package", "edition");
        edition.and_then(Item::as_str).unwrap_or("2015")
    }

    /// The version of a dependency that a crate requires, without an operator such as `^`.
    pub fn version(&self, owner: usize, name: &str) -> Option<&str> {
        let dependency = self.inherited(self.0[owner].manifest.get(&["dependencies", name]), "dependencies", name)?;
        Some(dependency.get("version").unwrap_or(dependency).as_str()?.trim_start_matches(['^', '~', '=', '>', ' ']))
    }

    pub fn major_version(&self, owner: usize, name: &str) -> Option<u32> {
        self.version(owner, name)?.split('.').next()?.parse().ok()
    }

    pub fn depends_on(&self, owner: usize, other: usize) -> bool {
        let is_other =
            |(section, name): &(&str, &str)| *section == "dependencies" && self.0[other].name() == Some(name);
        self.0[owner].dependencies().iter().any(is_other)
    }

    /// Adds the dependencies that each crate needs. If `[workspace.dependencies]` exists, they are added there too.
    pub fn depend(&mut self, needs: &BTreeMap<usize, Needs>, origin: &Origin) -> Result<()> {
        let is_shared = self.0[0].manifest.get(&["workspace", "dependencies"]).is_some();
        for (owner, needs) in needs {
            for package in &needs.packages {
                let mut source = origin.source(package, &self.0[*owner].folder);
                if is_shared {
                    let shared = self.0[0].manifest.table(&["workspace", "dependencies"])?;
                    shared.entry(package).or_insert(value(shortest(origin.source(package, "".as_ref()))));
                    source = InlineTable::from_iter([("workspace", true)]);
                }
                self.0[*owner].depend(package, needs, &source)?;
            }
        }
        Ok(())
    }

    /// The path or Git URL that the crates already get Phrasal from, if there is one.
    pub fn origin(&self) -> Option<Origin> {
        self.0.iter().find_map(|one| {
            let paths: [&[&str]; 2] = [&["workspace", "dependencies", "phrasal"], &["dependencies", "phrasal"]];
            let dependency = paths.iter().find_map(|keys| one.manifest.get(keys))?;
            let field = |name| dependency.get(name)?.as_str();
            let checkout = field("path").map(|path| Origin::Checkout(one.folder.join(path)));
            checkout.or(field("git").map(|url| Origin::Git(url.to_owned())))
        })
    }
}

impl Crate {
    pub fn name(&self) -> Option<&str> {
        self.manifest.get(&["package", "name"])?.as_str()
    }

    /// The section and name of each of the crate's dependencies, for all platforms.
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

    /// Whether a file is the root of one of the crate's targets.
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
    fn depend(&mut self, package: &str, needs: &Needs, source: &InlineTable) -> Result<()> {
        for section in needs
            .sections
            .iter()
            .filter(|section| **section != "dev-dependencies" || !needs.sections.contains("dependencies"))
        {
            let table = self.manifest.table(&[section])?;
            let was_sorted = table.iter().count() > 1 && table.iter().map(|(name, _)| name).is_sorted();
            if !table.contains_key(package) {
                table.insert(package, value(shortest(source.clone())));
                if was_sorted {
                    table.sort_values();
                }
            }
            let Some(dependency) =
                table.get_mut(package).filter(|_| package == "phrasal" && !needs.features.is_empty())
            else {
                continue;
            };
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

impl Origin {
    /// The fields of a dependency on `package`, for the manifest in `folder`.
    fn source(&self, package: &str, folder: &Path) -> InlineTable {
        let version = concat!(env!("CARGO_PKG_VERSION_MAJOR"), ".", env!("CARGO_PKG_VERSION_MINOR"));
        InlineTable::from_iter([match self {
            Self::Registry => ("version", version.to_owned()),
            Self::Git(url) => ("git", url.clone()),
            Self::Checkout(root) => {
                let path = if package == "phrasal" { root.clone() } else { root.join("crates").join(package) };
                ("path", spelled(&if path.is_absolute() { path } else { relative_path(&path, folder) }))
            }
        }])
    }
}

/// Shortens `{ version = "0.1" }` to `"0.1"`.
fn shortest(source: InlineTable) -> Value {
    source.get("version").and_then(Value::as_str).map(Value::from).unwrap_or_else(|| source.into())
}
