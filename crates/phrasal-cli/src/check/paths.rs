//! Compares what a sentence and its translation show when they are given the same values.

use std::collections::{BTreeMap, BTreeSet};

use phrasal::syntax::{Argument, Category, Message, Node, Plural, Selector};

use super::Categories;

/// The most combinations of values that are tried.
const MAX_COMBINATIONS: usize = 2000;

/// A value for each name that a choice reads: a select's key or a number.
type Values<'a> = BTreeMap<&'a str, String>;

/// What a message shows for some values.
#[derive(Default)]
struct Shown<'a> {
    /// How often each placeholder, tag and control character shows.
    items: BTreeMap<String, usize>,
    has_text: bool,
    /// The numbers whose chosen branch applies to only one number. Such a branch may write the number as a word.
    implied: BTreeSet<&'a str>,
}

/// Finds what the translation drops or repeats in any branch. `languages` are the sentence's language and the
/// translation's language.
pub(super) fn differences(
    translation: &Message<'_>,
    sentence: &Message<'_>,
    languages: [&Categories; 2],
) -> BTreeSet<String> {
    let (choices, mut found) = (choices([sentence, translation], languages[1]), BTreeSet::new());
    let mut combinations = vec![Values::new()];
    for (name, (_, all)) in &choices {
        combinations = combinations
            .iter()
            .flat_map(|values| {
                all.iter().map(move |value| values.clone().into_iter().chain([(*name, value.clone())]).collect())
            })
            .take(MAX_COMBINATIONS)
            .collect();
    }
    let counts: BTreeSet<&str> = choices.iter().filter(|(_, (is_count, _))| *is_count).map(|(name, _)| *name).collect();
    for values in &combinations {
        let [original, own] = [(sentence, languages[0]), (translation, languages[1])].map(|(message, language)| {
            let mut shown = Shown::default();
            shown.add(&message.nodes, values, &counts, language, "");
            shown
        });
        let when = Vec::from_iter(values.iter().map(|(name, value)| format!("`{name}` is {value}"))).join(" and ");
        let when = if when.is_empty() { when } else { format!(" when {when}") };
        let mut note =
            |what: String| _ = found.iter().any(|own: &String| own.starts_with(&what)) || found.insert(what + &when);
        if original.has_text && !own.has_text && own.items.is_empty() {
            note("the translation shows nothing".into());
        }
        for item in original.items.keys().chain(own.items.keys()) {
            let [needed, has] = [&original, &own].map(|shown| shown.items.get(item).copied().unwrap_or(0));
            let count = item.strip_prefix('{').and_then(|it| it.strip_suffix('}')).filter(|name| counts.contains(name));
            let may_go = count.is_some_and(|name| own.implied.contains(name)) || item.starts_with("U+");
            if has == 0 && !may_go {
                note(format!("the translation leaves out `{item}`"));
            } else if has > needed.max(usize::from(count.is_some())) {
                note(format!("the translation {} `{item}`", if needed == 0 { "adds" } else { "repeats" }));
            }
        }
    }
    found
}

/// The names that choices read. Each has a flag that is true for a number, and the values to try.
fn choices<'a>(messages: [&Message<'a>; 2], language: &Categories) -> BTreeMap<&'a str, (bool, BTreeSet<String>)> {
    let mut choices = BTreeMap::<_, (bool, BTreeSet<String>)>::new();
    let mut add = |node: &Node<'a>| match node {
        Node::Select(select) => {
            choices
                .entry(select.name)
                .or_default()
                .1
                .extend(select.branches.iter().map(|branch| branch.key.to_owned()));
        }
        Node::Plural(plural) => {
            let (is_count, values) = choices.entry(plural.name).or_default();
            let usual =
                Category::ALL.into_iter().flat_map(|category| language.counts(plural.ordinal, category).take(2));
            values.extend(usual.map(|n| n.saturating_add(plural.offset).to_string()));
            values.extend(
                plural
                    .branches
                    .iter()
                    .filter_map(|it| if let Selector::Exact(n) = it.key { Some(n.to_owned()) } else { None }),
            );
            // Some languages have a separate branch for fractions.
            values.extend((!plural.ordinal).then(|| "2.5".to_owned()));
            *is_count = true;
        }
        _ => {}
    };
    messages.into_iter().for_each(|message| message.walk(&mut add));
    choices
}

/// A placeholder's type and style with one space after each comma, so that two spellings can be compared.
pub(super) fn spaced_style(argument: &Argument<'_>) -> String {
    Vec::from_iter(argument.style_text.split(',').map(str::trim)).join(", ")
}

impl<'a> Shown<'a> {
    /// `pound` is the name of the number that `#` shows.
    fn add(
        &mut self,
        nodes: &[Node<'a>],
        values: &Values<'_>,
        counts: &BTreeSet<&str>,
        language: &Categories,
        pound: &str,
    ) {
        for node in nodes {
            let mut show = |item: String| *self.items.entry(item).or_default() += 1;
            let value = node.argument_name().and_then(|(name, _)| values.get(name)).map_or("", String::as_str);
            match node {
                Node::Text(text, _) => {
                    text.chars().filter(|c| c.is_control()).for_each(|c| show(format!("U+{:04X}", u32::from(c))));
                    self.has_text |= !phrasal::syntax::visible(text).trim().is_empty();
                }
                Node::Pound(_) => show(format!("{{{pound}}}")),
                Node::Argument(argument) => {
                    let (name, style) = (argument.name, spaced_style(argument));
                    let is_count = ["number", "numberrange"].contains(&&*style) && counts.contains(name);
                    show(if style.is_empty() || is_count {
                        format!("{{{name}}}")
                    } else {
                        format!("{{{name}, {style}}}")
                    })
                }
                Node::Tag(tag) => {
                    show(format!("<{}>", tag.name));
                    self.add(&tag.children, values, counts, language, pound);
                }
                Node::Select(select) => {
                    let find = |key: &str| select.branches.iter().find(|branch| branch.key == key);
                    let branch = find(value).or(find("other")).or(select.branches.last());
                    self.add(branch.map_or(&[], |branch| &branch.nodes), values, counts, language, pound);
                }
                Node::Plural(plural) => {
                    let (nodes, is_single) = branch_for(plural, value, language);
                    self.implied.extend(is_single.then_some(plural.name));
                    self.add(nodes, values, counts, language, plural.name);
                }
                _ => {}
            }
        }
    }
}

/// The branch for a number, and whether that branch applies only to this number.
fn branch_for<'p, 'a>(plural: &'p Plural<'a>, value: &str, language: &Categories) -> (&'p [Node<'a>], bool) {
    let counts =
        |category| language.counts(plural.ordinal, category).map(|n| n.saturating_add(plural.offset).to_string());
    let category = Category::ALL.into_iter().find(|category| counts(*category).any(|n| n == value));
    let own = category
        .and_then(|category| Some((plural.branch(Selector::Category(category))?, counts(category).count() == 1)));
    let exact = plural.branch(Selector::Exact(value)).map(|nodes| (nodes, true));
    exact.or(own).unwrap_or((plural.branch(Selector::Category(Category::Other)).unwrap_or_default(), false))
}
