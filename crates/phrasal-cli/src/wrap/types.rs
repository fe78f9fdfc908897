//! Decides whether `t!` shows a value exactly as `{}` does. Such a value is called plain here.
//!
//! Text, whole numbers and anything that only has `Display` are plain. But `t!` shows a float with at most three
//! decimals, and a date in the reader's format. Floats, dates and values of unknown type are therefore passed as
//! `value.to_string()`.

use crate::scan::hard_coded::STYLES;
use crate::scan::hard_coded::program::Program;
use crate::source::bindings::{Binding, binding};
use crate::source::branches::{branches, leaves};
use crate::source::callee::is_after_dot;
use crate::source::level::Level;
use crate::source::tokens::{Kind, Token, contains, ends_with};

/// Parts of the names of the types that Phrasal formats itself.
const FORMATTED: [&str; 12] =
    ["f32", "f64", "float", "double", "Float", "Real", "Scalar", "Date", "Time", "Zoned", "Duration", "Decimal"];

/// Methods, functions and macros that give text or a whole number.
#[rustfmt::skip]
const PLAIN_RESULTS: [&str; 26] = [
    "len", "count", "display", "to_string", "to_string_lossy", "from_utf8_lossy", "to_str", "as_str", "join", "trim",
    "trim_end", "to_lowercase", "to_uppercase", "replace", "repeat", "format", "format_args", "env", "t", "as_secs",
    "as_millis", "as_micros", "as_nanos", "quote", "kind", "to_hex",
];

/// Methods whose result has the type of their receiver, or of the value inside their receiver.
const SAME_TYPE: [&str; 9] =
    ["clone", "unwrap", "expect", "unwrap_or", "unwrap_or_default", "unwrap_or_else", "as_ref", "to_owned", "as_deref"];

/// A name that ends with one of these words is assumed to hold text, an error or a whole number.
#[rustfmt::skip]
const PLAIN_NAMES: [&str; 62] = [
    "e", "err", "error", "why", "cause", "reason", "source", "message", "msg", "text", "str", "string", "s", "name",
    "names", "title", "label", "description", "path", "file", "filename", "dir", "folder", "url", "uri", "host",
    "hostname", "address", "addr", "port", "id", "key", "user", "username", "email", "command", "cmd", "program",
    "package", "repo", "branch", "tag", "query", "pattern", "prefix", "suffix", "extension", "stderr", "stdout", "code",
    "status", "kind", "count", "len", "index", "idx", "i", "line", "lines", "page", "pages", "files",
];

/// Other crates have float fields with these names, so the types of the program's own fields prove nothing.
const FOREIGN_FIELDS: [&str; 12] = ["start", "end", "x", "y", "z", "w", "width", "height", "min", "max", "left", "top"];

const MAX_DEPTH: usize = 8;

pub struct Types<'a> {
    pub program: &'a Program<'a>,
    /// The file's text.
    pub source: &'a str,
    /// Where the value is used.
    pub level: &'a Level<'a>,
    pub at: usize,
}

