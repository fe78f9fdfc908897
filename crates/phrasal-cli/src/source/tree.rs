//! Reads Rust source into tokens. No other file uses the token trees of `proc_macro2`.

use std::ops::{Deref, Range};
use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use proc_macro2::{LexError, Literal, Span, TokenStream, TokenTree};

use super::tokens::{Delimiter, Kind, Token};

const MAX_NESTING: usize = 200;

/// The tokens of a file that nests little enough for code that recurses.
pub fn tokenize(text: &str, path: &Path) -> Result<Vec<Token>> {
    let mut tree = Tree::read(text, path)?;
    ensure!(tree.depth <= MAX_NESTING, "{}: brackets nest more than {MAX_NESTING} deep", path.display());
    Ok(std::mem::take(&mut tree.tokens))
}

/// Tokens that may nest to any depth. Walk them with a stack of your own, and do not clone them.
#[derive(Default)]
pub struct Tree {
    tokens: Vec<Token>,
    depth: usize,
}

impl Tree {
    pub fn read(text: &str, path: &Path) -> Result<Self> {
        let tree = text.parse().map(|stream| convert(stream, text)).map_err(|error| invalid(&error, text, path));
        // Otherwise every file's text stays in memory for the sake of its spans.
        proc_macro2::extra::invalidate_current_thread_spans();
        tree
    }

    /// For text that need not be Rust. It has no tokens if it is not.
    pub fn read_or_empty(text: &str) -> Self {
        Self::read(text, Path::new("")).unwrap_or_default()
    }
}

impl Deref for Tree {
    type Target = [Token];

    fn deref(&self) -> &[Token] {
        &self.tokens
    }
}

/// The usual drop recurses, and would overflow the stack.
impl Drop for Tree {
    fn drop(&mut self) {
        while let Some(token) = self.tokens.pop_if(|_| self.depth > MAX_NESTING) {
            if let Kind::Group(_, inner) = token.kind {
                self.tokens.extend(inner);
            }
        }
    }
}

fn invalid(error: &LexError, text: &str, path: &Path) -> anyhow::Error {
    let (path, at) = (path.display(), error.span().start());
    match text.lines().position(|line| line.starts_with("<<<<<<< ")) {
        Some(index) => anyhow!("{path}:{}:1: invalid Rust: a merge conflict is not resolved", index + 1),
        None => {
            anyhow!("{path}:{}:{}: invalid Rust: a bracket, string or comment is not closed", at.line, at.column + 1)
        }
    }
}

/// Follows the tokens through the text, since asking each span for its bytes takes longer than reading the file.
struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl Cursor<'_> {
    /// Moves past the next token, if only white space comes before it.
    fn pass(&mut self, spelling: &str) -> Option<Range<usize>> {
        let rest = self.text.get(self.at..)?.trim_ascii_start().as_bytes();
        if matches!(rest, [b'/', b'/' | b'*', ..]) || !rest.starts_with(spelling.as_bytes()) {
            return None;
        }
        let start = self.text.len() - rest.len();
        self.at = start + spelling.len();
        Some(start..self.at)
    }

    fn range(&mut self, spelling: &str, span: impl FnOnce() -> Span) -> Range<usize> {
        self.pass(spelling).unwrap_or_else(|| {
            let range = span().byte_range();
            // A doc comment is several tokens. The cursor stays on the comment, so that none of them is looked for after it.
            let is_comment = matches!(self.text.as_bytes().get(range.clone()), Some([b'/', b'/' | b'*', ..]));
            self.at = if is_comment { range.start } else { range.end };
            range
        })
    }

    /// Moves into a group that `pass` did not find, and gives its start.
    fn enter(&mut self, group: Span) -> usize {
        let start = group.byte_range().start;
        self.at = start + usize::from(self.text.as_bytes().get(start) != Some(&b'/'));
        start
    }

    /// Moves past a group whose closing bracket `pass` did not find, and gives its end.
    fn leave(&mut self, group: Span) -> usize {
        self.at = group.byte_range().end;
        self.at
    }
}

