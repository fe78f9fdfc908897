//! Finds text for people that is not translated yet, for `wrap` and for `check`.
//!
//! A string is judged first by where it goes. In `let title = "Save"; ui.button(title)`, `step` finds that the
//! literal goes into a variable. `reach` follows that variable to `button`, and `places` says that `button` shows
//! its argument. The string's `shape` is considered after that: any word on a button is text, but `println!` also
//! prints names and data.

pub mod change;
pub mod obstacle;
pub mod pieces;
pub mod places;
pub mod program;
mod reach;
mod shape;
mod skipped;
mod step;
pub mod views;

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;
use foldhash::HashSet;

use self::change::Change;
use self::obstacle::Obstacle;
use self::pieces::with_values;
use self::places::Places;
use self::program::{File, Program};
use self::reach::{Follower, Trail};
use self::shape::{Audience, Shape};
pub use self::step::STYLES;
use self::step::{End, Expression, Stepper, Via};
use self::views::{Position, Syntax};
use crate::base::parallel::in_parallel;
use crate::base::paths::relative_to_here;
use crate::source::files::{is_rust, read_source, source_files};
use crate::source::level::Level;
use crate::source::tokens::{Delimiter, Token, contains, range_of, tokenize};

/// A text that is not translated.
pub struct HardCoded {
    /// The index of the file that contains the text.
    pub file: usize,
    /// The range of the literal in the file's text.
    pub range: Range<usize>,
    pub text: String,
    /// Whether the literal is a format string.
    pub is_format: bool,
    /// The syntax of the view macro that contains the literal, if there is one.
    pub view: Option<Syntax>,
    pub change: Result<Change, Obstacle>,
}

/// Reads the Rust files under the source paths, except build scripts, tests and other code that only developers run.
pub fn read_files(source_paths: &[PathBuf]) -> Result<Vec<File>> {
    let is_wanted = |path: &PathBuf| {
        let below = source_paths.iter().filter_map(|root| path.strip_prefix(root).ok());
        is_rust(path) && !skipped::is_build_script(path) && !below.clone().all(skipped::is_for_developers)
    };
    let paths: Vec<PathBuf> = source_files(source_paths)?.into_iter().filter(is_wanted).collect();
    let read = |path: &PathBuf| {
        // A byte order mark must stay where it is, since the file may be written again.
        let text = std::fs::read_to_string(path).or_else(|_| read_source(path))?;
        Ok(File { path: relative_to_here(path), tokens: tokenize(&text, path)?, text })
    };
    let mut files = in_parallel(&paths, read).into_iter().collect::<Result<Vec<File>>>()?;
    let tests: Vec<PathBuf> = files.iter().flat_map(test_paths).collect();
    files.retain(|file| !tests.iter().any(|test| file.path.with_extension("").starts_with(test)));
    Ok(files)
}

/// The paths, without `.rs`, of the modules that a file declares for tests.
fn test_paths(file: &File) -> impl Iterator<Item = PathBuf> {
    let is_root = ["mod.rs", "lib.rs", "main.rs"].iter().any(|name| file.path.ends_with(name));
    let folder =
        if is_root { file.path.parent().unwrap_or(Path::new("")).into() } else { file.path.with_extension("") };
    skipped::test_modules(&file.tokens).map(move |name| folder.join(name))
}

impl<'f> Program<'f> {
    /// `own_places` are the examples of the setting `text-places`.
    pub fn read(files: &'f [File], own_places: &[String]) -> Result<Self> {
        let is_mentioned = |word: &str| {
            let (path, tree) = (format!("{word}::"), |text: &str, at| !text[..at].ends_with(char::is_alphanumeric));
            files.iter().any(|file| file.text.match_indices(&path).any(|(at, _)| tree(&file.text, at)))
        };
        let has_view = |name: &str| files.iter().any(|file| file.text.contains(name));
        let is_web = |word: &str| word == "leptos" && ["view!", "rsx!", "html!"].into_iter().any(has_view);
        let is_egui = |word: &str| word == "egui" && has_view("ui.");
        Ok(Self::new(files, Places::new(own_places, |word| is_mentioned(word) || is_web(word) || is_egui(word))?))
    }

    /// The offsets of a file's literals that may be text. Most strings are not text, and this rules them out without
    /// following them through the program.
    fn candidates(&self, file: usize) -> Vec<usize> {
        let is_candidate = |literal: &&&Token| match literal.text().filter(|text| !text.contains('{')).map(Shape::of) {
            Some(Shape::NoWords) => false,
            Some(Shape::Word) => Level::top(&self.files[file].tokens).at_offset(literal.range.start, |level, at| {
                is_direct(&Trail::of(Stepper { program: self, file }, Expression { level, range: at..at + 1 }))
            }),
            _ => true,
        };
        self.contents[file].literals.iter().filter(is_candidate).map(|literal| literal.range.start).collect()
    }

