//! Writes a sentence as a Rust string literal that people can read.

use phrasal::syntax::{Printable, is_invisible};

/// Text longer than this is wrapped.
const WIDTH: usize = 90;

fn is_hidden(c: char) -> bool {
    Printable::escapes(c) || is_invisible(c) || (c.is_whitespace() && c != ' ')
}

/// Writes `text` as a literal. Long text is wrapped with `new_line`, which is a line break and an indent.
pub fn literal(text: &str, new_line: &str) -> String {
    let is_short = text.chars().count() <= WIDTH;
    if is_short && text.contains(['"', '\\']) && !text.contains(is_hidden) && !text.contains("\"#") {
        return if text.contains('"') { format!("r#\"{text}\"#") } else { format!("r\"{text}\"") };
    }
    let (mut written, mut column) = (String::from('"'), 0);
    for word in text.split_inclusive([' ', '\n']) {
        let length = word.chars().count();
        let starts_line =
            column > 0 && !is_short && (written.ends_with("\\n") || (column + length > WIDTH && word != " "));
        if starts_line {
            written.extend(["\\", new_line]);
            column = 0;
        }
        for (at, c) in word.char_indices() {
            match c {
                // Rust skips white space after a `\` that ends a line.
                ' ' if starts_line && at == 0 => written.push_str("\\x20"),
                '"' | '\\' => written.extend(['\\', c]),
                _ if is_hidden(c) => written.extend(c.escape_default()),
                _ => written.push(c),
            }
        }
        column += length;
    }
    written + "\""
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn rust_reads_back_the_same_text(text in "(word|n| |  |\n|\r|\t|\"|#|\\\\|é|\u{202e}|\u{a0}){0,90}") {
            let written = super::literal(&text, "\n    ");
            prop_assert_eq!(syn::parse_str::<syn::LitStr>(&written).unwrap().value(), text);
            prop_assert!(!written.contains('\u{202e}'), "rustc refuses direction controls in a literal");
        }
    }
}
