//! What an entry's `#,` flags say about its placeholders.

use super::placeholders::{Syntax, Token, tokens};

/// The languages whose `…-format` flag means printf's conversions. `BRACES` has those that use braces with options.
const PRINTF: [&str; 12] =
    ["c", "objc", "python", "javascript", "php", "perl", "ruby", "awk", "lua", "tcl", "go", "java-printf"];
const BRACES: [&str; 3] = ["rust", "python-brace", "c++"];

/// The format flags that any file has for one message.
#[derive(Default)]
pub(super) struct Flags {
    is_printf: bool,
    has_format_braces: bool,
    /// A flag such as `no-c-format` says that what looks like a placeholder is text.
    is_denied: bool,
    unknown: Option<String>,
    /// The languages of all format flags.
    languages: Vec<String>,
}

impl Flags {
    pub(super) fn add(&mut self, flag: &str) {
        self.languages.extend(flag.strip_suffix("-format").map(str::to_owned));
        match flag.strip_suffix("-format") {
            Some(language) if PRINTF.contains(&language) => self.is_printf = true,
            Some(language) if BRACES.contains(&language) => self.has_format_braces = true,
            Some(language) if language.starts_with("no-") => self.is_denied = true,
            // These languages write plain placeholders as `{0}` and `{name}`, which are read without a flag too.
            Some("csharp" | "java" | "perl-brace") | None => {}
            Some(language) if language.starts_with("possible-") => {}
            Some(_) => self.unknown = Some(flag.to_owned()),
        }
    }

    pub(super) fn syntax(&self) -> Syntax {
        if self.is_printf {
            Syntax::Printf
        } else if self.has_format_braces {
            Syntax::Format
        } else {
            Syntax::Braces
        }
    }

    /// The first part of a text that has a special meaning in a flag's language, together with that language.
    fn own_syntax<'t>(&self, text: &'t str) -> Option<(&str, &'t str)> {
        let in_braces = |test: fn(&str) -> bool| {
            let mut starts = text.match_indices('{').map(|(at, _)| &text[at..]);
            starts.find_map(|rest| Some(&rest[..=rest.find('}')?]).filter(|written| test(written)))
        };
        let with_options = || in_braces(|it| it[1..].starts_with(char::is_numeric) && it.contains([',', ':']));
        let first_of = |marks: &[&'t str]| marks.iter().copied().find(|mark| text.contains(mark));
        self.languages.iter().find_map(|language| {
            let written = match language.as_str() {
                "java" => with_options().or_else(|| first_of(&["'"])),
                "csharp" => with_options(),
                "php" => first_of(&["%'", "$'"]),
                // In a format without a type, such as `{:.3}`, the precision counts significant digits.
                "python-brace" | "c++" => in_braces(|it| {
                    it.contains(':') && it.trim_end_matches(|c: char| c == '}' || c.is_ascii_digit()).ends_with('.')
                }),
                _ => None,
            };
            Some((language.as_str(), written?))
        })
    }

    /// Says why a text may have placeholders that are kept as text.
    pub(super) fn doubt(&self, text: &str) -> Option<String> {
        if let Some(flag) = &self.unknown {
            return Some(format!("the placeholders of `{flag}` are not known, so they are kept as text"));
        }
        if let Some((language, written)) = self.own_syntax(text) {
            return Some(format!(
                "`{written}` has a meaning of its own in `{language}-format`, which is not converted"
            ));
        }
        let first = |syntax, is_wanted: fn(&str) -> bool| {
            tokens(text, syntax).into_iter().find_map(|token| match token {
                Token::Placeholder { written, .. } if is_wanted(written) && syntax != self.syntax() => Some(written),
                _ => None,
            })
        };
        let printf = first(Syntax::Printf, |written| written.ends_with(['s', 'd', 'i', 'u', 'f']));
        let format = first(Syntax::Format, |written| written.contains(':') && !written.contains(' '));
        let named = || first(Syntax::Format, |written| written != "{}").filter(|_| self.is_printf);
        let doubled = || Some("{{").filter(|braces| self.syntax() == Syntax::Braces && text.contains(braces));
        let (written, flag) = match (printf, format.or_else(named).or_else(doubled)) {
            _ if self.is_denied => return None,
            (Some(written), _) => (written, "c-format"),
            (None, Some(written)) if self.is_printf => {
                return Some(format!(
                    "`{written}` is kept as text, since the entry's flag says that its placeholders are printf's"
                ));
            }
            (None, written) => (written?, "rust-format"),
        };
        Some(format!(
            "`{written}` is kept as text; give the entry the flag `{flag}` if it is not text, or `no-{flag}` if it is"
        ))
    }
}