    /// Finds the untranslated texts, in the order of the files. `translates_help` is set if `phrasal-clap` is in use.
    pub fn hard_coded(&'f self, translates_help: bool) -> Vec<HardCoded> {
        let compared = || self.contents.iter().flat_map(|contents| &contents.compared);
        let parts = compared().filter(|(text, is_whole)| !is_whole && text.trim().contains(' '));
        let mut judge = Judge {
            follower: Follower::new(self),
            compared: compared().map(|(text, _)| *text).collect(),
            searched: parts.map(|(text, _)| *text).collect(),
        };
        let (mut found, candidates) =
            (Vec::new(), in_parallel(&Vec::from_iter(0..self.files.len()), |it| self.candidates(*it)));
        for (file, (contents, File { text, tokens, .. })) in self.contents.iter().zip(self.files).enumerate() {
            let start = found.len();
            for offset in &candidates[file] {
                found.extend(Level::top(tokens).at_offset(*offset, |level, at| judge.literal(file, level, at)));
            }
            let unquoted = contents.views.values().filter(|(_, position)| *position == Position::Unquoted);
            for (range, _) in unquoted.filter(|(range, _)| Shape::of(&text[range.clone()]) > Shape::Word) {
                let (text, change) =
                    (text[range.clone()].split_whitespace().collect::<Vec<_>>().join(" "), Err(Obstacle::Unquoted));
                found.push(HardCoded { file, range: range.clone(), text, is_format: false, view: None, change });
            }
            found[start..].sort_by_key(|one| one.range.start);
        }
        found.retain(|text| !translates_help || text.change != Err(Obstacle::Help));
        found
    }
}

struct Judge<'p> {
    follower: Follower<'p>,
    /// The strings that the program compares with other strings.
    compared: HashSet<&'p str>,
    /// The phrases that the program looks for in other strings.
    searched: HashSet<&'p str>,
}

/// A field or function with one of these words in its name holds text, even if no known place shows that text.
const TEXT_NAME_WORDS: [&str; 9] =
    ["title", "label", "description", "tooltip", "caption", "heading", "hint", "placeholder", "prompt"];

impl Judge<'_> {
    fn literal(&mut self, file: usize, level: &Level<'_>, at: usize) -> Option<HardCoded> {
        let (program, literal) = (self.follower.program, &level.tokens[at]);
        let trail = Trail::of(Stepper { program, file }, Expression { level, range: at..at + 1 });
        let (text, is_format) = (literal.text()?, is_format(&trail));
        let shown = if is_format { with_values(text)? } else { text.to_owned() };
        let shape = Shape::of(&shown);
        if shape == Shape::NoWords || (shape == Shape::Word && !is_direct(&trail)) {
            return None;
        }
        let mut reach = self.follower.reach(file, &trail);
        reach.is_read |= reach.may_be_read && (shape < Shape::Sentence || reach.shown.is_none());
        let is_text = match reach.shown {
            Some(Audience::Label) if shape == Shape::Word => !reach.is_read && !reach.is_unknown,
            Some(Audience::Value) => shape > Shape::Word && (shown.trim().contains(' ') || is_alternative(&trail)),
            Some(_) => shape > Shape::Word,
            None if reach.is_read => false,
            None => {
                has_telling_name(&trail)
                    || (reach.is_unknown && (shape == Shape::Sentence || shown.split_whitespace().count() > 3))
                    || (reach.may_be_shown && shape == Shape::Phrase)
            }
        };
        let source = &program.files[file].text;
        let change = || match pieces::obstacle(&trail, &shown, is_format, source) {
            _ if reach.shown.is_none() => Err(Obstacle::Unknown),
            _ if matches!(trail.end, End::Help) && !is_format => Err(Obstacle::Help),
            _ if is_made_once(&trail) => Err(Obstacle::Constant),
            _ if let End::View(Position::Mixed(syntax, parts)) = trail.end => mixed(*syntax, parts),
            _ if is_interpolated(&trail) => Err(Obstacle::Interpolated),
            Some(obstacle) => Err(obstacle),
            None if reach.shown == Some(Audience::Value) && shown.starts_with(char::is_lowercase) => {
                Err(Obstacle::Concatenation)
            }
            None if reach.is_id => Err(Obstacle::Id),
            None if reach.is_read || self.is_compared(&trail, text) => Err(Obstacle::Read),
            None if contains(if is_format { level.tokens } else { &[] }, &|token| token.is("$")) => {
                Err(Obstacle::InMacro)
            }
            None => {
                let change = if is_format { of_format(&trail) } else { change::of_literal(&trail, reach, program) }?;
                let is_one_word = !shown.trim().contains(' ');
                if reach.is_unknown && is_one_word { Err(Obstacle::Unsure) } else { Ok(change) }
            }
        };
        let (range, view) = (literal.range.clone(), view_around(level));
        is_text.then(|| HardCoded { file, range, text: text.to_owned(), is_format, view, change: change() })
    }

    /// Whether the program may compare this text. That is impossible for text that goes directly to a widget or is
    /// printed.
    fn is_compared(&self, trail: &Trail<'_>, text: &str) -> bool {
        let is_last_stop = match trail.end {
            End::Shown(audience, _) => audience == Audience::Label,
            End::Printed(..) => trail.last().level.callee().is_some_and(|(name, _)| name.contains("print")),
            ref end => matches!(end, End::Held(_) | End::Title | End::View(_)),
        };
        !is_last_stop && (self.compared.contains(text) || self.searched.iter().any(|part| text.contains(part)))
    }
}

