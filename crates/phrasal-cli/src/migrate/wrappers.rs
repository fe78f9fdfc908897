//! The application's own functions around the old library's calls, and its own types for a language.
//!
//! A function that is one call, such as `fn text(&self, id: &str) -> String { LOCALES.lookup(&self.lang, id) }`, gets
//! a shape of its own. The type of `self` then gets an `AsTranslator` that finds the language in the same way, and
//! `user.text("bye")` becomes `t!(user, "Farewell")`.

use std::collections::{BTreeMap, BTreeSet};

use super::File;
use super::call::{Call, Key};
use super::definitions::{Definitions, output_of};
use super::shapes::{Form, Parameter, Shape, ShapeOrigin};
use super::sites::{Finder, SiteKind};
use super::values::variable_in;
use crate::edit::spans::{Edit, apply, indent_at, line_break};
use crate::settings::canonical_tag;
use crate::source::branches::arms;
use crate::source::items::{Function, type_name};
use crate::source::tokens::{Token, contains, each_level, ends_with, range_of, split_list, without_method};

/// How to implement `AsTranslator` for one of the application's types.
pub struct Implementation {
    /// The index of the file that gets the `impl`. `after` is the end of the item that the `impl` follows.
    pub file: usize,
    after: usize,
    /// What follows `impl`.
    header: String,
    /// The lines of the expression that gives the language of `self`.
    locale: Vec<String>,
}

impl Implementation {
    /// The edit that inserts the `impl`. `module` is the path of the module with the catalogs.
    pub fn edit(&self, file: &File, module: &str) -> Edit {
        let new_line = format!("{}{}", line_break(&file.text), indent_at(&file.text, self.after - 1));
        let lines = [
            format!("impl{} {{", self.header),
            "    fn with_translator<R>(&self, f: impl FnOnce(&phrasal::Translator) -> R) -> R {".to_owned(),
            format!("        let locale = {};", self.locale.join(&format!("{new_line}        "))),
            format!("        f(&{module}::CATALOGS.translator(locale))"),
            "    }".to_owned(),
            "}".to_owned(),
        ];
        (self.after..self.after, format!("{}{new_line}{}", line_break(&file.text), lines.join(&new_line)))
    }
}

#[derive(Default)]
pub struct Wrappers {
    pub shapes: Vec<Shape>,
    /// The implementations by the name of their type.
    pub implementations: BTreeMap<String, Implementation>,
    /// The functions whose language does not come from an argument. Each has its file's index, its offset, and the
    /// expression that gives the language.
    pub global_locales: Vec<(usize, usize, String)>,
}

