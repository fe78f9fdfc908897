//! Finds the text of clap's commands, and gives each text the key that `phrasal-clap` uses to look it up.

use std::path::Path;

use heck::ToShoutySnakeCase;
use phrasal::syntax::as_sentence;
use phrasal_catalog::join_key;

use super::clap_attributes::{Attributes, split_at_commas};
use super::computed::{Cause, Keys, Pattern};
use super::found::{Found, SentenceCall, UnresolvedCall};
use super::rust_values::{Definitions, Value, values};
use super::{Macros, doc_comment};
use crate::settings::manifest::{manifest_folders, read_manifest};
use crate::source::lines::Lines;
use crate::source::tokens::{Delimiter, Kind, Token, split_list};

const VALUE_NAME: Option<&str> = Some("value name");

/// The context of the text that one of clap's methods takes. Returns `None` if the method takes no text for people.
fn context_of(method: &str) -> Option<Option<&'static str>> {
    match method {
        "about" | "long_about" | "help" | "long_help" | "override_usage" => Some(None),
        "before_help" | "before_long_help" | "after_help" | "after_long_help" => Some(None),
        "help_heading" | "next_help_heading" | "subcommand_help_heading" => Some(Some("heading")),
        "value_name" | "value_names" | "subcommand_value_name" => Some(VALUE_NAME),
        _ => None,
    }
}

/// Finds the text of the types that derive clap's traits. In a file that mentions clap, this also finds the text that
/// is passed to clap's builder methods.
pub(super) fn find(
    tokens: &[Token],
    source: &str,
    path: &Path,
    macros: &Macros,
    definitions: &mut Definitions,
) -> Found {
    let mut finder = Finder { found: Found::default(), source, lines: Lines::of(source), path, macros };
    let (mut pending, names_clap) = (vec![tokens], source.contains("clap"));
    while let Some(mut tokens) = pending.pop() {
        while !tokens.is_empty() {
            let (attributes, rest) = Attributes::read(tokens);
            finder.item(&attributes, rest);
            definitions.read(rest, macros);
            match rest {
                [Token { kind: Kind::Group(_, inner), .. }, ..] => pending.push(inner),
                [first, second, Token { kind: Kind::Group(_, inner), .. }, ..] if names_clap => {
                    finder.builder(first, second, inner);
                }
                _ => {}
            }
            tokens = rest.get(1..).unwrap_or_default();
        }
    }
    finder.found
}

/// The description of the package that contains a file. clap uses it for an `about` without a value.
fn description_for(path: &Path) -> Option<String> {
    let folders = manifest_folders(path.parent().unwrap_or(path)).unwrap_or_default();
    let mut manifests = folders.iter().filter_map(|folder| Some(read_manifest(&folder.join("Cargo.toml")).ok()?.1));
    let of = |table: &toml::Table| table.get("package")?.get("description").cloned();
    let own = manifests.next()?;
    let description = match of(&own)? {
        toml::Value::Table(_) => {
            [own].into_iter().chain(manifests).find_map(|manifest| of(manifest.get("workspace")?.as_table()?))?
        }
        description => description,
    };
    description.as_str().filter(|text| !text.is_empty()).map(str::to_owned)
}

/// Collects clap's text in one file. The `at` parameters of its methods are byte offsets in `source`.
struct Finder<'a> {
    found: Found,
    source: &'a str,
    lines: Lines,
    path: &'a Path,
    macros: &'a Macros,
}

