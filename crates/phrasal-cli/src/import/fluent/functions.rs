//! Fluent's `NUMBER` and `DATETIME` as placeholder styles.

use std::collections::BTreeMap;

use fluent_syntax::ast::{CallArguments, InlineExpression};

/// The options that have not been converted yet.
struct Options<'a>(BTreeMap<&'a str, &'a str>);

impl<'a> Options<'a> {
    fn of(arguments: &'a CallArguments<String>) -> Self {
        let option = |argument: &'a fluent_syntax::ast::NamedArgument<String>| match &argument.value {
            InlineExpression::StringLiteral { value } | InlineExpression::NumberLiteral { value } => {
                (argument.name.name.as_str(), value.as_str())
            }
            _ => (argument.name.name.as_str(), ""),
        };
        Self(arguments.named.iter().map(option).collect())
    }

    /// Takes an option if its value is one of these, and returns what stands for that.
    fn take(&mut self, name: &str, values: &[(&str, &'static str)]) -> Option<&'static str> {
        let (_, ours) = values.iter().find(|(theirs, _)| self.0.get(name) == Some(theirs))?;
        self.0.remove(name);
        Some(ours)
    }

    fn digits(&mut self, name: &str) -> Option<usize> {
        let digits = self.0.get(name)?.parse().ok().filter(|digits| *digits <= 21)?;
        self.0.remove(name);
        Some(digits)
    }
}

pub(super) fn is_ordinal(arguments: &CallArguments<String>) -> bool {
    Options::of(arguments).0.get("type") == Some(&"ordinal")
}

/// The type and style for a call. Options that have no counterpart go to `report`.
pub(super) fn style(
    function: &str,
    arguments: &CallArguments<String>,
    report: &mut dyn FnMut(String),
) -> Result<String, String> {
    let mut options = Options::of(arguments);
    let style = match function {
        "NUMBER" => number(&mut options),
        "DATETIME" => date(&mut options),
        _ => return Err(format!("the function `{function}` has no counterpart")),
    };
    options.0.keys().for_each(|name| report(format!("the option `{name}` of `{function}` is left out")));
    Ok(style)
}

fn number(options: &mut Options<'_>) -> String {
    let mut tokens: Vec<String> = Vec::new();
    options.take("type", &[("cardinal", ""), ("ordinal", "")]);
    let unit = options
        .take("style", &[("decimal", ""), ("percent", "percent scale/100"), ("currency", "currency")])
        .unwrap_or_default();
    match options.0.remove("currency").filter(|_| unit == "currency") {
        Some(code) => tokens.push(format!("currency/{code}")),
        None => tokens.push(unit.into()),
    }
    let widths = [
        ("symbol", ""),
        ("narrowSymbol", "unit-width-narrow"),
        ("code", "unit-width-iso-code"),
        ("name", "unit-width-full-name"),
    ];
    tokens.extend(options.take("currencyDisplay", &widths).filter(|_| unit == "currency").map(Into::into));
    let pattern =
        |required: &str, least: usize, most: usize| required.repeat(least) + &"#".repeat(most.saturating_sub(least));
    let [least, most] = ["minimumFractionDigits", "maximumFractionDigits"].map(|name| options.digits(name));
    let (usual_least, usual_most) = match unit {
        "" => (0, 3),
        "currency" => (2, 2),
        _ => (0, 0),
    };
    tokens.push(match ["minimumSignificantDigits", "maximumSignificantDigits"].map(|name| options.digits(name)) {
        [None, None] if least.or(most).is_none() && usual_most > 0 => String::new(),
        [None, None] => format!(
            ".{}",
            pattern("0", least.unwrap_or(usual_least.min(most.unwrap_or(usual_least))), most.unwrap_or(usual_most))
        ),
        [least, most] => pattern("@", least.unwrap_or(1).max(1), most.unwrap_or(21)),
    });
    tokens.extend(options.take("useGrouping", &[("false", "group-off"), ("true", "")]).map(Into::into));
    tokens.extend(options.take("notation", &[("standard", ""), ("compact", "compact-short")]).map(Into::into));
    tokens.retain(|token| !token.is_empty());
    tokens.iter_mut().filter(|token| *token == ".").for_each(|token| *token = "precision-integer".into());
    if tokens.is_empty() { "number".into() } else { format!("number, ::{}", tokens.join(" ")) }
}

fn date(options: &mut Options<'_>) -> String {
    let lengths = ["short", "medium", "long", "full"].map(|length| (length, length));
    let skeleton = match [options.take("dateStyle", &lengths), options.take("timeStyle", &lengths)] {
        [Some(length), None] => return format!("date, {length}"),
        [None, Some(length)] => return format!("time, {length}"),
        [Some(date), Some(time)] => {
            let at = |length| lengths.iter().position(|(name, _)| *name == length).unwrap_or(0);
            [["yyMd", "yMMMd", "yMMMMd", "yMMMMEEEEd"][at(date)], ["jm", "jms", "jmsz", "jmszzzz"][at(time)]].concat()
        }
        [None, None] => {
            let hour = options.take("hour12", &[("true", "h"), ("false", "H")]).unwrap_or("j");
            let digits = |one, two| [("numeric", one), ("2-digit", two)];
            let fields = [
                options.take("era", &[("short", "G"), ("long", "G")]),
                options.take("year", &digits("y", "yy")),
                options.take("month", &[("numeric", "M"), ("2-digit", "MM"), ("short", "MMM"), ("long", "MMMM")]),
                options.take("weekday", &[("short", "E"), ("long", "EEEE")]),
                options.take("day", &digits("d", "dd")),
                options.take("hour", &digits(hour, hour)),
                options.take("minute", &digits("m", "m")),
                options.take("second", &digits("s", "s")),
                options.take("timeZoneName", &[("short", "z"), ("long", "zzzz")]),
            ];
            fields.into_iter().flatten().collect()
        }
    };
    format!("date, ::{}", if skeleton.is_empty() { "yMd" } else { &skeleton })
}
