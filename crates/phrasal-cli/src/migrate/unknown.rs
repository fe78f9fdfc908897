//! Finds the calls that are given a key but have no known shape, and says how to describe each with `--call`.

use std::collections::{BTreeMap, BTreeSet};

use super::call::literal;
use super::definitions::{Definitions, output_of};
use super::shapes::Form;
use super::sites::Finder;
use super::wrappers::Wrappers;
use super::{File, FileState, Library, Task};
use crate::source::callee::Callee;
use crate::source::items::{Function, type_name};
use crate::source::tokens::{Token, contains, each_level, range_of, split_list};

/// Functions and macros of the standard library and of common crates. If a plain word that is passed to one of them is
/// also a key, that is a coincidence.
#[rustfmt::skip]
const ORDINARY: [&str; 47] = [
    "new", "from", "get", "get_mut", "insert", "remove", "entry", "set", "push", "push_str", "contains",
    "contains_key", "starts_with", "ends_with", "strip_prefix", "eq", "join", "replace", "expect", "unwrap_or",
    "arg", "args", "env", "var", "id", "name", "long", "open", "write", "writeln", "write_str", "print", "println",
    "eprint", "eprintln", "format", "panic", "assert", "assert_eq", "assert_ne", "matches", "vec", "concat", "cfg",
    "json", "field", "debug_struct",
];

/// A method of another library that is given a plain word is reported only if its name has one of these words.
const LOOKUP_WORDS: [&str; 8] = ["t", "tr", "translate", "localize", "lookup", "gettext", "i18n", "get"];
const WIDGET_IDS: [&str; 5] = ["id_salt", "id_source", "from_id_salt", "from_id_source", "push_id"];
const MAX_ARGUMENTS_BEFORE_KEY: usize = 8;

/// A call that has a key among its arguments.
struct Candidate<'f> {
    file: usize,
    at: usize,
    name: &'f str,
    advice: String,
    /// Whether the callee is the application's own and returns text, or the key looks like an identifier.
    is_sure: bool,
}

/// The calls that are given a key, though none of the shapes fits them.
///
/// Any function may be given a word that happens to be a key. So an uncertain call is reported only if at least half of
/// the calls of that name with a string argument are given a key. A call that only stores a key is not reported if
/// there is a table, since the table has that key.
pub fn unknown_calls<'a>(
    files: &[File],
    work: &[FileState],
    wrappers: &Wrappers,
    finder: &dyn Fn(usize) -> Finder<'a>,
) -> Vec<Task> {
    let has_table = work.iter().any(|work| work.table.is_some());
    let (mut candidates, mut balance) = (Vec::new(), BTreeMap::<&str, isize>::new());
    for (position, (file, work)) in files.iter().zip(work).enumerate() {
        let Finder { definitions, is_key, profile, shapes, .. } = finder(position);
        let known: BTreeSet<usize> = work.source.sites.iter().map(|site| site.name.1).collect();
        each_level(&file.tokens, &mut |tokens| {
            for (at, callee) in (0..tokens.len()).filter_map(|at| Some((at, Callee::before(tokens, at)?))) {
                let (start, arguments) =
                    (tokens[callee.name_at].range.start, split_list(tokens[at].group().unwrap_or_default()));
                let is_ours = callee
                    .prefix
                    .iter()
                    .filter_map(Token::ident)
                    .chain(file.imports.roots(callee.name))
                    .any(|root| root.starts_with("phrasal"));
                if is_ours || known.contains(&start) || arguments.iter().all(|argument| literal(argument).is_none()) {
                    continue;
                }
                let id = arguments.iter().position(|argument| literal(argument).is_some_and(is_key));
                *balance.entry(callee.name).or_default() += if id.is_some() { 1 } else { -1 };
                let Some(id) = id else { continue };
                let own = definitions.functions(callee.name, callee.form == Form::Method, arguments.len());
                let own = own.map(|(_, function)| function).max_by_key(|function| output_of(function).is_some());
                let own = own.filter(|_| callee.form != Form::Macro);
                let gives_text = own.is_some_and(|own| output_of(own).is_some())
                    || (callee.form == Form::Macro && definitions.macros.has_macro(callee.name));
                let key = literal(arguments[id]).unwrap_or_default();
                let is_identifier =
                    profile.library != Library::Gettext && key.contains(['-', '_', '.']) && !key.contains(' ');
                let is_stored =
                    callee.name.starts_with(char::is_uppercase) || ORDINARY.contains(&callee.name) || own.is_some();
                let is_inside_known = work.source.sites.iter().any(|site| site.range.contains(&start));
                let is_common =
                    callee.name.starts_with(char::is_uppercase) || (ORDINARY.contains(&callee.name) && own.is_none());
                // Such a call is not among the sites because it is inside the definition of a wrapper.
                let is_in_wrapper = callee.form == Form::Macro
                    && shapes.iter().any(|shape| shape.name == callee.name && shape.form == Form::Macro);
                let is_word = !is_identifier && !key.contains(' ');
                // A widget's id often equals the key of its label. A key late in a long list is probably other data.
                let is_other = (own.is_none() && WIDGET_IDS.contains(&callee.name)) || id > MAX_ARGUMENTS_BEFORE_KEY;
                let is_setter = callee.form == Form::Method
                    && own.is_none()
                    && !is_identifier
                    && !LOOKUP_WORDS.iter().any(|word| callee.name.split('_').any(|part| part == *word));
                let is_coincidence =
                    is_other || is_setter || (is_common && !is_identifier) || (own.is_some() && !gives_text && is_word);
                if is_inside_known || is_in_wrapper || is_coincidence || (is_stored && !gives_text && has_table) {
                    continue;
                }
                let advice = match own.filter(|_| !gives_text) {
                    None if callee.name.starts_with("try_") => {
                        "it may fail, and translating cannot fail in Phrasal; write `t!` without the error handling"
                            .into()
                    }
                    None if !is_common => {
                        let example = example(file, &callee, &arguments, id, own, definitions, wrappers);
                        format!("it is given a key; to rewrite such calls, pass --call '{example}'")
                    }
                    _ => {
                        format!("`{}` is given the key `{key}`; give it `msg!` with the sentence instead", callee.name)
                    }
                };
                let is_sure = is_identifier || (gives_text && profile.library != Library::Gettext && own.is_some());
                candidates.push(Candidate { file: position, at: start, name: callee.name, advice, is_sure });
            }
        });
    }
    candidates.retain(|candidate| candidate.is_sure || balance[candidate.name] >= 0);
    candidates
        .into_iter()
        .map(|it| files[it.file].task(it.at, format!("this call is not rewritten: {}", it.advice)))
        .collect()
}

