//! A folder of catalogs, and which of its files may be written.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use phrasal_catalog::{Format, discover, known, normalize_tag};

use super::{Document, Entry};
use crate::settings::{Selection, canonical_tag};

/// The name of a new PO template, and the header field that marks a template as one that Phrasal keeps up to date.
const TEMPLATE_NAME: &str = "messages.pot";
const TEMPLATE_MARK: &str = "X-Generator: phrasal";

/// The catalogs in a folder.
#[derive(Default)]
pub struct Folder {
    /// Sorted by tag.
    pub languages: Vec<Language>,
    /// Files that a program embeds, but that may not be catalogs. They are never written.
    pub left_alone: Vec<Language>,
    /// The `.pot` files that extraction keeps up to date.
    pub templates: Vec<Document>,
    /// What is skipped or left alone, and why.
    pub notices: Vec<Notice>,
    path: PathBuf,
    has_gettext_names: bool,
}

/// Something to tell the user about a file.
pub struct Notice {
    /// The file or folder.
    pub path: PathBuf,
    /// A whole sentence that includes the path.
    pub text: String,
}

/// One language's files.
#[derive(Clone, Debug, PartialEq)]
pub struct Language {
    /// The canonical tag.
    pub tag: String,
    /// The language's files. There is always at least one.
    pub documents: Vec<Document>,
}

impl Language {
    /// The entries of all the language's files.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.documents.iter().flat_map(|document| &document.entries)
    }

    /// The position of the file that receives new entries which do not belong in any other file.
    pub fn main_document(&self) -> usize {
        let is_main = |document: &Document| document.path.file_stem().is_some_and(|stem| stem == "messages");
        self.documents.iter().position(is_main).unwrap_or(0)
    }
}

impl Folder {
    /// Reads the selected catalogs.
    ///
    /// # Errors
    /// The folder or one of the catalogs cannot be read.
    pub fn read(path: &Path, selection: &Selection) -> Result<Self> {
        let listing = discover(path)?;
        let notice = |error: &phrasal_catalog::Error| Notice { path: error.file().into(), text: error.to_string() };
        let mut notices: Vec<Notice> = listing.warnings.iter().map(notice).collect();
        let [mut languages, mut left_alone] = [(); 2].map(|()| BTreeMap::<String, Vec<Document>>::new());
        for language in &listing.languages {
            let tag = canonical_tag(&language.tag).unwrap_or_else(|_| language.tag.clone());
            for file in language.files.iter().filter(|_| selection.only.is_empty() || selection.only.contains(&tag)) {
                let document = Document::read(&file.path, file.format, &tag);
                if selection.listed.contains(&tag) || is_known(&tag, &file.path) {
                    languages.entry(tag.clone()).or_default().push(document?);
                    continue;
                }
                let advice = "move the file out of the folder, or list the tag in `languages`";
                let text =
                    format!("{} is left alone, since `{tag}` is not a known language; {advice}", file.path.display());
                notices.push(Notice { path: file.path.clone(), text });
                match document {
                    Ok(document) => left_alone.entry(tag.clone()).or_default().push(document),
                    Err(error) => notices.push(Notice { path: file.path.clone(), text: error.to_string() }),
                }
            }
        }
        let [languages, left_alone] = [languages, left_alone]
            .map(|by_tag| by_tag.into_iter().map(|(tag, documents)| Language { tag, documents }).collect());
        Ok(Self { languages, left_alone, templates: templates_in(path)?, notices, ..Self::empty(path, selection) })
    }

    fn empty(path: &Path, selection: &Selection) -> Self {
        Self { path: path.to_owned(), has_gettext_names: selection.has_gettext_names, ..Self::default() }
    }

    /// Like [`read`](Self::read), but a folder that does not exist counts as empty.
    ///
    /// # Errors
    /// The folder or one of the catalogs cannot be read.
    pub fn read_or_empty(path: &Path, selection: &Selection) -> Result<Self> {
        if path.exists() { Self::read(path, selection) } else { Ok(Self::empty(path, selection)) }
    }

    /// Drops the files whose entries are objects with a message and a description, which editing would flatten.
    pub fn skip_message_objects(&mut self, is_used: impl Fn(&str) -> bool) {
        for language in &mut self.languages {
            for Document { path, .. } in
                language.documents.extract_if(.., |document| document.has_message_objects(&is_used))
            {
                let problem =
                    "is left alone, since its entries are objects and not text; convert it with `phrasal import`";
                self.notices.push(Notice { text: format!("{} {problem}", path.display()), path });
            }
        }
        self.languages.retain(|language| !language.documents.is_empty());
    }

