//! Finds the text of clap's commands, under the keys that `phrasal-clap` looks it up by.

use std::path::Path;

use heck::ToShoutySnakeCase;
use phrasal::syntax::as_sentence;
use phrasal_catalog::join_key;
use proc_macro2::TokenTree::{self, Group, Ident, Literal, Punct};
use proc_macro2::{Delimiter, TokenStream};

use super::calls::{Call, string_value};
use super::clap_attributes::{Attributes, split_at_commas};
use super::doc_comment;
use crate::settings::manifest::{manifest_folders, read_manifest};

const VALUE_NAME: Option<&str> = Some("value name");

/// The context of the text that one of clap's methods takes. `None` if it takes no text for people.
fn context_of(method: &str) -> Option<Option<&'static str>> {
    match method {
        "about" | "long_about" | "help" | "long_help" | "override_usage" => Some(None),
        "before_help" | "before_long_help" | "after_help" | "after_long_help" => Some(None),
        "help_heading" | "next_help_heading" | "subcommand_help_heading" => Some(Some("heading")),
        "value_name" | "value_names" | "subcommand_value_name" => Some(VALUE_NAME),
        _ => None,
    }
}

/// The text of the types that derive clap's traits and, in a file that names clap, of the calls of its builders.
pub(super) fn find(tokens: TokenStream, source: &str, path: &Path) -> Vec<Call> {
    let (mut found, names_clap) = (Found { calls: Vec::new(), path }, source.contains("clap"));
    let mut pending = vec![tokens];
    while let Some(tokens) = pending.pop() {
        let tokens = Vec::from_iter(tokens);
        let mut at = 0;
        while at < tokens.len() {
            let (attributes, rest) = Attributes::read(&tokens[at..]);
            found.item(&attributes, rest);
            match rest {
                [Punct(dot), Ident(method), Group(group), ..] if names_clap && dot.as_char() == '.' => {
                    found.method(&method.to_string(), &Vec::from_iter(group.stream()));
                }
                [Ident(name), Punct(bang), Group(group), ..] if names_clap && bang.as_char() == '!' => {
                    if name == "arg" {
                        found.arg_macro(&Vec::from_iter(group.stream()));
                    } else if name == "command" || name == "crate_description" {
                        found.description(name.span().start().line);
                    }
                }
                [Group(group), ..] => pending.push(group.stream()),
                _ => {}
            }
            at = tokens.len() - rest.len() + 1;
        }
    }
    found.calls
}

struct Found<'a> {
    calls: Vec<Call>,
    path: &'a Path,
}

