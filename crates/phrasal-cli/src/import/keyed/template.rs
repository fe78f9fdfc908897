//! Reads the placeholders of rust-i18n, i18n-js and i18next.

use std::collections::BTreeSet;

use crate::import::Dialect;
use crate::import::intl::{self, Options};
use crate::import::pattern::{Names, Piece, push_text};

/// The largest number of references to other keys that are expanded for one text.
const MAX_REFERENCES: usize = 20;

/// Finds the text of the key that a reference names. The error says why the reference cannot be expanded.
type Find<'a> = &'a dyn Fn(&str) -> Result<&'a str, String>;

/// Reads the texts of one message.
pub(super) struct Reader<'a> {
    dialect: Dialect,
    find: Find<'a>,
    references: usize,
    pub(super) names: Names,
    /// Descriptions of the parts that were not converted exactly.
    pub(super) inexact: BTreeSet<String>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(dialect: Dialect, find: Find<'a>) -> Self {
        Self { dialect, find, references: 0, names: Names::default(), inexact: BTreeSet::new() }
    }

    pub(super) fn follow(&mut self, key: &str) -> Result<&'a str, String> {
        self.references += 1;
        if self.references > MAX_REFERENCES {
            return Err(format!("its references form a cycle, or are more than {MAX_REFERENCES}"));
        }
        (self.find)(key)
    }

    /// The error says why the text cannot be converted.
    pub(super) fn pieces(&mut self, text: &str) -> Result<Vec<Piece>, String> {
        let mut pieces = Vec::new();
        self.references = 0;
        self.add(text, &mut pieces).map(|()| pieces)
    }

    fn add(&mut self, mut rest: &str, out: &mut Vec<Piece>) -> Result<(), String> {
        let marks: &[(&str, &str)] = match self.dialect {
            Dialect::I18next => &[("{{", "}}"), ("$t(", ")")],
            Dialect::I18nJs => &[("%{", "}"), ("{{", "}}")],
            _ => &[("%{", "}")],
        };
        loop {
            let mut starts = rest.match_indices(['{', '%', '$']).map(|(at, _)| at);
            let next = starts.find_map(|at| Some((at, marks.iter().find(|(open, _)| rest[at..].starts_with(open))?)));
            let Some((at, (open, close))) = next else {
                push_text(out, rest);
                return Ok(());
            };
            push_text(out, &rest[..at]);
            let (inside, tail) =
                rest[at + open.len()..].split_once(close).ok_or_else(|| format!("`{open}` is never closed"))?;
            match self.dialect {
                _ if *open == "$t(" && inside.contains([',', '{', '(']) => {
                    return Err(format!("`$t({inside})` is not a plain reference to another key"));
                }
                _ if *open == "$t(" => {
                    let text = self.follow(inside.trim())?;
                    self.add(text, out)?;
                }
                Dialect::I18next => out.push(self.i18next_value(inside)?),
                Dialect::I18nJs => out.push(Piece::Value(self.names.ours(inside.trim())?, String::new())),
                _ => out.push(Piece::Value(self.names.ours(inside)?, String::new())),
            }
            rest = tail;
        }
    }

    /// Reads `name`, `- name` or `name, format(option: value; option: value)`.
    fn i18next_value(&mut self, inside: &str) -> Result<Piece, String> {
        let (name, format) = inside.split_once(',').unwrap_or((inside, ""));
        let name = self.names.ours(name.strip_prefix('-').unwrap_or(name).trim())?;
        let format = format.trim();
        if format.is_empty() {
            return Ok(Piece::Value(name, String::new()));
        }
        let unknown = || format!("the format `{format}` has no counterpart");
        let (function, written) = match format.split_once('(') {
            Some((function, rest)) => (function, rest.strip_suffix(')').ok_or_else(unknown)?),
            None => (format, ""),
        };
        let mut function = function.trim().to_ascii_lowercase();
        let mut options = Options([].into());
        for option in written.split(';').map(str::trim).filter(|option| !option.is_empty()) {
            let (key, value) = match (option.split_once(':'), function.as_str()) {
                (Some(pair), _) => pair,
                (None, "currency") => ("currency", option),
                (None, "relativetime") => ("range", option),
                (None, _) => return Err(unknown()),
            };
            let value = value.trim().trim_matches('\'');
            if !value.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') {
                return Err(unknown());
            }
            options.0.insert(key.trim(), value);
        }
        if function == "currency" && options.0.contains_key("currency") {
            options.0.insert("style", "currency");
            function = "number".into();
        }
        let style = intl::style(&function, options, &mut |why| _ = self.inexact.insert(why)).map_err(|_| unknown())?;
        Ok(Piece::Value(name, style))
    }
}
