//! The checks on one message.

use phrasal::syntax::{Category, Message, Node, Plural, Selector, Span, parse, parse_translation, visible};
use phrasal::syntax::{Error, Printable};
use unicode_width::UnicodeWidthStr;

use super::attributes::{Attributes, shows_only_choices};
use super::{Categories, Fault, Kind, characters, conflicts, grammar, slips, tags};
use crate::catalog::Place;

/// A translation to check.
pub(super) struct Subject<'a> {
    pub(super) text: &'a str,
    pub(super) sentence: &'a str,
    /// What the source language's catalog has for the sentence.
    pub(super) source_text: Option<&'a str>,
    pub(super) source_language: &'a str,
    /// Whether faults in the sentence itself are reported at its call. If so, they are not repeated for each
    /// translation.
    pub(super) is_sentence_checked: bool,
    pub(super) categories: &'a Categories,
    pub(super) attributes: &'a Attributes,
    pub(super) max_width: Option<usize>,
}

pub(super) fn fault(kind: Kind, span: Span, message: String, help: Option<String>) -> Fault {
    Fault { kind, place: Place::Translation(span.start..span.end), message, help }
}

fn parsed(text: &str, parse: fn(&str) -> Result<Message<'_>, Error>) -> Result<Message<'_>, Vec<Fault>> {
    parse(text).map_err(|error| {
        let help = characters::in_syntax_at(text, error.span()).unwrap_or_else(|| error.hint().to_owned());
        vec![fault(Kind::Syntax, error.span(), error.cause(), Some(help))]
    })
}

pub(super) fn check_sentence(sentence: &str, categories: &Categories, max_width: Option<usize>) -> Vec<Fault> {
    parsed(sentence, parse).map_or_else(
        |faults| faults,
        |message| {
            let mut faults = check_form(&message, sentence, categories, max_width);
            faults.extend(slips::in_text(&message, sentence, ""));
            faults
        },
    )
}

pub(super) fn check_translation(subject: &Subject<'_>) -> Vec<Fault> {
    let Subject { text, sentence, categories, .. } = *subject;
    let conflict = conflicts::in_translation(text, sentence);
    let message = match parsed(text, if text == sentence { parse } else { parse_translation }) {
        Ok(_) if text == phrasal::syntax::BLANK => return Vec::new(),
        Ok(message) => message,
        Err(faults) => return conflict.into_iter().chain(faults).collect(),
    };
    let mut faults = Vec::new();
    let mut slips = slips::in_text(&message, text, sentence);
    if let Ok(original) = parse(sentence) {
        if subject.is_sentence_checked && !slips.is_empty() {
            let inherited: Vec<Kind> = slips::in_text(&original, sentence, "").iter().map(|fault| fault.kind).collect();
            slips.retain(|fault| !inherited.contains(&fault.kind));
        }
        // A key without placeholders may be an identifier, whose real text is in the source catalog.
        let is_bare = original.argument_names().is_empty() && original.tag_names().is_empty();
        let original = subject
            .source_text
            .filter(|_| is_bare)
            .and_then(|text| parse_translation(text).ok())
            .filter(|text| text.passed_names() == text.argument_names())
            .unwrap_or(original);
        faults = check_names(&message, &original, text, categories);
        faults.extend(grammar::confused_ranges(&message, &original));
        slips.extend(tags::against_sentence(&message, text, &original));
        slips.extend(slips::against_sentence(&message, &original, subject));
    }
    faults.extend(check_form(&message, text, categories, subject.max_width));
    faults.extend(subject.attributes.faults(&message, text));
    faults.extend(slips.into_iter().chain(conflict));
    faults
}

fn check_names(message: &Message<'_>, original: &Message<'_>, text: &str, categories: &Categories) -> Vec<Fault> {
    let has = |names: &[&str], name: &str| {
        names.binary_search(&name).is_ok() || names.iter().take(100).any(|other| visible(other) == visible(name))
    };
    let mut faults = Vec::new();
    for is_tag in [false, true] {
        let [used, known] =
            [message, original].map(|message| if is_tag { message.tag_names() } else { message.argument_names() });
        let spell = |name: &str| if is_tag { format!("`<{name}>`") } else { format!("`{{{}}}`", Printable(name)) };
        let mut dropped: Vec<&str> = known
            .iter()
            .copied()
            .filter(|name| !has(&used, name) || (!is_tag && shows_only_choices(name, message, original)))
            .collect();
        let mut reported = foldhash::HashSet::default();
        message.walk(|node| {
            let found = match node {
                Node::Tag(tag) if is_tag => Some((tag.name, tag.open)),
                Node::Select(select) if select.is_on_form() => None,
                _ => node.argument_name().filter(|_| !is_tag),
            };
            let Some((name, span)) = found.filter(|(name, _)| !has(&known, name) && reported.insert(*name)) else {
                return;
            };
            let meant = nearest(name, if dropped.is_empty() { &known } else { &dropped }, 0.5)
                .or(dropped.first().copied().filter(|_| dropped.len() == 1));
            // A misspelt name is reported once, and not again as a dropped name.
            dropped.retain(|name| Some(*name) != meant);
            let listed = || known.iter().take(10).map(|name| spell(name)).collect::<Vec<_>>().join(", ");
            let help = meant
                .map(|meant| {
                    let odd = characters::look_alike(name, meant).map(|c| format!(" This name has {c}."));
                    format!("did you mean {}?{}", spell(meant), odd.unwrap_or_default())
                })
                .or_else(|| characters::in_syntax_at(text, span))
                .or_else(|| (!known.is_empty()).then(|| format!("it has {}", listed())));
            let kind = if is_tag { Kind::UnknownTag } else { Kind::UnknownPlaceholder };
            faults.push(fault(kind, span, format!("the sentence has no {}", spell(name)), help));
        });
        dropped.retain(|name| is_tag || is_needed(name, original, categories));
        let whole = Span { start: 0, end: text.len() };
        faults.extend(dropped.into_iter().map(|name| {
            fault(Kind::DroppedPlaceholder, whole, format!("the translation leaves out {}", spell(name)), None)
        }));
    }
    faults
}

/// Whether a translation must use the value `name`. A language with one plural form does not need a number that only
/// chooses between a word's forms.
fn is_needed(name: &str, original: &Message<'_>, categories: &Categories) -> bool {
    let mut is_needed = false;
    original.walk(|node| match node {
        Node::Plural(plural) if plural.name == name => {
            // `=1` is a common way to write `one`. A branch for any other exact number has a different meaning.
            let has_exact = plural.branches.iter().any(|branch| matches!(branch.key, Selector::Exact(n) if n != "1"));
            let is_shown = plural.branches.iter().any(|branch| slips::shows_number(&branch.nodes, name, true));
            is_needed |= has_exact || is_shown || plural.offset > 0 || categories.used(plural.ordinal).len() > 1;
        }
        _ => is_needed |= node.argument_name().is_some_and(|(own, _)| own == name),
    });
    is_needed
}

/// The candidate that is most like `name`, if its likeness, from 0 to 1, is at least `least`.
pub(super) fn nearest<'a>(name: &str, candidates: &[&'a str], least: f64) -> Option<&'a str> {
    const COMPARED: usize = 50;
    let likeness = |other: &str| strsim::normalized_damerau_levenshtein(&name.to_lowercase(), &other.to_lowercase());
    let scored = candidates
        .iter()
        .take(COMPARED)
        .filter(|other| name.len().max(other.len()) < 100)
        .map(|other| (likeness(other), *other));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|(score, _)| *score >= least).map(|(_, other)| other)
}

