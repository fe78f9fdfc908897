//! A scratch folder to run the command in.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

pub struct Project(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    /// A crate with these lines as its settings.
    pub fn with_settings(settings: &str) -> Self {
        Self::new(&[
            ("Cargo.toml", &format!("[package]\n[package.metadata.phrasal]\n{settings}\n")),
            ("src/main.rs", ""),
        ])
    }

    /// Replaces text that a file must have.
    pub fn replace(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "{text}");
        self.write(name, text.replace(old, new));
    }

    /// What the catalogs in `locales` show for a sentence.
    pub fn show(&self, tag: &str, sentence: &str, values: &[&str]) -> String {
        let run = self.run_in("", &[&["format", "--catalogs", "locales", "--locale", tag, sentence], values].concat());
        run.out.trim_end().replace(['\u{a0}', '\u{202f}'], " ")
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    /// Makes the source say just these sentences.
    pub fn say(&self, sentences: &[&str]) {
        self.write("src/main.rs", sentences.iter().map(|sentence| format!("t!({sentence:?});\n")).collect::<String>());
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_phrasal"));
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env_clear()
            .envs(std::env::var_os("PATH").map(|path| ("PATH", path)));
        command
    }

    /// Runs a command line whose arguments hold no spaces.
    pub fn run(&self, line: &str) -> Run {
        finish(&mut self.command(&line.split(' ').collect::<Vec<_>>()), b"")
    }

    /// Runs a command in a folder of the project.
    pub fn run_in(&self, folder: &str, arguments: &[&str]) -> Run {
        finish(self.command(arguments).current_dir(self.path(folder)), b"")
    }

    /// Runs git in a folder of the project, without the user's own settings.
    pub fn git(&self, folder: &str, line: &str) {
        let identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
        let mut git = Command::new("git");
        git.args(identity)
            .args(line.split(' '))
            .current_dir(self.path(folder))
            .env("GIT_CONFIG_GLOBAL", self.path("none"));
        assert_eq!(finish(&mut git, b"").status, 0);
    }

    /// As `run`, for a command that must succeed.
    pub fn ok(&self, line: &str) -> String {
        let run = self.run(line);
        assert_eq!(run.status, 0, "{run:?}");
        run.out
    }

    /// Has gettext judge a file, where it is installed, as it must be in CI.
    pub fn assert_msgfmt_accepts(&self, name: &str) {
        match Command::new("msgfmt").args(["--check", "-o", "-"]).arg(self.path(name)).output() {
            Ok(output) => assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr)),
            Err(error) => assert!(std::env::var_os("PHRASAL_REQUIRE_MSGFMT").is_none(), "msgfmt: {error}"),
        }
    }
}

pub fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr]
        .map(|bytes| String::from_utf8(bytes).unwrap().replace('\\', if cfg!(windows) { "/" } else { "\\" }));
    Run { status: output.status.code().unwrap(), out, err }
}
