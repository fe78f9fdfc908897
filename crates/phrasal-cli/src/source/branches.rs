//! The branches of `if` and `match` expressions.

use super::tokens::{Delimiter, Token, first_of_list, starts_with};

/// The position of the block that ends a condition. Braces before `=` or `|` belong to a pattern.
fn block_after_condition(tokens: &[Token]) -> Option<usize> {
    let is_pattern = |at: usize| tokens.get(at + 1).is_some_and(|next| next.is("=") || next.is("|"));
    (0..tokens.len()).find(|at| tokens[*at].group_in(Delimiter::Brace).is_some() && !is_pattern(*at))
}

/// If the tokens start with a `match`, or with an `if` that has an `else`, returns the positions of its blocks.
fn blocks(tokens: &[Token]) -> Option<Vec<usize>> {
    if starts_with(tokens, &["match"]) {
        return Some(vec![block_after_condition(tokens)?]);
    }
    let (mut found, mut at) = (Vec::new(), 0);
    while starts_with(&tokens[at..], &["if"]) {
        at += block_after_condition(&tokens[at..])?;
        found.push(at);
        tokens.get(at + 1).filter(|next| next.is("else"))?;
        at += 2;
    }
    tokens.get(at).filter(|_| at > 0)?.group_in(Delimiter::Brace)?;
    found.push(at);
    Some(found)
}

/// If the tokens start with a `match`, or with an `if` that has an `else`, returns its number of tokens.
pub fn choice_length(tokens: &[Token]) -> Option<usize> {
    Some(blocks(tokens)?.last()? + 1)
}

/// The pattern and the body of each arm of a `match`.
pub fn arms(mut tokens: &[Token]) -> Vec<(&[Token], &[Token])> {
    let mut found = Vec::new();
    while let Some(arrow) = tokens.windows(2).position(|pair| starts_with(pair, &["=", ">"])) {
        let rest = &tokens[arrow + 2..];
        let is_block = rest.first().is_some_and(|first| first.group_in(Delimiter::Brace).is_some());
        let (body, after) = rest.split_at(if is_block { 1 } else { first_of_list(rest).len() });
        found.push((&tokens[..arrow], body));
        tokens = if starts_with(after, &[","]) { &after[1..] } else { after };
    }
    found
}

/// The last expression of a block's tokens, which is empty if the block ends with a statement.
pub fn tail(block: &[Token]) -> &[Token] {
    block.rsplit(|token| token.is(";")).next().unwrap_or_default()
}

/// The expression of each branch, if the tokens are one whole `if` or `match`.
pub fn branches(tokens: &[Token]) -> Option<Vec<&[Token]>> {
    let blocks = blocks(tokens).filter(|blocks| blocks.last() == Some(&(tokens.len() - 1)))?;
    let mut contents = blocks.into_iter().filter_map(|at| tokens[at].group());
    if !starts_with(tokens, &["match"]) {
        return Some(contents.map(tail).collect());
    }
    fn value<'t>((_, body): (&[Token], &'t [Token])) -> &'t [Token] {
        if let [block] = body { block.group_in(Delimiter::Brace).map_or(body, tail) } else { body }
    }
    Some(arms(contents.next()?).into_iter().map(value).collect())
}

/// The expressions that can give the value of this expression, through any number of nested `if` and `match`. Branches
/// that give no value are left out.
pub fn leaves(tokens: &[Token]) -> Vec<&[Token]> {
    const DIVERGING: [&str; 7] = ["return", "continue", "break", "unreachable", "panic", "todo", "unimplemented"];
    match branches(tokens) {
        Some(branches) => branches.into_iter().flat_map(leaves).collect(),
        None if tokens.first().is_none_or(|first| DIVERGING.iter().any(|word| first.is(word))) => Vec::new(),
        None => vec![tokens],
    }
}
