//! Works out which placeholders and tags a rewording renamed, and renames them in translations.

use std::collections::BTreeMap;

use anyhow::{Result, bail};
use phrasal::syntax::{Node, Span, parse_translation};

/// A name, with a flag that is true for a tag and false for a placeholder.
type Name = (bool, String);

/// One place where a message has a name.
struct Occurrence {
    name: Name,
    span: Span,
    /// `plural`, `select`, or a placeholder's style.
    role: String,
}

/// The new name for each old one; `None` for one that the new sentence has dropped.
pub struct Names(BTreeMap<Name, Option<String>>);

fn occurrences(text: &str) -> Vec<Occurrence> {
    let mut found = Vec::new();
    parse_translation(text).unwrap_or_default().walk(|node| {
        let role = match node {
            Node::Argument(argument) => argument.style_text,
            Node::Plural(_) => "plural",
            Node::Select(_) => "select",
            _ => "",
        };
        let mut add = |is_tag, name: &str, start: usize| {
            let span = Span { start, end: start + name.len() };
            found.push(Occurrence { name: (is_tag, name.to_owned()), span, role: role.to_owned() });
        };
        match (node, node.argument_name()) {
            (Node::Tag(tag), _) => {
                add(true, tag.name, tag.open.start + 1);
                tag.close.into_iter().for_each(|close| add(true, tag.name, close.start + 2));
            }
            (_, Some((name, span))) => add(false, name, span.start),
            _ => {}
        }
    });
    found.sort_by_key(|occurrence| occurrence.span.start);
    found
}

/// The pieces of text between these occurrences, without the names themselves.
fn between(text: &str, found: &[&Occurrence]) -> Vec<String> {
    found.windows(2).map(|pair| text[pair[0].span.end..pair[1].span.start].to_owned()).collect()
}

fn distinct<'a>(found: &[&'a Occurrence]) -> Vec<&'a Occurrence> {
    let is_first = |(at, one): &(usize, &&Occurrence)| found[..*at].iter().all(|earlier| earlier.name != one.name);
    found.iter().enumerate().filter(is_first).map(|(_, one)| *one).collect()
}

impl Names {
    /// Finds the names that changed between two sentences. `given` are the pairs of old and new names that the user
    /// passed.
    ///
    /// # Errors
    /// Several names changed, and nothing shows which became which.
    pub fn between(old: &str, new: &str, given: &[(String, String)]) -> Result<Self> {
        let (before, after) = (occurrences(old), occurrences(new));
        let mut names = BTreeMap::new();
        for (from, to) in given {
            let kinds = before.iter().filter(|one| one.name.1 == *from).map(|one| one.name.0);
            let kinds: Vec<bool> =
                kinds.filter(|is_tag| after.iter().any(|one| one.name == (*is_tag, to.clone()))).collect();
            anyhow::ensure!(
                !kinds.is_empty(),
                "--name {from}={to}: the old sentence must have `{from}`, and the new one `{to}`"
            );
            names.extend(kinds.into_iter().map(|is_tag| ((is_tag, from.clone()), Some(to.clone()))));
        }
        let rest = |text: &str, found: &[Occurrence]| {
            let ends = found
                .first()
                .zip(found.last())
                .map(|(first, last)| [&text[..first.span.start], &text[last.span.end..]].map(str::to_owned));
            (ends, between(text, &Vec::from_iter(found)))
        };
        if given.is_empty() && rest(old, &before) == rest(new, &after) {
            // Only names changed, and they may have been swapped.
            let pairs = before.iter().zip(&after).map(|(from, to)| (from.name.clone(), Some(to.name.1.clone())));
            return Ok(Self(pairs.rev().collect()));
        }
        for is_tag in [false, true] {
            let is_settled = |one: &Occurrence| names.contains_key(&one.name);
            let is_taken =
                |one: &Occurrence| names.iter().any(|(from, to)| from.0 == is_tag && to.as_ref() == Some(&one.name.1));
            let lacks = |found: &[Occurrence], one: &Occurrence| {
                one.name.0 == is_tag && found.iter().all(|other| other.name != one.name)
            };
            let gone: Vec<_> = before.iter().filter(|one| lacks(&after, one) && !is_settled(one)).collect();
            let come: Vec<_> = after.iter().filter(|one| lacks(&before, one) && !is_taken(one)).collect();
            let is_in_order = between(old, &gone) == between(new, &come);
            names.extend(pair(distinct(&gone), distinct(&come), is_in_order)?);
        }
        Ok(Self(names))
    }

    /// The translation with the new names. The error is a name that the translation uses and the new sentence has
    /// dropped.
    pub fn apply(&self, translation: &str) -> Result<String, String> {
        let mut result = translation.to_owned();
        for Occurrence { name, span, .. } in occurrences(translation).iter().rev() {
            if let Some(new) = self.0.get(name) {
                result.replace_range(span.start..span.end, new.as_ref().ok_or_else(|| name.1.clone())?);
            }
        }
        Ok(result)
    }
}

fn pair(
    mut gone: Vec<&Occurrence>,
    mut come: Vec<&Occurrence>,
    is_in_order: bool,
) -> Result<Vec<(Name, Option<String>)>> {
    let is_alike = |a: &Occurrence, b: &Occurrence| {
        let [a, b] = [a, b].map(|one| one.name.1.to_lowercase().replace('_', ""));
        a.len().min(b.len()) > 2 && (a.contains(&b) || b.contains(&a))
    };
    let has_same_role = |a: &Occurrence, b: &Occurrence| a.role == b.role;
    let mut pairs = Vec::new();
    for matches in [is_alike, has_same_role] as [fn(&Occurrence, &Occurrence) -> bool; 2] {
        for from in gone.clone() {
            if let [to] = come.iter().copied().filter(|to| matches(from, to)).collect::<Vec<_>>()[..]
                && gone.iter().filter(|other| matches(other, to)).count() == 1
            {
                pairs.push((from.name.clone(), Some(to.name.1.clone())));
                gone.retain(|other| other.name != from.name);
                come.retain(|other| other.name != to.name);
            }
        }
    }
    if gone.len() == come.len() && (gone.len() == 1 || is_in_order) {
        pairs.extend(gone.iter().zip(come).map(|(from, to)| (from.name.clone(), Some(to.name.1.clone()))));
    } else if let (Some(from), Some(to)) = (gone.first(), come.first()) {
        bail!(
            "it is not clear which name became which, so nothing was changed; say so, as in `--name {}={}`",
            from.name.1,
            to.name.1
        );
    } else {
        pairs.extend(gone.iter().map(|from| (from.name.clone(), None)));
    }
    Ok(pairs)
}
