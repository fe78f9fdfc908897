//! The strings that an expression in a minijinja template may evaluate to.
//!
//! `"Open" if shut else "Shut " ~ name` gives exactly "Open", or something that starts with "Shut ".

use super::computed::Pattern;
use crate::source::template::{Kind, Token, unescaped};

/// Concatenation multiplies the numbers of possible strings. Above this limit, the result counts as unknown.
const MAX_JOINED: usize = 256;
const MAX_DEPTH: usize = 64;

#[derive(Clone, PartialEq)]
enum Value {
    Text(Pattern),
    /// The value of an `if` without `else` whose condition is false. In a concatenation, it is the empty string.
    Undefined,
    /// `none`, or the false value that stops an `and`.
    False,
}

impl Value {
    fn as_text(&self) -> Pattern {
        match self {
            Self::Text(pattern) => pattern.clone(),
            Self::Undefined => Pattern::Exact(String::new()),
            Self::False => Pattern::ANY,
        }
    }
}

/// A range of the tokens in `all`. The index in `Kind::Open` counts from the start of `all`.
#[derive(Clone, Copy)]
pub(super) struct Expression<'t> {
    all: &'t [Token<'t>],
    start: usize,
    end: usize,
}

impl<'t> Expression<'t> {
    /// The tokens between the bracket at `open` and its closing bracket.
    pub(super) fn inside(all: &'t [Token<'t>], open: usize) -> Self {
        let end = if let Kind::Open(close) = all[open].kind { close } else { open + 1 };
        Self { all, start: open + 1, end }
    }

    pub(super) fn tokens(self) -> &'t [Token<'t>] {
        &self.all[self.start..self.end]
    }

    /// What follows `name =`.
    pub(super) fn after_name(self) -> Self {
        Self { start: (self.start + 2).min(self.end), ..self }
    }

    /// The parts between these separators, outside brackets. There is always at least one part.
    fn split(self, separators: &[&str]) -> Vec<Self> {
        let (mut parts, mut start, mut at) = (Vec::new(), self.start, self.start);
        while at < self.end {
            if let Kind::Open(close) = self.all[at].kind {
                at = close;
            } else if separators.contains(&self.all[at].text) && (at == start || self.all[at - 1].text != ".") {
                parts.push(Self { start, end: at, ..self });
                start = at + 1;
            }
            at += 1;
        }
        parts.push(Self { start, ..self });
        parts
    }

    /// The items of a list with commas.
    pub(super) fn items(self) -> Vec<Self> {
        self.split(&[","]).into_iter().filter(|item| item.start < item.end).collect()
    }

    /// The possible values, without duplicates. `None` stands for a value that is not a string, such as `none`.
    pub(super) fn values(self) -> Vec<Option<Pattern>> {
        let text = |value| if let Value::Text(pattern) = value { Some(pattern) } else { None };
        let mut values: Vec<_> = self.choices(0).into_iter().map(text).collect();
        values.sort();
        values.dedup();
        values
    }

    fn choices(self, depth: usize) -> Vec<Value> {
        if depth > MAX_DEPTH {
            return unknown();
        }
        let mut values = Vec::new();
        for branch in self.split(&["else"]) {
            let parts = branch.split(&["if"]);
            values.extend(parts[0].alternatives(depth));
            let has_else = branch.end < self.end;
            values.extend((parts.len() - 1 > usize::from(has_else)).then_some(Value::Undefined));
        }
        values
    }

    /// The values of an expression such as `a and b or c`.
    fn alternatives(self, depth: usize) -> Vec<Value> {
        let mut values = Vec::new();
        for alternative in self.split(&["or"]) {
            values.retain(|value| matches!(value, Value::Text(_)));
            let operands = alternative.split(&["and"]);
            values.extend(operands[operands.len() - 1].joined(depth));
            values.extend((operands.len() > 1).then_some(Value::False));
        }
        values
    }

    fn joined(self, depth: usize) -> Vec<Value> {
        let join = |starts: Vec<Value>, ends: Vec<Value>| {
            if starts.len() * ends.len() > MAX_JOINED {
                return unknown();
            }
            let pairs = starts.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
            pairs.map(|(start, end)| Value::Text(start.as_text().followed_by(&end.as_text()))).collect()
        };
        self.split(&["~", "+"]).into_iter().map(|part| part.filtered(depth)).reduce(join).unwrap_or_default()
    }

    fn filtered(self, depth: usize) -> Vec<Value> {
        let parts = self.split(&["|"]);
        let mut values = parts[0].operand(depth);
        for filter in &parts[1..] {
            match filter.tokens() {
                [Token { text: "safe" | "string", .. }] => {
                    values = values.iter().map(|value| Value::Text(value.as_text())).collect();
                }
                [Token { text: "default" | "d", .. }, Token { text: "(", .. }, ..] => {
                    let fallback = Self::inside(self.all, filter.start + 1).items().into_iter().take(1);
                    values.retain(|value| *value != Value::Undefined);
                    values.extend(fallback.flat_map(|fallback| fallback.choices(depth + 1)));
                }
                _ => values = unknown(),
            }
        }
        values
    }

    fn operand(self, depth: usize) -> Vec<Value> {
        let ends_at = |open: usize| Self::inside(self.all, open).end + 1;
        match self.tokens() {
            [Token { text: "none" | "None", .. }] => vec![Value::False],
            [Token { text: "(", .. }, ..] if ends_at(self.start) == self.end => {
                Self::inside(self.all, self.start).choices(depth + 1)
            }
            [Token { text: "[" | "{", .. }, ..] => {
                let index = ends_at(self.start);
                if index >= self.end || self.all[index].text != "[" || ends_at(index) != self.end {
                    return unknown();
                }
                let items = Self::inside(self.all, self.start).items().into_iter();
                items.filter_map(|item| item.split(&[":"]).pop()).flat_map(|value| value.choices(depth + 1)).collect()
            }
            tokens => {
                // minijinja joins strings that follow one another.
                let text = tokens.iter().map(|token| unescaped(token.text).filter(|_| token.kind == Kind::Text));
                vec![Value::Text(text.collect::<Option<String>>().map_or(Pattern::ANY, Pattern::Exact))]
            }
        }
    }
}

fn unknown() -> Vec<Value> {
    vec![Value::Text(Pattern::ANY)]
}
