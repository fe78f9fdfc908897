//! The shapes of the calls that look a message up, written as examples such as `text(locale, "id")`.

use anyhow::{Context, Result, bail, ensure};

use super::Library;
use super::profile::Profile;
pub use crate::source::callee::Form;

/// The prefixes of gettext's functions, as in `ngettext`, each with the arguments that come before the values.
const GETTEXT_PREFIXES: [(&str, &str); 4] = [
    ("", r#""id""#),
    ("n", r#""id", "plural", count"#),
    ("p", r#""context", "id""#),
    ("np", r#""context", "id", "plural", count"#),
];

const LOCALE_WORDS: [&str; 3] = ["locale", "language", "lang"];
const PARAMETER_WORDS: &str = r#""id", "attribute", "context", "plural", count, locale, f, _, args, {name} and ..."#;

#[derive(Clone, PartialEq)]
pub enum Parameter {
    Id,
    /// An attribute of a Fluent message.
    Attribute,
    Context,
    Plural,
    Count,
    Locale,
    /// A formatter that the text is written to.
    Writer,
    /// Something that the new call does not need, such as the old loader.
    Unused,
    /// An array or map of values.
    Collection,
    /// The value of one placeholder.
    Named(String),
    /// All further arguments are values.
    Values,
}

#[derive(Clone, PartialEq)]
pub enum Output {
    String,
    Cow,
    /// Any type that implements `Display`.
    Text,
    Write,
    WriteLine,
    /// Leptos's `Signal<String>`.
    Signal,
    /// A closure that gives a `String` and that Leptos runs again when the language changes.
    Closure,
    /// A type that is made from a `&str`.
    Other(String),
}

/// Where a shape comes from. This decides how much evidence is needed that a call with the same name has the shape.
#[derive(Clone, Copy, PartialEq)]
pub enum ShapeOrigin {
    Library,
    /// `--call` or the settings.
    Described,
    /// The definition of one of the application's functions.
    Derived,
}

#[derive(Clone)]
pub struct Shape {
    pub name: String,
    pub form: Form,
    pub parameters: Vec<Parameter>,
    /// If this is `None`, the return type in the function's definition is used.
    pub output: Option<Output>,
    /// Whether a method's receiver says which language to use.
    pub receiver_is_locale: bool,
    pub origin: ShapeOrigin,
}

impl Shape {
    pub fn parse(example: &str) -> Result<Self> {
        let usage = || format!("`{example}` does not describe a call; write it as in `text(locale, \"id\") -> String`");
        let (name, rest) = example.split_once('(').with_context(usage)?;
        let (list, output) = rest.rsplit_once(')').with_context(usage)?;
        let (receiver, name) = name.trim().rsplit_once('.').map_or((None, name), |(before, name)| (Some(before), name));
        let name = name.trim().rsplit("::").next().unwrap_or_default();
        let (form, name) = match (receiver, name.strip_suffix('!')) {
            (None, Some(name)) => (Form::Macro, name),
            (None, None) => (Form::Function, name),
            (Some(_), _) => (Form::Method, name),
        };
        ensure!(is_name(name), usage());
        let receiver_is_locale = receiver.is_some_and(|word| LOCALE_WORDS.contains(&word));
        let parameter = |word: &str| {
            Ok(match word.trim().trim_start_matches('&') {
                r#""id""# => Parameter::Id,
                r#""attribute""# => Parameter::Attribute,
                r#""context""# => Parameter::Context,
                r#""plural""# => Parameter::Plural,
                "count" | "n" => Parameter::Count,
                word if LOCALE_WORDS.contains(&word) => Parameter::Locale,
                "f" => Parameter::Writer,
                "_" => Parameter::Unused,
                "args" => Parameter::Collection,
                values if matches!(values, "…" | "...") || values.contains('=') => Parameter::Values,
                other => match other.strip_prefix('{').and_then(|name| name.strip_suffix('}')) {
                    Some(name) if is_name(name) => Parameter::Named(name.to_owned()),
                    _ => bail!("`{example}`: `{other}` is not one of {PARAMETER_WORDS}"),
                },
            })
        };
        let mut parameters = list.split(',').map(parameter).collect::<Result<Vec<_>>>()?;
        parameters.dedup_by(|a, b| *a == Parameter::Values && a == b);
        let count = |wanted| parameters.iter().filter(|parameter| **parameter == wanted).count();
        ensure!(count(Parameter::Id) == 1 && count(Parameter::Plural) == count(Parameter::Count), usage());
        ensure!(
            count(Parameter::Locale) + usize::from(receiver_is_locale) <= 1
                && [Parameter::Context, Parameter::Plural, Parameter::Writer].into_iter().all(|once| count(once) <= 1)
                && !parameters[..parameters.len() - 1].contains(&Parameter::Values),
            "`{example}`: each kind of argument may stand once, and `...` must be the last"
        );
        let output = match output.trim().trim_start_matches("->").trim() {
            "" => (count(Parameter::Writer) > 0).then_some(Output::Write),
            "writeln" if count(Parameter::Writer) > 0 => Some(Output::WriteLine),
            other if count(Parameter::Writer) > 0 => {
                bail!("`{example}`: a call with `f` writes its text, so its result is writeln or none, not `{other}`")
            }
            "String" => Some(Output::String),
            "Text" => Some(Output::Text),
            cow if cow.starts_with("Cow") => Some(Output::Cow),
            "Signal" => Some(Output::Signal),
            other if other != "writeln" && other.split("::").all(is_name) => Some(Output::Other(other.to_owned())),
            other => bail!(
                "`{example}`: the result is String, Cow, Text, a type that is made from a `&str` or, with `f`, writeln; \
                 it is not `{other}`"
            ),
        };
        Ok(Self { name: name.to_owned(), form, parameters, output, receiver_is_locale, origin: ShapeOrigin::Described })
    }

    /// The shapes of a library's own calls.
    pub fn usual(profile: &Profile) -> Result<Vec<Self>> {
        let mut examples: Vec<String> = profile.calls.iter().map(|example| (*example).to_owned()).collect();
        for (prefix, first) in GETTEXT_PREFIXES.iter().filter(|_| profile.library == Library::Gettext) {
            examples.push(format!("{prefix}gettext!({first}, …)"));
            for name in ["gettext", "i18n"] {
                examples.extend(
                    ["({})", "_f({}, args)", "_k({}, args)"]
                        .map(|rest| format!("{prefix}{name}{}", rest.replace("{}", first))),
                );
            }
        }
        examples.iter().map(|example| Ok(Self { origin: ShapeOrigin::Library, ..Self::parse(example)? })).collect()
    }
}

fn is_name(word: &str) -> bool {
    !word.is_empty() && !word.starts_with(char::is_numeric) && word.chars().all(|c| c.is_alphanumeric() || c == '_')
}