/// The `--call` that describes a call.
fn example(
    file: &File,
    callee: &Callee<'_>,
    arguments: &[&[Token]],
    id: usize,
    own: Option<&Function<'_>>,
    definitions: &Definitions<'_>,
    wrappers: &Wrappers,
) -> String {
    let is_translator =
        |name: &str| wrappers.implementations.contains_key(name) || definitions.translators.contains(&name);
    let mut has_locale = callee.form == Form::Method
        && own.and_then(|own| own.block).is_some_and(|block| is_translator(block.type_name));
    let receiver = if has_locale { "locale." } else { "." };
    let mut parameters: Vec<String> = Vec::new();
    for (at, argument) in arguments.iter().enumerate() {
        let declared = own.and_then(|own| own.parameters.get(at));
        let names = declared.into_iter().flat_map(|(name, own)| [*name, type_name(own).unwrap_or_default()]);
        let words =
            if declared.is_some() { names.collect() } else { file.text[range_of(argument)].to_owned() }.to_lowercase();
        let is_locale = words.contains("lang")
            || words.contains("locale")
            || declared.and_then(|it| type_name(it.1)).is_some_and(is_translator);
        let is_collection = |token: &Token| {
            token.group().is_some()
                || token.ident().is_some_and(|name| ["Map", "Args", "Vec"].iter().any(|end| name.ends_with(end)))
        };
        let word = match declared {
            _ if at == id => "\"id\"".to_owned(),
            _ if is_locale && !has_locale && (at < id || declared.is_some()) => "locale".to_owned(),
            _ if at < id => if words == "f" || words.ends_with("formatter") { "f" } else { "_" }.to_owned(),
            Some((_, own)) if contains(own, &is_collection) => "args".to_owned(),
            Some((name, _)) if file.profile.library != Library::Gettext => format!("{{{name}}}"),
            None if callee.form != Form::Macro => "args".to_owned(),
            _ => break,
        };
        has_locale |= word == "locale";
        parameters.push(word);
    }
    let has_more = callee.form == Form::Macro || parameters.len() < arguments.len();
    let parameters = parameters.into_iter().chain(has_more.then(|| "...".to_owned())).collect::<Vec<_>>().join(", ");
    match callee.form {
        Form::Function => format!("{}({parameters})", callee.name),
        Form::Method => format!("{receiver}{}({parameters})", callee.name),
        Form::Macro => format!("{}!({parameters})", callee.name),
    }
}
