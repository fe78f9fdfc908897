//! Resolves the catalogs that git has left in conflict.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use phrasal::syntax::Printable;
use phrasal_catalog::Format;

use super::{merge_by_entry, print_conflicts};
use crate::base::history::{git, git_text, read_objects};
use crate::base::paths::{spelled, without_dots};
use crate::base::save::save_all;
use crate::base::words::shown;
use crate::commands::Outcome;
use crate::merge::branches::{Merged, Versions, format_of};
use crate::settings::ProjectFlags;
use crate::settings::manifest::manifest_folders;

const MARKERS: [&[u8]; 4] = [b"<<<<<<<", b"|||||||", b"=======", b">>>>>>>"];

pub fn resolve(out: &mut dyn Write) -> Result<Outcome> {
    let mut stages = BTreeMap::<PathBuf, Versions<Option<String>>>::new();
    for line in git_text(&["ls-files", "--unmerged", "-z", "--", ":/"])?.split_terminator('\0') {
        if let Some((about, name)) = line.split_once('\t')
            && let ["100644" | "100755", object, stage] = about.split(' ').collect::<Vec<_>>()[..]
            && let Ok(stage @ 1..=3) = stage.parse::<usize>()
        {
            stages.entry(name.into()).or_default()[stage - 1] = Some(object.to_owned());
        }
    }
    let (catalogs, others): (Vec<_>, Vec<_>) = stages.into_iter().partition(|(path, _)| is_catalog(path));
    let mut is_left = false;
    for (path, objects) in &catalogs {
        match merged(path, objects) {
            Ok(merged) => {
                print_conflicts(path, &merged, out)?;
                save_all(&[(path.clone(), merged.text)])?;
                if merged.conflicts.is_empty() {
                    git(&["add", "--", &format!(":(literal){}", spelled(path))])?;
                    writeln!(out, "{}: resolved", shown(path))?;
                }
                is_left |= !merged.conflicts.is_empty();
            }
            Err(error) => {
                writeln!(out, "{}: left as it is: {}", shown(path), Printable(&error.to_string()))?;
                is_left = true;
            }
        }
    }
    if catalogs.is_empty() {
        writeln!(out, "no catalog is in conflict")?;
    }
    others
        .iter()
        .try_for_each(|(path, _)| writeln!(out, "{} is not a catalog, and is still in conflict", shown(path)))?;
    Ok(Outcome::findings_if(is_left))
}

/// Any PO file is a catalog. A JSON file is one if it is in the folder of catalogs of a crate around it, or of this one.
fn is_catalog(path: &Path) -> bool {
    let has_it = |folder: &PathBuf| {
        // `Cargo.toml` may be in conflict too.
        let settings = ProjectFlags::default().resolve_in(folder);
        let catalogs = settings.map_or_else(|_| folder.join("locales"), |settings| settings.message_path);
        without_dots(path).starts_with(without_dots(&catalogs))
    };
    let crates = || manifest_folders(path.parent().unwrap_or(path)).unwrap_or_default();
    format_of(path).is_some_and(|format| format == Format::Po || has_it(&PathBuf::new()) || crates().iter().any(has_it))
}

fn merged(path: &Path, objects: &Versions<Option<String>>) -> Result<Merged> {
    ensure!(
        objects[1..].iter().all(Option::is_some),
        "one side deleted the file; keep it with `git add`, or `git rm` it"
    );
    let mut contents = read_objects(&Vec::from_iter(objects.iter().flatten().cloned()))?.into_iter();
    let contents = objects.each_ref().map(|object| object.as_ref().and_then(|_| contents.next()).unwrap_or_default());
    let working = std::fs::read(path).context("it cannot be read")?;
    let mut merged = merge_by_entry(path, contents.each_ref().map(Vec::as_slice))?;
    let known: BTreeSet<&[u8]> =
        contents.iter().flat_map(|text| lines(text)).chain(lines(merged.text.as_bytes())).collect();
    let is_marker = |line: &[u8]| MARKERS.iter().any(|marker| line.starts_with(marker));
    // Where a driver could not be run, git leaves our version without markers.
    let is_as_left = lines(&working).any(is_marker) || lines(&working).eq(lines(&contents[1]));
    ensure!(
        is_as_left && lines(&working).all(|line| is_marker(line) || known.contains(line)),
        "it has been edited since the merge; finish it and run `git add`, or start again with `git checkout --merge`"
    );
    // Git may store LF and check CRLF out.
    if working.windows(2).any(|pair| pair == b"\r\n") && !merged.text.contains('\r') {
        merged.text = merged.text.replace('\n', "\r\n");
    }
    Ok(merged)
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| *byte == b'\n').map(<[u8]>::trim_ascii)
}
