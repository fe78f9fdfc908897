//! The options of JavaScript's `Intl` formats, which Fluent and i18next both use, as placeholder styles.

use std::collections::BTreeMap;

/// The options that have not been converted yet.
pub(super) struct Options<'a>(pub(super) BTreeMap<&'a str, &'a str>);

impl Options<'_> {
    /// Removes an option if its value is in `values`, and returns the replacement for that value.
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

/// The type and style for a format. The options that have no counterpart go to `report`.
pub(super) fn style(
    function: &str,
    mut options: Options<'_>,
    report: &mut dyn FnMut(String),
) -> Result<String, String> {
    let style = match function {
        "NUMBER" | "number" => number(&mut options),
        "DATETIME" | "datetime" => date(&mut options),
        "relativetime" => relative_time(&mut options),
        "list" => list(&mut options),
        _ => return Err(format!("the function `{function}` has no counterpart")),
    };
    options.0.keys().for_each(|name| report(format!("the option `{name}` of `{function}` is left out")));
    Ok(style)
}

/// Unlike Phrasal, `Intl` says "in 1 day" unless it is asked for "tomorrow".
fn relative_time(options: &mut Options<'_>) -> String {
    let unit = options.0.remove("range").unwrap_or("day").trim_end_matches('s');
    let width = options.take("style", &[("long", ""), ("short", " short"), ("narrow", " narrow")]).unwrap_or_default();
    let numeric = options.take("numeric", &[("always", " numeric"), ("auto", "")]).unwrap_or(" numeric");
    format!("relative, {unit}{width}{numeric}")
}

fn list(options: &mut Options<'_>) -> String {
    options.take("style", &[("long", "")]);
    let kind = options.take("type", &[("conjunction", ""), ("disjunction", ", or"), ("unit", ", unit")]);
    format!("list{}", kind.unwrap_or_default())
}

fn number(options: &mut Options<'_>) -> String {
    let mut tokens: Vec<String> = Vec::new();
    options.take("type", &[("cardinal", ""), ("ordinal", "")]);
    let unit = options
        .take("style", &[("decimal", ""), ("percent", "percent scale/100"), ("currency", "currency")])
        .unwrap_or_default();
    let code = options.0.remove("currency").filter(|_| unit == "currency");
    match code {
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
        "currency" => code.map_or((2, 2), |code| (decimals_of(code), decimals_of(code))),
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

/// How many decimals a currency usually has.
fn decimals_of(code: &str) -> usize {
    let (sentence, zero) = (format!("{{n, number, ::currency/{code}}}"), phrasal::Args::new().with("n", 0));
    let shown = phrasal::I18n::default().translator("en").format(sentence.as_str(), &zero);
    shown.matches('0').count().saturating_sub(1)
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
            let hours = options.take("hour12", &[("true", "hh"), ("false", "HH")]).unwrap_or("jj");
            let digits = |one, two| [("numeric", one), ("2-digit", two)];
            let fields = [
                options.take("era", &[("short", "G"), ("long", "GGGG")]),
                options.take("year", &digits("y", "yy")),
                options.take("month", &[("numeric", "M"), ("2-digit", "MM"), ("short", "MMM"), ("long", "MMMM")]),
                options.take("weekday", &[("short", "E"), ("long", "EEEE")]),
                options.take("day", &digits("d", "dd")),
                options.take("hour", &digits(&hours[1..], hours)),
                options.take("minute", &digits("m", "m")),
                options.take("second", &digits("s", "s")),
                options.take("timeZoneName", &[("short", "z"), ("long", "zzzz")]),
            ];
            fields.into_iter().flatten().collect()
        }
    };
    format!("date, ::{}", if skeleton.is_empty() { "yMd" } else { &skeleton })
}