impl Wrappers {
    /// `finder` gives the finder for a file, with the shapes that are known so far.
    pub fn of<'a>(
        files: &[File],
        definitions: &Definitions<'_>,
        languages: &BTreeSet<String>,
        finder: &dyn Fn(usize) -> Finder<'a>,
    ) -> Self {
        let mut wrappers = Self::default();
        for same_name in definitions.all_functions() {
            for (at, function) in same_name.iter().filter(|(_, function)| output_of(function).is_some()) {
                let (file, finder) = (&files[*at], finder(*at));
                let is_call = |token: &Token| finder.shapes.iter().any(|shape| token.is(&shape.name));
                if !contains(function.body, &is_call) {
                    continue;
                }
                for site in finder.sites_in(&file.text, function.body) {
                    let SiteKind::Call(call) = &site.kind else { continue };
                    let Some(id) = key_parameter(call, function) else { continue };
                    let holder = locale_holder(call, function);
                    let own_type =
                        holder.and_then(|holder| wrappers.implement(files, *at, definitions, function, call, holder));
                    let body =
                        without_method(function.body, &["to_string", "into_owned", "into"]).unwrap_or(function.body);
                    let is_in_trait = function.block.is_some_and(|block| block.trait_name.is_some());
                    if site.range == range_of(body) && same_name.len() == 1 && !is_in_trait {
                        let shape = derived_shape(call, function, id, holder, own_type.is_some());
                        if let (Some(locale), None, Some(_)) = (&call.locale, holder, &shape) {
                            let place = function.name.range.start;
                            wrappers.global_locales.push((*at, place, file.text[range_of(locale)].to_owned()));
                        }
                        wrappers.shapes.extend(shape);
                    }
                }
            }
        }
        wrappers.implement_enums(files, definitions, languages);
        wrappers
    }

    /// Records how one of the application's types gives its language, based on the call inside a wrapper function.
    fn implement(
        &mut self,
        files: &[File],
        at: usize,
        definitions: &Definitions<'_>,
        function: &Function<'_>,
        call: &Call,
        holder: &str,
    ) -> Option<()> {
        let (text, locale) = (&files[at].text, call.locale.as_deref()?);
        let (name, header, after, replacement) = if holder == "self" {
            let block = function.block?;
            let header = format!(
                "{} phrasal::AsTranslator for {}",
                &text[range_of(block.generics)],
                &text[range_of(block.target)]
            );
            (block.type_name, header, block.end, "self")
        } else {
            let (_, own_type) = function.parameters.iter().find(|(name, _)| *name == holder)?;
            let name = type_name(own_type).filter(|_| !own_type.iter().any(|token| token.is("<")))?;
            let path = &own_type[own_type.iter().position(|token| !token.is("&") && !token.is("mut"))?..];
            let replacement = if own_type[0].is("&") { "self" } else { "self.clone()" };
            let header = format!(" phrasal::AsTranslator for {}", &text[range_of(path)]);
            let is_plain = !path[0].is("'") && name != "Self" && !contains(locale, &|token| token.is("Self"));
            is_plain.then_some((name, header, function.block.map_or(function.end, |block| block.end), replacement))?
        };
        let [(defined_in, _)] = definitions.types.get(name)?.as_slice() else { return None };
        // A variable of the function's body would not exist in the new method.
        let mut has_local = false;
        each_level(function.body, &mut |tokens| {
            let bound = tokens
                .iter()
                .enumerate()
                .filter(|(at, _)| ends_with(&tokens[..*at], &["let"]) || ends_with(&tokens[..*at], &["mut"]));
            has_local |= bound.into_iter().any(|(_, token)| token.ident().is_none_or(|name| mentions(locale, name)));
        });
        if has_local || files[*defined_in].owner != files[at].owner {
            return None;
        }
        let mut edits = Vec::new();
        each_level(locale, &mut |tokens| {
            for (at, token) in
                tokens.iter().enumerate().filter(|(at, it)| it.is(holder) && !ends_with(&tokens[..*at], &["."]))
            {
                let is_receiver =
                    tokens.get(at + 1).is_some_and(|next| next.is(".")) && !ends_with(&tokens[..at], &["&"]);
                let is_field = is_receiver && tokens.get(at + 3).is_none_or(|next| next.group().is_none());
                edits.push((token.range.clone(), if is_field { "self" } else { replacement }.to_owned()));
            }
        });
        let locale = vec![apply(text, range_of(locale), edits)];
        self.implementations.entry(name.to_owned()).or_insert(Implementation { file: at, after, header, locale });
        Some(())
    }

    /// Adds an implementation for each enum whose variants the program maps to language tags, always in the same way.
    fn implement_enums(&mut self, files: &[File], definitions: &Definitions<'_>, languages: &BTreeSet<String>) {
        let mut mappings: BTreeSet<BTreeMap<&str, String>> = BTreeSet::new();
        for file in files {
            each_level(&file.tokens, &mut |tokens| {
                let pairs = arms(tokens)
                    .into_iter()
                    .map(|(pattern, body)| Some((pattern.last()?.ident()?, tag_in(body, languages)?)));
                mappings.extend(pairs.collect::<Option<BTreeMap<_, _>>>().filter(|mapping| !mapping.is_empty()));
            });
        }
        for (name, same_name) in &definitions.types {
            let [(file, own)] = same_name.as_slice() else { continue };
            let variants = split_list(own.variants.unwrap_or_default()).into_iter();
            let variants: Vec<&str> = variants.filter_map(|variant| variant.iter().find_map(Token::ident)).collect();
            let covers = |mapping: &&BTreeMap<&str, String>| {
                mapping.len() == variants.len() && variants.iter().all(|it| mapping.contains_key(it))
            };
            let [mapping] = mappings.iter().filter(covers).collect::<Vec<_>>()[..] else { continue };
            let arms = variants.iter().map(|variant| format!("    Self::{variant} => {:?},", mapping[variant]));
            let locale = ["match self {".to_owned()].into_iter().chain(arms).chain(["}".to_owned()]).collect();
            let header = format!(" phrasal::AsTranslator for {name}");
            let implementation = Implementation { file: *file, after: own.end, header, locale };
            self.implementations.entry((*name).to_owned()).or_insert(implementation);
        }
    }
}

