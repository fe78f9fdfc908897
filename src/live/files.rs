//! Small files that must survive a crash.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::diagnostic::Error;

/// The first `limit` bytes of a file.
pub(super) fn read_up_to(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// How the names start that a file has while it is written.
pub(super) fn unfinished_prefix(path: &Path) -> String {
    format!(".{}.tmp-", path.file_name().unwrap_or_default().to_string_lossy())
}

/// Writes beside the file and renames, so that a reader finds either the old contents or the new.
pub(super) fn replace(path: &Path, pieces: &[&[u8]]) -> Result<(), Error> {
    static WRITES: AtomicUsize = AtomicUsize::new(0);
    let write = |temporary: &PathBuf| {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut file = fs::File::create(temporary)?;
        pieces.iter().try_for_each(|piece| file.write_all(piece))?;
        file.sync_all()?;
        fs::rename(temporary, path)
    };
    // WebAssembly has no processes, and asking would panic.
    let process = if cfg!(target_family = "wasm") { 0 } else { std::process::id() };
    let temporary =
        path.with_file_name(format!("{}{process}-{}", unfinished_prefix(path), WRITES.fetch_add(1, Ordering::Relaxed)));
    write(&temporary).map_err(|error| {
        _ = fs::remove_file(&temporary);
        Error::io(path, error)
    })
}