/// The checks that need no other message.
fn check_form(message: &Message<'_>, text: &str, categories: &Categories, max_width: Option<usize>) -> Vec<Fault> {
    let mut faults = Vec::new();
    message.walk(|node| match node {
        Node::Plural(plural) => {
            faults.extend(check_plural(plural, categories));
            faults.extend(match plural.range {
                true => grammar::branches_without_range(plural, &categories.tag),
                false => slips::branches_without_number(plural, message, categories),
            });
        }
        Node::Select(select) if select.branches.iter().all(|branch| branch.key != "other") => {
            let help = "add `other {…}` for values that no branch names".to_owned();
            faults.push(fault(
                Kind::SelectWithoutOther,
                select.name_span,
                format!("the select on `{}` has no `other`", Printable(select.name)),
                Some(help),
            ));
        }
        _ => faults.extend(grammar::lacking_case(node, &categories.tag)),
    });
    if let Some(limit) = max_width {
        let found = width(&widest_text(&message.nodes));
        if found > limit {
            let message = format!("the text is {found} columns wide, and its call allows {limit}");
            faults.push(fault(Kind::TooWide, Span { start: 0, end: text.len() }, message, None));
        }
    }
    faults
}

fn check_plural(plural: &Plural<'_>, categories: &Categories) -> Vec<Fault> {
    let has = |selector: Selector<'_>| plural.branches.iter().any(|branch| branch.key == selector);
    let (tag, used) = (&categories.tag, categories.used(plural.ordinal));
    let mut faults = Vec::new();
    for category in used.iter().copied().filter(|category| !has(Selector::Category(*category))) {
        let is_uncovered = |n: &u32| !has(Selector::Exact(&(u64::from(*n) + u64::from(plural.offset)).to_string()));
        let examples: Vec<String> =
            categories.counts(plural.ordinal, category).filter(is_uncovered).take(4).map(|n| n.to_string()).collect();
        if !examples.is_empty() {
            let message = format!("{tag} needs a `{}` branch", category.as_str());
            faults.push(fault(
                Kind::MissingCategory,
                plural.name_span,
                message,
                Some(format!("it is for {}", examples.join(", "))),
            ));
        }
    }
    for branch in &plural.branches {
        if let Selector::Category(category) = branch.key
            && !used.contains(&category)
        {
            let exact = [Category::Zero, Category::One, Category::Two].iter().position(|named| *named == category);
            let help = exact.map_or("remove it".into(), |n| format!("remove it, or write `={n}` for exactly {n}"));
            faults.push(fault(
                Kind::UnusedCategory,
                branch.key_span,
                format!("{tag} never uses `{}`", category.as_str()),
                Some(help),
            ));
        }
    }
    faults
}

/// The message's own text, using the widest branch of each choice. Values are not known here, so they add no width.
fn widest_text(nodes: &[Node<'_>]) -> String {
    let widest = |texts: &mut dyn Iterator<Item = String>| texts.max_by_key(|text| width(text)).unwrap_or_default();
    let text_of = |node: &Node<'_>| match node {
        Node::Text(text, _) => text.to_string(),
        Node::Tag(tag) => widest_text(&tag.children),
        Node::Plural(plural) => widest(&mut plural.branches.iter().map(|branch| widest_text(&branch.nodes))),
        // A select that lists attributes shows only its `other` branch when the translation is used by itself.
        Node::Select(select) => widest(
            &mut select
                .branches
                .iter()
                .filter(|it| !select.is_on_form() || it.key == "other")
                .map(|branch| widest_text(&branch.nodes)),
        ),
        _ => String::new(),
    };
    nodes.iter().map(text_of).collect()
}

fn width(text: &str) -> usize {
    text.lines().map(UnicodeWidthStr::width).max().unwrap_or(0)
}
