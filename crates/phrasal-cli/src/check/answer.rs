//! The checks on a machine translation. Every finding counts as an error here.

use std::collections::BTreeSet;

use phrasal::syntax::{BLANK, Message, Node, Selector, parse_translation as parse, visible};

use super::characters::described;
use super::message::{Subject, check_translation};
use super::{Categories, paths};

/// What is wrong with `answer` as a translation of `sentence`.
pub fn check_answer(
    answer: &str,
    sentence: &str,
    source_language: &str,
    categories: &Categories,
    max_width: Option<usize>,
) -> Vec<String> {
    if visible(answer).trim().is_empty() || answer == BLANK {
        return vec!["the translation is empty".into()];
    }
    let is_control = |c: &char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{206f}' | '\u{feff}' | '\u{e0000}'..='\u{e007f}')
    };
    if let Some(c) = answer.chars().filter(is_control).find(|c| !sentence.contains(*c)) {
        return vec![format!("the translation adds a control character, {}", described(c))];
    }
    let subject = Subject {
        text: answer,
        sentence,
        source_text: None,
        attributes: &Default::default(),
        source_language,
        is_sentence_checked: true,
        categories,
        max_width,
    };
    let faults = check_translation(&subject);
    match (parse(answer), parse(sentence)) {
        (Ok(answer), Ok(sentence)) if faults.is_empty() => {
            compare(&answer, &sentence, [&Categories::of(source_language), categories])
        }
        _ => faults
            .into_iter()
            .map(|it| it.help.map_or(it.message.clone(), |help| format!("{}: {help}", it.message)))
            .collect(),
    }
}

/// Finds the differences from the sentence that a person may make on purpose, but that a machine must not make.
fn compare(answer: &Message<'_>, sentence: &Message<'_>, languages: [&Categories; 2]) -> Vec<String> {
    let ([uses, branches], [mut allowed, needed]) = (parts(answer), parts(sentence));
    sentence.walk(|node| {
        let (name, styles): (_, &[&str]) = match node {
            Node::Plural(plural) if plural.range => (plural.name, &[", numberrange"]),
            Node::Plural(plural) => (plural.name, &["", ", number"]),
            Node::Argument(it) if it.style_text.split(',').next() == Some("number") => (it.name, &["", ", plural"]),
            Node::Argument(it) if it.style_text.starts_with("numberrange") => (it.name, &[", pluralrange"]),
            _ => return,
        };
        allowed.extend(styles.iter().map(|style| format!("{{{name}{style}}}")));
    });
    let added = uses.difference(&allowed).map(|it| format!("the sentence has no `{it}`"));
    let dropped = needed.difference(&branches).map(|it| format!("the translation leaves out the branch {it}"));
    let faults: Vec<String> = added.chain(dropped).collect();
    if faults.is_empty() { paths::differences(answer, sentence, languages).into_iter().collect() } else { faults }
}

/// Returns how a message uses its values, and the branches that a translation must keep: exact numbers other than 1,
/// and `select` keys other than `other`.
fn parts(message: &Message<'_>) -> [BTreeSet<String>; 2] {
    let [mut uses, mut branches] = [(); 2].map(|()| BTreeSet::new());
    message.walk(|node| match node {
        _ if node.attribute().is_some() => {
            uses.extend(node.argument_name().zip(node.attribute()).map(|((name, _), own)| format!("{{{name}.{own}}}")));
        }
        Node::Argument(it) if it.style_text.is_empty() => _ = uses.insert(format!("{{{}}}", it.name)),
        Node::Argument(it) => {
            let style = paths::spaced_style(it);
            uses.insert(format!("{{{}, {style}}}", it.name));
        }
        Node::Plural(it) => {
            let offset = if it.offset == 0 { String::new() } else { format!(", offset:{}", it.offset) };
            uses.insert(format!("{{{}, {}{offset}}}", it.name, it.keyword()));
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
