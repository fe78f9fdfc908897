//! Reads a JSON, YAML or TOML file as a flat list of keys and texts.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use phrasal_catalog::json::{self, Value};
use phrasal_catalog::{Format, MAX_CATALOG_BYTES, read_file};
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use crate::base::paths::has_extension;

const MAX_NESTING: usize = 32;

/// A key after its parents' keys and a dot each.
#[derive(Clone)]
pub(super) struct Member {
    pub(super) key: String,
    /// The error is what the value is instead.
    pub(super) text: Result<String, &'static str>,
    pub(super) line: usize,
}

pub(super) fn is_keyed(path: &Path) -> bool {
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
        members = Yaml { parser: Parser::new_from_str(&text), anchors: BTreeMap::new(), bytes: 0 }
            .read()
            .with_context(|| path.display().to_string())?;
    }
    Ok(members)
}

fn joined(parent: &str, key: &str) -> String {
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

/// Reads events and not values, so that `no` and `1.50` stay as they are written.
struct Yaml<'a> {
    parser: Parser<std::str::Chars<'a>>,
    anchors: BTreeMap<usize, Vec<Member>>,
    /// Aliases can make a small file flatten into a huge one.
    bytes: usize,
}

impl Yaml<'_> {
    fn read(mut self) -> Result<Vec<Member>> {
        let mut members = Vec::new();
        loop {
            match self.parser.peek()?.0 {
                Event::StreamEnd => return Ok(members),
                Event::StreamStart | Event::DocumentStart | Event::DocumentEnd => _ = self.parser.next_token()?,
                _ => members.extend(self.node(0)?.into_iter().filter(|member| !member.key.is_empty())),
            }
        }
    }

    /// A node's members, with keys from the node down. A scalar is one member with an empty key.
    fn node(&mut self, depth: usize) -> Result<Vec<Member>> {
        let (event, marker) = self.parser.next_token()?;
        ensure!(depth <= MAX_NESTING, "line {}: the YAML nests more than {MAX_NESTING} deep", marker.line());
        let leaf = |text| vec![Member { key: String::new(), text, line: marker.line() }];
        let (anchor, members) = match event {
            Event::Scalar(text, TScalarStyle::Plain, anchor, _) if matches!(text.as_str(), "~" | "null") => {
                (anchor, leaf(Ok(String::new())))
            }
            Event::Scalar(text, _, anchor, _) => (anchor, leaf(Ok(text))),
            Event::Alias(anchor) => (0, self.anchors.get(&anchor).cloned().unwrap_or_default()),
            Event::SequenceStart(anchor, _) => {
                while self.parser.peek()?.0 != Event::SequenceEnd {
                    self.node(depth + 1)?;
                }
                self.parser.next_token()?;
                (anchor, leaf(Err("an array")))
            }
            Event::MappingStart(anchor, _) => (anchor, self.mapping(depth)?),
            _ => bail!("line {}: expected a value", marker.line()),
        };
        self.bytes += members
            .iter()
            .map(|member| size_of::<Member>() + member.key.len() + member.text.as_ref().map_or(0, String::len))
            .sum::<usize>();
        ensure!(
            self.bytes <= 4 * MAX_CATALOG_BYTES,
            "line {}: with its aliases written out, the file is too large",
            marker.line()
        );
        if anchor != 0 {
            self.anchors.insert(anchor, members.clone());
        }
        Ok(members)
    }

    fn mapping(&mut self, depth: usize) -> Result<Vec<Member>> {
        let (mut members, mut merged) = (Vec::new(), Vec::new());
        while self.parser.peek()?.0 != Event::MappingEnd {
            let key = self.node(depth + 1)?.pop().and_then(|key| key.text.ok()).unwrap_or_default();
            let children = self.node(depth + 1)?;
            match key.as_str() {
                "<<" => merged.extend(children),
                _ => {
                    members.extend(children.into_iter().map(|child| Member { key: joined(&key, &child.key), ..child }))
                }
            }
        }
        self.parser.next_token()?;
        let own: foldhash::HashSet<String> =
            members.iter().filter(|_| !merged.is_empty()).map(|member| member.key.clone()).collect();
        members.extend(merged.into_iter().filter(|member| !own.contains(&member.key)));
        Ok(members)
    }
}
