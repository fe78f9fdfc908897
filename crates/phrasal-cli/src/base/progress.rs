//! Shows how far a long job has come.

use std::io::{self, IsTerminal, Write};

/// A workspace with at least this many Rust files shows progress.
const MANY_FILES: usize = 200;

/// A terminal gets one line that changes, and a log gets a line for each quarter.
pub fn show_progress(step: &str, done: usize, total: usize) {
    let mut stderr = io::stderr();
    if total < MANY_FILES {
        return;
    }
    if stderr.is_terminal() {
        _ = if done == total {
            write!(stderr, "\r\x1b[K")
        } else {
            write!(stderr, "\r{step} {done} of {total} files\x1b[K")
        };
    } else if done * 4 / total != (done - 1) * 4 / total {
        _ = writeln!(stderr, "{step} {done} of {total} files");
    }
}
