//! Tokens together with the brackets that they are in.

use std::ops::Range;

use super::branches::choice_length;
use super::tokens::{Delimiter, Kind, Token, ends_with};

/// The tokens of a file, or those directly inside one pair of brackets.
#[derive(Clone, Copy)]
pub struct Level<'a> {
    pub tokens: &'a [Token],
    /// The level around this one, and the position of this level's brackets in that outer level.
    pub parent: Option<(&'a Level<'a>, usize)>,
}

fn ends_statement(token: &Token) -> bool {
    token.is(";") || token.group_in(Delimiter::Brace).is_some()
}

impl<'a> Level<'a> {
    pub fn top(tokens: &'a [Token]) -> Self {
        Self { tokens, parent: None }
    }

    /// The level inside the brackets at a position.
    pub fn inner(&'a self, at: usize) -> Option<Self> {
        Some(Self { tokens: self.tokens.get(at)?.group()?, parent: Some((self, at)) })
    }

    /// Visits this level and each one inside it.
    pub fn each(&self, visit: &mut dyn FnMut(&Level<'_>)) {
        visit(self);
        (0..self.tokens.len()).filter_map(|at| self.inner(at)).for_each(|inner| inner.each(visit));
    }

    /// Visits the level of the token that starts at an offset in the text, with that token's position.
    pub fn at_offset<R>(&self, offset: usize, visit: impl FnOnce(&Level<'_>, usize) -> R) -> R {
        let at = self.tokens.partition_point(|token| token.range.end <= offset);
        match self.inner(at).filter(|_| self.tokens[at].range.start < offset) {
            Some(inner) => inner.at_offset(offset, visit),
            None => visit(self, at),
        }
    }

    /// This level and those around it.
    pub fn outward(&'a self) -> impl Iterator<Item = &'a Self> {
        std::iter::successors(Some(self), |level| Some(level.parent?.0))
    }

    /// If this level is in braces, the tokens of the item or statement up to and including those braces.
    pub fn header(&self) -> &'a [Token] {
        let Some((parent, at)) = self.parent.filter(|_| self.is_in(Delimiter::Brace)) else { return &[] };
        &parent.tokens[parent.statement_start(at)..=at]
    }

    /// The start of the item or statement that contains a position. It is taken to start after the last `;` or `{…}`.
    pub fn statement_start(&self, at: usize) -> usize {
        self.tokens[..at].iter().rposition(ends_statement).map_or(0, |end| end + 1)
    }

    /// The tokens before the opening bracket.
    pub fn before_bracket(&self) -> &'a [Token] {
        self.parent.map_or(&[], |(parent, at)| &parent.tokens[..at])
    }

    pub fn is_in(&self, wanted: Delimiter) -> bool {
        self.parent.is_some_and(|(parent, at)| matches!(parent.tokens[at].kind, Kind::Group(own, _) if own == wanted))
    }

    /// The name of the macro or function whose arguments these are, and whether it is a macro.
    pub fn callee(&self) -> Option<(&'a str, bool)> {
        let is_name = |name: &&str| !matches!(*name, "if" | "while" | "match" | "return" | "in" | "else" | "let");
        match self.before_bracket() {
            [.., name, bang] if bang.is("!") => Some((name.ident().filter(is_name)?, true)),
            [.., name] if self.is_in(Delimiter::Parenthesis) => Some((name.ident().filter(is_name)?, false)),
            _ => None,
        }
    }

    /// Whether the tokens in a range are a statement of a block, whose value is dropped.
    pub fn is_statement(&self, range: &Range<usize>) -> bool {
        self.is_in(Delimiter::Brace)
            && self.tokens.get(range.end).is_some_and(|next| next.is(";"))
            && self.tokens[..range.start].last().is_none_or(ends_statement)
    }

    /// Whether the tokens in a range are the last expression of a block.
    pub fn is_tail(&self, range: &Range<usize>) -> bool {
        self.is_in(Delimiter::Brace)
            && self.callee().is_none()
            && range.end == self.tokens.len()
            && self.tokens[..range.start].last().is_none_or(ends_statement)
    }

    /// The `if` or `match` expression that takes its value from the tokens in a range.
    pub fn choice_around(&self, range: &Range<usize>) -> Option<(&'a Level<'a>, Range<usize>)> {
        let (parent, at) = self.parent?;
        let is_arm = ends_with(&self.tokens[..range.start], &["=", ">"])
            && (self.tokens.get(range.end).is_none_or(|next| next.is(","))
                || (range.len() == 1 && self.tokens[range.start].group_in(Delimiter::Brace).is_some()));
        if !is_arm && !self.is_tail(range) {
            return None;
        }
        let before = &parent.tokens[..at];
        if !is_arm && ends_with(before, &["=", ">"]) {
            return parent.choice_around(&(at..at + 1));
        }
        let keyword = if is_arm { "match" } else { "if" };
        let statement = before.iter().rposition(|token| token.is(";")).map_or(0, |end| end + 1);
        let start = (statement..at).rfind(|at| before[*at].is(keyword) && !ends_with(&before[..*at], &["else"]))?;
        let end = start + choice_length(&parent.tokens[start..])?;
        (at < end).then_some((parent, start..end))
    }
}
