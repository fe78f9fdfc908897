//! The checks on attributes and grammatical cases.

use std::collections::BTreeSet;

use phrasal::syntax::{Message, Node, Printable, Span, parse_translation};
use phrasal_catalog::known::unit_cases;

use super::message::{fault, nearest};
use super::{Fault, Kind};
use crate::catalog::Language;

/// How alike two attributes must be, from 0 to 1. `dative` and `locative` are less so.
const TYPING_MISTAKE: f64 = 0.7;

/// The attributes that a language's translations list.
pub(super) fn defined_attributes(language: &Language) -> Vec<&str> {
    let mut defined = BTreeSet::new();
    for entry in language.entries().filter(|entry| entry.is_translated() && entry.translation.contains("form")) {
        parse_translation(&entry.translation).unwrap_or_default().walk(|node| match node {
            Node::Select(select) if select.is_on_form() => {
                defined.extend(select.branches.iter().map(|branch| branch.key))
            }
            _ => {}
        });
    }
    defined.into_iter().filter(|key| *key != "other").collect()
}

/// An attribute that is like no defined one may be offered by a type of the application's, so it is accepted.
pub(super) fn misspelt_attributes(message: &Message<'_>, text: &str, defined: &[&str]) -> Vec<Fault> {
    let mut faults = Vec::new();
    message.walk(|node| {
        let (Some(attribute), Some((_, name))) = (node.attribute(), node.argument_name()) else { return };
        if let Some(meant) = nearest(attribute, defined, TYPING_MISTAKE).filter(|_| !defined.contains(&attribute)) {
            let start = name.end + text[name.end..].find(attribute).unwrap_or(0);
            let message = format!("no translation of this language has the attribute `{}`", Printable(attribute));
            let help = format!("did you mean `{}`?", Printable(meant));
            faults.push(fault(
                Kind::UnknownAttribute,
                Span { start, end: start + attribute.len() },
                message,
                Some(help),
            ));
        }
    });
    faults
}

pub(super) fn lacking_case(node: &Node<'_>, tag: &str) -> Option<Fault> {
    let Node::Argument(argument) = node else { return None };
    let (case, known) = (argument.style?.case()?.as_str(), unit_cases(tag));
    let help = if known.is_empty() { "remove the case".into() } else { format!("it has {}", known.replace(' ', ", ")) };
    let message = format!("CLDR has no {case} for units in {tag}, so the nominative shows");
    (case != "nominative" && !known.split(' ').any(|own| own == case))
        .then(|| fault(Kind::UnknownCase, argument.span, message, Some(help)))
}

/// Whether the translation only chooses by attributes of a value that its sentence shows.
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
