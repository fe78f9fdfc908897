//! The module that is generated for calls with a computed key or a locale of their own.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::File;
use crate::edit::crates::Crate;
use crate::edit::literal::literal;
use crate::edit::spans::{Edit, line_break};
use crate::import::Message;
use crate::source::tokens::{contains, starts_with};

/// Where a generated module goes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModuleLocation {
    /// The indexes of the crate root files that declare the module.
    pub roots: Vec<usize>,
    pub name: String,
    pub path: PathBuf,
}

impl ModuleLocation {
    /// The place for the generated module of the Cargo target that a file is compiled in.
    pub fn of(file: usize, files: &[File], owner: &Crate) -> Option<Self> {
        let path = &files[file].path;
        let roots = || {
            files
                .iter()
                .enumerate()
                .filter(|(_, root)| root.owner == files[file].owner && owner.is_target_root(&root.path))
        };
        let declares = |root: &File| {
            let first = path.strip_prefix(root.path.parent()?).ok()?.iter().next()?;
            let name = Path::new(first).file_stem()?.to_str()?;
            root.tokens
                .windows(2)
                .any(|window| starts_with(window, &["mod", name]))
                .then_some(root.path.components().count())
        };
        let deepest = roots().filter_map(|(_, root)| declares(root)).max();
        let mut found: Vec<usize> = match deepest {
            _ if owner.is_target_root(path) => vec![file],
            Some(_) => roots().filter(|(_, root)| declares(root) == deepest).map(|(at, _)| at).collect(),
            // No root declares the file directly. Its module may have a `#[path]`, or be declared in a macro.
            None => roots()
                .filter(|(_, root)| {
                    root.path.parent().is_some_and(|folder| path.starts_with(folder) && folder != owner.folder)
                })
                .map(|(at, _)| at)
                .collect(),
        };
        if deepest.is_none() && found.len() > 1 {
            found.retain(|root| !files[*root].path.ends_with("main.rs"));
        }
        let root = &files[*found.first()?].path;
        // Cargo would treat a file beside `src/bin/tool.rs` as another program.
        let is_among_programs = root
            .parent()
            .is_some_and(|folder| ["bin", "examples", "tests", "benches"].iter().any(|name| folder.ends_with(name)));
        let folder = if is_among_programs { root.with_extension("") } else { root.parent()?.to_owned() };
        let names = ["translations".to_owned()].into_iter().chain((2..).map(|number| format!("translations_{number}")));
        let is_free = |name: &String| {
            !folder.join(name).exists()
                && !folder.join(format!("{name}.rs")).exists()
                && !found.iter().any(|root| contains(&files[*root].tokens, &|token| token.is(name)))
        };
        let name = names.take(100).find(is_free)?;
        Some(Self { roots: found, path: folder.join(format!("{name}.rs")), name })
    }

    /// The edit that declares the module in a crate root: after its last module, or else at its end.
    pub fn declaration(&self, root: &File, is_public: bool) -> Edit {
        let new_line = line_break(&root.text);
        let inside = self.path.strip_prefix(root.path.parent().unwrap_or(&root.path)).unwrap_or(&self.path);
        let attribute = (inside.components().count() > 1)
            .then(|| format!("#[path = {:?}]{new_line}", crate::base::paths::spelled(inside)));
        let last = root
            .tokens
            .windows(3)
            .rfind(|window| window[0].is("mod") && window[2].is(";"))
            .map(|window| window[2].range.end);
        let line_end = last.and_then(|end| Some(end + root.text[end..].find('\n')? + 1));
        let at = line_end.unwrap_or(root.text.len());
        (
            at..at,
            format!(
                "{}{}{}mod {};{new_line}",
                if line_end.is_some() { "" } else { new_line },
                attribute.unwrap_or_default(),
                if is_public { "pub " } else { "" },
                self.name
            ),
        )
    }
}

/// The items that a generated module contains.
#[derive(Clone, Copy, Default)]
pub struct Contents {
    /// Whether the module has `CATALOGS`. The next two fields say the same for `text` and `text_with`.
    pub catalogs: bool,
    pub text: bool,
    pub text_with: bool,
    /// Whether other crates of the workspace use the module.
    pub is_public: bool,
}

pub struct Module {
    pub home: ModuleLocation,
    pub contents: Contents,
}

/// The modules to generate, by their files.
#[derive(Default)]
pub struct Modules(pub BTreeMap<PathBuf, Module>);

impl Modules {
    pub fn add(&mut self, home: Option<&ModuleLocation>, contents: Contents) {
        let Some(home) = home.filter(|_| contents.catalogs || contents.has_table()) else { return };
        let module = self.0.entry(home.path.clone()).or_insert_with(|| Module { home: home.clone(), contents });
        module.home.roots.extend(&home.roots);
        module.home.roots.sort_unstable();
        module.home.roots.dedup();
        module.contents.add(contents);
    }
}

const TEXT: &str = "
/// The text for an old key in the current language, or else the key itself.
pub fn text(key: &str) -> phrasal::Text {
    text_with(&phrasal::Translator::current(), key, &phrasal::Args::new())
}
";

const TABLE: &str = "
/// The text for an old key, or else the key itself.
pub fn text_with(translator: &phrasal::Translator, key: &str, values: &phrasal::Args<'_>) -> phrasal::Text {
    message(key).map_or_else(|| key.to_owned().into(), |message| translator.format(message, values))
}

/// The message for each old key that the program may compute.
#[rustfmt::skip]
pub fn message(key: &str) -> Option<phrasal::Message> {
    match key {
";

impl Contents {
    pub fn add(&mut self, other: Self) {
        self.catalogs |= other.catalogs;
        self.text |= other.text;
        self.text_with |= other.text_with;
        self.is_public |= other.is_public;
    }

    pub fn has_table(self) -> bool {
        self.text || self.text_with
    }

    /// The module's text. `catalogs` is the expression for the crate's `I18n`.
    pub fn text(self, catalogs: &str, table: &[&Message]) -> String {
        let mut text = String::from(
            "//! Translations that are looked up at run time. `phrasal migrate` wrote this file, and it is yours to edit.\n",
        );
        if self.catalogs {
            text += "\n/// For calls that name their own locale.\npub static CATALOGS: std::sync::LazyLock<phrasal::I18n> =\n";
            text += &format!("    std::sync::LazyLock::new(|| {catalogs});\n");
        }
        if !self.has_table() {
            return text;
        }
        text.extend([if self.text { TEXT } else { "" }, TABLE]);
        let new_line = "\n            ";
        for message in table {
            let context = message.context.as_ref().map(|context| format!("context: {}, ", literal(context, new_line)));
            let (key, sentence) = (literal(&message.key, new_line), literal(&message.sentence, new_line));
            text += &format!("        {key} => Some(phrasal::msg!({}{sentence})),\n", context.unwrap_or_default());
        }
        text + "        _ => None,\n    }\n}\n"
    }
}
