//! What has changed since a git revision.

use std::collections::BTreeMap;
use std::io::{Seek, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use phrasal::syntax::Printable;

use super::paths::{relative_to_here, without_dots};

/// Runs git, and returns its standard output.
pub fn git(arguments: &[&str]) -> Result<Vec<u8>> {
    let settings = ["-c", "core.fsmonitor=false", "-c", "core.quotepath=false", "--no-optional-locks"];
    let mut command = Command::new("git");
    // These variables would change the meaning of the arguments.
    for variable in ["GIT_LITERAL_PATHSPECS", "GIT_GLOB_PATHSPECS", "GIT_NOGLOB_PATHSPECS", "GIT_DIFF_OPTS"] {
        command.env_remove(variable);
    }
    let output = command.args(settings).args(arguments).output().context("git could not be run")?;
    ensure!(output.status.success(), "git failed: {}", String::from_utf8_lossy(&output.stderr).trim_end());
    Ok(output.stdout)
}

pub fn git_text(arguments: &[&str]) -> Result<String> {
    Ok(String::from_utf8_lossy(&git(arguments)?).into_owned())
}

/// The contents of the files that git stores under these ids.
pub fn read_objects(ids: &[String]) -> Result<Vec<Vec<u8>>> {
    let mut input = tempfile::tempfile()?;
    input.write_all(ids.iter().flat_map(|id| [id, "\n"]).collect::<String>().as_bytes())?;
    input.rewind()?;
    let output =
        Command::new("git").args(["cat-file", "--batch"]).stdin(input).output().context("git could not be run")?;
    let mut rest = output.stdout.as_slice();
    let mut next = || {
        let (head, after) = rest.split_at(rest.iter().position(|byte| *byte == b'\n')? + 1);
        let size = std::str::from_utf8(head).ok()?.trim_end().rsplit(' ').next()?.parse().ok()?;
        rest = after.get(size + 1..)?;
        Some(after[..size].to_vec())
    };
    ids.iter().map(|id| next().with_context(|| format!("git does not have the object {id}"))).collect()
}

/// A commit of the repository that the current folder is in.
pub struct Revision {
    commit: String,
    /// The repository's folder.
    root: PathBuf,
}

impl Revision {
    pub fn find(name: &str) -> Result<Self> {
        let root = without_dots(git_text(&["rev-parse", "--show-cdup"])?.trim_end().as_ref());
        let commit = git_text(&["rev-parse", "--verify", "--quiet", "--end-of-options", &format!("{name}^{{commit}}")]);
        let commit = commit.ok().with_context(|| {
            format!("git has no revision `{}`; in a shallow clone, fetch that revision first", Printable(name))
        })?;
        Ok(Self { commit: commit.trim_end().to_owned(), root })
    }

    /// The files that were under these paths at this revision, each with its contents.
    pub fn files(&self, paths: &[PathBuf], is_wanted: impl Fn(&Path) -> bool) -> Result<Vec<(PathBuf, Vec<u8>)>> {
        let paths: Vec<PathBuf> = paths.iter().map(|path| without_dots(path)).collect();
        let listing = git_text(&["ls-tree", "-r", "-z", "--full-tree", &self.commit])?;
        let file = |line: &'_ str| {
            let (about, name) = line.split_once('\t')?;
            let (path, object) = (self.root.join(name), about.strip_prefix("100")?.rsplit(' ').next()?.to_owned());
            let is_inside = paths.iter().any(|folder| path.starts_with(folder));
            Some((relative_to_here(&path), object)).filter(|(path, _)| is_inside && is_wanted(path))
        };
        let (paths, objects): (Vec<_>, Vec<_>) = listing.split_terminator('\0').filter_map(file).unzip();
        Ok(paths.into_iter().zip(read_objects(&objects)?).collect())
    }

    /// The lines of Rust files that are new or changed since this revision, including uncommitted changes.
    pub fn changed_lines(&self) -> Result<ChangedLines> {
        // The comparison starts at the merge base, so that later changes on the other branch do not count as new here.
        let base = git_text(&["merge-base", &self.commit, "HEAD"]).unwrap_or_else(|_| self.commit.clone());
        let plain = ["--no-color", "--no-ext-diff", "--no-textconv", "--no-relative", "--no-prefix", "--text"];
        let hunks = ["--unified=0", "--inter-hunk-context=0", "--find-renames", "--ignore-all-space"];
        let diff = git_text(&[&["diff"][..], &plain, &hunks, &[base.trim_end(), "--", ":/*.rs"]].concat())?;
        let (mut changed, mut path, mut in_header) = (BTreeMap::<PathBuf, Vec<_>>::new(), PathBuf::new(), false);
        for line in diff.lines() {
            in_header |= line.starts_with("diff ");
            if let Some(name) = line.strip_prefix("+++ ").filter(|_| in_header) {
                // Git quotes a name with unusual characters almost like a Rust string literal.
                let name = name.trim_end_matches('\t');
                path = self.root.join(syn::parse_str::<syn::LitStr>(name).map_or(name.to_owned(), |it| it.value()));
            } else if let Some(new) = line.strip_prefix("@@ ").and_then(|rest| rest.split(' ').nth(1)) {
                let (start, count) = new.split_once(',').unwrap_or((new, "1"));
                let (start, count) = (start.parse::<usize>()?, count.parse::<usize>()?);
                changed.entry(path.clone()).or_default().push(start..start + count);
                in_header = false;
            }
        }
        let untracked = git_text(&["ls-files", "-z", "--others", "--exclude-standard", "--full-name", "--", ":/*.rs"])?;
        for name in untracked.split_terminator('\0') {
            changed.entry(self.root.join(name)).or_default().push(0..usize::MAX);
        }
        Ok(ChangedLines(changed))
    }
}

pub struct ChangedLines(BTreeMap<PathBuf, Vec<Range<usize>>>);

impl ChangedLines {
    pub fn has_any(&self, path: &Path, lines: Range<usize>) -> bool {
        let overlaps = |own: &Range<usize>| own.start.max(lines.start) < own.end.min(lines.end);
        self.0.get(&without_dots(path)).is_some_and(|changed| changed.iter().any(overlaps))
    }
}