impl Types<'_> {
    /// `source` is the text that the expression's tokens are from.
    pub fn is_plain(&self, expression: &[Token], source: &str) -> bool {
        self.of_expression(expression, source, 0)
    }

    pub fn is_plain_type(&self, own: &[Token]) -> bool {
        let is_formatted = |name: &str| {
            FORMATTED.iter().any(|part| name.contains(part)) || name == "_" || self.program.aliases.contains(name)
        };
        !contains(own, &|token| token.ident().is_some_and(|name| is_formatted(name) && !name.ends_with("Error")))
    }

    fn of_expression(&self, tokens: &[Token], source: &str, depth: usize) -> bool {
        let inner = |tokens: &[Token]| depth < MAX_DEPTH && self.of_expression(tokens, source, depth + 1);
        if branches(tokens).is_some() {
            return leaves(tokens).into_iter().all(inner);
        }
        let is_operator = |at: &usize| *at > 0 && ["+", "-", "*", "/", "%"].iter().any(|mark| tokens[*at].is(mark));
        if let Some(at) = (0..tokens.len()).rfind(is_operator) {
            // Both operands of arithmetic on numbers have the same type.
            let is_whole = |side: &[Token]| matches!(side, [number] if number.integer(source).is_some());
            return is_whole(&tokens[at + 1..]) || (inner(&tokens[..at]) && inner(&tokens[at + 1..]));
        }
        match tokens {
            [mark, rest @ ..] if mark.is("&") || mark.is("*") || mark.is("-") => inner(rest),
            [rest @ .., mark] if mark.is("?") => inner(rest),
            [.., keyword, _] if keyword.is("as") => self.is_plain_type(&tokens[tokens.len() - 1..]),
            [Token { kind: Kind::Text(_), .. }] => true,
            [literal @ Token { kind: Kind::Literal, .. }] => {
                let written = &source[literal.range.clone()];
                written.starts_with('\'') || (literal.integer(source).is_some() && !written.contains('f'))
            }
            [Token { kind: Kind::Group(_, group), .. }] => inner(group),
            [.., name, bang, _] if bang.is("!") => name.ident().is_some_and(|name| PLAIN_RESULTS.contains(&name)),
            [before @ .., name, arguments] if arguments.group().is_some() => match name.ident().unwrap_or_default() {
                name if PLAIN_RESULTS.contains(&name)
                    || STYLES.contains(&name)
                    || ends_with(before, &["String", ":", ":"]) =>
                {
                    true
                }
                name if SAME_TYPE.contains(&name) && is_after_dot(before) => inner(&before[..before.len() - 1]),
                name => {
                    let all = self.program.functions.get(name).into_iter().flatten();
                    self.of_declared(name, all.map(|(_, function)| function.result).collect())
                }
            },
            [before @ .., name] if is_after_dot(before) => {
                let name = name.ident().unwrap_or("0");
                !FOREIGN_FIELDS.contains(&name)
                    && self.of_declared(name, self.program.fields.get(name).cloned().unwrap_or_default())
            }
            [.., name] => self.of_variable(name.ident().unwrap_or_default(), depth),
            [] => false,
        }
    }

    fn of_declared(&self, name: &str, types: Vec<&[Token]>) -> bool {
        let is_generic =
            |own: &&[Token]| own.iter().any(|token| token.ident().is_some_and(|it| it.len() == 1 || it == "Self"));
        if !types.iter().all(|own| self.is_plain_type(own)) {
            return false;
        }
        (!types.is_empty() && !types.iter().any(is_generic)) || has_plain_name(name)
    }

    fn of_variable(&self, name: &str, depth: usize) -> bool {
        let is_float = |token: &Token| {
            let written = &self.source[token.range.clone()];
            (matches!(token.kind, Kind::Literal) && written.contains(['.', 'f']) && !written.contains('\''))
                || token.ident().is_some_and(|name| name.ends_with("f32") || name.ends_with("f64"))
        };
        match binding(self.level, self.at, name) {
            Binding::Let { own_type: [], value, level, at } => {
                let earlier = Types { level, at: at.min(level.tokens.len()), ..*self };
                (depth < MAX_DEPTH && earlier.of_expression(value, self.source, depth + 1))
                    || (has_plain_name(name) && !contains(value, &is_float))
            }
            Binding::Let { own_type, .. } | Binding::Parameter(own_type) => self.is_plain_type(own_type),
            // A pattern often binds a field under the field's name.
            Binding::Pattern | Binding::Unknown => {
                let mut fields = self.program.fields.get(name).into_iter().flatten();
                name == "self" || (has_plain_name(name) && fields.all(|own| self.is_plain_type(own)))
            }
        }
    }
}

fn has_plain_name(name: &str) -> bool {
    name.rsplit('_').next().is_some_and(|word| PLAIN_NAMES.iter().any(|own| own.eq_ignore_ascii_case(word)))
}
