//! Shows the progress of a long job.

use std::io::{self, IsTerminal, Write};

/// A workspace with at least this many Rust files shows progress.
const MANY_FILES: usize = 200;

pub const BAR_CELLS: usize = 20;

/// The filled part is rounded down, so the bar is full only when everything is done.
pub fn bar(done: usize, total: usize) -> String {
    let filled = (done * BAR_CELLS).checked_div(total).unwrap_or(BAR_CELLS);
    "█".repeat(filled) + &"░".repeat(BAR_CELLS - filled)
}

/// Shows a bar after the number of finished sentences has gone from `before` to `done`. If standard error is not a
/// terminal, one line is printed for each quarter.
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

/// Shows how many files are done. A terminal gets one line that is updated, and a log gets one line for each quarter.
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
