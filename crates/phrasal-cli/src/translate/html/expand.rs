//! Expands a message into one whole sentence for each branch that the target language needs, and joins the translations
//! of those sentences into one message.

use std::collections::BTreeMap;

use phrasal::locale::Plurals;
use phrasal::syntax::{Category, Node, Plural, Selector, parse};

use super::paragraph::{Paragraph, Piece, Sample};
use super::reading::{SMALL, read};

/// The most sentences that one message may be expanded into.
const MAX_PARAGRAPHS: usize = 256;
/// A category gets no branch if only counts above this limit use it, such as the category for millions.
const MAX_ORDINARY_COUNT: u64 = 200;

pub enum Expanded {
    Paragraph(Paragraph),
    /// The text before the branches, whether the choice is a plural, and each branch with its key.
    Choice(String, bool, Vec<(String, Self)>),
}

/// The branch that has been taken at one choice.
#[derive(Clone)]
struct Taken<'m, 'a> {
    choice: &'m Node<'a>,
    key: String,
    nodes: &'m [Node<'a>],
    /// In a plural, the sample number that replaces `#`.
    number: String,
}

struct Expander<'m, 'a> {
    nodes: &'m [Node<'a>],
    text: &'a str,
    languages: [&'m str; 2],
    paragraphs: usize,
}

pub fn expand(text: &str, source: &str, target: &str) -> Result<Expanded, String> {
    let message = parse(text).map_err(|error| format!("the sentence does not parse: {}", error.cause()))?;
    Expander { nodes: &message.nodes, text, languages: [source, target], paragraphs: 0 }.expand(&[])
}

impl<'m, 'a> Expander<'m, 'a> {
    fn expand(&mut self, taken: &[Taken<'m, 'a>]) -> Result<Expanded, String> {
        let Some(choice) = first_open(self.nodes, taken) else {
            self.paragraphs += 1;
            if self.paragraphs > MAX_PARAGRAPHS {
                return Err(format!("its choices make more than {MAX_PARAGRAPHS} sentences"));
            }
            let mut pieces = Vec::new();
            self.flatten(self.nodes, taken, None, &mut pieces)?;
            let is_male = taken.iter().any(|it| ["male", "masculine"].contains(&it.key.as_str()));
            return Ok(Expanded::Paragraph(Paragraph::new(pieces, is_male)));
        };
        let (head, branches) = match choice {
            Node::Plural(plural) => {
                let kind = plural.keyword();
                let offset = if plural.offset == 0 { String::new() } else { format!(" offset:{}", plural.offset) };
                (format!("{}, {kind},{offset}", plural.name), self.plural_branches(choice, plural))
            }
            Node::Select(select) => {
                let take = |branch: &'m phrasal::syntax::Branch<'a, &str>| Taken {
                    choice,
                    key: branch.key.to_owned(),
                    nodes: &branch.nodes,
                    number: String::new(),
                };
                let mut branches: Vec<_> = select.branches.iter().map(take).collect();
                // `check` requires an `other` branch, even if the sentence has none.
                let last = branches.last().filter(|_| branches.iter().all(|it| it.key != "other")).cloned();
                branches.extend(last.map(|last| Taken { key: "other".into(), ..last }));
                (format!("{}, select,", select.name), branches)
            }
            _ => Default::default(),
        };
        let expand = |branch: Taken<'m, 'a>| Ok((branch.key.clone(), self.expand(&[taken, &[branch]].concat())?));
        let branches = branches.into_iter().map(expand).collect::<Result<_, String>>()?;
        Ok(Expanded::Choice(head, matches!(choice, Node::Plural(_)), branches))
    }

    /// The branches that the translation needs: one for each exact number of the source, and one for each category of
    /// the target language. Each branch has the source's text for its sample number.
    fn plural_branches(&self, choice: &'m Node<'a>, plural: &'m Plural<'a>) -> Vec<Taken<'m, 'a>> {
        let [source, target] = self.languages.map(if plural.ordinal { Plurals::ordinal } else { Plurals::cardinal });
        let offset = u64::from(plural.offset);
        let other = plural.branch(Selector::Category(Category::Other)).unwrap_or_default();
        let nodes_for = |n: u64| plural.branch(Selector::Category(source.category(n))).unwrap_or(other);
        let take = |key: String, nodes, number: String| Taken { choice, key, nodes, number };
        let (mut exact, mut categories) = (Vec::new(), Vec::new());
        for branch in &plural.branches {
            if let Selector::Exact(n) = branch.key {
                let shown = n.parse::<u64>().map_or(n.to_owned(), |n| n.saturating_sub(offset).to_string());
                exact.push(take(branch.key.to_string(), &branch.nodes, shown));
            }
        }
        for category in target.categories() {
            let all = || (1..=MAX_ORDINARY_COUNT).chain([0]).filter(|n| target.category(*n) == category);
            let mut counts: Vec<u64> =
                all().filter(|n| plural.branch(Selector::Exact(&(n + offset).to_string())).is_none()).collect();
            // The Russian `one` also covers 21, so it cannot be translated from a text such as "One file".
            if let [first, second, ..] = counts[..]
                && !std::ptr::eq(nodes_for(first), nodes_for(second))
            {
                let lacks_number = !shows_number(nodes_for(first), plural.name) && shows_number(other, plural.name);
                exact.extend(
                    lacks_number.then(|| take(format!("={}", first + offset), nodes_for(first), first.to_string())),
                );
                if lacks_number || category == Category::Other {
                    counts.remove(0);
                }
            }
            let key = category.as_str().to_owned();
            match counts.first() {
                Some(first) => {
                    // A larger sample is better, because a small number may be spelled out or may already be in the
                    // sentence.
                    let is_better =
                        |n: &&u64| *first > 1 && **n > SMALL && std::ptr::eq(nodes_for(**n), nodes_for(*first));
                    let n = *counts.iter().find(is_better).filter(|_| !plural.ordinal).unwrap_or(first);
                    let sample = if plural.range && n > 2 { format!("2–{n}") } else { n.to_string() };
                    categories.push(take(key, nodes_for(n), sample));
                }
                None if category == Category::Other || is_for_fractions(&target, category) => {
                    categories.push(take(key, other, "1.5".to_owned()));
                }
                None => {}
            }
        }
        [exact, categories].concat()
    }

