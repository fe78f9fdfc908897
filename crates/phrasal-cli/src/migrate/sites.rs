//! Finds the places in a file where the old library is called.

use std::collections::BTreeMap;
use std::ops::Range;

use proc_macro2::Delimiter;

use super::Library;
use super::call::{self, Call, Key, literal};
use super::shapes::{Form, Output, Shape};
use super::wrappers::Definitions;
use crate::import::gettext::placeholders::{self, Syntax};
use crate::source::tokens::{
    Token, each_level, ends_with, range_of, split_list, starts_with, tokenize, without_method,
};

/// The macros that only display their arguments, so that the type of one does not matter.
const DISPLAYING: [&str; 11] = [
    "format",
    "format_args",
    "print",
    "println",
    "eprint",
    "eprintln",
    "write",
    "writeln",
    "panic",
    "error",
    "unreachable",
];
const MAX_EXPANSIONS: usize = 8;

/// Rust text and the calls in it.
pub struct Source {
    pub text: String,
    /// In the order that they start in. One may be inside another.
    pub sites: Vec<Site>,
}

pub struct Site {
    /// With any path before the name.
    pub range: Range<usize>,
    /// The name as it is called, and where it is.
    pub name: (String, usize),
    /// Whether its result is only displayed or turned into a `String`.
    pub is_displayed: bool,
    pub kind: SiteKind,
}

pub enum SiteKind {
    Call(Box<Call>),
    /// A wrapper's call, written out.
    Expansion(Source),
    /// With the reason.
    Unreadable(String),
}

pub struct Finder<'a> {
    pub library: Library,
    pub shapes: &'a [Shape],
    pub definitions: &'a Definitions,
    /// How near a file is to the one that is searched.
    pub nearness: &'a dyn Fn(usize) -> usize,
    /// Whether a string is the key of a message.
    pub is_key: &'a dyn Fn(&str) -> bool,
}

/// What a file's `use` declarations say about names.
#[derive(Default)]
struct Imports {
    /// The original name of each alias.
    aliases: BTreeMap<String, String>,
    has_our_macro: bool,
}

impl Imports {
    fn of(tokens: &[Token]) -> Self {
        let mut imports = Self::default();
        for declaration in super::uses::declarations(tokens) {
            each_level(declaration.tree, &mut |tokens| {
                imports.has_our_macro |=
                    starts_with(declaration.tree, &["phrasal"]) && tokens.iter().any(|token| token.is("t"));
                for window in tokens.windows(3).filter(|window| window[1].is("as")) {
                    imports.aliases.extend(
                        window[2]
                            .ident()
                            .zip(window[0].ident())
                            .map(|(alias, name)| (alias.to_owned(), name.to_owned())),
                    );
                }
            });
        }
        imports
    }
}

struct Search<'a> {
    finder: &'a Finder<'a>,
    text: &'a str,
    imports: &'a Imports,
    expansions: usize,
    sites: Vec<Site>,
}

impl Finder<'_> {
    pub fn source(&self, text: String, tokens: &[Token]) -> Source {
        self.search(text, tokens, &Imports::of(tokens), 0)
    }

    fn search(&self, text: String, tokens: &[Token], imports: &Imports, expansions: usize) -> Source {
        let mut search = Search { finder: self, text: &text, imports, expansions, sites: Vec::new() };
        search.level(tokens, false);
        let mut sites = search.sites;
        sites.sort_by_key(|site| site.range.start);
        Source { text, sites }
    }

    /// Whether the name at `at` defines a function or macro that looks messages up, whose body is not to be changed.
    pub fn defines_lookup(&self, tokens: &[Token], at: usize) -> bool {
        let (name, before) = (tokens[at].ident().unwrap_or_default(), &tokens[..at]);
        if !ends_with(before, &["fn"]) {
            return ends_with(before, &["macro_rules", "!"]) && self.is_lookup(name, true);
        }
        let parameters = tokens[at..].iter().find_map(|token| token.group_in(Delimiter::Parenthesis));
        let parameters = parameters.unwrap_or_default();
        let is_named = |part: &&[Token]| part.iter().take(3).any(|token| token.is(":"));
        let count = split_list(parameters).into_iter().filter(is_named).count();
        let fits =
            |shape: &Shape| shape.name == name && shape.form == Form::Function && shape.parameters.len() == count;
        !parameters.iter().take(4).any(|token| token.is("self")) && self.shapes.iter().any(fits)
    }

    pub fn is_lookup(&self, name: &str, is_macro: bool) -> bool {
        let form = if is_macro { Form::Macro } else { Form::Function };
        self.shapes.iter().any(|shape| shape.name == name && shape.form == form)
            || (is_macro && self.definitions.is_wrapper(name, self.shapes))
    }
}

