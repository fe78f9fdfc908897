//! An evaluator that is written to be read: it walks the tree, and knows five languages by heart.

use phrasal::syntax::{Category, Node, Selector};

pub const LANGUAGES: [&str; 5] = ["ru", "es", "hi", "fa", "he"];

/// A number in thousandths.
pub type Thousandths = i128;

pub struct Reference<'a> {
    /// The language of the text, and that of its numbers.
    pub language: &'a str,
    pub numbers: &'a str,
    pub a: &'a str,
    pub m: Thousandths,
    pub n: Thousandths,
    /// Whether text is escaped, and whether `<b>…</b>` becomes `[…]`.
    pub is_html: bool,
    pub has_tags: bool,
}

impl Reference<'_> {
    /// `None` if the message cannot be shown.
    pub fn format(&self, message: &str) -> Option<String> {
        let message = phrasal::syntax::parse(message).ok()?;
        message.argument_names().iter().all(|name| ["a", "m", "n"].contains(name)).then_some(())?;
        self.nodes(&message.nodes, 0)
    }

    fn nodes(&self, nodes: &[Node<'_>], count: Thousandths) -> Option<String> {
        nodes.iter().map(|node| self.node(node, count)).collect()
    }

    fn node(&self, node: &Node<'_>, count: Thousandths) -> Option<String> {
        match node {
            Node::Text(text, _) => Some(self.escaped(text)),
            Node::Pound(_) => Some(self.localised(count)),
            Node::Argument(argument) if argument.style.is_some() => Some(self.localised(self.number(argument.name)?)),
            Node::Argument(argument) if argument.name == "a" => Some(self.isolated(self.a)),
            Node::Argument(argument) => Some(plain(self.number(argument.name)?)),
            Node::Select(select) => {
                let key = self.number(select.name).map_or(self.a.to_owned(), plain);
                let branch = |key: &str| select.branches.iter().find(|branch| branch.key == key);
                self.nodes(&branch(&key).or(branch("other"))?.nodes, count)
            }
            Node::Plural(plural) => {
                let number = self.number(plural.name)?;
                let (exact, count) = (plain(number), number - i128::from(plural.offset) * 1000);
                let keys = [
                    Selector::Exact(&exact),
                    Selector::Category(self.category(count)),
                    Selector::Category(Category::Other),
                ];
                let branch = keys.iter().find_map(|key| plural.branches.iter().find(|branch| branch.key == *key))?;
                self.nodes(&branch.nodes, count)
            }
            Node::Tag(tag) if self.has_tags => Some(format!("[{}]", self.nodes(&tag.children, count)?)),
            Node::Tag(tag) => Some(format!("<b>{}</b>", self.nodes(&tag.children, count)?)),
            _ => unreachable!("{node:?}"),
        }
    }

    fn number(&self, name: &str) -> Option<Thousandths> {
        [("m", self.m), ("n", self.n)].iter().find(|(known, _)| *known == name).map(|(_, number)| *number)
    }

    fn escaped(&self, text: &str) -> String {
        let escapes = [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("'", "&#39;")];
        escapes.iter().filter(|_| self.is_html).fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
    }

    fn isolated(&self, text: &str) -> String {
        let needs_marks = ["fa", "he"].contains(&self.language) || text.contains(|c| ('א'..='ت').contains(&c));
        if needs_marks { format!("\u{2068}{}\u{2069}", self.escaped(text)) } else { self.escaped(text) }
    }

    fn category(&self, number: Thousandths) -> Category {
        let (i, is_whole) = (number.abs() / 1000, number % 1000 == 0);
        match self.language {
            "ru" if is_whole && i % 10 == 1 && i % 100 != 11 => Category::One,
            "ru" if is_whole && (2..=4).contains(&(i % 10)) && !(12..=14).contains(&(i % 100)) => Category::Few,
            "ru" if is_whole => Category::Many,
            "en" | "es" | "he" | "hi" | "fa" if is_whole && i == 1 => Category::One,
            "es" if is_whole && i > 0 && i % 1_000_000 == 0 => Category::Many,
            "hi" | "fa" if i == 0 => Category::One,
            "he" if !is_whole && i == 0 => Category::One,
            "he" if is_whole && i == 2 => Category::Two,
            _ => Category::Other,
        }
    }

    fn localised(&self, number: Thousandths) -> String {
        let (minus, group, point, zero) = match self.numbers {
            "ru" => ("-", "\u{a0}", ",", '0'),
            "es" => ("-", ".", ",", '0'),
            "fa" => ("\u{200e}−", "٬", "٫", '۰'),
            "he" => ("\u{200e}-", ",", ".", '0'),
            _ => ("-", ",", ".", '0'),
        };
        let digits = plain(number.abs());
        let whole = digits.find('.').unwrap_or(digits.len());
        let starts_group = |left: usize| match self.numbers {
            "es" if whole < 5 => false,
            "hi" => left >= 3 && left % 2 == 1,
            _ => left % 3 == 0,
        };
        let mut text = String::from(if number < 0 { minus } else { "" });
        for (at, c) in digits.char_indices() {
            text.push_str(if at > 0 && at < whole && starts_group(whole - at) { group } else { "" });
            match c.to_digit(10) {
                Some(digit) => text.extend(char::from_u32(zero as u32 + digit)),
                None => text.push_str(point),
            }
        }
        text
    }
}

fn plain(number: Thousandths) -> String {
    let digits = format!("{}{}.{:03}", if number < 0 { "-" } else { "" }, number.abs() / 1000, number.abs() % 1000);
    digits.trim_end_matches('0').trim_end_matches('.').to_owned()
}
