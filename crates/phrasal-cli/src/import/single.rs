//! Converts one text without a catalog, so that the readers of placeholders can be tested alone.

use super::account::{Entry, MessageForm, check_messages};
use super::gettext::placeholders::{PlaceholderRules, Syntax, inexact};
use super::pattern::render;
use super::{Dialect, Message, Problems, keyed};

/// The ways in which other libraries write placeholders.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Placeholders {
    Printf,
    /// `{}` and `{name}`, with no way to escape a brace.
    Braces,
    /// As `format!` reads them.
    Format,
    RustI18n,
    I18next,
    VueI18n,
}

/// A sentence, and what the command would list for it.
#[derive(Debug)]
pub struct Converted {
    pub sentence: String,
    /// What the reader could not convert exactly.
    pub inexact: Vec<String>,
    /// What `check_messages` does not find in the sentence.
    pub missing: Vec<String>,
}

/// Converts an English text. The error says why it cannot be a sentence.
pub fn convert(text: &str, placeholders: Placeholders) -> Result<Converted, String> {
    let mut problems = Problems::default();
    let by_gettext = |syntax| {
        let pieces = PlaceholderRules { syntax, ..PlaceholderRules::default() }.pieces(text, text)?;
        let message = Message { sentence: render(&pieces, None)?, ..Message::default() };
        let forms = vec![MessageForm::of("its text", Some(&pieces))];
        let entry = Entry { language: String::new(), is_source: true, key: String::new(), place: None, forms };
        Ok::<_, String>((message, vec![entry], inexact(text, syntax)))
    };
    let by_key = |dialect| {
        let (mut one, mut problems) = (keyed::Keyed::default(), Problems::default());
        one.languages.entry("en".into()).or_default().insert("key".into(), text.to_owned());
        let mut imported = one.convert_unchecked(Some(dialect), "en", |_| false, &mut problems);
        let causes: Vec<String> = problems.0.into_iter().map(|problem| problem.why).collect();
        Ok((imported.messages.pop().ok_or_else(|| causes.join("; "))?, imported.entries, causes))
    };
    let (message, entries, inexact) = match placeholders {
        Placeholders::Printf => by_gettext(Syntax::Printf),
        Placeholders::Braces => by_gettext(Syntax::Braces),
        Placeholders::Format => by_gettext(Syntax::Format),
        Placeholders::RustI18n => by_key(Dialect::RustI18n),
        Placeholders::I18next => by_key(Dialect::I18next),
        Placeholders::VueI18n => by_key(Dialect::VueI18n),
    }?;
    check_messages(&entries, std::slice::from_ref(&message), &mut problems);
    let missing = problems.0.into_iter().map(|problem| problem.why).collect();
    Ok(Converted { sentence: message.sentence, inexact, missing })
}
