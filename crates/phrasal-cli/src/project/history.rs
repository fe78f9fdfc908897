//! The sentences that a project had at a git revision.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::Result;
use phrasal_catalog::{Format, decode};

use super::Project;
use crate::base::history::Revision;
use crate::base::paths::{has_extension, relative_to_here};
use crate::catalog::Document;
use crate::scan::{Search, scan_texts};
use crate::source::files::{is_rust, is_template, templates_beside};

impl Project {
    /// The keys in the code and in the catalogs at a revision. The catalogs are read too, because they also have pinned
    /// sentences and the sentences of source that has moved.
    pub fn keys_at(&self, revision: &Revision) -> Result<BTreeSet<String>> {
        let settings = &self.settings;
        let roots = settings.source_paths.iter().cloned().chain(templates_beside(&settings.source_paths));
        let roots: Vec<PathBuf> = roots.map(|root| relative_to_here(&root)).collect();
        let is_source = |path: &Path| {
            let is_shown = |root: &PathBuf| path.starts_with(root) && is_template(path, root);
            !self.is_excluded(path) && (is_rust(path) || roots.iter().any(is_shown))
        };
        let (paths, texts): (Vec<_>, Vec<_>) = revision
            .files(&roots, is_source)?
            .into_iter()
            .map(|(path, bytes)| (path, String::from_utf8_lossy(&bytes).into_owned()))
            .unzip();
        let search = Search { macros: &settings.translators, clap: settings.clap };
        let scans = match scan_texts(&paths, texts.clone(), search) {
            Ok(scan) => vec![scan],
            // A broken file in an old revision cannot be repaired, so it is skipped and the other files are still
            // scanned.
            Err(_) => {
                paths.into_iter().zip(texts).flat_map(|(path, text)| scan_texts(&[path], vec![text], search)).collect()
            }
        };
        let mut keys: BTreeSet<String> = scans.into_iter().flat_map(|scan| scan.sentences.into_keys()).collect();

        let folders = [std::slice::from_ref(&settings.message_path), &settings.other_sources].concat();
        for (path, bytes) in revision.files(&folders, |path| has_extension(path, &["json", "po", "pot"]))? {
            let format = Format::of(&path).unwrap_or(Format::Po);
            // Keys do not depend on the language.
            let read =
                decode(&bytes, &*format).ok().and_then(|text| Document::new(path, format, "en").parse(&text).ok());
            keys.extend(read.into_iter().flat_map(|it| it.entries).filter(|it| !it.obsolete).map(|entry| entry.key));
        }
        Ok(keys)
    }
}
