//! What to write in place of a placeholder that is in the style of `format!` or of a template.

/// The help for what stands between a placeholder's braces, if it is such a one.
pub fn working_form(written: &str) -> Option<String> {
    let written = written.trim();
    // The colon of a format is not one of a path's two.
    let colon = written.replace("::", "..").rfind(':');
    let (value, format) = colon.map_or((written, ""), |at| (written[..at].trim_end(), &written[at + 1..]));
    let is_name = |text: &str| text.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_expression = value.contains(['.', ':', '[', '(']) && !value.contains(' ') && !value.ends_with('.');
    if !is_expression && (!is_name(value) || format.is_empty()) {
        return None;
    }
    let is_word = |word: &&str| word.starts_with(char::is_alphabetic);
    let name = value.split(|c: char| !c.is_alphanumeric() && c != '_').rfind(is_word).unwrap_or("value");
    let expression = if value.is_empty() || value.parse::<usize>().is_ok() { "…" } else { value };
    let argument = if expression == name { String::new() } else { format!(", and pass `{name} = {expression}`") };
    Some(match skeleton(format) {
        _ if format.is_empty() => format!("a placeholder is a name, not an expression: write `{{{name}}}`{argument}"),
        Some(skeleton) => {
            format!("for a number in the reader's form, write `{{{name}, number, ::{skeleton}}}`{argument}")
        }
        None => format!(
            "a placeholder takes no `format!` options: write `{{{name}}}`, and pass `{name} = format!(\"{{:{format}}}\", {expression})`"
        ),
    })
}

/// The skeleton that does what `.2`, `03` or `+` does to a number.
fn skeleton(format: &str) -> Option<String> {
    let zeros = |count: &str| count.parse::<usize>().ok().filter(|count| *count <= 20).map(|count| "0".repeat(count));
    let (sign, rest) = format.strip_prefix('+').map_or((None, format), |rest| (Some("sign-always".to_owned()), rest));
    let digits = match rest.split_at_checked(1) {
        None => None,
        Some((".", count)) => Some(format!(".{}", zeros(count)?)),
        Some(("0", count)) => Some(format!("{} group-off", zeros(count).filter(|zeros| !zeros.is_empty())?)),
        Some(_) => return None,
    };
    Some(digits.into_iter().chain(sign).collect::<Vec<_>>().join(" "))
}

#[cfg(test)]
mod tests {
    use super::working_form;

    #[test]
    fn each_form_gets_one_that_parses() {
        for (written, placeholder, argument) in [
            ("x:.2", "{x, number, ::.00}", None),
            ("x:.0", "{x, number, ::.}", None),
            ("x:+.1", "{x, number, ::.0 sign-always}", None),
            ("x:03", "{x, number, ::000 group-off}", None),
            (":.1", "{value, number, ::.0}", Some("value = …")),
            ("x:>5", "{x}", Some(r#"x = format!("{:>5}", x)"#)),
            ("x:#?", "{x}", Some(r#"x = format!("{:#?}", x)"#)),
            ("0:?", "{value}", Some(r#"value = format!("{:?}", …)"#)),
            ("user.name", "{name}", Some("name = user.name")),
            ("items.len()", "{len}", Some("len = items.len()")),
            ("pair.0", "{pair}", Some("pair = pair.0")),
            ("Self::LIMIT", "{LIMIT}", Some("LIMIT = Self::LIMIT")),
            ("self.größe:.1", "{größe, number, ::.0}", Some("größe = self.größe")),
        ] {
            let help = working_form(written).unwrap();
            let (_, advice) = help.split_once("write ").unwrap();
            let quoted: Vec<_> = advice.split('`').skip(1).step_by(2).collect();
            assert_eq!(quoted, [Some(placeholder), argument].into_iter().flatten().collect::<Vec<_>>());
            assert!(phrasal_syntax::parse(placeholder).is_ok(), "{placeholder}");
        }
        assert_eq!(["full name", "a-b", "x:", "the end."].map(working_form), [None, None, None, None]);
    }
}
