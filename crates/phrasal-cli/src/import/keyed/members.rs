//! Reads a JSON, YAML or TOML file as a flat list of keys and texts.

use std::path::Path;

use anyhow::{Context, Result};
use phrasal_catalog::json::{self, Value};
use phrasal_catalog::{Format, read_file};

use crate::base::paths::has_extension;

/// One value of a file. Its key includes the keys of its parents, joined by dots.
#[derive(Clone)]
pub(super) struct Member {
    pub(super) key: String,
    /// If the value is not text, the error names its type, such as "a boolean".
    pub(super) text: Result<String, &'static str>,
    pub(super) line: usize,
}

pub(crate) fn is_keyed(path: &Path) -> bool {
    has_extension(path, &["json", "yml", "yaml", "toml"])
}

pub(super) fn read(path: &Path) -> Result<Vec<Member>> {
    let (text, mut members) = (read_file(path, &*Format::Json)?.0, Vec::new());
    if has_extension(path, &["json"]) {
        let parsed = json::read(&text, &mut |member| {
            let text = match member.value {
                Value::Text(text) => Ok(text.to_owned()),
                Value::Unsupported(what) => Err(what),
            };
            members.push(Member { key: member.key.to_owned(), text, line: member.line });
        });
        parsed.map_err(|error| error.in_file(path.display()))?;
    } else if has_extension(path, &["toml"]) {
        let document = toml_edit::Document::parse(text.as_str()).with_context(|| path.display().to_string())?;
        let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        toml_members(document.as_item(), "", &line_ends, &mut members);
    } else {
        members = super::yaml::read(&text).with_context(|| path.display().to_string())?;
    }
    Ok(members)
}

pub(super) fn joined(parent: &str, key: &str) -> String {
    if parent.is_empty() || key.is_empty() { [parent, key].concat() } else { format!("{parent}.{key}") }
}

fn toml_members(item: &toml_edit::Item, key: &str, line_ends: &[usize], members: &mut Vec<Member>) {
    if let Some(table) = item.as_table_like() {
        return table.iter().for_each(|(name, item)| toml_members(item, &joined(key, name), line_ends, members));
    }
    let number = || item.as_integer().map(|n| n.to_string()).or(item.as_float().map(|x| x.to_string()));
    let text = item.as_str().map(str::to_owned).or_else(number).ok_or(if item.is_bool() {
        "a boolean"
    } else {
        "an array or a date"
    });
    let start = item.span().map_or(0, |span| span.start);
    members.push(Member { key: key.to_owned(), text, line: line_ends.partition_point(|end| *end < start) + 1 });
}
