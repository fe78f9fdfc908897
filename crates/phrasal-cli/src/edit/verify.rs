//! Has the compiler check a command's changes, and finds the edits that it refuses.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;

use super::sandbox::Sandbox;
use super::{Changes, SourceChange, spans};
use crate::source::tokens::{Delimiter, each_level, tokenize};

/// The compiler's errors for each call, by the call's file and offset. A call has one error for each form that failed.
#[derive(Default)]
pub struct Failures {
    errors: BTreeMap<(PathBuf, usize), Vec<String>>,
    is_verified: bool,
    /// Whether the changes are only for `cargo check`. They are then not formatted, so that the offsets in the
    /// compiler's errors match the edits.
    pub(super) is_trial: bool,
}

impl Failures {
    /// Whether the compiler will check each form. If so, a form that may not compile is worth trying.
    pub fn is_verified(&self) -> bool {
        self.is_verified
    }

    /// The first of a call's forms that has not failed. The error says why none is left.
    pub fn next_form<T>(&self, path: &Path, start: usize, forms: impl IntoIterator<Item = T>) -> Result<T, String> {
        let errors = self.errors.get(&(path.to_owned(), start)).map_or(&[][..], Vec::as_slice);
        let last = || errors.last().map_or("", String::as_str);
        forms.into_iter().nth(errors.len()).ok_or_else(|| format!("it would not compile: {}", last()))
    }
}

/// Plans until the changes compile. `cargo_arguments` go to `cargo check`. The real files are only read.
pub fn verified<P: AsRef<Changes>>(
    cargo_arguments: &[String],
    mut plan: impl FnMut(&Failures) -> Result<P>,
) -> Result<P> {
    let mut failures = Failures { is_verified: true, is_trial: true, ..Failures::default() };
    let mut planned = plan(&failures)?;
    if planned.as_ref().is_empty() {
        return Ok(planned);
    }
    let mut cargo = Cargo::new(cargo_arguments)?;
    cargo.check_unchanged()?;
    // The loop ends, since each round rules out at least one form of a call.
    loop {
        let changes = planned.as_ref();
        cargo.sandbox.show(&changes.files())?;
        let errors = cargo.check("the changes")?;
        let Some(first) = errors.first() else { return plan(&Failures { is_trial: false, ..failures }) };
        let mut blamed = BTreeMap::new();
        for error in &errors {
            blamed.extend(cargo.calls_in(error, changes).into_iter().map(|call| (call, error.summary())));
        }
        if blamed.is_empty() {
            // Nearby calls are blamed only as a last resort, since an error outside a call often follows from another.
            blamed.extend(errors.iter().filter_map(|error| Some((cargo.call_near(error, changes)?, error.summary()))));
        }
        ensure!(!blamed.is_empty(), "the changes would not compile, so nothing was changed:\n{}", first.rendered());
        blamed.into_iter().for_each(|(call, error)| failures.errors.entry(call).or_default().push(error));
        planned = plan(&failures)?;
    }
}

#[derive(Deserialize)]
struct Diagnostic {
    level: String,
    message: String,
    spans: Vec<Span>,
    children: Vec<Diagnostic>,
    rendered: Option<String>,
}

#[derive(Deserialize)]
struct Span {
    file_name: PathBuf,
    byte_start: usize,
    byte_end: usize,
    is_primary: bool,
    label: Option<String>,
    expansion: Option<Box<Expansion>>,
}

#[derive(Deserialize)]
struct Expansion {
    span: Span,
}

impl Diagnostic {
    fn summary(&self) -> String {
        let label = self.spans.iter().filter(|span| span.is_primary).find_map(|span| span.label.as_ref());
        label.map_or_else(|| self.message.clone(), |label| format!("{}: {label}", self.message))
    }

    fn rendered(&self) -> &str {
        self.rendered.as_deref().unwrap_or(&self.message).trim_end()
    }

    /// The spans of the diagnostic, and the macro calls that they were expanded from. The primary span comes first.
    fn places(&self) -> impl Iterator<Item = &Span> {
        let own = |is_primary| self.spans.iter().filter(move |span| span.is_primary == is_primary);
        let all = own(true).chain(own(false)).chain(self.children.iter().flat_map(|child| &child.spans));
        all.flat_map(|span| std::iter::successors(Some(span), |span| Some(&span.expansion.as_ref()?.span)))
    }
}

struct Cargo {
    sandbox: Sandbox,
    root: PathBuf,
    target: PathBuf,
    arguments: Vec<String>,
}

const REFUSED_ARGUMENTS: [(&str, &str); 4] = [
    ("--manifest-path", "it checks a copy of the workspace in the current folder"),
    ("--target-dir", "it builds into a folder of its own"),
    ("--locked", "the changes add a dependency"),
    ("--frozen", "the changes add a dependency"),
];

fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

