//! Finds the sentences in Rust source, by its tokens.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use phrasal_catalog::{Format, join_key, read_file};
use proc_macro2::{Literal, TokenStream, TokenTree};

const BUILT_IN: [&str; 5] = ["t", "t_write", "t_html", "rich", "msg"];
const EXCERPT_CHARS: usize = 200;
const NOTE_PREFIX: &str = "translators:";

/// Keys, in order, and how the code uses each.
pub type Sentences = BTreeMap<String, Usage>;

/// What the calls of one sentence say about it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    /// The files and lines of the calls.
    pub locations: Vec<(PathBuf, usize)>,
    /// The first call's line of source, for excerpts.
    pub first_line: Option<String>,
    /// The text of `// Translators:` comments.
    pub notes: Vec<String>,
    /// The smallest `max_width:`.
    pub max_width: Option<usize>,
}

/// Scans the `.rs` files under `paths`, except ignored ones and Cargo's output.
///
/// # Errors
/// A path that cannot be read, or a file that is not made of Rust tokens.
pub fn scan_paths(paths: &[PathBuf], macros: &[String]) -> Result<Sentences> {
    let mut sentences = Sentences::new();
    for root in paths {
        root.metadata().with_context(|| format!("the source path {}", root.display()))?;
        let mut walk = ignore::WalkBuilder::new(root);
        // Only what is in the repository counts, so that every machine extracts the same.
        walk.require_git(false).git_global(false).git_exclude(false).follow_links(true).sort_by_file_name(Ord::cmp);
        for entry in walk.filter_entry(|entry| !is_build_output(entry.path())).build() {
            let path = entry?.into_path();
            if path.extension().is_some_and(|extension| extension == "rs") && !path.is_dir() {
                // Rust source is Unicode, like JSON.
                scan_source(&read_file(&path, &*Format::Json)?.0, &path, macros, &mut sentences)?;
            }
        }
    }
    Ok(sentences)
}

/// A folder named `target`, unless it is a module.
fn is_build_output(path: &Path) -> bool {
    path.ends_with("target") && !path.join("mod.rs").exists() && !path.with_extension("rs").exists()
}

/// Adds the sentences in one file's text.
///
/// # Errors
/// Text that is not made of Rust tokens.
pub fn scan_source(text: &str, path: &Path, macros: &[String], sentences: &mut Sentences) -> Result<()> {
    // The compiler does the same, which matters inside strings of several lines.
    let text = text.replace("\r\n", "\n");
    let tokens = text.parse::<TokenStream>().map_err(|error| {
        let at = error.span().start();
        anyhow!(
            "{}:{}:{}: invalid Rust: a bracket, string or comment is not closed",
            path.display(),
            at.line,
            at.column + 1
        )
    })?;
    let custom = macros.iter().filter_map(|name| name.trim_end_matches('!').rsplit("::").next());
    let mut calls = find_calls(tokens, &BUILT_IN.into_iter().chain(custom).collect::<Vec<_>>());
    // Otherwise every file's text stays in memory for the sake of its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
    calls.sort_by_key(|call| call.line);
    let lines: Vec<&str> = text.lines().collect();
    for call in calls {
        let usage = sentences.entry(call.key).or_default();
        usage
            .first_line
            .get_or_insert_with(|| lines.get(call.line - 1).unwrap_or(&"").chars().take(EXCERPT_CHARS).collect());
        usage.locations.push((path.to_owned(), call.line));
        usage.max_width = usage.max_width.into_iter().chain(call.max_width).min();
        for note in [call.line, call.sentence_line].into_iter().filter_map(|line| note_above(&lines, line)) {
            if !usage.notes.contains(&note) {
                usage.notes.push(note);
            }
        }
    }
    Ok(())
}

struct Call {
    key: String,
    max_width: Option<usize>,
    line: usize,
    sentence_line: usize,
}

/// Tokens that are yet to be searched.
struct Pending {
    tokens: TokenStream,
    /// Inside `rsx!`, strings hold expressions.
    in_rsx: bool,
    /// The line of the string that the tokens came out of.
    line: Option<usize>,
}

fn find_calls(tokens: TokenStream, macros: &[&str]) -> Vec<Call> {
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
                    let translator = invoked.as_ref().filter(|name| macros.iter().any(|known| *name == known));
                    if let Some(name) = translator {
                        calls.extend(read_call(group.stream(), line.unwrap_or_else(|| name.span().start().line), line));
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
                return (!key.is_empty()).then_some(Call { key, max_width, line, sentence_line });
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

fn string_value(literal: &Literal) -> Option<String> {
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

/// The `Translators:` comment that ends just above `line`, or above the statement that `line` continues.
fn note_above(lines: &[&str], line: usize) -> Option<String> {
    let above = lines.get(..line.checked_sub(1)?)?.iter().rev().map(|line| line.trim());
    let is_opening = |line: &&str| {
        !line.starts_with('/') && !line.contains('"') && (line.ends_with(['=', '(']) || line.starts_with("#["))
    };
    let mut comment = Vec::new();
    for line in above.skip_while(is_opening) {
        let text = line
            .strip_prefix("//")
            .or_else(|| line.strip_prefix("/*")?.strip_suffix("*/"))?
            .trim_start_matches('/')
            .trim();
        if let Some((_, first)) =
            text.split_at_checked(NOTE_PREFIX.len()).filter(|(start, _)| start.eq_ignore_ascii_case(NOTE_PREFIX))
        {
            comment.push(first.trim());
            comment.reverse();
            return Some(comment.join(" ").trim().to_owned());
        }
        comment.push(text);
    }
    None
}
