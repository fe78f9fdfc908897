//! The shapes of the calls that look a message up, written as examples such as `text(locale, "id")`.

use anyhow::{Context, Result, bail, ensure};

use super::Library;

/// The calls of each library, and the wrappers that applications copy from one another.
const FLUENT: &[&str] = &[
    r#"fl!("id", …)"#,
    r#"fl!(_, "id", …)"#,
    r#"translate!("id", …)"#,
    r#"translate_text!("id", …)"#,
    r#"tr!("id", …)"#,
    r#"t!("id", …)"#,
    r#".lookup(locale, "id")"#,
    r#".lookup_with_args(locale, "id", args)"#,
];
const RUST_I18N: &[&str] = &[r#"t!("id", …) -> Cow"#];
const GETTEXT_MACROS: &[&str] = &[r#"tr!("id", …)"#];
/// What a gettext function's prefix adds before its values.
const GETTEXT_PREFIXES: [(&str, &str); 4] = [
    ("", r#""id""#),
    ("n", r#""id", "plural", count"#),
    ("p", r#""context", "id""#),
    ("np", r#""context", "id", "plural", count"#),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Parameter {
    Id,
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
    /// All further arguments are values.
    Values,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    String,
    Cow,
    /// Anything that displays.
    Text,
    Write,
    WriteLine,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Function,
    Method,
    Macro,
}

#[derive(Clone)]
pub struct Shape {
    pub name: String,
    pub form: Form,
    pub parameters: Vec<Parameter>,
    /// `None` leaves it to the function's definition.
    pub output: Option<Output>,
}

impl Shape {
    pub fn parse(example: &str) -> Result<Self> {
        let usage = || format!("`{example}` does not describe a call; write it as in `text(locale, \"id\") -> String`");
        let (name, rest) = example.split_once('(').with_context(usage)?;
        let (list, output) = rest.rsplit_once(')').with_context(usage)?;
        let name = name.trim().rsplit("::").next().unwrap_or_default();
        let form = if name.ends_with('!') {
            Form::Macro
        } else if name.starts_with('.') {
            Form::Method
        } else {
            Form::Function
        };
        let parameter = |word: &str| {
            Ok(match word.trim().trim_start_matches('&') {
                r#""id""# => Parameter::Id,
                r#""context""# => Parameter::Context,
                r#""plural""# => Parameter::Plural,
                "count" | "n" => Parameter::Count,
                "locale" | "language" | "lang" => Parameter::Locale,
                "f" => Parameter::Writer,
                "_" => Parameter::Unused,
                "args" => Parameter::Collection,
                values if matches!(values, "…" | "...") || values.contains('=') => Parameter::Values,
                other => bail!(
                    "`{example}`: `{other}` is not one of \"id\", \"context\", \"plural\", count, locale, f, _, args and ..."
                ),
            })
        };
        let mut parameters = list.split(',').map(parameter).collect::<Result<Vec<_>>>()?;
        parameters.dedup_by(|a, b| *a == Parameter::Values && a == b);
        let count = |wanted| parameters.iter().filter(|parameter| **parameter == wanted).count();
        ensure!(count(Parameter::Id) == 1 && count(Parameter::Plural) == count(Parameter::Count), usage());
        let output = match output.trim().trim_start_matches("->").trim() {
            "" => (count(Parameter::Writer) > 0).then_some(Output::Write),
            "String" => Some(Output::String),
            "Text" => Some(Output::Text),
            "writeln" if count(Parameter::Writer) > 0 => Some(Output::WriteLine),
            cow if cow.starts_with("Cow") => Some(Output::Cow),
            other => bail!("`{example}`: the result is String, Cow, Text or, with `f`, writeln; it is not `{other}`"),
        };
        Ok(Self { name: name.trim_matches(['!', '.']).to_owned(), form, parameters, output })
    }

    /// The application's own shapes, and then the library's.
    pub fn all(library: Library, own: &[String]) -> Result<Vec<Self>> {
        let mut examples = own.to_vec();
        let usual = match library {
            Library::Fluent => FLUENT,
            Library::RustI18n => RUST_I18N,
            Library::Gettext => GETTEXT_MACROS,
        };
        examples.extend(usual.iter().map(|example| (*example).to_owned()));
        for (prefix, first) in GETTEXT_PREFIXES.iter().filter(|_| library == Library::Gettext) {
            examples.push(format!("{prefix}gettext!({first}, …)"));
            for name in ["gettext", "i18n"] {
                examples.extend(
                    ["({})", "_f({}, args)", "_k({}, args)"]
                        .map(|rest| format!("{prefix}{name}{}", rest.replace("{}", first))),
                );
            }
        }
        examples.iter().map(|example| Self::parse(example)).collect()
    }
}