    /// The format of new files: `wanted` if it is given, otherwise the format of the existing files, otherwise JSON.
    pub fn format(&self, wanted: Option<Format>) -> Format {
        let mut documents = self.languages.iter().flat_map(|language| &language.documents).chain(&self.templates);
        let unselected = || Some(discover(&self.path).ok()?.languages.first()?.files.first()?.format);
        wanted.or_else(|| documents.next().map(|document| document.format)).or_else(unselected).unwrap_or(Format::Json)
    }

    /// Gives each of these languages a new, empty file if it has none.
    pub fn add_languages<'a>(&mut self, tags: impl IntoIterator<Item = &'a String>, format: Option<Format>) {
        let format = self.format(format);
        for tag in tags {
            let name = if self.has_gettext_names { gettext_name(tag) } else { tag.clone() };
            self.add_language(tag, &name, format);
        }
    }

    /// Gives a language a new, empty file of this name if it has none.
    pub fn add_language(&mut self, tag: &str, name: &str, format: Format) {
        let path = self.path.join(format!("{name}.{}", format.extension()));
        // If a file with this name exists, it was skipped, and must not be overwritten.
        if let (Err(index), false) = (self.languages.binary_search_by(|it| it.tag.as_str().cmp(tag)), path.exists()) {
            let documents = vec![Document::new(path, format, tag)];
            self.languages.insert(index, Language { tag: tag.to_owned(), documents });
        }
    }

    /// The files that may be written.
    pub fn documents_mut(&mut self) -> impl Iterator<Item = &mut Document> {
        self.languages.iter_mut().flat_map(|language| &mut language.documents).chain(&mut self.templates)
    }

    /// Makes the plurals of PO files native, or ICU. `adds_notes` is as for [`Document::set_native_plurals`].
    pub fn set_native_plurals(&mut self, is_on: bool, adds_notes: bool) {
        self.documents_mut().for_each(|document| document.set_native_plurals(is_on, adds_notes));
    }

    /// Adds a PO template, unless there is one already or another tool's file has the same name.
    pub fn add_template(&mut self) {
        let path = self.path.join(TEMPLATE_NAME);
        if self.templates.is_empty() && !path.exists() {
            self.templates.push(Document::new(path, Format::Po, ""));
        }
    }

    /// The files that saving would change, with their new text.
    pub fn changes(&self) -> Vec<(PathBuf, String)> {
        let documents = self.languages.iter().flat_map(|language| &language.documents).chain(&self.templates);
        documents.flat_map(Document::changes).collect()
    }
}

/// The name that gettext uses for a language, such as `pt_BR` or `sr@latin`.
fn gettext_name(tag: &str) -> String {
    let script = [("-Latn", "@latin"), ("-Cyrl", "@cyrillic")].into_iter().find(|(script, _)| tag.contains(script));
    let name = script.map(|(script, modifier)| tag.replace(script, "") + modifier);
    name.filter(|name| canonical_tag(name).is_ok_and(|own| own == tag)).as_deref().unwrap_or(tag).replace('-', "_")
}

/// Whether a file is certainly in the language of `tag`. For example, `new/fr.json` is not in Newari, whose tag is
/// `new`.
fn is_known(tag: &str, path: &Path) -> bool {
    let language_of = |tag: &str| tag.split('-').next().unwrap_or_default().to_owned();
    let named = path.file_stem().and_then(|stem| normalize_tag(stem.to_str()?)).map(|tag| language_of(&tag));
    let is_another = named.is_some_and(|named| named != language_of(tag) && known::is_common_language(&named));
    known::is_tag(tag) && (known::is_common_language(&language_of(tag)) || !is_another)
}

fn templates_in(folder: &Path) -> Result<Vec<Document>> {
    let mut paths: Vec<PathBuf> = folder.read_dir()?.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    let is_ours = |path: &&PathBuf| {
        path.extension().is_some_and(|extension| extension == "pot")
            && std::fs::read_to_string(path).is_ok_and(|text| text.contains(TEMPLATE_MARK))
    };
    paths.iter().filter(is_ours).map(|path| Document::read(path, Format::Po, "")).collect()
}
