//! The checks on attributes. They compare the attributes that a language's entries list with those that its
//! translations read.
//!
//! A name that resembles no known name may belong to one of the application's types. So only names that look like a
//! misspelling are reported.

use std::collections::{BTreeMap, BTreeSet};

use phrasal::syntax::{Message, Node, Printable, Select, Span, parse_translation};

use super::message::{fault, nearest};
use super::{Fault, Kind};
use crate::catalog::Language;

/// How alike a name must be to a listed name to count as its misspelling, from 0 to 1. `dative` and `locative` are
/// below this limit.
const LIKE_A_LISTED_NAME: f64 = 0.7;
/// The limit for a name that is listed but never read. It is higher because such names are common. `animate` and
/// `inanimate` are below this limit.
const LIKE_A_READ_NAME: f64 = 0.85;

/// A set of words for each attribute name.
type Words = BTreeMap<String, BTreeSet<String>>;

#[derive(Default)]
pub(super) struct Attributes {
    /// The attributes that entries list, each with the texts that the entries give it.
    listed: Words,
    /// The attributes that translations read, each with the keys of the selects on it.
    read: Words,
}

fn text_of<'n>(nodes: &'n [Node<'_>]) -> Option<&'n str> {
    if let [Node::Text(text, _)] = nodes { Some(text) } else { None }
}

fn near_miss<'k>(name: &str, known: impl IntoIterator<Item = &'k String>, least: f64) -> Option<&'k str> {
    let known: Vec<&str> = known.into_iter().map(String::as_str).collect();
    nearest(name, &known, least).filter(|_| name != "other" && !known.contains(&name))
}

fn misspelt(span: Span, message: String, meant: &str) -> Fault {
    fault(Kind::UnknownAttribute, span, message, Some(format!("did you mean `{}`?", Printable(meant))))
}

impl Attributes {
    pub(super) fn of(language: &Language) -> Self {
        let mut all = Self::default();
        let may_have_any = |text: &str| {
            text.split('{')
                .skip(1)
                .any(|it| it.contains("form") || it.split([',', '}']).next().is_some_and(|name| name.contains('.')))
        };
        for entry in language.entries().filter(|entry| entry.is_translated() && may_have_any(&entry.translation)) {
            parse_translation(&entry.translation).unwrap_or_default().walk(|node| match (node, node.attribute()) {
                (Node::Select(select), None) if select.is_on_form() => {
                    for branch in select.branches.iter().filter(|branch| branch.key != "other") {
                        all.listed
                            .entry(branch.key.into())
                            .or_default()
                            .extend(text_of(&branch.nodes).map(|it| it.trim().into()));
                    }
                }
                (Node::Select(select), Some(attribute)) => {
                    all.read
                        .entry(attribute.into())
                        .or_default()
                        .extend(select.branches.iter().map(|it| it.key.into()));
                }
                (_, Some(attribute)) => _ = all.read.entry(attribute.into()).or_default(),
                _ => {}
            });
        }
        all
    }

    pub(super) fn faults(&self, message: &Message<'_>, text: &str) -> Vec<Fault> {
        let mut faults = Vec::new();
        message.walk(|node| match (node, node.attribute().zip(node.argument_name())) {
            (Node::Select(select), None) if select.is_on_form() => faults.extend(self.of_list(select, message)),
            (_, Some((attribute, (_, name)))) => {
                if let Some(meant) = near_miss(attribute, self.listed.keys(), LIKE_A_LISTED_NAME) {
                    let start = name.end + text[name.end..].find(attribute).unwrap_or(0);
                    let message =
                        format!("no translation of this language has the attribute `{}`", Printable(attribute));
                    faults.push(misspelt(Span { start, end: start + attribute.len() }, message, meant));
                }
                if let Node::Select(select) = node {
                    faults.extend(self.of_keys(select, attribute));
                }
            }
            _ => {}
        });
        faults
    }

    fn of_keys(&self, select: &Select<'_>, attribute: &str) -> Vec<Fault> {
        let check = |branch: &phrasal::syntax::Branch<'_, &str>| {
            let meant = near_miss(branch.key, self.listed.get(attribute)?, LIKE_A_READ_NAME)?;
            let message =
                format!("no translation of this language has the {} `{}`", Printable(attribute), Printable(branch.key));
            Some(misspelt(branch.key_span, message, meant))
        };
        select.branches.iter().filter_map(check).collect()
    }

    fn of_list(&self, select: &Select<'_>, message: &Message<'_>) -> Vec<Fault> {
        let check = |branch: &phrasal::syntax::Branch<'_, &str>| {
            let (attribute, span) = (Printable(branch.key), branch.key_span);
            // Only listed names are suggested. A name that is read but never listed is reported at the translation that
            // reads it.
            let listed = self.read.keys().filter(|name| self.listed.contains_key(*name));
            if let Some(meant) = near_miss(branch.key, listed, LIKE_A_READ_NAME) {
                return Some(misspelt(span, format!("no translation of this language reads `{attribute}`"), meant));
            }
            let (keys, text) = (self.read.get(branch.key)?, text_of(&branch.nodes)?);
            if keys.contains(text.trim()) && (message.nodes.len() > 1 || text != text.trim()) {
                let message = format!(
                    "the text or space around `{}` is a part of `{attribute}`, so no select matches it",
                    Printable(text.trim())
                );
                let help = "put all text inside the other branches, and no space inside this one".to_owned();
                return Some(fault(Kind::UnknownAttribute, span, message, Some(help)));
            }
            let listed =
                keys.iter().filter(|key| self.listed.get(branch.key).is_some_and(|texts| texts.contains(*key)));
            let meant = near_miss(text.trim(), listed, LIKE_A_READ_NAME)?;
            Some(misspelt(span, format!("no select on `{attribute}` has the key `{}`", Printable(text)), meant))
        };
        select.branches.iter().filter_map(check).collect()
    }
}

/// Whether the sentence shows the value `name`, but the translation only selects on that value's attributes.
pub(super) fn shows_only_choices(name: &str, message: &Message<'_>, sentence: &Message<'_>) -> bool {
    let any = |message: &Message<'_>, test: &dyn Fn(&Node<'_>) -> bool| {
        let mut found = false;
        message.walk(|node| found |= node.argument_name().is_some_and(|(own, _)| own == name) && test(node));
        found
    };
    any(message, &|node| node.attribute().is_some())
        && !any(message, &|node| !matches!(node, Node::Select(_)) || node.attribute().is_none())
        && any(sentence, &|node| matches!(node, Node::Argument(_)))
}
