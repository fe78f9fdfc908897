//! Finds the places in a file where the old library is called.

use std::ops::Range;

use super::call::{Call, Key, literal};
use super::definitions::{Definitions, output_of};
use super::names::Imports;
use super::profile::{Framework, Profile};
use super::shapes::{Form, Output, Parameter, Shape, ShapeOrigin};
use super::{File, Library, leptos, loaders};
use crate::edit::spans::{Edit, apply};
use crate::edit::usage::{ExpressionUse, Surroundings};
use crate::import::gettext::placeholders::{Syntax, Token as Piece, tokens};
use crate::source::branches::{branches, leaves};
use crate::source::callee::{Callee, is_after_dot};
use crate::source::items::{is_constant_name, split_declarations, type_name};
use crate::source::level::Level;
use crate::source::tokens::{Delimiter, Token, each_level, ends_with, range_of, split_list, tokenize};

const MAX_EXPANSIONS: usize = 8;

/// Rust text and the calls in it.
pub struct CodeWithCalls {
    pub text: String,
    /// Sorted by their start. One site may be inside another.
    pub sites: Vec<Site>,
}

pub struct Site {
    /// The range of the call, including any path or receiver before the name.
    pub range: Range<usize>,
    /// The name as the call spells it, and its offset.
    pub name: (String, usize),
    pub usage: ExpressionUse,
    pub kind: SiteKind,
}

pub enum SiteKind {
    Call(Box<Call>),
    /// A call that is replaced by other code before it is rewritten. This is either an expanded wrapper macro, or a
    /// call that chooses between keys and becomes a choice between calls.
    Expansion {
        inner: CodeWithCalls,
        wrapping: Wrapping,
    },
    /// A call that cannot be rewritten, with the reason.
    Unreadable(String),
}

/// What goes around the text of an expansion.
#[derive(PartialEq)]
pub enum Wrapping {
    Nothing,
    Parentheses,
    /// For Leptos: a signal or a closure is put around the text.
    Reactive(Output),
}

#[derive(Clone, Copy)]
pub struct Finder<'a> {
    pub files: &'a [File],
    /// The index of the file that is searched.
    pub file: usize,
    pub profile: &'static Profile,
    pub shapes: &'a [Shape],
    pub definitions: &'a Definitions<'a>,
    /// Whether a string is the key of a message.
    pub is_key: &'a dyn Fn(&str) -> bool,
}

struct Search<'a> {
    finder: Finder<'a>,
    text: &'a str,
    imports: &'a Imports,
    expansions: usize,
    sites: Vec<Site>,
}

impl Finder<'_> {
    pub fn source(&self) -> CodeWithCalls {
        let File { text, tokens, .. } = &self.files[self.file];
        CodeWithCalls { sites: self.sites_in(text, tokens), text: text.clone() }
    }

    /// The calls in some of the file's tokens.
    pub fn sites_in(&self, text: &str, tokens: &[Token]) -> Vec<Site> {
        self.search(text, tokens, &self.files[self.file].imports, 0)
    }

    fn search(&self, text: &str, tokens: &[Token], imports: &Imports, expansions: usize) -> Vec<Site> {
        let mut search = Search { finder: *self, text, imports, expansions, sites: Vec::new() };
        search.level(&Level::top(tokens));
        search.sites.sort_by_key(|site| (site.range.start, std::cmp::Reverse(site.range.end)));
        search.sites
    }

    /// Whether the name at `at` defines a function or macro that looks messages up. Such a body is not changed.
    pub fn defines_lookup(&self, tokens: &[Token], at: usize) -> bool {
        let (name, before) = (tokens[at].ident().unwrap_or_default(), &tokens[..at]);
        if !ends_with(before, &["fn"]) {
            return ends_with(before, &["macro_rules", "!"]) && self.is_lookup_macro(name);
        }
        let list = tokens[at..].iter().find_map(|token| token.group_in(Delimiter::Parenthesis));
        let parameters = split_declarations(list.unwrap_or_default());
        let is_method = parameters.first().is_some_and(|first| first.iter().take(5).any(|token| token.is("self")));
        self.shapes.iter().filter(|shape| shape.name == name).any(|shape| {
            let has_form = if is_method {
                shape.form == Form::Method && shape.origin != ShapeOrigin::Library
            } else {
                shape.form == Form::Function
            };
            let count = parameters.len() - usize::from(is_method);
            has_form && (shape.parameters.len() == count || shape.parameters.contains(&Parameter::Values))
        })
    }

    fn is_lookup_macro(&self, name: &str) -> bool {
        self.shapes.iter().any(|shape| shape.name == name && shape.form == Form::Macro)
            || self.definitions.macros.is_wrapper(name, self.shapes, &|other| self.nearness(other))
    }

    /// The number of leading path components that another file shares with the file that is searched.
    fn nearness(&self, other: usize) -> usize {
        self.files[other].path.iter().zip(&self.files[self.file].path).take_while(|(a, b)| a == b).count()
    }

    fn has_key(&self, arguments: &Token) -> bool {
        let strings = split_list(arguments.group().unwrap_or_default()).into_iter().flat_map(leaves);
        strings.filter_map(literal).any(self.is_key)
    }
}

