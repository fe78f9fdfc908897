//! Reads vue-i18n's messages: `{name}`, literals such as `{'@'}`, links such as `@:key`, and plural forms between pipes.

use phrasal::syntax::Category;

use super::template::Reader;
use crate::check::Categories;
use crate::import::pattern::{Piece, push_text};
use crate::import::plural_forms::{Rule, branches};

/// What vue-i18n skips around a pipe and inside braces.
const SPACES: [char; 2] = [' ', '\n'];

/// The forms of one text.
pub(super) struct Forms {
    pub(super) own: Vec<Vec<Piece>>,
    count: &'static str,
    /// How many forms the source text has.
    in_source: usize,
}

fn shows(form: &[Piece], wanted: &str) -> bool {
    form.iter().any(|piece| matches!(piece, Piece::Value(name, _) if name == wanted))
}

impl Forms {
    /// vue-i18n passes a plural's count as both `n` and `count`. Here it gets one name in every language.
    pub(super) fn new(mut own: Vec<Vec<Piece>>, source: &[Vec<Piece>]) -> Self {
        let (count, other) = match source {
            [only] if shows(only, "n") && !shows(only, "count") => ("n", "count"),
            _ => ("count", "n"),
        };
        let are_two_values = source.iter().any(|form| shows(form, "n") && shows(form, "count"));
        if own.len().max(source.len()) > 1 && !are_two_values {
            for piece in own.iter_mut().flatten() {
                if let Piece::Value(name, _) = piece
                    && name == other
                {
                    *name = count.to_owned();
                }
            }
        }
        Self { own, count, in_source: source.len() }
    }

    pub(super) fn into_pieces(
        mut self,
        categories: &Categories,
        report: &mut dyn FnMut(String),
    ) -> Result<Vec<Piece>, String> {
        // A language with more than two plural categories usually gets its own rule in the application. Three forms
        // then do not mean "none | one | many".
        let needed =
            Category::ALL.iter().filter(|category| categories.counts(false, **category).next().is_some()).count();
        let rule = match self.own.len() {
            1 => return Ok(self.own.swap_remove(0)),
            2 => "n != 1",
            3 if needed <= 2 => "n > 2 ? 2 : n",
            3 if self.in_source == 3 => {
                report("its 3 forms are converted as those for 0, 1 and more, but the application may have another rule for this language".into());
                "n > 2 ? 2 : n"
            }
            count => return Err(format!("its {count} plural forms need a rule that is in the application's code")),
        };
        let keys = branches((&Rule::parse(rule)?, "vue-i18n's plural rule"), &self.own, &categories.tag, report);
        let branches = keys.into_iter().map(|(key, form)| (key, self.own[form].clone())).collect();
        Ok(vec![Piece::Choice { name: self.count.to_owned(), kind: "plural", branches }])
    }
}

/// The forms between the text's pipes. The error says why the text cannot be converted.
pub(super) fn forms(reader: &mut Reader<'_>, text: &str) -> Result<Vec<Vec<Piece>>, String> {
    let text = text.replace("\r\n", "\n");
    let mut rest = text.as_str();
    let (mut forms, mut form) = (Vec::new(), Vec::new());
    while let Some(at) = rest.find(['{', '}', '@', '|', '\\', '%']) {
        let (before, mark, after) = (&rest[..at], &rest[at..=at], &rest[at + 1..]);
        push_text(&mut form, if mark == "|" { before.trim_end_matches(SPACES) } else { before });
        rest = after;
        match mark {
            "|" => {
                forms.push(std::mem::take(&mut form));
                rest = after.trim_start_matches(SPACES);
            }
            "{" => match placeholder(&mut rest)? {
                Inside::Literal(text) => push_text(&mut form, &text),
                Inside::Name(name) => form.push(Piece::Value(reader.names.ours(name)?, String::new())),
            },
            "}" => return Err("a `}` closes nothing".into()),
            "@" if starts_link(after) => link(reader, &mut rest, &mut form)?,
            "\\" if after.starts_with(['{', '}', '@', '|', '\\']) => {
                if after.starts_with('\\') {
                    reader
                        .inexact
                        .insert("`\\\\` is converted as one backslash, but older versions of vue-i18n show two".into());
                }
                push_text(&mut form, &after[..1]);
                rest = &after[1..];
            }
            "%" if after.starts_with('{') && !after[1..].trim_start_matches(SPACES).starts_with('\'') => {
                reader.inexact.insert("the `%` before `{` is left out, but newer versions of vue-i18n show it".into());
            }
            _ => push_text(&mut form, mark),
        }
    }
    push_text(&mut form, rest);
    forms.push(form);
    if forms.len() > 1 && forms.iter().any(Vec::is_empty) {
        return Err("one of its plural forms is empty".into());
    }
    Ok(forms)
}

