//! Reads Rust source into nested tokens.

use std::ops::{Deref, Range};
use std::path::Path;

use anyhow::{Result, anyhow, ensure};

use super::lexer::{Lexer, Piece};
use super::tokens::{Delimiter, Kind, Token, line_at};

const MAX_NESTING: usize = 200;

/// The tokens of a file. Deep nesting is an error, so that callers can walk the tokens recursively.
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
        let mut tree = Self::default();
        tree.fill(text).map_err(|at| invalid(at, text, path))?;
        Ok(tree)
    }

    /// Reads text that may not be Rust. If it is not, the tree is empty.
    pub fn read_or_empty(text: &str) -> Self {
        Self::read(text, Path::new("")).unwrap_or_default()
    }

    /// The error is the offset of the invalid text.
    /// Until a group is closed, its tokens are at the end of `self.tokens`.
    fn fill(&mut self, text: &str) -> Result<(), usize> {
        let (mut lexer, mut open) = (Lexer::new(text), Vec::new());
        while lexer.at < text.len() {
            let start = lexer.at;
            match lexer.piece() {
                None => return Err(start),
                Some(Piece::Blank) => {}
                Some(Piece::Token(kind)) => self.tokens.push(Token { kind, range: start..lexer.at }),
                Some(Piece::Doc { text, is_inner }) => self.add_doc(text, is_inner, start..lexer.at),
                Some(Piece::Open(delimiter)) => {
                    open.push((delimiter, start, self.tokens.len()));
                    self.depth = self.depth.max(open.len());
                }
                Some(Piece::Close(delimiter)) => {
                    let (_, start, first) = open.pop().filter(|(opened, ..)| *opened == delimiter).ok_or(start)?;
                    let kind = Kind::Group(delimiter, self.tokens.drain(first..).collect());
                    self.tokens.push(Token { kind, range: start..lexer.at });
                }
            }
        }
        open.pop().map_or(Ok(()), |(_, start, _)| Err(start))
    }

    /// A doc comment becomes the tokens of `#[doc = "…"]`, each with the place of the whole comment.
    fn add_doc(&mut self, text: &str, is_inner: bool, range: Range<usize>) {
        let token = |kind| Token { kind, range: range.clone() };
        let inside = [Kind::Ident("doc".into()), Kind::Punct('='), Kind::Text(text.into())].map(token);
        self.tokens.push(token(Kind::Punct('#')));
        self.tokens.extend(is_inner.then(|| token(Kind::Punct('!'))));
        self.tokens.push(token(Kind::Group(Delimiter::Bracket, inside.into())));
    }
}

impl Deref for Tree {
    type Target = [Token];

    fn deref(&self) -> &[Token] {
        &self.tokens
    }
}

/// The default drop is recursive, and would overflow the stack for a deep tree.
impl Drop for Tree {
    fn drop(&mut self) {
        while let Some(token) = self.tokens.pop_if(|_| self.depth > MAX_NESTING) {
            if let Kind::Group(_, inner) = token.kind {
                self.tokens.extend(inner);
            }
        }
    }
}

fn invalid(at: usize, text: &str, path: &Path) -> anyhow::Error {
    let path = path.display();
    if let Some(index) = text.lines().position(|line| line.starts_with("<<<<<<< ")) {
        return anyhow!("{path}:{}:1: invalid Rust: a merge conflict is not resolved", index + 1);
    }
    let (line, column) = (line_at(text, at), text[..at].chars().rev().take_while(|c| *c != '\n').count() + 1);
    anyhow!(
        "{path}:{line}:{column}: invalid Rust: a bracket, string or comment is not closed, or a character is not allowed here"
    )
}

#[cfg(test)]
mod tests {
    use proc_macro2::{TokenStream, TokenTree};

    use super::*;

    fn theirs(stream: TokenStream) -> String {
        let describe = |tree: TokenTree| {
            let range = tree.span().byte_range();
            match tree {
                TokenTree::Ident(name) => format!("{range:?} {name}\n"),
                TokenTree::Punct(mark) => format!("{range:?} {}\n", mark.as_char()),
                TokenTree::Group(group) => format!("{range:?} {:?}({})\n", group.delimiter(), theirs(group.stream())),
                TokenTree::Literal(literal) => match syn::Lit::new(literal) {
                    syn::Lit::Str(text) => format!("{range:?} {:?}\n", text.value()),
                    _ => format!("{range:?}\n"),
                },
            }
        };
        stream.into_iter().map(describe).collect()
    }

    fn ours(tokens: &[Token]) -> String {
        let describe = |Token { kind, range }: &Token| match kind {
            Kind::Ident(name) => format!("{range:?} {name}\n"),
            Kind::Punct(mark) => format!("{range:?} {mark}\n"),
            Kind::Group(delimiter, inner) => format!("{range:?} {delimiter:?}({})\n", ours(inner)),
            Kind::Text(text) => format!("{range:?} {text:?}\n"),
            Kind::Literal => format!("{range:?}\n"),
        };
        tokens.iter().map(describe).collect()
    }

    #[test]
    fn the_tokens_are_those_of_proc_macro2() {
        let spaced = "///é\n //!\r\n ////\n /**b*/ /*!/*]*/*/ /**/ /***/ /* */ ( ) {\u{a0}} \u{200e} # ! / . - \
                      r#a r b c é 'a '\\'' 'é' \" \"\\u{e9}\\\n\" r#\"\"\r\n\"# br\"\\\" 1 1.5e 0xe";
        let pieces: Vec<&str> = spaced.split(' ').collect();
        let pairs = pieces.iter().flat_map(|a| pieces.iter().map(move |b| format!("{a}{b}")));
        let triples = pairs.flat_map(|pair| pieces.iter().map(move |c| format!("{pair}{c}")));
        for text in triples.chain([include_str!("tree.rs"), include_str!("lexer.rs")].map(String::from)) {
            // Our lexer accepts some invalid Rust, such as a byte string that is not ASCII.
            let found = Tree::read(&text, Path::new("a.rs")).ok().map(|tree| ours(&tree));
            if let Ok(stream) = text.parse() {
                assert_eq!(found, Some(theirs(stream)), "{text:?}");
            }
            proc_macro2::extra::invalidate_current_thread_spans();
        }
    }

    #[test]
    fn a_fault_has_its_place() {
        for (fault, column) in [
            ("(]", 4),
            ("{()", 3),
            (")", 3),
            ("\"a\\", 3),
            ("\"\\q\"", 3),
            ("r#\"a\"", 3),
            ("/*/", 3),
            ("'ab'", 3),
            ("“a”", 3),
        ] {
            let error = tokenize(&format!("a\né {fault}"), Path::new("a.rs")).err().unwrap().to_string();
            assert!(error.starts_with(&format!("a.rs:2:{column}: invalid Rust")), "{fault}: {error}");
        }
    }
}
