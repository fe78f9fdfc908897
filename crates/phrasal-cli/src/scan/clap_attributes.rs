//! Reads the attributes that clap's derive macros read.

use proc_macro2::Delimiter;
use proc_macro2::TokenTree::{self, Group, Ident, Literal, Punct};

use super::calls::string_value;

/// What the attributes of a type, variant or field say.
#[derive(Default)]
pub(super) struct Attributes {
    pub(super) docs: Vec<String>,
    pub(super) first_line: Option<usize>,
    pub(super) derives: Vec<String>,
    /// clap's settings, each with the tokens of its value.
    pub(super) settings: Vec<(String, Vec<TokenTree>)>,
}

impl Attributes {
    /// The attributes that `tokens` start with, and the tokens after them.
    pub(super) fn read(mut tokens: &[TokenTree]) -> (Self, &[TokenTree]) {
        let mut attributes = Self::default();
        while let [Punct(hash), Group(group), rest @ ..] = tokens
            && hash.as_char() == '#'
            && group.delimiter() == Delimiter::Bracket
        {
            attributes.first_line.get_or_insert(hash.span().start().line);
            attributes.add(group.stream().into_iter().collect());
            tokens = rest;
        }
        (attributes, tokens)
    }

    fn add(&mut self, attribute: Vec<TokenTree>) {
        let mut pending = vec![attribute];
        while let Some(attribute) = pending.pop() {
            let (name, inside) = match attribute.as_slice() {
                [Ident(name), Punct(_), Literal(text)] if name == "doc" => {
                    self.docs.extend(string_value(text));
                    continue;
                }
                [Ident(name), Group(group)] => (name.to_string(), Vec::from_iter(group.stream())),
                _ => continue,
            };
            for part in split_at_commas(&inside, false) {
                match (name.as_str(), part) {
                    ("cfg_attr", part) => pending.push(part.to_vec()),
                    ("derive", [.., Ident(name)]) => self.derives.push(name.to_string()),
                    ("arg" | "clap" | "command" | "value", [Ident(name), value @ ..]) => {
                        let value = match value {
                            [Group(arguments)] => arguments.stream().into_iter().collect(),
                            _ => value.iter().skip(1).cloned().collect(),
                        };
                        self.settings.push((name.to_string(), value));
                    }
                    _ => {}
                }
            }
        }
    }

    pub(super) fn get(&self, name: &str) -> Option<&[TokenTree]> {
        self.settings.iter().rfind(|(own, _)| own == name).map(|(_, value)| value.as_slice())
    }

    pub(super) fn has_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.get(name).is_some())
    }
}

/// `has_types` says that a comma between `<` and `>` does not count.
pub(super) fn split_at_commas(tokens: &[TokenTree], has_types: bool) -> Vec<&[TokenTree]> {
    let mut depth = 0_usize;
    let is_separator = |token: &TokenTree| match token {
        Punct(punct) if has_types && matches!(punct.as_char(), '<' | '>') => {
            depth = if punct.as_char() == '<' { depth + 1 } else { depth.saturating_sub(1) };
            false
        }
        Punct(punct) => punct.as_char() == ',' && depth == 0,
        _ => false,
    };
    tokens.split(is_separator).collect()
}
