//! What a program defines, and where each of those names is used.

use std::ops::Range;
use std::path::PathBuf;

use foldhash::{HashMap, HashSet};

use super::places::{Places, Role};
use super::skipped::{ignored, item_length, marks_test, prints_its_arguments};
use super::views::{Position, read_view};
use crate::base::parallel::in_parallel;
use crate::source::callee::{Callee, Form};
use crate::source::format_string::captures;
use crate::source::items::{Function, Items, fields, is_constant_name, split_declarations, without_attributes};
use crate::source::tokens::{Delimiter, Kind, Token, contains, ends_with, split_list};

pub struct File {
    pub path: PathBuf,
    pub text: String,
    pub tokens: Vec<Token>,
}

/// A struct, or a variant of an enum.
#[derive(Clone, Copy)]
pub struct Constructor<'f> {
    pub type_name: &'f str,
    pub is_error: bool,
    /// Whether the type is serialized. If so, a program may read its text back.
    pub is_saved: bool,
}

/// The index of a file, and an offset in that file's text.
pub type Location = (usize, usize);

pub struct Program<'f> {
    pub files: &'f [File],
    pub places: Places,
    pub functions: HashMap<&'f str, Vec<(usize, Function<'f>)>>,
    pub constructors: HashMap<&'f str, Vec<Constructor<'f>>>,
    /// For each field name, the types of all fields with that name.
    pub fields: HashMap<&'f str, Vec<&'f [Token]>>,
    /// The types that can be parsed from a string. A program may read back the text that they display.
    pub parsed_types: HashSet<&'f str>,
    /// The names that `type` gives to other types.
    pub aliases: HashSet<&'f str>,
    /// Whether one of the program's errors can be made from a `&str`, and not from a `String`.
    pub has_str_errors: bool,
    /// The contents of each file, in the order of `files`.
    pub contents: Vec<Contents<'f>>,
    uses: HashMap<&'f str, Vec<Location>>,
}