/// Whether what follows an `@` is `:` or `.modifier:`.
pub(super) fn starts_link(after: &str) -> bool {
    let modifier =
        after.strip_prefix('.').map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_'));
    modifier.unwrap_or(after).starts_with(':')
}

enum Inside<'a> {
    Literal(String),
    Name(&'a str),
}

/// Reads what follows a `{`, up to and including its `}`.
fn placeholder<'a>(rest: &mut &'a str) -> Result<Inside<'a>, String> {
    let unclosed = || "`{` is never closed".to_owned();
    let Some(quoted) = rest.trim_start_matches(SPACES).strip_prefix('\'') else {
        let (name, tail) = rest.split_once('}').ok_or_else(unclosed)?;
        *rest = tail;
        return Ok(Inside::Name(name.trim_matches(SPACES)));
    };
    let (mut text, mut chars) = (String::new(), quoted.chars());
    loop {
        text.push(match chars.next().ok_or_else(unclosed)? {
            '\'' => break,
            '\\' => match chars.next().ok_or_else(unclosed)? {
                letter @ ('u' | 'U') => {
                    let digits: String = chars.by_ref().take(if letter == 'u' { 4 } else { 6 }).collect();
                    let code = u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32);
                    code.ok_or_else(|| format!("`\\{letter}{digits}` is not a character"))?
                }
                escaped @ ('\\' | '\'') => escaped,
                other => return Err(format!("`\\{other}` is not an escape of vue-i18n")),
            },
            other => other,
        });
    }
    *rest = chars.as_str().trim_start_matches(SPACES).strip_prefix('}').ok_or_else(unclosed)?;
    Ok(Inside::Literal(text))
}

/// Reads the link that follows an `@`, and adds the text that it refers to.
fn link(reader: &mut Reader<'_>, rest: &mut &str, out: &mut Vec<Piece>) -> Result<(), String> {
    let (modifier, after) = rest.split_once(':').unwrap_or_default();
    let key = if let Some(braced) = after.strip_prefix('{') {
        *rest = braced;
        match placeholder(rest)? {
            Inside::Literal(key) => key,
            Inside::Name(name) => return Err(format!("it links to a key that the value `{name}` names")),
        }
    } else {
        let bracketed = after.strip_prefix('(').and_then(|inside| inside.split_once(')'));
        let (key, tail) = bracketed
            .unwrap_or_else(|| after.split_at(after.find(['{', '@', '|', '(', ')', ' ']).unwrap_or(after.len())));
        *rest = tail;
        key.to_owned()
    };
    let text = reader.follow(&key)?;
    let [pieces] =
        <[_; 1]>::try_from(forms(reader, text)?).map_err(|_| format!("it refers to `{key}`, which is a plural"))?;
    for (at, piece) in pieces.into_iter().enumerate() {
        match (modifier, piece) {
            (".upper", Piece::Text(text)) => push_text(out, &text.to_uppercase()),
            (".lower", Piece::Text(text)) => push_text(out, &text.to_lowercase()),
            (".capitalize", Piece::Text(text)) if at == 0 => {
                let mut chars = text.chars();
                push_text(out, &chars.next().into_iter().flat_map(char::to_uppercase).collect::<String>());
                push_text(out, chars.as_str());
            }
            ("" | ".capitalize", Piece::Text(text)) => push_text(out, &text),
            ("", value) => out.push(value),
            (".capitalize", value) if at > 0 => out.push(value),
            (".upper" | ".lower" | ".capitalize", _) => {
                return Err(format!("`@{modifier}` cannot change the case of a value"));
            }
            _ => return Err(format!("the modifier `@{modifier}` has no counterpart")),
        }
    }
    Ok(())
}
