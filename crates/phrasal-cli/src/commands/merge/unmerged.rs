//! Resolves the catalogs that git has left in conflict.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use phrasal::syntax::Printable;
use phrasal_catalog::Format;

use super::{merge_by_entry, print_conflicts};
use crate::base::history::{git, git_text, read_objects};
use crate::base::paths::{spelled, without_dots};
use crate::base::save::save_all;
use crate::base::words::shown;
use crate::catalog::marks;
use crate::commands::Outcome;
use crate::merge::branches::{Merged, Versions, format_of};
use crate::settings::ProjectFlags;
use crate::settings::manifest::manifest_folders;

/// Each of git's markers, with whether the lines after it are ours and whether they are theirs.
const MARKERS: [(&[u8], [bool; 2]); 4] =
    [(b"<<<<<<<", [true, false]), (b"|||||||", [false; 2]), (b"=======", [false, true]), (b">>>>>>>", [true; 2])];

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

/// Every PO file and marks file counts as a catalog. A JSON file counts if it is in the catalog folder of a crate that
/// contains it, or of the current crate.
fn is_catalog(path: &Path) -> bool {
    let has_it = |folder: &PathBuf| {
        // The settings may be unreadable, because `Cargo.toml` may be in conflict too.
        let settings = ProjectFlags::default().resolve_in(folder);
        let catalogs = settings.map_or_else(|_| folder.join("locales"), |settings| settings.message_path);
        without_dots(path).starts_with(without_dots(&catalogs))
    };
    let crates = || manifest_folders(path.parent().unwrap_or(path)).unwrap_or_default();
    marks::is_file(path)
        || format_of(path)
            .is_some_and(|format| format == Format::Po || has_it(&PathBuf::new()) || crates().iter().any(has_it))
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
    ensure!(
        is_as_git_left_it(path, &working, &contents, &merged)?,
        "it has been edited since the merge; finish it and run `git add`, or start again with `git checkout --merge`"
    );
    // Git may store a file with LF and check it out with CRLF.
    if working.windows(2).any(|pair| pair == b"\r\n") && !merged.text.contains('\r') {
        merged.text = merged.text.replace('\n', "\r\n");
    }
    Ok(merged)
}

fn is_as_git_left_it(path: &Path, working: &[u8], contents: &Versions<Vec<u8>>, merged: &Merged) -> Result<bool> {
    let own = sides(working);
    // Newer versions of git record what they wrote in `AUTO_MERGE`. If a driver could not be run, git leaves our
    // version.
    let written = git(&["cat-file", "blob", &format!("AUTO_MERGE:./{}", spelled(path))]).ok();
    if written.as_deref().into_iter().chain([&*contents[1], merged.text.as_bytes()]).any(|text| sides(text) == own) {
        return Ok(true);
    }
    let folder = tempfile::tempdir()?;
    let files = [1, 0, 2].map(|side| (side, folder.path().join(side.to_string())));
    files.iter().try_for_each(|(side, file)| std::fs::write(file, &contents[*side]))?;
    let again = Command::new("git").args(["merge-file", "-p", "--"]).args(files.map(|(_, file)| file)).output()?;
    Ok(sides(&again.stdout) == own)
}

/// The lines of a file with every conflict resolved to our side, and with every conflict resolved to their side.
fn sides(text: &[u8]) -> [Vec<&[u8]>; 2] {
    let (mut sides, mut belongs) = ([Vec::new(), Vec::new()], [true; 2]);
    for line in text.split(|byte| *byte == b'\n').map(<[u8]>::trim_ascii_end) {
        match MARKERS.iter().find(|(marker, _)| line.starts_with(marker)) {
            Some((_, after)) => belongs = *after,
            None => sides.iter_mut().zip(belongs).filter(|(_, belongs)| *belongs).for_each(|(side, _)| side.push(line)),
        }
    }
    sides
}