impl Cargo {
    fn new(extra: &[String]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Metadata {
            workspace_root: PathBuf,
            target_directory: PathBuf,
        }
        for (flag, why) in REFUSED_ARGUMENTS {
            ensure!(!extra.iter().any(|it| it.starts_with(flag)), "--verify cannot pass {flag} to cargo, since {why}");
        }
        let output = cargo().args(["metadata", "--no-deps", "--format-version", "1"]).output();
        let output = output.context("--verify needs cargo, which could not be run")?;
        ensure!(
            output.status.success(),
            "cargo cannot read this project:\n{}",
            String::from_utf8_lossy(&output.stderr)
        );
        let Metadata { workspace_root: root, target_directory } = serde_json::from_slice(&output.stdout)?;
        let sandbox = Sandbox::of(&root, &target_directory).context("cannot copy the workspace to verify it")?;
        let has = |names: &[&str]| extra.iter().any(|argument| names.iter().any(|name| argument.starts_with(name)));
        let packages = (!has(&["-p", "--package", "--workspace"])).then_some("--workspace");
        let targets = (!has(&["--all-targets", "--lib", "--bin", "--example", "--test"])).then_some("--all-targets");
        let arguments = packages.into_iter().chain(targets).map(str::to_owned).chain(extra.iter().cloned()).collect();
        // A separate target folder is needed. Otherwise Cargo would later reuse the copy's build for the real files.
        Ok(Self { sandbox, root, target: target_directory.join("phrasal-verify"), arguments })
    }

    /// Checks that the project compiles before the changes. If only its tests, examples or benchmarks fail, later
    /// checks leave those targets out.
    fn check_unchanged(&mut self) -> Result<()> {
        let mut errors = self.check("the project as it is")?;
        if !errors.is_empty() && self.arguments.iter().any(|argument| argument == "--all-targets") {
            self.arguments.retain(|argument| argument != "--all-targets");
            errors = self.check("it without tests, examples and benchmarks")?;
        }
        let Some(error) = errors.first() else { return Ok(()) };
        bail!("the project does not compile as it is, so nothing was changed:\n{}", error.rendered())
    }

    fn check(&self, what: &str) -> Result<Vec<Diagnostic>> {
        #[derive(Deserialize)]
        struct Line {
            message: Diagnostic,
        }
        eprintln!("Running `cargo check` on {what}");
        let mut command = cargo();
        command
            .args(["check", "--quiet", "--keep-going", "--message-format", "json", "--target-dir"])
            .arg(&self.target)
            .env("CARGO_BUILD_BUILD_DIR", &self.target);
        let output = command.args(&self.arguments).current_dir(self.sandbox.copy_of(".".as_ref())).output()?;
        let lines = output.stdout.split(|byte| *byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok());
        let errors: Vec<_> = lines.map(|Line { message }| message).filter(|it| it.level.starts_with("error")).collect();
        let cause = String::from_utf8_lossy(&output.stderr);
        ensure!(
            output.status.success() || !errors.is_empty(),
            "`cargo check` failed, so nothing was changed:\n{cause}"
        );
        Ok(errors)
    }

    fn file_of<'c>(&self, span: &Span, changes: &'c Changes) -> Option<(&'c PathBuf, &'c SourceChange)> {
        let copy = self.sandbox.copy_of(&self.root).join(&span.file_name).canonicalize().ok()?;
        changes.sources.iter().find(|(path, _)| self.sandbox.copy_of(path).canonicalize().is_ok_and(|own| own == copy))
    }

    /// The calls that overlap a span of the error. Only the first span that overlaps any call is used.
    fn calls_in(&self, error: &Diagnostic, changes: &Changes) -> Vec<(PathBuf, usize)> {
        let overlapping = |span: &Span| {
            let (path, change) = self.file_of(span, changes)?;
            let calls = calls_of(change).filter(|(_, new)| new.start < span.byte_end && span.byte_start < new.end);
            Some(calls.map(|(start, _)| (path.clone(), start)).collect::<Vec<_>>()).filter(|calls| !calls.is_empty())
        };
        error.places().find_map(overlapping).unwrap_or_default()
    }

    /// The nearest call in the function that has the error. It may have changed the type of a variable.
    fn call_near(&self, error: &Diagnostic, changes: &Changes) -> Option<(PathBuf, usize)> {
        error.places().find_map(|span| {
            let (path, change) = self.file_of(span, changes)?;
            let function = function_around(&change.edited, span.byte_start)?;
            let calls = calls_of(change).filter(|(_, new)| function.contains(&new.start));
            let nearest =
                calls.min_by_key(|(_, new)| (new.start > span.byte_start, new.start.abs_diff(span.byte_start)));
            nearest.map(|(start, _)| (path.clone(), start))
        })
    }
}

/// Each call's start before the edits, and its range after them.
fn calls_of(change: &SourceChange) -> impl Iterator<Item = (usize, Range<usize>)> {
    let is_call = |(old, _): &(Range<usize>, _)| !old.is_empty() && change.calls.contains(&old.start);
    spans::ranges_after(&change.edits).into_iter().filter(is_call).map(|(old, new)| (old.start, new))
}

fn function_around(text: &str, at: usize) -> Option<Range<usize>> {
    let mut found = None;
    each_level(&tokenize(text, "".as_ref()).ok()?, &mut |tokens| {
        for (position, keyword) in tokens.iter().enumerate().filter(|(_, token)| token.is("fn")) {
            let body = tokens[position..].iter().find(|token| token.group_in(Delimiter::Brace).is_some());
            let whole = body.map(|body| keyword.range.start..body.range.end);
            found = whole.filter(|whole| whole.contains(&at)).or(found.take());
        }
    });
    found
}