impl Search<'_> {
    fn level(&mut self, level: &Level<'_>) {
        let mut in_definition = false;
        for (at, token) in level.tokens.iter().enumerate() {
            let before = &level.tokens[..at];
            if token.ident().is_some() && (ends_with(before, &["fn"]) || ends_with(before, &["macro_rules", "!"])) {
                in_definition = self.finder.defines_lookup(level.tokens, at);
            } else if let Some(inner) = level.inner(at).filter(|_| !in_definition) {
                self.sites.extend(self.site(level, at));
                self.level(&inner);
            } else if token.is(";") || token.group_in(Delimiter::Brace).is_some() {
                in_definition = false;
            } else if let Some(text) = token.text().filter(|_| self.text[token.range.clone()].starts_with(['"', 'r'])) {
                self.in_string(text, token);
            } else if !in_definition {
                self.as_value(level, at);
            }
        }
    }

    /// Records a function that is passed and not called, as in `.map(gettext)`.
    fn as_value(&mut self, level: &Level<'_>, at: usize) {
        let token = &level.tokens[at];
        let is_function = |name: &&str| {
            name.ends_with("gettext")
                && self.finder.shapes.iter().any(|shape| shape.name == *name && shape.form == Form::Function)
        };
        let is_argument = level.callee().is_some()
            && level.tokens.get(at + 1).is_none_or(|next| next.is(","))
            && !is_after_dot(&level.tokens[..at]);
        if let Some(name) = token.ident().filter(is_function).filter(|_| is_argument) {
            let kind = SiteKind::Unreadable(format!("`{name}` is passed as a function; keep its texts as `msg!(…)`"));
            let name = (name.to_owned(), token.range.start);
            self.sites.push(Site { range: token.range.clone(), name, usage: ExpressionUse::Other, kind });
        }
    }

    /// Records a call inside a format string, which `rsx!` allows.
    fn in_string(&mut self, text: &str, token: &Token) {
        let macros = self.finder.shapes.iter().filter(|shape| shape.form == Form::Macro && text.contains("!("));
        if let Some(shape) = macros.into_iter().find(|shape| text.contains(&format!("{{{}!(", shape.name))) {
            let kind = SiteKind::Unreadable(
                "it is inside a string; move it out of the quotes, and run the command again".into(),
            );
            let name = (shape.name.clone(), token.range.start);
            self.sites.push(Site { range: token.range.clone(), name, usage: ExpressionUse::Other, kind });
        }
    }

    /// The site, if the group at `at` holds the arguments of a call that we know.
    fn site(&self, level: &Level<'_>, at: usize) -> Option<Site> {
        let (tokens, profile) = (level.tokens, self.finder.profile);
        let callee = Callee::before(tokens, at)?;
        let mut kind = self.read(&callee, &tokens[at])?;
        let mut range = callee.start..at + 1;
        let is_described = |shape: &Shape| shape.name == callee.name && shape.origin == ShapeOrigin::Described;
        if matches!(&kind, SiteKind::Call(call) if call.writer.is_none())
            && callee.form == Form::Macro
            && level.is_statement(&range)
            && self.finder.shapes.iter().any(is_described)
        {
            kind = SiteKind::Unreadable("its result is not used, so it must do more than give text".into());
        }
        if let SiteKind::Call(call) = &mut kind {
            call.inline_map(level, range.start, self.text, profile.library);
            if profile.library == Library::Gettext {
                range.end += call.inline_replacements(&tokens[range.end..]);
            }
        }
        let becomes_text = |other: &[Token]| {
            let other_callee = Callee::before(other, other.len() - 1).filter(|other| other.start == 0);
            other_callee.is_some_and(|it| it.name == callee.name) && self.finder.has_key(&other[other.len() - 1])
        };
        let parameter_types = |name: &str, position| self.finder.definitions.parameter_types(name, position);
        let usage =
            Surroundings { parameter_types: &parameter_types, becomes_text: &becomes_text }.usage(level, range.clone());
        if let SiteKind::Call(call) = &mut kind {
            let choice = self.choice_of_calls(call, &callee, &tokens[range.clone()], usage);
            if profile.framework == Some(Framework::Leptos) {
                leptos::settle_output(&mut call.output, level, &mut range);
            }
            if let Some(inner) = choice {
                let is_delimited = tokens.get(range.end).is_none_or(|next| next.is(",") || next.is(";"))
                    && tokens[..range.start]
                        .last()
                        .is_none_or(|last| [",", "=", ">", ":", ";"].iter().any(|mark| last.is(mark)));
                let wrapping = match &call.output {
                    Output::Signal | Output::Closure => Wrapping::Reactive(call.output.clone()),
                    _ if is_delimited => Wrapping::Nothing,
                    _ => Wrapping::Parentheses,
                };
                kind = SiteKind::Expansion { inner, wrapping };
            }
        }
        if let SiteKind::Expansion { inner, .. } = &mut kind {
            let whole = inner.text.len() - inner.text.trim_start().len()..inner.text.trim_end().len();
            inner.sites.iter_mut().filter(|site| site.range == whole).for_each(|site| site.usage = usage);
        }
        let name = (callee.name.to_owned(), tokens[callee.name_at].range.start);
        Some(Site { range: range_of(&tokens[range]), name, usage, kind })
    }

    /// Writes `t!(if a { "x" } else { "y" })` as `if a { t!("x") } else { t!("y") }`.
    fn choice_of_calls(
        &self,
        call: &Call,
        callee: &Callee<'_>,
        tokens: &[Token],
        usage: ExpressionUse,
    ) -> Option<CodeWithCalls> {
        let Key::Computed(key) = &call.key else { return None };
        let keys = branches(key).map(|_| leaves(key)).filter(|keys| keys.iter().all(|key| literal(key).is_some()))?;
        let (whole, key_range) = (range_of(tokens), range_of(key));
        let mut before = self.text[whole.start..call.id_start].trim_end().to_owned();
        if call.output == Output::Signal {
            before = before.replacen(callee.name, "tr", 1);
        }
        let after = self.text[key_range.end..whole.end].trim_start();
        let call_with = |key: &[Token]| (range_of(key), format!("{before}{}{after}", &self.text[range_of(key)]));
        let mut edits: Vec<Edit> = keys.iter().map(|key| call_with(key)).collect();
        // leptos-fluent needs parentheses around a condition. They are removed, since rustc would warn about them.
        for window in
            key.windows(3).filter(|window| window[0].is("if") && window[2].group_in(Delimiter::Brace).is_some())
        {
            let condition = window[1].group_in(Delimiter::Parenthesis);
            edits.extend(condition.map(|inner| (window[1].range.clone(), self.text[range_of(inner)].to_owned())));
        }
        let mut inner = self.expansion(apply(self.text, key_range, edits)).filter(|_| call.absorbed.is_none())?;
        if usage == ExpressionUse::AnyText && call.output != Output::Signal {
            inner
                .sites
                .iter_mut()
                .filter(|site| site.usage == ExpressionUse::Other)
                .for_each(|site| site.usage = usage);
        }
        Some(inner)
    }

    fn expansion(&self, text: String) -> Option<CodeWithCalls> {
        let tokens = tokenize(&text, "".as_ref()).ok().filter(|_| self.expansions < MAX_EXPANSIONS)?;
        Some(CodeWithCalls { sites: self.finder.search(&text, &tokens, self.imports, self.expansions + 1), text })
    }

    /// Whether a call really has this shape. The name is not enough, since unrelated functions and methods may have it.
    fn has_shape(&self, shape: &Shape, callee: &Callee<'_>, arguments: &Token) -> bool {
        let is_type = |token: &Token| token.ident().is_some_and(|name| name.starts_with(char::is_uppercase));
        let receiver = self.text[range_of(callee.receiver())].to_lowercase();
        let is_loader = receiver.trim_end_matches("()").ends_with("loader") || receiver.contains(".select_languages");
        let is_own_root = |root: &str| matches!(root, "crate" | "super" | "self");
        let count = split_list(arguments.group().unwrap_or_default()).len();
        let definitions = self.finder.definitions;
        let is_own_method = definitions.functions(&shape.name, true, count).next().is_some();
        let is_constant = matches!(callee.receiver(), [.., name] if name.ident().is_some_and(is_constant_name));
        match (callee.form, shape.origin) {
            (Form::Method, ShapeOrigin::Library) if shape.name.starts_with("get") => is_loader,
            (Form::Method, ShapeOrigin::Library) if is_own_method && !is_loader && !is_constant => false,
            _ if self.finder.has_key(arguments) => true,
            (Form::Macro, ShapeOrigin::Library) if definitions.macros.is_unrelated(&shape.name, self.finder.file) => {
                false
            }
            (Form::Method, _) if count != shape.parameters.len() => false,
            (Form::Method, ShapeOrigin::Library) => is_loader || is_constant,
            (Form::Method, _) => {
                shape.name.contains('_') || matches!(&*shape.name, "t" | "tr" | "translate" | "localize")
            }
            _ if callee.prefix.iter().any(is_type) => false,
            (_, ShapeOrigin::Derived) => {
                let defined = definitions.functions(&shape.name, false, count);
                let is_in_module = |file: usize| {
                    let module = self.finder.files[file].path.with_extension("");
                    let module = if module.ends_with("mod") { module.parent().unwrap_or(&module) } else { &module };
                    callee
                        .prefix
                        .iter()
                        .filter_map(Token::ident)
                        .any(|name| is_own_root(name) || module.ends_with(name))
                };
                defined
                    .into_iter()
                    .any(|(file, _)| is_in_module(*file) || (*file == self.finder.file && callee.prefix.is_empty()))
                    || (callee.prefix.is_empty() && self.imports.roots(callee.name).any(is_own_root))
            }
            _ => true,
        }
    }

    fn read(&self, callee: &Callee<'_>, arguments: &Token) -> Option<SiteKind> {
        let Finder { profile, shapes, definitions, .. } = self.finder;
        let name = self.imports.original(callee.name);
        let is_ours = |root: &str| root.starts_with("phrasal");
        let is_imported = callee.prefix.is_empty() && self.imports.roots(callee.name).any(is_ours);
        if callee.form == Form::Macro && (is_imported || callee.prefix.iter().filter_map(Token::ident).any(is_ours)) {
            return None;
        }
        if let Some((_, why)) =
            profile.refused.iter().find(|(refused, _)| *refused == name && callee.form == Form::Macro)
        {
            return Some(SiteKind::Unreadable((*why).to_owned()));
        }
        let mut named = shapes.iter().filter(|shape| shape.name == name && shape.form == callee.form).peekable();
        let nearness = |other| self.finder.nearness(other);
        if named.peek().is_none()
            && callee.form == Form::Macro
            && definitions.macros.is_wrapper(name, shapes, &nearness)
        {
            return match definitions
                .macros
                .expand(name, arguments, self.text, &nearness)
                .and_then(|text| self.expansion(text))
            {
                Some(inner) if inner.sites.is_empty() => None,
                Some(inner) => Some(SiteKind::Expansion { inner, wrapping: Wrapping::Nothing }),
                None => Some(SiteKind::Unreadable(format!(
                    "`{name}!` does more than one call; describe it with --call, or rewrite it by hand"
                ))),
            };
        }
        let calls = named
            .filter(|shape| self.has_shape(shape, callee, arguments))
            .map(|shape| self.call(shape, callee, arguments));
        // If several shapes match, one that finds a literal id is preferred.
        let best = calls.min_by_key(|call| match call {
            Ok(Call { key: Key::Literal(_), .. }) => 0,
            Ok(Call { collection: None, .. }) => 1,
            Ok(_) => 2,
            Err(_) => 3,
        })?;
        Some(best.map_or_else(SiteKind::Unreadable, |call| SiteKind::Call(Box::new(call))))
    }

    fn call(&self, shape: &Shape, callee: &Callee<'_>, arguments: &Token) -> Result<Call, String> {
        let Finder { profile, definitions, file, is_key, .. } = self.finder;
        let mut call = Call::read(shape, arguments, profile.library)?;
        if let Key::Computed(key) = &call.key
            && key.iter().all(|token| token.ident().is_some() || token.is(":") || token.is("&"))
            && let Some(text) =
                key.last().and_then(|name| definitions.string(name.ident()?, file)).filter(|text| is_key(text))
        {
            call.key = Key::Literal(text.to_owned());
        }
        if shape.receiver_is_locale {
            call.locale = Some(callee.receiver().to_vec());
        }
        if profile.library == Library::Gettext {
            call.match_placeholders()?;
        }
        if shape.origin == ShapeOrigin::Library && profile.framework.is_none() && call.locale.is_none() {
            let loader =
                if shape.form == Form::Method { Some(callee.receiver().to_vec()) } else { call.skipped.clone() };
            call.local_loader = loader.filter(|loader| !loaders::is_global(loader));
        }
        let has_options = |text: &str| {
            tokens(text, Syntax::Format)
                .iter()
                .any(|token| matches!(token, Piece::Placeholder { written, .. } if written.contains(':')))
        };
        if shape.name == "tr"
            && profile.library == Library::Gettext
            && matches!(&call.key, Key::Literal(id) if has_options(id))
        {
            return Err("`tr!` shows a placeholder with options, such as `{:.2}`, as text".into());
        }
        let is_own =
            shape.form == Form::Function || (shape.form == Form::Method && shape.origin != ShapeOrigin::Library);
        let count = split_list(arguments.group().unwrap_or_default()).len();
        let defined = definitions.functions(&shape.name, shape.form == Form::Method, count).filter(|_| is_own);
        let defined = defined.map(|(_, function)| function).max_by_key(|function| output_of(function).is_some());
        if let (None, Some(function)) = (&shape.output, defined) {
            let name = &shape.name;
            call.output = output_of(function)
                .ok_or(format!("`{name}` returns neither a `String` nor a `Cow`; give its result with --call"))?;
        }
        let position = shape.parameters.iter().position(|parameter| *parameter == Parameter::Locale);
        let declared = match (defined, position) {
            (Some(function), _) if shape.receiver_is_locale => function.block.map(|block| block.type_name),
            (Some(function), Some(at)) => function.parameters.get(at).and_then(|(_, own)| type_name(own)),
            _ if shape.origin == ShapeOrigin::Library => None,
            _ => call.locale.as_deref().and_then(|locale| self.written_type(locale)),
        };
        call.locale_type = declared.filter(|name| definitions.types.contains_key(name)).map(str::to_owned);
        Ok(call)
    }

    /// The type of an expression: `Type` for `Type::Variant`, or the declared type of a variable or field in this file.
    fn written_type<'t>(&'t self, expression: &'t [Token]) -> Option<&'t str> {
        let name = match expression {
            [.., own, colon, _, _] if colon.is(":") => return own.ident(),
            _ => expression.last()?.ident()?,
        };
        let mut found = None;
        each_level(&self.finder.files[self.finder.file].tokens, &mut |tokens| {
            let declares = |it: &&[Token]| it.windows(2).any(|pair| pair[0].is(name) && pair[1].is(":"));
            let declared = split_declarations(tokens).into_iter().filter(declares).filter_map(type_name);
            found = found.or(declared.into_iter().find(|own| self.finder.definitions.types.contains_key(own)));
        });
        found
    }
}
