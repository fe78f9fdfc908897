//! The settings. Flags override the package's metadata, which overrides the workspace's metadata.

mod kind;
mod machine;
pub mod manifest;
mod percentage;
pub mod workspace;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use phrasal::syntax::Printable;
use phrasal_catalog::{Format, normalize_tag};
use serde::Deserialize;

pub use self::kind::Kind;
pub use self::machine::Machine;
use self::manifest::{manifest_folders, read_manifest};
pub use self::percentage::Percentage;
use crate::base::paths::is_same_path;

/// The flags that say where a project's files are.
#[derive(clap::Args, Default, Clone)]
pub struct ProjectFlags {
    /// A folder or file of Rust source or templates; repeatable [default: src]
    #[arg(long, value_name = "DIR")]
    pub source_path: Vec<PathBuf>,
    /// A macro of your own that takes a sentence, beside t, t_write, t_html, rich and msg; repeatable
    #[arg(long = "translator", value_name = "NAME", value_delimiter = ',')]
    translators: Vec<String>,
    /// A sentence that is used only at run time; repeatable
    #[arg(long = "pin", value_name = "SENTENCE")]
    pinned: Vec<String>,
    /// Take the help of clap's commands as sentences too, for phrasal-clap
    #[arg(long)]
    clap: bool,
    /// Work on every folder of catalogs in the workspace, each with its own crates' sentences
    #[arg(long, conflicts_with_all = ["source_path", "message_path"])]
    pub workspace: bool,
    #[command(flatten)]
    pub catalogs: CatalogFlags,
}

/// The flags that say where the catalogs are.
#[derive(clap::Args, Default, Clone)]
pub struct CatalogFlags {
    /// The folder of catalogs [default: locales]
    #[arg(long, value_name = "DIR")]
    pub message_path: Option<PathBuf>,
    /// The languages, with commas [default: those that have catalogs]
    #[arg(long, value_name = "TAGS", value_delimiter = ',')]
    pub languages: Vec<String>,
    /// The language that the sentences are written in [default: en]
    #[arg(long, value_name = "TAG")]
    pub source_language: Option<String>,
}

#[derive(Clone, Copy, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum FormatName {
    Json,
    Po,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Json => Self::Json,
            FormatName::Po => Self::Po,
        }
    }
}

/// How PO files hold a sentence with a plural.
#[derive(Clone, Copy, PartialEq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum PluralForm {
    /// As `msgid_plural`, with a field for each form
    Native,
    /// As one ICU message
    Icu,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a path or a list of paths")]
enum Paths {
    One(PathBuf),
    Many(Vec<PathBuf>),
}

/// `[package.metadata.phrasal]`
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Metadata {
    source_path: Option<Paths>,
    message_path: Option<PathBuf>,
    languages: Vec<String>,
    source_language: Option<String>,
    #[serde(alias = "translator")]
    translators: Vec<String>,
    pinned: Vec<String>,
    clap: bool,
    format: Option<FormatName>,
    machine: Machine,
    plurals: Option<PluralForm>,
    other_sources: Vec<PathBuf>,
    min_translated: Option<Percentage>,
    locations: bool,
    source_file: bool,
    calls: Vec<String>,
    text_places: Vec<String>,
    allow: Vec<Kind>,
    warn: Vec<Kind>,
    deny: Vec<Kind>,
}

/// Which languages of a folder a command works on.
#[derive(Clone, Default)]
pub struct Selection {
    /// The only languages to read. If this is empty, all languages are read.
    pub only: Vec<String>,
    /// Tags that count as languages even if CLDR does not know them.
    pub listed: Vec<String>,
    /// Whether new files are named as gettext needs: `pt_BR.po`.
    pub has_gettext_names: bool,
}

pub struct Settings {
    /// Whether a `Cargo.toml` has settings for this crate.
    pub is_set_up: bool,
    pub source_paths: Vec<PathBuf>,
    /// Whether the sources are known to belong to the catalogs, so that `check` may compare them.
    pub has_sources: bool,
    pub translators: Vec<String>,
    pub pinned: Vec<String>,
    /// Whether the help of clap's commands is extracted.
    pub clap: bool,
    pub message_path: PathBuf,
    /// The languages that must have a catalog.
    pub languages: Vec<String>,
    pub selection: Selection,
    pub source_language: String,
    pub format: Option<Format>,
    pub machine: Machine,
    pub plurals: Option<PluralForm>,
    /// The templates that other extractors write.
    pub other_sources: Vec<PathBuf>,
    pub min_translated: Option<Percentage>,
    pub locations: bool,
    /// Whether to keep a file in the source language for translation services.
    pub source_file: bool,
    /// The application's own wrappers around the library that it is migrating from.
    pub calls: Vec<String>,
    /// The application's own functions that show text, or that must not get translated text.
    pub text_places: Vec<String>,
    pub allow: Vec<Kind>,
    pub warn: Vec<Kind>,
    pub deny: Vec<Kind>,
}