    /// `owner` is the plural that `#` belongs to.
    fn flatten(
        &self,
        nodes: &[Node<'_>],
        taken: &[Taken<'_, '_>],
        owner: Option<(&Plural<'_>, &str)>,
        pieces: &mut Vec<Piece>,
    ) -> Result<(), String> {
        let plurals = || {
            taken.iter().filter_map(|it| if let Node::Plural(plural) = it.choice { Some((plural, it)) } else { None })
        };
        for node in nodes {
            let written = node.span().of(self.text).to_owned();
            match (node, owner) {
                (Node::Text(text, _), _) => pieces.push(Piece::Text(text.to_string())),
                (Node::Pound(_), Some((plural, number))) => {
                    let is_innermost = plurals().next_back().is_some_and(|(last, _)| last.span == plural.span);
                    if !is_innermost && plural.offset != 0 {
                        return Err("a plural with an offset cannot be put around another plural".into());
                    }
                    let written = if is_innermost {
                        written
                    } else {
                        format!("{{{}, {}}}", plural.name, if plural.range { "numberrange" } else { "number" })
                    };
                    let sample = if plural.ordinal { Sample::Ordinal } else { Sample::Exact };
                    pieces.push(Piece::Value(written, sample(number.to_owned())));
                }
                (Node::Argument(argument), _) => {
                    let sample = match plurals().find(|(plural, _)| plural.name == argument.name && plural.offset == 0)
                    {
                        Some((_, taken)) => Sample::Exact(taken.number.clone()),
                        None if ["", "list", "capitalize"]
                            .contains(&argument.style_text.split(',').next().unwrap_or_default().trim()) =>
                        {
                            Sample::Name
                        }
                        None => Sample::Number,
                    };
                    pieces.push(Piece::Value(written, sample));
                }
                (Node::Tag(tag), _) => match tag.close {
                    None if tag.name == "br" => pieces.push(Piece::Break(written)),
                    None => pieces.push(Piece::Value(written, Sample::Name)),
                    Some(close) => {
                        pieces.push(Piece::Open(tag.open.of(self.text).to_owned(), close.of(self.text).to_owned()));
                        self.flatten(&tag.children, taken, owner, pieces)?;
                        pieces.push(Piece::Close);
                    }
                },
                _ => {
                    let Some(branch) = branch_of(node, taken) else { continue };
                    let owner =
                        if let Node::Plural(plural) = node { Some((plural, branch.number.as_str())) } else { owner };
                    self.flatten(branch.nodes, taken, owner, pieces)?;
                }
            }
        }
        Ok(())
    }
}

fn branch_of<'t, 'm, 'a>(node: &Node<'_>, taken: &'t [Taken<'m, 'a>]) -> Option<&'t Taken<'m, 'a>> {
    taken.iter().find(|it| it.choice.span() == node.span())
}

/// The first plural or `select` on the path of `taken` for which no branch is chosen yet.
fn first_open<'m, 'a>(nodes: &'m [Node<'a>], taken: &[Taken<'m, 'a>]) -> Option<&'m Node<'a>> {
    nodes.iter().find_map(|node| match node {
        Node::Tag(tag) => first_open(&tag.children, taken),
        Node::Plural(_) | Node::Select(_) => {
            branch_of(node, taken).map_or(Some(node), |it| first_open(it.nodes, taken))
        }
        _ => None,
    })
}

fn shows_number(nodes: &[Node<'_>], name: &str) -> bool {
    crate::check::shows_number(nodes, name, true)
}

fn is_for_fractions(rules: &Plurals, category: Category) -> bool {
    (0..=MAX_ORDINARY_COUNT).chain([1000, 1_000_000]).all(|n| rules.category(n) != category)
}

impl Expanded {
    pub fn each_paragraph(&self, visit: &mut dyn FnMut(&Paragraph)) {
        match self {
            Self::Paragraph(paragraph) => visit(paragraph),
            Self::Choice(_, _, branches) => branches.iter().for_each(|(_, branch)| branch.each_paragraph(visit)),
        }
    }

    /// Builds the translated message. `replies` maps each line that was sent to the engine's reply.
    pub fn join(&self, replies: &BTreeMap<&str, &str>, in_plural: bool) -> Result<String, String> {
        match self {
            Self::Paragraph(paragraph) => {
                let reply =
                    paragraph.html().map(|line| read(paragraph, replies.get(&*line).unwrap_or(&""))).transpose()?;
                Ok(paragraph.message(reply, in_plural))
            }
            Self::Choice(head, is_plural, branches) => {
                let join = |(key, branch): &(String, Self)| {
                    Ok(format!(" {key} {{{}}}", branch.join(replies, in_plural || *is_plural)?))
                };
                Ok(format!("{{{head}{}}}", branches.iter().map(join).collect::<Result<String, String>>()?))
            }
        }
    }
}