/// Whether a text goes directly to a widget or a function. A single word such as "close" is text only in that case.
fn is_direct(trail: &Trail<'_>) -> bool {
    matches!(trail.end, End::Shown(..) | End::Held(_) | End::Title | End::View(_) | End::Parameter(..))
}

fn is_format(trail: &Trail<'_>) -> bool {
    match (trail.steps.first(), &trail.end) {
        (Some((via, _)), _) => matches!(via, Via::Call("format" | "format_args", 0)),
        (
            None,
            End::View(
                Position::Child(it) | Position::Attribute(it) | Position::Property(it, _) | Position::Mixed(it, _),
            ),
        ) => *it == Syntax::Rsx,
        (None, end) => matches!(end, End::Printed(_, None) | End::Written(None)),
    }
}

fn of_format(trail: &Trail<'_>) -> Result<Change, Obstacle> {
    Ok(match (trail.steps.first(), &trail.end) {
        (Some((Via::Call("format", _), call)), _) => {
            Change::Expression(range_of(call.tokens()), change::of_string(trail, 1))
        }
        (None, End::View(position)) => Change::InView(range_of(trail.start.tokens()), (*position).clone()),
        _ => Change::Printed,
    })
}

fn mixed(syntax: Syntax, parts: &[views::Part]) -> Result<Change, Obstacle> {
    let has_values = syntax == Syntax::Rsx && parts.iter().any(|part| part.text.contains(['{', '}']));
    let is_possible = !parts.is_empty() && !has_values && syntax != Syntax::Html;
    if is_possible { Ok(Change::Rich(syntax, parts.to_vec())) } else { Err(Obstacle::Mixed) }
}

/// Whether a text is one of several that the code chooses from. Names and keys are rarely chosen in that way.
fn is_alternative(trail: &Trail<'_>) -> bool {
    trail
        .steps
        .iter()
        .any(|(via, _)| matches!(via, Via::Choice | Via::Call("unwrap_or" | "unwrap_or_else" | "map_or", _)))
}

/// Whether a literal is in a branch of a value in `rsx!`, and any branch of that value has placeholders.
fn is_interpolated(trail: &Trail<'_>) -> bool {
    matches!(trail.end, End::View(_))
        && view_around(trail.start.level) == Some(Syntax::Rsx)
        && !trail.steps.is_empty()
        && trail.steps.iter().all(|(via, _)| matches!(via, Via::Choice | Via::Block))
        && contains(trail.last().tokens(), &|token| token.text().is_some_and(|text| text.contains(['{', '}'])))
}

fn has_telling_name(trail: &Trail<'_>) -> bool {
    let name = match &trail.end {
        End::Field(name, _) => name,
        End::Result(function) => function.name.ident().unwrap_or_default(),
        _ => return false,
    };
    name.split('_').any(|word| TEXT_NAME_WORDS.contains(&word))
}

fn view_around(level: &Level<'_>) -> Option<Syntax> {
    level.outward().find_map(|level| match level.callee()? {
        ("rsx", true) => Some(Syntax::Rsx),
        ("view", true) if level.tokens.first()?.is("<") => Some(Syntax::View),
        _ => None,
    })
}

/// Whether the text is in a constant, a `const fn`, or a value that is made the first time that it is needed.
fn is_made_once(trail: &Trail<'_>) -> bool {
    let once = ["lazy_static", "thread_local", "get_or_init", "get_or_try_init", "call_once"];
    let mut at = trail.start.range.start;
    trail.start.level.outward().any(|level| {
        let before = &level.tokens[..std::mem::replace(&mut at, level.parent.map_or(0, |(_, at)| at))];
        // The value of a constant may contain blocks, so only a `;` or a function's body ends the search for `const` or
        // `static`.
        let statement = before.rsplit(|token| token.is(";")).next().unwrap_or_default();
        let is_keyword = |at: usize| {
            (statement[at].is("const") || statement[at].is("static"))
                && !statement[..at].last().is_some_and(|last| ["'", "*", "<", ","].iter().any(|mark| last.is(mark)))
        };
        let keyword = (0..statement.len()).rfind(|at| is_keyword(*at));
        let is_open = |rest: &[Token]| {
            !rest.get(1).is_some_and(|next| next.is("fn"))
                || rest.iter().all(|it| it.group_in(Delimiter::Brace).is_none())
        };
        keyword.is_some_and(|at| is_open(&statement[at..]))
            || level.callee().is_some_and(|(name, _)| once.contains(&name))
    })
}
