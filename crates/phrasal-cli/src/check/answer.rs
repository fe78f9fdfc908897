//! The checks on a machine's translation, for which every finding is an error.

use std::collections::{BTreeMap, BTreeSet};

use phrasal::syntax::{BLANK, Message, Node, Selector, parse};

use super::Categories;
use super::characters::described;
use super::message::{Subject, check_translation};

/// What is wrong with `answer` as a translation of `sentence`.
pub fn check_answer(
    answer: &str,
    sentence: &str,
    source_language: &str,
    categories: &Categories,
    max_width: Option<usize>,
) -> Vec<String> {
    if answer.trim().is_empty() || answer == BLANK {
        return vec!["the translation is empty".into()];
    }
    let is_control = |c: &char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{206f}');
    if let Some(c) = answer.chars().filter(is_control).find(|c| !sentence.contains(*c)) {
        return vec![format!("the translation adds a control character, {}", described(c))];
    }
    let subject = Subject {
        text: answer,
        sentence,
        source_text: None,
        source_language,
        is_sentence_checked: true,
        categories,
        max_width,
    };
    let faults = check_translation(&subject);
    match (parse(answer), parse(sentence)) {
        (Ok(answer), Ok(sentence)) if faults.is_empty() => compare(&answer, &sentence, categories),
        _ => faults
            .into_iter()
            .map(|it| it.help.map_or(it.message.clone(), |help| format!("{}: {help}", it.message)))
            .collect(),
    }
}

/// What a person may do on purpose, and a machine may not.
fn compare(answer: &Message<'_>, sentence: &Message<'_>, categories: &Categories) -> Vec<String> {
    let ([uses, branches], [mut allowed, needed]) = (parts(answer), parts(sentence));
    sentence.walk(|node| {
        let number = match node {
            Node::Plural(plural) => plural.name,
            Node::Argument(argument) if argument.style_text.split(',').next() == Some("number") => argument.name,
            _ => return,
        };
        allowed.extend(["", ", number", ", plural"].map(|style| format!("{{{number}{style}}}")));
    });
    let added = uses.difference(&allowed).map(|it| format!("the sentence has no `{it}`"));
    let dropped = needed.difference(&branches).map(|it| format!("the translation leaves out the branch {it}"));
    let (own, original) = (counts(&answer.nodes), counts(&sentence.nodes));
    let is_count = |shown: &str| uses.contains(&shown.replace('}', ", plural}")) && categories.used(false).len() > 1;
    let uneven = original.iter().filter_map(|(shown, (least, most))| match own.get(shown).unwrap_or(&(0, 0)) {
        (0, _) if *least > 0 && !is_count(shown) => Some(format!("a branch of the translation leaves out `{shown}`")),
        (_, own) if own > most && !is_count(shown) => Some(format!("the translation repeats `{shown}`")),
        _ => None,
    });
    added.chain(dropped).chain(uneven).collect()
}

/// How a message uses its values, and the branches that say something of their own.
fn parts(message: &Message<'_>) -> [BTreeSet<String>; 2] {
    let [mut uses, mut branches] = [(); 2].map(|()| BTreeSet::new());
    message.walk(|node| match node {
        Node::Argument(it) if it.style_text.is_empty() => _ = uses.insert(format!("{{{}}}", it.name)),
        Node::Argument(it) => {
            let style = Vec::from_iter(it.style_text.split(',').map(str::trim)).join(", ");
            uses.insert(format!("{{{}, {style}}}", it.name));
        }
        Node::Plural(it) => {
            let offset = if it.offset == 0 { String::new() } else { format!(", offset:{}", it.offset) };
            uses.insert(format!("{{{}, {}{offset}}}", it.name, if it.ordinal { "selectordinal" } else { "plural" }));
            let exact = it.branches.iter().filter(|branch| matches!(branch.key, Selector::Exact(n) if n != "1"));
            branches.extend(exact.map(|branch| format!("`{}` of `{}`", branch.key, it.name)));
        }
        Node::Select(it) => {
            uses.insert(format!("{{{}, select}}", it.name));
            let named = it.branches.iter().filter(|branch| branch.key != "other");
            branches.extend(named.map(|branch| format!("`{}` of `{}`", branch.key, it.name)));
        }
        _ => {}
    });
    [uses, branches]
}

/// For each placeholder and tag, how often it shows at least and at most, whichever branches are taken.
fn counts(nodes: &[Node<'_>]) -> BTreeMap<String, (usize, usize)> {
    let mut total = BTreeMap::<String, (usize, usize)>::new();
    let mut add = |shown: String, (least, most): (usize, usize)| {
        let own = total.entry(shown).or_default();
        *own = (own.0 + least, own.1 + most);
    };
    for node in nodes {
        let branches: Vec<_> = match node {
            Node::Argument(argument) => vec![BTreeMap::from([(format!("{{{}}}", argument.name), (1, 1))])],
            Node::Tag(tag) => {
                add(format!("<{}>", tag.name), (1, 1));
                vec![counts(&tag.children)]
            }
            Node::Plural(plural) => plural.branches.iter().map(|branch| counts(&branch.nodes)).collect(),
            Node::Select(select) => select.branches.iter().map(|branch| counts(&branch.nodes)).collect(),
            _ => continue,
        };
        for shown in BTreeSet::from_iter(branches.iter().flat_map(BTreeMap::keys)) {
            let each = || branches.iter().map(|branch| branch.get(shown).copied().unwrap_or_default());
            add(shown.clone(), (each().map(|it| it.0).min().unwrap_or(0), each().map(|it| it.1).max().unwrap_or(0)));
        }
    }
    total
}
