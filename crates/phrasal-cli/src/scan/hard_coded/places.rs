//! The table of places that strings go to: the built-in ones in `places.txt`, and those of the settings.

use anyhow::{Context, Result, bail, ensure};
use foldhash::{HashMap, HashSet};

use super::shape::Audience;
use crate::source::callee::{Callee, Form};
use crate::source::tokens::range_of;

/// The type that a place needs in place of a `&'static str`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    /// A `Text` can be passed without conversion.
    Text,
    String,
    Str,
    /// An iced widget. A `&str` can be converted to one, but a `String` cannot.
    Element,
}

/// What a call does with one argument.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Shows(Need),
    /// The argument is a format string that is shown. The arguments after it are its values.
    Format,
    /// The argument is shown, and is also the id of the widget.
    Title,
    /// The argument becomes the error of a `Result`.
    Error,
    /// The argument is a part of clap's help, which `phrasal-clap` translates.
    Help,
    /// The call's result holds the text.
    Result,
    /// The argument is only for developers.
    Log,
    /// A program reads the argument.
    Read,
    Unknown,
}

#[derive(Clone)]
pub struct DisplayPlace {
    /// The type that a function belongs to, or a word that the receiver of a method must contain.
    qualifier: Option<String>,
    roles: Vec<Role>,
    /// Whether the last role also applies to all further arguments.
    repeats: bool,
    pub audience: Audience,
    /// The words in the heading of this place's section in `places.txt`.
    toolkit: &'static str,
    /// Whether the place comes from the settings. Such a place applies even to a function that the program defines.
    pub is_own: bool,
}

impl DisplayPlace {
    pub fn role(&self, position: usize) -> Role {
        self.roles.get(position).or(self.roles.last()).copied().unwrap_or(Role::Unknown)
    }

    /// Whether the result of the call may borrow the text. Other toolkits copy the text.
    pub fn holds(&self, need: Need) -> bool {
        let has = |names: &[&str]| self.toolkit.split(' ').any(|word| names.contains(&word));
        if need == Need::Str { has(&["inquire"]) } else { has(&["ratatui", "iced", "gpui"]) }
    }

    pub fn format_position(&self) -> Option<usize> {
        self.roles.iter().position(|role| *role == Role::Format)
    }
}

#[derive(Default)]
pub struct Places {
    calls: HashMap<String, Vec<(Form, DisplayPlace)>>,
    /// The functions whose result a toolkit shows.
    pub results: HashSet<String>,
    /// The attributes of a view's elements that hold text.
    pub attributes: HashSet<String>,
}

const WORDS: &str = "Text, String, &str, format, title, error, result, log, read, _ and ...";

