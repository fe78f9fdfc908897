//! Keeps a file formatted if rustfmt had formatted it.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use super::{Changes, SourceChange};
use crate::base::parallel::in_parallel;
use crate::base::paths::openable;

impl Changes {
    /// Formats each changed file that was formatted before the change. Does nothing if rustfmt is not installed.
    pub(super) fn format(&mut self) {
        let texts = in_parallel(&Vec::from_iter(&self.sources), |(path, change)| formatted(path, change));
        self.sources.values_mut().zip(texts).for_each(|(change, text)| change.formatted = text);
    }
}

fn formatted(path: &Path, SourceChange { before, edited, edition, .. }: &SourceChange) -> Option<String> {
    let was_formatted = before.is_empty() || rustfmt(before, path, edition)? == *before;
    was_formatted.then(|| rustfmt(edited, path, edition))?
}

fn rustfmt(text: &str, path: &Path, edition: &str) -> Option<String> {
    // rustfmt looks for its settings from the current folder up.
    let folder = path.ancestors().skip(1).map(openable).find(|folder| folder.is_dir())?;
    let mut command = Command::new(std::env::var_os("RUSTFMT").unwrap_or("rustfmt".into()));
    // A project's `rust-toolchain.toml` must not start a download.
    command.args(["--edition", edition]).current_dir(folder).env("RUSTUP_AUTO_INSTALL", "0");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok()?;
    // This cannot deadlock, since rustfmt reads all of its input before it writes.
    let written = child.stdin.take()?.write_all(text.as_bytes());
    let output = child.wait_with_output().ok().filter(|output| output.status.success() && written.is_ok())?;
    String::from_utf8(output.stdout).ok().filter(|text| !text.is_empty())
}

/// Maps an offset in `unformatted` to one in `formatted`. Formatting keeps the order of words, so if the word at the
/// offset is the nth occurrence of that word, the result is its nth occurrence in `formatted`.
pub(super) fn offset_in(formatted: &str, unformatted: &str, offset: usize) -> usize {
    let rest = &unformatted[offset..];
    let start = rest.find(char::is_alphanumeric).unwrap_or(0);
    let word = rest[start..].split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let earlier = unformatted[..offset + start].matches(word).count();
    formatted.match_indices(word).nth(earlier).map_or(0, |(at, _)| at)
}