/// What one file has outside its tests.
#[derive(Default)]
pub struct Contents<'f> {
    /// The string literals that may be text.
    pub literals: Vec<&'f Token>,
    /// The literals that are compared with another string. The flag is true if the whole string is compared, and false
    /// if only a part of it is.
    pub compared: Vec<(&'f str, bool)>,
    /// The expressions in views, by their start offset.
    pub views: HashMap<usize, (Range<usize>, Position)>,
    /// The variables that hold closures.
    pub closures: HashSet<&'f str>,
    uses: Vec<(&'f str, usize)>,
    printers: Vec<&'f str>,
}

impl<'f> Program<'f> {
    pub fn new(files: &'f [File], places: Places) -> Self {
        let (functions, constructors, fields, parsed_types, aliases, contents, uses) = Default::default();
        let has_str_errors = files.iter().any(|file| has_str_error(&file.text));
        let mut program = Self {
            files,
            places,
            has_str_errors,
            functions,
            constructors,
            fields,
            parsed_types,
            aliases,
            contents,
            uses,
        };
        let all = in_parallel(files, |file| Items::of(&file.tokens));
        let implementing = |names: &[&str]| -> HashSet<&'f str> {
            let blocks = all.iter().flat_map(|items| &items.blocks);
            blocks.filter(|it| it.trait_name.is_some_and(|own| names.contains(&own))).map(|it| it.type_name).collect()
        };
        let aliases = files.iter().flat_map(|file| file.tokens.windows(2)).filter(|pair| pair[0].is("type"));
        program.aliases = aliases.filter_map(|pair| pair[1].ident()).filter(|name| *name != "Result").collect();
        let errors = implementing(&["Error", "StdError"]);
        program.parsed_types = implementing(&["FromStr", "Serialize", "ValueEnum", "ToSql"]);
        for (at, items) in all.into_iter().enumerate() {
            program.define(at, items, &errors);
        }
        program.contents = in_parallel(files, |file| {
            let mut walk = Walk { program: &program, file, found: Contents::default() };
            walk.level(&file.tokens, false);
            let ignored = ignored(&file.text, &file.tokens);
            walk.found.literals.retain(|token| !ignored.iter().any(|range| range.contains(&token.range.start)));
            walk.found
        });
        for (file, contents) in program.contents.iter_mut().enumerate() {
            for (name, at) in std::mem::take(&mut contents.uses) {
                program.uses.entry(name).or_default().push((file, at));
            }
            contents.printers.iter().for_each(|name| program.places.add_printer(name));
        }
        program
    }

    fn define(&mut self, file: usize, items: Items<'f>, errors: &HashSet<&str>) {
        for function in items.functions {
            self.functions.entry(function.name.ident().unwrap_or_default()).or_default().push((file, function));
        }
        for own in items.types {
            let derives = |names: &[&str]| contains(own.before, &|token| names.iter().any(|name| token.is(name)));
            if derives(&["EnumString", "FromStr", "ValueEnum", "SerializeDisplay"]) {
                self.parsed_types.insert(own.name);
            }
            let is_error = derives(&["Error", "Snafu"]) || errors.contains(own.name) || own.name.ends_with("Error");
            let constructor =
                Constructor { type_name: own.name, is_error, is_saved: derives(&["Serialize", "Encode"]) };
            let variants = split_declarations(own.variants.unwrap_or_default()).into_iter().map(without_attributes);
            let variants = variants.filter_map(|it| Some((it.first()?.ident()?, it.get(1).and_then(Token::group)?)));
            for (name, body) in variants.chain(own.variants.is_none().then_some((own.name, own.body))) {
                self.constructors.entry(name).or_default().push(constructor);
                fields(body).into_iter().for_each(|(name, own)| self.fields.entry(name).or_default().push(own));
            }
        }
    }

    /// Where the name of a function, constructor, field or constant appears outside tests.
    pub fn uses(&self, name: &str) -> &[Location] {
        self.uses.get(name).map_or(&[], Vec::as_slice)
    }

    /// The program's own functions that a call may refer to. `own_type` is what `Self` stands for at the call.
    pub fn called(&self, callee: &Callee<'_>, count: usize, own_type: Option<&str>) -> Vec<&(usize, Function<'f>)> {
        let qualifier = callee.qualifier().filter(|name| name.starts_with(char::is_uppercase));
        let qualifier = qualifier.map(|name| own_type.filter(|_| name == "Self").unwrap_or(name));
        let fits = |(_, function): &&(usize, Function<'f>)| {
            function.parameters.len() == count
                && match callee.form {
                    Form::Method => function.has_receiver,
                    Form::Function => !function.has_receiver && function.block.map(|it| it.type_name) == qualifier,
                    Form::Macro => false,
                }
        };
        let mut all: Vec<_> = self.functions.get(callee.name).into_iter().flatten().filter(fits).collect();
        let is_own = |(_, function): &&(usize, Function<'f>)| function.block.map(|it| it.type_name) == own_type;
        if matches!(callee.receiver(), [only] if only.is("self")) && all.iter().any(is_own) {
            all.retain(is_own);
        }
        all
    }
}

fn has_str_error(text: &str) -> bool {
    let rests = text.split("str> for ").skip(1);
    let mut types = rests.filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric()).next());
    let is_alias = |rest: &str| {
        rest.split(';').next().is_some_and(|it| it.len() < 100 && it.contains("Result<") && it.ends_with("str>"))
    };
    types.any(|name| {
        (name.contains("Err") || name.contains("Fail")) && !text.contains(&format!("From<String> for {name}"))
    }) || text.split("type ").skip(1).any(is_alias)
}

struct Walk<'p, 'f> {
    program: &'p Program<'f>,
    file: &'f File,
    found: Contents<'f>,
}

