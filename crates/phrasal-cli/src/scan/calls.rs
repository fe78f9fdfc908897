//! Finds the calls that take a sentence, among a file's tokens.

use phrasal_catalog::join_key;

use super::found::{Found, SentenceCall};
use super::rust_values::{Value, values};
use super::{Macros, template};
use crate::source::lines::Lines;
use crate::source::tokens::{Kind, Token, Tree};

/// The functions that take a sentence at run time.
const FUNCTIONS: [&str; 5] = ["format", "format_into", "parts", "in_context", "is_translated"];

/// askama's attribute, and minijinja's functions and macro, that take the text of a template.
const WITH_TEMPLATE: [&str; 8] = [
    "template",
    "add_template",
    "add_template_owned",
    "render",
    "render_str",
    "render_named_str",
    "template_from_str",
    "template_from_named_str",
];

/// Strings inside `rsx!` hold code, which may contain more such strings. Each level doubles the escapes.
const MAX_STRING_DEPTH: usize = 16;

/// Finds the calls in `tokens`, which are the tokens of `source`.
pub(super) fn find(tokens: &[Token], source: &str, macros: &Macros) -> Found {
    Finder::new(source, macros, 0).search(tokens, false)
}

struct Finder<'a> {
    source: &'a str,
    lines: Lines,
    macros: &'a Macros,
    /// The number of string literals that enclose `source`.
    string_depth: usize,
    found: Found,
}

impl<'a> Finder<'a> {
    fn new(source: &'a str, macros: &'a Macros, string_depth: usize) -> Self {
        Self { source, lines: Lines::of(source), macros, string_depth, found: Found::default() }
    }

    fn search(mut self, tokens: &[Token], in_rsx: bool) -> Found {
        // An explicit stack is used because recursion could overflow on deeply nested code.
        let mut pending = vec![(tokens, in_rsx)];
        while let Some((tokens, in_rsx)) = pending.pop() {
            for (at, token) in tokens.iter().enumerate() {
                match &token.kind {
                    Kind::Group(_, inner) => pending.push((inner, self.group(&tokens[..at], inner, in_rsx))),
                    Kind::Text(text) if in_rsx => self.format_string(text, token.range.start),
                    _ => {}
                }
            }
        }
        self.found
    }

    /// Reads a group as the arguments of the function or macro that is named before it. Returns whether the strings in
    /// the group hold expressions, as they do in `rsx!`.
    fn group(&mut self, before: &[Token], arguments: &[Token], in_rsx: bool) -> bool {
        let (token, is_macro) = match before {
            [.., name, Token { kind: Kind::Punct('!'), .. }] => (name, true),
            [.., name] => (name, false),
            [] => return in_rsx,
        };
        let Some(name) = token.ident() else { return in_rsx };
        let is_ours =
            || matches!(before, [.., root, _, _, _, _] if root.ident().is_some_and(|it| it.starts_with("phrasal")));
        let is_shadowed = is_macro && self.macros.is_shadowed(name) && !is_ours();
        let translates = is_macro && self.macros.takes_sentence(name) && !is_shadowed;
        if translates {
            self.found.calls.extend(self.read_call(arguments, self.lines.at(token.range.start)));
        }
        if WITH_TEMPLATE.contains(&name) {
            self.templates(arguments);
        }
        let passes_on = if is_macro { is_shadowed || self.macros.is_wrapper(name) } else { FUNCTIONS.contains(&name) };
        if passes_on {
            self.found.kept.extend(possible_keys(arguments, self.macros));
        }
        !translates && (in_rsx || (is_macro && name == "rsx"))
    }

    fn format_string(&mut self, text: &str, start: usize) {
        let line = self.lines.at(start);
        for code in interpolations(text).into_iter().filter(|_| self.string_depth < MAX_STRING_DEPTH) {
            let inner = Finder::new(code, self.macros, self.string_depth + 1).search(&Tree::read_or_empty(code), true);
            self.found.absorb(inner, |_| line);
        }
    }

    /// Searches those arguments that are the text of a template.
    fn templates(&mut self, arguments: &[Token]) {
        for token in arguments {
            // Errors are ignored because the string may be anything, such as a broken template in a test.
            let Some(inner) = token.text().and_then(|text| template::find(text, self.macros).ok()) else { continue };
            let (first, last) = (self.lines.at(token.range.start), self.lines.at(token.range.end));
            // A `\n` starts a line of the template, but not one of the file.
            self.found.absorb(inner, |line| (first + line - 1).min(last));
        }
    }

    /// Reads the arguments of a macro. The sentence is the first argument that is only a string literal.
    fn read_call(&self, arguments: &[Token], line: usize) -> Option<SentenceCall> {
        let (mut context, mut max_width) = (None, None);
        for argument in arguments.split(|token| token.is(",")) {
            match argument {
                [Token { kind: Kind::Text(sentence), range }] => {
                    let (key, sentence_line) = (join_key(context, sentence), self.lines.at(range.start));
                    // In a PO file the empty key belongs to the header, and an empty sentence needs no translation.
                    return (!key.is_empty()).then_some(SentenceCall {
                        max_width,
                        sentence_line,
                        ..SentenceCall::at(line, key)
                    });
                }
                [option, colon, value] if colon.is(":") && option.is("context") => context = value.text().or(context),
                [option, colon, value] if colon.is(":") && option.is("max_width") => {
                    max_width = value.integer(self.source)
                }
                _ => {}
            }
        }
        None
    }
}

/// The keys that the arguments could form, when it is not known which argument is the sentence.
fn possible_keys(arguments: &[Token], macros: &Macros) -> Vec<String> {
    let mut strings: Vec<String> = arguments.iter().filter_map(Token::text).take(4).map(str::to_owned).collect();
    let contexts: Vec<String> = strings.iter().chain(&macros.wrapper_contexts).cloned().collect();
    let choices = arguments.split(|token| token.is(",")).take(4).filter(|argument| argument.len() > 1);
    for value in choices.flat_map(|argument| values(argument, macros)) {
        if let Value::Text(text, _) = value {
            strings.push(text);
        }
    }
    let contexts = || contexts.iter().map(|context| Some(context.as_str())).chain([None]);
    strings.iter().flat_map(|sentence| contexts().map(move |context| join_key(context, sentence))).collect()
}

/// The expressions between braces in a format string.
fn interpolations(text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let (mut depth, mut start, mut in_string) = (0_usize, 0, false);
    let mut bytes = text.bytes().enumerate().peekable();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' if in_string => _ = bytes.next(),
            b'"' if depth > 0 => in_string = !in_string,
            _ if in_string => {}
            b'{' if depth == 0 && bytes.next_if(|(_, next)| *next == b'{').is_some() => {}
            b'{' => {
                start = if depth == 0 { at + 1 } else { start };
                depth += 1;
            }
            b'}' if depth > 0 => {
                depth -= 1;
                found.extend((depth == 0).then(|| &text[start..at]));
            }
            _ => {}
        }
    }
    found
}