fn brackets(delimiter: Delimiter) -> [&'static str; 2] {
    match delimiter {
        Delimiter::Parenthesis => ["(", ")"],
        Delimiter::Brace => ["{", "}"],
        Delimiter::Bracket | Delimiter::None => ["[", "]"],
    }
}

fn convert(stream: TokenStream, text: &str) -> Tree {
    let (mut cursor, mut depth) = (Cursor { text, at: 0 }, 0);
    // The tokens of all groups that are still open, one group after another.
    let (mut tokens, mut open, mut rest) = (Vec::new(), Vec::new(), stream.into_iter());
    loop {
        let (range, kind) = match rest.next() {
            Some(TokenTree::Ident(ident)) => {
                let name = ident.to_string();
                (cursor.range(&name, || ident.span()), Kind::Ident(name))
            }
            Some(TokenTree::Punct(punct)) => {
                let mark = punct.as_char();
                (cursor.range(mark.encode_utf8(&mut [0; 4]), || punct.span()), Kind::Punct(mark))
            }
            Some(TokenTree::Literal(literal)) => {
                let spelling = literal.to_string();
                (cursor.range(&spelling, || literal.span()), of_literal(literal, &spelling))
            }
            Some(TokenTree::Group(group)) => {
                let (delimiter, span, inner) = (group.delimiter(), group.span(), group.stream());
                let passed = cursor.pass(brackets(delimiter)[0]);
                let start = passed.map_or_else(|| cursor.enter(span), |range| range.start);
                // With the group gone, its tokens are moved and not copied.
                drop(group);
                open.push((std::mem::replace(&mut rest, inner.into_iter()), tokens.len(), delimiter, start, span));
                depth = depth.max(open.len());
                continue;
            }
            None => {
                let Some((outer, first, delimiter, start, span)) = open.pop() else { return Tree { tokens, depth } };
                rest = outer;
                let end = cursor.pass(brackets(delimiter)[1]).map_or_else(|| cursor.leave(span), |range| range.end);
                (start..end, Kind::Group(delimiter, tokens.drain(first..).collect()))
            }
        };
        tokens.push(Token { kind, range });
    }
}

fn of_literal(literal: Literal, spelling: &str) -> Kind {
    let plain = spelling.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    match plain.filter(|text| !text.contains('\\') && !text.contains('\r')) {
        Some(text) => Kind::Text(text.to_owned()),
        None if !spelling.starts_with(['"', 'r']) => Kind::Literal,
        None => match syn::Lit::new(literal) {
            syn::Lit::Str(text) => Kind::Text(text.value()),
            _ => Kind::Literal,
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spans(stream: TokenStream) -> Vec<Range<usize>> {
        let of = |tree: TokenTree| {
            let inner = if let TokenTree::Group(group) = &tree { spans(group.stream()) } else { Vec::new() };
            std::iter::once(tree.span().byte_range()).chain(inner)
        };
        stream.into_iter().flat_map(of).collect()
    }

    fn ranges(tokens: &[Token]) -> Vec<Range<usize>> {
        let of = |token: &Token| std::iter::once(token.range.clone()).chain(ranges(token.group().unwrap_or_default()));
        tokens.iter().flat_map(of).collect()
    }

    #[test]
    fn the_cursor_agrees_with_the_spans() {
        let pieces = [
            "/// é\n",
            "//! a\n",
            "/** b */",
            "/* ] */",
            "// c\r\n",
            "[doc = \" é\"]",
            "#",
            "!",
            "/ ",
            "doc ",
            "r#a ",
            "'a ",
            "{ /// d\n }",
            "(/* e */)",
            "\u{200e}",
            "\u{a0}",
            "r#\"\r\n\"# ",
            "1.5 ",
        ];
        let pairs = pieces.iter().flat_map(|a| pieces.map(|b| format!("{a}{b}")));
        for text in pairs.flat_map(|pair| pieces.map(|c| format!("{pair}{c}"))).chain([include_str!("tree.rs").into()])
        {
            let expected = spans(text.parse().unwrap());
            assert_eq!(ranges(&tokenize(&text, Path::new("a.rs")).unwrap()), expected, "{text}");
        }
    }
}
