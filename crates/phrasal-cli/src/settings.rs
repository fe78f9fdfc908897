//! Settings: from flags, else the package's metadata, else the workspace's.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use phrasal::syntax::Printable;
use phrasal_catalog::{Format, normalize_tag};
use serde::Deserialize;

use crate::check::Kind;
use crate::scan::{self, Sentences};

/// The flags that say where a project's files are.
#[derive(clap::Args, Default)]
pub struct ProjectFlags {
    /// A folder or file of Rust source; repeatable [default: src]
    #[arg(long, value_name = "DIR")]
    source_path: Vec<PathBuf>,
    /// A macro of your own that takes a sentence, beside t, t_write, t_html, rich and msg; repeatable
    #[arg(long = "translator", value_name = "NAME", value_delimiter = ',')]
    translators: Vec<String>,
    /// A sentence that is used only at run time; repeatable
    #[arg(long = "pin", value_name = "SENTENCE")]
    pinned: Vec<String>,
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
    format: Option<FormatName>,
    locations: bool,
    allow: Vec<Kind>,
    warn: Vec<Kind>,
    deny: Vec<Kind>,
}

pub struct Settings {
    source_paths: Vec<PathBuf>,
    /// Whether the sources are known to go with the catalogs, so that `check` may compare them.
    pub has_sources: bool,
    translators: Vec<String>,
    pinned: Vec<String>,
    pub message_path: PathBuf,
    /// Empty for all that have catalogs.
    pub languages: Vec<String>,
    pub source_language: String,
    pub format: Option<Format>,
    pub locations: bool,
    pub allow: Vec<Kind>,
    pub warn: Vec<Kind>,
    pub deny: Vec<Kind>,
}

impl CatalogFlags {
    pub fn resolve(&self) -> Result<Settings> {
        ProjectFlags { catalogs: self.clone(), ..ProjectFlags::default() }.resolve()
    }
}

impl ProjectFlags {
    pub fn resolve(&self) -> Result<Settings> {
        let (root, mut metadata) = read_metadata()?;
        let usual_path = metadata.message_path.take().unwrap_or_else(|| root.join("locales"));
        let message_path = self.catalogs.message_path.clone().unwrap_or_else(|| usual_path.clone());
        let is_usual = std::path::absolute(&message_path)? == std::path::absolute(&usual_path)?
            || message_path.canonicalize().is_ok_and(|path| usual_path.canonicalize().is_ok_and(|usual| usual == path));
        let (source_paths, has_sources) = match metadata.source_path {
            _ if !self.source_path.is_empty() => (self.source_path.clone(), true),
            Some(Paths::One(path)) => (vec![path], is_usual),
            Some(Paths::Many(paths)) => (paths, is_usual),
            None => (vec![root.join("src")], self.catalogs.message_path.is_none() && root.join("src").is_dir()),
        };
        let languages = if self.catalogs.languages.is_empty() { &metadata.languages } else { &self.catalogs.languages };
        let source_language = self.catalogs.source_language.as_ref().or(metadata.source_language.as_ref());
        Ok(Settings {
            source_paths,
            has_sources,
            translators: [self.translators.as_slice(), &metadata.translators].concat(),
            pinned: [self.pinned.as_slice(), &metadata.pinned].concat(),
            message_path,
            languages: languages.iter().map(|name| canonical_tag(name.trim())).collect::<Result<_>>()?,
            source_language: canonical_tag(source_language.map_or("en", String::as_str))?,
            format: metadata.format.map(Format::from),
            locations: metadata.locations,
            allow: metadata.allow,
            warn: metadata.warn,
            deny: metadata.deny,
        })
    }
}

impl Settings {
    /// The sentences in the code, and the pinned ones.
    pub fn sentences(&self) -> Result<Sentences> {
        let mut sentences = scan::scan_paths(&self.source_paths, &self.translators)?;
        for key in &self.pinned {
            sentences.entry(key.clone()).or_default();
        }
        Ok(sentences)
    }
}

/// The tag as the library knows it: `iw` is `he`.
pub fn canonical_tag(name: &str) -> Result<String> {
    let tag = normalize_tag(name).and_then(|_| phrasal::locale::canonical(name));
    tag.with_context(|| format!("`{}` is not a valid locale tag, such as `fr` or `pt-BR`", Printable(name)))
}

/// The folders from the current one up that hold a `Cargo.toml`, as relative paths.
pub fn manifest_folders() -> Result<Vec<PathBuf>> {
    let depth = std::env::current_dir().context("the current folder")?.ancestors().count();
    let folders = (0..depth).map(|levels| std::iter::repeat_n("..", levels).collect::<PathBuf>());
    Ok(folders.filter(|folder| folder.join("Cargo.toml").is_file()).collect())
}

pub fn read_manifest(path: &Path) -> Result<(String, toml::Table)> {
    let text = std::fs::read_to_string(path).with_context(|| path.display().to_string())?;
    let table = text.parse().with_context(|| path.display().to_string())?;
    Ok((text, table))
}

/// The folder that defaults are relative to, and the package's settings over the workspace's.
fn read_metadata() -> Result<(PathBuf, Metadata)> {
    let (mut merged, mut root) = (toml::Table::new(), None);
    let folders = manifest_folders()?;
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
                merged
                    .entry(key)
                    .or_insert_with(|| if key.ends_with("-path") { relative_to(folder, value) } else { value.clone() });
            }
        }
        if manifest.contains_key("workspace") {
            break;
        }
    }
    Ok((root.or(folders.first()).cloned().unwrap_or_default(), merged.try_into()?))
}

fn relative_to(folder: &Path, paths: &toml::Value) -> toml::Value {
    match paths {
        toml::Value::String(path) => folder.join(path).to_string_lossy().as_ref().into(),
        toml::Value::Array(paths) => paths.iter().map(|path| relative_to(folder, path)).collect::<Vec<_>>().into(),
        other => other.clone(),
    }
}
