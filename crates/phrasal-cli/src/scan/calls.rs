//! Finds the calls that take a sentence, among a file's tokens.

use std::collections::BTreeSet;

use phrasal_catalog::join_key;
use proc_macro2::{Literal, TokenStream, TokenTree};

use super::{Macros, template};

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

#[derive(Default)]
pub(super) struct Call {
    pub(super) key: String,
    pub(super) max_width: Option<usize>,
    pub(super) line: usize,
    pub(super) sentence_line: usize,
    /// A template's comment for translators.
    pub(super) note: Option<String>,
    /// The placeholders and tags that a template gives no value for.
    pub(super) unfilled: Vec<String>,
}

impl Call {
    pub(super) fn at(line: usize, key: String) -> Self {
        Self { key, line, sentence_line: line, ..Self::default() }
    }

    /// For a call in a piece of text that starts on this line of its file.
    pub(super) fn moved_to(self, line: usize) -> Self {
        Self { line: self.line + line - 1, sentence_line: self.sentence_line + line - 1, ..self }
    }
}

/// Tokens that are yet to be searched.
struct Pending {
    tokens: TokenStream,
    /// Inside `rsx!`, strings hold expressions.
    in_rsx: bool,
    /// The line of the string that the tokens came out of.
    line: Option<usize>,
}

/// The calls of the macros. Strings that reach a translator in another way go to `kept`.
pub(super) fn find(tokens: TokenStream, macros: &Macros, kept: &mut BTreeSet<String>) -> Vec<Call> {
    let mut calls = Vec::new();
    // A stack of our own, so that deep nesting cannot overflow the real one.
    let mut pending = vec![Pending { tokens, in_rsx: false, line: None }];
    while let Some(Pending { tokens, in_rsx, line }) = pending.pop() {
        let (mut last_name, mut macro_name) = (None, None);
        for token in tokens {
            let (name, invoked) = (last_name.take(), macro_name.take());
            match token {
                TokenTree::Ident(ident) => last_name = Some(ident),
                TokenTree::Punct(punct) if punct.as_char() == '!' => macro_name = name,
                TokenTree::Group(group) => {
                    let translator = invoked.as_ref().filter(|name| macros.takes_sentence(name));
                    if let Some(name) = translator {
                        calls.extend(read_call(group.stream(), line.unwrap_or_else(|| name.span().start().line), line));
                    }
                    if name
                        .as_ref()
                        .or(invoked.as_ref())
                        .is_some_and(|name| WITH_TEMPLATE.iter().any(|known| name == known))
                    {
                        calls.extend(in_templates(group.stream(), macros, kept));
                    }
                    if invoked.as_ref().is_some_and(|name| macros.is_wrapper(name))
                        || name.is_some_and(|name| FUNCTIONS.iter().any(|known| name == known))
                    {
                        kept.extend(possible_keys(group.stream(), macros));
                    }
                    let in_rsx = translator.is_none() && (in_rsx || invoked.is_some_and(|name| name == "rsx"));
                    pending.push(Pending { tokens: group.stream(), in_rsx, line });
                }
                TokenTree::Literal(literal) if in_rsx => {
                    let line = line.or_else(|| Some(literal.span().start().line));
                    let expressions = string_value(&literal).map(|text| interpolations(&text)).unwrap_or_default();
                    pending.extend(expressions.into_iter().map(|tokens| Pending { tokens, in_rsx, line }));
                }
                _ => {}
            }
        }
    }
    calls
}

/// The calls in those arguments that are the text of a template.
fn in_templates(arguments: TokenStream, macros: &Macros, kept: &mut BTreeSet<String>) -> Vec<Call> {
    let mut calls = Vec::new();
    for token in arguments {
        let TokenTree::Literal(literal) = token else { continue };
        // A string here may be anything, such as a test's broken template.
        let found = string_value(&literal).and_then(|text| template::find(&text, macros, kept).ok());
        let (first, last) = (literal.span().start().line, literal.span().end().line);
        for call in found.into_iter().flatten() {
            // A `\n` starts a line of the template, but not one of the file.
            let line = (first + call.line - 1).min(last);
            calls.push(Call { line, sentence_line: line, ..call });
        }
    }
    calls
}

/// The sentence is the first argument that is nothing but a string.
fn read_call(arguments: TokenStream, line: usize, fixed_line: Option<usize>) -> Option<Call> {
    let tokens: Vec<TokenTree> = arguments.into_iter().collect();
    let (mut context, mut max_width) = (None, None);
    for argument in tokens.split(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',')) {
        match argument {
            [TokenTree::Literal(literal)] => {
                let Some(sentence) = string_value(literal) else { continue };
                let sentence_line = fixed_line.unwrap_or_else(|| literal.span().start().line);
                let key = join_key(context.as_deref(), &sentence);
                // The empty key is PO's header, and there is nothing in it to translate.
                return (!key.is_empty()).then_some(Call { max_width, sentence_line, ..Call::at(line, key) });
            }
            [TokenTree::Ident(option), TokenTree::Punct(colon), TokenTree::Literal(value)]
                if colon.as_char() == ':' =>
            {
                match syn::Lit::new(value.clone()) {
                    syn::Lit::Str(text) if option == "context" => context = Some(text.value()),
                    syn::Lit::Int(width) if option == "max_width" => max_width = width.base10_parse().ok(),
                    _ => {}
                }
            }
            _ => {}
        }
    }
    None
}

/// The keys that arguments could stand for, when it is not known which is the sentence.
fn possible_keys(arguments: TokenStream, macros: &Macros) -> Vec<String> {
    let literal = |token| if let TokenTree::Literal(literal) = token { string_value(&literal) } else { None };
    let strings: Vec<String> = arguments.into_iter().filter_map(literal).take(4).collect();
    let contexts =
        || strings.iter().chain(&macros.wrapper_contexts).map(|context| Some(context.as_str())).chain([None]);
    strings.iter().flat_map(|sentence| contexts().map(move |context| join_key(context, sentence))).collect()
}

pub(super) fn string_value(literal: &Literal) -> Option<String> {
    match syn::Lit::new(literal.clone()) {
        syn::Lit::Str(text) => Some(text.value()),
        _ => None,
    }
}

/// The expressions between braces in a format string.
fn interpolations(text: &str) -> Vec<TokenStream> {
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
                found.extend((depth == 0).then(|| text[start..at].parse::<TokenStream>().ok()).flatten());
            }
            _ => {}
        }
    }
    found
}
