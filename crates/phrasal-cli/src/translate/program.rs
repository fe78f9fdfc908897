//! Runs the user's program on lines of HTML.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

use super::{KEY_VARIABLE, MAX_REPLY_BYTES, Target};

/// How many characters of a failed program's error output are shown.
const SHOWN_CHARS: usize = 2000;

/// A command line for the system's shell.
pub struct Program {
    pub command: String,
    pub timeout: Duration,
}

impl Program {
    /// What the program prints for this input.
    pub(super) fn answer(&self, target: &Target, input: String) -> Result<String> {
        let mut child = shell(&self.command)
            .envs([("PHRASAL_SOURCE", &target.source_language), ("PHRASAL_TARGET", &target.tag)])
            .env_remove(KEY_VARIABLE)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .context("the command could not be started")?;
        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (Some(mut stdin), Some(stdout), Some(stderr)) = pipes else { bail!("the command has no pipes") };
        // These threads are never joined, since a process that the command started may keep a pipe open.
        std::thread::spawn(move || stdin.write_all(input.as_bytes()));
        let (output, errors, start) = (read_on_thread(stdout, false), read_on_thread(stderr, true), Instant::now());
        let output = output.recv_timeout(self.timeout).ok();
        let is_too_long = output.as_ref().is_some_and(|bytes| bytes.len() as u64 > MAX_REPLY_BYTES);
        while !is_too_long && child.try_wait()?.is_none() && start.elapsed() < self.timeout {
            std::thread::sleep(Duration::from_millis(5));
        }
        let Some((status, output)) = child.try_wait()?.zip(output).filter(|_| !is_too_long) else {
            kill_descendants(child.id());
            _ = child.kill();
            _ = child.wait();
            ensure!(!is_too_long, "the command printed more than {} MiB", MAX_REPLY_BYTES >> 20);
            bail!(
                "the command did not finish in {} s; pass a longer --timeout, or a smaller --batch-size",
                self.timeout.as_secs()
            );
        };
        if !status.success() || output.trim_ascii().is_empty() {
            let errors = errors.recv_timeout(Duration::from_secs(1)).unwrap_or_default();
            let errors: String = String::from_utf8_lossy(&errors).trim().chars().take(SHOWN_CHARS).collect();
            let what = if status.success() { "printed nothing".to_owned() } else { format!("failed ({status})") };
            bail!("the command {what}{}{errors}", if errors.is_empty() { "" } else { ": " });
        }
        String::from_utf8(output).context("the command's answer is not UTF-8")
    }
}

#[cfg(not(windows))]
fn shell(line: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", line]);
    command
}

#[cfg(windows)]
fn shell(line: &str) -> Command {
    let mut command = Command::new("cmd");
    std::os::windows::process::CommandExt::raw_arg(command.args(["/S", "/C"]), format!("\"{line}\""));
    command
}

/// Ends the shell and the processes that it started. They are ended one by one, because they share this program's
/// process group so that Ctrl-C reaches them too.
fn kill_descendants(shell: u32) {
    if cfg!(windows) {
        _ = Command::new("taskkill").args(["/T", "/F", "/PID", &shell.to_string()]).output();
    } else if let Ok(listed) = Command::new("ps").args(["-A", "-o", "pid=", "-o", "ppid="]).output() {
        let listed = String::from_utf8_lossy(&listed.stdout);
        let pairs: Vec<(&str, &str)> = listed.lines().filter_map(|line| line.trim().split_once(' ')).collect();
        let (mut family, mut next) = (vec![shell.to_string()], 0);
        while let Some(parent) = family.get(next).cloned() {
            family.extend(pairs.iter().filter(|(_, own)| own.trim() == parent).map(|(id, _)| (*id).to_owned()));
            next += 1;
        }
        _ = Command::new("sh").args(["-c", "kill -KILL \"$@\"", "sh"]).args(family).output();
    }
}

/// Reads a pipe on another thread, up to one byte more than the limit. If `drains` is set, the rest is read and
/// discarded, so that the program does not block on a full pipe.
fn read_on_thread(mut pipe: impl Read + Send + 'static, drains: bool) -> mpsc::Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut bytes = Vec::new();
        _ = pipe.by_ref().take(MAX_REPLY_BYTES + 1).read_to_end(&mut bytes);
        _ = sender.send(bytes);
        drains.then(|| io::copy(&mut pipe, &mut io::sink()))
    });
    receiver
}
