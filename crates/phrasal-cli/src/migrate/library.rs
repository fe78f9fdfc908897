//! Which library an application uses, and its catalogs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::Result;
use toml_edit::Item;

use super::File;
use crate::base::paths::relative_path;
use crate::edit::crates::{Crates, project_files};
use crate::import::gettext::MessageUse;
use crate::import::keyed::{Keyed, key_as_sentence};
use crate::import::{Dialect, Message, Problems, fluent, gettext};
use crate::settings::canonical_tag;
use crate::source::tokens::each_level;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Library {
    Fluent,
    Gettext,
    RustI18n,
}

impl Library {
    pub fn name(self) -> &'static str {
        match self {
            Self::Fluent => "Fluent",
            Self::Gettext => "gettext",
            Self::RustI18n => "rust-i18n",
        }
    }

    /// The library's name for `--from`.
    pub fn flag(self) -> String {
        self.name().to_lowercase()
    }

    /// Whether a dependency belongs to this library. `i18n-embed` belongs to both Fluent and gettext.
    pub fn has_crate(self, name: &str) -> bool {
        let name = name.replace('_', "-");
        match self {
            Self::Fluent => name.contains("fluent") || name.starts_with("i18n-embed") || name == "dioxus-i18n",
            Self::Gettext => name.starts_with("gettext") || name == "tr" || name == "i18n-embed",
            Self::RustI18n => name == "rust-i18n",
        }
    }

    /// The libraries that the application seems to use, each with a file as evidence.
    ///
    /// A library that is a dependency and also has catalogs comes first. The folder `ours` is not searched.
    pub fn detect(crates: &Crates, ours: &Path) -> Result<Vec<(Self, PathBuf)>> {
        let files = project_files(".".as_ref(), |path| fluent::is_catalog(path) || gettext::is_catalog(path))?;
        let evidence = |library: Self| {
            let user = crates.0.iter().find(|one| one.dependencies().iter().any(|(_, name)| library.has_crate(name)));
            let manifest = user.map(|one| &one.manifest.path);
            let mut old = files.iter().filter(|path| !path.starts_with(ours));
            let catalog = match library {
                Self::Fluent => old.find(|path| fluent::is_catalog(path)),
                Self::Gettext => old.find(|path| gettext::is_catalog(path)),
                Self::RustI18n => manifest,
            };
            Some(((user.is_some(), catalog.is_some()), library, catalog.or(manifest)?.clone()))
        };
        let mut found: Vec<_> =
            [Self::RustI18n, Self::Fluent, Self::Gettext].into_iter().filter_map(evidence).collect();
        found.sort_by_key(|(score, ..)| std::cmp::Reverse(*score));
        let is_likely = |(at, ((_, has_catalogs), ..)): &(usize, ((bool, bool), _, _))| *at == 0 || *has_catalogs;
        Ok(found.into_iter().enumerate().filter(is_likely).map(|(_, (_, library, path))| (library, path)).collect())
    }
}

/// The language that the application falls back to, if its settings or code name one.
pub fn fallback_language(crates: &Crates, files: &[File]) -> Option<String> {
    let in_settings = crates.0.iter().find_map(|one| {
        let settings: toml::Table = std::fs::read_to_string(one.folder.join("i18n.toml")).ok()?.parse().ok()?;
        Some(settings.get("fallback_language")?.as_str()?.to_owned())
    });
    let mut in_code = None;
    for file in files.iter().filter(|file| file.text.contains("fallback")) {
        each_level(&file.tokens, &mut |tokens| {
            let named = tokens.windows(3).filter(|window| {
                window[0].is("fallback_language") || (window[0].is("fallback") && file.text.contains("i18n!("))
            });
            in_code = in_code.take().or_else(|| named.filter_map(|window| window[2].text()).map(str::to_owned).next());
        });
    }
    // `en-US` becomes `en`, so that the sentences count as plain English.
    canonical_tag(&in_settings.or(in_code)?).ok().map(|tag| if tag == "en-US" { "en".into() } else { tag })
}

/// One message that a call needs.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct MessageRequest {
    /// The folder of the old catalogs that have the message. It is empty if no catalog has the message.
    pub folder: PathBuf,
    pub usage: MessageUse,
}

enum Reader {
    Fluent(fluent::Catalogs),
    Gettext(gettext::Catalogs),
    /// The messages by folder and key, and the keys whose source text is empty.
    RustI18n(BTreeMap<PathBuf, BTreeMap<String, Message>>, BTreeSet<String>),
}

/// One folder of the old catalogs.
pub struct CatalogFolder {
    pub folder: PathBuf,
    /// The index of the crate that the folder is in.
    pub owner: Option<usize>,
    pub keys: BTreeSet<String>,
    pub languages: Vec<String>,
    /// Its PO files, each with its language.
    pub files: Vec<(String, PathBuf)>,
}

pub struct OldCatalogs {
    reader: Reader,
    pub sets: Vec<CatalogFolder>,
    /// The language of the sentences.
    pub source: String,
}