/// The language whose tag is the only string in an expression.
fn tag_in(expression: &[Token], languages: &BTreeSet<String>) -> Option<String> {
    let mut texts = Vec::new();
    each_level(expression, &mut |tokens| texts.extend(tokens.iter().filter_map(Token::text)));
    let [text] = texts[..] else { return None };
    let is_served = |tag: &String| languages.iter().any(|own| own.split('-').next() == tag.split('-').next());
    canonical_tag(text).ok().filter(is_served)
}

fn mentions(tokens: &[Token], name: &str) -> bool {
    let is_variable = |(at, token): (usize, &Token)| match token.group() {
        Some(inner) => mentions(inner, name),
        None => token.is(name) && !ends_with(&tokens[..at], &["."]),
    };
    tokens.iter().enumerate().any(is_variable)
}

/// The parameter that a function passes on as the key.
fn key_parameter<'f>(call: &Call, function: &Function<'f>) -> Option<&'f str> {
    let Key::Computed(key) = &call.key else { return None };
    let name = variable_in(without_method(key, &["as_ref", "as_str"]).unwrap_or(key))?;
    function.parameters.iter().map(|(own, _)| *own).find(|own| *own == name)
}

/// The parameter, or `self`, that a function's locale comes from. The name is empty if the locale comes from several.
fn locale_holder<'f>(call: &Call, function: &Function<'f>) -> Option<&'f str> {
    let locale = call.locale.as_deref()?;
    let mut names =
        function.parameters.iter().map(|(name, _)| *name).chain(["self"]).filter(|name| mentions(locale, name));
    names.next().map(|first| if names.next().is_some() { "" } else { first })
}

fn derived_shape(
    call: &Call,
    function: &Function<'_>,
    id: &str,
    holder: Option<&str>,
    is_own_type: bool,
) -> Option<Shape> {
    let is_passed_on = call.locale.as_deref().and_then(variable_in) == holder && holder != Some("self");
    let is_literal_locale = call.locale.as_deref().and_then(super::call::literal).is_some();
    if (holder.is_some() && !is_own_type && !is_passed_on)
        || is_literal_locale
        || call.context.is_some()
        || call.plural.is_some()
    {
        return None;
    }
    let collection = call.collection.as_deref().map(variable_in);
    let value_of = |name: &str| {
        call.values.iter().find(|value| variable_in(&value.expression) == Some(name) && value.format.is_none())
    };
    let role = |(name, _): &(&str, &[Token])| match value_of(name) {
        _ if *name == id => Some(Parameter::Id),
        _ if Some(*name) == holder => Some(Parameter::Locale),
        _ if collection == Some(Some(name)) => Some(Parameter::Collection),
        Some(value) => Some(Parameter::Named(value.name.clone())),
        None => (!mentions(function.body, name)).then_some(Parameter::Unused),
    };
    let parameters: Vec<Parameter> = function.parameters.iter().map(role).collect::<Option<_>>()?;
    let passed = parameters.iter().filter(|it| matches!(it, Parameter::Named(_) | Parameter::Collection)).count();
    // If the body uses `self`, then `self` may hold a loader with its own language, so the call needs its receiver.
    let needs_receiver = holder != Some("self") && mentions(function.body, "self") && holder.is_none();
    (passed == call.values.len() + usize::from(collection.is_some()) && !needs_receiver).then(|| Shape {
        name: function.name.ident().unwrap_or_default().to_owned(),
        form: if function.has_receiver { Form::Method } else { Form::Function },
        parameters,
        output: output_of(function),
        receiver_is_locale: holder == Some("self"),
        origin: ShapeOrigin::Derived,
    })
}
