//! Rewrites other libraries' placeholders as ICU's.

use phrasal::syntax::{escape, parse};

use super::Texts;
use crate::import::Dialect;

/// How many `$t(key)` references one text may pull in.
const MAX_REFERENCES: usize = 20;

/// `key` and `texts` are for looking up references. The error says why the text cannot be converted.
pub(super) fn convert(
    text: &str,
    dialect: Dialect,
    in_plural: bool,
    key: &str,
    texts: &Texts,
) -> Result<String, String> {
    let openers: &[(&str, &str)] = match dialect {
        Dialect::Icu | Dialect::Fluent | Dialect::Gettext => return checked(requote(text)),
        Dialect::VueI18n if text.contains("@:") || text.contains("@.") => {
            return Err("it links to another message".into());
        }
        Dialect::VueI18n => &[("%{", "}"), ("{", "}")],
        Dialect::I18next => &[("{{", "}}")],
        Dialect::I18nJs => &[("%{", "}"), ("{{", "}}")],
        Dialect::RustI18n => &[("%{", "}")],
    };
    let text = if dialect == Dialect::I18next { inline_references(text, key, texts)? } else { text.to_owned() };
    let (mut plain, mut quoted, mut rest) = (String::new(), String::new(), text.as_str());
    loop {
        let next = openers.iter().filter_map(|(open, close)| Some((rest.find(open)?, *open, *close))).min();
        let (literal, after) = rest.split_at(next.map_or(rest.len(), |(at, ..)| at));
        plain += literal;
        // Tags stay tags, so `<` is never quoted.
        quoted += &literal.split('<').map(|piece| escape(piece, in_plural)).collect::<Vec<_>>().join("<");
        let Some((_, open, close)) = next else { break };
        let (inside, tail) =
            after[open.len()..].split_once(close).ok_or_else(|| format!("`{open}` is never closed"))?;
        let placeholder = match inside.trim() {
            "n" if dialect == Dialect::VueI18n && in_plural => "#".to_owned(),
            literal if dialect == Dialect::VueI18n && literal.starts_with('\'') => {
                escape(literal.trim_matches('\''), in_plural)
            }
            _ => placeholder(inside, in_plural)?,
        };
        plain += &placeholder;
        quoted += &placeholder;
        rest = tail;
    }
    // Quoting is always right, but doubles apostrophes that need not be: prefer `d'{name}` where it means the same.
    let meaning = |text: &str| {
        parse(&if in_plural { format!("{{n, plural, other {{{text}}}}}") } else { text.to_owned() })
            .map(|message| message.to_string())
    };
    let wanted = meaning(&quoted).map_err(|error| error.cause())?;
    Ok(if meaning(&plain).is_ok_and(|found| found == wanted) { plain } else { quoted })
}

pub(super) fn checked(message: String) -> Result<String, String> {
    parse(&message).map_err(|error| error.cause())?;
    Ok(message)
}

fn placeholder(inside: &str, in_plural: bool) -> Result<String, String> {
    let (name, format) = inside.split_once(',').unwrap_or((inside, ""));
    let name = name.trim().trim_start_matches('-').trim().replace(['.', '-'], "_");
    let format = format.trim();
    let currency = format
        .strip_prefix("currency(")
        .and_then(|rest| rest.strip_suffix(')'))
        .map(|code| code.trim_start_matches("currency:").trim());
    Ok(match (format, currency) {
        ("" | "number", _) if in_plural && name == "count" => "#".into(),
        ("", _) => format!("{{{name}}}"),
        ("number" | "list", _) => format!("{{{name}, {format}}}"),
        ("datetime", _) => format!("{{{name}, date, ::yMd}}"),
        ("relativetime", _) => format!("{{{name}, relative, day}}"),
        (_, Some(code)) => format!("{{{name}, number, ::currency/{code}}}"),
        _ => return Err(format!("the format `{format}` has no counterpart")),
    })
}

fn inline_references(text: &str, key: &str, texts: &Texts) -> Result<String, String> {
    let mut text = text.to_owned();
    for _ in 0..=MAX_REFERENCES {
        let Some((before, rest)) = text.split_once("$t(") else { return Ok(text) };
        let (name, after) = rest.split_once(')').ok_or("`$t(` is never closed")?;
        let in_namespace = key.split_once(':').and_then(|(namespace, _)| texts.get(&format!("{namespace}:{name}")));
        let target = in_namespace.or_else(|| texts.get(name.trim_start_matches("translation:")));
        text = format!(
            "{before}{}{after}",
            target.ok_or_else(|| format!("`$t({name})` is not a plain reference to another key"))?
        );
    }
    Err("its `$t(…)` references form a cycle".into())
}

/// ICU quotes any text between apostrophes that starts with a brace, as in `'{name}'`. Here that is a placeholder
/// between apostrophes, which is what translators mean by it, unless the result does not parse.
fn requote(text: &str) -> String {
    if parse(text).is_ok() {
        return text.to_owned();
    }
    let (mut result, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("'{")
        && let Some((inside, tail)) = after.split_once('\'')
    {
        result.extend([before, &escape(&format!("{{{inside}"), false)]);
        rest = tail;
    }
    result + rest
}
