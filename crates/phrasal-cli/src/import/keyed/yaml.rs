//! Reads a YAML file's members, and expands its aliases and merges.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use phrasal_catalog::MAX_CATALOG_BYTES;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use super::members::{Member, joined};

const MAX_NESTING: usize = 32;

pub(super) fn read(text: &str) -> Result<Vec<Member>> {
    Yaml { parser: Parser::new_from_str(text), anchors: BTreeMap::new(), bytes: 0 }.read()
}

/// The keys of a YAML mapping, each with the members of its value.
type Mapping = Vec<(String, Vec<Member>)>;

#[derive(Clone)]
enum Node {
    Scalar(Member),
    Mapping(Mapping),
    /// The mappings in a list, and its line. Only a merge (`<<`) uses them, since a list is not a message.
    List(Vec<Mapping>, usize),
}

impl Node {
    /// The members, with keys that are relative to this node. A scalar is one member with an empty key.
    fn members(self) -> Vec<Member> {
        match self {
            Self::Scalar(member) => vec![member],
            Self::List(_, line) => vec![Member { key: String::new(), text: Err("an array"), line }],
            Self::Mapping(mapping) => {
                let under = |(key, children): (String, Vec<Member>)| {
                    children.into_iter().map(move |child| Member { key: joined(&key, &child.key), ..child })
                };
                mapping.into_iter().flat_map(under).collect()
            }
        }
    }

    fn bytes(&self) -> usize {
        let of_member =
            |member: &Member| size_of::<Member>() + member.key.len() + member.text.as_ref().map_or(0, String::len);
        let of_mapping = |mapping: &Mapping| {
            let of_key = |(key, members): &(String, Vec<Member>)| {
                size_of::<Member>() + key.len() * members.len().max(1) + members.iter().map(of_member).sum::<usize>()
            };
            size_of::<Mapping>() + mapping.iter().map(of_key).sum::<usize>()
        };
        match self {
            Self::Scalar(member) => of_member(member),
            Self::Mapping(mapping) => of_mapping(mapping),
            Self::List(mappings, _) => mappings.iter().map(of_mapping).sum(),
        }
    }
}

/// Reads events and not values, so that `no` and `1.50` stay as they are written.
struct Yaml<'a> {
    parser: Parser<std::str::Chars<'a>>,
    anchors: BTreeMap<usize, Node>,
    /// The size of the nodes so far. It is limited, since aliases can expand a small file into a huge one.
    bytes: usize,
}

impl Yaml<'_> {
    fn read(mut self) -> Result<Vec<Member>> {
        let mut members = Vec::new();
        loop {
            match self.parser.peek()?.0 {
                Event::StreamEnd => return Ok(members),
                Event::StreamStart | Event::DocumentStart | Event::DocumentEnd => _ = self.parser.next_token()?,
                _ => match self.node(0)? {
                    Node::Scalar(Member { text: Ok(text), .. }) if text.is_empty() => {}
                    Node::Scalar(member) => members.push(Member { text: Err("a text without a key"), ..member }),
                    node => members.extend(node.members()),
                },
            }
        }
    }

    fn node(&mut self, depth: usize) -> Result<Node> {
        let (event, marker) = self.parser.next_token()?;
        let line = marker.line();
        ensure!(depth <= MAX_NESTING, "line {line}: the YAML nests more than {MAX_NESTING} deep");
        let scalar = |text| Node::Scalar(Member { key: String::new(), text: Ok(text), line });
        let (anchor, node) = match event {
            Event::Scalar(text, TScalarStyle::Plain, anchor, _)
                if matches!(text.as_str(), "~" | "null" | "Null" | "NULL") =>
            {
                (anchor, scalar(String::new()))
            }
            Event::Scalar(text, _, anchor, _) => (anchor, scalar(text)),
            Event::Alias(anchor) => {
                let node = self
                    .anchors
                    .get(&anchor)
                    .with_context(|| format!("line {line}: an alias is inside the value that it names"))?;
                (0, node.clone())
            }
            Event::SequenceStart(anchor, _) => {
                let (mut mappings, mut has_others) = (Vec::new(), false);
                while self.parser.peek()?.0 != Event::SequenceEnd {
                    match self.node(depth + 1)? {
                        Node::Mapping(mapping) => mappings.push(mapping),
                        _ => has_others = true,
                    }
                }
                self.parser.next_token()?;
                (anchor, Node::List(if has_others { Vec::new() } else { mappings }, line))
            }
            Event::MappingStart(anchor, _) => (anchor, Node::Mapping(self.mapping(depth)?)),
            _ => bail!("line {line}: expected a value"),
        };
        self.bytes += node.bytes();
        ensure!(
            self.bytes <= 4 * MAX_CATALOG_BYTES,
            "line {line}: with its aliases written out, the file is too large"
        );
        if anchor != 0 {
            self.anchors.insert(anchor, node.clone());
        }
        Ok(node)
    }

    fn mapping(&mut self, depth: usize) -> Result<Mapping> {
        let (mut mapping, mut merged) = (Mapping::new(), Mapping::new());
        while self.parser.peek()?.0 != Event::MappingEnd {
            let line = self.parser.peek()?.1.line();
            let Node::Scalar(Member { text: Ok(key), .. }) = self.node(depth + 1)? else {
                bail!("line {line}: a key must be text");
            };
            match self.node(depth + 1)? {
                Node::Mapping(other) if key == "<<" => merged.extend(other),
                Node::List(others, _) if key == "<<" && !others.is_empty() => {
                    merged.extend(others.into_iter().flatten())
                }
                value => mapping.push((key, value.members())),
            }
        }
        self.parser.next_token()?;
        // The mapping's own keys win over merged ones, and an earlier merged key wins over a later one.
        let mut known: foldhash::HashSet<String> =
            mapping.iter().filter(|_| !merged.is_empty()).map(|(key, _)| key.clone()).collect();
        mapping.extend(merged.into_iter().filter(|(key, _)| known.insert(key.clone())));
        Ok(mapping)
    }
}
