//! Shows how far a long job has come.

use std::io::{self, IsTerminal, Write};

/// A workspace with at least this many Rust files shows progress.
const MANY_FILES: usize = 200;

pub const BAR_CELLS: usize = 20;

/// It is rounded down, so only what is complete has a full bar.
pub fn bar(done: usize, total: usize) -> String {
    let filled = (done * BAR_CELLS).checked_div(total).unwrap_or(BAR_CELLS);
    "█".repeat(filled) + &"░".repeat(BAR_CELLS - filled)
}

/// Shows a bar for sentences that go from `before` to `done`. A log gets a line for each quarter.
pub fn show_bar(before: usize, done: usize, total: usize) {
    let (mut stderr, line) = (io::stderr(), format!("{} {done} of {total} sentences", bar(done, total)));
    if stderr.is_terminal() {
        _ = write!(stderr, "\r{line}\x1b[K");
    } else if done < total && done * 4 / total != before * 4 / total {
        _ = writeln!(stderr, "{line}");
    }
}

pub fn clear_bar() {
    if io::stderr().is_terminal() {
        _ = write!(io::stderr(), "\r\x1b[K");
    }
}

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
