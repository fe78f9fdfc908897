//! Converts between a message with one plural and the whole sentences of a native entry.

use phrasal_syntax::{Category, Message, Node, Plural, Selector, escape, parse, parse_translation};

use super::Forms;
use crate::{join_key, split_key};

/// A key that a native entry can hold.
#[derive(Clone, Debug, PartialEq)]
pub struct Sentence {
    /// `msgctxt`: the sentence. If there is a context, the context and a line break come first.
    pub context: String,
    /// `msgid`
    pub singular: String,
    /// `msgid_plural`
    pub plural: String,
    count: Count,
}

/// How the forms write the plural's number.
#[derive(Clone, Debug, PartialEq)]
struct Count {
    name: String,
    /// Whether the sentence has a bare `{n}`, which is not grouped. If it has none, `{n}` in a form stands for `#`.
    has_bare: bool,
}

/// The forms of an entry as one message.
pub struct Joined {
    /// Empty if no form is translated.
    pub translation: String,
    /// Whether every form that some count needs is translated.
    pub is_complete: bool,
}

/// The message's plural, if it has one. Fails if the message has several choices, or one that is not a simple plural.
fn only_plural<'m, 'a>(message: &'m Message<'a>) -> Result<Option<&'m Plural<'a>>, ()> {
    let mut found = Ok(None);
    message.walk(|node| match node {
        Node::Plural(plural)
            if found == Ok(None)
                && plural.keyword() == "plural"
                && plural.offset == 0
                && plural.attribute.is_none() =>
        {
            found = Ok(Some(plural))
        }
        Node::Plural(_) | Node::Select(_) => found = Err(()),
        _ => {}
    });
    found
}

/// `msgfmt` refuses an entry whose texts differ in whether they start or end with a line break.
pub fn line_breaks(text: &str) -> [bool; 2] {
    [text.starts_with('\n'), text.ends_with('\n')]
}

fn has_bare(message: &Message<'_>, name: &str) -> bool {
    let mut found = false;
    message.walk(|node| {
        found |= matches!(node, Node::Argument(it) if (it.name, it.attribute, it.style_text) == (name, None, ""))
    });
    found
}

/// Text and markup, which are kept apart so that neighbouring text is quoted as one piece.
#[derive(Default)]
struct Writer {
    written: String,
    text: String,
    in_plural: bool,
}

impl Writer {
    fn markup(&mut self, markup: &str) {
        let text = std::mem::take(&mut self.text);
        let quoted = escape(&text, self.in_plural);
        // An apostrophe before a placeholder or a tag needs no quoting, and translators would not double it.
        let is_doubled = text.ends_with('\'') && !text.ends_with("''") && !text.contains(['{', '}', '<', '#']);
        let is_single = is_doubled && markup.len() > 1;
        self.written.extend([quoted.strip_suffix('\'').filter(|_| is_single).unwrap_or(&quoted), markup]);
    }

