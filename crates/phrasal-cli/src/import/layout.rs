//! Which language a catalog's path names.

use std::path::{Path, PathBuf};

use phrasal_catalog::known;

use crate::settings::canonical_tag;

fn language_of(tag: &str) -> &str {
    tag.split('-').next().unwrap_or_default()
}

/// The language that a path names, and the folder that holds all the languages.
///
/// `src/tr/locales/fr.ftl` could be Turkish or French. The part of the path that has the source language beside it is
/// preferred, and then the part nearest the file. Folders above `input` are ignored.
pub(super) fn locate(path: &Path, input: &Path, source: &str) -> Option<(String, PathBuf)> {
    let tag_of = |path: &Path| {
        let name = if path.is_dir() { path.file_name() } else { path.file_stem() }?.to_str()?;
        canonical_tag(if name.contains(".UTF") { name } else { name.rsplit('.').next()? }).ok()
    };
    let parts = path.ancestors().take_while(|part| part.starts_with(input) && (*part != input || *part == path));
    let named: Vec<(String, &Path)> = parts.filter_map(|part| Some((tag_of(part)?, part.parent()?))).collect();
    let has_source = |folder: &Path| {
        let siblings = crate::base::paths::openable(folder).read_dir().into_iter().flatten().flatten();
        siblings.filter_map(|entry| tag_of(&entry.path())).any(|tag| language_of(&tag) == language_of(source))
    };
    let is_known = |tag: &str| known::is_tag(language_of(tag));
    let beside_source = || named.iter().filter(|(_, folder)| has_source(folder));
    let best = beside_source().find(|(tag, _)| is_known(tag)).or_else(|| named.iter().find(|(tag, _)| is_known(tag)));
    // A folder beside the source language's is a language even if CLDR does not know it.
    let best = best.or_else(|| beside_source().find(|(_, folder)| Some(*folder) != path.parent()));
    best.map(|(tag, folder)| (tag.clone(), folder.to_path_buf()))
}

/// The tag among `tags` whose catalog has the source text. `en-US` can be used for `en`, and `en` for `en-US`.
pub(super) fn source_among<'a>(tags: impl Iterator<Item = &'a String>, source: &str) -> Option<&'a String> {
    let related = tags.filter(|tag| language_of(tag) == language_of(source));
    related.min_by_key(|tag| (*tag != source, tag.contains('-'), !tag.ends_with("-US")))
}