impl Finder<'_> {
    fn add(&mut self, at: usize, context: Option<&str>, text: &str) {
        if !text.is_empty() {
            self.found.calls.push(SentenceCall::at(self.lines.at(at), join_key(context, &as_sentence(text))));
        }
    }

    fn add_open(&mut self, at: usize, context: Option<&str>, name: Option<String>) {
        let keys = Keys { context: context.map(|context| Pattern::Exact(context.into())), sentence: Pattern::ANY };
        self.found.unresolved_calls.push(UnresolvedCall { line: self.lines.at(at), cause: Cause::Help, keys, name });
    }

    /// Adds the package's description, and returns whether the package has one.
    fn add_description(&mut self, at: usize, context: Option<&str>) -> bool {
        description_for(self.path).map(|text| self.add(at, context, &text)).is_some()
    }

    /// Adds the text of each branch of an expression.
    fn add_expression(&mut self, context: Option<&str>, expression: &[Token]) {
        let Some(at) = expression.first().map(|first| first.range.start) else { return };
        for value in values(expression, self.macros) {
            match value {
                Value::Text(text, at) => self.add(at, context, &text),
                Value::Description => _ = self.add_description(at, context),
                Value::Named(name) => self.add_open(at, context, Some(name)),
                Value::Unknown => self.add_open(at, context, None),
            }
        }
    }

    /// Reads a call of the form `.second(arguments)` or `first!(arguments)`.
    fn builder(&mut self, first: &Token, second: &Token, arguments: &[Token]) {
        match (&first.kind, &second.kind) {
            (Kind::Punct('.'), Kind::Ident(method)) => self.method(method, arguments),
            (Kind::Ident(name), Kind::Punct('!')) => match name.as_str() {
                "arg" => self.arg_macro(arguments),
                "command" | "crate_description" => _ = self.add_description(first.range.start, None),
                _ => {}
            },
            _ => {}
        }
    }

    fn method(&mut self, name: &str, arguments: &[Token]) {
        if let Some(context) = context_of(name) {
            split_list(arguments).into_iter().for_each(|argument| self.add_expression(context, argument));
        }
    }

    /// Reads the arguments of a call such as `arg!(-o --output <FILE> "Where to write")`.
    fn arg_macro(&mut self, tokens: &[Token]) {
        let source = self.source;
        let name_of = |token: &Token| token.text().unwrap_or(&source[token.range.clone()]).to_owned();
        for (index, token) in tokens.iter().enumerate() {
            let at = token.range.start;
            match (tokens[..index].last(), &token.kind) {
                (Some(before), _) if before.is("<") => self.add(at, VALUE_NAME, &name_of(token)),
                (_, Kind::Group(_, optional)) => {
                    optional.iter().for_each(|name| self.add(at, VALUE_NAME, &name_of(name)))
                }
                (Some(before), Kind::Text(help)) if !before.is("-") && index + 1 == tokens.len() => {
                    self.add(at, None, help)
                }
                _ => {}
            }
        }
    }

    /// Adds the text of a type that derives one of clap's traits. `tokens` are the tokens after the type's attributes.
    fn item(&mut self, attributes: &Attributes<'_>, tokens: &[Token]) {
        let derives = |names: &[&str]| attributes.derives.iter().any(|own| names.contains(own));
        let is_command = derives(&["Parser", "Args", "Subcommand"]);
        if !is_command && !derives(&["ValueEnum"]) {
            return;
        }
        if is_command {
            self.help(attributes, "about", Some("long_about"));
        }
        let is_end = |token: &Token| token.is(";") || token.group_in(Delimiter::Brace).is_some();
        let Some(end) = tokens.iter().position(is_end) else { return };
        let Some(body) = tokens[end].group() else { return };
        if !tokens[..end].iter().any(|token| token.is("enum")) {
            return self.fields(body);
        }
        for variant in split_at_commas(body, false) {
            let (attributes, rest) = Attributes::read(variant);
            if attributes.has_any(&["skip", "flatten", "external_subcommand"]) {
                continue;
            }
            if is_command {
                self.help(&attributes, "about", Some("long_about"))
            } else {
                self.help(&attributes, "help", None)
            }
            if let [_, Token { kind: Kind::Group(Delimiter::Brace, fields), .. }] = rest {
                self.fields(fields);
            }
        }
    }

    fn fields(&mut self, tokens: &[Token]) {
        for field in split_at_commas(tokens, true) {
            let (attributes, rest) = Attributes::read(field);
            let Some(colon) = rest.iter().position(|token| token.is(":")) else { continue };
            let [.., Token { kind: Kind::Ident(name), range }] = &rest[..colon] else { continue };
            if attributes.has_any(&["skip", "flatten", "subcommand", "from_global"]) {
                attributes.settings.iter().for_each(|setting| self.method(setting.name, setting.value));
                continue;
            }
            self.help(&attributes, "help", Some("long_help"));
            let takes_value = match attributes.get("action").and_then(<[Token]>::last) {
                Some(action) => action.is("Set") || action.is("Append"),
                None => !matches!(&rest[colon + 1..], [kind] if kind.is("bool")),
            };
            if takes_value && !attributes.has_any(&["value_name", "value_names"]) {
                let at = attributes.start.unwrap_or(range.start);
                match attributes.get("id").or(attributes.get("name")) {
                    Some([Token { kind: Kind::Text(id), .. }]) => self.add(at, VALUE_NAME, id),
                    Some(id) => self.add_expression(VALUE_NAME, id),
                    None => self.add(at, VALUE_NAME, &name.trim_start_matches("r#").to_shouty_snake_case()),
                }
            }
        }
    }

    /// Adds the text of the settings. If the `short` or the `long` setting is missing, the doc comment supplies it.
    fn help(&mut self, attributes: &Attributes<'_>, short: &str, long: Option<&str>) {
        let at = attributes.start.unwrap_or_default();
        attributes.settings.iter().for_each(|setting| self.method(setting.name, setting.value));
        let has_short = match attributes.get(short) {
            // clap ignores an `about` without a value if the package has no description.
            Some([]) => short == "about" && self.add_description(at, None),
            value => value.is_some(),
        };
        let long = long.map(|name| attributes.get(name));
        let lacks_long = matches!(long, Some(None | Some([])));
        let is_verbatim = attributes.has_any(&["verbatim_doc_comment"]);
        let Some((short_text, long_text)) =
            doc_comment::help(&attributes.docs, is_verbatim, matches!(long, Some(Some([]))))
        else {
            return;
        };
        if !has_short {
            self.add(at, None, &short_text);
        }
        if let Some(text) = long_text.filter(|_| lacks_long) {
            self.add(at, None, &text);
        }
    }
}