impl<'f> Walk<'_, 'f> {
    /// `is_hidden` is set if the literals of this level are not text for people, as in a log message.
    fn level(&mut self, tokens: &'f [Token], is_hidden: bool) {
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let before = &tokens[..at];
            match &token.kind {
                Kind::Ident(name) => self.name(name, tokens, at),
                Kind::Text(text) => {
                    let constants = captures(text).filter(|name| is_constant_name(name));
                    self.found.uses.extend(constants.map(|name| (name, token.range.start)));
                    if is_compared(tokens, at..at + 1) {
                        self.found.compared.push((text, true));
                    } else if !is_hidden && text.contains(char::is_alphabetic) {
                        self.found.literals.push(token);
                    }
                }
                Kind::Group(Delimiter::Bracket, inner)
                    if ends_with(before, &["#"]) || ends_with(before, &["#", "!"]) =>
                {
                    if marks_test(inner) {
                        at = if ends_with(before, &["!"]) { tokens.len() } else { at + item_length(&tokens[at..]) };
                        continue;
                    } else if let [name, arguments] = &inner[..]
                        && name.is("error")
                    {
                        self.level(arguments.group().unwrap_or_default(), is_hidden);
                    }
                }
                Kind::Group(_, inner) => {
                    let hides = self.group(before, inner);
                    self.level(inner, is_hidden || hides);
                }
                _ => {}
            }
            at += 1;
        }
    }

    fn name(&mut self, name: &'f str, tokens: &[Token], at: usize) {
        let Program { functions, constructors, fields, .. } = self.program;
        let is_called = tokens.get(at + 1).is_some_and(|next| next.group_in(Delimiter::Parenthesis).is_some());
        let is_defined = match name.as_bytes()[0] {
            b'A'..=b'Z' => is_constant_name(name) || constructors.contains_key(name),
            _ if is_called => functions.contains_key(name),
            _ => ends_with(&tokens[..at], &["."]) && fields.contains_key(name),
        };
        if matches!(&tokens[at + 1..], [equals, next, ..] if equals.is("=") && (next.is("|") || next.is("move"))) {
            self.found.closures.insert(name);
        }
        if is_defined {
            self.found.uses.push((name, tokens[at].range.start));
        }
    }

    /// Records what the brackets of a macro or call contain. Returns true if the literals in them are not text for
    /// people.
    fn group(&mut self, before: &'f [Token], inner: &'f [Token]) -> bool {
        match before {
            [.., keyword, _, name] if keyword.is("macro_rules") => {
                self.found.printers.extend(name.ident().filter(|_| prints_its_arguments(inner)));
            }
            [.., name, bang] if bang.is("!") => {
                let (name, places) = (name.ident().unwrap_or_default(), &self.program.places);
                read_view(name, inner, &places.attributes, &mut self.found.views);
                if name == "matches" {
                    self.found.compared.extend(inner.iter().filter_map(Token::text).map(|text| (text, true)));
                }
                let place = places.named(name, Form::Macro, None, || split_list(inner).len(), &self.file.text);
                return place.is_some_and(|place| matches!(place.role(0), Role::Log | Role::Read));
            }
            [.., name]
                if ["contains", "starts_with", "ends_with", "strip_prefix", "eq"].iter().any(|it| name.is(it)) =>
            {
                self.found.compared.extend(inner.iter().filter_map(Token::text).map(|text| (text, name.is("eq"))));
            }
            _ => {}
        }
        false
    }
}

/// Whether the tokens in a range are an operand of `==` or `!=`, or a literal pattern.
pub fn is_compared(tokens: &[Token], range: Range<usize>) -> bool {
    let (before, after) = (&tokens[..range.start], &tokens[range.end..]);
    let is_operator = |pair: &[Token]| matches!(pair, [first, second] if (first.is("=") || first.is("!")) && second.is("=") && first.range.end == second.range.start);
    let is_pattern = tokens[range.start].text().is_some()
        && match after {
            [equals, arrow, ..] if equals.is("=") && arrow.is(">") => true,
            [next, second, ..] => next.is("|") && second.text().is_some(),
            _ => false,
        };
    is_pattern || after.get(..2).is_some_and(is_operator) || before.last_chunk::<2>().is_some_and(|it| is_operator(it))
}