impl Places {
    /// `own` are the examples in the setting `text-places`. `is_mentioned` says whether the program mentions a word
    /// from a section's heading, such as `egui`.
    pub fn new(own: &[String], is_mentioned: impl Fn(&str) -> bool) -> Result<Self> {
        let mut places = Self::default();
        let blank = |audience, toolkit, is_own| DisplayPlace {
            qualifier: None,
            roles: Vec::new(),
            repeats: false,
            audience,
            toolkit,
            is_own,
        };
        for example in own {
            places.add(example.trim(), blank(Audience::Label, "", true)).with_context(|| {
                format!("`{example}` does not describe a place for text; write it as in `notify(_, &str)`")
            })?;
        }
        let mut section = None;
        for line in include_str!("places.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            match (line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')), &section) {
                (Some(""), _) => section = Some(blank(Audience::Message, "", false)),
                (Some(words), _) => {
                    section = words.split(' ').any(&is_mentioned).then(|| blank(Audience::Label, words, false));
                }
                (None, Some(place)) => places.add(line, place.clone()).context(line)?,
                (None, None) => {}
            }
        }
        Ok(places)
    }

    fn add(&mut self, example: &str, mut place: DisplayPlace) -> Result<()> {
        let names = |list: &str| {
            let is_name =
                |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
            ensure!(list.trim().split('|').all(is_name), "`{list}` is not a name");
            Ok(list.trim().split('|').map(str::to_owned).collect::<Vec<_>>())
        };
        if let Some(list) = example.strip_prefix("->") {
            self.results.extend(names(list)?);
            return Ok(());
        }
        if let Some(list) = example.strip_suffix('=') {
            self.attributes.extend(names(list)?);
            return Ok(());
        }
        let (path, list) =
            example.strip_suffix(')').and_then(|rest| rest.split_once('(')).context("it has no `(…)`")?;
        let (form, path) = match (path.rsplit_once('.'), path.strip_suffix('!')) {
            (Some(_), _) => (Form::Method, path),
            (_, Some(name)) => (Form::Macro, name),
            _ => (Form::Function, path),
        };
        let mut parts = path.rsplit([':', '.']).filter(|part| !part.is_empty());
        let names = names(parts.next().unwrap_or_default())?;
        place.qualifier = parts.next().filter(|_| form != Form::Macro).map(str::to_owned);
        for word in list.split(',').map(str::trim) {
            ensure!(!place.repeats, "nothing may follow `format` or `...`");
            place.repeats = matches!(word, "format" | "...");
            place.roles.push(match word {
                "Text" => Role::Shows(Need::Text),
                "String" => Role::Shows(Need::String),
                "&str" => Role::Shows(Need::Str),
                "element" if !place.is_own => Role::Shows(Need::Element),
                "format" if form == Form::Macro => Role::Format,
                "format" => bail!("only a macro takes a format string"),
                "title" => Role::Title,
                "error" => Role::Error,
                "help" if !place.is_own => Role::Help,
                "result" => Role::Result,
                "log" => Role::Log,
                "read" => Role::Read,
                "_" => Role::Unknown,
                "..." => place.role(usize::MAX),
                _ => bail!("`{word}` is not one of {WORDS}"),
            });
        }
        if list.ends_with("...") {
            place.roles.pop();
        }
        names.into_iter().for_each(|name| self.calls.entry(name).or_default().push((form, place.clone())));
        Ok(())
    }

    /// Adds a macro of the program that prints its arguments.
    pub fn add_printer(&mut self, name: &str) {
        let place = self.calls["println"].iter().find(|(_, place)| !place.is_own).cloned();
        self.calls.entry(name.to_owned()).or_insert_with(|| place.into_iter().collect());
    }

    /// The place for a call with `count` arguments. If several toolkits match, one that the file mentions is preferred.
    pub fn of(&self, callee: &Callee<'_>, count: impl Fn() -> usize, file: &str) -> Option<&DisplayPlace> {
        let receiver = file.get(range_of(callee.receiver())).filter(|_| callee.form == Form::Method);
        self.named(callee.name, callee.form, receiver.or(callee.qualifier()), count, file)
    }

    pub fn named(
        &self,
        name: &str,
        form: Form,
        qualifier: Option<&str>,
        count: impl Fn() -> usize,
        file: &str,
    ) -> Option<&DisplayPlace> {
        let is_type = qualifier.is_some_and(|name| name.starts_with(char::is_uppercase) && name != "Cow");
        let fits = |(own, place): &&(Form, DisplayPlace)| {
            *own == form
                && match (place.qualifier.as_deref(), form) {
                    (own, Form::Method) => {
                        own.is_none_or(|own| qualifier.is_some_and(|it| it.to_lowercase().contains(own)))
                    }
                    (Some("Cell"), _) if file.contains("std::cell") => false,
                    (own, _) => own.map_or(!is_type, |own| Some(own) == qualifier),
                }
                && (place.repeats || place.roles.len() == count())
        };
        let mut all = self.calls.get(name)?.iter().filter(fits).map(|(_, place)| place).peekable();
        let first = all.next()?;
        let is_here = |place: &DisplayPlace| place.is_own || place.toolkit.split(' ').any(|word| file.contains(word));
        Some(if all.peek().is_none() || is_here(first) { first } else { all.find(|it| is_here(it)).unwrap_or(first) })
    }
}