impl Search<'_> {
    /// `displays` says whether these are the arguments of a macro such as `println!`.
    fn level(&mut self, tokens: &[Token], displays: bool) {
        let mut in_definition = false;
        for (at, token) in tokens.iter().enumerate() {
            let before = &tokens[..at];
            if token.ident().is_some() && (ends_with(before, &["fn"]) || ends_with(before, &["macro_rules", "!"])) {
                in_definition = self.finder.defines_lookup(tokens, at);
            } else if let Some(inner) = token.group().filter(|_| !in_definition) {
                self.site(tokens, at, displays);
                let callee = before.iter().rev().take(2).find(|token| !token.is("!")).and_then(Token::ident);
                let is_macro = ends_with(before, &["!"]) || (at == 1 && callee == Some("error"));
                self.level(inner, is_macro && callee.is_some_and(|name| DISPLAYING.contains(&name)));
            } else if token.is(";") || token.group_in(Delimiter::Brace).is_some() {
                in_definition = false;
            } else if let Some(text) = token.text().filter(|_| self.text[token.range.clone()].starts_with(['"', 'r'])) {
                self.in_string(text, token);
            }
        }
    }

    /// Notes a call inside a format string, as `rsx!` allows.
    fn in_string(&mut self, text: &str, token: &Token) {
        if let Some(shape) = self
            .finder
            .shapes
            .iter()
            .find(|shape| shape.form == Form::Macro && text.contains(&format!("{{{}!(", shape.name)))
        {
            let kind = SiteKind::Unreadable("it is inside a string".into());
            self.sites.push(Site {
                range: token.range.clone(),
                name: (shape.name.clone(), token.range.start),
                is_displayed: true,
                kind,
            });
        }
    }

    /// Adds a site if the group at `at` holds the arguments of a call that we know.
    fn site(&mut self, tokens: &[Token], at: usize, displays: bool) {
        let is_macro = ends_with(&tokens[..at], &["!"]);
        let Some(name_at) = at.checked_sub(1 + usize::from(is_macro)) else { return };
        let Some(written) = tokens[name_at].ident() else { return };
        let name = self.imports.aliases.get(written).map_or(written, String::as_str);
        let is_method = ends_with(&tokens[..name_at], &["."]) && !ends_with(&tokens[..name_at], &[".", "."]);
        let form = if is_macro {
            Form::Macro
        } else if is_method {
            Form::Method
        } else {
            Form::Function
        };
        let start = path_start(tokens, name_at, is_method);
        let is_ours = tokens[start..name_at].iter().any(|token| token.is("phrasal"))
            || (self.imports.has_our_macro && name == "t" && start == name_at);
        if is_ours
            || ends_with(&tokens[..name_at], &["fn"])
            || (!is_macro && tokens[at].group_in(Delimiter::Parenthesis).is_none())
        {
            return;
        }
        // Many types have a method or a function of the same name.
        let is_type = |token: &Token| token.ident().is_some_and(|name| name.starts_with(char::is_uppercase));
        let mut texts = split_list(tokens[at].group().unwrap_or_default()).into_iter().filter_map(literal);
        if (is_method || tokens[start..name_at].iter().any(is_type)) && !texts.any(self.finder.is_key) {
            return;
        }
        let Some(mut kind) = self.read(name, form, &tokens[at]) else { return };
        let mut end = at + 1;
        if let SiteKind::Call(call) = &mut kind
            && self.finder.library == Library::Gettext
        {
            end += absorb_replacements(call, &tokens[end..]);
        }
        let is_argument = ends_with(&tokens[..start], &[","]) && tokens.get(end).is_none_or(|next| next.is(","));
        let is_converted =
            tokens.get(end - 1..end + 3).is_some_and(|tokens| without_method(tokens, &["to_string"]).is_some());
        let (range, name) = (range_of(&tokens[start..end]), (written.to_owned(), tokens[name_at].range.start));
        self.sites.push(Site { range, name, is_displayed: is_converted || (displays && is_argument), kind });
    }

    fn read(&self, name: &str, form: Form, arguments: &Token) -> Option<SiteKind> {
        let Finder { library, shapes, definitions, nearness, .. } = *self.finder;
        let mut shapes = shapes.iter().filter(|shape| shape.name == name && shape.form == form).peekable();
        if shapes.peek().is_none() {
            if form != Form::Macro || !definitions.is_wrapper(name, self.finder.shapes) {
                return None;
            }
            let expanded =
                definitions.expand(name, arguments, self.text, nearness).filter(|_| self.expansions < MAX_EXPANSIONS);
            let expanded = expanded.and_then(|text| Some((tokenize(&text, "".as_ref()).ok()?, text)));
            return Some(
                match expanded
                    .map(|(tokens, text)| self.finder.search(text, &tokens, self.imports, self.expansions + 1))
                {
                    Some(source) if source.sites.is_empty() => return None,
                    Some(source) => SiteKind::Expansion(source),
                    None => SiteKind::Unreadable(format!(
                        "`{name}!` does more than one call; describe it with --call, or rewrite it by hand"
                    )),
                },
            );
        }
        let read = |shape: &Shape| {
            let mut call = Call::read(shape, arguments, library)?;
            if let (None, Form::Function, Some(output)) = (shape.output, form, definitions.functions.get(name)) {
                call.output = output
                    .ok_or(format!("`{name}` returns neither a `String` nor a `Cow`; give its result with --call"))?;
            }
            Ok(call)
        };
        // Of several shapes, one that finds a literal id is the right one.
        let best = shapes.map(read).min_by_key(|call: &Result<Call, String>| match call {
            Ok(Call { key: Key::Literal(_), .. }) => 0,
            Ok(_) => 1,
            Err(_) => 2,
        })?;
        Some(best.map_or_else(SiteKind::Unreadable, |call| SiteKind::Call(Box::new(call))))
    }
}