    /// `branch` replaces the plural. `number` gives the markup for `#` and for placeholders.
    fn nodes(
        &mut self,
        nodes: &[Node<'_>],
        source: &str,
        branch: &[Node<'_>],
        number: &dyn Fn(&Node<'_>) -> Option<String>,
    ) {
        for node in nodes {
            match node {
                Node::Text(text, _) => self.text.push_str(text),
                Node::Plural(plural) if !self.in_plural && !plural.branches.is_empty() => {
                    self.nodes(branch, source, &[], number)
                }
                Node::Tag(tag) => {
                    self.markup(tag.open.of(source));
                    self.nodes(&tag.children, source, branch, number);
                    self.markup(tag.close.unwrap_or_default().of(source));
                }
                _ => self.markup(number(node).as_deref().unwrap_or(node.span().of(source))),
            }
        }
    }
}

impl Count {
    /// The whole sentence for one branch of a message.
    fn form(&self, message: &Message<'_>, source: &str, branch: &[Node<'_>]) -> String {
        let pound = format!("{{{}{}}}", self.name, if self.has_bare { ", number" } else { "" });
        let mut writer = Writer::default();
        writer.nodes(&message.nodes, source, branch, &|node| matches!(node, Node::Pound(_)).then(|| pound.clone()));
        writer.markup("");
        writer.written
    }

    /// A form as the text of a branch. `None` if it does not parse.
    fn branch(&self, form: &str) -> Option<String> {
        let style = if self.has_bare { "number" } else { "" };
        let is_count = |node: &Node<'_>| matches!(node, Node::Argument(it) if (it.name, it.attribute, it.style_text) == (&*self.name, None, style));
        let mut writer = Writer { in_plural: true, ..Writer::default() };
        writer.nodes(&parse_translation(form).ok()?.nodes, form, &[], &|node| is_count(node).then(|| "#".into()));
        writer.markup("");
        Some(writer.written)
    }
}

impl Sentence {
    /// `None` unless the key's sentence has exactly one choice: a plural with no offset and no `=N` other than `=1`.
    pub fn of(key: &str) -> Option<Self> {
        let (context, sentence) = split_key(key);
        let message = sentence.contains("plural").then(|| parse(sentence).ok())??;
        let plural = only_plural(&message).ok()??;
        let branch = |key| plural.branch(key);
        let other = branch(Selector::Category(Category::Other))?;
        let exact = plural.branches.iter().filter(|branch| matches!(branch.key, Selector::Exact(_)));
        let one = match (branch(Selector::Exact("1")), branch(Selector::Category(Category::One)), exact.count()) {
            (Some(one), None, 1) | (None, Some(one), 0) => one,
            (None, None, 0) => other,
            _ => return None,
        };
        let count = Count { name: plural.name.to_owned(), has_bare: has_bare(&message, plural.name) };
        let [singular, plural] = [one, other].map(|branch| count.form(&message, sentence, branch));
        let context = context.map_or_else(|| sentence.to_owned(), |context| format!("{context}\n{sentence}"));
        (!singular.is_empty() && !plural.is_empty() && line_breaks(&singular) == line_breaks(&plural)).then_some(Self {
            context,
            singular,
            plural,
            count,
        })
    }

    /// The key of an entry with these fields, and its sentence. `None` for an entry that was not written from a key.
    pub fn read(context: &str, singular: &str, plural: &str) -> Option<(String, Self)> {
        let splits =
            context.match_indices('\n').take(8).filter_map(|(at, _)| Some((context.get(..at), context.get(at + 1..)?)));
        [(None, context)].into_iter().chain(splits).find_map(|(context, sentence)| {
            let key = join_key(context, sentence);
            Self::of(&key).filter(|own| own.singular == singular && own.plural == plural).map(|own| (key, own))
        })
    }

    /// Makes one message of an entry's forms. If a form does not parse, the message does not either.
    pub fn join(&self, written: &[String], forms: &Forms) -> Joined {
        let text = |form: usize| written.get(form).map_or("", String::as_str);
        let is_complete = forms.keys.iter().all(|(_, form)| !text(*form).is_empty());
        if written.iter().all(String::is_empty) {
            return Joined { translation: String::new(), is_complete: false };
        }
        let fraction = forms
            .fraction
            .map(|(own, [spare, usual])| (own.as_str(), if text(spare).is_empty() { usual } else { spare }));
        let mut keys: Vec<(&str, usize)> = forms.keys.iter().map(|(key, form)| (key.as_str(), *form)).collect();
        if let Some(fraction) = fraction {
            keys.insert(keys.iter().position(|(key, _)| *key == "other").unwrap_or(keys.len()), fraction);
        }
        let (mut translation, mut broken) = (format!("{{{}, plural,", self.count.name), None);
        for (key, form) in keys {
            let branch = self.count.branch(text(form));
            broken = broken.or(branch.is_none().then(|| text(form)));
            translation.extend([" ", key, " {", branch.as_deref().unwrap_or(text(form)), "}"]);
        }
        translation.push('}');
        // Stray braces in one form may pair up with other braces, so that the joined message parses by accident.
        let broken = broken.filter(|_| parse_translation(&translation).is_ok());
        Joined { translation: broken.map_or(translation, str::to_owned), is_complete }
    }

    /// The forms that show exactly the same text as a translation, if such forms exist.
    ///
    /// If `has_fractions` is false, the translation's text for numbers with a fraction need not be kept.
    pub fn split(&self, translation: &str, forms: &Forms, has_fractions: bool) -> Option<Vec<String>> {
        if translation.is_empty() {
            return Some(vec![String::new(); forms.count]);
        }
        let message = parse_translation(translation).ok()?;
        let plural = only_plural(&message).ok()?;
        if plural.is_some_and(|it| it.name != self.count.name)
            || (!self.count.has_bare && has_bare(&message, &self.count.name))
        {
            return None;
        }
        let other = Selector::Category(Category::Other);
        let branches: Vec<(Selector<'_>, String)> = match plural {
            Some(plural) => {
                plural.branches.iter().map(|it| (it.key, self.count.form(&message, translation, &it.nodes))).collect()
            }
            None => vec![(other, self.count.form(&message, translation, &[]))],
        };
        let find = |test: &dyn Fn(Selector<'_>) -> bool| {
            branches.iter().find(|(key, _)| test(*key)).map(|(_, text)| text.as_str())
        };
        let of_category =
            |category| find(&|key| key == Selector::Category(category)).or_else(|| find(&|key| key == other));
        let mut written: Vec<Option<&str>> = vec![None; forms.count];
        for (n, category, form) in &forms.samples {
            let exact = find(&|key| matches!(key, Selector::Exact(own) if own.parse() == Ok(*n)));
            let text = exact.or_else(|| of_category(*category))?;
            (*written.get_mut(*form)?.get_or_insert(text) == text).then_some(())?;
        }
        if let Some((category, [form, _])) = forms.fraction.filter(|_| has_fractions) {
            let text = of_category(category)?;
            (*written.get_mut(form)?.get_or_insert(text) == text).then_some(())?;
        }
        // Every branch must be kept, because even a branch that no count selects is a translator's work. An empty
        // branch cannot be kept, because an empty form means "not translated".
        let is_kept = |(key, text): &(Selector<'_>, String)| {
            let is_sampled = |own: &str| forms.samples.iter().any(|(n, ..)| own.parse() == Ok(*n));
            !text.is_empty()
                && line_breaks(text) == line_breaks(&self.singular)
                && written.contains(&Some(text))
                && !matches!(key, Selector::Exact(own) if !is_sampled(own))
        };
        let unused = written.iter().rev().find_map(|text| *text)?;
        branches.iter().all(is_kept).then(|| written.iter().map(|text| text.unwrap_or(unused).to_owned()).collect())
    }
}