impl OldCatalogs {
    /// `ours` is the folder of the new catalogs, which is not read.
    pub fn read(
        library: Library,
        crates: &Crates,
        files: &[File],
        source: &str,
        ours: &Path,
        problems: &mut Problems,
    ) -> Result<Self> {
        let root = Path::new("");
        let catalogs = |test: fn(&Path) -> bool| {
            project_files(".".as_ref(), test)
                .map(|paths| paths.into_iter().filter(|path| !path.starts_with(ours)).collect::<Vec<_>>())
        };
        let set = |folder: &Path, keys: Vec<&str>, languages| CatalogFolder {
            folder: folder.to_owned(),
            owner: crates.owner(folder),
            keys: keys.into_iter().map(str::to_owned).collect(),
            languages,
            files: Vec::new(),
        };
        let (sets, reader) = match library {
            Library::Fluent => {
                let read = fluent::Catalogs::read(root, &catalogs(fluent::is_catalog)?, source, problems);
                (
                    read.keys(source).map(|(folder, keys)| set(folder, keys, read.languages(folder, source))).collect(),
                    Reader::Fluent(read),
                )
            }
            Library::Gettext => {
                let read = gettext::Catalogs::read(root, &catalogs(gettext::is_catalog)?, problems);
                let with_files = |(folder, keys)| CatalogFolder {
                    files: read.files(folder),
                    ..set(folder, keys, read.languages(folder))
                };
                (read.keys().map(with_files).collect(), Reader::Gettext(read))
            }
            Library::RustI18n => {
                let (mut sets, mut by_folder, mut empty) = (Vec::new(), BTreeMap::new(), BTreeSet::new());
                for (folder, (owner, keyed)) in read_keyed(crates, files, problems)? {
                    empty.extend(keyed.blank.get(source).into_iter().flatten().cloned());
                    let imported = keyed.convert(Some(Dialect::RustI18n), source, |_| true, problems);
                    let keys = imported.messages.iter().map(|message| message.key.as_str()).collect();
                    sets.push(CatalogFolder { owner: Some(owner), ..set(&folder, keys, imported.languages) });
                    by_folder.insert(
                        folder,
                        imported.messages.into_iter().map(|message| (message.key.clone(), message)).collect(),
                    );
                }
                (sets, Reader::RustI18n(by_folder, empty))
            }
        };
        Ok(Self { reader, sets, source: source.to_owned() })
    }

    /// The set in which the crate `owner` looks a key up.
    ///
    /// A set with translations is preferred. Among those, the crate's own set comes first, then a dependency's set.
    pub fn set_with(&self, key: &str, owner: usize, crates: &Crates) -> Option<&CatalogFolder> {
        let nearness = |set: &&CatalogFolder| {
            let name = set.owner.and_then(|other| crates.0[other].name());
            let is_dependency =
                || crates.0[owner].dependencies().iter().any(|(_, dependency)| Some(*dependency) == name);
            (!set.languages.is_empty(), set.owner == Some(owner), is_dependency())
        };
        self.sets.iter().rev().filter(|set| set.keys.contains(key)).max_by_key(nearness)
    }

    /// Whether the key alone is enough to look the message up. A gettext plural or context needs more.
    pub fn is_plain_key(&self, set: &CatalogFolder, key: &str) -> bool {
        !matches!(&self.reader, Reader::Gettext(read) if read.has_plural(&set.folder, key) || key.contains('\u{4}'))
    }

    pub fn message(
        &self,
        MessageRequest { folder, usage }: &MessageRequest,
        problems: &mut Problems,
    ) -> Option<Message> {
        match &self.reader {
            Reader::Fluent(read) => read.message(folder, &usage.key, &self.source, problems),
            Reader::Gettext(read) => read.message(folder, usage, &self.source, problems),
            Reader::RustI18n(_, empty) if empty.contains(&usage.key) => None,
            Reader::RustI18n(read, _) => {
                read.get(folder).and_then(|messages| messages.get(&usage.key)).cloned().or_else(|| {
                    Some(Message {
                        key: usage.key.clone(),
                        sentence: key_as_sentence(&usage.key).ok()?,
                        ..Message::default()
                    })
                })
            }
        }
    }
}

/// The texts in each folder that an `i18n!` names, with the index of the crate that names it.
fn read_keyed(crates: &Crates, files: &[File], problems: &mut Problems) -> Result<BTreeMap<PathBuf, (usize, Keyed)>> {
    let mut sets = BTreeMap::new();
    for (owner, one) in crates
        .0
        .iter()
        .enumerate()
        .filter(|(_, one)| one.dependencies().iter().any(|(_, name)| Library::RustI18n.has_crate(name)))
    {
        let mut named = one.manifest.get(&["package", "metadata", "i18n", "load-path"]).and_then(Item::as_str);
        for file in files.iter().filter(|file| file.owner == owner && file.text.contains("i18n!")) {
            let calls = file.tokens.windows(3).filter(|window| window[0].is("i18n") && window[1].is("!"));
            named = calls.filter_map(|window| window[2].group()?.first()?.text()).next().or(named);
        }
        let folder = relative_path(&one.folder.join(named.unwrap_or("locales")), "".as_ref());
        if folder.is_dir() && !sets.contains_key(&folder) {
            let keyed = Keyed::read(&folder, &project_files(&folder, |_| true)?, problems)?;
            sets.insert(folder, (owner, keyed));
        }
    }
    // With `extend!`, an application translates a library's keys under that crate's name.
    let libraries: Vec<_> = sets
        .iter()
        .filter_map(|(folder, (owner, _))| {
            Some((folder.clone(), format!("{}.", crates.0[*owner].name()?.replace('-', "_"))))
        })
        .collect();
    for (folder, prefix) in libraries {
        let mut added = Vec::new();
        for (language, texts) in
            sets.iter_mut().filter(|(other, _)| **other != folder).flat_map(|(_, (_, keyed))| &mut keyed.languages)
        {
            let (moved, kept) = std::mem::take(texts).into_iter().partition(|(key, _)| key.starts_with(&prefix));
            *texts = kept;
            added.extend(
                BTreeMap::into_iter(moved)
                    .map(|(key, text): (String, String)| (language.clone(), key[prefix.len()..].to_owned(), text)),
            );
        }
        for (language, key, text) in added {
            sets.entry(folder.clone())
                .and_modify(|(_, keyed)| _ = keyed.languages.entry(language).or_default().insert(key, text));
        }
    }
    Ok(sets)
}