/// Where the path, or a method's receiver, starts that ends in the name at `name_at`.
fn path_start(tokens: &[Token], name_at: usize, is_method: bool) -> usize {
    let mut start = name_at;
    loop {
        let before = &tokens[..start];
        // In `field: ::a::b` and `field: b`, only two colons that touch are part of a path.
        let is_path = ends_with(before, &[":", ":"]) && before[start - 2].range.end == before[start - 1].range.start;
        let separator = if is_path { 2 } else { usize::from(is_method && ends_with(before, &["."])) };
        if separator == 0 {
            return start - usize::from(ends_with(before, &["$"]));
        }
        start -= separator;
        match tokens[..start].last() {
            Some(segment)
                if segment.ident().is_some() && (is_method || segment.range.end == tokens[start].range.start) =>
            {
                start -= 1
            }
            _ => return start,
        }
    }
}

/// Takes the values of `gettext("Hi {name}").replace("{name}", x)` into the call, and returns how many tokens that was.
///
/// It does so only if they fill every placeholder, each in the one place that it has.
fn absorb_replacements(call: &mut Call, mut after: &[Token]) -> usize {
    let (Key::Literal(id), true, Output::String) = (&call.key, call.values.is_empty(), call.output) else { return 0 };
    let (mut replacements, length) = (Vec::new(), after.len());
    while let [dot, method, arguments, rest @ ..] = after
        && dot.is(".")
        && let [target, value, once @ ..] = &split_list(arguments.group().unwrap_or_default())[..]
        && ((method.is("replace") && once.is_empty()) || (method.is("replacen") && once.len() == 1))
        && let Some(target) = literal(target).filter(|target| target.starts_with(['{', '%']))
    {
        replacements.push((target, *value, once.is_empty()));
        after = rest;
    }
    let syntax =
        if replacements.iter().any(|(target, ..)| target.starts_with('%')) { Syntax::Printf } else { Syntax::Braces };
    let mut open: Vec<(&str, String)> = Vec::new();
    for token in placeholders::tokens(call.plural.as_deref().unwrap_or(id), syntax) {
        if let placeholders::Token::Placeholder { written, name, style } = token
            && !open.contains(&(written, name.clone()))
        {
            if !style.is_empty() {
                return 0;
            }
            open.push((written, name));
        }
    }
    let mut values = Vec::new();
    for (target, expression, is_everywhere) in replacements {
        let Some(at) = open.iter().position(|(written, _)| *written == target) else { return 0 };
        values.push(call::value(&open.remove(at).1, expression, expression));
        if is_everywhere && open.iter().any(|(written, _)| *written == target) {
            return 0;
        }
    }
    if !open.is_empty() || values.is_empty() {
        return 0;
    }
    (call.values, call.syntax) = (values, syntax);
    length - after.len()
}