impl Settings {
    pub fn has_native_plurals(&self) -> bool {
        self.plurals == Some(PluralForm::Native)
    }
}

impl CatalogFlags {
    pub fn resolve(&self) -> Result<Settings> {
        ProjectFlags::for_catalogs(self.clone(), false).resolve()
    }
}

impl ProjectFlags {
    pub fn for_catalogs(catalogs: CatalogFlags, workspace: bool) -> Self {
        Self { catalogs, workspace, ..Self::default() }
    }

    pub fn resolve(&self) -> Result<Settings> {
        self.resolve_in(Path::new(""))
    }

    /// The settings that apply in a folder, whose path is relative to the current one.
    pub fn resolve_in(&self, folder: &Path) -> Result<Settings> {
        let (root, metadata) = read_metadata(folder)?;
        let (is_set_up, mut metadata) = (metadata.is_some(), metadata.unwrap_or_default());
        let usual_path = metadata.message_path.take().unwrap_or_else(|| root.join("locales"));
        let message_path = self.catalogs.message_path.clone().unwrap_or_else(|| usual_path.clone());
        let is_usual = is_same_path(&message_path, &usual_path);
        let (source_paths, has_sources) = match metadata.source_path {
            _ if !self.source_path.is_empty() => (self.source_path.clone(), true),
            Some(Paths::One(path)) => (vec![path], is_usual),
            Some(Paths::Many(paths)) => (paths, is_usual),
            None => (vec![root.join("src")], self.catalogs.message_path.is_none() && root.join("src").is_dir()),
        };
        let tags = |names: &[String]| names.iter().map(|name| canonical_tag(name.trim())).collect::<Result<Vec<_>>>();
        let (only, listed) = (tags(&self.catalogs.languages)?, tags(&metadata.languages)?);
        let source_language = self.catalogs.source_language.as_ref().or(metadata.source_language.as_ref());
        let other_sources = if is_usual { metadata.other_sources } else { Vec::new() };
        Ok(Settings {
            is_set_up,
            source_paths,
            has_sources,
            translators: [self.translators.as_slice(), &metadata.translators].concat(),
            pinned: [self.pinned.as_slice(), &metadata.pinned].concat(),
            clap: self.clap || metadata.clap,
            message_path,
            languages: if only.is_empty() { &listed } else { &only }.clone(),
            selection: Selection {
                listed: [only.as_slice(), &listed].concat(),
                only,
                has_gettext_names: !other_sources.is_empty(),
            },
            source_language: canonical_tag(source_language.map_or("en", String::as_str))?,
            format: metadata.format.map(Format::from),
            machine: metadata.machine,
            plurals: metadata.plurals,
            other_sources,
            min_translated: metadata.min_translated,
            locations: metadata.locations,
            source_file: metadata.source_file,
            calls: metadata.calls,
            text_places: metadata.text_places,
            allow: metadata.allow,
            warn: metadata.warn,
            deny: metadata.deny,
        })
    }
}

/// The canonical form of a tag, as the library uses it. For example, `iw` becomes `he`.
pub fn canonical_tag(name: &str) -> Result<String> {
    let tag = normalize_tag(name).and_then(|_| phrasal::locale::canonical(name));
    tag.with_context(|| format!("`{}` is not a valid locale tag, such as `fr` or `pt-BR`", Printable(name)))
}

/// The folder that defaults are relative to, and the merged settings. The package's settings override the workspace's.
fn read_metadata(start: &Path) -> Result<(PathBuf, Option<Metadata>)> {
    let (mut merged, mut root) = (toml::Table::new(), None);
    let folders = manifest_folders(start)?;
    for (index, folder) in folders.iter().enumerate() {
        let path = folder.join("Cargo.toml");
        let (_, manifest) = read_manifest(&path)?;
        for section in ["package", "workspace"].into_iter().skip(usize::from(index > 0)) {
            let Some(settings) = manifest.get(section).and_then(|section| section.get("metadata")?.get("phrasal"))
            else {
                continue;
            };
            Metadata::deserialize(settings.clone())
                .with_context(|| format!("{}: [{section}.metadata.phrasal]", path.display()))?;
            root.get_or_insert(folder);
            for (key, value) in settings.as_table().into_iter().flatten() {
                let is_path = key.ends_with("-path") || key == "other-sources";
                merged.entry(key).or_insert_with(|| if is_path { relative_to(folder, value) } else { value.clone() });
            }
        }
        if manifest.contains_key("workspace") {
            break;
        }
    }
    Ok((root.or(folders.first()).cloned().unwrap_or_default(), root.map(|_| merged.try_into()).transpose()?))
}

fn relative_to(folder: &Path, paths: &toml::Value) -> toml::Value {
    match paths {
        toml::Value::String(path) => folder.join(path).to_string_lossy().as_ref().into(),
        toml::Value::Array(paths) => paths.iter().map(|path| relative_to(folder, path)).collect::<Vec<_>>().into(),
        other => other.clone(),
    }
}