impl Found<'_> {
    fn add(&mut self, line: usize, context: Option<&str>, text: &str) {
        if !text.is_empty() {
            self.calls.push(Call::at(line, join_key(context, &as_sentence(text))));
        }
    }

    /// Takes the strings of an argument that is a string, a list of strings, or `Some` of one.
    fn method(&mut self, name: &str, value: &[TokenTree]) {
        let Some(context) = context_of(name) else { return };
        let listed = match value {
            [Group(list)] | [Punct(_), Group(list)] => Vec::from_iter(list.stream()),
            [Ident(some), Group(inner)] if some == "Some" => Vec::from_iter(inner.stream()),
            _ => value.to_vec(),
        };
        for item in split_at_commas(&listed, false) {
            if let [Literal(text)] = item {
                self.add(text.span().start().line, context, &string_value(text).unwrap_or_default());
            }
        }
    }

    /// `arg!(-o --output <FILE> "Where to write")`
    fn arg_macro(&mut self, tokens: &[TokenTree]) {
        let name_of = |token: &TokenTree| match token {
            Literal(text) => string_value(text).unwrap_or_default(),
            other => other.to_string(),
        };
        for (at, token) in tokens.iter().enumerate() {
            let line = token.span().start().line;
            match (at.checked_sub(1).map(|before| tokens[before].to_string()).as_deref(), token) {
                (Some("<"), name) => self.add(line, VALUE_NAME, &name_of(name)),
                (_, Group(optional)) => {
                    optional.stream().into_iter().for_each(|name| self.add(line, VALUE_NAME, &name_of(&name)))
                }
                (Some(before), Literal(_)) if before != "-" && at + 1 == tokens.len() => {
                    self.add(line, None, &name_of(token))
                }
                _ => {}
            }
        }
    }

    /// The package's description, which a bare `about` stands for.
    fn description(&mut self, line: usize) {
        let folders = manifest_folders(self.path.parent().unwrap_or(self.path)).unwrap_or_default();
        let mut manifests = folders.iter().filter_map(|folder| Some(read_manifest(&folder.join("Cargo.toml")).ok()?.1));
        let of = |table: &toml::Table| table.get("package")?.get("description").cloned();
        let description = match manifests.next().and_then(|manifest| Some((of(&manifest)?, manifest))) {
            Some((toml::Value::Table(_), own)) => {
                [own].into_iter().chain(manifests).find_map(|manifest| of(manifest.get("workspace")?.as_table()?))
            }
            own => own.map(|(description, _)| description),
        };
        self.add(line, None, description.as_ref().and_then(toml::Value::as_str).unwrap_or_default());
    }

    /// Takes a type's text if it derives one of clap's traits. `tokens` follow its attributes.
    fn item(&mut self, attributes: &Attributes, tokens: &[TokenTree]) {
        let derives = |names: &[&str]| attributes.derives.iter().any(|own| names.contains(&own.as_str()));
        let is_command = derives(&["Parser", "Args", "Subcommand"]);
        if !is_command && !derives(&["ValueEnum"]) {
            return;
        }
        if is_command {
            self.help(attributes, "about", Some("long_about"));
        }
        let is_end = |token: &TokenTree| match token {
            Group(group) => group.delimiter() == Delimiter::Brace,
            Punct(punct) => punct.as_char() == ';',
            _ => false,
        };
        let Some(end) = tokens.iter().position(is_end) else { return };
        let Group(body) = &tokens[end] else { return };
        if !tokens[..end].iter().any(|token| matches!(token, Ident(keyword) if keyword == "enum")) {
            return self.fields(body.stream());
        }
        for variant in split_at_commas(&Vec::from_iter(body.stream()), false) {
            let (attributes, rest) = Attributes::read(variant);
            if attributes.has_any(&["skip", "flatten", "external_subcommand"]) {
                continue;
            }
            if is_command {
                self.help(&attributes, "about", Some("long_about"))
            } else {
                self.help(&attributes, "help", None)
            }
            if let [_, Group(fields)] = rest
                && fields.delimiter() == Delimiter::Brace
            {
                self.fields(fields.stream());
            }
        }
    }

    fn fields(&mut self, tokens: TokenStream) {
        for field in split_at_commas(&Vec::from_iter(tokens), true) {
            let (attributes, rest) = Attributes::read(field);
            let is_colon = |token: &TokenTree| matches!(token, Punct(punct) if punct.as_char() == ':' && punct.spacing() == proc_macro2::Spacing::Alone);
            let Some((head, [_, kind @ ..])) = rest.iter().position(is_colon).map(|colon| rest.split_at(colon)) else {
                continue;
            };
            let [.., Ident(name)] = head else { continue };
            if attributes.has_any(&["skip", "flatten", "subcommand", "from_global"]) {
                attributes.settings.iter().for_each(|(method, value)| self.method(method, value));
                continue;
            }
            self.help(&attributes, "help", Some("long_help"));
            let takes_value = match attributes.get("action").and_then(<[TokenTree]>::last) {
                Some(action) => matches!(action.to_string().as_str(), "Set" | "Append"),
                None => !matches!(kind, [Ident(kind)] if kind == "bool"),
            };
            if takes_value && !attributes.has_any(&["value_name", "value_names"]) {
                let value_name = match attributes.get("id").or(attributes.get("name")) {
                    Some([Literal(id)]) => string_value(id).unwrap_or_default(),
                    Some(_) => continue,
                    None => name.to_string().trim_start_matches("r#").to_shouty_snake_case(),
                };
                self.add(attributes.first_line.unwrap_or(name.span().start().line), VALUE_NAME, &value_name);
            }
        }
    }

    /// Takes the settings' text, and the doc comment for whichever of the two methods is not set.
    fn help(&mut self, attributes: &Attributes, short: &str, long: Option<&str>) {
        let line = attributes.first_line.unwrap_or(1);
        attributes.settings.iter().for_each(|(method, value)| self.method(method, value));
        if matches!(attributes.get("about"), Some([])) {
            self.description(line);
        }
        let long = long.map(|name| attributes.get(name));
        let is_verbatim = attributes.has_any(&["verbatim_doc_comment"]);
        let Some((short_text, long_text)) =
            doc_comment::help(&attributes.docs, is_verbatim, matches!(long, Some(Some([]))))
        else {
            return;
        };
        if attributes.get(short).is_none() {
            self.add(line, None, &short_text);
        }
        if let (Some(None | Some([])), Some(text)) = (long, long_text) {
            self.add(line, None, &text);
        }
    }
}
