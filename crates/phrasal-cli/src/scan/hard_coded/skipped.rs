//! The parts of a program that are not searched: tests, build scripts, and what `// phrasal: ignore` covers.

use std::ops::Range;
use std::path::Path;

use crate::source::level::Level;
use crate::source::tokens::{Delimiter, Token, contains, range_of};

const MARK: &str = "phrasal: ignore";

/// Whether a file has only code that users never run. `path` is relative to a source path.
pub fn is_for_developers(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let folders = || path.parent().into_iter().flatten();
    let before_source = || folders().take_while(|folder| *folder != "src");
    matches!(&*stem, "test" | "tests")
        || stem.ends_with("_tests")
        || folders().any(|folder| folder == "tests")
        || before_source().any(|folder| ["benches", "examples", "fuzz", "xtask"].iter().any(|name| folder == *name))
}

pub fn is_build_script(path: &Path) -> bool {
    path.ends_with("build.rs") && path.with_file_name("Cargo.toml").is_file()
}

/// Whether the inside of `#[…]` makes an item a test, or compiles the item only for tests.
pub fn marks_test(attribute: &[Token]) -> bool {
    fn needs_test(condition: &[Token]) -> bool {
        match condition {
            [name, inner] if name.is("all") => {
                inner.group().unwrap_or_default().split(|token| token.is(",")).any(needs_test)
            }
            [name] => name.is("test"),
            _ => false,
        }
    }
    match attribute {
        [name, condition] if name.is("cfg") => condition.group().is_some_and(needs_test),
        _ => {
            let path = attribute.iter().take_while(|token| token.group().is_none() && !token.is("="));
            path.last().is_some_and(|name| ["test", "rstest", "bench", "test_case"].iter().any(|own| name.is(own)))
        }
    }
}

/// The number of tokens in the item, statement, field or arm at the start of `tokens`.
pub fn item_length(tokens: &[Token]) -> usize {
    let head = tokens.iter().take_while(|token| token.group_in(Delimiter::Brace).is_none() && !token.is(";"));
    let has = |words: &[&str]| head.clone().any(|token| words.iter().any(|word| token.is(word)));
    let is_block_item = has(&["fn", "impl", "struct", "enum", "trait"]);
    let ends_at_semicolon = !is_block_item && has(&["let", "const", "static", "use"]) && !has(&["if", "while"]);
    let is_end = |at: &usize| {
        let goes_on = tokens.get(at + 1).is_some_and(|next| ["else", ".", "=", "|"].iter().any(|word| next.is(word)));
        let is_block = tokens[*at].group_in(Delimiter::Brace).is_some() && !goes_on;
        tokens[*at].is(";") || (!ends_at_semicolon && (is_block || (!is_block_item && tokens[*at].is(","))))
    };
    (0..tokens.len()).find(is_end).map_or(tokens.len(), |end| end + 1)
}

/// The names of the modules that a file declares only for tests.
pub fn test_modules(tokens: &[Token]) -> impl Iterator<Item = &str> {
    let attributes = (0..tokens.len()).filter(|at| tokens[*at].group_in(Delimiter::Bracket).is_some_and(marks_test));
    attributes.filter_map(|at| match &tokens[at..at + item_length(&tokens[at..])] {
        [.., keyword, name, end] if keyword.is("mod") && end.is(";") => name.ident(),
        _ => None,
    })
}

/// The ranges that `phrasal: ignore` comments cover. A comment after code covers its line and the brackets that open on
/// that line. A comment on its own line covers the next item, and a `//!` comment covers the enclosing block or file.
pub fn ignored(text: &str, tokens: &[Token]) -> Vec<Range<usize>> {
    let covered = |(at, _)| {
        let line_start = text[..at].rfind('\n').map_or(0, |end| end + 1);
        let comment = text[line_start..at].trim_end();
        let code = comment.trim_end_matches(['/', '!']);
        if !comment[code.len()..].starts_with("//") {
            return None;
        }
        Level::top(tokens).at_offset(at, |level, next| {
            let rest = &level.tokens[next..];
            let is_in_string = rest.first().is_some_and(|it| it.range.start < line_start + code.len());
            let opened = level.outward().filter_map(|level| level.parent).map(|(parent, at)| &parent.tokens[at].range);
            match opened.take_while(|range| range.start >= line_start).last() {
                _ if is_in_string => None,
                _ if comment.ends_with("//!") => Some(range_of(level.tokens)),
                _ if code.trim().is_empty() => Some(range_of(&rest[..item_length(rest)])),
                Some(brackets) => Some(line_start..brackets.end),
                None => Some(line_start..at),
            }
        })
    };
    text.match_indices(MARK).filter_map(covered).collect()
}

/// Whether a `macro_rules` macro passes all of its arguments to `println!` or a similar macro.
pub fn prints_its_arguments(rules: &[Token]) -> bool {
    let takes_all = |pattern: &[Token]| matches!(pattern, [dollar, inner, _] if dollar.is("$") && contains(std::slice::from_ref(inner), &|it| it.is("tt")));
    let has = |names: &[&str]| contains(rules, &|token| names.iter().any(|name| token.is(name)));
    rules.iter().filter_map(Token::group).any(takes_all)
        && has(&["println", "eprintln", "print", "eprint"])
        && !has(&["debug_assertions", "panic", "file", "line", "module_path"])
}
